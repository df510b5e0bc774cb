import numpy as np
import pytest
from scipy.integrate import simpson

from figures import methods


@pytest.mark.parametrize(("moment", "fo"), [("early", 0.05), ("later", 0.4), ("late", 1.2)])
def test_the_slab_under_a_unit_flux_holds_the_heat_that_it_was_sent(curves, moment, fo):
    x, profile = curves(methods.conditions())[2, moment]
    assert simpson(profile, x=x) == pytest.approx(fo, abs=1e-6)
    assert np.gradient(profile, x, edge_order=2)[[0, -1]] == pytest.approx([0, 1], abs=2e-3)


def test_the_marked_roots_lie_on_the_branches_of_the_sphere(curves):
    roots, level = curves(methods.round_roots())[2, "roots"]
    assert 1 - roots / np.tan(roots) == pytest.approx(level)
    assert list(roots // np.pi) == [0, 1, 2]
