"""An entry of a ledger: a printed statement, where it comes from, and how to check it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import sympy as sp

from derivations.audit.conditions import Condition
from derivations.audit.labels import is_claim
from derivations.methods.formulas import equations

Given = Mapping[str, sp.Basic]
"""Every statement upstream of an entry, by label: all as printed, or all corrected."""

Check = Callable[[sp.Basic, Given], Iterable[Condition]]


class Role(Enum):
    """What the paper offers the statement as. The verdict depends on how its check turns out."""

    STEP = auto()
    PREMISE = auto()
    APPROXIMATION = auto()


@dataclass(frozen=True)
class Effect:
    """The size of a fault or an approximation on the worked example."""

    description: str
    value: float
    unit: str
    spread: Sequence[float] | None = None
    """The least and the greatest value, as the assumed parameters vary."""


@dataclass(frozen=True)
class Entry:
    label: str
    """The paper's number; "before-16" or "after-16" for a formula that has none; or "claim-1"
    and so on for a statement in its text."""
    title: str
    printed: sp.Basic | None
    """An equation or a Tuple of them, as written. None only where our copy has lost it."""
    finding: str
    """Markdown, with maths between dollar signs."""
    role: Role = Role.STEP
    follows_from: tuple[str, ...] = ()
    operation: str = ""
    check: Check | None = None
    """Besides the check of dimensions, which every entry gets. A premise may have none."""
    corrected: sp.Basic | None = None
    """The smallest correction."""
    reading: sp.Basic | None = None
    """What we take the paper to say, where our copy does not determine it."""
    may_be_transcription: bool = False
    """Whether one glyph, misread, lost or misplaced, could explain all of its own slip."""
    effects: Callable[[], Iterable[Effect]] = tuple
    problem: Check | None = None
    """For a final formula, the conditions of the paper's own problem."""
    arbitrary: tuple[sp.Expr, ...] = ()
    """Constants of integration, which absorb a sign or a factor."""
    does_not_carry: tuple[str, ...] = ()
    """Slips upstream that the authors left behind: at their place this step is printed right."""
    empirical: tuple[int, ...] = ()
    """The places, in a Tuple, of equations that can be checked for their dimensions only."""
    note: str = ""
    """An auditor's own words, which stay plain text."""
    remedy: str = ""
    """The correction, or the reading adopted, in one line of Markdown for the chapter's ledger."""

    def __post_init__(self) -> None:
        if self.check is None and self.role in (Role.STEP, Role.APPROXIMATION):
            raise ValueError(f"entry {self.label} needs a check")
        if self.role is Role.APPROXIMATION and self.effects is tuple:
            raise ValueError(f"entry {self.label} has to measure its error")

    @property
    def is_claim(self) -> bool:
        return is_claim(self.label)

    @property
    def right(self) -> sp.Basic:
        """The statement as it should stand."""
        return self.as_read if self.corrected is None else self.corrected

    @property
    def as_read(self) -> sp.Basic:
        """The statement as the paper has it, so far as our copy shows."""
        return self.printed if self.reading is None else self.reading


def first(given: Given, label: str) -> sp.Eq:
    """The main equation of a statement, without the definitions that follow it."""
    return equations(given[label])[0]


def entry_from(
    printed: Mapping[str, sp.Basic],
    corrections: Mapping[str, sp.Basic],
    label: str,
    title: str,
    finding: str,
    follows_from: tuple[str, ...] = (),
    operation: str = "",
    check: Check | None = None,
    *,
    readings: Mapping[str, sp.Basic] | None = None,
    **details: Any,
) -> Entry:
    """The entry for a label, with its statements looked up in a paper's tables."""
    return Entry(
        label,
        title,
        printed.get(label),
        finding,
        follows_from=follows_from,
        operation=operation,
        check=check,
        corrected=corrections.get(label),
        reading=(readings or {}).get(label),
        **details,
    )
