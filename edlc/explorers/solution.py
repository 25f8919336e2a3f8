"""Explorers of how the equation is solved: Chapters 2 to 5."""

from typing import Any

import numpy as np

from ..cell import Cell
from ..figures import BLUE, GREY, INK, RED, panel
from .common import (
    RIGHT_HALF,
    TIME,
    WHOLE_CELL,
    across,
    in_rate_units,
    moving,
    size_control,
    time_control,
)
from .controls import Choice, Integer, Linear, Log
from .explorer import Explorer


def laplace() -> Explorer:
    """s times the transform, beside the profile at t = 1/s (Chapter 2)."""

    def frame(n: float, s: float) -> dict[str, Any]:
        cell, x, result = Cell(n), RIGHT_HALF, dict[str, Any]()
        for name in ("charge", "current"):
            result[f"{name} transform"] = (x, s * cell.laplace(name, x, s=s).real)
            result[name] = (x, getattr(cell, name)(x, 1 / s))
        return result | {"1/m": f"{(n**2 + s) ** -0.5:.3g} L"}

    panels = [across(name, (-0.05, 1.05), xlim=(0, 1)) for name in ("charge", "current")]
    for ax, name, symbol in zip(panels, ("charge", "current"), "qI", strict=True):
        moving(ax, f"{name} transform", rf"$s\,\hat {symbol}(x, s)$", color=BLUE, lw=2)
        moving(ax, name, f"${symbol}(x, t = 1/s)$", "--", color=RED)
    s = Log("s", 0.01, 1e4, 10, steps=25, describe=in_rate_units)
    return Explorer(
        frame,
        {"s": s, "n": size_control(0.3, 30, 3, 9)},
        panels,
        alt="s times the transform resembles the profile at time 1/s: the initial state at "
        "large s and equilibrium at small s.",
        caption="Explorer 2.1. The transform as a blurred snapshot taken around $t = 1/s$.",
    )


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
