"""The paper's figures show what their captions say."""

import numpy as np
import oracle
import pytest

from edlc.figures import paper

# From the paper's caption: quantity, κL, terms at each time, and the number of dashed curves.
FIG_4 = [
    ("charge", 1, [25, 5, 2, 1, 1], 1),
    ("charge", 3, [25, 9, 4, 2, 1], 5),
    ("current", 1, [25, 9, 4, 2, 1], 1),
    ("current", 3, [90, 18, 8, 2, 1], 0),
    ("field", 1, [25, 5, 2, 1, 1], 1),
    ("field", 3, [25, 9, 4, 2, 1], 0),
]


def lines(ax, style):
    return [line for line in ax.lines if line.get_linestyle() == style]


def test_fig_4():
    for ax, (name, n, cuts, dashed) in zip(paper.profiles(), FIG_4, strict=True):
        times, scale = np.array([0, 0.01, 0.1, 1, 10]) / n**2, 1 if name == "field" else n**2
        column = ["charge", "current", "field"].index(name)
        for line, t, cut in zip(lines(ax, "-"), times, cuts, strict=True):
            x, y = line.get_xydata()[-25]
            assert y == pytest.approx(scale * oracle.cut_series(n, 0, x, t, cut)[column], abs=1e-10)
        for circles, t in zip(lines(ax, "None"), times[1:], strict=True):
            x, y = circles.get_xydata()[-1]
            assert y == pytest.approx(scale * oracle.step(name, n, 0, x, t), abs=1e-7)
        assert len(lines(ax, "--")) == dashed


def test_fig_3_panels_differ_by_n_squared():
    (n, diffusion), (_, debye) = (ax.lines[0].get_data() for ax in paper.decay_times())
    assert debye == pytest.approx(diffusion * n**2)
    assert (diffusion[0], diffusion[-1]) == pytest.approx((4 / np.pi**2, 1 / n[-1]), rel=1e-3)


def test_fig_2_marks_roots_of_the_pole_equation():
    marks = lines(paper.poles()[2], "None")
    for line, n in zip(marks, (1, 3), strict=False):
        m = line.get_xydata() @ [1, 1j]
        assert len(m) == 10
        assert np.tanh(m) == pytest.approx(m * (1 - m**2 / n**2), rel=1e-8)
