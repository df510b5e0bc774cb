"""A problem's formulas: arithmetic, and calls to the book's models. Nothing else can be reached."""

import ast
import dataclasses
import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from typing import Any

from scipy import special

from derivations import drying
from derivations.quantities.files import InputError, nearest
from drybook.papers import PAPERS

_LONGEST = 1000
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.truediv, ast.Pow: math.pow, ast.USub: operator.neg, ast.UAdd: operator.pos,
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip
_CONSTANTS = {"pi": math.pi, "oo": math.inf}
_USUAL = {"ln": "log", "lg": "log10", "arctan": "atan", "e": "exp(x) for e^x", "π": "pi"}
_MATHEMATICS = "sqrt exp log log10 sin cos tan atan sinh cosh tanh erf erfc"
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name) for name in _MATHEMATICS.split()},
    "abs": abs, "min": min, "max": max, "besselj": special.jv, "besseli": special.iv,
    "ceil": lambda x: float(math.ceil(x)), "floor": lambda x: float(math.floor(x)),
}  # fmt: skip


@dataclasses.dataclass(frozen=True)
class Formula:
    text: str
    tree: ast.expr

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """A ValueError or an ArithmeticError may be cured by other numbers; an InputError not."""
        try:
            return _value(self.tree, {**_CONSTANTS, **values})
        except (InputError, TypeError, LookupError, AttributeError, RecursionError) as error:
            raise InputError(f"in {self.text!r}: {error}") from error
        except (ValueError, ArithmeticError) as error:
            raise ValueError(f"in {self.text!r}: {error}") from error

    @property
    def names(self) -> set[str]:
        nodes = list(ast.walk(self.tree))
        called = {id(one.func) for one in nodes if isinstance(one, ast.Call)}
        return {one.id for one in nodes if isinstance(one, ast.Name) and id(one) not in called}

    @property
    def is_comparison(self) -> bool:
        return isinstance(self.tree, ast.Compare)


def as_number(value: Any, name: str) -> float:
    if isinstance(value, str):
        raise InputError(f"{name} is a word, and a number is needed")
    if parts := _parts(value):
        raise InputError(f"{name} is no single number; take one of its parts: {', '.join(parts)}")
    try:
        return float(value)
    except TypeError:
        raise InputError(f"{name} is no single number") from None


def read_formula(text: object, names: set[str]) -> Formula:
    """Checked in full, so that a mistake shows when the file is read. `names` are those defined."""
    if not isinstance(text, str) or len(text) > _LONGEST:
        raise InputError(f"a formula is text in quotes, of at most {_LONGEST} characters")
    if "#" in text or "\\" in text:  # Python would drop what follows a #
        raise InputError(f"{text!r} is no formula; it takes neither LaTeX nor a comment")
    try:
        tree = ast.parse(" ".join(text.split()).replace("^", "**"), mode="eval").body
        _check(tree, names | _CONSTANTS.keys())
    except (SyntaxError, RecursionError, MemoryError, UnicodeError):
        raise InputError(f"{text!r} is no formula; {_advice(text)}") from None
    return Formula(text, tree)


def _advice(text: str) -> str:
    if text.count("(") != text.count(")"):
        return "its brackets do not match"
    if re.match(r"\s*\w+\s*=(?!=)", text):
        return "write only what stands after the ="
    if sign := re.search(r"[^\0-\x7f]", text):
        return f"in place of {sign[0]}, use plain signs, as in pi * R^2"
    return "a product needs its *"


def _hint(name: str, known: Iterable[str]) -> str:
    return f"; write {_USUAL[name]}" if name in _USUAL else nearest(name, known)


def _check(node: ast.expr, names: set[str]) -> None:
    parts: list[ast.expr] = []
    match node:
        case ast.Constant(value=int() | float() | str()):
            pass
        case ast.Name(id=name):
            if name not in names:
                raise InputError(f"{name} is not defined before it is used{_hint(name, names)}")
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            parts = [operand]
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            parts = [left, right]
        case ast.Compare(left, ops, others) if all(type(op) in _OPERATORS for op in ops):
            parts = [left, *others]
        case ast.Call(function, arguments, keywords) if all(one.arg for one in keywords):
            _function(ast.unparse(function))
            parts = [*arguments, *(one.value for one in keywords)]
        case ast.Attribute(result):
            parts = [result]
        case ast.Tuple():
            raise InputError(f"{ast.unparse(node)!r} has a stray comma; decimals take a point")
        case _:
            raise InputError(f"a formula cannot hold {ast.unparse(node)!r}")
    for part in parts:
        _check(part, names)


def _function(name: str) -> Callable[..., Any]:
    """One of mathematics, of the part on drying, or such as `walnut.temperature`."""
    if name in _FUNCTIONS:
        return _FUNCTIONS[name]
    package, _, short = name.rpartition(".")
    if package not in ("", "bodies", *PAPERS):
        raise InputError(f"{name} is no function of the book")
    module = import_module(f"derivations.{package}") if package else drying
    if short == "case" and package in PAPERS:
        return lambda **changes: dataclasses.replace(module.worked_example(), **changes)
    if short not in module.__all__ or not callable(function := getattr(module, short)):
        known = [*module.__all__, *_FUNCTIONS]
        raise InputError(f"{name} is no function of the book{_hint(short, known)}")
    return function


def _value(node: ast.expr, values: Mapping[str, Any]) -> Any:
    def number(part: ast.expr) -> float:
        found = _value(part, values)
        return found if type(found) is float else as_number(found, ast.unparse(part))

    match node:
        case ast.Constant(value):
            return float(value) if isinstance(value, int) else value
        case ast.Name(id=name):
            return values[name]
        case ast.UnaryOp(op, operand):
            return _OPERATORS[type(op)](number(operand))
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](number(left), number(right))
        case ast.Compare(left, ops, others):
            sides = list(map(number, [left, *others]))
            return all(_OPERATORS[type(op)](*sides[k : k + 2]) for k, op in enumerate(ops))
        case ast.Call(function, arguments, keywords):
            named = {str(one.arg): _value(one.value, values) for one in keywords}
            return _function(ast.unparse(function))(
                *(_value(one, values) for one in arguments), **named
            )
    assert isinstance(node, ast.Attribute)
    return _field(_value(node.value, values), node.attr)


def _parts(result: Any) -> list[str]:
    if dataclasses.is_dataclass(result):
        return [one.name for one in dataclasses.fields(result)]
    return list(result if isinstance(result, dict) else getattr(result, "_fields", ()))


def _field(result: Any, name: str) -> Any:
    if name not in (names := _parts(result)):
        raise InputError(f"that result has no part {name}, only: {', '.join(names) or 'none'}")
    return result[name] if isinstance(result, dict) else getattr(result, name)
