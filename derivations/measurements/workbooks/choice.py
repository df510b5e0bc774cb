"""Which sheet of a workbook is read."""

from collections.abc import Sequence

from derivations.measurements.cells import Cell
from derivations.measurements.decoding import plain_signs
from derivations.measurements.readings import count_readings
from derivations.measurements.remarks import Remarks, first_few
from derivations.measurements.workbooks.grid import Book, DamageError
from derivations.measurements.workbooks.opening import report_damage
from derivations.quantities.files import InputError, nearest

_PREVIEW = 2000
_NO_NUMBERS, _ONE_COLUMN, _TABLE = range(3)


def choose_sheet(
    book: Book, asked: str | int | None, wanted: Sequence[str], remarks: Remarks
) -> str:
    if not book.sheets:
        raise DamageError("it has no sheet")
    if asked is not None:
        name = _find_by_name(list(book.sheets), str(asked))
        if not book.sheets[name]:
            remarks.notes.append(f"sheet {name!r} is hidden in the workbook")
        return name
    if len(book.sheets) == 1:
        return next(iter(book.sheets))
    merits = _merits(book, wanted, remarks)
    name = max(merits, key=merits.__getitem__)
    others = [
        repr(one) + ("" if book.sheets[one] else " (hidden)")
        for one, merit in merits.items()
        if one != name and merit[-1] >= max(merits[name][-1], _ONE_COLUMN)
    ]
    also = f", and there is data in {first_few(others)} too" if others else ""
    remarks.notes.append(f"sheet {name!r} was read{also}; choose another with --sheet")
    if not book.sheets[name]:
        remarks.warnings.append(f"sheet {name!r} is hidden, but no visible sheet holds a table")
    return name


def _find_by_name(names: list[str], asked: str) -> str:
    numbered = {str(k): name for k, name in enumerate(names, 1)}
    spelt = numbered | {name.strip().casefold(): name for name in names}
    found = asked if asked in names else spelt.get(asked.strip().casefold())
    if found is None:
        raise InputError(f"it has no sheet {asked!r}, only {names}{nearest(asked, names)}")
    return found


def _merits(book: Book, wanted: Sequence[str], remarks: Remarks) -> dict[str, tuple[int, ...]]:
    """Numbers count most, then being visible, then the wanted headers, then a second column."""
    merits: dict[str, tuple[int, ...]] = {}
    for name, visible in sorted(book.sheets.items(), key=lambda sheet: not sheet[1]):
        try:
            with report_damage():
                rows = book.preview(name, _PREVIEW)
        except InputError as error:
            # It may be the sheet that was meant, unless a table came before it.
            if not any(merit[-1] == _TABLE for merit in merits.values()):
                raise InputError(f"sheet {name!r}: {error}") from error
            remarks.notes.append(f"sheet {name!r} cannot be read")
            continue
        content = _content(rows)
        merits[name] = (content > _NO_NUMBERS, visible, _has_headers(rows, wanted), content)
    return merits


def _content(rows: list[list[Cell]]) -> int:
    if count_readings(rows[:50]) > 2 or count_readings(rows) > 2:
        return _TABLE
    return _ONE_COLUMN if count_readings(rows, 1) > 2 else _NO_NUMBERS


def _has_headers(rows: list[list[Cell]], wanted: Sequence[str]) -> bool:
    names = [plain_signs(one).casefold() for one in wanted if not one.isdecimal()]
    if not names or _content(rows) != _TABLE:
        return False
    words = " ".join(cell for row in rows for cell in row if isinstance(cell, str))
    text = " ".join(plain_signs(words).casefold().split())
    return all(name in text for name in names)
