"""The stages of one run: drop rows, time, window, convert, and guard against pooling."""

import numpy as np

from derivations.measurements.calendars import check_dates
from derivations.measurements.cells import is_data
from derivations.measurements.columns import Pair
from derivations.measurements.conversion import (
    activities,
    convert,
    heading_of,
    row_units,
    unit_column,
)
from derivations.measurements.headers import name_and_unit
from derivations.measurements.layout import Layout, cell
from derivations.measurements.pooling import check_one_sample
from derivations.measurements.record import Column, Curve, Source
from derivations.measurements.rows import stretches
from derivations.measurements.runs import groups_by
from derivations.measurements.table import Table, drop_non_readings, unread_of
from derivations.measurements.times import run_times
from derivations.measurements.window import bound, interval_of
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError


def read_run(table: Table, rows: Array) -> Curve:
    layout, pair, request = table.layout, table.pair, table.request
    notes = [*layout.sheet.notes, *table.stamps.notes]
    warnings = [*layout.sheet.warnings, *table.stamps.warnings]
    heading = heading_of(layout, pair)
    every = rows
    rows, skipped = drop_non_readings(table, rows, heading, notes, warnings)
    times, origin, label = _abscissa(table, rows, every, notes, warnings)
    if table.stamps.unused_dates is not None:
        warnings += check_dates(layout, table.stamps.unused_dates, rows, times)
    start, inside = _window(table, times, origin, notes)
    rows, times = rows[inside], times[inside]
    units = row_units(layout, pair, table.own_units, rows)
    readings = convert(table.values[rows], heading, units, request, notes, warnings)
    if layout.loose_header and not readings.unit:
        warnings.append("the header's words cannot be matched to the columns; give --value-unit")
    source = _source(table, rows, label, readings.label)
    used = {one.number - 1 for one in source.columns.values()}
    others = [k for k in pair.block if k not in used]
    timed = request.activity is None
    warnings += check_one_sample(
        layout, table.by, others, rows, times, readings.values, timed, notes
    )
    order = np.argsort(times, kind="stable")
    if timed:
        _report_sorting(table, rows, times, order, notes, warnings)
    if pair.value not in pair.block:
        warnings.append("another column of times stands nearer to the readings; see --time")
    name = readings.name or name_and_unit(layout.headers[pair.value])[0] or "value"
    return Curve(
        times[order], readings.values[order], name, readings.unit, skipped, tuple(notes), source,
        tuple(warnings), readings.kind, readings.from_wet_basis,
        {"µs": "ms", "week": "d"}.get(table.stamps.unit, table.stamps.unit), start,
    )  # fmt: skip


def _report_sorting(
    table: Table, rows: Array, times: Array, order: Array, notes: list[str], warnings: list[str]
) -> None:
    steps, values = np.diff(times), table.values[rows]
    if np.any(steps < 0) and np.any(steps > 0):
        # If sorting makes the curve rougher, a time was mistyped or belongs to another day.
        is_rougher = np.abs(np.diff(values[order])).sum() > np.abs(np.diff(values)).sum() * 1.01
        line = table.lines[rows][np.argmax(steps < 0) + 1]
        (warnings if is_rougher else notes).append(
            f"the time goes back in row {line}; the rows were sorted"
        )


def _abscissa(
    table: Table, rows: Array, every: Array, notes: list[str], warnings: list[str]
) -> tuple[Array, float, str]:
    """Times or activities, the clock's reading at zero, and the unit in the file."""
    layout, column, stamps = table.layout, table.pair.time, table.stamps
    if column is None:
        step = interval_of(table.request.interval, stamps.unit, notes)
        notes.append(f"the rows were taken {step:g} s apart, from zero")
        # A failed reading has used up its turn; an empty row or a remark has not.
        if table.by:
            counted = np.union1d(table.rows, table.unread)
            counted = next(
                one for one in groups_by(layout, table.by, counted).values() if every[0] in one
            )
        else:
            has_data = [k for k in range(every[-1]) if _is_turn(layout, table.pair, k)]
            counted = np.union1d(every, np.array(has_data, dtype=int))
        return step * np.searchsorted(counted, rows).astype(float), 0.0, ""
    if table.request.activity is not None:
        header = layout.headers[column] + layout.sheet.units.get(column, "")
        fractions, label = activities(stamps.seconds[rows], header, notes, warnings)
        return fractions, 0.0, label
    # A row without a reading still starts the clock, or adds its step.
    unread = unread_of(table, rows)
    whole = np.union1d(every[every <= rows[-1]], unread[np.isfinite(stamps.seconds[unread])])
    times, origin = run_times(stamps, whole, table.lines[whole], notes, warnings)
    return times[np.isin(whole, rows)], origin, stamps.label


def _is_turn(layout: Layout, pair: Pair, row: int) -> bool:
    cells = layout.sheet.rows[layout.start + row]
    failed = str(cell(cells, pair.value)).casefold() in (
        "nan",
        "na",
        "n/a",
        "err",
        "error",
        "-",
        "--",
    )
    return failed or any(map(is_data, cells))


def _window(
    table: Table, times: Array, origin: float, notes: list[str]
) -> tuple[float | None, Array]:
    request, span = table.request, float(times.max())
    start, end = (
        None if given is None else bound(given, option, table.stamps, origin, span, notes)
        for given, option in ((request.start, "--from"), (request.end, "--to"))
    )
    slack = 1e-9 * max(np.ptp(times), 1)  # 0.1 h is not exactly 360 s
    inside = times >= (-np.inf if start is None else start - slack)
    inside &= times <= (np.inf if end is None else end + slack)
    if not inside.any():
        raise InputError(
            f"no reading lies between --from and --to; "
            f"the record runs from {times.min():g} to {span:g} s"
        )
    if not inside.all():
        notes.append(f"{np.sum(~inside)} readings lie outside the window, and were left out")
    return start, inside


def _source(table: Table, rows: Array, time_label: str, value_label: str) -> Source:
    layout, pair = table.layout, table.pair
    roles = {"time" if table.request.activity is None else "activity": (pair.time, time_label)}
    for k in table.stamps.parts:
        role = "time unit" if table.stamps.form == "elapsed" else "date"
        roles[role if role not in roles else f"{role} {k + 1}"] = (k, "")
    roles |= {"value": (pair.value, value_label), "unit": (unit_column(layout, pair), "")}
    roles |= {f"by {k + 1}" if place else "by": (k, "") for place, k in enumerate(table.by)}
    columns = {
        role: Column(k + 1, layout.headers[k], unit)
        for role, (k, unit) in roles.items()
        if k is not None
    }
    return Source(layout.sheet.name, columns, stretches(table.lines[rows]))
