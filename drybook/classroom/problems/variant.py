"""What every kind of problem offers, and one student's version of it."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Variant:
    question: str
    """Plain text. Empty lines part the paragraphs, and maths stands in $…$ or $$…$$."""
    solution: str
    answer: float
    unit: str
    """As Pint reads it; empty for a pure number. K is a difference, and degC a temperature."""
    tolerance: float
    """Either side of the answer, in its unit."""
    slips: Mapping[str, float] = field(default_factory=dict)
    """The answers that common mistakes lead to, by their names."""
    values: Mapping[str, float | str] = field(default_factory=dict)
    """What was given and what was worked out, as the formulas see it."""
    share: float = 0.0
    """The tolerance over the answer, if it was set so: its size would give the answer away."""


class Problem(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def chapter(self) -> str: ...

    @property
    def title(self) -> str: ...

    def draw(self, seed: str) -> Variant: ...


def lot(*key: object) -> int:
    """A large number that is as good as random, and the same on every machine and Python."""
    return int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest(), "big")


def pick(options: Sequence[T], *key: object) -> T:
    return options[lot(*key) % len(options)]
