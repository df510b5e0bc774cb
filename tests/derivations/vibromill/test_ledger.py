import pytest

from derivations.vibromill.ledger import LEDGER

pytestmark = pytest.mark.xdist_group("vibromill ledger")


def test_only_what_needs_the_lost_figures_is_argued():
    argued = [one.entry.label for one in LEDGER.results() if one.evidence.strength == "argued"]
    assert argued == ["claim-3", "claim-4", "claim-6", "claim-8", "claim-9"]
