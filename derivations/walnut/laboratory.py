"""The simulated records of the laboratory chapter. Nothing here was measured."""

import math
from dataclasses import replace

import numpy as np
from scipy.constants import gas_constant

from derivations.bodies.model import mean_with_fixed_surface
from derivations.drying.kinetics import moisture_ratio
from derivations.drying.psychrometrics import LATENT_HEAT
from derivations.numerics.arguments import Array
from derivations.walnut.case import Case, worked_example
from derivations.walnut.nut import shelled_nut_temperature

DIFFUSIVITY, HALF_THICKNESS = 1.1e-9, 0.002
"""Assumed, in m²/s and m, for a slice of the nut."""

STUDY = {
    "radius": 0.002,
    "initial_moisture": 4.0,
    "humidity": 0.2,
    "diffusivity": 8e-10,
    "activation_energy": 30e3,
    "surface_coefficient": 1.6e-6,
    "surface_energy": 43e3,
    "monolayer": 0.08,
    "c": 10.0,
    "k": 0.9,
}
"""Assumed, in SI, for the vegetable of the drying study. The two coefficients are those at 60 °C.

The surface's grows with temperature about as the saturation pressure does. The last three values
are of a GAB isotherm, which holds at every temperature.
"""

_FRESH_GRAMS = {40: 51.35, 50: 49.20, 60: 48.50, 70: 50.85}
_MINUTES = np.array([0, 5, 10, 15, 20, 30, 40, 50, 60, 80, 100, 120, 140, 160, 180, 210, 240])
_ACTIVITIES = np.array([0.11, 0.16, 0.23, 0.29, 0.38, 0.50, 0.58, 0.67, 0.75, 0.80, 0.85])


def true_nut() -> Case:
    """The worked example as a uniform sphere that obeys Newton's law."""
    return replace(worked_example(), kernel_radius=1, conductivity_ratio=1, diffusivity_ratio=1)


def records() -> dict[str, str]:
    """The text of each file in `simulated/`."""
    nut, noise = true_nut(), np.random.RandomState(1).normal  # this generator never changes
    seconds, hours, minutes = np.arange(0, 5401, 60), np.arange(0, 30.1, 0.5), np.arange(0, 181, 4)
    centre = shelled_nut_temperature(replace(nut, sink=0), 0, np.maximum(seconds - 240, 0))
    surface = shelled_nut_temperature(nut, nut.radius, 3600 * hours)
    grams = 1000 * 4 / 3 * math.pi * nut.radius**3
    water = grams * nut.sink / (LATENT_HEAT * nut.sink_decay)
    mass = grams * nut.density + water * np.expm1(-nut.sink_decay * 3600 * hours)
    lost = mean_with_fixed_surface(DIFFUSIVITY * 60 * minutes / HALF_THICKNESS**2, "slab")
    moist = {"Time (h)": hours, "Surface (°C)": noise(surface, 0.1), "Mass (g)": noise(mass, 0.02)}
    return {
        "dry-nut.csv": _text(
            "a dry nut put into warm air", {"Time (s)": seconds, "Centre (°C)": noise(centre, 0.1)}
        ),
        "moist-nut.csv": _text("a moist nut in the same air", moist).translate(
            str.maketrans(",.", ";,")
        ),
        "slice.csv": _text(
            "a slice that dries on both faces",
            {"Time (min)": minutes, "Mass (g)": noise(5 - 1.7 * lost, 0.01)},
        ),
        **_study_records(),
    }


def _study_records() -> dict[str, str]:
    noise = np.random.RandomState(2).normal
    runs = {air: noise(_grams(air), 0.05) for air in _FRESH_GRAMS}
    stacked = {
        "Air (°C)": np.repeat(list(runs), _MINUTES.size),
        "Time (min)": np.tile(_MINUTES, len(runs)),
        "Mass (g)": np.concatenate(list(runs.values())),
    }
    jars = {"Activity": _ACTIVITIES, "Moisture (% db)": noise(100 * _isotherm(_ACTIVITIES), 0.2)}
    texts = {
        "run60.csv": _text("slices at 60 °C", {"Time (min)": _MINUTES, "Mass (g)": runs[60]}),
        "runs.csv": _text("slices at four temperatures", stacked),
        "jars.csv": _text("slices in equilibrium with moist air", jars),
    }
    return {name: text.replace(".00,", ",") for name, text in texts.items()}  # whole minutes and °C


def _grams(air: int) -> Array:
    """The mass of the sample in air at this temperature, at each weighing."""
    warmer = (1 / 333.15 - 1 / (air + 273.15)) / gas_constant
    inside = STUDY["diffusivity"] * math.exp(STUDY["activation_energy"] * warmer)
    surface = STUDY["surface_coefficient"] * math.exp(STUDY["surface_energy"] * warmer)
    radius, start = STUDY["radius"], STUDY["initial_moisture"]
    fo, bi = inside * 60 * _MINUTES / radius**2, surface * radius / inside
    end = _isotherm(np.array(STUDY["humidity"]))
    moisture = end + (start - end) * moisture_ratio(fo, bi=bi, shape="slab")
    return _FRESH_GRAMS[air] * (1 + moisture) / (1 + start)


def _isotherm(activity: Array) -> Array:
    scaled, c = STUDY["k"] * activity, STUDY["c"]
    return STUDY["monolayer"] * c * scaled / ((1 - scaled) * (1 + (c - 1) * scaled))


def _text(title: str, columns: dict[str, Array]) -> str:
    rows = (
        ",".join(f"{value:.2f}" for value in row) for row in zip(*columns.values(), strict=True)
    )
    return "\n".join([f"SIMULATED and not measured: {title}", ",".join(columns), *rows, ""])
