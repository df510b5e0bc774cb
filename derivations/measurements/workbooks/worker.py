"""Calamine in a process of its own: on a damaged workbook it can panic, or abort the process.

This file is run as a script, and imports nothing of the project so as to start quickly. It reads
the workbook's bytes and then requests from its input, and answers each with a kind and a value.
"""

import contextlib
import io
import pickle
import sys
from typing import Any

_MEMORY, _SECONDS = 4_000_000_000, 120


def _limit_resources() -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # Windows, or a tighter limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (_SECONDS, _SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


def _answer(book: Any, name: str | None, rows: int | None, most_cells: int) -> object:
    """The sheets' names; or one sheet's extent and, unless they are too many, its cells."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    if name is None:
        return {one.name: one.visible == SheetVisibleEnum.Visible for one in book.sheets_metadata}
    charts = [one.name for one in book.sheets_metadata if one.typ == SheetTypeEnum.ChartSheet]
    if name in charts or not (sheet := book.get_sheet_by_name(name)).end:
        return 0, 0, []
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    fits = height * width <= most_cells
    return height, width, sheet.to_python(skip_empty_area=False, nrows=rows) if fits else []


def serve() -> None:
    sys.path[:], data = pickle.load(sys.stdin.buffer)
    from python_calamine import CalamineWorkbook

    _limit_resources()
    book = None
    while True:  # until it is ended, or its input is
        request = pickle.load(sys.stdin.buffer)
        try:
            book = book or CalamineWorkbook.from_filelike(io.BytesIO(data))
            reply = "", _answer(book, *request)
        except BaseException as error:  # a panic is no Exception
            reply = type(error).__name__, str(error)
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve()
