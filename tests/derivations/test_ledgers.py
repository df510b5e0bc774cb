"""The verdicts of every paper, and its final formulas put back into its own problem."""

import pytest

from drybook.papers import PAPERS, paper_module

# Worked out from the papers, apart from the checks; model-labelled.
VERDICTS = {
    "walnut": {
        "fault": "1 20 23 24 25 26 27 33 claim-1 claim-2 claim-3",
        "premise": "2 3 4 6 8 9 22",
        "holds": "5 7 10 11 12 13 14 15 16 17 18 19 21 29 30 32",
        "approximation": "28",
        "illegible": "31",
    },
    "crossflow": {
        "fault": "7 10 12 14 25 27 28 29 30 31 32 claim-1 claim-2",
        "premise": "3 claim-4",
        "holds": "1 2 4 5 6 8 9 16 16a 17 18 20 22 23 24 26",
        "approximation": "11 13 15 19 21",
        "illegible": "claim-3",
    },
    "induction": {
        "fault": "4 8 10 11 12 13 15 16 20 22 23 24 25 35 37 39 40 41",
        "inherited": "17 19 21 26 27 28 29 33",
        "premise": "1 3 5 6 7",
        "holds": "14 30 31 32 36 38",
        "approximation": "34",
        "illegible": "2 9 18",
    },
    "vibromill": {
        "fault": "4 7 8 11 13 16 17 20 21 23 24 25 26 27 29 30 33 37 38 39 40 "
        "claim-1 claim-2 claim-5 claim-7 claim-11",
        "inherited": "22",
        "premise": "2 14 31 34 35 claim-3 claim-4 claim-6 claim-8",
        "holds": "1 1' 3 5 6 9 10 12 18 19 28 36 claim-10",
        "approximation": "15",
        "illegible": "32 claim-9",
    },
    "cooker": {
        "fault": "1 2 3 4 6 12 14 20 claim-3",
        "inherited": "21 22 23",
        "holds": "5 7 8 9 10 11 13 15 16 17 18 19 24 claim-1 claim-2",
    },
}
FINAL_FORMULAS = {
    "walnut": "27",
    "crossflow": "29 31 32",
    "induction": "31 40 41",
    "vibromill": "20 21 25",
    "cooker": "3 4",
}

pytestmark = pytest.mark.parametrize(
    "paper", [pytest.param(one, marks=pytest.mark.xdist_group(f"{one} ledger")) for one in PAPERS]
)


def test_verdicts(paper):
    expected = {
        label: verdict for verdict, labels in VERDICTS[paper].items() for label in labels.split()
    }
    results = paper_module(paper, "ledger").LEDGER.results()
    assert {result.entry.label: result.verdict for result in results} == expected


def test_only_the_corrected_final_formulas_solve_the_problem(paper):
    for label in FINAL_FORMULAS[paper].split():
        printed, corrected = zip(
            *paper_module(paper, "ledger").LEDGER.result(label).put_back, strict=True
        )
        assert any(one.refuted for one in printed), label
        assert all(one.passed for one in corrected), label
