"""What the vibratory mill paper's faults and approximations do on the worked example."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from derivations.audit.abbreviations import Abbreviations
from derivations.audit.curves import curve, largest
from derivations.audit.dimensions import unit_caveat
from derivations.audit.entry import Effect
from derivations.formulas import equations, evaluated
from derivations.methods.substitution import isolated
from derivations.numerics.arguments import Array
from derivations.psychrometrics import saturation_humidity
from derivations.vibromill import checks, claims, layer
from derivations.vibromill import symbols as sym
from derivations.vibromill.case import Case, symbol_values, worked_example
from derivations.vibromill.dryer import dryer_state
from derivations.vibromill.printed import gas, humidity
from derivations.vibromill.solution import AS_READ, RIGHT

_NAMES = Abbreviations(
    checks.REDUCED_NAMES
    + checks.SECOND_ORDER_NAMES
    + checks.SOLUTION_NAMES
    + checks.MOISTURE_NAMES
    + checks.FINAL_NAMES
)
_CHAIN = [str(k) for k in range(15, 26)]
_TIMES = np.linspace(0, 1200, 241)
_UNITS = {"20": (1, "K"), "21": (1000, "g/kg"), "25": (100, "% of dry mass")}


def formula_value(case: Case, label: str, time: ArrayLike, *, as_read: Iterable[str] = ()) -> Array:
    """(20), (21) or (25) in SI numbers and °C, with every equation corrected but `as_read`."""
    table = {k: (AS_READ if k in as_read else RIGHT)[k] for k in _CHAIN}
    # The stray d of the printed T2 is given its starting value.
    numbers = {**symbol_values(case), humidity: case.inlet_humidity}
    return curve(_NAMES.in_numbers(table, label, numbers), {sym.tau: time})


def of_formula(label: str, *as_read: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case, (scale, unit) = worked_example(), _UNITS[label]
        times = np.union1d(_TIMES, np.geomspace(1e-3, 5, 40))
        wrong, right = (
            formula_value(case, label, times, as_read=one) for one in (as_read or _CHAIN, ())
        )
        cause = "from this alone" if as_read else "with all before it as printed"
        yield Effect(
            f"Largest error of ({label}) in 20 min, {cause}", scale * largest(wrong - right), unit
        )

    return effects


def of_final(label: str) -> Callable[[], Iterator[Effect]]:
    return lambda: (
        effect for one in (of_formula(label, label), of_formula(label)) for effect in one()
    )


def of_latent_heat_twice() -> Iterator[Effect]:
    case = worked_example()
    settled = dryer_state(case, 1e4)
    values = {
        **symbol_values(case),
        sym.c_g: 1005,
        sym.d_mean: (case.inlet_humidity + settled.humidity) / 2,
    }
    values[sym.d_s(sym.theta(sym.tau))] = (
        case.saturation_slope * settled.grain + case.saturation_intercept
    )
    steady_gas = isolated(sp.Eq(evaluated(AS_READ["11"]).rhs, 0), gas)
    yield Effect(
        "Error in the gas's steady temperature, which the paper does not use",
        float(steady_gas.xreplace(values) - settled.gas),
        "K",
    )


def of_instability() -> Iterator[Effect]:
    case = worked_example()
    yield Effect(
        "Time in which any disturbance of the moisture doubles",
        np.log(2) * case.grain_mass / case.throughput,
        "s",
    )


def of_linear_saturation() -> Iterator[Effect]:
    line, real = (
        dryer_state(worked_example(), 1e4, true_saturation=choice) for choice in (False, True)
    )
    yield Effect(
        "Error in the grain's steady temperature, with the paper's $a$ and $b$ for water's curve",
        float(line.grain - real.grain),
        "K",
    )
    yield Effect(
        "Error in its moisture", float(100 * (line.moisture - real.moisture)), "% of dry mass"
    )


def of_line(pressure: float) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case = worked_example()
        for celsius in (20, 40, 55):
            line = case.saturation_slope * celsius + case.saturation_intercept
            error = line / float(saturation_humidity(celsius, pressure)) - 1
            yield Effect(f"Error of the line at {celsius} °C", 100 * error, "%")

    return effects


def of_steady_wall() -> Iterator[Effect]:
    case = worked_example()
    hot_start = case.grain_inlet + case.power / (case.transfer_coefficient * case.surface)
    for start, name in ((case.wall_start, "cold"), (hot_start, "preheated")):
        full = dryer_state(replace(case, wall_start=start), _TIMES).grain
        error = largest(formula_value(case, "20", _TIMES) - full)
        yield Effect(f"Largest error of the grain's temperature, from a {name} wall", error, "K")


def of_ratio(label: str, name: sp.Symbol, description: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        values = {**claims.VACUUM, **sym.UNITS, sym.fill: 0.9}
        wrong, right = (
            isolated(equations(evaluated(one[label]))[0], name) for one in (AS_READ, RIGHT)
        )
        yield Effect(description, 100 * (float(sp.cancel(wrong / right).xreplace(values)) - 1), "%")

    return effects


def of_sizing(label: str, result: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case = worked_example()
        settled = dryer_state(case, 1e4)
        values = {
            **symbol_values(case),
            sym.L: 0.73,
            sym.theta_wall: settled.wall,
            sym.theta_grain: settled.grain,
        }
        wrong, right = (
            equations(evaluated(one[label]))[0].rhs.xreplace(values) for one in (AS_READ, RIGHT)
        )
        description = (
            f"The printed {result} over the correct one{unit_caveat(AS_READ[label], sym.notation)}"
        )
        yield Effect(description, float(wrong / right), "")

    return effects


def of_stated_beta() -> Iterator[Effect]:
    stated, right = (
        claims.in_si(evaluated(one["claim-7"]), sym.beta_v) for one in (AS_READ, RIGHT)
    )
    yield Effect("The correct coefficient over the stated one", float(right / stated), "")


def of_time_unit() -> Iterator[Effect]:
    for unit, minutes in (("seconds", 1 / 60), ("minutes", 1), ("hours", 60)):
        yield Effect(
            f"Grain on the plate, if the time is in {unit}",
            layer.calibrated_load() * minutes,
            "kg/m²",
        )


def of_layer_rate() -> Iterator[Effect]:
    right, wrong = (model(layer.VACUUM, _TIMES)[1] for model in (layer.layer, layer.printed_layer))
    yield Effect(
        "Largest error in the moisture of the vacuum run",
        100 * largest(wrong - right),
        "% of dry mass",
    )


def of_design_rebinder() -> Iterator[Effect]:
    case = worked_example()
    given = {label: evaluated(RIGHT[label]) for label in ("32", "claim-6", "claim-10")}
    sensible, _ = claims.design_heat(given["claim-10"], given)
    yield Effect(
        "Power that Rb = 0.23 would need, with no loss",
        sensible * (1 + 1 / layer.VACUUM[sym.Rb]) / 1000,
        "kW",
    )
    yield Effect("Power stated", case.power / 1000, "kW")
