"""`drybook mark`: the students' answers against a key."""

from argparse import Namespace

from derivations.quantities.files import printable
from drybook.classroom.key import read_key
from drybook.classroom.marking import report
from drybook.classroom.marking.entries import read_entries
from drybook.classroom.marking.marks import mark_class
from drybook.errors import UserError
from drybook.outputs import check_outputs, write_all
from drybook.streams import tell

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


def run(arguments: Namespace) -> int:
    if arguments.csv and arguments.csv.suffix.lower() in _WORKBOOKS:
        raise UserError(
            f"--csv writes text, which a spreadsheet would not open as {arguments.csv}; "
            "end the name in .csv"
        )
    for source in (arguments.answers, arguments.key):
        check_outputs([arguments.csv], source)
    key = read_key(arguments.key)
    entries, notes = read_entries(arguments.answers, key)
    students, strangers = mark_class(entries, key)
    everyone = [*students, *strangers]
    if arguments.csv:
        write_all({arguments.csv: report.as_csv(everyone)})
    for note in notes:
        tell(printable(f"note: {arguments.answers}: {note}"))
    told = {query for marks in strangers for query in marks.queries}
    for marks in students:
        for query in (query for query in marks.queries if query not in told):
            tell(printable(f"to check: {marks.student}, {query}"))
    for marks in strangers:
        tell(printable(f"to check: {marks.queries[0]}"))
    print(report.as_json(students) if arguments.json else report.as_text(everyone))
    return 0
