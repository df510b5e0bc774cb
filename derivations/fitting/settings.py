"""The values that a user gives a law, and the remarks that a curve gathers on its way."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from derivations.cases.parameters import ABSOLUTE_ZERO
from derivations.measurements.record import Curve, Source
from derivations.measurements.units import reading_unit
from derivations.numerics.arguments import parameter
from derivations.quantities.files import InputError, nearest
from derivations.quantities.values import in_unit

SECONDS = {"ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
_BARE = re.compile(r"\s*[-+−]?[\d.,]+(?:[eE][-+]?\d+)?\s*")


@dataclass(frozen=True)
class Options:
    settings: Mapping[str, object] = field(default_factory=dict)
    target: object = None
    surface_resistance: bool = False
    basis: str | None = None


def check_names(model: str, settings: Mapping[str, object], known: Collection[str]) -> None:
    for name in settings:
        if name not in known:
            takes = ", ".join(known) or "no settings"
            raise InputError(f"{model} takes {takes}, and not {name!r}{nearest(name, known)}")


def properties(
    model: str, settings: Mapping[str, object], units: Mapping[str, str]
) -> dict[str, float]:
    """The values that must be given."""
    if missing := [f"{name} (in {unit})" for name, unit in units.items() if name not in settings]:
        raise InputError(f"{model} needs a value for {', '.join(missing)}")
    given = {name: in_unit(name, settings[name], unit) for name, unit in units.items()}
    for name, value in given.items():
        parameter(name, value, ABSOLUTE_ZERO if name == "ambient" else 1e-12, 1e12)
    return given


def is_bare(value: object) -> bool:
    return bool(_BARE.fullmatch(str(value)))


def with_note(curve: Curve, *notes: str) -> Curve:
    return replace(curve, notes=(*curve.notes, *notes))


def with_warning(curve: Curve, *warnings: str) -> Curve:
    return replace(curve, warnings=(*curve.warnings, *warnings))


def is_isotherm(curve: Curve) -> bool:
    return "activity" in curve.source.columns


def file_unit(source: Source, unit: str) -> tuple[str, float]:
    """For kg, the file's unit of mass and how many of it make one. Any other unit stays."""
    column = source.columns.get("value")
    own = reading_unit(column.unit) if column and unit == "kg" else None
    return (own.label, 1 / own.factor) if own and own.kind == "mass" else (unit, 1.0)


def place(curve: Curve, x: float) -> str:
    """A time in the file's unit, or an activity."""
    if is_isotherm(curve):
        return f"an activity of {x:.3g}"
    return f"{x / SECONDS[curve.time_unit]:.5g} {curve.time_unit}"
