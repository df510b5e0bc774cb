"""Split a table's rows into runs, and name them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import Cell, fill_down, is_number, numbers, text_of
from derivations.measurements.clocks import HOUR, date_and_clock
from derivations.measurements.columns import Pair
from derivations.measurements.headers import (
    is_unit,
    name_and_unit,
    quantity_of,
    time_likeness,
    unit_in,
    with_unit,
)
from derivations.measurements.layout import Layout, Row, cell, is_entry
from derivations.measurements.units import plain, reading_unit
from derivations.measurements.words import has, words_in
from derivations.numerics.arguments import Array

_DRYING = ("ratio", "moisture", "mass")
_NUMBER = r"((?:(?<![^\s(=])-)?\d+(?:[.,]\d+)?)"
_WITH_SCALE = re.compile(rf"{_NUMBER}[\s_]*((?:°|deg(?:rees?)?|o)?[\s_]?[CСFK]|°)(?![^\W_])", re.I)
_AFTER_T = re.compile(rf"(?<![^\W_])(?:T|(?i:temp\w*?))[\s_=:]*{_NUMBER}(?![^\W_])")
_AFTER_QUANTITY = re.compile(r"([^\W\d_]+)[\s_-]?(\d{2,3})(?:[\s_-]+(?:rep|r)[\s_]?\d)?", re.I)


@dataclass(frozen=True)
class Block:
    """One of several tables, one below another."""

    layout: Layout
    title: str


def stacked_blocks(layout: Layout, pair: Pair) -> list[Block]:
    """A new table starts under a repeated header or a title, unless the time simply goes on."""
    sheet, column = layout.sheet, pair.value if pair.time is None else pair.time
    cells = layout.cells(column)
    entries = np.flatnonzero([is_entry(one) for one in cells]).tolist()
    title = _title(layout.titles[:2][::-1], pair)
    if entries and entries[0]:
        title = _title(sheet.rows[layout.start :][: entries[0]], pair) or title
    starts = [(layout.start, layout.headers, title)]
    ends = []
    for above, below in pairwise(entries):
        gap = sheet.rows[layout.start + above + 1 : layout.start + below]
        if not gap:
            continue
        place = next(
            (k for k, row in enumerate(gap) if _is_header(row, layout, column, pair)), None
        )
        title = _title(gap if place is None else gap[:place], pair)
        restarts = pair.time is not None and _level(cells[below]) < _level(cells[above])
        headers = starts[-1][1] if place is None else _headers(gap[place:], layout)
        differs = any(headers[k] != starts[-1][1][k] for k in (column, pair.value))
        is_new = differs or (title and title != starts[-1][2] and starts[-1][2])
        if (place is not None and (restarts or is_new)) or (restarts and title and starts[0][2]):
            ends.append(layout.start + above + 1)
            starts.append((layout.start + below, headers, title))
    if not ends:
        return [Block(layout, "")]
    blocks = []
    for (start, headers, title), end in zip(starts, [*ends, len(sheet.rows)], strict=True):
        part = replace(sheet, rows=sheet.rows[start:end], lines=sheet.lines[start:end])
        blocks.append(Block(replace(layout, sheet=part, start=0, headers=headers), title))
    return blocks


def _level(one: Cell) -> float:
    """Enough of a time to tell whether it goes back."""
    if is_number(one):
        return float(numbers([[one]], "," if "," in str(one) else ".", False)[0][0])
    date, seconds = date_and_clock(one, HOUR)
    return np.nan if date else seconds


def _is_header(row: Row, layout: Layout, column: int, pair: Pair) -> bool:
    text = text_of(cell(row, column)).lstrip("# ")
    is_same = bool(text) and name_and_unit(text)[0] == name_and_unit(layout.headers[column])[0]
    is_named = not is_entry(cell(row, pair.value)) and time_likeness(text) > 1
    return cell(row, pair.value) != "" and (is_same or is_named)


def _headers(rows: list[Row], layout: Layout) -> dict[int, str]:
    headers = {k: text_of(cell(rows[0], k)).lstrip("# ") for k in layout.headers}
    units = {k: text_of(cell(rows[1], k)) for k in headers} if rows[1:] else {}
    return headers | {k: with_unit(headers[k], one) for k, one in units.items() if is_unit(one)}


def _title(rows: Sequence[Row], pair: Pair) -> str:
    texts = [" ".join(text_of(cell(row, k)) for k in pair.block).split() for row in rows]
    found = [" ".join(one).lstrip("# ") for one in texts if one and not has(one[0], words.SUMMARY)]
    return found[-1] if found else ""


def groups_by(layout: Layout, columns: list[int], rows: Array) -> dict[tuple[str, ...], Array]:
    """The rows of each set of labels in these columns, in order of appearance."""
    if not columns:
        return {(): rows}
    labels = [fill_down(layout.cells(column)) for column in columns]
    groups: dict[tuple[str, ...], list[int]] = {}
    for k in rows.tolist():
        groups.setdefault(tuple(text_of(one[k]) or "unnamed" for one in labels), []).append(k)
    return {name: np.array(found) for name, found in groups.items()}


def pair_names(layout: Layout, pairs: list[Pair]) -> list[str]:
    """The shortest names that tell them apart: headers, titles, both, or the columns' numbers."""
    if len(pairs) == 1:
        return [""]
    headers = [layout.headers[one.value] for one in pairs]
    short = [name_and_unit(one)[0] if unit_in(one) else one for one in headers]
    titles = [titles_of(layout, one) for one in pairs]
    choices: list[Sequence[str]] = [short, headers, *zip(*titles, strict=True)]
    choices.append(
        [", ".join(filter(None, [*a[:1], b])) for a, b in zip(titles, short, strict=True)]
    )
    choices.append([", ".join(filter(None, one[::-1])) for one in titles])
    for names in choices:
        if all(names) and len(set(names)) == len(names):
            return list(names)
    return [
        f"{''.join(title[:1]) or name} (column {one.value + 1})".strip()
        for one, name, title in zip(pairs, short, titles, strict=True)
    ]


def titles_of(layout: Layout, pair: Pair) -> list[str]:
    if len(pair.block) == len(layout.headers):
        return layout.titles_over(pair.value)
    found = ([text_of(cell(row, k)) for k in pair.block] for row in layout.titles)
    return [next(filter(None, texts), "") for texts in found]


def heading_among(titles: list[str]) -> str | None:
    """The title that says what the numbers below it are, such as "Power (W)" or "Tray"."""
    for title in filter(None, titles):
        is_short = len(words_in(title)) == 1 or has(title, words.SAMPLE) or unit_in(title)
        if quantity_of(title) == "temperature" or (quantity_of(title) == "other" and is_short):
            return title
    return None


def temperature_in(name: str, heading: str | None) -> float | None:
    """In °C. A bare number is one only under the heading of a temperature, or with none at all."""
    text = plain(name)
    if is_number(text):
        return _bare_temperature(float(_level(text)), heading)
    if (match := _AFTER_QUANTITY.fullmatch(text)) and quantity_of(match[1]) in _DRYING:
        return _bare_temperature(float(match[2]), heading)
    found = [(one, scale) for one, scale in _WITH_SCALE.findall(text) if len(one + scale) > 2]
    found = found or [(one, "") for one in _AFTER_T.findall(text) if _level(one) >= 20]
    # "80 + 55 °C" and "40–60 °C" are no single temperature.
    if len(found) != 1 or re.search(r"\d\d\s*[+–/-]\s*\d\d\s*°", text):
        return None
    return _celsius(_level(found[0][0]), found[0][1].replace("_", ""))


def _bare_temperature(number: float, heading: str | None) -> float | None:
    if heading is None:
        return _celsius(number, "") if 20 <= number <= 500 else None
    unit = unit_in(heading)
    if unit and unit.si:
        return _celsius(number, unit.label) if unit.kind == "temperature" else None
    is_short = words_in(heading) in (("t",), ("air",), ("oven",), ("t", "air")) and number >= 20
    return _celsius(number, "") if is_short or quantity_of(heading) == "temperature" else None


def _celsius(number: float, scale: str) -> float:
    unit = reading_unit(scale)
    if unit is None or unit.kind != "temperature":
        return number - 273.15 if number > 273 else number
    return number - 273.15 if unit.si == "K" else number * unit.factor + unit.offset
