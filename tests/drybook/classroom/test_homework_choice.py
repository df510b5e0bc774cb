"""Which problems are set, and that every one of the book's can be."""

import re
from collections import Counter
from pathlib import Path

import pytest

from drybook.classroom.homework import pages
from drybook.classroom.homework.choice import choose, named_problems, own_problems
from drybook.classroom.problems.catalogue import CHAPTERS, all_problems, chapter_named, problems_of
from drybook.classroom.problems.numerical import Numerical
from drybook.errors import UserError

SAMPLE = Path(__file__).with_name("problems-format-1.toml")
SEEDS = [f"week {k}" for k in range(30)]


def test_a_chapter_goes_by_its_name_or_its_place_in_the_contents():
    text = (Path(__file__).parents[3] / "_toc.yml").read_text(encoding="utf-8")
    files = re.findall(r"^ {6}- file: book/(\S+)", text[text.index("caption: Drying") :], re.M)
    contents = [one.removesuffix("/index").split("/")[-1] for one in files]
    for name in CHAPTERS:
        assert chapter_named(str(contents.index(name) + 1)) == chapter_named(name.upper()) == name


@pytest.mark.parametrize("chapters", [[], ["water", "air"], ["air", "curve", "dryer", "laplace"]])
def test_six_are_spread_over_the_chapters_with_one_error_to_find(chapters):
    sets = [choose(seed, chapters, [], None) for seed in SEEDS]
    for problems in sets:
        turns = Counter(one.chapter for one in problems)
        assert len({one.name for one in problems}) == 6
        assert sum(one.title.startswith("Find the error") for one in problems) == 1
        assert len(turns) == (len(chapters) or 6)
        assert turns.keys() <= set(chapters or CHAPTERS)
        assert max(turns.values()) - min(turns.values()) <= 1
    assert len({tuple(one.name for one in problems) for problems in sets}) > 5
    assert choose(SEEDS[0], chapters[::-1] * 2, [], None) == sets[0]


def test_named_problems_come_first_and_the_chapters_make_up_the_count():
    own = own_problems([SAMPLE])
    named = named_problems(["Water-To-Remove", "sample-air", "sample-air"], own)
    names = ["water-to-remove", "sample-air", "sample-heater", "sample-body"]
    assert [one.name for one in choose("seed", [], named, None)] == names
    filled = choose("seed", ["air"], named, None)
    assert (filled[:4], [one.chapter for one in filled[4:]]) == (named, ["air", "air"])
    for chapters, count, message in [([], 3, "less"), (["air"], 4, "no room"), ([], 999, "more")]:
        with pytest.raises(UserError, match=message):
            choose("seed", chapters, named, count)


def test_a_name_of_the_books_is_not_given_twice(tmp_path):
    names = [one.name for one in all_problems()]
    assert len(set(names)) == len(names)
    path = tmp_path / "own.toml"
    path.write_text(SAMPLE.read_text("utf-8").replace("sample-air", names[0]), "utf-8")
    with pytest.raises(UserError, match="the book already has"):
        own_problems([path])


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_banks_wording_can_be_typeset(chapter):
    tasks = [(one, one.draw("seed")) for one in problems_of(chapter) if isinstance(one, Numerical)]
    page = pages.solutions("", tasks)
    assert page.count("<section>") == len(tasks) > 0
    assert not re.search(r"[$@\\]", page)
