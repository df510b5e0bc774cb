"""The ledger of the induction paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.audit.steps.kinds import step_check
from derivations.induction import checks, effects
from derivations.induction import symbols as sym
from derivations.induction.corrected import CORRECTIONS, READINGS
from derivations.induction.printed import (
    EQUATIONS, grain, grain_in_time, moisture, rods, rods_in_time,
)  # fmt: skip

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
premise = partial(step, role=Role.PREMISE)

_POWER = "It carries over the undivided $P\\eta$ of (24)."
_UNUSED = "Nothing later uses it."

ENTRIES = [
    premise("1", "The heat of the rods", "What is released is stored, or goes to grain and air."),
    premise(
        "2", "The heat of the grain",
        "The last subscript is misread; the legend and (3) show that it is the heat to the air.",
        may_be_transcription=True,
        remedy="Read the last term as the heat given to the air.",
    ),
    premise("3", "The heat of the air", "The air passes heat from rods and grain to the casing."),
    step(
        "4", "The heat of the casing",
        "The heat that the air gives to the casing in (3) does not arrive. The legend lists two "
        "flows here and (12) has both, so a term is probably lost. No result is affected.",
        ("1", "2", "3"), "conservation of energy", checks.heat_accounted_for,
        remedy="Add the heat from the air to the left side.",
    ),
    premise("5", "Three ways for the heat, side by side", f"An assumption. {_UNUSED}"),
    premise(
        "6", "Three resistances, one after another",
        "Another model of the same coefficient. Paths in series give less than the least of them, "
        "and the paths in parallel of (5) more than the greatest, so one has to choose. The "
        "paper goes on to treat the coefficient as measured.",
    ),
    premise(
        "7", "The conductivity with convection",
        "Fourier's law. The legend measures the difference over half of $\\delta$, which would "
        f"halve the result. {_UNUSED}",
    ),
    premise(
        "8", "The conductivity by radiation",
        "The mean temperature is printed as half a difference. The law itself is quoted from "
        "sources that we have not opened, so we do not judge it. Its $X$ is undefined, and we give "
        "it the unit that the formula needs; the law of radiation suggests that $X t_\\text{ср}$ "
        f"stands for Stefan's constant times the cube of the absolute temperature. {_UNUSED}",
        check=checks.mean_temperature, may_be_transcription=True, empirical=(0,),
        remedy="Read $t_\\text{ср} = (t_2 + t_1)/2$.",
    ),
    step(
        "9", "A slice of the rods",
        "Right, once the subscripts are read as (10) and (11) have them.",
        ("1",), "Newton's law for each flow", checks.slice_balance("1", sym.dTheta_c),
        remedy="Read $f_c$, $t_3$ and $\\alpha_k$ for $f_e$, $t_s$ and $\\alpha_u$.",
    ),
    step(
        "10", "A slice of the grain",
        "The latent heat has a stray factor $c_3$, which (16) drops, so no result is affected. "
        "The sign is right, since the paper counts $du$ as water lost; see (13). Our copy repeats "
        "a minus at a line break; we print it once.",
        ("2",), "Newton's law for each flow", checks.slice_balance("2", sym.dt_3),
        remedy="Drop the factor $c_3$ from the latent heat.",
    ),
    step(
        "11", "A slice of the air",
        "Air that is warmer than the casing loses heat to it, so the last term needs a minus. As "
        "printed, the air gains this heat here and the casing gains it too, in (12). The sign "
        "returns in (17), (21) and every denominator of (22), so it is not a misreading. In the "
        "first term we read the surface and the temperature as the grain's, as the grain's "
        "balance (10) has them.",
        ("3",), "Newton's law for each flow", checks.slice_balance("3", sym.dt_v),
        effects=effects.of_balances("21"),
        remedy="Read $f_3\\,(t_3 - t_v)$ in the first term; subtract the last.",
    ),
    step(
        "12", "A slice of the casing",
        "The first term lacks $dx\\,d\\tau$, which may have been lost from our copy. The heat "
        "from the air, which (4) lacks, is there. Equation (18), as we read it, is right, so no "
        "result is affected.",
        ("4",), "Newton's law for each flow", checks.slice_balance("4", sym.dTheta_k),
        does_not_carry=("4",),
        remedy="Multiply the first term on the right by $dx\\,d\\tau$.",
    ),
    premise(
        "13", "The water of a slice",
        "An empirical law of drying. The legend calls $u$ the moisture, but the paper counts $du$ "
        "as the water lost, positive in drying. It keeps to that in (10), (16), (19) and the "
        "Rebinder number, and so do we.",
    ),
    step(
        "14", "The total differential", "Correct.",
        check=checks.total_differential(rods, sym.dTheta_c),
    ),
    premise(
        "before-15", "The mass of the rods",
        "Our copy has the grain's density and an undefined $n$. We read them as (9) and (15) "
        "require.",
        remedy="Read $S_c\\,\\rho_c H = m_c$.",
    ),
    step(
        "before-15b", "Rods that stand still",
        "Correct, since the rods' speed $v_c = dx/d\\tau$ is zero.",
        ("14",), "holding $x$ fixed", checks.rods_at_rest,
    ),
    step(
        "15", "The rods",
        "Multiplied by $H$, the power per metre becomes $q_x H$; (20) has that right. We read "
        "$f_s$ as the grain's surface, since the coefficients of (24) have it so. But rods heat "
        "the air through their own surface, as in (9) and (17). As printed, the rods lose far "
        "more than the air receives.",
        ("9", "before-15", "before-15b"), "multiplying by $H/(dx\\,d\\tau)$",
        step_check(checks.FIELDS, "algebra", "9", "before-15", "before-15b"),
        effects=effects.of_balances("20", "from the surface alone"),
        remedy="Read $q_x H$, $t_3$ and $f_c$ for $q_x$, $t_s$ and $f_s$.",
    ),
    step(
        "after-15", "The grain's total differential",
        "On the right of the second equation our copy has $d$ for $\\partial$ in both derivatives "
        "of $t_3$: one confusion of two like letters, repeated. With $\\partial$, as in the "
        "equations before and after it, it is right.",
        check=checks.total_differential(grain, sym.dt_3), may_be_transcription=True,
        remedy="Read $\\partial t_3/\\partial\\tau$ and $\\partial t_3/\\partial x$ on the right.",
    ),
    step(
        "before-16", "The gradient along the grain's path",
        "Since $d\\tau/dx = 1/v_3$, the speed should divide; as printed, the units clash. The "
        "left sides of (16) and (19) are right, so no result is affected.",
        ("after-15",), "putting in the speed", checks.moving_gradient,
        remedy="Divide by $v_3$ instead of multiplying.",
    ),
    premise(
        "before-16b", "Flow, volume and mass of the grain",
        "Definitions. We print $S_3$ for the paper's $S$.",
    ),
    step(
        "16", "The grain",
        "The last term is the latent heat carried with the flow, and needs $r_0 G_{30}$ and the "
        "derivative in $x$; (20) is as if it had them, so no result is affected. The other terms "
        "are right, and repeat neither the stray factor of (10) nor the slip in the gradient. The "
        "text cites (13) where it means (10).",
        ("10", "before-16", "before-16b"), "following the moving grain",
        checks.whole_bed("10", grain), does_not_carry=("10", "before-16"),
        remedy="Read $r_0\\,G_{30} H\\,\\partial u/\\partial x$ for the last term.",
    ),
    step(
        "17", "The air", "It carries over the sign of (11), and we read it as that.",
        ("11",), "multiplying by $H/(dx\\,d\\tau)$", checks.whole_air,
        remedy="Read $f_3\\,(t_3 - t_v)$ in the first term; subtract the last.",
    ),
    step(
        "18", "The casing",
        "Right, with $t_s$ read as the grain's temperature. For the loss to the room our copy has "
        "$\\alpha_k$, here and in (21)–(23), while (12) gives that loss a coefficient of its own. "
        "We follow (12), and print $\\alpha_o$ throughout. The legend lists no such coefficient, "
        "so the authors may mean the two to be equal.",
        ("12",), "multiplying by $H/(dx\\,d\\tau)$", checks.whole_casing,
        remedy="Read $t_3$ for $t_s$.",
    ),
    step(
        "19", "The water", "Correct, with $u$ counted as in (13).",
        ("13", "before-16", "before-16b"), "following the moving grain",
        checks.whole_bed("13", moisture),
    ),
    premise(
        "before-20", "The Rebinder number",
        "The ratio of sensible to latent heat, which the paper takes as constant. We print $r_0$ "
        "for its $r$. It does not define $c$; the ratio is one of heats if $c$, like $u$, is "
        "counted for each kilogram of dry matter.",
    ),
    step(
        "20", "The model with two heat capacities",
        "It carries over the surface $f_3$ of (15), and is otherwise right: it even mends the "
        "power of (15) and the last term of (16). Our copy merges the subscripts of grain and "
        "air, and we restore them from those two equations. In the grain's loss to the air we "
        "also read $\\Theta_c$ as $t_3$, as (16) and (25) have it. The last line is from the text. "
        "The paper primes some coefficients at the casing without defining them: "
        "$\\alpha'_\\text{ef}$ here, $\\alpha'_k$ and $\\alpha'_\\text{ef}$ in (21), and "
        "$\\alpha'_k$ in $e_1$ and $e_2$. We drop those primes, as (16)–(18) and (25) have none.",
        ("15", "16", "before-20"), "a constant Rebinder number", checks.two_capacities,
        effects=effects.of_balances("20", "from the surface of (15)"),
        remedy="Take subscripts from the corrected (15) and (16).",
    ),
    step(
        "21", "Air and casing without storage",
        "Our copy has lost this label and merged the subscripts; we restore them from (17) and "
        "(18). The sign comes from (11). Dropping the air's storage is harmless. Dropping the "
        "casing's is exact at steady state, but makes the warm-up too quick.",
        ("17", "18"), "dropping the stored heat", checks.storage_dropped,
        effects=effects.of_neglected_casing,
        remedy="Set the right sides of the corrected (17) and (18) to zero.",
    ),
    step(
        "22", "The air's temperature",
        "The fractions for $e_1$, $e_2$ and $e_3$ are broken in our copy. We rebuild them from "
        "their pieces, clear the inner fractions, and name two sums. In $e_2$ we read $f_s$ as "
        "$f_c$, as (21) requires; read as $f_3$, the weights would add up to nearly 2. Every sign "
        "that we change comes from (11). The one slip of this step is that with the sign of (11), "
        "$e_3$ needs a minus, which our copy may have lost; without it the three weights do not "
        "add up to 1.",
        ("21",), "elimination", checks.air_weights,
        may_be_transcription=True, effects=effects.of_air_weights,
        remedy="Reverse the last sign in $D_v$, each denominator and $e_1$'s numerator.",
    ),
    step(
        "23", "The casing's temperature",
        "$e_5$ weighs $t_0$, so it needs $e_3$ and not $e_2$. With $e_2$ the weights do not add "
        "up to 1.",
        ("21", "22"), "elimination", checks.casing_weights,
        may_be_transcription=True, effects=effects.of_casing_weights,
        remedy="In $e_5$, read $e_3$ for $e_2$.",
    ),
    step(
        "24", "The reduced equation of the rods",
        "Every term has been divided by $b_1$ except the power, so that watts are added to "
        "kelvins. (The power has a subscript in (20) and none here. If $P$ is meant to include "
        "the divisor, only its definition is missing.) In $a_1$ the first term has lost its "
        "surface $f_c$. The grain's surface $f_3$, where the rods' $f_c$ belongs, is carried over "
        "from (15).",
        ("20", "22", "23"), "substitution", checks.reduction(0, rods, sym.a1),
        effects=effects.of_rod_coefficients,
        remedy="Read $P\\eta/b_1$; $f_c$ for $f_3$; and $\\alpha_\\mathrm{ef} f_c$ in $a_1$.",
    ),
    step(
        "25", "The reduced equation of the grain",
        "We read $\\Theta_3$ as $t_3$, Rd as Rb, and the second capacity as the air's. In $b_2$ "
        "the last two terms are heat that comes back to the grain, and are to be subtracted. "
        "And $c_2$ lacks $t_0$. The other coefficients are right.",
        ("20", "22", "23"), "substitution", checks.reduction(1, grain, sym.b2),
        effects=effects.of_grain_coefficients,
        remedy="Subtract the last two terms of $b_2$; multiply $c_2$ by $t_0$.",
    ),
    step(
        "26", "The steady rods", _POWER, ("24",), "going to rest", checks.steady_rods,
        remedy="Read $P\\eta/a_1$ for $(b_1/a_1)\\,P\\eta$.",
    ),
    step(
        "27", "The steady grain", _POWER, ("25", "26"), "substitution", checks.steady_grain,
        remedy="Read $P\\eta/a_1$ for $(b_1/a_1)\\,P\\eta$.",
    ),
    step(
        "28", "Equation (27), collected", _POWER, ("27",), "collecting terms",
        step_check(checks.PROFILES, "algebra", "27"),
        remedy="Read $P\\eta/a_1$ for $(b_1/a_1)\\,P\\eta$.",
    ),
    step(
        "29", "The free term of (28)", _POWER, ("28",), "abbreviation", checks.steady_coefficient,
        remedy="Read $P\\eta/a_1$ for $(b_1/a_1)\\,P\\eta$.",
    ),
    step(
        "30", "The loss term of (28)", "Correct.", ("28",), "abbreviation",
        checks.steady_coefficient,
    ),
    step(
        "31", "The steady profile",
        "Correct in form. It solves the balances once $A$, $B$ and $T_x$ have their corrected "
        "values, but not with the printed ones. The error below is the net of faults that pull "
        "both ways, in mixed units. The formula divides by zero for an insulated heater.",
        ("28", "29", "30"), "integration", checks.steady_profile,
        effects=effects.of_steady_formula, problem=checks.steady_problem,
    ),
    step(
        "32", "The gradient of (31)", "Correct.", ("31",), "differentiation",
        step_check(checks.PROFILES, "algebra", "31"),
    ),
    step(
        "33", "The rods in time", f"{_POWER} We read $b$ as $b_1$.",
        ("24",), "abbreviation", checks.rods_frozen,
        remedy="Read $c_3 = (P\\eta + c_1)/b_1$.",
    ),
    step(
        "34", "The grain in time, with a frozen gradient",
        "The algebra is right, and the paper says that this is an approximation. But it lets the "
        "flow carry off nearly all the power from the first moment, when the grain is in fact "
        "still cold. Only the small share that will later be lost to the room is left to warm the "
        "heater, which therefore warms far too slowly.",
        ("25", "32"), "putting the steady gradient for the true one", checks.grain_frozen,
        role=Role.APPROXIMATION, effects=effects.of_freezing,
    ),
    step(
        "35", "The derivative of (34)", "A square is lost; (36) has it.",
        ("34",), "differentiation", checks.time_derivative, may_be_transcription=True,
        remedy="Read $d^2 t_3/d\\tau^2$.",
    ),
    step(
        "36", "One equation for the grain",
        "Correct, with the undefined $f(x)$ read as the first term of $c_4$.",
        ("33", "34", "35"), "elimination", checks.second_order,
    ),
    step(
        "37", "Equation (36), abbreviated",
        "$D_1$ has lost $c_3$, and with it the power. Here $c_3$ is the free term of (33), not the "
        "heat capacity. We read $T$ as $T_2$. The letters $A$ and "
        "$B$ take a second meaning, while $f(x)$ still holds the first.",
        ("36",), "abbreviation", checks.short_form, effects=effects.of_lost_source,
        remedy="Add $c_3$ to $D_1$, and read $T_2$ for $T$.",
    ),
    step(
        "38", "The general solution of (37)",
        "Correct. Both roots are real, and neither is positive.",
        ("37",), "solving", checks.two_exponentials, arbitrary=(sym.k1, sym.k2),
    ),
    premise(
        "before-39", "The initial conditions",
        "The authors' choice, and a good one: the grain of a cold heater does start with zero "
        "slope. The frozen (34) would give it a negative one, which takes (40) farther from the "
        "exact solution.",
    ),
    step(
        "39", "The constants",
        "Correct. Here $c_1$ and $c_2$ are the constants of (38), not the coefficients of (24) and "
        "(25). The text cites (37) where it means (38).",
        ("38", "before-39"), "the initial conditions", checks.starting_values,
    ),
    step(
        "40", "The temperature of the grain",
        "The factor $r_1$ in front is one too many. It gives the first term the unit K/s, and the "
        "grain no longer starts at $t_{30}$, but has its steady temperature almost from the first "
        "moment. Corrected, (40) still has the error of the approximation (34).",
        ("38", "39"), "substitution", step_check(checks.HISTORIES, "algebra", "38", "39"),
        effects=effects.of_stray_root, problem=checks.transient_problem(grain_in_time),
        remedy="Drop the leading factor $r_1$.",
    ),
    step(
        "41", "The temperature of the rods",
        "$D_2$ lacks the frozen term, so the rods would not depend on $x$. The stray $r_1$ comes "
        "from (40). The zero starting slope is the authors' condition, taken over from the grain, "
        "and we keep it. It suits the rods less well, since they warm fastest at the start; and "
        "with both slopes zero, (40) and (41) each solve their own equation of second order, but "
        "not (33) and (34) together.",
        ("33", "34", "37", "40"), "the same steps", checks.rods_by_analogy,
        effects=effects.of_lost_frozen_term, problem=checks.transient_problem(rods_in_time),
        remedy="Drop the first $r_1$; subtract $f(x)$ from $D_2$.",
    ),
]  # fmt: skip

LEDGER = Ledger("induction", sym.notation, ENTRIES)
