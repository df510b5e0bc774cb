"""The form that every chapter keeps, read from the notebooks."""

import ast
import json
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
import yaml

from drybook.papers import PAPERS, paper_module

ROOT = Path(__file__).parents[2]
PARTS = yaml.safe_load((ROOT / "_toc.yml").read_text("utf-8"))["parts"]
CHAPTERS = {
    one["file"]: [one["file"], *(page["file"] for page in one.get("sections", ()))]
    for part in PARTS
    if part.get("numbered")
    for one in part["chapters"]
}
every_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


@cache
def cells(page):
    found = json.loads((ROOT / f"{page}.ipynb").read_text("utf-8"))["cells"]
    return [one | {"source": "".join(one["source"])} for one in found]


def is_printed_code(cell):
    hidden = {"hide-input", "remove-input", "remove-cell", "hide-cell"}
    return cell["cell_type"] == "code" and not hidden & set(cell["metadata"].get("tags", ()))


def text_of(chapter):
    """What a reader sees, but for the code."""
    parts = []
    for cell in (one for page in CHAPTERS[chapter] for one in cells(page)):
        parts.append(cell["source"] if cell["cell_type"] == "markdown" else "")
        parts.append(cell["metadata"].get("mystnb", {}).get("figure", {}).get("caption", ""))
        for data in (one.get("data", {}) for one in cell.get("outputs", ())):
            parts.append("".join(data.get("text/markdown") or data.get("text/latex") or ""))
    return "\n".join(parts)


def undefined_names(code):
    command = ["ruff", "check", "--isolated", "--select=F821", "--output-format=concise", "-"]
    run = subprocess.run(
        [Path(sys.executable).with_name(command[0]), *command[1:]],
        input=code,
        capture_output=True,
        encoding="utf-8",
    )
    return set(re.findall(r"Undefined name `(\w+)`", run.stdout))


def test_a_name_used_before_its_import_is_noticed():
    assert undefined_names("x = sp.pi\nimport sympy as sp\nprint(x, y)\n") == {"sp", "y"}


@every_chapter
def test_printed_code_needs_no_hidden_cell(chapter):
    for page in CHAPTERS[chapter]:
        code = "\n".join(one["source"] for one in cells(page) if is_printed_code(one))
        assert undefined_names(code) == set(), page


@every_chapter
def test_a_cell_that_only_asserts_is_not_printed(chapter):
    """But in a solution, which it confirms."""
    for page in CHAPTERS[chapter]:
        in_solution = False
        for cell in cells(page):
            for mark in re.findall(r"\{solution-(start|end)\}", cell["source"]):
                in_solution = mark == "start"
            if is_printed_code(cell) and not in_solution and not cell["outputs"]:
                nodes = ast.walk(ast.parse(cell["source"]))
                assert not any(isinstance(one, ast.Assert) for one in nodes), cell["source"]


@every_chapter
def test_our_equations_are_numbered_by_chapter(chapter):
    number = list(CHAPTERS).index(chapter) + 1
    tags = re.findall(r"\\tag\{(?!paper)([^}]*)\}", text_of(chapter))
    assert tags == [f"{number}.{k}" for k in range(1, len(tags) + 1)]
    cited = set(re.findall(rf"(?<![\w)}}])\(({number}\.\d+)\)", text_of(chapter)))
    assert cited <= set(tags)


@pytest.mark.parametrize("chapter", [one for one in CHAPTERS if not one.endswith("tables")])
def test_a_chapter_is_summed_up_and_indexed(chapter):
    text = text_of(chapter)
    assert re.search(r"^#+ Summary", text, re.M)
    assert re.search(r"^(#+ |\*\*)Further reading", text, re.M)
    assert "{index}" in text
    assert "slider" not in text


@pytest.mark.parametrize("paper", PAPERS)
def test_a_paper_stops_at_few_faults_and_gives_the_rest_a_line(paper):
    text = text_of(f"book/{paper}/index")
    assert 3 <= len(re.findall(r"^> \*\*(?:Equation|Claim|The formula)", text, re.M)) <= 5
    ledger = paper_module(paper, "ledger").LEDGER
    lines = set(re.findall(r"^> \*\*(.+?) · ", text, re.M))
    assert len(lines) == len(ledger)
    changed = [one for one in ledger.values() if one.right is not one.printed]
    assert [one.label for one in changed if not one.remedy] == []
