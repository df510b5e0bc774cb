"""A lecturer's text and LaTeX, on a sheet and in Moodle."""

from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from bs4 import BeautifulSoup
from moodle_xml_parser.parser import parse_bytes

from derivations.quantities.files import InputError
from drybook.classroom.homework.moodle import distinct_variants, question_bank
from drybook.classroom.homework.wording import for_browser, for_moodle, paragraphs, what_is_wanted
from drybook.classroom.problems.reading import read_problems
from drybook.classroom.problems.variant import Variant

SAMPLE = Path(__file__).with_name("problems-format-1.toml")


def soup(text, typeset=for_browser):
    return BeautifulSoup(paragraphs(text, typeset), "html.parser")


def test_paragraphs_and_formulas_keep_their_order():
    page = soup("Let $a<b$,\nso\n\n$$ \\frac{\\alpha}{2} = 5\\,\\% $$ holds.\n\nEnd & all.")
    assert [one.text for one in page("p")] == ["Let a<b,\nso", "α2=5%", "holds.", "End & all."]
    assert [one.text for one in page.mfrac.children] == ["α", "2"]


@pytest.mark.parametrize("typeset", [for_browser, for_moodle])
@pytest.mark.parametrize(
    "text", ["<b>x</b>", r"$\text{<b>x</b>}$", "$<b>x</b>$", r"$\text{</math><b>x}$"]
)
def test_markup_stays_text(text, typeset):
    page = soup(text, typeset)
    assert page.b is None
    assert "<b>x" in page.text


def test_an_argument_cannot_become_an_attribute():
    page = soup(r'$\color{red" id="x} y$')
    assert "y" in page.text
    assert page.find(id=True) is None


@pytest.mark.parametrize("typeset", [for_browser, for_moodle])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"$\href{other.html}{x}$", "href is not allowed"),
        (r"$\style{color:red}{x}$", "style is not allowed"),
        (r"$\def\a{\a}\a$", "def is not allowed"),
        (r"$\alfa$", "alfa is not a known command"),
        (r"$\text{\alpha}$", "not a known command inside"),
        (r"$\frac{a}$", "lacks its argument"),
        (r"$\sqrt$", "lacks its argument"),
        (r"$\frac{a}{b$", "braces"),
        (r"$\left( a$", "needs its"),
        ("$a_1_2$", "double subscripts"),
        ("$a^$", "missing super script"),
        ("$5 % + 1$", "would hide"),
        ("$$a$", "do not pair"),
        (r"\(a\)", "outside maths"),
    ],
)
def test_bad_latex_is_refused(text, message, typeset):
    with pytest.raises(InputError, match=message):
        paragraphs(text, typeset)


@pytest.mark.parametrize(
    ("unit", "tolerance", "share", "words"),
    [
        ("m^2/s", 0.37, 0.015, "in m²/s, to within 1.5 % of its value"),
        ("degC", 0.5, 0, "in °C, to within ±0.5 °C"),
        ("", 0, 0, "as a plain number, exactly"),
    ],
)
def test_the_unit_and_the_tolerance_are_stated(unit, tolerance, share, words):
    variant = Variant("", "", 24.7, unit, tolerance, share=share)
    assert what_is_wanted(variant).replace("\xa0", " ") == words


@pytest.fixture(scope="module")
def categories():
    return [(one, distinct_variants(one, "seed")) for one in read_problems(SAMPLE)[:2]]


def test_moodle_finds_each_part_where_its_importer_looks(categories):
    """The paths are those of import_category, import_headers and import_numerical."""
    quiz = fromstring(question_bank(categories))
    assert quiz.tag == "quiz"
    assert [one.get("type") for one in quiz] == (["category"] + ["numerical"] * 20) * 2
    for (problem, variants), (category, *questions) in zip(
        categories, [quiz[:21], quiz[21:]], strict=True
    ):
        assert category.findtext("category/text") == f"$course$/top/Drybook/{problem.name}"
        assert len({one.findtext("questiontext/text") for one in questions}) == 20
        for question, variant in zip(questions, variants, strict=True):
            assert question.find("questiontext").get("format") == "html"
            assert question.findtext("showunits") == "3"
            assert float(question.findtext("answer/tolerance")) == variant.tolerance > 0
            assert all(float(one.findtext("tolerance")) > 0 for one in question.iter("answer"))


def test_an_independent_reader_finds_the_questions_answers_and_feedback(categories):
    # It skips the numerical type. Multiple choice has the same parts, but for the tolerance.
    bank = question_bank(categories[:1]).replace(b'type="numerical"', b'type="multichoice"')
    questions = parse_bytes(bank)["multichoice"]
    assert len({one.name for one in questions}) == 20
    for question, variant in zip(questions, categories[0][1], strict=True):
        assert r"\(t_1 = " in question.text_pre_parse
        assert "The air warms" in question.general_feedback
        assert "$" not in question.text_pre_parse + question.general_feedback
        marks = [(float(one.answer), one.score_fraction) for one in question.options]
        assert marks == [(variant.answer, 100), *((one, 0) for one in variant.slips.values())]
        assert "hours for seconds" in question.options[1].feedback
