"""Rankings, several runs and Arrhenius's law, on simulated curves."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import constants, stats

from benchmarks.fitting import TIMES, curve_of
from derivations.fitting.remarks import gather
from derivations.fitting.study import THIN_LAYER, analyse


def runs(*temperatures, n=1.0, energy=3e4):
    random, curves = np.random.default_rng(1), []
    for celsius in temperatures:
        rate = 3e-4 * np.exp(energy / constants.R * (1 / 323.15 - 1 / (celsius + 273.15)))
        values = random.normal(np.exp(-((rate * TIMES) ** n)), 0.003)
        curves.append(curve_of(TIMES, values, run=f"{celsius} °C", run_temperature=celsius))
    return curves


def first(curve, count):
    return replace(curve, time=curve.time[:count], values=curve.values[:count])


def test_the_true_law_ranks_first():
    ranking = analyse(runs(50, n=1.3), "all", {}).ranking
    assert (ranking[0].model, {fit.model for fit in ranking}) == ("page", set(THIN_LAYER))
    assert np.all(np.diff([fit.aicc for fit in ranking]) >= 0)


def test_a_law_with_too_few_readings_is_left_out():
    result = analyse([first(runs(50)[0], 6)], "all", {})
    assert {fit.model for fit in result.ranking} == set(THIN_LAYER) - {"two-term", "midilli"}
    assert "midilli is left out" in " ".join(result.notes)


def test_a_best_law_that_is_not_determined():
    """The quick term is over before the second reading."""
    values = 0.7 * np.exp(-2e-4 * TIMES) + 0.3 * np.exp(-TIMES)
    result = analyse([curve_of(TIMES, np.random.default_rng(1).normal(values, 0.002))], "all", {})
    assert result.ranking[0].model == "two-term"
    assert "its k1; the best law that is determined is" in result.warnings[-1]


def test_the_line_agrees_with_linregress():
    study = analyse(runs(40, 40, 55, 70), "newton", {}, arrhenius=True)
    rates = [fit.parameters["k"].value for fit in study.runs]
    line = stats.linregress(-1 / constants.R / (np.array([40, 40, 55, 70]) + 273.15), np.log(rates))
    energy, factor = study.arrhenius.activation_energy, study.arrhenius.factor
    assert (energy.value, energy.stderr) == pytest.approx((line.slope, line.stderr))
    assert (np.log(factor.value), study.arrhenius.r2) == pytest.approx(
        (line.intercept, line.rvalue**2)
    )
    assert study.arrhenius.law(50) == pytest.approx(3e-4, rel=0.01)


@pytest.mark.parametrize("model", ["page", "all"])
def test_pages_rate_and_two_temperatures(model):
    study = analyse(runs(40, 60, n=1.3), model, {}, arrhenius=True)
    line = study.arrhenius
    assert (line.model, line.rate, line.r2) == ("page", "k^(1/n)", None)
    assert line.activation_energy.value == pytest.approx(3e4, rel=0.01)
    own = np.hypot(*(one.stderr / one.value for one in line.rates))
    assert line.activation_energy.stderr == pytest.approx(
        own * constants.R / (1 / 313.15 - 1 / 333.15)
    )
    assert "k^(1/n)" in " ".join(study.notes)


def test_a_line_that_is_straight_by_chance():
    """The runs differ only by their scale of time, so they share every error."""
    (curve,) = runs(50)
    curves = [
        replace(curve, time=TIMES * np.exp(3600 / (t + 273.15) - 11), run_temperature=t)
        for t in (40, 50, 60)
    ]
    assert "by chance" in " ".join(analyse(curves, "newton", {}, arrhenius=True).notes)


def test_a_warning_names_its_run():
    curves = [*runs(40, 50), *runs(60, n=1.5)]
    assert analyse(curves, "newton", {}).warnings[0].startswith("run '60 °C': ")


def test_remarks_that_differ_only_in_numbers_are_said_once():
    remarks = [
        ("a", ["1 at 0.05 kg", "row 3 is odd", "row 9 is odd", "k0 is lost"]),
        ("b", ["1 at 4.9e-05 kg", "k1 is lost"]),
    ]
    assert gather(remarks) == [
        "1 at [0.05, 4.9e-05] kg",
        "run 'a': row 3 is odd",
        "run 'a': row 9 is odd",
        "run 'a': k0 is lost",
        "run 'b': k1 is lost",
    ]
    assert gather([(str(k), [f"at {k} s"]) for k in range(-2, 20)]) == ["at [-2 to 19] s"]


def test_a_temperature_without_a_scale_is_a_guess():
    stated = runs(122, 140)
    bare = [replace(one, run=one.run.removesuffix(" °C")) for one in stated]
    for curves, is_said in ((stated, False), (bare, True)):
        notes = " ".join(analyse(curves, "newton", {}, arrhenius=True).notes)
        assert ("taken to be at 122, 140 °C" in notes) == is_said


def test_a_poor_line_and_a_falling_one():
    curves = [
        replace(one, run_temperature=t)
        for one, t in zip(runs(40, 70, 55), (40, 55, 70), strict=True)
    ]
    assert "poor" in " ".join(analyse(curves, "newton", {}, arrhenius=True).warnings)
    falling = analyse(runs(40, 55, 70, energy=-2e4), "newton", {}, arrhenius=True)
    assert "not positive" in " ".join(falling.warnings)


def test_a_run_that_fails_is_named_and_the_others_stand():
    cool, middle, warm = runs(40, 55, 70)
    study = analyse([cool, first(middle, 2), warm], "newton", {}, arrhenius=True)
    assert study.arrhenius.runs == tuple(fit.run for fit in study.runs) == ("40 °C", "70 °C")
    assert "'55 °C' could not be fitted" in study.warnings[0]
    with pytest.raises(ValueError, match="4 times or more"):
        analyse([first(cool, 2), first(warm, 2)], "newton", {})


@pytest.mark.parametrize(("temperatures", "model"), [((40, 40), "page"), ((40, 50), "two-term")])
def test_arrhenius_needs_one_rate_and_two_temperatures(temperatures, model):
    with pytest.raises(ValueError, match="--arrhenius needs"):
        analyse(runs(*temperatures), model, {}, arrhenius=True)
