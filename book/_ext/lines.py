"""Ledger lines: an entry that takes one line in print, and unfolds on the site.

It is a block quote that opens with a label and a verdict in bold, as in **(23) · fault †**.
"""

import re

from docutils import nodes
from sphinx.application import Sphinx

from .cards import VERDICTS
from .latex import inline

OPENING = re.compile(rf"(?P<label>.+) · (?P<mark>(?P<verdict>{'|'.join(VERDICTS)})(?: †)?)")
_KEPT_TOGETHER = 10  # the last lines of a ledger, which would look lost on a page with fewer


def find(app: Sphinx, doctree: nodes.document) -> None:
    for quote in list(doctree.findall(nodes.block_quote)):
        first = quote.children[0] if quote.children else nodes.paragraph()
        parts = [part for part in first.children if part.astext()]
        if not parts or not isinstance(parts[0], nodes.strong):
            continue
        if opening := OPENING.fullmatch(parts[0].astext()):
            summary = nodes.inline("", "", *parts[1:])
            line = nodes.container("", summary, *quote.children[1:], line=opening.groupdict())
            quote.replace_self(line)


def all_lines(doctree: nodes.document) -> list[nodes.container]:
    return [node for node in doctree.findall(nodes.container) if "line" in node.attributes]


def for_html(doctree: nodes.document) -> None:
    def html(text: str) -> nodes.raw:
        return nodes.raw("", text, format="html")

    for line in all_lines(doctree):
        summary, *body = line.children
        label, mark = (nodes.strong("", line["line"][key]) for key in ("label", "mark"))
        opening = html(f'<details class="ledger-line ledger-{line["line"]["verdict"]}"><summary>')
        folded = [opening, label, mark, summary, html("</summary>"), *body, html("</details>")]
        line.parent.replace(line, nodes.container("", *folded, is_div=True))


def for_latex(doctree: nodes.document) -> None:
    for line in all_lines(doctree):
        to_come = sum("line" in one.attributes for one in line.parent.findall(nodes.container)) - 1
        end = "}\\nopagebreak\n" if 0 < to_come < _KEPT_TOGETHER else "}\n"
        label, mark = ([nodes.Text(line["line"][key])] for key in ("label", "mark"))
        opening = f"\n\\bookline{{{line['line']['verdict']}}}{{"
        line.parent.replace(line, inline(opening, label, "}{", mark, "}{", [line[0]], end))
