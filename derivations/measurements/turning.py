"""A table whose times run along a row, turned so that they run down a column."""

import re
from dataclasses import replace
from itertools import pairwise, zip_longest

from derivations.measurements.cells import Cell, is_data, is_number, numbers, text_of
from derivations.measurements.headers import time_likeness
from derivations.measurements.limits import check_size
from derivations.measurements.sheets import Sheet
from derivations.measurements.units import duration
from derivations.quantities.files import InputError

_UNIT_FIRST = re.compile(r"([^\W\d]{3,})\s?(\d+)")


def spelt_time(cell: Cell) -> str:
    """A time with its unit, as "15 min" or from "Day 2"; empty if it is none."""
    text = text_of(cell)
    if match := _UNIT_FIRST.fullmatch(text):
        text = f"{match[2]} {match[1]}"
    return "" if duration(text) is None else text


def spells_times(row: list[Cell]) -> bool:
    """Such as "Sample, 0 min, 15 min, 30 min, 1 h"."""
    times = [duration(spelt_time(one)) for one in row[1:] if one != ""]
    spelt = [one for one in times if one is not None]
    return len(spelt) > max(3, len(times) - 3) and spelt == sorted(set(spelt))


def lists_times(row: list[Cell]) -> bool:
    """Such as "Time (min), 0, 15, 30, 60"."""
    label, *cells = [one for one in row if one != ""] or [""]
    if len(cells) < 4 or time_likeness(text_of(label)) < 2 or not all(map(is_number, cells)):
        return False
    times = numbers([cells], "," if "," in "".join(map(str, cells)) else ".", False)[0]
    return times[0] == 0 and all(a < b for a, b in pairwise(times))


def turn(sheet: Sheet, place: int) -> Sheet:
    """`place` is the row of times. Each row becomes the column of the same number."""
    line = sheet.lines[place]
    # Blanks part the labels' words too, and units were gathered by column.
    if sheet.delimiter == " " or sheet.units:
        raise InputError(
            f"the times run along row {line}; transpose the table, so that they run down a column"
        )
    times = sheet.rows[place]
    if spells_times(times):
        first = next(k for k, one in enumerate(times) if k and spelt_time(one))
        times = [*[""] * (first - 1), "Time", *(spelt_time(one) or one for one in times[first:])]
    below = sheet.rows[place + 1 :]
    if not any(is_data(one) for row in below for one in row):
        raise InputError(f"the times run along row {line}, but no readings stand below them")
    rows: list[list[Cell]] = [*[[]] * place, times, *below]
    check_size(columns=len(rows), cells=len(rows) * max(map(len, rows)))
    turned = [list(column) for column in zip_longest(*rows, fillvalue="")]
    note = (
        f"the times run along row {line}, so the table was turned: "
        "its rows are called columns here, and its columns rows"
    )
    return replace(sheet, rows=turned, lines=range(1, len(turned) + 1), notes=[*sheet.notes, note])
