"""What calamine does not tell of an xlsb sheet, from the records of Microsoft's [MS-XLSB]."""

from collections.abc import Iterator
from struct import unpack_from
from zipfile import ZipFile

from derivations.measurements.limits import check_extent
from derivations.measurements.workbooks.grid import Grid, format_suffixes
from derivations.measurements.workbooks.xlsx import read_part, related_parts

_ROW, _FORMAT, _STYLE, _COLUMNS, _SHEET, _MERGE, _CELL_STYLES = 0, 44, 47, 60, 156, 176, 617
_VALUES, _ERRORS = range(2, 12), (3, 11)


class XlsbSurvey:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        parts = related_parts(archive, "workbook.bin")
        self._parts = {}
        for kind, body in _records(read_part(archive, "xl/workbook.bin")):
            if kind == _SHEET:
                link = _text(body, 8)
                self._parts[_text(body, 12 + 2 * len(link))] = parts.get(link, "")

    def check_extent(self, name: str) -> None:
        height = width = 0
        for kind, row, body in self._sheet(name):
            if kind in _VALUES:
                height, width = max(height, row + 1), max(width, unpack_from("<I", body)[0] + 1)
        check_extent(height, width)

    def annotate(self, name: str, grid: Grid) -> None:
        suffixes = self._suffixes()
        for kind, row, body in self._sheet(name):
            if kind in _VALUES:
                column, style = unpack_from("<IH", body)
                if kind in _ERRORS:
                    grid.errors[row, column] = "#ERROR"
                elif style in suffixes:
                    grid.suffixes[row, column] = suffixes[style]
            elif kind == _ROW and body[11] & 0x10:
                grid.hidden_rows.append(range(row, row + 1))
            elif kind == _COLUMNS and body[16] & 1:
                first, last = unpack_from("<II", body)
                grid.hidden_columns.append(range(first, last + 1))
            elif kind == _MERGE:
                top, bottom, left, right = unpack_from("<4I", body)
                grid.merges.append(((top, left), (bottom, right)))

    def _sheet(self, name: str) -> Iterator[tuple[int, int, bytes]]:
        row = 0
        for kind, body in _records(read_part(self._archive, self._parts.get(name, ""))):
            row = unpack_from("<I", body)[0] if kind == _ROW else row
            yield kind, row, body

    def _suffixes(self) -> dict[int, str]:
        codes: dict[int, str] = {}
        formats: list[int] = []
        for kind, body in _records(read_part(self._archive, "xl/styles.bin")):
            if kind == _FORMAT:
                codes[unpack_from("<H", body)[0]] = _text(body, 2)
            elif kind == _CELL_STYLES:  # those before it belong to named styles
                formats = []
            elif kind == _STYLE:
                formats.append(unpack_from("<H", body, 2)[0])
        return format_suffixes(formats, codes)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _integer(data, at)
        size, at = _integer(data, at)
        yield kind, data[at : at + size]
        at += size


def _integer(data: bytes, at: int) -> tuple[int, int]:
    """Seven bits a byte, the eighth saying that more follow; and where it ends."""
    value = 0
    for k in range(4):
        value |= (data[at + k] & 0x7F) << 7 * k
        if data[at + k] < 0x80:
            break
    return value, at + k + 1


def _text(body: bytes, at: int) -> str:
    (length,) = unpack_from("<I", body, at)
    return body[at + 4 : at + 4 + 2 * length].decode("utf-16-le", "replace")
