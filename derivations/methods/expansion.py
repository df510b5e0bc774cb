"""The expansion theorem: an original is the sum of the residues of image × exp(s t).

The image is a ratio of entire functions of s. They may be written with √s, so long as the
ratio is even in √s. It has to vanish for large s away from its poles, as the image of a
diffusion problem does.
"""

import itertools
from collections.abc import Iterator, Mapping

import sympy as sp

Relations = Mapping[sp.Expr, sp.Expr]

_HIGHEST_ORDER = 12


def pole_term(
    image: sp.Expr, s: sp.Symbol, time: sp.Symbol, pole: sp.Expr, given: Relations | None = None
) -> sp.Expr:
    """The residue of image × exp(s t) at one pole, whatever its order; 0 where there is none.

    `given` holds substitutions that are true at the pole, such as a characteristic equation.
    """
    step = sp.Dummy("h", positive=True)
    # Around zero the natural variable is √s, and 1/s is its power -2.
    near, wanted_power = (step**2, -2) if pole == 0 else (pole + step, -1)
    numerator, denominator = sp.fraction(sp.together(image.subs(s, near)))
    if pole == 0 and sp.simplify((numerator / denominator).subs(step, -step) - image.subs(s, near)):
        raise ValueError(f"{image} has a branch point at {s} = 0")

    below = _taylor(denominator, step, given or {})
    order, leading = _first_nonzero(below, denominator)
    count = order + wanted_power + 1
    if count <= 0:
        return sp.S.Zero
    divisor = [leading, *itertools.islice(below, count - 1)]
    above = _taylor(numerator * sp.exp(near * time), step, given or {})
    quotient: list[sp.Expr] = []
    for k, coefficient in enumerate(itertools.islice(above, count)):
        known = sum(divisor[k - j] * earlier for j, earlier in enumerate(quotient))
        quotient.append((coefficient - known) / leading)
    return sp.factor_terms(sp.factor(quotient[-1]))


def family_term(
    numerator: sp.Expr,
    denominator: sp.Expr,
    s: sp.Symbol,
    time: sp.Symbol,
    poles: sp.Expr,
    given: Relations,
) -> sp.Expr:
    """The general term φ(sₙ)/ψ'(sₙ) exp(sₙ t) of an infinite family of simple poles.

    `poles` is sₙ, and `given` is the characteristic equation as a substitution. It is used to
    confirm that ψ vanishes there and ψ' does not.
    """

    def vanishes(expr: sp.Expr) -> bool:
        return sp.simplify(expr.subs(given)) == 0

    factors = sp.Mul.make_args(denominator)
    vanishing = sp.Mul(*(factor for factor in factors if vanishes(factor.subs(s, poles))))
    if vanishing == 1:
        raise ValueError(f"{poles} is not a root of {denominator}")
    slope = vanishing.diff(s).subs(s, poles)
    if vanishes(slope):
        raise ValueError(f"{poles} is a multiple root of {denominator}; use pole_term")
    ratio = (numerator * vanishing / denominator).subs(s, poles) / sp.simplify(slope)
    return ratio * sp.exp(poles * time)


def _taylor(expr: sp.Expr, step: sp.Symbol, given: Relations) -> Iterator[sp.Expr]:
    for order in itertools.count():
        value = expr.subs(step, 0)
        if value.has(sp.nan, sp.zoo):
            value = sp.limit(expr, step, 0)
        yield sp.simplify(value.subs(given)) / sp.factorial(order)
        expr = expr.diff(step)


def _first_nonzero(coefficients: Iterator[sp.Expr], source: sp.Expr) -> tuple[int, sp.Expr]:
    for order, coefficient in enumerate(itertools.islice(coefficients, _HIGHEST_ORDER)):
        if coefficient != 0:
            return order, coefficient
    raise ValueError(f"{source} has no zero of order below {_HIGHEST_ORDER} at the pole")
