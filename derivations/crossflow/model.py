"""The cross-flow fields in numbers, lambdified from `solution.py`."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike
from scipy import special

from derivations.crossflow import solution
from derivations.crossflow.symbols import eta, xi
from derivations.methods.exchange import J
from derivations.numerics.accuracy import TOLERANCE
from derivations.numerics.arguments import Array, coordinate, coordinates_shape
from derivations.numerics.grids import compact, is_grid, spread
from derivations.numerics.lambdified import Lambdified

_FAR = 2e6
"""From here on the approximation is within 1e-11, while SciPy's sum slows and at last fails."""
_NEGLIGIBLE = 1e-100
_SERIES_TO = 500
"""Transfer units. The series needs as many terms, and each loses digits in its exponent."""

SIMPLE_AIR = Lambdified([xi, eta], solution.SIMPLE_AIR.full)
SIMPLE_GRAIN = Lambdified([xi, eta], solution.SIMPLE_GRAIN.full)


class Temperatures(NamedTuple):
    air: Array
    grain: Array


def temperatures(xi: ArrayLike, eta: ArrayLike) -> Temperatures:
    """The exact fields of a cross-flow bed: air = 1 − J(ξ, η) and grain = J(η, ξ).

    Everything is dimensionless: ξ = x/Tx along the air's path, η = y/Ty along the grain's, and
    the temperatures are 0 at the air's inlet and 1 at the grain's.

    Within 1e-9 for all ξ, η ≥ 0.

    >>> print("{:.9f} {:.9f}".format(*temperatures(2, 1.5)))
    0.493562417 0.709745380

    The Anzelius–Schumann solution of Kalinichenko and Kotov's (4) and (5).
    """
    xi, eta = coordinate("xi", xi), coordinate("eta", eta)
    shape = coordinates_shape(xi=xi, eta=eta)
    rows, columns = compact(xi), compact(eta)
    if (
        is_grid(rows, columns)
        and min(rows.size, columns.size) > 20
        and max(rows.max(), columns.max()) < _SERIES_TO
    ):
        tables = _tables(rows.ravel(), columns.ravel())
        return Temperatures(*(spread(one, rows, columns, shape) for one in tables))
    air, grain, _ = _forms()
    return Temperatures(air(xi, eta)[()], grain(xi, eta)[()])


def effectiveness(ntu: ArrayLike, capacity_ratio: ArrayLike) -> Array:
    """The effectiveness of two unmixed streams in cross-flow, ε = Q(NTU, Cr NTU)/(Cr NTU).

    NTU is the conductance over the smaller heat capacity flow, and Cr the smaller flow over the
    larger. Both broadcast.

    Within 1e-9 for NTU ≥ 0 and 0 ≤ Cr ≤ 1.

    >>> print(f"{effectiveness(5, 0.7):.8f}")
    0.84448218

    Q is derived in the cross-flow chapter; see `derivations.crossflow.solution`.
    """
    ntu, ratio = coordinate("ntu", ntu), coordinate("capacity_ratio", capacity_ratio, high=1)
    coordinates_shape(ntu=ntu, capacity_ratio=ratio)
    *_, mean_air = _forms()
    return np.clip(mean_air(ntu, np.maximum(ntu * ratio, _NEGLIGIBLE)), 0, 1)[()]


def _tables(xi: Array, eta: Array) -> Array:
    """On a grid the double series of J is a product of matrices, and far quicker than χ².

    With Poisson counts of means ξ and η, the air is the chance that the first is the larger, and
    the grain the chance that it is not the smaller.
    """
    counts = np.arange(_terms_needed(xi.max(), eta.max()))[:, None]
    means = np.maximum(np.concatenate([xi, eta]), _NEGLIGIBLE)
    chances = np.exp(np.maximum(counts * np.log(means) - means - special.gammaln(counts + 1), -300))
    first, second = chances[:, : xi.size], chances[:, xi.size :]
    at_least = (1 - np.tri(counts.size + 1, counts.size, -1) @ first).clip(0, 1)
    tables = np.array([at_least[1:].T, at_least[:-1].T]) @ second
    return tables.clip(0, 1, out=tables) if tables.max() > 1 else tables


def _terms_needed(xi: float, eta: float) -> int:
    """What is left out is at most the chance that both counts reach this number."""
    fewer = min(xi, eta)
    counts = np.arange(int(fewer), int(fewer + 7.5 * math.sqrt(fewer)) + 14)
    left_out = special.pdtrc(counts, xi) * special.pdtrc(counts, eta)
    return int(counts[np.argmax(left_out < TOLERANCE / 100)]) + 1


def _one_less_j(x: Array, y: Array) -> Array:
    """1 − J(x, y) is the distribution function of a non-central χ² with 2 degrees of freedom."""
    far = np.maximum(x, y) > _FAR
    near = special.chndtr(2 * np.where(far, 0, x), 2, 2 * np.where(far, 0, y))
    return (
        np.where(far, SIMPLE_AIR(np.maximum(x, 1), np.maximum(y, 1)), near) if far.any() else near
    )


@cache
def _forms() -> list[Lambdified]:
    one_less_j, scaled_i1 = sp.Function("one_less_j"), sp.Function("i1e")
    root = 2 * sp.sqrt(xi) * sp.sqrt(eta)
    # exp(−ξ − η) I₁(2√(ξη)) is 0 × ∞ in floats; this is the same product, regrouped.
    bessel = sp.besseli(1, root) * sp.exp(-xi - eta)
    stable = scaled_i1(root) * sp.exp(-((sp.sqrt(xi) - sp.sqrt(eta)) ** 2))
    formulas = (solution.AIR.full, solution.GRAIN.full, solution.HEAT.full / eta)
    return [
        Lambdified(
            [xi, eta],
            formula.replace(J, lambda x, y: 1 - one_less_j(x, y)).subs(bessel, stable),
            {"one_less_j": _one_less_j, "i1e": special.i1e},
        )
        for formula in formulas
    ]
