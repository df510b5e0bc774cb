"""Nothing impossible passes in silence, and sound records are left in peace. All are simulated."""

import json
from dataclasses import asdict

import numpy as np
import pytest

from benchmarks.fitting import BALL, FLESH, FORMULAS, TIMES, curve_of, false_alarms
from derivations import bodies
from derivations.fitting.study import analyse

FALL, SHARE = np.exp(-3e-4 * TIMES), TIMES / TIMES[-1]
SLAB = {"radius": "3 mm"}
ACTIVITY = np.linspace(0.1, 0.85, 9)


def noisy(values, kind="ratio", unit="", x=TIMES, noise=0.002):
    return curve_of(x, np.random.default_rng(1).normal(values, noise), kind, unit)


def late(masses):
    return curve_of(TIMES[4:], masses[4:], "mass", "kg", start=TIMES[4])


def plate(position=0, delay=0):
    fo = 2e-4 * np.maximum(0.4 * TIMES - delay, 0)
    values = 20 + 60 * bodies.temperature(position, fo, bi=2, shape="slab")
    return noisy(values, "temperature", "degC", 0.4 * TIMES, 0.1)


def sorption(values):
    return noisy(values, "isotherm", x=ACTIVITY, noise=1e-4)


@pytest.mark.parametrize(
    ("curve", "model", "settings", "words"),
    [
        (noisy(FALL), "drying-slab", SLAB, "final is negative"),
        (noisy(2 * FALL**0.2 - 0.9, "mass"), "exponential", {}, "final is negative"),
        (noisy(2 * FALL**0.2 + 1, "mass"), "exponential", {"dry_mass": 1.5}, "final is below"),
        (noisy(1.3 * FALL**0.4 - 0.3), "logarithmic", {}, "final moisture ratio"),
        (noisy(1 + FALL, "mass"), "newton", {"final": 1.3}, "check final"),
        (noisy(1 + FALL, "mass"), "newton", {}, "dry_mass"),
        (noisy(1 + FALL, "mass"), "page", {"final": 3}, "rate of drying is negative"),
        (late(1 + FALL), "exponential", {"initial_moisture": "50 % wb"}, "give dry_mass"),
        (noisy(FALL, "moisture", x=TIMES + 250), "page", {}, "if it began at 0"),
        (noisy(FALL, "mass", x=TIMES + 3e4), "exponential", {}, "began with --from"),
        (noisy(100 / (1 + 4 * FALL), "other", "%"), "newton", {}, "dry matter"),
        (late(1 + FALL), "drying-slab", SLAB, "--set delay="),
        (noisy(2 - FALL), "page", {}, "rate of drying is negative"),
        (noisy(FALL**3 + 0.1 * SHARE), "midilli", {}, "rate of drying is negative"),
        (noisy(5 - np.exp(SHARE), "mass"), "exponential", {}, "negative k"),
        (noisy(0.6 * FALL), "newton", {}, "begins at 1"),
        (noisy(FALL - FALL**12, "other"), "exponential", {}, "--from"),
        (noisy(FALL + 0.04 * (TIMES == TIMES[9])), "page", {}, "3750 s lies far"),
        (noisy(np.exp(-3 * SHARE[::3] ** 1.4), x=TIMES[::3]), "newton", {}, "pattern"),
        (plate(position=1), "slab", BALL | FLESH, "--set position"),
        (plate(position=0.6, delay=300), "slab", BALL | FLESH, "--set position"),
        (plate(delay=-1500), "slab", BALL | FLESH, "before the record"),
        (plate(), "slab", BALL | FLESH | {"ambient": "90 degC"}, "but ambient is 90"),
        (plate(), "slab", BALL | FLESH | {"ambient": "40 degC"}, "ambient of 40"),
        (plate(), "diffusivity-slab", BALL | {"ambient": "5 degC"}, "ambient of 5"),
        (sorption(FORMULAS["gab"](ACTIVITY, 0.05, 10, 1.08)), "gab", {}, "k·a_w"),
        (sorption(FORMULAS["gab"](ACTIVITY, 0.05, -40, 0.8)), "gab", {}, "negative"),
        (sorption(FORMULAS["bet"](ACTIVITY, 0.05, 10)), "bet", {}, "BET holds up to"),
        (sorption(1 - ACTIVITY), "oswin", {}, "does not rise"),
    ],
)
def test_it_warns(curve, model, settings, words):
    assert words in " ".join(analyse([curve], model, settings).warnings)


@pytest.mark.parametrize(
    ("curve", "model", "settings", "words"),
    [
        (noisy(FALL), "pgae", {}, "did you mean page"),
        (noisy(FALL), "page", SLAB, "not 'radius'"),
        (noisy(FALL), "drying-slab", SLAB | {"delay": "1 d"}, "delay must leave"),
        (noisy(FALL), "gab", {}, "--activity"),
        (noisy(FALL), "page", {"tare": "1 g"}, "goes with a mass"),
        (noisy(FALL, "mass", "kg"), "page", {"equilibrium": "5 % db"}, "need dry_mass"),
        (noisy(FALL, "mass", "kg"), "page", {"dry_mass": "2 kg"}, "below the readings"),
        (noisy(FALL, "mass", "kg"), "page", {"initial_moisture": 85}, "85 % wb"),
        (noisy(FALL, "mass"), "page", {"dry_mass": "2 g"}, "--value-unit"),
        (noisy(0 * FALL + 1, "mass", noise=0), "page", {}, "no moisture ratio"),
        (noisy(FALL[:4], x=TIMES[:4]), "midilli", {}, "needs 5 readings"),
        (plate(), "slab", BALL | FLESH | {"position": "3 cm"}, "from 0 to the radius"),
        (plate(), "diffusivity-slab", BALL | {"position": "25 mm"}, "inside"),
        (noisy(SHARE, "isotherm", x=SHARE), "oswin", {}, "activity of 1"),
    ],
)
def test_it_refuses(curve, model, settings, words):
    with pytest.raises(ValueError, match=words):
        analyse([curve], model, settings)


@pytest.mark.parametrize(
    ("target", "words"), [(0.01, "beyond the record"), (0, "never reaches"), (2, "never reaches")]
)
def test_a_target_out_of_reach(target, words):
    fit = analyse([noisy(FALL)], "newton", {}, target=target)
    assert words in " ".join(fit.warnings)
    assert (fit.target is None) == (words == "never reaches")


def test_white_noise_seldom_raises_an_alarm():
    assert max(false_alarms("newton", 10, 50).values()) <= 0.02


def test_an_uptake_gets_a_note_and_no_warning():
    fit = analyse([noisy(2 - FALL, "mass")], "newton", {"final": 2})
    assert fit.parameters["k"].value == pytest.approx(3e-4, rel=0.01)
    assert (fit.warnings, "uptake" in " ".join(fit.notes)) == ((), True)


def test_a_ratio_may_begin_as_far_from_one_as_it_scatters():
    values = FALL + 0.15 * (-1) ** np.arange(FALL.size)
    assert "begins at 1" not in " ".join(analyse([curve_of(TIMES, values)], "newton", {}).warnings)


def test_a_search_that_stops_at_a_bound_makes_no_outlier():
    """An exponential is drying with a Biot number of 0."""
    fit = analyse([noisy(1 + FALL, "mass")], "drying-slab", SLAB, surface_resistance=True)
    assert not fit.parameters["biot"].determined
    assert "outlier" not in " ".join(fit.warnings)


@pytest.mark.parametrize("values", [1 + 0 * SHARE, 1.0 * (SHARE == 0), np.cos(977 * SHARE**2)])
def test_senseless_readings_give_warnings_and_finite_numbers(values):
    result = analyse([curve_of(TIMES, values, time_unit="min")], "all", {}, target=0.5)
    for fit in result.ranking:
        numbers = [*fit.parameters.values(), *fit.in_file_units.values()]
        json.dumps([fit.r2, fit.aicc, *map(asdict, numbers)], allow_nan=False)
        assert fit.warnings
