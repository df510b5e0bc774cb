"""A unit as a student spells it, and the way from it to the key's."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from derivations.quantities.files import InputError
from derivations.quantities.unit_text import unit_powers
from derivations.quantities.units import in_si, unit_label

BASIS = re.compile(r"\b(?:[wd]\.? ?b\b\.?|(?:wet|dry)[ -]basis)", re.I)

_SUBSTANCE = re.compile(
    r"(?:\b|_)(?:of )?(?:dry (?:air|solids?|matter)|water|vapou?r|air|solids?|h2o|rh|d\.?a|d\.s)"
    r"\b\.?|_(?:w|v|a|s|ds|dm|dry)\b|\bwt\.? ?(?=%)|(?<=%) ?(?:wt\b\.?|w/w|by (?:mass|weight))",
    re.I,
)
# No two of these differ only in case, as mPa and MPa do.
_ANY_CASE = "kg g mm cm m km s min h K J kJ W kW kWh Pa kPa hPa bar Hz kHz N rpm L"
_SPELLINGS = {
    "h": "hr hrs hour hours час часа часов години годин",
    "min": "mins minute minutes мин минут минуты хвилин",
    "s": "sec secs second seconds сек секунд",
    "day": "days сут доба діб",
    "degC": "c с celsius degc",
    "degF": "f fahrenheit degf",
    "K": "kelvin kelvins к",
    "%": "percent pct",
    "t": "tonnes",
    "kg": "kgs kilo kilos",
}
_FALLBACKS = {name.lower(): name for name in _ANY_CASE.split()} | {
    word: name for name, words in _SPELLINGS.items() for word in words.split()
}
_CYRILLIC = {
    "л": "L", "мл": "mL", "мг": "mg", "км": "km", "мкм": "um", "МДж": "MJ", "МПа": "MPa",
    "гПа": "hPa", "МВт": "MW", "Гц": "Hz", "кГц": "kHz", "Н": "N", "кН": "kN", "бар": "bar",
    "моль": "mol", "кмоль": "kmol", "рад": "rad", "об": "turn", "rev": "turn", "А": "A", "В": "V",
}  # fmt: skip
_WORD = re.compile(r"[^\W\d]+")
_RUN_TOGETHER = re.compile(r"\b(kg|m|кг|м)(K|К|C)\b|\b(kg|m)(k)\b|\b(m)(s)(?=\^?-)")
_TURNS = {"rpm", "rps", "turn", "revolution"}
_ANGLES = {"rad", "radian", "radians", "deg", "degree", "degrees", "°", *_TURNS}
_SHARES = {"%", "‰", "percent", "permille", "ppm"}

measure = cache(in_si)


def convert(number: float, typed: str, wanted: str) -> float:
    """A key in K is a difference, which has no offset; one in degC or degF is a temperature."""
    if not typed or typed == wanted:
        return number
    unit = find_spelling(typed, wanted)
    (factor, zero, _), (own_factor, own_zero, _) = measure(unit), measure(wanted)
    if own_zero:
        return round((number * factor + zero - own_zero) / own_factor, 9)
    return number * factor / own_factor * _turn_factor(unit, wanted)


@cache
def find_spelling(typed: str, wanted: str) -> str:
    """The first reading that has the key's dimension."""
    is_known = False
    for unit in _spell(typed, wanted):
        with suppress(InputError):
            if measure(unit)[2] == measure(wanted)[2] and not _hides_a_number(unit, wanted):
                return unit
            is_known = True
    if not is_known:
        raise InputError(f"{typed!r} cannot be read as a unit")
    target = unit_label(wanted) or "a pure number"
    raise InputError(f"the unit {typed!r} has the wrong dimension for {target}")


def unit_names(unit: str) -> set[str]:
    return {name for name, _ in unit_powers(unit)}


def _spell(typed: str, wanted: str) -> Iterator[str]:
    text = re.sub(r"\(\s*\)|,\s*$", "", _SUBSTANCE.sub("", BASIS.sub("", typed))).strip()
    text = re.sub(r"(?i)\bper ?cent\b", "%", text).removesuffix(".") or wanted
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?|\.)?|\bград\.?) ?(?=[cсfk]\b|cel|fah|kel)", " ", text)
    text = re.sub(r"\bper\b", "/", text).strip()
    if measure(wanted)[2] == "K" and text.lower() in ("°", "deg", "degree", "degrees", "град"):
        text = wanted
    text = _WORD.sub(lambda word: _CYRILLIC.get(word[0], word[0]), text)
    parted = _RUN_TOGETHER.sub(lambda both: " ".join(filter(None, both.groups())), text)
    for one in (text, parted):
        for spelt in (one, _WORD.sub(_respell, one)):
            yield spelt
            # By hand, kJ/kg K is written for kJ/(kg K).
            yield re.sub(r"/([^/()]+)$", r"/(\1)", spelt)


def _respell(word: re.Match[str]) -> str:
    is_second = word[0] == "с" and word.string != "с"
    return "s" if is_second else _FALLBACKS.get(word[0].lower(), word[0])


def _hides_a_number(unit: str, wanted: str) -> bool:
    """Pint knows pi, the byte and much else as pure numbers."""
    allowed = _SHARES | unit_names(wanted)
    if _ANGLES & allowed or measure(wanted)[2] == "1/s":
        allowed |= _ANGLES
    return any(measure(name)[2] == "1" for name in unit_names(unit) - allowed)


def _turn_factor(unit: str, wanted: str) -> float:
    """Pint counts a turn as 2π but a hertz as 1, and so takes 60 rpm for 6.28 Hz."""
    given, asked = unit_names(unit), unit_names(wanted)
    for one, other, factor in ((given, asked, 1 / math.tau), (asked, given, math.tau)):
        if one & _ANGLES and other & {"Hz", "kHz", "hertz"}:
            return factor
        if one & _TURNS and not other & _ANGLES:
            raise InputError(f"between {unit} and {wanted} it is unclear whether turns are counted")
    return 1.0
