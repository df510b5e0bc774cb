"""A page of the book as a flat list of headings, prose, exercises and code."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from drybook.classroom.notebooks.markdown import TARGET

_PIECE = re.compile(
    r"^(?P<fence>`{3,}|:{3,})(?:\{(?P<name>[\w-]+)\})?(?P<title>[^\n]*)\n"
    r"(?P<options>(?::[\w-]+:[^\n]*\n)*)(?P<body>.*?)^(?P=fence)[ \t]*$"
    r"|^(?:\((?P<label>[\w-]+)\)=\s*\n)?(?P<marks>#+) (?P<heading>[^\n]+)",
    re.M | re.S,
)


@dataclass
class Block:
    kind: Literal["heading", "prose", "code", "exercise", "solution-start", "solution-end"]
    text: str = ""
    title: str = ""
    label: str = ""
    level: int = 0
    cell: dict[str, Any] = field(default_factory=dict)
    number: str = ""

    @property
    def figure(self) -> dict[str, str]:
        settings = self.cell.get("metadata", {}).get("mystnb", {})
        return settings.get("figure", {}) | settings.get("image", {})

    @property
    def is_hidden(self) -> bool:
        tags = self.cell.get("metadata", {}).get("tags", ())
        return not {"hide-input", "remove-input", "hide-cell", "remove-cell"}.isdisjoint(tags)


def read_blocks(cells: Iterable[dict[str, Any]], depth: int = 0) -> Iterator[Block]:
    """The headings move down by `depth`, for a page that is a section of its chapter."""
    for cell in cells:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            block = Block("code", source, cell=cell)
            block.label = block.figure.get("name", "")
            yield block
        else:
            yield from _markdown_blocks(source, depth)


def _markdown_blocks(text: str, depth: int) -> Iterator[Block]:
    start = 0
    for piece in _PIECE.finditer(text):
        if piece["fence"] and not piece["name"]:
            continue  # a listing, in which # starts no heading
        yield from _prose(text[start : piece.start()])
        start = piece.end()
        if piece["marks"]:
            level = len(piece["marks"]) + depth
            yield Block("heading", title=piece["heading"], label=piece["label"] or "", level=level)
        else:
            yield from _directive(piece)
    yield from _prose(text[start:])


def _prose(text: str) -> Iterator[Block]:
    if TARGET.sub("", text).strip():
        label = TARGET.search(text)
        yield Block("prose", text.strip(), label=label[1] if label else "")


def _directive(piece: re.Match[str]) -> Iterator[Block]:
    title, body = piece["title"].strip(), piece["body"].strip()
    options = dict(re.findall(r":([\w-]+): *(.*)", piece["options"]))
    match piece["name"]:
        case "index":
            pass
        case "exercise":
            yield Block("exercise", body, title, options.get("label", ""))
        case "solution-start":
            yield Block("solution-start")
        case "solution-end":
            yield Block("solution-end")
        case "solution":
            yield from (Block("solution-start"), Block("prose", body), Block("solution-end"))
        case name:
            note = f"**{title or name.capitalize()}**\n\n{body}"
            yield Block("prose", textwrap.indent(note, "> ", lambda _: True))
