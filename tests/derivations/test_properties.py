"""Every public model over its range: finite, bounded, conserving, and the same however it is asked.

A grid takes other routes than single points do, so the comparison also holds each to the other.
"""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from derivations import OutOfRange, bodies, cooker, crossflow, induction, vibromill, walnut

seeded = settings(max_examples=20, derandomize=True, deadline=None)
SHAPES = ["slab", "cylinder", "sphere"]
X = np.linspace(0, 1, 81)
NODES, WEIGHTS = special.roots_sh_legendre(120)


def decades(low, high):
    return st.floats(low, high).map(lambda power: 10.0**power)


def or_zero(strategy):
    return st.one_of(strategy, st.just(0.0))


def times(latest):
    return np.append(0, np.geomspace(latest / 300, latest, 15))


def field(model, x, t, **numbers):
    """The model on a grid, once that is seen to be finite and to agree with scalar calls."""
    grid = np.array(model(x[:, None], t, **numbers))
    assert np.isfinite(grid).all()
    for j, k in ((0, 0), (0, -1), (-1, 1), (-2, 4), (37, 9), (-1, -1), (5, 12)):
        point = np.array(model(float(x[j]), float(t[k]), **numbers))
        assert grid[..., j, k] == pytest.approx(point, rel=1e-9, abs=1e-9)
    return grid


@seeded
@given(st.sampled_from(SHAPES), or_zero(decades(-6, 8)), decades(-6, 4))
def test_a_body_warms_steadily_from_the_outside(shape, bi, latest):
    grid = field(bodies.temperature, X, times(latest), bi=bi, shape=shape)
    assert 0 <= grid.min() <= grid.max() <= 1
    assert min(np.diff(grid, axis=0).min(), np.diff(grid, axis=1).min()) > -2e-9


@seeded
@given(
    decades(-3, 2),
    or_zero(decades(-4, 3)),
    or_zero(decades(-4, 3)),
    st.floats(-5, 5),
    decades(-3, 3),
)
def test_the_walnut_keeps_the_heat_it_is_given(bi, pd1, pd2, po, fo):
    numbers = {"bi": bi, "pd1": pd1, "pd2": pd2, "po": po}
    field(walnut.temperature, X, times(fo), **numbers)
    mean = 3 * WEIGHTS * NODES**2 @ walnut.temperature(NODES, fo, **numbers)
    given = fo * (3 * bi * special.exprel(-pd2 * fo) - po * special.exprel(-pd1 * fo))
    assert mean == pytest.approx(given, rel=1e-9, abs=1e-9)


@seeded
@given(decades(-3, 4), st.floats(0.05, 1), decades(-1, 1), decades(-1, 1), decades(-3, 3))
def test_the_shelled_nut_is_bounded_and_loses_only_its_sink(
    bi, core, conductivity, diffusivity, fo
):
    nut = {
        "kernel_radius": core,
        "conductivity_ratio": conductivity,
        "diffusivity_ratio": diffusivity,
    }
    grid = field(walnut.shelled_temperature, X, times(fo), bi=bi, pd1=1, po=0, **nut)
    assert -1e-9 < grid.min() <= grid.max() < 1 + 1e-9
    heat = 0
    for low, high, capacity in ((0, core, 1), (core, 1, conductivity / diffusivity)):
        rho = low + (high - low) * NODES
        inside = walnut.shelled_temperature(rho, fo, bi=0, pd1=1, po=2, **nut)
        heat += 3 * capacity * (high - low) * WEIGHTS * rho**2 @ inside
    assert heat == pytest.approx(2 * core**3 * np.expm1(-fo), abs=2e-9)


@seeded
@given(decades(-4, 2.8), decades(-4, 2.8))
def test_the_air_takes_what_the_grain_gives(depth, length):
    air, grain = field(crossflow.temperatures, depth * X, length * X)
    assert 0 <= air.min() <= grain.max() <= 1
    assert (grain - air).min() > -1e-12
    gained = length * WEIGHTS @ crossflow.temperatures(depth, length * NODES).air
    lost = depth * WEIGHTS @ (1 - crossflow.temperatures(depth * NODES, length).grain)
    fewer, more = sorted((depth, length))
    assert [gained, lost] == pytest.approx(
        [fewer * crossflow.effectiveness(more, fewer / more)] * 2, rel=1e-8
    )


@seeded
@given(decades(-1, 3), decades(-1, 3), decades(-1.5, 1), or_zero(decades(-4, 0)), decades(0, 3.5))
def test_an_unheated_heater_stays_between_its_temperatures(
    rod_time, grain_time, scale, loss, latest
):
    heater = {"rod_time": rod_time, "grain_time": grain_time, "length_scale": scale}
    heater |= {
        "rod_loss": 1 + loss,
        "grain_loss": 1 + loss,
        "rod_source": 20 * loss,
        "grain_source": 20 * loss,
    }
    grid = field(
        induction.temperatures, X, times(latest), inlet=10, rod_start=90, grain_start=30, **heater
    )
    assert 10 - 1e-7 < grid.min() <= grid.max() < 90 + 1e-7


@seeded
@given(decades(-1, 3), decades(-1, 3), decades(-1, 1), st.floats(0, 100))
def test_an_insulated_heater_gives_all_its_power_to_the_grain(rod_time, grain_time, scale, source):
    heater = {
        "rod_time": rod_time,
        "grain_time": grain_time,
        "length_scale": scale,
        "rod_source": source,
    }
    heater |= {"rod_loss": 1, "grain_loss": 1, "grain_source": 0, "rod_start": 5, "grain_start": 40}
    grain, _ = induction.temperatures(X, 1e7, inlet=20, **heater)
    assert grain == pytest.approx(20 + source * X / scale, rel=1e-9)


@seeded
@given(decades(-2, 4), decades(-2, 4), decades(-3, 5), st.floats(-50, 50))
def test_a_closed_pair_stores_its_sources(t1, t2, latest, source):
    pair = {"t1": t1, "t2": t2, "a1": 1, "a2": 1, "b1": source, "b2": 3, "theta0": 20, "d0": 10}
    tau = times(latest)
    both = np.array(vibromill.temperature_and_humidity(tau, **pair))
    assert vibromill.temperature_and_humidity(latest, **pair) == pytest.approx(both[:, -1])
    assert [t1, t2] @ both == pytest.approx(
        20 * t1 + 10 * t2 + (source + 3) * tau, rel=1e-9, abs=1e-9 * (t1 + t2)
    )


@seeded
@given(
    st.sampled_from(SHAPES),
    decades(-2.3, 0.7),
    or_zero(st.floats(0.01, 1)),
    st.floats(0, 1),
    decades(-4, 2),
    st.booleans(),
)
def test_luikovs_potentials_keep_their_water_and_heat(shape, lu, pn, epsilon, latest, dalton):
    numbers = {"lu": lu, "pn": pn, "ko": 0.5, "epsilon": epsilon, "bi_q": 4, "shape": shape}
    numbers |= {"bi_m": 1.5} if dalton else {"ki_m": 0.7}
    with warnings.catch_warnings():
        warnings.simplefilter("error", OutOfRange)
        grid = field(cooker.potentials, X, times(latest), **numbers)
    assert not grid[..., 0].any()

    # With Fo ∝ u⁴, the square root with which the surface starts is smooth in u.
    heat, dryness = cooker.potentials(1, latest * NODES**4, **numbers)
    power, weights = SHAPES.index(shape) + 1, 4 * latest * WEIGHTS * NODES**3
    lost = power * lu * (1.5 * weights @ (1 - dryness) if dalton else 0.7 * latest)
    means = cooker.potentials(NODES, latest, **numbers) @ (power * WEIGHTS * NODES ** (power - 1))
    gained = power * 4 * weights @ (1 - heat)
    assert means == pytest.approx([gained - 0.5 * lost, lost], rel=1e-7, abs=1e-9 * max(1, latest))


def test_a_grid_may_be_given_in_any_layout():
    def nut(x, fo):
        shell = {"kernel_radius": 0.9, "conductivity_ratio": 0.6, "diffusivity_ratio": 0.8}
        return walnut.shelled_temperature(x, fo, bi=2, pd1=2, po=0.8, **shell)

    fo = times(1)
    x, t = np.meshgrid(X, fo)
    pointwise = np.array([nut(X, one) for one in fo])
    assert nut(x, t) == pytest.approx(pointwise, abs=1e-9)
    assert nut(X.reshape(9, 1, 9), fo[:, None]) == pytest.approx(
        pointwise.reshape(16, 9, 9).swapaxes(0, 1), abs=1e-9
    )
    assert nut(np.tile(x.ravel(), 9), np.tile(t.ravel(), 9))[: x.size] == pytest.approx(
        pointwise.ravel(), abs=1e-9
    )
    assert nut(np.full((40, 40), 0.5), 0.2).shape == (40, 40)
