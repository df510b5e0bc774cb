"""Signs that a record or its residuals are not what least squares assumes."""

import numpy as np
from scipy import ndimage, special

from derivations.fitting.estimates import Estimate
from derivations.fitting.settings import place
from derivations.fitting.uncertainty import Spread
from derivations.measurements.record import Curve
from derivations.numerics.arguments import Array

_FALSE_ALARMS = 0.005
_FALSE_SHAPES = 0.0005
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
    """Whether neighbouring residuals are alike, or if they are few, hold a step or a wave."""
    scatter, size = spread.scatter, spread.scatter.size
    if _is_exact(curve, spread) or spread.freedom < 2:
        return False
    if size > _SHORT:
        # A slight likeness, though certain in a long record, does little to the errors.
        return bool(scatter[1:] @ scatter[:-1] > max(0.35, 2.6 / size**0.5) * (scatter @ scatter))
    if _are_alike(scatter, spread.basis):
        return True
    if (worst := _outlying(curve, spread)) is None:
        return _has_shape(scatter, spread.basis)
    # One large residual hides the likeness of the others. A law that misses the start is bent
    # by it, and the wave that this leaves counts too.
    basis = np.delete(spread.basis, worst, axis=0) if worst else np.ones((size - 1, 1))
    return _are_alike(np.delete(scatter, worst), basis)


def _free_of(basis: Array) -> Array:
    """Orthonormal columns for all that the law cannot take up."""
    return np.linalg.qr(basis, mode="complete")[0][:, basis.shape[1] :]


def _are_alike(scatter: Array, basis: Array) -> bool:
    """Durbin and Watson's test."""
    free = _free_of(basis)
    scatter = free @ (free.T @ scatter)
    # The statistic is a mean of these eigenvalues with random weights, so close to a beta variate.
    values = np.linalg.svd(np.diff(free, axis=0), compute_uv=False) ** 2
    statistic = np.sum(np.diff(scatter) ** 2) / max(scatter @ scatter, 1e-300)
    low, width = values.min(), max(np.ptp(values), 1e-12)
    mean, variance = (values.mean() - low) / width, 2 * values.var() / (values.size + 2) / width**2
    weight = mean * (1 - mean) / max(variance, 1e-12) - 1
    share = np.clip((statistic - low) / width, 0, 1)
    return bool(special.betainc(mean * weight, (1 - mean) * weight, share) < _FALSE_ALARMS)


def _has_shape(scatter: Array, basis: Array) -> bool:
    """Whether one step or one sine takes up more of the residuals than chance would let it."""
    free, rows = _free_of(basis), np.arange(scatter.size)
    rest = free.T @ scatter
    steps = (rows >= rows[2:-1, None])[..., None].astype(float)
    phases = np.linspace(np.pi / rows.size, np.pi / 2, 2 * rows.size)[:, None] * rows
    for shapes in (steps, np.stack([np.sin(phases), np.cos(phases)], axis=-1)):
        count, _, terms = shapes.shape
        if rest.size < terms + 2:
            continue
        taken = np.sum((rest @ np.linalg.qr(free.T @ shapes)[0]) ** 2, axis=-1).max()
        left = max(1 - taken / (rest @ rest), 0)
        if count * special.betainc((rest.size - terms) / 2, terms / 2, left) < _FALSE_SHAPES:
            return True
    return False


def outlier(curve: Curve, spread: Spread) -> list[str]:
    if (worst := _outlying(curve, spread)) is None:
        return []
    where = place(curve, curve.time[worst])
    return [f"the reading at {where} lies far from the others: an outlier, or the law fails there"]


def _outlying(curve: Curve, spread: Spread) -> int | None:
    """The residual that is largest against the scatter of all the others, by Bonferroni's bound."""
    scatter, freedom = spread.scatter, spread.freedom - 1
    if _is_exact(curve, spread) or freedom < 2:
        return None
    # At a bound of the search, the residuals keep a part that the law would otherwise take up.
    scatter = scatter - spread.basis @ (spread.basis.T @ scatter)
    gains = scatter**2 / np.maximum(1 - np.sum(spread.basis**2, axis=1), 1e-6)
    worst = int(np.argmax(gains))
    # Rounded readings can be equal for long, and one step of the last digit is then no outlier.
    steps = np.diff(np.unique(curve.values))
    rounding = steps.min() ** 2 / 12 if 0 < steps.size < scatter.size - 1 else 0
    others = max((scatter @ scatter - gains[worst]) / freedom, rounding)
    limit = max(-special.stdtrit(freedom, _FALSE_ALARMS / 2 / scatter.size), 5)
    return worst if gains[worst] > limit**2 * others else None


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
