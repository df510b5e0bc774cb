import numpy as np
import pytest

from figures import cooker


@pytest.mark.parametrize("panel", [1, 2])
def test_only_the_correct_profile_leaves_the_core_untouched(curves, panel):
    drawn = curves(cooker.early_profiles())
    assert drawn[panel, "correct"][1][0] == pytest.approx(0, abs=1e-6)
    assert all(
        abs(drawn[panel, name][1][0]) > 0.05
        for name in ("the paper's (14) misread", "the paper's (6) as printed")
    )
    x, values = drawn[panel, "finite volumes"]
    assert np.interp(x, *drawn[panel, "correct"]) == pytest.approx(values, abs=1e-4)


def test_the_meal_starts_as_the_paper_says(curves):
    drawn = curves(cooker.histories())
    assert 85 <= drawn[1, "mean"][1][0] <= 90
    dry_basis = drawn[2, "mean"][1][0]
    assert 9 <= 100 * dry_basis / (100 + dry_basis) <= 10
    assert np.all(drawn[1, "touching the bottom"][1] >= drawn[1, "lowest centimetre"][1] - 1e-9)
