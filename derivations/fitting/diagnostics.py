"""Signs that a record or its residuals are not what least squares assumes."""

import numpy as np
from scipy import ndimage, special

from derivations.fitting.estimates import Estimate
from derivations.fitting.settings import place
from derivations.fitting.uncertainty import Spread
from derivations.measurements.record import Curve

_FALSE_ALARMS = 0.005
_SHORT = 60


def is_below(level: Estimate, floor: float, span: float) -> bool:
    """By more than a level that is truly at the floor would be, or by enough to matter."""
    chance = max(3 * (level.stderr or 0), 1e-4 * span)
    return level.value < floor - min(chance, 0.02 * span)


def noise_of(curve: Curve, spread: Spread | None = None) -> float:
    """The readings' scatter. A poor law inflates the residuals, and a bend the differences."""
    by_differences = float(np.median(np.abs(np.diff(curve.values, 2)))) / 1.65
    return min(by_differences, spread.variance**0.5) if spread else by_differences


def _is_exact(curve: Curve, spread: Spread) -> bool:
    return bool(np.mean(spread.scatter**2) <= (1e-6 * np.abs(curve.values).max()) ** 2)


def has_pattern(curve: Curve, spread: Spread) -> bool:
    """Whether neighbouring residuals are alike, by Durbin and Watson's test if they are few."""
    scatter, size = spread.scatter, spread.scatter.size
    if _is_exact(curve, spread) or spread.freedom < 2:
        return False
    if size > _SHORT:
        # A slight likeness, though certain in a long record, does little to the errors.
        return bool(scatter[1:] @ scatter[:-1] > max(0.35, 2.6 / size**0.5) * (scatter @ scatter))
    # The statistic is a mean of these eigenvalues with random weights, so close to a beta variate.
    free = np.linalg.qr(spread.basis, mode="complete")[0][:, -spread.freedom :]
    values = np.linalg.svd(np.diff(free, axis=0), compute_uv=False) ** 2
    statistic = np.sum(np.diff(scatter) ** 2) / (scatter @ scatter)
    low, width = values.min(), max(np.ptp(values), 1e-12)
    mean, variance = (values.mean() - low) / width, 2 * values.var() / (values.size + 2) / width**2
    weight = mean * (1 - mean) / max(variance, 1e-12) - 1
    share = np.clip((statistic - low) / width, 0, 1)
    return bool(special.betainc(mean * weight, (1 - mean) * weight, share) < _FALSE_ALARMS)


def outlier(curve: Curve, spread: Spread) -> list[str]:
    """The residual that is largest against the scatter of all the others, by Bonferroni's bound."""
    scatter, freedom = spread.scatter, spread.freedom - 1
    if _is_exact(curve, spread) or freedom < 2:
        return []
    # At a bound of the search, the residuals keep a part that the law would otherwise take up.
    scatter = scatter - spread.basis @ (spread.basis.T @ scatter)
    gains = scatter**2 / np.maximum(1 - np.sum(spread.basis**2, axis=1), 1e-6)
    worst = int(np.argmax(gains))
    # Rounded readings can be equal for long, and one step of the last digit is then no outlier.
    steps = np.diff(np.unique(curve.values))
    rounding = steps.min() ** 2 / 12 if 0 < steps.size < scatter.size - 1 else 0
    others = max((scatter @ scatter - gains[worst]) / freedom, rounding)
    limit = max(-special.stdtrit(freedom, _FALSE_ALARMS / 2 / scatter.size), 5)
    if gains[worst] <= limit**2 * others:
        return []
    where = place(curve, curve.time[worst])
    return [f"the reading at {where} lies far from the others: an outlier, or the law fails there"]


def turn(curve: Curve) -> list[str]:
    """Every law of time runs one way."""
    values = curve.values
    width = min(values.size // 60 * 2 + 3, 51)
    smooth = ndimage.median_filter(values, width, mode="mirror")
    if values.size < 200:
        smooth[[0, -1]] = values[[0, -1]]  # a short rise may have one reading only
    least = max(7 * noise_of(curve), 0.05 * np.ptp(smooth))
    for sign, words in ((1, "rise and then fall"), (-1, "fall and then rise")):
        peak = int(np.argmax(sign * smooth))
        if min(sign * (smooth[peak] - smooth[[0, -1]])) > least:
            near = slice(max(peak - width, 0), peak + width + 1)
            when = place(curve, curve.time[near][np.argmax(sign * values[near])])
            return [f"the readings {words}, turning at {when}; fit one part with --from or --to"]
    return []
