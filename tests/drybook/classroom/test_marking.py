"""One answer against one row of a key."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drybook.classroom.key import Row
from drybook.classroom.marking.entries import Entry
from drybook.classroom.marking.verdicts import judge

TIME, MASS = (150, "min", 1.5), (1200, "kg", 12)
WARM, RISE = (60, "degC", 0.5), (5, "K", 0.1)
SMALL, STEP = (1.2e-9, "m^2/s", 1e-11), (4, "", 0)
RATIO, SHARE = (0.75, "kg/kg", 0.005), (25, "%", 0.2)

RIGHT = {
    TIME: "150|150.|2.5 h|2,5h|9000 s|9 000 sec|2 h 30 min|2h30min|2 hours and 30 minutes|2h 30m|"
    "2 ч 30 мин|2,5 год|9000 с|2½ h|2 1/2 hrs|t = 150|t ≈ 150 MIN|~150|=150|about 150 min.|"
    "148.5|151.5|2.525 h|Answer: 150|150 (min)|+150|１５０",
    MASS: "1 200|1\u202f200,0|1'200|1,200.0|1.200,0|1.2 t|1,200,000 g|1200 Kg|1200 кг|1.2e3|"
    "1200 kgs|1200 kg (approx.)|1200 kg of water|1.200 t|1,200 t",
    WARM: "60|60 °C|60°|60 C|60 ºC|60 °С|60 ℃|333.15 K|140 °F|140F|60 degrees Celsius|60 deg C|"
    "333.65 K|140.9 °F|333,15 К|60 oC",
    RISE: "5|5 K|5 °C|9 °F|5 degrees|5 k",
    SMALL: "1.2e-9|1,2E−09|1.2 × 10^-9|1,2·10⁻⁹|1.2x10^(-9) m2/s|1.2*10**-9|1,2х10-9 м²/с|"
    r"0.0012 mm²/s|$1.2\times10^{-9}$|1.2e-9 m^2 s^-1|1.2e-9 m2s-1|4.32e-6 m2/h",
    STEP: "4|4.0|step 4|Step (4)|(4)|4)|#4|4th|шаг 4|eq. 4|step 4: wrong sign|"
    "4 (a lost term)|Step 4, because the sign is lost.",
    RATIO: "0.75 kg_w/kg_ds|"
    "3/4|¾|.75|0,750|75 %|750 g/kg|750 г/кг|0.75 kg water/kg dry air|0.75 kg/kg (d.b.)",
    SHARE: "25|25%|25 per cent|0.25 kg/kg|250 g/kg|25 % RH|25 wb|25 wt%|25 % by mass",
    (-4.5, "degC", 0.1): "−4,5|– 4.5 °C|268.65 K",
    (25, "W/(m^2*K)", 0.1): "25 W/m2K|25 W/m²·K|25 W/(m2 °C)|25 Вт/(м²·К)|0.025 kw/m^2/K",
    (0.5, "W/(m*K)", 0.01): "0.5 W/mK|0.5 W/m K",
    (4.2, "kJ/(kg*K)", 0.01): "4200 J/kgK|4.2 KJ/kg°C|4,2 кДж/кг·К",
    (0.001, "1/s", 1e-5): "10^-3|10⁻³ s⁻¹|0.001 1/s|0.06/min|3.6 per hour",
    (25, "Hz", 0.1): "1500 rpm|157.08 rad/s|25 1/s",
    (2, "m/s", 0.1): "2 ms-1|2 ms⁻¹|7.2 km/h",
    (2, "K/min", 0.1): "2 °C/min|120 °С/ч|3.6 °F/min",
    (2, "1/K", 0.1): "2 1/°C|2 K⁻¹|2 /K|200 %/K",
    (0.3, "", 0.1): "0.2|0.4",
}
WRONG = [
    (TIME, "151.51", None),
    (TIME, "1,234", None),
    (TIME, "0", None),
    (TIME, "2.5", "hours for minutes"),
    (TIME, "9000", "seconds for minutes"),
    (TIME, "-150", "the wrong sign"),
    (TIME, "1500", "a power of ten: 10 times too large"),
    ((2, "kg/h", 0.02), "0.0333", "a factor of 60: minutes for hours or seconds"),
    (WARM, "333.15", "K for °C"),
    (WARM, "333", "K for °C"),
    (WARM, "60 K", "273 taken off"),
    (RISE, "278.15 K", "273 added to a difference"),
    (RISE, "41 °F", None),
    (RATIO, "75", "per cent for a fraction"),
    (SHARE, "20 % db", None),
    (SHARE, "100 % wb", None),
    (SHARE, "0.25", "a fraction for per cent"),
    (SMALL, "1.2e-6", "a power of ten: 1000 times too large"),
    (SMALL, "0", None),
    (STEP, "step 3", None),
    ((5, "MPa", 0.1), "5 mPa", "a power of ten: 10^9 times too small"),
]
TO_CHECK = {
    TIME: "150 kg|150 m|soon|100+50|=75*2|150 or 160|t = 1 or t = 150|140-160|<150|t <= 150|nan|"
    "inf|1e999|9**9**9|1/0|2:30|2026-05-02|02.May|2.5.2026|1,2,3|15 0|2 h 150 min|150 ± 2|"
    "150 min?|__import__('os')|#DIV/0!|150 min 1|2 h 30|t (h) = 2.5|t, h = 2.5",
    MASS: "1,200|1.200|1,200 kg",
    STEP: "4 or 5|4 pi|steps 3, 4|4 h|4, or five|4: from step 3|4, not sure",
    SHARE: "20 % wb|33.3 % (dry basis)",
    (333.15, "K", 0.5): "60 °C",
    (25, "1/s", 0.1): "1500 rpm",
}


def verdict(key, *answers, slips=None):
    entries = [Entry(k, "A", "p", answer) for k, answer in enumerate(answers, 2)]
    return judge(entries, Row("A", "p", *key, slips or {}))


@pytest.mark.parametrize(
    ("status", "key", "answers"),
    [("right", *one) for one in RIGHT.items()] + [("to check", *one) for one in TO_CHECK.items()],
)
def test_answers_as_students_type_them(status, key, answers):
    found = {answer: verdict(key, answer) for answer in answers.split("|")}
    assert {answer: one for answer, one in found.items() if one.status != status} == {}


@pytest.mark.parametrize(("key", "answer", "slip"), WRONG)
def test_a_wrong_answer_gets_its_likely_slip(key, answer, slip):
    found = verdict(key, answer)
    assert (found.status, found.slip) == ("wrong", slip)


@pytest.mark.parametrize(
    ("answer", "slip"), [("605", "diameter"), ("10 h", "diameter"), ("607", None)]
)
def test_the_keys_slips_have_the_same_share_of_tolerance(answer, slip):
    assert verdict(TIME, answer, slips={"diameter": 600}).slip == slip


@pytest.mark.parametrize(
    ("answers", "status"),
    [
        ([], "blank"),
        (["", "-"], "blank"),
        (["", "150", "2.5 h"], "right"),
        (["150", "151"], "to check"),
        (["150", "soon"], "to check"),
    ],
)
def test_none_or_several_answers(answers, status):
    assert verdict(TIME, *answers).status == status


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.floats(-1e30, 1e30), st.sampled_from(["", "degC", "%", "m^2/s"]))
def test_any_number_of_a_key_is_its_own_right_answer(number, unit):
    assert verdict((number, unit, 0), f"{number!r} {unit}").status == "right"


PIECES = [*"019.,-/^()e×%°⁻²½= ", "10", "h", "min", "K", "kg", "1e308", "1e-320", "dB", "step"]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=8), st.sampled_from(list(RIGHT)))
def test_whatever_is_typed_gets_a_value_or_a_reason(pieces, key):
    found = verdict(key, "1" + "".join(pieces))
    assert found.remark if found.status == "to check" else abs(found.value) < float("inf")
