"""The PDF is two volumes: the book, and the errata with the evidence for every verdict."""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

ERRATA = "book/errata/index"


def add_errata(app: Sphinx, env: BuildEnvironment) -> None:
    if app.builder.format == "latex" and ERRATA in env.found_docs:
        book = app.config.latex_documents[0]
        app.config.latex_documents = [book, (ERRATA, "errata.tex", f"{book[2]}: Errata", *book[3:])]


def take_errata_out(doctree: nodes.document) -> None:
    """A link to them leaves its words."""
    removed = set()
    for page in list(doctree.findall(addnodes.start_of_file)):
        if page["docname"] == ERRATA:
            removed = {f"%{one['docname']}" for one in page.findall(addnodes.start_of_file)}
            page.parent.remove(page)
    for link in list(doctree.findall(nodes.reference)):
        if link.get("refuri", "").partition("#")[0] in removed:
            link.parent.replace(link, nodes.Text(link.astext()))
