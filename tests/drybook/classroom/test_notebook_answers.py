"""The check under an exercise."""

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from derivations.quantities.units import registry
from drybook.classroom.notebooks import check_answer
from drybook.classroom.notebooks.answers import make_token

TIME, SHARE, PERCENT = (14.5, "min", 0.1), (0.25, "", 0.002), (14, "percent", 1)
HOT, RISE, STEP = (35, "degC", 0.1), (10.8, "K", 0.1), (3, "", 0)
CASES = {
    "is right": [
        *((TIME, one) for one in (14.5, 14.4, 14.6, "14,5", "870 s", "14.5 min", np.array(14.5))),
        *((SHARE, one) for one in (Fraction(1, 4), sp.Rational(1, 4), "25 %", np.float32(0.25))),
        (TIME, registry().Quantity(870, "s")),
        (PERCENT, 14), (PERCENT, "14 %"), (HOT, "308.15 K"), (HOT, "35 °C"), (RISE, "10.8 °C"),
        (STEP, 3),
    ],
    "is wrong": [
        (TIME, 14.61), (TIME, -14.5), (TIME, "14.5 s"), (TIME, 0), (PERCENT, 0.14), (HOT, "35 K"),
        (STEP, 3.001),
    ],
    "no answer yet": [(TIME, None), (TIME, ...), (TIME, " ")],
    "not checked": [
        *((TIME, one) for one in ("1 kg", "soon", "1 blink", [1, 2], np.ones(2), 1j, 10**400)),
        *((STEP, one) for one in (True, float("nan"), float("inf"), sp.Symbol("x"), "1+2")),
    ],
}  # fmt: skip


@pytest.mark.parametrize("verdict", CASES)
def test_the_verdict(verdict, capsys):
    for expected, answer in CASES[verdict]:
        check_answer("it", answer, make_token(*expected))
        out, err = capsys.readouterr()
        assert verdict in out, answer
        assert not err
        if expected == TIME and verdict in ("no answer yet", "not checked"):
            assert "14" not in out


def test_a_token_of_format_1_is_read_for_good(capsys):
    token = "1.CjDCDIKonz_EivwNo6RpQo_XVr3Cf5M"  # 14.5 min, within 0.1
    for answer in "873 s", 14.7:
        check_answer("the time", answer, token)
    lines = capsys.readouterr().out.splitlines()
    assert lines == ["the time: ✓ 14.55 min is right", "the time: ✗ 14.7 min is wrong"]


def test_a_damaged_or_later_token_marks_nothing(capsys):
    token = make_token(*TIME)
    for damaged in token[:-2], token[:9] + token[10:], token[2:], "", "1.", "1.é", None:
        check_answer("it", 14.5, damaged)
        assert "the token has been changed" in capsys.readouterr().out
    check_answer("it", 14.5, f"2{token[1:]}")
    assert "later release" in capsys.readouterr().out
