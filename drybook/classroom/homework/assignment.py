"""Every file of one homework, made in memory from the students, the problems and the seed."""

from collections.abc import Sequence

from drybook.classroom import key
from drybook.classroom.homework import folder, moodle, pages
from drybook.classroom.homework.doubts import doubts_about
from drybook.classroom.homework.roster import Student
from drybook.classroom.problems.variant import Problem
from drybook.classroom.tables import csv_text, escape
from drybook.progress import with_progress


def homework_files(
    students: Sequence[Student], problems: Sequence[Problem], seed: str
) -> tuple[dict[str, bytes], list[str]]:
    """The files by their paths in the folder, and the warnings."""
    categories = [
        (one, moodle.distinct_variants(one, seed)) for one in with_progress(problems, "Moodle")
    ]
    contents = {folder.MOODLE: moodle.question_bank(categories)}
    sheets, rows = [], []
    for student in with_progress(students, "Sheets"):
        name, file_name = student.name, student.file_name
        tasks = [(one, one.draw(f"{seed}\nstudent\n{student.identity}")) for one in problems]
        sheets.append(pages.sheet(name, tasks))
        contents[f"sheets/{file_name}"] = pages.page(f"Homework: {name}", sheets[-1:])
        working = pages.solutions(name, tasks)
        contents[f"solutions/{file_name}"] = pages.page(f"Worked solutions: {name}", [working])
        rows += [
            key.Row(name, problem.name, one.answer, one.unit, one.tolerance, one.slips)
            for problem, one in tasks
        ]
    contents[folder.ALL_SHEETS] = pages.page("Homework", sheets)
    contents[folder.ANSWERS] = _answer_table(rows)
    contents[folder.KEY] = key.as_csv(rows)
    return contents, [warning for one in categories for warning in doubts_about(*one)]


def try_out(problem: Problem) -> list[str]:
    """Raises what setting the problem would raise, and returns the warnings."""
    variants = moodle.distinct_variants(problem, "trial")
    pages.solutions("", [(problem, one) for one in variants])
    moodle.question_bank([(problem, variants)])
    return doubts_about(problem, variants)


def _answer_table(rows: Sequence[key.Row]) -> bytes:
    lines = [(escape(row.student), row.problem, "") for row in rows]
    text = csv_text([("student", "problem", "answer"), *lines])
    # Without a byte-order mark, Excel would garble other letters.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
