"""`drybook homework`: a different sheet for each student, with the key and a Moodle bank."""

import re
import unicodedata
from argparse import Namespace
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from derivations.quantities.files import printable
from drybook.classroom.homework import folder
from drybook.classroom.homework.assignment import homework_files, try_out
from drybook.classroom.homework.choice import USUAL_COUNT, choose, named_problems, own_problems
from drybook.classroom.homework.roster import read_roster
from drybook.classroom.problems.catalogue import CHAPTERS, chapter_named, problems_of
from drybook.classroom.problems.variant import Problem
from drybook.commands.common import tell_each
from drybook.errors import UserError


def run(arguments: Namespace) -> int:
    sets_homework = arguments.roster or arguments.seed or arguments.problem or arguments.count
    if arguments.template:
        if sets_homework or arguments.list or arguments.chapter or arguments.problems:
            raise UserError(
                "--template prints a problem file to start from, and takes nothing else"
            )
        print((files("drybook.classroom.problems") / "template.toml").read_text("utf-8"), end="")
        return 0
    chapters = [chapter_named(one) for one in arguments.chapter]
    if not arguments.list:
        _set_homework(arguments, chapters)
    elif sets_homework:
        raise UserError("--list shows the problems, and takes only --chapter and --problems")
    else:
        _list(chapters, own_problems(arguments.problems))
    return 0


def _list(chapters: Sequence[str], own: Sequence[Problem]) -> None:
    shown = [name for name in CHAPTERS if name in chapters or not (chapters or own)]
    groups = {f"{CHAPTERS[name]} {name}": problems_of(name) for name in shown}
    tell_each("warning", [warning for one in own for warning in try_out(one)])
    for heading, problems in {**groups, "Your own": own}.items():
        if problems:
            print(heading, *_lines(problems), sep="\n  ")


def _set_homework(arguments: Namespace, chapters: Sequence[str]) -> None:
    seed = unicodedata.normalize("NFC", " ".join((arguments.seed or "").split()))
    if not (arguments.roster and seed):
        raise UserError(
            "homework needs --roster FILE, a table with a column student, and --seed TEXT, "
            "any words that the students cannot guess (see drybook homework --help)"
        )
    if arguments.count is not None and arguments.count < 1:
        raise UserError("--count must be 1 or more")
    students, warnings = read_roster(arguments.roster)
    named = named_problems(arguments.problem, own_problems(arguments.problems))
    problems = choose(seed, chapters, named, arguments.count)
    contents, more_warnings = homework_files(students, problems, seed)
    notes = folder.write_folder(arguments.out, contents, arguments.roster)
    if chapters and not arguments.count and len(problems) < USUAL_COUNT:
        notes.append(f"only {len(problems)} problems are there to set; add a chapter for more")
    tell_each("warning", [*warnings, *more_warnings])
    tell_each("note", notes)
    print(f"Homework for {len(students)} student{'s' * (len(students) > 1)} is in {arguments.out}")
    for number, line in enumerate(_lines(problems), 1):
        print(f"{number:3}  {line}")
    answers, key = (_for_shell(arguments.out / name) for name in (folder.ANSWERS, folder.KEY))
    print(
        f"Hand out sheets/, or print {folder.ALL_SHEETS}. "
        f"Keep back solutions/, {folder.KEY} and {folder.MOODLE}.\n"
        f"Fill in {folder.ANSWERS} there, then: drybook mark {answers} --key {key}"
    )


def _for_shell(path: Path) -> str:
    """In double quotes, which Windows reads too."""
    return printable(str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"')


def _lines(problems: Sequence[Problem]) -> list[str]:
    width = max(len(one.name) for one in problems)
    return [printable(f"{one.name:{width}}  {one.title}") for one in problems]
