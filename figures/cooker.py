"""The figures of the cooker chapter. The paper has only drawings; every plot is computed here."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from derivations.audit.curves import curve
from derivations.cooker import potentials, reference, series, solution, worked_example
from derivations.cooker.dalton import complex_modes
from derivations.cooker.effects import CONSTANT_FLUX, DALTON, NUMBERS, PARTICLE
from derivations.cooker.printed import EQUATIONS
from derivations.cooker.refinement import Estimate, converge
from derivations.cooker.symbols import mu, n
from derivations.methods.formulas import evaluated, residual
from figures import style
from figures.drawing import arrow, callout, canvas, label
from figures.style import CORRECT, GUIDE, PRINTED, SOLVER, legend_below, panels, styled

_MEAL, _STEAM = "#f3dfae", "#e8936a"
_FIELDS = ("temperature $T$", r"dryness $\theta$")
_FLUX: dict[str, Any] = PARTICLE | CONSTANT_FLUX
_DALTON: dict[str, Any] = PARTICLE | DALTON


@styled
def cookers() -> Figure:
    figure, axes = canvas(12.6, 9.8)
    _section(axes)
    _kinds(axes)
    return figure


def _section(axes: Axes) -> None:
    """Three vats cut open, with the parts named."""
    left, right, shaft, duct = 3.5, 8.5, 6.0, 9.1
    floors = (7.35, 5.85, 4.35)
    for floor, gate in zip(floors, (7.9, 4.1, 7.9), strict=True):
        axes.add_patch(Rectangle((left, floor), right - left, 0.75, facecolor=_MEAL))
        axes.add_patch(Rectangle((left, floor - 0.22), right - left, 0.22, facecolor=_STEAM))
        axes.add_patch(Rectangle((left, floor - 0.22), right - left, 1.5, fill=False))
        axes.add_patch(Rectangle((gate - 0.2, floor - 0.25), 0.4, 0.3, facecolor=_MEAL, zorder=2))
        arrow(axes, (gate, floor + 0.1), (gate, floor - 0.68))
        arrow(axes, (left - 0.7, floor - 0.11), (left, floor - 0.11), style.VERMILION)
        axes.plot([4.5, 7.5], [floor + 0.14] * 2, color=style.INK, linewidth=3)
        for along in (4.9, 5.45, 6.55, 7.1):
            arrow(axes, (along, floor + 0.72), (along, floor + 1.12), style.BLUE)
        axes.plot([right, duct], [floor + 1.0] * 2, color=style.BLUE)
    axes.plot([shaft] * 2, [floors[-1] + 0.14, 9.1], color=style.INK, linewidth=3)
    axes.add_patch(Rectangle((shaft - 0.5, 9.05), 1.0, 0.5, facecolor="#dddddd", zorder=3))
    label(axes, (shaft, 9.3), "drive")
    arrow(axes, (duct, floors[-1] + 1.0), (duct, 9.2), style.BLUE)
    label(axes, (duct, 9.45), "air and vapour out", color=style.BLUE)
    axes.plot([8.8] * 2, [8.17, 8.53], color=style.INK, linewidth=2.5)
    arrow(axes, (4.1, 9.2), (4.1, 8.2))
    label(axes, (3.7, 9.45), "moist meal in")
    label(axes, (8.2, 3.75), "cooked meal, to the press", ha="left")
    label(axes, (2.7, 7.24), "steam in", ha="right", color=style.VERMILION)
    callout(axes, (1.5, 8.2), "meal", (3.8, 7.8))
    callout(axes, (1.5, 6.45), "stirrer", (4.6, 6.01))
    callout(axes, (1.5, 4.9), "steam-heated\nbottom", (3.75, 4.24))
    callout(axes, (11.0, 7.9), "damper, shut\nin the top vat", (8.85, 8.25))
    callout(axes, (11.0, 6.6), "gate to the\nnext vat", (8.05, 7.2))


def _kinds(axes: Axes) -> None:
    """The three ways of heating that the paper names."""
    steam: dict[str, Any] = {"color": style.VERMILION, "linewidth": 2.5, "solid_capstyle": "butt"}
    kinds = ((6, "I: heated bottoms"), (3, "II: and a ring in the top vat"), (5, "III: and walls"))
    for kind, (count, name) in enumerate(kinds):
        left, height = 1.3 + 4.1 * kind, 2.2 / count
        for vat in range(count):
            bottom = 0.7 + vat * height
            axes.add_patch(Rectangle((left, bottom), 1.8, 0.6 * height, facecolor=_MEAL))
            axes.add_patch(Rectangle((left, bottom), 1.8, height, fill=False))
            axes.plot([left, left + 1.8], [bottom, bottom], **steam)
            for side in (0, 1.8) if kind == 2 else (0.4, 1.4) if (kind, vat) == (1, 2) else ():
                foot = bottom + 0.15 if kind == 1 else bottom
                axes.plot([left + side] * 2, [foot, bottom + 0.7 * height], **steam)
        axes.plot([left + 0.9] * 2, [0.8, 3.1], color=style.INK)
        label(axes, (left + 0.9, 0.3), name)


@styled
def layers() -> Figure:
    figure, axes = canvas(12.6, 4.8)
    for row in range(7):
        colour = "#d9b382" if row == 3 else _MEAL
        axes.add_patch(
            Rectangle((1.2, 1.1 + 0.4 * row), 3.4, 0.4, facecolor=colour, edgecolor=style.GREY)
        )
    axes.plot([1.2, 4.6], [1.05, 1.05], color=style.VERMILION, linewidth=4)
    for row, name in ((0, "lowest"), (6, "top")):
        label(axes, (1.1, 1.3 + 0.4 * row), name, ha="right")
    arrow(axes, (2.9, 0.55), (2.9, 4.3), style.BLUE)
    label(axes, (2.9, 0.25), "gas rises from the heated bottom")
    axes.plot([4.6, 6.9], [2.7, 3.0], [4.6, 6.9], [2.3, 1.8], **GUIDE)

    axes.add_patch(Rectangle((6.9, 1.8), 5.2, 1.2, facecolor="#d9b382", edgecolor=style.GREY))
    label(axes, (9.5, 2.4), r"meal $m_s$: $(\bar u_n,\ t_{sn}) \rightarrow (\bar u_k,\ t_{sk})$")
    for along, color, below, above in (
        (8.0, style.BLUE, "gas $L$, $x_n$, $t_{gn}$", "$L$, $x_k$, $t_{gk}$"),
        (11.0, style.VERMILION, "heat from below", "heat passed on"),
    ):
        arrow(axes, (along, 0.9), (along, 1.75), color)
        arrow(axes, (along, 3.05), (along, 3.9), color)
        label(axes, (along, 0.6), below, color=color)
        label(axes, (along, 4.2), above, color=color)
    return figure


@styled
def roots() -> Figure:
    figure, axes = panels(height=2.9)
    values = np.linspace(0.05, 12, 2400)
    mismatch = curve(
        residual(evaluated(EQUATIONS["13"])).xreplace(solution.UNDEFINED).xreplace(NUMBERS),
        {mu(n): values},
    )
    mismatch[1:][np.diff(mismatch) > 0] = np.nan
    axes.plot(values, mismatch, label="left side less right side", **CORRECT)
    found = series.roots(NUMBERS, 12)
    axes.plot(found, 0 * found, label="roots", **SOLVER)
    for wave, poles in enumerate(series.brackets(NUMBERS, 12).values(), start=1):
        edges = np.repeat(poles, 3), np.tile([-4, 4, np.nan], poles.size)
        axes.plot(*edges, ":", color=style.SERIES[wave], label=rf"$J_1(\nu_{wave}\mu) = 0$")
    axes.set(xlabel=r"$\mu$", ylabel="mismatch", xlim=(0, 12), ylim=(-3, 3))
    legend_below(figure, 4)
    return figure


@styled
def early_profiles() -> Figure:
    figure, both = panels(2, 3.3)
    x, fo = np.linspace(0, 1, 101), 0.01
    grid = reference.potentials(fo, **_FLUX)
    for axes, number, field in zip(both, "34", (0, 1), strict=True):
        axes.plot(x, potentials(x, fo, **_FLUX)[field], label="correct", **CORRECT)
        misread = series.summed(number, NUMBERS, x, fo, apart=True)
        axes.plot(x, misread, "-.", color=style.GREEN, label="the paper's (14) misread")
        axes.plot(
            x,
            series.summed(number, NUMBERS, x, fo, as_read=["6"]),
            label="the paper's (6) as printed",
            **PRINTED,
        )
        axes.plot(grid.nodes[::2], grid[field + 1][::2, 0], label="finite volumes", **SOLVER)
        axes.set(xlabel="position $X$", ylabel=_FIELDS[field])
    legend_below(figure, 2)
    return figure


@styled
def laws() -> Figure:
    figure, both = panels(2, 3.2)
    fo = np.linspace(0, 3, 151)
    for numbers, name, color in (
        (_FLUX, "constant flux", style.BLUE),
        (_DALTON, "Dalton's law", style.GREEN),
    ):
        grid = reference.potentials(fo[::15], cells=10, **numbers)
        for field, axes in enumerate(both):
            axes.plot(
                fo, potentials(1, fo, **numbers)[field], color=color, label=f"{name}, surface"
            )
            axes.plot(
                fo, potentials(0, fo, **numbers)[field], "--", color=color, label=f"{name}, axis"
            )
            label = "finite volumes" if numbers is _DALTON else None  # last in the legend
            axes.plot(fo[::15], grid[field + 1][-1], label=label, **SOLVER)
            axes.set(xlabel="Fo", ylabel=_FIELDS[field])
    both[1].axhline(1, **GUIDE)
    legend_below(figure)
    return figure


@styled
def missing_roots() -> Figure:
    figure, both = panels(2, 3.0)
    fo = np.linspace(0.02, 1, 99)
    whole, pair = potentials(0.5, fo, **_DALTON), complex_modes(0.5, fo, largest=40, **_DALTON)
    for field, axes in enumerate(both):
        axes.plot(fo, whole[field], label="all roots", **CORRECT)
        axes.plot(fo, whole[field] - pair[field], label="real roots only", **PRINTED)
        axes.set(xlabel="Fo", ylabel=_FIELDS[field])
    legend_below(figure)
    return figure


@cache
def _worked_run() -> Estimate:
    return converge(worked_example())


@styled
def diagrams(estimate: Estimate | None = None) -> Figure:
    """Of the worked example, unless another converged run is given."""
    result = (estimate or _worked_run()).run
    figure, both = panels(1, 3.8, rows=2, sharex=True)
    for axes, values, colours, name in (
        (both[0], result.temperature, "YlOrRd", "temperature, °C"),
        (both[1], 100 * result.moisture, "YlGnBu", "moisture, % dry basis"),
    ):
        look = {"cmap": colours, "rasterized": True, "shading": "gouraud", "label": name}
        mesh = axes.pcolormesh(result.time / 60, 100 * result.height, values.T, **look)
        figure.colorbar(mesh, label=name, aspect=10)
        axes.set(ylabel="height, cm")
        axes.grid(False)
    both[1].set_xlabel("time, min")
    return figure


@styled
def histories(estimate: Estimate | None = None) -> Figure:
    """Of the worked example, unless another converged run is given."""
    result, touching, _ = estimate or _worked_run()
    figure, both = panels(2, 3.2)
    fields = (result.temperature, 100 * result.moisture)
    for axes, values, name in zip(
        both, fields, ("temperature, °C", "moisture, % dry basis"), strict=True
    ):
        for row, where in (
            (values[:, 0], "lowest centimetre"),
            (values[:, -1], "top centimetre"),
            (values.mean(axis=1), "mean"),
        ):
            axes.plot(result.time / 60, row, label=where)
        axes.set(xlabel="time, min", ylabel=name)
    both[0].plot(result.time / 60, touching, ":", color=style.INK, label="touching the bottom")
    legend_below(figure, 4)
    return figure


FIGURES = {
    "cookers": cookers,
    "layers": layers,
    "roots": roots,
    "early-profiles": early_profiles,
    "laws": laws,
    "missing-roots": missing_roots,
    "diagrams": diagrams,
    "histories": histories,
}
