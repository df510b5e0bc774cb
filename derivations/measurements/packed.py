"""Times that look like plain numbers and are not: 0830, 1.30 for 1:30, or 20240305213000."""

import re

import numpy as np

from derivations.measurements.calendars import date_text
from derivations.measurements.clocks import HOUR, Stamps, add_dates
from derivations.numerics.arguments import Array

_HOURS = re.compile(r"(?<![^\W_])(?:hhmm(?P<seconds>ss)?|hh?[.,](?:mm|min))(?![^\W_])", re.I)
_MINUTES = re.compile(r"(?<![^\W_])(?:mmss|(?:mm?|min)[.,](?:ss|sec))(?![^\W_])", re.I)


def from_packed(header: str, found: Array, in_hours: bool) -> Stamps | None:
    """`in_hours`: the header alone says so, as it does in "0830 hrs"."""
    known = found[np.isfinite(found)]
    if not known.size:
        return None
    if match := _HOURS.search(header) or _MINUTES.search(header):
        step = 60 if match.re is _HOURS and not match["seconds"] else 1
        digits = found if match[0].isalpha() else np.round(100 * found, 6)
        return _unpacked(digits, step, match[0])
    if 1.97e13 < known.min() and known.max() < 2.1e13:
        if stamps := _unpacked(found % 1e6, 1, "yyyymmddhhmmss"):
            add_dates(stamps, [date_text(one) for one in (found // 1e6).tolist()])
        return stamps
    is_daytime = known[0] >= 500 and known.max() <= 2400 and not np.any(known % 5)
    if in_hours and is_daytime and (stamps := _unpacked(found, 60, "hhmm")):
        stamps.warnings.append(
            f"{known[0]:04.0f} was read as a time of day; if it counts hours, give --time-unit h"
        )
        return stamps
    return None


def _unpacked(digits: Array, step: int, label: str) -> Stamps | None:
    """`step` is the seconds in a unit of the last two digits."""
    lead, last = np.divmod(digits, 100)
    if label.lower().endswith("hhmmss"):
        lead = lead // 100 * 60 + lead % 100
    if np.any(last >= 60):
        return None
    seconds = step * (60 * lead + last)
    is_clock = label.isalpha() or seconds[np.isfinite(seconds)][0] >= HOUR
    if label[0] in "mM":
        return Stamps(seconds, "elapsed", "min", label)
    return Stamps(seconds, "time of day" if is_clock else "elapsed", "min", label, leading=HOUR)


def doubt_of_sixtieths(found: Array, unit: str) -> list[str]:
    """Decimals that stop short of .60 hour after hour are probably minutes."""
    whole, part = np.divmod(np.round(100 * found[np.isfinite(found)], 6), 100)
    is_telling = np.isin(part, (10, 15, 20, 30, 40, 45))
    if unit not in ("h", "min") or np.any(part % 5) or np.any(part >= 60):
        return []
    if len(set(whole[is_telling])) < 2:
        return []
    form = "h.mm" if unit == "h" else "min.sec"
    return [
        f"no time has decimals above .55; if 1.30 stands for 1:30, head the column 'Time ({form})'"
    ]
