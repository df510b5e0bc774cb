"""A roster, a key or a table of answers as cells of text, from CSV or a workbook.

Laboratory files are split where the numbers come out best. These have names and may have no number
at all, so they are split where the header comes out.
"""

import csv
import io
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from derivations.measurements.cells import Cell
from derivations.measurements.decoding import decode, plain_signs
from derivations.measurements.limits import check_size
from derivations.measurements.remarks import Remarks
from derivations.measurements.workbooks.grid import PER_CENT, Book, Grid
from derivations.measurements.workbooks.markup import is_markup, read_markup
from derivations.measurements.workbooks.opening import is_workbook, open_workbook, report_damage
from derivations.quantities.files import InputError, printable, read_bytes

Lines = list[tuple[int, list[str]]]

NO_VALUE = "#FORMULA"
"""Stands for a formula that no spreadsheet has worked out."""

_LARGEST, _HEAD = 20_000_000, 50
_SEPARATORS = ("\t", ";", ",", "|")
_FORMULA = re.compile(r"'*\s*[=+\-@]")


class NoHeaderError(InputError):
    """No row names the columns that are needed."""


class StoredNumber(str):
    """What a workbook holds as a number, so that its point is certainly a decimal one."""


@dataclass(frozen=True)
class Record:
    number: int
    """Of the row, as an editor or a spreadsheet shows it."""
    columns: Sequence[str]
    cells: Sequence[str]
    """There may be fewer or more of them than columns."""

    def __getitem__(self, column: str) -> str:
        """The cell under a header in lower case; empty where there is none."""
        return dict(zip(self.columns, self.cells, strict=False)).get(column, "")


@dataclass(frozen=True)
class Table:
    headers: list[str]
    rows: list[Record]
    separator: str
    """Empty for a workbook, and for a text of one column."""
    notes: list[str]


def read_table(path: str | os.PathLike[str], needed: Sequence[str] = ("student",)) -> list[Record]:
    """The rows below the header, without the empty ones."""
    return open_table(path, needed).rows


def open_table(
    path: str | os.PathLike[str], needed: Sequence[str], expected: Sequence[str] = ()
) -> Table:
    """`expected` are names that may be in it, which tell its code page."""
    data, remarks = read_bytes(path, _LARGEST), Remarks()
    try:
        if is_workbook(data):
            with open_workbook(data) as book:
                return _from_book(book, needed)
        text = decode(data, None, expected, remarks)
        if is_markup(text):
            with report_damage():
                return _from_book(read_markup(text), needed)
        # The advice after the semicolon is an option of `fit`.
        return _from_text(text, needed, [note.split(";")[0] for note in remarks.notes])
    except InputError as error:
        kind = NoHeaderError if isinstance(error, NoHeaderError) else InputError
        raise kind(printable(f"{path}: {error}")) from error


def column_name(header: str) -> str:
    return " ".join(header.casefold().strip(" :*#").split())


def escape(text: str) -> str:
    """Text for a cell that no spreadsheet will run. Reading takes the apostrophe off again."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]", " ", text)
    return f"'{text}" if _FORMULA.match(text) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _find_header(lines: Lines, needed: Sequence[str]) -> int | None:
    """A title may stand above it."""
    names = [list(map(column_name, filter(None, cells))) for _, cells in lines[:_HEAD]]
    found = (k for k, row in enumerate(names) if set(needed) <= set(row))
    return next(found, None)


def _make_table(lines: Lines, needed: Sequence[str], separator: str, notes: list[str]) -> Table:
    if (start := _find_header(lines, needed)) is None:
        names = f"column{'s' * (len(needed) > 1)} {', '.join(needed)}"
        first = next((" ".join(cells).strip() for _, cells in lines if any(cells)), "")
        found = f"it begins {first[:60]!r}" if first else "it is empty"
        raise NoHeaderError(f"it needs a header with the {names}, but {found}")
    headers = lines[start][1]
    columns = list(map(column_name, headers))
    if twice := [name for name in needed if columns.count(name) > 1]:
        raise InputError(f"two columns are headed {twice[0]}")
    rows = [
        Record(number, columns, list(map(_unescape, cells)))
        for number, cells in lines[start + 1 :]
        if any(cells) and (len(columns) == 1 or list(map(column_name, cells)) != columns)
    ]
    return Table(list(map(_unescape, headers)), rows, separator, notes)


def _from_text(text: str, needed: Sequence[str], notes: list[str]) -> Table:
    check_size(rows=text.count("\n"))
    head = "\n".join(text.split("\n", _HEAD)[:_HEAD])
    for separator in _SEPARATORS:
        lines = _split(head, separator)
        if (start := _find_header(lines, needed)) is not None and len(lines[start][1]) > 1:
            return _make_table(_split(text, separator), needed, separator, notes)
    # One column, in which "Lee, Ann" is one name; or whole lines that a spreadsheet has quoted.
    lines = [(k, [_unquote(line.strip())]) for k, line in enumerate(text.split("\n"), 1)]
    inner = "\n".join(cells[0] for _, cells in lines)
    if _find_header(lines, needed) is None and inner != text:
        return _from_text(inner, needed, notes)
    return _make_table(lines, needed, "", notes)


def _unquote(line: str) -> str:
    quoted = re.fullmatch(r'"((?:[^"]|"")*+)"[,;]*', line)
    return quoted[1].replace('""', '"').strip() if quoted else line


def _split(text: str, separator: str) -> Lines:
    def reader(lines: Iterable[str], strict: bool) -> Iterable[list[str]]:
        return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)

    try:
        rows = list(reader(io.StringIO(text), True))
    except csv.Error:  # a stray quotation mark must not swallow the rows below it
        try:
            rows = [row for line in text.split("\n") for row in reader([line], False)]
        except csv.Error as error:
            raise InputError(f"it cannot be read as a table: {error}") from error
    return [(k, [cell.strip() for cell in row]) for k, row in enumerate(rows, 1)]


def _from_book(book: Book, needed: Sequence[str]) -> Table:
    tables, failures = {}, []
    for name in [name for name, visible in book.sheets.items() if visible] or book.sheets:
        try:
            tables[name] = _from_grid(book.grid(name), needed)
        except NoHeaderError as error:
            failures.append(error)
    if not tables:
        raise failures[0] if failures else InputError("it has no sheet")
    filled = [name for name, table in tables.items() if table.rows] or list(tables)[:1]
    if len(filled) > 1:
        raise InputError(
            f"the sheets {filled[0]!r} and {filled[1]!r} both hold such a table; "
            "put the rows on one sheet, or hide the sheets that are not meant"
        )
    return tables[filled[0]]


def _from_grid(grid: Grid, needed: Sequence[str]) -> Table:
    for place, error in (dict.fromkeys(grid.bare_formulas, NO_VALUE) | grid.errors).items():
        grid.put(*place, error)
    lines = [
        (k + 1, [_show(cell, grid.suffixes.get((k, j), "")) for j, cell in enumerate(row)])
        for k, row in enumerate(grid.rows)
    ]
    if _find_header(lines, needed) is None and not any(any(cells[1:]) for _, cells in lines):
        # A CSV file that was opened with the wrong separator stands whole in column A.
        return _from_text("\n".join("".join(cells) for _, cells in lines), needed, [])
    return _make_table(lines, needed, "", [])


def _show(cell: Cell, suffix: str) -> str:
    if not isinstance(cell, float):
        return plain_signs(str(cell)).strip().removesuffix(" 00:00:00")
    if suffix == PER_CENT:
        cell, suffix = 100 * cell, "%"
    return StoredNumber(f"{cell:.15g} {plain_signs(suffix)}".strip())
