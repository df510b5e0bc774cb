"""A cell's outputs, made for the book, as JupyterLab should show them: stored, and when run."""

import base64
from html import escape
from typing import Any

from drybook.classroom.notebooks.markdown import Resolve, in_words, plain_markdown

EXPLORER = '<div class="explorer">'
_EXPLORER_STYLE = """<style>
body { margin: 8px; background: #fff; color: #222; font: 14px sans-serif; }
label { display: grid; grid-template-columns: 1fr 1.3fr 7em; gap: 0.5em; margin: 0.3em 0; }
ul { margin: 0; padding: 0; list-style: none; }
</style>"""


def set_up() -> None:
    """Make this kernel show the book's prose, figures and explorers as JupyterLab needs them."""
    from IPython import get_ipython

    publisher: Any = getattr(get_ipython(), "display_pub", None)
    if hasattr(publisher, "register_hook"):
        publisher.unregister_hook(_adapt_message)
        publisher.register_hook(_adapt_message)


def adapt(data: dict[str, Any], resolve: Resolve = in_words) -> dict[str, Any]:
    data = dict(data)
    if data.get("text/plain") in ("<Figure>", "<Explorer>"):
        data.pop("application/pdf", None)  # it is for the printed book
    for kind in data.keys() & {"text/markdown", "text/latex"}:
        data[kind] = plain_markdown(data[kind], resolve)
    if "text/markdown" in data and "text/plain" in data:
        data["text/plain"] = plain_markdown(data["text/plain"])
    if data.get("text/html", "").startswith(EXPLORER):
        data["text/html"] = _frame(data["text/html"])
    return data


def picture(svg: str, alt: str) -> str:
    """JupyterLab hides SVG in a notebook that it does not trust yet, but shows an image of it."""
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    return f'<img src="{source}" alt="{escape(alt)}">'


def _frame(explorer: str) -> str:
    """Its script looks for it in the page, from which JupyterLab may take a cell out of sight."""
    height = 330 + 28 * explorer.count("<label>") + 20 * explorer.count("<li")
    page = escape(f"<!doctype html>{_EXPLORER_STYLE}{explorer}")
    style = f"width: 100%; max-width: 720px; height: {height}px; border: 0"
    return f'<iframe title="A plot with sliders" style="{style}" srcdoc="{page}"></iframe>'


def _adapt_message(message: dict[str, Any]) -> dict[str, Any]:
    if "data" in (content := message["content"]):
        content["data"] = adapt(content["data"])
    return message
