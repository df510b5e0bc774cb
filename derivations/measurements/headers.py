"""What a column's header says: its name, its unit, and which quantity it holds."""

import re
from collections.abc import Iterator
from functools import lru_cache

from derivations.measurements import words
from derivations.measurements.record import Kind
from derivations.measurements.units import (
    TIME_UNITS,
    Unit,
    basis_in,
    plain,
    reading_unit,
    time_unit,
)
from derivations.measurements.words import has, part_camel_case, words_in

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([^()]*\)[^()\[\]{}]*)?)[)\]}]")
_BREAK = re.compile(r"[\s,;:_/.-]+|(?=[%°])")
_RUN_TOGETHER = re.compile(r"^(time|temp|mass|weight)(ms|sec|secs|min|mins|hrs?|[cf]|k?g)$", re.I)
_OVER_INITIAL = re.compile(r"(?<![^\W_])([mxwu])\w?\s*/\s*\1_?[0oi]\b")
_FACTOR = re.compile(r"(?:(?<![^\W\d])x|[×*·/])\s?10(?:00+|\^|[⁻²³⁴⁵⁶]|-\d)|10(?:\^|[⁻²³⁴⁵⁶])")
_FUNCTION = re.compile(r"^\W*(?:sqrt|ln|log10|log(?=\s?\(|\s(?:t|mr)\b))(?![a-z])|√")

_DRY_MATTER = re.compile(
    r"\b(?:dry (?:matter|solids?|substance|content)|total solids|solids? content|dmc?|ts|dc"
    r"|trocken(?:substanz|masse)(?:gehalt)?|matière sèche|mat[eé]ria seca|sostanza secca"
    r"|sucha masa|сух\w+ (?:веществ|речовин)\w*)\b"
)


def names_dry_matter(header: str) -> bool:
    """As the quantity, and not as the basis of another, like "Sugar (% DM)"."""
    text = " ".join(words_in(header))
    beside = words.SAMPLE | {"content", "fraction", "mean", "pct", "percent", "fresh", "weight"}
    rest = {one for one in _DRY_MATTER.sub("", text).split() if len(one) > 2} - beside
    return bool(_DRY_MATTER.match(text)) and not rest


def doubt_of_scale(header: str) -> list[str]:
    """A factor in a header may have been applied or be still to apply, so neither is assumed."""
    if match := _FACTOR.search(header) or _FUNCTION.search(header.lower()):
        what = "a factor" if match.re is _FACTOR else "a root or a logarithm"
        return [f"{header!r} names {what}, but its numbers were taken as they stand"]
    return []


def _splits(header: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to part it into a name and a unit, and whether brackets or a comma say so."""
    text = plain(header[:200]).strip()
    for match in reversed(list(_BRACKETS.finditer(text))):
        name = " ".join(f"{text[: match.start()]} {text[match.end() :]}".split())
        yield name, match[1].strip(), True
        for part in re.split(r"[,;]", match[1]):
            yield name, part.strip(), True
    text = part_camel_case(_RUN_TOGETHER.sub(r"\1 \2", _BRACKETS.sub("", text).strip()))
    for match in _BREAK.finditer(text):
        name, rest = text[: match.start()].rstrip(), text[match.end() :]
        # In "g/min" and "kg/m3" the last word is only a part of the unit.
        is_divisor = ("/" in match[0] and _ends_in_unit(name)) or name.endswith("per")
        if name and rest and not is_divisor:
            yield name, rest, match[0].strip() == "," or match[0] == " / "


def _ends_in_unit(name: str) -> bool:
    *before, last = re.split(r"[\s_,]+", name)
    return bool(before) and reading_unit(last) is not None


@lru_cache(maxsize=4096)
def _reading_split(header: str) -> tuple[str, Unit] | None:
    found = [
        (name, unit)
        for name, text, marked in _splits(header)
        if (unit := reading_unit(text)) and _is_meant(name, text, unit, marked)
    ]
    return next((one for one in found if one[1].si), found[0] if found else None)


def _is_meant(name: str, text: str, unit: Unit, marked: bool) -> bool:
    """Not in "Sample C", "Tray (A)", "Run 1" or "MR at 50 °C"."""
    kind = quantity_of(name)
    if unit.kind == "moisture" and not unit.si:  # a basis alone
        return basis_in(f"{name} ({text})") is not None
    if unit.kind == "other" and unit.si != "%":
        is_label = len(text) == 1 and (kind != "other" or has(name, words.SAMPLE))
        return marked and not is_label and not (unit.si == "s" and kind != "other")
    if marked or kind == unit.kind:
        return True
    if unit.kind == "temperature" and re.search(r"\d\d$", name):
        return has(name, words.PROBE)
    if len(text) == 1 and text.isalpha():
        is_symbol = (name[:1].casefold(), unit.kind) in (("t", "temperature"), ("m", "mass"))
        fits = text in "CKgг" or (is_symbol and len(words_in(name)[0]) == 1)
        return text == "g" or (fits and kind == "other" and not has(name, words.SAMPLE))
    return True


def _leading_unit(header: str) -> Unit | None:
    """As in "Grams of sample" and "Percent moisture", but not "Grams per litre"."""
    found = words_in(header)
    if len(found) < 2 or len(found[0]) < 5 or "per" in found or re.search(r"[/(\[]", header):
        return None
    unit = reading_unit(found[0])
    return unit if unit and unit.si else None


def unit_in(header: str) -> Unit | None:
    """The unit of a reading."""
    if found := _reading_split(header):
        return found[1]
    if header[:1] == "%":
        return reading_unit("%")
    if leading := _leading_unit(header):
        return leading
    alone = reading_unit(header) if len(header) > 1 or header == "g" else None
    return alone if alone and alone.kind != "other" else None


@lru_cache(maxsize=4096)
def _time_split(header: str) -> tuple[str, tuple[str, float]] | None:
    for name, text, _ in _splits(header):
        if unit := time_unit(text):
            return name, unit
        if text.casefold() == "perc" and "idő" in name.casefold():  # elsewhere it is per cent
            return name, TIME_UNITS["min"]
    found = words_in(header)
    # Alone, "час" is Ukrainian for time, and not Russian for an hour.
    if (
        header.casefold() not in ("час", "d", "с")
        and header not in ("H", "S")
        and time_unit(header)
    ):
        return header, time_unit(header) or ("s", 1.0)
    # As in "Minutes elapsed", "hours_since_start" and "time_min_total".
    inner = {TIME_UNITS[one] for one in found if one in TIME_UNITS and one != "час" and one[2:]}
    leads = bool(found) and found[0] in TIME_UNITS and len(found[0]) > 3
    if (
        len(inner) == 1
        and not re.search(r"[/^√(\[]|sqrt", header)
        and (leads or has(header, words.TIME))
    ):
        return None if "of day" in header.casefold() else (header, inner.pop())
    return None


def time_unit_in(header: str) -> tuple[str, float] | None:
    found = _time_split(header)
    return found[1] if found else None


@lru_cache(maxsize=4096)
def name_and_unit(header: str) -> tuple[str, str]:
    """The unit is our symbol for it, or else whatever stands in brackets or after a comma."""
    if (time := _time_split(header)) and time_likeness(header) > 1:
        return time[0], time[1][0]
    if reading := _reading_split(header):
        return reading[0], reading[1].label
    return next(((name, text) for name, text, marked in _splits(header) if marked), (header, ""))


def with_unit(header: str, unit: str) -> str:
    unit = unit.strip("()[] ")
    return f"{header} ({unit})".strip() if unit and f"({unit})" not in header else header


def quantity_of(header: str) -> Kind:
    """By its words alone."""
    found = words_in(header)
    if has(header, words.RATE) or has(header, words.LOSS):
        return "other"
    if (has(header, words.RATIO) and "humidity" not in found) or _OVER_INITIAL.search(
        header.lower()
    ):
        return "ratio"
    if has(header, words.TEMPERATURE):
        return "temperature"
    is_water = {"water", "content"} <= set(found) or {"kadar", "air"} <= set(found)
    if is_water or (has(header, words.MOISTURE) and not has(header, words.AIR)):
        return "moisture"
    if has(header, words.MASS):
        return "mass"
    return "moisture" if basis_in(header) else "other"


def time_likeness(header: str) -> int:
    """2 if it names the time, 1 if it only might, like "Sample D", and otherwise 0."""
    found = _time_split(header)
    name = found[0] if found else header
    if quantity_of(name) != "other" or has(name, words.RATE):
        return 1 if has(header, words.TIME) else 0
    if has(header, words.TIME) or re.fullmatch(r"t\d*", header):
        return 2
    if not found:
        return 0
    is_marked = bool(_BRACKETS.search(header)) or name == header
    return 2 if is_marked or re.fullmatch(r"t\d*", name) else 1


def is_unit(text: str) -> bool:
    return time_unit(text) is not None or reading_unit(text) is not None


def familiar_words(text: str) -> int:
    known = words.TIME | words.MASS | words.TEMPERATURE | words.MOISTURE | {"мин", "хв"}
    return len(known.intersection(re.split(r"\W+", text))) + len(set(re.findall(r"°[cсf]", text)))
