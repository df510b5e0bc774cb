"""Dates as day numbers. The order of day, month and year is judged from the whole column."""

import datetime
import re
from collections.abc import Sequence

import numpy as np

from derivations.measurements.cells import MONTHS
from derivations.numerics.arguments import Array
from derivations.quantities.files import InputError

_ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}


def day_number(date: str, order: str) -> float:
    """NaN if there is no such day."""
    fields = re.findall(r"\d+", date)
    name = re.search(r"[^\W\d_]{3,}", date)
    if fields and len(fields[0]) == 4:
        order = "ymd"
    if name:
        month = next((k for one, k in MONTHS.items() if name[0].lower().startswith(one)), 0)
        # Without a year, a common year is taken.
        order = order.replace("m", "") if len(fields) > 1 else "dy"
        parts = dict(zip(order, [*fields, "2001"], strict=False)) | {"m": str(month)}
    else:
        parts = dict(zip(order, fields, strict=False))
    try:
        year = int(parts["y"])
        year += 0 if year > 99 else 2000 if year < 70 else 1900
        return datetime.date(year, int(parts["m"]), int(parts["d"])).toordinal()
    except (ValueError, KeyError):
        return np.nan


def date_order(dates: Sequence[str], by_calendar: bool, warnings: list[str]) -> str:
    """`by_calendar`: the readings fall on one time of day, so they might be a month apart."""
    distinct = list(dict.fromkeys(dates))
    orders = ["dmy", "ymd"] if "." in distinct[0] else list(_ORDERS)
    days = {one: np.array([day_number(date, one) for date in distinct]) for one in orders}
    valid = {one: found for one, found in days.items() if np.isfinite(found).all()}
    if not valid:
        best = min(days.values(), key=lambda found: np.isnan(found).sum())
        raise InputError(
            f"{distinct[int(np.argmax(np.isnan(best)))]} is no date in the order of day and month "
            "that the others have; write dates like 2024-12-31"
        )
    if not any(len(re.findall(r"\d+", one)) > 1 for one in distinct) and len(distinct) > 1:
        warnings.append("the dates have no year, so February is taken to have 28 days")
    for test in (_is_in_order, _is_within_years):
        valid = {one: found for one, found in valid.items() if test(found)} or valid
    order = min(valid, key=lambda one: np.ptp(valid[one]))
    if len({tuple(found - found[0]) for found in valid.values()}) > 1:
        if by_calendar:
            raise InputError(
                f"the order of day and month in {distinct[-1]} is not clear; use 2024-12-31"
            )
        warnings.append(
            f"dates such as {distinct[-1]} were read as {_ORDERS[order]}, which gives the shortest "
            "record; if that is wrong, write them like 2024-12-31"
        )
    return order


def _is_in_order(days: Array) -> bool:
    return bool(np.all(np.diff(days) >= 0) or np.all(np.diff(days) <= 0))


def _is_within_years(days: Array) -> bool:
    """Steps of a year mean that the day was taken for the year."""
    return days.size < 2 or bool(np.median(np.abs(np.diff(days))) < 360)
