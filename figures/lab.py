"""Plots of a reader's own run or fit."""

from matplotlib.figure import Figure

from derivations.cases.answers import Outcome
from figures.fits import fit_plot
from figures.labels import axis_label
from figures.style import legend_below, panels, styled

__all__ = ["field_plot", "fit_plot"]


@styled
def field_plot(outcome: Outcome) -> Figure:
    (name, axis), *others = outcome.coordinates.items()
    rows = (len(outcome.fields) + 1) // 2
    figure, grid = panels(2, 0.4 + 2.6 * rows, rows)
    for axes, (quantity, field) in zip(grid.flat, outcome.fields.items(), strict=False):
        axes.set(xlabel=axis_label(name, axis.unit), ylabel=axis_label(quantity, field.unit))
        if not others:
            axes.plot(axis.values, field.values)
        for place, (values, unit) in others:
            for k in (0, values.size // 2, -1):
                axes.plot(axis.values, field.values[:, k], label=f"{place} {values[k]:.3g} {unit}")
    for axes in grid.flat[len(outcome.fields) :]:
        axes.remove()
    if others:
        legend_below(figure)
    return figure
