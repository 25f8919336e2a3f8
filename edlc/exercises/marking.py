"""How an answer is judged."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np


@dataclass(frozen=True)
class Verdict:
    """The outcome of a check."""

    status: Literal["right", "blank", "wrong"]  #: "blank" means not attempted
    message: str  #: what to tell the student


_BLANK = Verdict(
    "blank", "Not attempted yet. Replace the ... with your answer and run the cell again."
)
SIGN = "The size is right but the sign is not."


def _wrong(reason: str) -> Verdict:
    return Verdict("wrong", f"Not yet. {reason}")


def _numbers(value: Any, shape: tuple[int, ...], source: str) -> Any:
    """`value` as a complex array of the given shape, or else a Verdict that says what is amiss."""
    if value is None or value is ...:
        return _BLANK
    try:
        given = np.asarray(value)
        if given.dtype == object and given.size and all(item is ... for item in given.flat):
            return _BLANK
        if given.dtype.kind not in "iufcO":
            raise TypeError
        numbers = given.astype(complex)
    except Exception:
        return _wrong(f"{source} should be made of numbers, but is {value!r:.60}.")
    if numbers.shape != shape and not (numbers.size == 1 and not shape):
        wanted = f"a list of {shape[0]} numbers" if shape else "a single number"
        return _wrong(f"{source} should be {wanted}, but has shape {numbers.shape}.")
    if not np.isfinite(numbers).all():
        return _wrong(
            f"{source} holds NaN or infinity. Look for a division by zero, an overflow, or the "
            "square root of a negative number."
        )
    return numbers.reshape(shape)


@dataclass(frozen=True)
class Exercise:
    """A right answer, and the wrong answers that reveal a slip.

    `solution` and each slip are functions. With `trials`, the student hands in a function too,
    and all are called with each tuple of arguments. Without, they take no arguments and the
    student hands in the value.
    """

    solution: Callable[..., Any]
    slips: Mapping[str, Callable[..., Any]]
    trials: list[tuple[Any, ...]] = field(default_factory=list)
    tolerance: float = 0.01  # relative

    def _values(self, function: Callable[..., Any]) -> Any:
        return np.array([function(*arguments) for arguments in self.trials or [()]])

    def _collect(self, answer: Any, shape: tuple[int, ...]) -> Any:
        """The student's values, one row per trial, or a Verdict if there are none to compare."""
        if answer is None or answer is ...:
            return _BLANK
        if callable(answer) != bool(self.trials):
            if self.trials:
                return _wrong("Pass the function itself, with no brackets after its name.")
            return _wrong("Pass the value that your function gives, not the function.")
        rows = []
        for arguments in self.trials or [()]:
            value, source = answer, "Your answer"
            if self.trials:
                source = f"The result for the input ({_listed(arguments)})"
                try:
                    with np.errstate(all="ignore"):
                        value = answer(*arguments)
                except (Exception, SystemExit) as error:
                    return _wrong(f"{source} is an error. {type(error).__name__}: {error}")
                if value is None:
                    return _wrong(f"{source} is None. Is a `return` missing?")
            rows.append(_numbers(value, shape, source))
            if isinstance(rows[-1], Verdict):
                return rows[-1]
        return np.array(rows)

    def assess(self, answer: Any) -> Verdict:
        """Compare an answer with the solution and then with each slip."""
        expected = self._values(self.solution)
        given = self._collect(answer, expected.shape[1:])
        if isinstance(given, Verdict):
            return given

        def matches(values: Any) -> Any:
            return np.isclose(given, values, rtol=self.tolerance, atol=0)

        if matches(expected).all():
            return Verdict("right", "Right.")
        if matches(-expected).all():
            return _wrong(SIGN)
        for advice, slip in self.slips.items():
            if matches(self._values(slip)).all():
                return _wrong(advice)
        if np.allclose(given, expected, rtol=0.1, atol=0):
            return _wrong("It is within 10%. Keep more digits, or look for a small missing term.")
        if len(given) > 1 and (given == given[0]).all():
            return _wrong("Your function gives the same result whatever its input.")
        for arguments, agrees in zip(self.trials, matches(expected), strict=False):
            if matches(expected).any() and not agrees.all():
                return _wrong(f"It is partly right, but not for the input ({_listed(arguments)}).")
        return _wrong("That matches no slip we know of. Check the units, or try a limiting case.")


def _listed(arguments: tuple[Any, ...]) -> str:
    return ", ".join(map(str, arguments))
