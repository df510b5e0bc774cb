"""What separates the columns of a text, and what has to be taken off its lines first."""

import csv
import re
from collections.abc import Callable
from itertools import pairwise

from derivations.measurements.blanks import BLANKS, words
from derivations.measurements.cells import is_data
from derivations.measurements.readings import count_readings, is_reading
from derivations.measurements.remarks import Remarks

Repair = Callable[[str], str]

# The comma comes last, since a decimal comma splits into numbers too.
_MARKS = ("\t", ";", "|", BLANKS, ",")
ONE_COLUMN = "\t"
_WRAPPED_CELL = re.compile(r"""="(.*)"|'(.*)'|\*\*(.*)\*\*""")
_DECIMAL_COMMA = re.compile(r'"?([+-]?\d{1,15})(?:,\d+)?"?')


def split_line(line: str, mark: str) -> list[str]:
    if mark == BLANKS:
        return words(line)
    if '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
        return [cell.strip() for cell in cells]
    return [cell.strip().strip('"') for cell in line.split(mark)]


def unwrap_cell(cell: str) -> str:
    """From a spreadsheet's ="12", single quotes, or Markdown's bold."""
    match = _WRAPPED_CELL.fullmatch(cell)
    return match[match.lastindex or 0] if match else cell


def find_separator(text: str, remarks: Remarks) -> tuple[str, Repair | None]:
    lines = _sample(text)
    if _is_one_column_with_commas(lines, remarks):
        return ONE_COLUMN, None
    repairs: list[Repair | None] = [None, _drop_line_end, _unwrap_line]
    options: dict[tuple[str, Repair | None], int] = {}
    for repair in repairs:
        repaired = list(map(repair, lines)) if repair else lines
        if repair is None or repaired != lines:
            options |= {(mark, repair): _score(repaired, mark, 2) for mark in _MARKS}
    single = {mark: _score(lines, mark, 1) for mark in (ONE_COLUMN, ";", "|", ",", BLANKS)}
    best = max(options.values())
    # A line or two of a preamble may hold two numbers, though the table has one column.
    if best == 0 or best < single[ONE_COLUMN] / 3:
        return max(single, key=single.__getitem__), None
    mark, repair = next(option for option, score in options.items() if score >= 0.6 * best)
    if mark == BLANKS:
        for other in ("\t", ";", "|", ","):
            if single[other] >= 0.6 * best and _separates_phrases(lines, other):
                return other, None
    return mark, repair


def _separates_phrases(lines: list[str], mark: str) -> bool:
    """As in "27 Feb 2024,61.5", where blanks give two numbers too, but the wrong ones."""
    rows = [[cell for cell in split_line(line, mark) if cell] for line in lines]
    first = next(k for k, row in enumerate([*rows, ["0", "0"]]) if is_reading(row, 1) and row[1:])
    body = [row for row in rows[first:] if is_reading(row, 1)]
    phrases = (parts for row in body for cell in row if len(parts := words(cell)) > 1)
    if not body or any(all(map(is_data, parts)) for parts in phrases):
        return False
    has_header = first > 0 and len(rows[first - 1]) == len(body[0])
    return mark != "," or has_header or _has_loose_comma(",".join(body[0]))


def _sample(text: str) -> list[str]:
    """The first lines, and enough of the later ones to see past a long preamble."""
    lines = [line[:2000] for line in text[:300_000].split("\n") if line.strip()]
    return lines[:100] + lines[100 :: 1 + len(lines) // 300]


def _score(lines: list[str], mark: str, least: int) -> int:
    if mark not in (BLANKS, ONE_COLUMN):
        lines = [line for line in lines if mark in line]
    rows = [list(map(unwrap_cell, split_line(line, mark))) for line in lines]
    if mark == BLANKS:
        # Blanks also pad other separators, and stand inside labels such as "tray 3 at 60 C".
        pairs = zip(lines, rows, strict=True)
        rows = [row for line, row in pairs if not _is_separated_by_commas(line)]
    return count_readings((row for row in rows if "," not in row), least)


def _is_separated_by_commas(line: str) -> bool:
    return _has_loose_comma(line) and is_reading(split_line(line, ","))


def _has_loose_comma(line: str) -> bool:
    """One that is neither in a number nor in quotation marks."""
    return any("," in one and f'"{one}"' not in line and not is_data(one) for one in words(line))


def _drop_line_end(line: str) -> str:
    """A logger may end each line in a mark other than its separator."""
    return line.rstrip(",; \t")


def _unwrap_line(line: str) -> str:
    """A spreadsheet that took each line for one cell saves it in quotation marks."""
    bare = _drop_line_end(line)
    if len(bare) > 1 and bare[0] == bare[-1] == '"' and '"' not in bare[1:-1].replace('""', ""):
        return bare[1:-1].replace('""', '"')
    return bare


def _is_name_and_unit(header: str, found: list[re.Match[str]]) -> bool:
    """A header such as "Mass, g" is one name, if neither half of the lines could be a time."""
    halves = [[int(part) for part in re.findall(r"\d{1,15}", one[0])] for one in found]
    columns = ([one[0] for one in halves], [one[-1] for one in halves])
    could_be_time = any(column == sorted(column) for column in columns)
    return bool(re.fullmatch(r"[^,]+, (?:[mk]?g|[гк]г?|°\w|%)\s*", header)) and not could_be_time


def _is_one_column_with_commas(lines: list[str], remarks: Remarks) -> bool:
    """Lines such as 12,5 are one number or two. A header with one name may tell."""
    matches = [_DECIMAL_COMMA.fullmatch(line.strip()) for line in lines]
    first = next((k for k, match in enumerate(matches) if match), 0)
    found = [match for match in matches if match]
    if first == 0 or len(found) < 0.8 * (len(lines) - first):
        return False
    if "," in lines[first - 1] and not _is_name_and_unit(lines[first - 1], found):
        return False
    if not any("," in match[0] for match in found):
        return False
    rises = all(int(a[1]) < int(b[1]) for a, b in pairwise(found))
    if rises and all("," in match[0] and '"' not in match[0] for match in found):
        remarks.warnings.append(
            f"{found[0][0]} was read as two columns, though the line above has one name; "
            "if the comma marks decimals, save the file with points"
        )
        return False
    remarks.notes.append("the file was read as one column, with commas inside its numbers")
    return True
