"""Formulas and prose as plain text, for a terminal."""

import re

import sympy as sp
from sympy.printing.str import StrPrinter

from derivations.claims.spelling import ROOT_INDEX, index_name
from derivations.methods.formulas import equations
from derivations.methods.laplace import InverseLaplace, Laplace
from derivations.quantities.units import powered
from derivations.typeset.order import Marked, factors_of, is_a_slope_at, reading_order, signed_terms


def plain(statement: sp.Basic, *, written: bool = False) -> str:
    """One line for each equation."""
    ordered = statement if written else reading_order(statement)
    return "\n".join(_PlainPrinter().doprint(relation) for relation in equations(ordered))


def plain_prose(markdown: str) -> str:
    """Markdown with its inline maths spelt out."""
    from pylatexenc.latex2text import LatexNodes2Text

    def spell(match: re.Match[str]) -> str:
        return LatexNodes2Text().latex_to_text(match[0]).replace("_", "")

    return re.sub(r"\$[^$]+\$", spell, markdown).replace("**", "")


class _PlainPrinter(StrPrinter):
    def _print_Relational(self, relation: sp.Eq) -> str:
        sign = relation.rel_op.replace("==", "=")
        return f"{self._print(relation.lhs)} {sign} {self._print(relation.rhs)}"

    def _print_Add(self, total: sp.Expr, order: str | None = None) -> str:
        text = ""
        for negative, term in signed_terms(total):
            body = self._print(term) if term.is_Number else self._bracket(term)
            text += f" - {body}" if negative else f" {body}" if body[0] in "∓±" else f" + {body}"
        return text[3:] if text.startswith(" + ") else "-" + text[3:]

    def _print_Mul(self, product: sp.Expr) -> str:
        negative, above, below = factors_of(product)
        text = "·".join(map(self._bracket, above)).replace("∓·", "∓ ") or "1"
        for divisor in below:
            text += f"/({self._print(divisor)})" if divisor.is_Mul else f"/{self._bracket(divisor)}"
        return f"-{text}" if negative else text

    def _print_Pow(self, power: sp.Pow, rational: bool = False) -> str:
        if power.exp.is_Number and power.exp < 0:
            return self._print_Mul(power)
        if power.exp == sp.S.Half:
            return f"sqrt({self._print(power.base)})"
        return "^".join(
            self._bracket(part, always=part.is_Mul or part.is_Pow) for part in power.args
        )

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return index_name(symbol.name) if symbol.name.startswith(ROOT_INDEX) else str(symbol.name)

    def _print_Dummy(self, symbol: sp.Dummy) -> str:
        return str(symbol.name)

    def _print_Integral(self, integral: sp.Integral) -> str:
        text = self._print(integral.function)
        for variable, *ends in integral.limits:
            bounds = "[{}, {}]".format(*map(self._print, ends)) if ends else ""
            text = f"∫{bounds} ({text}) d{self._print(variable)}"
        return text

    def _print_Float(self, number: sp.Float) -> str:
        return f"{float(number):.6g}"

    def _print_Function(self, call: sp.Function) -> str:
        if isinstance(call, Marked):
            return f"⟦{self._print(call.args[0])}⟧"
        if isinstance(call, Laplace):
            return f"L[{self._print(call.args[0])}]"
        if isinstance(call, InverseLaplace):
            return f"L⁻¹[{self._print(call.args[0])}]"
        if getattr(call, "is_sequence", False):
            if getattr(call.args[0], "name", "") == ROOT_INDEX + call.name:
                return str(call.name)  # any root, as a reader's file writes it
            return f"{call.name}_{self.stringify(call.args, '')}"
        if getattr(call, "is_bare", False) and all(arg.is_Symbol for arg in call.args):
            return str(call.name)
        return super()._print_Function(call)

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        name = getattr(derivative.expr, "name", None) or f"({self._print(derivative.expr)})"
        if len(derivative.expr.args) == 1 and hasattr(derivative.expr, "name"):
            return f"{name}{'′' * derivative.derivative_count}({derivative.expr.args[0]})"
        below = "".join(powered(f"∂{v}", count) for v, count in derivative.variable_count)
        return f"{powered('∂', derivative.derivative_count)}{name}/{below}"

    def _print_Subs(self, value: sp.Subs) -> str:
        inner, variables, points = value.args
        if is_a_slope_at(value):
            return f"{inner.expr.name}{'′' * inner.derivative_count}({self._print(points[0])})"
        pairs = zip(variables, points, strict=True)
        place = ", ".join(" = ".join(map(self._print, pair)) for pair in pairs)
        return f"[{self._print(inner)} at {place}]"

    def _print_Sum(self, series: sp.Sum) -> str:
        signs = " ".join(f"Σ_{self._print(index)}" for index in series.variables[::-1])
        return f"{signs} [{self._print(series.function)}]"

    def _print_Limit(self, limit: sp.Limit) -> str:
        inner, variable, point = limit.args[:3]
        return f"lim[{variable} → {self._print(point)}] ({self._print(inner)})"

    def _bracket(self, expr: sp.Expr, always: bool = False) -> str:
        text = self._print(expr)
        is_fraction = expr.is_Rational and not expr.is_Integer
        return f"({text})" if always or is_fraction or expr.is_Add or text[0] == "-" else text
