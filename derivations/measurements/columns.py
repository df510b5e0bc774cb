"""Which columns are meant: each reading, with the columns that give its time."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from derivations.measurements import words
from derivations.measurements.cells import is_clock, is_date, is_number, numbers, text_of
from derivations.measurements.clocks import HOUR, date_and_clock
from derivations.measurements.headers import name_and_unit, time_likeness, time_unit_in
from derivations.measurements.layout import Layout
from derivations.measurements.record import Request
from derivations.measurements.units import plain
from derivations.measurements.words import has, words_in
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError, nearest


@dataclass(frozen=True)
class Pair:
    time: int | None
    """Or the activity. None where the rows come at a fixed interval."""
    value: int
    block: range
    """The columns that belong with them, where tables stand side by side."""


def choose_pairs(layout: Layout, request: Request, by: list[int]) -> list[Pair]:
    wanted = request.time if request.activity is None else request.activity
    named = [columns_named(layout, one, layout.data) for one in request.values]
    taken = [k for found in named for k in found] + by
    if request.interval is not None:
        times = []
    elif wanted is None:
        times = _likely_times(layout, taken)
    else:
        times = columns_named(layout, wanted, layout.data)
    named = named or [_likely_values(layout, [*times, *taken], request.activity is None)]
    if len(times) > 1 and not _are_side_by_side(layout, times, wanted is not None):
        option = "time with --time" if request.activity is None else "activity with --activity"
        hint = "; if there is none, give --interval" * (wanted is None)
        raise InputError(f"choose the {option}, by number, among {layout.listed(times)}{hint}")
    pairs = []
    for found in named:
        own = [_pair(layout, times, value) for value in found]
        pairs += [one for one in own if one.value in one.block] or own
    for pair in pairs:
        if pair.time == pair.value:
            raise InputError(f"column {layout.described(pair.value)} cannot be both time and value")
    return list(dict.fromkeys(pairs))


def columns_named(layout: Layout, wanted: str | int, among: list[int]) -> list[int]:
    """A number is a position, and a header only where there is no such column."""
    text = " ".join(plain(str(wanted)).split())
    if text.isdecimal() and len(text) < 9 and int(text) - 1 in layout.headers:
        if int(text) - 1 in among:
            return [int(text) - 1]
        if layout.head(int(text) - 1):
            raise InputError(f"column {text} holds no numbers, only {layout.listed(among)} do")
    headers = {k: plain(layout.headers[k]) for k in among}
    own = {k: (header, name_and_unit(header)[0]) for k, header in headers.items()}
    over = {
        k: [name for one in layout.titles_over(k) for name in _titled(one, headers[k])]
        for k in among
    }
    key = _key(text)
    is_word = len(text) > 2 and not is_number(text)
    titled = [k for k in among if key in map(_key, over[k]) and time_likeness(headers[k]) < 2]
    searches = (
        [k for k in among if text == headers[k]],
        [k for k in among if text in own[k]],
        [k for k in among if key in map(_key, own[k])],
        [k for k in among if is_word and _key(headers[k]).startswith(key)],
        [k for k in titled if not has(headers[k], words.SCATTER)] or titled,
        [k for k in among if key in map(_key, over[k])],
        [k for k in among if key == _key(headers[k]).rstrip("°cfk")],
        [k for k in among if words_in(headers[k])[:1] == (key,)],
    )
    if not key or not any(searches):
        hint = nearest(text, headers.values())
        if layout.loose_header:
            hint = "; blanks separate both the columns and the header's words, so give a number"
        what = "column of numbers" if among == layout.data else "column"
        raise InputError(f"it has no {what} {text!r}, only {layout.listed(among)}{hint}")
    found = next(filter(None, searches))
    if found is searches[3] and len({own[k][0] for k in found}) > 1:
        raise InputError(f"{text!r} may be any of {layout.listed(found)}; choose one by number")
    return found


def label_columns(layout: Layout, wanted: str | int) -> list[list[int]]:
    """The columns that match --by, or each of its parts, as in "Air,Tray"."""
    among = [k for k in layout.headers if layout.head(k)]
    try:
        return [columns_named(layout, wanted, among)]
    except InputError:
        return [columns_named(layout, one, among) for one in str(wanted).split(",")]


def _titled(title: str, header: str) -> tuple[str, ...]:
    return plain(title), name_and_unit(title)[0], f"{plain(title)} {header}"


def _key(text: str) -> str:
    return "".join(text.casefold().split())


def holds_clocks(layout: Layout, column: int) -> bool:
    cells = layout.head(column)[:20]
    return sum(map(is_clock, cells)) > sum(map(is_number, cells))


def holds_dates(layout: Layout, column: int) -> bool:
    """Dates with no time of day."""
    cells = [one for one in layout.head(column)[:200] if is_clock(one)]
    return bool(cells) and all(map(is_date, cells)) and holds_clocks(layout, column)


def calendar_part(header: str) -> float | None:
    """The seconds in a column named only "Day", "Hour", "Minute" or "Second"."""
    unit = time_unit_in(header)
    return unit[1] if unit and len(words_in(header)) == 1 else None


def _likely_times(layout: Layout, taken: list[int]) -> list[int]:
    free = [k for k in layout.data if k not in taken]
    clocks = [k for k in free if holds_clocks(layout, k)]
    likeness = {k: time_likeness(layout.headers[k]) for k in free if k not in clocks}
    named = [k for k in likeness if likeness[k] == 2]
    named = [k for k in named if not _is_constant(layout, k)] or named
    named = [k for k in named if not has(layout.headers[k], words.INCREMENT)] or named
    parts = [calendar_part(layout.headers[k]) for k in named]
    hours = [k for k in clocks if not holds_dates(layout, k)]
    if len(hours) > 1 and hours[-1] - hours[0] < len(hours):  # a stamp, and its time of day again
        dated = [k for k in hours if date_and_clock(layout.head(k)[0], HOUR)[0]]
        hours = dated if len(dated) == 1 else hours
    if named and all(parts) and len(set(parts)) == len(parts):
        if parts == [86400] and hours:
            return hours
        return [min(named, key=lambda k: calendar_part(layout.headers[k]) or 0)]
    if split := split_time(layout, named):
        return [min(split, key=split.__getitem__)]
    if len(named) > 1 and (finest := _finest_of_one_time(layout, named)):
        return finest
    weak = [k for k in likeness if likeness[k] or has(layout.headers[k], words.DATE - {"data"})]
    return named or hours or clocks or weak or (free[:1] if len(layout.data) == 2 else free)


def _in_seconds(layout: Layout, columns: list[int]) -> tuple[list[float], Array]:
    """Each column's unit and its first times; no times unless the units all differ."""
    sizes = [unit[1] for k in columns if (unit := time_unit_in(layout.headers[k]))]
    if len(columns) < 2 or len(set(sizes)) < len(columns):
        return [], np.empty(0)
    found = numbers([layout.cells(k, 200) for k in columns], None, layout.sheet.delimiter == ";")
    seconds = np.array([one * size for one, size in zip(found, sizes, strict=True)])
    return sizes, seconds[:, np.isfinite(seconds).all(axis=0)]


def _finest_of_one_time(layout: Layout, columns: list[int]) -> list[int]:
    """Of the same times in two units, those in the larger may have been rounded."""
    sizes, seconds = _in_seconds(layout, columns)
    if not seconds.size or (gap := np.ptp(seconds, axis=0).max()) > 0.02 * np.ptp(seconds):
        return []
    return [columns[int(np.argmin(sizes)) if gap > 1e-6 * np.ptp(seconds) else 0]]


def split_time(layout: Layout, among: Iterable[int]) -> dict[int, float]:
    """Columns such as "Time (h)" and "Time (min)" that add up to the time, with their units."""
    columns = [k for k in among if k in layout.data and time_likeness(layout.headers[k]) > 1]
    if any(has(layout.headers[k], words.INCREMENT) for k in columns):
        return {}
    if len({name_and_unit(layout.headers[k])[0] for k in columns}) != 1:
        return {}
    sizes, seconds = _in_seconds(layout, columns)
    if not seconds.size:
        return {}
    for small, large in pairwise(np.argsort(sizes)):
        if np.any(seconds[large] % sizes[large]) or seconds[small].max() >= sizes[large]:
            return {}
    return dict(zip(columns, sizes, strict=True))


def _are_side_by_side(layout: Layout, times: list[int], is_named: bool) -> bool:
    is_time = all(time_likeness(layout.headers[k]) > 1 or holds_clocks(layout, k) for k in times)
    stems = {words_in(name_and_unit(layout.headers[k])[0])[:1] for k in times}
    return (is_named or is_time) and len(stems) == 1 and bool(np.diff(times).min() > 1)


def _likely_values(layout: Layout, taken: list[int], timed: bool) -> list[int]:
    free = [k for k in layout.data if k not in taken and not holds_clocks(layout, k)]
    free = [k for k in free if not _is_counter(layout, k)]
    if timed:
        free = [k for k in free if not _tells_time(layout.headers[k])] or free
    free = [k for k in free if not _is_constant(layout, k) and not _is_label(layout, k)] or free
    free = [k for k in free if not has(layout.headers[k], words.SCATTER)] or free
    free = [k for k in free if not _is_margin(layout, k)] or free
    headers = {layout.headers[k] for k in free}
    if not free:
        raise InputError("it has no column of readings; if there are no times, give --interval")
    if len(free) > 1 and (len(headers) > 1 or headers == {""}):
        raise InputError(
            f"choose the reading with --value, among {layout.listed(free)}; "
            "repeat --value for several runs"
        )
    return free


def _is_margin(layout: Layout, column: int) -> bool:
    """A few numbers beside the table, such as the tare, with no name above them."""
    return not words_in(layout.headers[column]) and len(layout.head(column)) < 4


def _tells_time(header: str) -> bool:
    calendar = words.YEAR | words.MONTH | words.DATE - {"data"}
    return time_likeness(header) > 1 or has(header, calendar)


def _is_constant(layout: Layout, column: int) -> bool:
    first = layout.head(column)[:1]
    return len(set(layout.head(column))) < 2 and {*layout.cells(column)} <= {"", *first}


def _is_label(layout: Layout, column: int) -> bool:
    """Such as "Tray", with a few whole numbers again and again."""
    cells, found = layout.head(column), words_in(layout.headers[column])
    is_named = bool(found) and set(found) <= words.SAMPLE | words.COUNTER
    is_whole = all(text_of(one).isdecimal() for one in cells if is_number(one))
    return is_named and is_whole and len(set(cells)) <= len(cells) / 3


def _is_counter(layout: Layout, column: int) -> bool:
    counts = [text_of(one) for one in layout.head(column)[:3]] in (list("012"), list("123"))
    return counts and set(words_in(layout.headers[column])) <= words.COUNTER


def _pair(layout: Layout, times: list[int], value: int) -> Pair:
    width = len(layout.headers)
    if not times:
        return Pair(None, value, range(width))
    twins = [
        k
        for k in layout.data
        if layout.headers[k] and layout.headers[k] == layout.headers[times[0]]
    ]
    starts = times if len(times) > 1 else twins or times
    # Each block has as many columns before its time as the first, if their headers repeat too.
    lead = 0
    while starts[1:] and lead < starts[0]:
        before = {layout.headers[k - lead - 1] for k in starts}
        if len(before) > 1 or before == {""}:
            break
        lead += 1
    edges = [0, *(k - lead for k in starts[1:]), width]
    blocks = {k: range(edges[place], edges[place + 1]) for place, k in enumerate(starts)}
    time = next((k for k in times if value in blocks[k]), times[0])
    return Pair(time, value, blocks[time])
