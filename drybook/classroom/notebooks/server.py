"""JupyterLab on the folder of copies, with this interpreter as its kernel."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from contextlib import redirect_stdout
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from drybook.errors import UserError
from drybook.streams import tell

REQUIREMENT = "jupyterlab>=4.4"
# It then asks nothing of the network.
_OFFLINE = (
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
)


def require_jupyterlab() -> None:
    if find_spec("jupyterlab") is None:
        raise UserError(
            "--open needs JupyterLab, which is the extra drybook[notebooks]. To install it, run:\n"
            f'  {_python()} -m pip install "{REQUIREMENT}"'
        )


def serve(first: Path) -> None:
    """Open the notebook `first`, and return when the reader shuts JupyterLab down."""
    folder = first.parent.resolve()
    options = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{first.name}"]
    if os.name == "posix" and os.geteuid() == 0:  # as in a container, where there is no other user
        tell("warning: you are root, and so is any code that a notebook runs")
        options.append("--allow-root")
    # The command keeps its output for the end, but Ctrl+C asks a question.
    with tempfile.TemporaryDirectory(prefix="drybook-") as data, redirect_stdout(sys.stderr):
        _offer_kernel(Path(data))
        try:
            import_module("jupyterlab.labapp").main([*options, *_OFFLINE])
        except SystemExit as stop:
            if stop.code:
                raise UserError(
                    "JupyterLab did not start, for the reason above. To give it options of your "
                    f"own, run this in {folder}:\n  {_python()} -m jupyterlab"
                ) from None


def _offer_kernel(data: Path) -> None:
    """JUPYTER_PATH comes before any kernel of the same name from another Python."""
    command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    kernel = {"argv": command, "display_name": "Python 3 (Drybook)", "language": "python"}
    (data / "kernels" / "python3").mkdir(parents=True)
    (data / "kernels" / "python3" / "kernel.json").write_text(json.dumps(kernel), "utf-8")
    paths = [str(data), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))


def _python() -> str:
    return (subprocess.list2cmdline if os.name == "nt" else shlex.join)([sys.executable])
