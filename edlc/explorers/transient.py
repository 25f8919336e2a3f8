"""Explorers of what the cell does: the introduction and Chapters 1, 6 and 7."""

from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

from .. import limits
from ..cell import Cell
from ..device import Device
from ..figures import BLUE, GREEN, GREY, INK, RED, panel
from ..figures.style import figure_of
from ..transforms import PROFILES
from .common import (
    RIGHT_HALF,
    TIME,
    WHOLE_CELL,
    across,
    moving,
    size_control,
    time_control,
)
from .controls import Choice, Integer, Linear, Log
from .explorer import Explorer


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


def equilibrium() -> Explorer:
    """The final charge and potential against the amount of salt (Chapter 1)."""

    def frame(millimolar: float) -> dict[str, Any]:
        device = Device(molarity=millimolar / 1000, half_width=100e-9, diffusivity=2e-9)
        return {
            "charge": (WHOLE_CELL, device.cell.equilibrium("charge", WHOLE_CELL)),
            "potential": (WHOLE_CELL, device.cell.equilibrium("potential", WHOLE_CELL)),
            "Debye length": f"{device.debye_length * 1e9:.3g} nm",
            "κL": f"{device.cell.kappa_L:.3g}",
        }

    panels = [across("charge", (-1.05, 1.05)), across("potential", (-1.05, 1.05))]
    moving(panels[0], "charge", color=BLUE, lw=2)
    moving(panels[1], "potential", "with salt", color=BLUE, lw=2)
    panels[1].plot([-1, 1], [1, -1], ":", color=GREY, label="without")
    salt = Log("salt", 1e-3, 100, 0.1, steps=31, describe=lambda c: f"{c:.3g} mmol/L")
    return Explorer(
        frame,
        {"millimolar": salt},
        panels,
        alt="With more salt, the charge and the potential drop retreat into thinner layers at "
        "the two walls.",
        caption="Explorer 1.1. Equilibrium in water between electrodes 200 nm apart.",
    )


def timescales() -> Explorer:
    """The charging curve between its thin- and thick-layer limits (Chapter 6)."""
    t = np.geomspace(1e-6, 10, 140)

    def frame(n: float) -> dict[str, Any]:
        cell = Cell(n)
        times, amplitudes = cell.relaxation_times(40), cell.amplitudes(40)
        return {
            "exact": (t, cell.charge(1, t)),
            "thin": (t, limits.thin_layer_charge(1, t, n)),
            "thick": (t, thick),
            "modes": (times, amplitudes),
            "debye": ([1 / n**2] * 2, [1e-7, 2]),
            "τ₁": f"{times[0]:.3g} L²/D",
            "share of mode 1": f"{amplitudes[0]:.1%}",
        }

    thick = limits.thick_layer_charge(1, t, modes=2000)
    curve = panel(TIME, "charge at the wall", xscale="log", xlim=(1e-6, 10), ylim=(0, 1.05))
    moving(curve, "exact", "exact", color=BLUE, lw=2.2)
    moving(curve, "thin", "RC circuit", "--", color=RED)
    moving(curve, "thick", "diffusion", "-.", color=GREEN)
    spectrum = panel(
        r"$\tau_j$  ($L^2/D$)", "amplitude $a_j$",
        xscale="log", yscale="log", xlim=(1e-6, 10), ylim=(1e-7, 2),
    )  # fmt: skip
    moving(spectrum, "modes", "first 40 modes", "o", color=BLUE, mfc="none", ms=5)
    moving(spectrum, "debye", "Debye time", ":", color=INK)
    return Explorer(
        frame,
        {"n": size_control(0.1, 300, 3, 29)},
        [curve, spectrum],
        alt="The exact charging curve follows diffusion at small kappa L and an RC circuit at "
        "large kappa L, where all modes but the first crowd at the Debye time.",
        caption="Explorer 6.1. The charge $q(1, t)$ with its two limits, and its modes.",
    )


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
