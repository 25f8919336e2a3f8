"""Chapter 3: Padé pitfalls."""

from typing import Any

import numpy as np

from ...cell import Cell
from ...figures import BLUE, GREY, RED, panel
from ..controls import Choice, Linear
from ..explorer import Explorer
from .common import TIME, moving


def pade() -> Explorer:
    """Padé approximants in time, and their poles beside the true ones (Chapter 3)."""
    cell, t = Cell(3.0), np.linspace(0, 1, 90) ** 2

    def frame(name: str, order: str, x: float) -> dict[str, Any]:
        approximant = cell.pade(name, x, p=int(order[1]), q=int(order[3]))
        growth = approximant.poles.real.max()
        shown = t[t * growth < 100]  # an unstable curve has left the panel long before
        exact = getattr(cell, name)(x, t)
        return {
            "exact": (t, exact / exact.max()),
            "padé": (shown, approximant.inverse(shown) / exact.max()),
            "poles": (approximant.poles.real, approximant.poles.imag),
            "poles at": repr(approximant).partition("poles at ")[2],
        }

    curve = panel(TIME, "fraction of the exact peak", xlim=(0, 1), ylim=(-0.3, 1.3))
    moving(curve, "exact", "exact", color=BLUE, lw=2)
    moving(curve, "padé", "Padé", "--", color=RED)
    plane = panel("Re $s$  ($D/L^2$)", "Im $s$", xlim=(-100, 100), ylim=(-50, 50))
    plane.axvspan(0, 100, color=GREY, alpha=0.15, lw=0)
    plane.text(50, 40, "grows", ha="center")
    plane.text(-50, 40, "decays", ha="center")
    true_poles = -1 / cell.relaxation_times(3)
    plane.plot(true_poles, 0 * true_poles, "o", color=BLUE, mfc="none", ms=8, label="true poles")
    moving(plane, "poles", "Padé poles", "x", color=RED, ms=7, mew=1.6)
    controls = {
        "name": Choice("quantity", ["charge", "current", "field"]),
        "order": Choice("order", ["[0/1]", "[0/2]", "[1/2]", "[2/3]"]),
        "x": Linear("position x", 0.05, 0.95, 0.9, steps=19, describe=lambda x: f"{x:.3g} L"),
    }
    return Explorer(
        frame,
        controls,
        [curve, plane],
        alt="A Padé curve beside the exact one, and its poles, which move with position and "
        "sometimes cross into the half-plane of growth. The true poles stay still.",
        caption=r"Explorer 3.1. Padé at $\kappa L = 3$. The pole at $s = 0$ is not drawn.",
    )
