"""Padé approximants about s = 0, their poles and their inverses (Chapter 3).

Matching Taylor coefficients is ill-conditioned, so all of it is done in extended precision.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import factorial
from typing import Any

import mpmath as mp
import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from . import _checks
from ._checks import Complexes, Floats
from ._precise import precisely
from .transforms import CURRENTS, Wave

MAX_DEGREE = 30
_RADIUS_DIGITS = 30  # Taylor coefficients are read off the circle |s| = 1e-30


@dataclass(frozen=True, eq=False, repr=False)
class Pade:
    """A rational approximation P(s)/Q(s) to a transform, divided by s if `pole_at_zero`.

    Made by `pade` and `Cell.pade`. Call it to evaluate it at s; print it for a report.
    """

    numerator: Floats  #: coefficients of P, constant term first
    denominator: Floats  #: coefficients of Q, constant term first
    pole_at_zero: bool  #: whether the transform's own pole at s = 0 was set aside
    poles: Complexes  #: the zeros of Q, nearest the origin first
    _terms: tuple[tuple[complex, int, complex], ...]  # (pole, k, c) of each c t^k exp(pole t)

    @property
    def decay_times(self) -> Any:
        """−1/pole for each pole. Negative for one that grows, complex if any oscillates."""
        times = -1 / self.poles
        return times if self.complex_poles.size else times.real

    @property
    def unstable_poles(self) -> Complexes:
        """The poles with a positive real part, whose terms grow for ever."""
        return self.poles[self.poles.real > 0]

    @property
    def complex_poles(self) -> Complexes:
        """The poles off the real axis, whose terms oscillate."""
        return self.poles[self.poles.imag != 0]

    def __call__(self, s: ArrayLike) -> Any:
        """The approximant at complex s."""
        points = _checks.complexes("s", s, 1e100)
        with np.errstate(all="ignore"):
            values = polyval(points, self.numerator) / polyval(points, self.denominator)
            values = values / points if self.pole_at_zero else values
        if not np.isfinite(values).all():
            raise ValueError("s must be away from the poles, and small enough not to overflow")
        return values

    def inverse(self, t: ArrayLike) -> Any:
        """The inverse transform, Σ residue × exp(pole × t), and zero for t < 0.

        An impulse at t = 0, present when the approximant does not vanish at large s, is left
        out. Raises OverflowError if an unstable pole has grown past the largest float.
        """
        times = _checks.reals("t", t)
        elapsed = np.clip(times, 0, 1e100)
        total = np.zeros(times.shape)
        with np.errstate(all="ignore"):
            for pole, power, weight in self._terms:
                growth = np.exp(pole * elapsed)
                total += np.where(growth == 0, 0, weight * elapsed**power * growth).real
        if not np.isfinite(total).all():
            raise OverflowError(f"t must be earlier, before the inverse overflows: {self}")
        return np.where(times < 0, 0.0, total)[()]

    def __repr__(self) -> str:
        def describe(pole: complex) -> str:
            flaws = ["unstable"] * int(pole.real > 0) + ["complex"] * int(pole.imag != 0)
            place = f"{pole if pole.imag else pole.real:+.4g}"
            return f"{place} ({', '.join(flaws)})" if flaws else place

        poles = ["0"] * self.pole_at_zero + [describe(pole) for pole in self.poles]
        order = f"[{len(self.numerator) - 1}/{len(self.denominator) - 1}]"
        return f"Padé {order} with poles at {', '.join(poles) or 'no finite s'}"


def _laurent(function: Callable[[Any], Any], count: int, digits: int) -> list[Any]:
    """Coefficients of s⁻¹, s⁰, … s^(count−1), by Cauchy's formula on a tiny circle."""
    points = 2 * count + 8 + digits // 10
    kept = digits + _RADIUS_DIGITS * (count + 1)
    with mp.workdps(kept + 60):
        radius = mp.mpf(10) ** -_RADIUS_DIGITS
        turns = mp.unitroots(points)
        values = [function(radius * turn) for turn in turns]
        if not all(mp.isfinite(value) for value in values):
            raise ValueError("transform must be finite around s = 0")
        noise = max(abs(value) for value in values) * mp.mpf(10) ** -kept
        coefficients = []
        for power in range(-2, count):
            mean = mp.fdot(values, [turns[-power * k % points] for k in range(points)]) / points
            coefficients.append(mp.chop(mean, noise) / radius**power if noise else mp.mpf(0))
    if coefficients[0] or any(mp.im(c) for c in coefficients):
        raise ValueError(
            "transform must be real for real s, and analytic at s = 0 apart from a simple pole"
        )
    return [mp.re(c) for c in coefficients[1:]]


def _match(taylor: list[Any], p: int, q: int) -> tuple[list[Any], list[Any]]:
    """P and Q with Q(0) = 1 such that Q × series − P starts at s^(p+q+1)."""

    def c(k: int) -> Any:
        return taylor[k] if k >= 0 else 0

    if p < 0 or not any(taylor[: p + 1]):
        return [mp.mpf(0)], [mp.mpf(1)]
    rows = range(p + 1, p + q + 1)
    system = [[c(row - k) for k in range(1, q + 1)] for row in rows]
    try:
        tail = mp.lu_solve(system, [-c(row) for row in rows]) if q else []
    except (ZeroDivisionError, TypeError):  # mpmath raises either for a singular matrix
        return _match(taylor, p - 1, q - 1)  # the same fraction, in lower terms
    bottom = [mp.mpf(1), *tail]
    top = [mp.fdot(bottom, [c(row - k) for k in range(q + 1)]) for row in range(p + 1)]
    return top, bottom


def _partial_fractions(
    top: list[Any], lead: Any, poles: list[Any]
) -> tuple[tuple[complex, int, complex], ...]:
    """The terms of the inverse of top(s) / (lead Π (s − pole)); poles may repeat."""
    terms = []
    for pole in dict.fromkeys(poles):
        repeats = poles.count(pole)

        def regular(s: Any, pole: Any = pole) -> Any:
            others = mp.fprod(s - other for other in poles if other != pole)
            return mp.polyval(top, s, asc=True) / (lead * others)

        expansion = mp.taylor(regular, pole, repeats - 1, chop=False)
        for power in range(repeats):
            weight = expansion[repeats - 1 - power] / factorial(power)
            terms.append((complex(pole), power, complex(weight)))
    return tuple(terms)


def _zeros(polynomial: list[Any]) -> list[Any]:
    """The zeros, nearest first; those that agree to twelve digits become one repeated zero."""
    degree = len(polynomial) - 1
    if not degree:
        return []
    scale = abs(polynomial[-1]) ** (mp.mpf(-1) / degree)
    scaled = [c * scale**k for k, c in enumerate(polynomial)]
    precision = mp.mp.prec
    with mp.workdps(30):
        found = mp.polyroots(scaled, 3000, cleanup=False, extraprec=precision, asc=True)
    zeros: list[Any] = []
    for root in found:
        zero = mp.chop(root * scale, abs(root * scale) * 1e-20)
        zeros.append(next((z for z in zeros if abs(z - zero) < 1e-12 * abs(z)), zero))
    return sorted(zeros, key=lambda zero: (float(abs(zero)), float(mp.im(zero))))


def _approximate(
    function: Callable[[Any], Any], p: int, q: int, pole_at_zero: bool | None = None
) -> Pade:
    p, q = _checks.whole("p", p, 0, MAX_DEGREE), _checks.whole("q", q, 0, MAX_DEGREE)
    digits = 50 + 20 * (p + q)  # each power of s can cost as many digits as the rates span
    series = _laurent(function, p + q + 1, digits + 30)
    pole_at_zero = bool(series[0]) if pole_at_zero is None else pole_at_zero
    with mp.workdps(digits):
        top, bottom = _match(series[:-1] if pole_at_zero else series[1:], p, q)
        for polynomial in (top, bottom):
            # A degree higher than the function has leaves coefficients that are only rounding.
            noise = max(map(abs, polynomial)) * mp.mpf(10) ** (20 - digits)
            while len(polynomial) > 1 and abs(polynomial[-1]) <= noise:
                polynomial.pop()
        poles = _zeros(bottom)
        terms = _partial_fractions(top, bottom[-1], poles + [mp.mpf(0)] * pole_at_zero)
    return Pade(
        np.array(top, dtype=float),
        np.array(bottom, dtype=float),
        pole_at_zero,
        np.array(poles, dtype=complex),
        terms,
    )


def pade(transform: Callable[[Any], Any], p: int, q: int) -> Pade:
    """The [p/q] Padé approximant of your own Laplace transform F(s), about s = 0.

    P of degree p and Q of degree q, each up to 30, are chosen so that P/Q matches p + q + 1 terms
    of the Taylor series of F. If F has a simple pole at s = 0, s F(s) is matched and the pole put
    back; the paper's superscripts count that pole, so its "02" is p = 0, q = 1 here. If the
    equations are singular, as for an F that is already rational, lower degrees are returned.

    Write `transform` with arithmetic and either NumPy's or mpmath's functions.

    >>> approximant = pade(lambda s: 1 / (s * np.sqrt(s + 1)), 0, 1)
    >>> approximant
    Padé [0/1] with poles at 0, -2
    >>> print(f"{approximant.inverse(1.0):.4f}")
    0.8647
    """

    def sample(s: Any) -> Any:
        try:
            return precisely(transform, s)
        except (TypeError, AttributeError) as error:
            raise TypeError(
                "transform must be a function of s made of arithmetic and either NumPy's or "
                "mpmath's functions. For the cell's own transforms use Cell.pade"
            ) from error

    return _approximate(sample, p, q)


class _PreciseWave(Wave):
    """A Wave at one s in mpmath, where nothing overflows and there are digits to spare."""

    def __init__(self, n: float, stern: float, s: Any) -> None:
        self.n2, self.stern, self.s, self.small = mp.mpf(n) ** 2, mp.mpf(stern), s, False
        self.z = self.n2 + s
        self.m = mp.sqrt(self.z)
        self.tanh_ratio = self.odd(1)

    def odd(self, x: Any) -> Any:
        return mp.sinh(self.m * x) / (self.m * mp.cosh(self.m))

    def even(self, x: Any) -> Any:
        return mp.cosh(self.m * x) / mp.cosh(self.m)

    def arch(self, x: Any) -> Any:
        return (1 - self.even(x)) / self.z


def cell_pade(n: float, stern: float, quantity: str, x: float, p: int, q: int) -> Pade:
    """The [p/q] approximant of one of the cell's step responses at one position."""
    return _approximate(
        lambda s: _PreciseWave(n, stern, s).step(quantity, mp.mpf(x)),
        p,
        q,
        pole_at_zero=quantity not in CURRENTS,
    )
