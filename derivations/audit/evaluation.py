"""The value of an expression at a point, to as many digits as are asked for."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

from derivations.audit.compiled import compiled
from derivations.audit.root_families import RootFamily
from derivations.audit.summation import infinite_sum
from derivations.methods.laplace import InverseLaplace
from derivations.numerics.accuracy import NotConverged

Point = Mapping[sp.Basic, sp.Expr]

_MOST_TERMS = 100_000


def value_at(
    expr: sp.Expr,
    point: Point,
    roots: Sequence[RootFamily] = (),
    sums: Mapping[sp.Sum, Any] | None = None,
) -> Any:
    """`expr` at mpmath's current precision. `point` gives exact values to its symbols, and
    `sums` any series whose values are known."""
    values = {symbol: _number(value) for symbol, value in point.items()}
    for series in outer_sums(expr):
        values[series] = sums[series] if sums and series in sums else _sum(series, point, roots)
    for inner in _outermost(InverseLaplace, expr):
        known = tuple((one, point[one]) for one in sorted(inner.free_symbols, key=str))
        values[inner] = _original(inner, known, mpmath.mp.dps)
    for family in roots:
        if (index := family.member.args[0]) in point:
            values[family.member] = family.at(point)(int(point[index]))
    return compiled(tuple(values), expr)(*values.values())


def outer_sums(expr: sp.Expr) -> tuple[sp.Sum, ...]:
    """The series of `expr` that stand inside no other."""
    return _outermost(sp.Sum, expr)


@lru_cache(maxsize=2**14)
def _outermost(kind: type, expr: sp.Expr) -> tuple[sp.Expr, ...]:
    if isinstance(expr, kind):
        return (expr,)
    return tuple(dict.fromkeys(one for part in expr.args for one in _outermost(kind, part)))


def term_of(series: sp.Sum, point: Point, roots: Sequence[RootFamily]) -> Callable[[int], Any]:
    """The term of a series as a function of its outermost index."""
    *inner, (index, _, _) = series.limits
    body = sp.Sum(series.function, *inner) if inner else series.function
    used = [one for one in roots if body.has(one.member)]
    if body.has(sp.Sum) or any(one.member.args[0] != index for one in used):
        return lambda n: value_at(body, {**point, index: sp.Integer(n)}, roots)
    values = {symbol: _number(value) for symbol, value in point.items() if symbol != index}
    finders = {one.member: one.at(point) for one in used}
    term = compiled((*finders, index, *values), body)
    return lambda n: term(*(root(n) for root in finders.values()), mpmath.mpf(n), *values.values())


def _sum(series: sp.Sum, point: Point, roots: Sequence[RootFamily]) -> Any:
    _, first, last = series.limits[-1]
    term, start = term_of(series, point, roots), int(first.xreplace(dict(point)))
    if last == sp.oo:
        return infinite_sum(term, start)
    end = int(last.xreplace(dict(point)))
    if end - start > _MOST_TERMS:
        raise NotConverged(f"a sum has more than {_MOST_TERMS:,} terms")
    return mpmath.fsum(map(term, range(start, end + 1)))


@lru_cache(maxsize=256)
def _original(inverse: InverseLaplace, known: tuple[tuple[sp.Symbol, sp.Expr], ...], _: int) -> Any:
    image, s, time = inverse.args
    values = {symbol: _number(value) for symbol, value in known}
    function = compiled((s, *values), image)
    return mpmath.invertlaplace(
        lambda p: function(p, *values.values()), value_at(time, dict(known)), method="talbot"
    )


def _number(value: sp.Rational) -> mpmath.mpf:
    return mpmath.mpf(value.p) / value.q
