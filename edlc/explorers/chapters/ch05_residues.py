"""Chapter 5: the residues."""

from typing import Any

import numpy as np

from ...cell import Cell
from ...figures import BLUE, GREY, INK, RED, panel
from ..controls import Integer
from ..explorer import Explorer
from .common import WHOLE_CELL, across, moving, time_control


def modes() -> Explorer:
    """The charge assembled one mode at a time (Chapter 5)."""
    cell, x = Cell(3.0), WHOLE_CELL

    def frame(count: int, t: float) -> dict[str, Any]:
        cut, exact = cell.charge(x, t, modes=count), cell.charge(x, t)
        tau = cell.relaxation_times(count)[-1]
        weight = cell.amplitudes(count)[-1] * np.exp(-t / tau)
        return {
            "cut": (x, cut),
            "exact": (x, exact),
            "shape": (x, cell.mode_shapes("charge", x, count=count)[-1]),
            "what is left of mode J's amplitude": f"{weight:.2g}",
            "largest error": f"{np.abs(cut - exact).max():.1e}",
        }

    total = across("charge", (-1.05, 1.05))
    moving(total, "cut", "first $J$ modes", color=BLUE, lw=2)
    moving(total, "exact", "exact", "--", color=INK)
    total.plot(x, cell.equilibrium("charge", x), ":", color=GREY, label="equilibrium")
    shape = panel("position $x$  ($L$)", "shape of mode $J$", xlim=(-1, 1), ylim=(-1.15, 1.15))
    moving(shape, "shape", color=RED)
    return Explorer(
        frame,
        {"count": Integer("modes J", 1, 8), "t": time_control(1e-3, 1, 0, 19)},
        [total, shape],
        alt="Each added mode has one more wiggle on each side and brings the sum closer to the "
        "exact charge profile.",
        caption=r"Explorer 5.1. Equilibrium minus the first $J$ modes, for $\kappa L = 3$.",
    )
