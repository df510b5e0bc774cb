"""The thin-layer laws of the moisture ratio."""

from functools import cache

import numpy as np
import sympy as sp

from derivations.drying.kinetics.solution import THIN_LAYER_LAWS
from derivations.drying.kinetics.symbols import a, b, c, k, k_0, k_1, n, tau
from derivations.fitting.diagnostics import is_below, noise_of
from derivations.fitting.least_squares import Problem
from derivations.fitting.moisture import Ratio
from derivations.fitting.settings import place, with_note
from derivations.fitting.setups import Constant, Setup, Solved, coordinate, log_grid
from derivations.numerics.arguments import Array
from derivations.numerics.lambdified import Lambdified

THIN_LAYER = tuple(THIN_LAYER_LAWS)
_RATES = log_grid(1e-3, 1e5, 56)
"""In units of the record's length."""
_STRETCHED_RATES = np.append([-30, -20, -14, -11, -9, -8], _RATES)
"""With a small n, k^(1/n) can be tiny although the curve falls plainly."""
_EXPONENTS = log_grid(0.1, 12, 28)


@cache
def _form(model: str) -> tuple[list[sp.Symbol], list[sp.Symbol], Lambdified]:
    """The constants that are searched for, those that enter linearly, and the law's terms."""
    law = THIN_LAYER_LAWS[model]
    searched, levels = (
        [one for one in some if law.has(one)] for some in ((k, k_0, k_1, n), (a, b, c))
    )
    terms = sp.Tuple(law.subs(dict.fromkeys(levels, 0)), *(law.diff(one) for one in levels))
    return searched, levels, Lambdified([tau, *searched], terms)


def thin_layer(model: str, ratio: Ratio) -> Setup:
    curve, origin = ratio.curve, ratio.origin
    searched, _, function = _form(model)
    length = float(curve.time[-1] - min(origin, curve.time[0]))

    def terms(time: Array, unknowns: Array) -> list[Array]:
        # The unknown is k^(1/n), which unlike k hardly moves with n.
        numbers = np.exp(unknowns)
        constants = (numbers[0] ** numbers[1], numbers[1]) if n in searched else numbers
        return list(function(np.maximum(time - origin, 0) / length, *constants))

    trials = (_STRETCHED_RATES, _EXPONENTS) if n in searched else (_RATES,) * len(searched)
    problem = Problem(
        curve.time, curve.values, terms, trials, 2 if len(trials) == 1 else 6, True, k_1 in searched
    )
    if origin:
        curve = with_note(curve, f"the law's time is counted from {place(curve, origin)}")
    return Setup(
        curve, problem, _constants(model, length, float(np.ptp(curve.values))),
        lambda solved: _objections(ratio, problem, solved),
        origin, ratio.anchors, _rate(0, length) if k in searched else None,
    )  # fmt: skip


def _rate(index: int, length: float) -> Constant:
    value = coordinate(index, -np.log(length))
    return Constant(value, "1/s", is_log=True, rests_on=(index,), time_power=lambda _: -1)


def _constants(model: str, length: float, fall: float) -> dict[str, Constant]:
    searched, levels, _ = _form(model)
    found = {one.name: _rate(index, length) for index, one in enumerate(searched)}
    for index, one in enumerate(levels, len(searched)):
        if THIN_LAYER_LAWS[model].diff(one) == tau:
            slope, most = coordinate(index, scale=1 / length), fall / 2 / length
            found[one.name] = Constant(slope, "1/s", tolerance=most, time_power=lambda _: -1)
        else:
            found[one.name] = Constant(coordinate(index), "", tolerance=fall / 2)
    if n in searched:
        found["n"] = Constant(coordinate(1), "", is_log=True, rests_on=(1,))
        # The error of k depends on the unit of time, so k is judged by the rate k^(1/n).
        found["k"] = Constant(
            lambda point: np.exp(point[1]) * (point[0] - np.log(length)), "1/s^n", is_log=True,
            tolerance=np.inf, rests_on=(0, 1), time_power=lambda point: -np.exp(point[1]),
        )  # fmt: skip
    order = ("a", "k", "k0", "n", "b", "k1", "c")
    return {name: found[name] for name in order if name in found}


def _objections(ratio: Ratio, problem: Problem, solved: Solved) -> list[str]:
    curve, found, noise = ratio.curve, [], noise_of(ratio.curve, solved.spread)
    law = problem.law(np.linspace(curve.time[0], curve.time[-1], 200), solved.point)
    plain = max(3 * noise, 1e-3)
    if curve.values[-1] > curve.values[0] + plain:
        found.append(
            "the moisture ratio rises, so the rate of drying is negative; no such law fits"
        )
    elif np.max(law - np.minimum.accumulate(law)) > plain:
        found.append("the fitted law rises within the record, where its rate of drying is negative")
    if curve.values.min() < -max(4 * noise, 0.01):
        found.append(
            f"the moisture ratio falls to {curve.values.min():.3g}, below its final 0; "
            "check final, equilibrium, dry_mass or initial_moisture"
        )
    elif "c" in solved.parameters and is_below(solved.parameters["c"], 0, 1):
        found.append(
            f"the final moisture ratio, c = {solved.parameters['c'].value:.3g}, is negative, "
            "so the law holds only within the record"
        )
    elif law.min() < -max(plain, 0.01):
        found.append(f"the fitted law's final moisture ratio, {law.min():.3g}, is negative")
    weights = [solved.parameters[name] for name in "ab" if "k1" in solved.parameters]
    if weights and weights[0].determined and is_below(weights[0], 0, 1):
        found.append("the slower term is negative, so the law's final moisture ratio is too")
    return found
