"""The ruling, curves and labels of a psychrometric chart."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from scipy.optimize import newton

from derivations.drying.moist_air import mixture
from derivations.drying.moist_air.saturation import boiling_point
from derivations.numerics.arguments import Array
from figures.style import BLUE, GREEN, INK, VERMILION

Property = Callable[[float, float, float], float]
"""Of temperature, humidity and pressure."""

_RULES = ((10, "#a8a8a8", 0.45), (2, "#c4c4c4", 0.3), (1, "#dcdcdc", 0.2))
_FRACTIONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_FEWER_FRACTIONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7)


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that reaches `least`."""
    decade = 10 ** np.floor(np.log10(least))
    return float(next(k * decade for k in (1, 2, 5, 10) if k * decade >= least * (1 - 1e-9)))


def multiples(step: float, low: float, high: float) -> Array:
    return step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)


def humidities(temperatures: Array, fraction: float, pressure: float) -> Array:
    """Along a curve of relative humidity; very large where there is no such air."""
    vapour = fraction * np.array([mixture.saturated_pressure(t, pressure) for t in temperatures])
    return np.asarray(mixture.humidity(np.minimum(vapour, 0.9999 * pressure), pressure))


@dataclass(frozen=True)
class Chart:
    axes: Axes
    pressure: float
    coldest: float
    hottest: float
    top: float

    @cached_property
    def temperatures(self) -> Array:
        return np.linspace(self.coldest, self.hottest, 181)

    @cached_property
    def saturation(self) -> Array:
        return humidities(self.temperatures, 1, self.pressure)

    @property
    def wide(self) -> bool:
        """Whether the curves near saturation are too close together for a label on each."""
        return self.hottest - self.coldest > 100

    def frame(self) -> None:
        self.axes.set(xlim=(self.coldest, self.hottest), ylim=(0, self.top))
        self.axes.set(xlabel="Dry-bulb temperature $t$, °C", ylabel="Humidity $Y$, kg/kg")
        self.axes.yaxis.set_label_position("right")
        self.axes.yaxis.tick_right()
        self.axes.spines[["right"]].set_visible(True)
        self.axes.spines[["left"]].set_visible(False)
        self.axes.plot(self.temperatures, self.saturation, color=INK, label="_saturation", zorder=3)

    def rule(self) -> tuple[float, float]:
        """Rule the part where air can be, and return the two finest steps."""
        across, up = round_step((self.hottest - self.coldest) / 125), round_step(self.top / 100)
        for every, colour, width in reversed(_RULES):
            look: dict[str, Any] = {"colors": colour, "linewidths": width, "zorder": 1}
            t = multiples(every * across, self.coldest, self.hottest)
            self.axes.vlines(t, 0, np.interp(t, self.temperatures, self.saturation), **look)
            y = multiples(every * up, 0, min(self.top, self.saturation[-1]))
            self.axes.hlines(
                y, np.interp(y, self.saturation, self.temperatures), self.hottest, **look
            )
        self.axes.grid(False)
        self.axes.set_xticks(multiples(10 * across, self.coldest, self.hottest))
        self.axes.set_yticks(multiples(10 * up, 0, self.top))
        return across, up

    def relative_humidities(self, fractions: tuple[float, ...] = ()) -> None:
        fractions = fractions or (_FEWER_FRACTIONS if self.wide else _FRACTIONS)
        for number, fraction in enumerate(fractions):
            curve = humidities(self.temperatures, fraction, self.pressure)
            if curve[-1] < 0.12 * self.top:
                continue
            name = "relative humidity" if number == len(fractions) - 1 else f"_φ = {fraction:g}"
            self.axes.plot(self.temperatures, curve, color=INK, linewidth=0.65, label=name)
            # Staggered, since the curves crowd together towards saturation.
            height = self.top * (0.93 - 0.07 * ((number + 2) % 3))
            if self.wide and fraction < 0.1:
                height = 0.4 * self.top  # below the labels of the enthalpies
            t = min(float(np.interp(height, curve, self.temperatures)), self._across(0.95))
            self._write(np.array([self.temperatures, curve]), t, f"{100 * fraction:g} %", INK)

    def wet_bulbs(self) -> None:
        step = 1 if self.hottest - self.coldest <= 250 else 5
        warmest = min(self.hottest, boiling_point(self.pressure) - 0.5)
        for bulb in multiples(step, -30, warmest):
            start = mixture.saturated_humidity(bulb, self.pressure)
            if start > 2.5 * self.top + 0.2:
                break
            main = bulb % 5 == 0
            path = self.wet_bulb_line(bulb, self.hottest)
            name = "wet bulb, °C" if main else f"_wet bulb {bulb:g} °C"
            self.axes.plot(*path, color=BLUE, linewidth=0.85 if main else 0.3, label=name)
            if main and bulb > self.coldest and start < 0.97 * self.top:
                self._beside((bulb, start), (-2, 1), f"{bulb:g}", BLUE)
            elif main and start > self.top > path[1, -1]:
                t = float(np.interp(-self.top, -path[1], path[0]))
                self._beside((t, self.top), (4, 1), f"{bulb:g}", BLUE)

    def wet_bulb_line(self, bulb: float, end: float) -> Array:
        return self._line(lambda t, y, p: mixture.saturator_surplus(t, y, bulb, p), 0, bulb, end)

    def enthalpies(self) -> None:
        """A line runs on beyond saturation if there is room there for its label."""
        beyond = self._across(0.075) - self.coldest
        for level, path in self._family(mixture.enthalpy, 20, beyond):
            text = f"{level / 1000:g}"
            if path[0, 0] > self.coldest and path[1, 0] < 0.97 * self.top:
                self._beside(tuple(path[:, 0]), (-1, 0), text, VERMILION)
            else:
                path = self._line(mixture.enthalpy, level, path[0, 0] + beyond, self.hottest)
                if 0.05 * self.top < path[1, -1] < 0.95 * self.top:
                    self._write(path, self._across(0.92 if self.wide else 0.88), text, VERMILION)
                elif path[1, -1] < 0 and path[1, 0] > 0.15 * self.top:
                    t = float(np.interp(-0.12 * self.top, -path[1], path[0]))
                    self._write(path, t, text, VERMILION)
            self.axes.plot(
                *path, color=VERMILION, linewidth=0.6, dashes=(6, 3), label="enthalpy, kJ/kg"
            )

    def volumes(self) -> None:
        for level, path in self._family(mixture.volume, 12, 0):
            self.axes.plot(
                *path, color=GREEN, linewidth=0.7, dashes=(7, 2, 1, 2), label="volume, m³/kg"
            )
            t = float(np.interp(-0.045 * self.top, -path[1], path[0]))
            if self._across(0.03) < t < self._across(0.97):
                self._write(path, t, f"{level:.3f}".removesuffix("0"), GREEN)

    def _family(self, quantity: Property, count: int, beyond: float) -> list[tuple[float, Array]]:
        """Lines of round values of a property, each from `beyond` kelvin left of saturation."""
        edge = np.minimum(self.saturation, self.top)
        values = [quantity(*at, self.pressure) for at in zip(self.temperatures, edge, strict=True)]
        least = quantity(self.coldest, 0, self.pressure)
        levels = MaxNLocator(count, steps=[1, 2, 5, 10]).tick_values(least, values[-1])
        return [
            (level, self._line(quantity, level, float(start) - beyond, self.hottest))
            for level, start in zip(
                levels, np.interp(levels, values, self.temperatures), strict=True
            )
            if least < level < values[-1]
        ]

    def _line(self, quantity: Property, level: float, start: float, end: float) -> Array:
        """Where a property has one value. All are nearly linear in the humidity."""

        def excess(y: float, t: float) -> float:
            return quantity(t, y, self.pressure) - level

        points = []
        for t in np.linspace(start, end, 12).tolist():
            points.append((t, newton(excess, 0.0, x1=self.top, args=(t,), tol=1e-8)))
            if points[-1][1] < 0:
                break
        return np.array(points).T

    def _across(self, share: float) -> float:
        return self.coldest + share * (self.hottest - self.coldest)

    def _write(self, path: Array, t: float, text: str, colour: str) -> None:
        """A label along a curve."""
        y, further = np.interp([t, t + 0.01], *path)
        self.axes.text(
            t, y, text, color=colour, size=9, ha="center", va="center", zorder=4, clip_on=True,
            rotation=np.degrees(np.arctan2(further - y, 0.01)), transform_rotates_text=True,
            rotation_mode="anchor", bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.8},
        )  # fmt: skip

    def _beside(self, place: Any, offset: tuple[int, int], text: str, colour: str) -> None:
        self.axes.annotate(
            text, place, offset, textcoords="offset points", color=colour, size=9.5, ha="right",
            va="bottom", bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.2},
        )  # fmt: skip
