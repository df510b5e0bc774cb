"""The folder of copies: a first notebook that lists the others, and no file ever replaced."""

import json
import os
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from drybook.classroom.notebooks.cells import Cell, chapter_cells, markdown_cell
from drybook.classroom.notebooks.chapters import Chapter, read_chapters
from drybook.classroom.notebooks.links import Links
from drybook.errors import UserError

_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
_WELCOME = """\
# Drybook

Heat and mass transfer in drying, derived and checked. These notebooks are your own copies of the \
chapters, so change whatever you like.

Open a chapter and choose **Run ▸ Run All Cells**. After that, Shift+Enter runs one cell. Under \
each exercise is an empty cell to work in, and then a check. Put your answer in place of `None`, \
as a number or as text with a unit, such as `"2.5 min"`, and run the check.

For a fresh copy of a chapter, rename yours and run `drybook notebooks` again. The errata and the \
index are in the book itself, which `drybook build` writes."""


def contents_name(solutions: bool) -> str:
    return "00-contents-solutions.ipynb" if solutions else "00-contents.ipynb"


def write_copies(folder: Path, *, solutions: bool) -> dict[Path, bool]:
    """Each notebook's path, and whether it is new. One that is there already is left alone."""
    book = read_chapters()
    copied = [one for one in book if one.is_copied]
    notebooks = {contents_name(solutions): _contents(copied, solutions)} | {
        one.file_name(solutions): chapter_cells(one, Links(one, book, solutions), solutions)
        for one in copied
    }
    try:
        if os.path.lexists(folder) and not folder.is_dir():
            raise UserError(f"{folder} is not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        return {folder / name: _create(folder / name, cells) for name, cells in notebooks.items()}
    except OSError as error:
        raise UserError(f"cannot write the notebooks in {folder}: {error.strerror}") from error


def _contents(chapters: list[Chapter], solutions: bool) -> Iterator[Cell]:
    yield markdown_cell(_WELCOME)
    for part, members in groupby(chapters, lambda one: one.part):
        lines = (
            f"- [{f'{one.number}. ' if one.number else ''}{one.title}]({one.file_name(solutions)})"
            for one in members
        )
        yield markdown_cell("\n".join([f"## {part}\n", *lines]))


def _create(path: Path, cells: Iterable[Cell]) -> bool:
    if os.path.lexists(path):
        return False
    named = [cell | {"id": cell["id"] or f"cell-{k}"} for k, cell in enumerate(cells)]
    notebook = {"cells": named, "metadata": _METADATA, "nbformat": 4, "nbformat_minor": 5}
    data = f"{json.dumps(notebook, ensure_ascii=False, indent=1)}\n".encode()
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(data)
    except BaseException:
        path.unlink()  # or the next call would keep half a notebook as the student's work
        raise
    return True
