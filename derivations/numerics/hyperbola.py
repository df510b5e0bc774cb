"""Laplace inversion at many times from one set of values of the image.

The contour is the hyperbola of Weideman and Trefethen, Math. Comp. 76 (2007) 1341. It needs twice
the nodes of Talbot's, but serves a hundredfold range of times.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from derivations.numerics.accuracy import TOLERANCE
from derivations.numerics.arguments import Array
from derivations.numerics.grids import real_product

_SPAN = 101.0
_NODES = (46, 54)
_ANGLE = 0.98
_MOST_KEPT = 1000
_SECTOR = np.radians(8)
"""Poles may lie this far from the negative axis."""


def original_table(image: Callable[[Array], Array], times: Array) -> Array:
    """One column a time, with NaN where two contours disagree. `image(s)` has a column an s."""
    windows = (np.log(times.max() / times) / np.log(_SPAN)).astype(int)
    points, weights = _contours()
    table = None
    for window in np.unique(windows):
        inside = windows == window
        latest = times[inside].max()
        terms = image(points / latest) * weights / latest
        growth = _growth(times[inside] / latest)
        parts = (slice(_NODES[0]), slice(_NODES[0], None))
        rough, fine = (real_product(terms[:, part], growth[part]) for part in parts)
        fine[~(np.abs(fine - rough) < TOLERANCE * np.maximum(1, np.abs(fine)))] = np.nan
        table = np.empty((len(fine), times.size)) if table is None else table
        table[:, inside] = fine
    assert table is not None
    return table


def _growth(times: Array) -> Array:
    """Coupled fields ask for the same times, one after the other."""
    return (_growth_at if times.size <= _MOST_KEPT else _growth_at.__wrapped__)(times.tobytes())


@lru_cache(maxsize=4)
def _growth_at(times: bytes) -> Array:
    return np.exp(np.outer(_contours()[0], np.frombuffer(times)))


@cache
def _contours() -> tuple[Array, Array]:
    """The upper halves of both for a latest time of 1, with the midpoint rule's weights."""
    inner, outer = np.pi - 2 * _ANGLE - 2 * _SECTOR, 4 * _ANGLE - np.pi + 2 * _SECTOR
    reach = np.arccosh((inner * _SPAN + outer) / (outer * np.sin(_ANGLE)))
    points, weights = [], []
    for count in _NODES:
        scale, turn = (
            np.pi * outer * count / reach,
            1j * reach * (np.arange(count) + 0.5) / count - _ANGLE,
        )
        points.append(scale * (1 + np.sin(turn)))
        weights.append(scale * np.cos(turn) * reach / (np.pi * count))
    return np.concatenate(points), np.concatenate(weights)
