import numpy as np
import pytest

from figures import coupled, numerical
from figures.style import book_style


def warming():
    return coupled.warming(lambda time: 60 - 50 * np.exp(-time), lambda time: 30 - 20 / (1 + time))


def contour():
    return numerical.contour(np.array([0, -1.0]), 3 * (1 + 1j * np.arange(-2, 3)) ** 2)


@pytest.mark.parametrize("draw", [coupled.schematic, warming, contour, numerical.cells])
def test_nothing_is_cut_off_at_the_edge(draw):
    figure = draw()
    with book_style():
        figure.draw_without_rendering()
        drawn = figure.get_tightbbox()
    width, height = figure.get_size_inches()
    assert min(drawn.x0, drawn.y0, width - drawn.x1, height - drawn.y1) > -0.01


def test_the_second_panel_shows_the_distance_from_the_steady_value():
    time, lacking = warming().axes[1].lines[0].get_data()
    assert lacking == pytest.approx(50 * np.exp(-time))
