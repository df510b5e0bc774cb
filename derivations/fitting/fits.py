"""One law fitted to one curve."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from derivations.fitting.diagnostics import has_pattern, outlier
from derivations.fitting.estimates import Estimate, Fit
from derivations.fitting.laws import set_up
from derivations.fitting.least_squares import Problem, best_point, is_sharp
from derivations.fitting.settings import SECONDS, Options, is_isotherm, with_note
from derivations.fitting.setups import Constant, Setup, Solved
from derivations.fitting.targets import reach
from derivations.fitting.uncertainty import Spread, estimate, gradient_of, if_uneven, spread_of
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

_PATTERN = "the residuals follow a pattern, so the standard errors are too small"
_UNEVEN = "the scatter is even on the wet basis and not on the dry, and the errors allow for that"


def fit_law(curve: Curve, model: str, options: Options) -> Fit:
    setup, target = set_up(curve, model, options)
    problem = setup.problem
    count = _count_constants(model, problem)
    point = best_point(problem)
    spread = spread_of(problem, point, setup.anchors)
    if curve.from_wet_basis and (uneven := if_uneven(spread, _wet_to_dry(curve))):
        spread, setup = uneven, replace(setup, curve=with_note(setup.curve, _UNEVEN))
    curve, measure = setup.curve, _measurer(problem, point, spread)
    parameters = _parameters(setup, point, measure)
    solved = Solved(point, parameters, spread, has_pattern(curve, spread))
    reached, doubts = reach(setup, solved, target) if target else (None, [])
    fitted = problem.law(curve.time, point)
    squares = float(np.sum((curve.values - fitted) ** 2))
    total = float(np.sum((curve.values - curve.values.mean()) ** 2))
    return Fit(
        model, parameters, (squares / fitted.size) ** 0.5, fitted.size, curve.name, curve.unit,
        curve.skipped, curve.notes, (*_warnings(setup, solved), *doubts),
        curve.time, curve.values, fitted, partial(_evaluate, problem, point), curve.source,
        r2=1 - squares / total if np.ptp(curve.values) and total else None,
        aicc=_aicc(curve.values, squares, count),
        run=curve.run,
        target=reached,
        target_level=target.level if target else None,
        time_unit=curve.time_unit,
        in_file_units=_in_file_units(setup, measure, reached),
        abscissa="activity" if is_isotherm(curve) else "time",
        rate=measure(setup.rate) if setup.rate else None,
    )  # fmt: skip


def _wet_to_dry(curve: Curve) -> Array:
    """The slope of the moisture on the dry basis against that on the wet."""
    return (1 + curve.values / (100 if curve.unit == "%" else 1)) ** 2


def _evaluate(problem: Problem, point: Array, x: Array) -> Array:
    x = np.asarray(x, dtype=float)
    return problem.law(x.ravel(), point).reshape(x.shape)


def _count_constants(model: str, problem: Problem) -> int:
    lowest = np.array([one[0] for one in problem.trials])
    count = lowest.size + len(problem.terms(problem.x[:1], lowest)) - 1
    if problem.x.size <= count or np.unique(problem.x).size < count:
        raise InputError(f"{model} has {count} constants, so it needs {count + 1} readings or more")
    return count


def _measurer(problem: Problem, point: Array, spread: Spread) -> Callable[[Constant], Estimate]:
    unknowns = point[: len(problem.trials)]

    @cache
    def is_determined(index: int) -> bool:
        is_narrow = spread.error(np.eye(point.size)[index]) < 0.5
        return is_narrow and is_sharp(problem, unknowns, index, spread.variance)

    def measure(constant: Constant) -> Estimate:
        error = spread.error(gradient_of(constant.value, point, unknowns.size))
        determined = error <= constant.tolerance and all(map(is_determined, constant.rests_on))
        value = constant.value(point)
        return estimate(
            value, error, spread.freedom, constant.unit, determined, is_log=constant.is_log
        )

    return measure


def _parameters(
    setup: Setup, point: Array, measure: Callable[[Constant], Estimate]
) -> dict[str, Estimate]:
    found = {name: measure(constant) for name, constant in setup.constants.items()}
    rates = [one for name, one in found.items() if setup.constants[name].is_log]
    is_slow = point[0] < setup.problem.trials[0][[0, -1]].mean()
    if "final" in found and is_slow and not any(one.determined for one in rates):
        found["final"] = replace(found["final"], determined=False)  # the record ends too soon
    return found


def _aicc(values: Array, squares: float, constants: int) -> float | None:
    """Akaike's criterion for small samples. The variance counts as a parameter."""
    size, count = values.size, constants + 1
    if size <= count + 1:
        return None
    # Among laws that are all exact, rounding must not choose.
    variance = max(squares / size, (1e-9 * np.abs(values).max()) ** 2, 1e-300)
    return float(size * np.log(variance) + 2 * count * size / (size - count - 1))


def _warnings(setup: Setup, solved: Solved) -> list[str]:
    undetermined = [
        f"the data cannot determine {name}: quite other values fit about as well"
        for name, one in solved.parameters.items()
        if not one.determined
    ]
    return [
        *setup.curve.warnings,
        *undetermined,
        *setup.objections(solved),
        *([_PATTERN] if solved.has_pattern else []),
        *outlier(setup.curve, solved.spread),
    ]


def _in_file_units(
    setup: Setup, measure: Callable[[Constant], Estimate], target: Estimate | None
) -> dict[str, Estimate]:
    unit = setup.curve.time_unit
    if unit == "s" or is_isotherm(setup.curve):
        return {}
    seconds = SECONDS[unit]
    found = {
        name: measure(_in_time_unit(constant, constant.time_power, unit))
        for name, constant in setup.constants.items()
        if constant.time_power
    }
    if target:
        ends = target.interval and (target.interval[0] / seconds, target.interval[1] / seconds)
        error = target.stderr and target.stderr / seconds
        found["target"] = Estimate(target.value / seconds, error, unit, target.determined, ends)
    return found


def _in_time_unit(constant: Constant, power: Callable[[Array], float], unit: str) -> Constant:
    """Page's k is converted with its uncertain n, so its error is computed afresh."""

    def value(point: Array) -> float:
        factor = SECONDS[unit] ** -power(point)
        return (
            constant.value(point) + np.log(factor)
            if constant.is_log
            else constant.value(point) * factor
        )

    tolerance = constant.tolerance
    if not constant.is_log:
        tolerance *= SECONDS[unit] ** -power(np.empty(0))
    return replace(
        constant, value=value, unit=constant.unit.replace("s", unit), tolerance=tolerance
    )
