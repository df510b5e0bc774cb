"""Least squares by variable projection, from a grid of starts, so that no guess is needed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, optimize

from derivations.numerics.arguments import Array

Terms = Callable[[Array, Array], list[Array]]
Rows = Array | slice

_FEW = 400
_DEPENDENT = 1e-8  # a term that differs from the others by less than this adds only rounding
_STEP = 1e-5


@dataclass(frozen=True)
class Problem:
    """value = term₀ + Σ levelᵢ · termᵢ, where the terms depend on x and on the unknowns.

    The unknowns are scaled to about 1; most are logarithms. The levels enter linearly, so they are
    solved for at each trial and need no search. A point is the unknowns, then the levels.
    """

    x: Array
    values: Array
    terms: Terms
    trials: tuple[Array, ...]
    """For each unknown, rising values to start from; the first and last are its bounds."""
    starts: int = 1
    """How many of the grid's hollows are followed down."""
    broadcasts: bool = False
    """Whether `terms` takes a column of values for each unknown."""
    is_symmetric: bool = False
    """Whether the unknowns can be exchanged. They are then kept in rising order."""

    guess: Array | None = None
    """Unknowns from a like problem, which spare the grid."""

    def law(self, x: Array, point: Array) -> Array:
        count = len(self.trials)
        fixed, *others = self.terms(x, point[:count])
        return fixed + sum(level * term for level, term in zip(point[count:], others, strict=True))

    def jacobian(self, point: Array) -> Array:
        count = len(self.trials)
        slopes = [
            (self.law(self.x, point + step) - self.law(self.x, point - step)) / (2 * _STEP)
            for step in _STEP * np.eye(count, point.size)
        ]
        return np.column_stack(np.broadcast_arrays(*slopes, *self.terms(self.x, point[:count])[1:]))

    def residuals(self, unknowns: Array, rows: Rows = slice(None)) -> Array:
        """What the best levels leave. Gram and Schmidt's method serves a whole grid at once."""
        x = self.x[rows]
        fixed, *others = self.terms(x, unknowns)
        rest, directions = self.values[rows] - fixed, list[Array]()
        for term in others:
            new = term = term + np.zeros_like(x)
            for direction in directions:
                new = new - _dot(new, direction) * direction
            square = _dot(new, new)
            is_new = square > _DEPENDENT**2 * _dot(term, term) + 1e-280
            directions.append(new / np.sqrt(np.where(is_new, square, np.inf)))
            rest = rest - _dot(rest, directions[-1]) * directions[-1]
        return rest

    def squares(self, unknowns: Array, rows: Rows = slice(None)) -> float:
        return float(np.sum(self.residuals(unknowns, rows) ** 2))

    def with_levels(self, unknowns: Array) -> Array:
        fixed, *others = np.broadcast_arrays(*self.terms(self.x, unknowns), self.x)[:-1]
        if not others:
            return unknowns
        matrix = np.column_stack(others)
        norms = np.maximum(np.linalg.norm(matrix, axis=0), 1e-140)
        levels = np.linalg.lstsq(matrix / norms, self.values - fixed, rcond=_DEPENDENT / 10)[0]
        return np.append(unknowns, levels / norms)

    @property
    def few(self) -> Rows:
        """Enough rows to find the way by."""
        if self.x.size <= _FEW:
            return slice(None)
        return np.linspace(0, self.x.size - 1, _FEW).astype(int)


def _dot(one: Array, other: Array) -> Array:
    return np.vecdot(one, other)[..., None]


def best_point(problem: Problem) -> Array:
    few = problem.few
    starts = _starts(problem) if problem.guess is None else [problem.guess]
    ends = (descend(problem, start, few) for start in starts)
    unknowns = descend(problem, min(ends, key=lambda one: problem.squares(one, few)))
    return problem.with_levels(np.sort(unknowns) if problem.is_symmetric else unknowns)


def _starts(problem: Problem) -> Array:
    """The lowest hollows of the grid."""
    grid, few = np.stack(np.meshgrid(*problem.trials, indexing="ij")), problem.few
    nodes = grid.reshape(len(grid), -1).T
    if problem.broadcasts:
        squares = np.sum(problem.residuals(nodes.T[..., None], few) ** 2, axis=-1)
    else:
        squares = np.array([problem.squares(node, few) for node in nodes])
    if problem.is_symmetric:
        squares[nodes[:, 0] >= nodes[:, 1]] = np.inf
    lowest = ndimage.minimum_filter(squares.reshape(grid.shape[1:]), size=3).ravel()
    hollows = np.flatnonzero((squares <= lowest) & np.isfinite(squares))
    # The nodes of a plateau are all hollows, and count as one.
    distinct = np.unique(np.log(squares[hollows] + 1e-300).round(6), return_index=True)[1]
    return nodes[hollows[distinct[: problem.starts]]]


def descend(
    problem: Problem, start: Array, rows: Rows = slice(None), held: int | None = None
) -> Array:
    """The unknowns at the foot of the slope from `start`, of which one may be `held`."""
    free = [k for k in range(start.size) if k != held]
    if not free:
        return start
    low, high = np.array([problem.trials[k][[0, -1]] for k in free]).T
    middle, half, size = (low + high) / 2, (high - low) / 2, np.ptp(problem.values) or 1

    # MINPACK is several times quicker than SciPy's bounded methods, and a sine gives it bounds.
    def unknowns(angles: Array) -> Array:
        found = start.copy()
        found[free] = middle + half * np.sin(angles)
        return found

    # Its steps are in proportion to the angle, which is therefore kept away from zero.
    angles = 2 * np.pi + np.arcsin(np.clip((start[free] - middle) / half, -0.9999, 0.9999))
    with np.errstate(over="ignore", invalid="ignore"):  # in a covariance that is not used
        found = optimize.leastsq(
        lambda angles: problem.residuals(unknowns(angles), rows) / size,
        angles, full_output=True, ftol=1e-12, xtol=1e-12, factor=0.1, diag=half, maxfev=300,
    )  # fmt: skip
    return min(unknowns(found[0]), start, key=lambda one: problem.squares(one, rows))


def is_sharp(problem: Problem, unknowns: Array, index: int, variance: float) -> bool:
    """A standard error is local. The fit must also be clearly worse for a threefold change."""
    low, high = problem.trials[index][[0, -1]]
    if not low + 0.1 < unknowns[index] < high - 0.1:
        return False
    step, enough = (
        np.log(3) * np.eye(unknowns.size)[index],
        problem.squares(unknowns) + 4 * variance,
    )
    rivals = (descend(problem, unknowns + sign * step, problem.few, index) for sign in (-1, 1))
    return all(
        problem.squares(rival) > enough or _is_twin(problem, rival, unknowns, index)
        for rival in rivals
    )


def _is_twin(problem: Problem, rival: Array, unknowns: Array, index: int) -> bool:
    """It is no rival if its terms are only exchanged, or another term has taken over this rate."""
    is_taken_over = bool(np.abs(rival - unknowns[index]).min() < np.log(1.1))
    return problem.is_symmetric and (
        is_taken_over or np.allclose(np.sort(rival), unknowns, rtol=0, atol=np.log(2))
    )
