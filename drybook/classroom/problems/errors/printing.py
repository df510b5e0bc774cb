"""One printer for right and wrong lines alike, in the book's notation."""

import sympy as sp
from sympy.core.function import AppliedUndef

from derivations.typeset.printer import BookPrinter


class LinePrinter(BookPrinter):
    def _print_Function(self, call: sp.Function, exp: str | None = None) -> str:
        if isinstance(call, AppliedUndef):
            return self._name(call)
        return super()._print_Function(call, exp)

    def _print_log(self, call: sp.log, exp: str | None = None) -> str:
        return super()._print_log(call, exp).replace(r"\log", r"\ln", 1)

    def _print_Relational(self, line: sp.Eq) -> str:
        sides = (side.expr if isinstance(side, sp.Subs) else side for side in line.args)
        tex = " = ".join(map(self._print, sides))
        place = next((side for side in line.args if isinstance(side, sp.Subs)), None)
        if place is None:
            return tex
        variable, point = self._print(place.variables[0]), self._print(place.point[0])
        return rf"{tex} \quad \text{{at}}\ {variable} = {point}"
