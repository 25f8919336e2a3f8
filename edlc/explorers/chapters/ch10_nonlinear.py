"""Chapter 10: where the linear theory breaks."""

from functools import cache
from typing import Any

import numpy as np

from ... import pnp
from ...cell import Cell
from ...figures import BLUE, RED, panel
from ..controls import Integer, Log
from ..explorer import Explorer
from .common import (
    RIGHT_HALF,
    across,
    in_time_units,
    moving,
)


def nonlinear() -> Explorer:
    """The full equations beside the linear theory (Chapter 10)."""
    cell, x = Cell(10.0), RIGHT_HALF
    clock = Log("time t", 1e-3, 3, 0.3, steps=25, play=True, describe=in_time_units)
    times = np.unique(clock.values() + clock.values(live=True))

    @cache
    def solved(voltage: int) -> tuple[Any, Any]:
        run = pnp.solve(cell, voltage, times, nodes=161)
        return run.charge(x), run.salt(x)

    def frame(voltage: int, t: float) -> dict[str, Any]:
        charge, salt = (rows[np.abs(times - t).argmin()] for rows in solved(voltage))
        return {
            "charge": (x, charge),
            "linear": (x, cell.charge(x, t)),
            "salt": (x, salt),
            "salt in the middle": f"{salt[0]:.2f}",
            "salt at the wall": f"{salt[-1]:.3g}",
        }

    charge = across("charge", (1e-2, 30), xlim=(0.5, 1), yscale="log")
    moving(charge, "charge", "full equations", color=BLUE, lw=2)
    moving(charge, "linear", "linear theory", "--", color=RED)
    salt = panel("position $x$  ($L$)", r"salt $c$  ($\rho_s$)", xlim=(0, 1), ylim=(0, 2))
    moving(salt, "salt", "full equations", color=BLUE, lw=2)
    salt.axhline(1, color=RED, ls="--", label="linear theory")
    voltage = Integer("voltage Φ", 1, 8, 4, describe=lambda v: f"{v} ({25.7 * v:.0f} mV at 25 °C)")
    return Explorer(
        frame,
        {"voltage": voltage, "t": clock},
        [charge, salt],
        alt="At high voltage the charge crowds closer to the wall than the linear theory says, "
        "and the middle of the cell loses salt.",
        caption=r"Explorer 10.1. Charge and salt near the right wall, for $\kappa L = 10$.",
    )
