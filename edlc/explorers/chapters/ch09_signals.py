"""Chapter 9: ramps, sines and impedance."""

from typing import Any

import numpy as np

from ...cell import Cell
from ...figures import BLUE, GREY, INK, RED, panel
from ...signals import PiecewiseLinear, Signal, Sine
from ..controls import Choice, Log
from ..explorer import Explorer
from .common import in_rate_units, moving, size_control


def _duration_control(label: str, tau: float) -> Log:
    return Log(
        label, 0.3, 300, 10, steps=19,
        describe=lambda ratio: f"{ratio:.3g} τ₁ ({ratio * tau:.2g} L²/D)",
    )  # fmt: skip


def signals() -> Explorer:
    """The charge and the outer current under four voltage signals (Chapter 9)."""
    cell = Cell(100.0)
    tau, full = cell.relaxation_times(1)[0], cell.equilibrium("electrode_charge")
    # Points gather just after each corner, where fast transients follow.
    quarter = np.r_[np.linspace(0, 1, 24)[:-1] ** 2, 1 - 1e-9] / 4
    fractions = np.r_[-0.1, -1e-9, (quarter + np.arange(8)[:, None] / 4).ravel()]

    def frame(kind: str, ratio: float) -> dict[str, Any]:
        period = ratio * tau
        voltages: dict[str, Signal] = {
            "ramp": PiecewiseLinear.ramp(period),
            "pulse": PiecewiseLinear.pulse(period),
            "triangle": PiecewiseLinear.triangle(period, cycles=2),
            "sine": Sine(2 * np.pi / period),
        }
        signal, t = voltages[kind], fractions * period
        current = cell.outer_current(t, signal=signal)
        return {
            "voltage": (fractions, signal(t)),
            "charge": (fractions, cell.electrode_charge(t, signal=signal) / full),
            "current": (fractions, current),
            "peak current": f"{np.abs(current).max():.3g}",
        }

    charge = panel("time $t/t_p$", "fraction of full value", xlim=(-0.1, 2), ylim=(-1.1, 1.1))
    moving(charge, "voltage", "voltage", "--", color=INK, lw=1.2)
    moving(charge, "charge", "electrode charge", color=BLUE, lw=2)
    current = panel(
        "time $t/t_p$", r"outer current $I_\mathrm{out}$", xlim=(-0.1, 2), ylim=(-1.25, 1.25)
    )
    current.axhline(0, color=GREY, lw=0.6, ls="-")
    moving(current, "current", color=RED, lw=2)
    controls = {
        "kind": Choice("signal", ["ramp", "pulse", "triangle", "sine"], "sine"),
        "ratio": _duration_control("duration tₚ", tau),
    }
    return Explorer(
        frame,
        controls,
        [charge, current],
        alt="The electrode charge follows a slow voltage closely, and lags behind a fast one.",
        caption=r"Explorer 9.1. Four signals of duration or period $t_p$, at $\kappa L = 100$. "
        "The instant spikes of current at the pulse's two jumps are not drawn.",
    )


def impedance() -> Explorer:
    """Nyquist and Bode plots, with the equivalent circuit (Chapter 9)."""
    omegas = np.geomspace(0.1, 1e6, 160)

    def frame(n: float, omega: float) -> dict[str, Any]:
        cell, s = Cell(n), 1j * omegas
        z, here = cell.impedance(omegas), cell.impedance(omega)
        circuit = n / s + 1 / (1 + s / n**2)
        return {
            "nyquist": (z.real, -z.imag),
            "circuit nyquist": (circuit.real, -circuit.imag),
            "point": (here.real, -here.imag),
            "phase": (omegas, -np.angle(z, deg=True)),
            "circuit phase": (omegas, -np.angle(circuit, deg=True)),
            "phase point": (omega, -np.angle(here, deg=True)),
            "Z": f"({here.real:.3g} − {-here.imag:.3g} i) R",
        }

    nyquist = panel("Re $Z/R$", "−Im $Z/R$", xlim=(0, 2), ylim=(0, 1.5), aspect="equal")
    bode = panel(
        r"$\omega$  ($D/L^2$)", "−phase (degrees)", xscale="log", xlim=(0.1, 1e6), ylim=(0, 93)
    )
    for ax, name, point in ((nyquist, "nyquist", "point"), (bode, "phase", "phase point")):
        moving(ax, name, "exact", color=BLUE, lw=2)
        moving(ax, f"circuit {name}", "circuit", "--", color=RED)
        moving(ax, point, r"at $\omega$", "o", color=INK)
    omega = Log("ω", 1, 1e6, 1e3, steps=25, play=True, describe=in_rate_units)
    return Explorer(
        frame,
        {"n": size_control(1, 300, 100, 16), "omega": omega},
        [nyquist, bode],
        alt="For thin layers the Nyquist plot is a semicircle and a vertical line, as for the "
        "circuit. For thick layers the semicircle shrinks away and the circuit fails.",
        caption="Explorer 9.2. The impedance in units of the bulk resistance $R$.",
    )


def voltammogram() -> Explorer:
    """Current against voltage during a triangular sweep (Chapter 9)."""
    cell = Cell(100.0)
    tau, capacitance = cell.relaxation_times(1)[0], cell.equilibrium("electrode_charge")
    fractions = np.linspace(0, 3, 361)[:-1] + 1e-9

    def frame(ratio: float) -> dict[str, Any]:
        period = ratio * tau
        signal, t = PiecewiseLinear.triangle(period, cycles=3), fractions * period
        current = cell.outer_current(t, signal=signal) / (capacitance * 4 / period)
        return {"loop": (signal(t), current), "sweep rate v": f"{4 / ratio:.3g} Ψ/τ₁"}

    ax = panel(
        r"voltage $V$  ($\Psi$)", r"$I_\mathrm{out}/Cv$", xlim=(-1.1, 1.1), ylim=(-1.15, 1.15)
    )
    moving(ax, "loop", "three cycles", color=BLUE)
    ax.plot([-1, 1, 1, -1, -1], [1, 1, -1, -1, 1], ":", color=GREY, label="ideal capacitor")
    return Explorer(
        frame,
        {"ratio": _duration_control("period tₚ", tau)},
        ax,
        alt="A slow sweep traces a rectangle. Faster sweeps round it into a tilted lens.",
        caption=r"Explorer 9.3. A cyclic voltammogram for $\kappa L = 100$. The current is divided "
        "by the equilibrium capacitance $C$ times the sweep rate $v$.",
    )
