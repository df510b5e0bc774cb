"""Clock times, dates and durations as seconds."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from derivations.measurements.cells import CLOCK, DATE, Cell
from derivations.measurements.dates import date_order, day_number
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

DAY, HOUR = 86400, 3600


@dataclass
class Stamps:
    """A time for each row, or NaN."""

    seconds: Array
    form: Literal["elapsed", "increments", "duration", "time of day", "dated"]
    unit: str
    """The file's own."""
    label: str
    order: str = "dmy"
    leading: float | None = None
    """The seconds in the first field of a time such as 10:05, if known."""
    parts: list[int] = field(default_factory=list)
    """Other columns that went into it."""
    unused_dates: int | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def date_and_clock(cell: Cell, leading: float | None) -> tuple[str, float]:
    """The date's text, if any, and the seconds; NaN if it is neither."""
    if isinstance(cell, datetime.timedelta):
        return "", cell.total_seconds()
    if isinstance(cell, float):
        return "", np.nan
    text = str(cell)
    if match := CLOCK.fullmatch(text):
        date, seconds = (
            f"{match['date'] or ''} {match['after'] or ''}".strip(),
            _seconds(match, leading),
        )
    elif match := DATE.fullmatch(text):
        date, seconds = match["date"], 0.0
    else:
        return "", np.nan
    if date.startswith(("1899-12", "1900-0")):  # a workbook's way to hold a duration
        return "", seconds + DAY * max(day_number(date, "ymd") - day_number("1899-12-31", "ymd"), 0)
    return date, seconds


def _seconds(time: re.Match[str], leading: float | None) -> float:
    first, second = int(time["first"]), int(time["second"])
    fraction = float("0." + (time["fraction"] or "")[1:])
    if time["half"]:
        first = first % 12 + (12 if time["half"] in "Pp" else 0)
    if time["third"] is None and not any(time.group("date", "after", "days", "half")):
        if time["fraction"] or leading == 60:
            return 60 * first + second + fraction
        if leading != HOUR:
            raise InputError(
                f"the time {time[0]} may be hours:minutes or minutes:seconds; "
                "give --time-unit h or --time-unit min"
            )
    ahead = 0
    if (zone := time["zone"]) not in (None, "Z"):
        ahead = int(zone[:3]) * HOUR + int(zone[0] + zone[-2:]) * 60
    first += 24 * int(time["days"] or 0)
    return HOUR * first + 60 * second + int(time["third"] or 0) + fraction - ahead


def read_clocks(cells: Sequence[Cell], leading: float | None) -> Stamps:
    found = [date_and_clock(cell, leading) for cell in cells]
    seconds = np.array([one for _, one in found])
    known = np.isfinite(seconds)
    dates = [date for date, one in found if one == one]
    if not any(dates):
        is_duration = bool(np.any(seconds[known] > DAY))
        form = "duration" if is_duration else "time of day"
        return Stamps(
            seconds, "duration" if is_duration else "time of day", "s", form, leading=leading
        )
    if not all(dates):
        raise InputError("some times have a date and some have none")
    stamps = Stamps(seconds, "dated", "s", "date and time", leading=HOUR)
    add_dates(stamps, [date for date, _ in found])
    return stamps


def add_dates(stamps: Stamps, dates: Sequence[str]) -> None:
    """Move each time of day to its date."""
    known = np.isfinite(stamps.seconds) & np.array([bool(one) for one in dates])
    used = [one for one, is_known in zip(dates, known, strict=True) if is_known]
    if not used:
        return
    by_calendar = bool(np.ptp(stamps.seconds[known]) == 0)
    stamps.order = date_order(used, by_calendar, stamps.warnings)
    days = {one: day_number(one, stamps.order) for one in set(used)}
    if by_calendar:
        stamps.unit, stamps.label = "d", "date"
    stamps.seconds = stamps.seconds + DAY * np.array([days.get(one, np.nan) for one in dates])
    stamps.form = "dated"


def unwind(
    seconds: Array, lines: Array, stamps: Stamps, notes: list[str], warnings: list[str]
) -> Array:
    """Times of day with no date, counted on where the clock goes round."""
    steps = np.diff(seconds, prepend=seconds[0])
    if np.sum(steps < 0) > np.sum(steps > 0):  # the newest row comes first
        return seconds + DAY * np.cumsum(np.where(steps > DAY / 2, -1, 0))
    turn = DAY
    if stamps.leading == 60 and 3300 <= seconds.max() < HOUR and seconds[0] > 0:
        turn = HOUR
    elif (
        HOUR <= seconds.min() and 11 * HOUR <= seconds.max() < 13 * HOUR and steps.min() < -9 * HOUR
    ):
        turn = DAY // 2
    wraps = steps < -turn / 2
    if wraps.any() and turn == DAY:
        notes.append(f"the clock passes midnight in row {lines[np.argmax(wraps)]}")
    elif wraps.any():
        warnings.append(
            f"the clock goes round in row {lines[np.argmax(wraps)]}; {turn // HOUR} h were added"
        )
    seconds = seconds + turn * np.cumsum(wraps)
    steps = np.diff(seconds, prepend=seconds[0])
    if steps.max() > 6 * HOUR and (seconds[0] > 0 or wraps.any()):
        warnings.append(
            f"the gap before row {lines[np.argmax(steps)]} reads {steps.max() / HOUR:.3g} h, "
            "but may hide whole days; add a column of dates"
        )
    return seconds
