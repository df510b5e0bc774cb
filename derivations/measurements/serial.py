"""Logs copied from a serial monitor, rewritten as plain tables."""

import re
from collections import Counter

from derivations.measurements.limits import check_size
from derivations.measurements.remarks import Remarks

_STAMP = re.compile(r"^(\d\d:\d\d:\d\d(?:\.\d+)?) -> ", re.MULTILINE)
_STAMPED_LIST = re.compile(r" -> [\d.-]+([,;]) ?[\d.-]")
_NAMED = re.compile(
    r"(?<![\w.])(?P<name>[^\W\d][\w ()°%]{0,30}?) ?[:=] ?(?P<number>[+-]?\d[\d.:]*)"
    r"(?: ?(?P<unit>[^\s\d,;|:=]{1,6})(?=[\s,;|]|$)(?! ?[:=]))?(?!,\d)(?![\d.:])"
)


def separate_stamps(text: str) -> str:
    """The arrow after the monitor's own time stands for the separator of what follows."""
    marks = _STAMPED_LIST.findall(text[:5000])
    return _STAMP.sub(rf"\1{marks[0]}", text) if len(marks) > 2 else text


def split_named_values(text: str, remarks: Remarks) -> tuple[list[list[str]], list[int]] | None:
    """Lines such as "t=10, T=25.3", as rows under a header of their names, and their lines."""
    start = [line[:500] for line in text[:20_000].split("\n") if line.strip()]
    counts = Counter(tuple(one["name"] for one in _NAMED.finditer(line)) for line in start)
    names, count = max(counts.items(), key=lambda item: item[1], default=((), 0))
    if not 2 <= len(names) == len(set(names)) or count < max(3, len(start) / 2):
        return None
    check_size(cells=len(names) * text.count("\n"))
    rows, lines = [list(names)], [0]
    for number, line in enumerate(text.split("\n"), 1):
        found = {one["name"]: one["number"] + (one["unit"] or "") for one in _NAMED.finditer(line)}
        cells = [found.get(name, "") for name in names]
        rows.append(cells if any(cells) else [line.strip()])
        lines.append(number)
    remarks.notes.append("the names before the numbers were taken as headers")
    return rows, lines
