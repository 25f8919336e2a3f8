"""Chapter 11: pores."""

from typing import Any

import numpy as np

from ...figures import BLUE, GREY, INK, RED
from ...pore import Pore
from ..controls import Log
from ..explorer import Explorer
from .common import Stops, low_panel, moving, only_where

_DEPTH = np.linspace(0, 1, 70) ** 1.5
_ALONG = "depth $x$, from mouth to closed end"


def _access_control(stops: list[float], value: float) -> Stops:
    return Stops("access a", stops, value, lambda a: f"{a:g} × the pore's resistance")


def pore() -> Explorer:
    """Charge soaking into a pore, and the total against time (Chapter 11)."""
    times = np.geomspace(1e-3, 50, 90)
    # Sites on the two walls. Each takes an ion once the charge there passes its own threshold.
    sites = (np.arange(64) + 0.5) / 64
    thresholds, walls = (np.arange(64) * 0.618 + 0.3) % 1, np.tile([1.2, 1.38], 32)

    def frame(t: float, access: float) -> dict[str, Any]:
        model = Pore(access)
        return {
            "charge": (_DEPTH, model.charge(_DEPTH, t)),
            "ions": only_where(model.charge(sites, t) > thresholds, sites, walls),
            "total": (times, model.total_charge(times)),
            "now": (t, model.total_charge(t)),
            "filled": f"{model.total_charge(t):.1%}",
            "τ₁": f"{model.relaxation_times(1)[0]:.3g} RₚC",
        }

    profile = low_panel(
        _ALONG, "wall's charge $u$", xlim=(-0.02, 1.04), ylim=(-0.03, 1.52), yticks=[0, 0.5, 1]
    )
    profile.plot([0, 1.02, 1.02, 0], [1.11, 1.11, 1.47, 1.47], "-", color=GREY, lw=5)
    moving(profile, "charge", color=BLUE, lw=2)
    moving(profile, "ions", style="o", color=BLUE, mfc="none", ms=5)
    total = low_panel(
        "time $t$  ($R_pC$)", "total charge $Q$",
        xscale="log", yscale="log", xlim=(1e-3, 50), ylim=(0.02, 1.4),
    )  # fmt: skip
    total.minorticks_off()
    total.set_yticks(ticks := [0.05, 0.1, 0.2, 0.4, 1], [f"{tick:.0%}" for tick in ticks])
    total.grid(axis="y", color=GREY, alpha=0.3, lw=0.6)
    moving(total, "total", "pore", color=BLUE, lw=2)
    total.plot(times, 2 * np.sqrt(times / np.pi), "--", color=RED, label=r"$2\sqrt{t/\pi}$")
    moving(total, "now", style="o", color=INK)
    # Among the stops are the times at which a bare pore is 10%, 20% and 40% full.
    start = np.pi / 100
    clock = Stops("time t", start * 2 ** (np.arange(-9, 22) / 2), start, lambda t: f"{t:.3g} RₚC")
    clock.play = True
    return Explorer(
        frame,
        {"t": clock, "access": _access_control([0, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 1, 3, 10], 0.0)},
        [profile, total],
        alt="Charge soaks in from the mouth of the pore, and the total grows as the square root "
        "of time. With a large access resistance the whole pore fills evenly, and more slowly.",
        caption="Explorer 11.1. A pore after a voltage step. The sketch shows the extra ions on "
        "its wall, and the curve below it their density. The second panel is logarithmic.",
    )


def pore_impedance() -> Explorer:
    """A pore's Nyquist plot, and how deep each frequency reaches (Chapter 11)."""
    omegas = np.geomspace(0.5, 1e5, 120)

    def frame(omega: float, access: float) -> dict[str, Any]:
        model, k = Pore(access), np.sqrt(1j * omega)
        z, here = model.impedance(omegas), model.impedance(omega)
        swing = np.abs(np.cosh(k * (1 - _DEPTH)) / np.cosh(k))
        return {
            "pore": (z.real, -z.imag),
            "flat": ([access] * 2, [0, 2]),
            "point": (here.real, -here.imag),
            "swing": (_DEPTH, swing),
            "Z": f"({here.real:.3g} − {-here.imag:.3g} i) Rₚ",
        }

    nyquist = low_panel(
        "Re $Z/R_p$", "−Im $Z/R_p$", xlim=(-0.03, 1.2), ylim=(0, 0.8), aspect="equal"
    )
    moving(nyquist, "pore", "pore", color=BLUE, lw=2)
    moving(nyquist, "flat", "flat wall", "--", color=RED)
    moving(nyquist, "point", r"at $\omega$", "o", color=INK)
    reach = low_panel(_ALONG, "swing of $u$ (mouth = 1)", xlim=(0, 1), ylim=(0, 1.05))
    moving(reach, "swing", color=BLUE, lw=2)
    omega = Log(
        "ω", 1.5, 1500, 47, steps=25, play=True,
        describe=lambda value: f"{float(f'{value:.2g}'):g} / (RₚC)",
    )  # fmt: skip
    return Explorer(
        frame,
        {"omega": omega, "access": _access_control([0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8], 0.35)},
        [nyquist, reach],
        alt="The pore's Nyquist plot rises at 45 degrees, bends at a knee and becomes vertical. "
        "On the sloping branch, only the part of the pore near the mouth takes part.",
        caption="Explorer 11.2. The impedance of a pore, beside that of a flat wall with the same "
        "capacitance and access resistance. The second panel shows how deep the signal reaches.",
    )
