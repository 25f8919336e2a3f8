import math

import mpmath as mp
import numpy as np
import oracle
import pytest

import edlc

T = np.array([0.1, 1, 3])


@pytest.mark.parametrize("sqrt", [np.sqrt, mp.sqrt, lambda z: z**0.5])
def test_the_papers_erf_example(sqrt):
    low, high = (edlc.pade(lambda s: 1 / (s * sqrt(s + 1)), p, p + 1) for p in (0, 1))
    assert low.inverse(T) == pytest.approx(1 - np.exp(-2 * T), rel=1e-13)
    rates = 2 * (2 + np.array([[1], [-1]]) * np.sqrt(2))
    assert high.inverse(T) == pytest.approx(1 - np.exp(-rates * T).mean(axis=0), rel=1e-13)
    assert (low.inverse(-1), low.inverse(np.inf), low(2)) == (0, 1, 0.25)


@pytest.mark.parametrize("n, x", [(0.1, 1), (3, 0.5), (3, -0.9), (1e8, 1)])
def test_the_one_pole_time_has_the_papers_closed_form(n, x):
    tau = (3 / np.tanh(n) - x / np.tanh(n * x) - 2 / n) / (2 * n)
    assert edlc.Cell(n).pade("charge", x).decay_times == pytest.approx([tau], rel=1e-11, abs=0)


def test_three_quantities_get_three_times():
    times = [edlc.Cell(3).pade(name, 0.5).decay_times[0] for name in ("charge", "current", "field")]
    assert times == pytest.approx([0.29931, 0.25352, -0.10402], abs=5e-6)


def test_thick_layer_times():
    cell = edlc.Cell(1e-6)
    assert cell.pade("charge", 1).decay_times == pytest.approx([1 / 3], rel=1e-11)
    assert cell.pade("diffuse_charge").decay_times == pytest.approx([5 / 12], rel=1e-11)


def test_bad_poles_are_reported():
    growing = edlc.Cell(3).pade("charge", 0.9, q=2)
    assert growing.unstable_poles == pytest.approx([73.4], abs=0.05)
    assert "unstable" in repr(growing)
    with pytest.raises(OverflowError, match="unstable"):
        growing.inverse(100)
    ringing = edlc.pade(lambda s: 1 / (s**2 + 1), 0, 2)
    assert ringing.complex_poles == pytest.approx([-1j, 1j])
    assert "complex" in repr(ringing) and not ringing.unstable_poles.size
    assert ringing.inverse(T) == pytest.approx(np.sin(T))


def test_coefficients_agree_with_mpmath():
    with mp.workdps(60):
        series = mp.taylor(lambda s: oracle.transform("current", 2, 0.5, 0.25, s), 0, 7)
        top, bottom = mp.pade(series, 3, 4)
    approximant = edlc.Cell(2, 0.5).pade("current", 0.25, p=3, q=4)
    assert approximant.numerator == pytest.approx(np.array(top, float), rel=1e-12, abs=0)
    assert approximant.denominator == pytest.approx(np.array(bottom, float), rel=1e-12, abs=0)


@pytest.mark.parametrize("n", [1e-6, 3, 1e6])
def test_high_orders_find_the_true_pole_and_curve(n):
    cell = edlc.Cell(n)
    approximant, tau = cell.pade("charge", 1, p=11, q=12), cell.relaxation_times(1)[0]
    assert len(approximant.poles) == 12
    assert approximant.decay_times[0] == pytest.approx(tau, rel=1e-12, abs=0)
    assert approximant.inverse(T * tau) == pytest.approx(cell.charge(1, T * tau), abs=1e-9)


@pytest.mark.parametrize("p, q", [(0, 3), (0, 5), (2, 3), (3, 6)])
def test_repeated_poles_and_orders_higher_than_needed(p, q):
    approximant = edlc.pade(lambda s: 1 / (3 * s + 1) ** 3, p, q)
    assert approximant.poles == pytest.approx([-1 / 3] * 3)
    assert approximant.inverse(T) == pytest.approx(T**2 / 54 * np.exp(-T / 3))


def test_a_quantity_that_is_zero():
    assert not edlc.Cell(3).pade("charge", 0).inverse(T).any()
    assert not edlc.Cell(3).pade("current", 1, p=1, q=2).inverse(T).any()


@pytest.mark.parametrize(
    "transform", [lambda s: 1 / np.sqrt(s), lambda s: 1 / s**2, lambda s: math.exp(s), "1/s"]
)
def test_unsuitable_transforms_are_refused(transform):
    with pytest.raises((ValueError, TypeError), match="transform must"):
        edlc.pade(transform, 0, 1)
