"""`drybook mark`, from the files to the marks."""

import csv
import datetime
import json
from pathlib import Path

import openpyxl
import pytest

from drybook.cli import main

FROZEN = Path(__file__).parent / "samples" / "key-format-1.csv"
KEY = """student,problem,answer,unit,tolerance
Zoë O'Neil,time,2.5,h,0.02
Zoë O'Neil,share,12.5,%,0.1
Bo,time,4,h,0.02
Bo,mass,1234,kg,1
"""
LONG = "student,problem,answer\n"
ZOE = "Zoë O'Neil"


@pytest.fixture
def mark(tmp_path, capsys):
    def run(answers, *options, key=KEY):
        for name, content in (("answers.csv", answers), ("key.csv", key)):
            data = content if isinstance(content, bytes) else content.encode()
            (tmp_path / name).write_bytes(data)
        files = [str(tmp_path / "answers.csv"), "--key", str(tmp_path / "key.csv")]
        return main(["mark", *files, *map(str, options)]), *capsys.readouterr()

    return run


def initials(out):
    """Right, wrong, blank or to check, for each row of the key."""
    return "".join(one["status"][0] for student in json.loads(out) for one in student["answers"])


def test_a_key_gets_full_marks_against_itself(mark):
    status, out, _ = mark(FROZEN.read_bytes(), "--json", key=FROZEN.read_bytes())
    found = [(one["student"], one["score"], one["out_of"]) for one in json.loads(out)]
    assert status == 0
    assert found == [("Ann Lee", 2, 2), ("О'Коннор, Яна", 2, 2), ("=1+1", 1, 1), ("007", 1, 1)]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (LONG, "bbbb"),
        (LONG + " ZOE\u0308  o’neil ,Time,2,5\n,2,12,5 %\nbo,Problem 1,5\n,mass,", "rrwb"),
        (LONG + "Bo,2. mass,1,234,000 g\nBo,time,3 h, 60.5 s", "bbwr"),
        (f"Week 1\n\nANSWER;Mail;Problem;Student\n2,5;z@x;time;{ZOE}".encode("cp1252"), "rbbb"),
        (f"student\tproblem\tanswer\tUnits\n{ZOE}\t1\t150\tmin".encode("utf-16"), "rbbb"),
        (f"student,problem,answer,unit\n{ZOE},1,2,5,h\n,2,12,5\nBo,1,240,min", "rrrb"),
        (f"answer,student,problem\n2,5,{ZOE},1", "rbbb"),
        (f"student,problem,answer,\n{ZOE},1,2,5\nBo,1,4,", "rbrb"),
        ("student,problem,answer,try\nBo,1,4,1\nBo,2,1234,2", "bbrr"),
        ("student,problem,answer,note\nBo,1,4,easy, really", "bbrb"),
        (f"student,time,share,mass,mail\n{ZOE},2.5,12.5,,z@x\nBo,4,,1,b@x", "rrrw"),
        (f"Student,Q1 (min),2\n{ZOE},150.0,12,5\nBo,,1234", "rrbr"),
        ("student;1;unit;2;unit\nBo;240;min;1,2340;t", "bbrr"),
    ],
)
def test_tables_as_they_come(mark, answers, expected):
    status, out, err = mark(answers, "--json")
    assert (status, initials(out)) == (0, expected)
    assert "to check" not in err


@pytest.mark.parametrize(
    ("answers", "expected", "message"),
    [
        (LONG + "Boo,time,4", "bbtb", "row 2: unknown student 'Boo'; did you mean Bo?"),
        (LONG + "Bo,tme,4", "bbbb", "row 2: unknown problem 'tme'"),
        (LONG + "Bo,share,4", "bbbb", "unknown problem 'share'"),
        (LONG + "Bo,1,4\nBo,2,lots", "bbrt", "row 3: mass, 'lots'"),
        (LONG + "Bo,1,4 kg", "bbtb", "wrong dimension"),
        (LONG + "Bo,1,4\nBo,time,5", "bbtb", "rows 2, 3"),
        (LONG + "Bo,2,1,234", "bbbt", "may mean 1.234 or 1234"),
        ("student,problem,answer,unit\nBo,1,4 h,min", "bbtb", "column another"),
        ("student,problem,answer,note\nBo,1,4,5", "bbtb", "split"),
        ("student,problem,answer,note\nBo,1,4,5,hard", "bbtb", "split"),
        ("student;problem;answer\nBo;1;4;min", "bbtb", "under no header"),
        ("student,1,2\nBo,4,5,1234", "bbtt", "more cells"),
        ("student,time,masss\nBo,4,1234", "bbrb", "did you mean mass?"),
    ],
)
def test_what_cannot_be_marked_is_reported_everywhere(mark, answers, expected, message):
    status, out, err = mark(answers, "--json")
    assert (status, initials(out)) == (0, expected)
    assert message in err
    assert message in json.loads(out)[1]["to_check"][0]
    assert mark(answers)[1].splitlines()[2].endswith("to check")


@pytest.mark.parametrize(("name", "page"), [("王芳", "gbk"), ("Łucja", "cp1250"), ("Ян", "koi8-u")])
def test_the_keys_names_tell_the_code_page(mark, name, page):
    answers = f"{LONG}{name},time,4".encode(page)
    assert initials(mark(answers, "--json", key=KEY.replace("Bo", name))[1]) == "bbrb"


def test_names_that_are_alike_are_not_guessed(mark):
    key = KEY + "BO,time,4,h,0\nBo (2),time,4,h,0\n"
    _, out, err = mark(LONG + "bo,time,4\nBo,mass,1234\nBo (2),time,", "--json", key=key)
    assert initials(out) == "bbtrtb"
    assert "ambiguous student 'bo'; did you mean Bo or BO?" in err
    assert "Bo (2), row 3: marked for Bo" in err


def test_a_workbook_with_numbers_per_cent_and_a_date(mark, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    sheet.append(["Student", "Problem", "Answer"])
    for row in ([ZOE, 1, datetime.date(2026, 5, 2)], [None, 2, 0.125], ["Bo", 1, "=2+2"]):
        sheet.append(row)
    sheet.append(["Bo", 2, 1.234])
    sheet["C3"].number_format = "0.0%"
    book.save(tmp_path / "a.xlsx")
    _, out, err = mark((tmp_path / "a.xlsx").read_bytes(), "--json")
    assert initials(out) == "trtw"
    assert "row 2: time, '2026-05-02': it is a date" in err


def test_the_table_of_marks_runs_nothing(mark, tmp_path):
    answers = LONG + "Ann Lee,1,10 h\n,2,−4.5\n=1+1,1,\x1b[2J\n@nobody,1,1"
    _, out, err = mark(answers, "--csv", tmp_path / "marks.csv", key=FROZEN.read_bytes())
    with (tmp_path / "marks.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))
    slip = "drying-time: likely slip: diameter for radius"
    assert rows[0] == ["student", "score", "out_of", "1", "2", "status", "remarks"]
    assert rows[1] == ["Ann Lee", "1", "2", "0", "1", "", slip]
    assert rows[2][3:5] == ["blank", "blank"]
    assert rows[3][:4] == ["'=1+1", "0", "1", "to check"]
    assert rows[5][:6] == ["'@nobody", "", "", "", "", "to check"]
    assert slip in out
    assert "\x1b" not in out + err


@pytest.mark.parametrize(("name", "content"), [("answers.csv", LONG), ("key.csv", KEY)])
def test_no_input_is_overwritten(mark, tmp_path, name, content):
    status, _, err = mark(LONG, "--csv", tmp_path / name)
    assert (status, (tmp_path / name).read_text(encoding="utf-8")) == (2, content)
    assert "will not be overwritten" in err


@pytest.mark.parametrize(
    "answers", ["", "a,b\n1,2", "student,answer\nBo,4", "student,problem,answer,Answer", b"%PDF"]
)
def test_what_is_no_table_of_answers_is_refused(mark, answers):
    status, out, err = mark(answers, "--json")
    assert (status, out, err.count("\n")) == (2, "", 1)
