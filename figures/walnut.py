"""The figures of the walnut chapter. The paper has none; all are computed here."""

import warnings
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from derivations import OutOfRange
from derivations.bodies.model import roots as bodies_roots
from derivations.numerics.arguments import Array
from derivations.walnut import (
    Case,
    model,
    nut_temperature,
    reference,
    shelled_nut_temperature,
    worked_example,
)
from derivations.walnut.corrected import BRACKET_CLOSED_27, CORRECTIONS
from derivations.walnut.design import hottest_air
from derivations.walnut.effects import formula_temperature
from derivations.walnut.nut import fourier_number, similarity_numbers
from derivations.walnut.printed import EQUATIONS
from figures import style
from figures.drawing import arrow, callout, canvas, label
from figures.explorer import Explorer, Slider
from figures.style import CORRECT, GUIDE, PRINTED, SOLVER, legend_below, panels, styled

_HOUR = 3600
_CELSIUS = "temperature, °C"
_POSITION = r"position $\xi = r/R$"


@styled
def schematic() -> Figure:
    figure, axes = canvas(12.6, 5.2)
    chamber = [(0.6, 4.4), (0.6, 1.7), (1.8, 1.1), (3.2, 1.1), (4.4, 1.7), (4.4, 4.4)]
    axes.add_patch(Polygon(chamber, closed=False, fill=False, linewidth=1.5))
    axes.plot([0.6, 4.4], [2, 2], color=style.INK, linestyle=(0, (3, 2)))
    for row in range(3):
        for column in range(7 - row % 2):
            place = (0.94 + 0.52 * column + 0.26 * (row % 2), 2.28 + 0.45 * row)
            axes.add_patch(Circle(place, 0.24, facecolor="#d9b382", edgecolor="#7a5230"))
    for x in (1.5, 2.5, 3.5):
        arrow(axes, (x, 3.65), (x, 4.45), style.BLUE)
    arrow(axes, (2.5, 0.55), (2.5, 1.85), style.VERMILION)
    arrow(axes, (0.3, 2.2), (0.3, 3.2), style="<|-|>")
    label(axes, (2.5, 4.8), "moist air")
    callout(axes, (4.95, 0.6), "perforated\nfloor", (3.8, 2))
    label(axes, (2.5, 0.28), "warm air, $t_0$")
    label(axes, (0.3, 3.95), "vibration", rotation=90)

    centre = np.array([8.1, 2.6])
    axes.add_patch(Circle((8.1, 2.6), 1.7, facecolor="#a9794a", edgecolor="#7a5230"))
    axes.add_patch(Circle((8.1, 2.6), 1.53, facecolor="#f6e7c8", edgecolor="#7a5230"))
    axes.plot([4.3, 7.4], [3.2, 4.15], [4.3, 7.4], [3.1, 1.05], **GUIDE)

    def polar(radius: float, degrees: float) -> tuple[float, float]:
        x, y = centre + radius * np.array(
            [np.cos(np.radians(degrees)), np.sin(np.radians(degrees))]
        )
        return x, y

    for degrees in (-30, 0, 30, 150, 180, 210):
        arrow(axes, polar(2.3, degrees), polar(1.75, degrees), style.VERMILION)
    arrow(axes, polar(0, 0), polar(1.7, 60))
    arrow(axes, polar(0, 0), polar(1.53, 120))
    label(axes, polar(1, 45), "$R$")
    label(axes, polar(1, 136), "$r_1$")
    label(axes, (8.1, 1.95), "evaporation\n" r"$q_0\,e^{-k_1\tau}$", color=style.BLUE)
    flux = "heat flux\n" r"$\alpha\,(t_0-\vartheta_0)\,e^{-k_2\tau}$"
    label(axes, (11.45, 2.65), flux, color=style.VERMILION)
    callout(axes, (9.7, 4.7), "shell", polar(1.62, 75))
    callout(axes, (10, 0.5), "kernel", polar(1.3, -52))
    return figure


@styled
def roots() -> Figure:
    figure, axes = panels(height=2.9)
    mu = np.linspace(0, 12, 1201)
    tangent = np.where(np.abs(np.tan(mu)) < 40, np.tan(mu), np.nan)
    axes.plot(mu, tangent, color=style.GREY, label=r"$\tan\mu$")
    axes.plot(mu[::100], mu[::100], label=r"$+\mu$: correct", **CORRECT)
    axes.plot(mu[::100], -mu[::100], label=r"$-\mu$: as printed", **PRINTED)
    right, wrong = model.roots(3), bodies_roots(2, "sphere", 4)
    axes.plot(right, right, "o", color=style.BLUE, label="_correct roots")
    axes.plot(wrong, -wrong, "s", color=style.VERMILION, label="_printed roots")
    axes.set(xlabel=r"$\mu$", ylabel="each side of the equation", xlim=(0, 12), ylim=(-13, 13))
    legend_below(figure)
    return figure


@styled
def profiles() -> Figure:
    case = worked_example()
    figure, (across, along) = panels(2, 3.3, sharey=True)
    rho = np.linspace(0, 1, 81)
    for time, name in (
        (120, "2 min"),
        (600, "10 min"),
        (_HOUR, "1 h"),
        (6 * _HOUR, "6 h"),
        (24 * _HOUR, "24 h"),
    ):
        across.plot(rho, nut_temperature(case, rho * case.radius, time), label=name)
        nodes, values = _by_finite_volumes(case, np.array([time]))
        across.plot(nodes[::10], values[::10, 0], label=f"_finite volumes, {name}", **SOLVER)
    across.set(xlabel=_POSITION, ylabel=_CELSIUS, title="Profiles")

    hours = np.geomspace(0.01, 72, 200)
    _, values = _by_finite_volumes(case, hours[::18] * _HOUR)
    for row, name, dashes in ((-1, "surface", "-"), (0, "centre", "--")):
        history = nut_temperature(case, -row * case.radius, hours * _HOUR)
        along.plot(hours, history, color=style.INK, linestyle=dashes, label=name)
        along.plot(hours[::18], values[row], label="finite volumes", **SOLVER)
    along.axhline(case.kernel_limit, **GUIDE)
    along.text(0.012, case.kernel_limit + 0.3, "kernel's limit", color=style.GREY)
    along.set(xlabel="time, h", xscale="log", title="Histories")
    legend_below(figure, 4)
    return figure


@styled
def printed_against_correct() -> Figure:
    case = worked_example()
    figure, (final, early, steady) = panels(3, 3.2)
    hours = np.linspace(0.02, 72, 200)
    surface = formula_temperature(case, BRACKET_CLOSED_27, case.radius, hours * _HOUR)
    final.plot(hours, nut_temperature(case, case.radius, hours * _HOUR), label="correct", **CORRECT)
    final.plot(hours, surface, label="as printed", **PRINTED)
    final.plot(
        hours[::25],
        _by_finite_volumes(case, hours[::25] * _HOUR)[1][-1],
        label="finite volumes",
        **SOLVER,
    )
    final.set(xlabel="time, h", ylabel=_CELSIUS, title="The missed pole:\nsurface temperature")

    rho = np.linspace(0.02, 1, 99)
    r = rho * case.radius
    wrong_roots = formula_temperature(case, CORRECTIONS["27"], r, 120, printed_roots=True)
    steady_formula = formula_temperature(case, EQUATIONS["33"], r, _HOUR)
    for axes, time, printed, title in (
        (early, 120, wrong_roots, "The wrong roots:\nprofile at 2 min"),
        (steady, _HOUR, steady_formula, "The steady formula:\nprofile at 1 h"),
    ):
        nodes, values = _by_finite_volumes(case, np.array([time]))
        axes.plot(rho, nut_temperature(case, r, time), label="correct", **CORRECT)
        axes.plot(rho, printed, label="as printed", **PRINTED)
        axes.plot(nodes[::10], values[::10, 0], label="finite volumes", **SOLVER)
        axes.set(xlabel=_POSITION, title=title)
    reread = formula_temperature(case, CORRECTIONS["33"], r, _HOUR)
    steady.plot(rho, reread, "-.", color=style.GREEN, label="(33) with $R/r$")
    steady.set_ylim(0, 30)
    legend_below(figure, 4)
    return figure


@styled
def convergence() -> Figure:
    numbers = similarity_numbers(worked_example())
    figure, (by_terms, by_cells) = panels(2, 3.0)
    rho, terms = np.linspace(0.01, 1, 34), range(1, 61)
    for fo in (0.001, 0.01, 0.1):
        exact = model.ORIGINAL(rho, np.array(fo), *numbers.values())
        remainder = exact - model.closed_part(rho, np.array(fo), **numbers)
        sums = (model.series(numbers["pd2"]).partial_sum(rho, np.array(fo), n) for n in terms)
        errors = [np.abs(numbers["bi"] * total - remainder).max() for total in sums]
        by_terms.semilogy(terms, errors, label=f"Fo = {fo:g}")

        cells = [5, 10, 20, 40, 80]
        grids = [reference.temperature(fo, cells=count, **numbers) for count in cells]
        gaps = [
            np.abs(g.values[:, 0] - model.temperature(g.nodes, fo, **numbers)).max() for g in grids
        ]
        by_cells.loglog(cells, gaps, marker="o", markersize=3, label=f"Fo = {fo:g}")
    by_terms.set(xlabel="terms", ylabel="largest error in Θ", title="Series against contour")
    by_cells.set(xlabel="cells of the coarsest grid", title="Finite volumes against the model")
    by_cells.set_xticks(cells, map(str, cells))
    by_cells.minorticks_off()
    for axes in figure.axes:
        axes.axhline(1e-9, **GUIDE)
        axes.set_ylim(1e-14, 1)
    legend_below(figure)
    return figure


@styled
def sensitivity() -> Figure:
    case = worked_example()
    bare = replace(case, kernel_radius=1, conductivity_ratio=1, diffusivity_ratio=1)
    figure, (flux, newton) = panels(2, 3.0, sharey=True)
    hours = np.linspace(0, 72, 145)
    for factor, name in ((1, "worked example"), (0.95, "5 % less water"), (1.05, "5 % more water")):
        for axes, solve, nut in (
            (flux, nut_temperature, case),
            (newton, shelled_nut_temperature, bare),
        ):
            wetter = replace(nut, sink=factor * case.sink)
            # Leaving the model's range is what this figure is about.
            with warnings.catch_warnings(action="ignore", category=OutOfRange):
                axes.plot(hours, solve(wetter, case.radius, hours * _HOUR), label=name)
    for axes, title in ((flux, "Prescribed flux"), (newton, "Newton cooling in steady air")):
        axes.axhline(case.air_temperature, **GUIDE)
        axes.text(64, case.air_temperature + 0.9, "air", color=style.GREY)
        axes.set(xlabel="time, h", title=title)
    flux.set_ylabel("surface temperature, °C")
    legend_below(figure)
    return figure


@styled
def design_chart() -> Figure:
    case = worked_example()
    figure, axes = panels(height=3.8)
    minutes = np.geomspace(1, 24 * 60, 160)
    for alpha, color in zip((10, 25, 60), style.SERIES, strict=False):
        for sink, dashes, name in ((0, "-", "no evaporation"), (case.sink, "--", "evaporating")):
            air = hottest_air(replace(case, transfer_coefficient=alpha, sink=sink), 60 * minutes)
            text = rf"$\alpha$ = {alpha} W/(m² K), {name}"
            axes.plot(minutes, air, color=color, linestyle=dashes, label=text)
    axes.axhline(case.kernel_limit, **GUIDE)
    axes.set(xscale="log", xlim=(1, 1440), ylim=(25, 80))
    axes.set(xlabel="time in the dryer, min", ylabel="hottest air allowed, °C")
    ticks = [1, 2, 5, 10, 20, 60, 120, 300, 600, 1440]
    axes.set_xticks(ticks, map(str, ticks))
    axes.legend()
    return figure


def _dry_nut(minutes: Array, decay: float, millimetres: float) -> list[Array]:
    case = replace(worked_example(), sink=0, flux_decay=decay / _HOUR)
    r, time = millimetres / 1000, 60 * minutes
    without_pole = (
        formula_temperature(case, BRACKET_CLOSED_27, r, time, printed_roots=printed)
        for printed in (False, True)
    )
    return [nut_temperature(case, r, time), *without_pole]


def _by_finite_volumes(case: Case, times: Array) -> tuple[Array, Array]:
    grid = reference.temperature(
        fourier_number(case, times), cells=80, depth=1, **similarity_numbers(case)
    )
    span = case.air_temperature - case.start_temperature
    return grid.nodes, case.start_temperature + span * grid.values


EXPLORER = Explorer(
    [
        Slider("decay of the flux", "1/h", (5, 5.5, 6, 7, 10)),
        Slider("distance from the centre", "mm", (1, 4, 7, 10, 13, 16, 18)),
    ],
    np.linspace(0.5, 60, 60),
    "time, min",
    "dry nut, °C",
    ("(27) corrected", "the pole at zero missed", "the same, with our copy's sign in (23)"),
    _dry_nut,
)
"""At rest, it is also the README's picture."""

FIGURES = {
    "schematic": schematic,
    "roots": roots,
    "profiles": profiles,
    "printed-against-correct": printed_against_correct,
    "convergence": convergence,
    "sensitivity": sensitivity,
    "design-chart": design_chart,
}
