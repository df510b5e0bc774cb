"""OpenDocument spreadsheets.

Calamine is of no use here: it expands repeated rows before their size can be checked, and gives
neither per cent cells nor durations past a day.
"""

import datetime
import re
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from derivations.measurements.cells import Cell
from derivations.measurements.limits import MOST_COPIES, SizeError, check_extent, check_size
from derivations.measurements.workbooks.grid import PER_CENT, Grid, LoadedBook

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_IS_ERROR = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(content: IO[bytes]) -> LoadedBook:
    book, hidden_styles = LoadedBook(), set()
    table, cells_before = _Table(), 0
    for _, element in iterparse(content):
        if element.tag == f"{_STYLE}style":
            if any(one.get(f"{_TABLE}display") == "false" for one in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-column":
            table.add_columns(element)
        elif element.tag == f"{_TABLE}table-row":
            table.add_row(element, cells_before)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            name = element.get(f"{_TABLE}name", f"Sheet{len(book.sheets) + 1}")
            book.sheets[name] = element.get(f"{_TABLE}style-name") not in hidden_styles
            book.grids[name] = table.excess or table.grid
            cells_before += len(table.grid.rows) * table.width
            table = _Table()
            element.clear()
    return book


class _Table:
    """Empty rows and cells are only counted, since a sheet often ends in a million of them."""

    def __init__(self) -> None:
        self.grid = Grid()
        self.excess: SizeError | None = None
        self.width = self._copies = self._row = self._column = 0

    def add_columns(self, element: Element) -> None:
        columns = range(self._column, self._column + _count(element, "columns-repeated"))
        self._column = columns.stop
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.grid.hidden_columns.append(columns)

    def add_row(self, element: Element, cells_before: int) -> None:
        rows = range(self._row, self._row + _count(element, "rows-repeated"))
        self._row, column = rows.stop, 0
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.grid.hidden_rows.append(rows)
        filled = []
        for cell in element:
            columns = range(column, column + _count(cell, "columns-repeated"))
            column = columns.stop
            if (value := _value(cell)) != "":
                filled.append((cell, value, columns))
            elif cell.get(f"{_TABLE}formula") and len(cell) == 0:
                self.grid.bare_formulas.append((rows.start, columns.start))
        if not filled or self.excess:
            return
        width = max(self.width, filled[-1][2].stop)
        copies = len(rows) * sum(len(columns) for *_, columns in filled)
        self._copies += copies if copies > 100 * len(filled) else 0
        try:
            check_extent(rows.stop, width)
            if self._copies > MOST_COPIES:
                raise SizeError(f"values are repeated over more than {MOST_COPIES:,} cells")
            check_size(cells=cells_before + rows.stop * width)
        except SizeError as error:
            self.excess = error
            return
        self.width = width
        for cell, value, columns in filled:
            self._fill(cell, value, rows, columns)

    def _fill(self, cell: Element, value: Cell, rows: range, columns: range) -> None:
        is_per_cent = cell.get(f"{_OFFICE}value-type") == "percentage"
        for row in rows:
            for column in columns:
                self.grid.put(row, column, value)
                if is_per_cent:
                    self.grid.suffixes[row, column] = PER_CENT
        top, left = rows.start, columns.start
        if cell.get(_IS_ERROR) == "error":
            self.grid.errors[top, left] = str(value)
        last = top + _count(cell, "rows-spanned") - 1, left + _count(cell, "columns-spanned") - 1
        if last != (top, left):
            self.grid.merges.append(((top, left), last))


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _value(cell: Element) -> Cell:
    if cell.get(_IS_ERROR) != "error" and cell.get(f"{_OFFICE}value-type") != "string":
        if number := cell.get(f"{_OFFICE}value"):
            return float(number)
        if date := cell.get(f"{_OFFICE}date-value"):
            kind = datetime.datetime if "T" in date else datetime.date
            return kind.fromisoformat(date)
        if span := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
            return _duration(span)
    shown = " ".join(_text(paragraph) for paragraph in cell.iterfind(f"{_TEXT}p"))
    return (shown or cell.get(f"{_OFFICE}string-value", "")).strip()


def _duration(span: re.Match[str]) -> datetime.time | datetime.timedelta:
    """Within a day it may be a time of day, which starts again at midnight."""
    days, hours, minutes, seconds = (float(part or 0) for part in span.groups()[1:])
    length = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    if span[1]:
        return -length
    return length if length.days else (datetime.datetime.min + length).time()


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(one) + (one.tail or "") for one in element)
