"""The result of `drybook fit` as a table for a spreadsheet: one row for each run and law."""

import csv
import io

from derivations.fitting.estimates import Estimate, Fit, Study
from derivations.quantities.files import printable
from drybook.lab.fit_record import Result, estimates_of, fits_by_run, row_ranges, worse_by
from drybook.outputs import spreadsheet_text

Row = dict[str, str | float | None]


def as_csv(result: Result) -> bytes:
    line = result.arrhenius if isinstance(result, Study) else None
    parts = []
    for fits in fits_by_run(result):
        for fit in fits:
            found = list(estimates_of(fit))
            across_runs: Row = {}
            if line and line.model == fit.model:
                across_runs = _estimate("activation_energy", line.activation_energy)
                across_runs |= _estimate("arrhenius_factor", line.factor) | {
                    "arrhenius_r2": line.r2
                }
            values = {key: x for name, one in found for key, x in _estimate(name, one).items()}
            doubtful = dict.fromkeys(name for name, one in found if not one.determined)
            goodness = _goodness(fit, fits[0]) | {"not_determined": "; ".join(doubtful)}
            parts.append((goodness, values, across_runs, _source(fit)))
    # Laws differ in their parameters, and each part's columns stay together.
    keys = dict.fromkeys(key for part in zip(*parts, strict=True) for row in part for key in row)
    rows = [{key: x for part in row for key, x in part.items()} for row in parts]
    if isinstance(result, Study):
        rows += [
            {"run": run, "warnings": f"not fitted: {why}"} for run, why in result.failed.items()
        ]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(keys)
    writer.writerows([_cell(row.get(key)) for key in keys] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel reads a code page


def _goodness(fit: Fit, best: Fit) -> Row:
    return {
        "run": fit.run or fit.name,
        "law": fit.model,
        "points": fit.points,
        "r2": fit.r2,
        "rmse": fit.rmse,
        "rmse_unit": fit.unit.replace("degC", "K"),
        "aicc": fit.aicc,
        "delta_aicc": worse_by(fit, best),
    }


def _estimate(name: str, one: Estimate) -> Row:
    unit = "" if one.unit in ("", "1") else f" ({one.unit})"
    low, high = one.interval or (None, None)
    numbers = {"": one.value, "_stderr": one.stderr, "_low95": low, "_high95": high}
    return {f"{name}{part}{unit}": number for part, number in numbers.items()}


def _source(fit: Fit) -> Row:
    columns = (
        f"{role}: {column.number} {column.header}"
        + (f", read as {column.unit}" if column.unit else "")
        for role, column in fit.source.columns.items()
    )
    return {
        "sheet": fit.source.sheet,
        "columns": "; ".join(columns),
        "rows": "; ".join(row_ranges(fit.source)),
        "warnings": "; ".join(fit.warnings),
    }


def _cell(value: str | float | None) -> str:
    if isinstance(value, str):
        return spreadsheet_text(printable(value))
    return "" if value is None else f"{value:.10g}"
