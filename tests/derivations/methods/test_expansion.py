"""Expected originals are from the standard tables of Laplace transforms."""

import pytest
import sympy as sp
from sympy import cos, cosh, exp, pi, sin, sinh, sqrt

from derivations.methods.expansion import family_term, pole_term

x, t, k, mu = sp.symbols("x t k mu", positive=True)
n = sp.Symbol("n", integer=True, positive=True)
s = sp.Symbol("s")
SLAB = cosh(x * sqrt(s)) / cosh(sqrt(s))


@pytest.mark.parametrize(
    ("image", "pole", "expected"),
    [
        (SLAB / s, 0, 1),
        (sinh(x * sqrt(s)) / (s * sinh(sqrt(s))), 0, x),
        (SLAB / s**2, 0, t + (x**2 - 1) / 2),
        (cosh(x * sqrt(s)) / (s * sqrt(s) * sinh(sqrt(s))), 0, t + x**2 / 2 - sp.Rational(1, 6)),
        (SLAB / (s + k), -k, cos(x * sqrt(k)) / cos(sqrt(k)) * exp(-k * t)),
        (s / (s + k) ** 2, -k, (1 - k * t) * exp(-k * t)),
        (1 / (s + k) ** 3, -k, t**2 * exp(-k * t) / 2),
        # A sphere under a flux that grows as t: the polynomial that solves its problem.
        (
            sinh(x * sqrt(s)) / (s**2 * x * (sqrt(s) * cosh(sqrt(s)) - sinh(sqrt(s)))),
            0,
            3 * t**2 / 2 + (5 * x**2 - 3) * t / 10 + (35 * x**4 - 70 * x**2 + 27) / 1400,
        ),
        (SLAB, 0, 0),
        (1 / (s + k), -2 * k, 0),
    ],
)
def test_one_pole(image, pole, expected):
    assert sp.simplify(pole_term(image, s, t, pole) - expected) == 0


def test_a_forcing_pole_on_a_root_is_double_and_the_limit_of_two_simple_ones():
    root = pi**2 / 4
    double = pole_term(SLAB / (s + root), s, t, -root)
    apart = pole_term(SLAB / (s + k), s, t, -k) + pole_term(SLAB / (s + k), s, t, -root)
    point = {x: sp.Rational(1, 3), t: sp.Rational(1, 5)}
    nearly = apart.subs(point).subs(k, root + sp.Rational(1, 10**15)).evalf(30)
    assert abs(double.subs(point).evalf(30) - nearly) < 1e-13


def test_infinite_family():
    root = n * pi
    found = family_term(sinh(x * sqrt(s)), s * sinh(sqrt(s)), s, t, -(root**2), {})
    assert sp.simplify(found - 2 * (-1) ** n * sin(root * x) * exp(-(root**2) * t) / root) == 0


def test_family_given_by_its_characteristic_equation():
    found = family_term(cosh(x * sqrt(s)), s * cosh(sqrt(s)), s, t, -(mu**2), {cos(mu): 0})
    assert sp.simplify(found + 2 * cos(mu * x) * exp(-(mu**2) * t) / (mu * sin(mu))) == 0


def test_refusals():
    with pytest.raises(ValueError, match="not a root"):
        family_term(sp.S.One, cosh(sqrt(s)), s, t, -(mu**2), {sin(mu): 0})
    with pytest.raises(ValueError, match="multiple root"):
        family_term(sp.S.One, cosh(sqrt(s)) ** 2, s, t, -(mu**2), {cos(mu): 0})
    with pytest.raises(ValueError, match="branch point"):
        pole_term(exp(-sqrt(s)) / s, s, t, 0)
