"""How an electric double-layer capacitor charges.

The exact solution of the Debye-Falkenhagen equation found by M. Janssen and M. Bier
(arXiv:1802.02777). Start with `Cell`, or with `Device` for SI units. `Pore` is the
porous electrode of a supercapacitor.
"""

from . import limits, pnp
from .approximants import Pade, pade
from .cell import Cell
from .device import Device, LinearTheoryWarning, Units
from .inversion import invert_de_hoog, invert_talbot
from .pore import Pore
from .signals import PiecewiseLinear, Sine

__version__ = "0.2.0"

__all__ = [
    "Cell",
    "Device",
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
]
