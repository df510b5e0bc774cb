"""key.csv: the right answer to each student's problems. docs/marking.md gives the format."""

import math
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from derivations.quantities.files import InputError, printable
from derivations.quantities.units import in_si
from drybook.classroom.tables import Record, csv_text, escape, open_table

FORMAT = 1
NEEDED = ("student", "problem", "answer", "unit", "tolerance")

_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class Row:
    student: str
    problem: str
    answer: float
    unit: str
    tolerance: float
    """Either side of the answer, in its unit."""
    slips: Mapping[str, float] = field(default_factory=dict)
    number: int | None = None
    """The problem's place on the sheet. If left out, its place among the student's rows."""


def as_csv(rows: Iterable[Row]) -> bytes:
    """UTF-8 without a byte-order mark, which a plain reader would take for part of a header."""
    lines: list[Iterable[object]] = [(*NEEDED, "number", "slips", "format")]
    for row in _number_rows(rows):
        slips = (f"{name.replace('|', '/')} = {_plain(one)}" for name, one in row.slips.items())
        texts = escape(row.student), escape(row.problem), _plain(row.answer), escape(row.unit)
        lines.append((*texts, _plain(row.tolerance), row.number, escape(" | ".join(slips)), FORMAT))
    return csv_text(lines).encode()


def read_key(path: str | os.PathLike[str]) -> list[Row]:
    # A later format may have other columns, and should be refused for its version.
    table = open_table(path, NEEDED[:2])
    for record in table.rows:
        if not re.fullmatch(rf"(?:{FORMAT}(?:[.,]0*)?)?", record["format"]):
            raise InputError(
                f"{path} is a key of format {record['format'][:20]!r}, and this Drybook reads "
                f"format {FORMAT}; a later format needs a later Drybook"
            )
    if not table.rows:
        raise InputError(f"{path}: the key has no rows")
    for name in NEEDED:
        if table.rows[0].columns.count(name) != 1:
            raise InputError(f"{path} is no key: it needs one column headed {name}")
    numbers = [record[name] for record in table.rows for name in ("answer", "tolerance")]
    has_commas = table.separator == ";" or any(
        "," in one and not _MAYBE_THOUSANDS.fullmatch(one) for one in numbers
    )
    rows: dict[tuple[str, str], Row] = {}
    for record in table.rows:
        try:
            row = _read_row(record, has_commas)
            if rows.setdefault((row.student, row.problem), row) is not row:
                raise InputError(f"{row.student} has the problem {row.problem} a second time")
        except InputError as error:
            raise InputError(printable(f"{path}, row {record.number}: {error}")) from error
    found = list(rows.values())
    if "number" in table.rows[0].columns:
        return found
    numbered = _number_rows(found)
    # In a key of the problems Q2 and Q5, "1" and "2" are not their places.
    agree = (re.findall(r"\d+", row.problem) in ([], [str(row.number)]) for row in numbered)
    return numbered if all(agree) else found


def _number_rows(rows: Iterable[Row]) -> list[Row]:
    places: Counter[str] = Counter()
    numbered = []
    for row in rows:
        places[row.student] += 1
        numbered.append(replace(row, number=row.number or places[row.student]))
    return numbered


def _plain(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def _read_row(record: Record, has_commas: bool) -> Row:
    if any(record.cells[len(record.columns) :]):
        raise InputError("it has more cells than the header; write decimals with a point")
    for name in ("student", "problem"):
        if not record[name]:
            raise InputError(f"the {name} is missing")
    answer = _read_number(record["answer"], "answer", has_commas)
    tolerance = _read_number(record["tolerance"], "tolerance", has_commas)
    if tolerance < 0:
        raise InputError("the tolerance is negative")
    in_si(record["unit"])
    slips = {}
    for slip in filter(str.strip, record["slips"].split("|")):
        name, _, value = slip.rpartition("=")
        slips[name.strip()] = _read_number(value.strip(), "slip", True)
    number = int(_read_number(record["number"], "number", True)) if record["number"] else None
    student, problem, unit = record["student"], record["problem"], record["unit"]
    return Row(student, problem, answer, unit, tolerance, slips, number)


def _read_number(text: str, name: str, has_commas: bool) -> float:
    plain = text.replace("−", "-")
    if _MAYBE_THOUSANDS.fullmatch(plain) and not has_commas:
        raise InputError(f"the {name} {text} may be read in two ways; write it without a comma")
    is_number = len(plain) < 100 and _NUMBER.fullmatch(plain)
    if not is_number or not math.isfinite(number := float(plain.replace(",", "."))):
        raise InputError(f"the {name} must be a plain number, not {text[:40]!r}")
    return number
