"""Numbers between a problem's own units and those of the models: SI, with temperatures in °C."""

import math
import re
from dataclasses import dataclass
from functools import cache

from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.quantities.unit_text import unit_powers
from derivations.quantities.units import in_si, superscript, unit_label

_MICRO = re.compile(r"\bu(?=(?:[mgsLlWJNVA]|Pa|mol)(?![A-Za-z_]))")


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


@cache
def printed_unit(unit: str) -> str:
    """As a sheet shows it, where 0.2 1/h would read as two numbers.

    >>> [printed_unit(one) for one in ("1/K", "1/(m^2 s)", "um^2", "kg/h")]
    ['K⁻¹', 'm⁻² s⁻¹', 'µm²', 'kg/h']
    """
    if re.match(r"\s*1?\s*/", unit):
        powers = unit_powers(unit)
        if all(power.denominator == 1 for _, power in powers):
            unit = " ".join(name if power == 1 else f"{name}^{power}" for name, power in powers)
    return _MICRO.sub("µ", unit_label(unit)).replace("degF", "°F")


def as_text(number: float, unit: str, digits: int) -> str:
    mantissa, power = _scientific(number, digits)
    text = mantissa.replace("-", "−") + (f" × 10{superscript(power)}" if power else "")
    return f"{text} {printed_unit(unit)}".strip().replace(" ", "\N{NO-BREAK SPACE}")


def as_maths(number: float, unit: str, digits: int) -> str:
    mantissa, power = _scientific(number, digits)
    text = mantissa + (rf"\times 10^{{{power}}}" if power else "")
    label = printed_unit(unit)
    return text + (r"\,\%" if label == "%" else rf"\ \text{{{label}}}" if label else "")


def _scientific(number: float, digits: int) -> tuple[str, int]:
    """The power is zero where the number reads well without one."""
    rounded = float(f"{number:.{digits}g}")
    power = math.floor(math.log10(abs(rounded))) if rounded else 0
    if -4 <= power < 6:
        return f"{rounded + 0.0:.12g}", 0
    return f"{rounded / 10.0**power:.12g}", power
