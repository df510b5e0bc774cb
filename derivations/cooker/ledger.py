"""The ledger of the cooker paper."""

from functools import partial

from derivations.audit.entry import entry_from
from derivations.audit.ledger import Ledger
from derivations.cooker import checks, effects
from derivations.cooker import symbols as sym
from derivations.cooker.corrected import CORRECTIONS, READINGS
from derivations.cooker.printed import EQUATIONS, dryness, temperature
from derivations.cooker.symbols import Fo, i, n

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)

_SERIES = ("1", "2", "5", "6", "12", "13", "14")

ENTRIES = [
    step(
        "1", "Luikov's equations",
        "In Luikov's system, Pn multiplies the Laplacian of the temperature. As printed it "
        "multiplies that of $\\theta$, so the moisture would not feel the temperature, and for "
        "Pn above 1 would flow uphill. The paper's own solution belongs to the corrected form. "
        "In the last relation our copy lacks the star, which we have put back above, and we read "
        "the lost glyph as $\\varepsilon$.",
        check=checks.luikovs_laws, effects=effects.of_water_equation,
    ),
    step(
        "2", "The surface",
        "As $\\theta$ rises in drying, its slope needs a minus sign; as printed, a positive "
        "$\\mathrm{Ki}_m$ wets the body. The paper's own solution has the minus. The second "
        "condition prescribes the flux, and is not of the third kind (claim 3).",
        ("1",), "the balances of the surface", checks.surface_fluxes, may_be_transcription=True,
    ),
    step(
        "3", "The temperature",
        "Our copy repeats the first series for the second; we read it with the index $m$, as in "
        "(4) and (15). The steady part is right, and so is the first series once (6) is mended, "
        "with $\\nu_1$, $\\nu_2$ "
        "and $\\bar K_1$ as the chapter derives them. The second series does not belong: the "
        "image has no such poles.",
        _SERIES, "Laplace transform", checks.original_of(temperature),
        effects=effects.of_series("3", "3", "6", "12"), problem=checks.own_problem(temperature),
        may_be_transcription=True,
    ),
    step(
        "4", "The dryness",
        "As in (3), the second series does not belong, and the first needs the corrected (6).",
        (*_SERIES, "3"), "Laplace transform", checks.original_of(dryness),
        effects=effects.of_series("4", "4", "6", "12"), problem=checks.own_problem(dryness),
    ),
    step(
        "5", "The amplitude of the first wave", "Correct.",
        ("7", "8", "9"), "the expansion theorem", checks.residue,
    ),
    step(
        "6", "The amplitude of the second wave",
        "By Cramer's rule the second amplitude has the opposite sign to the first.",
        ("7", "8", "9"), "the expansion theorem", checks.residue,
        may_be_transcription=True, effects=effects.of_series("3", "6"),
    ),
    step(
        "7", "Minus the slope of the determinant", "Correct.",
        ("8", "9", "10", "11"), "differentiation", checks.determinant_slope,
    ),
    step(
        "8", "A mode in the heat condition", "Correct.",
        ("2",), "substitution", checks.heat_answer,
    ),
    step(
        "9", "A mode in the water condition",
        "Correct, and it shows that the solution was derived with the corrected (2).",
        ("2",), "substitution", checks.water_answer,
    ),
    step(
        "10", "Minus the slope of (8)", "Correct.", ("8",), "differentiation",
        checks.slope_of("8", sym.A(n, i)),
    ),
    step(
        "11", "Minus the slope of (9)", "Correct.", ("9",), "differentiation",
        checks.slope_of("9", sym.B(n, i)),
    ),
    step(
        "12", "The amplitudes of the second series",
        "The roots of (14) are not poles, so there is nothing to add. With the printed amplitudes "
        "the "
        "particle would start with a parabolic profile. Each term has a zero mean, which is why "
        "(15) and (16) do not show it.",
        ("8", "9", "14"), "the expansion theorem", checks.further_residues,
        effects=effects.of_series("3", "3", "12"),
    ),
    step(
        "13", "The characteristic equation", "Correct.",
        ("8", "9"), "setting the determinant to zero", checks.characteristic_equation,
    ),
    step(
        "14", "The roots of the second series",
        "No $\\mu$ satisfies both in general, so we take each for its own wave. They are the "
        "poles of the terms of (13), but not of the image. Its only poles are zero and the zeros "
        "of the determinant, which is (13) again. The roots of (14) are useful all the same: they "
        "bracket the "
        "roots of (13).",
        ("8", "9"), "looking for poles", checks.further_poles,
    ),
    step(
        "15", "The mean temperature",
        "Correct in form; it needs the corrected (6). The second series adds nothing, since "
        "(14) makes each $D_{mi}$ zero.",
        ("3", "6", "17"), "averaging", checks.mean_of("3", sym.T_mean(Fo)),
    ),
    step(
        "16", "The mean dryness",
        "Correct in form. With the corrected (6) the first series is zero too, as it must be: "
        "a constant flux removes water at a constant rate.",
        ("4", "6", "17"), "averaging", checks.mean_of("4", sym.theta_mean(Fo)),
    ),
    step("17", "The mean of a mode", "Correct.", check=checks.mean_amplitudes),
    step("18", "The water of a layer", "Correct.", check=checks.water_balance),
    step(
        "19", "The humidity of the leaving gas", "Correct.", ("18",), "solving",
        checks.water_balance_solved,
    ),
    step(
        "20", "The heat of a layer",
        "The vapour's enthalpy already holds its latent heat, as (21) shows, so the term for "
        "evaporation counts it a second time. And the heated bottom, which drives the whole "
        "cooker, does not appear, unless as a negative loss.",
        check=checks.first_law, effects=effects.of_heat_balance,
    ),
    step(
        "21", "Equation (20), written out",
        "As we read it, it carries over (20). We take the water's starting temperature for the "
        "meal's. Our copy ends in a bare $Q$, which we print as the loss. We drop an "
        "undefined $\\delta$.",
        ("20",), "substitution", checks.enthalpies_inserted, may_be_transcription=True,
    ),
    step(
        "22", "The leaving gas, while the meal dries",
        "As we read it, it carries over (20). In several places our copy has the gas's subscript, "
        "Г, where the meal's, Т, or the end's, К, belongs; we restore them from (21).",
        ("21",), "solving", checks.leaving_gas(drying=True), may_be_transcription=True,
    ),
    step(
        "23", "The leaving gas, while the meal warms",
        "We read it as (22). It lacks only the bottom's heat, and with that it is right for "
        "both periods.",
        ("21",), "solving, with no evaporation", checks.leaving_gas(drying=False),
        may_be_transcription=True,
    ),
    step(
        "24", "Condensation",
        "Correct. The water and its latent heat go to the layer, so $x_{\\max}$ has to be found "
        "together with the gas's temperature. The threshold is the dew point, as the text says "
        "here. Before (22) it names the wet-bulb temperature, at which a gas is not yet saturated.",
        check=checks.condensate,
    ),
    step(
        "claim-1", "The latent heat at 0 °C", "A traditional value; IAPWS has 2501 kJ/kg.",
        check=checks.of_water(sym.r0, "it agrees with IAPWS, in J/kg", 2.501e6, 0.01),
    ),
    step(
        "claim-2", "The heat capacity of vapour",
        "A traditional value. Thin vapour at 100 °C has 1.89, and saturated steam 2.08.",
        check=checks.of_water(sym.c_v, "it fits thin vapour at 100 °C, J/(kg K)", 1890, 0.05),
    ),
    step(
        "claim-3", "The surface follows Dalton's law",
        "The text takes Dalton's law for the surface, and speaks of a falling rate. But (3) and "
        "(4) hold for a constant $\\mathrm{Ki}_m$ only. The particle then dries at one rate for "
        "ever, past its equilibrium.",
        ("4", "16"), "putting the solution into the law", checks.law_of_solution,
        effects=effects.of_endless_drying,
    ),
]  # fmt: skip

LEDGER = Ledger("cooker", sym.notation, ENTRIES)
