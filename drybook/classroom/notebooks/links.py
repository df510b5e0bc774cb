"""Cross-references as links between the copies, and citations with a chapter's references."""

from functools import cache
from typing import Any

from pybtex.database import parse_file
from pybtex.style.formatting.plain import Style

from drybook.classroom.notebooks.blocks import Block
from drybook.classroom.notebooks.chapters import Chapter
from drybook.press.build import ROOT

REFERENCES = "references"


class Links:
    """For one chapter. A labelled block becomes a cell with its label as the id."""

    def __init__(self, chapter: Chapter, book: list[Chapter], solutions: bool) -> None:
        self._chapter, self._solutions = chapter, solutions
        self._targets = {block.label: (one, block) for one in book for block in one.blocks}
        self._cited: list[str] = []

    def resolve(self, role: str, label: str, words: str) -> str:
        if role.startswith("cite"):
            numbers = ", ".join(self._cite(key.strip()) for key in label.split(","))
            return f"[[{numbers}]]({self._address(self._chapter, REFERENCES)})"
        if label not in self._targets:
            return words or label
        chapter, block = self._targets[label]
        if role == "numref" and block.number:
            words = words.replace("%s", block.number).replace("{number}", block.number)
            words = words or designation(block)
        elif not words:
            words = designation(block) if block.kind == "exercise" else block.title
        return f"[{words}]({self._address(chapter, label)})" if chapter.is_copied else words

    def references(self) -> list[str]:
        """Of what has been cited so far, in that order."""
        entries = _bibliography().entries
        texts = (Style().format_entry(key, entries[key]).text for key in self._cited)
        return [f"{k}. {text.render_as('text')}" for k, text in enumerate(texts, 1)]

    def _cite(self, key: str) -> str:
        if key not in self._cited:
            self._cited.append(key)
        return str(self._cited.index(key) + 1)

    def _address(self, chapter: Chapter, label: str) -> str:
        file = "" if chapter is self._chapter else chapter.file_name(self._solutions)
        return f"{file}#cell-id={label}"


def designation(block: Block) -> str:
    """Such as Section 13.2 or Figure 4.1."""
    if block.kind == "heading":
        return f"{'Chapter' if block.level == 1 else 'Section'} {block.number}"
    return f"{'Exercise' if block.kind == 'exercise' else 'Figure'} {block.number}"


@cache
def _bibliography() -> Any:
    return parse_file(ROOT / "book" / "references.bib", encoding="utf-8")
