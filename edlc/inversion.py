"""Numerical inverse Laplace transforms (Chapter 7)."""

from collections.abc import Callable
from typing import Any

import mpmath as mp
import numpy as np
from numpy.typing import ArrayLike

from . import _checks
from ._checks import Complexes, Floats
from ._precise import precisely

Transform = Callable[[Any], Any]

EARLIEST, LATEST = 1e-100, 1e100


def _talbot_rule(count: int) -> tuple[Complexes, Complexes]:
    """Nodes and weights on the upper half of Talbot's contour.

    The constants are from Trefethen, Weideman and Schmelzer, BIT 46, 653 (2006).
    """
    angle = (np.arange(count) + 0.5) * np.pi / count
    cot = 1 / np.tan(0.6407 * angle)
    nodes = 2 * count * (0.5017 * angle * cot - 0.6122 + 0.2645j * angle)
    slopes = 0.5017 * (cot - 0.6407 * angle * (1 + cot**2)) + 0.2645j
    return nodes, 2 * np.exp(nodes) * slopes


_NODES, _WEIGHTS = _talbot_rule(14)


def contour_sum(transform: Transform, t: Floats) -> Floats:
    """The Bromwich integral at 1-D t > 0. `transform` gets s with shape (nodes, len(t))."""
    return np.einsum("k,ki->i", _WEIGHTS, transform(_NODES[:, None] / t)).imag / t


def _arguments(transform: Transform, t: ArrayLike) -> Floats:
    if not callable(transform):
        raise TypeError(f"transform must be a function of s; got {transform!r:.60}")
    return _checks.reals("t", t, EARLIEST, LATEST)


def _finite(values: Any, times: Floats) -> Any:
    result = np.asarray(values, dtype=float).reshape(times.shape)
    if not np.isfinite(result).all():
        raise ValueError(
            "transform must be finite along the contour, and was not for "
            f"t = {times[~np.isfinite(result)].flat[0]:g}. Does a sinh or cosh overflow?"
        )
    return result[()]


def invert_talbot(transform: Transform, t: ArrayLike) -> Any:
    """Invert a Laplace transform along Talbot's contour: fast, and good to about 12 digits.

    f(t) = (1/2πi) ∫ F(s) exp(st) ds, by the midpoint rule on 14 nodes. `transform` maps an
    array of complex s to F(s); t > 0 is in the unit of 1/s.

    f must be real, and every singularity of F must lie on or near the negative real axis. A pole
    outside the contour (an oscillation, a growth) is missed without warning. The error is
    absolute, so a tail that has decayed below it is noise.

    >>> print(f"{invert_talbot(lambda s: 1 / (s + 1), 1.0):.10f}")
    0.3678794412
    """
    times = _arguments(transform, t)

    def checked(s: Complexes) -> Any:
        values = np.asarray(transform(s))
        if values.shape != s.shape:
            raise ValueError(f"transform must return one value for each s; got {values.shape}")
        return values

    with np.errstate(all="ignore"):
        return _finite(contour_sum(checked, times.ravel()), times)


def invert_de_hoog(transform: Transform, t: ArrayLike) -> Any:
    """Invert a Laplace transform by the method of de Hoog, Knight and Stokes, through mpmath.

    This is the paper's independent check: an accelerated Fourier series along a vertical line.
    It is thousands of times slower than `invert_talbot`, and copes with a few periods of an
    oscillation. `transform` gets one s at a time, in extended precision if it is written with
    arithmetic and NumPy or mpmath functions, and otherwise as a Python complex number.

    >>> print(f"{invert_de_hoog(lambda s: 1 / (s**2 + 1), 1.0):.10f}")
    0.8414709848
    """
    times = _arguments(transform, t)

    def invert(time: float) -> float:
        samples = []

        def sample(s: Any) -> Any:
            try:
                samples.append(precisely(transform, s))
            except (TypeError, AttributeError):
                samples.append(mp.mpc(complex(transform(complex(s)))))
            return samples[-1]

        precision = mp.mp.prec
        try:
            return float(mp.invertlaplace(sample, time, method="dehoog"))
        except ZeroDivisionError:
            if samples and not any(samples):
                return 0.0
            raise ValueError(
                f"transform must be finite and nonzero for de Hoog's method at t = {time:g}"
            ) from None
        finally:
            mp.mp.prec = precision  # mpmath leaves it raised after an exception

    return _finite([invert(float(time)) for time in times.flat], times)
