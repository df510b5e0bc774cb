"""The ledger of the walnut paper."""

from functools import partial

from derivations.audit.entry import Role, entry_from
from derivations.audit.ledger import Ledger
from derivations.audit.steps.kinds import step_check
from derivations.walnut import checks, effects
from derivations.walnut import symbols as sym
from derivations.walnut.corrected import CORRECTIONS, READINGS
from derivations.walnut.printed import EQUATIONS

step = partial(entry_from, EQUATIONS, CORRECTIONS, readings=READINGS)
premise = partial(step, role=Role.PREMISE)
by = partial(step_check, checks.SETTING)

ENTRIES = [
    step(
        "1", "The heat equation in general form",
        r"The left side is a derivative in $r$ where one in time is meant; (5) has it right. The "
        r"paper's list of symbols also calls $c$ the conductivity, but it is used, rightly, as the "
        r"heat capacity.",
        check=checks.heat_balance, may_be_transcription=True,
        remedy=r"Read $\partial t/\partial\tau$ on the left.",
    ),
    premise(
        "2", "Evaporation as a decaying sink",
        "An empirical law. The sink is uniform, and does not depend on the temperature.",
    ),
    premise(
        "3", "The difference of temperature between air and nut",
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
        r"Correct. From here on the density is written $\gamma$ and the temperature $\vartheta$.",
        ("1", "2"), "setting Γ = 2 and taking the upper sign", checks.sphere_with_sink,
    ),
    premise("6", "The start", "The nut starts at one temperature throughout."),
    step(
        "7", "The surface",
        "Correct, given (3). Its right side is a known function of time, so it prescribes the "
        "heat flux; see claim 2.",
        ("3",), "Newton's law of cooling", checks.newtons_law,
    ),
    premise("8", "The centre", "No heat crosses the centre of symmetry."),
    premise(
        "9", "The Laplace transform", "The standard definition.", check=checks.laplace_integral
    ),
    step(
        "10", "The transformed equation", "Correct.",
        ("5", "6", "9"), "Laplace transform", by("laplace", "5", "6", "9"),
    ),
    step(
        "11", "Equation (10), rearranged", "Correct.",
        ("10",), "division by $a$", by("algebra", "10"),
    ),
    step(
        "12", "The start, repeated",
        "Correct. It is a condition on the original, and has already entered (10).",
        ("6",), "repetition", by("algebra", "6"),
    ),
    step(
        "13", "The transformed centre condition", "Correct.",
        ("8", "9"), "Laplace transform", by("laplace", "8", "9"),
    ),
    step(
        "14", "The transformed surface condition", "Correct.",
        ("7", "9"), "Laplace transform", by("laplace", "7", "9"),
    ),
    step(
        "15", "The homogeneous equation", "Correct.",
        ("11",), "dropping the free terms", by("homogeneous", "11"),
    ),
    step(
        "16", "The general solution of (15)",
        r"Correct. We read “ish” as $i\sinh$. The factors $i$ and $\sqrt{2/\pi}$ come from Bessel "
        "functions of half order, and the constants absorb them.",
        ("15",), "solving", by("solving", "15"),
        arbitrary=(sym.c1, sym.c2),
    ),
    step(
        "17", "The general solution of (11)",
        r"Correct. From here on our copy shows $\vartheta_0$ as a script G, which we read as "
        r"$\vartheta_0$.",
        ("11", "16"), "adding a particular solution", by("solving", "11", "16"),
        arbitrary=(sym.c1, sym.c2),
    ),
    step(
        "18", "The image of the temperature",
        "Correct. This is the paper's central result, and all that follows can be mended from it.",
        ("13", "14", "17"), "fixing the constants", checks.constants_of_image,
    ),
    step(
        "19", "The image as two ratios",
        r"Correct, once (20) names $\varphi_2$.",
        ("18", "20"), "naming the parts", by("algebra", "18", "20"),
    ),
    step(
        "20", "The parts of the image",
        r"$\psi_2$ is defined twice, with different units, and $\varphi_2$ not at all. The first "
        r"of the two is $\varphi_2$, and (26) uses it so. No result is affected.",
        ("18",), "naming the parts", checks.names_parts, may_be_transcription=True,
        remedy=r"Read $\varphi_2 = q_0/(c\gamma)$ for the first $\psi_2$.",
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
        r"The image's denominator vanishes where $\mu\cos\mu - \sin\mu = 0$, so the right side "
        r"is $+\mu_n$. With the minus sign every root is wrong, and the series holds the modes of "
        "another problem: a sphere under Newton cooling at Bi = 2.",
        ("21", "22"), "substitution", checks.characteristic_equation,
        may_be_transcription=True, effects=effects.of_wrong_roots,
        remedy=r"Read $\tan\mu_n = \mu_n$.",
    ),
    step(
        "24", "The expansion theorem",
        r"The theorem divides by $\psi_1'$, not by $\psi_1$, which is zero at a pole; and the "
        r"factor $k_2 + s$ vanishes at $-k_2$, not at $k_2$, as the text before (21) also has it. "
        "Two primes and a minus may well be lost from our copy, for (25) is worked out as if they "
        "were there, and no result suffers. The correction also holds the term of the pole at "
        "$s = 0$, without which the two sides differ; that omission is charged once, to (25).",
        ("20", "22", "23"), "summing the residues", checks.expansion_theorem,
        remedy=r"Divide by $\psi_1'$, let $s \to -k_2$, and add the residue at $s = 0$.",
    ),
    step(
        "25", "The original of the surface's part",
        r"Both printed terms are right, but a third is missing. The image also has a pole at "
        r"$s = 0$, because $\varphi_1$ vanishes there like $s^{1/2}$ and $\psi_1$ faster, like "
        r"$s^{3/2}$. Its residue is the temperature rise from all the heat that the surface ever "
        "receives. Without it that heat leaves no trace, and the nut does not start at "
        r"$\vartheta_0$. The term is absent from the paper's (24) and (27) too, so no misreading "
        r"explains it. Nor would counting $\mu = 0$ among the roots supply it, for that gives only "
        "two thirds of the residue.",
        ("20", "22", "23", "24"), "working out the residues", checks.residues_evaluated,
        effects=effects.of_missing_pole, does_not_carry=("24",),
        remedy=r"Add $3aH(t_0 - \vartheta_0)/(k_2R)$.",
    ),
    step(
        "before-26", "The poles of the sink's part",
        "Correct. Here the pole at zero is counted.",
        ("20",), "setting the denominator to zero", checks.roots_of_sink,
    ),
    step(
        "26", "The original of the sink's part",
        r"The middle member has $R_1$ and $k_2$ where $k_1$ belongs: one symbol, likely misread "
        "in both places. The last member, which is the one used, is right.",
        ("20", "before-26"), "the expansion theorem", checks.sink_inverted,
        may_be_transcription=True, does_not_carry=("20",),
        remedy=r"Read $k_1$ for $R_1$ and for $k_2$.",
    ),
    step(
        "27", "The temperature of the nut",
        "The sink stands inside the sum, where it is added once for every root and multiplied by "
        "a rate: the units clash and the series diverges. That is this step's only slip, and one "
        "bracket misplaced in our copy would explain it. With the bracket closed the formula "
        "follows from the printed (25) and (26), but is not yet right: it carries the missing "
        "term of (25), and takes its roots from (23).",
        ("19", "23", "25", "26"), "adding the parts", checks.parts_joined,
        effects=effects.of_final_formula, problem=checks.own_problem("5"),
        may_be_transcription=True, does_not_carry=("24",),
        remedy=r"Take the sink out of the sum, and add $3aH/(k_2R)$.",
    ),
    step(
        "28", "The steady equation",
        "The algebra is right, but dropping the stored heat is an approximation, as the sink "
        "still changes in time. It gives the right shape of profile only while the surface flux "
        "nearly balances the sink, as it does in our worked example. Whether it can keep the "
        "conditions (6)–(8) is the matter of claim 3.",
        ("5",), "setting the time derivative to zero", checks.storage_dropped,
        role=Role.APPROXIMATION, effects=effects.of_dropping_storage,
    ),
    step(
        "29", "The homogeneous part of (28)", "Correct.",
        ("28",), "dropping the free term", by("homogeneous", "28"),
    ),
    step(
        "30", "The general solution of (29)", "Correct.",
        ("29",), "solving", by("solving", "29"),
        arbitrary=(sym.c1_fixed, sym.c2_fixed),
    ),
    step(
        "31", "The system for the varied constants",
        "The text speaks of a system, but our copy shows one equation, which is right. We supply "
        "the second; (32) shows that the authors used it.",
        ("28", "30"), "variation of constants", checks.variation_equations,
        remedy=r"Supply $-c_1'/r^2 = (q_0/\lambda)\,e^{-k_1\tau}$.",
    ),
    step(
        "32", "The varied constants", "Correct.",
        ("31",), "integration", by("solving", "31"), arbitrary=(sym.A1, sym.A2),
    ),
    step(
        "33", "The steady profile",
        r"With $R/r$ for $r/R$ in its last term, this is exactly what the paper's route gives: "
        r"(30) and (32), with $A_1$ from (7) and $A_2$ from (6). The exchange is likely a "
        r"misreading in our copy. But the route makes $A_2$ depend on $r$, which breaks (28) and "
        "(7), and keeps $A_1$, which breaks (8) and makes the centre infinite. "
        "No choice of constants could meet all the "
        "conditions, and that is charged once, to claim 3. For the temperature, use the "
        "corrected (27).",
        ("6", "7", "30", "32"), "fixing the constants", checks.constants_of_profile,
        may_be_transcription=True, effects=effects.of_steady_formula,
        problem=checks.own_problem("28"),
        remedy=r"Read $R/r$ for $r/R$; see also claim 3.",
    ),
    premise(
        "claim-1", "Dryers spend 5–6 MJ on a kilogram of water, 6–7 times the ideal",
        "The paper quotes this from a trade magazine, which we have not read, and does not define "
        "the ideal dryer; we take the middle of each range. A remark: the figures imply an ideal "
        "of about 0.85 MJ/kg, while evaporation alone takes 2.45 MJ/kg, so that dryer would have "
        "to recover the heat of its vapour. No equation depends on it.",
    ),
    step(
        "claim-2", "The surface condition (7) is of the third kind",
        "The paper calls its (7) a condition of the third kind. That kind, as the paper itself "
        "defines it, gives the temperature of the air, so that the flux falls as the surface "
        "warms; the first form shows it for steady air. But once the law (3) is put into Newton's "
        "law, the flux is fixed in advance, which is a condition of the second kind. The paper's "
        "solution obeys the second form and not the first. No equation changes, but the model "
        "does not behave as its name promises.",
        ("3", "9", "18"), "putting the solution into the condition",
        checks.surface_of_solution, effects=effects.of_prescribed_flux,
        remedy="It is of the second.",
    ),
    step(
        "claim-3", "The steady equation (28) can keep the conditions (6)–(8)",
        "The paper does not write the first form, but its (28), (7) and (8) together demand it: "
        "the sink must draw exactly the heat that enters. That holds at all times only if "
        r"$k_1 = k_2$ and $q_0 = 3\alpha(t_0 - \vartheta_0)/R$, and even then the profile is "
        "curved, so it cannot start uniform as (6) requires. The true balance also holds the heat "
        r"that the nut stores as its mean temperature $\bar\vartheta$ rises, which (28) drops.",
        ("5", "7"), "integration over the nut", checks.heat_conserved,
        effects=effects.of_keeping_conditions,
        remedy="It cannot.",
    ),
]  # fmt: skip

LEDGER = Ledger("walnut", sym.notation, ENTRIES)
