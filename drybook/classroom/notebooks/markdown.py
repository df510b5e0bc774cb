"""The roles, targets and displayed formulas of MyST, as the Markdown that JupyterLab reads."""

import re
from collections.abc import Callable

# In an f-string the braces are doubled.
ROLE = re.compile(r"(?:\{\{([a-z:]+)\}\}|\{([a-z:]+)\})`([^`]+)`")
TARGET = re.compile(r"^\(([\w-]+)\)=[ \t]*$\n?", re.M)
_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.S)
_TAG = re.compile(r"\\tag\{(?:[^{}]|\{[^{}]*\})*\}")

Resolve = Callable[[str, str, str], str]
"""From a role's name, its label and its own words, if it has any, to Markdown."""


def in_words(role: str, label: str, words: str) -> str:
    return words or label


def replace_roles(text: str, resolve: Resolve) -> str:
    def replace(role: re.Match[str]) -> str:
        titled = re.fullmatch(r"(.*?)\s*<(.+)>", role[3], re.S)
        words, label = titled.groups() if titled else ("", role[3])
        return resolve(role[1] or role[2], label, words)

    return ROLE.sub(replace, text)


def plain_markdown(text: str, resolve: Resolve = in_words) -> str:
    return _DISPLAY.sub(_one_line, replace_roles(TARGET.sub("", text), resolve))


def _one_line(display: re.Match[str]) -> str:
    """JupyterLab takes formulas out before it reads Markdown, with any > of a quote inside them."""
    formula = re.sub(r"\s*\n[> \t]*", " ", display[1]).strip()
    if r"\\" in formula and not formula.startswith(r"\begin"):
        tag = "".join(_TAG.findall(formula))
        formula = rf"\begin{{aligned}}{{}}{_TAG.sub('', formula)}\end{{aligned}} {tag}".strip()
    return f"$$ {formula} $$"
