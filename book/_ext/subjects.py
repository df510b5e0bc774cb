"""The subject index: by section on the site, and by page in the PDF."""

import re
from collections.abc import Iterable

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment.adapters.indexentries import IndexEntries

from .latex import raw

PAGE = "book/course/subjects"


def for_html(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if docname != PAGE:
        return
    page = next(doctree.findall(nodes.section))
    for letter, terms in IndexEntries(app.env).create_index(app.builder):
        listed = nodes.bullet_list(classes=["subjects"])
        for term, (places, subterms, _) in terms:
            listed += (item := entry(app, term, places))
            if subterms:
                item += nodes.bullet_list("", *(entry(app, *one) for one in subterms))
        page += [nodes.rubric("", letter), listed]


def entry(app: Sphinx, term: str, places: Iterable[tuple[object, object]]) -> nodes.list_item:
    links = []
    for _, address in places:
        name, anchor = re.split(r"(?:\.html)?#", str(address))
        number = app.env.toc_secnumbers.get(name, {}).get("") or ()
        words = ".".join(map(str, number)) or app.env.titles[name].astext()
        target = f"{app.builder.get_relative_uri(PAGE, name)}#{anchor}"
        links.append((number or (1000,), words, target))
    line = nodes.paragraph("", term)
    for _, words, target in sorted(links):
        if f", {words}," not in f"{line.astext()},":
            line += [nodes.Text(", "), nodes.reference("", words, refuri=target, internal=True)]
    return nodes.list_item("", line)


def for_latex(doctree: nodes.document) -> None:
    for page in doctree.findall(addnodes.start_of_file):
        if page["docname"] == PAGE:
            page.children = []
            page += raw(r"\printindex")
    for link in list(doctree.findall(nodes.reference)):
        if link.get("refuri", "").startswith(f"%{PAGE}"):
            link.parent.replace(link, nodes.Text(link.astext()))
