"""What is allowed in a problem, but is most likely not what its author meant."""

import re
from collections.abc import Iterator, Sequence

from drybook.classroom.homework.moodle import VARIANTS
from drybook.classroom.problems.amounts import as_text, printed_unit
from drybook.classroom.problems.numerical import Numerical
from drybook.classroom.problems.variant import Problem, Variant

_FINEST_SHARE = 1e-3
"""Of the answer: about what is lost by working to three digits."""


def doubts_about(problem: Problem, variants: Sequence[Variant]) -> list[str]:
    doubts = []
    if (count := len(variants)) < VARIANTS:
        questions = f"{count} different questions" if count > 1 else "one question"
        doubts.append(f"has only {questions}, so students will share their numbers")
    if isinstance(problem, Numerical) and problem.chapter == "own":
        doubts += [*_tolerance(variants), *_idle_slips(problem, variants), *_units(problem)]
    return [f"problem {problem.name} {doubt}" for doubt in doubts]


def _tolerance(variants: Sequence[Variant]) -> Iterator[str]:
    """0.02 is easily written for "2 %"."""
    first, sizes = variants[0], [abs(one.answer) for one in variants]
    if first.share or not first.tolerance:
        return
    is_count = first.tolerance >= 0.5 and all(size % 1 == 0 for size in sizes)
    is_fine = first.tolerance < _FINEST_SHARE * min(sizes) and not is_count
    if is_fine or first.tolerance >= max(sizes) > 0:
        margin, answer = (as_text(one, first.unit, 4) for one in (first.tolerance, first.answer))
        yield f'allows ±{margin} on an answer like {answer}; a share is written like "2 %"'


def _idle_slips(problem: Numerical, variants: Sequence[Variant]) -> Iterator[str]:
    for name in problem.slips:
        if all(name not in one.slips for one in variants):
            yield f"has a slip, {name!r}, that gave no wrong answer in any variant that was tried"


def _units(problem: Numerical) -> Iterator[str]:
    text = f"{problem.question}\n{problem.solution}"
    units = {name: one.unit.name for name, one in problem.given.items()}
    units |= {name: one.unit.name for name, one in problem.steps.items()}
    for name, unit in units.items():
        if unit in ("C", "F"):  # the coulomb and the farad
            yield f'has {name} in "{unit}", which is no temperature; write "deg{unit}"'
        spellings = "|".join(map(re.escape, (unit, printed_unit(unit))))
        if unit and re.search(rf"@{name}\b\$? ?(?:{spellings})(?!\w)", text):
            yield f"shows a unit twice, since @{name} brings its own"
