"""What some equations say together: each is solved for one part, which the rest then lose."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import sympy as sp

from derivations.audit.labels import cited
from derivations.audit.steps.consequences import cross_derivatives, dominant_balance, rule_for
from derivations.audit.steps.isolating import (
    inverted_value,
    is_small,
    linear_value,
)
from derivations.audit.steps.jets import Jet, jets_of
from derivations.audit.steps.premises import (
    Premise,
    coordinates,
    is_explicit,
    turn,
    vanishing_factors,
)
from derivations.audit.steps.rules import Rules
from derivations.audit.steps.setting import Undecidable
from derivations.audit.steps.translation import Approaching
from derivations.evidence import RootFamily
from derivations.evidence.functions import OSCILLATING
from derivations.evidence.glance import seems_zero
from derivations.evidence.structure import WITH_A_SCOPE, in_order, outermost
from derivations.methods.formulas import equation, substituted
from derivations.methods.slopes import slope

_MOST_BRANCHES = 8


@dataclass(frozen=True, eq=False)
class System:
    rules: Rules
    families: tuple[RootFamily, ...] = ()
    kept: frozenset[sp.Symbol] = frozenset()
    """Symbols that are solved for only as a last resort, since their ranges matter."""
    unused: tuple[Premise, ...] = ()
    """Those that could be solved for nothing."""
    repeated: tuple[Premise, ...] = ()
    """Those that seem to say nothing new. Before a step is refuted, the judge hears both kinds."""
    obstacles: tuple[str, ...] = ()
    across: frozenset[tuple[sp.FunctionClass, int]] = frozenset()
    """The arguments over which unknowns are integrated. Derivatives in these are kept."""
    is_a_choice: bool = False
    """Whether an equation had several solutions, or may have had."""
    is_overdetermined: bool = False
    vanished: tuple[sp.Expr, ...] = ()
    """Bare factors that were set to zero, where the rest of their product could have been."""

    def branches(self, premises: Sequence[Premise]) -> tuple["System", ...]:
        """With these equations too. A product that vanishes gives a system for each factor."""
        return tuple(islice(self._with(sorted(premises, key=turn)), _MOST_BRANCHES))

    def with_implicit(self, gap: sp.Expr) -> "System | None":
        """An equation such as t = F(z) gives the variable in terms of the unknown."""
        masks = {one: sp.Dummy() for one in jets_of(gap)}
        plain = gap.xreplace(masks)
        for variable in in_order(plain.free_symbols & self.rules.variables):
            if found := linear_value(plain, variable):
                value = found[0].xreplace({mask: one for one, mask in masks.items()})
                return replace(
                    self, rules=replace(self.rules, fixed={**self.rules.fixed, variable: value})
                )
        return None

    @cached_property
    def roots(self) -> list[RootFamily]:
        values = {one: self.rules(one) for one in self.rules.values if one.is_Symbol}
        return [replace(one, equation=substituted(one.equation, values)) for one in self.families]

    @cached_property
    def hidden_zeros(self) -> list[sp.Expr]:
        """Parameters that one equation has given a value, and a later one has made zero."""
        setting = self.rules.setting
        return [
            one
            for one, value in self.rules.values.items()
            if one.is_Symbol and one not in setting.constants and value != 0
            if seems_zero(self.rules(one), self.roots, setting.notation.ranges)
        ]

    def _with(self, waiting: list[Premise]) -> Iterator["System"]:
        if not waiting:
            yield self
            return
        premise, *rest = waiting
        try:
            options = list(self._options(premise))
        except Undecidable as obstacle:
            noted = () if premise.is_spare or premise.is_consequence else (str(obstacle),)
            options = [(replace(self, obstacles=self.obstacles + noted), [])]
        for system, further in options:
            yield from system._with([*further, *rest])

    def _options(self, premise: Premise) -> Iterator[tuple["System", list[Premise]]]:
        gap = self.rules(premise.left - premise.right)
        gap = gap if gap.has(Jet) else self.rules.with_fixed(gap)
        if premise.is_preferred and not gap.has(Jet) and (system := self._overruled(premise)):
            yield system, []
            return
        is_of_unknowns = sp.Tuple(premise.left, premise.right).has(Jet)
        if gap == 0 or (premise.is_spare and is_of_unknowns and not gap.has(Jet)):
            yield self, []
            return
        noted = () if premise.is_spare or premise.is_consequence else (premise,)
        if seems_zero(gap, self.roots, self.rules.setting.notation.ranges):
            yield replace(self, repeated=self.repeated + noted), []
            return
        found, factors = [], vanishing_factors(gap, premise, self.rules)
        for factor in factors:
            if solved := self._solve(factor, premise, is_alone=len(factors) == 1):
                system, further = solved
                if len(factors) > 1:
                    bare = (factor,) if factor.is_Symbol else ()
                    system = replace(system, vanished=self.vanished + bare, is_a_choice=True)
                found.append((system, further))
        if not found and noted and gap.has(Jet) and (implicit := self.with_implicit(gap)):
            obstacle = f"{cited(premise.label)} could not be solved for its unknown"
            found.append((replace(implicit, obstacles=(*self.obstacles, obstacle)), []))
        yield from found or [(replace(self, unused=self.unused + noted), [])]

    def _solve(
        self, gap: sp.Expr, premise: Premise, *, is_alone: bool
    ) -> tuple["System", list[Premise]] | None:
        if isinstance(premise.left, WITH_A_SCOPE):
            whole = self.rules(premise.left)
            if isinstance(whole, WITH_A_SCOPE) and (found := linear_value(gap, whole)):
                return self._with_value(whole, found[0]), []
        if gap.has(Jet) and (solved := self._solve_for_unknown(gap, premise)):
            return solved
        # The unknowns may cancel only once their brackets are multiplied out.
        if (gap := sp.expand_mul(gap) if gap.has(Jet) and is_small(gap) else gap).has(Jet):
            return None
        if premise.is_consequence:
            return None
        if balance := dominant_balance(gap, premise.left - premise.right, self.rules):
            return self, [premise._replace(left=one, right=sp.S.Zero) for one in balance]
        return self._solve_for_symbol(gap, premise, is_alone=is_alone)

    def _solve_for_unknown(
        self, gap: sp.Expr, premise: Premise
    ) -> tuple["System", list[Premise]] | None:
        parts = [one for one in outermost((Jet, *WITH_A_SCOPE), gap) if one.has(Jet)]
        subject = premise.left if is_explicit(premise) else None
        parts.sort(key=lambda one: (one == subject, self._rank(one)), reverse=True)
        for part, value in self._values(gap, parts):
            if isinstance(part, Jet) and any(_is_derivative_of(part, one) for one in parts):
                continue
            rule, further = rule_for(part, value, self.rules)
            derived = [
                premise._replace(left=one, right=sp.S.Zero, is_consequence=True)
                for one in (
                    *further,
                    *cross_derivatives(rule, self.rules.rules, self.rules.setting),
                )
                if not premise.is_consequence
            ]
            if rule is None:
                return self._with_value(part, value), derived
            old = [one for one in self.rules.rules if rule.covers(one.head)]
            rules = [one for one in self.rules.rules if one not in old]
            rules.append(replace(rule, is_consequence=premise.is_consequence))
            displaced = [
                premise._replace(left=one.head, right=one.value, is_consequence=one.is_consequence)
                for one in old
            ]
            values = dict(self.rules.values)
            for whole in [one for one in values if any(map(rule.covers, jets_of(one)))]:
                displaced.append(premise._replace(left=whole, right=values.pop(whole)))
            system = replace(self, rules=replace(self.rules, rules=tuple(rules), values=values))
            return system, displaced + derived
        return None

    def _overruled(self, premise: Premise) -> "System | None":
        """With the equation's own value for a derivative that other equations have settled."""
        bare = replace(self.rules, rules=(), values={})
        gap = bare(premise.left - premise.right)
        parts = sorted((one for one in jets_of(gap) if any(one.orders)), key=self._rank)
        for part, value in self._values(gap, parts[-1:]):
            whole = part.func(*map(self.rules, part.args))
            return replace(
                self, rules=replace(self.rules, values={**self.rules.values, whole: value})
            )
        return None

    def _solve_for_symbol(
        self, gap: sp.Expr, premise: Premise, *, is_alone: bool
    ) -> tuple["System", list[Premise]] | None:
        rules = self.rules
        symbols = [
            one
            for one in in_order(gap.free_symbols - rules.variables)
            if not (one.is_Dummy or one.is_integer)
        ]
        symbols.sort(
            key=lambda one: (one not in self.kept, rules.setting.novelty(one)), reverse=True
        )
        held = gap.atoms(Approaching)
        tied = [one.parameters for one in self.families if gap.has(one.member.func)]
        symbols = [one for one in symbols if not any(one in parameters for parameters in tied)]
        for symbol, value in self._values(gap, symbols):
            if any(slope(gap, symbol).has(one) for one in held):
                continue
            # A factor of the whole is not meant to vanish, however well its zero is hidden.
            may_vanish = symbol == gap or symbol in rules.setting.constants
            if not may_vanish and seems_zero(value, self.roots, rules.setting.notation.ranges):
                continue
            # What holds all along a coordinate holds for its slope too, as with a trial solution.
            running = in_order(value.free_symbols & coordinates(premise))
            slopes = [slope(gap, one) for one in running]
            further = [premise._replace(left=one, right=sp.S.Zero) for one in slopes]
            is_a_choice = self.is_a_choice or linear_value(gap, symbol) is None
            return replace(self._with_value(symbol, value), is_a_choice=is_a_choice), further
        positive = [one for one in symbols if one.is_positive]
        if positive and not gap.has(*WITH_A_SCOPE, *held) and (is_alone or gap.has(*OSCILLATING)):
            symbol = positive[0]
            if gap.free_symbols.isdisjoint(coordinates(premise)):
                index = sp.Dummy(f"number of {symbol}", integer=True, positive=True)
                member = sp.Function(symbol.name, positive=True, is_sequence=True)(index)
                family = RootFamily(member, equation(gap.xreplace({symbol: member}), 0))
                system = self._with_value(symbol, member)
                return replace(system, families=(*self.families, family), is_a_choice=True), []
        return None

    def _values(self, gap: sp.Expr, parts: list[sp.Expr]) -> Iterator[tuple[sp.Expr, sp.Expr]]:
        """The first part by any means, and the others first where the equation is linear."""
        ranges = self.rules.setting.notation.ranges
        inverted = []
        for part in parts:
            if found := linear_value(gap, part):
                if not seems_zero(found[1], self.roots, ranges):
                    yield part, found[0]
            elif (value := inverted_value(gap, part)) is not None:
                if part == parts[0] and isinstance(part, Jet):
                    yield part, value
                inverted.append((part, value))
        yield from inverted

    def _with_value(self, part: sp.Expr, value: sp.Expr) -> "System":
        rules = tuple(
            replace(one, value=one.value.xreplace({part: value})) for one in self.rules.rules
        )
        values = {**self.rules.values, part: value}
        return replace(self, rules=replace(self.rules, rules=rules, values=values))

    def _rank(self, part: sp.Expr) -> tuple[object, ...]:
        """A function of all the variables before its value at a place; then the highest order."""
        if not isinstance(part, Jet):
            return (-1,)
        moving = part.free_symbols & self.rules.variables
        plain = [one for one in part.args if one in moving]
        declared = list(self.rules.setting.own_variables).index(part.unknown)
        others = sum(
            order for k, order in enumerate(part.orders) if (part.unknown, k) not in self.across
        )
        return len(moving), len(plain), others, sum(part.orders), declared, part.orders


def _is_derivative_of(one: Jet, other: sp.Expr) -> bool:
    if not isinstance(other, Jet) or (one.unknown, one.args) != (other.unknown, other.args):
        return False
    return one != other and all(
        low <= high for low, high in zip(one.orders, other.orders, strict=True)
    )
