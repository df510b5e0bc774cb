"""From curves to a fit, a ranking of laws, or a study of several runs."""

import re
from collections.abc import Mapping, Sequence

from derivations.bodies.symbols import CURVATURE
from derivations.fitting.arrhenius import arrhenius_of
from derivations.fitting.decays import DRYING
from derivations.fitting.estimates import Arrhenius, Fit, Ranking, Study
from derivations.fitting.fits import fit_law
from derivations.fitting.isotherms import ISOTHERMS
from derivations.fitting.laws import LAWS
from derivations.fitting.ranking import best_with_one_rate, rank_laws
from derivations.fitting.remarks import gather
from derivations.fitting.settings import Options, is_isotherm
from derivations.fitting.thin_layer import THIN_LAYER
from derivations.measurements.record import Curve
from derivations.numerics.accuracy import NotConverged
from derivations.quantities.files import InputError, nearest

__all__ = ["ISOTHERMS", "MODELS", "THIN_LAYER", "analyse"]

MODELS = (*LAWS, "all")
_SCALE = re.compile(r"[°º℃℉]|deg|celsius|fahrenheit|kelvin|(?<![a-z])[CFK](?![a-z])", re.I)


def analyse(
    curves: Sequence[Curve],
    model: str,
    settings: Mapping[str, object],
    *,
    target: object = None,
    arrhenius: bool = False,
    surface_resistance: bool = False,
    as_runs: bool = False,
    basis: str | None = None,
) -> Fit | Ranking | Study:
    """`basis` is that of a moisture among the settings, or of the target, that states none."""
    if model not in MODELS:
        raise InputError(f"the model must be one of {', '.join(MODELS)}{nearest(model, MODELS)}")
    if surface_resistance and model not in DRYING:
        raise InputError(f"--surface-resistance goes with {', '.join(DRYING)}")
    if arrhenius:
        _check_for_arrhenius(curves, model)
    options = Options(settings, target, surface_resistance, basis)
    if len(curves) == 1 and not as_runs:
        return _result(curves[0], model, options)
    done, failed = [], []
    for curve in curves:
        try:
            done.append((curve, _result(curve, model, options)))
        except (ValueError, NotConverged) as error:
            failed.append((curve.run or curve.name, str(error)))
    if not done:
        reasons = [(name, (reason,)) for name, reason in failed]
        raise InputError("; ".join(gather(reasons)[:5]))
    line, notes, warnings = _arrhenius(done) if arrhenius else (None, [], [])
    lost = [f"run {name!r} could not be fitted: {reason}" for name, reason in failed]
    return Study(
        tuple(result for _, result in done),
        line,
        (*gather([(curve.run, result.notes) for curve, result in done]), *notes),
        (*lost, *gather([(curve.run, result.warnings) for curve, result in done]), *warnings),
        dict(failed),
    )


def _result(curve: Curve, model: str, options: Options) -> Fit | Ranking:
    return rank_laws(curve, options) if model == "all" else fit_law(curve, model, options)


def _check_for_arrhenius(curves: Sequence[Curve], model: str) -> None:
    if model in (*CURVATURE, "two-term") or any(map(is_isotherm, curves)):
        raise InputError(f"--arrhenius needs a law with one diffusivity or one k, not {model}")
    if len({curve.run_temperature for curve in curves} - {None}) < 2:
        names = ", ".join(repr(curve.run) for curve in curves[:8] if curve.run)
        raise InputError(
            "--arrhenius needs runs that are named by two temperatures or more, such as 50 °C"
            + (f"; these are {names}" if names else "; give --by or several --value")
        )


def _arrhenius(
    done: Sequence[tuple[Curve, Fit | Ranking]],
) -> tuple[Arrhenius | None, list[str], list[str]]:
    named = [
        (curve.run_temperature, one) for curve, one in done if curve.run_temperature is not None
    ]
    unnamed = [
        f"Arrhenius's law leaves out {curve.run!r}, whose name is no temperature"
        for curve, _ in done
        if curve.run_temperature is None
    ]
    rankings = [one for _, one in named if isinstance(one, Ranking)]
    model = best_with_one_rate(rankings) if rankings else None
    runs = [
        (temperature, fit)
        for temperature, one in named
        for fit in (one.ranking if isinstance(one, Ranking) else [one])
        if model in (None, fit.model)
    ]
    line, notes, warnings = arrhenius_of(runs)
    if model:
        notes.insert(
            0, f"Arrhenius's law uses {model}, the best law over all runs that has one rate"
        )
    return line, _guessed_scale([curve for curve, _ in done]) + notes, unnamed + warnings


def _states_scale(curve: Curve) -> bool:
    headers = [one.header for role, one in curve.source.columns.items() if role.startswith("by")]
    return any(map(_SCALE.search, [curve.run, *headers]))


def _guessed_scale(curves: Sequence[Curve]) -> list[str]:
    """A bare 140 may be in °F."""
    bare = [curve.run_temperature for curve in curves if not _states_scale(curve)]
    guessed = dict.fromkeys(f"{one:g}" for one in bare if one is not None)
    if not guessed:
        return []
    return [f"the runs are taken to be at {', '.join(guessed)} °C; if not, write °F or K with them"]
