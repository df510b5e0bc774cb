"""The picture on the book's first page: drying at three scales."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from derivations import bodies, crossflow
from derivations.drying.kinetics import moisture_ratio
from figures import style

_BIOT = 10
_WETNESS = LinearSegmentedColormap.from_list("wetness", ["#f3e2c0", style.BLUE])


@style.styled
def three_scales() -> Figure:
    figure, (kernel, curve, bed) = style.panels(3, 2.2, width_ratios=(1, 1.1, 1.25))
    _kernel(kernel)
    fo = 0.5 * np.linspace(0, 1, 60) ** 2
    curve.plot(fo, moisture_ratio(fo, bi=_BIOT, shape="sphere"))
    curve.set(title="Its drying curve", xlabel="time", ylabel="water left", xticks=[], yticks=[])
    curve.set(xlim=(0, fo[-1]), ylim=(0, 1.02))
    along, up = np.meshgrid(np.linspace(0, 5, 31), np.linspace(0, 3, 21))
    bed.contourf(along, up, crossflow.temperatures(up, along).grain, 9, cmap="YlOrRd")
    bed.set(title="A bed of hot grain", xlabel="grain →", ylabel="cool air →", xticks=[], yticks=[])
    return figure


def _kernel(axes: Axes) -> None:
    for radius in np.linspace(1, 0.05, 20):
        wet = 1 - float(bodies.temperature(radius, 0.07, bi=_BIOT, shape="sphere"))
        axes.add_patch(Circle((0, 0), radius, color=_WETNESS(wet)))
    axes.add_patch(Circle((0, 0), 1, fill=False, color=style.INK))
    axes.text(0, 0, "wet", color="white", ha="center", va="center")
    axes.set(title="Water in a kernel", xlim=(-1.05, 1.05), ylim=(-1.05, 1.05), aspect="equal")
    axes.set_axis_off()
