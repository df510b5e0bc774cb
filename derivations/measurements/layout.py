"""Where the table stands in a sheet, and what its columns are called."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from derivations.measurements.cells import Cell, is_data, is_number, text_of
from derivations.measurements.headers import is_unit, time_likeness, with_unit
from derivations.measurements.sheets import Sheet
from derivations.measurements.turning import lists_times, spells_times, spelt_time, turn
from derivations.measurements.units import duration, time_unit
from derivations.quantities.files import InputError

_SAMPLE = 3000
_CAMPBELL = ["TS", "RN"]  # how that make of logger begins its row of units
Row = list[Cell]


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    start: int
    """The first row below the header."""
    data: list[int]
    """The columns, from 0, that hold numbers or times."""
    headers: dict[int, str]
    """For every column; empty text where it has no header."""
    titles: list[Row] = field(default_factory=list)
    """The rows above the header, nearest first."""
    loose_header: str = ""
    """A header whose words cannot be matched to the columns."""

    def cells(self, column: int, limit: int | None = None) -> list[Cell]:
        rows = self.sheet.rows[self.start : self.start + limit if limit else None]
        return [row[column] if column < len(row) else "" for row in rows]

    def head(self, column: int) -> list[Cell]:
        """Its first cells that are not empty."""
        return [one for one in self.cells(column, _SAMPLE) if one != ""]

    def titles_over(self, column: int) -> list[str]:
        """One for each row of titles. A merged cell has its text at the left."""
        return [(_texts(row, range(column + 1), True) or [""])[-1] for row in self.titles]

    def described(self, column: int) -> str:
        return f"{column + 1} {self.headers[column]!r}" if self.headers[column] else f"{column + 1}"

    def listed(self, columns: list[int] | None = None) -> str:
        columns = columns or self.data
        return ", ".join(map(self.described, columns[:50])) + (", …" if columns[50:] else "")


def cell(row: Row, column: int) -> Cell:
    return row[column] if column < len(row) else ""


def is_entry(one: Cell) -> bool:
    return one != "" and (is_data(one) or duration(str(one)) is not None)


def find_table(sheet: Sheet, least: int, may_turn: bool = True) -> Layout:
    """`least` is the number of columns that the table must have."""
    rows = sheet.rows[:_SAMPLE]
    filled = [[k for k, one in enumerate(row) if is_entry(one)] for row in rows]
    columns, main = _data_columns(filled, least)
    first = _first_data_row(rows, filled, main, least)
    columns = [k for k in columns if any(k in found for found in filled[first:])]
    if may_turn and (place := _row_of_times(sheet, rows[: first + 1], columns)) is not None:
        return find_table(turn(sheet, place), least, may_turn=False)
    width = range(max(map(len, rows[max(first - 3, 0) :])))
    rows[:first] = _without_echoes(rows[:first])
    above = [k for k in range(first) if any(one != "" for one in rows[k])]
    base = _header_row(rows, above, main)
    if base is None:
        repeated = _names_in_rows(rows[first:], columns)
        return Layout(sheet, first, columns, dict.fromkeys(width, "") | repeated)
    if sheet.delimiter != " " and _has_row_names(rows[base], rows[first:]):
        rows[base] = ["", *rows[base]]
    _check_commas(sheet.delimiter, rows[base], rows[first:])
    titles = [rows[k] for k in reversed(above) if base - 5 < k < base]
    names = [text_of(one).lstrip("# ") for one in rows[base]]
    if sheet.delimiter == " " and len(names) != len(rows[first]):
        line = " ".join(names)
        if not (names := _regroup(line, rows[first])):
            return Layout(sheet, base + 1, columns, dict.fromkeys(width, ""), [], line)
    headers = dict.fromkeys(width, "") | dict(enumerate(names))
    for k in columns:  # a cell merged downwards has its text in the upper row
        if not headers[k] and base - 1 in above and len(_texts(rows[base - 1], width)) > 1:
            headers[k] = text_of(cell(rows[base - 1], k))
    start = base + 1
    for k in (k for k in above if k > base):
        if rows[k - 1][:2] == _CAMPBELL:  # "Min" below the units is a minimum
            start = k + 1
            break
        if _is_unit_row(rows[k], main):
            headers = {j: with_unit(one, text_of(cell(rows[k], j))) for j, one in headers.items()}
        elif _is_subheader(rows[k], headers, main):
            titles.insert(0, list(headers.values()))
            headers = {j: text_of(cell(rows[k], j)) or one for j, one in headers.items()}
        else:
            break
        start = k + 1
    if _numbers_columns(rows[first : first + 2]):
        start = first + 1
    return Layout(sheet, start, columns, headers, titles)


def _has_row_names(header: Row, data: list[Row]) -> bool:
    """R numbers the rows in a first column, for which the header has no place."""
    rows = [row for row in data if any(row)]
    is_counted = all(
        len(row) == len(header) + 1 and row[0] == str(k) for k, row in enumerate(rows, 1)
    )
    return is_counted and any("." in str(one) for row in rows for one in row)


def _numbers_columns(rows: list[Row]) -> bool:
    """A form may have 1, 2, 3 under its headers, and then the row of the time 0."""
    texts = [text_of(one) for one in rows[0] if one != ""]
    is_counted = len(texts) > 1 and texts == [str(k + 1) for k in range(len(texts))]
    return is_counted and text_of(cell(rows[-1], 0)) == "0"


def _without_echoes(rows: list[Row]) -> list[Row]:
    """A cell merged downwards repeats its text, which would hide a row of units beside it."""
    found = rows[:1]
    for upper, row in pairwise(rows):
        own = ["" if one == cell(upper, k) else one for k, one in enumerate(row)]
        texts = _texts(own, range(len(own)))
        found.append(own if texts and all(map(is_unit, texts)) else row)
    return found


def _data_columns(filled: list[list[int]], least: int) -> tuple[list[int], list[int]]:
    """Those that hold data at all, and the main ones, which hold it in many rows."""
    counts = Counter(k for columns in filled if len(columns) >= least for k in columns)
    most = max(counts.values(), default=0)
    columns = sorted(k for k, count in counts.items() if count >= max(2, most / 50))
    if len(columns) < least:
        hint = "; for readings without times, give --interval" if sum(map(bool, filled)) > 3 else ""
        raise InputError(f"it has no {'two columns' if least > 1 else 'column'} of numbers{hint}")
    return columns, [k for k in columns if counts[k] > most / 3]


def _first_data_row(rows: list[Row], filled: list[list[int]], main: list[int], least: int) -> int:
    """A preamble has numbers too, but hardly in the table's first column and in several rows."""
    is_row = [main[0] in found and len(found) >= min(2, max(least, len(main))) for found in filled]
    used = [k for k, row in enumerate(rows) if any(one != "" for one in row)]
    for place, k in enumerate(used):
        is_followed = any(is_row[j] for j in used[place + 1 : place + 3])
        if is_row[k] and is_followed and not _names_time(rows[k], main):
            return k
    return is_row.index(True) if any(is_row) else used[0]


def _texts(row: Row, columns: range | list[int], numbers: bool = False) -> list[str]:
    cells = (cell(row, k) for k in columns)
    return [text_of(one) for one in cells if one != "" and (numbers or not is_data(one))]


def _names_time(row: Row, main: list[int]) -> bool:
    return any(time_likeness(one) > 1 and not is_entry(one) for one in _texts(row, main))


def _header_row(rows: list[Row], above: list[int], main: list[int]) -> int | None:
    """The lowest row of names. A row of units is one only if there is no other."""
    for upper, k in pairwise(above):
        if rows[k][:2] == _CAMPBELL:
            return upper
    found = [k for k in above if _is_header(rows[k], main)]
    if (
        len(found) > 2
        and _is_unit_row(rows[found[-2]], main)
        and not _names_time(rows[found[-1]], main)
    ):
        found.pop()  # a logger's third row, such as "Smp, Avg"
    while len(found) > 1 and _is_unit_row(rows[found[-1]], main):
        if above.index(found[-1]) - above.index(found[-2]) > 1:
            break
        found.pop()
    # Over a wide table there may be two words only: "Time" and one merged cell.
    sparse = [
        k for k in above[-3:] if _names_time(rows[k], main) and len(_texts(rows[k], main)) > 1
    ]
    # pandas leaves the place above its index empty.
    indexed = [
        k
        for k in above[-1:]
        if cell(rows[k], main[0]) == "" and main[1:] and _texts(rows[k], main[-1:])
    ]
    return next((one[-1] for one in (found, sparse, indexed) if one), None)


def _is_header(row: Row, main: list[int]) -> bool:
    """It has words over half of the main columns, or the time and then runs named by numbers."""
    texts = _texts(row, main)
    if len(texts) >= max(min(2, len(main)), len(main) / 2):
        return any(map(str.isalpha, "".join(texts)))
    is_full = len(_texts(row, main, True)) >= len(main) - 1
    is_setting = len(main) == 2 and (not is_number(cell(row, main[1])) or ":" in "".join(texts))
    is_alone = len(main) == 2 and len(_texts(row, range(len(row)), True)) == 1
    is_short = is_alone and len("".join(texts).split()) < 3
    return is_full and _names_time(row, main) and (is_short or not is_setting)


def _is_unit_row(row: Row, main: list[int]) -> bool:
    """Letters such as C and K are names too, so one has to be a unit beyond doubt."""
    texts = _texts(row, main)
    if texts[:2] == _CAMPBELL:
        return True
    known = [one for one in texts if is_unit(one) or re.fullmatch(r"[(\[].*[)\]]", one)]
    has_time = any(map(time_unit, known))
    is_sure = has_time or any(len(one) > 1 or one in "g%" for one in known)
    enough = len(texts) * 2 / 3 if has_time else len(texts)
    return is_sure and len(known) >= enough and len(texts) >= len(_texts(row, main, True)) - 1


def _is_subheader(row: Row, headers: dict[int, str], main: list[int]) -> bool:
    """It names the columns under a merged cell."""
    merged = [k for k in main[1:] if headers[k] in ("", headers[k - 1])]
    is_first = cell(row, main[0]) == "" or is_unit(text_of(cell(row, main[0])))
    return is_first and any(cell(row, k) != "" for k in merged)


def _regroup(line: str, data: Row) -> list[str]:
    """Where blanks part the words too, each name may still end in its bracketed unit."""
    names = re.findall(r"[^()\[\]]+[(\[][^()\[\]]*[)\]]|[^()\[\]]+$", line)
    if len(names) == len(data):
        return [one.strip() for one in names]
    is_from_r = len(line.split()) == len(data) - 1 and data[0] == "1"
    return ["", *line.split()] if is_from_r else []


def _check_commas(delimiter: str, header: Row, data: list[Row]) -> None:
    if delimiter == "," and any(is_number(one) for row in data for one in row[len(header) :]):
        raise InputError(
            "some rows have more numbers than the header has names, so commas seem to separate "
            "both columns and decimals; save it with semicolons or tabs"
        )


def _row_of_times(sheet: Sheet, rows: list[Row], columns: list[int]) -> int | None:
    """Where the times run along a row. `rows` end with the first row of data."""
    for place, row in list(enumerate(rows))[-2:]:
        if not spells_times(row):
            continue
        # Over a first column of numbers, the others may be named after their treatments.
        start = next(filter(None, map(spelt_time, row[1:])))
        is_plain = duration(start) == 0 and not any(map(_names_time_alone, row))
        if is_plain or spelt_time(cell(row, columns[0])):
            return place
    label = text_of(cell(rows[-1], columns[0] - 1)) if columns[0] else ""
    is_wide = len(columns) > 3 and len(sheet.rows) - len(rows) < len(columns)
    if (is_wide and time_likeness(label) > 1) or lists_times(rows[-1]):
        return len(rows) - 1
    return None


def _names_time_alone(one: Cell) -> bool:
    """Beside such a header, "0 min" and "10 min" name treatments, such as times of blanching."""
    return not spelt_time(one) and time_likeness(text_of(one)) > 1


def _names_in_rows(data: list[Row], columns: list[int]) -> dict[int, str]:
    """Names that every line repeats before its numbers, as in "Time: 5 s  Temp: 21.5"."""
    names = {}
    for k in filter(None, columns):
        before = {text_of(cell(row, k - 1)) for row in data[:3]}
        if len(before) == 1 and (name := before.pop()).endswith((":", "=")):
            names[k] = name.rstrip(":= ")
    return names
