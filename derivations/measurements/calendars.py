"""Dates that stand in columns of their own, beside the time."""

import datetime

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import Cell, fill_down, is_number, numbers
from derivations.measurements.clocks import DAY, HOUR, Stamps, add_dates, date_and_clock
from derivations.measurements.columns import (
    Pair,
    calendar_part,
    holds_clocks,
    holds_dates,
    split_time,
)
from derivations.measurements.headers import time_unit_in
from derivations.measurements.layout import Layout
from derivations.measurements.turning import spelt_time
from derivations.measurements.units import SECONDS_IN
from derivations.measurements.words import has
from derivations.numerics.arguments import Array

SERIAL_ZERO = datetime.date(1899, 12, 30).toordinal()


def with_unused_dates(stamps: Stamps, layout: Layout, pair: Pair) -> Stamps:
    """Note a column of dates that did not go into the times, for each run to be held against."""
    if stamps.form != "dated":
        others = (k for k in pair.block if k not in (pair.time, pair.value))
        stamps.unused_dates = next((k for k in others if _names_days(layout, k)), None)
    return stamps


def _names_days(layout: Layout, column: int) -> bool:
    header = layout.headers[column]
    is_weekday = calendar_part(header) == DAY and column not in layout.data
    return is_weekday or has(header, words.DATE - {"data"}) or holds_dates(layout, column)


def check_dates(layout: Layout, column: int, rows: Array, times: Array) -> list[str]:
    """Readings on n dates span n − 2 days at the least."""
    cells = fill_down(layout.cells(column))
    found = {cells[k] for k in rows.tolist()}
    count = len(
        {
            date_text(one) or str(one).partition(" ")[0]
            for one in found
            if ":" not in str(one) or date_text(one)
        }
    )
    if (count - 2) * DAY <= np.ptp(times):
        return []
    return [
        f"column {layout.described(column)} has {count} dates, but the times span only "
        f"{np.ptp(times) / HOUR:.3g} h; see --time and --time-unit, and write dates like 2024-12-31"
    ]


def date_text(cell: Cell) -> str:
    """A cell of a column of dates, which may be a serial date or a number like 20240301."""
    if not is_number(cell):
        return date_and_clock(cell, HOUR)[0]
    number = numbers([[cell]], ".", False)[0][0]
    if 30000 < number < 60000:
        return str(datetime.date.fromordinal(int(number) + SERIAL_ZERO))
    text = f"{number:.0f}"
    return f"{text[:4]}-{text[4:6]}-{text[6:]}" if len(text) == 8 else ""


def _numbers_of(layout: Layout, column: int) -> Array:
    cells = fill_down(layout.cells(column))
    if column not in layout.data:  # "Day 2"
        cells = [spelt_time(one).partition(" ")[0] or one for one in cells]
    return numbers([cells], None, layout.sheet.delimiter == ";")[0]


def dates_beside(layout: Layout, pair: Pair, time: int) -> tuple[list[str], list[int]]:
    """Each row's date, from a column of dates, from year, month and day, or from a day's number."""
    free = [k for k in pair.block if k not in (time, pair.value) and layout.head(k)]
    free.sort(key=lambda k: abs(k - time))
    for k in free:
        may_be = has(layout.headers[k], words.DATE) or holds_clocks(layout, k)
        if may_be and any(map(date_text, layout.head(k)[:3])):
            cells = fill_down(layout.cells(k))
            texts = {one: date_text(one) for one in set(cells)}
            return [texts[one] for one in cells], [k]
    day = [k for k in (time, *free) if calendar_part(layout.headers[k]) == DAY][:1]
    year, month = (
        [k for k in free if has(layout.headers[k], one)][:1] for one in (words.YEAR, words.MONTH)
    )
    if not day or (day == [time] and not month):
        return [], []
    days = _numbers_of(layout, day[0])
    if not month:
        first = datetime.date(2001, 1, 1)
        return [str(first + datetime.timedelta(one)) if 0 <= one < 1e5 else "" for one in days], day
    years = _numbers_of(layout, year[0]) if year else np.full(days.size, 2001)
    dates = [
        f"{y % 100 + 2000:.0f}-{m}-{d:.0f}".replace(".0-", "-") if y + d == y + d else ""
        for y, m, d in zip(years, fill_down(layout.cells(month[0])), days, strict=True)
    ]
    return dates, [k for k in day + month + year if k != time]


def from_calendar(layout: Layout, pair: Pair, column: int, found: Array) -> Stamps | None:
    """From columns such as Day, Hour and Minute, or from dates and the hour of each."""
    sizes = {k: calendar_part(layout.headers[k]) for k in layout.data if k in pair.block}
    sizes |= split_time(layout, pair.block)
    parts = {k: size for k, size in sizes.items() if size and size < DAY and k != pair.value}
    dates, dated_by = dates_beside(layout, pair, column)
    is_dated = len(set(dates) - {""}) > 1
    known = found[np.isfinite(found)]
    if not known.size:
        return None
    if not sizes[column]:
        # A workbook holds a time of day as a fraction of the day.
        is_fraction = (
            known.min() > 0 and known.max() < 1 and not time_unit_in(layout.headers[column])
        )
        if not (is_dated and is_fraction):
            return None
        seconds, parts = np.round(found * DAY, 3), {}
    else:
        amounts = {k: _numbers_of(layout, k) * size for k, size in parts.items()}
        larger = {HOUR: DAY, 60: HOUR, 1: 60, 0.001: 1}
        largest = max(parts.values(), default=0) if not is_dated else 0
        if any(
            size != largest and np.any(amounts[k] >= larger.get(size, 0))
            for k, size in parts.items()
        ):
            return None
        seconds = sum(amounts.values(), found * 0)
        if len(parts) > 1 and _agree(*list(amounts.values())[:2]):
            return None
        is_stopwatch = known[0] == 0 and np.nanmax(seconds) < 20 * HOUR and len(dated_by) == 1
        if (
            is_dated
            and parts
            and (HOUR not in parts.values() or (is_stopwatch and holds_dates(layout, dated_by[0])))
        ):
            return None
        if not is_dated and len(parts) < 2:
            return None
    others = [k for k in parts if k != column]
    unit = next(name for name in ("s", "min", "h", "d") if SECONDS_IN[name] >= (sizes[column] or 1))
    stamps = Stamps(seconds, "time of day", unit, unit, leading=HOUR, parts=others)
    if is_dated:
        add_dates(stamps, dates)
        stamps.parts = dated_by + others
    return stamps


def _agree(first: Array, second: Array) -> bool:
    return bool(np.allclose(first, second, rtol=0.02, atol=40, equal_nan=True))
