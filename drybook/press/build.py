"""Build the book as HTML and PDF, in a scratch folder, and copy the result out."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from drybook.errors import UserError
from drybook.press import publish, tex
from drybook.streams import is_watched

SETTINGS = ("_config.yml", "_toc.yml")
ROOT = Path(__file__).resolve().parents[2]
INDEX, VOLUMES = "html/index.html", ("drybook.pdf", "errata.pdf")
# Sphinx keeps nearly all that it makes, so looking for garbage, in the run or at its end, is waste.
_JUPYTER_BOOK = """\
import atexit, gc
gc.set_threshold(1_000_000)
atexit.register(gc.freeze)
from jupyter_book.cli.main import main
main()
"""


def build(out: Path, *, pdf: bool, source: Path | None = None) -> list[Path]:
    """Write `out/html/index.html`, and with `pdf` also the volumes in `out`; return those paths.

    `source` is a folder with `_config.yml`, `_toc.yml` and `book/`; by default, this book.
    Raises UserError if TeX is missing, `out` cannot be used, or the build gives any warning.
    """
    entries = [INDEX, *VOLUMES] if pdf else [INDEX]
    if pdf:
        tex.require()
    try:
        publish.prepare(out, entries)
        with tempfile.TemporaryDirectory(prefix="drybook-") as scratch:
            work = Path(scratch).resolve()
            _stage(source, work)
            _progress("Writing the HTML")
            made = {"html": _jupyter_book(work, "html")}
            if pdf:
                _progress("Typesetting the PDF")
                sources = sorted(_jupyter_book(work, "latex").glob("*.tex"))
                made |= {f"{one.stem}.pdf": tex.typeset(one) for one in sources}
            publish.install(made, out)
    except OSError as error:
        raise UserError(f"Cannot build the book in {out}: {error}") from error
    return [out / entry for entry in entries if entry == INDEX or entry in made]


def _stage(source: Path | None, work: Path) -> None:
    """Copy the text and its settings, so that the build writes nothing beside the originals."""
    unwanted = shutil.ignore_patterns("__pycache__", "_build", ".*")
    shutil.copytree((source or ROOT) / "book", work / "book", ignore=unwanted)
    for name in SETTINGS:
        shutil.copyfile(source / name if source else own_setting(name), work / name)


def own_setting(name: str) -> Path:
    """A settings file: at the root of a checkout, or among a wheel's data files."""
    if (ROOT / "pyproject.toml").is_file() and (ROOT / name).is_file():
        return ROOT / name
    for file in metadata.files("drybook") or []:
        if file.name == name:
            return Path(str(file.locate()))
    raise UserError(f"This installation lacks {name}; install drybook again.")


def _jupyter_book(work: Path, builder: str) -> Path:
    command = [sys.executable, "-c", _JUPYTER_BOOK]
    command += ["build", ".", "--builder", builder, "--warningiserror", "--keep-going", "--quiet"]
    run = subprocess.run(
        command,
        cwd=work,
        env=os.environ | {"NO_COLOR": "1", "PYTHONUTF8": "1"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if run.returncode:
        report = _without_tracebacks(run.stderr or run.stdout).replace(f"{work}{os.sep}", "")
        raise UserError(f"The book did not build:\n{report}")
    return work / "_build" / builder


def _without_tracebacks(report: str) -> str:
    frames = r"^Traceback \(most recent call last\):\n(?: .*\n)+"
    report = re.sub(r"\x1b\[[0-9;]*m", "", re.sub(frames, "", report, flags=re.MULTILINE))
    # What follows this line only says to look above it.
    return report.partition("The above exception was the direct cause")[0].strip()


def _progress(step: str) -> None:
    if is_watched():
        print(f"{step}…", file=sys.stderr)
