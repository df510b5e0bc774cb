"""The numbers, against certified values, another optimiser, and simulated truths."""

from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

from benchmarks.fitting import (
    FORMULAS,
    TIMES,
    TRUTHS,
    cases,
    coverage,
    curve_of,
    excess_over_multistart,
)
from derivations.fitting.study import ISOTHERMS, MODELS, analyse

APPLE = Path(__file__).parents[4] / "shared" / "measurements" / "apple.csv"
CASES = cases()
VARIANTS = ["midilli, mass", "page, moisture", "slab, off centre", "drying-cylinder, resistance"]
FALL = np.exp(-3e-4 * TIMES)


def test_every_model_has_a_simulated_case():
    assert {case.model for case in CASES.values()} == set(MODELS) - {"all"}


@pytest.mark.parametrize("name", [*MODELS[:-1], *VARIANTS])
def test_exact_readings_give_the_truth_and_no_warning(name):
    case = CASES[name]
    curve = curve_of(case.x, case.exact, case.kind, case.unit)
    fit = analyse([curve], case.model, case.settings, **case.options)
    found = {one: (fit.parameters.get(one) or fit.target).value for one in case.truth}
    assert found == {
        one: pytest.approx(value, rel=1e-5, abs=0 if value else 1e-7)
        for one, value in case.truth.items()
    }
    assert fit.warnings == ()
    assert fit.law(fit.time) == pytest.approx(fit.measured, abs=1e-5)


@pytest.mark.parametrize("model", TRUTHS)
def test_values_and_errors_agree_with_curve_fit(model):
    case, truth = CASES[model], TRUTHS[model]
    fit = case.fit(np.random.default_rng(5))
    scales = np.array(list(truth.values()))
    ones, covariance = optimize.curve_fit(
        lambda x, *ones: FORMULAS[model](x, *(ones * scales)),
        case.x, fit.measured, np.ones(scales.size), ftol=1e-13, xtol=1e-13,
    )  # fmt: skip
    found, errors = fit.parameters.values(), np.sqrt(np.diag(covariance)) * np.abs(scales)
    assert list(fit.parameters) == list(truth)
    assert [one.value for one in found] == pytest.approx(ones * scales, rel=1e-5, abs=0)
    assert [one.stderr for one in found] == pytest.approx(errors, rel=1e-3, abs=0)
    size, count = fit.points, len(truth) + 1
    squares = np.sum((FORMULAS[model](case.x, *(ones * scales)) - fit.measured) ** 2)
    assert fit.r2 == pytest.approx(1 - squares / size / fit.measured.var())
    aic = size * np.log(squares / size) + 2 * count
    assert fit.aicc == pytest.approx(aic + 2 * count * (count + 1) / (size - count - 1))


def test_the_certified_values_of_misra1a():
    """From NIST's Statistical Reference Datasets for nonlinear regression."""
    x = "77.6 114.9 141.1 190.8 239.9 289.0 332.8 378.4 434.8 477.3 536.8 593.1 689.1 760.0"
    y = "10.07 14.73 17.94 23.93 29.61 35.18 40.02 44.82 50.76 55.05 61.01 66.40 75.47 81.78"
    curve = curve_of(np.array(x.split(), float), np.array(y.split(), float), "other")
    final, k = analyse([curve], "exponential", {"initial": 0}).parameters.values()
    assert (final.value, k.value) == pytest.approx((238.94212918, 5.5015643181e-4), rel=1e-7)
    assert (final.stderr, k.stderr) == pytest.approx((2.7070075241, 7.2668688436e-6), rel=1e-6)
    assert final.interval[1] - final.value == pytest.approx(stats.t.ppf(0.975, 12) * final.stderr)
    assert k.interval[0] * k.interval[1] == pytest.approx(k.value**2, rel=1e-9, abs=0)


@pytest.mark.skipif(not APPLE.is_file(), reason="no laboratory files")
def test_the_owners_fits_of_apple_slices():
    minutes, ratio = np.loadtxt(APPLE, delimiter=",", skiprows=1, usecols=(0, 4), unpack=True)
    ranking = analyse([curve_of(60 * minutes, ratio, time_unit="min")], "all", {}).ranking
    fits = {fit.model: fit for fit in ranking}
    for model, k, others, rmse in (
        ("newton", 0.01582, {}, 0.01888),
        ("page", 0.01317, {"n": 1.0424}, 0.01765),
        ("henderson-pabis", 0.01589, {"a": 1.0041}, 0.01883),
    ):
        fit = fits[model]
        assert (round(fit.in_file_units["k"].value, 5), round(fit.rmse, 5)) == (k, rmse)
        assert {name: round(fit.parameters[name].value, 4) for name in others} == others


def test_a_rate_in_the_files_unit_is_that_of_a_fit_in_that_unit():
    values = np.random.default_rng(1).normal(FORMULAS["midilli"](TIMES, **TRUTHS["midilli"]), 0.004)
    found = analyse([curve_of(TIMES, values, time_unit="h")], "midilli", {}, target=0.5)
    direct = analyse([curve_of(TIMES / 3600, values)], "midilli", {}, target=0.5)
    units = {name: one.unit for name, one in found.in_file_units.items()}
    assert units == {"k": "1/h^n", "b": "1/h", "target": "h"}
    for name, one in found.in_file_units.items():
        other = direct.parameters.get(name, direct.target)
        assert (one.value, *one.interval) == pytest.approx((other.value, *other.interval), rel=1e-4)


@pytest.mark.parametrize("model", ["newton", "henderson-pabis"])
def test_the_error_of_a_first_moisture_is_passed_on(model):
    """Against the slopes of the result, found by moving each reading in turn."""
    times = TIMES[::3]
    values = np.random.default_rng(1).normal(4 * np.exp(-3e-4 * times), 0.004)

    def rate(readings):
        law, guess = FORMULAS[model], list(TRUTHS[model].values())
        return optimize.curve_fit(law, times, readings / readings[0], guess, xtol=1e-13)[0][-1]

    slopes = [(rate(values + step) - rate(values - step)) / 0.02 for step in np.eye(9) / 100]
    law = FORMULAS["henderson-pabis"]
    residuals = values - law(times, *optimize.curve_fit(law, times, values, (4, 3e-4))[0])
    expected = np.linalg.norm(slopes) * np.linalg.norm(residuals) / np.sqrt(9 - 2)
    found = analyse([curve_of(times, values, "moisture")], model, {}).parameters["k"]
    assert found.stderr == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("first", [0.98, 1.03])
def test_a_ratio_that_was_divided_by_a_wrong_first_reading(first):
    """The whole error of k is then the first reading's, which the others show."""
    ratio = np.append(1, FALL[1:] / first)
    k = analyse([curve_of(TIMES, ratio)], "newton", {}).parameters["k"]
    assert k.stderr == pytest.approx(abs(k.value - 3e-4), rel=0.05)


def test_errors_follow_a_scatter_that_is_even_on_the_wet_basis():
    """Against the sandwich formula, with the scatter that was put in."""
    times = np.linspace(0, 1e4, 400)
    fall = np.exp(-3e-4 * times)
    wet = np.random.default_rng(1).normal(4 * fall / (1 + 4 * fall), 0.002)
    curve = curve_of(times, wet / (1 - wet), "moisture", from_wet_basis=True)
    fit = analyse([curve], "newton", {"initial": "4 db"})
    slopes, errors = 4 * times * fall, 0.002 * (1 + 4 * fall) ** 2
    expected = np.linalg.norm(slopes * errors) / (slopes @ slopes)
    assert fit.parameters["k"].stderr == pytest.approx(expected, rel=0.1)
    assert fit.warnings == ()


def test_intervals_cover_the_truth():
    """A rough check; `python -m benchmarks.fitting coverage` has every law."""
    assert coverage(CASES["newton, divided by its first"], 40)["k"].min() >= 0.85


def test_the_error_of_a_baths_start_is_passed_on():
    """With one still reading, h's variance gains the square of its shift for that one's scatter."""
    case = CASES["sphere"]
    values = np.random.default_rng(1).normal(case.exact, case.noise)[1::2]
    curve = curve_of(case.x[1::2], values, "temperature", "degC")
    settings = case.settings | {"delay": "130 s"}
    held, moved = (
        analyse([curve], "sphere", settings | {"initial": f"{start} degC"}).parameters["h"]
        for start in (values[0], values[0] + 0.01)
    )
    fit = analyse([curve], "sphere", settings)
    free = fit.parameters["h"]
    shift = (moved.value - held.value) / 0.01 * fit.rmse
    assert free.value == pytest.approx(held.value)
    assert free.stderr > 1.2 * held.stderr
    assert free.stderr == pytest.approx(np.hypot(held.stderr, shift), rel=0.15)


@pytest.mark.parametrize("model", ["two-term", "midilli", "gab"])
def test_no_plain_search_finds_a_lower_minimum(model):
    random = np.random.default_rng(2)
    excess = [excess_over_multistart(model, random, 6) for _ in range(2)]
    assert -np.inf < max(excess) < 0.01


@pytest.mark.parametrize(
    ("settings", "target"),
    [
        ({"final": "16 g"}, "35.5 g"),
        ({"dry_mass": "10 g", "tare": "5 g", "equilibrium": "10 % db"}, "205 % d.b."),
        ({"initial_moisture": "80 % wb", "tare": "5 g", "equilibrium": "0.1 kg/kg"}, 0.5),
        ({"initial_moisture": "4 dry basis", "tare": "5 g", "final": "16 g"}, f"{205 / 3.05} %wb"),
        ({"equilibrium": "16 g", "initial": "55 g"}, "MR 0.5"),
    ],
)
def test_the_ways_from_a_mass_to_a_ratio(settings, target):
    curve = curve_of(TIMES, 0.016 + 0.039 * FALL, "mass", "kg")
    fit = analyse([curve], "newton", settings, target=target)
    assert fit.measured == pytest.approx(FALL)
    assert fit.target.value == pytest.approx(np.log(2) / 3e-4)


def test_settings_follow_the_basis_of_their_column():
    curve = curve_of(TIMES, 25 + 375 * FALL, "moisture", "%", from_wet_basis=True)
    for model in ("newton", "exponential"):
        fit = analyse([curve], model, {"equilibrium": 20}, target="50 %")
        assert fit.target.value == pytest.approx(np.log(5) / 3e-4)
        assert "wet basis" in " ".join(fit.notes)


@pytest.mark.parametrize(
    ("model", "kind"), [("exponential", "moisture"), ("newton", "moisture"), ("newton", "ratio")]
)
def test_a_window_keeps_the_files_clock(model, kind):
    curve = curve_of(TIMES[6:], FALL[6:], kind, start=TIMES[6])
    fit = analyse([curve], model, {}, target=0.1)
    assert fit.target.value == pytest.approx(np.log(10) / 3e-4)
    if model == "exponential":
        assert fit.parameters["initial"].value == pytest.approx(FALL[6])


def test_a_window_that_opens_before_the_clock_changes_nothing():
    fit = analyse([curve_of(TIMES, 1 + FALL, "mass", start=-1800.0)], "exponential", {})
    assert fit.parameters["initial"].value == pytest.approx(2)


def test_a_level_before_the_record_is_said_to_be_extrapolated():
    fit = analyse([curve_of(TIMES[6:], FALL[6:], start=TIMES[2])], "exponential", {})
    assert fit.parameters["initial"].value == pytest.approx(FALL[2])
    assert "extrapolated" in " ".join(fit.notes)


def test_a_window_on_a_slab_that_had_begun_to_dry():
    odd = np.pi * np.arange(1, 40, 2)[:, None]
    ratio = np.sum(8 / odd**2 * np.exp(-(odd**2) * 4e-10 * TIMES[4:] / 4 / 9e-6), axis=0)
    curve = curve_of(TIMES[4:], ratio, start=TIMES[4])
    settings = {"radius": "3 mm", "delay": "0 s"}
    fit = analyse([curve], "drying-slab", settings, target=f"MR {ratio[5]}")
    assert fit.parameters["diffusivity"].value == pytest.approx(4e-10, rel=1e-5, abs=0)
    assert (fit.target.value, fit.warnings) == (pytest.approx(TIMES[9]), ())


def test_a_given_biot_number():
    case = CASES["drying-slab, resistance"]
    fit = analyse([curve_of(case.x, case.exact)], case.model, case.settings | {"biot": 5})
    for name in ("diffusivity", "surface_coefficient"):
        assert fit.parameters[name].value == pytest.approx(case.truth[name], rel=1e-6, abs=0)


def test_isotherms_are_ranked_too():
    case = CASES["gab"]
    ranking = analyse([curve_of(case.x, case.exact, "isotherm")], "all", {}).ranking
    assert (ranking[0].model, {fit.model for fit in ranking}) == ("gab", set(ISOTHERMS))
