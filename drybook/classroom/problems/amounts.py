"""Numbers between a problem's own units and those of the models: SI, with temperatures in °C."""

import math
from dataclasses import dataclass
from functools import cache

from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.quantities.units import in_si, superscript, unit_label


@dataclass(frozen=True)
class Unit:
    name: str
    factor: float
    offset: float

    def to_model(self, number: float) -> float:
        return float(f"{number * self.factor + self.offset:.13g}")

    def from_model(self, number: float) -> float:
        if self.offset:  # or 0 °F would come back as 1e-12
            return round((number - self.offset) / self.factor, 9)
        return number / self.factor


@cache
def unit_named(name: str) -> Unit:
    factor, zero, _ = in_si(name or "1")
    return Unit(name, factor, zero and zero + ABSOLUTE_ZERO)


def as_text(number: float, unit: str, digits: int) -> str:
    mantissa, power = _scientific(number, digits)
    text = mantissa.replace("-", "−") + (f" × 10{superscript(power)}" if power else "")
    return f"{text} {unit_label(unit)}".strip().replace(" ", "\N{NO-BREAK SPACE}")


def as_maths(number: float, unit: str, digits: int) -> str:
    mantissa, power = _scientific(number, digits)
    text = mantissa + (rf"\times 10^{{{power}}}" if power else "")
    label = unit_label(unit)
    return text + (r"\,\%" if label == "%" else rf"\ \text{{{label}}}" if label else "")


def _scientific(number: float, digits: int) -> tuple[str, int]:
    """The power is zero where the number reads well without one."""
    rounded = float(f"{number:.{digits}g}")
    power = math.floor(math.log10(abs(rounded))) if rounded else 0
    if -4 <= power < 6:
        return f"{rounded + 0.0:.12g}", 0
    return f"{rounded / 10.0**power:.12g}", power
