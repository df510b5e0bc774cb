"""A question bank in Moodle XML, as `import_numerical` in question/format/xml/format.php reads it.

Moodle deals the variants out itself, so they are not those of the sheets and name no student.
"""

from collections.abc import Iterable, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from drybook.classroom.homework.wording import for_moodle, paragraphs, phrase, what_is_wanted
from drybook.classroom.problems.reading import about
from drybook.classroom.problems.variant import Problem, Variant

VARIANTS = 20
_DRAWS = 400


def distinct_variants(problem: Problem, seed: str) -> list[Variant]:
    """Fewer than VARIANTS only where the problem's ranges hardly give so many."""
    found: dict[str, Variant] = {}
    for k in range(_DRAWS):
        variant = problem.draw(f"{seed}\nmoodle\n{k}")
        found.setdefault(variant.question, variant)
        if len(found) == VARIANTS:
            break
    return list(found.values())


def question_bank(categories: Iterable[tuple[Problem, Sequence[Variant]]]) -> bytes:
    quiz = Element("quiz")
    for problem, variants in categories:
        category = SubElement(quiz, "question", type="category")
        _add_text(category, "category", f"$course$/top/Drybook/{problem.name}")
        with about(f"problem {problem.name}"):
            quiz.extend([_question(problem, one, k) for k, one in enumerate(variants, 1)])
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, "unicode")}\n'.encode()


def _question(problem: Problem, variant: Variant, number: int) -> Element:
    question = Element("question", type="numerical")
    wanted = f"<p>Answer {escape(what_is_wanted(variant))}. Type the number alone.</p>"
    text = f"{paragraphs(variant.question, for_moodle)}\n{wanted}"
    _add_text(question, "name", f"{problem.name} {number:02}")
    _add_text(question, "questiontext", text, format="html")
    _add_text(question, "generalfeedback", paragraphs(variant.solution, for_moodle), format="html")
    SubElement(question, "defaultgrade").text = "1"
    # Moodle takes the first answer that matches, so the right one leads.
    _add_answer(question, variant.answer, variant.tolerance, 100, "Right.")
    for name, wrong in variant.slips.items():
        tolerance = float(f"{variant.share * abs(wrong):.6g}") or variant.tolerance
        _add_answer(question, wrong, tolerance, 0, f"A likely slip: {phrase(name, for_moodle)}.")
    SubElement(question, "unitgradingtype").text = "0"
    SubElement(question, "showunits").text = "3"  # UNITNONE: the number alone is graded
    return question


def _add_answer(question: Element, value: float, tolerance: float, mark: int, words: str) -> None:
    answer = _add_text(question, "answer", f"{value:.14g}", fraction=str(mark))
    _add_text(answer, "feedback", f"<p>{words}</p>", format="html")
    SubElement(answer, "tolerance").text = f"{tolerance:.14g}"


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element
