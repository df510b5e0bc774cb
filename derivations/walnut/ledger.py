"""The ledger of the walnut paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.formulas import at
from derivations.walnut import checks, effects
from derivations.walnut import symbols as sym
from derivations.walnut.corrected import CORRECTIONS, READINGS
from derivations.walnut.printed import EQUATIONS, image, nut
from derivations.walnut.symbols import R, r

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
premise = partial(step, role=Role.PREMISE)

ENTRIES = [
    step(
        "1", "The heat equation in general form",
        r"The left side is a derivative in $r$ where one in time is meant; (5) has it right. The "
        r"paper's list of symbols also calls $c$ the conductivity, but it is used, rightly, as the "
        r"heat capacity.",
        check=checks.heat_balance, may_be_transcription=True,
    ),
    premise(
        "2", "Evaporation as a decaying sink",
        "An empirical law. The sink is uniform, and does not depend on the temperature.",
    ),
    premise(
        "3", "The air's lead over the nut",
        "An empirical law. It prescribes a difference that the heat equation would otherwise "
        "determine; see claim 2.",
    ),
    premise(
        "4", "The size of the kernel",
        "A morphological value. The paper announces that it will use it, but from (5) on the nut "
        "is one material.",
    ),
    step(
        "5", "The heat equation of the nut",
        r"Correct. The density is now written $\gamma$ and the temperature $\vartheta$.",
        ("1", "2"), "setting Γ = 2 and taking the upper sign", checks.sphere_with_sink,
    ),
    premise("6", "The start", "The nut starts at one temperature throughout."),
    step(
        "7", "The surface",
        "Correct, given (3). Its right side is a known function of time, so it prescribes the "
        "heat flux: a condition of the second kind, not the third as the text says (claim 2).",
        ("3",), "Newton's law of cooling", checks.newtons_law,
    ),
    premise("8", "The centre", "No heat crosses the centre of symmetry."),
    premise(
        "9", "The Laplace transform", "The standard definition.", check=checks.laplace_integral
    ),
    step(
        "10", "The transformed equation", "Correct.",
        ("5", "6", "9"), "Laplace transform", checks.transform_of("5", image.diff(r, 2)),
    ),
    step(
        "11", "Equation (10), rearranged", "Correct.",
        ("10",), "division by $a$", checks.rearranged("10", image.diff(r, 2)),
    ),
    step(
        "12", "The start, repeated",
        "Correct. It is a condition on the original, and has already entered (10).",
        ("6",), "repetition", checks.rearranged("6", sym.vartheta(r, 0)),
    ),
    step(
        "13", "The transformed centre condition", "Correct.",
        ("8", "9"), "Laplace transform", checks.transform_of("8", at(image.diff(r), r, 0)),
    ),
    step(
        "14", "The transformed surface condition", "Correct.",
        ("7", "9"), "Laplace transform", checks.transform_of("7", at(image.diff(r), r, R)),
    ),
    step(
        "15", "The homogeneous equation", "Correct.",
        ("11",), "dropping the free terms", checks.homogeneous_part("11", image),
    ),
    step(
        "16", "The general solution of (15)",
        r"Correct. We read “ish” as $i\sinh$. The factors $i$ and $\sqrt{2/\pi}$ come from Bessel "
        "functions of half order, and the constants absorb them.",
        ("15",), "solving", checks.solves("15", image, sym.c1, sym.c2),
        arbitrary=(sym.c1, sym.c2),
    ),
    step(
        "17", "The general solution of (11)",
        r"Correct. From here on our copy shows $\vartheta_0$ as a script G, which we read as "
        r"$\vartheta_0$.",
        ("11", "16"), "adding a particular solution", checks.solves("11", image, sym.c1, sym.c2),
        arbitrary=(sym.c1, sym.c2),
    ),
    step(
        "18", "The image of the temperature",
        "Correct. This is the paper's central result, and all that follows can be mended from it.",
        ("11", "13", "14", "17"), "fixing the constants", checks.image_solves_problem,
    ),
    step(
        "19", "The image as two ratios",
        r"Correct, once (20) names $\varphi_2$.",
        ("18", "20"), "naming the parts", checks.split_image,
    ),
    step(
        "20", "The parts of the image",
        r"$\psi_2$ is defined twice, with different units, and $\varphi_2$ not at all. The first "
        r"of the two is $\varphi_2$, and (26) uses it so. No result is affected.",
        ("18",), "naming the parts", checks.names_parts, may_be_transcription=True,
    ),
    step(
        "21", "Where the denominator vanishes",
        r"Correct. Note that $s = 0$ is one of its roots.",
        ("20",), "setting a factor to zero", checks.factor_of_denominator,
    ),
    premise(
        "22", "The poles in terms of μ",
        r"It defines $\mu_n$. The poles are indeed real and not positive, as the problem is "
        "self-adjoint.",
    ),
    step(
        "23", "The characteristic equation",
        r"At the poles (22), equation (21) reads $i(\mu\cos\mu - \sin\mu) = 0$, so the sign is "
        r"plus. The printed equation belongs to another problem: a sphere in a bath at Bi = 2.",
        ("21", "22"), "substitution", checks.characteristic_equation,
        may_be_transcription=True, effects=effects.of_wrong_roots,
    ),
    step(
        "24", "The expansion theorem",
        r"Three things. The theorem divides by $\psi_1'$, not by $\psi_1$, which is zero at a "
        r"pole; and the factor $k_2 + s$ vanishes at $-k_2$, not at $k_2$. (The paper's text "
        r"before (21) "
        r"has that sign wrong too.) Both may be lost "
        r"glyphs, for (25) is worked out as if they were right. The third is not: $s = 0$ is a "
        r"pole too, since $\varphi_1$ vanishes there like $s^{1/2}$ but $\psi_1$ like $s^{3/2}$, "
        "and it is not counted. Entry (25) shows that omission on its own.",
        ("20", "22", "23"), "summing the residues", checks.expansion_theorem,
        may_be_transcription=True, effects=effects.of_missing_pole,
    ),
    step(
        "25", "The original of the surface's part",
        r"Both printed terms are right. The residue at $s = 0$ is missing, as in (24). It is the "
        "temperature rise from all the heat that the surface ever receives; without it that "
        "heat leaves no trace, and the nut does not start at its starting temperature.",
        ("20", "22", "23", "24"), "working out the residues", checks.residues_evaluated,
        effects=effects.of_missing_pole,
    ),
    step(
        "26", "The original of the sink's part",
        r"The middle member has $R_1$ and $k_2$ where $k_1$ belongs. The last member, which is "
        "the one used, is right.",
        ("20",), "the expansion theorem", checks.sink_inverted, may_be_transcription=True,
    ),
    step(
        "27", "The temperature of the nut",
        "The sink stands inside the sum, where it is added once for every root and multiplied by "
        "a rate: the units clash and the series diverges. A misplaced bracket would explain "
        "that, but not the rest: with the bracket closed, the formula still lacks the constant "
        "term of (25) and takes its roots from (23).",
        ("5", "6", "7", "8", "19", "23", "25", "26"), "adding the parts", checks.parts_joined,
        may_be_transcription=True, effects=effects.of_final_formula,
        problem=checks.own_problem("5"),
    ),
    step(
        "28", "The steady equation",
        "The algebra is right, but dropping the stored heat is an approximation, as the sink "
        "still changes in time. Under the conditions (6)–(8), which the paper keeps, it has no "
        "solution (claim 3). It gives the right shape of profile only while the surface flux "
        "nearly balances the sink, as it does in our worked example.",
        ("5",), "setting the time derivative to zero", checks.storage_dropped,
        role=Role.APPROXIMATION, effects=effects.of_dropping_storage,
    ),
    step(
        "29", "The homogeneous part of (28)", "Correct.",
        ("28",), "dropping the free term", checks.homogeneous_part("28", nut),
    ),
    step(
        "30", "The general solution of (29)", "Correct.",
        ("29",), "solving", checks.solves("29", nut, sym.c1_fixed, sym.c2_fixed),
        arbitrary=(sym.c1_fixed, sym.c2_fixed),
    ),
    step(
        "31", "The system for the varied constants",
        "The text speaks of a system, but our copy shows one equation, which is right. We supply "
        "the second; (32) shows that the authors used it.",
        ("28", "30"), "variation of constants", checks.variation_equations,
        may_be_transcription=True,
    ),
    step(
        "32", "The varied constants", "Correct.",
        ("31",), "integration", checks.constants_integrated, arbitrary=(sym.A1, sym.A2),
    ),
    step(
        "33", "The steady profile",
        r"The printed form starts at $\vartheta_0$, as (6) asks. But it does not solve (28): "
        "the terms in $r$ "
        r"and in $-1$ leave a remainder, and the term "
        r"in $1/r$ is infinite at the centre. From (30) and (32), symmetry requires $A_1 = 0$, "
        r"and leaves the form shown. No $A_2$ makes that meet (6) and (7), because no solution "
        "of (28) can (claim 3); for the temperature itself, use the corrected (27).",
        ("6", "7", "8", "28", "30", "32"), "fixing the constants", checks.steady_profile,
        effects=effects.of_steady_formula, problem=checks.own_problem("28"), arbitrary=(sym.A2,),
    ),
    step(
        "claim-1", "Dryers spend 5–6 MJ on a kilogram of water, 6–7 times the ideal",
        "The paper quotes this from a trade magazine; we take the middle of each range. "
        "It implies an ideal of about 0.85 MJ/kg, "
        "but evaporation alone takes 2.45 MJ/kg. Only a dryer that recovers the heat of its "
        "vapour could spend less, and the text names none. No equation depends on it.",
        check=checks.ideal_dryer,
    ),
    step(
        "claim-2", "The surface condition (7) is of the third kind",
        "A condition of the third kind gives the air's temperature, and lets the flux depend on "
        "the unknown temperature of the surface; we write it for the steady air that the paper "
        "describes. The solution of (5)–(8) does not obey it. Condition (7) gives the flux "
        "itself, and is of the second kind.",
        ("3", "7", "23", "27"), "putting the solution into the condition",
        checks.surface_of_solution, effects=effects.of_prescribed_flux,
    ),
    step(
        "claim-3", "The steady equation (28) can keep the conditions (6)–(8)",
        "The paper does not write this balance; it is what (28) with (7) and (8) demands when "
        "integrated over the nut: the sink "
        r"draws exactly what enters. That holds at all times only if $k_1 = k_2$ and "
        r"$q_0 = 3\alpha(t_0 - \vartheta_0)/R$, and even then the profile is curved, against "
        "(6). The stored heat, which (28) drops, closes the balance. "
        r"Here $\bar\vartheta$ is the mean temperature of the nut.",
        ("5", "7"), "integration over the nut", checks.heat_conserved,
    ),
]  # fmt: skip

LEDGER = Ledger("walnut", sym.notation, ENTRIES)
