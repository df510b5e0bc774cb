"""Run XeLaTeX, and treat what it would let pass as failure."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from drybook.errors import UserError

# Debian's packages, each with something that shows it is there.
PROGRAMS = {"xelatex": "texlive-xetex", "latexmk": "latexmk"}
FILES = {
    "unicode-math.sty": "texlive-latex-recommended",
    "tcolorbox.sty": "texlive-latex-extra",
    "xltabular.sty": "texlive-latex-extra",
    "pzdr.tfm": "texlive-fonts-recommended",
    "latinmodern-math.otf": "fonts-lmodern",
}
FONTS = {"CMU Serif": "fonts-cmu", "DejaVu Sans Mono": "fonts-dejavu-core"}

LATEXMK = [
    *("latexmk", "-norc", "-xelatex", "-interaction=nonstopmode", "-halt-on-error"),
    *("-e", "$makeindex = 'makeindex -s python.ist %O -o %D %S'"),  # Sphinx's style of index
]
FAULT = re.compile(
    r"! |Overfull \\[hv]box|Missing character|Formula too wide"
    r"|LaTeX Warning: (Float too large|.*(undefined on|' multiply defined))"
)


def missing_packages() -> list[str]:
    missing = [package for name, package in PROGRAMS.items() if not shutil.which(name)]
    files = _output("kpsewhich", *FILES)
    missing += [package for name, package in FILES.items() if name not in files]
    # Where there is no fontconfig, as on macOS, XeLaTeX itself reports a missing font.
    if missing or shutil.which("fc-list"):
        fonts = _output("fc-list", ":", "family")
        missing += [package for name, package in FONTS.items() if name not in fonts]
    return list(dict.fromkeys(missing))


def require() -> None:
    if missing := missing_packages():
        raise UserError(
            "The PDF needs TeX packages that are missing. On Debian or Ubuntu:\n"
            f"    sudo apt-get install --no-install-recommends {' '.join(missing)}"
        )


def typeset(source: Path) -> Path:
    """Make the PDF beside `source`, or raise UserError with every fault in the log."""
    run = subprocess.run(
        [*LATEXMK, source.name],
        cwd=source.parent,
        env=os.environ | {"max_print_line": "10000"},  # one message a line
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    log = source.with_suffix(".log")
    found = faults(log.read_text(encoding="utf-8", errors="replace")) if log.exists() else []
    # After an error, every reference is undefined too.
    found = [fault for fault in found if ": ! " in fault] or found
    if found or run.returncode:
        report = "\n".join(found) or (run.stdout + run.stderr)[-2000:]
        raise UserError(f"The PDF did not build:\n{report}")
    return source.with_suffix(".pdf")


def faults(log: str) -> list[str]:
    """The faults in a TeX log, each after the name of the page that it is on."""
    found, page = [], "front matter"
    lines = log.splitlines()
    for i, line in enumerate(lines):
        if line.startswith("Book source: "):
            page = line.removeprefix("Book source: ")
        elif FAULT.match(line):
            # TeX quotes the offending text on the next lines.
            quoted = 4 if line.startswith("! ") else 1 if line.startswith("Overfull") else 0
            text = " ".join(" ".join(lines[i : i + 1 + quoted]).split())
            found.append(f"{page}: " + re.sub(r"\\(TU|OT1)/\S+ ", "", text)[:400])
    return list(dict.fromkeys(found))


def _output(*command: str) -> str:
    if not shutil.which(command[0]):
        return ""
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace").stdout
