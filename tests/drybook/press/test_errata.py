import csv
import io

import pytest

from drybook.papers import PAPERS
from drybook.press import errata
from drybook.press.build import ROOT


@pytest.mark.parametrize(
    "paper", [pytest.param(one, marks=pytest.mark.xdist_group(f"{one} ledger")) for one in PAPERS]
)
def test_the_stored_ledger_is_current(paper):
    assert errata.stored(paper) == errata.current(paper), "run `make ledger refresh`"
    assert errata.stored_evidence(paper) == errata.current_evidence(paper)


def test_the_stored_table_is_the_stored_ledger():
    text = (ROOT / "book/errata/ledger.csv").read_text(encoding="utf-8-sig")
    assert text == errata.as_csv(errata.stored())
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["verdict"] for row in rows] == [one["verdict"] for one in errata.stored()]
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_what_changes_a_result_comes_first():
    first, other = (errata.findings("walnut", changing_a_result=one) for one in (True, False))
    assert "Equation (25): fault" in first
    assert "Equation (1): fault" in other
    assert "Equation (1):" not in first
