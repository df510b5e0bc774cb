"""A student's sheet and its worked solutions: HTML that needs no other file."""

from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from importlib.resources import files

from drybook.classroom.homework.wording import (
    for_browser,
    paragraphs,
    phrase,
    what_is_wanted,
)
from drybook.classroom.problems.amounts import as_text
from drybook.classroom.problems.reading import about
from drybook.classroom.problems.variant import Problem, Variant

Task = tuple[Problem, Variant]


def sheet(student: str, tasks: Sequence[Task]) -> str:
    sections = []
    for number, (problem, variant) in enumerate(tasks, 1):
        wanted = escape(what_is_wanted(variant))
        box = f'<p class="reply"><span>Answer {wanted}:</span><span class="box"></span></p>'
        sections.append(_section(number, problem, variant, box))
    return _article("Homework", student, sections)


def solutions(student: str, tasks: Sequence[Task]) -> str:
    sections = []
    for number, (problem, variant) in enumerate(tasks, 1):
        with about(f"problem {problem.name}"):
            working = paragraphs(variant.solution, for_browser)
        answer = escape(as_text(variant.answer, variant.unit, 12))
        ending = f'<div class="working">\n{working}\n<p><b>Answer: {answer}</b></p>\n</div>'
        sections.append(_section(number, problem, variant, ending))
    return _article("Worked solutions", student, sections)


def page(title: str, articles: Iterable[str]) -> bytes:
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title>\n<style>\n{_style()}</style>\n</head>\n<body>",
        *articles,
        "</body>\n</html>\n",
    ]
    return "\n".join(lines).encode()


def _article(heading: str, student: str, sections: Sequence[str]) -> str:
    header = f"<header><div><h1>{heading}</h1><p><bdi>{escape(student)}</bdi></p></div></header>"
    return "\n".join(["<article>", header, *sections, "</article>"])


def _section(number: int, problem: Problem, variant: Variant, ending: str) -> str:
    with about(f"problem {problem.name}"):
        title = phrase(problem.title, for_browser)
        question = paragraphs(variant.question, for_browser)
    heading = f"<h2><span>{number}. {title}</span> <small>{escape(problem.name)}</small></h2>"
    return "\n".join(["<section>", heading, question, ending, "</section>"])


@cache
def _style() -> str:
    return (files("drybook.classroom.homework") / "pages.css").read_text("utf-8")
