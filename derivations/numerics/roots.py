"""Roots of characteristic equations, always from a bracket."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import elementwise

from derivations.numerics.accuracy import NotConverged
from derivations.numerics.arguments import Array

_NUDGE = 1e-8
_BESIDE = np.array([[1], [1 + _NUDGE]])
_NEWTON_STEPS = 5


def bracketed_roots(
    function: Callable[[Array], Array], low: Array, high: Array, near: Array | None = None
) -> Array:
    """The root in each interval from `low` to `high`, across which `function` changes sign.

    Good guesses in `near` spare SciPy's search, which takes a millisecond even for a few roots.
    """
    if near is not None and (roots := _by_newton(function, low, high, near)) is not None:
        return roots
    result = elementwise.find_root(function, (low, high), tolerances={"fatol": 0.0})
    if not np.all(result.success):
        first = np.argmin(result.success)
        raise NotConverged(f"no root found between {low[first]:g} and {high[first]:g}")
    return result.x


def _by_newton(
    function: Callable[[Array], Array], low: Array, high: Array, roots: Array
) -> Array | None:
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            values = function(roots * _BESIDE)
            nudges = values[0] / (values[1] - values[0])
            roots = roots - _NUDGE * nudges * roots
            if nudges @ nudges < 25:
                return None if np.count_nonzero((roots < low) | (roots > high)) else roots
    return None
