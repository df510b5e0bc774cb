"""Whole files through the command: invented ones with known laws, and real ones."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy import optimize

from drybook.cli import main

TRIALS = Path(__file__).parent / "trials"
EXPECTED = json.loads((TRIALS / "expected.json").read_text(encoding="utf-8"))
MEASUREMENTS = Path(__file__).parents[4] / "shared" / "measurements"
needs_measurements = pytest.mark.skipif(not MEASUREMENTS.is_dir(), reason="no laboratory files")
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
from drybook.cli import main
sys.exit(main(sys.argv[1:]))
"""


def run_capped(arguments):
    if sys.platform != "linux":
        pytest.skip("only Linux caps a process's memory")
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *arguments],
        capture_output=True,
        text=True,
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        timeout=120,
    )
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("trial", EXPECTED, ids=[trial["file"] for trial in EXPECTED])
def test_a_trial(trial, capsys):
    path = str(TRIALS / trial["file"])
    arguments = ["fit", path, *trial["args"], "--json"]
    if trial["file"] == "far-cell.ods":
        status, out, err = run_capped(arguments)
    else:
        status, out, err = main(arguments), *capsys.readouterr()
    assert status in ((0,) if "values" in trial else (0, 2)), err
    if "says" in trial:
        assert trial["says"] in err.replace(path, "")  # "damaged" is also in the file's name
    for keys, truth in trial.get("values", {}).items():
        found = json.loads(out)
        for key in keys.split("."):
            found = found[int(key) if key.isdigit() else key]
        assert found == pytest.approx(truth, rel=0.03, abs=0)


def fit_real(capsys, name, *options):
    assert main(["fit", str(MEASUREMENTS / name), *options, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@needs_measurements
def test_the_apple_gives_its_owners_results(capsys):
    owners = {
        "newton": ({"k": "0.01582"}, "0.01888"),
        "page": ({"k": "0.01317", "n": "1.0424"}, "0.01765"),
        "henderson-pabis": ({"a": "1.0041", "k": "0.01589"}, "0.01883"),
    }
    ranking = fit_real(capsys, "apple.csv", "--model", "all", "--value", "5")["ranking"]
    fits = {fit["model"]: fit for fit in ranking}
    for law, (constants, rmse) in owners.items():
        per_minute = fits[law]["parameters"] | fits[law]["in_file_units"]
        assert f"{fits[law]['rmse']:.5f}" == rmse
        for name, printed in constants.items():
            assert f"{per_minute[name]['value']:.{len(printed) - 2}f}" == printed


@needs_measurements
def test_all_runs_of_beetroot_in_one_call(capsys):
    def law(minutes, initial, final, k):
        return final + (initial - final) * np.exp(-k * minutes)

    options = ("--model", "exponential", "--time", "Vreme", "--value", "Masa")
    runs = fit_real(capsys, "beetroot.xlsx", *options)["runs"]
    assert len({run["name"] for run in runs}) == 8
    sheet = openpyxl.load_workbook(MEASUREMENTS / "beetroot.xlsx", data_only=True)["Sheet1"]
    header, *rows = sheet.iter_rows(min_row=5, values_only=True)
    times, masses = (
        [k for k, text in enumerate(header) if str(text).startswith(word)]
        for word in ("Vreme", "Masa")
    )
    for run, time, mass in zip(runs, times, masses, strict=True):
        pairs = [(row[time], row[mass]) for row in rows]
        minutes, grams = np.array(
            [pair for pair in pairs if all(isinstance(x, int | float) for x in pair)]
        ).T
        expected = optimize.curve_fit(law, minutes, grams, (grams[0], grams[-1], 0.01))[0]
        assert run["points"] == minutes.size
        assert run["in_file_units"]["k"]["value"] == pytest.approx(expected[2], rel=1e-3)
