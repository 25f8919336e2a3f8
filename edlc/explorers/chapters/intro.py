"""The introduction."""

from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...device import Device
from ...figures import BLUE, GREY, INK, RED
from ..controls import Linear
from ..explorer import Explorer
from .common import low_panel, moving

_HALF_WIDTH = 50  # nm
_ROWS, _IONS_IN_ROW = 7, 13
# A cloud is a stack of faint bands, each from the wall to where the charge falls to its level.
_CLOUD_LEVELS = (np.arange(14) + 0.6) / 14


def charging() -> Explorer:
    """Ions moving to the electrodes of a small cell, and the potential that they screen."""
    device = Device(molarity=1e-3, half_width=_HALF_WIDTH * 1e-9, diffusivity=2e-9)
    cell, x = device.cell, np.linspace(-1, 1, 201)
    nanometres, queue = _HALF_WIDTH * x, np.arange(_ROWS * _IONS_IN_ROW)
    ranks, traced = (queue + 0.5) / len(queue), len(queue) // 2  # that one starts in the middle
    # The two kinds take alternate rows, so they pass without ever looking like bound pairs.
    rows = (3 * (queue - traced) + _ROWS // 2) % _ROWS
    heights = (2 * rows + np.array([[1], [2]])) / (2 * _ROWS + 1)

    def frame(nanoseconds: float) -> dict[str, Any]:
        t = nanoseconds * 1e-9 / device.time_unit
        charge = cell.charge(x, t)
        # Each ion keeps its place in the queue, so the markers' density is 1 ± q.
        passed = cumulative_trapezoid(1 + charge, x, initial=0) / 2
        cations = np.interp(ranks, passed, nanometres)
        filled = cell.diffuse_charge(t) / cell.equilibrium("diffuse_charge")
        result = {
            "cations": (np.delete(cations, traced), np.delete(heights[0], traced)),
            "anions": (-cations, heights[1]),
            "path": ([0, cations[traced]], heights[0, traced]),
            "traced": (cations[traced], heights[0, traced]),
            "potential": (nanometres, cell.potential(x, t)),
            "double layers filled": f"{abs(filled):.0%}",
            "the traced ion has moved": f"{abs(cations[traced]):.1f} nm",
        }
        for band, edge in enumerate(np.interp(_CLOUD_LEVELS, charge[x >= 0], nanometres[x >= 0])):
            for side in (-1, 1):
                result[f"cloud {side * (band + 1)}"] = ([side * edge, side * 56], 0.5)
        return result

    ions = low_panel(
        "position (nm)", "", 2.7,
        xlim=(-56, 56), ylim=(0, 1), yticks=[], xticks=[-50, -25, 0, 25, 50],
    )  # fmt: skip
    ions.spines["left"].set_visible(False)
    moving(ions, "cations", "cations", "+", color=RED, ms=6, mew=1.4)
    moving(ions, "anions", "anions", "o", color=BLUE, mfc="none", ms=4.5, mew=1.2)
    moving(ions, "path", color=INK, lw=2.5, zorder=3)
    moving(ions, "traced", "one cation, traced", "P", color=RED, mec=INK, ms=11, zorder=4)
    ions.plot(0, heights[0, traced], "|", color=INK, ms=11, mew=2)
    # The tint lies over the ions, so it dims only those of the other colour.
    band_look: dict[str, Any] = {"lw": 400, "alpha": 0.07, "solid_capstyle": "butt", "zorder": 2.1}
    for side, sign, colour in ((-1, "+", BLUE), (1, "−", RED)):
        ions.axvspan(side * 50, side * 56, color=GREY, lw=0, zorder=2.2)
        ions.text(side * 53, 1.03, f"{sign}Ψ", ha="center")
        for band in range(len(_CLOUD_LEVELS)):
            moving(ions, f"cloud {side * (band + 1)}", color=colour, **band_look)
    potential = low_panel(
        "position (nm)", "potential  (Ψ)", 2.7,
        xlim=(-50, 50), ylim=(-1.05, 1.05), xticks=[-50, -25, 0, 25, 50],
    )  # fmt: skip
    moving(potential, "potential", "now", color=INK, lw=2)
    potential.plot([-50, 50], [1, -1], ":", color=GREY, label="at the start")
    time = Linear("time t", 0, 1000, steps=51, play=True, describe=lambda t: f"{t:.0f} ns")
    return Explorer(
        frame,
        {"nanoseconds": time},
        [ions, potential],
        alt="A cloud of cations gathers at the right electrode and a cloud of anions at the left, "
        "though a traced ion moves only a tenth of the gap. The potential changes from a "
        "straight line to one that is flat in the middle.",
        caption="A gap of 100 nm, filled with salt water at 1 mmol/L. The tint is the net charge. "
        "The markers show the ions' mean motion, with the electrodes at ±Ψ = ±26 mV. That is the "
        "very edge of this book's theory, and a smaller voltage moves them less. Real ions also "
        "jiggle at random.",
    )
