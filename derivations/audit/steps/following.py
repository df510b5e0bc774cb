"""A statement follows from equations if it becomes an identity once they have been solved."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial

import sympy as sp

from derivations.audit.steps.consequences import between_limits
from derivations.audit.steps.definitions import (
    Cited,
    is_at_a_place,
    names_in,
    split,
    symbols_in,
    unknowns_in,
    written_out,
)
from derivations.audit.steps.isolating import value_of
from derivations.audit.steps.jets import Jet, jets_of
from derivations.audit.steps.premises import Premise, coordinates
from derivations.audit.steps.rules import Rules
from derivations.audit.steps.setting import Setting
from derivations.audit.steps.system import System
from derivations.audit.steps.translation import Translation, variables_of
from derivations.audit.steps.trials import Goal, Trial, branching, goal_of, open_ends
from derivations.evidence import Identity, RootFamily
from derivations.evidence.bounds import Bound, Within
from derivations.evidence.glance import seems_zero
from derivations.evidence.structure import in_order
from derivations.methods.formulas import equation
from derivations.methods.laplace import Laplace
from derivations.methods.slopes import slope

Tolerance = tuple[sp.Expr | None, bool]
"""Its size, if one is stated, and whether it is relative."""


def following(
    name: str,
    relations: Sequence[sp.Rel],
    cited: tuple[Cited, ...],
    spare: tuple[Cited, ...],
    setting: Setting,
    tolerance: Tolerance | None = None,
    kept: frozenset[sp.Symbol] = frozenset(),
    preferred: frozenset[str] = frozenset(),
) -> list[Trial]:
    """One trial for each way of solving the equations. It is enough that one passes."""
    sources = sp.Tuple(*(one.relation for one in (*cited, *spare)))
    statement = sp.Tuple(*relations)
    variables = variables_of(sp.Tuple(statement, sources), setting)
    translate, premises, systems = solved(cited, spare, setting, variables, kept, preferred)
    new = in_order(symbols_in(statement, setting) - symbols_in(sources, setting) - variables)
    strangers = unknowns_in(statement, setting) - unknowns_in(sources, setting)
    if setting.transform and sources.has(Laplace):
        strangers -= {setting.transform.images.get(one) for one in unknowns_in(sources, setting)}
    along = in_order(one for premise in premises for one in coordinates(premise))

    sides = sp.Tuple(*(translate(side) for one in relations for side in one.args))
    trials = []
    for system in systems:
        goals: list[Goal] = []
        doubts = []
        for relation in _without_a_new_name(relations, {*new, *strangers}, setting):
            left, right = map(translate, relation.args)
            gap = system.rules(sp.Tuple(left, right))
            gap = gap[0] - gap[1]
            if isinstance(relation, sp.Eq) and (
                constant := _first_integral(gap, new, along, setting)
            ):
                goals += [
                    goal_of(Identity, name, slope(constant, one), sp.S.Zero, system)
                    for one in along
                ]
                system, *_ = system.branches([Premise("", left, right)])
                continue
            goals.append(_goal(name, relation, left, right, system, tolerance))
            doubts.append(partial(_doubts, gap, left - right, system, new, strangers, bool(along)))
        # With its constant zero, a formula would pass whatever else it held.
        vanished = (*system.vanished, *(system.hidden_zeros if spare or system.is_a_choice else ()))
        if _names_a_zero(relations) or not (vanished and sides.has(*vanished)):
            signs = partial(_signed_values, sp.Tuple(statement, sources), translate, system)
            trials.append(Trial(system, goals, doubts, signs))
    return trials


@lru_cache(maxsize=64)
def solved(
    cited: tuple[Cited, ...],
    spare: tuple[Cited, ...],
    setting: Setting,
    variables: frozenset[sp.Symbol],
    kept: frozenset[sp.Symbol],
    preferred: frozenset[str],
) -> tuple[Translation, list[Premise], tuple[System, ...]]:
    cited = tuple(sorted(cited, key=lambda one: one.label not in preferred))
    definitions, others = split([*cited, *spare], setting, variables, kept)
    translate = Translation(setting, definitions, variables)
    premises = [
        premise_of(one, translate, setting)._replace(
            is_spare=one in spare, is_preferred=one.label in preferred
        )
        for one in others
    ]
    system = empty_system(translate, setting, premises, kept)
    slopes = sp.Tuple(*(one.relation for one in others)).atoms(sp.Derivative)
    for name in in_order(
        {name for one in slopes for name in one.variables} & translate.fixed.keys()
    ):
        if definitions[name].is_Atom:
            obstacle = f"it is not said which equations hold only where {name} is fixed; use “at”"
            system = replace(system, obstacles=(*system.obstacles, obstacle))
    return translate, premises, tuple(map(_integrated, system.branches(premises)))


def _integrated(system: System) -> System:
    """Two conditions on one differential equation tie its parameters, in a way that is known only
    once it is solved."""
    for gap in between_limits(system.rules):
        if gap.has(Jet):
            system = system.with_implicit(gap) or system
        else:
            return system.branches([Premise("", gap, sp.S.Zero)])[0]
    return replace(system, is_overdetermined=_is_overdetermined(system.rules))


def _is_overdetermined(rules: Rules) -> bool:
    general = [one for one in rules.rules if len(one.variables) == len(one.head.args)]
    placed = [
        one.head.unknown for one in rules.rules if one not in general and not one.is_consequence
    ]
    return any(placed.count(one.head.unknown) > 1 for one in general)


def premise_of(cited: Cited, translate: Translation, setting: Setting) -> Premise:
    left, right = map(translate, cited.relation.args)
    return Premise(cited.label, left, right, is_placed=is_at_a_place(cited.relation, setting))


def empty_system(
    translate: Translation,
    setting: Setting,
    premises: Sequence[Premise] = (),
    kept: frozenset[sp.Symbol] = frozenset(),
) -> System:
    families = tuple(
        RootFamily(
            one.member,
            equation(*(translate(side).xreplace(translate.fixed) for side in one.equation.args)),
        )
        for one in setting.families
    )
    integrals = sp.Tuple(*(side for one in premises for side in one[1:3])).atoms(sp.Integral)
    across = frozenset(
        (one.unknown, position)
        for integral in integrals
        for one in jets_of(integral.function)
        for position, arg in enumerate(one.args)
        if arg in integral.variables
    )

    system = System(Rules(setting, translate.variables, fixed=translate.fixed), families)
    return replace(system, kept=kept, across=across)


def _without_a_new_name(
    relations: Sequence[sp.Rel], new: set[sp.Basic], setting: Setting
) -> Sequence[sp.Rel]:
    """In η = a = b with η new, the first link only defines it."""
    first, *rest = relations
    name = first.lhs if first.lhs.is_Symbol else first.lhs.func
    is_chain = bool(rest) and rest[0].lhs == first.rhs
    is_used = name in names_in(sp.Tuple(*rest), setting)
    return rest if is_chain and name in new and not is_used else relations


def _goal(
    name: str,
    relation: sp.Rel,
    left: sp.Expr,
    right: sp.Expr,
    system: System,
    tolerance: Tolerance | None,
) -> Goal:
    if not isinstance(relation, sp.Eq):
        lesser, greater = (left, right) if relation.lts == relation.lhs else (right, left)
        return goal_of(Bound, name, lesser, greater, system, strict="=" not in relation.rel_op)
    if tolerance is None:
        return goal_of(Identity, name, left, right, system)
    # The left side is the true quantity, so an error is measured against it.
    size, is_relative = tolerance
    return goal_of(Within, name, right, left, system, tolerance=size, relative=is_relative)


def _first_integral(
    gap: sp.Expr, new: Sequence[sp.Symbol], along: Sequence[sp.Symbol], setting: Setting
) -> sp.Expr | None:
    """What a new constant of integration or of separation stands for, which must be constant."""
    constants = [one for one in new if gap.has(one) and one in setting.constants]
    if len(constants) != 1 or not (along and jets_of(gap)):
        return None
    square = sp.Dummy()
    if not (even := gap.xreplace({constants[0] ** 2: square})).has(*constants):
        value = value_of(even, square)
    else:
        value = value_of(gap, constants[0])
    return value if value is not None and value.has(Jet) and value.has(*along) else None


def _doubts(
    gap: sp.Expr,
    stated: sp.Expr,
    system: System,
    new: Sequence[sp.Symbol],
    strangers: set[sp.FunctionClass],
    is_differential: bool,
) -> Iterator[str]:
    absent = "{} stands in none of the equations that it cites"
    for one in jets_of(gap):
        if one.unknown in strangers:
            yield absent.format(one.unknown.name)
    if unexplained := [one for one in new if gap.has(one)]:
        # It could be a constant under a new name, unless no constant would do.
        value = (
            value_of(gap, unexplained[0]) if len(unexplained) == 1 and not is_differential else None
        )
        slopes = [] if value is None else [slope(value, one) for one in system.rules.variables]
        ranges = system.rules.setting.notation.ranges
        varies = not all(seems_zero(one, system.roots, ranges) for one in slopes)
        if not varies:
            yield absent.format(unexplained[0])
    governed = {one.head.unknown for one in system.rules.rules if any(one.head.orders)}
    if not any(any(one.orders) for one in jets_of(stated)):
        for one in jets_of(gap):
            if one.unknown in governed:
                yield f"it may need the differential equation for {one.unknown.name} solved"
    if system.is_overdetermined and not jets_of(gap):
        yield "it may need a differential equation solved between its conditions"
    yield from open_ends(gap, system)


def _signed_values(
    step: sp.Basic, translate: Translation, system: System
) -> dict[sp.Symbol, sp.Expr]:
    setting = system.rules.setting
    signed = sp.Tuple(*branching(written_out(step, setting.abbreviations))).free_symbols
    names = in_order(signed - {setting.transform and setting.transform.parameter})
    values = {one: system.rules(translate(one)) for one in names}
    return {one: value for one, value in values.items() if value != one}


def _names_a_zero(relations: Sequence[sp.Rel]) -> bool:
    return all(one.rhs == 0 and not (one.lhs.is_Add or one.lhs.is_Mul) for one in relations)
