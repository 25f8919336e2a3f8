"""How an electric double-layer capacitor charges.

The exact solution of the Debye-Falkenhagen equation found by M. Janssen and M. Bier
(arXiv:1802.02777). Start with `Cell`, or with `Device` for SI units. `Pore` is the
porous electrode of a supercapacitor, and `spectra` reads and fits measurements.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from . import limits, pnp
from .approximants import Pade, pade
from .cell import Cell
from .device import Device, LinearTheoryWarning, Units
from .inversion import InversionWarning, invert_de_hoog, invert_talbot
from .pore import Pore
from .signals import PiecewiseLinear, Sine

__version__ = "0.2.0"

__all__ = [
    "Cell",
    "Device",
    "InversionWarning",
    "LinearTheoryWarning",
    "Pade",
    "PiecewiseLinear",
    "Pore",
    "Sine",
    "Units",
    "invert_de_hoog",
    "invert_talbot",
    "limits",
    "pade",
    "pnp",
    "spectra",
]

if TYPE_CHECKING:
    from . import spectra
else:

    def __getattr__(name: str) -> ModuleType:
        # The core does not depend on `spectra`, so it is loaded when first asked for.
        if name == "spectra":
            return import_module(".spectra", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
