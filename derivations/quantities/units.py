"""Units: the one Pint registry, made when first needed, and how units are read and printed."""

import re
from fractions import Fraction
from functools import cache
from typing import Any

from derivations.quantities.files import InputError
from derivations.quantities.unit_text import unit_powers

BASE_UNITS = {
    "[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[current]": "A",
    "[substance]": "mol",
}  # fmt: skip

_PLAIN_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−·×º˚", "0123456789--**°°")
_CELSIUS = re.compile(r"(?:°\s*|deg\.?\s*|\b)[CС]\b|℃|\boC\b")
_CYRILLIC = {
    "мм": "mm", "см": "cm", "м": "m", "г": "g", "кг": "kg", "т": "t", "с": "s", "хв": "min",
    "мин": "min", "ч": "h", "год": "h", "К": "K", "Вт": "W", "кВт": "kW", "Дж": "J", "кДж": "kJ",
    "Па": "Pa", "кПа": "kPa",
}  # fmt: skip

# Pint would read these as a millikelvin, a count of yarn, pascals and a pico-year.
_RUN_TOGETHER = {"mK": "(m K)", "Nm": "N m", "Pas": "Pa s", "pa": "Pa"}


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


def superscript(power: object) -> str:
    text = str(power)
    return (
        f"^({text})" if "/" in text else text.translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    )


def powered(unit: str, power: object) -> str:
    """A unit to a power, such as m², s⁻¹ or √m."""
    if str(power).endswith("/2"):
        return powered(f"√{unit}", str(power).removesuffix("/2"))
    return unit if str(power) == "1" else unit + superscript(power)


def unit_label(unit: str | None) -> str:
    """A unit as Pint reads it, in the form that is printed; nothing for a pure number."""
    if unit is None or unit == "1":
        return ""
    label = re.sub(r"\^(-?\d++)(?!\.\d)", lambda match: superscript(match[1]), unit)
    return label.replace("*", " ").replace("degC", "°C")


def unit_from(text: str) -> Any:
    """A Pint unit, or None. Pint would work out any arithmetic, so it sees only small powers."""
    text = _CELSIUS.sub("degC", text.strip().translate(_PLAIN_POWERS))
    text = re.sub(r"[^\W\d]+", lambda word: _CYRILLIC.get(word[0], word[0]), text)
    text = re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", text.replace("**", "^"))
    text = re.sub(r"^/", "1/", text)
    without_powers = re.sub(r"\^(-?\d|\(-?\d\))(?![\s)]*[\^\d])|^1(?=\s*/|$)", " ", text)
    if len(text) > 60 or not re.fullmatch(r"(?:[^\W\d]|[°%*/() ])*", without_powers):
        return None
    parse = registry().parse_units
    try:
        return parse(text)
    except Exception:  # Pint has no one class for text that it cannot read
        return None


def in_si(text: str) -> tuple[float, float, str]:
    """A number in this unit, times the factor and plus the offset, is in the SI unit.

    Only a temperature scale that stands alone has an offset. A bad unit raises InputError.

    >>> in_si("mm²/s"), in_si("°C"), in_si("%")
    ((1e-06, 0.0, 'm^2/s'), (1.0, 273.15, 'K'), (0.01, 0.0, '1'))
    """
    if not isinstance(text, str):
        raise InputError('a unit is text in quotes, like "m^2/s"')
    powers = unit_powers(text)
    factor, offset, total = 1.0, 0.0, dict.fromkeys(BASE_UNITS.values(), Fraction(0))
    for name, power in powers:
        if name in _RUN_TOGETHER or (name == "ms" and power < 0):
            hint = _RUN_TOGETHER.get(name, "m s or millisecond")
            raise InputError(f"{name} in the unit {text!r} is ambiguous; write {hint}")
        size, zero, dimensions = _named_unit(name)
        factor *= size ** float(power) if 1e-30 < size < 1e30 else 0
        offset = zero if powers == [(name, 1)] else 0.0
        for base, count in dimensions.items():
            total[base] += power * count
    if not 1e-100 < factor < 1e100:
        raise InputError(f"the unit {text!r} is too large or too small")
    return float(f"{factor:.13g}"), float(f"{offset:.13g}"), _si_text(total)


def _named_unit(name: str) -> tuple[float, float, dict[str, Fraction]]:
    """Its size and its zero in SI, and the powers of the base units."""
    if name in BASE_UNITS.values():  # Pint is slow to start
        return 1.0, 0.0, {name: Fraction(1)}
    spelt = {"°K": "K", "℉": "degF", "‰": "permille", "°": "degree", "Ohm": "ohm"}.get(name, name)
    if (unit := unit_from(spelt)) is None:
        raise InputError(
            f"{name!r} is not a known unit; part the names of a product by spaces, like J/(kg K)"
        )
    zero, far, twice = (
        registry().Quantity(k, unit).to_base_units().magnitude for k in (0, 64, 128)
    )
    is_linear = abs(twice - 2 * far + zero) <= 1e-9 * abs(twice)
    if not is_linear or not set(unit.dimensionality) <= set(BASE_UNITS):
        raise InputError(f"{name!r} is no multiple of a product of kg, m, s, K, A and mol")
    powers = {BASE_UNITS[base]: Fraction(str(k)) for base, k in unit.dimensionality.items()}
    return (far - zero) / 64, zero, powers


def _si_text(powers: dict[str, Fraction]) -> str:
    def factors(sign: int) -> list[str]:
        return [
            name if k == sign else f"{name}^{abs(k)}" if k % 1 == 0 else f"{name}^({abs(k)})"
            for name, k in powers.items()
            if sign * k > 0
        ]

    above, below = "*".join(factors(1)) or "1", "*".join(factors(-1))
    return f"{above}/({below})" if "*" in below else f"{above}/{below}" if below else above
