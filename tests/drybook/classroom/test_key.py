"""The key as a stored format, and the tables that it and the rosters are read from."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

from derivations.quantities.files import InputError
from drybook.classroom.key import Row, as_csv, read_key
from drybook.classroom.tables import read_table

# Keys like this one are in lecturers' hands: never edit it. A new format gets a sample of its own.
FROZEN = Path(__file__).parent / "samples" / "key-format-1.csv"
SLIPS = {"diameter for radius": 600, "wet for dry basis": 112.5}
ROWS = [
    Row("Ann Lee", "drying-time", 150, "min", 1.5, SLIPS, 1),
    Row("Ann Lee", "outlet-air", -4.5, "degC", 0.5, {}, 2),
    Row("О'Коннор, Яна", "diffusivity", 1.2e-9, "m^2/s", 2.4e-11, {}, 1),
    Row("О'Коннор, Яна", "find-the-error", 4, "", 0, {}, 2),
    Row("=1+1", "drying-time", 90, "min", 0.9, {}, 1),
    Row("007", "moisture", 25, "%", 0.25, {}, 1),
]
FIVE = "student,problem,answer,unit,tolerance\n"


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def frozen_cells():
    return list(csv.reader(io.StringIO(FROZEN.read_text(encoding="utf-8"))))


def test_format_1_is_still_read_and_written():
    assert read_key(FROZEN) == ROWS
    assert as_csv(ROWS).decode() == FROZEN.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["@a", "'=a", "'t Hooft", "-", 'a "b"; c', "../x", "<b>", "1e3"])
def test_a_name_comes_back_as_it_was(save, name):
    data = as_csv([Row(name, name, 1 / 3, "", 0)])
    assert read_key(save(data)) == [Row(name, name, 1 / 3, "", 0, {}, 1)]
    assert data.splitlines()[1][:1] not in b"=+-@"


def test_a_key_saved_with_semicolons_and_decimal_commas_and_sorted(save):
    header, *rows = frozen_cells()
    text = "\r\n".join(";".join(row).replace(".", ",") for row in [header, *reversed(rows)])
    assert read_key(save(text.encode("cp1251"))) == ROWS[::-1]


def test_a_key_saved_as_a_workbook(tmp_path):
    book, (header, *rows) = openpyxl.Workbook(), frozen_cells()
    book.active.append(header)
    for row in rows:
        book.active.append([float(one) if k in (2, 4, 5, 7) else one for k, one in enumerate(row)])
    book.save(tmp_path / "key.xlsx")
    assert read_key(tmp_path / "key.xlsx") == ROWS


@pytest.mark.parametrize(
    ("names", "numbers"), [("ab", [1, 2]), (["Q1", "Q2"], [1, 2]), (["Q2", "Q5"], [None, None])]
)
def test_a_key_by_hand_is_numbered_unless_its_names_say_otherwise(save, names, numbers):
    rows = read_key(save(FIVE + "".join(f"A,{name},2,kg,0.1\n" for name in names)))
    assert [row.number for row in rows] == numbers


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("student,problem,value,format\nA,p,1,2", "format '2'.*later Drybook"),
        ("student,problem,answer\nA,p,1", "is no key.*unit"),
        (FIVE, "no rows"),
        ("", "it is empty"),
        (FIVE + "A,p,nan,kg,1", "row 2: the answer must be a plain number"),
        (FIVE + "A,p,1e999,kg,1", "plain number"),
        (FIVE + "A,p,1,kg,2 %", "tolerance must be a plain number"),
        (FIVE + "A,p,1,kg,-1", "negative"),
        (FIVE + 'A,p,"1,200",kg,1', "two ways"),
        (FIVE + "A,p,1,kg,0,5", "more cells"),
        (FIVE + "A,p,1,sacks,1", "not a known unit"),
        (FIVE + "A,p,1,kg,1\nA,p,2,kg,1", "row 3.*second time"),
        (FIVE + ",p,1,kg,1", "student is missing"),
    ],
)
def test_a_bad_key_is_refused(save, text, message):
    with pytest.raises(InputError, match=message):
        read_key(save(text))


@pytest.mark.parametrize(
    ("content", "found"),
    [
        ('Student\nLee, Ann\n\n"Bo, B"\n007\n', {2: "Lee, Ann", 4: "Bo, B", 5: "007"}),
        ("Group 2\nid;STUDENT \n1;Яна Коваль\n".encode("cp1251"), {3: "Яна Коваль"}),
        ("student\tid\nJosé\t1\n".encode("utf-16"), {2: "José"}),
        ("student,id\nJosé Müller,1\n".encode("cp1252"), {2: "José Müller"}),
        ('student,note\nA,"open\nB,x\n', {2: "A", 3: "B"}),
        ('"student,id"\n"A,1"\n', {2: "A"}),
    ],
)
def test_a_roster_is_read_as_text(save, content, found):
    assert {row.number: row["student"] for row in read_table(save(content))} == found
