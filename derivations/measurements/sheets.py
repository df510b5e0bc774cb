"""A text file or a workbook as rows of cells."""

import csv
import io
import os
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

import charset_normalizer
from python_calamine import CalamineError, CalamineWorkbook

from derivations.measurements.cells import WITH_UNIT, Cell, is_data, is_number
from derivations.measurements.headers import familiar_words
from derivations.quantities.files import (
    InputError,
    nearest,
    read_bytes,
    unicode_text,
    with_plain_line_ends,
)

LARGEST_FILE = 100_000_000
MOST_ROWS, MOST_CELLS = 2_000_000, 20_000_000
_CODE_PAGES = ("cp1251", "cp1252", "cp1250", "koi8-u", "cp866", "mac-roman", "cp850")
_BLANKS = " "
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
# Not before a bracketed unit, nor between a date and its time.
_GAP = re.compile(r"(?<![./-]\d\d)(?<![./-]\d{4})\s+(?![\s(\[]|[AP]M\b)|\s+(?![\s(\[]|\d+:)")


@dataclass
class Sheet:
    rows: list[list[Cell]]
    lines: Sequence[int]
    """The number of each row, as an editor or a spreadsheet shows it."""
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)
    name: str | None = None
    warnings: list[str] = field(default_factory=list)


def read_sheet(
    path: str | os.PathLike[str],
    sheet: str | int | None,
    encoding: str | None,
    wanted: Sequence[str],
) -> Sheet:
    """`wanted` are headers that should be there, which helps to tell the encoding."""
    data = read_bytes(path, LARGEST_FILE)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        try:
            return _with_units_lifted(_from_workbook(data, sheet))
        except (CalamineError, zipfile.BadZipFile, OSError, RuntimeError) as error:
            raise InputError(f"it cannot be read as a workbook: {error}") from error
    if sheet is not None:
        raise InputError("it is a text file, and has no sheets")
    text, notes = _decode(data, encoding, wanted)
    if "\0" in (text := text.rstrip("\0\x1a")):
        raise InputError("it is neither text nor a workbook")
    delimiter = _delimiter(text := text if text.isascii() else text.translate(_FULL_WIDTH))
    _check_size(text.count("\n"), text.count(delimiter) if delimiter != _BLANKS else 0)
    lines, rows = _split(text, delimiter)
    return _with_units_lifted(Sheet(rows, lines, delimiter, notes))


def _check_size(rows: int, cells: int) -> None:
    if rows > MOST_ROWS or cells > MOST_CELLS:
        raise InputError(f"a table may have at most {MOST_ROWS:,} rows and {MOST_CELLS:,} cells")


def _from_workbook(data: bytes, wanted: str | int | None) -> Sheet:
    if data.startswith(b"PK"):
        _check_packed_size(zipfile.ZipFile(io.BytesIO(data)))
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wanted is not None:
        numbered = {str(k): name for k, name in enumerate(names, 1)}
        chosen = (numbered | {name.casefold(): name for name in names}).get(str(wanted).casefold())
        if chosen is None:
            raise InputError(
                f"it has no sheet {wanted!r}, only {names}{nearest(str(wanted), names)}"
            )
    for name in names if wanted is None else [str(chosen)]:
        cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [[_cell(value) for value in row] for row in cells]
        if wanted is not None or _data_rows(rows[:2000]) > 2:
            notes = []
            if wanted is None and len(names) > 1:
                notes.append(f"sheet {name!r} was read; choose another with --sheet")
            return Sheet(rows, range(1, len(rows) + 1), "", notes, name=name)
    raise InputError("no sheet has two columns of numbers")


def _check_packed_size(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > 5 * LARGEST_FILE:
        raise InputError(f"unpacked, a workbook may have at most {5 * LARGEST_FILE:,} bytes")
    # The reader fills the whole rectangle, so one stray cell far away could exhaust the memory.
    for name in archive.namelist():
        with archive.open(name) as part:
            corner = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', part.read(4000))
        if corner:
            width = sum((letter - 64) * 26**k for k, letter in enumerate(corner[1][::-1]))
            _check_size(int(corner[2]), width * int(corner[2]))


def _cell(value: Cell | int) -> Cell:
    if isinstance(value, str | bool):
        return str(value).strip()
    return float(value) if isinstance(value, int) else value


def _decode(data: bytes, encoding: str | None, wanted: Sequence[str]) -> tuple[str, list[str]]:
    try:
        text = unicode_text(data) if encoding is None else data.decode(encoding)
        return with_plain_line_ends(text).lstrip("\ufeff"), []
    except (LookupError, ValueError) as error:
        if encoding is not None:
            raise InputError(f"it cannot be read as {encoding}: {error}") from error
    words = b"\n".join(line for line in data[:50_000].splitlines() if not line.isascii())
    guesses = [match.encoding for match in charset_normalizer.from_bytes(words)]

    def familiarity(name: str) -> tuple[int, int]:
        # A few words are too little for statistics, so headers and units that we know come first.
        text = words.decode(name, "replace").casefold()
        return sum(one.casefold() in text for one in wanted), familiar_words(text)

    usable = [name for name in guesses if not name.startswith("utf")]
    likeliest = [name for name in usable[:1] if name in _CODE_PAGES]
    best = max([*likeliest, *_CODE_PAGES, *usable], key=familiarity)
    note = f"the text was read as {best}; choose another with --encoding"
    return with_plain_line_ends(data.decode(best, "replace")), [note]


def _delimiter(text: str) -> str:
    sample = text[:100_000]
    scores = {mark: _data_rows(_split(sample, mark)[1]) for mark in ("\t", ";", "|", _BLANKS, ",")}
    # The comma comes last, since a decimal comma splits into numbers too.
    return next(mark for mark, score in scores.items() if score >= 0.6 * max(scores.values()))


def _data_rows(rows: Sequence[Sequence[Cell]]) -> int:
    bare = ([_without_unit(cell)[0] for cell in row] for row in rows)
    return sum(sum(map(is_data, row)) >= 2 and any(map(is_number, row)) for row in bare)


def _without_unit(cell: Cell) -> tuple[Cell, str]:
    match = WITH_UNIT.fullmatch(cell) if isinstance(cell, str) else None
    return (match[1], match[2]) if match else (cell, "")


def _with_units_lifted(sheet: Sheet) -> Sheet:
    """Where most cells of a column end in one unit, as in "20.5 °C", it becomes the column's."""
    for column, cells in enumerate(zip_longest(*sheet.rows[:200], fillvalue="")):
        units = Counter(
            unit for one in map(_without_unit, cells) if is_number(one[0]) for unit in one[1:]
        )
        for unit, count in units.most_common(1):
            if unit and count > 2:
                sheet.units[column] = unit
                for row in (row for row in sheet.rows if column < len(row)):
                    number, own = _without_unit(row[column])
                    row[column] = number if own == unit else row[column]
    return sheet


def _split(text: str, delimiter: str) -> tuple[Sequence[int], list[list[Cell]]]:
    lines, rows = [], []
    if delimiter != _BLANKS:
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True
        )
        try:
            for row in reader:
                lines.append(reader.line_num)
                rows.append([cell.strip() for cell in row])
        except csv.Error:
            lines = []
        # A stray quotation mark would swallow the rows that follow it.
        swallowed = '"' in text and any(
            re.search(rf"\n[\d.,:-]+[{delimiter}]", cell) for row in rows for cell in row
        )
        if lines and not swallowed:
            return lines, list(map(list, rows))
    plain = list(_plain_rows(text, delimiter))
    return range(1, len(plain) + 1), plain


def _plain_rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    for line in text.split("\n"):
        if delimiter != _BLANKS:
            cells = line.split(delimiter)
        elif not (line := line.strip().lstrip("#% "))[:1].isalpha():
            cells = _GAP.split(line) if ":" in line else line.split()
        else:
            cells = re.split(r"\s{2,}|\t" if "  " in line else r"(?<!,)\s+(?![(\[])", line)
        yield [cell.strip().strip('"') for cell in cells]
