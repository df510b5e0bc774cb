"""The ledger of the cross-flow paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.audit.steps.kinds import step_check
from derivations.crossflow import checks, effects
from derivations.crossflow import symbols as sym
from derivations.crossflow.corrected import CORRECTIONS, READINGS
from derivations.crossflow.printed import EQUATIONS, air, grain
from derivations.crossflow.symbols import t, theta, x, y

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
pointwise = partial(step, role=Role.APPROXIMATION)

_POINTWISE = (
    "The algebra is right, but it applies the balance at a point (claim 1). The paper means its "
    "route as an approximation, so the step is entered as one, with its error."
)
_PRIME = "We read the undefined $a_{0}'$ as $a_{0}$."

ENTRIES = [
    step(
        "1", "The heat balance of the air",
        "Correct, with $m_v$ and $f$ the mass and the surface in the whole bed. The paper defines "
        "none of these symbols; dimensions and context fix them.",
        check=checks.air_slice,
    ),
    step("2", "The heat balance of the grain", "Correct.", check=checks.grain_slice),
    step(
        "3", "What the grain loses, the air gains",
        "True of the two streams as wholes, with $t$ and $\\theta$ their mixed means. It is not a "
        "third equation for the two fields, which (1) and (2) already determine; see claim 1.",
        role=Role.PREMISE,
    ),
    step(
        "4", "The air at steady state",
        "Correct, since $m_v v_v = G_v H$. For that, $v_v$ is the speed between the grains; the "
        "paper calls it the speed of filtration.",
        ("1",), "dropping the time derivative", checks.steady("1"),
    ),
    step(
        "5", "The grain at steady state", "Correct, since $m_3 v_3 = G_3 L$.",
        ("2",), "dropping the time derivative", checks.steady("2"),
    ),
    step(
        "6", "The balance with evaporation",
        "Correct: $dU$ is negative in drying, so evaporation leaves less heat for the air.",
        ("3",), "adding the latent heat", checks.evaporation_added,
    ),
    step(
        "7", "Equation (6), with the Rebinder number",
        "The definition of Rb and the substitution that follows it differ in sign, and the "
        "paper's $C_3'$ agrees with the substitution. So the definition needs a minus sign. Rb is "
        "then negative in a cooler, where $C_3' < C_3$. We read the $G_0$ of (6) as $G_3$, so "
        "that flow, heat capacity and moisture all refer to the same mass of grain. The paper "
        "uses $C_3'$ in this balance, but leaves $C_3$ in $T_y$. Our copy calls Rb Reinhold's "
        "number; we take it for Rebinder's.",
        ("6",), "eliminating $dU$", checks.rebinder,
        may_be_transcription=True, effects=effects.of_rebinder_sign,
        remedy=r"Read $\mathrm{Rb} = -C_3\,d\theta/(r_0\,dU)$.",
    ),
    step(
        "8", "The balance from the inlets",
        "Correct for a constant Rb, with $t$ and $\\theta$ the mixed means at the outlets.",
        ("7",), "integration", checks.balance_integrated,
    ),
    step(
        "9", "The air in terms of the grain", "Correct, for the means.",
        ("8",), "solving", checks.balance_solved(sym.t_at),
    ),
    step(
        "10", "The grain in terms of the air",
        "Solving (8) for $\\theta$ gives the constant $\\theta_1 + R_2 t_1$. Since $b_2 = -R_2$, "
        "that is $\\theta_1 - b_2 t_1$. With the printed sign, the result depends on where the "
        "temperature scale has its zero.",
        ("8", "9"), "solving", checks.balance_solved(sym.theta_at),
        may_be_transcription=True, effects=effects.of_slip("10"),
        remedy=r"Read $a_2 = \theta_1 - b_2 t_1$.",
    ),
    pointwise(
        "11", "The air along its path",
        f"{_POINTWISE} The pointwise balance makes (11) the equation of an exchanger in which both "
        "streams flow the same way.",
        ("4", "10", "claim-1"), "substitution", checks.pointwise("10", "4", t(x)),
        effects=effects.of_air_profile,
    ),
    step(
        "12", "The solution of (11)",
        "Two primes are missing. The later (19) has them, so the authors worked with the right "
        "form, and both may have been lost in our copy.",
        ("10", "11"), "integration", checks.solves("11", t(x)),
        effects=effects.of_slip("12"),
        remedy="Read $a_2/b_2'$ for $a_2/b_2$, twice.",
    ),
    pointwise(
        "13", "The grain along its path",
        f"{_POINTWISE} The text says (2) where its steady form (5) is used.",
        ("5", "9", "claim-1"), "substitution", checks.pointwise("9", "5", theta(y)),
        effects=effects.of_grain_profile,
    ),
    step(
        "14", "The solution of (13)",
        "The left side names the wrong variable. The right side is correct, and no result is "
        "affected.",
        ("13",), "integration", checks.solves("13", theta(y)), may_be_transcription=True,
        remedy=r"Read $\theta(y)$ on the left.",
    ),
    pointwise(
        "15", "The balance along the bed", _POINTWISE,
        ("7", "9", "claim-1"), "differentiation", checks.balance_along,
        effects=effects.of_air_along,
    ),
    step(
        "16", "The grain's slope along the bed", "Correct.",
        ("14",), "differentiation", step_check(checks.ALONG, "algebra", "14"),
    ),
    step(
        "16a", "Equation (16), abbreviated",
        f"Correct. {_PRIME.format(1)} This $B_1$ is a gradient, in K/m.",
        ("16",), "abbreviation", checks.abbreviated_slope,
    ),
    step(
        "17", "The air's slope along the bed", "It follows.",
        ("15", "16a"), "substitution", step_check(checks.ALONG, "algebra", "15", "16a"),
    ),
    step(
        "18", "The air along the bed",
        "It follows, from the condition $t = t_1$ at $y = 0$. That is true only at the corner: "
        "air that has crossed fresh grain is at its hottest.",
        ("17",), "integration", checks.solves("17", t(y)),
    ),
    pointwise(
        "19", "The grain's slope across the bed",
        f"{_POINTWISE} It has the two primes that the printed (12) lacks. {_PRIME.format(2)}",
        ("7", "12", "claim-1"), "differentiation", checks.balance_across,
        effects=effects.of_grain_across, does_not_carry=("12",),
    ),
    step(
        "20", "The grain across the bed",
        "It follows, from the condition $\\theta = \\theta_1$ at $x = 0$. That is true only at "
        "the corner: grain that meets fresh air is at its coldest.",
        ("19",), "integration", checks.solves("19", theta(x)),
    ),
    pointwise(
        "21", "The balance for a step in any direction", _POINTWISE,
        ("7", "9", "claim-1"), "total differentials", checks.balance_in_total,
        effects=effects.of_local_balance,
    ),
    step(
        "22", "Equation (21), along the diagonal",
        "It follows. The paper offers $dx/dy \\approx H/L$ as an approximation, but it is a "
        "choice of direction: $x$ and $y$ are independent.",
        ("21",), "division by $dy$", checks.along_diagonal,
    ),
    step(
        "23", "The air's slope in x",
        "It follows. The name $B_1$ gets a second meaning here: a temperature, and not the "
        "gradient of (16a).",
        ("12",), "differentiation", checks.slope_of("12", t(x)),
    ),
    step(
        "24", "The grain's slope in y", "It follows.",
        ("14",), "differentiation", checks.slope_of("14", theta(y)),
    ),
    step(
        "25", "The air's slope in y",
        "It follows. $B_3$ abbreviates the factor in (18), so its $B_1$ is that of (16a), and "
        "$B_3 = R_1 B_2$. The same block of definitions gives the name $B_1$ to another quantity, "
        "for (23); a second letter would help the reader.",
        ("18", "24"), "differentiation", checks.slope_of("18", t(y)),
    ),
    step(
        "26", "The grain's slope in x", "It follows.",
        ("20", "23"), "differentiation", checks.slope_of("20", theta(x)),
    ),
    step(
        "27", "The relation between the two slopes",
        "Adding (4) and (5) shows that the two slopes stand in the ratio $T_y/T_x$. This equals "
        "$(R_1/S)(C_3/C_3')$ and not $R_1$, so the factor $1/S = L/H$ is missing. The other "
        "factor, $C_3/C_3'$, is 1 for grain that does not dry; it arises because the paper allows "
        "for evaporation in $R_1$ but not in $T_y$. The second form is offered as the same "
        "relation, but has $x$ where $y$ belongs. It is not used afterwards.",
        ("4", "5", "10"), "addition", checks.slopes_related,
        effects=effects.of_tied_slopes,
        remedy=r"Read $-\partial t/\partial x = (T_y/T_x)\,\partial\theta/\partial y$.",
    ),
    step(
        "28", "The equation for the grain's field",
        "Two misprints, which (29) does not share: $K_4$ stands for $K_3$, and the last sign is "
        "wrong. The text names (24) where (25) is used. The $1 - S$ on the left is carried from "
        "(27). With that mended it is $1 - C_3/C_3'$, so without evaporation the unknown drops "
        "out, and what remains is true only on the diagonal $x/H = y/L$.",
        ("22", "25", "26", "27"), "substitution", checks.slopes_eliminated("25", "26"),
        remedy="Read $1 - C_3/C_3'$ for $1 - S$, $B_3 K_3$ for $B_3 K_4$, and add the last term.",
    ),
    step(
        "29", "The temperature of the grain",
        "The integration is right: this is the integral of (28) without its two misprints, so we "
        "check it against the equations that (28) comes from. The paper offers it as accurate "
        "enough for engineering, but it carries (27) and claim 1. Mending (27) gives "
        "$\\tilde\\theta$, which does not solve (4) and (5) either, and has no value without "
        "evaporation. Giving up claim 1 leaves the exact solution, $\\theta$.",
        ("4", "5", "22", "25", "26", "27", "claim-1"), "substitution and integration",
        checks.grain_field, effects=effects.of_grain_field, problem=checks.own_problem(grain),
        remedy=r"Use $\theta = t_1 + (\theta_1 - t_1)\,J(y/T_y, x/T_x)$.",
    ),
    step(
        "30", "The equation for the air's field",
        "One sign: with the printed (27) the first factor would be $-(1 - S)$, not $-(S + 1)$. "
        "With (27) mended, $C_3/C_3'$ takes the place of $S$. The result follows from (22), but is "
        "no more true than (22): it has the air warm up along the face at which it enters.",
        ("22", "24", "26", "27"), "substitution", checks.slopes_eliminated("24", "26"),
        effects=effects.of_sign_in_air_field,
        remedy="Read $1 - C_3/C_3'$ for $S + 1$.",
    ),
    step(
        "31", "The temperature of the air",
        "A correct integral of the printed (30), whose faults it carries. The mended (30) gives "
        "$\\tilde t$. Both leave the air at $t_1$ over the entering grain, where it is in fact "
        "hottest. Giving up claim 1 leaves the exact solution of (4) and (5), $t$.",
        ("4", "5", "30", "claim-1"), "integration", checks.air_field,
        effects=effects.of_air_field, problem=checks.own_problem(air),
        remedy=r"Use $t = \theta_1 - (\theta_1 - t_1)\,J(x/T_x, y/T_y)$.",
    ),
    step(
        "32", "The moisture of the grain",
        "The exponent needs the time that the grain has spent in the cooler, $y/v_3$, but a "
        "temperature stands in the place of $y$. The paper's text speaks of $K_c(t(x, y))$, so "
        "the temperature was meant as the argument of $K_c$, and $y$ has been lost. The paper "
        "gives $K_c$ no unit, and we take the usual 1/s; in any unit the printed form fails to "
        "give $U_0$ at the inlet. The corrected form is exact while $K_c$ and $U_p$ are constant. "
        "Where they vary, the drying law has to be integrated along the bed.",
        check=checks.drying_law, effects=effects.of_moisture_formula, problem=checks.drying_law,
        remedy=r"Read $-K_c\,y/v_3$ in the exponent.",
    ),
    step(
        "claim-1", "The balance (8) holds at every point of the bed",
        "The paper does not say this in words, and its abstract announces simplifications without "
        "naming them, but (11), (13), (15), (19) and (21) all use it. We count it as one fault, "
        "here. The air and the grain that meet at a point have come by different paths, so what "
        "the one has gained is not what the other has lost. On the face $x = 0$, where $t = t_1$, "
        "the claim would keep the grain at $\\theta_1$, although (5) has it cooling there. The "
        "balance does hold for the mixed means at the outlets. (If the grain dries, $T_y$ must be "
        "formed with the same $C_3'$; we test both forms so.)",
        ("4", "5", "8"), "putting in the exact solution", checks.balance_of_exact_fields,
        effects=effects.of_pointwise_balance,
        remedy="It holds only for the outlet means.",
    ),
    step(
        "claim-2", "The air flow in the captions of the paper's Figures 2 and 3",
        "The hour stands above the line. We read 6000 m³ an hour for each tonne of grain in the "
        "bed. Read for each tonne passed through, it would not be a rate at all. This $G_V$ is not "
        "the mass flow $G_v$.",
        role=Role.PREMISE, may_be_transcription=True,
        remedy="Read m³/(h t).",
    ),
    step(
        "claim-3", "The depths in the captions of the paper's Figures 2 and 3",
        "Two different curves are both given at 0.1 m. We take the second at 0.2 m, which makes "
        "each depth twice the last. This is a guess that our copy cannot confirm.",
        role=Role.PREMISE, may_be_transcription=True,
        remedy="We read 0.1, 0.2, 0.4 m.",
    ),
    step(
        "claim-4", "Grain loses 1–1.5 % of moisture while it cools",
        "An observation that the paper quotes, and uses to take Rb as constant; we show the "
        "middle of the range. It gives no basis; we take it per unit of moist grain.",
        role=Role.PREMISE,
    ),
]  # fmt: skip

LEDGER = Ledger("crossflow", sym.notation, ENTRIES)
