"""Figures in the book's style, and the paper's four figures redrawn."""

from . import paper
from .page import Picture, figure
from .portrait import phase_portrait
from .spectrum import spectrum_panels
from .style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, panel

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "ORANGE",
    "PURPLE",
    "RED",
    "Picture",
    "figure",
    "panel",
    "paper",
    "phase_portrait",
    "spectrum_panels",
]
