"""The tables of a chapter, as Markdown."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from derivations.audit.labels import cited
from derivations.audit.ledger import Ledger
from derivations.cases.parameters import Parameter
from derivations.quantities.notation import Notation
from derivations.quantities.units import unit_label
from derivations.typeset.entries import evidence_word, verdict_word
from derivations.typeset.plain import plain_prose
from derivations.typeset.printer import number_latex


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def notation_table(notation: Notation, symbols: Iterable[object] | None = None) -> str:
    quantities = [notation[symbol] for symbol in (notation if symbols is None else symbols)]
    rows = [(f"${one.latex}$", one.meaning, unit_label(one.unit) or "–") for one in quantities]
    return table(["Symbol", "Meaning", "Unit"], rows)


def notation_index(notations: Iterable[tuple[str, Notation]]) -> str:
    """Every symbol of several chapters in one table: Latin letters first, then Greek."""
    places: dict[tuple[str, str, str | None], list[str]] = {}
    for chapter, notation in notations:
        for one in (one for one in notation.values() if not one.is_unit):
            places.setdefault((one.latex, one.meaning, one.unit), []).append(chapter)

    def letters(key: tuple[str, str, str | None]) -> tuple[str, str]:
        text = unicodedata.normalize("NFKD", plain_prose(f"${key[0]}$"))
        return "".join(filter(str.isalnum, text)).casefold(), key[0]

    rows = [
        (f"${key[0]}$", key[1], unit_label(key[2]) or "–", ", ".join(places[key]))
        for key in sorted(places, key=letters)
    ]
    return table(["Symbol", "Meaning", "Unit", "Chapter"], rows)


def with_symbol(meaning: str) -> str:
    """The meaning of a case's field, with its symbol as maths: mg would read as a unit."""

    def as_maths(match: re.Match[str]) -> str:
        letter, rest = match.groups()
        return f"${letter}{'^*' if rest == '*' else rest and f'_{{{rest}}}'}$"

    return re.sub(r"(?<=, )([^\W\d])(\w{0,2}|\*)(?=$|;)", as_maths, meaning)


def parameter_table(parameters: Iterable[Parameter]) -> str:
    rows = [
        (
            with_symbol(one.meaning),
            f"${number_latex(one.value, 5)}$ {unit_label(one.unit)}",
            one.origin,
            one.source.removesuffix(".") + _spread_text(one),
        )
        for one in parameters
    ]
    return table(["Quantity", "Value", "Origin", "Source"], rows)


def _spread_text(parameter: Parameter) -> str:
    if parameter.spread is None:
        return ""
    low, high = (number_latex(one, 5) for one in parameter.spread)
    return ". Not varied" if low == high else f". Varied from ${low}$ to ${high}$"


def ledger_table(ledger: Ledger) -> str:
    rows = [
        (
            cited(result.entry.label),
            result.entry.title,
            verdict_word(result),
            evidence_word(result.evidence),
        )
        for result in ledger.results()
    ]
    return table(["Equation", "What it is", "Verdict", "Evidence"], rows)
