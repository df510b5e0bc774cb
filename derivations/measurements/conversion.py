"""What a column of readings measures, and its numbers in SI units and on the dry basis."""

from dataclasses import dataclass, replace

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import WITH_UNIT, Cell, fill_down, text_of
from derivations.measurements.columns import Pair
from derivations.measurements.headers import (
    doubt_of_scale,
    name_and_unit,
    names_dry_matter,
    quantity_of,
    unit_in,
)
from derivations.measurements.layout import Layout
from derivations.measurements.record import Kind, Request
from derivations.measurements.units import Unit, basis_in, reading_unit
from derivations.measurements.words import has
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

_NONE = Unit("", "other", "")


@dataclass(frozen=True)
class Readings:
    values: Array
    unit: str
    label: str
    """The unit as it was understood in the file."""
    kind: Kind
    from_wet_basis: bool = False
    name: str = ""
    """If they are no longer what the header names."""


def part_units(cells: list[Cell]) -> tuple[list[Cell], dict[int, str]]:
    """The cells without their own units, as in "0.9 kg" among grams, and those units by row."""
    bare, units = list(cells), {}
    for k, one in enumerate(cells):
        if isinstance(one, str) and one and not one[-1].isdigit():
            match = WITH_UNIT.fullmatch(one)
            if match and (unit := reading_unit(match[2])) and unit.kind != "other":
                bare[k], units[k] = match[1], match[2]
    return bare, units


def unit_column(layout: Layout, pair: Pair) -> int | None:
    own = layout.headers[pair.value].casefold()
    for k in sorted(pair.block, key=lambda k: (k < pair.value, abs(k - pair.value))):
        header = layout.headers[k]
        is_named = has(header, words.UNIT)
        is_beside = k == pair.value + 1 and header.casefold() in ("", "scale", own)
        if k in layout.data or not (is_named or is_beside):
            continue
        owner = max((j for j in layout.data if j < k), default=pair.value)
        owns = owner == pair.value or (owner == pair.time and is_named)
        units = [reading_unit(text_of(one)) for one in layout.head(k)]
        known = [
            one
            for one in units
            if one and one.si != "s" and (is_named or one.kind != "other" or one.si == "%")
        ]
        if owns and len(known) > (0.5 if is_named else 0.95) * len(units):
            return k
    return None


def heading_of(layout: Layout, pair: Pair) -> str:
    """The header, with the title above it where that says what is measured."""
    header = layout.headers[pair.value]
    if layout.loose_header and len(layout.data) == 2:
        return layout.loose_header
    # A comma that was not quoted, as in "Moisture, wet basis", makes a column with no cells.
    rest = layout.headers.get(pair.value + 1, "")
    if reading_unit(rest) and not layout.head(pair.value + 1) and not unit_in(header):
        header = f"{header}, {rest}"
    title = "".join(layout.titles_over(pair.value)[:1])
    kind, own = quantity_of(title), quantity_of(header)
    # "Temperature" over 40, 50 and 60 names the runs.
    names_runs = kind == "temperature" and header[:2].isdigit()
    is_plain = not any(map(str.isdigit, name_and_unit(title)[0])) and len(title.split()) < 7
    if kind != "other" and own == "other" and is_plain and not names_runs and not unit_in(header):
        return f"{header} {title}".strip()
    return header


def convert(
    values: Array,
    heading: str,
    texts: list[str],
    request: Request,
    notes: list[str],
    warnings: list[str],
) -> Readings:
    """`texts` are the units that cells or a column give: none, one for all, or one for each row."""
    stated, given = unit_in(heading), reading_unit(request.value_unit or "")
    found = {text: reading_unit(text) if text else stated for text in dict.fromkeys(texts or [""])}
    units = [one for one in dict.fromkeys(found.values()) if one]
    if given and len(units) < 2:
        if units and units[0].si and units[0] != given:
            warnings.append(
                f"--value-unit {request.value_unit} overrules the file's {units[0].label}"
            )
        units = [given]
    elif stated and stated.si and units and stated not in units:
        warnings.append(
            f"the header says {stated.label}, but the cells' {units[0].label} was taken"
        )
    if len(units) > 1 or (len(found) > 1 and None in found.values() and not given):
        values, unit = _in_one_unit(values, [found[one] for one in texts], texts)
        notes.append(f"the unit changes between {unit.label}; each row was converted")
    else:
        unit = units[0] if units else _NONE
        values = values * unit.factor + unit.offset
    label = unit.label if units else "".join(texts[:1]) or name_and_unit(heading)[1]
    if not units and label:
        notes.append(f"{label!r} is no known unit, so the values are taken as they stand")
    elif unit.kind == "other" and unit.si not in ("", "%", "1"):
        notes.append(
            f"{label} is no unit of mass, temperature or moisture; results are in {unit.si}"
        )
    warnings += doubt_of_scale(heading)
    basis = basis_in(" ".join([heading, *found]))
    basis = basis_in(request.value_unit or "") or basis
    kind = _kind(heading, unit, bool(basis or request.basis))
    if has(heading, words.LOSS):
        notes.append("the readings are a loss, and not what is left; so are the fitted levels")
    readings = Readings(values, unit.si, label, kind)
    if unit.si in ("", "%", "1") and names_dry_matter(heading):
        return _from_dry_matter(readings, request.activity is None, notes, warnings)
    return (
        _on_dry_basis(readings, basis, request.basis, notes, warnings)
        if kind == "moisture"
        else readings
    )


def _in_one_unit(values: Array, units: list[Unit | None], texts: list[str]) -> tuple[Array, Unit]:
    known = [one for one in units if one]
    names = " and ".join(one or "none" for one in list(dict.fromkeys(texts))[:5])
    if len(known) < len(units) or len({one.si.replace("K", "degC") for one in known}) > 1:
        raise InputError(f"the readings have the units {names}; part them with --by")
    shifts = np.array([one.offset - (273.15 if one.si == "K" else 0) for one in known])
    values = values * np.array([one.factor for one in known]) + shifts
    labels = " and ".join(dict.fromkeys(one.label for one in known))
    return values, Unit(labels, known[0].kind, known[0].si.replace("K", "degC"))


def _kind(heading: str, unit: Unit, has_basis: bool) -> Kind:
    named = quantity_of(heading)
    if has(heading, words.LOSS) or has(heading, words.RATE):
        return "other"
    if unit.kind in ("mass", "temperature"):
        return "other" if (named, unit.kind) == ("moisture", "mass") else unit.kind
    if unit.kind == "moisture":
        return "moisture"
    if unit.si not in ("", "%", "1"):
        return "other"
    return "moisture" if named == "other" and has_basis else named


def _from_dry_matter(
    readings: Readings, timed: bool, notes: list[str], warnings: list[str]
) -> Readings:
    """The solids' share of the sample, which rises as it dries, as a moisture."""
    values = readings.values
    whole = 100 if readings.unit == "%" or values.max() > 1 else 1
    # One that falls may be a share of the first mass, as an analyser or a litter bag gives it.
    if (timed and values[-1] <= values[0]) or values.min() <= 0 or values.max() > whole:
        warnings.append(
            "the dry matter is no share of the sample that rises as it dries, "
            "so it was not converted to a moisture"
        )
        return replace(readings, kind="other")
    notes.append(
        "the dry matter was converted to a moisture on the dry basis; "
        "the results, the settings and the target are moistures"
    )
    unit, label = "%" if whole == 100 else readings.unit, f"{readings.label} dry matter".strip()
    return Readings(whole * (whole - values) / values, unit, label, "moisture", name="moisture")


def _on_dry_basis(
    readings: Readings, stated: str | None, given: str | None, notes: list[str], warnings: list[str]
) -> Readings:
    if given and stated and given != stated:
        warnings.append(f"--basis {given} overrules the {stated} basis that the file states")
    if not (basis := given or stated):
        notes.append("the moisture was taken on the dry basis; if it is not, give --basis wet")
        return readings
    readings = replace(readings, label=f"{readings.label} {basis} basis".strip())
    if basis == "dry":
        return readings
    values = readings.values
    if readings.unit != "%" and values.max() > 1:
        (warnings if readings.unit else notes).append("on the wet basis, values above 1 are in %")
        readings = replace(readings, unit="%")
    elif readings.unit == "%" and values.max() < 1:
        warnings.append(
            "every moisture is below 1 %; if they are fractions, give --value-unit kg/kg"
        )
    whole = 100 if readings.unit == "%" else 1
    if values.max() >= whole:
        raise InputError(f"a moisture of {values.max():g} cannot be on the wet basis; see --basis")
    notes.append("the moisture was converted from the wet to the dry basis, as are the results")
    return replace(readings, values=whole * values / (whole - values), from_wet_basis=True)


def row_units(layout: Layout, pair: Pair, own: dict[int, str], rows: Array) -> list[str]:
    """The units that stand in the cells or beside them, for `convert`."""
    common, column = layout.sheet.units.get(pair.value, ""), unit_column(layout, pair)
    if column is None:
        return [own.get(k, common) for k in rows.tolist()] if own else [common]
    beside = fill_down(layout.cells(column))
    return [own.get(k) or text_of(beside[k]) or common for k in rows.tolist()]


def activities(
    found: Array, header: str, notes: list[str], warnings: list[str]
) -> tuple[Array, str]:
    """As fractions, with the file's unit."""
    is_percent = "%" in header or found.max() > 1.5
    if is_percent and found.max() <= 1:
        warnings.append(
            "the activities are headed %, but none is above 1; they were taken as fractions"
        )
        is_percent = False
    elif is_percent:
        notes.append("the activity was read as a relative humidity in %")
    fractions = found / 100 if is_percent else found
    if fractions.min() < 0 or fractions.max() > 1:
        raise InputError(
            f"an activity lies between 0 and 1, or 0 and 100 %, but {header!r} goes from "
            f"{found.min():g} to {found.max():g}"
        )
    return fractions, "%" * bool(is_percent)
