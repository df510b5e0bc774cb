"""The figures of the vibratory mill chapter. No curve is a measurement."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, Rectangle

from derivations.audit.curves import curve
from derivations.drying.psychrometrics import ATMOSPHERE, saturation_humidity
from derivations.methods.formulas import evaluated
from derivations.vibromill import dryer_state, layer, reference, worked_example
from derivations.vibromill import symbols as sym
from derivations.vibromill.claims import in_si
from derivations.vibromill.effects import formula_value
from derivations.vibromill.saturation import by_line
from derivations.vibromill.solution import AS_READ, RIGHT
from figures import style
from figures.drawing import arrow, callout, canvas, label
from figures.style import CORRECT, GUIDE, PRINTED, SOLVER, legend_below, panels, styled

_GRAIN = "#f3dfae"
_TEMPERATURE, _MOISTURE = "grain temperature, °C", "moisture, % of dry mass"


@styled
def mill() -> Figure:
    figure, axes = canvas(12.6, 4.2)
    for bottom, direction in ((2.4, 1), (0.8, -1)):
        axes.add_patch(Rectangle((1.2, bottom), 4.6, 1, facecolor=_GRAIN, edgecolor=style.INK))
        arrow(axes, (3.5 - 1.5 * direction, bottom + 0.5), (3.5 + 1.5 * direction, bottom + 0.5))
    for left in (0.6, 5.8):
        axes.add_patch(Rectangle((left, 0.8), 0.6, 2.6, facecolor=_GRAIN, edgecolor=style.INK))
    arrow(axes, (6.1, 2.9), (6.1, 1.3))
    arrow(axes, (0.9, 1.3), (0.9, 2.9), style.GREY)
    label(axes, (3.5, 3.8), "from above: two tubes, joined at both ends")
    label(axes, (3.5, 0.4), "a batch goes round; a stream leaves after one pass")

    rim = np.radians(np.linspace(150, 425, 60))
    axes.fill(9.8 + 1.3 * np.cos(rim), 2.1 + 1.3 * np.sin(rim), color=_GRAIN)
    axes.add_patch(Circle((9.8, 2.1), 1.3, fill=False, linewidth=1.5))
    turn: dict[str, Any] = {
        "connectionstyle": "arc3,rad=0.9",
        "arrowstyle": "-|>",
        "mutation_scale": 12,
    }
    axes.add_patch(FancyArrowPatch((9.0, 2.1), (10.6, 2.1), color=style.INK, **turn))
    arrow(axes, (11.5, 1.5), (11.5, 2.7), style="<|-|>")
    label(axes, (11.9, 2.1), "vibration", rotation=90)
    label(axes, (9.8, 3.8), "across a tube")
    label(axes, (9.8, 0.4), "the grain rolls along the wall")
    return figure


@styled
def dryer() -> Figure:
    figure, axes = canvas(12.6, 4.4)
    axes.add_patch(Rectangle((2.4, 1.3), 7.2, 1.8, facecolor=_GRAIN, edgecolor=style.INK))
    axes.add_patch(
        Rectangle((3.4, 2.05), 6.2, 0.3, facecolor="white", edgecolor=style.INK, linestyle=":")
    )
    for along in np.linspace(3.6, 8.4, 17):
        for height in (1.18, 3.22):
            axes.add_patch(Circle((along, height), 0.09, color=style.VERMILION))
    for place, start, end in (
        ((2.9, 3.35), (2.9, 4.2), (2.9, 3.65)),
        ((9.1, 1.05), (9.1, 0.75), (9.1, 0.2)),
    ):
        axes.add_patch(Circle(place, 0.25, facecolor="white", edgecolor=style.INK))
        label(axes, place, "×")
        arrow(axes, start, end)
    arrow(axes, (9.6, 2.2), (10.7, 2.2), style.BLUE)
    label(axes, (11.6, 2.2), "vapour, to\nthe pump", color=style.BLUE)
    label(axes, (1.35, 3.7), "wet grain,\nthrough a lock")
    label(axes, (10.7, 0.55), "dry grain,\nthrough a lock")
    callout(axes, (6, 3.95), "heating wire", (6, 3.3))
    callout(axes, (5, 0.45), "perforated core", (5.25, 2.05))
    return figure


@styled
def balances() -> Figure:
    figure, axes = canvas(12.6, 4.0)
    box = {"boxstyle": "round,pad=0.5", "facecolor": "#eef3f8"}
    for along, name in (
        (2.6, r"wall $\theta_h$"),
        (6.5, r"grain $\theta_3$, $u$"),
        (10.8, "gas $t$, $d$"),
    ):
        label(axes, (along, 2), name, bbox=box)
    for start, end, color, text, place in (
        ((0.6, 2), (1.8, 2), style.VERMILION, "$P_h$", (1.1, 2.3)),
        ((3.4, 2), (5.4, 2), style.VERMILION, r"$\alpha F(\theta_h - \theta_3)$", (4.4, 2.35)),
        ((2.6, 1.55), (2.6, 0.7), style.VERMILION, r"room, $kF_3(\theta_h - t_3)$", (2.6, 0.35)),
        ((7.6, 2), (9.9, 2), style.BLUE, r"$\beta F(d_s - \bar d)$", (8.75, 2.35)),
        ((6.5, 3.3), (6.5, 2.45), style.INK, r"$G_3$, $\theta_1$, $u_1$", (6.5, 3.65)),
        ((6.5, 1.55), (6.5, 0.7), style.INK, r"$G_3$, $\theta_3$, $u$", (6.5, 0.35)),
        ((10.8, 3.3), (10.8, 2.45), style.INK, "$G_g$, $t_1$, $d_1$", (10.8, 3.65)),
        ((10.8, 1.55), (10.8, 0.7), style.INK, "$G_g$, $t$, $d$", (10.8, 0.35)),
    ):
        arrow(axes, start, end, color)
        label(axes, place, text)
    label(axes, (8.75, 1.65), "vapour", color=style.BLUE)
    return figure


@styled
def saturation() -> Figure:
    case = worked_example()
    figure, axes = panels(height=3.0)
    celsius = np.linspace(5, 75, 141)
    for pressure, name in (
        (ATMOSPHERE, "water, at one atmosphere"),
        (case.pressure, "water, at 20 kPa"),
    ):
        below = celsius[saturation_humidity(celsius, pressure) < 1]
        axes.plot(below, 1000 * saturation_humidity(below, pressure), label=name)
    axes.plot(celsius, 1000 * by_line(case, celsius), label="the paper's line", **PRINTED)
    mended = replace(case, saturation_intercept=float(in_si(evaluated(RIGHT["claim-1"]), sym.b)))
    axes.plot(
        celsius,
        1000 * by_line(mended, celsius),
        ":",
        color=style.INK,
        label="the line with $b = -70$ g/kg",
    )
    axes.set(xlabel="temperature, °C", ylabel="saturation humidity, g/kg", ylim=(0, 400))
    legend_below(figure, 2)
    return figure


def _pair(time_label: str) -> tuple[Figure, Axes, Axes]:
    figure, (warming, drying) = panels(2, 3.1)
    warming.set(xlabel=time_label, ylabel=_TEMPERATURE)
    drying.set(xlabel=time_label, ylabel=_MOISTURE)
    return figure, warming, drying


@styled
def runs() -> Figure:
    figure, warming, drying = _pair("time, min")
    minutes = np.linspace(0, 14, 141)
    for run, name in (
        (layer.ATMOSPHERIC, "model, one atmosphere"),
        (layer.VACUUM, "model, 20 kPa"),
    ):
        temperature, moisture = layer.layer(run, 60 * minutes)
        warming.plot(minutes, temperature, label=name)
        drying.plot(minutes, 100 * moisture, label=name)
    fitted = curve(layer.FITTED_CURVE, {sym.tau: 60 * minutes})
    warming.plot(minutes, fitted, ":", color=style.INK, label="the paper's fit")
    legend_below(figure)
    return figure


@styled
def vibrated() -> Figure:
    figure, warming, drying = _pair("time, s")
    time = np.linspace(0, 400, 201)
    run = layer.VACUUM | {sym.alpha: worked_example().transfer_coefficient}
    for model, name, look in (
        (layer.layer, "correct", CORRECT),
        (layer.printed_layer, "the paper's (33), as printed", PRINTED),
    ):
        temperature, moisture = model(run, time)
        warming.plot(time, temperature, label=name, **look)
        drying.plot(time, 100 * moisture, label=name, **look)
    for axes in (warming, drying):
        axes.axvline(223, **GUIDE)
    legend_below(figure)
    return figure


@styled
def continuous() -> Figure:
    case = worked_example()
    figure, warming, drying = _pair("time, s")
    time = np.linspace(0, 900, 181)
    full, solver = dryer_state(case, time), reference.dryer_state(case, time[::15])
    for axes, equation, scale, row in ((warming, "20", 1, 1), (drying, "25", 100, 4)):
        axes.plot(
            time,
            scale * formula_value(case, equation, time),
            label="two equations, hot wall",
            **CORRECT,
        )
        axes.plot(time, scale * full[row], color=style.GREEN, label="five balances, cold wall")
        axes.plot(
            time,
            scale * formula_value(case, equation, time, as_read=AS_READ),
            label="the paper's formulas, as printed",
            **PRINTED,
        )
        axes.plot(time[::15], scale * solver[row], label="independent solver", **SOLVER)
    legend_below(figure, 2)
    return figure


@styled
def true_curve() -> Figure:
    case = worked_example()
    figure, warming, drying = _pair("time, s")
    time = np.linspace(0, 1200, 121)
    for choice, name in ((False, "the paper's line"), (True, "water's true curve")):
        state = dryer_state(case, time, true_saturation=choice)
        warming.plot(time, state.grain, label=name)
        drying.plot(time, 100 * state.moisture, label=name)
    legend_below(figure)
    return figure


FIGURES = {
    "mill": mill,
    "dryer": dryer,
    "balances": balances,
    "saturation": saturation,
    "runs": runs,
    "vibrated": vibrated,
    "continuous": continuous,
    "true-curve": true_curve,
}
