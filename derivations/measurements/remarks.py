"""What the stages of reading have to tell the user."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice


@dataclass
class Remarks:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def first_few(items: Iterable[object]) -> str:
    shown = [str(one) for one in islice(items, 9)]
    return ", ".join(shown[:8]) + (", …" if len(shown) > 8 else "")
