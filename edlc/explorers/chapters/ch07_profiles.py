"""Chapter 7: the profiles."""

from typing import Any

import numpy as np

from ...cell import Cell
from ...figures import BLUE, GREY, INK, RED, panel
from ...figures.style import figure_of
from ...transforms import PROFILES
from ..controls import Choice, Integer
from ..explorer import Explorer
from .common import RIGHT_HALF, across, moving, size_control, time_control


def profiles() -> Explorer:
    """Charge, current, field and potential against κL and time (Chapter 7)."""

    def frame(n: float, t: float) -> dict[str, Any]:
        cell, result = Cell(n), dict[str, Any]()
        for name in PROFILES:
            result[name] = (RIGHT_HALF, getattr(cell, name)(RIGHT_HALF, t))
            result[f"final {name}"] = (RIGHT_HALF, cell.equilibrium(name, RIGHT_HALF))
        tau = cell.relaxation_times(1)[0]
        return result | {"τ₁": f"{tau:.3g} L²/D", "t/τ₁": f"{t / tau:.2g}"}

    panels = []
    ranges = ((-0.05, 1.05), (-0.05, 1.05), (-0.3, 10.3), (-1.05, 0.05))
    for name, ylim in zip(PROFILES, ranges, strict=True):
        panels.append(across(name, ylim, xlim=(0, 1)))
        moving(panels[-1], name, "now", color=BLUE, lw=2)
        moving(panels[-1], f"final {name}", "equilibrium", "--", color=GREY)
        panels[-1].legend(frameon=False, loc="lower left" if ylim[1] < 1 else "center left")
        figure_of(panels[-1]).set_figheight(2.4)
    return Explorer(
        frame,
        {"n": size_control(0.3, 10, 3, 13), "t": time_control(1e-4, 3, 0.03, 28)},
        panels,
        alt="Four profiles across the right half of the cell. With time, charge and field build "
        "up at the wall, the current dies away and the potential flattens in the middle.",
        caption="Explorer 7.1. The exact profiles in the right half of the cell.",
    )


def gibbs() -> Explorer:
    """The cut series against the exact answer, down to t = 0 (Chapter 7)."""
    cell, x = Cell(3.0), 1 - np.linspace(1, 0, 190) ** 1.6

    def frame(name: str, count: int, t: float) -> dict[str, Any]:
        profile = getattr(cell, name)
        cut, exact = profile(x, t, modes=count), profile(x, t)
        return {
            "cut": (x, cut),
            "exact": (x, exact),
            "error": (x, cut - exact),
            "highest value": f"{cut.max():.3f}",
            "largest error for x < 0.5": f"{np.abs(cut - exact)[x < 0.5].max():.1e}",
        }

    values = panel("position $x$  ($L$)", "current or charge", xlim=(0, 1), ylim=(-0.25, 1.35))
    moving(values, "cut", "first $J$ modes", color=BLUE)
    moving(values, "exact", "exact", "--", color=INK)
    error = panel("position $x$  ($L$)", "cut series − exact", xlim=(0, 1), ylim=(-0.3, 0.3))
    error.axhline(0, color=GREY, lw=0.6, ls="-")
    moving(error, "error", color=RED)
    controls = {
        "name": Choice("quantity", ["current", "charge"]),
        "count": Integer("modes J", 1, 40, 5, steps=40),
        "t": time_control(1e-4, 0.1, 0, 7, play=False),
    }
    return Explorer(
        frame,
        controls,
        [values, error],
        alt="At time zero the cut series for the current ripples about the exact value and "
        "overshoots next to the wall. At later times the ripples vanish.",
        caption=r"Explorer 7.2. The series cut after $J$ terms, for $\kappa L = 3$.",
    )
