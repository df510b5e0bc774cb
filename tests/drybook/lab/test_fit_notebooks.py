"""Small files as notebooks have them, each simulated from a known curve."""

import datetime
from pathlib import Path

import numpy as np
import pytest

from drybook import lab
from drybook.lab.fit_text import as_text

ROWS = np.arange(16)
FALL = np.exp(-0.24 * ROWS)
GRAMS = 21 + 61 * FALL + np.random.default_rng(2).normal(0, 0.02, 16)
HOURS = [9 * k for k in range(16)]
SIMULATED = Path(__file__).parents[3] / "derivations/walnut/simulated"
SAMPLE = {"dry_mass": "9.70 g", "equilibrium": "0.067 db"}


@pytest.fixture
def fit(tmp_path):
    def fitted(header, *columns, model="exponential", **options):
        lines = [header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))]
        (path := tmp_path / "run.csv").write_text("\n".join(lines), encoding="utf-8")
        return lab.fit(path, model=model, **options)

    return fitted


def dated(hours):
    return f"{datetime.datetime(2025, 1, 29, 8) + datetime.timedelta(hours=hours):%d-%b-%y,%Hh%M}"


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("Aika (tuntia),Paino (g)", HOURS),
        ("Idő (perc),Tömeg (g)", [60 * one for one in HOURS]),
        ("Hours of drying,Grams of sample", HOURS),
        ("Duration,Mass (g)", [f"{one // 24}.{one % 24:02}:00:00" for one in HOURS]),
        ("Date,Heure,Masse (g)", list(map(dated, HOURS))),
    ],
)
def test_times_and_units(fit, header, times):
    found = fit(header, times, GRAMS)
    assert found.parameters["k"].value == pytest.approx(0.24 / 9 / 3600, rel=0.005)
    assert found.parameters["initial"].value == pytest.approx(0.082, rel=0.005)
    assert not found.warnings


@pytest.mark.parametrize("header", ["Feuchte (% FM)", "Water content, wet basis"])
def test_wet_basis(fit, header):
    found = fit(f"t (h),{header}", ROWS, 100 * 4 * FALL / (1 + 4 * FALL))
    assert found.parameters["initial"].value == pytest.approx(400)


@pytest.mark.parametrize("equilibrium", ["0.2 db", "20 db", "20 % db", "20"])
def test_a_moisture_without_a_per_cent_sign(fit, equilibrium):
    found = fit("t (s),MC (% db)", ROWS, 20 + 380 * FALL, model="newton", equilibrium=equilibrium)
    assert found.parameters["k"].value == pytest.approx(0.24)


@pytest.mark.parametrize(
    ("added", "is_pattern"),
    [(1.5 * np.sin(1.1 * ROWS), True), (3 * (ROWS > 8), True), (2 * (ROWS == 8), False)],
)
def test_a_wave_or_a_step_is_a_pattern_and_one_slip_is_not(fit, added, is_pattern):
    assert ("pattern" in str(fit("t (h),m (g)", ROWS, GRAMS + added).warnings)) == is_pattern


def test_a_law_that_misses_the_start_leaves_a_pattern():
    assert "pattern" in str(lab.fit(SIMULATED / "slice.csv", model="exponential").warnings)
    slab = lab.fit(SIMULATED / "run60.csv", model="drying-slab", radius="2 mm", **SAMPLE)
    assert "pattern" in str(slab.warnings)


def test_a_spare_term_leaves_the_main_rate_determined():
    found = lab.fit(SIMULATED / "run60.csv", model="two-term", start="20 min", **SAMPLE).parameters
    assert found["k0"].determined
    assert not found["k1"].determined


def test_masses_are_printed_in_the_files_unit(fit):
    lines = as_text(fit("t (h),m (g)", ROWS, GRAMS), "run.csv").splitlines()
    final = {one.split()[-1]: float(one.split()[1]) for one in lines if "final" in one}
    assert final == pytest.approx({"kg": 0.021, "g": 21}, rel=0.005)
    ratio = fit("t (h),m (g)", ROWS, 21 + 61 * FALL, model="newton", final="21 g")
    assert "1 at a reading of 82 and 0 at 21 g" in str(ratio.notes)


def test_only_replicates_that_agree_are_pooled_in_peace(fit):
    activity, options = np.tile(np.linspace(0.1, 0.8, 8), 3), {"model": "oswin", "activity": "aw"}
    moisture = 12 * (activity / (1 - activity)) ** 0.4
    close = np.random.default_rng(2).normal(moisture, 0.1)
    for found in (
        fit("aw,EMC (% db)", activity, close, **options),
        fit("Rep,aw,EMC (% db)", np.repeat([1, 2, 3], 8), activity, close, **options),
    ):
        assert found.parameters["a"].value == pytest.approx(12, rel=0.01)
        assert not found.warnings
        assert "replicates" in str(found.notes)
    apart = fit("aw,EMC (% db)", activity, moisture * np.repeat([0.8, 1, 1.2], 8), **options)
    assert "--by" in str(apart.warnings)
