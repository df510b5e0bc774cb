"""From one level to another: exponentially, or by diffusion out of a body."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from derivations.bodies.symbols import CURVATURE
from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.drying.kinetics import moisture_ratio
from derivations.fitting.diagnostics import is_below, noise_of
from derivations.fitting.least_squares import Problem
from derivations.fitting.moisture import WEIGHING, Gauge, first_weights
from derivations.fitting.settings import Options, check_names, place, properties, with_warning
from derivations.fitting.setups import (
    LEVELS,
    Constant,
    Setup,
    Solved,
    between_levels,
    coordinate,
    log_grid,
    sample_and_interpolate,
)
from derivations.fitting.uncertainty import Anchor
from derivations.numerics.arguments import Array, parameter
from derivations.quantities.files import InputError
from derivations.quantities.values import in_unit

DRYING = tuple(f"drying-{shape}" for shape in CURVATURE)


def exponential(gauge: Gauge) -> Setup:
    check_names("exponential", gauge.settings, (*LEVELS, *WEIGHING))
    curve, given = gauge.curve, _given_levels(gauge)
    origin, duration = curve.start or 0.0, float(np.ptp(curve.time))
    if "initial" not in given and origin and curve.time[0] - origin > np.diff(curve.time).max():
        gauge.notes.append(f"initial is extrapolated to {place(curve, origin)}, as --from says")

    def left(time: Array, unknowns: Array) -> Array:
        return np.exp(np.minimum(-np.exp(unknowns[0]) * (time - origin) / duration, 200))

    problem = Problem(
        curve.time, curve.values, between_levels(left, given), (log_grid(1e-3, 1e5, 33),), 3, True
    )
    k = Constant(
        coordinate(0, -np.log(duration)), "1/s", True, rests_on=(0,), time_power=lambda _: -1
    )
    return _setup(gauge, problem, given, {"k": k}, origin, is_water=False)


def drying(model: str, gauge: Gauge, options: Options) -> Setup:
    """The unknowns are the record's Fo = D τ/R² and, for a surface that resists, its Bi Fo."""
    check_names(model, options.settings, ("radius", *LEVELS, "biot", "delay", *WEIGHING))
    radius = properties(model, options.settings, {"radius": "m"})["radius"]
    curve, given, shape = gauge.curve, _given_levels(gauge), model.removeprefix("drying-")
    origin, duration = _start_of_drying(gauge), float(np.ptp(curve.time))
    biot = np.inf
    if "biot" in options.settings:
        biot = parameter("biot", in_unit("biot", options.settings["biot"], "1"), 1e-6, 1e12)
    is_free = options.surface_resistance and biot == np.inf

    def log_biot(point: Array) -> float:
        return point[1] - point[0] if is_free else np.log(biot)

    def left(time: Array, unknowns: Array) -> Array:
        fo = np.exp(unknowns[0]) * np.maximum(time - origin, 0) / duration
        ratio = partial(moisture_ratio, bi=np.exp(log_biot(unknowns)), shape=shape)
        return sample_and_interpolate(ratio, fo)

    trials: tuple[Array, ...] = (log_grid(1e-4, 1e4, 33) + np.log1p(1 / biot),)
    if is_free:
        trials = (
            np.log([1e-4, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.8, 1.6, 3, 6, 15, 100, 1e4]),
            np.log([1e-3, 0.03, 0.2, 0.6, 1.5, 4, 10, 30, 300, 1e5]),
        )
    problem = Problem(
        curve.time, curve.values, between_levels(left, given), trials, 3 if is_free else 1
    )
    diffusivity = coordinate(0, np.log(radius**2 / duration))
    rates = {"diffusivity": Constant(diffusivity, "m^2/s", True, rests_on=(0,))}
    if is_free or biot < np.inf:
        rates["surface_coefficient"] = Constant(
            lambda point: diffusivity(point) + log_biot(point) - np.log(radius),
            "m/s", True, rests_on=(len(trials) - 1,),
        )  # fmt: skip
    if is_free:
        rates["biot"] = Constant(log_biot, "", True, rests_on=(0, 1))
    rise = curve.values[-1] - curve.values[0]
    if curve.kind != "other" and rise > max(6 * noise_of(curve), np.ptp(curve.values) / 2):
        gauge.notes.append("the readings rise, as in an uptake")
    return _setup(gauge, problem, given, rates, origin, is_water=True)


def _start_of_drying(gauge: Gauge) -> float:
    """The last time at which the moisture was uniform."""
    curve = gauge.curve
    if "delay" in gauge.settings:
        delay = in_unit("delay", gauge.settings["delay"], "s")
        if np.unique(curve.time[curve.time > delay]).size < 3:
            raise InputError("delay must leave readings at 3 times or more after it")
        return delay
    if (curve.start or 0) > 0:
        gauge.curve = with_warning(
            curve,
            f"the moisture is taken as uniform at {place(curve, curve.start or 0)}, where the "
            "window begins; give the time at which drying began with --set delay=",
        )
    return curve.start or 0.0


def _given_levels(gauge: Gauge) -> dict[str, float]:
    given = {"initial": gauge.first().value} if "initial" in gauge.settings else {}
    return given | ({"final": final.value} if (final := gauge.final()) else {})


def _setup(
    gauge: Gauge,
    problem: Problem,
    given: Mapping[str, float],
    rates: Mapping[str, Constant],
    origin: float,
    *,
    is_water: bool,
) -> Setup:
    curve, free = gauge.curve, [name for name in LEVELS if name not in given]
    levels = {
        name: Constant(coordinate(index), curve.unit, tolerance=np.ptp(curve.values) / 2)
        for index, name in enumerate(free, len(problem.trials))
    }
    anchors = []
    final, first = gauge.final(), gauge.first().value
    if final and final.by_first and first != final.value:
        slope = final.by_first / (final.value - first)
        anchors.append(Anchor(first_weights(curve), -slope * first, slope))
    return Setup(
        curve, problem, {**levels, **rates}, partial(_objections, gauge, is_water),
        origin, tuple(anchors), next(iter(rates.values())),
    )  # fmt: skip


def _objections(gauge: Gauge, is_water: bool, solved: Solved) -> list[str]:
    curve, final = gauge.curve, solved.parameters.get("final")
    found, span = [], float(np.ptp(curve.values))
    is_matter = is_water or gauge.is_mass or curve.kind in ("moisture", "ratio")
    if is_water and curve.kind == "temperature":
        found.append(f"this law is for a mass or a moisture, but {curve.name!r} is a temperature")
    floor, limit = -np.inf, ""
    if curve.unit in ("K", "degC"):
        floor, limit = (ABSOLUTE_ZERO if curve.unit == "degC" else 0), "below absolute zero"
    elif is_matter:
        floor = gauge.floor().value
        limit = "below the dry sample's reading" if floor else "negative"
    if final and is_below(final, floor, span):
        found.append(
            f"final is {limit}, which is impossible: the law does not suit the record, or the "
            "record ends too soon; give the true level with --set final="
        )
    if (given := gauge.final()) and given.value < floor:
        found.append(f"the final that is given is {limit}")
    initial = solved.parameters.get("initial")
    if initial and not initial.determined and curve.start is None and curve.time[0] > 0:
        found.append(
            f"initial is the level at 0, but the record begins at {place(curve, curve.time[0])}; "
            "give the time at which the change began with --from"
        )
    rate = solved.parameters.get("k")
    if rate and not rate.determined and solved.has_pattern and solved.point[0] < np.log(0.01):
        found.append("the change speeds up, as with a negative k, and tends to no final level")
    return found
