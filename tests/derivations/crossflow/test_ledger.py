import pytest

from derivations.crossflow.ledger import LEDGER

pytestmark = pytest.mark.xdist_group("crossflow ledger")


def test_the_mended_route_still_levels_off_far_from_the_air():
    ratio = 1.48 * 1950 / (3.552 * 1005)
    plateau = 50 - 30 / (1 + ratio) / (1 - 0.4 / 6)
    assert LEDGER.result("29").effects[1].value == pytest.approx(plateau - 50, abs=1e-6)
    assert "claim-1" in LEDGER.result("29").rests_on


@pytest.mark.parametrize("label", ["29", "31", "32"])
def test_the_printed_final_formula_fails_its_equation_and_not_just_its_inlets(label):
    assert LEDGER.result(label).put_back[0][0].refuted


def test_the_slope_of_27_is_too_small_by_thickness_over_length():
    assert LEDGER.result("27").effects[0].value == pytest.approx(100 * (0.4 / 6 - 1))
