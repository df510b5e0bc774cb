"""Each student's marks, and whatever the lecturer has to check."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from derivations.measurements.remarks import first_few
from derivations.quantities.files import nearest
from drybook.classroom.key import Row
from drybook.classroom.marking.entries import Entry
from drybook.classroom.marking.names import Students, find_problem, fold
from drybook.classroom.marking.verdicts import BLANK, RIGHT, TO_CHECK, Verdict, judge


@dataclass
class Marks:
    student: str
    verdicts: list[Verdict] = field(default_factory=list)
    queries: list[str] = field(default_factory=list)
    """What is to be checked, each with its row in the table of answers."""

    @property
    def score(self) -> int:
        return sum(verdict.status == RIGHT for verdict in self.verdicts)


def mark_class(entries: Sequence[Entry], key: Sequence[Row]) -> tuple[list[Marks], list[Marks]]:
    """The key's students in its order, and the names that are not in it."""
    sheets: dict[str, list[Row]] = defaultdict(list)
    for row in key:
        sheets[row.student].append(row)
    by_name: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_name[entry.student].append(entry)
    students = Students(sheets)
    found = {name: students.find(name) for name in by_name}
    own: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.answer and len(found[entry.student]) == 1:  # a form has rows left empty
            own[found[entry.student][0]].append(entry)
    marks = {name: _mark_student(name, own[name], rows) for name, rows in sheets.items()}
    strangers = []
    for name in (name for name in by_name if len(found[name]) != 1):
        candidates = found[name] or students.suggest(name)
        query = _describe_stranger(name, by_name[name], candidates)
        strangers.append(Marks(name, queries=[query]))
        for candidate in candidates:
            _hold_blanks(marks[candidate], by_name[name], query)
    for name in (name for name in sheets if not own[name]):
        _query_namesake(marks[name], own)
    return list(marks.values()), strangers


def _name_rows(rows: Sequence[int]) -> str:
    distinct = list(dict.fromkeys(rows))
    return f"row{'s' * (len(distinct) > 1)} {first_few(distinct)}"


def _quote(text: str) -> str:
    return repr(text if len(text) <= 80 else f"{text[:80]}…")


def _mark_student(name: str, entries: Sequence[Entry], rows: Sequence[Row]) -> Marks:
    marks, by_problem = Marks(name), defaultdict(list)
    for entry in entries:
        if row := find_problem(entry.problem, rows):
            by_problem[row.problem].append(entry)
        else:
            hint = nearest(entry.problem[:200], (row.problem for row in rows))
            marks.queries.append(
                f"row {entry.row}: unknown problem {_quote(entry.problem)} on this student's "
                f"sheet, answered {_quote(entry.answer)}{hint}"
            )
    for row in rows:
        marks.verdicts.append(verdict := judge(by_problem[row.problem], row))
        if verdict.status == TO_CHECK:
            where = f"{_name_rows(verdict.rows)}: {row.problem}"
            marks.queries.append(f"{where}, {_quote(verdict.given)}: {verdict.remark}")
    return marks


def _describe_stranger(name: str, entries: Sequence[Entry], candidates: Sequence[str]) -> str:
    where = _name_rows([entry.row for entry in entries])
    if not name:
        return f"{where}: no student is named"
    kind = "ambiguous" if len(candidates) > 1 else "unknown"
    hint = f"; did you mean {' or '.join(candidates)}?" if candidates else ""
    return f"{where}: {kind} student {_quote(name)}{hint}"


def _hold_blanks(marks: Marks, entries: Sequence[Entry], query: str) -> None:
    """A problem is not shown as blank while an answer under another name may belong to it."""
    sheet = [verdict.key for verdict in marks.verdicts]
    for entry in (entry for entry in entries if entry.answer):
        row = find_problem(entry.problem, sheet)
        if row and marks.verdicts[at := sheet.index(row)].status == BLANK:
            marks.verdicts[at] = Verdict(row, TO_CHECK, entry.answer, (entry.row,), remark=query)
            if query not in marks.queries:
                marks.queries.append(query)


def _query_namesake(marks: Marks, own: dict[str, list[Entry]]) -> None:
    """ANN LEE (2) may have signed as Ann Lee."""
    stem, _, count = marks.student.removesuffix(")").rpartition(" (")
    for name, entries in own.items():
        if entries and count.isdecimal() and fold(name) == fold(stem):
            where = _name_rows([entry.row for entry in entries])
            query = f"{where}: marked for {name}, but may belong to this namesake"
            marks.queries.append(query)
            _hold_blanks(marks, entries, query)
