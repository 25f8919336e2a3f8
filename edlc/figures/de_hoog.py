"""De Hoog's inversion for many points at once, for the circles of the paper's Fig. 4.

`edlc.invert_de_hoog` takes one point at a time, in extended precision. A figure needs far fewer
digits and over a hundred points, so this is the same method on arrays of doubles.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

_TERMS = 25  # an odd number
_ALIASING = 1e-10  # the weight of the Fourier series' next period


def de_hoog(transform: Callable[[Any], Any], t: float) -> Any:
    """The inverse at t > 0. `transform` maps a column of s to one column for each point.

    Samples along Re s = γ give a Fourier series of period 2T, which is a power series in
    z = exp(iπt/T). The quotient-difference algorithm turns that into a continued fraction.
    """
    half_period = 2 * t
    gamma = -np.log(_ALIASING) / (2 * half_period)
    series = transform(gamma + 1j * np.pi * np.arange(_TERMS)[:, None] / half_period)
    series[0] /= 2
    quotients, differences = series[1:] / series[:-1], np.zeros_like(series)
    coefficients = []
    while len(quotients):
        differences = np.diff(quotients, axis=0) + differences[1 : len(quotients)]
        coefficients += [quotients[0], differences[0]]
        quotients = quotients[1:-1] * differences[1:] / differences[:-1]
    z, fraction = np.exp(1j * np.pi * t / half_period), 1.0
    for coefficient in reversed(coefficients):
        fraction = 1 - coefficient * z / fraction
    return np.exp(gamma * t) / half_period * (series[0] / fraction).real
