"""The result of `drybook fit` as tables for the terminal."""

from collections.abc import Iterator

from derivations.fitting.estimates import Arrhenius, Estimate, Fit, Ranking, Study
from derivations.fitting.remarks import merged
from derivations.fitting.settings import file_unit
from derivations.quantities.files import printable
from derivations.quantities.units import unit_label
from drybook.lab.fit_layout import Row, table, to_the_digits_of, with_error
from drybook.lab.fit_record import Result, estimates_of, fits_by_run, row_ranges, worse_by

_MOST_RANGES = 6


def as_text(result: Result, file_name: str) -> str:
    runs = fits_by_run(result)
    hidden = [] if isinstance(result, Study) else ["run"]
    blocks = [_what_was_read(runs, file_name, hidden)]
    is_ranking = isinstance(result.runs[0] if isinstance(result, Study) else result, Ranking)
    blocks += _several_laws(runs, hidden) if is_ranking else _one_law(runs, hidden)
    if isinstance(result, Study) and result.arrhenius:
        blocks.append(_arrhenius(result.arrhenius))
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block)


def _one_law(runs: list[tuple[Fit, ...]], hidden: list[str]) -> list[list[str]]:
    fit = runs[0][0]
    what = f"{fit.points} readings of {fit.name!r}" if hidden else _count(len(runs), "run")
    hidden = [*hidden, "law", "ΔAICc"]
    rows = list(_parameters(runs))
    # Runs are compared parameter by parameter.
    order = list(dict.fromkeys((row["parameter"], row["unit"]) for row in rows))
    rows.sort(key=lambda row: order.index((row["parameter"], row["unit"])))
    return [
        [f"{fit.model} fitted to {what}", *table(rows, hidden)],
        table(list(_goodness(runs)), hidden),
    ]


def _several_laws(runs: list[tuple[Fit, ...]], hidden: list[str]) -> list[list[str]]:
    return [
        ["Laws, best AICc first", *table(list(_goodness(runs)), hidden)],
        ["Parameters", *table(list(_parameters(runs)), hidden)],
        _cautions(runs, hidden),
    ]


def _what_was_read(runs: list[tuple[Fit, ...]], file_name: str, hidden: list[str]) -> list[str]:
    """What all runs share is said once, and the rest in a table."""
    rows = [_source(fits[0]) for fits in runs]
    shared = {
        key: text
        for key, text in rows[0].items()
        if key != "run" and all(row.get(key) == text for row in rows)
    }
    sheet = runs[0][0].source.sheet
    lines = [f"Read {file_name}" + ("" if sheet is None else f", sheet {sheet!r}")]
    lines += [f"  {key:9}{text}" for key, text in shared.items()]
    return lines if hidden else lines + table(rows, list(shared))


def _source(fit: Fit) -> Row:
    row = {"run": fit.run}
    for role, column in fit.source.columns.items():
        row[role] = f"column {column.number}" + (f" {column.header!r}" if column.header else "")
        if column.unit:
            row[role] += f", read as {unit_label(column.unit) or column.unit}"
        elif role in ("time", "value"):
            row[role] += ", no unit"
    ranges = row_ranges(fit.source)
    if len(ranges) > _MOST_RANGES:
        ranges = [*ranges[: _MOST_RANGES - 2], "…", ranges[-1]]
    return row | {"rows": f"{', '.join(ranges)} ({_count(fit.points, 'reading')})"}


def _parameters(runs: list[tuple[Fit, ...]]) -> Iterator[Row]:
    for fit in (fit for fits in runs for fit in fits):
        for name, one in estimates_of(fit):
            names, label = {"run": fit.run, "law": fit.model}, name.replace("_", " ")
            yield names | _estimate(label, one)
            unit, scale = file_unit(fit.source, one.unit)
            if unit != one.unit and one.determined:
                yield names | _estimate(label, one, scale) | {"unit": unit}


def _goodness(runs: list[tuple[Fit, ...]]) -> Iterator[Row]:
    for fits in runs:
        for fit in fits:
            unit, scale = file_unit(fit.source, fit.unit)
            rmse = f"{scale * fit.rmse:#.4g}".removesuffix(".")
            yield {
                "run": fit.run,
                "law": fit.model,
                "R²": _number(fit.r2, ".5f"),
                "RMSE": f"{rmse} {unit_label(unit.replace('degC', 'K'))}".strip(),
                "AICc": _number(fit.aicc, ".1f"),
                "ΔAICc": _number(worse_by(fit, fits[0]), ".1f"),
            }


def _cautions(runs: list[tuple[Fit, ...]], hidden: list[str]) -> list[str]:
    """The result's own remarks are the best law's, but the table has the other laws too."""
    about: dict[str, list[tuple[str, list[str]]]] = {}
    for best, *others in runs:
        for fit in others:
            own = [
                remark
                for remark in (*fit.warnings, *fit.notes)
                if remark not in (*best.warnings, *best.notes)
                and not remark.startswith("the data cannot determine")  # as the table says
            ]
            about.setdefault(fit.model, []).append((fit.run, own))
    laws: dict[tuple[str, str], list[str]] = {}
    for law, remarks in about.items():
        for names, remark in merged(remarks):
            where = "" if hidden or len(names) == len(runs) else f" in {', '.join(names)}"
            laws.setdefault((where, remark), []).append(law)
    lines = [f"  {', '.join(some)}{where}: {remark}" for (where, remark), some in laws.items()]
    return lines and ["On the other laws", *lines]


def _arrhenius(line: Arrhenius) -> list[str]:
    rows = [
        _estimate("activation energy", line.activation_energy, 1e-3) | {"unit": "kJ/mol"},
        _estimate("factor", line.factor),
    ]
    title = f"Arrhenius: {line.rate} of {line.model}, R² {_number(line.r2, '.5f')}"
    return [title, *table(rows, [])]


def _estimate(name: str, one: Estimate, scale: float = 1) -> Row:
    value, interval = "not determined", ""
    if one.determined:
        error = None if one.stderr is None else scale * one.stderr
        value = with_error(scale * one.value, error)
        if one.interval:
            interval = " to ".join(to_the_digits_of(error, scale * end) for end in one.interval)
    unit = unit_label(one.unit)
    return {"parameter": name, "value ± error": value, "95 % interval": interval, "unit": unit}


def _number(value: float | None, form: str) -> str:
    return "n/a" if value is None else format(value, form)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
