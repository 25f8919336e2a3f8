"""Read a measured impedance spectrum, and fit the book's models to it (Chapter 12).

`edlc.figures.spectrum_panels` draws the spectrum and its fits.
"""

from .fitting import fit
from .reader import read
from .result import Fit
from .spectrum import Spectrum, SpectrumError, SpectrumWarning

__all__ = ["Fit", "Spectrum", "SpectrumError", "SpectrumWarning", "fit", "read"]
