"""The problem file: what format 1 means, and what is said of each mistake in one."""

import math
from pathlib import Path

import pytest

from derivations.quantities.files import InputError
from drybook.classroom.problems.reading import read_problems

SAMPLE = Path(__file__).with_name("problems-format-1.toml")
PLAIN = {
    "name": '"mine"',
    "title": '"Mine"',
    "question": '"Double @x."',
    "given.x": "{ range = [1, 50], step = 1 }",
    "answer": '{ formula = "2 * x", tolerance = "1 %" }',
    "solution": '"It is @answer."',
}


@pytest.fixture
def problem_with(tmp_path):
    def read(changes):
        lines = (f"{key} = {value}" for key, value in (PLAIN | changes).items() if value)
        (tmp_path / "mine.toml").write_text("\n".join(["[[problem]]", *lines]), "utf-8")
        return read_problems(tmp_path / "mine.toml")[0]

    return read


def answer(formula, tolerance='"1 %"'):
    return {"answer": f'{{ formula = "{formula}", tolerance = {tolerance} }}'}


def numbers_in(question):
    words = question.replace("−", "-").replace("\\", " ").replace("$", " ").split()
    return [float(word) for word in words if word.lstrip("-")[:1].isdigit()]


@pytest.mark.parametrize("seed", "abcdefgh")
def test_the_frozen_sample_is_solved_from_what_its_questions_show(seed):
    heater, body, air = (one.draw(seed) for one in read_problems(SAMPLE))
    t0, flow, c, t1 = numbers_in(heater.question)
    assert 30 <= t1 - t0 < 80
    assert (heater.answer, heater.unit) == (pytest.approx(flow / 3600 * c * (t1 - t0), 1e-5), "kW")
    assert heater.tolerance == pytest.approx(0.02 * heater.answer, 1e-5)
    assert heater.slips["hours for seconds"] == pytest.approx(flow * c * (t1 - t0), 1e-5)

    (fo,) = numbers_in(body.question)
    weight, shift = (2, 0.5) if "slab" in body.question else (6, 0)
    roots = [(n - shift) * math.pi for n in range(1, 20)]
    ratio = sum(weight / mu**2 * math.exp(-(mu**2) * fo) for mu in roots)
    assert (body.answer, body.tolerance) == (pytest.approx(ratio, 1e-5), 0.005)

    assert air.answer == pytest.approx((numbers_in(air.question)[0] - 32) / 1.8, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"title": ""}, "title is missing"),
        ({"soluton": '"x"'}, "did you mean solution"),
        ({"name": '"../x"'}, "small letters"),
        ({"question": '"Double @y."'}, "@y names no value"),
        ({"question": '"Is it @x or @answer?"'}, "@answer names no value"),
        ({"question": '"Double it."'}, "never shows @x"),
        ({"question": '"Double $@x."'}, "never closed"),
        ({"question": r'"$2 \times @x$"'}, "single quotes"),
        ({"solution": '" "'}, "solution: it is empty"),
        ({"given.x": "{ range = [5, 1], step = 1 }"}, "must rise"),
        ({"given.x": "{ range = [1, 5] }"}, "and step"),
        ({"given.x": "{ value = nan }"}, "a number is needed"),
        ({"given.x": f"{{ value = -{10**400} }}"}, "a number is needed"),
        ({"given.x": '{ value = 1, unit = "furlang" }'}, "not a known unit"),
        ({"given.x": '{ among = ["1,5"] }'}, "x is a word"),
        (answer("2 x"), "needs its"),
        (answer("1,5 * x"), "decimals take a point"),
        (answer("x # + 1"), "comment"),
        (answer("open('x')"), "no function of the book"),
        (answer("x.__class__"), "no part __class__"),
        (answer("x / 0"), "in 'x / 0'"),
        (answer("oo"), "not finite"),
        (answer("sqrt(x, 2)"), r"in 'sqrt\(x, 2\)'"),
        (answer("air(x, humidity=0.001)"), "the answer is no single number.*wet_bulb"),
        (answer("x / pi", 0), "give it a tolerance"),
        (answer("x", '"2"'), "tolerance is a share"),
        (answer("x", '"200 %"'), "tolerance is a share"),
        ({"steps.s": '"air(x, humidity=0.001)"', "solution": '"@s"'}, "@s is no single number"),
        ({"steps.s": '"oo"', "solution": '"@s"'}, "@s is not finite"),
        ({"require": '["x"]'}, "compares nothing"),
        ({"require": '["y > 1"]'}, "require: y is not defined"),
        ({"require": '["x > 99"]'}, "x > 99 does not hold"),
        ({"require": '["log(-x) > 0"]'}, r"in 'log\(-x\) > 0'"),
        ({"slips.odd": '{ y = "x" }'}, "'odd': 'y' is not a key"),
        ({"slips.odd": "{}"}, "'odd': it needs a name, and what it replaces"),
        ({"slips.odd": '{ x = "sqrt()" }'}, r"the slip 'odd': in 'sqrt\(\)'"),
    ],
)
def test_a_mistake_is_named(problem_with, changes, message):
    with pytest.raises(InputError, match=message):
        problem_with(changes).draw("seed")


@pytest.mark.parametrize(
    ("given", "shown", "twice"),
    [
        ("{ value = 1.234567891 }", "1.234567891", 2.469135782),
        ("{ value = 1234567891 }", "1.234567891 × 10⁹", 2469135782),
        ("{ value = 0.33333333333333 }", "0.3333333333", 0.6666666666),
        ('{ value = 0, unit = "degF" }', "0 °F", -320 / 9),
    ],
)
def test_a_given_value_is_used_as_it_is_shown(problem_with, given, shown, twice):
    variant = problem_with({"given.x": given} | answer("2 * x", 1e-8)).draw("seed")
    assert variant.question.replace("\xa0", " ") == f"Double {shown}."
    assert variant.answer == pytest.approx(twice, abs=1e-9)


def test_a_range_passes_through_zero_and_reaches_its_end(problem_with):
    problem = problem_with({"given.x": "{ range = [-0.3, 0.3], step = 0.1 }"})
    assert problem.given["x"].options == [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]


def test_the_solution_shows_an_answer_that_would_pass(problem_with):
    problem = problem_with({"given.x": "{ value = 101325 }"} | answer("x", 1))
    assert problem.draw("seed").solution == "It is 101325."


def test_a_slip_with_no_answer_or_the_right_one_is_left_out(problem_with):
    slips = {"none": "sqrt(-x)", "same": "1.001 * x", "half": "x / 2"}
    variant = problem_with({f"slips.{k}": f'{{ x = "{v}" }}' for k, v in slips.items()}).draw("s")
    assert variant.slips == {"half": variant.answer / 2}


def test_two_problems_of_one_name_are_refused(tmp_path):
    path = tmp_path / "twice.toml"
    path.write_text(SAMPLE.read_text("utf-8").replace("sample-air", "sample-body"), "utf-8")
    with pytest.raises(InputError, match="two problems are named sample-body"):
        read_problems(path)
