"""The laws that can be fitted, and the way from a curve and its options to each."""

import re
from dataclasses import replace

import numpy as np

from derivations.fitting.baths import BATHS, bath, in_celsius
from derivations.fitting.decays import DRYING, drying, exponential
from derivations.fitting.diagnostics import turn
from derivations.fitting.isotherms import ISOTHERMS, isotherm
from derivations.fitting.moisture import WEIGHING, Gauge, moisture_ratio_of
from derivations.fitting.settings import (
    Options,
    check_names,
    is_bare,
    is_isotherm,
    with_note,
    with_warning,
)
from derivations.fitting.setups import LEVELS, Setup
from derivations.fitting.targets import Target
from derivations.fitting.thin_layer import THIN_LAYER, thin_layer
from derivations.measurements.record import Curve
from derivations.quantities.files import InputError
from derivations.quantities.values import in_unit

LAWS = ("exponential", *BATHS, *DRYING, *THIN_LAYER, *ISOTHERMS)
_RATIO = re.compile(r"^\s*MR\s*=?|MR\s*$", re.I)


def set_up(curve: Curve, model: str, options: Options) -> tuple[Setup, Target | None]:
    _check(curve, model)
    if model not in ISOTHERMS:
        curve = _from_zero(curve)
        curve = with_warning(curve, *turn(curve))
    if model in BATHS:
        setup = bath(model, in_celsius(curve), options.settings)
        if options.target is None:
            return setup, None
        return setup, Target(in_unit("the target", options.target, "degC"))
    if model in (*ISOTHERMS, *THIN_LAYER):
        check_names(model, options.settings, () if model in ISOTHERMS else (*LEVELS, *WEIGHING))
    gauge = Gauge(curve, options)
    if model in THIN_LAYER:
        setup, target = _for_ratio(model, gauge, options.target)
    else:
        setup, target = _for_readings(model, gauge, options)
    return replace(setup, curve=with_note(setup.curve, *dict.fromkeys(gauge.notes))), target


def _for_readings(model: str, gauge: Gauge, options: Options) -> tuple[Setup, Target | None]:
    if model in ISOTHERMS:
        setup = isotherm(model, gauge.curve)
    else:
        setup = drying(model, gauge, options) if model in DRYING else exponential(gauge)
    if options.target is None:
        return setup, None
    if _RATIO.search(str(options.target)):
        if gauge.curve.kind != "ratio":
            raise InputError(f"for {model}, the target is a reading or a moisture, and not a ratio")
        whole = 100 if gauge.curve.unit == "%" else 1
        return setup, Target(whole * _ratio_in(options.target))
    return setup, Target(gauge.level("the target", options.target).value)


def _ratio_in(target: object) -> float:
    return in_unit("the target", _RATIO.sub("", str(target)), "1")


def _for_ratio(model: str, gauge: Gauge, target: object) -> tuple[Setup, Target | None]:
    ratio = moisture_ratio_of(gauge)
    setup = thin_layer(model, ratio)
    if target is None:
        return setup, None
    if _RATIO.search(str(target)):
        return setup, Target(_ratio_in(target), False)
    is_share = is_bare(target) and 0 <= in_unit("the target", target, "1") < 1
    if is_share and (gauge.curve.kind != "moisture" or gauge.curve.unit == "%"):
        if gauge.curve.kind != "ratio":
            gauge.notes.append("the target has no unit, and is taken as a moisture ratio")
        return setup, Target(in_unit("the target", target, "1"), False)
    if gauge.curve.kind == "moisture" and is_bare(target):
        gauge.notes.append('the target is taken as a moisture; write "MR 0.1" for a ratio')
    level = gauge.level("the target", target)
    share = (level.value - ratio.bottom) / (ratio.top - ratio.bottom)
    # A target that is itself in proportion to the first reading moves along with the curve.
    return setup, Target(share, gauge.curve.kind != "ratio" and not level.by_first)


def _check(curve: Curve, model: str) -> None:
    if is_isotherm(curve) != (model in ISOTHERMS):
        raise InputError(f"--activity and the isotherms ({', '.join(ISOTHERMS)}) go together")
    least, what = (3, "activities") if model in ISOTHERMS else (4, "times")
    if (count := np.unique(curve.time).size) < least:
        raise InputError(f"a fit needs readings at {least} {what} or more, not {count}")
    if not np.abs([curve.time, curve.values]).max() < 1e100:
        raise InputError(
            "a time or a reading is above 1e100; remove the instrument's overflow mark"
        )


def _from_zero(curve: Curve) -> Curve:
    """Settle the origin of time, for which a logger's time since 1970 is of no use."""
    if curve.start is not None:
        # A window that opens before both the clock and the record cuts nothing off.
        return replace(curve, start=max(curve.start, min(curve.time[0], 0.0)))
    if abs(curve.time[0]) <= 10 * np.ptp(curve.time):
        return curve
    note = f"time is counted from the first reading, at {curve.time[0]:.10g} s"
    return with_note(replace(curve, time=curve.time - curve.time[0]), note)
