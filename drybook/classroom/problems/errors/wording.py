"""The question and the worked solution."""

from derivations.audit.derivation import Derivation, Equation
from drybook.classroom.problems.errors.planting import Lines
from drybook.classroom.problems.errors.printing import LinePrinter
from drybook.classroom.problems.errors.slips import Slip

_TASK = (
    "The lettered equations are given, and are right. A slip was made in one of the numbered "
    "steps. Later steps may or may not carry it. Give the number of the first step that is wrong."
)


def question(sound: Derivation, lines: Lines) -> str:
    notation, equations = sound.setting.notation, list(sound.equations.values())
    printer = LinePrinter(notation)
    symbols = "; ".join(f"${one.latex}$, {one.meaning}" for one in notation.values())
    paragraphs = [equations[0].note, f"The symbols are: {symbols}.", _TASK]
    for one in equations:
        paragraphs += [_caption(one), f"$${printer.doprint(lines.get(one.label, one.printed))}$$"]
    return "\n\n".join(paragraphs)


def solution(sound: Derivation, lines: Lines, slip: Slip) -> str:
    step, *carriers = lines
    right = sound.equations[step]
    paragraphs = [
        f"Step {step} is the first that is wrong. It reads",
        f"$${slip.tex}$$",
        f"The slip is {slip.kind}: {slip.words}. From {_sources(right)}, the right line is",
        f"$${LinePrinter(sound.setting.notation).doprint(right.printed)}$$",
    ]
    if carriers:
        steps = f"step{'s' * (len(carriers) > 1)} {_join(carriers)}"
        paragraphs.append(f"The slip is carried into {steps}.")
    for one in sound.equations.values():
        if one.label not in lines and not lines.keys().isdisjoint(one.cites):
            paragraphs.append(f"Step {one.label} is printed right, and does not carry the slip.")
    return "\n\n".join(paragraphs)


def _caption(one: Equation) -> str:
    if one.by is None:
        return f"({one.label}) {one.title}:"
    return f"Step {one.label}, from {_sources(one)}. {one.title}:"


def _sources(one: Equation) -> str:
    return _join([f"step {label}" if label.isdigit() else f"({label})" for label in one.cites])


def _join(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
