"""What a fit finds: parameters with their errors, and what to beware of."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from derivations.measurements.record import Source
from derivations.numerics.arguments import Array


@dataclass(frozen=True)
class Estimate:
    value: float
    stderr: float | None
    unit: str
    determined: bool
    interval: tuple[float, float] | None = None
    """Of 95 %, by Student's t; on the logarithm for a rate."""


@dataclass(frozen=True)
class Fit:
    model: str
    parameters: dict[str, Estimate]
    rmse: float
    points: int
    name: str
    unit: str
    """Of the measured quantity, and so of `rmse`."""
    skipped: tuple[int, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    time: Array = field(repr=False)
    """In seconds; for an isotherm, the water activity."""
    measured: Array = field(repr=False)
    """For a thin-layer law, the moisture ratio."""
    fitted: Array = field(repr=False)
    law: Callable[[Array], Array] = field(repr=False, compare=False)
    """The fitted law, at any values on the scale of `time`."""
    source: Source = field(repr=False)
    r2: float | None = None
    """None if the readings do not vary."""
    aicc: float | None = None
    """None if the readings are too few."""
    run: str = ""
    target: Estimate | None = None
    """The time, or the activity, at which the law reaches the target."""
    target_level: float | None = None
    """The target, on the scale of `measured`."""
    time_unit: str = "s"
    in_file_units: dict[str, Estimate] = field(default_factory=dict)
    """The constants that depend on the unit of time, and the target, if that is not the second."""
    abscissa: Literal["time", "activity"] = "time"
    rate: Estimate | None = field(default=None, repr=False)
    """The law's one rate, if it has one: the diffusivity, k, or k^(1/n)."""


@dataclass(frozen=True)
class Ranking:
    ranking: tuple[Fit, ...]
    """The best AICc first."""
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    """Those of the best fit, and of the ranking itself."""

    @property
    def run(self) -> str:
        return self.ranking[0].run


@dataclass(frozen=True)
class Arrhenius:
    activation_energy: Estimate
    factor: Estimate
    r2: float | None
    """Of the rate's logarithm against 1/T. None for two runs."""
    model: str
    rate: str
    """Which one was used: "diffusivity", "k" or "k^(1/n)"."""
    runs: tuple[str, ...]
    temperatures: tuple[float, ...]
    """In °C."""
    rates: tuple[Estimate, ...]
    law: Callable[[Array], Array] = field(repr=False, compare=False)
    """The rate at temperatures in °C."""


@dataclass(frozen=True)
class Study:
    runs: tuple[Fit | Ranking, ...]
    arrhenius: Arrhenius | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    """All the runs' too: once if they share it, and otherwise after the run's name."""
    failed: dict[str, str] = field(default_factory=dict)
    """Why each run that is not in `runs` could not be fitted. The warnings say so too."""
