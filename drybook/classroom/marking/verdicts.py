"""What the answers given to one problem are worth."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from derivations.quantities.files import InputError
from drybook.classroom.key import Row
from drybook.classroom.marking.entries import Entry
from drybook.classroom.marking.numbers import Term, read_terms
from drybook.classroom.marking.slips import name_slip
from drybook.classroom.marking.units import BASIS, convert, find_spelling, measure
from drybook.classroom.tables import StoredNumber

RIGHT, WRONG, BLANK, TO_CHECK = "right", "wrong", "blank", "to check"

_ROUNDING = 1e-11
_NO_ANSWER = ("", "-", "–", "—")
_LARGEST_DIFFERENCE = 200
"""Kelvins, above which a key written by hand may well mean a temperature."""


@dataclass(frozen=True)
class Verdict:
    key: Row
    status: str
    given: str = ""
    rows: tuple[int, ...] = ()
    value: float | None = None
    """In the key's unit."""
    slip: str | None = None
    remark: str | None = None


def judge(entries: Sequence[Entry], key: Row) -> Verdict:
    """The same answer may be given twice, but no choice is made between different ones."""
    verdicts = [_judge_one(one, key) for one in entries if one.answer not in _NO_ANSWER]
    if not verdicts:
        return Verdict(key, BLANK, rows=tuple(entry.row for entry in entries))
    first, rows = verdicts[0], tuple(row for one in verdicts for row in one.rows)
    if all(_agree(first, one) for one in verdicts):
        return replace(first, rows=rows)
    given = " | ".join(one.given for one in verdicts)
    return Verdict(key, TO_CHECK, given, rows, remark="different answers were given")


def _agree(one: Verdict, other: Verdict) -> bool:
    if one.value is None or other.value is None:
        return (one.given, one.status) == (other.given, other.status)
    return one.status == other.status and math.isclose(one.value, other.value, rel_tol=_ROUNDING)


def _judge_one(entry: Entry, key: Row) -> Verdict:
    given, rows = f"{entry.answer} {entry.unit}".strip(), (entry.row,)
    try:
        value = _read_value(entry, key)
    except InputError as error:
        return Verdict(key, TO_CHECK, given, rows, remark=str(error))
    if _is_right(value, key):
        remark = "the basis that it names was not checked" if BASIS.search(given) else None
        return Verdict(key, RIGHT, given, rows, value, remark=remark)
    if _is_right_on_other_basis(value, given, key):
        remark = "it is right on the basis that it names, if the other basis was asked for"
        return Verdict(key, TO_CHECK, given, rows, value, remark=remark)
    return Verdict(key, WRONG, given, rows, value, name_slip(value, key))


def _is_right(value: float, key: Row) -> bool:
    slack = _ROUNDING * max(abs(key.answer), key.tolerance)
    return abs(value - key.answer) <= key.tolerance + slack


def _is_right_on_other_basis(value: float, given: str, key: Row) -> bool:
    """20 % wb is 25 % db, but the key does not say which of them it holds."""
    size, _, dimension = measure(key.unit)
    if dimension != "1" or not (basis := BASIS.search(given)):
        return False
    moisture = value * size
    whole = 1 - moisture if basis[0].lower().startswith("w") else 1 + moisture
    return whole > 0 and _is_right(value / whole, key)


def _read_value(entry: Entry, key: Row) -> float:
    if entry.doubt:
        raise InputError(entry.doubt)
    is_step = not key.unit and key.answer % 1 == 0 and key.tolerance < 1
    terms = read_terms(entry.answer, is_step=is_step)
    term = terms[0] if len(terms) == 1 else _add_times(terms)
    unit = term.unit or entry.unit
    value = convert(term.number, unit, key.unit)
    if not math.isfinite(value):
        raise InputError("the number is too large")
    if len(terms) == 1 and entry.unit:
        other = convert(term.number, entry.unit, key.unit)
        if not math.isclose(value, other, rel_tol=_ROUNDING):
            raise InputError("the answer has one unit, and its column another")
    if not isinstance(entry.answer, StoredNumber):
        _check_thousands(term, unit, key)
    _check_kelvins(term.number, unit, key)
    return value


def _add_times(terms: Sequence[Term]) -> Term:
    units = ["min" if term.unit == "m" else term.unit for term in terms]
    try:
        sizes = [convert(1, unit, "s") for unit in units]
    except InputError as error:
        raise InputError("it cannot be read as one number and a unit") from error
    parts = [term.number * size for term, size in zip(terms, sizes, strict=True)]
    # "2 h 120 min" says one time twice.
    falls = all(a > b for a, b in pairwise(sizes))
    if not falls or parts[0] < 0 or any(b >= a for a, b in zip(sizes, parts[1:], strict=False)):
        raise InputError("it cannot be read as one time")
    return Term(sum(parts), "s")


def _check_thousands(term: Term, unit: str, key: Row) -> None:
    """A mark that makes the answer right as a decimal mark is one: few students group digits."""
    if term.as_thousands is None:
        return
    readings = (term.number, term.as_thousands)
    small, large = (_is_right(convert(one, unit, key.unit), key) for one in readings)
    if large and not small:
        raise InputError("it may mean {0:g} or {1:g}, and {1:g} is right".format(*readings))


def _check_kelvins(number: float, unit: str, key: Row) -> None:
    if unit and measure(key.unit) == measure("K") and key.answer > _LARGEST_DIFFERENCE:
        factor, zero, _ = measure(find_spelling(unit, key.unit))
        if zero and _is_right(number * factor + zero, key):
            raise InputError("it is right as a temperature, but a key in K is a difference")
