"""Habits of notebooks, forms and loggers, each written around one known curve."""

import datetime

import numpy as np
import pytest

from derivations.measurements.curve import read_runs
from derivations.measurements.record import Request
from derivations.quantities.files import InputError

MINUTES = [0, 15, 30, 60, 90, 135, 180, 240]
GRAMS = [50, 43.5, 38.25, 29.5, 23.5, 18.25, 14.5, 12.25]
START = datetime.datetime(2024, 2, 28, 22, 30)


def table(header, row, times=MINUTES, values=GRAMS):
    moments = [START + datetime.timedelta(minutes=t) for t in times]
    lines = (
        row.format(t=t, m=m, h=t // 60, mm=t % 60, at=at, k=k)
        for k, (t, m, at) in enumerate(zip(times, values, moments, strict=True), 1)
    )
    return "\n".join([header, *lines])


@pytest.fixture
def read(tmp_path):
    def runs(text, **options):
        (path := tmp_path / "run.csv").write_text(text, encoding="utf-8")
        return read_runs(path, Request(**options))

    return runs


PLAIN = table("Time (min),Mass (g)", "{t},{m}")
MIXED = ["0 min", "15 min", "30 min", "1 h", "1.5 h", "2.25 h", "3 h", "4 h"]
CLEAN = {
    "minutes, then hours": "Time,Mass (g)\n" + "\n".join(map("{},{}".format, MIXED, GRAMS)),
    "a word for zero": PLAIN.replace("\n0,", "\nInitial,"),
    "h.mm": table("Time (h.mm),Mass (g)", "{h}.{mm:02},{m}"),
    "hhmm": table("Time (hhmm),Mass (g)", "{at:%H%M},{m}"),
    "hhmmss": table("Date,Time (hhmmss),Mass (g)", "{at:%Y-%m-%d,%H%M%S},{m}"),
    "min.sec": table("Time (min.sec),Mass (g)", "{t}.00,{m}"),
    "fourteen digits": table("stamp,Mass (g)", "{at:%Y%m%d%H%M%S},{m}"),
    "22h30": table("Heure;Masse (g)", "{at:%Hh%M};{m}"),
    "Vietnamese": table("Thời gian (phút),Khối lượng (g)", "{t},{m}"),
    "Thai": table("เวลา (นาที),น้ำหนัก (กรัม)", "{t},{m}"),
    "a log's time": table("Log time (min),Mass (g)", "{t},{m}"),
    "a prime": table("t ('),m (g)", "{t},{m}"),
    "letters": table("Time (min),Mass (g)", "{t},{m}±0.2ab"),
    "+/-": table("Time (min),Mass (g)", "{t},{m} +/- 0.2"),
    "SD in brackets": table("Time (min),Mass (g)", "{t},{m} (0.2)"),
    "row names": table("time_min,mass_g", "{k},{t},{m}") + "\n",
    "numbered columns": table("Time (min),Mass (g)\n1,2", "{t},{m}"),
    "a margin": table("Time (min),Mass (g),,,", "{t},{m},,,")
    .replace("50,,,", "50,,Tare,3.1")
    .replace("43.5,,,", "43.5,,Air,60"),
    "Campbell": table("TOA5,hut\nTIMESTAMP,RECORD,Pan\nTS,RN,g\n,,Min", "{at},{k},{m}"),
}


@pytest.mark.parametrize("habit", CLEAN)
def test_the_curve_comes_back(read, habit):
    (curve,) = read(CLEAN[habit])
    assert curve.time / 60 == pytest.approx(MINUTES)
    assert curve.values * 1000 == pytest.approx(GRAMS)
    assert curve.warnings == ()


@pytest.mark.parametrize(
    ("header", "row", "doubt"),
    [
        ("Time x 1000 (s),Mass (g)", "{t},{m}", "a factor"),
        ("Time (s),Mass ×10³ (kg)", "{t},{m}", "a factor"),
        ("sqrt time (min),Mass (g)", "{t},{m}", "a root"),
        ("Time (min),ln(MR)", "{t},{m}", "a logarithm"),
        ("Time (h),Mass (g)", "{h}.{mm:02},{m}", "1.30 stands for 1:30"),
        ("Time (mm:ss),Mass (g)", "{h}:{mm:02}:00,{m}", "divide the column by 60"),
    ],
)
def test_doubts_are_spoken(read, header, row, doubt):
    assert doubt in " ".join(read(table(header, row))[0].warnings)


def test_decimal_hours_raise_no_doubt(read):
    hours = [0, 0.1, 0.2, 0.3, 0.5, 1, 1.5, 2]
    assert read(table("Time (h),Mass (g)", "{t},{m}", hours))[0].warnings == ()


def test_four_digits_under_hours(read):
    text = table("Time (hrs),Mass (g)", "{at:%H%M},{m}")
    (curve,) = read(text)
    assert curve.time / 60 == pytest.approx(MINUTES)
    assert "time of day" in curve.warnings[0]
    early = table("Time (hrs),Mass (g)", "{t},{m}", [800 + 5 * k for k in range(8)])
    assert read(early, time_unit="h")[0].time[0] == 800 * 3600


def test_a_heavy_tray_under_dates_loses_no_rows(read):
    (curve,) = read(table("Time,Mass (g)", "{at},{m}", values=[9000 + m for m in GRAMS]))
    assert (curve.time.size, curve.warnings) == (8, ())


def test_a_mass_that_jumps_to_zero(read):
    (curve,) = read(PLAIN + "\n270,12\n300,11.9\n330,0\n360,0")
    assert curve.skipped == (12, 13)
    (water,) = read(table("t (min),Mass (g)", "{t},{m}", values=range(7, -1, -1)))
    assert water.skipped == ()


@pytest.mark.parametrize(
    ("header", "first"),
    [
        ("Kadar air (%bb)", 100),
        ("Kadar air (%bk)", 50),
        ("湿基含水率(%)", 100),
        ("干基含水率(%)", 50),
    ],
)
def test_bases(read, header, first):
    (curve,) = read(table(f"t (min),{header}", "{t},{m}"))
    assert (curve.kind, curve.values[0]) == ("moisture", first)


def test_a_title_does_not_choose_its_scatter(read):
    text = table(",40 °C,,50 °C,\nTime (min),Mean,SD,Mean,SD", "{t},{m},0.{k},{m},0.{k}")
    runs = read(text, values=("40 °C", "50 °C"))
    assert [one.source.columns["value"].number for one in runs] == [2, 4]
    assert np.array([one.run_temperature for one in runs]) == pytest.approx([40, 50])


@pytest.mark.parametrize(
    ("names", "temperatures"),
    [("MR_40,MR50_rep1", [40, 50]), ("MR_01,MR_02", [None] * 2), ("Tray_40,Tray_50", [None] * 2)],
)
def test_temperatures_after_the_quantity(read, names, temperatures):
    runs = read(table(f"t (min),{names}", "{t},{m},{m}"), values=(2, 3))
    assert [one.run_temperature for one in runs] == temperatures


def along(label, cells, form="{}"):
    return ",".join([label, *map(form.format, cells)]) + "\n"


SLICES = "".join(along(f"S{k} (g)", [m + k for m in GRAMS]) for k in range(12))
KNOWN = {
    "hours, then minutes": (table("Time (h),Time (min),Mass (g)", "{h},{mm},{m}"), {}),
    "an unnamed index": (table(",mass_g", "{at},{m}"), {}),
    "names in each line": (table("Ready", "Time: {t} min  Mass: {m} g"), {"values": ("Mass",)}),
    "an analyser's clock": (table("", "{t}:00 min   {m} g"), {}),
    "along a row": (along("Time (min)", MINUTES) + along("Mass (g)", GRAMS), {}),
    "many rows": ("Apples\n" + along("Time (min)", MINUTES) + SLICES, {"values": (3,)}),
    "times as headers": (along("Sample", MINUTES, "{} min") + SLICES, {"values": ("S0",)}),
    "a time over labels": (along("Time", MINUTES, "{} min") + SLICES, {"values": ("S0",)}),
    "times of blanching": (
        table("Time (min),0 min,2 min,4 min,6 min", "{t},{m},{m},{m},{m}"),
        {"values": (3,), "value_unit": "g"},
    ),
    "unit first": (along("Sample", MINUTES, "Minute {}") + SLICES, {"values": ("S0",)}),
    "a time for two trays": (
        table("Time (min),Tray,Mass (g)", "{t},A,{k}\n,B,{m}"),
        {"by": "Tray"},
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_other_layouts_of_the_known_curve(read, name):
    text, options = KNOWN[name]
    run = read(text, **options)[-1]
    assert run.time / 60 == pytest.approx(MINUTES)
    assert run.values * 1000 == pytest.approx(GRAMS)
    assert not run.warnings


def test_a_turned_table_says_so_or_is_refused_by_name(read):
    (run,) = read(KNOWN["along a row"][0])
    assert "along row 1" in run.notes[0]
    with pytest.raises(InputError, match="along row 1; transpose"):
        read(along("Time (min)", MINUTES) + along("A", GRAMS, "{} g") * 3)


def test_rounded_hours_yield_to_the_minutes(read):
    rows = (f"{t / 60:.1f},{t},{m}" for t, m in zip(MINUTES, GRAMS, strict=True))
    (run,) = read("\n".join(["Time (h),Time (min),Mass (g)", *rows]))
    assert run.time / 60 == pytest.approx(MINUTES)


def test_days_named_in_words(read):
    (run,) = read("Day,Time,Mass (g)\nDay 1,9:00,9\nDay 1,15:00,8\nDay 2,9:00,6\nDay 4,10:00,5")
    assert run.time / 3600 == pytest.approx([0, 6, 24, 73])


def test_many_readings_without_a_time_get_a_warning(read):
    (run,) = read(table("Time (min),Mass (g)", "{t},{m}\n,{m}"))
    assert "8 readings have no time" in run.warnings[0]


@pytest.mark.parametrize("header", ["Dry matter (%)", "% DM", "Total solids (g/100 g)", "TS [%]"])
def test_dry_matter_becomes_a_moisture(read, header):
    (run,) = read(table(f"t (h),{header}", "{t},{m}", [0, 1, 2, 3], [20, 25, 50, 80]))
    assert (run.kind, run.unit) == ("moisture", "%")
    assert run.values == pytest.approx([400, 300, 100, 25])


@pytest.mark.parametrize(
    ("header", "values"),
    [("Sugar (% DM)", [20, 25, 50]), ("X (g/g DM)", [1, 2, 3]), ("Dry matter (%)", [100, 80, 70])],
)
def test_what_is_no_share_of_solids_stays(read, header, values):
    (run,) = read(table(f"t (h),{header}", "{t},{m}", [0, 1, 2], values))
    assert run.values == pytest.approx(values)
