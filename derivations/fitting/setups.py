"""A law set against a curve: the problem to solve, and how to read its answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from derivations.fitting.estimates import Estimate
from derivations.fitting.least_squares import Problem, Terms
from derivations.fitting.uncertainty import Anchor, Spread
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array

LEVELS = ("initial", "final")
_NODES = 3000


@dataclass(frozen=True)
class Constant:
    value: Callable[[Array], float]
    """From a point of the problem, in SI units."""
    unit: str
    is_log: bool = False
    """Whether `value` gives the logarithm."""
    tolerance: float = 0.5
    """The largest error with which it counts as determined."""
    rests_on: tuple[int, ...] = ()
    """The unknowns that must be sharp for that."""
    time_power: Callable[[Array], float] | None = None
    """The power of time in its unit, if tables give it in the file's unit of time."""


@dataclass(frozen=True)
class Solved:
    point: Array
    parameters: Mapping[str, Estimate]
    spread: Spread
    has_pattern: bool


@dataclass(frozen=True)
class Setup:
    curve: Curve
    """As it is fitted, with what has been noted so far."""
    problem: Problem
    constants: Mapping[str, Constant]
    objections: Callable[[Solved], list[str]]
    """What is impossible in a result."""
    origin: float = 0.0
    """Where the law begins."""
    anchors: tuple[Anchor, ...] = ()
    rate: Constant | None = None
    """For Arrhenius's law."""


def coordinate(index: int, shift: float = 0.0, scale: float = 1.0) -> Callable[[Array], float]:
    return lambda point: shift + scale * point[index]


def log_grid(low: float, high: float, count: int) -> Array:
    return np.linspace(np.log(low), np.log(high), count)


def between_levels(left: Callable[[Array, Array], Array], given: Mapping[str, float]) -> Terms:
    """The terms of final + (initial − final) · left, in which either level may be given."""

    def terms(x: Array, unknowns: Array) -> list[Array]:
        share = left(x, unknowns)
        parts = {"initial": share, "final": 1 - share}
        fixed = sum((given[name] * parts[name] for name in LEVELS if name in given), 0 * share)
        return [fixed, *(parts[name] for name in LEVELS if name not in given)]

    return terms


def sample_and_interpolate(function: Callable[[Array], Array], fo: Array) -> Array:
    """A long record is interpolated, so that its cost does not grow with the series' length."""
    low, high = max(fo.min(), 1e-20 * fo.max()), fo.max()
    if fo.size <= _NODES or high <= 1.001 * low:
        return function(fo)
    nodes = np.geomspace(low, high, _NODES)
    return CubicSpline(np.log(nodes), function(nodes))(np.log(np.maximum(fo, low)))
