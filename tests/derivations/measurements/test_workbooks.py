"""Workbooks written by other libraries, or from the formats' specifications."""

import io
import random
import struct
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from derivations.measurements.sheets import read_sheet
from derivations.measurements.workbooks.excel import Calamine
from derivations.quantities.files import InputError

TABLE = [["t", "m"], [0, 0.85], [5, 0.57], [10, 0.29], [20, 0.07]]
PER_CENT = [["t", "m"], [0, 85], [5, 57], [10, 29], [20, 7]]


@pytest.fixture
def read(tmp_path):
    def read(content, sheet=None, wanted=()):
        (path := tmp_path / "run.xls").write_bytes(content)
        return read_sheet(path, sheet, None, wanted)

    return read


def workbook(rows=TABLE, **formats):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for column, code in formats.items():
        for cell in book.active[column]:
            cell.number_format = code
    return book


def save(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def pack(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def edit(data, old, new):
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert any(old in archive.read(name) for name in archive.namelist())
    return pack({name: archive.read(name).replace(old, new) for name in archive.namelist()})


def xls(rows=TABLE, formats=("General", "0%"), dates_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = dates_1904
    sheet = book.add_sheet("Sheet")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value, xlwt.easyxf(num_format_str=formats[c]))
    sheet.row(2).hidden = True
    return save(book)


def xlsb(last_row=4):
    def record(kind, body=b""):
        head = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*head, len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    cells = b""
    for r, row in zip([0, 1, 2, 3, last_row], TABLE, strict=True):
        cells += record(0, struct.pack("<IIHBBBI", r, 0, 300, 0, 0x10 * (r == 2), 0, 0))
        for c, value in enumerate(row):
            kind, body = (5, struct.pack("<d", value)) if r else (6, text(value))
            cells += record(kind, struct.pack("<II", c, c) + body)
    extent = record(148, struct.pack("<4I", 0, 4, 0, 1))
    styles = b"".join(record(47, struct.pack("<HH12x", 0, code)) for code in (0, 9))
    sheets = record(156, bytes(8) + text("r1") + text("Sheet"))
    return pack(
        {
            "_rels/.rels": '<Relationships><Relationship Id="r1" Target="xl/workbook.bin" Type='
            '"http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"'
            "/></Relationships>",
            "xl/workbook.bin": record(131) + sheets + record(144) + record(132),
            "xl/_rels/workbook.bin.rels": '<Relationships><Relationship Id="r1" Type='
            '"http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" '
            'Target="worksheets/sheet1.bin"/></Relationships>',
            "xl/styles.bin": record(617, struct.pack("<I", 2)) + styles + record(618),
            "xl/worksheets/sheet1.bin": record(129) + extent + record(145) + cells + record(146),
        }
    )


def ods_row(*cells, attributes=""):
    inner = "".join(f"<table:table-cell {cell}/>" for cell in cells)
    return f"<table:table-row {attributes}>{inner}</table:table-row>"


ODS_TABLE = ods_row('office:string-value="t"', 'office:string-value="m"') + "".join(
    ods_row(
        f'office:value-type="float" office:value="{t}"',
        f'office:value-type="percentage" office:value="{m}"',
        attributes='table:visibility="collapse"' if t == 5 else "",
    )
    for t, m in TABLE[1:]
)
MILLION = 'table:number-rows-repeated="1000000"'


def ods(rows=ODS_TABLE, before=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "style")
    )
    content = f'{before}<table:table table:name="Sheet">{rows}</table:table>'
    return pack({"content.xml": f"<office:document {spaces}>{content}</office:document>"})


def xlsx():
    book = workbook(B="0.0%")
    book.active.row_dimensions[3].hidden = True
    return save(book)


def excel_xml():
    cell = '<Cell ss:StyleID="{}"><Data ss:Type="{}">{}</Data></Cell>'
    rows = "".join(
        f'<Row ss:Hidden="{int(r == 2)}">'
        + "".join(cell.format(c, "Number" if r else "String", one) for c, one in enumerate(row))
        + "</Row>"
        for r, row in enumerate(TABLE)
    )
    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    return (
        f'<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}><Styles><Style ss:ID="1">'
        '<NumberFormat ss:Format="Percent"/></Style></Styles>'
        f'<Worksheet ss:Name="Sheet"><Table>{rows}</Table></Worksheet></Workbook>'
    ).encode()


KINDS = [xlsx, xls, xlsb, ods, excel_xml]


@pytest.mark.parametrize("kind", KINDS)
def test_per_cent_cells_and_a_hidden_row(read, kind):
    sheet = read(kind())
    assert (sheet.name, sheet.rows, sheet.units) == ("Sheet", PER_CENT, {1: "%"})
    assert sheet.warnings == ["hidden rows are read like the others: row 3"]


@pytest.mark.parametrize(("code", "unit"), [('0.00"%"', "%"), ("0.0\\ \\g", "g")])
def test_a_unit_that_a_format_appends_scales_nothing(read, code, unit):
    sheet = read(save(workbook(B=code)))
    assert (sheet.rows, sheet.units) == (TABLE, {1: unit})


def test_a_cell_that_missed_the_per_cent_format(read):
    book = workbook(B="0%")
    book.active["B2"].number_format = "General"
    sheet = read(save(book))
    assert sheet.rows == PER_CENT
    assert "B2" in sheet.notes[0]


HOURS = [0, 12, 24, 36.5, 1500]


@pytest.mark.parametrize("kind", ["[h]:mm", "h:mm", "1904", "xls", "ods"])
def test_durations_past_a_day(read, kind):
    rows = [[hours / 24, 1] for hours in HOURS]
    if kind == "ods":
        spans = (f'office:time-value="PT{int(h)}H{int(h % 1 * 60)}M00S"' for h in HOURS)
        data = ods("".join(map(ods_row, spans)))
    elif kind == "xls":
        data = xls(rows, ("h:mm", "0"))
    else:
        book = workbook(rows, A="h:mm" if kind == "1904" else kind)
        book.epoch = CALENDAR_MAC_1904 if kind == "1904" else book.epoch
        data = save(book)
    assert [row[0] for row in read(data).rows] == [timedelta(hours=hours) for hours in HOURS]


def test_dates_from_1904_and_times_of_day(read):
    rows = [[datetime(2024, 2, 29, 10, 30), time(23, 50)]]
    book = workbook(rows)
    book.epoch = CALENDAR_MAC_1904
    assert read(save(book)).rows == rows
    assert read(xls(rows, ("yyyy-mm-dd h:mm", "h:mm"), dates_1904=True)).rows == rows


def test_the_choice_of_a_sheet(read):
    book = workbook()
    book.active.sheet_state = "hidden"
    for name, rows in {"Cover": [["Drying"]], "A": PER_CENT, "B": [["t", "Ball"], *TABLE]}.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    sheet = read(data := save(book))
    assert sheet.name == "A"
    assert "'B', 'Sheet' (hidden)" in sheet.notes[0]
    assert read(data, wanted=["ball"]).name == "B"
    assert "hidden" in read(data, sheet=1).notes[0]
    del book["A"], book["B"]
    assert "hidden" in read(save(book)).warnings[0]


def test_a_hidden_sheet_in_ods(read):
    style = '<style:style style:name="h"><style:table-properties table:display="false"/>'
    old = f'<table:table table:name="Old" table:style-name="h">{ODS_TABLE}</table:table>'
    assert read(ods(before=f"{style}</style:style>{old}")).name == "Sheet"


MERGED = [["Apples", "", ""], ["t", "Mass", "Mass"], ["t", "left", "right"]]


def test_merges_errors_formulas_and_hidden_columns(read):
    head = [["Apples"], ["t", "Mass"], [None, "left", "right"]]
    book = workbook([*head, [0, "#DIV/0!", 2], [5, "=B4", 1]])
    for cells in ("A1:C1", "A2:A3", "B2:C2"):
        book.active.merge_cells(cells)
    book.active.column_dimensions["C"].hidden = True
    sheet = read(save(book))
    assert sheet.rows == [*MERGED, [0, "#DIV/0!", 2], [5, "", 1]]
    assert "without their values (B5)" in sheet.warnings[0]
    assert sheet.notes == ["hidden columns are read and counted too: C"]


def test_html_saved_as_xls(read):
    sheet = read(
        b"<html><table><tr><td>Logo</table><TABLE><tr><th rowspan=2>t<th colspan=2>Mass"
        b"<tr><th>left<th> <b>right</b>&nbsp;" + b"<tr><td>0<td>1.5<td>2</td></tr>" * 3
    )
    assert sheet.rows == [*MERGED[1:], *[["0", "1.5", "2"]] * 3]


def test_text_in_one_column_is_split(read):
    sheet = read(save(workbook([[f"{t};{m}"] for t, m in TABLE])))
    assert sheet.rows == [list(map(str, row)) for row in TABLE]


def test_formatted_cells_far_away_do_no_harm(read):
    book = workbook()
    book.active["XFD1048576"].number_format = "0%"
    assert read(save(book)).rows == TABLE
    empty = ods_row('table:number-columns-repeated="16384"', attributes=MILLION)
    assert read(ods(ODS_TABLE + empty)).rows == PER_CENT


TOO_LARGE = {
    "a lying dimension": lambda: edit(xlsx(), b'r="B5"', b'r="XFD1048576"'),
    "xlsb": lambda: xlsb(last_row=4_000_000_000),
    "repeats": lambda: ods(
        ods_row('office:value="1" table:number-columns-repeated="999"', attributes=MILLION)
    ),
    "one long repeat": lambda: ods(ods_row('office:value="1"', attributes=MILLION)),
    "xml": lambda: excel_xml().replace(b"<Row ", b'<Row ss:Index="999999999" '),
    "html": lambda: b"<table><tr><td colspan=99999 rowspan=99999>1",
}


@pytest.mark.parametrize("kind", TOO_LARGE)
def test_a_value_far_away_is_refused(read, kind):
    with pytest.raises(InputError, match=r"at most .* cells"):
        read(TOO_LARGE[kind]())


def test_a_password_is_named(read):
    package = b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le")
    manifest = {"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data/>"}
    for data in (package, pack(manifest)):
        with pytest.raises(InputError, match="password"):
            read(data)


@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_cut_short_is_called_damaged(read, kind):
    data = kind()
    for length in (len(data) // 4, len(data) // 3):
        with pytest.raises(InputError, match="damaged"):
            read(data[:length])


@pytest.mark.parametrize("kind", KINDS)
def test_corruption_gives_cells_or_a_plain_error(read, capfd, kind):
    chance, causes = random.Random(19), []
    for _ in range(5):
        data = bytearray(kind())
        for place in chance.sample(range(60, len(data)), 12):
            data[place] = chance.randrange(32, 256)
        try:
            read(bytes(data))
        except InputError as error:
            causes.append(str(error))
    assert any("damaged" in cause for cause in causes)
    assert not capfd.readouterr().err


def test_the_death_of_the_reader_is_survived():
    calamine = Calamine(xlsx())
    calamine.ask()
    calamine._process.kill()
    with pytest.raises(InputError, match="damaged"):
        calamine.ask("Sheet")
    assert calamine.ask("Sheet")[2] == TABLE
    calamine.close()
