"""One explorer a paper: its final formula as printed, beside the correct result."""

from dataclasses import replace
from typing import Any

import numpy as np

from derivations import cooker, crossflow, induction, vibromill
from derivations.cooker import effects as cooker_effects
from derivations.cooker.series import summed
from derivations.cooker.symbols import Lu
from derivations.crossflow.effects import route_temperature
from derivations.induction import effects as induction_effects
from derivations.numerics.arguments import Array
from derivations.vibromill import effects as vibromill_effects
from figures import walnut as walnut_figures
from figures.explorer import Explorer, Slider


def _vibromill(time: Array, power: float, throughput: float) -> list[Array]:
    case = replace(vibromill.worked_example(), power=1000 * power, throughput=throughput / 3600)
    as_read = ((), [str(label) for label in range(15, 21)])
    return [vibromill_effects.formula_value(case, "20", 60 * time, as_read=one) for one in as_read]


def _crossflow(y: Array, depth: float, speed: float) -> list[Array]:
    case = replace(crossflow.worked_example(), grain_speed=speed / 1000)
    routes = (route_temperature(case, "29", depth, y, mended=one) for one in (False, True))
    return [crossflow.bed_temperatures(case, depth, y).grain, *routes]


def _induction(time: Array, power: float, x: float) -> list[Array]:
    case = replace(induction.worked_example(), power=1000 * power)
    frozen = (
        induction_effects.formula_value(case, "40", x, 60 * time, as_read=one)
        for one in (["40"], ())
    )
    return [induction.heater_temperatures(case, x, 60 * time).grain, *frozen]


def _cooker(x: Array, seconds: float, diffusivity: float) -> list[Array]:
    """For a particle of 1 mm radius, in which heat diffuses at 0.1 mm²/s."""
    fo, lu = 0.1 * seconds, diffusivity / 0.1
    particle: dict[str, Any] = cooker_effects.PARTICLE | cooker_effects.CONSTANT_FLUX | {"lu": lu}
    printed = summed("3", cooker_effects.NUMBERS | {Lu: lu}, x, fo, as_read=("3", "6", "12"))
    return [cooker.potentials(x, fo, **particle).temperature, printed]


EXPLORERS = {
    "vibromill": Explorer(
        [
            Slider("power", "kW", (1.5, 3, 4.5, 6, 7.5)),
            Slider("throughput", "kg/h", (120, 140, 160, 200, 250)),
        ],
        np.linspace(0, 20, 61),
        "time, min",
        "grain, °C",
        ("correct", "(20) as printed"),
        _vibromill,
    ),
    "walnut": walnut_figures.EXPLORER,
    "crossflow": Explorer(
        [
            Slider("depth", "m", (0.01, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4)),
            Slider("speed of the grain", "mm/s", (2, 3, 5, 7, 10)),
        ],
        np.linspace(0, 6, 61),
        "distance along the bed, m",
        "grain, °C",
        ("exact", "(29) as printed", "all slips but (27) mended"),
        _crossflow,
    ),
    "induction": Explorer(
        [
            Slider("power", "kW", (1, 2, 3, 4, 5)),
            Slider("distance from the inlet", "m", (0.2, 0.4, 0.6, 0.8, 1)),
        ],
        np.linspace(0, 20, 61),
        "time, min",
        "grain, °C",
        ("exact", "(40) as printed", "(40) corrected"),
        _induction,
    ),
    "cooker": Explorer(
        [
            Slider("time", "s", (0.02, 0.05, 0.1, 0.2, 0.5, 1, 3)),
            Slider("diffusivity of moisture", "mm²/s", (0.01, 0.02, 0.04, 0.06, 0.08)),
        ],
        np.linspace(0, 1, 61),
        "distance from the axis, mm",
        "temperature T",
        ("(3) corrected", "(3) as printed"),
        _cooker,
    ),
}
