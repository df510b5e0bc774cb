"""The figures of the chapter on forced and coupled equations."""

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Ellipse, Rectangle

from derivations.numerics.arguments import Array
from figures import style
from figures.drawing import arrow, callout, canvas, label


@style.styled
def schematic() -> Figure:
    figure, axes = canvas(12.6, 4.2)
    axes.add_patch(Rectangle((3.4, 0.9), 5.8, 0.8, facecolor="#e4e4e4", edgecolor=style.INK))
    axes.plot((3.4, 3.4, 9.2, 9.2), (3.3, 1.7, 1.7, 3.3), color=style.INK, linewidth=1.2)
    for row in range(5):
        for place in np.arange(3.65 + 0.22 * (row % 2), 9.0, 0.44):
            centre = (place, 1.84 + 0.26 * row)
            axes.add_patch(Ellipse(centre, 0.42, 0.26, facecolor="#f3e2c0", edgecolor="#b89b5e"))
    coil = np.linspace(3.7, 5.6, 13)
    axes.plot(coil, 1.3 + 0.18 * (-1) ** np.arange(13), color=style.VERMILION)
    callout(axes, (1.6, 2.6), "body 2, the grain:\n$C_2$, $t_a + z$", (3.7, 2.4))
    callout(axes, (1.6, 1.3), "body 1, the plate:\n$C_1$, $t_a + y$", (3.5, 1.3))
    callout(axes, (4.3, 0.35), "heater, $Q_1$", (4.65, 1.1))
    arrow(axes, (8.2, 1.2), (8.2, 2.4), style.VERMILION)
    callout(axes, (10.9, 2.0), "exchange, $G\\,(y - z)$", (8.25, 1.9))
    arrow(axes, (6.3, 3.05), (6.3, 4.0), style.BLUE)
    label(axes, (6.5, 3.65), "loss, $G_2\\,z$", ha="left", color=style.BLUE)
    arrow(axes, (6.3, 0.9), (6.3, 0.05), style.BLUE)
    label(axes, (6.5, 0.4), "loss, $G_1\\,y$", ha="left", color=style.BLUE)
    label(axes, (10.9, 3.65), "air at $t_a$")
    return figure


@style.styled
def warming(plate: Callable[[Array], Array], grain: Callable[[Array], Array]) -> Figure:
    """Two excess temperatures against minutes, and what each still lacks of its steady value."""
    figure, (left, right) = style.panels(2, height=2.4)
    time = np.linspace(0, 15, 151)
    for name, history in (("plate, $y$", plate), ("grain, $z$", grain)):
        steady = history(np.array(np.inf))
        left.plot(time, history(time), label=name)
        left.axhline(float(steady), **style.GUIDE)
        right.semilogy(time[:61], steady - history(time[:61]), label=name)
    left.set(xlabel=r"time $\tau$, min", ylabel="excess temperature, K", xlim=(0, 15), ylim=0)
    right.set(xlabel=r"time $\tau$, min", ylabel="rise still to come, K", xlim=(0, 6))
    right.set_yticks((10, 20, 40, 60), ("10", "20", "40", "60"))
    right.minorticks_off()
    style.legend_below(figure)
    return figure
