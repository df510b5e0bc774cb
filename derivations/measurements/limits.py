"""How large a laboratory file may be."""

from derivations.quantities.files import InputError

LARGEST_FILE, LARGEST_UNPACKED = 100_000_000, 500_000_000
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 2_000_000, 16_384, 20_000_000
MOST_COPIES = 500_000
"""Of cells, by the long repeats with which a few bytes of ODS can fill a sheet."""


class SizeError(InputError):
    def __init__(self, cause: str = "") -> None:
        limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells"
        super().__init__(f"{cause}{'; ' if cause else ''}a table may have at most {limits}")


def check_size(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or cells > MOST_CELLS:
        raise SizeError


def check_extent(rows: int, columns: int) -> None:
    """A sheet is the whole rectangle from A1, so one cell far away can exhaust the memory."""
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise SizeError(
            f"cells with values reach row {rows:,} and column {columns:,}: "
            "delete any stray cell far from the table"
        )
