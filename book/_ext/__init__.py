"""The Sphinx extension that lays out the book, as HTML and as LaTeX."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import (
    cards,
    cells,
    exercises,
    formulas,
    latex,
    lines,
    outline,
    signs,
    site,
    spacing,
    subjects,
    tables,
    volumes,
)


def lay_out(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Rewrite a tree whose references are resolved; for LaTeX it holds the whole book."""
    spacing.tie_units(doctree)
    spacing.name_chapters(doctree, app.env)
    if app.builder.format == "html":
        spacing.tie_punctuation(doctree)
        cells.for_html(doctree)
        formulas.for_html(doctree)
        tables.for_html(doctree)
        lines.for_html(doctree)
        subjects.for_html(app, doctree, docname)
    elif app.builder.format == "latex":
        # The order matters: solutions move once they are laid out and their figures numbered.
        outline.link_pages(doctree)
        volumes.take_errata_out(doctree)
        subjects.for_latex(doctree)
        lines.for_latex(doctree)
        spacing.keep_lead_ins(doctree)
        spacing.keep_bullets(doctree)
        cells.for_latex(doctree)
        formulas.for_latex(doctree)
        cards.for_latex(doctree)
        outline.pin_numbers(doctree, app.env)
        solutions = exercises.for_latex(doctree, app.env)
        outline.arrange(doctree, app.env, solutions)
        tables.for_latex(doctree)
        signs.for_latex(doctree)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_node(latex.box, latex=(latex.visit_box, latex.depart_box))
    app.connect("env-updated", volumes.add_errata)
    app.connect("doctree-read", lines.find)
    app.connect("doctree-read", cards.find)
    app.connect("doctree-read", formulas.refuse_numbers)
    app.connect("doctree-resolved", lay_out)
    site.connect(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
