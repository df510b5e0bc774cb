"""Files that a reader names: written whole or not at all, and never over an input."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

from drybook.errors import UserError

PLOT_FORMATS = ("svg", "pdf", "png")


def check_outputs(outputs: Iterable[Path | None], source: Path | None) -> None:
    named = [path for path in outputs if path is not None]
    try:
        if len({path.resolve() for path in named}) < len(named):
            raise UserError(f"{named[0]} is named for two outputs")
        for path in named:
            if source and path.exists() and source.exists() and path.samefile(source):
                raise UserError(f"{path} is the input, and will not be overwritten")
            if path.exists() and not path.is_file():
                raise UserError(f"{path} is not a file")
            if path.exists() and _is_read_only(path):
                raise UserError(f"{path} is read-only, and will not be overwritten")
            if not path.resolve().parent.is_dir():
                raise UserError(f"the folder {path.parent} does not exist")
    except (OSError, RuntimeError) as error:
        raise UserError(f"cannot write there: {error}") from error


def _is_read_only(path: Path) -> bool:
    """A file is replaced by renaming another, which only the folder's permissions would stop."""
    return not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def plot_format(path: Path) -> str:
    if (kind := path.suffix[1:].lower()) not in PLOT_FORMATS:
        raise UserError(f"{path} must end in .svg, .pdf or .png")
    return kind


def spreadsheet_text(text: str) -> str:
    """A spreadsheet would take a text that starts with a sign for a formula of its own."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Every file is complete beside its place before any is moved there."""
    try:
        with ExitStack() as stack:
            ready = {}
            for path, data in contents.items():
                folder = tempfile.TemporaryDirectory(prefix=".drybook-", dir=path.resolve().parent)
                ready[path] = Path(stack.enter_context(folder), "part")
                ready[path].write_bytes(data)
                if path.exists():
                    shutil.copymode(path, ready[path])
            for path, part in ready.items():
                part.replace(path.resolve())
    except OSError as error:
        raise UserError(f"cannot write {path}: {error.strerror}") from error
