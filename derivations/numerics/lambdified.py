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


def _of_low_order(order: sp.Expr, z: sp.Expr) -> sp.Expr:
    return sp.Function(f"bessel_j{order}")(z) if order in (0, 1) else sp.besselj(order, z)


def _bessel(order: int, for_reals: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """SciPy's J of a general order is ten times slower than its J₀ and J₁, which take reals."""
    return lambda z: special.jv(order, z) if np.asarray(z).dtype.kind == "c" else for_reals(z)


_FROM_SCIPY |= {"bessel_j0": _bessel(0, special.j0), "bessel_j1": _bessel(1, special.j1)}


class Lambdified:
    """`functions` gives the implementation of each undefined function, by its name."""

    def __init__(
        self,
        arguments: Sequence[sp.Expr],
        expr: sp.Expr,
        functions: Mapping[str, Callable[..., Any]] | None = None,
    ) -> None:
        self._arguments, self._expr = arguments, expr
        self._modules = [{**_FROM_SCIPY, **(functions or {})}, "scipy", "numpy"]

    @cached_property
    def _function(self) -> Callable[..., Any]:
        expr = self._expr.replace(sp.jn, _SPHERICAL_BESSEL).replace(sp.besselj, _of_low_order)
        return sp.lambdify(self._arguments, expr, self._modules, cse=True, dummify=True)

    def __call__(self, *values: Any) -> Any:
        return self._function(*values)
