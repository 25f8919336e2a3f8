"""What a column's heading means: its quantity, its sign and its unit."""

import re
from functools import lru_cache
from math import pi
from typing import NamedTuple

FREQUENCY, REAL, IMAGINARY, SIZE, PHASE = "frequency", "Re Z", "Im Z", "|Z|", "phase"

_LONGEST_HEADING = 60
_Z = "(?:zs?|impedance)"


def _part(words: str) -> str:
    """The ways to name one part of Z: "real", "Z real", "real part of Z" and so on."""
    return f"{_Z}?(?:{words})(?:part|component)?(?:of)?{_Z}?"


def _once_or_twice(name: str) -> re.Pattern[str]:
    """A heading may say it in words and then as a symbol: "Frequency, f"."""
    return re.compile(f"(?:{name})(?:,?(?:{name}))?")


# Names are matched in lower case, without spaces or punctuation.
_NAMES = {
    FREQUENCY: _once_or_twice(
        "f|ν|fre?q|(?:applied)?frequency|frequenz|fr[eé]quence|fre[cq]u[eê]ncia"
    ),
    "omega": _once_or_twice("ω|omega|w|ang(?:ular)?freq(?:uency)?"),
    REAL: _once_or_twice(_part("re|real|realteil") + f"|{_Z}(?:'|r|prime)|resistance|rs?"),
    IMAGINARY: _once_or_twice(
        _part("im|img|imag|imaginary|imagin[aä]rteil")
        + f"|{_Z}(?:''|\"|i|j|doubleprime)|reactance|xs?"
    ),
    SIZE: _once_or_twice(_part("mod|modulus|mag|magnitude|abs") + rf"|\|zs?\||{_Z}|size"),
    PHASE: _once_or_twice(_part("phase|phaseshift|phz|angle|arg|phi|theta|[φϕθ]")),
}
_PUNCTUATION = re.compile(r"[\s_.()\[\]{}$\\]|(?<=[a-z])-(?=[a-z]{2})")
_AROUND_UNIT = " _.,:/()[]{}<>$\\"
_PREFIXES = {"": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "m": 1e-3, "G": 1e9, "g": 1e9, "T": 1e12}
_PREFIXES |= dict.fromkeys(["u", "U", "μ", "Μ", "micro"], 1e-6)
_PREFIXES |= {"milli": 1e-3, "kilo": 1e3, "mega": 1e6, "meg": 1e6, "giga": 1e9}
# A code page without Ω saves it as "?" or "O", and the Symbol font keeps it at W.
_OHM = re.compile(r"(.*?)[ -]?\$?\\?(?i:ohms?|omega|[ω?\ufffdow])")
_HERTZ = re.compile(r"(.*?) ?(?i:hz|hertz)")
_PER_SECOND = re.compile(r"1/s|s\^?[-⁻][1¹]")
_RADIANS_PER_SECOND = re.compile(r"rad(?:ians?)?(?: ?/ ?s(?:ec)?|[ ._·*]?s(?:\^?[-⁻][1¹])?)")
_ANGLES = dict.fromkeys(["°", "deg", "degs", "degree", "degrees", "grad"], pi / 180)
_ANGLES |= dict.fromkeys(["rad", "rads", "radian", "radians"], 1.0) | {"mrad": 1e-3}


class Heading(NamedTuple):
    """A column that holds part of a spectrum."""

    text: str
    quantity: str
    sign: int
    unit: str  #: as written; empty if there is none
    scale: float | None  #: to Hz, Ω or radians; None if the unit is unknown

    @property
    def is_vague(self) -> bool:
        """A name such as R, which may mean something else if the table also has Re Z."""
        return bool(re.match(r"(?i)-? ?(?:[rxw]s?(?![a-z])|resistance|reactance)", self.text))


def unit_scale(quantity: str, unit: str) -> float | None:
    """The factor that turns this unit into Hz, Ω or radians, or None if it is no such unit."""
    lower = unit.lower()
    if quantity == PHASE:
        return _ANGLES.get(lower)
    if quantity in (FREQUENCY, "omega"):
        if _RADIANS_PER_SECOND.fullmatch(lower):
            return 1 / (2 * pi)
        if _PER_SECOND.fullmatch(lower):
            return 1.0 if quantity == FREQUENCY else 1 / (2 * pi)
        match = _HERTZ.fullmatch(unit) if quantity == FREQUENCY else None
    else:
        match = _OHM.fullmatch(unit)
    if not match or unit.startswith("-"):
        return None
    return _PREFIXES.get(match[1] if len(match[1]) < 2 else match[1].lower())


def _quantity(name: str) -> tuple[str, int] | None:
    """The quantity and the sign that a name stands for."""
    name = _PUNCTUATION.sub("", re.sub(r"(?i)^(minus|neg\w*)-", "-", name).lower())
    name, turns = re.subn(r"^(?:-(?:1[*×·x])?|minus|negative|neg)|(?:negative|neg)$", "", name)
    sign = -1 if turns else 1
    for quantity, pattern in _NAMES.items():
        if pattern.fullmatch(name):
            return (quantity, sign) if sign > 0 or quantity in (IMAGINARY, PHASE) else None
    return None


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading | None:
    """The meaning of a heading such as "-Im(Z)/kOhm", or None for any other column.

    >>> parse_heading("-Z'' / kΩ")[1:]
    ('Im Z', -1, 'kΩ', 1000.0)
    """
    if len(text) > _LONGEST_HEADING:
        return None
    unknown = None
    for cut in range(len(text), 0, -1):
        if not (found := _quantity(text[:cut])):
            continue
        quantity, sign = found
        rest = re.sub(r"(?i)^in ", "", text[cut:].strip(_AROUND_UNIT)).strip(_AROUND_UNIT)
        if (quantity, rest.lower()) in ((REAL, "a"), (IMAGINARY, "b")):  # ZPlot's Z'(a), Z''(b)
            rest = "ohm"
        scale = unit_scale(quantity, rest or ("rad/s" if quantity == "omega" else ""))
        named = FREQUENCY if quantity == "omega" else quantity
        if scale or not rest:
            return Heading(text, named, sign, rest, scale or 1.0)
        if not unknown and re.match(r"\s*[(\[/]|\s+in ", text[cut:]):
            unknown = Heading(text, named, sign, rest, None)
    return unknown


def is_complete(headings: list[Heading | None]) -> bool:
    """Whether these columns hold a frequency and both parts of an impedance."""
    found = {heading.quantity for heading in headings if heading}
    return FREQUENCY in found and ({REAL, IMAGINARY} <= found or {SIZE, PHASE} <= found)
