"""How much quicker the models are than grid solvers: `python -m benchmarks.speed`.

Each rival gets the coarsest settings, from a ladder, with which it is within 1e-6 everywhere.
"""

import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count
from math import inf
from typing import Any

import ht
import numpy as np

from benchmarks import rivals
from benchmarks.rivals import FO, X
from derivations import bodies, cooker, crossflow, induction, walnut
from derivations.induction import reference as induction_reference
from derivations.induction.heater import reduced_parameters

Work = Callable[[], Any]
_TURNS, _SECONDS_A_TURN = 20, 0.1
_FACTORS = count(1 + 1e-7, 1e-7)

COLUMN = X[:, None]
PARTICLE: dict[str, Any] = {"pn": 0.6, "ko": 5, "epsilon": 0.2, "bi_q": 5}
SHELL = {"kernel_radius": 0.9, "conductivity_ratio": 0.6, "diffusivity_ratio": 0.8}
HEATER = induction.worked_example()
REDUCED = reduced_parameters(HEATER)
TRANSIT = HEATER.grain_mass / HEATER.throughput

# Each takes places, times, and a factor near 1 on a parameter, so that no root or image is reused.
MODELS: dict[str, Callable[..., Any]] = {
    "walnut": lambda x, t, k: walnut.temperature(x, t, bi=1.5, pd1=2, pd2=3 * k, po=0.8),
    "shelled walnut": lambda x, t, k: walnut.shelled_temperature(
        x, t, bi=2 * k, pd1=2, po=0.8, **SHELL
    ),
    "cylinder": lambda x, t, k: bodies.temperature(x, t, bi=2 * k, shape="cylinder"),
    "cooker": lambda x, t, k: cooker.potentials(x, t, lu=0.4 * k, ki_m=0.9, **PARTICLE),
    "cooker, Dalton": lambda x, t, k: cooker.potentials(x, t, lu=0.4 * k, bi_m=2.5, **PARTICLE),
    "crossflow": lambda x, t, k: crossflow.temperatures(5 * k * x, 5 * t),
    "induction": lambda x, t, k: induction.temperatures(
        x, TRANSIT * t, **REDUCED | {"rod_time": k * REDUCED["rod_time"]}
    ),
}


def seconds(*works: Work) -> list[float]:
    """The best time of each. They take turns, so that a busy spell slows all alike."""
    best = [inf] * len(works)
    for _ in range(_TURNS):
        for place, work in enumerate(works):
            until = time.perf_counter() + _SECONDS_A_TURN
            while (start := time.perf_counter()) < until:
                work()
                best[place] = min(best[place], time.perf_counter() - start)
    return best


def coarsest(ladder: Iterable[Work], exact: Any) -> Work:
    return next(one for one in ladder if np.abs(np.subtract(one(), exact)).max() < 1e-6)


def _lines(solver: Callable[[int], Callable[[float], Any]]) -> Iterator[Work]:
    for cells in (200, 300, 450, 700, 1000, 1500, 2200):
        solve = solver(cells)
        yield from (partial(solve, tolerance) for tolerance in (1e-7, 1e-8))


def _rivals() -> Iterator[tuple[str, str, Any, Work]]:
    """The model, the rival, the times of the field, and the rival's work."""
    shapes = {
        "walnut": rivals.walnut_body,
        "shelled walnut": rivals.shelled_body,
        "cylinder": rivals.cylinder_body,
    }
    for name, body in shapes.items():
        exact = MODELS[name](COLUMN, FO, 1)
        yield name, "BDF", FO, coarsest(_lines(partial(_bdf, body)), exact)
        ladder = (partial(rivals.by_eigenvectors, body(cells)) for cells in count(20, 10))
        yield name, "eigenvectors", FO, coarsest(ladder, exact)
    for name, law in (("cooker", {"ki_m": 0.9}), ("cooker, Dalton", {"bi_m": 2.5})):
        numbers, exact = PARTICLE | law | {"lu": 0.4}, MODELS[name](COLUMN, FO, 1)
        yield (
            name,
            "BDF",
            FO,
            coarsest(_lines(partial(rivals.cooker_by_bdf, numbers=numbers)), exact),
        )
        ladder = (partial(rivals.cooker_by_exponentials, cells, numbers) for cells in count(20, 5))
        yield name, "exponentials", FO, coarsest(ladder, exact)
    boxes = (partial(rivals.crossflow_by_boxes, cells) for cells in count(10, 2))
    yield "crossflow", "box scheme", X, coarsest(boxes, MODELS["crossflow"](COLUMN, X, 1))
    # No spline crosses the heater's front, so it marches on the field's own grid.
    paths = [lambda: induction_reference.temperatures(HEATER, 1, 199)[2:]]
    yield (
        "induction",
        "characteristics",
        X,
        coarsest(paths, MODELS["induction"](COLUMN, X + 1e-12, 1)),
    )
    ladder = (partial(rivals.walnut_by_py_pde, cells, 1e-8) for cells in (1000, 1500, 2200))
    yield "walnut", "py-pde", FO, coarsest(ladder, MODELS["walnut"](COLUMN, FO, 1))


def _bdf(body: Callable[[int], Any], cells: int) -> Callable[[float], Any]:
    return partial(rivals.by_bdf, body(cells))


def _with_new_parameters(name: str, times: Any) -> Work:
    return lambda: MODELS[name](COLUMN, times, next(_FACTORS))


def _report(name: str, model: Work, rival: str, work: Work) -> None:
    ours, theirs = seconds(model, work)
    print(f"{name:15} {1e3 * ours:7.2f} ms, {theirs / ours:7.1f} × {rival}", flush=True)


def main() -> None:
    for name, rival, times, work in _rivals():
        _report(name, _with_new_parameters(name, times), rival, work)
    ntu = np.linspace(0.1, 10, 1000)
    _report(
        "effectiveness",
        lambda: crossflow.effectiveness(ntu, 0.7),
        "ht",
        lambda: [ht.effectiveness_from_NTU(one, 0.7, "crossflow") for one in ntu.tolist()],
    )


if __name__ == "__main__":
    main()
