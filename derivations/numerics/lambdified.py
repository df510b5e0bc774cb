"""SymPy expressions as NumPy functions, made when they are first called."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from scipy import special

# SymPy's own translation of jn goes through J of half-integer order, which is slower.
_SPHERICAL_BESSEL = sp.Function("spherical_jn")
_FROM_SCIPY = {"spherical_jn": special.spherical_jn, "exprel": special.exprel}
_BESSEL = sp.Function("quick_besselj")


def _besselj(order: float, z: Any) -> Any:
    """SciPy's J of a general order is ten times slower than its J₀ and J₁, which are real."""
    if np.ndim(order) or order not in (0, 1) or np.iscomplexobj(z):
        return special.jv(order, z)
    return special.j1(z) if order else special.j0(z)


class Lambdified:
    """`functions` gives the implementation of each undefined function, by its name."""

    def __init__(
        self,
        arguments: Sequence[sp.Expr],
        expr: sp.Expr,
        functions: Mapping[str, Callable[..., Any]] | None = None,
    ) -> None:
        self._arguments, self._expr = arguments, expr
        self._modules = [
            {**_FROM_SCIPY, "quick_besselj": _besselj, **(functions or {})},
            "scipy",
            "numpy",
        ]

    @cached_property
    def _function(self) -> Callable[..., Any]:
        expr = self._expr.replace(sp.jn, _SPHERICAL_BESSEL).replace(sp.besselj, _BESSEL)
        return sp.lambdify(self._arguments, expr, self._modules, cse=True, dummify=True)

    def __call__(self, *values: Any) -> Any:
        return self._function(*values)
