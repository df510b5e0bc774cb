"""Plots of fitted laws: the readings and the law above, and the residuals below."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec
from matplotlib.ticker import MaxNLocator

from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.fitting.estimates import Arrhenius, Fit, Ranking, Study
from derivations.fitting.settings import SECONDS
from figures.labels import as_plain_text, axis_label, can_draw, shorten
from figures.style import CORRECT, GUIDE, SERIES, SOLVER, VERMILION, WIDTH, styled

Pair = tuple[Axes, Axes]

_MOST_MARKERS = 2000
_MARKERS = "os^Dv<"
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)))
_HEIGHT, _SMALL_HEIGHT = 4.2, 2.1


@styled
def fit_plot(result: Fit | Ranking | Study) -> Figure:
    """A fit, a ranking of laws, or runs with the best law of each and any Arrhenius line."""
    runs = result.runs if isinstance(result, Study) else (result,)
    line = result.arrhenius if isinstance(result, Study) else None
    fits = [run.ranking[0] if isinstance(run, Ranking) else run for run in runs]
    apart = len(fits) > len(SERIES) or len({(fit.unit, fit.time_unit) for fit in fits}) > 1
    columns = 1 if not apart else 2 if len(fits) <= 8 else 3 if len(fits) <= 24 else 4
    rows = -(-len(fits) // columns) if apart else 1
    heights = [_SMALL_HEIGHT if apart else _HEIGHT] * rows + ([3.4] if line else [])
    figure = Figure(figsize=(WIDTH * max(columns / 2.5, 1), sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
    if apart:
        for k, fit in enumerate(fits):
            _small_panel(
                _pair(figure, grid[k]), fit, _run_label(fit, k, 46 if columns == 2 else 30)
            )
    elif len(runs) > 1:
        _runs(_pair(figure, grid[0]), fits)
    elif isinstance(runs[0], Ranking):
        _ranking(_pair(figure, grid[0]), runs[0].ranking)
    else:
        _one_fit(_pair(figure, grid[0]), fits[0])
    if line:
        _arrhenius(_pair(figure, grid[-1, :]), line)
    return figure


def _pair(figure: Figure, place: SubplotSpec) -> Pair:
    grid = place.subgridspec(2, 1, height_ratios=(2.2, 1), hspace=0)
    above = figure.add_subplot(grid[0])
    below = figure.add_subplot(grid[1], sharex=above)
    above.tick_params(labelbottom=False)
    below.axhline(0, **GUIDE)
    below.margins(y=0.12)
    return above, below


def _one_fit(pair: Pair, fit: Fit) -> None:
    _readings(pair[0], fit, label=_data_label(fit), **SOLVER)
    _law(pair[0], fit, label=f"fit: {fit.model}", **CORRECT)
    _residuals(pair[1], fit, **SOLVER)
    _target(pair[0], fit, VERMILION, named=True)
    _label_axes(pair, fit, shorten(fit.name, 40))
    _legend(pair[0])


def _ranking(pair: Pair, fits: Sequence[Fit]) -> None:
    best = fits[0]
    _readings(pair[0], best, label=_data_label(best), zorder=4, **SOLVER)
    for k, (fit, colour, dashes) in enumerate(zip(fits, SERIES, _DASHES, strict=False)):
        label = fit.model
        if fit.aicc is not None and best.aicc is not None:
            label += f", ΔAICc {fit.aicc - best.aicc:.1f}"
        style = {"color": colour, "linestyle": dashes, "zorder": 3 - k / 10}
        _law(pair[0], fit, label=label, linewidth=1.1 if k else 1.8, **style)
        _residuals(pair[1], fit, linewidth=0.8 if k else 1.3, marker=".", markersize=3, **style)
    _target(pair[0], best, VERMILION, named=True)
    _label_axes(pair, best, shorten(best.name, 40))
    _legend(pair[0])


def _runs(pair: Pair, fits: Sequence[Fit]) -> None:
    one_law = len({fit.model for fit in fits}) == 1
    for k, (fit, colour, marker) in enumerate(zip(fits, SERIES, _MARKERS, strict=False)):
        style = SOLVER | {"color": colour, "marker": marker}
        label = _run_label(fit, k, 32) + ("" if one_law else f": {fit.model}")
        _readings(pair[0], fit, label=label, **style)
        _law(pair[0], fit, color=colour)
        _residuals(pair[1], fit, **style)
        _target(pair[0], fit, colour)
    one_name = len({fit.name for fit in fits}) == 1
    _label_axes(pair, fits[0], shorten(fits[0].name, 40) if one_name else "reading")
    by = fits[0].source.columns.get("by")
    title = [f"fit: {fits[0].model}" if one_law else "", shorten(by.header, 24) if by else ""]
    _legend(pair[0], ", by ".join(filter(None, title)))


def _small_panel(pair: Pair, fit: Fit, title: str) -> None:
    style = SOLVER | {"markersize": 2.5, "markeredgewidth": 0.6}
    _readings(pair[0], fit, **style)
    _law(pair[0], fit, label=fit.model, linewidth=1.1, **CORRECT)
    _residuals(pair[1], fit, **style)
    _target(pair[0], fit, VERMILION)
    _label_axes(pair, fit, shorten(fit.name, 14))
    pair[1].set_ylabel("residual")
    as_plain_text(pair[0].set_title(title, fontsize=9, pad=3))
    pair[0].legend(fontsize=8, handlelength=1.2)
    pair[1].set_ylim(np.abs(pair[1].get_ylim()).max() * np.array([-1, 1]))
    for axes, ticks in zip(pair, (5, 4), strict=True):
        axes.tick_params(labelsize=8)
        axes.yaxis.set_major_locator(MaxNLocator(ticks, steps=(1, 2, 2.5, 4, 5, 10)))
        for text in (axes.xaxis.label, axes.yaxis.label, axes.yaxis.get_offset_text()):
            text.set_fontsize(8.5)


def _arrhenius(pair: Pair, line: Arrhenius) -> None:
    above, below = pair
    inverse = 1000 / (np.asarray(line.temperatures) - ABSOLUTE_ZERO)
    logarithm = np.log([one.value for one in line.rates])
    errors = [(one.stderr or 0) / one.value for one in line.rates]
    energy = line.activation_energy.value / 1000
    straight = np.log(line.law(np.asarray(line.temperatures)))
    ends = [inverse.argmin(), inverse.argmax()]
    above.plot(inverse[ends], straight[ends], label=f"Arrhenius: {energy:.3g} kJ/mol", **CORRECT)
    above.errorbar(inverse, logarithm, errors, label="runs, ± error", elinewidth=0.8, **SOLVER)
    below.errorbar(inverse, logarithm - straight, errors, elinewidth=0.8, **SOLVER)
    above.set_ylabel(f"ln({axis_label(line.rate, line.rates[0].unit)})")
    below.set(xlabel="1000/T, 1/K", ylabel="residual")
    above.legend()


def _readings(axes: Axes, fit: Fit, **style: Any) -> None:
    rows = _shown(fit)
    axes.plot(fit.time[rows] / _step(fit), fit.measured[rows], **style)


def _residuals(axes: Axes, fit: Fit, **style: Any) -> None:
    rows = _shown(fit)
    axes.plot(fit.time[rows] / _step(fit), (fit.measured - fit.fitted)[rows], **style)


def _law(axes: Axes, fit: Fit, **style: Any) -> None:
    """Over the record, and on to a target that lies beyond it."""
    ends = [fit.time.min(), fit.time.max()]
    if fit.target and fit.target.determined:
        ends.append(fit.target.value)
    grid = np.linspace(min(ends), max(ends), 400)
    axes.plot(grid / _step(fit), fit.law(grid), **style)


def _target(axes: Axes, fit: Fit, colour: str, *, named: bool = False) -> None:
    if fit.target_level is None:
        return
    level = fit.target_level
    axes.axhline(level, **GUIDE)
    if not (fit.target and fit.target.determined):
        return
    time = fit.target.value / _step(fit)
    unit = f" {fit.time_unit}" if fit.abscissa == "time" else ""
    rounded = float(f"{time:.4g}")
    label = f"target, at {rounded:g}{unit}" if named else None
    axes.plot(time, level, "X", color=colour, markersize=7, zorder=5, label=label)


def _shown(fit: Fit) -> Any:
    """A long record is thinned, but keeps the readings that lie furthest from the law."""
    residuals = fit.measured - fit.fitted
    even = np.linspace(0, fit.points - 1, _MOST_MARKERS).astype(int)
    return np.unique([*even, residuals.argmin(), residuals.argmax()])


def _step(fit: Fit) -> float:
    return SECONDS[fit.time_unit] if fit.abscissa == "time" else 1


def _data_label(fit: Fit) -> str:
    count = _shown(fit).size
    return "data" if count == fit.points else f"{count} of {fit.points} readings"


def _run_label(fit: Fit, index: int, length: int) -> str:
    name = shorten(fit.run, length)
    if name and can_draw(name) and "…" not in name:
        return name
    return f"({index + 1}) {name}"  # the number tells it from another that looks the same


def _label_axes(pair: Pair, fit: Fit, name: str) -> None:
    above, below = pair
    if not can_draw(name):
        name = f"column {fit.source.columns['value'].number}"
    as_plain_text(above.set_ylabel(axis_label(name, fit.unit)))
    below.set_xlabel(f"time, {fit.time_unit}" if fit.abscissa == "time" else "water activity")
    below.set_ylabel(axis_label("residual", fit.unit.replace("degC", "K")))


def _legend(axes: Axes, title: str = "") -> None:
    # By hand, since Matplotlib would leave out a run whose name starts with "_".
    lines = [line for line in axes.lines if not str(line.get_label()).startswith("_child")]
    labels = [str(line.get_label()) for line in lines]
    legend = axes.legend(lines, labels, title=title, frameon=True, edgecolor="none", framealpha=0.9)
    for text in (legend.get_title(), *legend.get_texts()):
        as_plain_text(text)
