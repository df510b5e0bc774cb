"""Many integrals of smooth functions at once, each to a tolerance."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from scipy import special

from derivations.numerics.accuracy import NotConverged
from derivations.numerics.arguments import Array
from derivations.numerics.grids import blocks

_NODES = (16, 32, 48, 96, 256)
_POINTS_AT_ONCE = 2**11
_AGREEMENT = 1e-12

_gauss = cache(special.roots_legendre)


def settled_integrals(
    integrands: Callable[[Array, Array], Array], edges: Array, components: int
) -> Array:
    """For each column of `edges`, the integrals from its first to its last, panel by panel.

    `integrands(nodes, points)` gets one row of nodes for each of the columns `points`, and
    returns `components` such arrays. Gauss's rule is refined until two orders agree, relative
    to the integral of the absolute value or to 1.
    """
    totals = np.zeros((components, edges.shape[1]))
    for low, high in pairwise(edges):
        wide = np.flatnonzero(high > low)
        for some in blocks(wide.size, _POINTS_AT_ONCE):
            points = wide[some]
            previous = np.full((components, points.size), np.inf)
            for count in _NODES:
                nodes, weights = _gauss(count)
                half = (high[points] - low[points]) / 2
                samples = integrands(low[points, None] + half[:, None] * (nodes + 1), points)
                value, size = half * (samples @ weights), half * (np.abs(samples) @ weights)
                done = np.all(np.abs(value - previous) <= _AGREEMENT * np.maximum(size, 1), axis=0)
                totals[:, points[done]] += value[:, done]
                points, previous = points[~done], value[:, ~done]
                if not points.size:
                    break
            else:
                raise NotConverged(f"an integral has not settled with {_NODES[-1]} nodes")
    return totals
