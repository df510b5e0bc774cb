"""Masses, moistures on either basis, and moisture ratios, each on the scale of the readings."""

import re
from dataclasses import dataclass, replace

import numpy as np

from derivations.drying.sorption.model import dry_basis
from derivations.fitting.diagnostics import noise_of
from derivations.fitting.settings import (
    Options,
    file_unit,
    is_bare,
    place,
    with_note,
    with_warning,
)
from derivations.fitting.uncertainty import Anchor
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError
from derivations.quantities.values import in_unit

WEIGHING = ("dry_mass", "initial_moisture", "tare", "equilibrium")
_BASIS = re.compile(
    r"[\s(,]*(?<![a-z])(?:(w\.?\s?b|wet)|d\.?\s?b|dry)\.?(?:[ -]basis)?\)?\s*$", re.I
)
_PLATEAU = 0.005
_LATE = 0.002
"""Of the record's length. An earlier first reading is as good as one at 0."""
_WETTEST = 30
"""In kg/kg. A larger number is likely to be in per cent."""


@dataclass(frozen=True)
class Level:
    """A value on the scale of the readings, and its slope against the first reading."""

    value: float
    by_first: float = 0.0


class Gauge:
    """Reads the user's values on the scale of one curve, and notes what it had to assume."""

    def __init__(self, curve: Curve, options: Options) -> None:
        self.curve, self.settings = curve, options.settings
        self.is_wet = curve.from_wet_basis or options.basis == "wet"
        self.has_basis = self.is_wet or options.basis is not None
        self.notes: list[str] = []
        weighing = [name for name in WEIGHING[:3] if name in self.settings]
        if weighing and curve.kind not in ("mass", "other"):
            raise InputError(
                f"{weighing[0]} goes with a mass, but {curve.name!r} is a {curve.kind}"
            )
        for one, other in (("dry_mass", "initial_moisture"), ("equilibrium", "final")):
            if one in self.settings and other in self.settings:
                raise InputError(f"give {one} or {other}, not both")
        self.is_mass = curve.kind == "mass" or bool(weighing)
        self.tare = self._mass("tare") if "tare" in self.settings else 0.0
        if "tare" in self.settings and not 0 <= self.tare < curve.values.max():
            raise InputError("tare must be at least 0, and below the readings")
        self.dry = self._dry_mass()

    def _mass(self, name: str) -> float:
        if not self.curve.unit and not is_bare(self.settings[name]):
            raise InputError(f"{name} has a unit, but the readings have none; give --value-unit")
        return in_unit(name, self.settings[name], self.curve.unit or "1")

    def _dry_mass(self) -> Level | None:
        first = self.first()
        if "dry_mass" in self.settings:
            if not 0 < (mass := self._mass("dry_mass")) < self.curve.values.max() - self.tare:
                raise InputError("dry_mass must be above 0, and below the readings less the tare")
            return Level(mass)
        if "initial_moisture" not in self.settings:
            return None
        if first.by_first and (self.curve.start or 0) > 0:
            self.curve = with_warning(
                self.curve,
                f"initial_moisture is taken to hold at {place(self.curve, self.curve.time[0])}, "
                "where the window begins; if the sample had dried by then, give dry_mass instead",
            )
        share = 1 / (1 + self._moisture("initial_moisture", self.settings["initial_moisture"]))
        return Level(share * (first.value - self.tare), share * first.by_first)

    def first(self) -> Level:
        if "initial" in self.settings:
            return Level(self._as_read("initial", self.settings["initial"]))
        return Level(float(first_weights(self.curve) @ self.curve.values), 1.0)

    def _moisture(self, name: str, value: object) -> float:
        """As a fraction, on the dry basis."""
        stated = _BASIS.search(value) if isinstance(value, str) else None
        number = str(value)[: stated.start()] if stated else value
        is_wet = bool(stated[1]) if stated else self.is_wet
        if is_bare(number) and self.curve.unit == "%" and not self.is_mass:
            if stated and self._can_be_fraction(in_unit(name, number, "1"), is_wet):
                self.notes.append(f"{name} has no % sign, and is taken as a fraction, in kg/kg")
            else:
                number = f"{number} %"
                self.notes.append(
                    f"{name} has no unit, and is taken in per cent as the readings are"
                )
        if not stated and (is_wet or not self.has_basis):
            taken = "wet" if is_wet else "dry"
            self.notes.append(
                f"{name} is taken on the {taken} basis; add wb or db, or give --basis"
            )
        share = in_unit(name, number, "1")
        if (
            share < 0
            or (is_wet and share >= 1)
            or (self.is_mass and is_bare(number) and share > _WETTEST)
        ):
            raise InputError(
                f'{name} cannot be {value}; write a moisture like "85 % wb" or "0.1 db"'
            )
        return float(dry_basis(share)) if is_wet else share

    def _can_be_fraction(self, number: float, is_wet: bool) -> bool:
        """Beside readings in per cent, "0.2 db" can, but not "85 wb" or one far above them."""
        return number < 1 or (not is_wet and 100 * number <= 2 * self.curve.values.max())

    def _as_read(self, name: str, value: object) -> float:
        is_moisture = self.curve.kind == "moisture" or _BASIS.search(str(value))
        if not is_moisture or self.is_mass:
            return in_unit(name, value, self.curve.unit or "1")
        if self.curve.kind not in ("moisture", "other"):
            raise InputError(
                f"{name} is a moisture, but {self.curve.name!r} is a {self.curve.kind}"
            )
        if not self.curve.unit and "%" in str(value):
            if self.curve.values.max() > _WETTEST:
                raise InputError(
                    f"{name} is in %, but the readings have no unit; give --value-unit"
                )
            self.notes.append("the readings are taken in kg/kg; if in per cent, give --value-unit")
        return self._moisture(name, value) * (100 if self.curve.unit == "%" else 1)

    def level(self, name: str, value: object) -> Level:
        """A moisture that is given for a mass becomes a mass, by way of the dry mass."""
        is_share = self.curve.unit != "%" and re.search(r"%|kg\s*/\s*kg|g\s*/\s*g", str(value))
        is_moisture = is_share or _BASIS.search(str(value))
        if not (self.is_mass and (is_moisture or (name == "equilibrium" and is_bare(value)))):
            return Level(self._as_read(name, value))
        if self.dry is None:
            raise InputError(
                f"{name} is a moisture, so the masses need dry_mass or initial_moisture"
            )
        factor = 1 + self._moisture(name, value)
        return Level(self.tare + factor * self.dry.value, factor * self.dry.by_first)

    def final(self) -> Level | None:
        """Where the readings tend to, if the settings say."""
        for name in ("final", "equilibrium"):
            if name in self.settings:
                return self.level(name, self.settings[name])
        return None

    def floor(self) -> Level:
        """The reading of a sample without water, as far as it is known."""
        return (
            Level(self.tare + self.dry.value, self.dry.by_first) if self.dry else Level(self.tare)
        )


def first_weights(curve: Curve) -> Array:
    at_first = curve.time == curve.time[0]
    return at_first / at_first.sum()


@dataclass(frozen=True)
class Ratio:
    """A curve as (reading − bottom)/(top − bottom)."""

    curve: Curve
    top: float
    bottom: float
    origin: float
    anchors: tuple[Anchor, ...]


def moisture_ratio_of(gauge: Gauge) -> Ratio:
    curve = gauge.curve
    is_plain = curve.kind == "other" and not gauge.settings and curve.unit in ("", "1")
    if is_plain and abs(curve.values[0] - 1) < 0.05:
        return _as_it_stands(
            gauge, with_note(curve, f"{curve.name!r} is taken as a moisture ratio")
        )
    if curve.kind == "ratio" and "initial" not in gauge.settings:
        return _as_it_stands(gauge, curve)
    top, first, bottom = gauge.first(), first_weights(curve), gauge.final()
    anchors = []
    if bottom is None and (gauge.dry or curve.kind in ("moisture", "ratio")):
        bottom = gauge.floor()
        curve = with_note(
            curve, "the equilibrium moisture is taken as 0; --set equilibrium= gives it"
        )
    if bottom is None:
        last = _last_weights(curve)
        bottom, anchors = Level(float(last @ curve.values)), [Anchor(last, 1, -1)]
        curve = with_warning(
            curve,
            "the last readings stand for equilibrium, which "
            "overstates the rate if the sample was still drying; set final, or dry_mass or "
            "initial_moisture with equilibrium and any tare",
        )
    if top.value < bottom.value and curve.kind in ("mass", "moisture"):
        curve = with_note(curve, "the first reading is below the final level, as in an uptake")
    elif top.value < bottom.value and curve.kind == "other":
        curve = with_warning(
            curve,
            f"{curve.name!r} rises, and is not known as a mass or a moisture; its ratio is right "
            "for a mass that is lost, but a share of dry matter must first be made a moisture",
        )
    if top.by_first and curve.start is None and curve.time[0] > _LATE * np.ptp(curve.time):
        curve = with_warning(
            curve,
            f"drying is taken to begin with the first reading, at {place(curve, curve.time[0])}; "
            "if it began at 0, give the reading at that time with --set initial=",
        )
    if top.by_first:
        anchors.append(Anchor(first, bottom.by_first, 1 - bottom.by_first))
    origin = float(curve.time[0]) if top.by_first else curve.start or 0.0
    unit, scale = file_unit(curve.source, curve.unit)
    levels = f"1 at a reading of {scale * top.value:.5g} and 0 at {scale * bottom.value:.5g}"
    curve = with_note(curve, f"the moisture ratio is {levels} {unit}".removesuffix(" 1").rstrip())
    curve = replace(_scale(curve, top.value, bottom.value), name="moisture ratio")
    return Ratio(curve, top.value, bottom.value, origin, tuple(anchors))


def _as_it_stands(gauge: Gauge, curve: Curve) -> Ratio:
    top = 100.0 if curve.unit == "%" or abs(curve.values[0] - 100) < 5 else 1.0
    if top == 100 and curve.unit != "%":
        curve = with_note(curve, "the ratio begins near 100, and is taken to be in per cent")
    bottom = (gauge.final() or Level(0.0)).value
    curve = _scale(curve, top, bottom)
    first, start = curve.values[0], float(curve.time[0])
    # A ratio that has already fallen keeps the zero of time from which it fell.
    origin = start if first == 1 else (curve.start or 0.0) if first > 0.95 else 0.0
    if abs(first - 1) > max(0.1, 3 * noise_of(curve)) and (start <= origin or first > 1):
        complaint = f"a moisture ratio begins at 1, not {first:.3g}; --set initial= divides by it"
        curve = with_warning(curve, complaint)
    anchors = (Anchor(first_weights(curve), 0, 1, is_suspected=True),) if first == 1 else ()
    return Ratio(curve, top, bottom, origin, anchors)


def _scale(curve: Curve, top: float, bottom: float) -> Curve:
    if abs(top - bottom) <= 1e-12 * abs(top):
        raise InputError(f"{curve.name!r} begins at its equilibrium, so it has no moisture ratio")
    return replace(curve, values=(curve.values - bottom) / (top - bottom), unit="", kind="ratio")


def _last_weights(curve: Curve) -> Array:
    """The last reading, with those before it that are level with it, up to a fifth of all."""
    is_level = np.abs(curve.values - curve.values[-1]) <= _PLATEAU * np.ptp(curve.values)
    count = min(np.cumprod(is_level[::-1]).sum(), max(is_level.size // 5, 1))
    return (np.arange(is_level.size) >= is_level.size - count) / count
