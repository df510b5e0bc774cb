"""The ledger of the cooker paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.audit.steps.kinds import step_check
from derivations.audit.steps.setting import Setting
from derivations.cooker import checks, effects
from derivations.cooker import symbols as sym
from derivations.cooker.corrected import CORRECTIONS, READINGS
from derivations.cooker.printed import EQUATIONS, dryness, temperature
from derivations.cooker.symbols import Fo, i, n

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
by = partial(step_check, Setting(sym.notation))

_SERIES = ("1", "2", "after-2", "5", "6", "12", "13", "14")
_WARNING = "The second series is only for roots common to both equations of (14); see there."

ENTRIES = [
    step(
        "1", "Luikov's equations",
        "The Posnov number measures the water that a gradient of temperature moves, so it "
        "must multiply the Laplacian of $T$. As printed it multiplies that of $\\theta$. The "
        "moisture would then not feel the temperature at all, and for Pn above 1 water would "
        "flow from dry places to wet ones. The paper's own solution belongs to the corrected "
        "form, and is not affected. In the definition of $\\mathrm{Ko}^*$ our copy has lost the "
        "star and the $\\varepsilon$, and we have put both back.",
        check=checks.luikovs_laws, effects=effects.of_problem("1"),
        remedy="Read $\\mathrm{Lu}\\,(\\nabla^2\\theta - \\mathrm{Pn}\\,\\nabla^2 T)$, "
        "and $\\mathrm{Ko}^* = \\varepsilon\\,\\mathrm{Ko}$.",
    ),
    step(
        "2", "The surface",
        "As $\\theta$ rises in drying, its slope needs a minus sign; as printed, a positive "
        "$\\mathrm{Ki}_m$ wets the body. The paper's own solution has the minus. The second "
        "condition prescribes the flux, and is not of the third kind (claim 3).",
        check=checks.surface_fluxes, may_be_transcription=True, effects=effects.of_problem("2"),
        remedy="In the second condition, read $-\\partial\\theta/\\partial X$.",
    ),
    step(
        "after-2", "The start, and the two scales",
        "The paper writes $\\theta$ both for the potential of moisture and for its scaled form; "
        "we write $\\Theta$ for the first. It glosses the index p as the surface, and we take it "
        "for the surface's value in equilibrium with the gas.",
        check=checks.scales, role=Role.PREMISE,
    ),
    step(
        "after-2b", "The numbers of similarity",
        "Each is a pure number. We write $\\tau$ for the time, and $\\Delta$ where our copy has "
        "a D. The Fo of (1) is $\\mathrm{Fo}_q$. The length $d_s$ is not explained; since $X$ is "
        "scaled by the radius, (1) and (2) need the radius here too. The relation for "
        "$\\mathrm{Ko}^*$ is entered with (1).",
        role=Role.PREMISE,
    ),
    step(
        "3", "The temperature",
        "Our copy has the index $n$ in the second series too; we read $m$, as in (4) and (15). "
        "That is one confusion of two like letters, made four times. The paper leaves $\\nu_1$, "
        "$\\nu_2$ and $\\bar K_1$ undefined. The formula is right with "
        "$\\nu_{1,2}^2 = b \\mp \\sqrt{b^2 - 1/\\mathrm{Lu}}$, where "
        "$2b = 1 + \\varepsilon\\,\\mathrm{Ko}\\,\\mathrm{Pn} + 1/\\mathrm{Lu}$, and with "
        "$\\bar K_1 = (1 - \\varepsilon)\\,\\mathrm{Lu}\\,\\mathrm{Ki}_m/"
        "(\\varepsilon\\,\\mathrm{Bi}_q)$. "
        f"Its numbers need the corrected (6). {_WARNING}",
        _SERIES, "Laplace transform", checks.original_of(temperature),
        problem=checks.own_problem(temperature), may_be_transcription=True,
        remedy="In the second series, read the index $m$ for $n$.",
    ),
    step(
        "4", "The dryness", f"Correct. Its numbers need the corrected (6). {_WARNING}",
        (*_SERIES, "3"), "Laplace transform", checks.original_of(dryness),
        problem=checks.own_problem(dryness),
    ),
    step(
        "5", "The amplitude of the first wave", "Correct.",
        ("2", "7", "8", "9"), "the expansion theorem", checks.residue,
    ),
    step(
        "6", "The amplitude of the second wave",
        "Cramer's rule gives the second amplitude a minus sign that the first does not have. "
        "The authors' own (12), a special case of (5) and (6), has the two opposite signs, so"
        " this minus was probably lost in print or in our copy. It is the only fault in the "
        "solution, but it reaches the temperature (3), the dryness (4) and their means (15) "
        "and (16).",
        ("2", "7", "8", "9"), "the expansion theorem", checks.residue,
        may_be_transcription=True, effects=effects.of_sign(("15", 0.01), ("16", 0.01)),
        remedy="Put a minus sign before the right side.",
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
        "Correct. At a root of (14), the general amplitudes (5) and (6) reduce to exactly these, "
        f"times the factor that (3) puts before them. {_WARNING}",
        ("5", "6", "14"), "the expansion theorem", checks.further_residues,
    ),
    step(
        "13", "The characteristic equation", "Correct.",
        ("8", "9"), "setting the determinant to zero", checks.characteristic_equation,
    ),
    step(
        "14", "The roots of the second series",
        "Correct if read as simultaneous equations, as the brace indicates. A $\\mu$ that obeys "
        "both is a pole of the image, which (13) loses by dividing by the two $J_1$. There is one "
        "only where $\\nu_2/\\nu_1$ is a ratio of two zeros of $J_1$. **Without a common root, the "
        "second series must be omitted.** The text does not settle the reading: it does not call "
        "the pair a system, its sums run to infinity, and (15)–(17) keep $D_{mi}$, which a common "
        "root makes zero. A reader who finds no common root will probably solve each equation by "
        "itself. If each wave then takes its own roots, the second series at Fo = 0 exactly "
        "cancels the terms in $X^2$ of (3) and (4), so that may have been meant. But the first "
        "series cancels them already, and the profiles come out wrong. Pooling the two lists of "
        "roots spoils the means too.",
        ("8", "9"), "looking for poles", checks.further_poles, effects=effects.of_separate_roots,
        remedy="Both must hold at once; else omit the second series.",
    ),
    step(
        "15", "The mean temperature",
        "Correct in form, but with the printed (6) its numbers are far out at early times, which "
        "are those of a short step of the layer model. The second series adds nothing, since (14) "
        "makes each $D_{mi}$ zero. That fails if the roots of its two equations are pooled.",
        ("3", "17"), "averaging", checks.mean_of("3", sym.T_mean(Fo)),
        effects=effects.of_sign(("15", 0.01), ("15", 0.1)),
    ),
    step(
        "16", "The mean dryness",
        "Correct in form. With the corrected (6) both series are zero, as they must be: a constant "
        "flux removes water at a constant rate. With the printed (6), the reference particle has "
        "a mean dryness of 0.239 at Fo = 0.01, where the true one is 0.0072. As in (15), "
        "$D_{mi} = 0$ fails if the roots of the two equations of (14) are pooled.",
        ("4", "17"), "averaging", checks.mean_of("4", sym.theta_mean(Fo)),
        effects=effects.of_sign(("16", 0.01), ("16", 0.1)),
    ),
    step("17", "The mean of a mode", "Correct.", check=checks.mean_amplitudes),
    step("18", "The water of a layer", "Correct.", check=checks.water_balance),
    step(
        "19", "The humidity of the leaving gas", "Correct.", ("18",), "solving",
        by("algebra", "18"),
    ),
    step(
        "20", "The heat of a layer",
        "The paper's (21) shows that the enthalpy of the vapour includes its latent heat. The"
        " heat of evaporation is therefore in the balance already, and the term $Q_\\text{ev}$"
        " counts it a second time. The heated bottom has no term of its own, which is no "
        "fault if its heat is entered as a negative loss.",
        check=checks.first_law, effects=effects.of_heat_balance,
        remedy="Omit $Q_\\text{ev}$: the vapour's enthalpy includes it.",
    ),
    step(
        "21", "Equation (20), written out",
        "As we read it, it carries over (20). We take the water's starting temperature for the "
        "meal's. Our copy ends in a bare $Q$, which we print as the loss. We drop an "
        "undefined $\\delta$.",
        ("20",), "substitution", checks.enthalpies_inserted,
        remedy="Omit the term with $\\delta$; on the left, read $t_{sn}$ for $t_s$.",
    ),
    step(
        "22", "The leaving gas, while the meal dries",
        "As we read it, it carries over (20). In several places our copy has the gas's subscript, "
        "Г, where the meal's, Т, or the end's, К, belongs; we restore them from (21).",
        ("21",), "solving", checks.leaving_gas,
        remedy="Omit the term for evaporation, and read the rest as in (23).",
    ),
    step(
        "23", "The leaving gas, while the meal warms",
        "Twice our copy has the gas's subscript, Г, where the meal's, Т, belongs: one confusion "
        "of two like letters, repeated. So read, it is right, and not only for the warming: it "
        "serves in place of (22) too.",
        ("21",), "solving, with no term for evaporation", by("algebra", "21"),
        remedy="After $m_s$, read $t_{sn}$ for $t_{gn}$ and $t_{sk}$ for $t_{gk}$.",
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
        "The first formula is not in the paper: it is our rendering of its prose, which takes"
        " Dalton's law for the surface and speaks of a falling rate. But the solution (3) and"
        " (4) holds only for a constant $\\mathrm{Ki}_m$. The particle then dries at one rate "
        "for ever, as the second formula says, and passes its equilibrium. Over one short "
        "step of the layer model a constant flux is a fair approximation, if it is found "
        "afresh for each step; the paper does not say how.",
        ("4", "16"), "putting the solution into the law", checks.law_of_solution,
        effects=effects.of_constant_flux, does_not_carry=("6",),
        remedy="The solution is for a constant flux of water.",
    ),
]  # fmt: skip

LEDGER = Ledger("cooker", sym.notation, ENTRIES)
