"""Smooth rows of a field, from their values at a few Chebyshev points."""

import math
from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from derivations.numerics.accuracy import TOLERANCE
from derivations.numerics.arguments import Array
from derivations.numerics.grids import FEWEST_POINTS

_NODES = 28
_FEWEST_PLACES, _MOST_PLACES = 100, 2000


def interpolated(rows_at: Callable[[Array], Array], x: Array) -> Array:
    """`rows_at(x)`, from a few Chebyshev points where the rows are smooth enough in x."""
    if _has_room(x):
        basis, coefficients = _expansion(rows_at, x)
        if np.isfinite(coefficients).all():
            return basis @ coefficients
    return rows_at(x)


def diagonal(rows_at: Callable[[Array], Array], x: Array) -> Array:
    """The diagonal of `rows_at(x)` in the same way, with NaN where they are not."""
    if x.size < FEWEST_POINTS or not _has_room(x):
        return np.full(x.size, np.nan)
    return np.einsum("ik,ki->i", *_expansion(rows_at, x))


class Interpolation:
    """From `count` Chebyshev `nodes` that span `x`, to `x`; with too few x, they are the nodes."""

    def __init__(self, x: Array, count: int) -> None:
        low, high = x.min(), x.max()
        self.nodes, self.matrix, self.tail = x, None, np.zeros((1, x.size))
        if x.size > 2 * count and high - low > 1e-3 * high:
            nodes, to_coefficients = _chebyshev(count)
            self.nodes = low + (high - low) * (nodes + 1) / 2
            self.tail = to_coefficients[-2:]
            # The barycentric formula; a point on a node is moved off it by next to nothing.
            shares = barycentric_weights(count) / ((x[:, None] - self.nodes) / high + 1e-200)
            self.matrix = shares / shares.sum(axis=1, keepdims=True)

    def __call__(self, rows: Array) -> Array:
        return rows if self.matrix is None else self.matrix @ rows

    def error(self, rows: Array) -> float:
        return float(np.abs(self.tail @ rows).max())


def of_waves(rows_at: Callable[[Array], Array], x: Array, wavenumber: float) -> Array:
    """`rows_at(x)` for the modes of a diffusion, from as few points as determine their sum.

    Their amplitudes must fall like exp(−μ² t), to 1e-10 at `wavenumber`.
    """
    if not _FEWEST_PLACES <= x.size <= _MOST_PLACES:
        return rows_at(x)
    interpolation = _for_waves(x.tobytes(), math.ceil(wavenumber))
    return interpolation(rows_at(interpolation.nodes))


@lru_cache(maxsize=8)
def _for_waves(places: bytes, wavenumber: int) -> Interpolation:
    """A sweep of parameters keeps its places. The error is an amplitude times J(nodes, turn)."""
    x = np.frombuffer(places)
    turn = wavenumber * np.ptp(x) / 2
    return Interpolation(x, int(turn) + 13)


@cache
def barycentric_weights(count: int) -> Array:
    return (-1.0) ** np.arange(count) * np.r_[0.5, np.ones(count - 2), 0.5]


def _has_room(x: Array) -> bool:
    return x.size > 2 * _NODES and np.ptp(x) > 1e-3 * x.max()


def _expansion(rows_at: Callable[[Array], Array], x: Array) -> tuple[Array, Array]:
    """The polynomials at `x`, and each column's coefficients: NaN unless they have died away."""
    squares = x**2  # the fields are even in x
    middle, half = (squares.max() + squares.min()) / 2, np.ptp(squares) / 2
    nodes, to_coefficients = _chebyshev(_NODES)
    rows = rows_at(np.sqrt(np.maximum(middle + half * nodes, squares.min())))
    coefficients = to_coefficients @ rows
    tail = np.abs(coefficients[-3:]).max(axis=0)
    coefficients[:, ~(tail < TOLERANCE * np.maximum(1, np.abs(rows).min(axis=0)))] = np.nan
    return chebyshev.chebvander((squares - middle) / half, _NODES - 1), coefficients


@cache
def _chebyshev(count: int) -> tuple[Array, Array]:
    nodes = chebyshev.chebpts2(count)
    return nodes, np.linalg.inv(chebyshev.chebvander(nodes, count - 1))
