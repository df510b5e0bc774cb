"""A problem's text as HTML: for a sheet, with MathML, and for Moodle, with LaTeX."""

import re
from collections.abc import Callable
from html import escape

from derivations.quantities.files import InputError
from drybook.classroom.homework.maths import as_mathml
from drybook.classroom.problems.amounts import as_text, printed_unit
from drybook.classroom.problems.numerical import MATHS
from drybook.classroom.problems.variant import Variant

Typesetter = Callable[[str, bool], str]
"""From LaTeX, and whether it has a line of its own, to HTML."""


def for_browser(latex: str, is_displayed: bool) -> str:
    return as_mathml(latex, is_displayed=is_displayed)


def for_moodle(latex: str, is_displayed: bool) -> str:
    as_mathml(latex, is_displayed=is_displayed)  # what a sheet refuses, Moodle does not get
    style = r"\displaystyle " if is_displayed else ""
    return rf"\({style}{escape(' '.join(latex.split()), quote=False)}\)"


def paragraphs(text: str, typeset: Typesetter) -> str:
    blocks: list[str] = []
    line = ""
    for k, part in enumerate(MATHS.split(text)):
        if k % 2 == 0:
            first, *others = re.split(r"\n\s*\n", _prose(part))
            *ended, line = line + first, *others
            blocks += map(_paragraph, ended)
        elif part.startswith("$$") and part.endswith("$$"):
            maths = typeset(_latex(part), True)
            blocks += [
                _paragraph(line),
                f'<p class="display" style="text-align:center">{maths}</p>',
            ]
            line = ""
        else:
            line += typeset(_latex(part), False)
    return "\n".join(filter(None, [*blocks, _paragraph(line)]))


def phrase(text: str, typeset: Typesetter) -> str:
    """A title, or the name of a slip."""
    parts = enumerate(MATHS.split(text))
    return "".join(typeset(_latex(part), False) if k % 2 else _prose(part) for k, part in parts)


def what_is_wanted(variant: Variant) -> str:
    """The unit and the tolerance, in words that are the same for every student."""
    label = printed_unit(variant.unit)
    unit = f"in {label}" if label else "as a plain number"
    if variant.share:
        return f"{unit}, to within {as_text(100 * variant.share, '%', 6)} of its value"
    if variant.tolerance:
        return f"{unit}, to within ±{as_text(variant.tolerance, variant.unit, 6)}"
    return f"{unit}, exactly"


def _paragraph(line: str) -> str:
    return f"<p>{line.strip()}</p>" if line.strip() else ""


def _latex(part: str) -> str:
    latex = part[2:-2] if part.startswith("$$") and part.endswith("$$") else part[1:-1]
    if "$" in latex or not latex.strip():
        raise InputError(f"the $ signs do not pair up in {part}")
    return latex


def _prose(text: str) -> str:
    if stray := re.search(r"[\\$]\S{0,20}", text):
        raise InputError(f"{stray[0]} stands outside maths; put LaTeX between two $ signs")
    return escape(text, quote=False)
