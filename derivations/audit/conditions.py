"""The conditions that checks are made of, besides `Identity`, and common ways to set them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import sympy as sp

from derivations.audit.evidence import Counterexample, Evidence, Strength
from derivations.audit.identities import Identity, Ranges
from derivations.audit.root_families import RootFamily
from derivations.formulas import equations
from derivations.methods.substitution import isolated, worked_out


class Condition(Protocol):
    def decide(self, ranges: Ranges) -> Evidence: ...


Conditions = Iterator[Condition]


@dataclass(frozen=True)
class Differs:
    """The condition that `expr` is not zero throughout, which one point proves."""

    name: str
    expr: sp.Expr
    roots: Sequence[RootFamily] = ()

    def decide(self, ranges: Ranges) -> Evidence:
        vanishes = Identity(self.name, self.expr, sp.S.Zero, self.roots).decide(ranges)
        if vanishes.refuted:
            return Evidence(Strength.PROVED, self.name)
        if vanishes.passed:
            return Evidence(Strength.REFUTED, self.name, "it is zero at every point")
        return vanishes


@dataclass(frozen=True)
class Close:
    """The condition that a stated number is within a relative tolerance of a computed one."""

    name: str
    stated: sp.Expr | float
    computed: float
    tolerance: float

    def decide(self, ranges: Ranges) -> Evidence:
        value = complex(self.stated)
        stated = value if value.imag else value.real
        if abs(stated - self.computed) <= self.tolerance * abs(self.computed):
            reason = f"{stated:.4g} is within {100 * self.tolerance:g} % of {self.computed:.4g}"
            return Evidence(Strength.SUPPORTED, self.name, reason)
        values = Counterexample({}, f"{stated:.4g}", f"{self.computed:.4g}")
        return Evidence(Strength.REFUTED, self.name, counterexample=values)


@dataclass(frozen=True)
class Argued:
    """A point that no computation can settle; the entry's finding holds the argument."""

    name: str

    def decide(self, ranges: Ranges) -> Evidence:
        return Evidence(Strength.ARGUED, self.name)


def satisfied_by(
    name: str,
    statement: sp.Basic,
    values: Mapping[sp.Expr, sp.Expr],
    roots: Sequence[RootFamily] = (),
) -> Iterator[Identity]:
    """Each equation of the statement turns into an identity when the values are put in."""
    for relation in equations(statement):
        left, right = (worked_out(side, values) for side in relation.args)
        yield Identity(name, left, right, roots)


def same_equation(
    name: str, statement: sp.Eq, derived: sp.Eq, pivot: sp.Expr
) -> Iterator[Condition]:
    """Both equations give the same value to `pivot`, which is a term of each."""
    value = isolated(derived, pivot)
    yield Identity(name, *(side.xreplace({pivot: value}) for side in statement.args))
    if not statement.has(pivot):
        yield Differs(f"the equation holds {pivot}", sp.S.Zero)


def general_solution(
    ode: sp.Eq,
    unknown: sp.Expr,
    variable: sp.Symbol,
    solution: sp.Expr,
    constants: Sequence[sp.Expr],
) -> Iterator[Condition]:
    yield from satisfied_by("it solves the equation", ode, {unknown: solution})
    wronskian = sp.wronskian([solution.diff(constant) for constant in constants], variable)
    yield Differs("its constants multiply independent solutions", wronskian)
