"""`drybook homework`, from the roster to the folder."""

import csv
import re
import shlex
import unicodedata
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from drybook.cli import main

SAMPLE = Path(__file__).with_name("problems-format-1.toml")
SEED = "quince harvest"
NAMES = [
    "Олена Коваль", "O'Neil", "Lee, Ann", "../x", "..\\x", "CON", "nul.txt", "<b>", "=1+1", "007",
    "all", "...", "я" * 300, "я" * 300 + "!", 'a"b', "&amp;", "한" * 90,
]  # fmt: skip


@pytest.fixture
def homework(tmp_path, capsys, monkeypatch):
    """Runs the command on one quick problem, and gives its status and what it told."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("drybook.classroom.homework.choice.all_problems", list)
    Path("own.toml").write_text("[[problem]]".join(SAMPLE.read_text().split("[[problem]]")[:2]))

    def run(names, *options, seed=SEED, out="out"):
        with Path("roster.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("student", "group"), *((one, "") for one in names)])
        fixed = ["--roster", "roster.csv", "--seed", seed, "--problems", "own.toml", "--out", out]
        return main(["homework", *fixed, *options]), capsys.readouterr().err

    return run


def contents(folder):
    paths = (one for one in Path(folder).rglob("*") if one.is_file())
    return {one.relative_to(folder).as_posix(): one.read_bytes() for one in paths}


def table(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def pages(folder):
    paths = (one for one in Path(folder).iterdir() if one.name != "all.html")
    soups = [BeautifulSoup(one.read_bytes(), "html.parser") for one in paths]
    return {one.bdi.text: one for one in soups}


def test_names_stay_text_and_get_safe_files_of_their_own(homework):
    assert homework(NAMES) == (0, "")
    assert sorted(pages("out/sheets")) == sorted(pages("out/solutions")) == sorted(NAMES)
    escaped = [name.replace("=", "'=") for name in NAMES]
    assert [row["student"] for row in table("out/key.csv")] == escaped
    assert [list(row.values()) for row in table("out/answers.csv")] == [
        [name, "sample-heater", ""] for name in escaped
    ]
    files = [one.name for one in Path("out/sheets").iterdir()]
    assert len({unicodedata.normalize("NFD", one).casefold() for one in files}) == len(NAMES) + 1
    for name in files:
        assert re.fullmatch(r"(?!(con|nul)\.)\w[\w-]*\.html", name, re.I)
        assert len(unicodedata.normalize("NFD", name).encode()) < 255
    assert {one.name for one in Path().iterdir()} == {"out", "own.toml", "roster.csv"}


def test_namesakes_are_numbered_with_a_warning(homework):
    status, told = homework(["Zoë Li", "", "ZOË  LI", "Zoe\u0308 Li", "Ann", "Ann", "Ann (2)"])
    names = ["Zoë Li", "ZOË LI (2)", "Zoe\u0308 Li (3)", "Ann", "Ann (3)", "Ann (2)"]
    assert [row["student"] for row in table("out/key.csv")] == names
    assert (status, re.findall(r"row (\d) repeats", told)) == (0, ["4", "5", "7"])


def test_the_key_solves_the_sheet_and_the_sheet_gives_nothing_away(homework):
    homework("abcdef")
    sheets, solutions, key = pages("out/sheets"), pages("out/solutions"), table("out/key.csv")
    assert len({row["answer"] for row in key}) == 6
    for row in key:
        sheet = sheets[row["student"]]
        question = sheet.section.p.text.replace("−", "-")
        t0, flow, c, t1 = map(float, re.findall(r"(-?[\d.]+)\s+[°k]", question))
        assert float(row["answer"]) == pytest.approx(flow / 3600 * c * (t1 - t0), 1e-5)
        assert sheet.select_one(".reply").text.split() == (
            ["Answer", "in", "kW,", "to", "within", "2", "%", "of", "its", "value:"]
        )
        for secret in (row["answer"], row["tolerance"], SEED, "warms"):
            assert secret not in str(sheet)
        assert not re.search(r"<script|<link|src=|href=|url\(|@import", str(sheet))
        assert row["answer"] in solutions[row["student"]].text
    together = BeautifulSoup(Path("out/sheets/all.html").read_bytes(), "html.parser")
    assert together("article") == [sheets[name].article for name in "abcdef"]


def test_a_sheet_depends_on_the_seed_and_its_own_student_alone(homework):
    homework("abc", out="first")
    homework("abc", out="again")
    homework("xcb", out="changed")
    homework("abc", out="reseeded", seed="other")
    first, changed, reseeded = map(contents, ("first", "changed", "reseeded"))
    assert first == contents("again")
    theirs = [name for name in first if re.search(r"/[bc]-", name)]
    assert len(theirs) == 4
    for name in [*theirs, "moodle.xml"]:
        assert changed[name] == first[name] != reseeded[name]


def test_a_second_call_is_harmless_and_a_late_student_is_added(homework):
    homework("ab")
    before = contents("out")
    assert (homework("ab"), contents("out")) == ((0, ""), before)
    assert homework("abc") == homework("abc", out="fresh") == (0, "")
    assert contents("out") == contents("fresh")


def test_answers_that_were_filled_in_are_kept(homework):
    homework("ab")
    Path("out/answers.csv").write_text("typed")
    status, told = homework("abc")
    assert (status, len(table("out/key.csv"))) == (0, 3)
    assert Path("out/answers.csv").read_text() == "typed"
    assert "add rows" in told


@pytest.mark.parametrize(
    ("names", "seed", "edited", "message"),
    [
        ("ab", "other", None, "another seed"),
        ("a", SEED, None, "not in this roster"),
        ("aB", SEED, None, "would change"),
        ("abc", SEED, "key.csv", "has been edited"),
        ("ab", SEED, "sheets/all.html", "has been edited"),
        ("abc", SEED, ".drybook-homework.json", "damaged"),
    ],
)
def test_nothing_is_overwritten(homework, names, seed, edited, message):
    homework("ab")
    if edited:
        Path("out", edited).write_text("mine")
    before = contents("out")
    status, told = homework(names, seed=seed)
    assert (status, contents("out")) == (2, before)
    assert message in told


@pytest.mark.parametrize("name", ["key.csv", "answers.csv", "solutions"])
def test_a_file_of_someone_else_stops_everything(homework, name):
    Path("out").mkdir()
    Path("out", name).write_text("mine")
    assert homework("ab")[0] == 2
    assert [one.name for one in Path("out").iterdir()] == [name]
    assert contents("out") == {name: b"mine"}


@pytest.mark.parametrize(
    ("names", "options", "message"),
    [
        ([""], [], "names no student"),
        (["```"], [], "names no student"),
        (["Zo\ufffd"], [], "row 2 has an unreadable letter"),
        (["#N/A"], [], "row 2 has a formula"),
        ("a", ["--seed", " "], "--seed TEXT"),
        ("a", ["--count", "0"], "1 or more"),
        ("a", ["--chapter", "walnuts"], "did you mean walnut?"),
        ("a", ["--chapter", "air,curve"], "repeat --chapter"),
        ("a", ["--chapter", "7"], "6 dryer, 8 balances"),
        ("a", ["--problem", "sample-heatr"], "did you mean sample-heater?"),
        ("a", ["--problems", "own.toml"], "already has a problem sample-heater"),
        ("a", ["--list"], "takes only"),
        ("a", ["--template"], "takes nothing else"),
    ],
)
def test_bad_input_writes_nothing(homework, names, options, message):
    status, told = homework(names, *options)
    assert (status, told.count("\n"), Path("out").exists()) == (2, 1, False)
    assert message in told


def test_bad_latex_names_its_problem(homework):
    Path("own.toml").write_text(Path("own.toml").read_text().replace(r"\times", r"\tims"))
    status, told = homework("a")
    assert (status, Path("out").exists()) == (2, False)
    assert re.search(r"problem sample-heater: .*\\tims is not a known command", told)


def test_a_problem_with_few_variants_is_warned_of(homework):
    text = re.sub(r"range = \[(\S+),.*?step = [\d.]+", r"value = \1", Path("own.toml").read_text())
    Path("own.toml").write_text(text)
    assert "has only 2 different questions" in homework("a")[1]


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        ('"2 %"', "0.002", 0, "allows ±0.002"),
        ('"2 %"', "900", 0, "allows ±900"),
        ("3600 * flow", "flow", 0, "gave no wrong answer"),
        ("@flow of", "@flow kg/h of", 0, "shows a unit twice"),
        ("to @t1?", "to @t1 °C?", 0, "shows a unit twice"),
        ('"degC"', '"C"', 0, 'write "degC"'),
        ('"2 %"', "2%", 2, "needs quotes"),
        ('"kW"', "kW", 2, "needs quotes"),
        ("step = 0.5", "step = 0,5", 2, "decimals take a point"),
        ("[4, 7]", "[4,5, 7]", 2, "decimals take a point"),
        ("rise >= 30", "flow > 900", 2, "formulas work in SI"),
        ("t1 - t0", "rise = t1 - t0", 2, "after the ="),
        ("t1 - t0", "(t1 - t0", 2, "brackets do not match"),
        ("t1 - t0", "t1 − t0", 2, "in place of −"),
        ("t1 - t0", "ln(t1)", 2, "write log"),
    ],
)
def test_a_beginners_mistake_is_explained(homework, capsys, old, new, status, message):
    main(["homework", "--template"])
    Path("own.toml").write_text(capsys.readouterr().out.replace(old, new), "utf-8")
    found, told = homework("a")
    assert (found, message in told) == (status, True), told


def test_reciprocal_and_micro_units_are_printed_as_in_a_book(homework):
    Path("own.toml").write_text(
        '[[problem]]\nname = "a"\ntitle = "A"\nquestion = "@d grows by @b."\n'
        'solution = "$@answer$"\ngiven.d = { range = [1, 50], step = 1, unit = "um" }\n'
        'given.b = { value = 2, unit = "1/K" }\n'
        'answer = { formula = "d * b", unit = "um/K", tolerance = "1 %" }'
    )
    assert homework("a") == (0, "")
    words = pages("out/sheets")["a"].section.text.split()
    assert {"µm", "K⁻¹.", "µm/K,"} <= set(words)
    assert table("out/key.csv")[0]["unit"] == "um/K"


def test_the_marking_command_that_is_shown_runs_as_it_stands(homework, capsys):
    homework("a")
    options = ["--roster", "roster.csv", "--seed", SEED, "--problems", "own.toml"]
    main(["homework", *options, "--out", "week 4"])
    assert main(shlex.split(capsys.readouterr().out.split("then: drybook ")[1])) == 0


def test_a_namesake_in_another_case_is_not_silently_scored_0(homework, capsys):
    homework(["Ann Lee", "ANN LEE"])
    Path("typed.csv").write_text("student,1\nAnn Lee,5\n")
    main(["mark", "typed.csv", "--key", "out/key.csv", "--csv", "marks.csv"])
    second = table("marks.csv")[1]
    assert second["status"] == second["sample-heater"] == "to check"
    assert main(["mark", "typed.csv", "--key", "out/key.csv", "--csv", "marks.xlsx"]) == 2
    assert "end the name in .csv" in capsys.readouterr().err


def test_the_template_is_a_problem_file(homework, capsys):
    assert main(["homework", "--template"]) == 0
    Path("own.toml").write_text(capsys.readouterr().out, "utf-8")
    assert main(["homework", "--list", "--problems", "own.toml"]) == 0
    assert "my-air-heater" in capsys.readouterr().out
    assert homework("a") == (0, "")


def test_the_manuals_problem_is_a_problem_file(homework):
    manual = (Path(__file__).parents[3] / "docs" / "problems.md").read_text("utf-8")
    Path("own.toml").write_text(manual.split("```toml")[1].split("```")[0], "utf-8")
    assert homework("a") == (0, "")
