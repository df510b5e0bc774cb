"""Text files as people save them. The cells expected are those that were written."""

import random

import pytest

from derivations.measurements import limits
from derivations.measurements.sheets import read_sheet
from derivations.quantities.files import InputError

HEADER = ["Time (min)", "Mass (g)"]
BODY = [["0", "61.5"], ["5", "54.25"], ["10", "49"], ["120", "9.125"]]


@pytest.fixture
def read(tmp_path):
    def read(content, wanted=(), encoding=None):
        path = tmp_path / "run.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_sheet(path, None, encoding, wanted)

    return read


def table(form="{},{}", header=HEADER, body=BODY, end="\n"):
    return "".join(form.format(*row) + end for row in [header, *body] if row)


def filled(sheet):
    return [cells for row in sheet.rows if (cells := [cell for cell in row if cell != ""])]


FORMS = {
    "carriage returns": table(end="\r"),
    "doubled returns": table(end="\r\r\n"),
    "line separators": table(end="\u2028"),
    "declared": "sep=;\n" + table("{};{}"),
    "declared, unusual": '"sep=^"\r\n' + table("{}^{}"),
    "padded commas": table("{:>12} , {:<8} "),
    "comma and tab": table("{},\t{}"),
    "padded quotes": table('"{}" , "{}"'),
    "trailing separators": table("{},{},,"),
    "trailing semicolons": table("{},{};;"),
    "tabs, then a comma": table("{}\t{},"),
    "wrapped lines": table('"{},{}"'),
    "wrapped twice": table('"{},""{}""";'),
    "kept as text": table('="{}",="{}"'),
    "single quotes": table("'{}','{}'"),
    "markdown": table("| {} | {} |").replace("\n", "\n|:--|--:|\n", 1),
    "boxes": "┌───┬───┐\n" + table("│ {} │ {} │") + "└───┴───┘",
    "fixed width": table("{:>12}{:>12}").replace("\n", "\n  ------  ------\n", 1),
    "blanks": table("{} {}"),
    "quoted, with blanks": table('"{}" "{}"'),
    "commented header": "# " + table("{} {}"),
    "header with blanks": "Time (min)  Mass (g)\n" + table(header=None),
    "header with commas": "Time (min), Mass (g)\n" + table("{} {}", header=None),
    "blanks for a tab": table("{}\t{}").replace("0\t61", "0  61"),
    "tabs as padding": "Time (min)\tMass (g)\n" + table("{}\t\t{}", header=None),
    "framed by a balance": table("\x02{},{}\x03"),
    "power lost": table().replace("49\n", "49\n" + "\0" * 512) + "\0" * 99,
    "invisible marks": table("\ufeff{},\u200e{}"),
    "full width": table("{}，{}").replace("49", "４９").replace("(g)", "（g）"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_cells(read, form):
    sheet = read(FORMS[form])
    assert filled(sheet) == [HEADER, *BODY]
    assert not sheet.warnings


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("name", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode(read, name, mark):
    sheet = read((mark + table(header=["Время", "温度 ℃"])).encode(name))
    assert filled(sheet) == [["Время", "温度 °C"], *BODY]
    assert not sheet.notes


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("cp1252", "Durée (s);Température (°C)"),
        ("cp1252", "t (µs);Größe"),
        ("cp1250", "Czas;Wilgotność"),
        ("cp1251", "Время, мин;Масса, г"),
        ("cp1251", "Опыт;Навеска"),
        ("cp866", "Время, мин;Масса, г"),
        ("cp1254", "Süre;Ağırlık"),
        ("cp850", "t;T (°C)"),
        ("mac-roman", "t;T (°C)"),
        ("shift-jis", "時間（分）;温度（℃）"),
        ("shift-jis", "t;T（℃）"),
        ("gbk", "时间（分）;温度（℃）"),
        ("gbk", "t;T（℃）"),
        ("big5", "時間;溫度"),
        ("euc-kr", "시간;온도"),
    ],
)
def test_a_code_page_is_found_and_named(read, name, header):
    sheet = read(table("{};{}", header.split(";")).encode(name))
    plain = header.replace("（", "(").replace("）", ")").replace("℃", "°C")
    assert sheet.rows[0] == plain.split(";")
    assert "--encoding" in sheet.notes[0]


def test_one_bad_byte_does_not_spoil_utf8(read):
    sheet = read(table(header=["t", "T (°C)"]).encode() + b"\xff")
    assert sheet.rows[0] == ["t", "T (°C)"]
    assert "not utf-8" in sheet.notes[0]


@pytest.mark.parametrize(
    ("form", "label"),
    [
        ('"{}",{},{}', "60 °C, 2 m/s, 5 mm, tray 3"),
        ('"{}", {}, {}', "1;2;3"),
        ("{},{},{}", "tray 3 at 60 C"),
        ("{};{};{}", "1,5 m/s, 2, 3"),
        ('"{}" {} {}', "tray 3, left"),
        ("{}    {}    {}", "tray 3"),
        ("{},{},{}", "#1"),
        ("{} {} {}", "2024-02-28 11:52:00 PM"),
    ],
)
def test_a_label_stays_whole(read, form, label):
    body = [[label, *row] for row in BODY]
    assert filled(read(table(form, ["Run", *HEADER], body))) == [["Run", *HEADER], *body]


@pytest.mark.parametrize("form", ["{};{}", "{}\t{}", "{} {}", '"{}","{}"', "{}|{}"])
def test_decimal_commas(read, form):
    body = [[t + ",0", m.replace(".", ",")] for t, m in BODY]
    assert filled(read(table(form, body=body))) == [HEADER, *body]


@pytest.mark.parametrize("values", [["61.5", "54.2", "49", "9.1"], ["61,5", "54,2", "49", "9,1"]])
def test_one_column(read, values):
    lines = ["Mass of the ball", *values]
    assert filled(read("\n".join(lines))) == [[line] for line in lines]


@pytest.mark.parametrize("mark", [",", ";", "\t"])
@pytest.mark.parametrize("date", ["27 Feb 2024", "27 Feb 2024 10:00"])
def test_a_date_in_words_is_one_cell(read, mark, date):
    rows = [["Date", "Mass"], *[[date, mass] for mass in ("61", "54", "49")]]
    assert read("\n".join(map(mark.join, rows))).rows == rows


@pytest.mark.parametrize("form", ["t={},m={}", "t: {}, m: {}", "t:{} m:{}", "t={} s; m={} g"])
def test_numbers_that_follow_their_names(read, form):
    assert filled(read(table(form, header=None))) == [["t", "m"], *BODY]


def test_the_stamps_of_a_serial_monitor(read):
    sheet = read(table("10:00:01.250 -> {},{}", header=None))
    assert filled(sheet) == [["10:00:01.250", *row] for row in BODY]


@pytest.mark.parametrize(
    ("header", "row", "names"),
    [
        ("Date Time T", "2024-01-01 10:00:00 {1}", ["Date Time", "T"]),
        ("Time Mass", "{} min {} g", ["Time", "", "Mass", ""]),
        ("t_min,m_g", "{}\t{}", ["t_min", "m_g"]),
        ("Cooling curve", "{}\t{}", ["Cooling curve"]),
    ],
)
def test_names_find_their_columns(read, header, row, names):
    assert read(f"{header}\n" + table(row, header=None)).rows[0] == names


def test_one_column_under_a_name_and_its_unit(read):
    assert read("Mass, g\n61,5\n54,2\n49,7").rows[:2] == [["Mass, g"], ["61,5"]]


def test_whole_numbers_under_one_name_are_doubtful(read):
    sheet = read("Cooling\n0,85\n10,80\n20,76")
    assert sheet.rows[1] == ["0", "85"]
    assert "two columns" in sheet.warnings[0]


def test_a_gap_in_fixed_columns_stays_in_its_column(read):
    body = [[t, m, "20.5"] for t, m in BODY]
    body[2][1] = ""
    header = ["Run time", "Net mass", "Air"]
    sheet = read(table("{:>10}{:>10}{:>10}", header, body))
    assert sheet.rows[:5] == [header, *body]
    assert "row 4" in read(table("{} {} {}", header, body)).warnings[0]


def test_names_that_end_in_their_units(read):
    header = ["Elapsed time (min)", "Mass of the sample (g)"]
    assert read(table("{} {}", header)).rows[0] == header


@pytest.mark.parametrize("form", ["{} {} 1", "{},{},1"])
def test_a_reading_that_was_commented_out_is_no_reading(read, form):
    lines = table(form).split("\n")
    lines[2] = "# " + lines[2]
    sheet = read("\n".join(lines))
    assert sheet.rows[2] == [lines[2]]
    assert "row 3" in sheet.notes[0]


def test_rows_keep_the_numbers_of_their_lines(read):
    sheet = read('sep=,\n"Time\n(min)",Mass\n' + table(header=None))
    assert sheet.lines[sheet.rows.index(BODY[0])] == 4


def test_a_stray_quotation_mark_swallows_nothing(read):
    sheet = read(table().replace("61.5", '61.5,"door').replace("49", '49,shut"'))
    assert [row[:2] for row in filled(sheet)] == [HEADER, *BODY]


def test_units_in_cells_become_the_columns(read):
    sheet = read(table("{} min,{} %", header=None))
    assert (filled(sheet), sheet.units) == (BODY, {0: "min", 1: "%"})


@pytest.mark.parametrize("mark", [",", " ", "\t", "|", ";"])
@pytest.mark.parametrize("limit", ["MOST_ROWS", "MOST_COLUMNS", "MOST_CELLS"])
def test_limits_hold_for_every_separator(read, monkeypatch, mark, limit):
    text = (mark.join(["1.5"] * 6) + "\n") * 6
    monkeypatch.setattr(limits, limit, 36 if limit == "MOST_CELLS" else 6)
    assert len(filled(read(text))) == 6
    monkeypatch.setattr(limits, limit, getattr(limits, limit) - 1)
    with pytest.raises(InputError, match="at most"):
        read(text)


@pytest.mark.parametrize(
    ("content", "encoding", "cause"),
    [
        (b"%PDF-1.7", None, "PDF"),
        (b"version https://git-lfs.github.com/spec/v1", None, "git lfs pull"),
        (random.Random(0).randbytes(3000), None, "neither text"),
        (b"<!DOCTYPE html><html><body>Sign in</body></html>", None, "web page"),
        (b"\xff1,2", "utf-8", "cannot be read as utf-8"),
        (b"1,2", "klingon", "cannot be read as klingon"),
    ],
    ids=range(6),
)
def test_what_is_no_table_is_named(read, content, encoding, cause):
    with pytest.raises(InputError, match=cause):
        read(content, encoding=encoding)


def test_any_text_gives_printable_cells(read):
    chance = random.Random(19)
    pieces = [*'\n\n\n,,;\t|  "#%([)-:\x1b\x07\uffff', "1", "2.5", "3,5", "10:05", "t", "sep="]
    for _ in range(300):
        sheet = read("".join(chance.choices(pieces, k=chance.randrange(60))))
        assert len(sheet.lines) == len(sheet.rows)
        assert all("".join(cell.split()).isprintable() for row in sheet.rows for cell in row)
