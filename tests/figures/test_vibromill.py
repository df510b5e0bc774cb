import numpy as np
import pytest

from figures import vibromill


def test_the_vacuum_run_is_calibrated_to_the_papers_fit(curves):
    minutes, model = curves(vibromill.runs())[1, "model, 20 kPa"]
    assert model == pytest.approx(60.1 - 40.2 * np.exp(-0.51 * minutes))


def test_printed_and_corrected_lose_the_same_water_in_the_end(curves):
    drawn = curves(vibromill.vibrated())
    for name in ("correct", "the paper's (33), as printed"):
        assert drawn[2, name][1][-1] == pytest.approx(
            20 - 100 * 2000 * 40.2 / (2.4e6 * 0.23), abs=0.2
        )


@pytest.mark.parametrize("panel", [1, 2])
def test_the_solvers_points_lie_on_the_full_model(curves, panel):
    drawn = curves(vibromill.continuous())
    time, values = drawn[panel, "independent solver"]
    assert np.interp(time, *drawn[panel, "five balances, cold wall"]) == pytest.approx(
        values, rel=1e-8
    )
