"""The mistake that most likely led to a wrong answer."""

import math
from collections.abc import Iterator

from drybook.classroom.key import Row
from drybook.classroom.marking.units import measure, unit_names

_ZERO_CELSIUS = 273.15
_SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600}
_WIDEST_SHARE = 0.1
"""Near zero a tolerance is a large share of the answer, and every slip would fit."""


def name_slip(value: float, row: Row) -> str | None:
    """`value` is in the key's unit. The key's own slips come first, the nearest of them."""
    own = sorted(row.slips.items(), key=lambda slip: abs(slip[1] - value))
    for name, wrong in own:
        if abs(value - wrong) <= _margin(wrong, row):
            return name
    if measure(row.unit)[2] == "K":
        for name, wrong in _shift_by_273(row):
            if abs(value - wrong) <= row.tolerance + 0.151:  # 273 is as common as 273.15
                return name
    for name, factor in _factors(value, row):
        if abs(value / factor - row.answer) <= _share(row) * abs(row.answer):
            return name
    return None


def _share(row: Row) -> float:
    return min(row.tolerance / abs(row.answer), _WIDEST_SHARE) + 1e-9 if row.answer else 0


def _margin(wrong: float, row: Row) -> float:
    """A share of a temperature in °C means nothing."""
    return row.tolerance if measure(row.unit)[1] or not row.answer else _share(row) * abs(wrong)


def _shift_by_273(row: Row) -> Iterator[tuple[str, float]]:
    factor, zero, _ = measure(row.unit)
    if factor == 1:
        yield "K for °C" if zero else "273 added to a difference", row.answer + _ZERO_CELSIUS
        yield "273 taken off" if zero else "°C for K", row.answer - _ZERO_CELSIUS


def _factors(value: float, row: Row) -> Iterator[tuple[str, float]]:
    if not value or not row.answer:
        return
    size, _, dimension = measure(row.unit)
    yield "the wrong sign", -1
    if dimension == "1" and size == 1:
        yield "per cent for a fraction", 100
    if dimension == "1" and size == 0.01:
        yield "a fraction for per cent", 0.01
    if dimension == "s" and size in _SECONDS.values():
        asked = next(name for name, seconds in _SECONDS.items() if seconds == size)
        yield from ((f"{name} for {asked}", size / one) for name, one in _SECONDS.items())
    if any(measure(name)[2] == "s" for name in unit_names(row.unit)):
        for factor, name in ((60, "minutes for hours or seconds"), (3600, "hours and seconds")):
            yield from ((f"a factor of {factor}: {name}", one) for one in (factor, 1 / factor))
    power = round(math.log10(abs(value)) - math.log10(abs(row.answer)))
    if 0 < abs(power) <= 20:
        size_word = "large" if power > 0 else "small"
        times = 10 ** abs(power) if abs(power) < 6 else f"10^{abs(power)}"
        yield f"a power of ten: {times} times too {size_word}", 10.0**power
