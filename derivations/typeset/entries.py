"""A ledger entry in words: its parts, as text for a terminal, and as JSON."""

import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

import sympy as sp

from derivations.audit.entry import Effect, Entry
from derivations.audit.labels import cited, named
from derivations.audit.ledger import Ledger, Result, Verdict
from derivations.audit.sizes import SPREAD
from derivations.claims.spelling import as_text
from derivations.evidence.findings import UNITS_AGREE, Evidence
from derivations.methods.formulas import equations
from derivations.quantities.files import printable
from derivations.quantities.notation import Notation
from derivations.quantities.units import superscript
from derivations.typeset.layout import display_latex
from derivations.typeset.marking import marked_pair
from derivations.typeset.order import Marked
from derivations.typeset.plain import plain, plain_prose
from derivations.typeset.printer import latex, number_latex

TRANSCRIPTION = "A misread or lost glyph in our copy could explain this."


def verdict_word(result: Result) -> str:
    return f"{result.verdict} †" if result.entry.may_be_transcription else str(result.verdict)


def evidence_word(evidence: Evidence) -> str:
    """That units agree proves nothing of a formula, so it has a word of its own."""
    return "units only" if evidence.passed and evidence.is_of_units else str(evidence.strength)


def functions_of(ledger: Ledger) -> list[sp.Expr] | None:
    """Those that a reader's file declares; None for a ledger of the book."""
    derivation = getattr(ledger, "derivation", None)
    return None if derivation is None else list(derivation.setting.functions)


def formula_latex(statement: sp.Basic, ledger: Ledger) -> str:
    return display_latex(statement, ledger.notation, written=True, functions=functions_of(ledger))


def formula_lines(statement: sp.Basic, ledger: Ledger) -> list[str]:
    """A reader's formula is given in the language of the file."""
    if (functions := functions_of(ledger)) is None:
        return plain(statement, written=True).splitlines()
    return as_text(statement, functions).split("; ")


def plain_words(words: str, ledger: Ledger) -> str:
    """The book's ledgers are written in Markdown. A reader's words stay as they were typed."""
    return words if ledger.is_a_readers else plain_prose(words)


def evidence_of(result: Result) -> str:
    """In a word."""
    return "none" if _is_unchecked(result) else evidence_word(result.evidence)


def _is_unchecked(result: Result) -> bool:
    return result.evidence.passed and result.evidence.is_of_units and _has_no_units(result)


def _has_no_units(result: Result) -> bool:
    """Whether it is of a file that states none that bear on it."""
    ledger = result.ledger
    if (derivation := getattr(ledger, "derivation", None)) is None:
        return False
    setting, notation = derivation.setting, ledger.notation
    parts = {**setting.abbreviations, **{one.member: one.equation for one in setting.families}}
    seen: set[sp.Basic] = set()
    waiting = [result.entry.printed]
    while waiting:
        fresh = set(sp.preorder_traversal(waiting.pop())) - seen
        seen |= fresh
        waiting += [parts[one] for one in fresh if one in parts]
    names = {one if one.is_Symbol else one.func for one in seen if not one.is_integer}
    return all(notation[one].unit is None for one in names if one in notation)


def heading(result: Result) -> str:
    return f"{named(result.entry.label)}: {result.verdict}"


def report(result: Result, width: int = 100, known: dict[str, Any] | None = None) -> str:
    """The entry as plain text. A `known` record of it gives the sizes and the faults upstream."""
    entry = result.entry
    effects = [Effect(**one) for one in known["effects"]] if known else result.effects
    facts = facts_of(result, None, effects, known["rests_on"] if known else result.rests_on)

    def paragraph(text: str) -> str:
        return textwrap.fill(plain_words(text, result.ledger), width, subsequent_indent="  ")

    blocks = [f"{result.ledger.paper}: {heading(result)}"]
    blocks.append(paragraph(f"{entry.title}. {origin(entry)}"))
    for caption, statement in _forms_with_repairs(result):
        lines = formula_lines(statement, result.ledger)
        wrapped = (textwrap.fill(line, width - 4, subsequent_indent="    ") for line in lines)
        blocks.append(f"{caption}:\n" + textwrap.indent("\n".join(wrapped), "    "))
    blocks.append(textwrap.fill(plain_words(entry.finding, result.ledger), width))
    if entry.note:
        blocks.append(textwrap.fill(f"Note: {entry.note}", width))
    blocks.append("\n".join(paragraph(f"{name}: {text}") for name, text in facts))
    if any(one.spread for one in effects):
        blocks.append(textwrap.fill(SPREAD, width))
    return "\n".join(map(printable, "\n\n".join(blocks).split("\n")))


def record(result: Result) -> dict[str, Any]:
    """The entry as JSON data."""
    entry, ledger = result.entry, result.ledger
    functions = functions_of(ledger) or ()

    def tex(statement: sp.Basic | None) -> str | None:
        return None if statement is None else formula_latex(statement, ledger)

    return {
        "paper": result.ledger.paper,
        "equation": entry.label,
        "title": entry.title,
        "verdict": str(result.verdict),
        "evidence": str(result.evidence.strength),
        "checked": _what_was_checked(result.evidence),
        "evidence_detail": plain_words(_own_evidence(result, None), ledger),
        "finding": plain_words(entry.finding, ledger),
        "printed": tex(entry.printed),
        "reading": tex(entry.reading),
        "corrected": tex(entry.corrected),
        "correction_evidence": result.correction and str(result.correction.strength),
        "correction_checked": result.correction and _what_was_checked(result.correction),
        "repairs": [
            {
                "kind": one.kind,
                "formula": as_text(one.statement, functions),
                "latex": tex(one.statement),
            }
            for one in result.repairs
        ],
        "note": entry.note,
        "may_be_transcription": entry.may_be_transcription,
        "follows_from": list(entry.follows_from),
        "rests_on": result.rests_on,
        "effects": [
            {
                "description": plain_prose(one.description),
                "value": one.value,
                "unit": one.unit,
                "spread": one.spread and list(one.spread),
            }
            for one in result.effects
        ],
        "put_back": [
            {
                "condition": plain_prose(printed.condition),
                "printed": str(printed.strength),
                "corrected": str(corrected.strength),
            }
            for printed, corrected in result.put_back
        ],
    }


def _what_was_checked(evidence: Evidence) -> str:
    return "units" if evidence.is_of_units else "statement"


def _own_evidence(result: Result, notation: Notation | None) -> str:
    if _is_unchecked(result):
        return "Nothing was checked: no units are stated for it."
    text = _without_idle_units(result, result.evidence, notation)
    if result.verdict is Verdict.INHERITED and result.evidence.passed:
        return f"{text} This is from what it cites as printed, whose right form is not known."
    return text


def _without_idle_units(result: Result, evidence: Evidence, notation: Notation | None) -> str:
    text = evidence_text(evidence, notation)
    return text.replace(f"{UNITS_AGREE}; ", "", 1) if _has_no_units(result) else text


def evidence_text(evidence: Evidence, notation: Notation | None) -> str:
    """Markdown; without a notation, the point is given in plain text."""
    remark = f" ({_typeset(evidence.reason)})" if evidence.reason else ""
    if evidence.passed and evidence.is_of_units:
        return "Only its units are checked, and they agree."
    if evidence.passed:
        spans = ", ".join(_span(one, ends, notation) for one, ends in evidence.looked.items())
        where = f" Tried for {spans}." if spans else ""
        return f"{evidence.strength.capitalize()}{remark}: {evidence.condition}.{where}"
    opening = f"{evidence.strength.capitalize()}. Required: {evidence.condition}."
    if (example := evidence.counterexample) is None:
        return f"{opening} But {evidence.reason}."
    point = ", ".join(map(_assignment(notation), example.point.items()))
    values = _typeset(f"one side is {example.left} and the other {example.right}")
    return f"{opening} But {values}{f', at {point}' if point else ''}{remark}."


def effect_text(effect: Effect) -> str:
    value, *ends = (
        _typeset(f"{float(f'{one:.3g}'):g}") for one in (effect.value, *(effect.spread or ()))
    )
    spread = " ({} to {})".format(*ends) if len(set(ends)) > 1 else ""
    return f"{effect.description}: {value} {effect.unit}".strip() + spread


def _typeset(text: str) -> str:
    """Numbers with a true minus sign, and with powers of ten instead of "e"."""
    text = re.sub(r"(?<=\d)e([+-]\d+)", lambda power: f" × 10{superscript(int(power[1]))}", text)
    return re.sub(r"(?<![\w)])-(?=[\d ])", "−", text)


def _assignment(notation: Notation | None) -> Callable[[tuple[sp.Basic, sp.Expr]], str]:
    if notation is None:
        return lambda item: f"{plain(item[0])} = {float(item[1]):g}"
    return lambda item: f"${latex(item[0], notation)} = {number_latex(float(item[1]), 6)}$"


def _span(symbol: sp.Basic, ends: tuple[float, float], notation: Notation | None) -> str:
    name = plain(symbol) if notation is None else f"${latex(symbol, notation)}$"
    return f"{name} {_typeset('from {:g} to {:g}'.format(*ends))}"


def _forms(entry: Entry) -> list[tuple[str, sp.Basic]]:
    first = "Stated or implied, in our notation" if entry.is_claim else "As printed in our copy"
    forms = {
        first: entry.printed,
        "The reading adopted": entry.reading,
        "Corrected": entry.corrected,
    }
    return [(caption, form) for caption, form in forms.items() if form is not None]


def _forms_with_repairs(result: Result) -> list[tuple[str, sp.Basic]]:
    """A reader's formula is followed by each repair that was found, with its change marked."""
    entry = result.entry
    if not result.ledger.is_a_readers:
        return _forms(entry)
    changed = {one.statement: f"Repaired by {one.kind}" for one in result.repairs}
    if entry.corrected is not None:
        changed.setdefault(entry.corrected, "Corrected")
    forms = [("As understood", entry.printed)]
    for number, (statement, caption) in enumerate(changed.items()):
        old, new = marked_pair(entry.printed, statement)
        # What is taken away has its mark only in the printed form.
        if len(old.atoms(Marked)) <= len(new.atoms(Marked)):
            forms.append((caption, new))
        elif number == 0:
            forms = [("As understood", old), (caption, new)]
        else:
            forms += [(f"{caption}, in place of", old), ("it would read", new)]
    return forms


def marked_forms(entry: Entry) -> list[tuple[str, sp.Basic]]:
    """The last two forms with their differences marked, and the last cut down to those."""
    forms = _forms(entry)
    if len(forms) < 2:
        return forms
    (before, old), (after, new) = forms[-2:]
    old, new = marked_pair(old, new)
    changed = sp.Tuple(*(part for part in equations(new) if part not in equations(old)))
    if len(equations(new)) > max(2, len(changed)):
        after, new = f"{after}, with the rest as it stands", changed
    return [*forms[:-2], (before, old), (after, new)]


def origin(entry: Entry) -> str:
    if not entry.follows_from:
        return ""
    return f"From {', '.join(map(cited, entry.follows_from))}, by {entry.operation}."


def facts_of(
    result: Result, notation: Notation | None, effects: list[Effect], rests_on: list[str]
) -> Iterator[tuple[str, str]]:
    yield "Evidence", _own_evidence(result, notation)
    if result.correction is not None:
        yield "The correction", _without_idle_units(result, result.correction, notation)
    for form, outcomes in zip(
        ("printed", "corrected"), zip(*result.put_back, strict=True), strict=False
    ):
        listed = ", ".join(f"{one.condition} {one.strength}" for one in outcomes)
        yield f"Put back, as {form}", f"{listed[0].upper()}{listed[1:]}."
    if effects:
        yield "On the worked example", " ".join(f"{effect_text(one)}." for one in effects)
    if rests_on:
        yield "Faults upstream", f"{', '.join(map(cited, rests_on))}."
    if result.entry.may_be_transcription:
        yield "Transcription", TRANSCRIPTION
