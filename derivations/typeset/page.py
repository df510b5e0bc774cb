"""What a notebook shows: formulas in the paper's notation, ledger entries, and computed prose."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import sympy as sp
from IPython import get_ipython
from IPython.display import display

from derivations.audit.ledger import Ledger, Result
from derivations.methods.formulas import equation
from derivations.methods.named import Formula
from derivations.quantities.notation import Notation
from derivations.typeset.cards import card, line, one_after_another
from derivations.typeset.entries import heading
from derivations.typeset.layout import display_latex
from derivations.typeset.plain import plain, plain_prose


@dataclass(frozen=True)
class Output:
    """Rich content with a plain-text stand-in."""

    mime: str
    content: str
    text: str

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {self.mime: self.content, "text/plain": self.text}


def say(markdown: str) -> None:
    """Show prose or a table, so that the numbers in it come from the computation."""
    display(Output("text/markdown", markdown, plain_prose(markdown)))


class Page:
    """Once made, SymPy results in the notebook are printed in this notation."""

    def __init__(self, source: Ledger | Notation) -> None:
        self._ledger = source if isinstance(source, Ledger) else None
        self.notation = source.notation if isinstance(source, Ledger) else source
        if (shell := get_ipython()) is not None:
            formatters = shell.display_formatter.formatters
            formatters["text/latex"].for_type(sp.Basic, self._display)
            formatters["text/plain"].for_type(sp.Basic, lambda expr, out, _: out.text(plain(expr)))

    @property
    def ledger(self) -> Ledger:
        if self._ledger is None:
            raise ValueError("this page was made without a ledger")
        return self._ledger

    def printed(self, *labels: str) -> None:
        """Show equations as printed in our copy, under the paper's numbers."""
        for label in labels:
            tag = f"paper, {label.replace('-', ' ')}" if "-" in label else f"paper {label}"
            self._show(self.ledger[label].printed, written=True, tag=tag)

    def entry(self, *labels: str) -> None:
        """Run the checks of these entries, and show the outcome."""
        results = [self.ledger.result(label) for label in labels]
        cards = (card(self.ledger, one.entry.label, one.verdict, one.effects) for one in results)
        self._quote(cards, results)

    def line(self, *labels: str) -> None:
        """The same, in one line each."""
        results = [self.ledger.result(label) for label in labels]
        self._quote((line(self.ledger, one.entry.label, one.verdict) for one in results), results)

    def _quote(self, quotes: Iterable[str], results: list[Result]) -> None:
        text = "\n".join(map(heading, results))
        display(Output("text/markdown", one_after_another(quotes), text))

    def show(self, *statements: sp.Basic | Formula, tag: str = "") -> None:
        """Show results of our own; a formula is followed by its named parts."""
        relations = []
        for statement in statements:
            if isinstance(statement, Formula):
                pairs = [(statement.name, statement.short), *statement.parts.items()]
                relations += [equation(*pair) for pair in pairs]
            else:
                relations.append(statement)
        self._show(sp.Tuple(*relations), tag=tag)

    def _show(self, statement: sp.Basic, *, written: bool = False, tag: str = "") -> None:
        tex = self._display(statement, written=written, tag=tag)
        display(Output("text/latex", tex, plain(statement, written=written)))

    def _display(self, statement: sp.Basic, *, written: bool = False, tag: str = "") -> str:
        return f"$$ {display_latex(statement, self.notation, written=written, tag=tag)} $$"
