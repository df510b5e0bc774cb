"""One sheet as its workbook stores it, and what every kind of workbook offers."""

import re
from dataclasses import dataclass, field
from typing import Protocol

from derivations.measurements.cells import Cell
from derivations.quantities.files import InputError

Place = tuple[int, int]
"""Row and column, from 0."""

PER_CENT = "×100 %"
"""Stands for the format that shows 0.12 as 12 %, unlike a % that is only appended."""


class DamageError(InputError):
    def __init__(self, cause: object) -> None:
        super().__init__(
            f"the workbook is damaged ({str(cause)[:120] or type(cause).__name__}); "
            "copy it again, or open it in a spreadsheet and save it anew"
        )


@dataclass
class Grid:
    rows: list[list[Cell]] = field(default_factory=list)
    suffixes: dict[Place, str] = field(default_factory=dict)
    """What a cell's format shows after its number: PER_CENT, or a unit."""
    merges: list[tuple[Place, Place]] = field(default_factory=list)
    errors: dict[Place, str] = field(default_factory=dict)
    bare_formulas: list[Place] = field(default_factory=list)
    """Those that were saved without their result."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def at(self, row: int, column: int) -> Cell:
        inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def put(self, row: int, column: int, value: Cell) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        cells = self.rows[row]
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = value


class Book(Protocol):
    sheets: dict[str, bool]
    """Whether each is visible, in the workbook's order."""

    def preview(self, name: str, rows: int) -> list[list[Cell]]: ...

    def grid(self, name: str) -> Grid: ...


@dataclass
class LoadedBook:
    """A workbook that was read in one pass. A sheet that is too large stands as its error."""

    sheets: dict[str, bool] = field(default_factory=dict)
    grids: dict[str, Grid | InputError] = field(default_factory=dict)

    def preview(self, name: str, rows: int) -> list[list[Cell]]:
        return self.grid(name).rows[:rows]

    def grid(self, name: str) -> Grid:
        if isinstance(grid := self.grids[name], InputError):
            raise grid
        return grid


def format_suffix(code: str) -> str:
    """From a number format such as 0.0% or 0.0" g"."""
    positive = re.sub(r"\[[^\]]*\]|[_*].", "", code[:255].split(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", positive):
        return PER_CENT
    match = re.fullmatch(r'[#0,.]+((?:"[^"]*"|\\.| )+)', positive)
    return re.sub(r'["\\]', "", match[1]).strip() if match else ""


def format_suffixes(formats: list[int], codes: dict[int, str]) -> dict[int, str]:
    """By the number of the style, from the format that each style has."""
    known = {9: "0%", 10: "0.00%"} | codes
    suffixes = (format_suffix(known.get(number, "")) for number in formats)
    return {style: suffix for style, suffix in enumerate(suffixes) if suffix}


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def cell_name(place: Place) -> str:
    return f"{column_letters(place[1])}{place[0] + 1}"
