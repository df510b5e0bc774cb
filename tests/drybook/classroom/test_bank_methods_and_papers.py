"""The bank from the expansion theorem on, against calculations by hand.

Each calculation sees only the given values, in SI units and °C, and uses the book's printed tables
and formulas. It returns the answer in the problem's own unit. `r3` rounds as a student would.
"""

import json
import statistics
from functools import cache
from math import ceil, cos, exp, log, pi, sqrt
from pathlib import Path

import numpy as np
import pytest

BOOK = Path(__file__).parents[3] / "book"
CHAPTERS = [
    "expansion",
    "coupled",
    "numbers",
    "walnut",
    "crossflow",
    "induction",
    "cooker",
    "vibromill",
    "lab",
    "audit",
]
BY_HAND = {}


def by_hand(chapter, low, high):
    """Register the calculation of the problem of that name, with its answer's physical range."""

    def register(calculation):
        BY_HAND[calculation.__name__.replace("_", "-")] = chapter, calculation, low, high
        return calculation

    return register


def r3(number):
    return float(f"{number:.3g}")


@cache
def printed_rows(notebook, heading):
    """The rows of numbers of the chapter's table that has this row heading."""
    cells = json.loads((BOOK / f"{notebook}.ipynb").read_text(encoding="utf-8"))["cells"]
    outputs = [one.get("data", {}) for cell in cells for one in cell.get("outputs", [])]
    texts = ["".join(one.get("text/markdown", "")) for one in outputs]
    (table,) = (text for text in texts if f"| {heading} |" in text)
    rows = [line.strip("| ").split(" | ")[1:] for line in table.strip().splitlines()]
    return rows[:1] + rows[2:]


def error_function_table():
    return np.array(printed_rows("crossflow/design", r"$\frac12\operatorname{erfc} p$"), float)


@by_hand("expansion", 3, 90)
def hot_faces(v, tables):
    radius = v.d / 2
    mu, centre, _ = tables.first_term(r3(v.h * radius / v.lam), "slab")
    fo = log(centre * r3(cos(mu)) / r3((v.ta - v.ts) / (v.ta - v.t0))) / r3(mu**2)
    return fo * radius**2 / v.a / 60


@by_hand("expansion", 15, 170)
def heat_from_pellets(v, tables):
    radius = v.d / 2
    mu, _, mean = tables.first_term(r3(v.h * radius / v.lam), "cylinder")
    fo = r3(v.lam / (v.rho * v.c) * v.tau / radius**2)
    return v.c * (v.t0 - v.ta) * (1 - mean * exp(-(mu**2) * fo)) / 1000


@by_hand("expansion", 10, 60)
def blanched_centre(v, tables):
    fo = r3(v.a * v.tau / (v.d / 2) ** 2)
    rest = sum(c * r3(exp(-((n * pi) ** 2) * fo)) for n, c in [(1, 2), (2, -2), (3, 2)])
    return v.ta - (v.ta - v.t0) * rest


@by_hand("expansion", 25, 75)
def strand_under_lamps(v, tables):
    radius = v.d / 2
    return v.t0 + r3(v.q * radius / v.lam) * (2 * r3(v.a * v.tau / radius**2) + 0.25)


@by_hand("coupled", 1, 15)
def deepest_chill(v, tables):
    time_constant = r3(v.C / v.G)
    coldest = r3(log(1 / (v.k * time_constant)) / (1 / time_constant - v.k))
    return r3(v.Q0 / v.G) * exp(-v.k * coldest)


@by_hand("coupled", 700, 9000)
def heater_for_plate(v, tables):
    n1, n2 = 1 + v.G1 / v.G, 1 + v.G2 / v.G
    return v.G * ((v.tg - v.ta) * (n1 * n2 - 1) + n1 * r3(v.E / v.G))


@by_hand("coupled", 30, 85)
def power_cut(v, tables):
    t1, t2, n2 = r3(v.C1 / v.G / 60), r3(v.C2 / v.G / 60), r3(1 + v.G2 / v.G)
    a, b, c = t1 * t2, t2 + n2 * t1, n2 - 1
    slow, fast = (r3((-b + sign * sqrt(b * b - 4 * a * c)) / (2 * a)) for sign in (1, -1))
    start, minutes = v.tp - v.ta, v.tau / 60
    first = r3(((v.tg - v.tp) / t1 - fast * start) / (slow - fast))
    return v.ta + first * exp(slow * minutes) + (start - first) * exp(fast * minutes)


@by_hand("numbers", 5, 300)
def step_under_jets(v, tables):
    width = r3(v.d / 2 / v.M)
    g = r3((width / v.lam) / (width / (2 * v.lam) + 1 / v.h))
    return r3(min(0.5, 1 / (1 + g))) * width**2 / v.a


@by_hand("numbers", 0.1, 8)
def outer_shell_step(v, tables):
    outer, width = v.d / 2, v.d / 2 / v.M
    inner = outer - width
    gain = r3((v.ta - v.tM) / (width / 2 / v.lam + 1 / v.h)) * outer**2
    loss = r3(v.lam * (v.tM - v.tn) / width) * inner**2
    return (r3(gain) - r3(loss)) * v.dt / (v.rc * r3((outer**3 - inner**3) / 3))


@by_hand("numbers", 10, 60)
def cells_needed(v, tables):
    true = v.V2 + (v.V2 - v.V1) / 3
    return ceil(v.M * sqrt(r3(abs(v.V1 - true) / 60) / (v.eps / 60)))


@by_hand("walnut", 6, 35)
def moisture_from_sink(v, tables):
    lost = r3(v.q0 / v.k1 / v.r * r3(1 - exp(-v.k1 * v.tau)))
    moisture = r3(v.w0 / (1 - v.w0)) - lost / r3(v.gamma * (1 - v.w0))
    return 100 * moisture / (1 + moisture)


@by_hand("walnut", 0.5, 22)
def surface_ahead_of_centre(v, tables):
    return (v.t0 - v.v0) * r3(v.alpha * v.d / 2 / v.lam) * r3(exp(-v.k2 * v.tau)) / 2


@by_hand("walnut", 11, 42)
def nut_under_constant_flux(v, tables):
    radius, capacity = v.d / 2, v.c * v.gamma
    heat = r3(3 * v.flux * v.tau / radius) - r3(v.q0 / v.k1 * (1 - exp(-v.k1 * v.tau)))
    return v.v0 + heat / capacity + v.flux * radius / v.lam * (0.9**2 / 2 - 0.3)


@by_hand("walnut", 10, 40)
def half_dried_nuts(v, tables):
    minutes, *rows = np.array(printed_rows("walnut/shell", "$G$"), float)
    response, cooling = (np.interp(v.tau / 60, minutes, row) for row in rows)
    return v.v0 + (v.t0 - v.v0) * response - v.share * cooling


@by_hand("crossflow", 8, 45)
def depth_of_front(v, tables):
    grain, air = r3(v.rho * 0.5 * v.v3 * v.C3), r3(v.flow * v.y * v.Cv)
    return 50 * air / grain


@by_hand("crossflow", 12, 60)
def probe_in_bed(v, tables):
    deep, long = r3(sqrt(v.x / v.Tx)), r3(sqrt(v.y / v.Ty))
    argument = long - deep - 1 / (8 * deep) - 1 / (8 * long)
    step = np.interp(abs(argument), *error_function_table())
    return v.t1 + (v.th1 - v.t1) * (step if argument > 0 else 1 - step)


@by_hand("crossflow", 10, 90)
def deepest_bed(v, tables):
    arguments, steps = error_function_table()
    argument = np.interp(r3((v.target - v.t1) / (v.th1 - v.t1)), steps[::-1], arguments[::-1])
    long = sqrt(r3(v.L / v.Ty))
    return 100 * v.Tx * r3(long - argument - 1 / (4 * long)) ** 2


@by_hand("crossflow", 15, 200)
def water_from_thermometers(v, tables):
    released, warming = r3(v.G3 * v.C3 * (v.th1 - v.th2)), r3(v.Gv * v.Cv * (v.t2 - v.t1))
    return 3600 * (released - warming) / v.r0


@by_hand("induction", 25, 250)
def throughput_of_heater(v, tables):
    useful = r3(v.P * v.eta - v.leak * ((v.t31 + v.tout) / 2 - v.t0))
    return 3600 * useful / (r3(v.c3 * (1 + 1 / v.Rb)) * (v.tout - v.t31))


@by_hand("induction", 3.5, 8.5)
def drying_in_heater(v, tables):
    lost = r3(r3(v.c3 * (v.tout - v.t31)) / v.Rb / v.r)
    return 100 * (v.w1 - lost) / r3(1 - lost)


@by_hand("induction", 0.3, 2)
def where_rods_scorch(v, tables):
    rod_source, b = v.power / v.b1, v.leak / v.b1
    a = rod_source + v.leak * v.t0 / v.b1
    units = -log((a - b * r3(v.limit - rod_source)) / (a - b * v.t0)) / b
    return r3(units) * r3(v.flow * v.H / v.b1)


@by_hand("induction", 1, 22)
def after_the_trip(v, tables):
    rods, grain = r3(v.cc * v.mc), r3(v.c3 * (1 + 1 / v.Rb) * v.m3)
    final = (rods * v.th30 + grain * v.t30) / (rods + grain)
    return r3(final - v.t30) * (1 - exp(-r3(v.b1 / rods + v.b1 / grain) * v.tau))


@by_hand("cooker", 45, 85)
def axis_of_pellet(v, tables):
    flux = r3(v.r * v.j)
    return v.tc - r3(flux / v.alpha) - r3(v.eps * flux * v.d / 2 / (2 * v.lam))


@by_hand("cooker", 0.008, 0.15)
def wet_core_of_crumb(v, tables):
    return (v.u0 - v.ue) * r3(v.Ki / 2 * r3(1 + v.eps * v.Ko * v.Pn * v.Lu))


@by_hand("cooker", 1, 20)
def steaming_the_meal(v, tables):
    capacity = r3(v.cs + v.cw * v.wn / (1 - v.wn))
    return r3(v.ms * capacity * (v.tk - v.tn)) / r3(v.r0 + v.cv * v.tv - v.cw * v.tk)


@by_hand("vibromill", 75, 99)
def shaken_wall(v, tables):
    contact = r3(86 + 6.7 * v.Av * r3(2 * pi * v.f) ** 2 / v.g) * v.F
    return (v.P + contact * v.th3 + v.kF * v.t3) / (contact + v.kF)


@by_hand("vibromill", 1, 20)
def evaporation_in_vacuum(v, tables):
    pressure = tables.saturation_pressure(v.th3)
    saturated = r3(0.622 * pressure / (v.p - pressure))
    return 3600 * v.bF * (saturated - v.d1) / (1 + v.bF / (2 * v.Gg))


@by_hand("vibromill", 25, 700)
def duty_of_tube(v, tables):
    heat = v.alpha * r3(pi * v.D * v.L) * (v.wall - (v.th1 + v.th2) / 2)
    first, last = r3(v.w1 / (1 - v.w1)), r3(v.w2 / (1 - v.w2))
    return 3600 * heat / (v.c3 * (v.th2 - v.th1) + v.r * (first - last) / (1 + first))


@by_hand("lab", 70, 200)
def when_to_stop(v, tables):
    return 1000 * (v.tray + r3((v.gross - v.tray) * r3(v.dry / v.wet)) / (1 - v.w))


@by_hand("lab", 5e-11, 5e-10)
def two_late_weighings(v, tables):
    first, second = (r3((m - v.me) / (v.m0 - v.me)) for m in (v.m1, v.m2))
    return r3(log(first / second) / (v.t2 - v.t1)) * (v.d / 2) ** 2 / pi**2


@by_hand("lab", 7, 45)
def four_replicates(v, tables):
    freedoms, factors = printed_rows("lab/index", "$t$")
    spread = r3(statistics.stdev([v.a, v.b, v.c, v.d]) / 60)
    return float(factors[freedoms.index("3")]) * spread / sqrt(4)


@by_hand("lab", 0.0005, 0.016)
def earning_parameters(v, tables):
    page, two_term = (r3(2 * (p + 1) * v.N / (v.N - p - 2)) for p in (2, 4))
    needed = v.N * log(v.rmse**2) + page - v.lead
    return sqrt(exp((needed - two_term) / v.N))


@by_hand("audit", 0.5, 12)
def counterexample(v, tables):
    return 60 * r3(2 * v.b * v.k * v.D / (v.b + v.k)) * r3(exp(-v.k * v.t))


@by_hand("audit", 0.04, 0.3)
def repair_and_use(v, tables):
    lag = v.g / v.k
    return r3(v.E - v.g * v.t + lag) + r3((v.X0 - v.E - lag) * exp(-v.k * v.t))


@by_hand("audit", 0.001, 0.07)
def cost_of_lumping(v, tables):
    mu, _, mean = tables.first_term(v.Bi, "sphere")
    return (v.X0 - v.Xe) * (r3(mean * exp(-(mu**2) * v.Fo)) - r3(exp(-3 * v.Bi * v.Fo)))


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_problem_has_a_hand_calculation(chapter, bank):
    assert set(bank(chapter)) == {name for name, one in BY_HAND.items() if one[0] == chapter}


@pytest.mark.parametrize("name", BY_HAND)
def test_answer_is_physical_and_agrees_with_the_hand(name, variants, tables):
    chapter, calculation, low, high = BY_HAND[name]
    for given, variant in variants(chapter, name):
        assert low <= variant.answer <= high, given
        assert abs(calculation(given, tables) - variant.answer) <= variant.tolerance, given


def test_the_chapters_formula_for_the_length_also_gives_the_deepest_bed(variants):
    """It has 1/(4√ξ) where the worked solution has 1/(4√η), and so is a quadratic in √ξ."""
    arguments, steps = error_function_table()
    for v, variant in variants("crossflow", "deepest-bed"):
        argument = np.interp((v.target - v.t1) / (v.th1 - v.t1), steps[::-1], arguments[::-1])
        rest = sqrt(v.L / v.Ty) - argument
        depth = 100 * v.Tx * ((rest + sqrt(rest**2 - 1)) / 2) ** 2
        assert abs(r3(depth) - variant.answer) <= variant.tolerance, v


@pytest.mark.parametrize("name", BY_HAND)
def test_neither_a_guess_nor_a_slip_passes(name, variants, bank):
    chapter = BY_HAND[name][0]
    drawn = [variant for _, variant in variants(chapter, name)]
    guess = statistics.median(one.answer for one in drawn)
    assert sum(abs(one.answer - guess) <= one.tolerance for one in drawn) <= len(drawn) / 4
    assert all(one.slips.keys() == bank(chapter)[name].slips.keys() for one in drawn)
