"""Whole derivation files: verdicts, repairs, and what is refused."""

from importlib.resources import files
from pathlib import Path

import pytest

from derivations.walnut.ledger import LEDGER
from drybook.lab import audit, audit_text

EXAMPLES = files("derivations.audit") / "examples"
FORMAT_1 = Path(__file__).parent / "format-1.toml"
COOLING = """
symbols = { t = [0, 2], s = [1, 5], k = [0.5, 2], b = [0.5, 2], c = [3, 4] }
functions = { y = ["t"], Y = ["s"], z = ["t"] }
laplace = { time = "t", parameter = "s", images = { y = "Y" } }
equation = [
  { label = "1", formula = "diff(y, t) = -k*y + b" },
  { label = "2", formula = "y(0) = c" },
  { label = "3", formula = "s*Y - c = -k*Y + b/s", from = ["1", "2"], by = "laplace" },
  { label = "4", formula = "Y = (c + b/s)/(s + k)", from = ["3"] },
  { label = "5", formula = "y = b/k + (c - b/k)*exp(-k*t)", from = ["4"], by = "inverse" },
  { label = "6", formula = "z = diff(y, t)" },
  { label = "7", formula = "z = (b - k*c)*exp(-k*t)", from = ["5", "6"] },
]
"""
CARRIED = ("+ b/s", "- b/s"), ("b/k + (c - b/k)", "-b/k + (c + b/k)"), ("(b - k*c)", "(-b - k*c)")


def findings(text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    entries = audit_text(text).entries
    return {one["equation"]: one for one in entries if one["verdict"] not in ("holds", "premise")}


def verdicts(found):
    return {label: one["verdict"] for label, one in found.items()}


def test_the_frozen_sample_of_format_1_has_one_fault_that_two_steps_inherit():
    found = findings(FORMAT_1.read_text(encoding="utf-8"))
    assert verdicts(found) == {"9": "fault", "11": "inherited", "12": "inherited"}
    assert [one["kind"] for one in found["9"]["repairs"]] == ["a sign"]
    assert "exp((-K - m^2)*Fo)" in found["9"]["repairs"][0]["formula"]
    assert found["12"]["rests_on"] == ["9"]


@pytest.mark.parametrize("name", ["half-space", "drying-slab", "template"])
def test_the_classical_derivations_hold_throughout(name):
    found = set(audit(EXAMPLES / f"{name}.toml").verdicts.values())
    assert {"holds"} <= found <= {"premise", "holds", "approximation"}


@pytest.mark.xdist_group("walnut ledger")
def test_the_walnut_file_finds_the_faults_of_the_ledger(monkeypatch):
    # The searches that find nothing are most of its time, and decide no verdict.
    monkeypatch.setattr("derivations.audit.mending.MOST_EDITS", 60)
    text = (EXAMPLES / "walnut.toml").read_text(encoding="utf-8")
    assert "corrected" not in text
    found = findings(text)
    labels = [str(number) for number in range(5, 28)]
    expected = [one for one in labels if LEDGER.result(one).verdict == "fault"]
    assert verdicts(found) == dict.fromkeys(expected, "fault")
    assert found["23"]["repairs"][0]["formula"].endswith("tan(mu) = mu")


@pytest.mark.parametrize(
    ("label", "old", "new", "kind"),
    [
        ("3", "-k*Y + b/s", "k*Y + b/s", "a sign"),
        ("4", "(c + b/s)", "(c + 2*b/s)", "a factor"),
        ("4", "(c + b/s)", "(c + b/s^2)", "an exponent"),
        ("4", "(s + k)", "(s + b)", "one symbol for another"),
        ("5", "y = b/k", "y = k/b", "an inverted fraction"),
        ("7", "(b - k*c)*exp(-k*t)", "b - k*c*exp(-k*t)", "a bracket"),
    ],
)
def test_a_misprint_that_the_next_line_does_not_carry_is_one_fault(label, old, new, kind):
    found = findings(COOLING, (old, new))
    assert verdicts(found) == {label: "fault"}
    assert found[label]["repairs"][0]["kind"] == kind


def test_a_proposed_repair_can_be_pasted_into_the_file():
    wrong = "Y = (c + b/s)/(s - k)"
    text = COOLING.replace("Y = (c + b/s)/(s + k)", wrong)
    assert findings(text, (wrong, findings(text)["4"]["repairs"][0]["formula"])) == {}


def test_a_carried_slip_is_inherited_and_a_second_slip_on_top_of_it_is_a_fault():
    found = findings(COOLING, *CARRIED)
    assert verdicts(found) == {"3": "fault", "4": "inherited", "5": "inherited", "7": "inherited"}
    found = findings(COOLING, *CARRIED, ("(-b - k*c)*exp(-k", "(-b - k*c)*exp(k"))
    assert (found["7"]["verdict"], found["7"]["rests_on"]) == ("fault", ["3"])
    assert "exp(-k*t)" in found["7"]["repairs"][0]["formula"]


def test_a_lost_term_has_no_repair_and_the_next_line_is_still_judged():
    lost = ("-k*Y + b/s", "-k*Y")
    found = findings(COOLING, lost)
    assert verdicts(found) == {"3": "fault"}
    assert "none found" in found["3"]["finding"]
    assert found["3"]["corrected"] is None
    found = findings(COOLING, lost, ("(c + b/s)", "c"))
    assert verdicts(found) == {"3": "fault", "4": "inherited"}


def test_a_slip_in_an_abbreviation_is_found_where_it_is_first_used():
    found = findings(COOLING + 'define.p = "s - k"', ("(s + k)", "p"))
    assert verdicts(found) == {"4": "fault"}
    assert "s + k" in found["4"]["repairs"][0]["formula"]


def test_a_correction_of_ones_own_counts_only_if_it_passes():
    given = '/(s - k)", corrected = "Y = (c + b/s)/(%s)"'
    found = findings(COOLING, ('/(s + k)"', given % "k + s"))["4"]
    assert (found["repairs"], found["correction_evidence"]) == ([], "proved")
    found = findings(COOLING, ('/(s + k)"', given % "k*s"))["4"]
    assert "set aside" in found["finding"]
    assert found["repairs"][0]["kind"] == "a sign"


def test_a_premise_whose_units_clash_is_repaired_as_the_next_line_needs():
    found = findings("""
        symbols.t = { range = [0, 9], unit = "s" }
        symbols.x = { range = [0, 1], unit = "m" }
        symbols.a = { range = [1, 2], unit = "m^2/s" }
        functions.T = { of = ["x", "t"], unit = "K" }
        equation = [
          { label = "1", formula = "diff(T, x) = a*diff(T, x, 2)" },
          { label = "2", formula = "diff(T, t)/a - diff(T, x, 2) = 0", from = ["1"] },
        ]
    """)
    assert verdicts(found) == {"1": "fault"}
    assert found["1"]["repairs"][0]["kind"] == "a derivative"


@pytest.mark.parametrize(("end", "verdict"), [(0.1, "approximation"), (0.2, "fault")])
def test_an_approximation_outside_its_tolerance_is_a_fault(end, verdict):
    # exp(−t) − (1 − t) is 0.53 % of exp(−t) at 0.1, and 2.3 % at 0.2.
    found = findings(f"""
        symbols.t = [0, 9]
        functions.y = ["t"]
        [[equation]]
        label = "1"
        formula = "y = exp(-t)"
        [[equation]]
        label = "2"
        formula = "y = 1 - t"
        from = ["1"]
        within = "1 %"
        where.t = [0, {end}]
    """)
    assert verdicts(found) == {"2": verdict}


def test_a_step_that_cannot_be_decided_says_why_and_the_audit_goes_on():
    found = findings(COOLING, ('"z = diff(y, t)" }', '"z = diff(y, t)", from = ["5"] }'))
    assert verdicts(found) == {"6": "undecided"}
    assert "z stands in none of the equations" in found["6"]["finding"]


def test_a_definition_or_a_start_need_not_be_cited():
    assert findings(COOLING, ('["1", "2"]', '["1"]'), ('["5", "6"]', '["5"]')) == {}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('from = ["3"]', 'from = ["5"]', r"equation \d, from: a cycle, \d from \d from \d"),
        ('from = ["3"]', 'from = ["33"]', "equation 4, from: no equation has the label 33"),
        ("(s + k)", "(s + w)", "equation 4, formula, position 20: w is not declared"),
        ('label = "4"', 'label = "3"', "number 4: the label 3 is taken"),
        ('label = "4"', "label = 4.10", "number 4: a label is"),
        ('from = ["3"]', 'form = ["3"]', "equation 4 has no key 'form'"),
        ('by = "inverse"', 'by = "magic"', "equation 5, by: 'magic' is none of"),
        ('by = "inverse"', 'within = "one per cent"', "equation 5, within: write"),
        ('by = "inverse"', "where = { v = [0, 1] }", "equation 5, where: v is not declared"),
        ('y = "Y"', 'y = "z"', "laplace.images: y must be a function of t, and z one of s"),
        ("laplace = {", "# {", r"equation 3: .* needs the table \[laplace\]"),
        ("symbols =", "format = 2\nsymbols =", "format = 2 is not known"),
        ("equation = [", "conditions = [", "this is a claim file"),
    ],
)
def test_bad_input_is_refused_with_its_place(old, new, message):
    assert COOLING.count(old) == 1
    with pytest.raises(ValueError, match=message):
        audit_text(COOLING.replace(old, new))


def test_a_slip_is_inherited_by_a_step_that_also_cites_its_source():
    found = findings("""
        symbols = { t = [0.1, 2], m = [0.1, 1], k = [1, 2] }
        functions.s = ["t"]
        equation = [
          { label = "1", formula = "s = 2*m*sqrt(t)" },
          { label = "2", formula = "diff(s, t) = 2*m/sqrt(t)", from = ["1"] },
          { label = "3", formula = "k/s = diff(s, t)" },
          { label = "4", formula = "k = 4*m^2", from = ["1", "2", "3"] },
        ]
    """)
    assert verdicts(found) == {"2": "fault", "4": "inherited"}


@pytest.mark.parametrize(("sign", "expected"), [("-", {}), ("+", {"2": "fault"})])
def test_a_step_may_cite_the_equation_of_its_roots(sign, expected):
    found = findings(f"""
        symbols.Bi = [0.1, 10]
        roots.mu = "1 - mu*cot(mu) = Bi"
        equation = [
          {{ label = "1", formula = "1 - mu*cot(mu) = Bi" }},
          {{ label = "2", formula = "(mu/sin(mu))^2 = mu^2 + (1 {sign} Bi)^2", from = ["1"] }},
        ]
    """)
    assert verdicts(found) == expected


def test_a_definition_with_no_name_alone_need_not_be_cited():
    found = findings("""
        symbols = { x = [0, 1], m = [1, 2], h = [1, 2], k = [1, 2] }
        functions.T = ["x"]
        equation = [
          { label = "1", formula = "k*diff(T, x, 2) = h*T" },
          { label = "2", formula = "diff(T, x, 2) = m^2*T", from = ["1"] },
          { label = "3", formula = "m^2 = h/k" },
        ]
    """)
    assert found == {}


@pytest.mark.parametrize(
    ("formula", "kind"),
    [("T = -sqrt(1 + 8*(1 - x)) - 1", "a sign"), ("w = 1 at x = 1", "a value")],
)
def test_a_wrong_branch_and_a_wrong_boundary_value(formula, kind):
    found = findings(f"""
        symbols.x = [0, 1]
        functions = {{ T = ["x"], w = ["x"] }}
        equation = [
          {{ label = "1", formula = "w = T + T^2/2" }},
          {{ label = "2", formula = "w = 4*(1 - x)" }},
          {{ label = "3", formula = "T = 0 at x = 1" }},
          {{ label = "4", formula = "{formula}", from = ["1", "2"] }},
        ]
    """)
    assert verdicts(found) == {"4": "fault"}
    assert kind in [one["kind"] for one in found["4"]["repairs"]]


@pytest.mark.parametrize(("rate", "verdict"), [("t", "inherited"), ("2*t", "fault")])
def test_an_approximation_inherits_a_slip_that_takes_it_through_zero(rate, verdict):
    # The term dropped is under 0.03 % of the right formula; the wrong one is zero near t = 1.1.
    found = findings(f"""
        symbols.t = [1, 2]
        functions.y = ["t"]
        [[equation]]
        label = "1"
        formula = "y - 1 = 3*exp(-t) + exp(-9*t)"
        [[equation]]
        label = "2"
        formula = "y = 1 - 3*exp(-t) + exp(-9*t)"
        from = ["1"]
        [[equation]]
        label = "3"
        formula = "y = 1 - 3*exp(-{rate})"
        from = ["2"]
        within = "1 %"
    """)
    assert verdicts(found) == {"2": "fault", "3": verdict}


DRYER = """
[symbols]
G = [1, 10]
W = [0.1, 1]
Y = [0.01, 0.03]
H = [-1, 1]
q = [1, 2]
L = [2, 3]
c = [1, 2]
t = [1, 2]

[[equation]]
label = "heat"
formula = "G*H - W*c*t = 0"

[[equation]]
label = "air"
formula = "H = Y*L - q"

[[equation]]
label = "1"
formula = "q/2 = Y*(L - c*t)/2"

[[equation]]
label = "2"
formula = "Y = q/(L + c*t)"
from = ["1"]
"""


def test_an_uncited_premise_does_not_excuse_a_sign_by_making_its_term_zero():
    """The premises leave c·t·(G·Y − W) = 0, which c = 0 would meet."""
    assert verdicts(findings(DRYER)) == {"2": "fault"}
