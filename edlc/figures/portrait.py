"""A picture of a complex function."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .style import figure_of, styled


def phase_portrait(ax: Axes, function: Callable[[Any], Any]) -> None:
    """Shade a panel, within its limits, by the phase of `function` at each complex point.

    The scale runs once from light through dark to light as the phase makes a full turn, so it
    reads without colour too. Every shade meets at a zero or a pole.
    """
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    points = np.linspace(left, right, 400) + 1j * np.linspace(bottom, top, 300)[:, None]
    with styled():
        image = ax.imshow(
            np.angle(function(points)), extent=(left, right, bottom, top), origin="lower",
            cmap="twilight", vmin=-np.pi, vmax=np.pi, aspect="auto", interpolation="nearest",
        )  # fmt: skip
        scale = figure_of(ax).colorbar(image, label="phase")
        scale.set_ticks([-np.pi, 0, np.pi], labels=["−π", "0", "π"])
