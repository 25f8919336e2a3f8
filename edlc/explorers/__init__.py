"""Figures with sliders: `Explorer` for your own, and the book's."""

from .beyond import impedance, nonlinear, signals, stern, voltammogram
from .controls import Choice, Integer, Linear, Log
from .explorer import Explorer
from .solution import crossover, laplace, modes, pade
from .transient import charging, equilibrium, gibbs, profiles, timescales

__all__ = [
    "Choice",
    "Explorer",
    "Integer",
    "Linear",
    "Log",
    "charging",
    "crossover",
    "equilibrium",
    "gibbs",
    "impedance",
    "laplace",
    "modes",
    "nonlinear",
    "pade",
    "profiles",
    "signals",
    "stern",
    "timescales",
    "voltammogram",
]
