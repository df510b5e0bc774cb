"""The guard against fitting several samples as one curve."""

import re
from collections.abc import Iterator
from typing import NoReturn

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import fill_down, text_of
from derivations.measurements.layout import Layout
from derivations.measurements.words import words_in
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError


def check_one_sample(
    layout: Layout,
    by: list[int],
    others: list[int],
    rows: Array,
    times: Array,
    values: Array,
    timed: bool,
    notes: list[str],
) -> list[str]:
    """Refuse, or return warnings. `others` are the columns that might name the samples."""
    lines = np.asarray(layout.sheet.lines)[layout.start + rows]
    if np.sum(np.diff(times) < 0) > np.sum(np.diff(times) > 0):
        rows, times, values, lines = rows[::-1], times[::-1], values[::-1], lines[::-1]
    restart = _restart(times)
    what = "time" if timed else "activity"
    cause = "" if restart is None else f"the {what} starts again in row {lines[restart]}"
    warnings = []
    replicated = not timed and not _turns_once(times) and _replicates_agree(times, values)
    if replicated:
        others = [k for k in others if not words.has(layout.headers[k], words.REPLICATE)]
    labels = dict(_labels(layout, others, rows))
    for column, groups in labels.items():
        is_named = _names_samples(layout.headers[column])
        if _separates(groups, times, values, is_named):
            cause = cause or f"column {layout.described(column)} tells several samples apart"
            _refuse(cause, layout, [*by, *_needed(column, labels, times)])
        if is_named:
            warnings.append(
                f"column {layout.described(column)} changes within the curve; if it names "
                f"several samples, give --by {column + 1}"
            )
    if cause and timed:
        _refuse(cause, layout, [])
    if timed and (period := _period(values[np.argsort(times, kind="stable")])):
        _refuse(f"the readings alternate like {period} samples read in turn", layout, [])
    if replicated:
        notes.append("readings at the same activity agree, and were fitted together as replicates")
    elif cause or np.unique(times).size <= 0.75 * times.size:
        steps = ", and if the times are steps, add them up" * timed
        warnings.append(
            f"the same {what} comes several times, and all rows were fitted as one curve; "
            f"if they are several samples, name them in a column and give --by{steps}"
        )
    elif not timed and _turns_once(times):
        warnings.append(
            "the activity goes one way and then back, and both branches were fitted as one; "
            "name adsorption and desorption in a column and give --by"
        )
    elif timed and (jumps := _jumps_back(values)).size:
        warnings.append(
            f"the reading jumps back in row {lines[jumps[0]]}; if another sample starts there, "
            "give --by, or cut the record with --from or --to"
        )
    return warnings


def _replicates_agree(activities: Array, values: Array) -> bool:
    """Whether most activities are repeated, with readings that typically scatter by 5 % or less."""
    levels, counts = np.unique(activities, return_counts=True)
    if np.mean(counts > 1) <= 0.5:
        return False
    groups = (values[activities == one] for one in levels[counts > 1][:1000])
    return bool(np.mean([one.std(ddof=1) <= 0.05 * abs(one.mean()) for one in groups]) > 0.5)


def _refuse(cause: str, layout: Layout, columns: list[int]) -> NoReturn:
    if not columns:
        raise InputError(
            f"{cause}; name the runs in a column and give --by, or keep one run in these columns "
            "(a record of several days needs dates)"
        )
    headers = list(layout.headers.values())
    names = [
        headers[k]
        if headers.count(headers[k]) == 1 and re.fullmatch(r"[^\W\d][\w .()°#%-]*", headers[k])
        else str(k + 1)
        for k in sorted(columns)
    ]
    option = ",".join(names)
    quote = "" if re.fullmatch(r"[\w.,-]+", option) else '"'
    raise InputError(f"{cause}; fit each run with --by {quote}{option}{quote}")


def _faults(groups: Array, times: Array) -> int:
    """How often the time fails to rise within a group."""
    order = np.argsort(groups, kind="stable")
    return int(np.sum((np.diff(times[order]) <= 0) & (np.diff(groups[order]) == 0)))


def _needed(column: int, labels: dict[int, Array], times: Array) -> list[int]:
    """Replicates may be numbered anew at each temperature, so one column may not do."""
    if _faults(labels[column], times):
        for other, groups in labels.items():
            if not _faults(groups, times):
                return [other]
            if not _faults(labels[column] * times.size + groups, times):
                return [column, other]
    return [column]


def _names_samples(header: str) -> bool:
    found = set(words_in(header))
    return bool(found & words.SAMPLE) and found <= words.SAMPLE | words.COUNTER | {"name", "number"}


def _labels(layout: Layout, columns: list[int], rows: Array) -> Iterator[tuple[int, Array]]:
    """Columns with a few values that each fill several rows, the likeliest first."""
    for column in sorted(columns, key=lambda k: not _names_samples(layout.headers[k])):
        if len(set(layout.head(column))) > 1000:
            continue
        cells = fill_down(layout.cells(column))
        codes: dict[str, int] = {}
        groups = np.array([codes.setdefault(text_of(cells[k]), len(codes)) for k in rows.tolist()])
        if len(codes) > 1 and np.median(np.bincount(groups)) >= 3:
            yield column, groups


def _separates(groups: Array, times: Array, values: Array, is_named: bool) -> bool:
    order = np.argsort(groups, kind="stable")
    within = np.diff(groups[order]) == 0
    changes = np.flatnonzero(np.diff(groups)) + 1
    faults, own_faults = np.sum(np.diff(times) <= 0), _faults(groups, times)
    first, last = np.full(groups.max() + 1, np.inf), np.full(groups.max() + 1, -np.inf)
    np.minimum.at(first, groups, times)
    np.maximum.at(last, groups, times)
    overlap = np.sum(last - first) > 1.3 * np.ptp(times)
    # Another channel's values may part the rows too, but into more groups than there are runs.
    runs = max(np.unique(times, return_counts=True)[1].max(), np.sum(np.diff(times) < 0) + 1)
    if overlap and groups.max() < 2 * runs and own_faults <= faults / 4 and faults >= groups.max():
        return True
    if changes.size > 2 * groups.max() + 1:  # read in turn
        path, own_path = np.abs(np.diff(values)), np.abs(np.diff(values[order])[within])
        is_rough = path.mean() > max(2 * own_path.mean(), 0.01 * np.ptp(values))
        # A copy of the reading in another unit has one value in each group.
        is_throughout = np.quantile(last - first, 0.25) > 0.6 * np.ptp(times) and own_path.any()
        return bool((is_rough and is_throughout) or (is_named and overlap))
    if is_named and overlap:
        return True
    return bool(np.isin(changes, _jumps_back(values, 0.15 if is_named else 0.4)).mean() > 0.5)


def _restart(times: Array) -> int | None:
    """Where a second run begins. One row out of place, or rows in no order, are none."""
    back = np.flatnonzero(np.diff(times) < 0) + 1
    if back.size >= times.size / 3:
        return None
    for k in back.tolist():
        overlaps = (
            k > 2
            and k + 2 < times.size
            and times[k + 2] <= times[k - 1]
            and times[k] < times[k - 2]
        )
        if times[k] <= times[0] or overlaps:
            return k
    return None


def _turns_once(activities: Array) -> bool:
    signs = np.sign(np.diff(activities))
    signs = signs[signs != 0]
    return np.count_nonzero(np.diff(signs)) == 1 and abs(signs.sum()) <= signs.size - 4


def _period(values: Array) -> int | None:
    """Samples read in turn zigzag from row to row, while every nth row lies on a smooth curve."""

    def roughness(lag: int) -> Array:
        return np.abs(values[2 * lag :] - 2 * values[lag:-lag] + values[: -2 * lag])

    if values.size < 8 or (rough := np.quantile(roughness(1), 0.7)) <= 0.04 * np.ptp(values):
        return None
    if np.mean(np.diff(values)[1:] * np.diff(values)[:-1] < 0) < 0.05:  # stairs, from a slow sensor
        return None
    lags = range(2, min(values.size // 4, 24) + 1)
    return next((lag for lag in lags if np.quantile(roughness(lag), 0.7) < 0.3 * rough), None)


def _jumps_back(values: Array, share: float = 0.5) -> Array:
    """Rows where the reading leaps against its trend by a share of its range, and stays there."""
    steps = np.diff(values)
    against = -np.sign(np.sign(steps).sum()) * steps
    least = share * np.ptp(values)
    found = [
        k
        for k in (np.flatnonzero(against > least) + 1).tolist()[:1000]
        if 2 < k < values.size - 2
        and np.sign(steps[k - 1]) * (values[k + 1] - values[k - 2]) > least / 2
    ]
    return np.array(found, dtype=int)
