"""The copies of the chapters: as files, and in JupyterLab in a real browser."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
import yaml
from playwright.sync_api import expect, sync_playwright

from drybook.classroom.notebooks import check_answer, server
from drybook.classroom.notebooks.blocks import read_blocks
from drybook.classroom.notebooks.cells import chapter_cells
from drybook.classroom.notebooks.chapters import Chapter, read_chapters
from drybook.classroom.notebooks.links import Links
from drybook.classroom.notebooks.markdown import plain_markdown
from drybook.cli import main

pytestmark = pytest.mark.xdist_group("copies")

ROOT = Path(__file__).parents[3]
MYST = re.compile(r"\{[a-z:]+\}+`|(```|:::)\{|^\([\w-]+\)=$|^:(label|class):", re.M)
LINK = re.compile(r"\[([^[]*?)\]\(([\w-]+\.ipynb)?(?:#cell-id=([\w-]+))?\)")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("copies") / "мої зошити"
    assert main(["notebooks", "--out", str(out)]) == 0
    return out


@pytest.fixture(scope="module")
def copies(folder):
    return {path.name: json.loads(path.read_bytes()) for path in sorted(folder.iterdir())}


@pytest.fixture(scope="module")
def solutions():
    """For each exercise of the book, in order: its chapter's number, and its solution's cells."""
    parts = yaml.safe_load((ROOT / "_toc.yml").read_text("utf-8"))["parts"]
    chapters = [one for part in parts if part.get("numbered") for one in part["chapters"]]
    found = []
    for number, chapter in enumerate(chapters, 1):
        for page in chapter, *chapter.get("sections", ()):
            inside = False
            for cell in nbformat.reads(
                (ROOT / f"{page['file']}.ipynb").read_text("utf-8"), 4
            ).cells:
                if inside:
                    found[-1][1].append(cell)
                inside &= "{solution-end}" not in cell.source
                if "{exercise}" in cell.source:
                    found.append((number, []))
                    inside = True
    assert len(found) > 100
    return found


def texts(notebook):
    for cell in notebook["cells"]:
        yield cell["source"]
        for output in cell.get("outputs", ()):
            yield from (text for kind, text in output.get("data", {}).items() if "text/" in kind)


def test_the_copies_are_valid_and_hold_no_myst(copies):
    assert {"00-contents.ipynb", "07-tables.ipynb", "13-walnut.ipynb", "glossary.ipynb"} < {*copies}
    assert MYST.search((ROOT / "book/course/lecturer.md").read_text("utf-8"))
    for name, notebook in copies.items():
        assert len({cell["id"] for cell in notebook["cells"]}) == len(notebook["cells"]), name
        nbformat.validate(notebook)
        prose = (text for text in texts(notebook) if not text.startswith("<img"))
        assert [text for text in prose if MYST.search(text)] == [], name


def test_every_link_leads_to_a_cell_with_that_number(copies):
    links = [
        (words, name or own, label)
        for own, notebook in copies.items()
        for text in texts(notebook)
        for words, name, label in LINK.findall(text)
    ]
    assert ("Figure 13.1", "13-walnut.ipynb", "walnut-schematic") in links
    assert {name for _, name, label in links if not label} == {*copies} - {"00-contents.ipynb"}
    for words, name, label in (link for link in links if link[2]):
        cells = copies[name]["cells"]
        [place] = [k for k, cell in enumerate(cells) if cell["id"] == label]
        if number := re.fullmatch(r"(?:Chapter|Section|Exercise|Figure) ([\d.]+)", words):
            assert f" {number[1]}. " in cells[place + ("Figure" in words)]["source"].replace(
                "*", ""
            )


def test_every_exercise_has_a_check_that_tells_right_from_wrong(copies, solutions, capsys):
    checks = []
    for cells in (notebook["cells"] for notebook in copies.values()):
        for k in (k for k, cell in enumerate(cells) if cell["source"].startswith("### Exercise ")):
            assert (cells[k + 1]["cell_type"], cells[k + 1]["source"]) == ("code", "")
            checks.append(cells[k + 2]["source"])
    for source, (_, cells) in zip(checks, solutions, strict=True):
        answers = [one for cell in cells for one in cell.metadata.get("answer", ())]
        assert answers, cells[0].source
        exec(source, {})
        assert capsys.readouterr().out.count("no answer yet") == len(answers)
        for one, token in zip(answers, re.findall(r'token="(.*)"', source), strict=True):
            value, miss = one["value"], 1.01 * one["tolerance"] + 1e-6 * abs(one["value"]) + 1e-20
            for answer in value, f"{value} {one['unit']}", value + miss, value - miss:
                check_answer("", answer, token)
            verdicts = [line.split()[-1] for line in capsys.readouterr().out.splitlines()]
            assert verdicts == ["right", "right", "wrong", "wrong"], one


def test_solutions_are_there_only_on_request(copies, solutions):
    book = read_chapters()
    for chapter in (one for one in book if one.name in ("dryer", "audit")):
        cells = chapter_cells(chapter, Links(chapter, book, True), solutions=True)
        text = "\n".join(cell["source"] for cell in cells)
        own = [cells for number, cells in solutions if str(number) == chapter.number]
        assert text.count("#### Solution of Exercise") == len(own) > 0
        assert all(one.source in text for cells in own for one in cells if "answer" in one.metadata)
        assert not MYST.search(text)
    for number, cells in solutions:
        [copy] = [one for name, one in copies.items() if name.startswith(f"{number:02}-")]
        sources = [cell["source"] for cell in copy["cells"]]
        for cell in cells:
            paragraphs = re.sub(r"```\{.*?```", "", cell.source, flags=re.S).split("\n\n")
            longest = max(paragraphs, key=len).strip()
            assert len(longest) < 100 or not any(longest in one for one in sources), longest


def test_hidden_code_is_folded_and_asserts_nothing(copies):
    cells = [cell for one in copies.values() for cell in one["cells"]]
    folded = [cell for cell in cells if cell["metadata"].get("jupyter", {}).get("source_hidden")]
    statements = [one for cell in folded for one in ast.parse(cell["source"]).body]
    assert len(folded) > 100
    assert not any(isinstance(one, ast.Assert) for one in statements)


def test_a_note_a_listing_and_a_citation():
    page = "# A\n\n```{warning}\nSee {cite}`crank`.\n```\n\n```text\n# no heading\n```"
    page = page.replace("crank", "tsurkan2024")
    chapter = Chapter(
        "a", "", "", [*read_blocks([{"cell_type": "markdown", "source": page}])], True
    )
    cells = chapter_cells(chapter, Links(chapter, [chapter], False), solutions=False)
    _, note, listing, references = (cell["source"] for cell in cells)
    assert note == "> **Warning**\n> \n> See [[1]](#cell-id=references)."
    assert listing == "```text\n# no heading\n```"
    assert re.search(r"1\. O\.\sTsurkan.*drying walnuts.*2024", references)


def test_a_quoted_formula_keeps_no_mark_of_the_quote():
    card = "(a-1)=\n> In {ref}`the errata <a-1>`:\n> $$\n> x > 0 \\\\\n> y \\tag{2}\n> $$"
    formula = r"$$ \begin{aligned}{}x > 0 \\ y \end{aligned} \tag{2} $$"
    assert plain_markdown(card) == f"> In the errata:\n> {formula}"


def test_a_second_call_replaces_nothing(copies, tmp_path, capsys):
    theirs = [*copies, *(name.replace(".ipynb", "-solutions.ipynb") for name in copies), "a.txt"]
    missing = {"07-tables.ipynb", "19-audit-solutions.ipynb"}
    for name in {*theirs} - missing - {"01-water.ipynb"}:
        (tmp_path / name).write_text("my work")
    (tmp_path / "01-water.ipynb").symlink_to(tmp_path / "elsewhere")
    for options in [], ["--solutions"]:
        assert main(["notebooks", "--out", str(tmp_path), *options]) == 0
        assert f"Wrote 1 of {len(copies)} " in capsys.readouterr().out
    assert {path.name for path in tmp_path.iterdir()} == {*theirs}
    new = {
        one.name for one in tmp_path.iterdir() if one.exists() and one.read_bytes() != b"my work"
    }
    assert new == missing


def test_refusals(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    for out, message in ("file", "is not a folder"), ("file/below", "cannot write"):
        assert main(["notebooks", "--out", str(tmp_path / out)]) == 2
        assert message in capsys.readouterr().err
    monkeypatch.setattr(server, "find_spec", lambda name: None)
    assert main(["notebooks", "--open", "--out", str(tmp_path / "new")]) == 2
    assert f'-m pip install "{server.REQUIREMENT}"' in capsys.readouterr().err
    assert f'notebooks = ["{server.REQUIREMENT}"]' in (ROOT / "pyproject.toml").read_text("utf-8")


@pytest.fixture
def chromium(unavailable):
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        unavailable("browser tests need chromium on PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--force-prefers-reduced-motion"]
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture
def lab(folder, tmp_path):
    """The address and token of `drybook notebooks --open`, for a user with a broken kernel."""
    stray = tmp_path / "stray" / "kernels" / "python3"
    stray.mkdir(parents=True)
    (stray / "kernel.json").write_text('{"argv": ["false"], "display_name": "Another Python"}')
    settings = {
        "ServerApp": {"ip": "127.0.0.1", "port": 0},
        "LabApp": {"open_browser": False, "expose_app_in_browser": True},
    }
    (tmp_path / "jupyter_config.json").write_text(json.dumps(settings))
    places = "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"
    env = (
        os.environ | dict.fromkeys(places, str(tmp_path)) | {"JUPYTER_PATH": str(stray.parents[1])}
    )
    out = shutil.copytree(folder, tmp_path / folder.name)
    command = [sys.executable, "-m", "drybook", "notebooks", "--open", "--out", out]
    log = tmp_path / "log"
    with log.open("w") as file:
        process = subprocess.Popen(command, env=env, cwd=tmp_path, stderr=file)
    try:
        deadline = time.monotonic() + 120
        pattern = r"(http://127.0.0.1:[1-9]\d*)\S*(\?token=\w+)\s"
        while not (found := re.search(pattern, log.read_text("utf-8"))):
            assert process.poll() is None, log.read_text("utf-8")
            assert time.monotonic() < deadline
            time.sleep(0.1)
        yield found.groups()
    finally:
        process.terminate()
        process.wait(60)


def test_a_student_opens_a_chapter_runs_it_and_checks_an_answer(chromium, lab, solutions):
    address, token = lab
    page = chromium.new_page(viewport={"width": 1100, "height": 800})
    page.set_default_timeout(120_000)
    page.goto(f"{address}/{token}")
    page.get_by_role("link", name=re.compile(r"^1\. ")).click()
    chapter = page.get_by_role("tabpanel", name="01-water.ipynb")
    expect(chapter.locator("mjx-container").first).to_be_attached(timeout=120_000)
    # The book's figures show before anything has run.
    assert chapter.locator(".jp-OutputArea img").first.evaluate("one => one.naturalWidth") > 100

    current = "jupyterapp.shell.currentWidget"
    page.evaluate(f"{current}.sessionContext.ready")
    # A ledger's line speaks so, when its cell is run again.
    line = "from derivations.typeset.page import say; say('Shown in {ref}`the errata <errata-1>`.')"
    empty = f"[...{current}.content.model.cells].find(one => !one.sharedModel.getSource())"
    page.evaluate(f"line => {empty}.sharedModel.setSource(line)", line)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = page.evaluate(f"{current}.content.model.toJSON().cells")
    outputs = [one for cell in cells for one in cell.get("outputs", ())]
    assert [one for one in outputs if "traceback" in one or one.get("name") == "stderr"] == []
    assert any("no answer yet" in one.get("text", "") for one in outputs)
    assert not MYST.search(json.dumps(outputs))
    assert "Shown in the errata." in json.dumps(outputs)
    assert not MYST.search("\n".join(chapter.locator(".jp-RenderedMarkdown").all_text_contents()))
    assert chapter.locator("mjx-merror").count() == 0

    right = next(
        one["value"] for cell in solutions[0][1] for one in cell.metadata.get("answer", ())
    )
    place = next(k for k, cell in enumerate(cells) if "check_answer(" in cell["source"])
    page.evaluate(f"{current}.content.scrollToItem({place})")
    check = chapter.locator(".jp-CodeCell", has_text="check_answer(").first
    check.get_by_text("None", exact=True).first.dblclick()
    page.keyboard.type(str(right))
    page.keyboard.press("Control+Enter")
    expect(check.locator(".jp-OutputArea")).to_contain_text("is right", timeout=120_000)
