"""Numbers rounded as a paper gives them, and tables lined up for a terminal."""

import math
import unicodedata
from collections.abc import Sequence

from derivations.quantities.files import printable

Row = dict[str, str]

_MOST_DIGITS = 7
_NUMBERS = ("R²", "RMSE", "AICc", "ΔAICc")


def with_error(value: float, error: float | None) -> str:
    """Two digits of the error, and the value to the same place, as a paper gives them."""
    if not error:
        return f"{value:.5g}"
    power = _power(max(abs(value), error))
    if power - _power(error) > _MOST_DIGITS - 2:
        return f"{value:.{_MOST_DIGITS}g} ± {error:.1e}"
    if -4 < power < 5:
        return f"{_to_place(value, _power(error) - 1)} ± {_to_place(error, _power(error) - 1)}"
    place = _power(error) - 1 - power
    return (
        f"({_to_place(value / 10**power, place)} ± {_to_place(error / 10**power, place)})e{power}"
    )


def to_the_digits_of(error: float | None, value: float) -> str:
    if not (error and value and math.isfinite(value)):
        return f"{value:.5g}"
    power = _power(value)
    digits = min(max(power - _power(error) + 2, 2), _MOST_DIGITS)
    if -4 < power < 5:
        return _to_place(value, power - digits + 1)
    return f"{_to_place(value / 10.0**power, 1 - digits)}e{power}"


def _power(value: float) -> int:
    return math.floor(math.log10(abs(value)))


def _to_place(value: float, power: int) -> str:
    return f"{round(value, -power):z.{max(-power, 0)}f}"


def table(rows: Sequence[Row], hidden: Sequence[str]) -> list[str]:
    keys = [key for key in dict.fromkeys(key for row in rows for key in row) if key not in hidden]
    keys = [key for key in keys if any(row.get(key) for row in rows)]
    cells = [keys, *([printable(row.get(key, "")) for key in keys] for row in rows)]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]

    def pad(text: str, key: str, width: int) -> str:
        room = " " * (width - _width(text))
        return room + text if key in _NUMBERS else text + room

    return [("  " + "  ".join(map(pad, line, keys, widths))).rstrip() for line in cells]


def _width(text: str) -> int:
    """In a terminal's cells: two for a Chinese character, and none for an accent."""
    marks = sum(map(bool, map(unicodedata.combining, text)))
    return len(text) - marks + sum(unicodedata.east_asian_width(one) in "WF" for one in text)
