"""What the induction paper's faults and approximations do on the worked example."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from derivations.audit.abbreviations import Abbreviations
from derivations.audit.curves import curve, largest
from derivations.audit.dimensions import unit_caveat
from derivations.audit.entry import Effect
from derivations.formulas import evaluated, residual, substituted
from derivations.induction import reference, solution
from derivations.induction import symbols as sym
from derivations.induction.case import Case, symbol_values, worked_example
from derivations.induction.checks import FROZEN_TERM, STEADY_NAMES, TRANSIENT_NAMES
from derivations.induction.corrected import CORRECTIONS, READINGS
from derivations.induction.heater import heater_temperatures, steady_temperatures
from derivations.induction.printed import EQUATIONS, air, casing, grain, rods
from derivations.methods.elimination import coefficients, solved_for
from derivations.numerics.arguments import Array

CASING_CAPACITY = 2500.0
"""J/K, assumed: the tube and its winding."""

AS_READ = EQUATIONS | READINGS
RIGHT = AS_READ | CORRECTIONS

_NAMES = Abbreviations([*solution.NAMES, *STEADY_NAMES, *TRANSIENT_NAMES], FROZEN_TERM)
_TIMES = np.linspace(0, 1200, 241)
_OUTLET = "Error in the steady outlet temperature"


def formula_value(
    case: Case,
    label: str,
    x: ArrayLike,
    time: ArrayLike = 0.0,
    *,
    as_read: Iterable[str] = (),
    fixed: Mapping[sp.Expr, float] | None = None,
) -> Array:
    """What a formula gives in SI numbers and °C, with every equation corrected but `as_read`."""
    table = {k: (AS_READ if k in as_read else RIGHT)[k] for k in map(str, range(22, 42))}
    formula = _NAMES.in_numbers(table, label, {**symbol_values(case), **(fixed or {})})
    return curve(formula, {sym.x: x, sym.tau: time})


def of_balances(label: str, cause: str = "from this alone") -> Callable[[], Iterator[Effect]]:
    """The steady state of (20) and (21), with one left as read."""

    def effects() -> Iterator[Effect]:
        case = worked_example()
        two, linked = (evaluated((AS_READ if k == label else RIGHT)[k]) for k in ("20", "21"))
        at_rest = {**symbol_values(case), rods.diff(sym.tau): 0, grain.diff(sym.tau): 0}
        others = solved_for(
            [substituted(one, at_rest) for one in (two[0], *linked)], [rods, air, casing]
        )
        balance = residual(substituted(two[1], at_rest)).xreplace(others)
        carried, lost, gained = map(float, coefficients(balance, [grain.diff(sym.x), grain]))
        level = -gained / lost
        outlet = level + (case.inlet - level) * np.exp(-lost / carried * case.length)
        yield Effect(f"{_OUTLET}, {cause}", outlet - _outlet(case), "K")

    return effects


def of_coefficients(*labels: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case = worked_example()
        outlet = float(formula_value(case, "31", case.length, as_read=labels))
        caveat = unit_caveat(AS_READ[labels[0]], sym.notation)
        yield Effect(
            f"{_OUTLET}, from this alone{caveat}",
            outlet - _outlet(case),
            "K",
        )

    return effects


def of_steady_formula() -> Iterator[Effect]:
    case = worked_example()
    outlet = float(formula_value(case, "31", case.length, as_read=AS_READ))
    yield Effect(f"{_OUTLET}, with every coefficient as printed", outlet - _outlet(case), "K")


def of_neglected_casing() -> Iterator[Effect]:
    yield from of_balances("21", "from the sign of (11)")()
    case = worked_example()
    light, heavy = (
        reference.temperatures(case, 4, casing_capacity=one).grain for one in (0, CASING_CAPACITY)
    )
    yield Effect(
        "Largest error in the warm-up from leaving out a casing of 2.5 kJ/K",
        largest(light - heavy),
        "K",
    )


def of_freezing() -> Iterator[Effect]:
    description = "Largest error of the grain at the outlet, with the paper's zero starting slope"
    yield Effect(description, _zero_slope_error(), "K")
    for label, body in (("40", "grain"), ("41", "rods")):
        yield Effect(
            f"Largest error of the {body} at the outlet, with the slopes of (39) corrected",
            _transient_error(label),
            "K",
        )


def _zero_slope_error() -> float:
    case = worked_example()
    level = formula_value(case, "40", case.length, _TIMES, fixed={sym.grain_rate: 0})
    return largest(level - heater_temperatures(case, case.length, _TIMES).grain)


def of_transient(label: str, *as_read: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        case = worked_example()
        right, wrong = (
            formula_value(case, label, case.length, _TIMES, as_read=k) for k in ((), as_read)
        )
        yield Effect(
            f"Largest change in ({label}) at the outlet, from this alone",
            largest(wrong - right),
            "K",
        )

    return effects


def of_zero_slope() -> Iterator[Effect]:
    case = worked_example()
    right, level = (
        formula_value(case, "40", case.length, _TIMES, fixed=k) for k in ({}, {sym.grain_rate: 0})
    )
    yield Effect(
        "Largest change in (40) at the outlet, from this alone", largest(level - right), "K"
    )


def _transient_error(label: str) -> float:
    case = worked_example()
    exact = heater_temperatures(case, case.length, _TIMES)[label == "41"]
    return largest(formula_value(case, label, case.length, _TIMES) - exact)


def _outlet(case: Case) -> float:
    return float(steady_temperatures(case, case.length).grain)
