"""The bank's first eight chapters, each problem against a student's calculation by hand.

A calculation sees only the given values `g` and the printed tables `book`. It rounds to three
figures as it goes, and its result is in the unit of the problem's answer.
"""

from math import exp, hypot, log, pi, sqrt
from statistics import median

import pytest

CHAPTERS = ["water", "air", "surface", "curve", "together", "dryer", "balances", "laplace"]
ATMOSPHERE = 101325
BY_HAND = {}


def by_hand(low, high):
    """Files a calculation under its problem's name, with the range that is physical for it."""

    def file(calculation):
        BY_HAND[calculation.__name__.replace("_", "-")] = calculation, low, high
        return calculation

    return file


def r(number):
    return float(f"{number:.3g}")


def dry(w):
    return r(w / (1 - w))


def humidity(pv, p=ATMOSPHERE):
    return r(0.622 * pv / (p - pv))


def humid_heat(y):
    return r(1.005 + 1.88 * y)


@by_hand(200, 3000)
def water_to_remove(g, book):
    return sum(r(m * (1 - w)) * (dry(w) - dry(g.w)) for m, w in [(g.m1, g.w1), (g.m2, g.w2)])


@by_hand(7, 27)
def water_sample_bag(g, book):
    return 100 * (1 - r(g.m0 * (1 - g.w0)) / g.m1)


@by_hand(1, 60)
def water_crisp_packet(g, book):
    a = r(g.k * g.aw)
    x = r(g.Xm * g.c * a / ((1 - a) * r(1 + (g.c - 1) * a)))
    return r(1000 * g.m / (1 + g.X0)) * (x - g.X0)


@by_hand(1, 37)
def water_bin_roof(g, book):
    activity = r(1 - exp(-r(8.6541e-5 * (g.t + 49.81) * (100 * dry(g.w)) ** 1.8634)))
    return book.dew_point(r(activity * book.saturation_pressure(g.t)))


@by_hand(0.35, 0.8)
def water_warm_warehouse(g, book):
    return g.a1 * exp(r(g.qn / 461.5 * r(1 / (g.t1 + 273) - 1 / (g.t2 + 273))))


@by_hand(15, 65)
def air_how_warm(g, book):
    return book.dew_point(r(r(g.phi0 * book.saturation_pressure(g.t0)) / g.phi1))


@by_hand(8, 280)
def air_highland_heater(g, book):
    y = humidity(r(g.phi * book.saturation_pressure(g.t0)), g.p)
    flow = r(g.V / r(287 * (1 + 1.608 * y) * (g.t0 + 273) / g.p))
    return flow * humid_heat(y) * (g.t1 - g.t0)


@by_hand(15, 520)
def air_two_dew_points(g, book):
    inlet, outlet = (humidity(book.saturation_pressure(t)) for t in (g.d1, g.d2))
    return 3600 * g.G * (outlet - inlet)


@by_hand(0.4, 22)
def air_tempering(g, book):
    return g.GA * r(humid_heat(g.YA) * (g.tA - g.tM)) / r(humid_heat(g.YB) * (g.tM - g.tB))


@by_hand(55, 195)
def air_hottest_inlet(g, book):
    gain = humidity(book.saturation_pressure(g.twb)) - g.Y
    return g.twb + gain * book.latent_heat(g.twb) / 1000 / humid_heat(g.Y)


@by_hand(0.1, 60)
def surface_vacuum_vial(g, book):
    diffusivity = r(book.air(g.t).Dv * ATMOSPHERE / g.p)
    drive = r(log(g.p / (g.p - book.saturation_pressure(g.t))))
    flux = r(diffusivity * 0.018015 * g.p / (8.314 * (g.t + 273) * g.L) * drive)
    return g.m / (flux * r(pi * g.d**2 / 4)) / 3600


@by_hand(0.01, 0.07)
def surface_heated_model(g, book):
    air = book.air((g.t0 + g.t) / 2)
    return r(g.P / g.A / (g.t0 - g.t)) / r(air.rho * air.cp * r(air.Sc / air.Pr) ** (2 / 3))


def evaporation(g, book, length, nusselt):
    air = book.air((g.t + g.twb) / 2)
    h = r(r(nusselt(r(g.u * length / air.nu), air.Pr)) * air.lam / length)
    return r(h * (g.t - g.twb) / book.latent_heat(g.twb))


@by_hand(2, 250)
def surface_wet_granule(g, book):
    flux = evaporation(g, book, g.d, lambda re, pr: 2 + 0.6 * sqrt(re) * pr ** (1 / 3))
    return g.m / (flux * r(pi * g.d**2))


@by_hand(0.8, 30)
def surface_long_sheet(g, book):
    flux = evaporation(g, book, g.L, lambda re, pr: 0.036 * re**0.8 * pr ** (1 / 3))
    return 3600 * flux * 2 * g.L * g.b


@by_hand(0.03, 0.2)
def surface_bin_coefficient(g, book):
    air = book.air(g.film)
    reynolds = r(r(g.V / (pi * g.D**2 / 4)) * g.d / air.nu)
    return air.rho * r(r(2 + 1.1 * reynolds**0.6 * air.Sc ** (1 / 3)) * air.Dv / g.d)


@by_hand(4, 70)
def curve_tray_loading(g, book):
    bracket = r(g.X0 - g.Xc + (g.Xc - g.Xe) * r(log((g.Xc - g.Xe) / (g.X - g.Xe))))
    return r(g.Nc * g.tau / bracket) * (1 + g.X0)


@by_hand(1, 25)
def curve_page_time(g, book):
    ratio = r((dry(g.w) - g.Xe) / (dry(g.w0) - g.Xe))
    return r(-log(ratio) / g.k) ** (1 / g.n)


@by_hand(0.1, 0.4)
def curve_noodle(g, book):
    radius = g.d / 2
    root, _, mean = book.first_term(r(g.beta * radius / g.D), "cylinder")
    return g.Xe + (g.X0 - g.Xe) * r(mean * exp(-(root**2) * r(g.D * g.tau / radius**2)))


@by_hand(2e-11, 2e-9)
def curve_gel_diffusivity(g, book):
    fourier = r(log(0.8106 / r((g.X - g.Xe) / (g.X0 - g.Xe))) / 1.5708**2)
    return fourier * g.depth**2 / g.tau


@by_hand(60, 90)
def curve_third_temperature(g, book):
    first, second = 1 / (g.t1 + 273), 1 / (g.t2 + 273)
    slope = r(r(log(g.tau1 / g.tau2)) / r(first - second))
    return 1 / (first - r(log(g.tau1 / g.tau3)) / slope) - 273


@by_hand(0.004, 0.015)
def together_cut_bar(g, book):
    warm, cold = (3 * g.tw + g.tc) / 4, (g.tw + 3 * g.tc) / 4
    return (dry(g.wc) - dry(g.ww)) / (warm - cold)


@by_hand(200, 2500)
def together_surface_heat(g, book):
    return r(g.h * (g.ta - g.t)) - r((1 - g.eps) * 2.4e6 * r(g.rho * g.beta * (g.X - g.Xe)))


@by_hand(5, 350)
def together_mean_time(g, book):
    fourier = r((r((1 / g.Bim + 1 / 4) / g.Lu) + r(g.Pn * (1 + g.eps * g.Ko) / 4)) / 2)
    return fourier * r((g.d / 2) ** 2 / g.a) / 60


@by_hand(0.05, 0.25)
def together_largest_step(g, book):
    top = r(g.lag * r(1 / g.Bim + 0.2) / g.Lu)
    kossovich = r((top - r(1 / g.Biq + 0.2)) / r(1 / g.Biq + g.eps / 5))
    return kossovich * g.c * g.dt / 2.4e6


@by_hand(30, 75)
def dryer_season_efficiency(g, book):
    water = r(r(g.m * (1 - g.wf)) * (dry(g.w0) - dry(g.wf)))
    return 100 * book.latent_heat(g.t0) / r(46e6 * g.fuel / water)


@by_hand(44, 81)
def dryer_ideal_exhaust(g, book):
    y2 = g.Y1 + r(r(g.feed * (1 - g.w0) * (dry(g.w0) - dry(g.wf))) / g.G)
    enthalpy = 1.005 * g.t1 + g.Y1 * (2501 + 1.88 * g.t1)
    return (enthalpy - 2501 * y2) / humid_heat(y2)


@by_hand(600, 16000)
def dryer_heater_limit(g, book):
    water = g.X0 - 0.005
    delta = r(4.19 * g.ta - (0.8 + 4.19 * 0.005) * (g.tf - g.ta) / water)
    chamber = r(2501 + 1.88 * g.t2 - delta)
    gain = r(humid_heat(g.Ya) * (g.t1 - g.t2) / chamber)
    air_flow = g.Q / 1000 / (humid_heat(g.Ya) * (g.t1 - g.ta))
    return 3600 * r(air_flow * gain) / water


@by_hand(50, 91)
def dryer_returned_share(g, book):
    fresh = g.W / (r(g.Y1 + g.W / g.G) - g.Ya)
    return 100 * (1 - fresh / g.G)


@by_hand(0.1, 2.5)
def dryer_deepest_bed(g, book):
    air, packing = book.air(g.t), r((1 - g.eps) / g.eps**3)
    viscous = r(150 * packing * (1 - g.eps) * air.mu * g.u / g.d**2)
    return g.dp / (viscous + r(1.75 * packing * air.rho * g.u**2 / g.d))


@by_hand(20, 90)
def balances_metal_cube(g, book):
    capacity, area = r(2700 * 900 * g.side**3), 6 * g.side**2
    return capacity * r(log((g.ta - g.t0) / (g.ta - g.t))) / (area * g.tau)


@by_hand(0.05, 2.2)
def balances_cool_sausage(g, book):
    heat, mass = r(g.h * pi * g.d * (g.ta - g.t)), r(g.rho * pi * g.d**2 / 4)
    return 100 * r(3600 * heat / 2.45e6) / mass


@by_hand(-2, 2)
def balances_microwave_slab(g, book):
    sink = r((r(2.4e6 * g.W) - g.P) / (g.A * g.thick))
    return sink * (g.thick / 2) ** 2 / (g.lam * (g.ta - g.t0))


@by_hand(0.2, 4)
def balances_warming_core(g, book):
    curvature = r(2 * (g.ts - g.tc) / (g.d / 2) ** 2)
    return 60 * (r(r(g.lam / (1050 * 3700)) * 3 * curvature) - r(g.qv / (1050 * 3700)))


@by_hand(16, 80)
def laplace_slow_heater(g, book):
    b, k, time = r(60 / g.slice), r(60 / g.heater), g.tau / 60
    step = r(g.dt * (1 - exp(-b * time)))
    return g.t0 + step - r(g.dt * b / (b - k)) * (r(exp(-k * time)) - r(exp(-b * time)))


@by_hand(0.7, 8)
def laplace_thermostat(g, book):
    return g.A / hypot(1, r(r(2 * pi / g.period) * g.constant))


@by_hand(2, 15)
def laplace_first_seconds(g, book):
    biot, fourier = r(g.h * g.thick / 2 / g.lam), r(g.a * g.tau / (g.thick / 2) ** 2)
    return (g.ta - g.t0) * (r(2 * biot * sqrt(fourier / pi)) - r(biot**2 * fourier))


@by_hand(0.1, 0.65)
def laplace_drier_morning(g, book):
    decay = r(exp(-g.k * g.tau))
    return r(g.X0 * decay) + r(g.Xe * (1 - decay)) - r(g.g * (g.tau - (1 - decay) / g.k))


@pytest.fixture(params=BY_HAND)
def problem(request, bank):
    return bank(request.param.partition("-")[0])[request.param]


def test_every_problem_is_worked_by_hand(bank):
    assert sorted(name for chapter in CHAPTERS for name in bank(chapter)) == sorted(BY_HAND)


def test_the_hand_calculation_earns_the_mark(problem, variants, tables):
    calculation, low, high = BY_HAND[problem.name]
    for given, variant in variants(problem.chapter, problem.name):
        assert abs(r(calculation(given, tables)) - variant.answer) <= variant.tolerance, given
        assert low <= variant.answer <= high, given


def test_the_warm_end_of_the_cut_bar_is_still_moist(variants):
    for given, _ in variants("together", "together-cut-bar"):
        warm, cold = dry(given.ww), dry(given.wc)
        assert warm - (cold - warm) / 2 > 0.055, given


def test_a_guess_or_a_slip_seldom_earns_it(problem, variants):
    drawn = [variant for _, variant in variants(problem.chapter, problem.name)]
    guess = median(one.answer for one in drawn)
    assert sum(abs(one.answer - guess) <= one.tolerance for one in drawn) <= len(drawn) / 5
    # A variant drops a slip whose result would pass.
    for slip in problem.slips:
        assert sum(slip in one.slips for one in drawn) >= 0.9 * len(drawn), slip
