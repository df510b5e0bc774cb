"""What the cooker paper's faults do: to a reference particle, and to the worked example."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numpy as np

from derivations.audit.curves import largest
from derivations.audit.entry import Effect
from derivations.cooker.case import worked_example
from derivations.cooker.layers import LATENT_HEAT, VAPOUR
from derivations.cooker.model import potentials
from derivations.cooker.series import summed
from derivations.cooker.symbols import Bi, Ki, Ko, Lu, Pn, epsilon
from derivations.cooker.vats import cook

PARTICLE: dict[str, Any] = {"lu": 0.4, "pn": 0.6, "ko": 5.0, "epsilon": 0.2, "bi_q": 5.0}
"""Assumed: the paper gives no numbers, and these are usual for a moist, porous body."""
CONSTANT_FLUX: dict[str, Any] = {"ki_m": 0.9}
DALTON: dict[str, Any] = {"bi_m": 2.5}
NUMBERS = dict(zip((Lu, Pn, Ko, epsilon, Bi, Ki), (PARTICLE | CONSTANT_FLUX).values(), strict=True))

_X, _FO = np.linspace(0, 1, 41)[:, None], np.geomspace(0.002, 1, 30)
_WHERE = "in the reference particle, from Fo = 0.002 on"


def of_series(label: str, *as_read: str) -> Callable[[], Iterator[Effect]]:
    def effects() -> Iterator[Effect]:
        exact = potentials(_X, _FO, **PARTICLE, **CONSTANT_FLUX)[label == "4"]
        error = summed(label, NUMBERS, _X, _FO, as_read=as_read) - exact
        field = "T" if label == "3" else "θ"
        printed = " and ".join(f"({one})" for one in as_read if one != label)
        description = f"Largest error of {field} {_WHERE}, with {printed} as printed"
        yield Effect(description, 100 * largest(error), "% of its scale")

    return effects


def of_water_equation() -> Iterator[Effect]:
    lu, pn, ko, share = (PARTICLE[name] for name in ("lu", "pn", "ko", "epsilon"))
    # The mean of the printed (1), with the settled slope of T in the water condition of (2).
    ratio = (1 - pn) / (1 - (1 - pn) * lu * pn * share * ko)
    yield Effect("Error in the reference particle's settled rate of drying", 100 * (ratio - 1), "%")


def of_endless_drying() -> Iterator[Effect]:
    passed = 1 / (2 * CONSTANT_FLUX["ki_m"] * PARTICLE["lu"])
    yield Effect(
        "Fourier number at which the reference particle's mean dryness passes its equilibrium",
        passed,
        "",
    )


def of_heat_balance() -> Iterator[Effect]:
    water, bottom, mean_temperature = _totals()
    twice = water * (LATENT_HEAT + VAPOUR * mean_temperature)
    yield Effect("Latent heat counted a second time, for a square metre", twice / 1e6, "MJ")
    yield Effect("Heat from the bottom, left out", bottom / 1e6, "MJ")


@cache
def _totals() -> tuple[float, float, float]:
    result = cook(worked_example())
    return result.water_removed[-1], result.bottom_heat[-1], result.temperature.mean()
