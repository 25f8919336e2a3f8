"""Signals and impedance against mpmath."""

import mpmath as mp
import numpy as np
import oracle
import pytest
from sampling import hard_cases

import edlc

CELLS = [(1e-3, 0), (np.sqrt(3), 0), (3, 0.2), (1e6, 0), (1e6, 1e-6)]
NAMES = ("charge", "current", "field", "potential", "outer_current")


def respond(cell, name, x, t, signal):
    return getattr(cell, name)(*([] if name == "outer_current" else [x]), t, signal=signal)


def transfer(name, n, stern, x, s):
    if name == "outer_current":  # the derivative of the electrode's charge, spikes and all
        return s**2 * oracle.transform("electrode_charge", n, stern, x, s)
    return s * oracle.transform(name, n, stern, x, s)


def close(exact):
    return pytest.approx(float(exact), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("n, stern", CELLS)
@pytest.mark.parametrize("width, lifetimes", [(1, 0.4), (1, 2.5), (1e-9, 0.7), (1e3, 2050)])
def test_piecewise_linear(n, stern, width, lifetimes):
    cell, x = edlc.Cell(n, stern), 1 - 0.3 / max(1, n)
    tau = cell.relaxation_times(1)[0]
    a, t = width * tau, lifetimes * tau
    signal = edlc.PiecewiseLinear([0, a, 2 * a, 2 * a], [0.5, 1, -1, 0.25])
    with mp.workdps(60):
        a = mp.mpf(a)
        # (time, power of 1/s, size): two jumps, and three changes of slope
        events = [
            (0, 1, 0.5),
            (2 * a, 1, 1.25),
            (0, 2, 0.5 / a),
            (a, 2, -2.5 / a),
            (2 * a, 2, 2 / a),
        ]
        for name in NAMES:
            exact = sum(
                size
                * oracle.invert(
                    lambda s, k=power, name=name: transfer(name, n, stern, x, s) / s**k, t - start
                )
                for start, power, size in events
                if t > start
            )
            assert respond(cell, name, x, t, signal) == close(exact), name


@pytest.mark.parametrize("n, stern", CELLS)
@pytest.mark.parametrize("speed, phase", [(1, 0.24), (1, 0.26), (1, 8.5), (1e4, 3), (1e-3, 2)])
def test_sine(n, stern, speed, phase):
    cell, x = edlc.Cell(n, stern), 1 - 0.3 / max(1, n)
    omega = speed / cell.relaxation_times(1)[0]
    t = phase / omega
    for name in NAMES:
        # At 50 digits mpmath's contour is wide enough to take in the poles at ±iω.
        exact = oracle.invert(
            lambda s, name=name: transfer(name, n, stern, x, s) * omega / (s**2 + omega**2), t
        )
        assert respond(cell, name, x, t, edlc.Sine(omega)) == close(exact), name


def test_a_sine_settles_to_the_impedance():
    cell, omega, t = edlc.Cell(5, 0.1), 7.0, np.linspace(1000, 1001, 9)
    steady = (np.exp(1j * omega * t) / cell.impedance(omega)).imag
    assert cell.outer_current(t, signal=edlc.Sine(omega)) == pytest.approx(steady, abs=1e-10)


def test_a_jump_moves_the_bare_capacitors_charge_at_once():
    cell, pulse = edlc.Cell(2, 0.25), edlc.PiecewiseLinear.pulse(1)
    before, after = cell.electrode_charge([1 - 1e-13, 1], signal=pulse)
    assert after - before == pytest.approx(-1 / (4 * 1.25))


def test_named_signals():
    t = [-1, 0, 1, 2, 3, 4, 5, 9, np.inf]
    assert list(edlc.PiecewiseLinear.ramp(2)(t)) == [0, 0, 0.5, 1, 1, 1, 1, 1, 1]
    assert list(edlc.PiecewiseLinear.pulse(2)(t)) == [0, 1, 1, 0, 0, 0, 0, 0, 0]
    assert list(edlc.PiecewiseLinear.triangle(4, 2)(t)) == [0, 0, 1, 0, -1, 0, 1, 0, 0]
    ends = edlc.Cell(3).charge(1, [-np.inf, 0, np.inf], signal=edlc.PiecewiseLinear.ramp(2))
    assert ends == pytest.approx([0, 0, 1], abs=1e-11)


def assert_parts_agree(value, exact):
    assert (value.real, value.imag) == pytest.approx((exact.real, exact.imag), rel=1e-9, abs=0)


def test_impedance_matches_the_reference():
    for row in oracle.table("impedance"):
        value = edlc.Cell(row["kappa_L"], row["stern"]).impedance(row["omega"])
        assert_parts_agree(value, complex(row["real"], row["imag"]))


def test_impedance_matches_mpmath_everywhere():
    for n, stern, _, t in hard_cases(150, seed=2):
        for omega in (1e-30, 1e-9, 0.9, 1.1, 1 / t, 1e30):
            value = edlc.Cell(n, stern).impedance(omega)
            assert_parts_agree(value, oracle.impedance(n, stern, omega))
