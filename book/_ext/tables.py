"""Pipe tables: long columns wrap, short ones do not, and in the PDF they break across pages."""

import re

from docutils import nodes

from .latex import ancestors, box, inline

LINE = 88  # characters of a table's type that fill the text width
GUTTER = 3
KEPT_WHOLE = 10  # lines
SHORT, LONG = 12, 40  # characters in a cell
ALIGNMENTS = {"text-right": ("r", r"\raggedleft"), "text-center": ("c", r"\centering")}
MARKUP = re.compile(r"\\(?:math[a-z]+|text|operatorname|left|right|d?frac)|\\[,;! ]|[{}^_ ]")


def printed_text(entry: nodes.entry) -> str:
    """Roughly what a cell prints, with a formula as one unbreakable word."""
    return "".join(
        re.sub(r"\\[a-zA-Z]+", "x", MARKUP.sub("", text))
        if isinstance(text.parent, nodes.math)
        else str(text)
        for text in entry.findall(nodes.Text)
    )


def wrapped_widths(columns: list[list[str]]) -> dict[int, float]:
    """The relative widths of the columns that must wrap. TeX measures the others itself."""
    natural = [max(map(len, column)) for column in columns]
    room = LINE - GUTTER * (len(columns) - 1)
    if sum(natural) <= 0.85 * room:
        return {}
    word = [max(map(len, " ".join(column).split(" ")), default=0) for column in columns]
    wrapping = [i for i, width in enumerate(natural) if width > max(word[i], SHORT)]
    room -= sum(width for i, width in enumerate(natural) if i not in wrapping)
    # Each keeps its longest word; the rest is shared out by how much more each could use.
    spare = max(room - sum(word[i] for i in wrapping), 0)
    wanted = sum(natural[i] - word[i] for i in wrapping)
    return {i: word[i] + 1 + spare * (natural[i] - word[i]) / wanted for i in wrapping}


def column_types(head: list[nodes.entry], widths: dict[int, float]) -> str:
    types = []
    for i, entry in enumerate(head):
        letter, ragged = ALIGNMENTS.get("".join(entry["classes"]), ("l", r"\raggedright"))
        if i in widths:
            share = widths[i] * len(widths) / sum(widths.values())
            letter = rf">{{\hsize={share:.4f}\hsize\linewidth=\hsize{ragged}\arraybackslash}}X"
        types.append(letter)
    return "@{}" + "".join(types) + "@{}"


def typeset_row(row: list[nodes.entry], style: str = "", *, tied: bool = False) -> nodes.inline:
    """A tied row stays on the page of the next."""
    line = inline()
    is_tall = any(r"\displaystyle" in entry.astext() for entry in row)
    # A starred line break would do, but a column of type X loses its star.
    end = r"\\" + ("[1.2ex]" if is_tall else "") + (r"\noalign{\nobreak}" if tied else "") + "\n"
    for entry in row:
        contents = [node for paragraph in entry.children for node in paragraph.children]
        line += inline(rf"\relax{style} ", contents, end if entry is row[-1] else "&")
    return line


def typeset(table: nodes.table) -> nodes.inline:
    rows = [list(row.findall(nodes.entry)) for row in table.findall(nodes.row)]
    columns = [[printed_text(entry) for entry in column] for column in zip(*rows, strict=True)]
    widths = wrapped_widths(columns)
    name, width, repeat_head = "xltabular", r"{\linewidth}", r"\endhead"
    lines = sum(1 + sum(map(len, row)) // LINE for row in zip(*columns, strict=True))
    if lines <= KEPT_WHOLE or any(isinstance(parent, box) for parent in ancestors(table)):
        # A short table stays on one page, and one that breaks cannot stand in a frame.
        name, width, repeat_head = ("tabularx", width, "") if widths else ("tabular", "", "")
    # No page begins or ends with fewer than three rows, and the last has some lines to show.
    tail = len(rows) - (3 if lines > 2 * len(rows) else 8)
    gap = "" if repeat_head else r"\par\addvspace{6pt}"
    return inline(
        f"\n\\begin{{booktable}}{gap}\\begin{{{name}}}{width}{{{column_types(rows[0], widths)}}}",
        "\\toprule\n",
        [typeset_row(rows[0], r"\bfseries")],
        f"\\midrule{repeat_head}\n",
        (typeset_row(row, tied=not 2 < k < tail) for k, row in enumerate(rows[1:], 1)),
        f"\\bottomrule\\end{{{name}}}{gap}\\end{{booktable}}\n",
    )


def for_html(doctree: nodes.document) -> None:
    """Mark cells by length, or a phone would squeeze a sentence to one word a line."""
    for entry in doctree.findall(nodes.entry):
        length = len(printed_text(entry))
        if not SHORT < length < LONG:
            entry["classes"].append("short" if length <= SHORT else "long")


def for_latex(doctree: nodes.document) -> None:
    for table in list(doctree.findall(nodes.table)):
        # Tables made by a directive may have captions and spans: Sphinx sets those.
        if "colwidths-auto" in table["classes"] and not isinstance(table[0], nodes.title):
            table.parent.replace(table, typeset(table))
