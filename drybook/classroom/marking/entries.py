"""The answers in a table that has a row for each answer, or a column for each problem."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from derivations.measurements.remarks import first_few
from derivations.quantities.files import InputError, printable
from drybook.classroom.key import Row
from drybook.classroom.marking.names import find_problem, resembles_problem
from drybook.classroom.tables import NoHeaderError, Record, Table, column_name, open_table

_LONG = ("student", "problem", "answer")
_UNIT = re.compile(r"(?<![^\W_])(?:units?|единиц\w*|одиниц\w*)(?![^\W_])")
_HEADER_WITH_UNIT = re.compile(r"(.+?) ?[(\[](.+)[)\]]")
_WHOLE = re.compile(r"[^.,]*\d")
_DECIMALS = re.compile(r"\d+(?![\d:/.-])")
_SPLIT = "a comma may have split it between two cells"


@dataclass(frozen=True)
class Entry:
    row: int
    student: str
    problem: str
    answer: str
    unit: str = ""
    doubt: str = ""
    """Why the cell cannot be trusted to hold the whole answer."""


def read_entries(path: str | os.PathLike[str], key: Sequence[Row]) -> tuple[list[Entry], list[str]]:
    """The entries, and notes on how the file was read."""
    students = list({row.student for row in key})
    try:
        table = open_table(path, _LONG, students)
    except NoHeaderError as error:
        try:
            table = open_table(path, _LONG[:1], students)
        except NoHeaderError:
            raise error from None
        columns, unused = _find_problem_columns(table, key)
        if not columns or "problem" in map(column_name, table.headers):
            raise InputError(f"{error}; or student, and a column for each problem") from error
        entries = [one for record in table.rows for one in _read_wide(record, columns)]
    else:
        names = list(map(column_name, table.headers))
        units = [name for name in names if _UNIT.search(name)]
        if len(units) > 1:
            raise InputError(printable(f"{path}: more than one column is headed as the unit"))
        entries = list(_read_long(table, units[0] if units else "unit"))
        unused = [name for name in names if name and name not in (*_LONG, *units)]
    notes = [f"columns that were not used: {first_few(unused)}"] if unused else []
    return entries, [*table.notes, *notes, *([] if entries else ["it holds no answers"])]


def _read_long(table: Table, unit: str) -> Iterator[Entry]:
    student, is_next_numeric = "", _is_next_column_numeric(table)
    for typed in table.rows:
        record, doubt = _mend_split(typed, table.separator, unit)
        if table.separator == "," and record is typed and not is_next_numeric:
            doubt = doubt or _doubt_next_cell(record, unit)
        student = record["student"] or student
        if record["problem"] or record["answer"]:
            label = "" if record[unit] in ("-", "–", "—") else record[unit]
            yield Entry(record.number, student, record["problem"], record["answer"], label, doubt)


def _mend_split(record: Record, separator: str, unit: str) -> tuple[Record, str]:
    """An unquoted decimal comma leaves a row with a cell too many."""
    columns, cells = list(record.columns), list(record.cells)
    while not columns[-1]:
        columns.pop()
    at = columns.index("answer")
    before, after = set(columns[:at]) - {*_LONG, unit}, set(columns[at + 1 :]) - {*_LONG, unit}
    while len(cells) > max(len(columns), at + 1) and not cells[-1]:
        cells.pop()
    surplus = max(len(cells) - len(columns), 0)
    following = cells[at + 1] if len(cells) > at + 1 else ""
    is_split = bool(following and _WHOLE.fullmatch(cells[at]) and _DECIMALS.match(following))
    if separator != ",":
        is_unheaded = following and not "".join(columns[at + 1 : at + 2])
        return record, f"{following!r} stands beside it, under no header" if is_unheaded else ""
    if is_split and columns[at + 1 : at + 2] == [unit] and following != "1":
        surplus = max(surplus, 1)
    if not surplus:
        return record, ""
    if after or (before and not is_split):
        return record, _SPLIT if is_split or before else ""
    cells[at : at + surplus + 1] = [",".join(cells[at : at + surplus + 1])]
    return replace(record, cells=cells), ""


def _pair_with_next(record: Record) -> tuple[str, str, str]:
    """The answer, and the header and the cell to its right."""
    at = record.columns.index("answer") + 1
    return (
        record["answer"],
        "".join(record.columns[at : at + 1]),
        "".join(record.cells[at : at + 1]),
    )


def _is_next_column_numeric(table: Table) -> bool:
    """As a column of attempts or of marks is, also beside answers that cannot have been split."""
    pairs = [_pair_with_next(record) for record in table.rows if record["answer"]]
    filled = [bool(_DECIMALS.match(cell)) for _, _, cell in pairs]
    return len(filled) > 1 and all(filled)


def _doubt_next_cell(record: Record, unit: str) -> str:
    """In a row that leaves its comment out, the decimals take the comment's place."""
    answer, header, cell = _pair_with_next(record)
    is_free = header not in (*_LONG, unit)
    return _SPLIT if is_free and _WHOLE.fullmatch(answer) and _DECIMALS.match(cell) else ""


@dataclass
class _Column:
    at: int
    problem: str
    unit: str = ""
    unit_at: int | None = None


def _find_problem_columns(table: Table, key: Sequence[Row]) -> tuple[list[_Column], list[str]]:
    """Also the other headers. A misspelt problem counts as one, so that it gets reported."""
    problems = {(row.problem, row.number): row for row in key}.values()

    def is_problem(header: str) -> bool:
        return any(find_problem(header, [row]) for row in problems)

    columns: list[_Column] = []
    unused = []
    for at, header in enumerate(table.headers):
        with_unit = _HEADER_WITH_UNIT.fullmatch(header)
        if column_name(header) in ("student", ""):
            continue
        if is_problem(header):
            columns.append(_Column(at, header))
        elif with_unit and is_problem(with_unit[1]) and not _UNIT.search(with_unit[2].lower()):
            columns.append(_Column(at, with_unit[1], with_unit[2]))
        elif _UNIT.search(column_name(header)) and columns:
            if columns[-1].at != at - 1:
                raise InputError(f"the column {header!r} must stand right after its answers")
            columns[-1].unit_at = at
        elif resembles_problem(header, (row.problem for row in problems)):
            columns.append(_Column(at, header))
        else:
            unused.append(header)
    return columns, unused


def _read_wide(record: Record, columns: Sequence[_Column]) -> Iterator[Entry]:
    cells = dict(enumerate(record.cells))
    width = max(at for at, name in enumerate(record.columns) if name) + 1
    is_long = any(record.cells[width:]) or len(record.cells) > len(record.columns)
    splits = [
        column.at
        for column in columns
        if _WHOLE.fullmatch(cells.get(column.at, ""))
        and _DECIMALS.match(cells.get(column.at + 1, ""))
    ]
    doubt = ""
    if len(splits) == 1 and len(record.cells) == width + 1 and splits[0] == width - 1:
        cells[width - 1] += f",{cells[width]}"
    elif is_long and (splits or any(record.cells[width:])):
        doubt = "its row has more cells than the header, so the answers may have moved"
    for column in columns:
        if answer := cells.get(column.at, ""):
            unit = cells.get(column.unit_at or -1) or column.unit
            yield Entry(record.number, record["student"], column.problem, answer, unit, doubt)
