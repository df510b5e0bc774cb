"""Labels of axes, and a reader's own words in a figure."""

from functools import cache
from typing import Any

from matplotlib import font_manager, rcParams
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from derivations.quantities.files import printable
from derivations.quantities.units import unit_label

_NO_GLYPH = "?"


def axis_label(name: str, unit: str) -> str:
    return ", ".join(filter(None, (name.replace("_", " "), unit_label(unit))))


def shorten(text: str, length: int) -> str:
    """The middle goes, since the names of runs often differ only at the end."""
    text = " ".join(printable(text).split())
    head = length // 2
    return text if len(text) <= length else f"{text[:head]}…{text[head - length + 1 :]}"


def can_draw(text: str) -> bool:
    return all(map(_family, text))


def as_plain_text(label: Text) -> None:
    """Never a formula. A letter that the book's font lacks comes from any font that has it."""
    text = "".join(one if _family(one) else _NO_GLYPH for one in printable(label.get_text()))
    families = dict.fromkeys([*rcParams["font.family"], *map(_family, text)])
    label.set(text=text, parse_math=False, fontfamily=list(families))


@cache
def _family(character: str) -> str:
    for entry in _upright_fonts():
        if ord(character) in _characters(entry.name):
            return str(entry.name)
    return ""


@cache
def _upright_fonts() -> list[Any]:
    # The "last resort" font has a box for every character, and TeX's fonts have their own codes.
    unfit = ("Last Resort", "LastResort", ".", "cm", "STIXNonUni", "STIXSize")
    fonts = [
        entry
        for entry in font_manager.fontManager.ttflist
        if (entry.style, entry.weight) == ("normal", 400) and not entry.name.startswith(unfit)
    ]
    first = ("STIXGeneral", "DejaVu Serif", "DejaVu Sans")
    return sorted(fonts, key=lambda one: ([one.name != name for name in first], one.name))


@cache
def _characters(family: str) -> frozenset[int]:
    try:
        path = font_manager.findfont(
            font_manager.FontProperties(family=[family]), fallback_to_default=False
        )
        return frozenset(FT2Font(path).get_charmap())
    except (OSError, RuntimeError, ValueError):  # a font that is listed may be gone, or broken
        return frozenset()
