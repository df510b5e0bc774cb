"""The sorption isotherms: moisture against water activity."""

from functools import cache

import numpy as np
import sympy as sp
from scipy import special

from derivations.drying.sorption.solution import LAWS
from derivations.drying.sorption.symbols import a_w
from derivations.fitting.least_squares import Problem
from derivations.fitting.settings import with_note
from derivations.fitting.setups import Constant, Setup, Solved, coordinate, log_grid
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array
from derivations.numerics.lambdified import Lambdified
from derivations.quantities.files import InputError

ISOTHERMS = ("gab", "bet", "henderson", "oswin", "halsey")
_BET_UP_TO = 0.55
_TRIALS = {
    "b": log_grid(0.05, 20, 31),
    "c": log_grid(1e-3, 1e6, 46),
    "k": np.linspace(-6, 12, 55),  # the logit of k times the highest activity, which is below 1
}


@cache
def _form(model: str) -> tuple[Lambdified, Lambdified]:
    """The first constant enters as a factor, to some power: the law without it, and that power."""
    (first, *others), moisture = LAWS[model].constants, LAWS[model].moisture
    power = sp.cancel(first * moisture.diff(first) / moisture)
    return Lambdified([a_w, *others], moisture.subs(first, 1)), Lambdified(others, power)


def isotherm(model: str, curve: Curve) -> Setup:
    _check(model, curve)
    first, *others = (one.name for one in LAWS[model].constants)
    (shape, power), highest = _form(model), float(curve.time[-1])

    def numbers(unknowns: Array) -> list[Array]:
        return [
            special.expit(one) / highest if name == "k" else np.exp(one)
            for name, one in zip(others, unknowns, strict=False)
        ]

    def terms(activity: Array, unknowns: Array) -> list[Array]:
        with np.errstate(divide="ignore"):  # Halsey's logarithm, in dry air
            return [np.zeros(()), shape(activity, *numbers(unknowns))]

    problem = Problem(
        curve.time, curve.values, terms, tuple(_TRIALS[one] for one in others), 4, True
    )
    constants = {
        first: Constant(
            lambda point: np.log(max(point[-1], 1e-300)) / power(*numbers(point)),
            curve.unit if model in ("gab", "bet", "oswin") else "",
            is_log=True, tolerance=0.5 if first == "monolayer" else np.inf,
            rests_on=() if first == "monolayer" else (0,),
        ),
        others[0]: Constant(coordinate(0), "", is_log=True, rests_on=(0,)),
    }  # fmt: skip
    if "k" in others:
        constants["k"] = Constant(lambda point: float(np.log(numbers(point)[1])), "", is_log=True)
    if model in ("henderson", "halsey"):
        scale = "per cent" if curve.unit == "%" else "the file's unit"
        curve = with_note(curve, f"{model}'s a holds for a moisture in {scale}")
    return Setup(curve, problem, constants, lambda solved: _objections(model, curve, solved))


def _check(model: str, curve: Curve) -> None:
    if curve.time[0] < 0 or curve.time[-1] > 1:
        raise InputError("a water activity must lie between 0 and 1")
    if curve.time[-1] == 1 and model != "gab":
        raise InputError(f"{model} is infinite at an activity of 1; leave that reading out")
    if curve.values.mean() <= 0:
        raise InputError(f"an isotherm needs moistures above 0, but {curve.name!r} is not")


def _objections(model: str, curve: Curve, solved: Solved) -> list[str]:
    found, constants = [], solved.parameters
    if np.cov(curve.time, curve.values)[0, 1] <= 0:
        found.append("the moisture does not rise with the activity; are the columns right?")
    if curve.values.min() < 0:
        found.append(f"a moisture of {curve.values.min():.3g} is negative")
    if model == "bet" and curve.time[-1] > _BET_UP_TO:
        found.append(
            f"BET holds up to an activity of about 0.5, but these go to {curve.time[-1]:.3g}; "
            "leave out the higher ones, or use gab"
        )
    if "k" in constants and constants["k"].value > 1:
        found.append(
            f"k is above 1, so k·a_w reaches 1 at an activity of {1 / constants['k'].value:.3g}, "
            "where the law is infinite; it has no physical meaning"
        )
    for index, name in enumerate(one for one in ("c", "k") if one in constants):
        if not _TRIALS[name][0] + 0.1 < solved.point[index] < _TRIALS[name][-1] - 0.1:
            found.append(
                f"{name} stops at the edge of its range: a closer fit would need a constant that "
                "is negative or infinite, so the law does not suit these readings"
            )
    return found
