"""The figures of the chapters on methods."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Ellipse, Polygon, Rectangle, Wedge
from scipy import special

from derivations import bodies
from derivations.bodies import model
from figures import style
from figures.drawing import Point, arrow, callout, canvas, label

_BI = 2.0
_SOLID: dict[str, Any] = {"facecolor": "#f3e2c0", "edgecolor": style.INK, "linewidth": 0.9}
_SHADED: dict[str, Any] = {**_SOLID, "facecolor": "#dfc794"}
_LAYER: dict[str, Any] = {**_SOLID, "facecolor": style.SKY, "linewidth": 0.6}
_AXIS: dict[str, Any] = {"color": style.GREY, "linestyle": "-.", "linewidth": 0.8}


@style.styled
def shapes() -> Figure:
    """The three bodies, each with the thin layer on which the balance is drawn."""
    figure, axes = canvas(12.6, 4.3)
    _plate(axes)
    _rod(axes)
    _ball(axes)
    for power, name in enumerate(("slab", "cylinder", "sphere")):
        label(axes, (2.1 + 4.2 * power, 0.2), rf"{name}, $\Gamma = {power}$")
    return figure


def _plate(axes: Axes) -> None:
    axes.add_patch(Rectangle((0.5, 0.7), 2.6, 2.7, **_SOLID))
    axes.add_patch(Polygon([(0.5, 3.4), (1.2, 4.0), (3.8, 4.0), (3.1, 3.4)], **_SOLID))
    axes.add_patch(Polygon([(3.1, 0.7), (3.8, 1.3), (3.8, 4.0), (3.1, 3.4)], **_SHADED))
    layer = [(2.5, 0.7), (2.5, 3.4), (3.2, 4.0), (3.4, 4.0), (2.7, 3.4), (2.7, 0.7)]
    axes.add_patch(Polygon(layer, **_LAYER))
    axes.plot((1.8, 1.8, 2.5), (0.7, 3.4, 4.0), **_AXIS)
    _distance(axes, (1.8, 2.5), (2.5, 2.5), "$r$", (2.1, 2.75))
    _distance(axes, (1.8, 1.3), (3.1, 1.3), "$R$", (2.1, 1.55))
    callout(axes, (1.05, 2.0), "middle\nplane", (1.8, 2.0))


def _rod(axes: Axes) -> None:
    axes.add_patch(Ellipse((6.3, 1.25), 2.8, 1.2, **_SHADED))
    axes.add_patch(Rectangle((4.9, 1.25), 2.8, 2.1, **{**_SHADED, "linewidth": 0}))
    for side in (4.9, 7.7):
        axes.plot((side, side), (1.25, 3.35), color=style.INK, linewidth=0.9)
    for width, look in ((2.8, _SOLID), (2.05, _LAYER), (1.65, _SOLID)):
        axes.add_patch(Ellipse((6.3, 3.35), width, width * 3 / 7, **look))
    axes.plot((6.3, 6.3), (0.55, 4.2), **_AXIS)
    _distance(axes, (6.3, 3.35), (7.12, 3.35), "$r$", (6.6, 3.52))
    _distance(axes, (6.3, 1.6), (7.7, 1.6), "$R$", (7.0, 1.85))
    callout(axes, (5.55, 1.9), "axis", (6.3, 1.9))


def _ball(axes: Axes) -> None:
    centre = (10.5, 2.25)
    axes.add_patch(Circle(centre, 1.6, **_SHADED))
    angle = np.linspace(np.pi, 2 * np.pi, 60)
    axes.add_patch(Wedge(centre, 1.6, 0, 180, **_SOLID))
    axes.add_patch(Wedge(centre, 1.15, 0, 180, width=0.2, **_LAYER))
    for radius, look in ((1.6, _SOLID), (1.15, _LAYER), (0.95, _SOLID)):
        rim = radius * np.column_stack([np.cos(angle), 0.4 * np.sin(angle)])
        axes.add_patch(Polygon(rim + centre, **look))
    _distance(axes, centre, (11.17, 2.92), "$r$", (10.95, 2.45))
    _distance(axes, centre, (9.37, 3.38), "$R$", (9.22, 3.58))
    callout(axes, (11.8, 4.05), "thin layer", (11.05, 3.15))


def _distance(axes: Axes, start: Point, end: Point, name: str, place: Point) -> None:
    arrow(axes, start, end)
    label(axes, place, name)


@style.styled
def control_volume() -> Figure:
    """The thin layer enlarged, with the terms of its heat balance."""
    figure, axes = canvas(12.6, 3.5)
    centre = (0.6, 2.0)
    axes.add_patch(Wedge(centre, 10.2, -7.5, 7.5, **_SOLID))
    axes.add_patch(Wedge(centre, 7.4, -7.5, 7.5, width=2.2, **{**_LAYER, "facecolor": "#cfe8f7"}))
    arrow(axes, (4.3, 1.85), (5.8, 1.85), style.VERMILION)
    arrow(axes, (8.0, 1.85), (9.5, 1.85), style.VERMILION)
    label(axes, (4.8, 2.17), "in: $Q(r)$")
    label(axes, (9.35, 2.17), "out: $Q(r + dr)$")
    label(axes, (6.9, 2.0), "heat stored\n" + r"$\rho\,c\,t\,A\,dr$")
    arrow(axes, (6.9, 1.4), (6.9, 0.6), style.BLUE)
    label(axes, (6.9, 0.3), r"taken by evaporation: $q_v\,A\,dr$", color=style.BLUE)
    for place, name in (((5.75, 2.98), "$r$"), ((7.95, 3.25), "$r + dr$"), ((0.7, 1.55), "centre")):
        label(axes, place, name)
    callout(axes, (4.2, 0.95), "area $A$", (5.78, 1.55))
    callout(axes, (11.75, 2.0), "surface,\n$r = R$", (10.8, 2.0))
    return figure


@style.styled
def conditions() -> Figure:
    """Profiles in a slab under the three kinds of condition at its surface."""
    figure, axes = style.panels(3, height=2.3, sharey=True)
    x, roots = np.linspace(0, 1, 101), np.pi * np.arange(1, 30)[:, None]
    for fo, name in ((0.05, "early"), (0.4, "later"), (1.2, "late")):
        decaying = 2 * np.cos(roots) * np.cos(roots * x) * np.exp(-(roots**2) * fo) / roots**2
        profiles = (
            bodies.temperature(x, fo, bi=np.inf, shape="slab"),
            fo + x**2 / 2 - 1 / 6 - decaying.sum(axis=0),
            bodies.temperature(x, fo, bi=_BI, shape="slab"),
        )
        for panel, profile in zip(axes, profiles, strict=True):
            panel.plot(x, profile, label=name)
    titles = ("first kind: value", "second kind: flux", "third kind: Newton's law")
    for panel, title in zip(axes, titles, strict=True):
        panel.axhline(1, **style.GUIDE)
        panel.set(title=title, xlim=(-0.05, 1.1))
        panel.set_xticks((0, 1), ("centre", "surface"))
        centre, surface = panel.get_xticklabels()
        centre.set_horizontalalignment("left")
        surface.set_horizontalalignment("right")
    axes[0].set_yticks((0, 1), ("$t_0$", "$t_a$"))
    axes[0].set_ylabel("temperature $t$")
    style.legend_below(figure)
    return figure


@style.styled
def route() -> Figure:
    """From a problem to its answer by way of the image."""
    figure, axes = canvas(12.6, 4.0)
    boxes = {
        (2.4, 3.2): "problem: a differential equation\n" + r"$dy/d\tau = b\,(1 - y)$,  $y(0) = 0$",
        (2.4, 0.8): "its transform: algebra\n" + r"$s\,\hat y = b\,(1/s - \hat y)$",
        (10.2, 0.8): "image\n" + r"$\hat y = 1/s - 1/(s + b)$",
        (10.2, 3.2): "original: the answer\n" + r"$y = 1 - \exp(-b\tau)$",
    }
    for (across, up), text in boxes.items():
        look = _SOLID if up > 2 else {**_SOLID, "facecolor": "#cfe8f7"}
        axes.add_patch(Rectangle((across - 2.3, up - 0.65), 4.6, 1.3, **look))
        label(axes, (across, up), text, linespacing=1.5)
    _distance(axes, (2.4, 2.55), (2.4, 1.45), "1. transform", (3.45, 2.0))
    _distance(axes, (4.7, 0.8), (7.9, 0.8), "2. solve", (6.3, 1.1))
    _distance(axes, (10.2, 1.45), (10.2, 2.55), "3. invert", (9.4, 2.0))
    arrow(axes, (4.7, 3.2), (7.9, 3.2), style.GREY)
    label(axes, (6.3, 3.5), "directly: often hard", color=style.GREY)
    return figure


@style.styled
def pulse(rate: float, height: float, duration: float) -> Figure:
    """A thin body's response to a step in the air, and to a pulse as two steps; in minutes."""
    figure, (left, right) = style.panels(2, height=2.4, sharey=True)
    time = np.linspace(-1, 9, 401)
    on, off = (-height * np.expm1(-rate * (time - start).clip(0)) for start in (0, duration))
    air: dict[str, Any] = {"color": style.ORANGE, "label": "air"}
    left.plot((-1, 0, 0, 9), (0, 0, height, height), **air)
    left.plot(time, on, label="body")
    right.plot((-1, 0, 0, duration, duration, 9), (0, 0, height, height, 0, 0), **air)
    right.plot(time, on, "--", color=style.GREY, label="response to the step up")
    right.plot(time, -off, ":", color=style.GREY, label="to the step down")
    right.plot(time, on - off, label="body")
    left.set(title="a step", xlabel=r"time $\tau$, min", ylabel="excess $y$, K")
    right.set(title="a pulse is two steps", xlabel=r"time $\tau$, min")
    style.legend_below(figure, 4)
    return figure


@style.styled
def bessel() -> Figure:
    figure, (left, right) = style.panels(2, height=2.2)
    near, far = np.linspace(0, 3, 100), np.linspace(0, 12, 300)
    left.plot(near, special.i0(near), label="$I_0$")
    left.plot(near, special.i1(near), "--", label="$I_1$")
    left.plot(near, np.cosh(near), label="cosh", **style.GUIDE)
    right.plot(far, special.j0(far), label="$J_0$")
    right.plot(far, special.j1(far), "--", label="$J_1$")
    right.plot(far, np.cos(far), label="cos", **style.GUIDE)
    left.set(xlabel="$z$", ylabel="value", ylim=(0, 5))
    right.set(xlabel="$z$", ylim=(-1.1, 1.7))
    left.legend(loc="upper left")
    right.legend(loc="upper center", ncols=3, borderaxespad=0)
    return figure


@style.styled
def poles() -> Figure:
    """The poles of the slab's image in the complex plane."""
    figure, axes = canvas(12.6, 3.4)
    origin, level, scale = 10.0, 1.5, 0.2
    axes.add_patch(Rectangle((0.1, 0.1), origin - 0.1, 3.0, color="#e9f4fb", linewidth=0))
    arrow(axes, (0.1, level), (12.5, level), style.GREY)
    arrow(axes, (origin, 0.1), (origin, 3.3), style.GREY)
    label(axes, (12.1, 1.2), "Re $s$")
    label(axes, (10.5, 3.15), "Im $s$")
    places = origin - scale * model.roots(_BI, "slab", 3) ** 2
    cross: dict[str, Any] = {"marker": "x", "linestyle": "none", "markeredgewidth": 1.8}
    axes.plot(places, [level] * 3, color=style.BLUE, **cross)
    axes.plot(origin, level, color=style.VERMILION, **cross)
    names = ("slowest mode", "faster", "faster still")
    for number, (place, name, shift) in enumerate(
        zip(places, names, (1.05, 0.9, 0), strict=True), 1
    ):
        value = f"{(origin - place) / scale:.2f}"
        text = rf"$-\mu_{number}^2 = -{value}$"
        callout(axes, (place - shift, 0.6), f"{text}\n{name}", (place, level - 0.12))
    callout(axes, (11.3, 2.25), "$s = 0$:\nthe final state", (origin + 0.1, level + 0.1))
    label(axes, (5.0, 2.65), "a pole in this half gives a term that decays")
    label(axes, (11.3, 0.5), "here a term\nwould grow", color=style.GREY)
    return figure


@style.styled
def slab() -> Figure:
    figure, (left, right) = style.panels(2, height=2.6)
    for k in range(4):
        mu = np.linspace(max(0, k - 0.499), k + 0.499, 400) * np.pi
        left.plot(mu, mu * np.tan(mu), label="_μ tan μ", color=style.GREY)
    _mark_roots(left, "slab", 4)
    left.set(xlabel=r"$\mu$", ylabel=r"$\mu\,\tan\mu$", ylim=(-6, 8))
    x = np.linspace(0, 1, 101)
    for fo in (0.01, 0.1, 0.5, 2):
        right.plot(x, bodies.temperature(x, fo, bi=_BI, shape="slab"), label=f"Fo = {fo}")
    right.set(xlabel="position $x$", ylabel="temperature $T$")
    style.legend_below(figure, 5)
    return figure


@style.styled
def round_roots() -> Figure:
    """The characteristic equations of the cylinder and the sphere."""
    figure, (left, right) = style.panels(2, height=2.1, sharey=True)
    edges = np.append(0, special.jn_zeros(0, 3))
    for k in range(3):
        mu = np.linspace(edges[k] + 0.01, edges[k + 1] - 0.01, 300)
        left.plot(mu, mu * special.j1(mu) / special.j0(mu), label="_μ J₁/J₀", color=style.GREY)
        mu = np.linspace(k + 0.003, k + 0.997, 300) * np.pi
        right.plot(mu, 1 - mu / np.tan(mu), label="_1 − μ cot μ", color=style.GREY)
    for panel, shape in ((left, "cylinder"), (right, "sphere")):
        _mark_roots(panel, shape, 3)
        panel.set(title=shape, xlabel=r"$\mu$", ylim=(-6, 8))
    left.set_ylabel(r"$\mu\,J_1(\mu)/J_0(\mu)$")
    right.set_ylabel(r"$1 - \mu\,\cot\mu$")
    return figure


def _mark_roots(axes: Axes, shape: str, count: int) -> None:
    roots = model.roots(_BI, shape, count)
    axes.axhline(_BI, **style.GUIDE)
    axes.plot(roots, [_BI] * count, label="roots", **style.SOLVER)
    for number, root in enumerate(roots, 1):
        label(axes, (root + 0.45, _BI - 1.2), rf"$\mu_{number}$")


@style.styled
def truncation() -> Figure:
    figure, axes = style.panels(height=2.7)
    fo = np.geomspace(1e-6, 3, 200)
    exact = bodies.temperature(1, fo, bi=_BI, shape="slab")
    for terms in (1, 10, 100):
        error = np.abs(1 - model.series(_BI, "slab").partial_sum(np.ones(1), fo, terms) - exact)
        label = f"{terms} terms" if terms > 1 else "1 term"
        axes.loglog(fo, np.maximum(error, 1e-10), label=label)
    axes.set(xlabel="Fo", ylabel="error", ylim=(1e-9, 1))
    style.legend_below(figure)
    return figure
