"""A ledger entry as Markdown, at three lengths. The book lays out these block quotes."""

import textwrap
from collections.abc import Iterable
from dataclasses import replace

from derivations.audit.entry import Effect, Entry
from derivations.audit.labels import cited, named
from derivations.audit.ledger import Ledger
from derivations.typeset.entries import effect_text, marked_forms, origin
from derivations.typeset.layout import display_latex


def line(ledger: Ledger, label: str, verdict: str) -> str:
    """One line in print; on the site it unfolds to the formulas."""
    entry = ledger[label]
    opening = f"**{cited(label)} · {_with_dagger(entry, verdict)}** {entry.title}."
    link = f"The evidence is in {{ref}}`the errata <{_anchor(ledger, label)}>`."
    return _quote([f"{opening} {entry.remedy}", *_formulas(ledger, entry), entry.finding, link])


def card(ledger: Ledger, label: str, verdict: str, effects: Iterable[Effect]) -> str:
    """For a chapter: the two forms, what is wrong, and what it costs."""
    entry = ledger[label]
    sizes = " ".join(f"{effect_text(replace(one, spread=None))}." for one in effects)
    cost = sizes and f"*On the worked example.* {sizes}"
    # Of a garbled formula, the reading adopted stands for what is printed.
    return _quote([_title(entry, verdict), *_formulas(ledger, entry)[-2:], entry.finding, cost])


def full_card(ledger: Ledger, label: str, verdict: str, facts: Iterable[Iterable[str]]) -> str:
    """For the errata. `facts` are pairs of a name and its text."""
    entry = ledger[label]
    listed = "\n".join(f"- **{name}.** {text}" for name, text in facts)
    blocks = [_title(entry, verdict), f"*{entry.title}.* {origin(entry)}"]
    blocks += [*_formulas(ledger, entry), entry.finding, listed]
    return f"({_anchor(ledger, label)})=\n{_quote(blocks)}"


def one_after_another(quotes: Iterable[str]) -> str:
    return "\n\n<!-- -->\n\n".join(quotes)


def _anchor(ledger: Ledger, label: str) -> str:
    return f"errata-{ledger.paper}-{label}".replace("'", "-prime")


def _with_dagger(entry: Entry, verdict: str) -> str:
    return f"{verdict} †" if entry.may_be_transcription else str(verdict)


def _title(entry: Entry, verdict: str) -> str:
    return f"**{named(entry.label)}: {_with_dagger(entry, verdict)}**"


def _formulas(ledger: Ledger, entry: Entry) -> list[str]:
    return [
        f"{caption}:\n\n$$\n{display_latex(statement, ledger.notation, written=True)}\n$$"
        for caption, statement in marked_forms(entry)
    ]


def _quote(blocks: Iterable[str]) -> str:
    text = "\n\n".join(block.strip() for block in blocks if block)
    return textwrap.indent(text, "> ", lambda _: True)
