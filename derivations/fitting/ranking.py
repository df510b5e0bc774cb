"""Several laws fitted to one curve, in order of merit."""

from collections.abc import Sequence

from derivations.fitting.estimates import Fit, Ranking
from derivations.fitting.fits import fit_law
from derivations.fitting.isotherms import ISOTHERMS
from derivations.fitting.settings import Options, is_isotherm
from derivations.fitting.thin_layer import THIN_LAYER
from derivations.measurements.record import Curve
from derivations.quantities.files import InputError


def rank_laws(curve: Curve, options: Options) -> Ranking:
    fits, refusals = [], {}
    for model in ISOTHERMS if is_isotherm(curve) else THIN_LAYER:
        try:
            fit = fit_law(curve, model, options)
        except InputError as error:
            refusals[model] = str(error)
            continue
        if fit.aicc is None:
            refusals[model] = f"its AICc needs {len(fit.parameters) + 3} readings, not {fit.points}"
        else:
            fits.append(fit)
    if not fits:
        model, reason = next(iter(refusals.items()))
        raise InputError(reason.replace(f"{model} takes", "all takes").replace("its AICc", "AICc"))
    fits.sort(key=lambda fit: fit.aicc or 0)
    notes = [f"{model} is left out: {reason}" for model, reason in refusals.items()]
    return Ranking(tuple(fits), (*fits[0].notes, *notes), (*fits[0].warnings, *_doubts(fits)))


def _undetermined(fit: Fit) -> list[str]:
    return [name for name, one in fit.parameters.items() if not one.determined]


def _doubts(fits: Sequence[Fit]) -> list[str]:
    if not (names := _undetermined(fits[0])):
        return []
    sound = next((fit.model for fit in fits if not _undetermined(fit)), None)
    advice = f"the best law that is determined is {sound}" if sound else "no law is determined"
    return [
        f"{fits[0].model} ranks best, but the data cannot determine its "
        f"{', '.join(names)}; {advice}"
    ]


def best_with_one_rate(rankings: Sequence[Ranking]) -> str | None:
    """The law whose rate most runs determine, and of those the one with the least total AICc."""
    tables = [{fit.model: fit for fit in one.ranking} for one in rankings]
    scores = {}
    for model in THIN_LAYER:
        fits = [table[model] for table in tables if model in table]
        if len(fits) == len(tables) and fits[0].rate:
            lost = sum(not (fit.rate and fit.rate.determined) for fit in fits)
            scores[model] = (lost, sum(fit.aicc or 0 for fit in fits))
    return min(scores, key=scores.__getitem__, default=None)
