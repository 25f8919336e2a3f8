"""The models that `fit` can choose from, in SI units, at s = 2πi × frequency."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..pore import line_impedance
from ..transforms import Wave

UNITS = {
    "resistance": "Ω",
    "pore_resistance": "Ω",
    "capacitance": "F",
    "Q": "F s^(α−1)",
    "alpha": "",
    "bulk_capacitance": "F",
    "bulk_alpha": "",
}


def impedance(s: Any, values: Mapping[str, Any]) -> Any:
    """The impedance of the model that has these parameters. They broadcast against s.

    The wall's admittance Y is sC, or Q s^α with constant phase.
    """
    resistance = values["resistance"]
    wall = values["Q"] * s ** values["alpha"] if "Q" in values else values["capacitance"] * s
    if "pore_resistance" in values:
        pore = values["pore_resistance"]
        return resistance + pore * line_impedance(pore * wall)
    if "bulk_capacitance" not in values:
        return resistance + 1 / wall
    arc = s * resistance * values["bulk_capacitance"]
    if "Q" in values:
        return resistance / (1 + arc ** values.get("bulk_alpha", 1)) + 1 / wall
    # The exact theory. The Debye time is R times the bulk's capacitance, and L²/D is n² of those.
    n = _kappa_L(values["capacitance"] / values["bulk_capacitance"])
    return resistance * Wave(n, 0.0, n * n * arc).h / arc


def _kappa_L(ratio: Any) -> Any:
    """The n at which n coth n, the cell's capacitance over the bulk's, equals `ratio`."""
    ratio = np.maximum(ratio, 1 + 1e-6)
    n = np.sqrt((ratio - 1) * (ratio + 2))  # right in both limits, so Newton needs few steps
    for _ in range(4):
        coth = 1 / np.tanh(n)
        n = n - (n * coth - ratio) / (coth + n * (1 - coth * coth))
    return n
