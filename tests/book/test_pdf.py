"""The PDF's outline and contents. That it built shows it has no overfull line or lost glyph."""

import re
import subprocess
from importlib import metadata

import pytest
from bs4 import BeautifulSoup, SoupStrainer

from drybook.press import errata

pytestmark = pytest.mark.usefixtures("needs_tex")


def squeezed(text):
    return " ".join(text.split())


def check_front_and_back(built):
    title, contents, *body = built.pdf_pages()
    assert squeezed(title) == (
        "Drybook Heat and mass transfer in drying, derived and checked The Drybook authors "
        f"Version {metadata.version('drybook').removesuffix('.0')}"
    )
    assert contents.split()[:2] == ["Contents", "Preface"]
    openings = [page.strip().splitlines()[0].strip() for page in body]
    assert "Preface" in openings
    assert len(re.findall(r"^ *Bibliography +\d+$", "\n".join([contents, *body]), re.M)) == 1
    for page in body:
        lines = [line for line in page.splitlines() if line.strip()]
        heading = 2 if lines[0].strip().startswith("Chapter") else 1
        assert len(lines) > heading + 1, f"only a heading and a page number: {lines}"


def check_numbers_match_the_html(built):
    def first_word(text):
        return re.match(r"[A-Za-z]*", text)[0]

    for path in (built.out / "html/book").rglob("*.html"):
        volume = "errata" if path.parent.name == "errata" else "drybook"
        text = squeezed(" ".join(built.pdf_pages(volume)))
        article = BeautifulSoup(
            path.read_text(encoding="utf-8"),
            "html.parser",
            parse_only=SoupStrainer(["h1", "h2", "h3", "figure"]),
        )
        for label in article.select(":is(h1, h2, h3) .section-number, figure .caption-number"):
            number = label.get_text().strip(" .")
            word = first_word(label.parent.get_text().removeprefix(label.get_text()).strip())
            assert re.search(rf"(?<![\d.]){re.escape(number)}\.? {word}", text), (path, number)


def test_book_has_a_title_page_contents_and_no_empty_chapter(book):
    check_front_and_back(book)


def test_no_page_of_the_book_is_nearly_empty(book):
    _, *pages, _ = book.pdf_pages()
    assert [page for page in pages if len(page.split()) < 60] == []


def test_each_chapter_opens_a_page(book):
    pages = book.pdf_pages()
    numbers = [found[1] for page in pages if (found := re.match(r"\s*Chapter (\d+)\n", page))]
    assert numbers == [str(k) for k in range(1, len(numbers) + 1)]
    assert re.search(rf"\bChapter {len(numbers)}\s+Audit a derivation", "".join(pages))


def test_the_evidence_is_in_the_second_volume(book):
    card = r"(?:Equation \S+|Claim \d+|The formula \w+ \S+): [a-z]+(?: †)?\n"
    first, second = ("".join(book.pdf_pages(volume)) for volume in ("drybook", "errata"))
    assert 15 <= len(re.findall(card, first)) <= 25
    assert len(re.findall(card, second)) == second.count("• Evidence.") == len(errata.stored())
    assert "Faults upstream" not in first
    assert "slider" not in first


def test_the_index_names_the_page_that_teaches_a_subject(book):
    pages = {page.split()[-1]: squeezed(page) for page in book.pdf_pages()}
    index = " ".join(list(pages.values())[-6:])
    for subject in "dew point", "expansion theorem", "Biot number":
        assert subject in pages[re.search(rf"{subject}, (\d+)", index)[1]]


def test_book_is_numbered_as_the_html(book):
    check_numbers_match_the_html(book)


def test_figures_are_vectors(sample):
    listing = subprocess.check_output(["pdfimages", "-list", sample.pdf], text=True)
    assert listing.splitlines()[2:] == []
    assert "1.75" in " ".join(sample.pdf_pages())  # a tick label


def test_sample_outline(sample):
    check_front_and_back(sample)
    check_numbers_match_the_html(sample)
    contents = re.sub(r"[ .]*\d+$", "", sample.pdf_pages()[1], flags=re.M)
    assert [squeezed(line) for line in contents.splitlines() if line.strip()][:-1] == [
        "Contents",
        "Preface",
        "Bodies",
        "1 The slab",
        "1.1 The balance of 𝑇",
        "1.2 Outputs",
        "2 The rod",
        "Solutions to the exercises",
        "The slab",
        "The rod",
        "Bibliography",
    ]


def test_sample_cells(sample):
    text = squeezed(" ".join(sample.pdf_pages()))
    for shown in "shown_code", "printed text", "(paper 23)", "(S1)", "(S2)", "сушіння", "Приклад":
        assert shown in text
    for hidden in "folded_code", "removed_code", "plain fallback", "$", "**", "<!--":
        assert hidden not in text


def test_long_table_and_card_break_across_pages(sample):
    pages = [squeezed(page) for page in sample.pdf_pages()]
    with_rows = [page for page in pages if re.search(r"row\d", page)]
    assert len(with_rows) > 1
    assert all(len(re.findall(r"row\d", page)) >= 3 for page in with_rows)
    assert all("Symbol Meaning Value Unit Origin" in page for page in with_rows)
    assert all("1 The slab 1.2 Outputs" in page for page in with_rows)
    assert not any("(2): fault" in page and "(3): approximation" in page for page in pages)


def test_solution_is_at_the_back_and_its_exercise_says_where(sample):
    pages = [squeezed(page) for page in sample.pdf_pages()]
    exercise = next(page for page in pages if "Halve Figure 1.1" in page)
    solution = next(page for page in pages if "The answer to Exercise 1.1" in page)
    assert solution.index("Solutions to the exercises") < solution.index("The answer")
    assert "Figure 1.2. The curve in-solution" in solution
    assert f"Solution on page {solution.split()[-1]}" in exercise
