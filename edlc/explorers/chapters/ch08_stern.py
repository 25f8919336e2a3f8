"""Chapter 8: Stern layers."""

from typing import Any

import numpy as np

from ... import limits
from ...cell import Cell
from ...figures import BLUE, GREY, INK, RED, panel
from ..controls import Log
from ..explorer import Explorer
from .common import TIME, WHOLE_CELL, across, moving, time_control


def stern() -> Explorer:
    """How Stern layers share the voltage and speed up the charging (Chapter 8)."""
    n, times = 10.0, np.linspace(0, 0.5, 80)

    def frame(sigma: float, t: float) -> dict[str, Any]:
        cell, edge = Cell(n, sigma), 1 + sigma
        return {
            "potential": (WHOLE_CELL, cell.potential(WHOLE_CELL, t)),
            "layers": (
                [-edge, -1, np.nan, 1, edge],
                [1, cell.potential(-1, t), np.nan, cell.potential(1, t), -1],
            ),
            "charge": (times, cell.charge(1, times)),
            "now": (t, cell.charge(1, t)),
            "τ₁": f"{cell.relaxation_times(1)[0]:.3g} L²/D",
            "RC estimate": f"{limits.thin_layer_time(n, sigma):.3g} L²/D",
        }

    potential = across("potential", (-1.05, 1.05), xlim=(-1.55, 1.55))
    potential.axvspan(-1, 1, color=GREY, alpha=0.12, lw=0)
    moving(potential, "potential", "electrolyte", color=BLUE, lw=2)
    moving(potential, "layers", "Stern layers", "--", color=RED, lw=2)
    curve = panel(TIME, "charge $q(1, t)$", xlim=(0, 0.51), ylim=(0, 1.05))
    moving(curve, "charge", "with Stern layers", color=BLUE, lw=2)
    curve.plot(times, Cell(n).charge(1, times), ":", color=GREY, label="without")
    moving(curve, "now", style="o", color=INK)
    width = Log(
        "σ", 0.01, 0.5, 0.1, steps=13, zero=True,
        describe=lambda sigma: f"{sigma:.2g} ({n * sigma:.2g} × Debye length)",
    )  # fmt: skip
    return Explorer(
        frame,
        {"sigma": width, "t": time_control(2e-3, 0.5, 0.5, 20)},
        [potential, curve],
        alt="Wider Stern layers take more of the voltage, and the cell stores less charge and "
        "finishes charging sooner.",
        caption=r"Explorer 8.1. A cell with $\kappa L = 10$ and Stern layers of width $\sigma L$.",
    )
