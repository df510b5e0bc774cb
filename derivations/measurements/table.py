"""Two columns as numbers, and the rows among them that are readings."""

from dataclasses import dataclass

import numpy as np

from derivations.measurements.cells import Cell, numbers
from derivations.measurements.clocks import Stamps
from derivations.measurements.columns import Pair
from derivations.measurements.conversion import part_units
from derivations.measurements.headers import quantity_of, unit_in
from derivations.measurements.layout import Layout
from derivations.measurements.record import Request
from derivations.measurements.rows import (
    empty_pan,
    labelled_summaries,
    listed,
    sentinels,
    unlabelled_summaries,
)
from derivations.measurements.runs import groups_by
from derivations.measurements.times import read_stamps
from derivations.measurements.units import reading_unit, time_unit
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

MARKS = {None: None, "point": ".", "comma": ","}


@dataclass(frozen=True)
class Table:
    """Two columns as numbers, before they are split into runs."""

    layout: Layout
    pair: Pair
    by: list[int]
    request: Request
    stamps: Stamps
    values: Array
    own_units: dict[int, str]
    lines: Array
    rows: Array
    """Those with a time and a reading."""
    summaries: Array
    unread: Array


def read_table(layout: Layout, pair: Pair, by: list[int], request: Request) -> Table:
    cells, own_units = part_units(layout.cells(pair.value))
    columns = [cells] if pair.time is None else [cells, layout.cells(pair.time)]
    values, *found = numbers(columns, MARKS[request.decimal], layout.sheet.delimiter == ";")
    if found and request.activity is None:
        stamps = read_stamps(layout, pair, found[0], request)
        _share_times(layout, pair, stamps, values, columns[1])
    else:
        unit = (time_unit(request.time_unit or "") or ("s", 1.0))[0]
        stamps = Stamps(found[0] if found else np.zeros(values.size), "elapsed", unit, "")
    is_summary = np.zeros(values.size, dtype=bool)
    is_summary[labelled_summaries(layout, pair)] = True
    good = np.isfinite(stamps.seconds) & np.isfinite(values) & ~is_summary
    bad = np.flatnonzero(~good & ~is_summary).tolist()
    unread = np.array([k for k in bad if any(one[k] != "" for one in columns)], dtype=int)
    if not good.any():
        raise InputError(
            f"no row has both a time and a number in column {layout.described(pair.value)}"
        )
    lines = np.asarray(layout.sheet.lines[layout.start :])
    rows, summaries = np.flatnonzero(good), np.flatnonzero(is_summary)
    count = unlabelled_summaries(found[0][rows] if found else None, values[rows]) if by else 0
    if count:  # of all the runs together
        rows, summaries = rows[:-count], np.r_[summaries, rows[-count:]]
    return Table(
        layout, pair, by, request, stamps, values, own_units, lines, rows, summaries, unread
    )


def _share_times(
    layout: Layout, pair: Pair, stamps: Stamps, values: Array, cells: list[Cell]
) -> None:
    """A time may be written once, for several samples that were weighed in turn."""
    is_read, is_timed = np.isfinite(values), np.isfinite(stamps.seconds)
    bare = [k for k in np.flatnonzero(is_read & ~is_timed).tolist() if cells[k] == ""]
    timed = np.flatnonzero(is_timed)
    if timed.size < 3 or sum(timed[0] < k < timed[-1] for k in bare) < timed.size - 1:
        return
    bare = [k for k in bare if k > timed[0]]
    owners = timed[np.searchsorted(timed, bare) - 1]
    for column in (k for k in pair.block if k not in (pair.time, pair.value)):
        labels = layout.cells(column)
        firsts, others = {labels[k] for k in timed}, {labels[k] for k in bare}
        if len(firsts) == 1 and not others & {"", *firsts} and len(others) <= len(bare) / 3:
            stamps.seconds[bare] = stamps.seconds[owners]
            stamps.notes.append("a time written once was taken for the rows below it too")
            return
    stamps.warnings.append(
        f"{len(bare)} readings have no time, and were left out; write it in every row"
    )


def unread_of(table: Table, rows: Array) -> Array:
    """The rows that lack a time or a number, and belong to the same run as these."""
    groups = groups_by(table.layout, table.by, np.r_[rows[:1], table.unread])
    return next(iter(groups.values()))[1:]


def drop_non_readings(
    table: Table, rows: Array, heading: str, notes: list[str], warnings: list[str]
) -> tuple[Array, tuple[int, ...]]:
    """The rows that stay, and the lines that do not."""
    unread, summaries = unread_of(table, rows), table.summaries
    times = None if table.pair.time is None else table.stamps.seconds[rows]
    if table.request.activity is None and (
        count := unlabelled_summaries(times, table.values[rows])
    ):
        warnings.append(
            f"row {listed(table.lines[rows[-count:]])} looks like a sum or a mean, and was left out"
        )
        rows, unlabelled = rows[:-count], rows[-count:]
    else:
        unlabelled = rows[:0]
    unit = reading_unit(table.request.value_unit or "") or unit_in(heading)
    is_temperature = (unit.kind if unit else quantity_of(heading)) == "temperature"
    lowest = -273.15 if unit and unit.label == "°C" else -459.67 if is_temperature else -np.inf
    marks = sentinels(table.values[rows], lowest)
    if quantity_of(heading) == "mass":
        marks |= empty_pan(table.values[rows])
    if marks.all():
        name = table.layout.headers[table.pair.value] or "the column"
        raise InputError(f"{name!r} reads {table.values[rows[0]]:g}; is it an open channel?")
    if marks.any():
        warnings.append(
            f"{table.values[rows[marks][0]]:g} was taken to mark a missing reading or an open "
            f"channel, and left out: row {listed(table.lines[rows[marks]])}"
        )
    if unread.size:
        notes.append(
            f"{unread.size} skipped for want of a time or a number: "
            f"row {listed(table.lines[unread])}"
        )
    if summaries.size:
        notes.append(
            f"a total, a mean or the like was left out: row {listed(table.lines[summaries])}"
        )
    dropped = np.sort(np.r_[unread, summaries, unlabelled, rows[marks]])
    return rows[~marks], tuple(table.lines[dropped].tolist())
