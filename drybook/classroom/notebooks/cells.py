"""A chapter's blocks as the cells of a student's copy."""

import ast
import json
from collections.abc import Iterator
from typing import Any

from drybook.classroom.notebooks.answers import make_token, unit_words
from drybook.classroom.notebooks.blocks import Block
from drybook.classroom.notebooks.chapters import Chapter
from drybook.classroom.notebooks.links import REFERENCES, Links, designation
from drybook.classroom.notebooks.markdown import plain_markdown, replace_roles
from drybook.classroom.notebooks.outputs import EXPLORER, adapt, picture

Cell = dict[str, Any]
_IMPORT = "from drybook.classroom.notebooks import"
_FOLDED = "# Folded code, which runs with the rest. Click to open it."


def chapter_cells(chapter: Chapter, links: Links, solutions: bool) -> Iterator[Cell]:
    title, *blocks = chapter.blocks
    yield from _cells(title, links)
    if any(block.kind == "code" for block in blocks):
        yield _code(f"{_IMPORT} set_up\n\nset_up()", is_folded=True)
    rest = iter(blocks)
    for block in rest:
        yield from _cells(block, links)
        if block.kind != "exercise":
            continue
        # Hidden code between a question and its solution already works the answer out.
        solution = list(_up_to("solution-end", rest))
        yield _code("")
        yield _check(solution)
        if solutions:
            heading = f"#### Solution of {designation(block)}"
            yield markdown_cell(heading) | {"metadata": {"jp-MarkdownHeadingCollapsed": True}}
            for one in solution:
                yield from _cells(one, links)
    if references := links.references():
        yield markdown_cell("\n".join(["## References\n", *references]), REFERENCES)


def markdown_cell(text: str, label: str = "") -> Cell:
    return {"cell_type": "markdown", "id": label, "metadata": {}, "source": text}


def _up_to(kind: str, blocks: Iterator[Block]) -> Iterator[Block]:
    for block in blocks:
        if block.kind == kind:
            return
        yield block


def _cells(block: Block, links: Links) -> Iterator[Cell]:
    def prose(text: str, label: str = block.label) -> Cell:
        return markdown_cell(plain_markdown(text, links.resolve), label)

    match block.kind:
        case "heading":
            number = f"{block.number}. " if block.number else ""
            yield prose(f"{'#' * block.level} {number}{block.title}")
        case "prose":
            yield prose(block.text)
        case "exercise":
            yield prose(f"### {designation(block)}. {block.title}\n\n{block.text}")
        case "code":
            source = _without_asserts(block.text) if block.is_hidden else block.text
            if source:
                cell = _code(replace_roles(source, links.resolve), is_folded=block.is_hidden)
                outputs = [_output(one, block, links) for one in block.cell["outputs"]]
                yield cell | {"id": block.label, "outputs": outputs}
            if caption := block.figure.get("caption"):
                yield prose(f"**{designation(block)}.** {caption}", label="")


def _code(source: str, *, is_folded: bool = False) -> Cell:
    return {
        "cell_type": "code",
        "execution_count": None,
        "id": "",
        "metadata": {"jupyter": {"source_hidden": True}} if is_folded else {},
        "outputs": [],
        "source": f"{_FOLDED}\n{source}" if is_folded else source,
    }


def _without_asserts(source: str) -> str:
    """They test the book's prose, and would fail out of sight when a student changes a number."""
    lines = source.split("\n")
    for statement in reversed(ast.parse(source).body):
        binds_a_name = any(isinstance(one, ast.NamedExpr) for one in ast.walk(statement))
        if isinstance(statement, ast.Assert) and not binds_a_name:
            del lines[statement.lineno - 1 : statement.end_lineno]
    text = "\n".join(lines).strip()
    return text if ast.parse(text).body else ""


def _output(stored: dict[str, Any], block: Block, links: Links) -> dict[str, Any]:
    if "data" not in stored:
        return stored
    data = {kind: "".join(lines) for kind, lines in stored["data"].items()}
    html, alt = data.get("text/html", ""), block.figure.get("alt", "A figure")
    data = adapt(data, links.resolve)
    if html.startswith(EXPLORER):
        from drybook.classroom.notebooks.explorers import still_figure  # Matplotlib is slow to load

        hint = "<p><em>Run the notebook to get this plot with sliders.</em></p>"
        data["text/html"] = picture(still_figure(html), alt) + hint
    elif "image/svg+xml" in data:
        data["text/html"] = picture(data["image/svg+xml"], alt)
    return {"output_type": "display_data", "data": data, "metadata": {}}


def _check(solution: list[Block]) -> Cell:
    calls = []
    for block in solution:
        for one in block.cell.get("metadata", {}).get("answer", ()):
            unit = unit_words(one["unit"])
            hint = f"a number in {unit}, or text with a unit" if unit else "a number"
            calls.append(
                "check_answer(\n"
                f"    {json.dumps(one['what'], ensure_ascii=False)},\n"
                f"    answer=None,  # {hint}\n"
                f'    token="{make_token(one["value"], one["unit"], one["tolerance"])}",\n'
                ")"
            )
    return _code("\n".join([f"{_IMPORT} check_answer\n", *calls]))
