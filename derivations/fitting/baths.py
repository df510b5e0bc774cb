"""The temperature inside a body that is put into a bath."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from derivations import bodies
from derivations.bodies.symbols import CURVATURE
from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.fitting.diagnostics import noise_of
from derivations.fitting.least_squares import Problem, best_point, descend
from derivations.fitting.settings import check_names, place, properties, with_note
from derivations.fitting.setups import (
    Constant,
    Setup,
    Solved,
    between_levels,
    coordinate,
    log_grid,
    sample_and_interpolate,
)
from derivations.fitting.uncertainty import Anchor
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError
from derivations.quantities.values import in_unit

BATHS = (*CURVATURE, *(f"diffusivity-{shape}" for shape in CURVATURE))
_UNFELT = 0.007
"""Up to this Fourier number the centre has moved by less than 1e-14."""
_MATERIAL = {"conductivity": "W/(m*K)", "density": "kg/m^3", "heat_capacity": "J/(kg*K)"}
_OPTIONAL = {"initial": "degC", "delay": "s", "position": "m"}
_PLAIN = 16
"""The fall in χ² that shows another explanation to be plainly better."""


@dataclass(frozen=True)
class _Bath:
    """The unknowns are the logarithm of Bi, or of the record's Fo, and the delay."""

    shape: str
    curve: Curve
    given: Mapping[str, float]

    @property
    def duration(self) -> float:
        return float(self.curve.time[-1] - self.curve.time[0])

    @property
    def fits_h(self) -> bool:
        return "conductivity" in self.given

    @property
    def position(self) -> float:
        return min(self.given.get("position", 0) / self.given["radius"], 1)

    def delay(self, point: Array) -> float:
        if "delay" in self.given:
            return self.given["delay"]
        return self.curve.time[0] + self.duration * point[1]

    def fourier(self, time: Array, point: Array) -> Array:
        given, since = self.given, time - self.delay(point)
        if not self.fits_h:
            return np.exp(point[0]) * since / self.duration
        diffusivity = given["conductivity"] / (given["density"] * given["heat_capacity"])
        return diffusivity * since / given["radius"] ** 2

    def left(self, time: Array, point: Array) -> Array:
        fo = self.fourier(time, point)
        fo, biots = np.broadcast_arrays(fo, np.where(self.fits_h, np.exp(point[0]), np.inf))
        done, felt = np.zeros(fo.shape), fo > self.unfelt
        # A grid's nodes share few values of Bi, and each needs its own roots.
        for bi in np.unique(biots[felt]):
            rise = partial(bodies.temperature, self.position, bi=bi, shape=self.shape)
            some = felt & (biots == bi)
            done[some] = sample_and_interpolate(rise, fo[some])
        return 1 - done

    @property
    def unfelt(self) -> float:
        return _UNFELT * (1 - self.position) ** 2

    def problem(self, **levels: float) -> Problem:
        trials = [log_grid(1e-6, 1e4, 33) if self.fits_h else log_grid(1e-3, 1e4, 25)]
        if "delay" not in self.given:
            trials.append(np.array([-1, *np.linspace(0, 1, 11)]))
        terms = between_levels(self.left, levels)
        return Problem(self.curve.time, self.curve.values, terms, tuple(trials), broadcasts=True)


def in_celsius(curve: Curve) -> Curve:
    if curve.unit not in ("", "K", "degC"):
        raise InputError(f"this model needs a temperature, but {curve.name!r} is in {curve.unit}")
    values = curve.values + ABSOLUTE_ZERO if curve.unit == "K" else curve.values
    if np.any(values < ABSOLUTE_ZERO):
        raise InputError(f"{curve.name!r} reads {values.min():g} °C; is it an open channel?")
    if not curve.unit:
        curve = with_note(curve, "the readings have no unit, and are taken as °C")
    return replace(curve, values=values, unit="degC", kind="temperature")


def bath(model: str, curve: Curve, settings: Mapping[str, object]) -> Setup:
    given = _given(model, settings)
    body = _Bath(model.removeprefix("diffusivity-"), curve, given)
    initial, anchors, point = given.get("initial", float(curve.values[0])), [], None
    if "initial" not in given:
        point = best_point(body.problem(initial=initial, final=given["ambient"]))
        still = (body.fourier(curve.time, point) <= body.unfelt) | (curve.time == curve.time[0])
        initial = float(curve.values[still].mean())
        note = f"the start is {initial:.4g} °C, by the first {still.sum()} of the readings"
        curve = with_note(curve, note)
        if step := initial - given["ambient"]:
            anchors.append(Anchor(still / still.sum(), -given["ambient"] / step, 1 / step))
    if body.fits_h:
        name, unit, scale = "h", "W/(m^2*K)", given["conductivity"] / given["radius"]
    else:
        name, unit, scale = "diffusivity", "m^2/s", given["radius"] ** 2 / body.duration
    constants = {name: Constant(coordinate(0, np.log(scale)), unit, True, rests_on=(0,))}
    if "delay" not in given:
        most = body.duration / 4
        constants["delay"] = Constant(body.delay, "s", tolerance=most, time_power=lambda _: 1)
    problem = replace(body.problem(initial=initial, final=given["ambient"]), guess=point)
    return Setup(
        curve, problem, constants,
        partial(_objections, body, initial), float(curve.time[0]), tuple(anchors),
        constants.get("diffusivity"),
    )  # fmt: skip


def _given(model: str, settings: Mapping[str, object]) -> dict[str, float]:
    needed = {"radius": "m", **(_MATERIAL if model in CURVATURE else {}), "ambient": "degC"}
    check_names(model, settings, needed | _OPTIONAL)
    given = properties(model, settings, needed)
    given |= {
        one: in_unit(one, settings[one], unit) for one, unit in _OPTIONAL.items() if one in settings
    }
    position = given.get("position", 0) / given["radius"]
    if not 0 <= position <= 1 + 1e-9:
        raise InputError("position is the distance from the centre, from 0 to the radius")
    if position > 0.999 and model not in CURVATURE:
        raise InputError(f"{model} holds the surface at ambient, so position must be inside it")
    return given


def _objections(body: _Bath, initial: float, solved: Solved) -> list[str]:
    curve, point, ambient = body.curve, solved.point, body.given["ambient"]
    noise, span = noise_of(curve, solved.spread), float(np.ptp(curve.values))
    found = []
    moved = abs(initial - ambient) * (1 - body.left(curve.time[:1], point)[0])
    lead = curve.time[0] - body.delay(point)
    is_late = "initial" not in body.given and moved > max(3 * noise, 0.005 * span)
    is_long = "delay" not in body.given and lead > body.duration / 4
    delay = solved.parameters.get("delay")
    is_early = bool(delay and lead > max(4 * (delay.stderr or 0), body.duration / 100))
    if is_late or is_long or (is_early and "initial" not in body.given):
        found.append(
            f"the delay puts the start {place(curve, lead)} before the record; unless logging "
            "began late, check the properties and the probe's position, and if it did, set initial"
        )
    if found or solved.has_pattern or not all(one.determined for one in solved.parameters.values()):
        return found + _better_explanation(body, initial, solved)
    return _other_ambient(body, initial, solved)[1]


def _better_explanation(body: _Bath, initial: float, solved: Solved) -> list[str]:
    """A wrong position and a wrong ambient each mimic the other a little, so only one is named."""
    rivals = [_other_ambient(body, initial, solved)]
    if rivals[0][0] > 0:  # or else the ambient is ruled out
        rivals.append(_other_position(body, initial, solved))
    return min((one for one in rivals if one[1]), default=(0, []))[1]


def _is_better(squares: float, body: _Bath, initial: float, solved: Solved) -> bool:
    problem = body.problem(initial=initial, final=body.given["ambient"])
    before, floor = problem.squares(solved.point), (1e-4 * np.ptp(problem.values)) ** 2
    variance = max(squares / max(solved.spread.freedom - 1, 1), floor)
    return before - squares > _PLAIN * variance and squares < 0.6 * before


def _other_ambient(body: _Bath, initial: float, solved: Solved) -> tuple[float, list[str]]:
    problem, ambient = body.problem(initial=initial), body.given["ambient"]
    unknowns = descend(problem, solved.point, problem.few)
    squares, final = problem.squares(unknowns), problem.with_levels(unknowns)[-1]
    values, step = body.curve.values, ambient - initial
    margin = 0.02 * max(abs(step), np.ptp(values))
    end = float(np.median(values[-max(3, values.size // 20) :]))
    # However the law is bent, the readings must end between the start and the bath.
    outside = max(end - max(initial, ambient), min(initial, ambient) - end)
    if outside > margin + 5 * noise_of(body.curve):
        return 0, [
            f"the readings end at {end:.4g} °C, which an ambient of {ambient:.4g} °C rules out"
        ]
    if abs(final - ambient) > margin and _is_better(squares, body, initial, solved):
        return squares, [f"the readings tend to {final:.3g} °C, but ambient is {ambient:.4g} °C"]
    return squares, []


def _other_position(body: _Bath, initial: float, solved: Solved) -> tuple[float, list[str]]:
    squares = {}
    for share in (0, 0.4, 0.6, 0.8, 1 if body.fits_h else 0.9):
        moved = replace(body, given={**body.given, "position": share * body.given["radius"]})
        problem = moved.problem(initial=initial, final=body.given["ambient"])
        squares[share] = problem.squares(best_point(problem))
    best = min(squares, key=squares.__getitem__)
    if abs(best - body.position) < 0.2 or not _is_better(squares[best], body, initial, solved):
        return squares[best], []
    return squares[best], [
        f"the readings fit a probe about {best:g} of the radius from the centre much better; "
        "give its distance with --set position="
    ]
