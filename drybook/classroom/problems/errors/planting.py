"""Have the judge confirm a slip, and carry it into the later lines."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice, zip_longest

import sympy as sp

from derivations.audit.derivation import read_derivation
from derivations.audit.inquiry import Inquiry
from derivations.audit.ledger import Verdict
from derivations.audit.steps.kinds import step_check
from derivations.methods.formulas import evaluated
from drybook.classroom.problems.errors.slips import Slip, slips_in
from drybook.classroom.problems.variant import lot

SLIPS_A_STEP = 6
_SLIPS_HEARD, _TRIES_TO_CARRY = 12, 4

Lines = dict[str, sp.Eq]
"""The lines that differ from the sound ones, by their labels and in their order."""


class Planter:
    """Each answer is worked out once, and none depends on the order of the questions."""

    def __init__(self, text: str) -> None:
        self.derivation = read_derivation(text)
        self._judge = Inquiry(self.derivation.title, self.derivation)
        self.steps = [label for label, one in self.derivation.equations.items() if one.by]
        self._candidates = cache(self._find_candidates)
        self.slips = cache(self._find_slips)
        self.lines_with = cache(self._carry)

    def _find_candidates(self, step: str) -> list[Slip]:
        return slips_in(self.derivation.equations[step].printed, self._judge.notation)

    def _find_slips(self, step: str) -> list[Slip]:
        """Those with which this step is the first to fail."""
        for label in self.steps[: self.steps.index(step) + 1]:
            if self._judge.result(label).verdict is not Verdict.HOLDS:
                raise RuntimeError(f"{self.derivation.title}: step {label} is not shown to hold")
        entry = self._judge[step]
        given = self._judge.given(entry)
        refuted = (
            slip
            for slip in _kinds_in_turn(self._candidates(step))
            if self._judge.run_check(entry, slip.line, given, promptly=True).refuted
        )
        # A slip that the next line does not share is the odd one out, so those come last.
        carried: list[Slip] = []
        others: list[Slip] = []
        for slip in islice(refuted, _SLIPS_HEARD):
            (carried if len(self.lines_with(step, slip)) > 1 else others).append(slip)
            if len(carried) == SLIPS_A_STEP:
                break
        return [*carried, *others][:SLIPS_A_STEP]

    def _carry(self, step: str, slip: Slip) -> Lines:
        """A later line takes the slip over if a like change makes it follow. Else it stays."""
        lines, latest = {step: slip.line}, slip
        for label in self.steps[self.steps.index(step) + 1 :]:
            if lines.keys().isdisjoint(self.derivation.equations[label].cites):
                continue
            for other in _most_alike(self._candidates(label), slip, latest):
                if self._follows(label, other.line, lines):
                    lines[label], latest = other.line, other
                    break
        return lines

    def _follows(self, label: str, line: sp.Eq, lines: Lines) -> bool:
        """From the lines that it cites alone, since a slip contradicts the premises."""
        equations = self.derivation.equations
        by, cites = equations[label].by, equations[label].cites
        given = {one: evaluated(lines.get(one, equations[one].printed)) for one in cites}
        check = step_check(self.derivation.setting, by or "algebra", *cites)
        steps = check(evaluated(line), given)
        return all(self._judge.decide(one, promptly=True).passed for one in steps)


@cache
def planter_for(text: str) -> Planter:
    return Planter(text)


def _kinds_in_turn(slips: list[Slip]) -> Iterator[Slip]:
    """Shuffled, and then one of each kind at a time, or exchanged symbols would swamp the rest."""
    kinds = defaultdict(list)
    for slip in sorted(slips, key=lambda one: lot(one.tex)):
        if slip.is_single:
            kinds[slip.kind].append(slip)
    for turn in zip_longest(*kinds.values()):
        yield from filter(None, turn)


def _most_alike(slips: list[Slip], *models: Slip) -> list[Slip]:
    def likeness(slip: Slip) -> float:
        return max(len(slip.touched & m.touched) / len(slip.touched | m.touched) for m in models)

    alike = [one for one in slips if one.kind == models[0].kind and likeness(one)]
    return sorted(alike, key=lambda one: (-likeness(one), one.is_single))[:_TRIES_TO_CARRY]
