"""A problem with ranges for its numbers, and how a variant of it is drawn."""

import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from derivations.cases.validity import OutOfRange
from derivations.quantities.files import InputError
from drybook.classroom.problems.amounts import Unit, as_maths, as_text
from drybook.classroom.problems.formulas import Formula, as_number
from drybook.classroom.problems.variant import Variant, pick

ANSWER = "answer"
PLACE = re.compile(r"@\{(\w+)\}|@(\w+)")
MATHS = re.compile(r"(\$\$.+?\$\$|\$.+?\$)", re.S)
GIVEN_DIGITS = 10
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
                with warnings.catch_warnings(action="ignore"):
                    values = self._work_out(given, {})
                    unmet = next((one for one in self.requirements if not one(values)), None)
                    if unmet is None:
                        return self._variant(given, values)
                reason = f"{unmet.text} does not hold{self._in_si(unmet, values)}"
            except InputError as error:
                raise InputError(f"problem {self.name}: {error}") from error
            except (ValueError, OutOfRange) as error:
                reason = str(error)
        raise InputError(f"problem {self.name}: its ranges give no numbers that work: {reason}")

    def _in_si(self, formula: Formula, values: Mapping[str, Any]) -> str:
        """A limit is easily written in the unit of the sheet."""
        for name in sorted(formula.names & values.keys()):
            unit = (self.given.get(name) or self.steps[name]).unit
            if unit.factor != 1 and isinstance(value := values[name], float):
                shown = f"{unit.from_model(value):.4g} {unit.name}"
                return f"; formulas work in SI, where {name} = {shown} is {value:.4g}"
        return ""

    def _pick(self, name: str, seed: str, attempt: int) -> float | str:
        given = self.given[name]
        value = pick(given.options, seed, self.name, name, attempt)
        if isinstance(value, str):
            return value
        return given.unit.to_model(_rounded(value, GIVEN_DIGITS))  # what the student reads

    def _work_out(self, given: Mapping[str, Any], slip: Mapping[str, Formula]) -> dict[str, Any]:
        values = {name: slip[name](given) if name in slip else given[name] for name in given}
        warnings.simplefilter("ignore" if slip else "error", OutOfRange)
        for name, step in self.steps.items():
            values[name] = step.formula(values)
            if name in slip:
                values[name] = slip[name](values)
        values[ANSWER] = _finite(values[ANSWER], "the answer")
        return values

    def _variant(self, given: Mapping[str, Any], values: Mapping[str, Any]) -> Variant:
        unit = self.steps[ANSWER].unit
        exact = _rounded(unit.from_model(values[ANSWER]), 12)
        share = self.tolerance if self.is_relative else 0.0
        tolerance = _rounded(share * abs(exact), 6) if share else self.tolerance
        if not self.tolerance and exact != _rounded(exact, 6) and not exact.is_integer():
            raise InputError(f"no student can find {exact} exactly; give it a tolerance")
        digits = _digits(exact, tolerance)
        answer = _rounded(exact, digits + 2)
        slips = {
            name: _rounded(wrong, digits + 2)
            for name in self.slips
            if (wrong := self._slip(name, given)) is not None and abs(wrong - answer) > tolerance
        }
        question = self._fill(self.question, values, digits)
        solution = self._fill(self.solution, values, digits)
        return Variant(question, solution, answer, unit.name, tolerance, slips, values, share)

    def _slip(self, name: str, given: Mapping[str, Any]) -> float | None:
        """None where, with these numbers, the mistake leads to no answer."""
        try:
            values = self._work_out(given, self.slips[name])
        except InputError as error:
            raise InputError(f"the slip {name!r}: {error}") from error
        except ValueError:
            return None
        return self.steps[ANSWER].unit.from_model(values[ANSWER])

    def _fill(self, text: str, values: Mapping[str, Any], answer_digits: int) -> str:
        """`@x` is the value with its unit, and `@{x}` the bare number that formulas use."""

        def show(in_maths: bool, place: re.Match[str]) -> str:
            name = place[1] or place[2]
            if isinstance(values[name], str):
                return values[name]
            value = _finite(values[name], place[0])
            unit = (self.given.get(name) or self.steps[name]).unit
            number, label = (value, "") if place[1] else (unit.from_model(value), unit.name)
            digits = GIVEN_DIGITS if name in self.given else answer_digits if name == ANSWER else 4
            if name in self.given and _rounded(number, digits) != _rounded(number, 12):
                digits = 5  # such as 1600 kg/h in kg/s
            return (as_maths if in_maths else as_text)(number, label, digits)

        return "".join(
            PLACE.sub(partial(show, k % 2 == 1), part) for k, part in enumerate(MATHS.split(text))
        )


def _finite(value: Any, name: str) -> float:
    if not abs(number := as_number(value, name)) < 1e200:
        raise ValueError(f"{name} is not finite")
    return number


def _digits(answer: float, tolerance: float) -> int:
    """Four, or as many as keep the rounding well within the tolerance."""
    enough = (k for k in range(4, 12) if abs(_rounded(answer, k) - answer) <= tolerance / 4)
    return next(enough, 12)


def _rounded(number: float, digits: int) -> float:
    """To the digits that every machine agrees on."""
    return float(f"{number:.{digits}g}")
