"""Chapter 4: the pole search."""

from typing import Any

import numpy as np

from ...cell import Cell
from ...figures import BLUE, GREY, INK, RED, panel
from ..controls import Linear
from ..explorer import Explorer
from .common import moving


def crossover() -> Explorer:
    """The first root passing through zero at κL = √3 (Chapter 4)."""

    def frame(n: float) -> dict[str, Any]:
        cell = Cell(n)
        root, rate = cell.roots(1)[0], 1 / cell.relaxation_times(1)[0]
        m = 1j * np.array([root, -root])
        return {
            "pair": (m.real, m.imag),
            "rate": (n, rate),
            "M₁": f"{root.imag:.3f} i" if root.imag > 1e-6 else f"{root.real:.3f}",
            "pole s₁": f"−{rate:.3f} D/L²",
        }

    plane = panel("Re $m$", "Im $m$", xlim=(-2.6, 2.6), ylim=(-1.9, 1.9))
    plane.axhline(0, color=GREY, lw=0.6, ls="-")
    plane.axvline(0, color=GREY, lw=0.6, ls="-")
    moving(plane, "pair", "the first pair of roots", "o", color=RED, ms=8)
    sizes = np.linspace(0.2, 3.2, 60)
    curve = panel(r"$n = \kappa L$", "$-s_1$  ($D/L^2$)", xlim=(0, 3.3), ylim=(2.2, 4.3))
    curve.plot(sizes, [1 / Cell(n).relaxation_times(1)[0] for n in sizes], "-", color=BLUE)
    curve.axvline(np.sqrt(3), color=INK, ls=":", lw=1, label=r"$n = \sqrt{3}$")
    moving(curve, "rate", "their pole in $s$", "o", color=RED, ms=8)
    half = np.sqrt(3)
    size = Linear(
        "κL", half - 1.45, half + 1.45, steps=59, play=True,
        describe=lambda n: f"{n:.3f} (Debye length {1 / n:.2g} L)",
    )  # fmt: skip
    return Explorer(
        frame,
        {"n": size},
        [plane, curve],
        alt="Two roots slide down the imaginary m axis, meet at the origin and part along the "
        "real axis, while their pole in s moves smoothly.",
        caption="Explorer 4.1. The slowest mode, seen in $m$ and in $s$.",
    )
