"""For the tests of the problem bank: the book's printed tables, and a problem's variants."""

import json
import math
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from drybook.classroom.problems.numerical import Numerical
from drybook.classroom.problems.reading import read_problems
from drybook.classroom.problems.variant import Variant

TABLES = Path(__file__).parents[3] / "book" / "drying" / "tables.ipynb"
SEEDS = 25


class Tables:
    """The tables for work by hand, read along straight lines. Results are in SI units and °C."""

    def __init__(self) -> None:
        cells = json.loads(TABLES.read_text(encoding="utf-8"))["cells"]
        texts = ["".join(o["data"]["text/markdown"]) for c in cells for o in c.get("outputs", [])]
        roots, water, air, self.isotherms = (
            [line.strip("| ").split(" | ") for line in text.splitlines()[2:]] for text in texts
        )
        roots[-1][0] = "inf"
        self._roots = np.array(roots[1:], float).T
        self._water = np.array([row[:3] for row in water] + [row[3:] for row in water], float).T
        self._air = np.array(air[1:], float).T

    def first_term(self, bi: float, shape: str) -> tuple[float, ...]:
        """μ₁, C₁ and B₁; beyond Bi = 10 the line is drawn in 1/Bi, as the book says."""
        first = 1 + 3 * ["slab", "cylinder", "sphere"].index(shape)
        biots, columns = self._roots[0], self._roots[first : first + 3]
        if bi > 10:
            return tuple(_between(-1 / bi, -1 / biots, column) for column in columns)
        return tuple(_between(bi, biots, column) for column in columns)

    def saturation_pressure(self, t: float) -> float:
        return 1e3 * _between(t, self._water[0], self._water[1])

    def dew_point(self, vapour_pressure: float) -> float:
        return _between(vapour_pressure / 1e3, self._water[1], self._water[0])

    def latent_heat(self, t: float) -> float:
        return 1e3 * _between(t, self._water[0], self._water[2])

    def air(self, t: float) -> SimpleNamespace:
        scales = {"rho": 1, "cp": 1, "lam": 1, "mu": 1e-6, "nu": 1e-6, "Dv": 1e-6, "Pr": 1, "Sc": 1}
        row = (_between(t, self._air[0], column) for column in self._air[1:])
        return SimpleNamespace(**{k: scales[k] * one for k, one in zip(scales, row, strict=True)})


def _between(x: float, xs: np.ndarray, ys: np.ndarray) -> float:
    found = float(np.interp(x, xs, ys, left=math.nan, right=math.nan))
    assert not math.isnan(found), f"{x} is outside the printed table"
    return found


@pytest.fixture(scope="session")
def tables() -> Tables:
    return Tables()


@pytest.fixture(scope="session")
def bank() -> Callable[[str], dict[str, Numerical]]:
    """A chapter's problems by their names."""

    @cache
    def problems(chapter: str) -> dict[str, Numerical]:
        path = files("drybook.classroom.problems") / "bank" / f"{chapter}.toml"
        return {one.name: one for one in read_problems(str(path))}

    return problems


@pytest.fixture(scope="session")
def variants(bank) -> Callable[[str, str], list[tuple[SimpleNamespace, Variant]]]:
    """For each seed, a problem's given values alone, in SI units and °C, and the variant."""

    @cache
    def draw(chapter: str, name: str) -> list[tuple[SimpleNamespace, Variant]]:
        problem = bank(chapter)[name]
        drawn = [problem.draw(str(seed)) for seed in range(SEEDS)]
        return [
            (SimpleNamespace(**{k: one.values[k] for k in problem.given}), one) for one in drawn
        ]

    return draw
