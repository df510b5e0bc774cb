"""From curves to a fit, a ranking of laws, or a study of several runs."""

from collections.abc import Mapping, Sequence

from derivations.fitting.estimates import Fit, Ranking, Study, fitted
from derivations.fitting.laws import LAWS
from derivations.measurements.record import Curve

THIN_LAYER = ("newton", "page", "henderson-pabis", "logarithmic", "two-term", "midilli")
ISOTHERMS = ("gab", "bet", "henderson", "oswin", "halsey")
MODELS = (*LAWS, *THIN_LAYER, *ISOTHERMS, "all")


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
    fits = tuple(fitted(curve, model, settings) for curve in curves)
    return Study(fits, None, (), ()) if as_runs or len(fits) > 1 else fits[0]
