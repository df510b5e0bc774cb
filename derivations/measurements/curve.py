"""One measured quantity against time."""

import os

import numpy as np

from derivations.measurements.cells import Cell, is_clock, numbers
from derivations.measurements.clocks import elapsed
from derivations.measurements.headers import SECONDS_IN, name_and_unit, seconds_in, with_unit
from derivations.measurements.layout import cell, chosen_columns, layout_of
from derivations.measurements.record import Column, Curve, Request, Source
from derivations.measurements.sheets import Sheet, read_sheet
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError
from derivations.quantities.units import registry, unit_from

_MARKS = {None: None, "point": ".", "comma": ","}


def read_runs(path: str | os.PathLike[str], request: Request) -> list[Curve]:
    options = {
        one: getattr(request, one) for one in ("time", "sheet", "time_unit", "decimal", "encoding")
    }
    return [read_curve(path, value=value, **options) for value in request.values or (None,)]


def read_curve(
    path: str | os.PathLike[str],
    *,
    time: str | int | None = None,
    value: str | int | None = None,
    sheet: str | int | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Curve:
    if time_unit is not None and time_unit.casefold() not in SECONDS_IN:
        raise InputError(f"the time unit must be ms, s, min, h or d, not {time_unit!r}")
    if decimal not in _MARKS:
        raise InputError(f"decimal must be point or comma, not {decimal!r}")
    try:
        table = read_sheet(
            path, sheet, encoding, [one for one in (time, value) if isinstance(one, str)]
        )
        return _curve(
            table, time, value, SECONDS_IN.get((time_unit or "").casefold()), _MARKS[decimal]
        )
    except InputError as error:
        raise InputError(str(error) if str(path) in str(error) else f"{path}: {error}") from None


def _curve(
    table: Sheet,
    time: str | int | None,
    value: str | int | None,
    unit: float | None,
    decimal: str | None,
) -> Curve:
    layout = layout_of(table)
    columns = chosen_columns(layout, time, value)
    time_header, value_header = (
        with_unit(layout.headers[k], table.units.get(k, "")) for k in columns
    )
    cells = [[cell(row, k) for row in table.rows[layout.start :]] for k in columns]
    times, values = numbers(cells, decimal, table.delimiter == ";")
    notes = list(table.notes)
    unit = unit or seconds_in(time_header)
    if sum(map(is_clock, cells[0][:200])) > np.isfinite(times[:200]).sum():
        times = elapsed(cells[0], unit)
        notes.append("time is counted from the earliest clock time")
    elif unit is None and (unknown := name_and_unit(time_header)[1]):
        raise InputError(
            f"{unknown!r} in {time_header!r} is no known unit of time; give --time-unit"
        )
    else:
        times = times * (unit or 1)
    lines = np.asarray(table.lines[layout.start :])
    good = np.isfinite(times) & np.isfinite(values)
    skipped = tuple(int(lines[k]) for k in np.flatnonzero(~good).tolist() if _any_text(cells, k))
    if skipped:
        listed = ", ".join(map(str, skipped[:10])) + (", …" if len(skipped) > 10 else "")
        notes.append(f"{len(skipped)} skipped for want of a time or a number: row {listed}")
    order = _order(times[good], lines[good], notes)
    name, given = name_and_unit(value_header)
    values, si_unit = _in_si(values[good][order], given, notes)
    source = Source(
        None,
        {
            "time": Column(columns[0] + 1, time_header, ""),
            "value": Column(columns[1] + 1, value_header, given),
        },
        ((int(lines[good][0]), int(lines[good][-1])),),
    )
    return Curve(
        times[good][order], values, name or "value", si_unit, skipped, tuple(notes), source
    )


def _any_text(cells: list[list[Cell]], row: int) -> bool:
    return any(column[row] != "" for column in cells)


def _order(times: Array, lines: Array, notes: list[str]) -> Array:
    back = np.flatnonzero(np.diff(times) < 0) + 1
    if back.size and np.any(np.diff(times) > 0):
        if back.size < times.size / 4 and np.any(times[back] <= times[0]):
            row = lines[back[np.argmax(times[back] <= times[0])]]
            raise InputError(f"the time starts again in row {row}; keep one run in these columns")
        notes.append(f"the time goes back in row {lines[back[0]]}; the rows were sorted")
    return np.argsort(times, kind="stable")


def _in_si(values: Array, given: str, notes: list[str]) -> tuple[Array, str]:
    if not given or given.startswith("%"):
        return values, given[:1]
    if (unit := unit_from("degF" if given == "F" else given)) is None:
        notes.append(f"{given!r} is no known unit, so the values are taken as they stand")
        return values, ""
    amount = registry().Quantity(values, unit)
    if amount.check("[temperature]"):
        name = "K" if unit == registry().kelvin else "degC"
        return amount.to(name).magnitude, name
    amount = amount.to_base_units()
    return amount.magnitude, f"{amount.units:~C}".replace("**", "^") or "1"
