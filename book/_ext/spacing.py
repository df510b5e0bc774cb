"""Small points of wording and of breaks: units, chapter numbers, and lead-ins."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from .latex import raw

BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:%|°C|×|K|h|s|m|min|kg|kW|kPa)(?!\w))")
INSIDE_UNIT = re.compile(r"(?:(?<=/\(m)|(?<=/\((?:m²|kg))|(?<=/\(s)) (?=\w+\))")
PUNCTUATION = re.compile(r"[.,;:)?]+")


def tie_units(doctree: nodes.document) -> None:
    for block in [*doctree.findall(nodes.paragraph), *doctree.findall(nodes.caption)]:
        for place, child in enumerate(block.children):
            if isinstance(child, nodes.Text):
                tied = BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", child)
                block[place] = nodes.Text(INSIDE_UNIT.sub("\N{NO-BREAK SPACE}", tied))


def tie_punctuation(doctree: nodes.document) -> None:
    """A browser would break the line between a formula and the comma after it."""
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        place = parent.index(formula)
        after = parent[place + 1] if place + 1 < len(parent) else None
        if isinstance(after, nodes.Text) and (marks := PUNCTUATION.match(after)):
            parent[place + 1] = nodes.Text(str(after)[marks.end() :])
            parent[place] = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["tied"])


def name_chapters(doctree: nodes.document, env: BuildEnvironment) -> None:
    """Sphinx calls a chapter a section. For LaTeX it leaves the number open, so we look it up."""
    chapters = {
        f"%{page}#{anchor}"
        for page, anchor, title in env.domaindata["std"]["labels"].values()
        if len(env.toc_secnumbers.get(page, {}).get("") or ()) == 1
        and title == env.titles[page].astext()
    }
    for link in doctree.findall(addnodes.number_reference):
        if link.get("refuri") in chapters:
            link["title"] = link["title"].replace("Section", "Chapter")
        for text in list(link.findall(nodes.Text)):
            if re.fullmatch(r"Section \d+", text):
                text.parent.replace(text, nodes.Text(text.replace("Section", "Chapter")))


def keep_lead_ins(doctree: nodes.document) -> None:
    """A paragraph that is only bold introduces what follows, and must not end a page."""
    for block in list(doctree.findall(nodes.paragraph)):
        parts = [part for part in block.children if part.astext().strip()]
        if (
            len(parts) == 1
            and isinstance(parts[0], nodes.strong)
            and isinstance(block.parent, nodes.section | nodes.container)
        ):
            block.parent.insert(block.parent.index(block), raw(r"\par\Needspace{7\baselineskip}"))


def keep_bullets(doctree: nodes.document) -> None:
    """Neither the first item of a list nor the last stands alone on a page."""
    for item in doctree.findall(nodes.list_item):
        place, count = item.parent.index(item), len(item.parent)
        item += raw(r"\bookkeepitem" if place in (0, count - 2) else r"\bookfreeitem")
