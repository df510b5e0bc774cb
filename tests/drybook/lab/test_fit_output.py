"""What `drybook fit` prints, writes and draws, on simulated runs."""

import csv
import inspect
import json
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from drybook import lab
from drybook.cli import _parser, main
from drybook.lab.fit_layout import with_error
from figures.lab import fit_plot

TRIALS = Path(__file__).parent / "trials"
MINUTES = np.arange(0, 200, 10)
ENERGY = 30e3


def per_minute(celsius):
    return 0.02 * np.exp(-ENERGY / 8.314462618 * (1 / (celsius + 273.15) - 1 / 323.15))


def save(folder, names=("40 °C", "50 °C", "60 °C"), header="MR"):
    """Newton's law at 40, 50, 60 °C and so on, one run below another."""
    random = np.random.default_rng(3)
    rows = [
        (name, t, np.exp(-per_minute(40 + 10 * k) * t) + random.normal(0, 0.002))
        for k, name in enumerate(names)
        for t in MINUTES
    ]
    with (folder / "runs.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("Air", "Time (min)", header), *rows])
    return folder / "runs.csv"


def command(capsys, path, options, *more):
    status = main(["fit", str(path), *options.split(), *map(str, more)])
    return status, *capsys.readouterr()


def read_table(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_python_has_every_option_of_the_command():
    options = vars(_parser().parse_args(["fit", "run.csv", "--model", "page"]))
    arguments = inspect.signature(lab.fit).parameters
    assert options.keys() - {"command", "file", "set", "json"} == arguments.keys() - {
        "path",
        "settings",
    }


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--model newton --activity 2", "--activity is for an isotherm"),
        ("--model gab", "needs --activity"),
        ("--model gab --activity 2 --from 10", "--from does not apply"),
        ("--model all --activity 2 --arrhenius", "--arrhenius does not apply"),
        ("--model newton --interval 15s --time 2", "not both"),
        ("--model page --surface-resistance", "is for drying-slab"),
        ("--model newton --arrhenius", "one run was read"),
        ("--model newton --value MR --value MR", "twice"),
        ("--model newton --set target=0.5", "the option --target"),
    ],
)
def test_options_that_make_no_sense_together(tmp_path, capsys, options, cause):
    status, out, err = command(capsys, save(tmp_path, ["a"]), options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_no_output_replaces_the_input(tmp_path):
    path = save(tmp_path, ["a"])
    before = path.read_bytes()
    with pytest.raises(ValueError, match="is the input"):
        lab.fit(path, model="newton", csv=path)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("names", "options", "key"),
    [
        ("a", "--model newton", "parameters"),
        ("a", "--model all", "ranking"),
        ("a", "--model newton --by Air", "runs"),
        ("ab", "--model newton --by Air", "runs"),
    ],
)
def test_every_result_begins_with_what_was_read(tmp_path, capsys, names, options, key):
    path = save(tmp_path, names)
    record = json.loads(command(capsys, path, options, "--json")[1])
    assert next(iter(record)) == "read"
    assert {key, "notes", "warnings"} <= record.keys()
    read = record["read"][0] if key == "runs" else record["read"]
    assert read["columns"]["time"] == {"number": 2, "header": "Time (min)", "unit": "min"}
    assert read["rows"] == [[2, 21]]
    opening = command(capsys, path, options)[1].split("\n\n")[0]
    for part in ("Read runs.csv", "column 2 'Time (min)', read as min", "column 3 'MR'", "2 to 21"):
        assert part in opening


def test_the_text_has_a_papers_table(tmp_path, capsys):
    out = command(capsys, save(tmp_path), "--model newton --by Air --arrhenius --target 0.5")[1]
    lines = [line.split() for line in out.splitlines()]
    for words, truth in [
        (("50", "k", "1/min"), 0.02),
        (("50", "target", "min"), np.log(2) / 0.02),
        (("activation", "kJ/mol"), ENERGY / 1000),
    ]:
        (line,) = (line for line in lines if set(words) <= set(line))
        value, _, error, low, _, high = line[-7:-1]
        assert float(value) == pytest.approx(truth, rel=0.01)
        assert float(low) < float(value) - float(error) < float(value) + float(error) < float(high)
    assert ["run", "R²", "RMSE", "AICc"] in lines


def test_what_all_runs_share_is_said_once(tmp_path, capsys):
    path = save(tmp_path)
    path.write_bytes(path.read_bytes().replace(b" (min)", b""))
    assert command(capsys, path, "--model newton --by Air")[2].count("--time-unit") == 1


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (0.0158234, 0.000412, "0.01582 ± 0.00041"),
        (1803.4, 123, "1800 ± 120"),
        (-0.0004, 0.013, "0.000 ± 0.013"),
        (4.0123e-10, 2.34e-12, "(4.012 ± 0.023)e-10"),
        (0.223143551, 3e-15, "0.2231436 ± 3.0e-15"),
        (0.0, 0.5, "0.00 ± 0.50"),
        (2.5, None, "2.5"),
    ],
)
def test_a_value_is_rounded_to_its_error(value, error, text):
    assert with_error(value, error) == text


def test_the_csv_has_a_row_for_each_run_and_law(tmp_path):
    lab.fit(save(tmp_path, ["=1+1", "сушка, 2"]), model="all", by="Air", csv=tmp_path / "t.csv")
    rows = read_table(tmp_path / "t.csv")
    assert [row["run"] for row in rows] == ["'=1+1"] * 6 + ["сушка, 2"] * 6
    assert [float(rows[k]["delta_aicc"]) for k in (0, 6)] == [0, 0]
    newton = [row for row in rows if row["law"] == "newton"]
    assert [float(row["k (1/min)"]) for row in newton] == pytest.approx(
        per_minute(np.array([40, 50])), rel=0.01
    )
    assert {row["n"] for row in newton} == {""}
    assert float(newton[0]["aicc"]) < 0  # a negative number stays a number


def test_a_list_of_values_gives_runs():
    study = lab.fit(TRIALS / "celsius-sign.csv", model="newton", value=[3, "60℃"])
    assert [fit.source.columns["value"].number for fit in study.runs] == [3, 4]


def test_a_repeated_by_gives_a_run_for_each_pair(tmp_path, capsys):
    rows = [f"{air},{tray},{t},{0.8**t}" for air in (40, 50) for tray in "ab" for t in range(6)]
    (tmp_path / "r.csv").write_text("\n".join(["Air,Tray,t (h),MR", *rows]))
    out = command(capsys, tmp_path / "r.csv", "--model newton --by Air --by 2 --json")[1]
    assert [run["name"] for run in json.loads(out)["runs"]] == ["40, a", "40, b", "50, a", "50, b"]


def test_the_plot_has_a_smooth_law_the_target_and_residuals(tmp_path):
    above, below = fit_plot(lab.fit(save(tmp_path, "a"), model="newton", target=0.02)).axes
    readings, law, *_, mark = (line.get_xydata() for line in above.lines)
    reached = np.log(50) / per_minute(40)
    assert below.get_xlabel() == "time, min"
    assert readings[:, 0] == pytest.approx(MINUTES)
    assert np.diff(law[:, 0]).max() < 1
    assert law[:, 1] == pytest.approx(np.exp(-per_minute(40) * law[:, 0]), abs=0.003)
    assert [*mark[0], law[-1, 0]] == pytest.approx([reached, 0.02, reached], rel=0.01)
    assert below.lines[-1].get_ydata() == pytest.approx(
        readings[:, 1] - np.interp(MINUTES, *law.T), abs=1e-4
    )


@pytest.mark.parametrize(("count", "pairs"), [(3, 1), (7, 7)])
def test_every_run_and_the_arrhenius_line_have_residuals(tmp_path, count, pairs):
    path = save(tmp_path, [f"{40 + 10 * k} °C" for k in range(count)])
    *runs, line, last = fit_plot(lab.fit(path, model="newton", by="Air", arrhenius=True)).axes
    assert [axes.get_ylabel() for axes in (*runs[1::2], last)] == ["residual"] * (pairs + 1)
    (x0, y0), (x1, y1) = line.lines[0].get_xydata()
    assert (y0 - y1) / (x1 - x0) * 8314.46 == pytest.approx(ENERGY, rel=0.02)


def test_awkward_names_stay_text(tmp_path, capsys):
    path = save(tmp_path, ["_first", r"$\bad{$ -->", "試料\x1b[2J\U0010fffd"], "MR\x01 <&$x^$")
    options = "--model exponential --value 3 --by Air --plot"
    status, out, err = command(capsys, path, options, tmp_path / "f.svg")
    assert status == 0
    assert all(line.isprintable() for line in (out + err).splitlines())
    ElementTree.parse(tmp_path / "f.svg")
    svg = (tmp_path / "f.svg").read_text(encoding="utf-8")
    assert "_first" in svg
    assert r"$\bad{$" in svg


def test_a_letter_that_no_font_has_is_not_drawn_as_a_box(tmp_path):
    path = save(tmp_path, ["ﷺ 𓀀", "試料"])
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        lab.fit(path, model="newton", by="Air", plot=tmp_path / "f.pdf")
    assert (tmp_path / "f.pdf").read_bytes().startswith(b"%PDF")
