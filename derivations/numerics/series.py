"""Series of decaying modes, Σ Aₙ X(μₙ, x) exp(−μₙ² t), summed to a tolerance."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from derivations.numerics.accuracy import TOLERANCE, NotConverged
from derivations.numerics.arguments import Array
from derivations.numerics.grids import arranged, blocks

_MOST_TERMS = 2**17
_VALUES_AT_ONCE = 2**20
_NEGLIGIBLE_EXPONENT = 40.0


@dataclass(frozen=True)
class ModeSeries:
    roots: Callable[[int], Array]
    """The first so many μₙ, rising, and about evenly spaced."""
    amplitude: Callable[[Array], Array]
    """Aₙ from μₙ. It may grow with μₙ, but no faster than a power."""
    mode: Callable[[Array, Array], Array]
    """X(μₙ, x), at most 1 in size."""

    def terms_needed(self, time: float, tolerance: float = TOLERANCE) -> int:
        """How many terms leave a tail below `tolerance`, at this time and any later one."""
        count = 32
        while count <= _MOST_TERMS:
            mu = self.roots(count)
            with np.errstate(over="ignore"):
                exponents = mu**2 * time
            sizes = np.abs(self.amplitude(mu)) * np.exp(-exponents)
            if not np.isfinite(sizes).all():
                raise NotConverged("a term of the series is not finite")
            # Past this exponent the terms fall geometrically, which bounds those not computed.
            if exponents[-1] > _NEGLIGIBLE_EXPONENT:
                unseen = sizes[-2:].max() / -np.expm1(max(-700, -2 * time * mu[-1] * _gap(mu)))
                tails = np.cumsum(sizes[::-1])[::-1] + unseen
                if tails[-1] < tolerance:
                    return int(np.argmax(tails < tolerance))
            count *= 2
        raise NotConverged(f"the series needs more than {_MOST_TERMS} terms at time {time:g}")

    def partial_sum(self, x: Array, time: Array, terms: int) -> Array:
        mu = self.roots(max(terms, 1))[:terms]
        return modal_sum(lambda at: self.mode(mu, at[:, None]), self.amplitude(mu), mu**2, x, time)

    def __call__(self, x: Array, time: Array, tolerance: float = TOLERANCE) -> Array:
        # The other half of the tolerance is left for rounding.
        return self.partial_sum(x, time, self.terms_needed(float(np.min(time)), tolerance / 2))


def modal_sum(
    shapes: Callable[[Array], Array], weights: Array, rates: Array, x: Array, time: Array
) -> Array:
    """Σ weight · shape(x) · exp(−rate · time). `shapes` gives a row for each of a list of x."""
    x, time = np.asarray(x), np.asarray(time)

    def decay(times: Array) -> Array:
        # Below exp(−300) a product could be subnormal, which is slow.
        with np.errstate(over="ignore"):
            table = np.maximum(np.multiply.outer(-rates, times), -300)
        return np.multiply(np.exp(table, out=table), weights[:, None], out=table)

    at_once = max(1, _VALUES_AT_ONCE // max(rates.size, 1))
    pairs = np.broadcast(x, time)
    if pairs.size == x.size * time.size:
        if max(x.size, time.size) <= at_once:
            return arranged(shapes(x.ravel()) @ decay(time.ravel()), x, time)
        table, places, times = np.empty((x.size, time.size)), x.ravel(), time.ravel()
        for rows in blocks(x.size, at_once):
            shape = shapes(places[rows])
            for columns in blocks(time.size, at_once):
                np.matmul(shape, decay(times[columns]), out=table[rows, columns])
        return arranged(table, x, time)
    x, time = (one.ravel() for one in np.broadcast_arrays(x, time))
    total = np.empty(x.size)
    for some in blocks(x.size, at_once):
        total[some] = np.einsum("pn,np->p", shapes(x[some]), decay(time[some]))
    return total.reshape(pairs.shape)


def _gap(mu: Array) -> float:
    return float(mu[-1] - mu[0]) / (len(mu) - 1)
