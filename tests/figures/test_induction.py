import numpy as np
import pytest

from figures import induction


@pytest.mark.parametrize("panel", [1, 2])
def test_the_solvers_points_lie_on_the_exact_histories(curves, panel):
    drawn = curves(induction.histories())
    points = np.split(drawn[panel, "numerical solver"], 3, axis=1)
    for place, (time, values) in zip(("0.2", "0.5", "1"), points, strict=True):
        assert np.interp(time, *drawn[panel, f"exact, {place} m"]) == pytest.approx(
            values, abs=0.05
        )


def test_the_power_is_what_the_grain_takes_and_a_little_more(curves):
    flow, power = curves(induction.power())[1, "outlet 80 °C"]
    taken = flow / 3600 * 2500 * 1.25 * 60 / 0.9 / 1000
    assert np.all((taken < power) & (power < taken + 0.2))


def test_the_front_reaches_the_outlet_after_one_residence_time(curves):
    x, time = curves(induction.front())[1, "front"]
    assert np.interp([0, 1], x, time) == pytest.approx([0, 4.55 / 0.02])
