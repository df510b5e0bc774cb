"""Ledger cards: a block quote that opens with a wholly bold paragraph becomes a titled box."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.locale import admonitionlabels

from .latex import raw, titled_box
from .volumes import ERRATA

VERDICTS = ("holds", "inherited", "fault", "approximation", "premise", "illegible")


def bold_opening(quote: nodes.block_quote) -> nodes.strong | None:
    if not quote.children or not isinstance(quote[0], nodes.paragraph):
        return None
    parts = [part for part in quote[0].children if part.astext().strip()]
    return parts[0] if len(parts) == 1 and isinstance(parts[0], nodes.strong) else None


def find(app: Sphinx, doctree: nodes.document) -> None:
    for quote in list(doctree.findall(nodes.block_quote)):
        if (title := bold_opening(quote)) is None:
            continue
        last_word = title.astext().removesuffix(" †").split()[-1].lower()
        verdict = last_word if last_word in VERDICTS else "neutral"
        card = nodes.admonition("", nodes.title("", "", *title.children), *quote.children[1:])
        card["classes"] = ["ledger", f"ledger-{verdict}"]
        card["verdict"] = verdict
        quote.replace_self(card)


def for_latex(doctree: nodes.document) -> None:
    """Frame the cards, and notes and other admonitions to match."""
    for note in list(doctree.findall(nodes.Element)):
        if note.tagname in admonitionlabels:
            label = nodes.Text(str(admonitionlabels[note.tagname]))
            note.parent.replace(note, titled_box("neutral", [label], note.children))
    for card in list(doctree.findall(nodes.admonition)):
        title, *body = card.children
        if "verdict" in card and len(body) > 2:
            body.insert(1, raw(r"\par\nopagebreak"))  # a card opens with its first formula
        framed: list[nodes.Node] = [
            titled_box(card.get("verdict", "neutral"), title.children, body)
        ]
        if "verdict" in card and doctree["docname"] != ERRATA:  # both forms on one page
            framed.insert(0, raw(r"\par\Needspace{17\baselineskip}"))
        card.parent.replace(card, framed)
