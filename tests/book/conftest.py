"""The book and a small sample of every layout, each built once, and ways to read them."""

import base64
import io
import os
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import nbformat
import pytest
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import sync_playwright

from drybook.press import tex
from drybook.press.build import build

SAMPLE = Path(__file__).parent / "sample"
UNWANTED_FEATURES = [
    # Without these one process shows every page, and compiles the scripts once.
    *("BackForwardCache", "RenderDocument", "ProactivelySwapBrowsingInstance"),
    # Each window would load these pages of its own, for an address bar that nobody sees.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
]
BROWSER_FLAGS = [
    "--disable-quic",
    "--disable-gpu",
    "--force-prefers-reduced-motion",
    "--js-flags=--min-semi-space-size=64 --max-semi-space-size=128",
    f"--disable-features={','.join(UNWANTED_FEATURES)}",
]


@dataclass
class Built:
    out: Path

    @property
    def pdf(self):
        return self.out / "drybook.pdf"

    def html(self, page):
        return self.out / "html" / f"{page}.html"

    def pdf_pages(self, volume="drybook"):
        return pages_of(self.out / f"{volume}.pdf")


@cache
def pages_of(pdf):
    text = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    return text.split("\f")[:-1]


def built(out, source=None):
    build(out, pdf=not tex.missing_packages(), source=source)
    return Built(out)


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    return built(tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="session")
def sample(tmp_path_factory, write_source):
    files = {
        path.relative_to(SAMPLE).as_posix(): path.read_text(encoding="utf-8")
        for path in SAMPLE.rglob("*.*")
    }
    source = write_source(files | {"book/slab/outputs.ipynb": notebook_of_outputs()})
    return built(tmp_path_factory.mktemp("sample") / "моя книга", source)


def cell(source, data, **metadata):
    output = new_output("display_data", {"text/plain": "plain fallback"} | data)
    return new_code_cell(source, outputs=[output], execution_count=1, metadata=metadata)


def figure_cell(name):
    figure, svg, pdf = Figure(figsize=(6.3, 2.4)), io.StringIO(), io.BytesIO()
    figure.subplots().plot([4, 2, 1])
    figure.savefig(svg, format="svg")
    figure.savefig(pdf, format="pdf")
    encoded = base64.b64encode(pdf.getvalue()).decode()
    return cell(
        "draw()",
        {"image/svg+xml": svg.getvalue(), "application/pdf": encoded},
        mystnb={
            "figure": {"name": name, "caption": f"The curve {name} of $T$."},
            "image": {"alt": "A falling curve"},
        },
    )


def notebook_of_outputs():
    def terms(count):
        return " + ".join(f"a_{{{n}}}" for n in range(10, 10 + count))

    prose = "A long remark on where the value comes from, which has to wrap in its column. "
    table = "| Symbol | Meaning | Value | Unit | Origin |\n|---|---|--:|---|---|\n" + "".join(
        rf"| $\lambda_{{{n}}}$ | thermal conductivity | {n}.5 | W/(m² K) | {prose}row{n} |" + "\n"
        for n in range(40)
    )
    short_table = "| Name | Value |\n|---|--:|\n| [a] | 1 |\n| b | 22 |\n"
    verdicts = ["holds", "inherited", "fault", "approximation", "premise", "illegible", "unheard"]
    marked = r"T = {\color{red}\boxed{-x}} + \frac{1}{2} \tag{paper 23}"
    cards = [f"**Equation ({n}): {word}**\n\nWhy, with $x$." for n, word in enumerate(verdicts)]
    cards[2] += f"\n\n$${marked}$$\n\n- first\n- second\n\n{short_table}" + f"\n\n{prose * 4}" * 12
    quotes = ["\n".join(f"> {line}" for line in card.splitlines()) for card in cards]
    printed = new_output("stream", name="stdout", text="printed text\n")
    cells = [
        new_markdown_cell("(outputs)=\n# Outputs\n\nFormulas come first.\n\n## Formulas"),
        cell("shown_code = 1  # " + "x" * 82, {"text/latex": f"$${marked}$$"}),
        cell("folded_code", {"text/latex": rf"$${terms(16)} \tag{{S2}}$$"}, tags=["hide-input"]),
        cell("removed_code", {"text/markdown": f"{prose}$x^2$\n\n$$y$$"}, tags=["remove-input"]),
        new_code_cell("print('text')", outputs=[printed], execution_count=1),
        figure_cell("decay"),
        new_markdown_cell("## Tables and cards"),
        cell("table()", {"text/markdown": f"{short_table}\n{table}"}),
        cell("cards()", {"text/markdown": "\n\n<!-- -->\n\n".join(quotes)}),
        new_markdown_cell("```{exercise} Halving $T$\n:label: halve\nHalve {numref}`decay`.\n```"),
        new_markdown_cell("```{solution-start} halve\n:class: dropdown\n```"),
        new_markdown_cell("The answer to {ref}`halve` redraws {numref}`decay`."),
        figure_cell("in-solution"),
        new_markdown_cell("```{solution-end}\n```"),
        figure_cell("last"),
    ]
    return nbformat.writes(
        new_notebook(cells=cells, metadata={"language_info": {"name": "python"}})
    )


@pytest.fixture(scope="module")
def browser(unavailable):
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        unavailable("browser tests need chromium on PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=BROWSER_FLAGS)


@pytest.fixture(scope="module")
def visit(browser):
    """Open a file on a dark phone; return the page, and its errors and outside requests."""
    page, trouble = browser.new_page(offline=True), []

    def note(request):
        if not request.url.startswith(("file:", "data:")):
            trouble.append(f"outside request: {request.url}")

    page.on("request", note)
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("console", lambda line: line.type == "error" and trouble.append(line.text))

    def open_page(path):
        # Resizing the page that is being left would lay it out once more.
        page.goto("about:blank")
        page.set_viewport_size({"width": 375, "height": 400})
        page.emulate_media(color_scheme="dark")
        trouble.clear()
        page.goto(path.as_uri())
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => {})")
        return page, trouble

    return open_page
