"""Find the error: a sound derivation, with a slip planted in it for each student.

Each file in `sound/` is a derivation file whose name begins with its chapter. Premises have letters
for labels, and steps the numbers from 1. The first equation's note is the setting.
"""

import tomllib
from dataclasses import dataclass
from importlib.resources import files

from drybook.classroom.problems.variant import Problem, Variant, pick

__all__ = ["error_problems"]


@dataclass(frozen=True)
class ErrorProblem:
    name: str
    chapter: str
    title: str
    text: str

    def draw(self, seed: str) -> Variant:
        # Listing the problems should not wait for SymPy.
        from drybook.classroom.problems.errors.planting import planter_for
        from drybook.classroom.problems.errors.wording import question, solution

        planter = planter_for(self.text)
        # The step comes first, or long lines would be the best guess.
        step = pick(planter.steps, self.name, seed, "step")
        slip = pick(planter.slips(step), self.name, seed, "slip")
        lines = planter.lines_with(step, slip)
        sound = planter.derivation
        return Variant(question(sound, lines), solution(sound, lines, slip), int(step), "", 0)


def error_problems() -> list[Problem]:
    problems: list[Problem] = []
    for file in sorted((files(__name__) / "sound").iterdir(), key=lambda one: one.name):
        if file.name.endswith(".toml"):
            stem, text = file.name.removesuffix(".toml"), file.read_text(encoding="utf-8")
            title = tomllib.loads(text)["title"]
            title = f"Find the error: {title[0].lower()}{title[1:]}"
            problems.append(ErrorProblem(f"error-{stem}", stem.split("-")[0], title, text))
    return problems
