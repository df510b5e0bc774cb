"""What the cross-flow paper's faults do on the worked example."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from derivations.audit.curves import curve, largest
from derivations.audit.entry import Effect
from derivations.crossflow import symbols as sym
from derivations.crossflow.case import Case, symbol_values, worked_example
from derivations.crossflow.cooler import bed_temperatures, cooler_length
from derivations.crossflow.corrected import CORRECTIONS
from derivations.crossflow.moisture import bed_moisture, drying_conditions
from derivations.crossflow.printed import EQUATIONS
from derivations.crossflow.route import MENDED, PRINTED, formula
from derivations.formulas import evaluated
from derivations.numerics.arguments import Array
from derivations.psychrometrics import LATENT_HEAT

_DEPTHS = np.array([[0.1], [0.2], [0.4]])
_AT_DEPTHS = "at the depths of the paper's figures"


def route_temperature(case: Case, label: str, x: ArrayLike, y: ArrayLike, *, mended: bool) -> Array:
    """What a formula of the paper's route gives, in °C: as printed, or with its slips mended."""
    values = {**symbol_values(case), sym.x: x, sym.y: y}
    return curve(formula(label, MENDED if mended else PRINTED), values) + np.zeros(
        np.broadcast(x, y).shape
    )


def of_rebinder_sign() -> Iterator[Effect]:
    case = worked_example()
    span = case.grain_inlet - case.air_inlet
    share = (
        LATENT_HEAT * float(evaluated(EQUATIONS["claim-4"]).rhs) / (case.grain_heat_capacity * span)
    )
    right, wrong = (
        cooler_length(replace(case, grain_heat_capacity=case.grain_heat_capacity * factor), 25)
        for factor in (1 - share, 1 + share)
    )
    description = "With 1.25 % of water lost, error in the length that cools to 25 °C"
    yield Effect(description, 100 * (wrong / right - 1), "%")


def of_slip(label: str) -> Callable[[], Iterator[Effect]]:
    """The change in (12) when only this equation is left as printed."""

    def effects() -> Iterator[Effect]:
        case = worked_example()
        values = {**symbol_values(case), sym.x: case.thickness}
        slipped = curve(formula("12", {**MENDED, label: EQUATIONS[label]}), values)
        change = float(slipped - curve(formula("12", MENDED), values))
        yield Effect("Change in the air's outlet temperature by (12)", change, "K")

    return effects


def of_pointwise(label: str, stream: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case, x, y = _bed()
        error = route_temperature(case, label, x, y, mended=True) - _exact(stream, x, y)
        yield Effect(
            f"Largest error of the resulting ({label}), anywhere in the bed", largest(error), "K"
        )

    return effects


def of_pointwise_balance() -> Iterator[Effect]:
    case, x, y = _bed()
    air, grain = bed_temperatures(case, x, y)
    by_balance = curve(formula("9", MENDED), {**symbol_values(case), sym.theta_at: grain})
    yield Effect(
        "Largest error of the air's temperature, if taken from the grain's by (9)",
        largest(by_balance - air),
        "K",
    )


def of_tied_slopes() -> Iterator[Effect]:
    wrong, right = (formula("27", {**MENDED, "27": one["27"]}) for one in (EQUATIONS, CORRECTIONS))
    ratio = float((wrong / right).xreplace(symbol_values(worked_example())))
    yield Effect("Error in the air's slope, given the grain's", 100 * (ratio - 1), "%")


def of_final(label: str, stream: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case, _, y = _bed()
        for x, where in ((_DEPTHS, _AT_DEPTHS), (np.zeros((1, 1)), "at the air's inlet")):
            for mended, form in ((False, "as printed"), (True, "with every slip but (27) mended")):
                error = route_temperature(case, label, x, y, mended=mended) - _exact(stream, x, y)
                yield Effect(f"Largest error {where}, {form}", largest(error), "K")

    return effects


def moisture_by_formula(case: Case, statement: sp.Eq, x: ArrayLike, y: ArrayLike) -> Array:
    """(32) with the coefficients of the place itself, and °C taken for a pure number."""
    air = bed_temperatures(case, x, y).air
    constant, equilibrium = drying_conditions(case, air)
    values = {sym.t(sym.x, sym.y): air, sym.K_c: constant, sym.U_p: equilibrium, sym.y: y}
    values |= {sym.U0: case.inlet_moisture, sym.v_g: case.grain_speed}
    return curve(evaluated(statement).rhs, values)


def of_moisture_formula() -> Iterator[Effect]:
    case, _, y = _bed()
    integrated = bed_moisture(case, _DEPTHS, y)
    forms = (
        (EQUATIONS, "as printed, with the temperature in °C put where $y$ belongs"),
        (CORRECTIONS, "corrected, with local coefficients"),
    )
    for table, form in forms:
        error = moisture_by_formula(case, table["32"], _DEPTHS, y) - integrated
        yield Effect(f"Largest error in moisture, {form}", 100 * largest(error), "% of dry mass")


def _bed() -> tuple[Case, Array, Array]:
    case = worked_example()
    return case, np.linspace(0, case.thickness, 41)[:, None], np.linspace(0, case.length, 121)


def _exact(stream: str, x: Array, y: Array) -> Array:
    return getattr(bed_temperatures(worked_example(), x, y), stream)
