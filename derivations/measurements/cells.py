"""What one cell of a table holds, and a column of cells as numbers."""

import datetime
import re
from collections.abc import Sequence

import numpy as np

from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

Cell = str | float | datetime.date | datetime.time | datetime.timedelta

_NUMBER = re.compile(
    r"[+−–-]?(?:\d{1,3}(?:[.,'’\s]\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eE][+−-]?\d+)?"
)
_DROPPED = str.maketrans("−–", "--", "'’ \u00a0\u2009\u202f")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_MONTH_NAMES = (
    "jan ene gen янв січ", "feb fév fev фев лют", "mar mär mrz мар бер", "apr avr abr апр кві",
    "may mai mag maj mei мая май тра", "jun juin giu июн чер", "jul juil lug июл лип",
    "aug aoû ago avg авг сер", "sep set сен вер", "oct okt ott out окт жов", "nov ноя лис",
    "dec déc dez dic дек гру",
)  # fmt: skip
MONTHS = {name: k for k, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTH = rf"(?i:{'|'.join(MONTHS)})[^\W\d]{{0,7}}\.?"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_YEAR = r"(?:\d{4}|\d\d)(?![\d:])"
_DATE = (
    rf"\d{{4}}[./-]\d\d?[./-]\d\d?|\d\d?[./-]\d\d?[./-]{_YEAR}\.?|\d{{4}}[ /-]{_MONTH}[ /-]{_DAY}"
    rf"|(?:{_DAY}[ ./-]{{0,2}}{_MONTH}|{_MONTH}[ /-]{{1,2}}{_DAY})(?:[ ,/-]{{0,2}}{_YEAR})?"
)
_WEEKDAY = r"(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},?\s)?"
DATE = re.compile(rf"{_WEEKDAY}(?P<date>{_DATE})")
CLOCK = re.compile(
    rf"(?:{_WEEKDAY}(?P<date>{_DATE})[T_,\s-]{{1,3}}"
    r"|(?P<days>\d{1,4})(?:\s?d(?:ays?)?,?\s|\.(?=\d\d:\d\d:\d\d)))?"
    r"(?P<first>\d{1,4}):(?P<second>[0-5]?\d)(?::(?P<third>[0-5]?\d))?(?P<fraction>[.,]\d+|:\d{3})?"
    r"\s*(?P<half>[AaPp])?(?(half)\.?\s?[Mm]\.?)\s?(?:UTC|GMT|[A-Z]{1,2}[SDE]T\b)?"
    rf"(?P<zone>Z|[+-]\d\d:?\d\d)?(?:,?\s(?P<after>{_DATE}|\d{{4}}))?"
)
# As in a paper's table, where letters mark the means that differ.
_SCATTER = re.compile(r"\s*(?:±|\+/-)\s*[\d.,]+(?:\s?[a-f]{1,3})?|\s\(\d+[.,]\d+\)")
_READING = re.compile(rf"{_NUMBER.pattern}(?:{_SCATTER.pattern})?")
WITH_UNIT = re.compile(rf"({_NUMBER.pattern})\s*((?:[^\W\d]|[°%/]){{1,6}})")


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and bool(_READING.fullmatch(cell)))


def is_clock(cell: Cell) -> bool:
    """A time of day, a duration such as 26:10:00, or a date."""
    if isinstance(cell, str):
        return len(cell) < 60 and bool((CLOCK if ":" in cell else DATE).fullmatch(cell))
    return not isinstance(cell, float)


def is_date(cell: Cell) -> bool:
    """A date with no time of day."""
    if isinstance(cell, datetime.datetime):
        return cell.time() == datetime.time()
    return bool(DATE.fullmatch(cell)) if isinstance(cell, str) else isinstance(cell, datetime.date)


def text_of(cell: Cell) -> str:
    """As a spreadsheet shows it: 50, and not 50.0."""
    return f"{cell:.12g}" if isinstance(cell, float) else " ".join(str(cell).split())


def fill_down(cells: Sequence[Cell]) -> list[Cell]:
    """A label or a date is often written once, for the rows below it too."""
    filled = list(cells)
    for k in range(1, len(filled)):
        if filled[k] == "":
            filled[k] = filled[k - 1]
    return filled


def is_data(cell: Cell) -> bool:
    return is_number(cell) or is_clock(cell)


def numbers(
    columns: Sequence[Sequence[Cell]], decimal: str | None, semicolons: bool
) -> list[Array]:
    """Each column as floats, NaN for what is no number. One may show the other's decimal mark."""
    texts = [
        [
            _SCATTER.sub("", cell).translate(_DROPPED)
            if isinstance(cell, str) and is_number(cell)
            else ""
            for cell in one
        ]
        for one in columns
    ]
    shown = [_marks_shown(column) for column in texts]
    results = []
    for cells, column, own in zip(columns, texts, shown, strict=True):
        marks = (
            {decimal}
            if decimal
            else own or set().union(*shown) or _guess_decimal_marks(column, semicolons)
        )
        results.append(
            np.array([_value(cell, text, marks) for cell, text in zip(cells, column, strict=True)])
        )
    return results


def _marks_shown(column: Sequence[str]) -> set[str]:
    """The marks that separate decimals in some cell that can be read one way only."""
    return {
        mark
        for mark, other in (".,", ",.")
        if any(
            text.rfind(mark) > text.rfind(other) and not _GROUPED[mark].fullmatch(text)
            for text in column
        )
    }


def _guess_decimal_marks(column: Sequence[str], semicolons: bool) -> set[str]:
    doubtful = next((text for text in column if "," in text), None)
    if doubtful is None:
        return {"."}
    if semicolons and all("," in text for text in column if text.strip("0")):
        return {","}
    raise InputError(
        f"the comma in {doubtful} may mark decimals or thousands; give --decimal comma or point"
    )


def _value(cell: Cell, text: str, marks: set[str]) -> float:
    if not text:
        return cell if isinstance(cell, float) else np.nan
    for mark, other in (".,", ",."):
        if mark in text and (mark not in marks or 0 <= text.rfind(mark) < text.rfind(other)):
            if not _GROUPED[mark].fullmatch(text.partition(other)[0]):
                return np.nan
            text = text.replace(mark, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return np.nan
