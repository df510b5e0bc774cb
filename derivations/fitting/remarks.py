"""The notes and warnings of several runs, each said once."""

import re
from collections import Counter
from collections.abc import Sequence

Remarks = Sequence[tuple[str, Sequence[str]]]
"""Each run's name, with its texts."""

_NUMBER = re.compile(r"(?<![\w.^'])(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?![\w'])")
_MOST_LISTED = 12


def merged(remarks: Remarks) -> list[tuple[list[str], str]]:
    """Each remark with its runs. Numbers in which they differ are listed in the runs' order."""
    groups: dict[tuple[object, ...], list[tuple[str, list[str]]]] = {}
    for name, texts in remarks:
        seen: Counter[tuple[str, ...]] = Counter()
        for parts in map(_NUMBER.split, dict.fromkeys(texts)):
            words = tuple(parts[::2])
            seen[words] += 1  # a run may say the same of two rows
            groups.setdefault((words, seen[words]), []).append((name, parts))
    found = []
    for group in groups.values():
        names, each = zip(*group, strict=True)
        found.append((list(names), "".join(map(_in_turn, zip(*each, strict=True)))))
    return found


def _in_turn(parts: Sequence[str]) -> str:
    if len(set(parts)) == 1:
        return parts[0]
    if len(parts) > _MOST_LISTED:
        return f"[{min(parts, key=float)} to {max(parts, key=float)}]"
    return f"[{', '.join(parts)}]"


def gather(remarks: Remarks) -> list[str]:
    """Each remark once, after the names of its runs unless it holds for all."""
    everyone = [name for name, _ in remarks]
    return [_which(names, everyone) + text for names, text in merged(remarks)]


def _which(names: Sequence[str], everyone: Sequence[str]) -> str:
    if len(names) == len(everyone):
        return ""
    others = [name for name in everyone if name not in names]
    if 0 < len(others) < len(names) - 1:
        return f"all runs but {', '.join(map(repr, others))}: "
    return f"{'runs' if len(names) > 1 else 'run'} {', '.join(map(repr, names))}: "
