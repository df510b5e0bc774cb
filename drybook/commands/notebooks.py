"""drybook notebooks"""

from argparse import Namespace

from drybook.classroom.notebooks.copies import contents_name, write_copies
from drybook.classroom.notebooks.server import require_jupyterlab, serve
from drybook.streams import tell


def run(arguments: Namespace) -> int:
    if arguments.open:
        require_jupyterlab()
    is_new = write_copies(arguments.out, solutions=arguments.solutions)
    new = sum(is_new.values())
    report = f"Wrote {new} of {len(is_new)} notebooks in {arguments.out}."
    if new < len(is_new):
        report += " Those already there are unchanged; for a fresh copy of one, rename yours."
    if arguments.open:
        tell(f"{report} Starting JupyterLab; to stop it, press Ctrl+C twice.")
        serve(arguments.out / contents_name(arguments.solutions))
    else:
        print(f"{report} Add --open to work in them.")
    return 0
