"""Fields on a grid, where each coordinate varies along axes of its own."""

import numpy as np

from derivations.numerics.arguments import Array

FEWEST_POINTS = 1000


def compact(values: Array) -> Array:
    """Cut to length 1 along each axis where nothing changes, as in what `meshgrid` gives."""
    for axis in range(values.ndim if values.size >= FEWEST_POINTS else 0):
        first = values.take([0], axis)
        if values.ndim > 1 and (values == first).all():
            values = first
    return values


def is_grid(first: Array, second: Array) -> bool:
    size = np.broadcast(first, second).size
    return size == first.size * second.size >= FEWEST_POINTS


def arranged(table: Array, first: Array, second: Array) -> Array:
    """A table, with rows along `first` and columns along `second`, in their broadcast shape."""
    if first.shape[1:] == (1,) and second.ndim == 1:
        return table
    depth = max(first.ndim, second.ndim)
    rows, columns = ((1,) * (depth - one.ndim) + one.shape for one in (first, second))
    paired = [axis for k in range(depth) for axis in (k, depth + k)]
    return (
        table.reshape(rows + columns).transpose(paired).reshape(np.broadcast_shapes(rows, columns))
    )


def spread(table: Array, first: Array, second: Array, shape: tuple[int, ...]) -> Array:
    """The same, with the axes that `compact` cut restored."""
    values = arranged(table, first, second)
    return values if values.shape == shape else np.broadcast_to(values, shape).copy()


def real_product(left: Array, right: Array) -> Array:
    """Re(left @ right), in half the work. Tiny entries are dropped, as subnormals are slow."""
    # A complex array is stored as pairs of floats, and Re(a b) is the dot product of a and b̄.
    rows, columns = (
        np.array(one, complex, order="C").view(float) for one in (left, right.T.conj())
    )
    for factor in (rows, columns):
        factor[np.abs(factor) < 1e-150] = 0
    return rows @ columns.T


def blocks(count: int, at_once: int) -> list[slice]:
    return [slice(start, start + at_once) for start in range(0, count, at_once)]
