"""A problem with ranges for its numbers, and how a variant of it is drawn."""

import math
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from derivations.cases.validity import OutOfRange
from derivations.quantities.files import InputError
from drybook.classroom.problems.amounts import Unit, as_maths, as_text
from drybook.classroom.problems.formulas import Formula
from drybook.classroom.problems.variant import Variant, pick

ANSWER = "answer"
PLACE = re.compile(r"@\{(\w+)\}|@(\w+)")
MATHS = re.compile(r"(\$\$.+?\$\$|\$.+?\$)", re.S)
_TRIES = 200


@dataclass(frozen=True)
class Given:
    options: Sequence[float | str]
    unit: Unit


@dataclass(frozen=True)
class Step:
    formula: Formula
    unit: Unit


@dataclass(frozen=True)
class Numerical:
    name: str
    chapter: str
    title: str
    question: str
    solution: str
    given: Mapping[str, Given]
    steps: Mapping[str, Step]
    """In order; the last is the answer."""
    requirements: Sequence[Formula]
    tolerance: float
    is_relative: bool
    slips: Mapping[str, Mapping[str, Formula]]
    """For each mistake, what it puts in place of some given values or steps."""

    def draw(self, seed: str) -> Variant:
        """Numbers are drawn again until they meet the requirements, and no model objects."""
        for attempt in range(_TRIES):
            given = {name: self._pick(name, seed, attempt) for name in self.given}
            try:
                values = self._work_out(given, {})
                unmet = [one.text for one in self.requirements if not one(values)]
                if not unmet:
                    return self._variant(given, values)
                reason = f"{unmet[0]} does not hold"
            except (InputError, TypeError) as error:
                raise InputError(f"problem {self.name}: {error}") from error
            except (ValueError, ArithmeticError, OutOfRange) as error:
                reason = str(error)
        raise InputError(f"problem {self.name}: its ranges give no numbers that work: {reason}")

    def _pick(self, name: str, seed: str, attempt: int) -> float | str:
        given = self.given[name]
        value = pick(given.options, seed, self.name, name, attempt)
        return value if isinstance(value, str) else given.unit.to_model(value)

    def _work_out(self, given: Mapping[str, Any], slip: Mapping[str, Formula]) -> dict[str, Any]:
        values = {name: slip[name](given) if name in slip else given[name] for name in given}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore" if slip else "error", OutOfRange)
            for name, step in self.steps.items():
                values[name] = step.formula(values)
                if name in slip:
                    values[name] = slip[name](values)
        if not math.isfinite(values[ANSWER]):
            raise ArithmeticError("the answer is not finite")
        return values

    def _variant(self, given: Mapping[str, Any], values: Mapping[str, Any]) -> Variant:
        unit = self.steps[ANSWER].unit
        answer = _rounded(unit.from_model(values[ANSWER]), 6)
        tolerance = _rounded(self.tolerance * (abs(answer) if self.is_relative else 1), 3)
        slips = {}
        for name, slip in self.slips.items():
            try:
                wrong = unit.from_model(self._work_out(given, slip)[ANSWER])
            except InputError:
                raise
            except (ValueError, ArithmeticError):
                continue  # with these numbers the mistake leads to no answer
            if abs(wrong - answer) > tolerance:
                slips[name] = _rounded(wrong, 6)
        texts = (self._fill(text, values) for text in (self.question, self.solution))
        return Variant(next(texts), next(texts), answer, unit.name, tolerance, slips, values)

    def _fill(self, text: str, values: Mapping[str, Any]) -> str:
        """`@x` is the value with its unit, and `@{x}` the bare number that formulas use."""

        def shown(in_maths: bool, place: re.Match[str]) -> str:
            name = place[1] or place[2]
            if isinstance(value := values[name], str):
                return value
            unit = (self.given.get(name) or self.steps[name]).unit
            number, label = (value, "") if place[1] else (unit.from_model(value), unit.name)
            digits = 10 if name in self.given else 4
            return (as_maths if in_maths else as_text)(float(number), label, digits)

        return "".join(
            PLACE.sub(partial(shown, k % 2 == 1), part) for k, part in enumerate(MATHS.split(text))
        )


def _rounded(number: float, digits: int) -> float:
    """To the digits that every machine agrees on."""
    return float(f"{number:.{digits}g}")
