"""Text as rows of cells."""

import csv
import io
import re
from collections.abc import Sequence

from derivations.measurements.blanks import BLANKS, split_at_blanks, split_names
from derivations.measurements.cells import is_data
from derivations.measurements.headers import familiar_words
from derivations.measurements.limits import check_size
from derivations.measurements.readings import count_readings, is_reading
from derivations.measurements.remarks import Remarks, first_few
from derivations.measurements.separators import find_separator, split_line, unwrap_cell
from derivations.measurements.serial import separate_stamps, split_named_values

Rows = list[list[str]]

_HEAD = 200
_DECLARATION = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_RULE = re.compile(r"^(?=[^\n]*(?:---|===|-:?\s?\||[─═]))[-=+|: \t\u2500-\u257f]+$", re.MULTILINE)
_COMMENTED_READING = re.compile(r"[ \t]*(?:#|%|//)[ \t]*[+-]?\.?\d")


def split_text(text: str, remarks: Remarks) -> tuple[Rows, Sequence[int], str]:
    """The rows, the line in which each ends, and the separator."""
    check_size(rows=text.count("\n"))
    text = separate_stamps(_drop_rules(text))
    if declared := _DECLARATION.match(text):
        text, mark = text[declared.end() :], declared[1]
    else:
        mark, repair = find_separator(text, remarks)
        is_table = count_readings(split_line(one, mark) for one in text[:5000].split("\n")) > 2
        if not is_table and (named := split_named_values(text, remarks)):
            return *named, ""
        if repair:
            text = "\n".join(map(repair, text.split("\n")))
    _check_cells(text, mark)
    text, comments = _take_out_comments(text, remarks)
    rows, lines = _split(text, mark, remarks)
    check_size(columns=max(map(len, rows), default=0))
    if comments:
        rows = [comments.get(line, row) for line, row in zip(lines, rows, strict=True)]
    if any(unwrap_cell(cell) != cell for row in rows[:_HEAD] for cell in row):
        rows = [list(map(unwrap_cell, row)) for row in rows]
    if mark != BLANKS:
        rows = _mend_rows(rows, mark, remarks)
    return rows, lines, mark


def _drop_rules(text: str) -> str:
    """The lines that Markdown and terminals draw around a table."""
    if re.search("---|===|-:? ?[|]|[─═]", text[:20_000]):
        return _RULE.sub("", text).replace("│", "|").replace("┃", "|")
    return text


def _check_cells(text: str, mark: str) -> None:
    """Before any cell is made, since each takes tens of bytes."""
    if mark != BLANKS:
        check_size(cells=text.count(mark) + text.count("\n"))
        return
    step = 1_000_000
    check_size(cells=sum(len(text[k : k + step].split()) for k in range(0, len(text), step)))


def _take_out_comments(text: str, remarks: Remarks) -> tuple[str, dict[int, list[str]]]:
    """Readings that were struck out with a comment sign, each as one cell, by line."""
    if not any(sign in text for sign in ("#", "%", "//")):
        return text, {}
    lines = text.split("\n")
    found = [k for k, line in enumerate(lines) if _COMMENTED_READING.match(line)]
    # Where most lines begin so, #1 and #2 are the names of samples.
    if not found or len(found) > sum(map(bool, lines)) / 2:
        return text, {}
    comments = {k + 1: [lines[k].strip()] for k in found}
    for k in found:
        lines[k] = ""
    remarks.notes.append(f"comments were passed over: row {first_few(comments)}")
    return "\n".join(lines), comments


def _split(text: str, mark: str, remarks: Remarks) -> tuple[Rows, Sequence[int]]:
    if mark not in (BLANKS, "\t"):
        text = text.replace("\t", " ")
    if mark != BLANKS and '"' in text and (quoted := _split_quoted(text, mark)):
        return quoted
    lines = text.split("\n")
    if mark == BLANKS:
        rows = split_at_blanks(lines, remarks)
    elif '"' in text:
        rows = [split_line(line, mark) for line in lines]
    else:
        rows = [[cell.strip() for cell in line.split(mark)] for line in lines]
    return rows, range(1, len(rows) + 1)


def _split_quoted(text: str, mark: str) -> tuple[Rows, list[int]] | None:
    """A quoted cell may hold line ends. None if a stray quotation mark swallows readings."""
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    rows: Rows = []
    lines = [0]
    try:
        for row in reader:
            if reader.line_num > lines[-1] + 1 and _holds_readings(row, mark):
                return None
            lines.append(reader.line_num)
            rows.append([cell.strip() for cell in row])
    except csv.Error:
        return None
    return rows, lines[1:]


def _holds_readings(row: list[str], mark: str) -> bool:
    inner = (line for cell in row if "\n" in cell for line in cell.split("\n"))
    return any(is_reading(line.split(mark), 1) and mark in line for line in inner)


def _mend_rows(rows: Rows, mark: str, remarks: Remarks) -> Rows:
    """What was typed by hand may be separated otherwise than the rest."""
    head = [k for k, row in enumerate(rows[:_HEAD]) if any(row)]
    first = next((place for place, k in enumerate(head) if is_reading(rows[k])), 0)
    if first == 0:
        return rows
    header, body = rows[head[first - 1]], [rows[k] for k in head[first:] if is_reading(rows[k])]
    if mark == "\t" and _is_padded_with_tabs(header, body):
        remarks.notes.append("several tabs in a row were taken as one")
        return [[cell for cell in row if cell] for row in rows]
    width = len(body[0])
    # A title may have as many words as there are columns, but hardly begins with the time.
    if len(header) == 1 and (names := split_names(header[0], width)):
        name = names[0].casefold().replace("_", " ")
        if re.match(r"t\b", name) or familiar_words(name):
            rows[head[first - 1]] = names
    return [_split_at_gaps(row, width) if len(row) == 1 else row for row in rows]


def _split_at_gaps(row: list[str], width: int) -> list[str]:
    """In a row that was added by hand, blanks may stand for the separator."""
    cells = row[0].split(maxsplit=width)
    return cells if len(cells) == width and all(map(is_data, cells)) else row


def _is_padded_with_tabs(header: list[str], body: Rows) -> bool:
    """Every row has a cell for each name, but not under it."""
    places = {tuple(k for k, cell in enumerate(row) if cell) for row in [header, *body]}
    from_the_margin = all(one[0] == 0 for one in places)
    return len(places) > 1 and len(set(map(len, places))) == 1 and from_the_margin
