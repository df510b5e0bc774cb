"""drybook fit"""

import json
from argparse import Namespace

from derivations.quantities.files import printable
from drybook.commands.common import reported, settings, tell_each
from drybook.lab.fit_record import as_record
from drybook.lab.fit_text import as_text
from drybook.lab.fitting import fit_file


def run(arguments: Namespace) -> int:
    with reported() as assumed:
        result = fit_file(arguments.file, vars(arguments), settings(arguments.set))
    record = as_record(result)
    record["warnings"] = [*assumed, *record["warnings"]]
    tell_each("note", map(printable, record["notes"]))
    tell_each("warning", map(printable, record["warnings"]))
    if arguments.json:
        print(json.dumps(record, indent=2, allow_nan=False))
    else:
        print(as_text(result, arguments.file.name))
    return 0
