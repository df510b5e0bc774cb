"""The slips that a hand could make in one line. The judge has not seen them yet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef

from derivations.audit.surgery import Path, negative, parts, with_part, without
from derivations.methods.formulas import as_written, evaluated
from derivations.quantities.notation import Notation
from drybook.classroom.problems.errors.printing import LinePrinter

SIGN, FACTOR, EXPONENT = "a wrong sign", "a wrong factor", "a wrong exponent"
SYMBOL, FUNCTION, TERM = "one symbol for another", "one function for another", "a lost term"

_RATIOS = ((2, 1), (1, 2), (2, 3), (3, 2), (1, 3))
_TWINS = {sp.sin: sp.cos, sp.cos: sp.sin, sp.sinh: sp.cosh, sp.cosh: sp.sinh, sp.coth: sp.tanh}
_TRACES = (r"\cdot", r"\left(-", r"\left[-", r"\frac{-", "}{-", "- -", r"\,\frac")
"""What a careful hand would not write. A slip may not add one."""


@dataclass(frozen=True)
class Slip:
    kind: str
    line: sp.Eq
    tex: str
    words: str
    """What was changed, for the worked solution."""
    touched: frozenset[object]
    """By this the same slip is recognised in a later line."""
    is_single: bool = True
    """If not, it is made wherever it can be, and serves only to carry an earlier one."""


class Change(NamedTuple):
    kind: str
    path: Path
    new: sp.Expr
    words: str
    """With a gap for each of `shown`, since nothing can be printed under `as_written`."""
    shown: tuple[sp.Expr, ...]
    touched: frozenset[object]


def slips_in(line: sp.Eq, notation: Notation) -> list[Slip]:
    printer = LinePrinter(notation)
    with as_written():
        changes = list(_changes(line, notation))
        alike = defaultdict(list)
        for change in changes:
            alike[change.kind, change.touched].append(change)
        groups = [[one] for one in changes] + [one for one in alike.values() if _are_apart(one)]
        forms = [_apply(line, group) for group in groups]
    right, found = printer.doprint(line), {}
    for group, form in zip(groups, forms, strict=True):
        tex, first = printer.doprint(form), group[0]
        has_trace = any(tex.count(one) > right.count(one) for one in _TRACES)
        if tex not in found and tex != right and not has_trace and _is_plausible(form, line):
            words = first.words.format(*(f"${printer.doprint(one)}$" for one in first.shown))
            found[tex] = Slip(first.kind, form, tex, words, first.touched, len(group) == 1)
    return list(found.values())


def _changes(line: sp.Eq, notation: Notation) -> Iterator[Change]:
    subject = line.lhs.expr if isinstance(line.lhs, sp.Subs) else line.lhs
    logs = [path for path, part, _ in parts(line) if isinstance(part, sp.log)]
    for path, part, parent in parts(line):
        if path[0] == 0 and not (subject.is_Add or subject.is_Mul):
            continue
        is_under_a_log = any(path[: len(one)] == one for one in logs)
        for kind, new, touched in _replacements(part, parent, path, notation):
            if kind == SIGN and part.is_Add and is_under_a_log:
                continue  # the logarithm of a negative number would leap to the eye
            words = "the factor {0} is missing" if new == 1 else "{1} stands in place of {0}"
            yield Change(kind, path, new, words, (part, new), frozenset(touched))
        for place, term in enumerate(part.args if part.is_Add else ()):
            names, shown = frozenset(_names(term) or [term]), (_unsigned(term), part)
            words = "the term {0} is missing from {1}"
            yield Change(TERM, path, without(part, place), words, shown, names)
            words = "the sign before {0} in {1} was reversed"
            if place > 0 or _is_negative(term):
                yield Change(SIGN, (*path, place), negative(term), words, shown, names)


def _replacements(
    part: sp.Expr, parent: sp.Basic, path: Path, notation: Notation
) -> Iterator[tuple[str, sp.Expr, Sequence[object]]]:
    """Each with its kind, and what it touches."""
    is_a_factor = parent.is_Mul or (parent.is_Pow and parent.exp == -1)
    if part.is_Mul and (path == (1,) or isinstance(parent, sp.exp)):
        yield SIGN, negative(part), _names(part)
    if part.is_Add and len(part.args) == 2 and not parent.is_Add:
        first, second = part.args
        if _is_negative(second) and not _is_negative(first):
            yield SIGN, sp.Add(negative(second), negative(first)), _names(part)
    if isinstance(parent, sp.log) and part.is_Mul and len(part.args) == 2 and part.args[1].is_Pow:
        yield SIGN, sp.Mul(part.args[1].base, sp.Pow(part.args[0], -1)), _names(part)
    if part.is_Integer and part > 1 and is_a_factor:
        for above, below in _RATIOS:
            if part.p * above % below == 0:
                yield FACTOR, sp.Integer(part.p * above // below), [(above, below)]
    if part.is_Symbol and is_a_factor and parent.args != (-1, part):
        yield FACTOR, sp.S.One, [part]
    if part.is_Pow and part.exp.is_Integer and part.exp > 1:
        for step in (-1, 1):
            yield EXPONENT, _power(part.base, part.exp.p + step), [(part.base, step)]
    if part.is_Pow and part.exp == sp.S.Half:
        yield EXPONENT, part.base, [part]
    if part.func in _TWINS:
        yield FUNCTION, _TWINS[part.func](*part.args), [part.func]
    if part.is_Symbol:
        yield from ((SYMBOL, one, [(part, one)]) for one in _look_alikes(part, notation))


def _look_alikes(symbol: sp.Symbol, notation: Notation) -> Iterator[sp.Symbol]:
    """Of one unit, so that the units do not betray it; pure numbers must share their letter."""
    unit = notation[symbol].unit
    for other, quantity in notation.items():
        is_like = isinstance(other, sp.Symbol) and other != symbol and quantity.unit == unit
        if is_like and (unit != "1" or str(other).split("_")[0] == symbol.name.split("_")[0]):
            yield other


def _are_apart(changes: list[Change]) -> bool:
    paths = [one.path for one in changes]
    is_nested = any(
        a[: len(b)] == b for k, a in enumerate(paths) for b in paths[:k] + paths[k + 1 :]
    )
    return len(paths) > 1 and not is_nested


def _apply(line: sp.Basic, changes: list[Change]) -> sp.Basic:
    for change in changes:
        line = with_part(line, change.path, change.new)
    return _tidy(line)


def _tidy(node: sp.Basic) -> sp.Basic:
    """Without the factors and divisors of 1 that a slip leaves behind."""
    if not node.args or isinstance(node, AppliedUndef | sp.Derivative | sp.Tuple):
        return node
    args = [_tidy(arg) for arg in node.args]
    if node.is_Pow and args[0] == 1:
        return sp.S.One
    if node.is_Mul:
        args = [one for one in args if one != 1]
        if not args or (args[0].is_Pow and args[0].exp == -1):
            args.insert(0, sp.S.One)
    return node if tuple(args) == node.args else node.func(*args)


def _is_plausible(wrong: sp.Eq, right: sp.Eq) -> bool:
    """No side shrinks to a stump, nothing cancels, and nothing is given in terms of itself."""
    for new, old in zip(wrong.args, right.args, strict=True):
        before, after = len(_names(old)), len(_names(new))
        if after < before and (after <= 1 or 2 * after < before):
            return False
    is_circular = wrong.lhs in _names(wrong.rhs) and right.lhs not in _names(right.rhs)
    return not is_circular and _slack(wrong) <= _slack(right)


def _slack(line: sp.Eq) -> int:
    """How many names cancel or merge at sight, as in x/x or a + a."""
    return len(_names(line)) - len(_names(evaluated(line)))


def _names(node: sp.Basic) -> list[object]:
    if node.is_Symbol or isinstance(node, AppliedUndef | sp.Derivative):
        return [node]
    return [name for arg in node.args for name in _names(arg)]


def _power(base: sp.Expr, exponent: int) -> sp.Expr:
    return base if exponent == 1 else sp.Pow(base, exponent)


def _is_negative(term: sp.Expr) -> bool:
    return _is_negative(term.args[0]) if term.is_Mul else bool(term.is_Number and term < 0)


def _unsigned(term: sp.Expr) -> sp.Expr:
    return negative(term) if _is_negative(term) else term
