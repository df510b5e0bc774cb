"""The marks as JSON, as CSV and as a table for the terminal."""

import json
import unicodedata
from collections.abc import Sequence

from derivations.quantities.files import printable
from drybook.classroom.marking.marks import Marks
from drybook.classroom.marking.verdicts import RIGHT, TO_CHECK, WRONG, Verdict
from drybook.classroom.tables import csv_text, escape

_POINTS = {RIGHT: "1", WRONG: "0"}
_WIDEST_NAME, _ROOM_FOR_PROBLEMS = 40, 50


def as_json(students: Sequence[Marks]) -> str:
    records = [
        {
            "student": marks.student,
            "score": marks.score,
            "out_of": len(marks.verdicts),
            "answers": list(map(_describe, marks.verdicts)),
            "to_check": marks.queries,
        }
        for marks in students
    ]
    return json.dumps(records, indent=2)


def as_csv(students: Sequence[Marks]) -> bytes:
    remarks = ["remarks", *(" | ".join(_list_remarks(marks)) for marks in students)]
    rows = [[*row, last] for row, last in zip(_tabulate(students), remarks, strict=True)]
    # Without the mark, Excel reads a code page.
    return csv_text(map(escape, row) for row in rows).encode("utf-8-sig")


def as_text(students: Sequence[Marks]) -> str:
    """The remarks stand below the table, which would otherwise be too wide to read."""
    is_wide = sum(len(one.key.problem) for one in students[0].verdicts) > _ROOM_FOR_PROBLEMS
    rows = [list(map(printable, row)) for row in _tabulate(students, narrow=is_wide)]
    widths = [min(max(map(_width, cells)), _WIDEST_NAME) for cells in zip(*rows, strict=True)]
    lines = [
        "  ".join(cell + " " * (k - _width(cell)) for cell, k in zip(row, widths, strict=True))
        for row in rows
    ]
    for marks in students:
        if remarks := _list_remarks(marks):
            lines += ["", marks.student or "(no name)", *(f"  {remark}" for remark in remarks)]
    return "\n".join(printable(line).rstrip() for line in lines)


def _describe(verdict: Verdict) -> dict[str, object]:
    return {
        "problem": verdict.key.problem,
        "number": verdict.key.number,
        "status": verdict.status,
        "given": verdict.given,
        "value": None if verdict.value is None else float(f"{verdict.value:.12g}"),
        "expected": verdict.key.answer,
        "unit": verdict.key.unit,
        "slip": verdict.slip,
        "remark": verdict.remark,
        "rows": verdict.rows,
    }


def _tabulate(students: Sequence[Marks], *, narrow: bool = False) -> list[list[str]]:
    """Where the sheets hold different problems, the columns are the places on a sheet."""
    keys = [[verdict.key for verdict in marks.verdicts] for marks in students if marks.verdicts]
    differ = len({frozenset(row.problem for row in sheet) for sheet in keys}) > 1
    has_places = all(len({row.number for row in one} - {None}) == len(one) for one in keys)
    by_place = has_places and (differ or narrow)

    def head(verdict: Verdict) -> str:
        return str(verdict.key.number) if by_place else verdict.key.problem

    columns = list(dict.fromkeys(head(one) for marks in students for one in marks.verdicts))
    if by_place:
        columns.sort(key=int)
    rows = [["student", "score", "out_of", *columns, "status"]]
    for marks in students:
        cells = {head(one): _POINTS.get(one.status, one.status) for one in marks.verdicts}
        totals = [str(marks.score), str(len(cells))] if cells else ["", ""]
        status = TO_CHECK if marks.queries else ""
        rows.append([marks.student, *totals, *(cells.get(one, "") for one in columns), status])
    return rows


def _list_remarks(marks: Marks) -> list[str]:
    remarks = [f"{TO_CHECK}, {query}" for query in marks.queries]
    for verdict in marks.verdicts:
        if verdict.slip:
            remarks.append(f"{verdict.key.problem}: likely slip: {verdict.slip}")
        elif verdict.remark and verdict.status != TO_CHECK:
            remarks.append(f"{verdict.key.problem}: {verdict.remark}")
    return remarks


def _width(text: str) -> int:
    letters = [one for one in text if not unicodedata.combining(one)]
    return len(letters) + sum(unicodedata.east_asian_width(one) in "WF" for one in letters)
