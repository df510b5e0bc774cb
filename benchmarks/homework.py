"""Homework for 200 students with six problems each: `python -m benchmarks.homework`.

The seed chooses the problems, so several are timed, each from a cold start. The limit is a minute.
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.waits import seconds

_STUDENTS, _LIMIT = 200, 60
_SEEDS = [f"week {k}" for k in range(1, 6)]


def main() -> None:
    waits = []
    with tempfile.TemporaryDirectory() as folder:
        roster = Path(folder, "roster.csv")
        roster.write_text("\n".join(["student", *(f"Student {k}" for k in range(_STUDENTS))]))
        for seed in _SEEDS:
            out = Path(folder, seed)
            options = ["--roster", str(roster), "--seed", seed, "--out", str(out)]
            waits.append(seconds("-m", "drybook", "homework", *options))
            answers = (out / "key.csv").read_text("utf-8").count("\n") - 1
            print(f"{seed}: {answers} answers in {waits[-1]:5.1f} s", flush=True)
    if max(waits) > _LIMIT:
        sys.exit(f"the slowest took over {_LIMIT} s")


if __name__ == "__main__":
    main()
