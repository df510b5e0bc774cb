"""An expression as a function of mpmath's numbers, with each distinct part computed once.

A check evaluates a large expression at a few points only, so printing all of it for `lambdify`
would cost more than the values do. Here `lambdify` sees one function at a time.
"""

import operator
from collections.abc import Callable, Sequence
from functools import lru_cache, partial, reduce
from typing import Any

import mpmath
import sympy as sp

from derivations.numerics.accuracy import NotConverged

_LARGEST_ARGUMENT = mpmath.mpf("1e300")

Step = tuple[Callable[..., Any], list[int]]
"""An operation, and the places of its operands among the values so far."""


@lru_cache(maxsize=1024)
def compiled(arguments: Sequence[sp.Basic], expr: sp.Expr) -> Callable[..., Any]:
    places = {argument: place for place, argument in enumerate(arguments)}
    steps: list[Step] = []

    def place_of(part: sp.Basic) -> int:
        if part not in places:
            operation, operands = _operation(part, arguments)
            steps.append((operation, [place_of(operand) for operand in operands]))
            places[part] = len(arguments) + len(steps) - 1
        return places[part]

    return partial(_run, steps, place_of(expr))


def _run(steps: Sequence[Step], result: int, *given: Any) -> Any:
    values = list(given)
    for operation, operands in steps:
        values.append(operation(*[values[place] for place in operands]))
    return values[result]


def _operation(
    part: sp.Basic, arguments: Sequence[sp.Basic]
) -> tuple[Callable[..., Any], Sequence[sp.Basic]]:
    if part.is_Add or part.is_Mul:
        join = operator.add if part.is_Add else operator.mul
        return lambda *operands: reduce(join, operands), part.args
    if part.is_Rational:
        return lambda: mpmath.mpf(part.p) / part.q, ()
    if part.is_Pow or (part.is_Function and all(isinstance(one, sp.Expr) for one in part.args)):
        function = operator.pow if part.is_Pow else _function(part.func, len(part.args))
        return partial(_bounded, function) if _is_tower(part) else function, part.args
    # A constant, or something with a scope or with branches, such as an integral.
    used = {one: sp.Dummy() for one in arguments if part.has(one)}
    whole = sp.lambdify(list(used.values()), part.xreplace(used), "mpmath", docstring_limit=0)
    return whole, list(used)


@lru_cache(maxsize=128)
def _function(kind: type, count: int) -> Callable[..., Any]:
    operands = sp.symbols(f"v:{count}")
    return sp.lambdify(operands, kind(*operands), "mpmath")


def _is_tower(part: sp.Basic) -> bool:
    """Like exp(exp(x)), which may need more digits than there is memory."""
    return not isinstance(part, sp.log) and part.args[-1].has(sp.Function, sp.Pow)


def _bounded(function: Callable[..., Any], *operands: Any) -> Any:
    if _LARGEST_ARGUMENT < abs(operands[-1]) < mpmath.inf:
        raise NotConverged("the argument of a function is above 1e300")
    return function(*operands)
