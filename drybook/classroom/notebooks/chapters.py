"""The book's chapters, in the order and with the numbers of its table of contents."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

import yaml

from drybook.classroom.notebooks.blocks import Block, read_blocks
from drybook.press.build import ROOT, own_setting

_UNNUMBERED_COPIES = ("book/course/glossary",)


@dataclass
class Chapter:
    name: str
    part: str
    number: str
    blocks: list[Block]
    is_copied: bool

    @property
    def title(self) -> str:
        return self.blocks[0].title

    def file_name(self, solutions: bool) -> str:
        """A copy with solutions has a name of its own, so that it can lie beside a student's."""
        stem = f"{self.number:0>2}-{self.name}" if self.number else self.name
        return f"{stem}-solutions.ipynb" if solutions else f"{stem}.ipynb"


def read_chapters() -> list[Chapter]:
    """Those that are not copied are read too, for their titles."""
    chapters, count = [], 0
    for part in yaml.safe_load(own_setting("_toc.yml").read_text("utf-8"))["parts"]:
        for entry in part["chapters"]:
            blocks = list(read_blocks(_cells(entry["file"])))
            for section in entry.get("sections", ()):
                blocks += read_blocks(_cells(section["file"]), depth=1)
            number = ""
            if part.get("numbered"):
                count += 1
                number = str(count)
                _give_numbers(blocks, number)
            path = PurePosixPath(entry["file"])
            name = path.parent.name if path.name == "index" else path.name
            is_copied = bool(number) or entry["file"] in _UNNUMBERED_COPIES
            chapters.append(Chapter(name, part["caption"], number, blocks, is_copied))
    return chapters


def _cells(page: str) -> list[dict[str, Any]]:
    if (notebook := ROOT / f"{page}.ipynb").exists():
        return json.loads(notebook.read_text("utf-8"))["cells"]
    return [{"cell_type": "markdown", "source": (ROOT / f"{page}.md").read_text("utf-8")}]


def _give_numbers(blocks: list[Block], chapter: str) -> None:
    counts: Counter[str] = Counter()
    sections: list[int] = []
    for block in blocks:
        if block.kind == "heading":
            sections = [*sections, 0][: block.level - 1]
            if sections:
                sections[-1] += 1
            block.number = ".".join([chapter, *map(str, sections)])
        elif block.kind == "exercise" or "caption" in block.figure:
            counts[block.kind] += 1
            block.number = f"{chapter}.{counts[block.kind]}"
