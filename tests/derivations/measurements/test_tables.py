"""Invented tables, each of which must give the curve that it was written from."""

import datetime
from pathlib import Path

import numpy as np
import pytest

from derivations.measurements.curve import read_runs, runs_in
from derivations.measurements.record import Request
from derivations.measurements.sheets import Sheet

MINUTES = np.array([0, 20, 40, 60, 90, 120, 180, 240])
GRAMS = np.array([50, 41.5, 34.75, 29.5, 23.5, 19.25, 14.5, 12.25])
START = datetime.datetime(2024, 2, 28, 22, 30)
MOMENTS = [START + datetime.timedelta(minutes=int(t)) for t in MINUTES]
DAYS = [START + datetime.timedelta(days=k, minutes=5 * k) for k in range(8)]
BEETROOT = Path(__file__).parents[4] / "shared/measurements/beetroot.xlsx"


def table(header, row="{t},{m}", times=MINUTES, values=GRAMS):
    pairs = enumerate(zip(times, values, strict=True))
    return "\n".join([header, *(row.format(t=t, m=m, k=k, h=m / 2) for k, (t, m) in pairs)])


@pytest.fixture
def read(tmp_path):
    def runs(text, **options):
        (path := tmp_path / "run.csv").write_text(text, encoding="utf-8")
        return read_runs(path, Request(**options))

    return runs


def assert_clean(curve, share=1):
    assert curve.time == pytest.approx(60 * MINUTES, abs=0.01)
    assert curve.values == pytest.approx(share * GRAMS / 1000)


IN_MINUTES = (
    "TIME (MIN)|Time in minutes|t/min|time_min|TimeMin|timemin|Time.min.|Minutes|time [mins.]"
    "|Time (min ±0.1)|Time (±0.5 min)|Zeit in Minuten|Tiempo (minutos)|Час, хв|Elapsed minutes"
    "|minutes_since_start|Drying time (in min)|Time-min|Time (min) since start|时间(min)"
)


@pytest.mark.parametrize("header", IN_MINUTES.split("|"))
def test_ways_to_write_minutes(read, header):
    (curve,) = read(table(f"{header};Mass (g)", "{t};{m}"))
    assert_clean(curve)
    assert (curve.time_unit, curve.warnings) == ("min", ())


@pytest.mark.parametrize(
    ("header", "kind", "unit", "first"),
    [
        ("MASS (G)", "mass", "kg", 0.05),
        ("m/g", "mass", "kg", 0.05),
        ("WeightGrams", "mass", "kg", 0.05),
        ("Peso (gr)", "mass", "kg", 0.05),
        ("Mass (g) tray 2", "mass", "kg", 0.05),
        ("Mass (g) ±0.01", "mass", "kg", 0.05),
        ("Temp F", "temperature", "degC", 10),
        ("TempF", "temperature", "degC", 10),
        ("T (deg. F)", "temperature", "degC", 10),
        ("T/K", "temperature", "K", 50),
        ("T (C +-0.5 C)", "temperature", "degC", 50),
        ("Temperature (degrees C)", "temperature", "degC", 50),
        ("Wet bulb (ºC)", "temperature", "degC", 50),
        ("Temperature (deg)", "temperature", "", 50),
        ("Moisture (db)", "moisture", "", 50),
        ("MC (% d.b.)", "moisture", "%", 50),
        ("X (kg water/kg dry solid)", "moisture", "1", 50),
        ("X (g g-1)", "moisture", "1", 50),
        ("X (g/kg)", "moisture", "1", 0.05),
        ("X (g/100 g)", "moisture", "%", 50),
        ("Moisture (% w.b.)", "moisture", "%", 100),
        ("mc_wb_pct", "moisture", "%", 100),
        ("Umidade b.u. (%)", "moisture", "%", 100),
        ("MR at 50 °C", "ratio", "", 50),
        ("Sample C", "other", "", 50),
        ("Mass loss (g)", "other", "kg", 0.05),
        ("Height (mm)", "other", "m", 0.05),
        ("p (kPa)", "other", "Pa", 50_000),
        ("U (V)", "other", "V", 50),
        ("Density (g/cm3)", "other", "kg/m^3", 50_000),
        ("Signal (counts)", "other", "", 50),
    ],
)
def test_units_of_readings(read, header, kind, unit, first):
    (curve,) = read(table(f"t (s);{header}", "{t};{m}"))
    assert (curve.kind, curve.unit, curve.values[0]) == (kind, unit, pytest.approx(first))


HEADER = "Time (min),Mass (g)"
FORMS = {
    "title": "Drying at 50 °C,\nOperator,Ann\n\n" + table(HEADER),
    "unit row": table("TIME,MASS\nMIN,G"),
    "half a unit row": table("Time (min),Mass\n,g"),
    "unit columns": table("Time,Unit,Mass,Unit", "{t},min,{m},g"),
    "changing unit": table("Time (min),Mass,Unit", "{t},{m},g").replace("29.5,g", "0.0295,kg"),
    "changing cells": table("Time,Mass", "{t} min,{m} g").replace("120 min", "2 h"),
    "two times": table(
        "Time (min),Time (h),Mass (g)", "{t[0]},{t[1]:.2f},{m}", np.c_[MINUTES, MINUTES / 60]
    ),
    "constant beside": table("Air (°C),Time (min),Mass (g)", "60,{t},{m}"),
    "total": table("Sample," + HEADER, "a,{t},{m}") + "\nTotal,750,225.25\nSD,82,13",
    "итого": table("Sample," + HEADER, "a,{t},{m}") + "\nИтого:,999,3",
    "bare sum": table(HEADER) + "\n750,225.25",
    "bare mean": table(HEADER) + "\n93.75,28.16\n82.1,13.4",
    "sentinels": table(HEADER).replace("\n60,", "\n50,-999\n55,9999\n60,"),
    "page headers": table(HEADER).replace("\n90,", f"\n{HEADER}\n90,"),
    "wordy": table("Drying time (min) Net mass (g)", "{t} {m}"),
    "newest first": table("Time,Mass (g)", "{t:%H:%M:%S},{m}", MOMENTS[::-1], GRAMS[::-1]),
    "hours and minutes": table("Hour,Minute,Mass (g)", "{t:%H,%M},{m}", MOMENTS),
    "calendar": table("Year,Month,Day,Hour,Minute,Mass (g)", "{t:%Y,%m,%d,%H,%M},{m}", MOMENTS),
    "am and pm": table("Date,Time,,Mass (g)", "{t:%m/%d/%y,%I:%M,%p},{m}", MOMENTS),
    "epoch": table("timestamp,Mass (g)", times=1_700_000_000 + 60 * MINUTES),
    "epoch ms": table("timestamp,Mass (g)", times=1_700_000_000_000 + 60_000 * MINUTES),
    "serial": table("Time,Mass (g)", times=45350.9 + MINUTES / 1440),
    "steps": table("Interval (min),Mass (g)", times=np.diff(MINUTES, prepend=0)),
    "pandas": table("Time,Mass (g)", times=[f"0 days {t // 60}:{t % 60:02}:00" for t in MINUTES]),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_run(read, form):
    (curve,) = read(FORMS[form])
    assert_clean(curve)


DATE_FORMS = (
    "%Y-%m-%d;%H:%M|%d/%m/%y;%H:%M:%S|%m/%d/%Y;%I:%M %p|%d.%m.%y;%H:%M|%d-%b-%y;%H:%M|%Y%m%d;%H:%M"
    "|%B %d, %Y;%H:%M|%y-%m-%d;%H:%M|;%a %b %d %H:%M:%S %Y|;%H:%M %d/%m/%Y|;%d %b %Y %H:%M"
)


@pytest.mark.parametrize("form", DATE_FORMS.split("|"))
@pytest.mark.parametrize("time", [None, "Time"])
def test_dates_count(read, form, time):
    (curve,) = read(table("Date;Time;Mass (g)", f"{{t:{form}}};{{m}}", DAYS), time=time)
    assert curve.time == pytest.approx(86700 * np.arange(8))


def test_dates_alone_and_long_durations(read):
    (curve,) = read(table("Date,Mass (g)", "{t:%d/%m/%Y},{m}", DAYS))
    assert (curve.time[-1], curve.time_unit) == (7 * 86400, "d")
    rows = [[datetime.timedelta(hours=10 * k), float(m)] for k, m in enumerate(GRAMS)]
    (curve,) = runs_in(Sheet([["Time", "Mass"], *rows], range(1, 10)), Request())
    assert curve.time == pytest.approx(36000 * np.arange(8))


WIDE = "{t},{m},{h}"
LONG = "Tray,Time (min),Mass (g)"
STACKED = table(LONG, "A,{t},{m}") + table("", "B,{t},{h}")
REPLICATES = (
    "Air,"
    + LONG
    + "".join(table("", f"{air},{tray},{{t}},{{m}}") for air in (40, 50) for tray in "AB")
)
IN_TURN = table(LONG, "1,{t},{m}\n2,{t}.5,{h}")


@pytest.mark.parametrize(
    ("text", "options", "names", "temperatures"),
    [
        (table("Time (min),40,50\n,g,g", WIDE), {"values": ("40", "50")}, ["40", "50"], [40, 50]),
        (table("Time (min),Mass (g),\n,40,50", WIDE), {"values": (2, 3)}, ["40", "50"], [40, 50]),
        (
            table("Time,Mass (g),\n(min),T40,T2", WIDE),
            {"values": (2, 3)},
            ["T40", "T2"],
            [40, None],
        ),
        (
            table(",40℃,122 °F\nt (min),m (g),m (g)", WIDE),
            {"values": ("m",)},
            ["40°C", "122 °F"],
            [40, 50],
        ),
        (table(f"A,,B,\n{HEADER},{HEADER}", "{t},{m},{t},{h}"), {}, ["A", "B"], [None, None]),
        (
            "50 C\n" + table(HEADER) + "\n\n60 C\n" + table(HEADER, "{t},{h}"),
            {},
            ["50 C", "60 C"],
            [50, 60],
        ),
        (STACKED, {"by": "tray"}, ["A", "B"], [None, None]),
        (STACKED.replace("A,", "40,").replace("B,", "50,"), {"by": 1}, ["40", "50"], [None, None]),
        (
            table("Air (K)," + HEADER, "313.15,{t},{m}\n323.15,{t},{h}"),
            {"by": "Air"},
            ["313.15", "323.15"],
            [40, 50],
        ),
    ],
)
def test_runs(read, text, options, names, temperatures):
    first, second = read(text, **options)
    assert_clean(first)
    assert_clean(second, 0.5)
    assert [first.run, second.run] == names
    assert [first.run_temperature, second.run_temperature] == pytest.approx(temperatures)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (STACKED, {}, "row 10; fit each run with --by Tray"),
        (REPLICATES, {"values": (4,)}, "--by Air,Tray"),
        (IN_TURN, {}, "--by Tray"),
        (table(LONG, "x,{t},{m}\ny,{t},{m}"), {}, "--by Tray"),
        (table(LONG, "A,{t},{m}") + table("", "B,{t},{m}", MINUTES + 300), {}, "--by Tray"),
        (table(HEADER, "{t},{m}\n{t}.5,{h}"), {}, "2 samples read in turn.*--by"),
        (table("t (s),T (°C)", "{t},-66055.{k}"), {}, "open channel"),
        (table("t (s),MC (% wb)", values=3 * GRAMS), {}, "cannot be on the wet basis"),
        (table(HEADER), {"start": "5 h"}, "no reading lies between"),
        (table(HEADER), {"start": "5 kg"}, "--from takes a time"),
        (table(HEADER), {"activity": 1}, "between 0 and 1"),
        (table("Mass (g)", "{m}"), {}, "--interval"),
        ("Time (min),0,10,20,30,40\nA,9,7,6,5,4\nB,8,6,5,4,3", {}, "2 'A', 3 'B'"),
    ],
    ids=lambda one: str(one)[:20],
)
def test_refusals(read, text, options, cause):
    with pytest.raises(ValueError, match=cause):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (table("Date,Time,MR", "{t:%m/%d,%H:%M:%S},{m}", DAYS), "8 dates"),
        (table(HEADER).replace("\n60,", "\n6,"), "goes back in row 5"),
        (table("time,MR"), "--time-unit"),
        (
            table("Time,MR", times=[f"{h % 24}:00:00" for h in (9, 12, 15, 22, 32, 35, 38, 41)]),
            "hide",
        ),
        (table(HEADER, times=[0, *[10] * 7]), "added up"),
        (table(HEADER, "{t},{m}\n{t},{m}"), "--by"),
        (table(HEADER) + table("", times=MINUTES + 300), "jumps back in row 10"),
    ],
    ids=lambda one: one[:20],
)
def test_doubts_are_warnings(read, text, doubt):
    assert doubt in " ".join(read(text)[0].warnings)


def test_runs_named_by_two_columns(read):
    runs = read(REPLICATES, by="Air,Tray")
    assert [one.run for one in runs] == ["40, A", "40, B", "50, A", "50, B"]
    assert [one.run_temperature for one in runs] == [40, 40, 50, 50]


def test_both_branches_of_an_isotherm_are_warned_of(read):
    text = table("aw,X", times=[0.1, 0.3, 0.5, 0.7, 0.9, 0.6, 0.4, 0.2])
    assert "desorption" in read(text, activity="aw")[0].warnings[0]


@pytest.mark.parametrize("rate", [1, 2, 4], ids="{} rows a second".format)
@pytest.mark.parametrize("step", [0.1, 0.5, 1])
def test_a_loggers_other_channels_name_no_samples(rate, step):
    random = np.random.default_rng(19)
    times = np.arange(600)
    values = step * np.round((20 + 8 * np.exp(-times / 90) + random.normal(0, 0.3, 600)) / step)
    humidity = random.normal(50, 1, 600).round(1)
    rows = np.c_[times // rate, values, 1.8 * values + 32, humidity, times // 20 % 2].tolist()
    sheet = Sheet([["t (s)", "T (°C)", "T (°F)", "RH", "Fan"], *rows], range(1, 602))
    (curve,) = runs_in(sheet, Request(values=(2,)))
    assert curve.values == pytest.approx(values)


def test_scatter_is_not_taken_for_several_samples():
    random = np.random.default_rng(19)
    for count in random.integers(8, 60, 100):
        times = np.linspace(0, 300, count)
        values = 20 + 60 * np.exp(-times / 80) + random.normal(0, 1, count)
        rows = np.c_[times, values, random.integers(20, 23, count)].tolist()
        sheet = Sheet([["t (s)", "T (°C)", "Room"], *rows], range(1, count + 2))
        (curve,) = runs_in(sheet, Request(values=(2,)))
        assert (curve.time.size, curve.warnings) == (count, ())


@pytest.mark.parametrize(
    ("start", "end"), [("40 min", "2 h"), ("23:10", "00:30"), ("2024-02-28 23:10", 7200)]
)
def test_a_window_stays_on_the_clock_of_the_file(read, start, end):
    (curve,) = read(table("Time,Mass (g)", times=MOMENTS), start=start, end=end)
    assert (curve.start, curve.source.rows) == (2400, ((4, 7),))
    assert curve.time == pytest.approx(60 * MINUTES[2:6])


def test_a_failed_reading_keeps_its_turn(read):
    (curve,) = read(table("Mass (g)", "{m}").replace("29.5", "nan"), interval="1 min")
    assert curve.time == pytest.approx(60 * np.array([0, 1, 2, 4, 5, 6, 7]))


@pytest.mark.parametrize("options", [{}, {"by": "Tray"}, {"interval": "20 min"}], ids=str)
def test_a_first_row_without_a_reading_starts_the_clock(read, options):
    text = table("Tray,Time,Mass (g)", "A,{t},{m}", MOMENTS).replace(",50.0", ",n/a")
    assert read(text, **options)[0].time[:2] == pytest.approx([1200, 2400])


def test_an_isotherm_in_per_cent(read):
    (curve,) = read(table("RH (%),EMC", times=10 * np.arange(1, 9)), activity="RH", basis="wet")
    assert curve.time == pytest.approx(np.arange(1, 9) / 10)
    assert curve.values == pytest.approx(100 * GRAMS / (100 - GRAMS))


@pytest.mark.skipif(not BEETROOT.exists(), reason="the file may not be distributed")
def test_eight_runs_side_by_side():
    runs = read_runs(BEETROOT, Request(time="Vreme", values=("Masa",)))
    assert len({one.run for one in runs}) == 8
    assert [one.source.columns["time"].number for one in runs] == list(range(2, 40, 5))
    assert [one.run_temperature for one in runs] == [70, None, None, None] * 2
