import numpy as np
import pytest

from derivations.numerics.routes import from_rest


@pytest.mark.parametrize("earliest", [0, 0.01])
def test_a_grid_that_the_series_refuses_reaches_the_contour_as_a_grid(earliest):
    x, fo, asked = np.linspace(0.1, 1, 50)[:, None], np.linspace(earliest, 1, 40), []

    def series(x, fo):
        asked.append("series")
        return np.nan * x * fo

    def contour(x, fo):
        asked.append(x.shape)
        return x * fo

    assert from_rest(x, fo, contour=contour, series=series) == pytest.approx(x * fo)
    assert asked == ["series", (50, 1)]
