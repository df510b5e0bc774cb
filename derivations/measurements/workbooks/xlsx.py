"""What calamine does not tell of an xlsx sheet: formats, errors, merged and hidden cells."""

import posixpath
import re
from functools import cache
from xml.etree import ElementTree
from zipfile import ZipFile

from derivations.measurements.limits import check_extent
from derivations.measurements.workbooks.grid import Grid, Place, format_suffixes

# A sheet may have millions of cells, which patterns pass ten times as fast as an XML parser.
_TAG = rb"<(?:\w+:)?"
_CELL = re.compile(_TAG + rb"c\s([^<>]*+)(?<!/)>((?:[^<]++|<(?!/?(?:\w+:)?c\b))*+)")
_FILLED = re.compile(
    _TAG + rb'c\s[^<>]*?\br="([A-Z]{1,7})(\d{1,12})"[^<>]*+(?<!/)>\s*+<(?:\w+:)?(?:[vf]|is)\b'
)
_VALUE = re.compile(_TAG + rb"v(?:\s[^<>]*)?>([^<]+)")
_FORMULA = re.compile(_TAG + rb"f[\s>/]")
_HIDDEN = re.compile(_TAG + rb'(row|col)\s([^<>]*\bhidden="(?:1|true)"[^<>]*)')
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d+):([A-Z]{1,3}\d+)"')
_ATTRIBUTE = re.compile(rb'\b(\w+)="([^"]*)"')
_REFERENCE = re.compile(rb"([A-Z]{1,7})(\d+)")


def read_part(archive: ZipFile, name: str) -> bytes:
    """Empty if there is none. Writers differ in letter case and in slashes."""
    spelt = {one.replace("\\", "/").casefold(): one for one in archive.namelist()}
    return archive.read(spelt[name.casefold()]) if name.casefold() in spelt else b""


def related_parts(archive: ZipFile, workbook: str) -> dict[str, str]:
    links = ElementTree.fromstring(read_part(archive, f"xl/_rels/{workbook}.rels") or b"<none/>")
    targets = {link.get("Id", ""): link.get("Target", "") for link in links}
    return {
        key: path if path.startswith("xl/") else posixpath.join("xl", path).lstrip("/")
        for key, path in targets.items()
    }


class XlsxSurvey:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        parts = related_parts(archive, "workbook.xml")
        book = ElementTree.fromstring(read_part(archive, "xl/workbook.xml") or b"<none/>")
        self._parts = {
            sheet.get("name"): parts.get(value, "")
            for sheet in book.iterfind(".//{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }

    def check_extent(self, name: str) -> None:
        """By the cells that hold something: the declared dimension counts formatted ones too."""
        height, letters = 0, set()
        for cell in _FILLED.finditer(self._xml(name)):
            height = max(height, int(cell[2]))
            letters.add(cell[1])
        check_extent(height, max(map(_column, letters), default=-1) + 1)

    def annotate(self, name: str, grid: Grid) -> None:
        xml, suffixes = self._xml(name), self._suffixes()
        grid.merges = [(_place(first), _place(last)) for first, last in _MERGE.findall(xml)]
        for tag, text in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
            given = dict(_ATTRIBUTE.findall(text))
            if tag == b"col":
                grid.hidden_columns.append(range(int(given[b"min"]) - 1, int(given[b"max"])))
            elif b"r" in given:
                grid.hidden_rows.append(range(int(given[b"r"]) - 1, int(given[b"r"])))
        if suffixes or b't="e"' in xml or _FORMULA.search(xml):
            _annotate_cells(xml, suffixes, grid)

    def _xml(self, name: str) -> bytes:
        return read_part(self._archive, self._parts.get(name, ""))

    def _suffixes(self) -> dict[int, str]:
        styles = ElementTree.fromstring(read_part(self._archive, "xl/styles.xml") or b"<none/>")
        codes = {
            int(one.get("numFmtId", 0)): one.get("formatCode", "")
            for one in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        formats = [int(one.get("numFmtId", 0)) for one in styles.iterfind("{*}cellXfs/{*}xf")]
        return format_suffixes(formats, codes)


def _annotate_cells(xml: bytes, suffixes: dict[int, str], grid: Grid) -> None:
    for cell in _CELL.finditer(xml):
        given = dict(_ATTRIBUTE.findall(cell[1]))
        if b"r" not in given:
            continue
        if suffix := suffixes.get(int(given.get(b"s") or 0)):
            grid.suffixes[_place(given[b"r"])] = suffix
        value = _VALUE.search(cell[2])
        if value and given.get(b"t") == b"e":
            grid.errors[_place(given[b"r"])] = value[1].decode(errors="replace")
        elif not value and given.get(b"t", b"n") == b"n" and _FORMULA.search(cell[2]):
            grid.bare_formulas.append(_place(given[b"r"]))


@cache
def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**k for k, letter in enumerate(letters[::-1])) - 1


def _place(reference: bytes) -> Place:
    letters, row = _REFERENCE.findall(reference.upper())[0]
    return int(row) - 1, _column(letters)
