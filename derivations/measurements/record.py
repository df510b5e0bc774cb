"""What is asked of a laboratory file, and the curves that are read from it."""

from dataclasses import dataclass
from typing import Literal

from derivations.numerics.arguments import Array

Kind = Literal["mass", "temperature", "moisture", "ratio", "other"]


@dataclass(frozen=True)
class Request:
    """The options of `drybook fit` that bear on the reading."""

    time: str | int | None = None
    values: tuple[str | int, ...] = ()
    by: str | int | None = None
    activity: str | int | None = None
    """For an isotherm: the column that takes the place of time."""
    sheet: str | int | None = None
    time_unit: str | None = None
    value_unit: str | None = None
    basis: str | None = None
    interval: object = None
    start: object = None
    end: object = None
    decimal: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class Column:
    number: int
    """From 1."""
    header: str
    unit: str
    """As it was understood in the file, such as "min", "g" or "% wet basis"; empty if none."""


@dataclass(frozen=True)
class Source:
    """Where in its file a curve stands."""

    sheet: str | None
    columns: dict[str, Column]
    """By role: "time", "date", "activity", "value", "unit" and "by"."""
    rows: tuple[tuple[int, int], ...]
    """The first and last row of each unbroken stretch that is used, as an editor numbers them."""


@dataclass(frozen=True)
class Curve:
    time: Array
    """In seconds, rising. For an isotherm, the water activity as a fraction."""
    values: Array
    name: str
    unit: str
    """An SI unit, degC or %; empty if the header names none that is known."""
    skipped: tuple[int, ...]
    notes: tuple[str, ...]
    source: Source
    warnings: tuple[str, ...] = ()
    kind: Kind = "other"
    """Moisture is on the dry basis. A ratio is the moisture ratio, or the share that is left."""
    from_wet_basis: bool = False
    time_unit: str = "s"
    """The file's own: ms, s, min, h or d."""
    start: float | None = None
    """Where a window begins, in seconds on the scale of `time`."""
    run: str = ""
    run_temperature: float | None = None
    """In °C, if the run's name is one."""
