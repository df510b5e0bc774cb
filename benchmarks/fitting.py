"""The fits on simulated data: `python -m benchmarks.fitting [speed] [coverage] [minima] [alarms]`.

The laws are typed afresh here, so that the truth does not come from the code that is judged.
"""

import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy import constants, optimize, stats

from derivations import bodies
from derivations.drying.kinetics import moisture_ratio
from derivations.fitting.study import ISOTHERMS, analyse
from derivations.measurements.record import Column, Curve, Source
from derivations.numerics.arguments import Array

FORMULAS: dict[str, Callable[..., Array]] = {
    "newton": lambda t, k: np.exp(-k * t),
    "page": lambda t, k, n: np.exp(-k * t**n),
    "henderson-pabis": lambda t, a, k: a * np.exp(-k * t),
    "logarithmic": lambda t, a, k, c: a * np.exp(-k * t) + c,
    "two-term": lambda t, a, k0, b, k1: a * np.exp(-k0 * t) + b * np.exp(-k1 * t),
    "midilli": lambda t, a, k, n, b: a * np.exp(-k * t**n) + b * t,
    "gab": lambda x, monolayer, c, k: monolayer * c * k * x / (1 - k * x) / (1 + (c - 1) * k * x),
    "bet": lambda x, monolayer, c: monolayer * c * x / (1 - x) / (1 + (c - 1) * x),
    "henderson": lambda x, a, b: (-np.log(1 - x) / a) ** (1 / b),
    "oswin": lambda x, a, b: a * (x / (1 - x)) ** b,
    "halsey": lambda x, a, b: (-a / np.log(x)) ** (1 / b),
}
TRUTHS: dict[str, dict[str, float]] = {
    "newton": {"k": 3e-4},
    "page": {"k": 2e-5, "n": 1.3},
    "henderson-pabis": {"a": 1, "k": 3e-4},
    "logarithmic": {"a": 0.9, "k": 3e-4, "c": 0.1},
    "two-term": {"a": 0.6, "k0": 1.5e-4, "b": 0.4, "k1": 1.5e-3},
    "midilli": {"a": 1, "k": 2e-5, "n": 1.3, "b": -1e-6},
    "gab": {"monolayer": 0.05, "c": 10, "k": 0.8},
    "bet": {"monolayer": 0.05, "c": 10},
    "henderson": {"a": 30, "b": 1.6},
    "oswin": {"a": 0.1, "b": 0.4},
    "halsey": {"a": 0.01, "b": 1.8},
}
BALL = {"radius": "25 mm", "ambient": "80 degC"}
FLESH = {"conductivity": "0.5 W/(m*K)", "density": "1000 kg/m^3", "heat_capacity": "4 kJ/(kg*K)"}
TIMES = np.linspace(0, 1e4, 25)
FITS, FITS_OF_BODIES = 300, 100


def curve_of(x: Array, values: Array, kind: Any = "ratio", unit: str = "", **more: Any) -> Curve:
    """`kind` may be "isotherm", for a moisture against activity."""
    role, kind = ("activity", "moisture") if kind == "isotherm" else ("time", kind)
    source = Source(None, {role: Column(1, role, "")}, ())
    return Curve(x, values, "simulated", unit, (), (), source, kind=kind, **more)


@dataclass(frozen=True)
class Case:
    model: str
    x: Array
    exact: Array
    noise: float
    truth: dict[str, float]
    kind: str = "ratio"
    unit: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    spoil: Callable[[Array], Array] = np.asarray
    """What the file's author did to the readings."""
    from_wet_basis: bool = False

    def fit(self, random: np.random.Generator) -> Any:
        values = self.spoil(random.normal(self.exact, self.noise))
        curve = curve_of(self.x, values, self.kind, self.unit, from_wet_basis=self.from_wet_basis)
        return analyse([curve], self.model, self.settings, **self.options)


def _formula_cases() -> Iterator[tuple[str, Case]]:
    for model, truth in TRUTHS.items():
        law = FORMULAS[model]
        if model in ISOTHERMS:
            x = np.linspace(0.08, 0.5 if model == "bet" else 0.88, 10)
            yield model, Case(model, x, law(x, **truth), 0.001, truth, "isotherm")
            continue
        ratio, truth = law(TIMES, **truth), truth | {"target": TIMES[10]}
        aim = {"target": f"MR {ratio[10]}"}
        yield model, Case(model, TIMES, ratio, 0.004, truth, options=aim)
        yield f"{model}, moisture", Case(
            model, TIMES, 0.2 + 4 * ratio, 0.016, truth, "moisture", "",
            {"equilibrium": "0.2 db"}, {"target": f"{0.2 + 4 * ratio[10]} db"},
        )  # fmt: skip
        yield f"{model}, mass", Case(
            model, TIMES, 0.011 + 0.039 * ratio, 1.6e-4, truth, "mass", "kg",
            {"initial_moisture": "80 % wb", "equilibrium": "0.1 db"},
            {"target": f"{0.1 + 3.9 * ratio[10]} db"},
        )  # fmt: skip
        yield f"{model}, divided by its first", Case(
            model, TIMES, ratio, 0.004, truth, options=aim, spoil=lambda one: one / one[0]
        )  # fmt: skip
        yield f"{model}, first set to 1", Case(
            model, TIMES, ratio, 0.004, truth, options=aim, spoil=lambda one: np.append(1, one[1:])
        )  # fmt: skip
    ratio = np.exp(-3e-4 * TIMES)
    yield "newton, to a plateau", Case("newton", TIMES, 2 + ratio**4, 0.004, {"k": 12e-4}, "mass")
    truth = {"initial": 3.0, "final": 2, "k": 3e-4, "target": TIMES[10]}
    aim = {"target": f"{2 + ratio[10]} kg"}
    yield "exponential", Case("exponential", TIMES, 2 + ratio, 0.01, truth, "mass", "kg", {}, aim)


def _body_cases() -> Iterator[tuple[str, Case]]:
    for shape in ("slab", "cylinder", "sphere"):
        model, size = f"drying-{shape}", {"radius": "3 mm"}
        fo, truth = 4e-10 * TIMES / 9e-6, {"initial": 1, "final": 0, "diffusivity": 4e-10}
        ratio = moisture_ratio(fo, bi=np.inf, shape=shape)
        yield model, Case(model, TIMES, ratio, 0.004, truth, settings=size)
        yield f"{model}, resistance", Case(
            model, TIMES, moisture_ratio(2 * fo, bi=5, shape=shape), 0.001,
            truth | {"diffusivity": 8e-10, "biot": 5, "surface_coefficient": 5 * 8e-10 / 3e-3},
            settings=size, options={"surface_resistance": True},
        )  # fmt: skip
        x = np.linspace(0, 4000, 41)
        fo = np.maximum(1.25e-7 * (x - 130) / 0.025**2, 0)
        for model, position in ((shape, 0), (shape, 0.6), (f"diffusivity-{shape}", 0)):
            bi, truth = (2, {"h": 40.0}) if model == shape else (np.inf, {"diffusivity": 1.25e-7})
            exact = 20 + 60 * bodies.temperature(position, fo, bi=bi, shape=shape)
            settings = (
                BALL | (FLESH if model == shape else {}) | {"position": f"{25 * position} mm"}
            )
            yield model + (", off centre" if position else ""), Case(
                model, x, exact, 0.2, truth | {"delay": 130, "target": x[20]}, "temperature",
                "degC", settings, {"target": f"{exact[20]} degC"},
            )  # fmt: skip


def _wet_cases() -> Iterator[tuple[str, Case]]:
    """A column on the wet basis, from a moisture meter or from weighings."""
    for model in ("newton", "page"):
        truth, settings = TRUTHS[model], {"equilibrium": "0.2 db"}
        dry = 0.2 + 4 * FORMULAS[model](TIMES, **truth)
        weighed = Case(
            model, TIMES, dry, 0.016, truth, "moisture", "", settings, from_wet_basis=True
        )
        yield f"{model}, wet basis, weighed", weighed
        yield f"{model}, wet basis, metered", replace(
            weighed, exact=dry / (1 + dry), noise=0.002, spoil=lambda one: one / (1 - one)
        )  # fmt: skip


def cases() -> dict[str, Case]:
    return dict((*_formula_cases(), *_body_cases(), *_wet_cases()))


def coverage(case: Case, count: int, seed: int = 0) -> dict[str, Array]:
    """The share of fits whose interval, and whose value ± t·stderr, holds each true value."""
    random, hits = np.random.default_rng(seed), defaultdict(list)
    for _ in range(count):
        fit = case.fit(random)
        t = stats.t.ppf(0.975, fit.points - len(fit.parameters))
        for name, truth in case.truth.items():
            one = fit.target if name == "target" else fit.parameters[name]
            low, high = one.interval or (np.inf, -np.inf)
            hits[name].append(
                (low <= truth <= high, abs(one.value - truth) <= t * (one.stderr or 0))
            )
    return {name: np.mean(found, axis=0) for name, found in hits.items()}


def arrhenius_coverage(temperatures: tuple[float, ...], between_runs: float, count: int) -> float:
    random, hits = np.random.default_rng(1), 0
    for _ in range(count):
        curves = []
        for celsius in temperatures:
            k = 20 * np.exp(
                -3e4 / constants.R / (celsius + 273.15) + random.normal(0, between_runs)
            )
            values = random.normal(np.exp(-k * TIMES), 0.004)
            curves.append(curve_of(TIMES, values, run=f"{celsius}", run_temperature=celsius))
        study: Any = analyse(curves, "newton", {}, arrhenius=True)
        low, high = study.arrhenius.activation_energy.interval
        hits += low <= 3e4 <= high
    return hits / count


def excess_over_multistart(model: str, random: np.random.Generator, starts: int) -> float:
    """On one wide curve: how far χ² lies above the best of many plain searches."""
    size, noise = int(random.integers(8, 80)), 10 ** random.uniform(-3.5, -1.5)

    def draw() -> Array:
        a, fall, other = random.uniform(0.1, 0.9), *10 ** random.uniform((-0.5, 0.2), (1.2, 1.7))
        n, b = 2 ** random.uniform(-1.3, 1.3), random.uniform(-0.15, 0.1)
        return np.array({
            "page": [fall, n], "logarithmic": [1 - b, fall, b], "midilli": [1, fall, n, b],
            "two-term": [a, fall / 2, 1 - a, fall * other / 2],
            "gab": [a, 10 ** random.uniform(-0.3, 2.5), random.uniform(0.4, 1.05)],
        }[model])  # fmt: skip

    def is_allowed(found: Array) -> bool:
        """Rates are positive, and n and the pole of GAB stay within the stated ranges."""
        if model == "gab":
            return bool(found.min() > 0 and found[2] * x[-1] < 1)
        rates = {"page": [0], "two-term": [1, 3]}.get(model, [1])
        n = {"page": found[1], "midilli": found[-2]}.get(model, 1)
        return bool(found[rates].min() > 1e-3 and 0.1 < n < 12)

    law, x = FORMULAS[model], np.linspace(0, 1, size) ** random.uniform(1, 2)
    if model == "gab":
        x = np.linspace(0.05, random.uniform(0.6, 0.93), size // 4 + 4)
    values = random.normal(law(x, *draw()), noise)
    seconds = 1 if model == "gab" else 10 ** random.uniform(-3, 7)
    curve = curve_of(x * seconds, values, "isotherm" if model == "gab" else "ratio")
    fit: Any = analyse([curve], model, {})
    with np.errstate(all="ignore"):
        ends = [
            optimize.leastsq(lambda one: law(x, *one) - values, start, full_output=True)[0]
            for start in (draw() * random.lognormal(0, 0.5, draw().size) for _ in range(starts))
        ]
        squares = [np.sum((law(x, *one) - values) ** 2) for one in ends if is_allowed(one)]
    return float(fit.rmse**2 * fit.points - min(squares, default=np.inf)) / noise**2


def false_alarms(model: str, size: int, count: int) -> dict[str, float]:
    """The share of right laws with white noise that get each warning."""
    x = np.linspace(0, 1e4, size)
    case = Case(model, x, FORMULAS[model](x, **TRUTHS[model]), 0.01, {}, "moisture")
    random = np.random.default_rng(1)
    texts = [" ".join(case.fit(random).warnings) for _ in range(count)]
    return {
        word: sum(word in one for one in texts) / count for word in ("pattern", "outlier", "--from")
    }


def seconds_to_rank() -> float:
    random, x = np.random.default_rng(1), np.linspace(0, 1e4, 100)
    curves = [
        curve_of(x, random.normal(np.exp(-((k * x) ** 1.1)), 0.005), run=str(k))
        for k in np.linspace(2e-4, 6e-4, 10)
    ]
    start = time.process_time()
    analyse(curves, "all", {})
    return time.process_time() - start


def main() -> None:
    parts = sys.argv[1:] or ["speed", "coverage", "minima", "alarms"]
    if "speed" in parts:
        print(f"six laws on ten runs of 100 points: {seconds_to_rank():.2f} s of CPU")
    if "coverage" in parts:
        print("per cent of fits that cover the truth: interval/value ± t·stderr")
        for seed, (name, case) in enumerate(cases().items()):
            count = FITS_OF_BODIES if "radius" in case.settings else FITS
            shares = (
                f"{one} {100 * a:.1f}/{100 * b:.1f}"
                for one, (a, b) in coverage(case, count, seed).items()
            )
            print(f"  {name:38} {count}", *shares, sep="  ", flush=True)
        for runs, between in (((40, 60), 0), ((40, 50, 60), 0), ((40, 40, 55, 55, 70, 70), 0.05)):
            print(f"  Arrhenius at {runs} °C: {100 * arrhenius_coverage(runs, between, FITS):.1f}")
    if "minima" in parts:
        for model in ("page", "logarithmic", "two-term", "midilli", "gab"):
            random = np.random.default_rng(1)
            excess = np.array([excess_over_multistart(model, random, 30) for _ in range(150)])
            print(f"{model}: χ² over 0.01 above 30 starts' best in {np.sum(excess > 0.01)} of 150;",
                  f"at most {excess.max():.2g}", flush=True)  # fmt: skip
    if "alarms" in parts:
        for size in (7, 10, 20, 60, 61, 200):
            print(f"false alarms in 1000 records of {size}:", false_alarms("page", size, 1000))


if __name__ == "__main__":
    main()
