"""The figures of the cross-flow chapter, recomputed from the paper's captions and equations."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from derivations.crossflow import (
    bed_moisture,
    bed_temperatures,
    cooler_length,
    model,
    reference,
    temperatures,
    worked_example,
)
from derivations.crossflow.cooler import transfer_lengths
from derivations.crossflow.corrected import CORRECTIONS
from derivations.crossflow.effects import moisture_by_formula, route_temperature
from figures import style
from figures.drawing import arrow, callout, canvas, label
from figures.style import SOLVER, legend_below, panels, styled

_DEPTHS = (0.1, 0.2, 0.4)
_WHEAT = "#f3dfae"
_ALONG, _ACROSS = "distance along the cooler $y$, m", "depth $x$, m"


@styled
def schematic() -> Figure:
    figure, axes = canvas(12.6, 5.2)
    axes.add_patch(Rectangle((2.6, 1.5), 7.4, 2.2, facecolor=_WHEAT, edgecolor="none"))
    for row, height in enumerate(np.linspace(1.65, 3.55, 9)):
        kernels = np.arange(2.78 + 0.14 * (row % 2), 9.9, 0.28)
        axes.plot(kernels, np.full_like(kernels, height), "o", color="#e6c987", markersize=5)
    for height in (1.5, 3.7):
        axes.plot([2.6, 10], [height, height], color=style.INK, linestyle=(0, (3, 2)))
    for along in np.linspace(3.4, 9.4, 6):
        arrow(axes, (along, 0.75), (along, 1.4), style.BLUE)
        arrow(axes, (along, 3.8), (along, 4.45), style.BLUE)
    for height in (2.0, 2.6, 3.2):
        arrow(axes, (1.7, height), (2.5, height), style.VERMILION)
        arrow(axes, (10.1, height), (10.9, height), style.VERMILION)
    label(axes, (6.4, 0.4), "cold air in, $t_1$", color=style.BLUE)
    label(axes, (6.4, 4.8), r"air out, mixed mean $\bar t$", color=style.BLUE)
    label(axes, (0.85, 2.6), "hot grain\n" r"in, $\theta_1$", color=style.VERMILION)
    label(axes, (11.75, 2.6), "grain out,\n" r"mean $\bar\theta$", color=style.VERMILION)
    arrow(axes, (2.6, 1.5), (2.6, 4.4))
    arrow(axes, (2.6, 1.5), (10.8, 1.5))
    for place, text in (
        ((2.6, 4.65), "$x$"),
        ((11.05, 1.5), "$y$"),
        ((2.35, 3.75), "$H$"),
        ((10, 1.2), "$L$"),
        ((2.4, 1.3), "0"),
    ):
        label(axes, place, text)
    axes.plot([2.6, 7.6, 7.6], [2.9, 2.9, 1.5], ":", color=style.INK)
    axes.add_patch(
        Rectangle((7.4, 2.7), 0.4, 0.4, facecolor="white", edgecolor=style.INK, zorder=3)
    )
    clear = {"bbox": {"facecolor": _WHEAT, "edgecolor": "none", "pad": 1.5}}
    label(axes, (7.95, 2.9), r"cell $dx\,dy$", ha="left", **clear)
    label(axes, (5, 3.2), "path of its grain", **clear)
    label(axes, (7.45, 2.1), "path of its air", ha="right", **clear)
    callout(axes, (11.2, 4.4), "perforated wall", (9.8, 3.7))
    return figure


@styled
def front() -> Figure:
    case = worked_example()
    figure, (bed, across) = panels(2, 3.0, sharey=True)
    x, y = np.linspace(0, case.thickness, 161), np.linspace(0, case.length, 121)
    grain = bed_temperatures(case, x[:, None], y).grain
    levels = [19, 21, 35, 49, 51]
    bed.contourf(y, x, grain, levels, colors=["#dcebf5", "#f9edc8", "#f7cf9a", "#efa584"])
    lines = bed.contour(y, x, grain, levels[1:-1], colors=style.INK, linewidths=0.6)
    bed.clabel(lines, fmt="%d °C", fontsize=9, manual=[(4.6, 0.27), (3.3, 0.27), (2.2, 0.27)])
    label(bed, (1.1, 0.35), "hot")
    label(bed, (4.6, 0.08), "cooled")
    bed.set(xlabel=_ALONG, ylabel=_ACROSS, title="The grain in the whole bed")
    bed.grid(False)
    for place, color in zip((1, 3, 5), style.SERIES, strict=False):
        there = bed_temperatures(case, x, place)
        across.plot(there.grain, x, color=color, label=f"grain, $y$ = {place} m")
        across.plot(there.air, x, "--", color=color, label=f"air, $y$ = {place} m")
    across.set(xlabel="temperature, °C", title="Three cuts across the bed")
    legend_below(figure)
    return figure


def _kinetics(stream: str, equation: str) -> Figure:
    wheat = worked_example()
    sluggish = replace(wheat, transfer_coefficient=wheat.transfer_coefficient / 30)
    figure, both = panels(2, 3.6, sharey=True)
    y = np.linspace(0, wheat.length, 301)
    span = wheat.grain_inlet - wheat.air_inlet
    titles = ("Worked example", "A thirtieth of the heat transfer")
    for axes, case, title in zip(both, (wheat, sluggish), titles, strict=True):
        air_length, grain_length = transfer_lengths(case)
        grid = reference.temperatures(case.thickness / air_length, case.length / grain_length, 200)
        for x, color in zip(_DEPTHS, style.SERIES, strict=False):
            exact = getattr(bed_temperatures(case, x, y), stream)
            axes.plot(y, exact, color=color, label=f"exact, $x$ = {x} m")
            printed = route_temperature(case, equation, x, y, mended=False)
            axes.plot(y, printed, "--", color=color, label=f"printed ({equation}), {x} m")
        for x in _DEPTHS:
            row = getattr(grid, stream)[round(200 * x / case.thickness), ::12]
            axes.plot(
                grid.eta[::12] * grain_length,
                case.air_inlet + span * row,
                label="box scheme",
                **SOLVER,
            )
        axes.set(xlabel=_ALONG, title=title)
    both[0].set_ylabel(f"{stream} temperature, °C")
    legend_below(figure, 4)
    return figure


@styled
def grain_cooling() -> Figure:
    return _kinetics("grain", "29")


@styled
def air_heating() -> Figure:
    return _kinetics("air", "31")


@styled
def maps() -> Figure:
    case = worked_example()
    figure, (field, error) = panels(1, 4.0, rows=2, sharex=True)
    x, y = np.linspace(0, case.thickness, 81), np.linspace(0, case.length, 121)
    exact = bed_temperatures(case, x[:, None], y).grain
    gap = route_temperature(case, "29", x[:, None], y, mended=False) - exact
    for axes, values, colours, limits, title, unit in (
        (field, exact, "YlOrRd", (20, 50), "Temperature of the grain", "°C"),
        (error, gap, "RdBu_r", (-20, 20), "Printed (29) minus exact", "K"),
    ):
        look = {"cmap": colours, "vmin": limits[0], "vmax": limits[1], "rasterized": True}
        mesh = axes.pcolormesh(y, x, values, shading="gouraud", label=f"{title}, {unit}", **look)
        figure.colorbar(mesh, label=unit, aspect=10, extend="min" if axes is error else "neither")
        axes.set(ylabel=_ACROSS, title=title)
        axes.grid(False)
    error.set_xlabel(_ALONG)
    return figure


@styled
def moisture() -> Figure:
    case = worked_example()
    figure, axes = panels(height=3.1)
    y = np.linspace(0, case.length, 121)
    for x, color in zip(_DEPTHS, style.SERIES, strict=False):
        axes.plot(y, 100 * bed_moisture(case, x, y), color=color, label=f"integrated, $x$ = {x} m")
        local = 100 * moisture_by_formula(case, CORRECTIONS["32"], x, y)
        axes.plot(y, local, color=color, linestyle=":", label=f"local coefficients, {x} m")
    axes.set(xlabel=_ALONG, ylabel="moisture, % of dry mass")
    legend_below(figure)
    return figure


@styled
def approximation() -> Figure:
    figure, axes = panels(height=2.7)
    floors = np.geomspace(0.5, 200, 25)
    errors = []
    for floor in floors:
        root = np.sqrt(floor) + np.linspace(0, 4, 81)
        xi, eta = root[:, None] ** 2, root**2
        errors.append(np.abs(model.SIMPLE_GRAIN(xi, eta) - temperatures(xi, eta).grain).max())
    axes.loglog(floors, errors, label="largest error")
    axes.set(xlabel=r"least value of $\xi$ and $\eta$", ylabel="largest error in $w$")
    return figure


@styled
def sizing() -> Figure:
    case = worked_example()
    figure, axes = panels(height=3.2)
    outlets = np.linspace(20.5, 40, 27)
    for flow, color in zip((3000, 6000, 12000), style.SERIES, strict=False):
        scale = flow / 6000
        cooler = replace(case, specific_air_flow=scale * case.specific_air_flow)
        for every_layer, dashes, name in ((False, "-", "mean"), (True, "--", "every layer")):
            lengths = [cooler_length(cooler, outlet, every_layer=every_layer) for outlet in outlets]
            axes.plot(
                outlets, lengths, color=color, linestyle=dashes, label=f"{flow} m³/(h t), {name}"
            )
    axes.set(
        xlabel="required outlet temperature of the grain, °C", ylabel="length, m", ylim=(0, None)
    )
    legend_below(figure)
    return figure


FIGURES = {
    "schematic": schematic,
    "front": front,
    "grain-cooling": grain_cooling,
    "air-heating": air_heating,
    "maps": maps,
    "moisture": moisture,
    "approximation": approximation,
    "sizing": sizing,
}
