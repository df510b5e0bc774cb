"""The ledger of the induction paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.induction import checks, effects
from derivations.induction import symbols as sym
from derivations.induction.corrected import CORRECTIONS, READINGS
from derivations.induction.printed import (
    EQUATIONS, air, casing, grain, grain_in_time, moisture, rods, rods_in_time,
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
    ),
    premise("3", "The heat of the air", "The air passes heat from rods and grain to the casing."),
    step(
        "4", "The heat of the casing",
        "The heat that the air gives to the casing in (3) does not arrive. The legend lists two "
        "flows here and (12) has both, so a term is probably lost. No result is affected.",
        ("1", "2", "3"), "conservation of energy", checks.heat_accounted_for,
        may_be_transcription=True,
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
        "$X$ is undefined. Dimensions and the law of radiation require $\\sigma$ and the cube of "
        "the absolute temperature; we cannot confirm the factor 3.46. The mean is printed as "
        f"half a difference. {_UNUSED}",
        check=checks.mean_temperature, may_be_transcription=True, empirical=(0,),
    ),
    step(
        "9", "A slice of the rods",
        "Right, once the subscripts are read as (10) and (11) have them.",
        ("1",), "Newton's law for each flow", checks.rod_slice, may_be_transcription=True,
    ),
    step(
        "10", "A slice of the grain",
        "The latent heat has a stray factor $c_3$, which (16) drops. And as $u$ is the moisture "
        "content, $du$ is negative in drying and the term needs a plus sign. The paper uses $du$ "
        "for the water lost, here, in (13) and in (20), so the signs cancel and no result is "
        "affected. Our copy repeats a minus at a line break; we print it once.",
        ("2",), "Newton's law for each flow", checks.grain_slice,
    ),
    step(
        "11", "A slice of the air",
        "We read the first surface as the grain's, as (10) and $e_1$ have it. The last sign is a "
        "real fault: air that is warmer than the casing loses heat. As printed, both (11) and "
        "(12) gain it. The sign returns in every denominator of (22).",
        ("3",), "Newton's law for each flow", checks.air_slice, effects=effects.of_balances("21"),
    ),
    step(
        "12", "A slice of the casing",
        "The first term lacks $dx\\,d\\tau$. Equation (18), as we read it, is right, so no result "
        "is affected.",
        ("4",), "Newton's law for each flow", checks.casing_slice, may_be_transcription=True,
    ),
    step(
        "13", "The water of a slice",
        "As printed, grain gains water when its vapour pressure exceeds the air's. It is right "
        "if $du$ means the water lost; see (10).",
        check=checks.water_balance,
    ),
    step("14", "The total differential", "Correct.", check=checks.total_differential),
    step(
        "15", "The rods",
        "Multiplied by $H$, the power per metre becomes $q_x H$; (20) has that right. We read "
        "$f_s$ as the grain's surface, since the coefficients of (24) have it so. But rods heat "
        "the air through their own surface, as in (9) and (17). As printed, the rods lose far "
        "more than the air receives.",
        ("9", "14"), "multiplying by $H/(dx\\,d\\tau)$", checks.whole_heater("9", rods),
        may_be_transcription=True, effects=effects.of_balances("20"),
    ),
    step(
        "16", "The grain",
        "The last term is the latent heat carried with the flow, and needs $r_0 G_{30}$ and the "
        "derivative in $x$; (20) is as if it had them. The signs are those of (10).",
        ("10",), "following the moving grain", checks.whole_heater("10", grain),
    ),
    step(
        "17", "The air", "It carries over the sign of (11), and we read it as that.",
        ("11",), "multiplying by $H/(dx\\,d\\tau)$", checks.whole_heater("11", air),
    ),
    step(
        "18", "The casing", "Right, with $t_s$ read as the grain's temperature.",
        ("12",), "multiplying by $H/(dx\\,d\\tau)$", checks.whole_heater("12", casing),
        may_be_transcription=True,
    ),
    step(
        "19", "The water", "It carries over the sign of (13).",
        ("13",), "following the moving grain", checks.whole_heater("13", moisture),
    ),
    step(
        "20", "The model with two heat capacities",
        "Our copy merges the subscripts of grain and air, and we restore them from (15) and "
        "(16). In the grain's loss to the air we also read $\\Theta_c$ as $t_3$, as (16) and (25) "
        "have it. The surface $f_3$ comes from (15). The last line, from the text, ties drying to "
        "heating; with $u$ the moisture content it needs a minus sign. The grain's equation is "
        "then right, if the moist and the dry mass are taken as equal.",
        ("15", "16"), "a constant Rebinder number", checks.two_capacities,
        may_be_transcription=True, effects=effects.of_balances("20", "from the surface of (15)"),
    ),
    step(
        "21", "Air and casing without storage",
        "Our copy has lost this label and merged the subscripts; we restore them from (17) and "
        "(18). The sign comes from (11). Dropping the air's storage is harmless. Dropping the "
        "casing's is exact at steady state, but makes the warm-up too quick.",
        ("17", "18"), "dropping the stored heat", checks.storage_dropped,
        effects=effects.of_neglected_casing,
    ),
    step(
        "22", "The air's temperature",
        "The fractions for $e_1$, $e_2$ and $e_3$ are broken in our copy. We rebuild them from "
        "their pieces, clear the inner fractions, and name two sums. In $e_2$ we read $f_s$ as "
        "$f_c$, as (21) requires; read as $f_3$, the weights would add up to nearly 2. "
        "All but one sign follow "
        "from the fault in (11). The exception is $e_3$, which with that fault would be "
        "negative; as printed, the three weights do not add up to 1.",
        ("21",), "elimination", checks.eliminated(air),
        may_be_transcription=True, effects=effects.of_coefficients("22"),
    ),
    step(
        "23", "The casing's temperature",
        "$e_5$ weighs $t_0$, so it needs $e_3$ and not $e_2$. With $e_2$ the weights do not add "
        "up to 1.",
        ("21", "22"), "elimination", checks.eliminated(casing),
        may_be_transcription=True, effects=effects.of_coefficients("23"),
    ),
    step(
        "24", "The reduced equation of the rods",
        "The equation has been divided by $b_1$, except for the power. In $a_1$ the first term "
        "has lost its surface. The surface $f_3$ comes from (15).",
        ("20", "22", "23"), "substitution", checks.reduced(0, rods),
        effects=effects.of_coefficients("24", "26", "29"),
    ),
    step(
        "25", "The reduced equation of the grain",
        "We read $\\Theta_3$ as $t_3$, Rd as Rb, and the second capacity as the air's. In $b_2$ "
        "the last two terms are heat that comes back to the grain, and are to be subtracted. "
        "And $c_2$ lacks $t_0$. The other coefficients are right.",
        ("20", "22", "23"), "substitution", checks.reduced(1, grain),
        effects=effects.of_coefficients("25"),
    ),
    step("26", "The steady rods", _POWER, ("24",), "going to rest", checks.steady_rods),
    step("27", "The steady grain", _POWER, ("25", "26"), "substitution", checks.steady_grain),
    step("28", "Equation (27), collected", _POWER, ("27",), "collecting terms", checks.collected),
    step("29", "The free term of (28)", _POWER, ("28",), "abbreviation", checks.steady_coefficient),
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
        checks.steady_gradient,
    ),
    step(
        "33", "The rods in time", f"{_POWER} We read $b$ as $b_1$.",
        ("24",), "abbreviation", checks.rods_frozen,
    ),
    step(
        "34", "The grain in time, with a frozen gradient",
        "The algebra is right, and the paper says that it is an approximation. But from the first "
        "moment, the steady gradient carries off nearly all the power. What is left to warm the "
        "heater is only what it will later lose to the room, so it warms far too slowly.",
        ("25", "32"), "putting the steady gradient for the true one", checks.grain_frozen,
        role=Role.APPROXIMATION, effects=effects.of_freezing,
    ),
    step(
        "35", "The derivative of (34)", "A square is lost; (36) has it.",
        ("34",), "differentiation", checks.differentiated, may_be_transcription=True,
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
        "$B$ now have a second meaning, while $f(x)$ still holds the first.",
        ("36",), "abbreviation", checks.abbreviated,
        may_be_transcription=True, effects=effects.of_transient("40", "37"),
    ),
    step(
        "38", "The general solution of (37)",
        "Correct. Both roots are real, and neither is positive.",
        ("37",), "solving", checks.two_exponentials, arbitrary=(sym.k1, sym.k2),
    ),
    step(
        "39", "The constants",
        "Here $c_1$ and $c_2$ are the constants of (38), not the coefficients of (24) and (25). "
        "They are solved correctly, but the starting slope is not free: (34) fixes it, given the "
        "two starting temperatures. Zero is in fact the true slope of a cold heater, so the "
        "choice is a natural one; it even brings (40) nearer the truth. But in the frozen model "
        "it means that the rods start hot, which (41) contradicts.",
        ("33", "34", "38"), "the initial conditions", checks.starting_values,
        effects=effects.of_zero_slope,
    ),
    step(
        "40", "The temperature of the grain",
        "There is a stray factor $r_1$, so the units clash and the grain does not start at "
        "$t_{30}$. The last term of the correction comes from (39).",
        ("37", "38", "39"), "substitution", checks.constants_inserted,
        effects=effects.of_transient("40", "40"), problem=checks.transient_problem(grain_in_time),
    ),
    step(
        "41", "The temperature of the rods",
        "The printed form has the stray $r_1$ of (40). $D_2$ lacks the frozen term, so the rods "
        "would not "
        "depend on $x$. And the rods cannot start with a zero slope: that is when they warm "
        "fastest.",
        ("33", "34", "37", "38"), "the same steps", checks.transient_problem(rods_in_time),
        effects=effects.of_transient("41", "41"), problem=checks.transient_problem(rods_in_time),
    ),
]  # fmt: skip

LEDGER = Ledger("induction", sym.notation, ENTRIES)
