"""Chapter 12: against a measurement. Nothing here is measured."""

from functools import cache
from typing import Any

import numpy as np

from ...figures import BLUE, GREY, INK, RED
from ...spectra import Spectrum, fit
from ...spectra.models import impedance
from ..controls import Choice, Linear
from ..explorer import Explorer
from .common import low_panel, moving, zero_line


def constant_phase() -> Explorer:
    """A pore whose wall is a constant-phase element (Chapter 12)."""
    omegas = np.geomspace(1e-3, 1e5, 130)

    def line(alpha: float) -> Any:
        return impedance(
            1j * omegas, {"resistance": 0, "pore_resistance": 1, "Q": 1, "alpha": alpha}
        )

    def frame(alpha: float) -> dict[str, Any]:
        z = line(alpha)
        angles = -np.angle(z, deg=True)
        return {
            "nyquist": (z.real, -z.imag),
            "phase": (omegas, angles),
            "slope at the slow end": f"{-np.angle(z[0] - z[1], deg=True):.1f}°",
            "at the fast end": f"{angles[-1]:.1f}°",
        }

    nyquist = low_panel("Re $Z/R_p$", "−Im $Z/R_p$", xlim=(0, 1.8), ylim=(0, 1.2), aspect="equal")
    bode = low_panel(
        r"$\omega$, in units that make $R_pQ = 1$", "−phase (degrees)",
        xscale="log", xlim=(1e-3, 1e5), ylim=(0, 93), yticks=[0, 45, 90],
    )  # fmt: skip
    bode.set_xticks([1e-2, 1, 1e2, 1e4])
    bode.minorticks_off()
    ideal = frame(1.0)
    for ax, name in ((nyquist, "nyquist"), (bode, "phase")):
        moving(ax, name, "constant phase", color=BLUE, lw=2)
        ax.plot(*ideal[name], ":", color=GREY, label="ideal wall")
    return Explorer(
        frame,
        {"alpha": Linear("exponent α", 0.5, 1, 0.8, steps=26)},
        [nyquist, bode],
        alt="As alpha falls below one, the vertical line of the Nyquist plot leans to the right, "
        "and the 45 degree branch flattens.",
        caption="Explorer 12.1. A pore with a constant-phase wall, and no access resistance.",
    )


def simulated_supercapacitor() -> Spectrum:
    """The chapter's simulated spectrum."""
    hertz = np.geomspace(1e-2, 1e3, 31)
    noise = np.random.default_rng(0).normal(scale=0.005, size=(31, 2)) @ [1, 1j]
    values = {"resistance": 0.5, "pore_resistance": 1.5, "Q": 0.4, "alpha": 0.93}
    return Spectrum(hertz, impedance(2j * np.pi * hertz, values) * (1 + noise))


def misfit() -> Explorer:
    """Four models fitted to one simulated spectrum, and their residuals (Chapter 12)."""
    data, dense = simulated_supercapacitor(), np.geomspace(1e-2, 1e3, 100)

    @cache
    def frame(model: str) -> dict[str, Any]:
        result = fit(data, model[:4], constant_phase="," in model)
        z = result.impedance(dense)
        return {
            "fit": (z.real, -z.imag),
            "size": (data.frequency, 100 * result.residuals.real),
            "phase": (data.frequency, 100 * result.residuals.imag),
            "misfit": f"{result.misfit:.1%}",
            "residuals": "a pattern" if result.systematic else "only noise",
        }

    nyquist = low_panel("Re $Z$  (Ω)", "−Im $Z$  (Ω)", xlim=(0, 2.4), ylim=(0, 1.6), aspect="equal")
    z = data.impedance
    nyquist.plot(z.real, -z.imag, "o", color=INK, mfc="none", ms=4, label="simulated")
    moving(nyquist, "fit", "fit", color=BLUE, lw=2)
    errors = low_panel(
        "frequency (Hz)", "residual (%)", xscale="log", xlim=(7e-3, 1.4e3), ylim=(-35, 35)
    )
    zero_line(errors)
    moving(errors, "size", "size", color=BLUE, lw=1.6)
    moving(errors, "phase", "phase", "--", color=RED, lw=1.6)
    models = [wall + extra for wall in ("flat", "pore") for extra in ("", ", constant phase")]
    return Explorer(
        frame,
        {"model": Choice("model", models, models[1])},
        [nyquist, errors],
        alt="Both flat models miss the knee, and leave large smooth residuals. The pore leaves "
        "small ones, and the pore with a constant-phase wall leaves only noise.",
        caption="Explorer 12.2. The best fit of each model to a simulated spectrum. The Nyquist "
        "plot shows the knee, and the slowest points are far above it.",
    )
