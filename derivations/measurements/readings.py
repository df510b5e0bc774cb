"""Which rows look like readings, and the units that their cells carry."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from derivations.measurements.cells import WITH_UNIT, Cell, is_data, is_number


def number_and_unit(cell: Cell) -> tuple[Cell, str]:
    match = WITH_UNIT.fullmatch(cell) if isinstance(cell, str) else None
    return (match[1], match[2]) if match else (cell, "")


def is_reading(row: Sequence[Cell], least: int = 2) -> bool:
    """It has a number, and `least` cells that are numbers or times."""
    data = [bare for cell in row if cell != "" and is_data(bare := number_and_unit(cell)[0])]
    return len(data) >= least and any(map(is_number, data))


def count_readings(rows: Iterable[Sequence[Cell]], least: int = 2) -> int:
    return sum(is_reading(row, least) for row in rows)


def lift_units(rows: list[list[Cell]]) -> dict[int, str]:
    """Where most cells of a column end in one unit, as in "20.5 °C", it becomes the column's."""
    units = {}
    for column, cells in enumerate(zip_longest(*rows[:200], fillvalue="")):
        parts = (number_and_unit(cell) for cell in cells if cell != "")
        counts = Counter(unit for number, unit in parts if is_number(number))
        for unit, count in counts.most_common(1):
            if unit and count > 2:
                units[column] = unit
                for row in (row for row in rows if column < len(row)):
                    number, own = number_and_unit(row[column])
                    row[column] = number if own == unit else row[column]
    return units
