"""The figures of the chapter on turning a formula into a number."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from derivations.numerics.arguments import Array
from figures import style
from figures.drawing import arrow, callout, canvas, label


@style.styled
def contour(poles: Array, nodes: Array) -> Figure:
    """The poles and the nodes of a parabola, both as values of s Fo."""
    figure, axes = style.panels(height=2.3)
    vertex, u = nodes.real.max(), np.linspace(-3.3, 3.3, 200)
    path = vertex * (1 + 1j * u) ** 2
    axes.axhline(0, color=style.GREY, linewidth=0.6)
    axes.plot(path.real, path.imag, **style.CORRECT)
    axes.plot(nodes.real, nodes.imag, **style.SOLVER)
    axes.plot(poles, 0 * poles, "x", color=style.VERMILION)
    axes.axvline(vertex, color=style.GREEN, linestyle="--")
    label(axes, (vertex + 0.6, 12), "the straight\npath", ha="left", color=style.GREEN)
    label(axes, (-7, 19), "the parabola, with its points", color=style.BLUE)
    label(axes, (-9, -4.5), "the poles", color=style.VERMILION)
    label(axes, (-23, 8), "here the exponential\nis negligible")
    axes.set(xlim=(-30, 10), ylim=(-24, 24))
    axes.set(xlabel=r"real part of $s\,$Fo", ylabel="imaginary part")
    axes.grid(False)
    return figure


@style.styled
def cells() -> Figure:
    figure, axes = canvas(12.6, 3.9)
    left, width = 1.5, 2.7
    for k, name in enumerate(("$q_{3/2}$", "$q_{5/2}$", "$q_{7/2}$")):
        start, centre = left + k * width, left + (k + 0.5) * width
        axes.add_patch(
            Rectangle((start, 0.9), width, 2.2, facecolor="#f3e2c0", edgecolor=style.INK)
        )
        axes.plot(centre, 1.9, "o", color=style.INK, markersize=4)
        label(axes, (centre, 2.25), f"$t_{k + 1}$")
        label(axes, (centre, 1.2), f"cell {k + 1}")
        arrow(axes, (start + width - 0.55, 1.9), (start + width + 0.55, 1.9), style.VERMILION)
        label(axes, (start + width + 0.4, 2.25), name, color=style.VERMILION)
    surface = left + 3 * width
    axes.plot((surface, surface), (0.9, 3.1), color=style.INK, linewidth=2.5)
    axes.plot((left, left), (0.6, 3.3), "-.", color=style.GREY)
    label(axes, (left, 3.6), "middle, $r = 0$")
    label(axes, (surface, 3.6), "surface, $r = R$")
    label(axes, (0.7, 1.9), "$q_{1/2} = 0$", color=style.VERMILION)
    callout(axes, (4.9, 3.6), "face", (left + width, 2.8))
    callout(axes, (6.4, 3.6), "node", (left + 1.5 * width + 0.08, 2.0))
    label(axes, (11.5, 1.9), "air at $t_a$,\ncoefficient $h$")
    for start, end, name in ((0.5, 1.5, r"$\Delta r$"), (2.5, 3, r"$\Delta r/2$")):
        arrow(axes, (left + start * width, 0.6), (left + end * width, 0.6), style="<|-|>")
        label(axes, (left + (start + end) / 2 * width, 0.25), name)
    return figure
