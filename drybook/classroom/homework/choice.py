"""Which problems a class is set. The seed decides, and the roster has no say."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from derivations.quantities.files import nearest
from drybook.classroom.problems.catalogue import CHAPTERS, all_problems, problems_of
from drybook.classroom.problems.numerical import Numerical
from drybook.classroom.problems.reading import read_problems
from drybook.classroom.problems.variant import Problem, lot
from drybook.errors import UserError

USUAL_COUNT = 6


def own_problems(paths: Sequence[Path]) -> list[Problem]:
    owners = {one.name: "the book" for one in all_problems()} if paths else {}
    problems: list[Problem] = []
    for path in paths:
        for one in read_problems(path):
            if one.name in owners:
                raise UserError(
                    f"{path}: {owners[one.name]} already has a problem {one.name}; rename yours"
                )
            owners[one.name] = str(path)
            problems.append(one)
    return problems


def named_problems(names: Sequence[str], own: Sequence[Problem]) -> list[Problem]:
    """Those named, in their order, and then the rest of the lecturer's own."""
    known = {one.name: one for one in [*(all_problems() if names else []), *own]}
    wanted = [name.strip().casefold() for name in names]
    for name in (one for one in wanted if one not in known):
        hint = nearest(name, known) or "; --list shows them"
        raise UserError(f"there is no problem {name!r}{hint}")
    return [known[name] for name in dict.fromkeys([*wanted, *(one.name for one in own)])]


def choose(
    seed: str, chapters: Sequence[str], named: Sequence[Problem], count: int | None
) -> list[Problem]:
    """The named problems, and as many more from the chapters as make up the count."""
    total = count or (USUAL_COUNT if chapters or not named else len(named))
    if count and count < len(named):
        raise UserError(f"--count {total} is less than the {len(named)} problems that you name")
    if total <= len(named):
        if chapters:
            raise UserError(
                f"your {len(named)} problems leave no room for --chapter; give a larger --count"
            )
        return list(named)
    book = [one for name in CHAPTERS if name in (chapters or CHAPTERS) for one in problems_of(name)]
    pool = [one for one in book if all(one.name != other.name for other in named)]
    if count and count > len(named) + len(pool):
        raise UserError(f"--count {count} is more than the {len(named) + len(pool)} problems there")
    chosen = list(named)
    while pool and len(chosen) < total:
        chosen.append(_next(seed, pool, chosen, may_be_error=total > 1))
        pool.remove(chosen[-1])
    return [*named, *(one for one in book if one in chosen[len(named) :])]


def is_find_the_error(problem: Problem) -> bool:
    return not isinstance(problem, Numerical)


def _next(
    seed: str, pool: Sequence[Problem], chosen: Sequence[Problem], *, may_be_error: bool
) -> Problem:
    """One find-the-error first, then calculations; each from a chapter that has had the fewest."""
    wants_error = may_be_error and not any(map(is_find_the_error, chosen))
    turns = Counter(one.chapter for one in chosen)
    return min(
        pool,
        key=lambda one: (
            is_find_the_error(one) != wants_error,
            turns[one.chapter],
            lot(seed, "chapter", one.chapter, len(chosen)),
            lot(seed, "problem", one.name),
        ),
    )
