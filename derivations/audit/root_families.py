"""The positive roots of a characteristic equation, to any precision."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

import mpmath
import numpy as np
import sympy as sp

from derivations.audit.compiled import compiled
from derivations.formulas import residual, substituted
from derivations.numerics.accuracy import NotConverged
from derivations.numerics.arguments import Array
from derivations.numerics.lambdified import Lambdified
from derivations.numerics.roots import bracketed_roots

_WIDE_SCAN = np.geomspace(1.01e-8, 1e10, 40_000)
_FIRST = 4


@dataclass(frozen=True)
class RootFamily:
    member: sp.Expr
    """The sequence with its index, such as μ(n)."""
    equation: sp.Eq

    @property
    def parameters(self) -> set[sp.Symbol]:
        return self.equation.free_symbols - self.member.free_symbols

    def at(self, point: Mapping[sp.Basic, sp.Expr]) -> "Roots":
        values = {symbol: point[symbol] for symbol in self.parameters}
        return _roots(self.member, substituted(self.equation, values))


class Roots:
    """Calling it gives the n-th positive root, from n = 1, at mpmath's current precision."""

    def __init__(self, member: sp.Expr, relation: sp.Eq) -> None:
        root = sp.Dummy(positive=True)
        # With the poles multiplied out, every change of sign is a root.
        ratio = by_sine_and_cosine(residual(relation).xreplace({member: root}))
        entire, divisor = sp.fraction(sp.together(ratio))
        if not entire.has(root) or entire.has(sp.oo, -sp.oo, sp.zoo, sp.nan):
            raise NotConverged("the root equation determines no roots there")
        self._rough, self._divisor = (Lambdified([root], part) for part in (entire, divisor))
        self._precise = compiled((root,), entire)
        self._newton_step = compiled((root,), entire / entire.diff(root))
        self._estimates = np.empty(0)
        self._polished: dict[tuple[int, int], mpmath.mpf] = {}

    def __call__(self, n: int) -> mpmath.mpf:
        if (key := (n, mpmath.mp.dps)) not in self._polished:
            root, digits = mpmath.mpf(self.estimates(n)[-1]), 11
            while digits < mpmath.mp.dps:
                root, digits = root - self._newton_step(root), 2 * digits
            self._polished[key] = root
        return self._polished[key]

    def estimates(self, count: int) -> Array:
        """The first roots, in doubles."""
        with np.errstate(all="ignore"):
            if not self._estimates.size:
                self._estimates = self._first_roots()
            while self._estimates.size < count:
                self._estimates = np.append(self._estimates, self._next_roots())
        return self._estimates[:count]

    def _first_roots(self) -> Array:
        """The scale is not known: a root may be a pure number, or per metre of a thin film."""
        low, high = self._brackets(_WIDE_SCAN)
        # Near zero, rounding alone changes the sign of an equation such as tan μ = μ.
        with mpmath.workdps(60):
            real = (
                k
                for k in range(low.size)
                if mpmath.re(self._precise(mpmath.mpf(low[k])) * self._precise(mpmath.mpf(high[k])))
                < 0
            )
            first = list(islice(real, _FIRST))
        if len(first) < _FIRST:
            raise NotConverged(f"the root equation has only {len(first)} positive roots in reach")
        roots = bracketed_roots(self._rough, low[first], high[first])
        here, beside = self._divisor(roots), self._divisor(roots * (1 + 1e-12))
        if np.any(np.abs(here) < np.abs(beside - here) / 100):
            raise NotConverged("a root falls on a pole; write the root equation without poles")
        return roots

    def _next_roots(self) -> Array:
        known, gaps = self._estimates, np.diff(self._estimates)
        # Roots may come in close pairs. The first few hundred show how close.
        finest = gaps.mean() / 300
        step = finest if known.size < 300 else max(finest, gaps.min() / 4)
        low, high = self._brackets(known[-1] + step * (np.arange(2**14) + 2**-0.5))
        if not low.size:
            raise NotConverged(f"the root equation has only {known.size} positive roots in reach")
        return bracketed_roots(self._rough, low, high)

    def _brackets(self, grid: Array) -> tuple[Array, Array]:
        values = self._rough(grid).real
        usable = np.isfinite(values) & (values != 0)
        grid, signs = grid[usable], np.signbit(values[usable])
        changes = np.flatnonzero(signs[1:] != signs[:-1])
        return grid[changes], grid[changes + 1]


def by_sine_and_cosine(expr: sp.Expr) -> sp.Expr:
    expr = expr.replace(sp.tan, lambda z: sp.sin(z) / sp.cos(z))
    expr = expr.replace(sp.cot, lambda z: sp.cos(z) / sp.sin(z))
    return expr.replace(sp.sec, lambda z: 1 / sp.cos(z)).replace(sp.csc, lambda z: 1 / sp.sin(z))


_roots = lru_cache(maxsize=256)(Roots)
