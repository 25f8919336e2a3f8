import cmath

import mpmath as mp
import numpy as np
import pytest
from scipy.special import erf

import edlc

T = np.array([[0.01, 0.5], [2, 30]])
both = pytest.mark.parametrize("invert", [edlc.invert_talbot, edlc.invert_de_hoog])


@both
def test_a_known_pair(invert):
    assert invert(lambda s: 1 / (s * np.sqrt(s + 1)), T) == pytest.approx(erf(T**0.5), abs=1e-12)
    assert invert(lambda s: 0 * s, 1) == 0
    assert invert(lambda s: 1 / s, []).shape == (0,)


@pytest.mark.parametrize("sqrt", [mp.sqrt, cmath.sqrt])
def test_de_hoog_takes_other_libraries_functions(sqrt):
    value = edlc.invert_de_hoog(lambda s: 1 / (s * sqrt(s + 1)), 1)
    assert value == pytest.approx(erf(1), abs=1e-9)
    assert mp.mp.dps == 15


@both
def test_the_cells_own_transform(invert):
    cell = edlc.Cell(3)
    values = invert(lambda s: cell.laplace("field", 0.6, s=s), T)
    assert values == pytest.approx(cell.field(0.6, T), abs=1e-8)


@both
@pytest.mark.parametrize("t", [0, -1, np.inf, np.nan])
def test_times_must_be_positive(invert, t):
    with pytest.raises(ValueError, match="t must be"):
        invert(lambda s: 1 / s, t)


def test_an_overflow_is_explained():
    with pytest.raises(ValueError, match="overflow"):
        edlc.invert_talbot(lambda s: np.sinh(np.sqrt(s)) / np.cosh(np.sqrt(s)), 1e-9)
