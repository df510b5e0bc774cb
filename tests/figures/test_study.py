from importlib.resources import files

import numpy as np
import pytest

from derivations.walnut.laboratory import STUDY
from drybook import lab
from figures import study

RECORDS = files("derivations.walnut") / "simulated"


def test_the_arrhenius_line_has_the_slope_that_was_simulated(curves):
    runs = lab.fit(
        RECORDS / "runs.csv",
        model="drying-slab",
        radius="2 mm",
        by="Air",
        surface_resistance=True,
        arrhenius=True,
    )
    x, y = curves(study.arrhenius({"line": runs.arrhenius}))[1, "line"]
    assert -8314 * np.polyfit(x, y, 1)[0] == pytest.approx(STUDY["activation_energy"], rel=0.06)
    assert np.exp(y[2]) * 1e-10 == pytest.approx(STUDY["diffusivity"], rel=0.03)
