"""The time of each row, in seconds, from however many columns hold it."""

import datetime
import re
from collections.abc import Sequence

import numpy as np

from derivations.measurements import words
from derivations.measurements.calendars import (
    SERIAL_ZERO,
    date_text,
    dates_beside,
    from_calendar,
    with_unused_dates,
)
from derivations.measurements.cells import Cell, fill_down, is_clock
from derivations.measurements.clocks import DAY, HOUR, Stamps, add_dates, read_clocks, unwind
from derivations.measurements.columns import Pair, holds_clocks, holds_dates
from derivations.measurements.headers import doubt_of_scale, name_and_unit, time_unit_in
from derivations.measurements.layout import Layout
from derivations.measurements.packed import doubt_of_sixtieths, from_packed
from derivations.measurements.record import Request
from derivations.measurements.units import HOUR_AND_MINUTES, duration, time_unit
from derivations.measurements.words import has, words_in
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

_EPOCH = datetime.date(1970, 1, 1).toordinal()
Size = tuple[str, float]


def read_stamps(layout: Layout, pair: Pair, found: Array, request: Request) -> Stamps:
    """`found` is the time column as plain numbers."""
    assert pair.time is not None
    header = layout.headers[pair.time]
    stated = time_unit(layout.sheet.units.get(pair.time, "")) or _stated_unit(layout, pair.time)
    given = time_unit(request.time_unit or "")
    if holds_clocks(layout, pair.time):
        beside = {time_unit(str(one)) for one in layout.head(pair.time + 1)[:3]}
        stated = stated or (beside.pop() if len(beside) == 1 else None)  # as in "2:30 min"
        stamps = _from_clocks(layout, pair, pair.time, given or stated)
        stamps.warnings += _doubt_of_minutes(header, stamps)
        return with_unused_dates(stamps, layout, pair)
    if packed := from_packed(header, found, not given and stated == ("h", HOUR)):
        _join_dates(packed, layout, pair, pair.time)
        return with_unused_dates(packed, layout, pair)
    stamps = from_calendar(layout, pair, pair.time, found) or _from_numbers(
        layout, pair.time, found, given or stated
    )
    if not np.isfinite(found).any() and not _is_stopwatch(stamps):  # as in 8h30
        _join_dates(stamps, layout, pair, pair.time)
    with_unused_dates(stamps, layout, pair)
    stamps.warnings += doubt_of_scale(header) + doubt_of_sixtieths(found, stamps.unit)
    if given and stated and given != stated:
        stamps.warnings.append(f"--time-unit {given[0]} overrules the {stated[0]} of {header!r}")
    return stamps


def _join_dates(stamps: Stamps, layout: Layout, pair: Pair, column: int) -> None:
    dates, parts = dates_beside(layout, pair, column)
    if stamps.form == "time of day" and len(set(dates) - {""}) > 1:
        add_dates(stamps, dates)
        stamps.parts = parts


def _is_stopwatch(stamps: Stamps) -> bool:
    known = stamps.seconds[np.isfinite(stamps.seconds)]
    return not known.size or bool(known[0] == 0 or known.max() > DAY)


def _doubt_of_minutes(header: str, stamps: Stamps) -> list[str]:
    """A spreadsheet takes a typed 1:30 for hours and minutes, whatever the header says."""
    known = stamps.seconds[np.isfinite(stamps.seconds)]
    says_minutes = re.search(r"(?<![:\w])(?:mm?|min):s", header.casefold())
    if not says_minutes or np.any(known % 60) or np.ptp(known) < HOUR:
        return []
    if np.median(np.abs(np.diff(known))) < 300:
        return []
    return [
        f"{header!r} says minutes and seconds, but the times span {np.ptp(known) / HOUR:.3g} h; "
        "if a spreadsheet took 1:30 for 1 h 30 min, divide the column by 60"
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
    if written and all(HOUR_AND_MINUTES.fullmatch(str(cells[k])) for k in written):
        if not np.isfinite(found).any():  # 8h30 is 8:30
            stamps.form, stamps.leading = "time of day", HOUR
    elif stamps.form == "elapsed":
        _start_at_zero(stamps, cells, list(spelt))
    if has(header, words.INCREMENT) and stamps.form == "elapsed":
        stamps.form = "increments"
    return stamps


def _start_at_zero(stamps: Stamps, cells: list[Cell], texts: list[int]) -> None:
    """A word such as "Initial" stands for the time 0, unless the next row has that time."""
    for k in texts:
        found = words_in(str(cells[k]))
        if len(found) != 1 or found[0] not in words.BEGINNING or k + 1 == len(cells):
            continue
        following = stamps.seconds[k + 1]
        if following > 0 and (k == 0 or not stamps.seconds[k - 1] < following):
            stamps.seconds[k] = 0
            note = f"{cells[k]!r} was taken as the time 0"
            stamps.notes += [note] * (note not in stamps.notes)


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
        seconds = np.round(found * DAY, 3) + DAY * SERIAL_ZERO
        return Stamps(seconds, "dated", "d", "serial date", warnings=[doubt])
    if is_date and 19000101 < middle < 21000101:
        stamps = Stamps(found * 0, "dated", "d", "date")
        add_dates(stamps, [date_text(one) for one in found.tolist()])
        return stamps
    if unknown := name_and_unit(header)[1]:
        raise InputError(f"{unknown!r} in {header!r} is no known unit of time; give --time-unit")
    doubt = "the time has no unit, and was taken in seconds; give --time-unit s, min, h or d"
    return Stamps(found.copy(), "elapsed", "s", "", warnings=[doubt])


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
    dates, parts = ([], []) if is_elapsed else dates_beside(layout, pair, column)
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
