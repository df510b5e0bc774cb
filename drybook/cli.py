"""The command line. It imports a command's work only once that command is chosen."""

import argparse
import io
import os
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from derivations.quantities.files import InputError
from drybook.errors import UserError
from drybook.papers import PAPERS
from drybook.streams import deliver, tell

_A_PAPER: dict[str, Any] = {"type": str.lower, "choices": PAPERS, "metavar": "PAPER"}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    # The output waits for the end, so that the status is known whatever becomes of the output.
    output, arguments, status = io.StringIO(), argparse.Namespace(), 0
    try:
        with redirect_stdout(output), suppress(SystemExit):  # --help ends so
            _parser().parse_args(argv, arguments)
            status = import_module(f"drybook.commands.{arguments.command}").run(arguments)
        deliver(output.getvalue(), is_a_file=getattr(arguments, "template", False))
    except (UserError, InputError) as error:
        tell(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="drybook",
        description="Heat and mass transfer in drying, derived and checked.",
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    def folder(parser: argparse.ArgumentParser, default: str) -> None:
        text = f"the folder to write into (default: {default})"
        parser.add_argument("--out", type=Path, default=Path(default), metavar="DIR", help=text)

    build = command("build", "Write the book as HTML, and as PDF if asked")
    build.add_argument("--pdf", action="store_true", help="also write the two PDFs; needs XeLaTeX")
    folder(build, "_build")

    audit = command("audit", "Check the equations of the papers, or of your own derivation")
    audit.add_argument(
        "paper",
        nargs="?",
        type=_paper_or_file,
        metavar="PAPER|FILE.toml",
        help=f"one of {', '.join(PAPERS)}, or a derivation file; all the papers if left out",
    )
    audit.add_argument(
        "equation", nargs="?", metavar="EQUATION", help="show one entry in full, e.g. 25 or claim-1"
    )
    audit.add_argument("--json", action="store_true", help="print the entries as JSON")
    audit.add_argument("--report", type=Path, metavar="OUT.html", help="write one page to send on")
    audit.add_argument("--template", action="store_true", help="print a derivation to start from")

    figures = command("figures", "Draw the figures, with each plot's numbers as CSV")
    text = f"one of {', '.join(PAPERS)}; all if left out"
    figures.add_argument("paper", nargs="?", help=text, **_A_PAPER)
    folder(figures, "_build/figures")
    figures.add_argument("--format", choices=("svg", "pdf", "png"), default="svg")

    def values_and_plot(parser: argparse.ArgumentParser) -> None:
        text = 'a value with its unit, e.g. "radius=25 mm"; may be repeated'
        parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help=text)
        parser.add_argument("--plot", type=Path, metavar="FILE", help="draw it: .svg, .pdf or .png")
        parser.add_argument("--json", action="store_true", help="print the results as JSON")

    run = command("run", "Evaluate a paper's corrected model, on its worked example or your case")
    run.add_argument("paper", help=", ".join(PAPERS), **_A_PAPER)
    run.add_argument("case", nargs="?", type=Path, metavar="CASE.toml", help="your own values")
    run.add_argument("--template", action="store_true", help="print a case file to start from")
    run.add_argument("--csv", type=Path, metavar="FILE", help="write the field")
    values_and_plot(run)

    fit = command("fit", "Fit a law to measured curves, or rank several laws")
    _fit_options(fit)
    values_and_plot(fit)

    check = command("check", "Test a claimed solution against its conditions")
    check.add_argument("claim", type=Path, metavar="CLAIM.toml", help="the claim file")
    check.add_argument("--json", action="store_true", help="print the evidence as JSON")
    check.add_argument("--repair", action="store_true", help="search for a small edit that passes")

    notebooks = command("notebooks", "Write the chapters as notebooks to work in")
    folder(notebooks, "drybook-notebooks")
    notebooks.add_argument("--solutions", action="store_true", help="keep the worked solutions")
    notebooks.add_argument("--open", action="store_true", help="start JupyterLab there")

    homework = command("homework", "Write a different sheet of problems for each student")
    folder(homework, "homework")
    _homework_options(homework)

    mark = command("mark", "Mark the students' answers against a key")
    text = "a table of student, problem, answer: CSV or a workbook"
    mark.add_argument("answers", type=Path, metavar="ANSWERS", help=text)
    mark.add_argument("--key", type=Path, required=True, metavar="FILE", help="homework's key.csv")
    mark.add_argument("--json", action="store_true", help="print the marks as JSON")
    mark.add_argument("--csv", type=Path, metavar="FILE", help="write the table of marks")
    return parser


def _fit_options(fit: argparse.ArgumentParser) -> None:
    fit.epilog = "COL is a header's text, or a column's number from 1."
    fit.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, text or a workbook")
    fit.add_argument(
        "--model",
        required=True,
        metavar="M",
        help="exponential. For a surface coefficient: slab, cylinder, sphere. For a moisture "
        "diffusivity: drying-slab, drying-cylinder, drying-sphere. For a thermal one: "
        "diffusivity-slab, diffusivity-cylinder, diffusivity-sphere. Thin-layer laws: newton, "
        "page, henderson-pabis, logarithmic, two-term, midilli, or all to rank them. "
        "Isotherms: gab, bet, henderson, oswin, halsey",
    )
    fit.add_argument("--csv", type=Path, metavar="FILE", help="write the table of results")

    add = fit.add_argument_group("what to read").add_argument
    add("--sheet", help="a name, or a number from 1")
    add("--time", metavar="COL", help="the time")
    add("--value", action="append", metavar="COL", help="the readings; repeat it for several runs")
    add("--by", action="append", metavar="COL", help="one run for each value; may be repeated")
    add("--activity", metavar="COL", help="the water activity, for an isotherm")
    add("--from", dest="start", metavar="T", help='the first time to fit, e.g. "10 min" or 09:30')
    add("--to", dest="end", metavar="T", help="the last time to fit")

    add = fit.add_argument_group("what the file leaves open").add_argument
    add("--interval", metavar="T", help='the time between rows, e.g. "15 s", if no column has it')
    add("--time-unit", metavar="UNIT", help="ms, s, min, h or d; overrides the header")
    add("--value-unit", metavar="UNIT", help="such as g, degF or %%; overrides the header")
    add("--basis", type=str.lower, choices=("wet", "dry"), help="of a moisture content")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--encoding", metavar="NAME", help="such as cp1251, where the guess is wrong")

    add = fit.add_argument_group("what else to find").add_argument
    add("--target", metavar="VALUE", help='the time at which the law reaches it, e.g. "12 %% wb"')
    add("--arrhenius", action="store_true", help="activation energy, of runs named by temperature")
    add("--surface-resistance", action="store_true", help="with drying-*, fit the surface too")


def _homework_options(homework: argparse.ArgumentParser) -> None:
    add = homework.add_argument
    add("--roster", type=Path, metavar="FILE", help="a table with a column student")
    add("--seed", metavar="TEXT", help="any words; the same seed gives the same sheets")
    add("--list", action="store_true", help="show the problems, and try out your own")
    add("--template", action="store_true", help="print a problem file to start from")

    add = homework.add_argument_group("what to set; all but --count may repeat").add_argument
    many: dict[str, Any] = {"action": "append", "default": []}
    add("--chapter", metavar="NAME", help="draw from it: a name, or the book's number", **many)
    add("--problem", metavar="NAME", help="set this one", **many)
    add("--problems", type=Path, metavar="FILE.toml", help="set all of your own", **many)
    add("--count", type=int, metavar="N", help="how many in all (default: 6, or those you name)")


def _paper_or_file(text: str) -> str | Path:
    if text.lower() in PAPERS:
        return text.lower()
    if Path(text).suffix or os.path.exists(text):  # noqa: PTH110, since Path raises on a long name
        return Path(text)
    raise argparse.ArgumentTypeError(
        f"invalid choice: {text!r} (choose from {', '.join(PAPERS)}, or name a derivation file)"
    )
