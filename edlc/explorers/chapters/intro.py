"""The introduction."""

from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...device import Device
from ...figures import BLUE, GREY, RED, panel
from ..controls import Linear
from ..explorer import Explorer
from .common import moving


def charging() -> Explorer:
    """Ions moving to the electrodes of a small cell, and the potential that they screen."""
    device = Device(molarity=1e-3, half_width=50e-9, diffusivity=2e-9)
    cell, x = device.cell, np.linspace(-1, 1, 201)
    ranks = (np.arange(108) + 0.5) / 108
    # The two kinds take alternate rows, so they pass without ever looking like bound pairs.
    heights = (2 * (np.arange(108) * [[4], [2]] % 9) + [[0.8], [1.8]]) / 18.6

    def frame(nanoseconds: float) -> dict[str, Any]:
        t = nanoseconds * 1e-9 / device.time_unit
        # Each ion keeps its place in the queue, so the markers' density is 1 ± q.
        passed = cumulative_trapezoid(1 + cell.charge(x, t), x, initial=0) / 2
        cations = 50 * np.interp(ranks, passed, x)
        filled = cell.diffuse_charge(t) / cell.equilibrium("diffuse_charge")
        return {
            "cations": (cations, heights[0]),
            "anions": (-cations[::-1], heights[1]),
            "potential": (50 * x, cell.potential(x, t)),
            "double layers filled": f"{abs(filled):.0%}",
        }

    ions = panel(
        "position (nm)", "", xlim=(-56, 56), ylim=(0, 1), yticks=[], xticks=[-50, -25, 0, 25, 50]
    )
    ions.spines["left"].set_visible(False)
    for side, sign in ((-1, "+"), (1, "−")):
        ions.axvspan(side * 51, side * 56, color=GREY, lw=0)
        ions.text(side * 53, 1.03, f"{sign}Ψ", ha="center")
    moving(ions, "cations", "cations", "+", color=RED, ms=6, mew=1.3)
    moving(ions, "anions", "anions", "o", color=BLUE, mfc="none", ms=4.5)
    potential = panel("position (nm)", "potential  (Ψ)", xlim=(-50, 50), ylim=(-1.05, 1.05))
    moving(potential, "potential", "now", color=BLUE, lw=2)
    potential.plot([-50, 50], [1, -1], ":", color=GREY, label="at the start")
    time = Linear("time t", 0, 1000, steps=51, play=True, describe=lambda t: f"{t:.0f} ns")
    return Explorer(
        frame,
        {"nanoseconds": time},
        [ions, potential],
        alt="Cations drift to the right electrode and anions to the left, while the potential "
        "changes from a straight line to one that is flat in the middle.",
        caption="A gap of 100 nm, filled with salt water at 1 mmol/L. The markers show the mean "
        "density of the ions, with the imbalance exaggerated; real ions also jiggle at random.",
    )
