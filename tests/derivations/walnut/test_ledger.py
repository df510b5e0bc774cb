import pytest

from derivations.walnut.ledger import LEDGER

pytestmark = pytest.mark.xdist_group("walnut ledger")


def test_every_equation_has_an_entry():
    assert [label for label in LEDGER if label.isdigit()] == [str(k) for k in range(1, 34)]


def test_the_missing_pole_costs_the_heat_that_enters():
    delivered = 3 / 0.0184 * 10 * 15 / 3.20952e-5
    assert LEDGER.result("25").effects[0].value == pytest.approx(-delivered / (900 * 2000))


def test_the_printed_final_formula_fails_all_four_conditions():
    outcomes = [(printed.refuted, right.passed) for printed, right in LEDGER.result("27").put_back]
    assert outcomes == [(True, True)] * 4


def test_faults_travel_only_through_wrong_statements():
    assert LEDGER.result("27").rests_on == ["20", "23", "24", "25", "26"]
    assert LEDGER.result("18").rests_on == []
