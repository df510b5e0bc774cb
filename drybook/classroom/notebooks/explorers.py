"""A stored explorer as a figure, since JupyterLab runs no script in a notebook new to it."""

import json
import re
from html import unescape

import numpy as np

from derivations.numerics.arguments import Array
from figures.explorer import Explorer, Slider, at_rest
from figures.export import rendered


def still_figure(html: str) -> str:
    """SVG, from the curves that the explorer's page holds; no model is imported or run."""
    data = json.loads(re.findall(r'<script type="application/json">(.*?)</script>', html)[0])
    labels = re.findall(r"<label><span>(.*?)</span>", html)
    names = re.findall(r"</svg> (.*?)(?:, ending at <span|</li>)", html)
    sliders = [
        Slider(unescape(label), **one) for label, one in zip(labels, data["sliders"], strict=True)
    ]
    middle = ",".join(str(one.middle) for one in sliders)

    class Stored(Explorer):
        def backdrop(self, value: float) -> list[tuple[str, Array]]:
            guides = data["guides"][sliders[0].middle] if "guides" in data else []
            return [(name, np.array(path)) for name, path in guides]

    explorer = Stored(
        sliders,
        np.array(data["x"]),
        data["xLabel"],
        data["yLabel"],
        list(map(unescape, names)),
        lambda *_: list(map(np.array, data["curves"][middle])),
        data.get("yLimits"),
        reading=(lambda *_: data["readings"][middle]) if "readings" in data else None,
    )
    return rendered(at_rest(explorer), "svg").decode()
