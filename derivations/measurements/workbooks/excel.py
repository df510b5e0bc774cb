"""Excel's three formats. Calamine reads the values, and a survey adds what it leaves out."""

import contextlib
import pickle
import subprocess
import sys
import tempfile
from typing import Any, Protocol

from derivations.measurements import limits
from derivations.measurements.cells import Cell
from derivations.measurements.workbooks import worker
from derivations.measurements.workbooks.grid import DamageError, Grid
from derivations.quantities.files import InputError

PROTECTED = "the workbook is protected by a password; save a copy without one"


class Survey(Protocol):
    def check_extent(self, name: str) -> None: ...

    def annotate(self, name: str, grid: Grid) -> None: ...


class Calamine:
    """Our end of the pipes to worker.py, which is started again if a sheet ends it."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._process: Any = None
        self._resources = contextlib.ExitStack()

    def ask(self, name: str | None = None, rows: int | None = None) -> Any:
        try:
            if self._process is None:
                self._start()
            self._send((name, rows, limits.MOST_CELLS))
            failure, value = pickle.load(self._process.stdout)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            self._complaints.seek(0)
            exhausted = b"memory allocation" in self._complaints.read()
            failure, value = "MemoryError" if exhausted else "abort", "its reader gave up"
            self.close()
        if failure == "MemoryError":
            raise limits.SizeError("the workbook is damaged, or has a cell far from its table")
        if failure == "PasswordError":
            raise InputError(PROTECTED)
        if failure:
            raise DamageError(value)
        return value

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
        self._process = None
        with contextlib.suppress(OSError):
            self._resources.close()

    def _start(self) -> None:
        self._complaints = self._resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        command, pipe = [sys.executable, "-I", "-S", worker.__file__], subprocess.PIPE
        process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=self._complaints)
        self._process = self._resources.enter_context(process)
        self._send((list(map(str, sys.path)), self._data))

    def _send(self, message: object) -> None:
        pickle.dump(message, self._process.stdin)
        self._process.stdin.flush()


class ExcelBook:
    def __init__(self, calamine: Calamine, survey: Survey) -> None:
        self._calamine, self._survey = calamine, survey
        self._checked: set[str] = set()
        self.sheets: dict[str, bool] = calamine.ask()

    def preview(self, name: str, rows: int | None) -> list[list[Cell]]:
        if name not in self._checked:
            self._survey.check_extent(name)
            self._checked.add(name)
        height, width, values = self._calamine.ask(name, rows)
        limits.check_extent(height, width)
        return [[one if type(one) is float else _cell(one) for one in row] for row in values]

    def grid(self, name: str) -> Grid:
        grid = Grid(self.preview(name, None))
        self._survey.annotate(name, grid)
        return grid


def _cell(value: Cell | int) -> Cell:
    if isinstance(value, str | bool):
        return str(value).strip()
    return float(value) if isinstance(value, int) else value
