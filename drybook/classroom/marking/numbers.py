"""An answer as a student types it, taken apart into numbers and units. Nothing is evaluated."""

import math
import re
import unicodedata
from dataclasses import dataclass

from derivations.measurements.cells import MONTHS
from derivations.quantities.files import InputError
from drybook.classroom.tables import NO_VALUE

LONGEST = 200

_SIGNS = str.maketrans("−–—‒‐‑’ʼ⁄∕×·⋅∙•º˚", "------''//*****°°", "$")
_LATEX = {r"\times": "*", r"\cdot": "*", r"\approx": "≈", r"\%": "%", r"\,": " ", "{,}": ","}
_LEAD = re.compile(
    r"(?:[^\W\d][^=≈<>!:;]{0,40}(?=[=≈])|[^\W\d]+ ?:)? ?=? ?"
    r"(?:[≈≃≅~]=?|about|approx(?:imately|\.)?|ca\.|около|близько)? ?",
    re.I,
)
_ROUGHLY = re.compile(r",? \(?(?:approx(?:imately|\.)?|roughly|rounded)\)?$", re.I)
_STEP = re.compile(
    r"(?:(?:step|line|eq|equation|no|шаг|крок)\.? ?)?[#№]? ?\(?(\d{1,3})\)?"
    r"(?:st|nd|rd|th|-?й)?(?: (?:step|line|шаг|крок))?"
    # A reason may follow, unless it could name another step.
    r"(?:(?: ?[:,;.(]| -| because) ?(?!.*\b(?:or|and|not|или|або)\b)[^\W\d][^\d?]*)?",
    re.I,
)
_POWER = r"10 ?(?:(?:\^|\*\*) ?[({]?(?P<power>[+-]? ?\d{1,3})[)}]?|(?<=10)(?P<bare>-\d{1,2}))"
_NUMBER = re.compile(
    r"(?P<digits>(?:[1-9]\d{0,2}(?:[ ']\d{3}(?!\d))+|\d+|(?=[.,]\d))(?:[.,]\d+)*\.?)"
    rf"(?: ?[eе] ?(?P<e>[+-]?\d{{1,3}})| ?[*xх] ?{_POWER})?",
    re.I,
)
_POWER_ALONE = re.compile(r"(?=10 ?(?:\^|\*\*))")
_FRACTION = re.compile(r"(?:(\d{1,9}) )?(\d{1,9}) ?/ ?([1-9]\d{0,8})(?![\d.,])")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./](?:\d\d|\d{4})|(?:\d+ days?, )?\d+:\d\d.*"
    rf"|\d\d?[-. ]+(?:{'|'.join(MONTHS)})\b.*|(?:{'|'.join(MONTHS)})[-. ]+\d+",
    re.I,
)
_START_OF_UNIT = re.compile(r"$|\(?-\)?$|[(\[]?(?:[^\W\d]|[%‰°]|1? ?/ ?\(?°?[^\W\d])")
_SCALED_NAME = re.compile(r"(?:\[.*\]| \(\D+\)|, \D+| in \S+|\*.*10.*?) ?[=≈]")
_NEXT_TERM = re.compile(r"([^\W\d]+)\.?(?:,? and |, ?| )?(?=\d)")


@dataclass(frozen=True)
class Term:
    number: float
    unit: str
    as_thousands: float | None = None
    """The other reading of 1,200 or 1.200."""


def read_terms(typed: str, *, is_step: bool = False) -> list[Term]:
    """One term, or several as in 1 h 30 min.

    >>> read_terms("D ≈ 1,2·10⁻⁹ m2/s")
    [Term(number=1.2e-09, unit='m2/s', as_thousands=None)]
    """
    if len(typed) > LONGEST:
        raise InputError("it is too long for a number and a unit")
    if typed == NO_VALUE:
        raise InputError("it is a formula with no value; save the workbook again in a spreadsheet")
    text = _make_plain(typed)
    if _DATE.fullmatch(text):
        raise InputError("it is a date or a clock time; a spreadsheet may have made it of a number")
    if _SCALED_NAME.search(text):
        raise InputError("a unit or a factor may stand before the equals sign")
    lead = _LEAD.match(text)
    text = _ROUGHLY.sub("", text[lead.end() if lead else 0 :].removesuffix("."))
    if is_step and (step := _STEP.fullmatch(text)):
        return [Term(float(step[1]), "")]
    terms = [_read_term(text)]
    # In m2 the digit is a power, so a further term needs a unit of its own.
    while (more := _NEXT_TERM.match(terms[-1].unit)) and re.fullmatch(
        r"(?:[\d.,]+ ?[^\W\d]+\.?(?:,? and |, ?| )?)+", rest := terms[-1].unit[more.end() :]
    ):
        if more[1].lower() in ("m", "м") and len(terms) == 1:
            break
        terms[-1:] = [Term(terms[-1].number, more[1]), _read_term(rest)]
    return terms


def _make_plain(typed: str) -> str:
    for command, sign in _LATEX.items():
        typed = typed.replace(command, sign)
    # Normalising alone would make 10² into 102, and 1½ into 11/2.
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^\g<0>", typed.translate(_SIGNS))
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split())


def _read_term(text: str) -> Term:
    sign = -1 if text.startswith("-") else 1
    text = re.sub("^[+-] ?", "", text)
    if fraction := _FRACTION.match(text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        if whole and above >= below:
            raise InputError("it cannot be read as one number")
        return Term(sign * (whole + above / below), _take_unit(text[fraction.end() :]))
    text = f"1*{text}" if _POWER_ALONE.match(text) else text
    if not (match := _NUMBER.match(text)):
        raise InputError("it cannot be read as a number")
    power = (match["e"] or match["power"] or match["bare"] or "0").replace(" ", "")
    digits, unit = match["digits"].removesuffix("."), _take_unit(text[match.end() :])
    number = sign * float(f"{_drop_separators(digits)}e{power}")
    if not math.isfinite(number):
        raise InputError("the number is too large")
    if match[0] == digits and (either := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", digits)):
        return Term(number, unit, sign * float(digits.replace(either[1], "")))
    return Term(number, unit)


def _drop_separators(digits: str) -> str:
    digits = re.sub("[ ']", "", digits)
    if len(re.findall("[.,]", digits)) < 2:
        return digits.replace(",", ".")
    for group, decimal in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{decimal}]\d+)?", digits):
            return digits.replace(group, "").replace(",", ".")
    raise InputError("it cannot be read as one number")


def _take_unit(rest: str) -> str:
    rest = rest.strip()
    if not _START_OF_UNIT.match(rest) or re.search(r" 1\b(?! ?[^\W\d]|/)", rest):
        raise InputError("it cannot be read as one number and a unit")
    return rest
