"""How the scatter of the readings passes into whatever is computed from a fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from derivations.fitting.estimates import Estimate
from derivations.fitting.least_squares import Problem
from derivations.numerics.arguments import Array

_NO_EFFECT = 1e-100
_ENDLESS = 1e50


@dataclass(frozen=True)
class Anchor:
    """A level that is taken from some readings and then held, as the first is in a ratio.

    Its error moves the whole curve, so it does not average out as the others' do.
    """

    weights: Array
    """The share of each reading in it."""
    offset: float
    slope: float
    is_suspected: bool = False
    """The file's author may or may not have divided by the first reading."""

    def effect(self, level: Array | float) -> Array:
        """How far the law moves at this level, if the anchor moves by 1."""
        return np.asarray(self.offset + self.slope * level)


@dataclass(frozen=True)
class Spread:
    anchors: tuple[Anchor, ...]
    influence: Array
    """The slope against each reading, of each number of the point and then of each anchor."""
    basis: Array
    """Orthonormal columns for all that the law and its anchors can take up."""
    scatter: Array
    """The residuals without that part."""
    freedom: int
    variance: float

    def error(self, gradient: Array) -> float:
        """Of a function with this gradient; the anchors' part may be left off."""
        slopes = gradient @ self.influence[: gradient.size]
        return float(np.sqrt(self.variance) * np.linalg.norm(slopes))


def spread_of(problem: Problem, point: Array, anchors: Sequence[Anchor]) -> Spread:
    fitted, jacobian = problem.law(problem.x, point), problem.jacobian(point)
    spread = _spread(problem, fitted, jacobian, anchors)
    # A law with a factor of its own takes up the first reading's error, and so cannot show it.
    if any(one.is_suspected for one in anchors) and spread.basis.shape[1] > point.size:
        share = _share_of_first(spread)
        anchors = [replace(one, weights=share * one.weights) for one in anchors]
        return _spread(problem, fitted, jacobian, anchors)
    return spread


def _spread(problem: Problem, fitted: Array, jacobian: Array, anchors: Sequence[Anchor]) -> Spread:
    size = fitted.size
    effects = np.reshape([one.effect(fitted) for one in anchors], (-1, size)).T
    weights = np.reshape([one.weights for one in anchors], (-1, size))
    norms = np.maximum(np.linalg.norm(jacobian, axis=0), _NO_EFFECT)
    basis, singular, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
    inverse = (directions.T / np.maximum(singular, 1e-14) / norms[:, None]) @ basis.T
    for effect in effects.T:
        new = effect - basis @ (basis.T @ effect)
        if np.linalg.norm(new) > 1e-6 * np.linalg.norm(effect) and basis.shape[1] < size - 1:
            basis = np.column_stack([basis, new / np.linalg.norm(new)])
    residuals, freedom = problem.values - fitted, size - basis.shape[1]
    scatter = residuals - basis @ (basis.T @ residuals) if anchors else residuals
    # The floor keeps exact data from seeming to determine what has no effect on it.
    floor = max((1e-12 * np.abs(problem.values).max()) ** 2, 1e-300)
    influence = np.vstack([inverse - inverse @ effects @ weights, weights])
    variance = max(float(scatter @ scatter) / freedom, floor)
    return Spread(tuple(anchors), influence, basis, scatter, freedom, variance)


def _share_of_first(spread: Spread) -> float:
    """The first reading's error, in units of the scatter, as the later readings show it.

    It is how far they miss the first when they are extrapolated back with a free factor.
    """
    rest = max(1 - spread.basis[0] @ spread.basis[0], 1e-9)
    miss = spread.scatter[0] / rest
    return float(abs(miss) / np.sqrt(spread.variance))


def if_uneven(spread: Spread, sizes: Array) -> Spread | None:
    """The spread for errors in proportion to `sizes`, if that is likelier than errors of one size.

    The likelihood is that of the residuals alone, which allows for what the law takes up.
    """
    sizes = sizes / np.sqrt(np.mean(sizes**2))
    basis, triangle = np.linalg.qr(spread.basis / sizes[:, None])
    scatter = spread.scatter / sizes
    scatter -= basis @ (basis.T @ scatter)
    variance = float(scatter @ scatter) / spread.freedom
    if not variance or spread.scatter @ spread.scatter < 0.99 * spread.freedom * spread.variance:
        return None  # exact readings, whose variance is the floor
    volume = np.log(sizes).sum() + np.log(np.abs(np.diag(triangle))).sum()
    if spread.freedom * np.log(variance / spread.variance) + 2 * volume >= 0:
        return None
    influence = spread.influence * sizes
    return Spread(spread.anchors, influence, basis, scatter, spread.freedom, variance)


def gradient_of(function: Callable[[Array], float], point: Array, unknowns: int) -> Array:
    steps = 1e-5 * np.where((np.arange(point.size) < unknowns) | (point == 0), 1, np.abs(point))
    rises = [function(point + step) - function(point - step) for step in np.diag(steps)]
    return np.array(rises) / (2 * steps)


def estimate(
    value: float, error: float, freedom: float, unit: str, determined: bool, *, is_log: bool = False
) -> Estimate:
    """With `is_log`, the value and the error that are given are those of the logarithm."""
    reach = special.stdtrit(freedom, 0.975) * error
    numbers = np.array([value, value - reach, value + reach])
    with np.errstate(over="ignore"):
        value, low, high = (np.exp(numbers) if is_log else numbers).tolist()
    if not np.isfinite(value):
        return Estimate(float(np.finfo(float).max), None, unit, False)
    stderr = float(error) * value if is_log else float(error)
    if not (np.isfinite(stderr) and error < _ENDLESS * max(abs(numbers[0]), 1)):
        return Estimate(value, None, unit, False)
    interval = (low, high) if np.isfinite([low, high]).all() else None
    return Estimate(value, stderr, unit, bool(determined), interval)
