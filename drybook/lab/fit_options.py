"""The options of `drybook fit`, and those that make no sense together."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from derivations.fitting.study import ISOTHERMS, MODELS
from derivations.measurements.record import Request
from derivations.quantities.files import InputError, nearest

MOST_PLOTTED_RUNS = 40

_OF_TIME = ("time", "time_unit", "interval", "start", "end")


@dataclass(frozen=True)
class Options:
    request: Request
    model: str
    target: object
    arrhenius: bool
    surface_resistance: bool
    csv: Path | None
    plot: Path | None

    def check(self, settings: Mapping[str, object]) -> None:
        """Before the file is read, so that a slip in the command is not blamed on the file."""
        if self.model not in MODELS:
            raise InputError(
                f"the model must be one of {', '.join(MODELS)}{nearest(self.model, MODELS)}"
            )
        for name in settings.keys() & _OPTION_NAMES:
            raise InputError(f"{name} is no setting, but the option {_flag(name)}")
        for clash in (*self._clashes_with_the_model(), *self._clashes_in_reading()):
            raise InputError(clash)

    def check_runs(self, count: int) -> None:
        if self.arrhenius and count < 2:
            raise InputError(
                "--arrhenius needs runs at several temperatures, but one run was read; "
                "give --by the column of temperatures, or a --value for each run"
            )
        if self.plot and count > MOST_PLOTTED_RUNS:
            raise InputError(f"--plot draws up to {MOST_PLOTTED_RUNS} runs, but {count} were read")

    def _clashes_with_the_model(self) -> Iterator[str]:
        model, request = self.model, self.request
        if self.surface_resistance and not model.startswith("drying-"):
            yield f"--surface-resistance is for drying-slab, -cylinder and -sphere, not {model}"
        if model not in ISOTHERMS and (model != "all" or request.activity is None):
            if request.activity is not None:
                yield f"--activity is for an isotherm ({', '.join(ISOTHERMS)}), not for {model}"
            return
        for name in _OF_TIME:
            if getattr(request, name) is not None:
                yield f"an isotherm has no time, so {_flag(name)} does not apply"
        if self.arrhenius:
            yield "an isotherm has no rate, so --arrhenius does not apply"
        if request.activity is None:
            yield f"{model} is an isotherm, and needs --activity COL, the water activity's column"

    def _clashes_in_reading(self) -> Iterator[str]:
        request = self.request
        if request.interval is not None and request.time is not None:
            yield "--interval is for a file without a column of time; give it or --time, not both"
        for k, column in enumerate(request.values):
            if column in request.values[:k]:
                yield f"--value {column!r} is given twice"


_OPTION_NAMES = {one.name for one in (*fields(Request), *fields(Options))} - {"request", "values"}


def options_from(given: Mapping[str, Any]) -> Options:
    reading = {one.name: given[one.name] for one in fields(Request) if one.name != "values"}
    reading["by"] = ",".join(map(str, _columns(given["by"]))) or None
    return Options(
        Request(values=_columns(given["value"]), **reading),
        str(given["model"]).strip().lower(),
        given["target"],
        given["arrhenius"],
        given["surface_resistance"],
        *(None if given[name] is None else Path(given[name]) for name in ("csv", "plot")),
    )


def _columns(value: Any) -> tuple[str | int, ...]:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return tuple(value)
    return () if value is None else (value,)


def _flag(name: str) -> str:
    return "--" + {"start": "from", "end": "to"}.get(name, name).replace("_", "-")
