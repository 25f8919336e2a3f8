"""The solutions that the checks compare with, and the slips that they recognise."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from ..cell import Cell
from ..device import Device
from .marking import Exercise

LITRES = "Check the concentration: the formula needs ions per m³, and 1 mol/L is 1000 mol/m³."
GAP = "Is that L or 2L? The gap between the electrodes is 2L."
TIME_UNIT = "That is in units of L²/D. Convert it to seconds."
NANOMETRES = "That looks like nanometres. Give it in metres."
SKIPPED = "The slowest mode is missing: your list starts at the second."


def _water(molarity: float, half_width: float = 1e-6) -> Device:
    return Device(molarity, half_width, diffusivity=2e-9)


def _rc_seconds(device: Device) -> float:
    return device.time_unit / device.cell.kappa_L


def _asymptote(j: Any) -> Any:
    return (j - 0.5) * np.pi


def _wall_field(s: complex, n: float) -> Any:
    return Cell(n).laplace("field", 1, s=s)


def _sign_flip() -> float:
    return float(brentq(lambda x: Cell(3).pade("field", x).denominator[1], 0.5, 1, xtol=1e-5))


def _diffuse_weights(n: float, count: int = 3) -> Any:
    return -Cell(n).amplitudes(count) * Cell(n).mode_shapes("diffuse_charge", count=count)


def _oil(half_width: float = 2.5e-6) -> Device:
    return Device(1e-9, half_width, diffusivity=1e-10, relative_permittivity=2)


def _time_to_99(device: Device) -> float:
    return float(brentq(lambda t: device.cell.charge(1, t) - 0.99, 0, 10)) * device.time_unit


def _field(half_width: float = 1e-6, seconds: float = 2e-6) -> float:
    device = _water(1e-3, half_width)
    return float(device.cell.field(1, seconds / device.time_unit)) * device.units(0.005).field


def _stern_width(electrodes: int = 2, diffuse: bool = True, molarity: float = 0.1) -> float:
    device = _water(molarity)
    return device.permittivity / (electrodes * 0.2) - diffuse * device.debye_length


def _diffuse_share(n: float, sigma: float) -> float:
    return float(Cell(n, sigma).equilibrium("charge", 1))


def _bulk_salt(n: float, voltage: float, walls: int = 1) -> float:
    uptake = walls * 2 / n * np.sinh(voltage / 4) ** 2
    return float(np.hypot(1, uptake) - uptake) ** 2


EXERCISES = {
    "debye-length": Exercise(
        lambda c: _water(c).debye_length,
        {
            LITRES: lambda c: _water(c / 1000).debye_length,
            NANOMETRES: lambda c: _water(c).debye_length * 1e9,
            "Both kinds of ion screen. Have you counted only one?": (
                lambda c: _water(c / 2).debye_length
            ),
            "That is the answer in a vacuum. Where is the permittivity of water?": (
                lambda c: _water(c * 78.5).debye_length
            ),
        },
        trials=[(1e-7,), (1e-3,), (0.15,)],
    ),
    "charging-time": Exercise(
        lambda: _rc_seconds(_water(0.01, 2.5e-4)),
        {
            GAP: lambda: _rc_seconds(_water(0.01, 5e-4)),
            LITRES: lambda: _rc_seconds(_water(1e-5, 2.5e-4)),
            TIME_UNIT: lambda: 1 / _water(0.01, 2.5e-4).cell.kappa_L,
            "That is the time to diffuse across. No ion has to go that far.": (
                lambda: _water(0.01, 2.5e-4).time_unit
            ),
            "That is the Debye time, which knows nothing of the size of the cell.": (
                lambda: _water(0.01).debye_time
            ),
        },
        tolerance=0.05,
    ),
    "wall-field": Exercise(
        _wall_field,
        {
            "The transform of a step is 1/s, not 1.": lambda s, n: s * _wall_field(s, n),
            "That is the field in the middle of the cell.": (
                lambda s, n: Cell(n).laplace("field", 0, s=s)
            ),
        },
        trials=[(2.0, 1.0), (0.3, 4.0), (1 + 5j, 3.0)],
        tolerance=1e-6,
    ),
    "early-charge": Exercise(
        lambda t: 2 * np.sqrt(t / np.pi),
        {
            "The power of t is right. Look again at Γ(3/2).": lambda t: np.sqrt(t / np.pi),
            "The power of t is right, but the Γ function is missing.": np.sqrt,
            "That is the inverse of s times the transform.": lambda t: 1 / np.sqrt(np.pi * t),
        },
        trials=[(1e-10,), (1e-8,), (1e-6,)],
    ),
    "pade-time": Exercise(
        lambda c0, c1, c2: -c2 / c1,
        {
            "That is the time of the [0/1] approximant.": lambda c0, c1, c2: -c1 / c0,
            "That is the pole. The decay time is −1 over it.": lambda c0, c1, c2: c1 / c2,
        },
        trials=[(1.0, -0.5, 0.375), (2.0, -3.0, 7.0), (0.4, 1.5, 0.6)],
        tolerance=1e-6,
    ),
    "sign-flip": Exercise(
        _sign_flip,
        {"x is measured from the middle of the cell, not from the wall.": lambda: 1 - _sign_flip()},
        tolerance=0.005,
    ),
    "three-times": Exercise(
        lambda n: Cell(n).relaxation_times(3),
        {
            SKIPPED: lambda n: Cell(n).relaxation_times(3 + (n**2 > 3))[-3:],
            "The first root is skipped for every n.": lambda n: Cell(n).relaxation_times(4)[1:],
            "Those are rates. A time is one over a rate.": lambda n: (
                1 / Cell(n).relaxation_times(3)
            ),
            "m = 0 solves the equation, but it is not a pole.": lambda n: (
                np.r_[1 / n**2, Cell(n).relaxation_times(3)[1:]]
                if n**2 > 3
                else Cell(n).relaxation_times(3)
            ),
        },
        trials=[(0.5,), (1.5,), (2.0,), (10.0,)],
        tolerance=1e-4,
    ),
    "root-offset": Exercise(
        lambda n, j: n**2 / _asymptote(j) ** 3,
        {
            "j starts at 1, where the asymptote is π/2.": lambda n, j: (
                n**2 / _asymptote(j + 1) ** 3
            ),
            "Count the powers of M on the right-hand side.": lambda n, j: n**2 / _asymptote(j) ** 2,
        },
        trials=[(0.01, 1), (0.05, 2), (0.02, 5)],
    ),
    "three-residues": Exercise(
        lambda: -2 / _asymptote(np.arange(1, 4)) ** 2,
        {
            "A factor is missing. Differentiate with respect to s, not √s.": (
                lambda: -1 / _asymptote(np.arange(1, 4)) ** 2
            ),
            SKIPPED: lambda: -2 / _asymptote(np.arange(2, 5)) ** 2,
            "Leave out the pole at s = 0.": lambda: np.r_[1, -2 / _asymptote(np.arange(1, 3)) ** 2],
        },
    ),
    "diffuse-weights": Exercise(
        _diffuse_weights,
        {
            "Those are the amplitudes at the wall. Integrate the shapes too.": (
                lambda n: Cell(n).amplitudes(3)
            ),
            SKIPPED: lambda n: _diffuse_weights(n, 4)[1:],
        },
        trials=[(0.5,), (1.5,), (4.0,)],
        tolerance=1e-4,
    ),
    "corrected-time": Exercise(
        lambda n: (1 - 1 / (2 * n)) / n,
        {
            "That is the leading term alone.": lambda n: 1 / n,
            "That is Padé's time at the wall. The true correction differs.": (
                lambda n: (1 - 1 / n) / n
            ),
            "The correction has the wrong sign.": lambda n: (1 + 1 / (2 * n)) / n,
        },
        trials=[(50.0,), (100.0,), (200.0,)],
        tolerance=5e-4,
    ),
    "time-to-99": Exercise(
        lambda: _time_to_99(_oil()),
        {
            GAP: lambda: _time_to_99(_oil(5e-6)),
            TIME_UNIT: lambda: _time_to_99(_oil()) / _oil().time_unit,
            "The layers are not thin in this cell, so the RC time does not apply.": (
                lambda: np.log(100) * _rc_seconds(_oil())
            ),
            "Close. But the slowest mode starts with less than all of the charge.": (
                lambda: np.log(100) * _oil().cell.relaxation_times(1)[0] * _oil().time_unit
            ),
        },
    ),
    "modes-needed": Exercise(
        lambda t: np.sqrt(np.log(1e6) / t) / np.pi,
        {
            "The logarithm should be the natural one.": lambda t: np.sqrt(6 / t) / np.pi,
            "That is the last root M, not its index.": lambda t: np.sqrt(np.log(1e6) / t),
        },
        trials=[(1e-4,), (1e-7,), (1e-10,)],
        tolerance=0.03,
    ),
    "field-in-si": Exercise(
        _field,
        {
            GAP: lambda: _field(half_width=2e-6),
            "Each electrode is at Ψ, which is half of the voltage between them.": (
                lambda: 2 * _field()
            ),
            "The cell takes t in units of L²/D, not in seconds.": (
                lambda: _field(seconds=2e-6 * _water(1e-3).time_unit)
            ),
            "That is in units of Ψ/L. Convert it to V/m.": lambda: _field() / 5000,
        },
    ),
    "stern-share": Exercise(
        lambda n, sigma: 1 - _diffuse_share(n, sigma),
        {
            "That is the share of the diffuse layers.": _diffuse_share,
            "That holds for thin layers only.": lambda n, sigma: sigma * n / (1 + sigma * n),
            "That is the share at t = 0, before any screening.": lambda n, sigma: (
                sigma / (1 + sigma)
            ),
        },
        trials=[(0.5, 0.3), (3.0, 0.2), (100.0, 0.02)],
        tolerance=1e-4,
    ),
    "stern-width": Exercise(
        _stern_width,
        {
            "The cell has two electrodes, in series.": lambda: _stern_width(electrodes=1),
            "The diffuse layer takes a share too.": lambda: _stern_width(diffuse=False),
            LITRES: lambda: _stern_width(molarity=1e-4),
            NANOMETRES: lambda: _stern_width() * 1e9,
        },
        tolerance=0.02,
    ),
    "ramp-lag": Exercise(
        lambda n: Cell(n).pade("charge", 1).decay_times[0],
        {
            "That is τ₁. The faster modes have a say too.": lambda n: Cell(n).relaxation_times(1)[
                0
            ],
            "That is the first term of the sum. Add the others.": (
                lambda n: (Cell(n).amplitudes(1) * Cell(n).relaxation_times(1))[0]
            ),
        },
        trials=[(0.5,), (3.0,), (8.0,)],
        tolerance=2e-3,
    ),
    "apex-frequency": Exercise(
        lambda: 1 / (2 * np.pi * _water(1e-3).debye_time),
        {
            "That is in radians per second. Give it in hertz.": lambda: 1 / _water(1e-3).debye_time,
            LITRES: lambda: 1 / (2 * np.pi * _water(1e-6).debye_time),
            "That is the frequency of the double layers' RC time, not of the semicircle.": (
                lambda: 1 / (2 * np.pi * _rc_seconds(_water(1e-3, 5e-5)))
            ),
        },
        tolerance=0.05,
    ),
    "gouy-chapman": Exercise(
        lambda v: 2 * np.sinh(v / 2) / v,
        {
            "That is the ratio for the density at the wall, not for the stored charge.": (
                lambda v: np.sinh(v) / v
            ),
            "Divide by what the linear theory gives.": lambda v: 2 * np.sinh(v / 2),
        },
        trials=[(0.5,), (2.0,), (6.0,)],
        tolerance=1e-4,
    ),
    "bulk-salt": Exercise(
        _bulk_salt,
        {
            "The layers take their salt from a bulk that is already depleted.": (
                lambda n, v: 1 - 4 / n * np.sinh(v / 4) ** 2
            ),
            "Each half of the cell, of width 1, feeds only one layer.": (
                lambda n, v: _bulk_salt(n, v, walls=2)
            ),
            "That is the square root of the concentration.": lambda n, v: _bulk_salt(n, v) ** 0.5,
        },
        trials=[(10.0, 4.0), (30.0, 6.0), (100.0, 2.0)],
    ),
}
