"""A problem file, format 1. docs/problems.md describes it."""

import keyword
import os
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from derivations.quantities.files import InputError, nearest, printable
from derivations.quantities.toml import parsed_toml, toml_text
from drybook.classroom.problems.amounts import unit_named
from drybook.classroom.problems.formulas import Formula, read_formula
from drybook.classroom.problems.numerical import ANSWER, MATHS, PLACE, Given, Numerical, Step

FORMAT = 1
_MOST_VALUES = 10_000
_NEEDED = ("name", "title", "question", "given", "answer", "solution")
_DOUBLE_BRACKETS = "each problem begins with [[problem]], in double brackets"
_USUAL_CAUSES = {
    r"(?m)^\s*\[problem\]": _DOUBLE_BRACKETS,
    r"\btolerance\s*=\s*[\d.]+\s*%": 'a tolerance in per cent needs quotes, like "2 %"',
    r"\b(?:unit|formula)\s*=\s*[^\s\"']": 'a unit or a formula needs quotes, like "mm"',
    r"\b(?:step|value|tolerance)\s*=\s*\d+,\d": "decimals take a point",
}


def read_problems(path: str | os.PathLike[str]) -> list[Numerical]:
    text = toml_text(path)
    with about(str(path)):
        tables = _table(_parse(text), ["problem"], ["chapter"])
        if not (isinstance(tables["problem"], list) and tables["problem"]):
            raise InputError(_DOUBLE_BRACKETS)
        chapter = _text(tables.get("chapter", "own"))
        problems = [_problem(one, chapter, k) for k, one in enumerate(tables["problem"], 1)]
        names = [one.name for one in problems]
        for name in (one for one in names if names.count(one) > 1):
            raise InputError(f"two problems are named {name}")
        return problems


def _parse(text: str) -> dict[str, Any]:
    try:
        return parsed_toml(text, FORMAT)
    except InputError as error:
        for pattern, advice in _USUAL_CAUSES.items():
            if str(error).endswith(")") and re.search(pattern, text):  # the parser's own words
                raise InputError(f"{error}; {advice}") from error
        raise


@contextmanager
def about(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(printable(f"{place}: {error}")) from error


def _problem(table: Any, chapter: str, number: int) -> Numerical:
    with about(f"problem {number}"):
        table = _table(table, _NEEDED, ["steps", "require", "slips"])
        if not re.fullmatch(r"[a-z][a-z0-9-]{0,39}", name := _text(table["name"])):
            raise InputError(
                "its name is up to 40 small letters, digits and hyphens, like wet-bulb"
            )
    with about(f"problem {name}"):
        given = {}
        for key, one in _table(table["given"]).items():
            with about(f"given.{key}"):
                given[_new_name(key, ())] = _given(one)
        steps = _steps(_table(table.get("steps", {})), table["answer"], given)
        names = {*given, *steps}
        with about("require"):
            requirements = [_requirement(one, names) for one in _list(table.get("require", []))]
        slips = {
            _text(words): _slip(words, one, list(given), list(steps))
            for words, one in _table(table.get("slips", {})).items()
        }
        title = _text(table["title"])
        question = _wording("question", table["question"], names - {ANSWER})
        _check_nothing_hidden(question, given, steps)
        solution = _wording("solution", table["solution"], names)
        tolerance = _tolerance(table["answer"]["tolerance"])
    return Numerical(
        name, chapter, title, question, solution, given, steps, requirements, *tolerance, slips
    )


def _given(table: Any) -> Given:
    if type(table) in (int, float):
        raise InputError(f"a table is needed, like {{ value = {table} }}")
    table = _table(table, [], ["range", "step", "among", "value", "unit"])
    unit = unit_named(_text(table.get("unit", "")))
    match sorted(table.keys() - {"unit"}):
        case ["value"]:
            options = [table["value"]]
        case ["among"] if _list(table["among"]):
            options = table["among"]
        case ["range", "step"] if len(_list(table["range"])) == 2:
            # In floats, -0.3 and three steps of 0.1 would not make 0.
            low, high, step = (Decimal(repr(_number(x))) for x in (*table["range"], table["step"]))
            if step <= 0 or not 0 <= (high - low) / step < _MOST_VALUES:
                raise InputError(f"its range must rise, by at most {_MOST_VALUES:,} steps")
            options = [float(low + k * step) for k in range(int((high - low) / step) + 1)]
        case ["range", "step"] if len(table["range"]) > 2:
            raise InputError("its range needs two numbers, [low, high]; decimals take a point")
        case _:
            raise InputError("it needs range = [low, high] and step, or among = [...], or value")
    return Given([_text(one) if isinstance(one, str) else _number(one) for one in options], unit)


def _steps(tables: Mapping[str, Any], answer: Any, given: Collection[str]) -> dict[str, Step]:
    steps: dict[str, Step] = {}

    def step(table: Mapping[str, Any]) -> Step:
        formula = read_formula(table["formula"], {*given, *steps})
        return Step(formula, unit_named(_text(table.get("unit", ""))))

    for key, one in tables.items():
        with about(f"steps.{key}"):
            table = _table({"formula": one} if isinstance(one, str) else one, ["formula"], ["unit"])
            steps[_new_name(key, given)] = step(table)
    with about(ANSWER):
        return steps | {ANSWER: step(_table(answer, ["formula", "tolerance"], ["unit"]))}


def _requirement(text: Any, names: set[str]) -> Formula:
    if not (formula := read_formula(text, names)).is_comparison:
        raise InputError(f"{text!r} compares nothing; use <, <=, > or >=")
    return formula


def _slip(words: str, table: Any, given: list[str], steps: list[str]) -> dict[str, Formula]:
    """A replacement may use the right value that it replaces, and whatever comes before."""
    with about(f"the slip {words!r}"):
        if not (words.strip() and table):
            raise InputError('it needs a name, and what it replaces, like { r = "d" }')
        return {
            name: read_formula(
                text, {*given, *steps[: steps.index(name) + 1 if name in steps else 0]}
            )
            for name, text in _table(table, [], [*given, *steps]).items()
        }


def _tolerance(value: Any) -> tuple[float, bool]:
    if isinstance(value, str) and (share := re.fullmatch(r"(\d\d?(\.\d*)?)\s?%", value.strip())):
        return float(share[1]) / 100, True
    if isinstance(value, str) or _number(value) < 0:
        raise InputError('the tolerance is a share, like "2 %", or a number in the answer\'s unit')
    return float(value), False


def _wording(key: str, value: Any, names: Collection[str]) -> str:
    with about(key):
        if not (text := _text(value).strip()):
            raise InputError("it is empty")
        for place in PLACE.finditer(text):
            if (name := place[1] or place[2]) not in names:
                raise InputError(
                    f"{place[0]} names no value that it may show{nearest(name, names)}"
                )
        if any("$" in prose for prose in MATHS.split(text)[::2]):
            raise InputError("a $ opens maths that is never closed")
        return text


def _check_nothing_hidden(
    question: str, given: Mapping[str, Given], steps: Mapping[str, Step]
) -> None:
    """Or students with the same question would be marked against different answers."""
    sources = {name: {name} if len(set(one.options)) > 1 else set() for name, one in given.items()}
    for name, step in steps.items():
        sources[name] = {one for used in step.formula.names for one in sources.get(used, ())}
    shown = {one for place in PLACE.finditer(question) for one in sources[place[1] or place[2]]}
    for name in sorted(sources[ANSWER] - shown):
        raise InputError(f"the answer varies with {name}, but the question never shows @{name}")


def _new_name(name: str, taken: Collection[str]) -> str:
    if not (name.isascii() and name.isidentifier()) or keyword.iskeyword(name):
        raise InputError("that cannot be a name; use Latin letters, digits and _, as in lam or X_0")
    if name in (ANSWER, "pi", "oo", *taken):
        raise InputError("that name is taken")
    return name


def _table(
    value: Any, needed: Collection[str] = (), optional: Collection[str] | None = None
) -> dict[str, Any]:
    """Without `optional`, it may have any keys."""
    if not isinstance(value, dict):
        raise InputError(f"a table is needed, like {{ key = value }}, and not {value!r}")
    known = value if optional is None else [*needed, *optional]
    for key in (one for one in value if one not in known):
        raise InputError(f"{key!r} is not a key here{nearest(key, known)}")
    for key in (one for one in needed if one not in value):
        raise InputError(f"{key} is missing")
    return value


def _list(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"a list in square brackets is needed, and not {value!r}")
    return value


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"text in quotes is needed, and not {value!r}")
    if control := re.search(r"[\0-\t\v-\x1f\x7f-\x9f\ufffe\uffff]", value):
        hint = "write text with backslashes between single quotes, '''…'''"
        raise InputError(f"the text has the control character {control[0]!r}; {hint}")
    return value


def _number(value: Any) -> float:
    if type(value) not in (int, float) or not (value == 0 or 1e-100 < abs(value) < 1e100):
        raise InputError(f"a number is needed, and not {value!r}")
    return float(value)
