"""What the site offers a reader beyond its text."""

import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nbformat
import pytest

from derivations import cooker, crossflow, induction, vibromill, walnut
from derivations.vibromill import effects
from drybook.papers import PAPERS
from drybook.press import errata
from figures import style

BOOK = Path(__file__).parents[2] / "book"
PARTICLE = {"pn": 0.6, "ko": 5, "epsilon": 0.2, "bi_q": 5, "ki_m": 0.9}

# The right end of the first curve, with the first slider one stop up and the second at its end.
EXPECTED = {
    "vibromill": lambda: effects.formula_value(
        replace(vibromill.worked_example(), power=6000, throughput=250 / 3600), "20", 1200
    ),
    "walnut": lambda: walnut.nut_temperature(
        replace(walnut.worked_example(), sink=0, flux_decay=7 / 3600), 0.018, 3600
    ),
    "crossflow": lambda: (
        crossflow.bed_temperatures(
            replace(crossflow.worked_example(), grain_speed=0.01), 0.2, 6
        ).grain
    ),
    "induction": lambda: (
        induction.heater_temperatures(
            replace(induction.worked_example(), power=4000), 1, 1200
        ).grain
    ),
    "cooker": lambda: cooker.potentials(1, 0.05, lu=0.8, **PARTICLE).temperature,
}


@pytest.mark.parametrize("paper", PAPERS)
def test_an_explorer_moves_by_keyboard_and_agrees_with_python(visit, book, paper):
    page, trouble = visit(book.html(f"book/{paper}/explorer"))
    before = page.locator(".explorer polyline").first.get_attribute("points")
    page.locator(".explorer input").first.focus()
    for key in ("ArrowRight", "Tab", "End"):
        page.keyboard.press(key)
    shown = float(page.locator(".explorer-end").first.inner_text().replace("−", "-"))
    assert shown == pytest.approx(EXPECTED[paper](), rel=5e-4, abs=5e-4)
    assert page.locator(".explorer polyline").first.get_attribute("points") != before
    assert trouble == []


def test_the_errata_filter_by_verdict(visit, book):
    page, _ = visit(book.html("book/errata/walnut"))
    verdicts = [one["verdict"] for one in errata.stored("walnut")]
    assert page.locator(".ledger:visible").count() == len(verdicts)
    for verdict in ("fault", "holds"):
        page.get_by_label(re.compile(rf"^\s*{verdict}")).uncheck()
    left = [one for one in verdicts if one not in ("fault", "holds")]
    assert page.locator(".ledger:visible").count() == len(left)


@pytest.mark.parametrize("name", ["walnut/derivation", "lab/index"])
def test_the_download_is_the_notebook_that_is_tested(visit, book, name):
    page, _ = visit(book.html(f"book/{name}"))
    link = page.locator("a.btn-download-source-button").first.evaluate("link => link.href")
    assert (
        Path(url2pathname(urlsplit(link).path)).read_bytes()
        == (BOOK / f"{name}.ipynb").read_bytes()
    )


def test_every_exercise_is_graded_and_has_an_asserted_solution():
    cells = (cell for path in BOOK.rglob("*.ipynb") for cell in nbformat.read(path, 4).cells)
    text = "\n".join(cell.source for cell in cells)
    exercises = re.findall(r"\{exercise\} (.*)\n:label: (.*)", text)
    solutions = dict(re.findall(r"\{solution-start\} (\S+)(.*?)\{solution-end\}", text, re.S))
    assert len(exercises) >= 50
    for title, label in exercises:
        assert re.search(r": (derive|compute|find the error|design), (easy|moderate|hard)$", title)
        assert "assert " in solutions[label], label


def test_a_line_of_a_ledger_unfolds_to_its_correction_and_leads_to_the_evidence(visit, book):
    page, _ = visit(book.html("book/walnut/ledger"))
    line = page.locator("details.ledger-line", has=page.locator("summary", has_text="(23)"))
    assert not line.get_by_text("Corrected:").is_visible()
    line.locator("summary").click()
    assert line.get_by_text("Corrected:").is_visible()
    line.get_by_role("link", name="the errata").click()
    assert "Equation (23): fault" in page.locator(":target").inner_text()


def test_the_first_page_shows_a_picture_that_can_be_read_on_a_phone(visit, book):
    page, _ = visit(book.html("book/index"))
    picture, table = (page.locator(f"article {one}").first for one in ("figure img", "table"))
    assert picture.bounding_box()["y"] < table.bounding_box()["y"]
    pixels_in_a_point = picture.bounding_box()["width"] / (72 * style.WIDTH)
    assert 9 * pixels_in_a_point > 10
