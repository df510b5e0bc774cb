"""Find the error. The lines are checked against solutions that are written out here, with plain
SymPy: a right line is true of them, and a wrong one is not."""

import re
import tomllib
from functools import cache

import pytest
import sympy as sp
from latex2mathml.converter import convert
from sympy.core.function import AppliedUndef

from derivations.audit.inquiry import Inquiry
from derivations.claims.declarations import Declarations
from drybook.classroom.problems.errors import error_problems
from drybook.classroom.problems.errors.planting import Planter, planter_for
from drybook.classroom.problems.errors.printing import LinePrinter
from drybook.classroom.problems.errors.slips import slips_in

PROBLEMS = {one.name.removeprefix("error-"): one for one in error_problems()}

# Each name in turn, from those before it. Any other is free. `lambda` is spelt `lam`.
SOLUTIONS = {
    "air-saturation": """c_s = c_a + c_v*Y; Δh_v = Δh_0 + (c_v - c_w)*t_as;
        H_as = c_a*t_as + Y_as*(Δh_0 + c_v*t_as); H = H_as - (Y_as - Y)*c_w*t_as;
        t = (H - Y*Δh_0)/c_s""",
    "balances-sphere-sink": """t = t_a - q_v*R/(3*h) - q_v*(R**2 - r**2)/(6*lam);
        t_c = t.subs(r, 0); t_R = t.subs(r, R); t_m = t.subs(r, sqrt(3*R**2/5))""",
    "coupled-two-bodies": """n_2 = 1/(n_1 - k*tau_1) + k*tau_2; y_s = n_2*z_s; b = n_1*y_s - z_s;
        y = y_s + exp(-k*tau); z = z_s + (n_1 - k*tau_1)*exp(-k*tau)""",
    "crossflow-exchanger": """U = (1 - exp(-xi*s/(1 + s)))/s; W = U + diff(U, xi)""",
    "curve-drying-time": """k = N_c/L/(X_c - X_e); tau_c = L*(X_0 - X_c)/N_c;
        X = X_e + (X_c - X_e)*exp(k*(tau_c - tau)); N = k*L*(X - X_e); X_f = X.subs(tau, tau_f)""",
    "dryer-air-flow": """W = S*(X_0 - X_f); Y_2 = Y_1 + W/G; H_1 = c_a*t_1 + Y_1*(Δh_0 + c_v*t_1);
        H_2 = H_1 + W*c_w*t_0/G; t_2 = (H_2 - Y_2*Δh_0)/(c_a + c_v*Y_2)""",
    "expansion-slab-coefficient": """Bi = mu*tan(mu); W = Bi*cos(z) - z*sin(z);
        P = diff(W, z).subs(z, mu); C = 4*sin(mu)/(2*mu + sin(2*mu));
        B = 2*Bi**2/(mu**2*(mu**2 + Bi**2 + Bi))""",
    "laplace-lumped-body": """u = u_0*exp(-k*tau); U = u_0/(s + k); c = u_0/(1 - k/b);
        y = c*exp(-k*tau) + (y_0 - c)*exp(-b*tau); Y = c/(s + k) + (y_0 - c)/(s + b)""",
    "laplace-slab": """q = sqrt(s); A = 1/(s*(cosh(q) + q*sinh(q)/Bi)); F = A*cosh(q*x);
        M = diff(F, x).subs(x, 1)/s""",
    "numbers-surface-cell": """q = (t_M - t_a)/(Δr/(2*lam) + 1/h); t_R = t_a + q/h;
        p = lam*Δτ/(C*Δr**2); g = Δr/lam/(Δr/(2*lam) + 1/h);
        t_N = t_M + Δτ/(C*Δr)*(lam*(t_L - t_M)/Δr - q)""",
    "surface-stefan-tube": """p_a = (p - p_0)*exp(k*z); p_v = p - p_a; p_L = p_v.subs(z, L);
        v = D_v*k; N = M_w*p*v/(R_g*T)""",
    "water-bet-line": """S = c*s_0*a_w/(1 - a_w); W = a_w*diff(S, a_w); X = X_m*W/(s_0 + S);
        y = cancel(a_w/((1 - a_w)*X)); b = y.subs(a_w, 0); m = diff(y, a_w)""",
}


@cache
def solution_of(name):
    values = {}
    for row in SOLUTIONS[name].split(";"):
        unknown, formula = (one.strip() for one in row.split("="))
        free = {one: sp.Symbol(one) for one in re.findall(r"\b[^\W\d]\w*\b(?!\()", formula)}
        values[unknown] = sp.sympify(formula, {**free, **values})
    return values


def is_true(line, name):
    values = solution_of(name)

    def value(node):
        if node.is_Symbol or isinstance(node, AppliedUndef):
            plain = node.name.replace("lambda", "lam")
            return values.get(plain, sp.Symbol(plain)) if node.is_Symbol else values[plain]
        args = [value(arg) for arg in node.args]
        if isinstance(node, sp.Subs):
            return args[0].subs(args[1][0], args[2][0])
        if isinstance(node, sp.Derivative):
            return sp.diff(*args)
        return node.func(*args) if args else node

    sides = sp.Tuple(value(line.lhs), value(line.rhs))
    names = sorted(sides.free_symbols, key=str)
    point = {one: sp.N(sp.sqrt(sp.prime(k + 2)) / 7, 40) for k, one in enumerate(names)}
    left, right = (one.xreplace(point).evalf(40) for one in sides)
    return bool(abs(left - right) < 1e-25 * (1 + abs(right)))


def steps_as_shown(name, variant):
    """Read back from the LaTeX of the question, so that this is what the student sees."""
    declared = Declarations(tomllib.loads(PROBLEMS[name].text))
    shown = re.findall(r"Step \d+, from [^\n]*\n\n\$\$(.*?)\$\$", variant.question)
    return [declared.statement(tex, "a step").written for tex in shown]


def test_the_problems_are_spread_over_the_book():
    assert PROBLEMS.keys() == SOLUTIONS.keys()
    assert len({one.chapter for one in PROBLEMS.values()}) >= 8


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_derivation_is_sound(name):
    planter = planter_for(PROBLEMS[name].text)
    sound = planter.derivation
    assert 7 <= len(planter.steps) <= 12
    assert planter.steps == [str(k + 1) for k in range(len(planter.steps))]
    assert all(one.meaning for one in sound.setting.notation.values())
    verdicts = {one.entry.label: one.verdict for one in Inquiry(name, sound).results()}
    assert verdicts == {one: "holds" if one.isdigit() else "premise" for one in sound.equations}
    assert all(is_true(sound.equations[one].printed, name) for one in planter.steps)


@pytest.mark.parametrize("name", ["expansion-slab-coefficient", "laplace-slab"])
def test_the_answer_is_the_first_false_line_on_the_sheet(name):
    variant = PROBLEMS[name].draw("a seed")
    shown = steps_as_shown(name, variant)[: int(variant.answer)]
    assert [is_true(one, name) for one in shown] == [True] * (int(variant.answer) - 1) + [False]
    assert (variant.unit, variant.tolerance) == ("", 0)
    wrong, right = re.findall(r"\$\$(.*?)\$\$", variant.solution)
    assert variant.solution.startswith(f"Step {variant.answer} is")
    assert f"$${wrong}$$" in variant.question
    assert f"$${right}$$" not in variant.question
    for _, tex in re.findall(r"(\$\$?)(.+?)\1", variant.question + variant.solution):
        assert "\\" not in convert(tex)


def test_a_class_gets_many_slips_over_all_steps():
    name = "expansion-slab-coefficient"
    variants = {one.question: one for one in map(PROBLEMS[name].draw, map(str, range(200)))}
    assert len(variants) >= 30
    assert {one.answer for one in variants.values()} == set(range(1, 8))


def test_the_slips_do_not_depend_on_what_was_asked_before():
    text = PROBLEMS["expansion-slab-coefficient"].text
    planter_for(text).slips("3")
    assert Planter(text).slips("5") == planter_for(text).slips("5")


def test_a_slip_is_carried():
    planter = planter_for(PROBLEMS["balances-sphere-sink"].text)
    printer = LinePrinter(planter.derivation.setting.notation)
    slips = slips_in(planter.derivation.equations["1"].printed, planter.derivation.setting.notation)
    halved = next(one for one in slips if r"{6\,\lambda}" in one.tex)
    lines = planter.lines_with("1", halved)
    # Half the gradient halves every term of conduction, and leaves the film's step 4 alone.
    assert "4" not in lines
    assert printer.doprint(lines["7"]).endswith(r"{30\,\lambda}")


def test_a_change_that_is_no_error_is_never_planted():
    """The mean of two equal temperatures is either of them."""
    planter = Planter("""
        equation = [
          { label = "a", formula = "t_1 = t_2" },
          { label = "1", formula = "t_1 + t_2 = 2*t_1", from = ["a"] },
        ]
        symbols = { t_1 = { range = [1, 2], unit = "K" }, t_2 = { range = [1, 2], unit = "K" } }
    """)
    sound = planter.derivation
    harmless = r"t_{1} + t_{2} = 2\,t_{2}"
    tried = slips_in(sound.equations["1"].printed, sound.setting.notation)
    assert harmless in [one.tex for one in tried]
    assert planter.slips("1")
    assert harmless not in [one.tex for one in planter.slips("1")]


def test_nothing_is_planted_after_a_step_that_fails():
    text = PROBLEMS["balances-sphere-sink"].text.replace("q_v*r/(3*lambda)", "q_v*r/(2*lambda)")
    with pytest.raises(RuntimeError, match="step 1 is not shown to hold"):
        Planter(text).slips("4")
