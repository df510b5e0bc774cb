"""The book's own problems, by chapter."""

from functools import cache
from pathlib import Path

from derivations.quantities.files import InputError, nearest
from drybook.classroom.problems.errors import error_problems
from drybook.classroom.problems.reading import read_problems
from drybook.classroom.problems.variant import Problem

# Chapter 7 holds the tables.
CHAPTERS = {
    "water": 1, "air": 2, "surface": 3, "curve": 4, "together": 5, "dryer": 6,
    "balances": 8, "laplace": 9, "expansion": 10, "coupled": 11, "numbers": 12,
    "walnut": 13, "crossflow": 14, "induction": 15, "cooker": 16, "vibromill": 17,
    "lab": 18, "audit": 19,
}  # fmt: skip


def chapter_named(text: str) -> str:
    """By its name or its number in the book."""
    word = text.strip().casefold()
    for name, number in CHAPTERS.items():
        if word == name or word.lstrip("0") == str(number):
            return name
    if "," in word:
        raise InputError(f"{text!r} is not one chapter; repeat --chapter for each")
    known = ", ".join(f"{number} {name}" for name, number in CHAPTERS.items())
    raise InputError(
        f"no chapter {text!r} has problems{nearest(word, CHAPTERS) or '.'} These have: {known}"
    )


@cache
def problems_of(chapter: str) -> tuple[Problem, ...]:
    path = Path(__file__).with_name("bank") / f"{chapter}.toml"
    numerical = read_problems(path) if path.exists() else []
    return (*numerical, *(one for one in error_problems() if one.chapter == chapter))


def all_problems() -> list[Problem]:
    return [one for chapter in CHAPTERS for one in problems_of(chapter)]
