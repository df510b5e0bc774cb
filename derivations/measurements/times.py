"""The time of each row, in seconds, from however many columns hold it."""

import datetime
import re
from collections.abc import Sequence

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import Cell, fill_down, is_clock, is_number, numbers
from derivations.measurements.clocks import (
    DAY,
    HOUR,
    Stamps,
    add_dates,
    date_and_clock,
    read_clocks,
    unwind,
)
from derivations.measurements.columns import Pair, calendar_part, holds_clocks, holds_dates
from derivations.measurements.headers import name_and_unit, time_unit_in
from derivations.measurements.layout import Layout
from derivations.measurements.record import Request
from derivations.measurements.units import SECONDS_IN, duration, time_unit
from derivations.measurements.words import has, words_in
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

_SERIAL_ZERO, _EPOCH = (
    datetime.date(1899, 12, 30).toordinal(),
    datetime.date(1970, 1, 1).toordinal(),
)
Size = tuple[str, float]


def read_stamps(layout: Layout, pair: Pair, found: Array, request: Request) -> Stamps:
    """`found` is the time column as plain numbers."""
    assert pair.time is not None
    header = layout.headers[pair.time]
    stated = time_unit(layout.sheet.units.get(pair.time, "")) or _stated_unit(layout, pair.time)
    given = time_unit(request.time_unit or "")
    if holds_clocks(layout, pair.time):
        stamps = _from_clocks(layout, pair, pair.time, given or stated)
        return _with_unused_dates(stamps, layout, pair)
    stamps = _from_calendar(layout, pair, pair.time, found) or _from_numbers(
        layout, pair.time, found, given or stated
    )
    _with_unused_dates(stamps, layout, pair)
    if given and stated and given != stated:
        stamps.warnings.append(f"--time-unit {given[0]} overrules the {stated[0]} of {header!r}")
    return stamps


def _with_unused_dates(stamps: Stamps, layout: Layout, pair: Pair) -> Stamps:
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
            _date_text(one) or str(one).partition(" ")[0]
            for one in found
            if ":" not in str(one) or _date_text(one)
        }
    )
    if (count - 2) * DAY <= np.ptp(times):
        return []
    return [
        f"column {layout.described(column)} has {count} dates, but the times span only "
        f"{np.ptp(times) / HOUR:.3g} h; see --time and --time-unit, and write dates like 2024-12-31"
    ]


def _stated_unit(layout: Layout, column: int) -> Size | None:
    if layout.loose_header:
        found = {time_unit(one) for one in words_in(layout.loose_header) if one != "час"} - {None}
        return found.pop() if len(found) == 1 else None
    above = [title for title in layout.titles_over(column)[:1] if has(title, words.TIME)]
    is_bare = not layout.headers[column] or len("".join(above).split()) < 4
    return time_unit_in(layout.headers[column]) or time_unit_in("".join(above) if is_bare else "")


def _from_numbers(layout: Layout, column: int, found: Array, unit: Size | None) -> Stamps:
    header, cells = layout.headers[column], layout.cells(column)
    sizes, parts = np.full(found.size, unit[1] if unit else np.nan), []
    beside = layout.head(column + 1)
    if beside and sum(bool(time_unit(str(one))) for one in beside) > 0.8 * len(beside):
        own = [time_unit(str(one)) or unit for one in fill_down(layout.cells(column + 1))]
        sizes, parts = np.array([one[1] if one else np.nan for one in own]), [column + 1]
        unit = next(filter(None, own))
    spelt = {k: duration(str(cells[k])) for k in np.flatnonzero(np.isnan(found)).tolist()}
    written = {k: one for k, one in spelt.items() if one is not None}
    if unit is None and written and not np.any(np.nan_to_num(found)):
        unit, sizes = ("s", 1.0), np.ones(found.size)
    stamps = Stamps(found * sizes, "elapsed", unit[0], unit[0]) if unit else _guess(header, found)
    stamps.seconds[list(written)] = list(written.values())
    stamps.parts = parts
    if has(header, words.INCREMENT) and stamps.form == "elapsed":
        stamps.form = "increments"
    return stamps


def _guess(header: str, found: Array) -> Stamps:
    """For numbers with no unit."""
    known = found[np.isfinite(found)]
    middle = np.median(known) if known.size else 0
    for name, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)):
        if 9e8 < middle * size < 4e9:
            note = f"the times were read as {name} since 1970; if not, give --time-unit"
            return Stamps(found * size + DAY * _EPOCH, "dated", "s", f"epoch {name}", notes=[note])
    step = np.median(np.abs(np.diff(known))) if known.size > 1 else 1
    is_date = has(header, words.DATE)
    if 30000 < middle < 60000 and (is_date or step < 0.09):
        doubt = "the times were read as a spreadsheet's dates, in days; if not, give --time-unit"
        seconds = np.round(found * DAY, 3) + DAY * _SERIAL_ZERO
        return Stamps(seconds, "dated", "d", "serial date", warnings=[doubt])
    if is_date and 19000101 < middle < 21000101:
        stamps = Stamps(found * 0, "dated", "d", "date")
        add_dates(stamps, [_date_text(one) for one in found.tolist()])
        return stamps
    if unknown := name_and_unit(header)[1]:
        raise InputError(f"{unknown!r} in {header!r} is no known unit of time; give --time-unit")
    doubt = "the time has no unit, and was taken in seconds; give --time-unit s, min, h or d"
    return Stamps(found.copy(), "elapsed", "s", "", warnings=[doubt])


def _date_text(cell: Cell) -> str:
    """A cell of a column of dates, which may be a serial date or a number like 20240301."""
    if not is_number(cell):
        return date_and_clock(cell, HOUR)[0]
    number = numbers([[cell]], ".", False)[0][0]
    if 30000 < number < 60000:
        return str(datetime.date.fromordinal(int(number) + _SERIAL_ZERO))
    text = f"{number:.0f}"
    return f"{text[:4]}-{text[4:6]}-{text[6:]}" if len(text) == 8 else ""


def _numbers_of(layout: Layout, column: int) -> Array:
    return numbers([fill_down(layout.cells(column))], None, layout.sheet.delimiter == ";")[0]


def _dates_beside(layout: Layout, pair: Pair, time: int) -> tuple[list[str], list[int]]:
    """Each row's date, from a column of dates, from year, month and day, or from a day's number."""
    free = [k for k in pair.block if k not in (time, pair.value) and layout.head(k)]
    free.sort(key=lambda k: abs(k - time))
    for k in free:
        may_be = has(layout.headers[k], words.DATE) or holds_clocks(layout, k)
        if may_be and any(map(_date_text, layout.head(k)[:3])):
            cells = fill_down(layout.cells(k))
            texts = {one: _date_text(one) for one in set(cells)}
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


def _from_clocks(layout: Layout, pair: Pair, column: int, unit: Size | None) -> Stamps:
    if holds_dates(layout, column):
        near = [k for k in (column + 1, column - 1) if k in pair.block and k in layout.data]
        hours = [k for k in near if holds_clocks(layout, k) and not holds_dates(layout, k)]
        if hours and not has(layout.headers[hours[0]], words.ELAPSED):
            stamps = _from_clocks(layout, pair, hours[0], None)
            stamps.parts = hours
            return stamps
    header, cells = layout.headers[column], layout.cells(column)
    is_elapsed = has(header, words.ELAPSED)
    dates, parts = ([], []) if is_elapsed else _dates_beside(layout, pair, column)
    is_late = bool(re.match(r"0?[1-9]", str(layout.head(column)[0])))
    is_daytime = len(set(dates) - {""}) > (0 if is_late else 1) or has(header, words.CLOCK_TIME)
    stamps = read_clocks(
        _join_halves(layout, column, cells), unit[1] if unit else HOUR if is_daytime else None
    )
    known = stamps.seconds[np.isfinite(stamps.seconds)]
    is_stopwatch = known[0] == 0 and np.all(np.diff(known) > 0) and len(set(dates) - {""}) < 3
    if stamps.form == "time of day" and len(set(dates) - {""}) > 1 and not is_stopwatch:
        add_dates(stamps, dates)
        stamps.parts = parts
    return stamps


def _join_halves(layout: Layout, column: int, cells: list[Cell]) -> Sequence[Cell]:
    """AM and PM may have a column of their own."""
    if {str(one).upper() for one in layout.head(column + 1)} not in ({"AM"}, {"PM"}, {"AM", "PM"}):
        return cells
    halves = fill_down(layout.cells(column + 1))
    return [f"{a} {b}" if is_clock(a) else a for a, b in zip(cells, halves, strict=True)]


def _from_calendar(layout: Layout, pair: Pair, column: int, found: Array) -> Stamps | None:
    """From columns such as Day, Hour and Minute, or from dates and the hour of each."""
    sizes = {k: calendar_part(layout.headers[k]) for k in layout.data if k in pair.block}
    parts = {k: size for k, size in sizes.items() if size and size < DAY and k != pair.value}
    dates, dated_by = _dates_beside(layout, pair, column)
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


def run_times(
    stamps: Stamps, rows: Array, lines: Array, notes: list[str], warnings: list[str]
) -> tuple[Array, float]:
    """The times of one run's rows, and what was subtracted from them."""
    seconds = stamps.seconds[rows]
    is_constant = seconds.size > 3 and np.ptp(seconds[1:]) == 0 and seconds[1] > 0
    if stamps.form in ("elapsed", "increments"):
        if is_constant or (stamps.form == "increments" and np.any(np.diff(seconds) <= 0)):
            warnings.append("the times were taken as steps from row to row, and added up")
            return np.cumsum(seconds) - seconds[0], 0.0
        return seconds, 0.0
    if stamps.form == "time of day":
        seconds = unwind(seconds, lines, stamps, notes, warnings)
    notes.append("time is counted from the earliest clock time")
    return seconds - seconds.min(), float(seconds.min())
