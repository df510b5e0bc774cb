"""A sheet's cells as the spreadsheet shows them, with remarks on what it does not show."""

import datetime
from collections import Counter, defaultdict

from derivations.measurements.cells import WITH_UNIT, Cell, is_data
from derivations.measurements.decoding import plain_signs
from derivations.measurements.limits import check_size
from derivations.measurements.remarks import Remarks, first_few
from derivations.measurements.workbooks.grid import PER_CENT, Grid, cell_name, column_letters


def show_cells(grid: Grid, remarks: Remarks) -> dict[int, str]:
    """Changes the grid's rows, and returns the units that formats give to columns."""
    for (row, column), error in grid.errors.items():
        if row < len(grid.rows):
            grid.put(row, column, error)
    _clean_cells(grid)
    units = _apply_formats(grid, remarks)
    _remark_on_unseen(grid, remarks)
    _fill_merges(grid)
    return units


def _clean_cells(grid: Grid) -> None:
    with_durations = set()
    for row in grid.rows:
        for column, cell in enumerate(row):
            if isinstance(cell, float) or cell == "":
                continue
            row[column] = plain_signs(cell).strip() if isinstance(cell, str) else _duration(cell)
            if isinstance(row[column], datetime.timedelta):
                with_durations.add(column)
    for column in with_durations:
        for row in grid.rows:
            if column < len(row) and isinstance(time := row[column], datetime.time):
                moment = datetime.datetime.combine(datetime.date.min, time)
                row[column] = moment - datetime.datetime.min


def _duration(cell: Cell) -> Cell:
    """Under the format h:mm, 25 hours arrive as 1 a.m. on the first day of Excel's calendar."""
    if not isinstance(cell, datetime.date) or cell.year not in (1899, 1900, 1904):
        return cell
    moment = datetime.datetime.fromisoformat(cell.isoformat()).replace(tzinfo=None)
    if cell.year == 1904:
        return moment - datetime.datetime(1904, 1, 1)
    # Excel counts a 29 February 1900, which never was.
    return moment - datetime.datetime(1899, 12, 30 if (cell.year, cell.month) > (1900, 2) else 31)


def _apply_formats(grid: Grid, remarks: Remarks) -> dict[int, str]:
    by_column: dict[int, dict[int, str]] = defaultdict(dict)
    for (row, column), suffix in grid.suffixes.items():
        if isinstance(grid.at(row, column), float):
            by_column[column][row] = suffix
    units = {}
    for column, suffixes in by_column.items():
        cells = (grid.at(row, column) for row in range(len(grid.rows)))
        numbers = {row: cell for row, cell in enumerate(cells) if isinstance(cell, float)}
        suffix, count = Counter(suffixes.values()).most_common(1)[0]
        marked = {row for row, own in suffixes.items() if own == suffix}
        if 2 * count < len(numbers):
            if suffix == PER_CENT and count > 1:
                remarks.notes.append(
                    f"column {column_letters(column)} shows per cent in only some rows, and 12 % "
                    f"there is read as 0.12: row {first_few(row + 1 for row in sorted(marked))}"
                )
        elif suffix == PER_CENT:
            units[column] = "%"
            _scale_per_cent(grid, column, numbers, marked, remarks)
        elif len(set(suffixes.values())) == 1 and WITH_UNIT.fullmatch(f"1 {plain_signs(suffix)}"):
            units[column] = plain_signs(suffix)
    return units


def _scale_per_cent(
    grid: Grid, column: int, numbers: dict[int, float], marked: set[int], remarks: Remarks
) -> None:
    """A plain 0.8 among per cent cells has only missed the format, while a plain 80 has not."""
    largest = max(abs(numbers[row]) for row in marked)
    missed = [row for row, one in numbers.items() if row not in marked and abs(one) <= 3 * largest]
    for row in (*marked, *missed):
        grid.rows[row][column] = float(f"{100 * numbers[row]:.15g}")
    if missed:
        names = first_few(cell_name((row, column)) for row in missed)
        remarks.notes.append(f"taken as fractions, in a column that shows per cent: {names}")


def _remark_on_unseen(grid: Grid, remarks: Remarks) -> None:
    remarks.warnings += grid.warnings
    if names := first_few(map(cell_name, grid.bare_formulas)):
        remarks.warnings.append(
            f"formulas were saved without their values ({names}); "
            "open the workbook in a spreadsheet and save it again"
        )
    height, width = len(grid.rows), max(map(len, grid.rows), default=0)
    rows = [k + 1 for k in _within(grid.hidden_rows, height) if any(map(is_data, grid.rows[k]))]
    if rows:
        remarks.warnings.append(f"hidden rows are read like the others: row {first_few(rows)}")
    columns = [
        column_letters(k)
        for k in _within(grid.hidden_columns, width)
        if any(is_data(grid.at(row, k)) for row in range(height))
    ]
    if columns:
        remarks.notes.append(f"hidden columns are read and counted too: {first_few(columns)}")


def _within(stretches: list[range], size: int) -> list[int]:
    return sorted({k for one in stretches for k in range(max(one.start, 0), min(one.stop, size))})


def _fill_merges(grid: Grid) -> None:
    """A merged label belongs to each of its rows, and a merged header to each of its columns."""
    height, width = len(grid.rows), max(map(len, grid.rows), default=0)
    work = 0
    for (top, left), (bottom, right) in grid.merges:
        if (value := grid.at(top, left)) == "":
            continue
        is_title = _is_title(grid, top, left, bottom)
        across = not is_title and (isinstance(value, str) or _heads_names(grid, bottom, left))
        rows = range(top, top + 1 if is_title and right > left else min(bottom + 1, height))
        columns = range(left, min(right + 1, width) if across else left + 1)
        check_size(cells=(work := work + len(rows) * len(columns)))
        for row in rows:
            for column in columns:
                if grid.at(row, column) == "":
                    grid.put(row, column, value)


def _is_title(grid: Grid, top: int, left: int, bottom: int) -> bool:
    """It is alone in its row, and no column begins to its left."""
    alone = sum(cell != "" for cell in grid.rows[top]) == 1
    return alone and all(grid.at(bottom + 1, column) == "" for column in range(left))


def _heads_names(grid: Grid, bottom: int, left: int) -> bool:
    below = grid.at(bottom + 1, left)
    return below != "" and not is_data(below)
