"""An induction heater for rapeseed: Lysenko and Komarchuk (2013).

Grain at t slides down a tube between heated rods at θ:

    rod_time · θ_τ = rod_source − rod_loss · θ + t
    grain_time · t_τ + length_scale · t_x = grain_source − grain_loss · t + θ
"""

from derivations.induction.case import Case, worked_example
from derivations.induction.heater import heater_temperatures, required_power, steady_temperatures
from derivations.induction.model import temperatures

__all__ = [
    "Case",
    "heater_temperatures",
    "required_power",
    "steady_temperatures",
    "temperatures",
    "worked_example",
]
