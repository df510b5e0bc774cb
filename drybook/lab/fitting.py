"""Fit a law to a laboratory's file."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drybook.errors import UserError

if TYPE_CHECKING:
    from drybook.lab.fit_record import Result


def fit(
    path: str | os.PathLike[str],
    /,
    *,
    model: str,
    time: str | int | None = None,
    value: str | int | Sequence[str | int] | None = None,
    by: str | int | Sequence[str | int] | None = None,
    activity: str | int | None = None,
    sheet: str | int | None = None,
    start: object = None,
    end: object = None,
    interval: object = None,
    time_unit: str | None = None,
    value_unit: str | None = None,
    basis: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    target: object = None,
    arrhenius: bool = False,
    surface_resistance: bool = False,
    csv: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
    **settings: object,
) -> Any:
    """Fit `model` to the curves in a file. The arguments are the options of `drybook fit`.

    `start` and `end` are `--from` and `--to`, and `value` and `by` may be lists of columns.
    `settings` are the values that the model takes, such as `radius="25.5 mm"`.

    One curve gives a fit, which has the keys of the command's JSON as attributes, the arrays
    `time`, `measured` and `fitted`, and the function `law`. `model="all"` gives a `ranking` of
    fits, and several curves give `runs` of either. Bad input raises ValueError.
    """
    options = {
        "model": model, "time": time, "value": value, "by": by, "activity": activity,
        "sheet": sheet, "start": start, "end": end, "interval": interval, "time_unit": time_unit,
        "value_unit": value_unit, "basis": basis, "decimal": decimal, "encoding": encoding,
        "target": target, "arrhenius": arrhenius, "surface_resistance": surface_resistance,
        "csv": csv, "plot": plot,
    }  # fmt: skip
    try:
        return fit_file(Path(path), options, settings)
    except UserError as error:
        raise ValueError(str(error)) from None


def fit_file(path: Path, given: Mapping[str, Any], settings: Mapping[str, object]) -> "Result":
    """Check the options, read, fit, and write the files that are asked for."""
    # Here, so that `run` does not wait for the optimiser and the readers of workbooks.
    from derivations.fitting.study import analyse
    from derivations.measurements.curve import read_runs
    from drybook.lab.fit_csv import as_csv
    from drybook.lab.fit_options import options_from
    from drybook.outputs import check_outputs, plot_format, write_all

    options = options_from(given)
    options.check(settings)
    check_outputs((options.csv, options.plot), path)
    kind = options.plot and plot_format(options.plot)
    curves = read_runs(path, options.request)
    options.check_runs(len(curves))
    result = analyse(
        curves,
        options.model,
        settings,
        target=options.target,
        arrhenius=options.arrhenius,
        surface_resistance=options.surface_resistance,
        as_runs=options.request.by is not None,
        basis=options.request.basis,
    )
    files = {options.csv: as_csv(result)} if options.csv else {}
    if options.plot and kind:
        from figures.export import rendered
        from figures.fits import fit_plot

        files[options.plot] = rendered(fit_plot(result), kind)
    write_all(files)
    return result
