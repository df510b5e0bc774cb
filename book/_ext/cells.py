"""Code cells. In the PDF folded parts are left out, and outputs become body text."""

from docutils import nodes

from .latex import raw

FOLDED = {
    "cell_code_source": ("input", "input+output", "all"),
    "cell_code_output": ("output", "input+output", "all"),
}


def for_html(doctree: nodes.document) -> None:
    """A figure's picture gets a box of its own, in which it scrolls on a phone."""
    for figure in doctree.findall(nodes.figure):
        if isinstance(picture := figure[0], nodes.image):
            figure[0] = nodes.container("", picture, classes=["picture"], is_div=True)


def for_latex(doctree: nodes.document) -> None:
    for cell in list(doctree.findall(nodes.container)):
        if cell.get("nb_element") != "cell_code":
            continue
        shown: list[nodes.Node] = []
        for part in cell.children:
            assert isinstance(part, nodes.container)
            if cell.get("hide_mode") in FOLDED[part["nb_element"]]:
                continue
            for node in part.children:
                if isinstance(node, nodes.literal_block) and "output" in node["classes"]:
                    shown += [raw(r"\begin{bookoutput}"), node, raw(r"\end{bookoutput}")]
                elif part["nb_element"] == "cell_code_source" and _has_short_output(cell):
                    shown += [raw(r"\begin{bookinput}"), node, raw(r"\end{bookinput}")]
                else:
                    shown.append(node)
        cell.parent.replace(cell, shown)


def _has_short_output(cell: nodes.container) -> bool:
    blocks = [one for one in cell.findall(nodes.literal_block) if "output" in one["classes"]]
    return bool(blocks) and blocks[0].astext().count("\n") < 6
