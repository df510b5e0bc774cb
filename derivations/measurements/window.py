"""The times that a user gives: --interval, --from and --to."""

import datetime
import math

from derivations.measurements.cells import is_clock
from derivations.measurements.clocks import DAY, HOUR, Stamps, date_and_clock
from derivations.measurements.dates import day_number
from derivations.measurements.units import SECONDS_IN, duration
from derivations.quantities.files import InputError


def _seconds(given: object, option: str, unit: str, notes: list[str]) -> float:
    text = str(given).strip()
    seconds = given.total_seconds() if isinstance(given, datetime.timedelta) else duration(text)
    if seconds is None:
        try:
            seconds = float(text) * SECONDS_IN[unit]
        except ValueError:
            seconds = math.nan
        notes.append(f"{option} {text} has no unit, and was taken in {unit}")
    if not math.isfinite(seconds):
        raise InputError(f'{option} takes a time such as "90 s" or "1.5 h", not {text!r}')
    return seconds


def interval_of(given: object, unit: str, notes: list[str]) -> float:
    if not 0 < (seconds := _seconds(given, "--interval", unit, notes)) < 1e12:
        raise InputError(f"--interval must be a positive time, not {str(given)!r}")
    return seconds


def bound(
    given: object, option: str, stamps: Stamps, origin: float, span: float, notes: list[str]
) -> float:
    """On the run's own scale, which starts at `origin` on the file's clock."""
    text = str(given).strip()
    if isinstance(given, datetime.timedelta) or not is_clock(text):
        return _seconds(given, option, stamps.unit, notes)
    is_counted = stamps.form in ("elapsed", "increments")
    if is_counted and text.count(":") != 2:
        raise InputError(f'the file has no clock times, so give {option} like "90 s" or "1.5 h"')
    date, seconds = date_and_clock(text, stamps.leading or HOUR)
    if date:
        if stamps.form != "dated" or math.isnan(day := day_number(date, stamps.order)):
            raise InputError(f"{option} {text} is no date that can be compared with the file's")
        return DAY * day + seconds - origin
    if is_counted or stamps.form == "duration":
        return seconds - origin
    after = (seconds - origin) % DAY
    if after + DAY <= span:
        notes.append(f"{option} {text} was taken on the first day that has that time")
    # A time outside the record belongs to the nearer end.
    return after - DAY if after - span > DAY - after else after
