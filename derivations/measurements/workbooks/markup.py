"""HTML tables and Excel's XML of 2003, which instruments save under the name .xls."""

import datetime
import io
import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, iterparse

from derivations.measurements.cells import Cell
from derivations.measurements.limits import check_extent, check_size
from derivations.measurements.workbooks.grid import PER_CENT, Grid, LoadedBook, format_suffix
from derivations.measurements.workbooks.ods import read_ods
from derivations.quantities.files import InputError

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_MARKUP = re.compile(
    r"\s*<(?:\?xml|!doctype|!--|html|head|body|meta|table|div|style|workbook)", re.I
)


def is_markup(text: str) -> bool:
    return bool(_MARKUP.match(text[:1000]))


def read_markup(text: str) -> LoadedBook:
    start = text[:5000]
    if "opendocument" in start or re.search(r"<(\w+:)?Workbook\b", start):
        # The text is decoded already, whatever its declaration says.
        content = io.BytesIO(re.sub(r"^\s*<\?xml[^>]*>", "", text, count=1).encode())
        return read_ods(content) if "opendocument" in start else _read_excel_xml(content)
    parser = _Tables()
    parser.feed(text)
    parser.close()
    if not parser.book.sheets:
        raise InputError("it is a web page or XML with no table; save the data as CSV or xlsx")
    return parser.book


class _Tables(HTMLParser):
    """Each table is a sheet. End tags may be missing, and tables may be nested."""

    def __init__(self) -> None:
        super().__init__()
        self.book = LoadedBook()
        self._open: list[_HtmlTable] = []
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._open.append(_HtmlTable())
            name = f"Table {len(self.book.sheets) + 1}"
            self.book.sheets[name], self.book.grids[name] = True, self._open[-1].grid
        elif tag == "tr" and self._open:
            self._open[-1].start_row()
        elif tag in ("td", "th") and self._open:
            spans = [dict(attrs).get(key) or "" for key in ("rowspan", "colspan")]
            height, width = (max(1, int(one[:9])) if one.isdecimal() else 1 for one in spans)
            self._cells += height * width
            check_size(cells=self._cells)
            self._open[-1].start_cell(height, width)
        elif tag in ("br", "p"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr") and self._open:
            self._open[-1].in_cell = False
        elif tag == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1].in_cell:
            table = self._open[-1]
            before = table.grid.at(table.row, table.column)
            text = re.sub(r"\s+", " ", f"{before}{data}")
            table.grid.put(table.row, table.column, text.lstrip()[:1000])


class _HtmlTable:
    def __init__(self) -> None:
        self.grid = Grid()
        self.row = self.column = -1
        self.in_cell = False
        self._covered_until: dict[int, int] = {}

    def start_row(self) -> None:
        self.row, self.column, self.in_cell = self.row + 1, -1, False

    def start_cell(self, height: int, width: int) -> None:
        self.row, self.column, self.in_cell = max(self.row, 0), self.column + 1, True
        while self._covered_until.get(self.column, -1) >= self.row:
            self.column += 1
        bottom, right = self.row + height - 1, self.column + width - 1
        check_extent(bottom + 1, right + 1)
        if height * width > 1:
            self._covered_until |= dict.fromkeys(range(self.column, right + 1), bottom)
            self.grid.merges.append(((self.row, self.column), (bottom, right)))


def _read_excel_xml(content: io.BytesIO) -> LoadedBook:
    book, grid, row, cells = LoadedBook(), Grid(), -1, 0
    suffixes: dict[str | None, str] = {}
    for _, element in iterparse(content):
        if element.tag == f"{_SS}Style":
            for one in element.iterfind(f"{_SS}NumberFormat"):
                code = _attribute(one, "Format")
                suffix = PER_CENT if code == "Percent" else format_suffix(code)
                suffixes[_attribute(element, "ID")] = suffix
        elif element.tag == f"{_SS}Row":
            row = _index(element, row)
            _add_row(grid, row, element, suffixes)
            row += int(_attribute(element, "Span") or 0)
            cells += len(grid.rows[-1]) if grid.rows else 0
            check_size(cells=cells)
            element.clear()
        elif element.tag == f"{_SS}Worksheet":
            name = _attribute(element, "Name") or f"Sheet{len(book.sheets) + 1}"
            book.sheets[name] = "Hidden" not in element.findtext(".//{*}Visible", "")
            book.grids[name], cells = grid, cells + len(grid.rows)
            grid, row = Grid(), -1
    return book


def _add_row(grid: Grid, row: int, element: Element, suffixes: dict[str | None, str]) -> None:
    if _attribute(element, "Hidden") == "1":
        grid.hidden_rows.append(range(row, row + 1))
    column = -1
    for cell in element.iterfind(f"{_SS}Cell"):
        column = _index(cell, column)
        down, across = (int(_attribute(cell, key) or 0) for key in ("MergeDown", "MergeAcross"))
        if (data := cell.find(f"{_SS}Data")) is not None:
            check_extent(row + 1, column + 1)
            grid.put(row, column, _value(data))
            if suffix := suffixes.get(_attribute(cell, "StyleID")):
                grid.suffixes[row, column] = suffix
        if down or across:
            grid.merges.append(((row, column), (row + down, column + across)))
        column += max(across, 0)


def _attribute(element: Element, name: str) -> str:
    return element.get(_SS + name) or element.get(name, "")


def _index(element: Element, previous: int) -> int:
    return max(previous + 1, int(_attribute(element, "Index") or 0) - 1)


def _value(data: Element) -> Cell:
    text, kind = "".join(data.itertext()).strip(), _attribute(data, "Type")
    try:
        if kind == "DateTime":
            return datetime.datetime.fromisoformat(text)
        return float(text) if kind == "Number" else text
    except ValueError:
        return text
