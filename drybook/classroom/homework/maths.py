"""LaTeX as MathML, which a browser shows without a script or a network.

latex2mathml passes on what it does not know, and its own serializer undoes the escaping.
So we take its tree, check it, and write it out ourselves.
"""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.commands import FUNCTIONS
from latex2mathml.converter import convert_to_element

from derivations.quantities.files import InputError

# These reach outside the formula, or expand without end.
_BARRED = re.compile(
    r"\\(href|style|class|unicode|def|(re)?new(command|environment)|DeclareMathOperator)(?![a-z])"
)
_ATTRIBUTES = re.compile(
    r"accent(under)?|(column|row)(align|lines|spacing)|depth|displaystyle|fence|form|height|largeop"
    r"|line(thickness|break)|[lr]space|math(color|size|variant)|(max|min)size|movablelimits"
    r"|notation|scriptlevel|stretchy|voffset|width"
)
_PARTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "mover": 2, "munder": 2, "msubsup": 3}
_RELATIONS = {"=", "≈", "<", ">", "≤", "≥"}
_FUNCTIONS = {name[1:] for name in FUNCTIONS}


@lru_cache(maxsize=4096)
def as_mathml(latex: str, *, is_displayed: bool) -> str:
    """Browsers break no line inside maths, so a chain of equalities comes in several pieces."""
    try:
        row = _convert(latex, is_displayed)
    except InputError as error:
        raise InputError(f"cannot typeset ${' '.join(latex.split())}$: {error}") from error
    pieces: list[Element] = []
    for part in row:
        if not pieces or _may_break(pieces[-1], part):
            pieces.append(Element("math", {"displaystyle": "true"} if is_displayed else {}))
        pieces[-1].append(part)
    return "<wbr>".join(tostring(piece, "unicode", method="html") for piece in pieces)


def _may_break(before: Element, part: Element) -> bool:
    """After a quad, and before any relation but the first."""
    is_chained = part.text in _RELATIONS and any(one.text in _RELATIONS for one in before)
    return is_chained or before[-1].get("width") in ("1em", "2em")


def _convert(latex: str, is_displayed: bool) -> Element:
    _check_source(latex)
    try:
        (row,) = convert_to_element(latex, display="block" if is_displayed else "inline")
    except Exception as error:  # it has no one class for what it cannot read
        words = re.sub(r"(?<=.)([A-Z])", r" \1", type(error).__name__.removesuffix("Error")).lower()
        is_its_own = type(error).__module__.startswith("latex2mathml") and "tokens" not in words
        raise InputError(words if is_its_own else "a command lacks its argument") from error
    for element in row.iter():
        _clean(element)
    return row


def _check_source(latex: str) -> None:
    if barred := _BARRED.search(latex):
        raise InputError(f"{barred[0]} is not allowed")
    bare = re.sub(r"\\.", "", latex, flags=re.S)
    if "%" in bare:
        raise InputError(r"% would hide the rest of the line; write \%")
    depth = 0
    for brace in re.findall("[{}]", bare):
        if (depth := depth + (1 if brace == "{" else -1)) < 0:
            break
    if depth:
        raise InputError("its braces do not match")
    if len(re.findall(r"\\left\b", latex)) != len(re.findall(r"\\right\b", latex)):
        raise InputError(r"each \left needs its \right")


def _clean(element: Element) -> None:
    text = re.sub(r"&#x[0-9A-Fa-f]+;", lambda code: html.unescape(code[0]), element.text or "")
    if element.tag == "mtext":
        text = re.sub(r"\\([%&_#])|\\[,;\xa0]", lambda one: one[1] or "\xa0", text)
    if unknown := re.search(r"\\[a-zA-Z]*", text):
        where = r" inside \text" if element.tag == "mtext" else ""
        raise InputError(f"{unknown[0]} is not a known command{where}")
    if len(element) < _PARTS.get(element.tag, 0):
        raise InputError("a command lacks its argument")
    element.text = text
    element.attrib = {key: value for key, value in element.items() if _ATTRIBUTES.fullmatch(key)}
    if element.tag == "mi" and text in _FUNCTIONS:
        element.set("class", "function")
    elif element.tag == "mo" and text in _RELATIONS:
        element.set("form", "infix")  # even where it begins a piece
    elif element.tag == "mo" and text == "/":
        element.attrib |= {"lspace": "0", "rspace": "0"}
