"""Which student and which problem a cell names. A guess is only ever suggested."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from drybook.classroom.key import Row

_MARKS = str.maketrans("’‘ʼ`´′‐‑–", "''''''---")
_PLACE = re.compile(
    r"(?:problem|question|task|answer|no|q|p|задача)?[ .#№_-]*(\d{1,4})(?:\.0)?[.):]?(?: +(.+))?"
)


def fold(name: str) -> str:
    """The same for names that differ in case, blanks, Unicode form or the kind of apostrophe."""
    plain = unicodedata.normalize("NFKC", name.translate(_MARKS)).casefold()
    return "".join(unicodedata.normalize("NFKC", plain).split())


class Students:
    def __init__(self, names: Iterable[str]) -> None:
        self._by_fold: dict[str, list[str]] = defaultdict(list)
        self._by_words: dict[str, str] = {}
        for name in names:
            self._by_fold[fold(name)].append(name)
            self._by_words[_sort_words(name)] = name

    def find(self, typed: str) -> list[str]:
        """More than one if the name is ambiguous."""
        alike = self._by_fold.get(fold(typed), [])
        return [typed] if typed in alike else alike

    def suggest(self, typed: str) -> list[str]:
        close = get_close_matches(_sort_words(typed[:200]), self._by_words, n=1, cutoff=0.55)
        return [self._by_words[one] for one in close]


def _sort_words(name: str) -> str:
    """Lee, Ann is near Ann Lee; and a spreadsheet makes 7 of 007."""
    return " ".join(sorted(fold(word).lstrip("0") for word in re.split(r"[\s,]+", name)))


def find_problem(typed: str, rows: Sequence[Row]) -> Row | None:
    """By its name, or else by its place on the sheet, or by both as the sheet shows them."""
    found = [row for row in rows if row.problem == typed] or _find_by_name(typed, rows)
    if not found and (place := _PLACE.fullmatch(typed.casefold())):
        named = _find_by_name(place[2], rows) if place[2] else rows
        numbered = [row for row in named if row.problem == place[1]]
        found = numbered or [row for row in named if row.number == int(place[1])]
    return found[0] if len(found) == 1 else None


def resembles_problem(header: str, names: Iterable[str]) -> bool:
    text = header.casefold()
    return bool(_PLACE.fullmatch(text) or get_close_matches(text, list(names), cutoff=0.75))


def _find_by_name(typed: str, rows: Sequence[Row]) -> list[Row]:
    wanted = _fold_problem(typed)
    return [row for row in rows if _fold_problem(row.problem) == wanted]


def _fold_problem(name: str) -> str:
    """1-1 is not 11, so between digits a hyphen stays."""
    return re.sub(r"(?<!\d)[-_]|[-_](?!\d)", "", fold(name))
