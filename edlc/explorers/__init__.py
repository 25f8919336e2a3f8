"""Figures with sliders: `Explorer` for your own, and the book's."""

from .chapters.ch01_setup import equilibrium
from .chapters.ch02_laplace import laplace
from .chapters.ch03_pade import pade
from .chapters.ch04_poles import crossover
from .chapters.ch05_residues import modes
from .chapters.ch06_timescales import timescales
from .chapters.ch07_profiles import gibbs, profiles
from .chapters.ch08_stern import stern
from .chapters.ch09_signals import impedance, signals, voltammogram
from .chapters.ch10_nonlinear import nonlinear
from .chapters.intro import charging
from .controls import Choice, Integer, Linear, Log
from .explorer import Explorer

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
