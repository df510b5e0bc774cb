"""A text file or a workbook as rows of cells.

Text passes through `decoding`, `separators` and `splitting`. A workbook passes through `opening`,
`choice` and `display`, in `workbooks`. Both keep to `limits`.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import cast

from derivations.measurements.cells import Cell
from derivations.measurements.decoding import decode
from derivations.measurements.limits import LARGEST_FILE
from derivations.measurements.readings import count_readings, lift_units
from derivations.measurements.remarks import Remarks
from derivations.measurements.splitting import split_text
from derivations.measurements.workbooks.choice import choose_sheet
from derivations.measurements.workbooks.display import show_cells
from derivations.measurements.workbooks.grid import Book
from derivations.measurements.workbooks.markup import is_markup, read_markup
from derivations.measurements.workbooks.opening import is_workbook, open_workbook, report_damage
from derivations.quantities.files import InputError, read_bytes


@dataclass
class Sheet:
    rows: list[list[Cell]]
    """They may differ in length."""
    lines: Sequence[int]
    """The number of each row, as an editor or a spreadsheet shows it."""
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)
    """By column: the unit that its cells or their format carried."""
    name: str | None = None
    """None for a text file."""
    warnings: list[str] = field(default_factory=list)


def read_sheet(
    path: str | os.PathLike[str],
    sheet: str | int | None,
    encoding: str | None,
    wanted: Sequence[str],
) -> Sheet:
    """`wanted` are headers that should be there, which helps to tell the encoding and the sheet."""
    data, remarks = read_bytes(path, LARGEST_FILE), Remarks()
    if is_workbook(data):
        with open_workbook(data) as book:
            return _from_book(book, sheet, wanted, remarks)
    try:
        text = decode(data, encoding, wanted, remarks)
    except InputError as error:
        if os.fspath(path).lower().endswith((".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")):
            raise InputError(f"{error}; if it was a workbook, it is damaged") from error
        raise
    if is_markup(text):
        with report_damage():
            return _from_book(read_markup(text), sheet, wanted, remarks)
    if sheet is not None:
        raise InputError("it is a text file, and has no sheets")
    return _from_text(text, remarks)


def _from_text(text: str, remarks: Remarks) -> Sheet:
    texts, lines, delimiter = split_text(text, remarks)
    rows = cast(list[list[Cell]], texts)
    return Sheet(rows, lines, delimiter, remarks.notes, lift_units(rows), None, remarks.warnings)


def _from_book(
    book: Book, asked: str | int | None, wanted: Sequence[str], remarks: Remarks
) -> Sheet:
    name = choose_sheet(book, asked, wanted, remarks)
    grid = book.grid(name)
    units = show_cells(grid, remarks)
    rows = grid.rows
    if pasted := _from_pasted_text(rows, remarks):
        pasted.name = name
        return pasted
    lines = range(1, len(rows) + 1)
    return Sheet(rows, lines, "", remarks.notes, lift_units(rows) | units, name, remarks.warnings)


def _from_pasted_text(rows: list[list[Cell]], remarks: Remarks) -> Sheet | None:
    """A CSV file that a spreadsheet opened with the wrong separator stands whole in column A."""
    if any(cell != "" for row in rows for cell in row[1:]) or any(
        row and not isinstance(row[0], str) for row in rows
    ):
        return None
    own = Remarks([*remarks.notes, "the text in column A was split"], [*remarks.warnings])
    text = "\n".join(str(row[0]).replace("\n", " ") if row else "" for row in rows)
    sheet = _from_text(text, own)
    return sheet if count_readings(sheet.rows[:200]) > 2 else None
