"""The students, each with a name and a file name that depend on nobody else's."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from derivations.quantities.files import InputError, printable
from drybook.classroom.problems.variant import lot
from drybook.classroom.tables import NoHeaderError, Record, open_table

_UNSEEN = re.compile(r"[\x00-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff]")
_SPREADSHEET_ERROR = re.compile(r"#(FORMULA|N/A|(REF|VALUE|DIV/0|NUM|NULL)!|NAME\?)")
_MOST_STUDENTS = 5000
_STEM_BYTES = 60


@dataclass(frozen=True)
class Student:
    name: str

    @property
    def identity(self) -> str:
        """The same however the name's case, blanks and accents are typed."""
        folded = unicodedata.normalize("NFKC", self.name).casefold()
        return " ".join(unicodedata.normalize("NFKC", folded).split())

    @property
    def file_name(self) -> str:
        """The code keeps names apart that look alike here, and from Windows' CON and NUL."""
        kept = (one if unicodedata.category(one)[0] in "LMN" else " " for one in self.identity)
        stem = "-".join("".join(kept).split()).encode()[:_STEM_BYTES].decode(errors="ignore")
        return f"{stem.rstrip('-') or 'student'}-{lot(self.identity) % 16**8:08x}.html"


def read_roster(path: Path) -> tuple[list[Student], list[str]]:
    """The students in their order, and the warnings."""
    try:
        table = open_table(path, ("student",))
    except NoHeaderError as error:
        advice = "put the whole names in one column, with the word student above them"
        raise InputError(f"{error}; {advice}") from error
    if len(table.rows) > _MOST_STUDENTS:
        raise InputError(f"{path} has more than {_MOST_STUDENTS:,} rows; split the class")
    listed = {row.number: Student(_name(row, path)) for row in table.rows}
    # A name that the roster itself spells "Ann (2)" is not given to a second Ann.
    taken = {one.identity for one in listed.values()}
    students: dict[str, Student] = {}
    warnings = [f"{path}: {note}" for note in table.notes]
    for number, student in listed.items():
        if not student.identity:
            warnings.append(f"{path}, row {number} names no student, and gets no sheet")
            continue
        if student.identity in students:
            others = (Student(f"{student.name} ({k})") for k in count(2))
            student = next(one for one in others if one.identity not in taken)
            taken.add(student.identity)
            warnings.append(
                f"{path}, row {number} repeats a name; that student is {student.name} "
                "on the sheet and in the key"
            )
        students[student.identity] = student
    if not students:
        raise InputError(f"{path} names no student below its header")
    return list(students.values()), list(map(printable, warnings))


def _name(row: Record, path: Path) -> str:
    if any(row.cells[len(row.columns) :]):
        raise InputError(
            f"{path}, row {row.number} has more cells than the header; "
            'put a name with a comma in quotes, like "Lee, Ann"'
        )
    name = " ".join(_UNSEEN.sub(" ", row["student"]).split())
    if _SPREADSHEET_ERROR.fullmatch(name):
        raise InputError(f"{path}, row {row.number} has a formula with no value, and not a name")
    if "\ufffd" in name:
        raise InputError(f"{path}, row {row.number} has an unreadable letter; save it as UTF-8")
    return "" if name == "```" else name  # the end of a table that was pasted from Markdown
