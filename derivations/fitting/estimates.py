"""A law fitted to a curve: parameters with their errors, and what to beware of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.fitting.laws import LAWS, UNFELT, Law, diffusivity
from derivations.fitting.least_squares import LEVELS, Problem, Solution, solved
from derivations.measurements.record import Curve, Source
from derivations.numerics.arguments import Array, parameter
from derivations.quantities.files import InputError, nearest
from derivations.quantities.values import in_unit


@dataclass(frozen=True)
class Estimate:
    value: float
    stderr: float | None
    unit: str
    determined: bool
    interval: tuple[float, float] | None = None
    """Of 95 %, by Student's t; on the logarithm for a rate."""


@dataclass(frozen=True)
class Fit:
    model: str
    parameters: dict[str, Estimate]
    rmse: float
    points: int
    name: str
    unit: str
    """Of the measured quantity, and so of `rmse`."""
    skipped: tuple[int, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    time: Array = field(repr=False)
    """In seconds; for an isotherm, the water activity."""
    measured: Array = field(repr=False)
    """For a thin-layer law, the moisture ratio."""
    fitted: Array = field(repr=False)
    law: Callable[[Array], Array] = field(repr=False, compare=False)
    """The fitted law, at any values on the scale of `time`."""
    source: Source = field(repr=False)
    r2: float | None = None
    """None if the readings do not vary."""
    aicc: float | None = None
    """None if the readings are too few."""
    run: str = ""
    target: Estimate | None = None
    """The time, or the activity, at which the law reaches the target."""
    time_unit: str = "s"
    in_file_units: dict[str, Estimate] = field(default_factory=dict)
    """The constants that depend on the unit of time, and the target, if that is not the second."""
    abscissa: Literal["time", "activity"] = "time"
    rate: Estimate | None = field(default=None, repr=False)
    """The law's one rate, if it has one: the diffusivity, k, or k^(1/n)."""


@dataclass(frozen=True)
class Ranking:
    ranking: tuple[Fit, ...]
    """The best AICc first."""
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    """Those of the best fit, and of the ranking itself."""

    @property
    def run(self) -> str:
        return self.ranking[0].run


@dataclass(frozen=True)
class Arrhenius:
    activation_energy: Estimate
    factor: Estimate
    r2: float | None
    """Of the rate's logarithm against 1/T. None for two runs."""
    model: str
    rate: str
    """Which one was used: "diffusivity", "k" or "k^(1/n)"."""
    runs: tuple[str, ...]
    temperatures: tuple[float, ...]
    """In °C."""
    rates: tuple[Estimate, ...]
    law: Callable[[Array], Array] = field(repr=False, compare=False)
    """The rate at temperatures in °C."""


@dataclass(frozen=True)
class Study:
    runs: tuple[Fit | Ranking, ...]
    arrhenius: Arrhenius | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    """All the runs' too: once if they share it, and otherwise after the run's name."""
    failed: dict[str, str] = field(default_factory=dict)
    """Why each run that is not in `runs` could not be fitted. The warnings say so too."""


def fitted(curve: Curve, model: str, settings: Mapping[str, object]) -> Fit:
    if model not in LAWS:
        raise InputError(f"the model must be one of {', '.join(LAWS)}{nearest(model, LAWS)}")
    law = LAWS[model]
    curve = _from_zero(_in_celsius(curve) if law.is_bath else curve)
    given = _read_settings(model, settings, curve.unit)
    if np.unique(curve.time).size < 4:
        raise InputError(
            f"a fit needs readings at 4 times or more, not {np.unique(curve.time).size}"
        )
    if not np.abs([curve.time, curve.values]).max() < 1e100:
        raise InputError(
            "a time or a reading is above 1e100; remove the instrument's overflow mark"
        )
    duration, notes = float(np.ptp(curve.time)), list(curve.notes)
    problem = _problem(law, curve, given)
    solution = solved(problem)
    if law.is_bath and "initial" not in given:
        delay = given["delay"] if "delay" in given else duration * solution.unknowns[1]
        still = curve.time <= max(
            delay + UNFELT * given["radius"] ** 2 / diffusivity(given), curve.time[0]
        )
        initial = float(curve.values[still].mean())
        solution = solved(problem := _problem(law, curve, given | {"initial": initial}))
        notes.append(f"the start is {initial:.4g} °C, by the first {still.sum()} of the readings")
    parameters = _estimates(law, problem, solution, curve)
    residuals = solution.residuals
    return Fit(
        model, parameters, float(np.sqrt(np.mean(residuals**2))), residuals.size, curve.name,
        curve.unit, curve.skipped, tuple(notes), _warnings(parameters, residuals, curve),
        curve.time, curve.values, curve.values - residuals,
        lambda at: np.interp(at, curve.time, curve.values - residuals),
        getattr(curve, "source", Source(None, {}, ())), run=getattr(curve, "run", ""),
    )  # fmt: skip


def _in_celsius(curve: Curve) -> Curve:
    if curve.unit not in ("", "K", "degC"):
        raise InputError(f"this model needs a temperature, but {curve.name!r} is in {curve.unit}")
    values = curve.values + ABSOLUTE_ZERO if curve.unit == "K" else curve.values
    if np.any(values < ABSOLUTE_ZERO):
        raise InputError(f"{curve.name!r} reads {values.min():g} °C; is it an open channel?")
    notes = curve.notes
    if not curve.unit:
        notes += ("the readings have no unit, and are taken as °C",)
    return replace(curve, values=values, unit="degC", notes=notes)


def _from_zero(curve: Curve) -> Curve:
    """A logger's time since 1970 has no use as an origin."""
    if not curve.time.size or abs(curve.time[0]) <= 10 * np.ptp(curve.time):
        return curve
    note = f"time is counted from the first reading, at {curve.time[0]:.10g} s"
    return replace(curve, time=curve.time - curve.time[0], notes=(*curve.notes, note))


def _read_settings(model: str, settings: Mapping[str, object], unit: str) -> dict[str, float]:
    law = LAWS[model]
    optional = {"initial": unit, "delay": "s"} if law.is_bath else dict.fromkeys(LEVELS, unit)
    units = {**law.properties, **optional}
    for name in settings.keys() - units.keys():
        raise InputError(
            f"{model} takes {', '.join(units)}, and not {name!r}{nearest(name, units)}"
        )
    if missing := [f"{name} (in {units[name]})" for name in law.properties if name not in settings]:
        raise InputError(f"{model} needs a value for {', '.join(missing)}")
    given = {name: in_unit(name, value, units[name] or "1") for name, value in settings.items()}
    for name in law.properties:
        parameter(name, given[name], ABSOLUTE_ZERO if name == "ambient" else 1e-12, 1e12)
    return given


def _problem(law: Law, curve: Curve, given: Mapping[str, float]) -> Problem:
    duration = float(np.ptp(curve.time))
    trials = [np.log(np.geomspace(*law.span(duration, given), 33))]
    levels = {name: given[name] for name in LEVELS if name in given}
    if law.is_bath:
        levels = {"initial": curve.values[0], "final": given["ambient"]} | levels
        if "delay" not in given:
            trials.append(curve.time[0] / duration + np.array([-1, *np.linspace(0, 1, 11)]))

    def progress(time: Array, unknowns: Array) -> Array:
        delay = duration * unknowns[1] if unknowns.size > 1 else given.get("delay", 0)
        return law.progress(time - delay, np.exp(unknowns[0]), given)

    return Problem(curve.time, curve.values, progress, tuple(trials), levels)


def _estimates(law: Law, problem: Problem, solution: Solution, curve: Curve) -> dict[str, Estimate]:
    def estimate(value: float, error: float, unit: str, determined: bool) -> Estimate:
        return Estimate(
            float(value), float(error) if np.isfinite(error) else None, unit, bool(determined)
        )

    count, duration = solution.unknowns.size, np.ptp(curve.time)
    found = {
        name: estimate(solution.levels[name], error, curve.unit, error <= np.ptp(curve.values) / 2)
        for name, error in zip(problem.free, solution.errors[count:], strict=True)
    }
    if (
        "final" in found
        and not solution.rate_is_determined
        and solution.unknowns[0] < problem.trials[0][16]
    ):
        found["final"] = replace(found["final"], determined=False)  # the record ends too soon
    rate = np.exp(solution.unknowns[0])
    found[law.rate] = estimate(
        rate, rate * solution.errors[0], law.unit, solution.rate_is_determined
    )
    if count > 1:
        delay, error = solution.unknowns[1], solution.errors[1]
        found["delay"] = estimate(duration * delay, duration * error, "s", error < 0.25)
    return found


def _warnings(
    parameters: Mapping[str, Estimate], residuals: Array, curve: Curve
) -> tuple[str, ...]:
    found = [
        f"the data cannot determine {name}: quite other values fit about as well"
        for name, one in parameters.items()
        if not one.determined
    ]
    squares = residuals @ residuals
    if squares > residuals.size * (1e-6 * np.abs(curve.values).max()) ** 2:
        if residuals[1:] @ residuals[:-1] > max(0.5, 3 / residuals.size**0.5) * squares:
            found.append("the residuals follow a pattern, so the standard errors are too small")
        worst = np.argmax(np.abs(residuals))
        if residuals.size > 15 and residuals[worst] ** 2 > 0.6 * squares:
            found.append(f"the reading at {curve.time[worst]:g} s lies far from the others")
    return tuple(found)
