"""The activation energy, from the rates of runs at several temperatures."""

from collections.abc import Sequence

import numpy as np
import sympy as sp
from scipy import constants

from derivations.drying.kinetics.solution import ARRHENIUS
from derivations.drying.kinetics.symbols import D_0, E_a, R_g, T
from derivations.fitting.estimates import Arrhenius, Estimate, Fit
from derivations.fitting.uncertainty import estimate
from derivations.numerics.arguments import Array
from derivations.numerics.lambdified import Lambdified

_LAW = Lambdified([D_0, E_a, R_g, T], ARRHENIUS)
_SLOPE = Lambdified([R_g, T], sp.log(ARRHENIUS).diff(E_a))
_POOR = 0.9

Run = tuple[float, Fit]
"""With its temperature in °C."""


def arrhenius_of(runs: Sequence[Run]) -> tuple[Arrhenius | None, list[str], list[str]]:
    """The line through the rates' logarithms, with its notes and its warnings."""
    notes: list[str] = []
    known = [(t, fit, fit.rate) for t, fit in runs if fit.rate and fit.rate.determined]
    warnings = [
        f"Arrhenius's law leaves out {fit.run!r}, whose rate is not determined"
        for _, fit in runs
        if not (fit.rate and fit.rate.determined)
    ]
    if len({t for t, _, _ in known}) < 2:
        return None, notes, [*warnings, "no activation energy: it needs rates at two temperatures"]
    temperatures, fits, rates = zip(*known, strict=True)
    name = "diffusivity" if "diffusivity" in fits[0].parameters else "k"
    if "n" in fits[0].parameters:
        name = "k^(1/n)"
        notes.append("Arrhenius's law is fitted to k^(1/n), as the unit of k changes with n")
    if len(rates) == 2:
        notes.append("two runs cannot test Arrhenius's law; its errors come from the runs' own")
    energy, factor, r2 = _line(np.array(temperatures), rates, sum(map(_freedom, fits)))

    own = _line(np.array(temperatures), rates, 1, by_scatter=False)[0].stderr or 0
    if own > 2 * (energy.stderr or 0):
        notes.append(
            "the rates lie closer to Arrhenius's line than their errors allow, by chance; those "
            f"give the activation energy an error of {own / 1000:.2g} kJ/mol"
        )

    def law(celsius: Array) -> Array:
        kelvin = np.asarray(celsius) + constants.zero_Celsius
        return _LAW(factor.value, energy.value, constants.R, kelvin)

    names = tuple(fit.run for fit in fits)
    found = Arrhenius(energy, factor, r2, fits[0].model, name, names, temperatures, rates, law)
    return found, notes, warnings + _objections(found)


def _freedom(fit: Fit) -> int:
    return max(fit.points - len(fit.parameters), 1)


def _line(
    celsius: Array, rates: Sequence[Estimate], own_freedom: int, *, by_scatter: bool = True
) -> tuple[Estimate, Estimate, float | None]:
    """Unweighted, because runs differ by more than the scatter within each."""
    logs = np.log([one.value for one in rates])
    slopes = _SLOPE(constants.R, celsius + constants.zero_Celsius)
    centred = slopes - slopes.mean()
    for_energy = centred / (centred @ centred)
    for_factor = 1 / logs.size - slopes.mean() * for_energy
    energy, factor = for_energy @ logs, for_factor @ logs
    squares, r2 = np.sum((logs - factor - energy * slopes) ** 2), None
    if (freedom := logs.size - 2) and by_scatter:
        errors = np.full(logs.size, np.sqrt(squares / freedom))
        r2 = float(1 - squares / (logs.size * logs.var())) if np.ptp(logs) else None
    else:
        errors, freedom = np.array([(one.stderr or 0) / one.value for one in rates]), own_freedom
    of_energy, of_factor = (float(np.linalg.norm(one * errors)) for one in (for_energy, for_factor))
    is_known = of_energy < abs(energy) / 2
    return (
        estimate(energy, of_energy, freedom, "J/mol", is_known),
        estimate(factor, of_factor, freedom, rates[0].unit, is_known, is_log=True),
        r2,
    )


def _objections(line: Arrhenius) -> list[str]:
    found = []
    if line.activation_energy.value <= 0:
        found.append("the activation energy is not positive: the warmer runs are no faster")
    if line.r2 is not None and line.r2 < _POOR:
        found.append(
            f"the Arrhenius line is poor, with R² = {line.r2:.2f}; do the runs differ otherwise?"
        )
    if not line.activation_energy.determined:
        found.append("the data cannot determine the activation energy")
    return found
