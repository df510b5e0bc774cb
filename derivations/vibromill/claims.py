"""Checks on the numbers that the vibratory mill paper states."""

import sympy as sp

from derivations.audit.conditions import Argued, Close, Conditions
from derivations.audit.entry import Check, Given
from derivations.formulas import equations
from derivations.methods.substitution import isolated
from derivations.psychrometrics import ATMOSPHERE, saturation_humidity
from derivations.vibromill import symbols as sym
from derivations.vibromill.case import worked_example

GRAIN_RADIUS, BULK_DENSITY = 2.13e-3, 740.0
"""Of wheat, in SI: Int. Agrophys. 2003, 17(4), 207, read in abstract only."""
VACUUM = {sym.P_B: ATMOSPHERE, sym.P_C: 2e4, sym.T: 333.15, sym.R_r: GRAIN_RADIUS}


def in_si(statement: sp.Basic, name: sp.Expr) -> sp.Expr:
    (relation,) = (part for part in equations(statement) if part.lhs.has(name))
    return isolated(relation, name).xreplace(sym.UNITS)


def cannot_be_recomputed(*_: object) -> Conditions:
    yield Argued("our copy lacks the data that would test it")


def vapour_diffusivity(statement: sp.Eq, _: Given) -> Conditions:
    for kelvin, pressure in ((293.15, ATMOSPHERE), (333.15, 2e4)):
        stated = in_si(statement, sym.D).xreplace(
            {sym.T: kelvin, sym.P_B: ATMOSPHERE, sym.P_C: pressure}
        )
        massman = 2.178e-5 * (kelvin / 273.15) ** 1.81 * ATMOSPHERE / pressure
        yield Close("it agrees with Massman's (1998) value, in m²/s", stated, massman, 0.1)


def saturation_line(pressure: float, *temperatures: float) -> Check:
    def check(statement: sp.Tuple, _: Given) -> Conditions:
        for celsius in temperatures:
            stated = in_si(statement, sym.a) * celsius + in_si(statement, sym.b)
            real = float(saturation_humidity(celsius, pressure))
            yield Close(f"it gives the saturation humidity at {celsius} °C", stated, real, 0.1)

    return check


def theoretical_beta(statement: sp.Eq, given: Given) -> Conditions:
    by_formula = float(in_si(given["8"], sym.beta_v).xreplace(VACUUM))
    yield Close(
        "(8) gives it for wheat at 60 °C and 20 kPa", in_si(statement, sym.beta_v), by_formula, 0.1
    )


def design_heat(design: sp.Basic, given: Given) -> tuple[float, float]:
    """The power that warms the design's grain along (32), and the water flow of its load."""
    curve = in_si(given["32"], sym.theta(sym.tau))
    rise = curve.subs(sym.tau, 10**6) - curve.subs(sym.tau, 0)
    sensible = in_si(design, sym.G_3) * worked_example().grain_heat_capacity * rise
    water = (
        in_si(design, sym.water_load) * in_si(design, sym.V_k) / in_si(given["claim-6"], sym.tau_c)
    )
    return float(sensible), float(water)


def design_point(statement: sp.Tuple, given: Given) -> Conditions:
    sensible, water = design_heat(statement, given)
    needed = sensible + water * worked_example().latent_heat
    yield Close(
        "the power warms the grain and evaporates the water", in_si(statement, sym.P_h), needed, 0.1
    )


def design_rebinder(statement: sp.Eq, given: Given) -> Conditions:
    sensible, _ = design_heat(given["claim-10"], given)
    implied = sensible / (float(in_si(given["claim-10"], sym.P_h)) - sensible)
    yield Close(
        "it is the design's sensible over its latent heat", in_si(statement, sym.Rb), implied, 0.05
    )
