"""A frame must change nothing of the formula that it is drawn in."""

import re

import pytest

from derivations.formulas import equations
from derivations.typeset.marking import marked_pair
from derivations.typeset.order import Marked
from derivations.typeset.printer import latex
from drybook.papers import PAPERS, paper_module


def signs_and_letters(statement, notation):
    tex = " ".join(latex(one, notation, written=True) for one in equations(statement))
    return sorted(re.sub(r"\\(color{red}|boxed|left|right|frac|cdot|,)|[][(){}+\s1^]", "", tex))


@pytest.mark.parametrize("paper", PAPERS)
def test_marking_keeps_every_sign_and_letter(paper):
    ledger = paper_module(paper, "ledger").LEDGER
    changed = []
    for label, entry in ledger.items():
        forms = [one for one in (entry.printed, entry.reading, entry.corrected) if one is not None]
        for plain, marked in (
            zip(forms[-2:], marked_pair(*forms[-2:]), strict=True) if forms[1:] else ()
        ):
            if signs_and_letters(plain, ledger.notation) != signs_and_letters(
                marked, ledger.notation
            ):
                changed.append(label)
    assert changed == []


def test_terms_in_the_same_place_are_paired_though_another_is_more_alike():
    entry = paper_module("induction", "ledger").LEDGER["9"]
    for marked in marked_pair(entry.printed, entry.reading):
        assert marked.has(Marked)
        assert not any(one.args[0].is_Mul for one in marked.atoms(Marked))
