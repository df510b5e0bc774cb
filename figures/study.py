"""The figures of the laboratory chapter's drying study."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Ellipse, Rectangle

from derivations.fitting.estimates import Arrhenius, Fit, Study
from derivations.numerics.arguments import Array
from figures import style
from figures.drawing import arrow, callout, canvas, label

_SOLID: dict[str, Any] = {"facecolor": "#f3e2c0", "edgecolor": style.INK, "linewidth": 0.9}
_METAL: dict[str, Any] = {"facecolor": "#e4e4e4", "edgecolor": style.INK, "linewidth": 0.9}
_WIRE: dict[str, Any] = {"color": style.INK, "linewidth": 0.8}


@style.styled
def schematic() -> Figure:
    figure, axes = canvas(12.6, 4.9)
    _cabinet(axes)
    _ball(axes)
    return figure


def _cabinet(axes: Axes) -> None:
    for ends, height in (((0.1, 8.2), 0.7), ((0.1, 4.9), 3.3), ((5.1, 8.2), 3.3)):
        axes.plot(ends, (height, height), color=style.INK, linewidth=2)
    for height in (1.75, 2.65):
        axes.add_patch(Ellipse((0.6, height), 0.3, 0.9, **_METAL))
    axes.plot(1.45 + 0.15 * (-1) ** np.arange(11), np.linspace(1.4, 3.1, 11), color=style.VERMILION)
    label(axes, (0.55, 1.0), "fan")
    label(axes, (1.5, 1.0), "heater")
    for height in (1.4, 1.9, 2.4):
        arrow(axes, (2.0, height), (2.8, height), style.VERMILION)
    axes.plot((3.0, 3.0), (2.6, 3.8), **_WIRE)
    axes.plot(3.0, 2.6, "o", color=style.INK, markersize=4)
    label(axes, (2.2, 4.25), "temperature and\nhumidity of the air")
    _instrument(axes, (4.1, 3.35), "balance")
    axes.plot((5.0, 5.0), (3.35, 2.9), **_WIRE)
    axes.plot((3.5, 5.0, 6.5), (1.6, 2.9, 1.6), **_WIRE)
    axes.plot((3.5, 6.5), (1.6, 1.6), color=style.INK, linewidth=2, linestyle=(0, (1, 0.7)))
    for left in (3.9, 4.7, 5.5):
        axes.add_patch(Rectangle((left, 1.65), 0.6, 0.18, **_SOLID))
    callout(axes, (7.15, 2.7), "slices,\n$2L$ thick", (5.9, 1.8))
    callout(axes, (5.0, 1.05), "mesh tray", (5.0, 1.57))
    arrow(axes, (7.2, 1.6), (8.1, 1.6), style.BLUE)
    label(axes, (7.55, 1.2), "moist air", color=style.BLUE)
    label(axes, (4.15, 0.25), "(a) a drying run")


def _ball(axes: Axes) -> None:
    axes.add_patch(Circle((11.1, 1.8), 0.85, **_SOLID))
    axes.plot((11.1, 11.1), (1.8, 3.6), **_WIRE)
    axes.plot(11.1, 1.8, "o", color=style.INK, markersize=4)
    _instrument(axes, (10.2, 3.6), "logger")
    callout(axes, (9.7, 3.1), "thermocouple", (11.1, 2.85))
    arrow(axes, (11.1, 1.8), (11.95, 1.8))
    label(axes, (11.5, 1.52), "$L$")
    for height in (1.3, 1.8, 2.3):
        arrow(axes, (9.1, height), (9.95, height), style.VERMILION)
    label(axes, (9.5, 0.95), r"air at $\vartheta_a$")
    label(axes, (10.6, 0.25), "(b) heating a ball")


def _instrument(axes: Axes, corner: tuple[float, float], name: str) -> None:
    axes.add_patch(Rectangle(corner, 1.8, 1.0, **_METAL))
    window = (corner[0] + 0.4, corner[1] + 0.58)
    axes.add_patch(Rectangle(window, 1.0, 0.28, **{**_METAL, "facecolor": "white"}))
    label(axes, (corner[0] + 0.9, corner[1] + 0.28), name)


@style.styled
def weighings(study: Study, minutes: Array, logarithm: Array, line: tuple[float, float]) -> Figure:
    """The masses of all runs, and ln MR of one with a line given by its intercept and slope."""
    figure, (mass, ratio) = style.panels(2, height=2.1)
    for run, marker in zip(study.runs, "os^D", strict=False):
        assert isinstance(run, Fit)
        look: dict[str, Any] = {"marker": marker, "markersize": 3, "linewidth": 0.6}
        mass.plot(run.time / 60, 1000 * run.measured, label=f"{run.run} °C", **look)
    mass.set(xlabel=r"time $\tau$, min", ylabel="mass $m$, g", ylim=0)
    mass.legend(ncols=2, columnspacing=1, handlelength=1.4)
    ends = minutes[[0, -1]]
    ratio.plot(ends, line[0] + line[1] * ends, label="straight line", **style.CORRECT)
    ratio.plot(minutes, logarithm, label="readings at 60 °C", **style.SOLVER)
    ratio.set(xlabel=r"time $\tau$, min", ylabel="ln MR")
    ratio.legend()
    return figure


@style.styled
def residuals(fits: Mapping[str, Fit], scale: float, noise: float, name: str) -> Figure:
    """One panel for each fit: its residuals times `scale`, over a band of twice the noise."""
    figure, row = style.panels(len(fits), height=1.75, sharey=True)
    for axes, (title, fit) in zip(row, fits.items(), strict=True):
        axes.axhspan(-2 * noise, 2 * noise, color=style.SKY, alpha=0.4, linewidth=0)
        axes.plot(fit.time / 60, scale * (fit.measured - fit.fitted), **style.SOLVER)
        axes.set(title=title, xlabel=r"time $\tau$, min")
    row[0].set_ylabel(name)
    return figure


@style.styled
def arrhenius(lines: Mapping[str, Arrhenius]) -> Figure:
    figure, axes = style.panels(height=1.9)
    for (name, line), dashes in zip(lines.items(), ("-", "--"), strict=False):
        celsius = np.array(line.temperatures)
        inverse = 1000 / (celsius + 273.15)
        axes.plot(inverse, np.log(line.law(celsius) / 1e-10), dashes, label=name)
        axes.plot(inverse, np.log([one.value / 1e-10 for one in line.rates]), **style.SOLVER)
    axes.set(xlabel="$x = 1000/T$, 1/K", ylabel=r"$y$, the logarithm of $D$")
    axes.legend()
    return figure


@style.styled
def prediction(hours: Array, readings: Array, newton: Array, prescribed: Array) -> Figure:
    figure, axes = style.panels(height=1.8)
    axes.plot(hours, readings, label="simulated readings", **style.SOLVER)
    axes.plot(hours, newton, label="Newton cooling", **style.CORRECT)
    axes.plot(hours, prescribed, "-.", color=style.GREEN, label="prescribed flux")
    axes.set(xlabel=r"time $\tau$, h", ylabel="surface, °C")
    axes.legend()
    return figure
