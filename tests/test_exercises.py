"""The self-checks. test_handouts.py runs the book's own solutions through them."""

import numpy as np
import oracle
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import gamma

import edlc
from edlc.exercises import assess, check
from edlc.exercises.answers import EXERCISES

Cell = edlc.Cell


def by_fitting(n):
    """The weights of the first three modes of Q, by integrating each mode of the charge."""
    cell = Cell(n)
    return [
        quad(
            lambda x, j=j: -cell.amplitudes(3)[j] * cell.mode_shapes("charge", x, count=3)[j], -1, 0
        )[0]
        for j in range(3)
    ]


def field_area(x):
    return quad(lambda t: Cell(3).field(x, np.inf) - Cell(3).field(x, t), 0, 10)[0]


def oil_time():
    n = 2.5e-6 / (9.62e-6 * np.sqrt(2 / 78.5))
    return 0.0625 * brentq(lambda t: Cell(n).charge(1, t) - 0.99, 0, 9)


# Each is reached by another route than the book's solution takes.
OTHER_FORMS = {
    "debye-length": lambda c: 0.3042e-9 / c**0.5,
    "charging-time": 3.8e-4,
    "wall-field": lambda s, n: oracle.transform("field", n, 0, 1, s),
    "early-charge": lambda t: t**0.5 / gamma(1.5),
    "pade-time": lambda *c: edlc.pade(lambda s: c[0] + c[1] * s + c[2] * s**2, 1, 1).decay_times,
    "sign-flip": brentq(field_area, 0.5, 0.8, xtol=1e-4),
    "three-times": lambda n: tuple(oracle.relaxation_time(n, 0, j) for j in (1, 2, 3)),
    "root-offset": lambda n, j: 8 * n * n / ((2 * j - 1) * np.pi) ** 3,
    "three-residues": [-0.811, -0.0901, -0.0324],
    "diffuse-weights": by_fitting,
    "corrected-time": lambda n: 1 / (n + 0.5),
    "time-to-99": oil_time(),
    "modes-needed": lambda t: int(np.ceil(1.183 / t**0.5)),
    "field-in-si": 5000 * oracle.step("field", 103.95, 0, 1, 0.004),
    "stern-share": lambda n, sigma: sigma * Cell(n, sigma).field(1, np.inf),
    "stern-width": 0.78e-9,
    "ramp-lag": lambda n: Cell(n).amplitudes(500) @ Cell(n).relaxation_times(500),
    "apex-frequency": 3_400_000,
    "gouy-chapman": lambda v: np.sqrt(2 * np.cosh(v) - 2) / v,
    "bulk-salt": lambda n, v: brentq(lambda c: c + 4 * c**0.5 / n * np.sinh(v / 4) ** 2 - 1, 0, 1),
}
each = pytest.mark.parametrize("name", EXERCISES)


def handed_in(name, function):
    return function if EXERCISES[name].trials else function()


@each
def test_another_correct_form_is_accepted(name):
    assert assess(name, OTHER_FORMS[name]).status == "right"


@each
def test_blanks_and_constants_are_not(name):
    for blank in (
        ...,
        None,
        handed_in(name, lambda *_: ...),
        handed_in(name, lambda *_: [...] * 3),
    ):
        assert assess(name, blank).status == "blank"
    exercise = EXERCISES[name]
    constants = [0, 1, [0, 0, 0], [1, 1, 1]] + [exercise.solution(*t) for t in exercise.trials]
    for constant in constants:
        assert assess(name, handed_in(name, lambda *_, c=constant: c)).status == "wrong"


@each
def test_each_slip_gets_its_own_advice(name):
    exercise = EXERCISES[name]
    flipped = {"The size is right but the sign is not.": lambda *a: -exercise.solution(*a)}
    for advice, slip in (flipped | dict(exercise.slips)).items():
        verdict = assess(name, handed_in(name, slip))
        assert (verdict.status, verdict.message) == ("wrong", f"Not yet. {advice}")


@pytest.mark.parametrize(
    "name, answer, advice",
    [
        ("charging-time", 3.04e-9 * 0.5e-3 / 2e-9, "L or 2L"),
        ("charging-time", 3.04e-9 / 0.25e-3, "Convert it to seconds"),
        ("debye-length", lambda c: 0.3042e-9 / (c / 1000) ** 0.5, "1000 mol/m³"),
        ("three-residues", [-0.0901, -0.0324, -0.01654], "slowest mode is missing"),
        ("early-charge", lambda t: 1 / 0, "ZeroDivisionError"),
        ("early-charge", lambda: 1, "TypeError"),
        ("early-charge", lambda t: None, "`return` missing"),
        ("early-charge", lambda t: np.sqrt(-t), "NaN"),
        ("early-charge", 0.5, "Pass the function"),
        ("early-charge", lambda t: 2 * np.sqrt(min(t, 1e-7) / np.pi), "partly right"),
        ("three-times", lambda n: [1, 2], "list of 3 numbers"),
        ("three-residues", [1, [2, 3]], "made of numbers"),
        ("three-residues", [1, ..., ...], "made of numbers"),
        ("charging-time", 4.1e-4, "within 10%"),
        ("charging-time", "3.8e-4", "made of numbers"),
        ("charging-time", [1, 2], "single number"),
        ("charging-time", np.sqrt, "Pass the value"),
    ],
)
def test_mistakes_as_a_student_makes_them(name, answer, advice, capsys):
    check(name, answer)
    printed = capsys.readouterr().out
    assert printed.startswith("Not yet.") and advice in printed


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="name must be one of debye-length"):
        check("debye", 1)
