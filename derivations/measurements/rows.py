"""Rows that are no readings: totals and means, and a logger's marks for a missing value."""

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import is_data
from derivations.measurements.columns import Pair
from derivations.measurements.layout import Layout, is_entry
from derivations.measurements.words import words_in
from derivations.numerics.arguments import Array

_MARKS = [999, 999.9, 999.99, 6999, 7999, 8888, 9999, 9999.9, 9999.99, 99999, 999999]
_LIMITS = [-99, -99.9, -99.99, -127, 3276.7, 32767, -32768, 65535, 2**32 - 1]
_SENTINELS = [*_MARKS, *(-one for one in _MARKS), *_LIMITS]
_FILLERS = {"standard", "dev", "st", "grand", "overall", "of", "all", "value", "error", "type"}


def labelled_summaries(layout: Layout, pair: Pair) -> list[int]:
    """Rows with a word such as Total or SD. On row after row, it is a name or a unit instead."""
    found: list[int] = []
    last = max(pair.value, pair.time or 0)
    for column in pair.block:
        cells = layout.cells(column)
        # Right of the readings it may be a remark, unless it stands below the table.
        first = 0 if column <= last else max(len(cells) - 4, 0)
        texts = {one for one in cells[first:] if isinstance(one, str) and not one[-1:].isdigit()}
        for label in (one for one in texts if _is_summary(one, column <= last)):
            rows = [k for k, one in enumerate(cells) if one == label]
            if len(rows) < 3 or (np.diff(rows).min() > 3 and len(rows) < len(cells) / 4):
                found += [
                    k for k in rows if k >= first and (column <= last or _ends(layout, pair, k))
                ]
    return sorted(set(found))


def _is_summary(text: str, leads: bool) -> bool:
    found = words_in(text) if len(text) < 40 and not is_entry(text) else ()  # not "10 min"
    known = words.SUMMARY | _FILLERS | words.MASS | words.TEMPERATURE | words.MOISTURE
    is_all_known = set(found) <= known or (
        leads and found[:1] in (("total",), ("average",), ("mean",))
    )
    return is_all_known and not words.SUMMARY.isdisjoint(found)


def _ends(layout: Layout, pair: Pair, row: int) -> bool:
    """Whether an empty row or a missing time sets this row off from the table."""
    column = pair.value if pair.time is None else pair.time
    return not all(map(is_data, layout.cells(column)[max(row - 3, 0) : row + 1]))


def unlabelled_summaries(times: Array | None, values: Array) -> int:
    """The number of rows from one that holds the sum or the mean of all above, to the end."""
    for count in range(min(5, values.size - 4), 0, -1):
        for summary in (np.sum, np.mean):
            columns = [values] if times is None else [times, values]
            matches = [
                _is_near(one[-count], summary(one[:-count]), one[:-count]) for one in columns
            ]
            step = np.abs(np.diff(values[:-count])).max()
            stands_out = abs(values[-count] - values[-count - 1]) > step
            if (all(matches) and (times is not None or stands_out)) or (
                summary is np.sum and matches[-1] and stands_out and values[:-count].min() > 0
            ):
                return count
    return 0


def _is_near(found: float, summary: float, above: Array) -> bool:
    """Dates, or masses with a tare, all lie near their mean, so their range counts too."""
    scale = min(abs(summary), 4 * (np.ptp(above) + abs(summary - above.mean())))
    return bool(abs(found - summary) <= 5e-3 * scale)


def empty_pan(masses: Array) -> Array:
    """Zeros that the mass jumps to: a formula over empty cells, or a sample taken off."""
    is_zero = masses == 0
    others = masses[~is_zero]
    if is_zero[0] or others.size < 4 or others.min() <= 3 * np.abs(np.diff(others[-3:])).max():
        return np.zeros(masses.size, dtype=bool)
    return is_zero


def sentinels(values: Array, lowest: float = -np.inf) -> Array:
    """Marks such as −999 that lie far from every reading, and values below `lowest`."""
    impossible = (values < lowest) | (np.abs(values) > 9e36) & (np.abs(values) < 1e39)
    marked = np.isin(values, _SENTINELS)
    others = values[~marked & ~impossible]
    if not others.size:
        return impossible | marked
    distance = np.maximum(others.min() - values, values - others.max())
    is_negative = (values < 0) & (others.min() >= 0)
    step = np.abs(np.diff(others)).max(initial=0)
    is_far = distance > np.where(np.abs(values) < 100, 3, 1) * max(np.ptp(others), 3 * step)
    return impossible | (marked & (is_negative | is_far))


def stretches(lines: Array) -> tuple[tuple[int, int], ...]:
    lines = np.sort(lines)
    breaks = np.flatnonzero(np.diff(lines) > 1)
    firsts, lasts = lines[np.r_[0, breaks + 1]], lines[np.r_[breaks, -1]]
    return tuple(zip(firsts.tolist(), lasts.tolist(), strict=True))


def listed(lines: Array) -> str:
    return ", ".join(map(str, lines[:10].tolist())) + (", …" if lines.size > 10 else "")
