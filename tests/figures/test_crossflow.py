import numpy as np
import pytest

from figures import crossflow
from figures.export import numbers


@pytest.mark.parametrize("draw", [crossflow.grain_cooling, crossflow.air_heating])
@pytest.mark.parametrize("panel", [1, 2])
def test_the_box_schemes_points_lie_on_the_exact_curves(curves, draw, panel):
    drawn = curves(draw())
    for depth, points in zip(
        (0.1, 0.2, 0.4), np.split(drawn[panel, "box scheme"], 3, axis=1), strict=True
    ):
        on_curve = np.interp(points[0], *drawn[panel, f"exact, $x$ = {depth} m"])
        assert on_curve == pytest.approx(points[1], abs=1e-3)


def test_a_map_is_exported_with_its_values():
    first = numbers(crossflow.maps()).splitlines()[1].split(",")
    assert float(first[-1]) == 50


def test_more_air_needs_less_length(curves):
    drawn = curves(crossflow.sizing())
    ratio = drawn[1, "3000 m³/(h t), mean"][1] / drawn[1, "6000 m³/(h t), mean"][1]
    assert ratio == pytest.approx(2, abs=0.15)


def test_the_front_stands_where_the_air_has_carried_off_the_grains_heat(curves):
    temperature, depth = curves(crossflow.front())[2, "grain, $y$ = 3 m"]
    air_flow, grain_flow = 3.552 * 3 / 6 * 1005, 1.48 * 1950
    assert np.interp(35, temperature, depth) == pytest.approx(
        0.4 * air_flow / grain_flow, abs=0.005
    )
