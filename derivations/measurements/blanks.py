"""Columns that only blanks separate, whether lined up or not."""

import re
from collections import Counter

from derivations.measurements.cells import WITH_UNIT, is_data
from derivations.measurements.limits import check_size
from derivations.measurements.readings import is_reading
from derivations.measurements.remarks import Remarks, first_few

BLANKS = " "
Span = tuple[int, int]

_SAMPLE = 3000
# A date keeps its time, a time its AM or PM, and a name its bracketed unit.
_WORD = re.compile(
    r'"[^"]*"(?!\S)'
    r"|(?:\d{1,4}[./-]\d\d?[./-]\d{1,4},?\s+(?=\d+:))?\S+(?:\s+[AaPp][Mm]\b)?"
    r"(?:\s+(?:\([^()]{0,40}\)|\[[^\[\]]{0,40}\])\S*)*"
)
_NEEDS_CARE = re.compile(r'[":(\[]')
_PHRASE = re.compile(r"\S+(?: \S+)*")
_NAMES = (
    _PHRASE,
    re.compile(r'"[^"]*"|(?:\S+,\s)?\S+(?:\s+(?:\([^()]*\)|\[[^\[\]]*\]|(?:/|in)\s\S+))*'),
    re.compile(r"[^\s,;](?:[^,;]|(?<=\d),(?=\d))*"),
    re.compile(r"[^\s)\]][^)\]]*[)\]]?"),  # each name ends with its unit
    re.compile(r"[(\[][^()\[\]]*[)\]]|\S+(?:\s(?=[(\[])(?<=\w\w\s)\S+)?"),  # a row of units
)


def words(line: str) -> list[str]:
    if _NEEDS_CARE.search(line):
        return [word.strip('"') for word in _WORD.findall(line)]
    return line.split()


def split_names(line: str, count: int) -> list[str] | None:
    """A header as so many names, if some way of writing headers gives that many."""
    if len(line) > 20_000:
        return None
    for text in (line.lstrip("#%/! \t"), line):
        for pattern in _NAMES:
            if len(names := pattern.findall(text)) == count:
                return [name.strip().strip('"') for name in names]
    return None


def split_at_blanks(lines: list[str], remarks: Remarks) -> list[list[str]]:
    rows = list(map(words, lines))
    check_size(columns=max(map(len, rows)))
    readings = [k for k, row in enumerate(rows[:_SAMPLE]) if is_reading(row, min(2, len(row)))]
    if not readings:
        return rows
    if _has_labels_with_blanks([lines[k] for k in readings], [rows[k] for k in readings]):
        rows = [_PHRASE.findall(line) for line in lines]
    widths = Counter(len(rows[k]) for k in readings)
    width = _full_width(widths, [rows[k] for k in readings])
    full = [k for k in readings if len(rows[k]) == width]
    usual = Counter(_shape(rows[k]) for k in full).most_common(1)[0][0]
    full = [k for k in full if _shape(rows[k]) == usual]
    spans = _column_spans([lines[k] for k in full], width)
    doubtful = []
    for k, row in enumerate(rows):
        if not row or (k >= full[0] and len(row) == width):
            continue
        if all(map(is_data, row[:2])) or (k > full[0] and is_reading(row)):
            placed = _place(lines[k], _WORD, spans)
            rows[k] = placed or row
            if not placed and k > full[0] and _may_have_slipped(row, usual):
                doubtful.append(k + 1)
        else:
            rows[k] = _header(lines[k], rows[full[0]], spans)
    if doubtful:
        remarks.warnings.append(
            f"row {first_few(doubtful)}: there are not {width} cells as elsewhere, and blanks do "
            "not show which is missing; they were taken from the left"
        )
    return rows


def _shape(row: list[str]) -> tuple[bool, ...]:
    return tuple(map(is_data, row))


def _full_width(widths: Counter[int], rows: list[list[str]]) -> int:
    """The commonest, or more where a column of numbers is filled in only now and then."""
    usual = widths.most_common(1)[0][0]
    plain = Counter(len(row) for row in rows if len(row) > usual and all(map(is_data, row)))
    return max((width for width, count in plain.items() if count > 2), default=usual)


def _may_have_slipped(row: list[str], usual: tuple[bool, ...]) -> bool:
    if len(row) < len(usual):
        return len(row) > 1 and any(usual[len(row) :])
    return _shape(row)[: len(usual)] != usual


def _has_labels_with_blanks(lines: list[str], rows: list[list[str]]) -> bool:
    """Wide gaps then give every row the same cells, and single blanks do not."""
    phrases = [_PHRASE.findall(line) for line in lines]
    if len({len(row) for row in phrases}) > 1 or not all(map(is_reading, phrases)):
        return False
    joined = [one for row in phrases for one in row if " " in one]
    differs = any(len(a) != len(b) for a, b in zip(phrases, rows, strict=True))
    return differs and not any(all(map(is_data, one.split())) for one in joined)


def _column_spans(lines: list[str], width: int) -> list[Span]:
    """Where each column stands, if padding lines them up."""
    found = [[word.span() for word in _WORD.finditer(line.expandtabs())] for line in lines]
    if any(len(row) != width for row in found) or not any("  " in line for line in lines):
        return []
    columns = zip(*found, strict=True)
    spans = [(min(a for a, _ in column), max(b for _, b in column)) for column in columns]
    return spans if all(spans[k][1] < spans[k + 1][0] for k in range(width - 1)) else []


def _place(line: str, pattern: re.Pattern[str], spans: list[Span]) -> list[str] | None:
    """Each piece in the one column that it stands over, or None if some piece has none."""
    cells = [""] * len(spans)
    for piece in pattern.finditer(line.expandtabs()):
        under = [k for k, (a, b) in enumerate(spans) if piece.start() < b and a < piece.end()]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = piece[0].strip('"')
    return cells


def _header(line: str, reading: list[str], spans: list[Span]) -> list[str]:
    bare = line.lstrip("#% \t")
    placed = _place(bare.rjust(len(line)), _PHRASE, spans)
    if placed and sum(map(bool, placed)) > 1:
        return placed
    unmatched = _PHRASE.findall(bare) if "  " in bare.strip() else words(bare)
    return split_names(line, len(reading)) or _share_out(line, reading) or unmatched


def _share_out(line: str, reading: list[str]) -> list[str] | None:
    """A date with its time may have two names, and a unit after its number none."""
    shares = [2 if " " in cell and is_data(cell) else 1 for cell in reading]
    for k in range(1, len(reading)):
        if is_data(reading[k - 1]) and WITH_UNIT.fullmatch(f"1 {reading[k]}"):
            shares[k] = 0
    if (names := split_names(line, sum(shares))) is None:
        return None
    return [" ".join(names.pop(0) for _ in range(share)) for share in shares]
