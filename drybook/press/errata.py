"""The errata, from the stored ledger. `make ledger` runs the checks and stores it.

The whole audit is slow, and several pages need it. A test keeps the stored one current.
"""

import csv
import io
import json
from collections.abc import Iterable
from typing import Any

from derivations.typeset.cards import full_card, line, one_after_another
from derivations.typeset.entries import TRANSCRIPTION, facts_of, record
from drybook.outputs import spreadsheet_text
from drybook.papers import PAPERS, paper_module
from drybook.press.build import ROOT

Record = dict[str, Any]

_FOLDER = ROOT / "book" / "errata"


def stored(paper: str | None = None) -> list[Record]:
    records = json.loads((_FOLDER / "ledger.json").read_text(encoding="utf-8"))
    return [one for one in records if paper in (None, one["paper"])]


def findings(paper: str, *, changing_a_result: bool) -> str:
    """Cards for what was measured to change a result, or else for the other faults."""
    faults = filter(_is_a_finding, stored(paper))
    return _cards(paper, (one for one in faults if _changes_a_result(one) == changing_a_result))


def remainder(paper: str) -> str:
    """Cards for all other entries."""
    return _cards(paper, (one for one in stored(paper) if not _is_a_finding(one)))


def lines(paper: str) -> str:
    """Every entry in one line, for the end of the paper's chapter."""
    ledger = paper_module(paper, "ledger").LEDGER
    return one_after_another(line(ledger, one["equation"], one["verdict"]) for one in stored(paper))


def _cards(paper: str, records: Iterable[Record]) -> str:
    ledger, evidence = paper_module(paper, "ledger").LEDGER, stored_evidence(paper)
    return one_after_another(
        full_card(ledger, one["equation"], one["verdict"], evidence[one["equation"]])
        for one in records
    )


def stored_evidence(paper: str) -> dict[str, list[list[str]]]:
    return dict(json.loads((_FOLDER / "evidence.json").read_text(encoding="utf-8"))[paper])


def current_evidence(paper: str) -> dict[str, list[list[str]]]:
    """The facts on each entry's card, as Markdown. A dagger stands for the note on our copy."""
    ledger = paper_module(paper, "ledger").LEDGER
    return {
        one.entry.label: [
            [name, text]
            for name, text in facts_of(one, ledger.notation, one.effects, one.rests_on)
            if text != TRANSCRIPTION
        ]
        for one in ledger.results()
    }


def _changes_a_result(one: Record) -> bool:
    measured = any(effect["value"] for effect in one["effects"]) or bool(one["put_back"])
    # A right step can still give a wrong number, by its coefficients or by what it assumes.
    return measured and one["verdict"] != "illegible"


def _is_a_finding(one: Record) -> bool:
    return one["verdict"] == "fault" or _changes_a_result(one)


def as_csv(records: Iterable[Record]) -> str:
    rows = [{key: _cell(value) for key, value in one.items()} for one in records]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _cell(value: Any) -> str:
    if isinstance(value, list):
        nested = any(isinstance(part, dict) for part in value)
        value = json.dumps(value, ensure_ascii=False) if nested else "; ".join(value)
    return spreadsheet_text("" if value is None else str(value))


def current(paper: str) -> list[Record]:
    """From the checks, with each effect to the digits that every machine agrees on."""
    records = [record(result) for result in paper_module(paper, "ledger").LEDGER.results()]
    for effect in (effect for one in records for effect in one["effects"]):
        effect["value"] = float(f"{effect['value']:.5g}")
        effect["spread"] = effect["spread"] and [float(f"{one:.4g}") for one in effect["spread"]]
    return records


def _store(name: str, data: object) -> None:
    text = json.dumps(data, indent=1, ensure_ascii=False) + "\n"
    (_FOLDER / name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    everything = [one for paper in PAPERS for one in current(paper)]
    _store("ledger.json", everything)
    _store("evidence.json", {paper: current_evidence(paper) for paper in PAPERS})
    (_FOLDER / "ledger.csv").write_text(as_csv(everything), encoding="utf-8-sig", newline="\n")
