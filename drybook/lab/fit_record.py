"""The result of `drybook fit` as JSON's objects, and the parts that every form of it shows."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from derivations.fitting.estimates import Arrhenius, Estimate, Fit, Ranking, Study
from derivations.measurements.record import Source

Result = Fit | Ranking | Study
Record = dict[str, Any]

_PLAIN = ("model", "rmse", "r2", "aicc", "points", "name", "unit", "skipped")


def fits_by_run(result: Result) -> list[tuple[Fit, ...]]:
    """For each run its fits, the best first."""
    runs = result.runs if isinstance(result, Study) else (result,)
    return [run.ranking if isinstance(run, Ranking) else (run,) for run in runs]


def estimates_of(fit: Fit) -> Iterator[tuple[str, Estimate]]:
    """Each in SI, and then in the file's unit of time if that differs."""
    for name, one in (fit.parameters | ({"target": fit.target} if fit.target else {})).items():
        label = f"{fit.abscissa}_at_target" if name == "target" else name
        yield label, one
        if (other := fit.in_file_units.get(name)) and other.unit != one.unit:
            yield label, other


def worse_by(fit: Fit, best: Fit) -> float | None:
    return None if fit.aicc is None or best.aicc is None else fit.aicc - best.aicc


def row_ranges(source: Source) -> list[str]:
    # Not 2-12, which a spreadsheet reads as a date.
    return [str(first) if first == last else f"{first} to {last}" for first, last in source.rows]


def as_record(result: Result) -> Record:
    if isinstance(result, Fit):
        record = _fit(result)
    elif isinstance(result, Ranking):
        best = result.ranking[0]
        ranking = [as_record(fit) | {"delta_aicc": worse_by(fit, best)} for fit in result.ranking]
        record = {"read": asdict(best.source), "ranking": ranking}
    else:
        runs: list[Record] = [as_record(run) | {"name": run.run} for run in result.runs]
        record = {"read": [{"run": run["name"], **run["read"]} for run in runs], "runs": runs}
        record["failed"] = result.failed
        if result.arrhenius:
            record["arrhenius"] = _arrhenius(result.arrhenius)
    return record | {"notes": result.notes, "warnings": result.warnings}


def _fit(fit: Fit) -> Record:
    return {
        "read": asdict(fit.source),
        "parameters": _estimates(fit.parameters),
        "in_file_units": _estimates(fit.in_file_units),
        "target": fit.target and asdict(fit.target),
        **{key: getattr(fit, key) for key in _PLAIN},
    }


def _estimates(named: Mapping[str, Estimate]) -> Record:
    return {name: asdict(one) for name, one in named.items()}


def _arrhenius(line: Arrhenius) -> Record:
    return {
        **_estimates({"activation_energy": line.activation_energy, "factor": line.factor}),
        **{key: getattr(line, key) for key in ("r2", "model", "rate")},
        "points": [
            {"run": run, "temperature": temperature, "rate": asdict(rate)}
            for run, temperature, rate in zip(line.runs, line.temperatures, line.rates, strict=True)
        ],
    }
