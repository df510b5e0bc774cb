"""From a file to its runs: each stage in its turn."""

import os
from collections import Counter
from dataclasses import replace

import numpy as np

from derivations.measurements.columns import choose_pairs, label_columns
from derivations.measurements.headers import with_unit
from derivations.measurements.layout import find_table
from derivations.measurements.record import Curve, Request
from derivations.measurements.runs import (
    groups_by,
    heading_among,
    pair_names,
    stacked_blocks,
    temperature_in,
    titles_of,
)
from derivations.measurements.sheets import Sheet, read_sheet
from derivations.measurements.stages import read_run
from derivations.measurements.table import MARKS, Table, read_table
from derivations.measurements.units import reading_unit, time_unit
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

__all__ = ["Curve", "read_curve", "read_runs"]

MOST_RUNS = 500


def read_runs(path: str | os.PathLike[str], request: Request) -> list[Curve]:
    _check_request(request)
    named = (request.time, request.activity, request.by, *request.values)
    wanted = [one for one in named if isinstance(one, str)]
    doubts = []
    try:
        sheet = read_sheet(path, request.sheet, request.encoding, wanted)
        doubts = [*sheet.warnings, *(sheet.notes if sheet.name else ())]
        with np.errstate(over="ignore", invalid="ignore"):  # the fit refuses such numbers
            return runs_in(sheet, request)
    except InputError as error:
        message = "; ".join([str(error), *doubts])
        raise InputError(message if str(path) in message else f"{path}: {message}") from None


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
    """The one run of a file."""
    values = () if value is None else (value,)
    request = Request(
        time, values, sheet=sheet, time_unit=time_unit, decimal=decimal, encoding=encoding
    )
    first, *others = read_runs(path, request)
    if others and others[0].source.columns["value"].number == first.source.columns["value"].number:
        raise InputError(f"{path}: the time starts again in row {others[0].source.rows[0][0]}")
    if others:
        raise InputError(f"{path}: it has {len(others) + 1} runs; choose the columns by number")
    return first


def _check_request(request: Request) -> None:
    if request.time_unit is not None and not time_unit(request.time_unit):
        raise InputError(f"the time unit must be ms, s, min, h or d, not {request.time_unit!r}")
    if request.value_unit is not None and not reading_unit(request.value_unit):
        raise InputError(
            f"--value-unit takes a unit such as g, degC, K, % or kg/kg, not {request.value_unit!r}"
        )
    if request.basis not in (None, "wet", "dry"):
        raise InputError(f"the basis must be wet or dry, not {request.basis!r}")
    if request.decimal not in MARKS:
        raise InputError(f"decimal must be point or comma, not {request.decimal!r}")


def runs_in(sheet: Sheet, request: Request) -> list[Curve]:
    layout = find_table(sheet, 2 if request.interval is None else 1)
    by = [] if request.by is None else label_columns(layout, request.by)
    pairs = choose_pairs(layout, request, [k for found in by for k in found])
    curves: list[Curve] = []
    for pair, name in zip(pairs, pair_names(layout, pairs), strict=True):
        own = [next((k for k in found if k in pair.block), found[0]) for found in by]
        if pair.time in own or pair.value in own:
            raise InputError("--by needs a column other than those of the time and the reading")
        blocks = stacked_blocks(layout, pair)
        for place, block in enumerate(blocks, 1):
            title = block.title or (f"block {place}" if len(blocks) > 1 and not own else "")
            table = read_table(block.layout, pair, own, request)
            groups = groups_by(block.layout, own, table.rows)
            if len(curves) + len(groups) > MOST_RUNS:
                raise InputError(
                    f"that makes more than {MOST_RUNS} runs; is --by the right column?"
                )
            curves += [_named_run(table, rows, (name, title, one)) for one, rows in groups.items()]
    return _with_distinct_names(curves)


def _named_run(table: Table, rows: Array, names: tuple[str, str, tuple[str, ...]]) -> Curve:
    """`names` come from the column, from the block's title, and from each column of --by."""
    layout, (column, title, labels) = table.layout, names
    name = ", ".join(filter(None, [column, title, *labels]))
    try:
        curve = read_run(table, rows)
    except InputError as error:
        raise InputError(f"run {name!r}: {error}" if name else str(error)) from None
    above = titles_of(layout, table.pair) if column else []
    headings = [with_unit(layout.headers[k], layout.sheet.units.get(k, "")) for k in table.by]
    sources = [*zip(labels, headings, strict=True), (column, heading_among(above)), (title, "")]
    found = (temperature_in(*one) for one in [*sources, ("".join(above[:1]), "")])
    temperature = next((one for one in found if one is not None), None)
    return replace(curve, run=name, run_temperature=temperature)


def _with_distinct_names(curves: list[Curve]) -> list[Curve]:
    counts = Counter(one.run for one in curves)
    return [
        replace(one, run=f"{one.run} (row {one.source.rows[0][0]})") if counts[one.run] > 1 else one
        for one in curves
    ]
