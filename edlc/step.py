"""The response to a voltage step, by whichever method suits the time (Chapter 7)."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ._checks import Floats
from .inversion import EARLIEST, LATEST, contour_sum
from .series import BLOCK, NEGLIGIBLE, Modes
from .transforms import CURRENTS, Wave, initial_state

# Before this time the series needs too many terms, and the contour takes over.
SERIES_FROM = 1e-3
_ENOUGH_MODES = int(np.sqrt(NEGLIGIBLE / SERIES_FROM) / np.pi) + 2
CONTOUR_BLOCK = 1024  # points per pass, each of which becomes a column of complex nodes


@lru_cache(maxsize=256)
def _usual_modes(n: float, stern: float) -> Modes:
    return Modes(n, stern, _ENOUGH_MODES)


def in_blocks(
    function: Callable[[Floats, Floats], Floats], x: Floats, t: Floats, size: int
) -> Floats:
    """function(x, t) on the broadcast points, `size` at a time to bound the memory."""
    x, t = np.broadcast_arrays(x, t)
    result = np.empty(x.size)
    for start in range(0, x.size, size):
        block = slice(start, start + size)
        result[block] = function(x.flat[block], t.flat[block])
    return result.reshape(x.shape)


def _by_contour(modes: Modes, quantity: str, x: Floats, t: Floats) -> Floats:
    n, stern = modes.n, modes.stern
    t = np.maximum(t, EARLIEST)
    if quantity not in CURRENTS:
        return contour_sum(lambda s: Wave(n, stern, s).step(quantity, x), t)
    # Taking exp(−t/τ_1) out first keeps the relative accuracy of a current that has decayed.
    rate, z = modes.rates[0], modes.z[0]
    t = np.minimum(t, 800 / rate)  # the exponential is zero by then
    scaled = contour_sum(lambda s: Wave(n, stern, s - rate, s + z).step(quantity, x), t)
    return scaled * np.exp(-rate * t)


def _at_points(modes: Modes, quantity: str, x: Floats, t: Floats, exact: bool) -> Floats:
    result = np.zeros(len(x))
    late = t >= (SERIES_FROM if exact else 0)
    if late.any():
        result[late] = modes.at_points(quantity, x[late], t[late], trim=exact)
    if exact:
        early, start = (t > 0) & ~late, t == 0
        result[start] = initial_state(modes.n, modes.stern, quantity, x[start])
        result[early] = in_blocks(
            lambda x, t: _by_contour(modes, quantity, x, t), x[early], t[early], CONTOUR_BLOCK
        )
    return result


def step_response(
    n: float, stern: float, quantity: str, x: Floats, t: Floats, count: int | None = None
) -> Floats:
    """The quantity at broadcast x and t: exact, or the series cut after `count` modes."""
    exact = count is None
    modes = _usual_modes(n, stern) if count is None else Modes(n, stern, count)
    t = np.minimum(t, LATEST)

    def pointwise(x: Floats, t: Floats) -> Floats:
        return in_blocks(lambda x, t: _at_points(modes, quantity, x, t, exact), x, t, BLOCK // 2)

    shape = np.broadcast_shapes(x.shape, t.shape)
    if x.size * t.size != np.prod(shape) or 0 in shape:
        return pointwise(x, t)

    # Every x meets every t, so each mode's shape and decay need computing only once.
    places, times = x.ravel(), t.ravel()
    late = times >= (SERIES_FROM if exact else 0)
    if late.all():
        table = modes.on_grid(quantity, places, times, trim=exact)
    else:
        table = np.empty((t.size, x.size))
        table[~late] = pointwise(places, times[~late, None])
        if late.any():
            table[late] = modes.on_grid(quantity, places, times[late], trim=exact)
    rank = len(shape)
    padded = [(1,) * (rank - array.ndim) + array.shape for array in (t, x)]
    interleaved = [axis + offset for axis in range(rank) for offset in (0, rank)]
    return table.reshape(padded[0] + padded[1]).transpose(interleaved).reshape(shape)
