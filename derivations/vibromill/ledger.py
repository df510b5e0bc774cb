"""The ledger of the vibratory mill paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.vibromill import checks, claims, effects
from derivations.vibromill import symbols as sym
from derivations.vibromill.corrected import CORRECTIONS, READINGS
from derivations.vibromill.printed import EQUATIONS, grain, humidity

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
premise = partial(step, role=Role.PREMISE)
measured = partial(premise, check=claims.cannot_be_recomputed, empirical=(0,))

_ALPHA_FOR_A = "We read $\\alpha$ as $a$."

ENTRIES = [
    step(
        "1", "The heat flow during a contact",
        "Correct: the flow into a half-space, at the time $\\tau_k$ after it touches the wall.",
        check=checks.half_space,
    ),
    step(
        "1'", "The heat of one contact", "Correct.", ("1",), "integration",
        checks.contact_integrated,
    ),
    premise("2", "Newton's law", "It defines the coefficient."),
    step(
        "3", "Krischer's contact coefficient",
        "Correct, as the mean over a contact. It comes from (1'), although the text says (1), "
        "which would give half of it.",
        ("1'", "2"), "comparison", checks.mean_coefficient,
    ),
    step(
        "4", "Dalton's law",
        "The moisture falls as water evaporates; (6) has the sign right. For the units to agree, "
        "$\\beta$ must be in m/s, $T$ in kelvin and $R_n$ the gas constant of a kilogram of "
        "vapour, where the legend gives molar units and °C.",
        check=checks.daltons_law, may_be_transcription=True,
        remedy="Put a minus before the rate of change of the moisture.",
    ),
    premise("before-5", "The density of the vapour", "The law of an ideal gas."),
    step(
        "5", "Dalton's law, by densities", "Correct.", ("4", "before-5"), "substitution",
        checks.by_densities,
    ),
    step(
        "6", "Dalton's law, by concentrations",
        "Correct. Here $d$ is in kg/m³. From (10) on it is in kg/kg, and $\\beta$ takes up the "
        "density of the air.",
        ("4", "5"), "renaming", checks.by_concentrations,
    ),
    premise(
        "before-7", "The Nusselt number of mass transfer",
        "It defines $\\mathrm{Nu}'$ on the grain's radius. That is a pure number, although the "
        "legend gives it a unit.",
        check=checks.still_film,
    ),
    premise(
        "7", "The diffusivity of vapour",
        "An empirical law, with the usual dependence on temperature and pressure. $T$ must be in "
        "kelvin, although the legend of (4) gives it in °C. We have not "
        "seen the book that the paper cites, and pass no verdict on the number. A remark: the "
        "library aquasol, which quotes Massman (1998), has the same law with 0.0784 for 0.112, "
        "so the factor is worth looking up before use.",
    ),
    step(
        "8", "The mass transfer coefficient",
        "The substitution is right. But the paper's legend has the vapour diffuse over the "
        "distance $R_r$, which gives $\\mathrm{Nu}' = 1$. The paper names no shape; 2 is the "
        "familiar value for a sphere in still gas, on its diameter. On the radius, that too is 1.",
        ("before-7", "7"), "diffusion through still gas", checks.through_still_gas,
        effects=effects.of_ratio("8", sym.beta_v, "Error in the coefficient"),
        remedy="Drop the factor 2: on the radius, $\\mathrm{Nu}' = 1$.",
    ),
    step("9", "The heat of the wall", "Correct.", check=checks.wall_balance),
    step(
        "10", "The heat of the grain",
        "Correct for well-mixed grain. One letter $F$ serves for the heated and the evaporating "
        "surface, so only the product $\\beta F$ has a meaning.",
        check=checks.grain_balance,
    ),
    step(
        "11", "The heat of the gas",
        "The last term takes the latent heat from the gas, although the grain's balance (10) has "
        "already supplied it. The paper goes on to take the gas at the grain's temperature, so "
        "its results are not affected.",
        ("9", "10", "12"), "conservation of energy", checks.energy_conserved,
        effects=effects.of_latent_heat_twice,
        remedy="Drop the last term, the latent heat.",
    ),
    step("12", "The water of the gas",
        "Correct as a balance. With the mean of inlet and outlet for $\\bar d$, a small flow of "
        "gas can leave supersaturated.", check=checks.vapour_balance),
    step(
        "13", "The water of the grain",
        "The minus on the left is right for the evaporation, but it also reverses the flow of "
        "grain. As printed, feeding wetter grain dries the chamber, and any departure from the "
        "steady state grows. The same signs return in (22), so our copy is not to blame.",
        ("12",), "conservation of water", checks.water_conserved, effects=effects.of_instability,
        remedy="Read $G_0(u - u_1)$ for $G_0(u_1 - u)$.",
    ),
    premise(
        "14", "The saturation line",
        "An assumption that makes the balances linear. For its numbers, see claims 1 and 2.",
    ),
    step(
        "15", "A wall that stores no heat",
        "The algebra is right. The paper means a wall that is already hot.",
        ("9",), "dropping the stored heat", checks.steady_wall,
        role=Role.APPROXIMATION, effects=effects.of_steady_wall,
    ),
    step(
        "16", "The reduced equation of the grain",
        "Our copy has $b$ in the last term of $a_1$, which we read as $B$. "
        "Two terms are then missing: from $a_1$ the heat "
        "that the leaving grain carries away, and from $b_1$ the term $\\alpha F A$, which holds "
        "the heater's power. As printed, the heater has no effect on the grain.",
        ("10", "14", "15"), "substitution", checks.reduced_grain,
        effects=effects.of_formula("16", "20", steady=True),
        remedy="In $a_1$, read $B$ for $b$; add $G_3c_3$ to its numerator, and $\\alpha FA$ to "
        "that of $b_1$.",
    ),
    step(
        "17", "The reduced equation of the gas",
        f"{_ALPHA_FOR_A} Then $a_2$ and $b_2$ are right, and $T_2$ has a stray $d$. That "
        "shows mainly in the first second, and changes no steady value.",
        ("12", "14"), "substitution", checks.reduced_gas,
        may_be_transcription=True, effects=effects.of_formula("17", "21"),
        remedy="Read $a$ for $\\alpha$, and drop the $d$ from $T_2$.",
    ),
    step(
        "18", "One equation for the temperature", "Correct.",
        ("16", "17"), "elimination", checks.second_order,
    ),
    step(
        "19", "One equation for the humidity", "Correct.",
        ("16", "17", "18"), "elimination", checks.second_order,
    ),
    step(
        "before-20", "The starting conditions",
        "The two starting values are the authors' to choose. But their own (16) and (17) then "
        "fix both slopes, which are zero only if the dryer starts in its steady state.",
        ("16", "17"), "setting $\\tau = 0$", checks.starting_slopes, empirical=(0, 1),
        effects=effects.of_formula("before-20", "20", "21", "25"),
        remedy="Take both slopes from (16) and (17); they are not zero.",
    ),
    step(
        "20", "The temperature of the grain",
        "It solves (18) correctly for the zero slope that the paper states, and gains a term with "
        "the true slope. It divides by $C_1$, which is zero for a sealed, insulated batch.",
        ("18", "before-20"), "solving",
        checks.from_stated_start(grain, "18", sym.theta0, sym.theta_rate),
        effects=effects.of_formula("20", "20"), problem=checks.own_problem(grain),
        remedy="Add $\\dot\\theta_0\\,(e^{r_1\\tau} - e^{r_2\\tau})/(r_1 - r_2)$.",
    ),
    step(
        "21", "The humidity of the gas",
        "The same: it solves (19) correctly for the stated zero slope.",
        ("19", "before-20", "20"), "solving",
        checks.from_stated_start(humidity, "19", sym.d0, sym.d_rate),
        effects=effects.of_formula("21", "21"), problem=checks.own_problem(humidity),
        remedy="Add $\\dot d_0\\,(e^{r_1\\tau} - e^{r_2\\tau})/(r_1 - r_2)$.",
    ),
    step(
        "22", "The moisture, with the saturation line",
        "We read $a_1$ and $C_1$ as the $a$ and $b$ of (14), as $P$ in (23) suggests. The signs "
        "come from (13). The division by $G_0$ excludes a batch.",
        ("13", "14"), "substitution", checks.moisture_linearised,
        remedy="Read $a$, $b$ for $a_1$, $C_1$; negate the first and last terms.",
    ),
    step(
        "23", "Equation (22), with (20) and (21)",
        "In $D_3$ we read $C_1$ as the $b$ of (14). Besides the signs of (13), the constant term "
        "is wrongly collected, and subtracts a "
        "humidity from a temperature; and $P$ has the factor $D_3$ for $\\beta F/G_0$. The terms "
        "in $N$ come from the true starting slopes.",
        ("20", "21", "22"), "substitution", checks.moisture_forced,
        effects=effects.of_collected_terms,
        remedy="Collect the terms anew from the corrected (20) to (22).",
    ),
    step(
        "24", "Equation (23), abbreviated",
        "Its one slip is that $B_3$ loses its minus sign: the printed (23) gives "
        "$B_3 = -G_0 r_2 P/m_0$. The rest, with the clash of units in $A_2$, is carried over "
        "from (23).",
        ("23",), "abbreviation", checks.moisture_abbreviated,
        may_be_transcription=True, effects=effects.of_lost_minus,
        remedy="Negate the derivative; take $A_2$, $B_2$, $B_3$ from the corrected (23).",
    ),
    step(
        "before-25", "The free part of the moisture",
        "Correct for the corrected (24): the authors expect a decay, as the physics demands. The "
        "printed (24) would give a growth. The paper calls this part $u_1(\\tau)$.",
        ("24",), "dropping the right side", checks.free_moisture,
    ),
    step(
        "before-25b", "The forced part of the moisture",
        "The right form to try, unless a root equals $-A_3$. The paper calls it $u_2(\\tau)$.",
        ("24",), "undetermined coefficients", checks.forced_moisture,
    ),
    step(
        "25", "The moisture of the grain",
        "It solves neither the printed nor the corrected (24). The steady term has the wrong "
        "sign, each amplitude stands before the other's exponential, and the formula does not "
        "start at $u_1$.",
        ("24", "before-25", "before-25b"), "adding the two parts", checks.moisture_assembled,
        effects=effects.of_formula("25", "25", steady=True), problem=checks.moisture_solved,
        remedy="Read $+A_2$ and $r_i + A_3$; swap the exponentials; refit $C_0$.",
    ),
    step(
        "26", "The heat of a batch",
        "The right side has the wrong sign. The slip goes no further: (28) has it right.",
        ("10", "13"), "stopping the flow", checks.batch_heat, may_be_transcription=True,
        remedy="Read $\\theta_h - \\theta_3$ on the right.",
    ),
    step(
        "27", "The water of a batch",
        f"{_ALPHA_FOR_A} The minus of (6) is missing; (29) has it right.",
        ("13", "14"), "stopping the flow", checks.batch_water, may_be_transcription=True,
        remedy="Put a minus on the left, and read $a$ for $\\alpha$.",
    ),
    step(
        "28", "The heat transfer coefficient from a run",
        "Correct, and exact if Rb is constant. The moistures must be fractions, not the "
        "percentages of the legend.",
        ("26",), "integration", checks.log_mean,
    ),
    step(
        "29", "The mass transfer coefficient from a run",
        f"{_ALPHA_FOR_A} The ratio of pressures in (27) is lost, so it is right only at one "
        "atmosphere.",
        ("27",), "finite differences", checks.mean_drying_rate, does_not_carry=("27",),
        effects=effects.of_ratio("29", sym.beta_m, "Error in the coefficient at 20 kPa"),
        remedy="Multiply by $P_C/P_B$, and read $a$ for $\\alpha$.",
    ),
    step(
        "30", "The surface of evaporation",
        "The idea is sound: the product $(\\beta' F_B)$, measured as one number by (29), over the "
        "theoretical coefficient. But the printed fraction is upside down, and its two "
        "coefficients have different units. The correction takes $\\beta$ in m/s, with $\\rho_a$ "
        "the density of the dry air.",
        ("6", "27"), "comparison", checks.evaporating_surface,
        remedy="Divide the measured $\\beta' F_B$ by $\\rho_a\\beta P_C/P_B$ ($\\beta$ in m/s).",
    ),
    premise(
        "31", "The effect of vibration",
        "An empirical law from the literature, with no source or range. The ratio needs $A_v$ in "
        "metres, where the legend has millimetres.",
    ),
    premise(
        "before-32", "The Rebinder number",
        "The heat that warms a kilogram of grain, against the latent heat of the moisture lost "
        "meanwhile. The paper's values are positive, so $du$ is a loss here, like the $\\Delta u$ "
        "of (28). We take its $c$ for $c_3$.",
    ),
    premise(
        "32", "The measured temperature in the vacuum",
        "The temperature is in °C. The paper gives no unit of time. With its $\\alpha$ and Rb, "
        "each unit implies a load "
        "on the plate. A close-packed single layer of wheat is about 3 kg/m², so minutes give a "
        "sparse layer, and seconds or hours none that is possible. We take the final 60.1 °C for "
        "the plate's. It is also the boiling point at 20 kPa, so the plate may have been hotter, "
        "and the loads larger.",
        effects=effects.of_time_unit, empirical=(0,),
        remedy="Read the time in minutes.",
    ),
    step(
        "33", "The drying rate of a layer",
        "The printed form lets the grain warm as if it lost no water, and then adds the "
        "evaporation without supplying its heat. With the latent heat in the balance, the layer "
        "warms and dries more slowly by the factor $1 + m_0/(m_3\\mathrm{Rb})$. Here $\\theta_3$ "
        "is the starting temperature, and $\\mathrm{d}u$ is the water lost. (Where the paper's "
        "text cites its (24) for this step, it means (26).)",
        ("26", "before-32"), "a constant Rebinder number", checks.layer_dries,
        does_not_carry=("26",), effects=effects.of_layer_rate,
        remedy="Read $m_3 + m_0/\\mathrm{Rb}$ for $m_3$, in both places.",
    ),
    premise("34", "The length of the chamber", "The grain moves through it at a steady speed."),
    premise("35", "The throughput", "Continuity. The bulk density is written $S_H$."),
    step(
        "36", "The mass in the chamber", "Correct.", ("34", "35"), "substitution", checks.held_mass,
    ),
    premise(
        "37", "The volume of the chamber",
        "It defines $\\varepsilon$, for which the paper gives no other formula and no value. A "
        "remark: the legend calls it a coefficient of filling, which usually means the share that "
        "is filled. Here it must be the reciprocal, or the chamber would be smaller than its "
        "grain.",
        check=checks.tube,
    ),
    step(
        "38", "The chamber's cross-section", "A square root stands for a square.",
        ("37",), "eliminating the diameter", checks.cross_section,
        effects=effects.of_factor("38", sym.S_k, "cross-section"),
        remedy="Read a square for the square root.",
    ),
    step(
        "39", "The heat balance at steady state",
        "The overall balance is right. But the loss to the room does not pass through the "
        "grain's surface, so it is missing from the first form.",
        ("9", "10"), "dropping the time derivatives", checks.steady_heat,
        effects=effects.of_ratio("39", sym.P_h, "Error in the power by the first form"),
        remedy="Add the loss $kF_3(\\theta_h - t_3)$ to the first form.",
    ),
    step(
        "40", "The heated surface",
        "Its one slip is that the difference of temperatures stands beside the fraction, and not "
        "under the bar. The missing loss is carried over from (39).",
        ("39",), "solving", checks.heated_surface, may_be_transcription=True,
        effects=effects.of_factor("40", sym.F, "surface", right=EQUATIONS["39"]),
        remedy="Subtract the loss from $P_h$, and divide by $\\theta_h - \\theta_3$.",
    ),
    step(
        "claim-1", "The numbers of the saturation line",
        "The paper gives no pressure and no range, so we take the 20 to 60 °C of its (32). There "
        "the printed line rises 3.2-fold, and the humidity of saturated gas at least 8.5-fold, "
        "whatever the pressure. So over this range it is the best line at no pressure. (It is "
        "close to the best line from 5 to 30 °C at 29 kPa, but the paper's grain is warmer.) If "
        "“−7,0” stands for −70, both numbers are close to those of the best line at one "
        "atmosphere, 3.18 and −67.3. Even that line is rough: it falls to zero near 20 °C.",
        check=claims.saturation_line, may_be_transcription=True, effects=effects.of_intercept,
        remedy="Read $b = -70$ g/kg.",
    ),
    step(
        "claim-2", "The same line, in the vacuum",
        "The paper keeps one line for every pressure, and lets the vacuum act through $\\beta$, "
        "as in (8) and (27). But at 20 kPa water's curve lies above the line, and rises without "
        "limit at 60 °C. The error does not come from claim 1: with an intercept of −70 it "
        "grows to 31 K. Use the curve itself.",
        ("14",), "keeping the line", claims.same_line,
        role=Role.APPROXIMATION, effects=effects.of_linear_saturation,
    ),
    measured(
        "claim-3", "The two measured heat transfer coefficients",
        "They come from Figures 4 and 5 by (28), which needs the curves, the mass, the plate's "
        "area and its temperature. Our copy has none of these. Both are of a plausible size.",
        empirical=(0, 1),
    ),
    measured(
        "claim-4", "The two measured Rebinder numbers",
        "They need the moisture curves, which our copy lacks. Over the 40 K of (32), and with "
        "our assumed heat capacity, they mean a loss of 10 and of 15 % of the dry mass, which is "
        "plausible for very wet grain.",
        empirical=(0, 1),
    ),
    premise(
        "claim-5", "The vibration behind the paper's Figure 6",
        "Our copy gives a frequency in metres, so some words seem to have dropped out, there or "
        "in the paper. We read the 1.5 mm as the amplitude; the frequency is then unknown.",
        remedy="Read the 1.5 mm as the amplitude.",
    ),
    measured(
        "claim-6", "Vibration shortens the drying to 223 s",
        "It is read from a curve of (33), and we cannot repeat that: it needs the frequency, the "
        "load on the surface and the final moisture, and the paper gives none of them.",
    ),
    step(
        "claim-7", "The mass transfer coefficient by theory",
        "In the vacuum and with $T$ in kelvin, the printed (8) gives this value only for a radius "
        "of over 40 m. With the legend's °C, $T = 60$ still needs 2.5 m. The correction is for "
        "our choice of grain: wheat of radius 2.13 mm, at 60 °C. As a guess, the authors put in "
        "°C and a radius of 2.5 in millimetres: with a ratio of pressures of 5, (8) then gives "
        "$8.02 \\times 10^{-6}$.",
        ("8",), "evaluation", claims.theoretical_beta,
        effects=effects.of_factor("claim-7", sym.beta_v, "coefficient"),
        remedy="The corrected (8) gives 0.106 m/s for our grain.",
    ),
    measured(
        "claim-8", "The mass transfer coefficient from the paper's Figure 6",
        "It needs the curve and the evaporating surface. The paper takes its agreement with "
        "claim 7 as support for the model, but (8) does not give that value. A number so far "
        "below (8) would mean that the inside of the grain controls the drying, not its surface.",
    ),
    measured(
        "claim-9", "The regression for the grain's speed",
        "It has no unit and no range, and its second constant may have lost a factor $\\rho$. At "
        "1.5 mm and 150 rad/s it gives 3.3. Only mm/s makes that a chamber of sensible shape. "
        "Below about 115 rad/s it is negative.",
        remedy="Read the result in mm/s.",
    ),
    step(
        "claim-10", "The design point: the four numbers can be reconciled",
        "They agree under four conditions, none of which the paper states. The 25.2 kg/m³ is the "
        "water removed in one exposure, as its unit suggests. The exposure is the 223 s of "
        "Figure 6, though the text takes it from Figure 7. The grain leaves at the 60 °C of "
        "(32), and has our assumed heat capacity. It then fills 91 % of the chamber and loses "
        "3.8 % of its wet mass, or 4.5 % of its dry mass. Read per hour, as such loads usually "
        "are, the numbers would need "
        "only half the power.",
        ("32", "39", "claim-6"), "the heat balance", claims.design_point,
    ),
    premise(
        "claim-11", "The design point follows the measured run, at Rb = 0.23",
        "The paper says that it sizes the dryer from its drying curves, and nothing that it "
        "states contradicts this. A remark: 7.5 kW would not take the grain to the 60 °C of "
        "(32) at this Rb. So the outlet that we assume in claim 10 and the measured Rb cannot "
        "both belong to the design.",
        ("claim-4",), "carrying the run over to the design", claims.design_rebinder,
        effects=effects.of_design_rebinder,
    ),
]  # fmt: skip

LEDGER = Ledger("vibromill", sym.notation, ENTRIES)
