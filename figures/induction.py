"""The figures of the induction chapter, recomputed from the paper's captions and equations."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from derivations.induction import (
    heater_temperatures,
    reference,
    required_power,
    steady_temperatures,
    worked_example,
)
from derivations.induction.effects import formula_value
from figures import style
from figures.drawing import arrow, callout, canvas, label
from figures.style import CORRECT, PRINTED, SOLVER, legend_below, panels, styled

_GRAIN = "#f3dfae"
_PLACES = (0.2, 0.5, 1.0)
_DISTANCE = "distance from the inlet $x$, m"
_TIME = r"time $\tau$, s"


@styled
def schematic() -> Figure:
    figure, axes = canvas(12.6, 5.6)
    axes.add_patch(Rectangle((1.9, 1), 2, 3.6, facecolor=_GRAIN, edgecolor="none"))
    for wall, winding in ((1.9, 1.68), (3.9, 4.12)):
        axes.plot([wall, wall], [1, 4.6], color=style.INK, linewidth=2)
        for height in np.linspace(1.25, 4.35, 11):
            axes.add_patch(
                Circle((winding, height), 0.13, facecolor="#c47a3d", edgecolor=style.INK)
            )
    for rod in (2.3, 2.7, 3.1, 3.5):
        axes.plot([rod, rod], [1.1, 4.5], color=style.VERMILION, linewidth=3)
    arrow(axes, (2.9, 5.15), (2.9, 4.65))
    arrow(axes, (2.9, 0.95), (2.9, 0.45))
    axes.add_patch(Rectangle((1.9, 2.65), 2, 0.3, fill=False, linestyle="--", zorder=3))
    arrow(axes, (1.1, 4.6), (1.1, 1))
    label(axes, (2.9, 5.35), "grain in, $G_3$ at $t_{31}$")
    label(axes, (2.9, 0.22), "to the press")
    for height, text in ((4.6, "$x = 0$"), (1, "$x = H$")):
        label(axes, (0.55, height), text)
    for height, text, target in (
        (4.9, "casing", (3.9, 4.58)),
        (3.9, "inductor", (4.25, 3.73)),
        (2.95, "slice $dx$", (3.9, 2.94)),
        (1.75, "grain", (3.72, 1.72)),
        (0.7, "rod", (3.5, 1.15)),
    ):
        callout(axes, (4.7, height), text, target, ha="left")

    bodies = {
        "rods $\\Theta_c$": (7.2, 4.0),
        "grain $t_3$": (11.2, 4.0),
        "air $t_v$": (7.2, 1.6),
        "casing $\\Theta_k$": (11.2, 1.6),
    }
    for name, place in bodies.items():
        label(axes, place, name, bbox={"boxstyle": "round,pad=0.4", "facecolor": "#eef3f8"})
    for start, end, text, place in (
        ((7.95, 4), (10.45, 4), r"$\alpha_\mathrm{ef} f_c$", (9.2, 4.3)),
        ((7.2, 3.6), (7.2, 2), r"$\alpha_k f_c$", (6.7, 2.8)),
        ((10.5, 3.6), (7.8, 2), r"$\alpha_k f_3$", (8.85, 3.05)),
        ((11.2, 3.6), (11.2, 2), r"$\alpha_\mathrm{ef} f_k$", (11.8, 2.8)),
        ((7.8, 1.6), (10.3, 1.6), r"$\alpha_k f_k$", (9.1, 1.3)),
        ((11.2, 1.2), (11.2, 0.5), r"$\alpha_o f_o$", (11.8, 0.85)),
    ):
        arrow(axes, start, end, style.BLUE)
        label(axes, place, text)
    arrow(axes, (7.2, 5.1), (7.2, 4.4), style.VERMILION)
    label(axes, (7.2, 5.35), r"power $P\eta$", color=style.VERMILION)
    label(axes, (11.2, 0.22), "room $t_0$")
    return figure


@styled
def front() -> Figure:
    """The paths of the grain, in distance and time."""
    case = worked_example()
    passage, end = case.grain_mass / case.throughput, 400
    figure, axes = panels(height=2.7)
    x = np.array([0, case.length])
    axes.fill_between(x, 0, [0, passage], color=_GRAIN)
    for entry in passage * np.arange(-0.75, 2, 0.25):
        axes.plot(x, [entry, entry + passage], **style.GUIDE)
    axes.plot(x, [0, passage], color=style.VERMILION, linewidth=2, label="front")
    box = {"facecolor": "white", "edgecolor": "none"}
    shaded = box | {"facecolor": _GRAIN}
    label(axes, (0.76, 55), "ahead of the front:\nin the tube from the start", bbox=shaded)
    label(axes, (0.22, 290), "behind the front:\ncame in through the inlet", bbox=box)
    label(axes, (0.25, 98), "front", color=style.VERMILION, bbox=box)
    arrow(axes, (0.6, 0.6 * passage), (0.6, 330), style.BLUE)
    label(axes, (0.63, 245), r"$\sigma$", color=style.BLUE, bbox=box)
    axes.set(xlim=x, ylim=(0, end), xlabel=_DISTANCE, ylabel=_TIME)
    axes.grid(False)
    return figure


@styled
def profile() -> Figure:
    case = worked_example()
    figure, (settled, warming) = panels(2, 3.5)
    x = np.linspace(0, case.length, 201)
    grid = reference.temperatures(case, 6)
    settled.plot(x, steady_temperatures(case, x).grain, label="steady profile", **CORRECT)
    settled.plot(
        x,
        formula_value(case, "31", x, as_read=["25"]),
        label="with the paper's (25)",
        **PRINTED,
    )
    settled.plot(grid.x[::2], grid.grain[::2, -1], label="numerical solver", **SOLVER)
    settled.set(xlabel=_DISTANCE, ylabel="grain temperature, °C", title="Steady")
    for column, color in zip((5, 10, 20, 30), style.SERIES[1:], strict=False):
        time = grid.time[column]
        warming.plot(
            x, heater_temperatures(case, x, time).grain, color=color, label=f"{time:.0f} s"
        )
        warming.plot(grid.x[::2], grid.grain[::2, column], label=f"_solver, {time:.0f} s", **SOLVER)
    warming.plot(x, steady_temperatures(case, x).grain, label="_steady", **CORRECT)
    warming.set(xlabel=_DISTANCE, title="Warming up")
    legend_below(figure, 4)
    return figure


@styled
def histories() -> Figure:
    case = worked_example()
    figure, both = panels(2, 3.5)
    time = np.linspace(0, 900, 301)
    grid = reference.temperatures(case, 4)
    for axes, body, equation in zip(both, ("grain", "rods"), ("40", "41"), strict=True):
        for x, color in zip(_PLACES, style.SERIES, strict=False):
            exact = getattr(heater_temperatures(case, x, time), body)
            axes.plot(time, exact, color=color, label=f"exact, {x:g} m")
            frozen = formula_value(case, equation, x, time)
            axes.plot(time, frozen, "--", color=color, label=f"frozen, {x:g} m")
        for x in _PLACES:
            axes.plot(
                grid.time[::6],
                getattr(grid, body)[round(20 * x), ::6],
                label="numerical solver",
                **SOLVER,
            )
        axes.set(xlabel=_TIME, ylabel=f"temperature of the {body}, °C")
    legend_below(figure, 4)
    return figure


@styled
def power() -> Figure:
    case = worked_example()
    figure, (needed, hottest) = panels(2, 3.2)
    flows = np.linspace(10, 200, 39)
    for outlet in (50, 65, 80, 95):
        heaters = [replace(case, throughput=flow / 3600) for flow in flows]
        heaters = [replace(one, power=required_power(one, outlet)) for one in heaters]
        needed.plot(flows, [one.power / 1000 for one in heaters], label=f"outlet {outlet} °C")
        rods = [steady_temperatures(one, case.length).rods for one in heaters]
        hottest.plot(flows, rods, label=f"outlet {outlet} °C")
    needed.set(xlabel="throughput, kg/h", ylabel="electric power, kW")
    hottest.set(xlabel="throughput, kg/h", ylabel="rods at the outlet, °C")
    legend_below(figure, 4)
    return figure


FIGURES = {"schematic": schematic, "profile": profile, "histories": histories, "power": power}
