"""Compare two expressions at one point.

A difference counts only if it stays the same when the precision is raised, and when every term
is shaken in its last digits.
"""

from collections.abc import Sequence
from typing import Any

import mpmath
import sympy as sp

from derivations.audit.evaluation import Point, value_at
from derivations.audit.root_families import RootFamily
from derivations.audit.rounding import SHAKE, shaken
from derivations.audit.slow_series import faded_sum, slow_sums
from derivations.audit.summation import Diverges
from derivations.methods.laplace import InverseLaplace
from derivations.numerics.accuracy import NotConverged

DIGITS = 30
_PRECISIONS = (42, 70)
_LAST_RESORT = (1500, 1540)
_AGREEMENT = mpmath.mpf(10) ** -DIGITS
_UNSETTLED = "the values do not settle as the precision is raised"


def compared(
    left: sp.Expr, right: sp.Expr, point: Point, roots: Sequence[RootFamily], *, promptly: bool
) -> int | tuple[str, str]:
    """To how many digits they agree, or both values; NotConverged if one cannot tell."""
    with mpmath.workdps(_PRECISIONS[0]):
        if promptly and _has_slow_series(sp.Tuple(left, right), point, roots):
            return _roughly(left, right, point, roots)
    try:
        return _precisely(left, right, point, roots, _PRECISIONS)
    except NotConverged:
        if sp.Tuple(left, right).has(sp.Sum, sp.Integral, InverseLaplace):
            raise
    return _precisely(left, right, point, roots, _LAST_RESORT)


def _has_slow_series(sides: sp.Tuple, point: Point, roots: Sequence[RootFamily]) -> bool:
    try:
        return not sides.has(sp.zoo, sp.nan) and bool(slow_sums(sides, point, roots))
    except ZeroDivisionError:
        return False


def _precisely(
    left: sp.Expr,
    right: sp.Expr,
    point: Point,
    roots: Sequence[RootFamily],
    precisions: tuple[int, int],
) -> int | tuple[str, str]:
    gaps, runs = [], []
    for digits in precisions:
        with mpmath.workdps(digits):
            values = [_side(side, point, roots) for side in (left, right)]
            runs.append(values)
            gaps.append(_gap(values))
            if gaps[-1] != mpmath.inf and abs(gaps[-1]) <= _AGREEMENT * max(map(abs, values)):
                return DIGITS
    rough, fine = gaps
    if not _same(rough, fine):
        if rough != mpmath.inf and abs(fine) < 1e-15 * abs(rough) and abs(fine) < _AGREEMENT:
            return DIGITS
        if fine != mpmath.inf:
            raise NotConverged(_UNSETTLED)
    with mpmath.workdps(precisions[1]):
        if fine != mpmath.inf and abs(fine) <= _AGREEMENT * _scale(left - right, point, roots):
            return DIGITS
        nudged = {**point, SHAKE: sp.Rational(1, 10 ** (precisions[1] - 8))}
        if not _same(_gap([_side(shaken(side), nudged, roots) for side in (left, right)]), fine):
            raise NotConverged(_UNSETTLED)
        return told_apart(*map(_without_rounding, *runs))


def _without_rounding(rough: Any, fine: Any) -> Any:
    """A value that falls as the precision rises is a zero."""
    are_numbers = not isinstance(rough, str) and not isinstance(fine, str)
    return 0 * fine if are_numbers and abs(fine) < 1e-15 * abs(rough) else fine


def _roughly(
    left: sp.Expr, right: sp.Expr, point: Point, roots: Sequence[RootFamily]
) -> int | tuple[str, str]:
    values, error = _with_error(left, right, point, roots)
    gap = abs(values[0] - values[1])
    if gap <= 10 * error:
        # Where both sides are zero, the digits are those of the terms, as `faded_sum` holds them.
        return min(DIGITS, int(mpmath.log10(max(*map(abs, values), 1e8 * error) / max(gap, error))))
    nudged = {**point, SHAKE: sp.Rational(1, 10**35)}
    again, _ = _with_error(shaken(left), shaken(right), nudged, roots)
    if gap < 1000 * error or abs(_gap(again) - _gap(values)) > gap / 100:
        raise NotConverged("the sides differ by little more than the error of a slow series")
    return told_apart(*values)


def _with_error(
    left: sp.Expr, right: sp.Expr, point: Point, roots: Sequence[RootFamily]
) -> tuple[list[Any], Any]:
    """Both sides, and how far the errors of their slow series can move the difference."""
    slow = slow_sums(sp.Tuple(left, right), point, roots)
    found = {series: faded_sum(series, point, roots) for series in slow}

    def sides(moved: sp.Sum | None) -> list[Any]:
        sums = {one: value + error * (one == moved) for one, (value, error) in found.items()}
        return [value_at(side, point, roots, sums) for side in (left, right)]

    values = sides(None)
    error = sum(abs(new - old) for one in slow for new, old in zip(sides(one), values, strict=True))
    return values, error + _AGREEMENT * (max(map(abs, values)) or 1)


def _gap(values: Sequence[Any]) -> Any:
    return mpmath.inf if any(isinstance(one, str) for one in values) else values[0] - values[1]


def _same(first: Any, second: Any) -> bool:
    if mpmath.inf in (first, second):
        return first == second
    return abs(first - second) < 1e-6 * abs(second)


def _scale(expr: sp.Expr, point: Point, roots: Sequence[RootFamily]) -> Any:
    """The largest term that holds a series, since a slow series is good to 34 digits only."""
    terms = [term for term in sp.Add.make_args(expr) if term.has(sp.Sum)]
    return max((abs(value_at(term, point, roots)) for term in terms), default=0)


def _side(expr: sp.Expr, point: Point, roots: Sequence[RootFamily]) -> Any:
    if expr.has(sp.zoo, sp.nan, sp.oo - sp.oo) or expr in (sp.oo, -sp.oo):
        return "not finite"
    try:
        value = mpmath.mpmathify(value_at(expr, point, roots))
    except Diverges:
        return "a divergent series"
    except ZeroDivisionError:
        return "not finite"
    return value if mpmath.isfinite(value) else "not finite"


def told_apart(left: Any, right: Any) -> tuple[str, str]:
    """Both values with as many digits as show the difference."""
    for digits in range(5, _PRECISIONS[0], 3):
        texts = _text(left, digits), _text(right, digits)
        if texts[0] != texts[1]:
            break
    return texts


def _text(value: Any, digits: int) -> str:
    if isinstance(value, str):
        return value
    real, imaginary = value.real, value.imag
    if abs(imaginary) <= _AGREEMENT * abs(real):
        return mpmath.nstr(real, digits).removesuffix(".0")
    return f"{_text(real, digits)} {'+' if imaginary > 0 else '-'} {_text(abs(imaginary), digits)}i"
