"""When a fitted law reaches a given level."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize

from derivations.fitting.estimates import Estimate
from derivations.fitting.settings import file_unit, is_isotherm, place
from derivations.fitting.setups import Setup, Solved
from derivations.fitting.uncertainty import estimate, gradient_of
from derivations.numerics.arguments import Array

_FARTHEST = 1e4
"""In lengths of the record."""


@dataclass(frozen=True)
class Target:
    level: float
    """On the scale that is fitted."""
    is_reading: bool = True
    """As against a moisture ratio, which an error of the first reading leaves where it is."""


def reach(setup: Setup, solved: Solved, target: Target) -> tuple[Estimate | None, list[str]]:
    """The first time, or activity, at which the law is at the target; and any warning."""
    curve, problem, point, spread = setup.curve, setup.problem, solved.point, solved.spread

    def law(x: float, point: Array = point) -> float:
        return float(problem.law(np.array([x]), point)[0])

    grid = _grid(setup)
    levels = problem.law(grid, point)
    sides = np.sign(levels - target.level)
    # To touch the target only by rounding, as at an asymptote, is not to reach it.
    crossed = np.flatnonzero(sides * sides[0] < 0)
    if not crossed.size:
        return None, [_out_of_reach(setup, levels, target.level)]
    low, high = grid[crossed[0] - 1], grid[crossed[0]]
    found = optimize.brentq(lambda x: law(x) - target.level, low, high, xtol=1e-12 * (high - low))
    step = 1e-4 * (high - low)
    slope = (law(found + step) - law(max(found - step, low))) / (
        found + step - max(found - step, low)
    )
    gradient = gradient_of(lambda other: law(found, other), point, len(problem.trials))
    if target.is_reading:
        gradient = np.append(gradient, [one.effect(target.level) for one in spread.anchors])
    error = spread.error(gradient) / abs(slope) if slope else np.inf
    is_known = error < max(found - grid[0], np.ptp(curve.time) / 10) / 2
    warnings = [] if is_known else ["the data cannot determine where the law reaches the target"]
    if not curve.time[0] <= found <= curve.time[-1]:
        warnings.append(
            f"the target is reached at {place(curve, found)}, beyond the record, so it is "
            "extrapolated, and its error assumes that the law still holds there"
        )
    return estimate(
        found, error, spread.freedom, "" if is_isotherm(curve) else "s", is_known
    ), warnings


def _out_of_reach(setup: Setup, levels: Array, level: float) -> str:
    if level == levels[0]:
        return "the target is where the law begins"
    first, farthest = levels[0], levels[np.argmax(abs(levels - levels[0]))]
    if abs(farthest) < 1e-9 * abs(first):
        farthest = 0
    unit, scale = file_unit(setup.curve.source, setup.curve.unit)
    named = f"{'MR' if setup.curve.kind == 'ratio' else ''} {scale * level:.4g} {unit}"
    return (
        f"the fitted law never reaches the target, {named.strip()}: "
        f"it begins at {scale * first:.4g}, and goes no further than {scale * farthest:.4g}"
    )


def _grid(setup: Setup) -> Array:
    x = setup.curve.time
    within = np.linspace(min(setup.origin, x[0]), x[-1], 200)
    if is_isotherm(setup.curve):
        return np.append(within, np.linspace(x[-1], max(x[-1], 0.9999), 200)[1:])
    return np.append(within, x[-1] + np.ptp(x) * np.geomspace(0.01, _FARTHEST, 200))
