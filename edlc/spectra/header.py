"""Find the lines that name a spectrum's columns, and split them into headings."""

import re
from collections.abc import Iterator

from . import cells
from .headings import FREQUENCY, PHASE, REAL, is_complete, parse_heading, unit_scale
from .spectrum import SpectrumError
from .text import Line

_LONGEST_HEADER = 4000
# Trying every way to split a line is slow, so only this much text gets that treatment.
_MOST_CANDIDATE_TEXT = 50_000
_MENTIONS_FREQUENCY = re.compile(r"(?i)fr[eé]?[qc]|omega|(?<![a-z])[fwων](?![a-gi-z])")
_LEAD_IN = re.compile(r"^\s*(?:[#%!]+|//)\s*")
_LABEL = re.compile(r"^[\w ]{1,20}[=:]\s*")
_NOTES = re.compile(r"(?i)notes?|comments?|remarks?|\d.*|")
_MOST_WORDS = 6


def find_headers(lines: list[Line]) -> list[int]:
    """The positions of the lines that name a frequency and both parts of an impedance."""
    verdicts: dict[str, bool] = {}
    tried, found = 0, []
    for position, line in enumerate(lines):
        text = line.text
        if len(text) > _LONGEST_HEADER or not _MENTIONS_FREQUENCY.search(text):
            continue
        if text not in verdicts:
            if cells.is_row(text):
                continue
            if (tried := tried + len(text)) > _MOST_CANDIDATE_TEXT:
                raise SpectrumError(f"there is too much text that is no table, up to {line}")
            verdicts[text] = any(map(_names_a_spectrum, _splits(text)))
        if verdicts[text]:
            found.append(position)
    return found


def column_names(header: Line, below: list[Line], separator: str, width: int) -> list[str] | None:
    """A heading for each of `width` columns, with its unit from the lines `below` the header.

    None if the header cannot be made to line up with that many columns.
    """
    for names in _splits(header.text, separator):
        # A heading may stand over an empty column only if that cannot hide a shift.
        spare = all(_NOTES.fullmatch(name) for name in names[width:])
        if len(names) >= width and spare and _names_a_spectrum(names):
            names = names[:width]
            for line in below:
                names = _with_units(names, line, separator)
            return names if _names_a_spectrum(names) else None
    return None


def is_unit(word: str) -> bool:
    """Whether a word, perhaps in brackets, is a unit of frequency, impedance or phase."""
    word = word.strip(" /()[]")
    return len(word) < 20 and any(unit_scale(kind, word) for kind in (FREQUENCY, REAL, PHASE))


def _names_a_spectrum(names: list[str]) -> bool:
    return is_complete([parse_heading(name) for name in names])


def _with_units(names: list[str], line: Line, separator: str) -> list[str]:
    """Add the units on a line below the header, if it holds any."""
    texts = line.text, _LEAD_IN.sub("", line.text)
    rows = [cells.split(text, s) for s in (separator, *cells.SEPARATORS) for text in texts]
    rows = [units for units in rows if sum(map(bool, units)) > 1 or units is rows[0]]
    if not any(is_unit(unit) for units in rows for unit in units):
        return names
    for units in rows:
        if cells.filled(units) <= len(names) <= len(units) and any(map(is_unit, units)):
            return [_joined(name, unit) for name, unit in zip(names, units, strict=False)]
    raise SpectrumError(f"the units on {line} do not line up with the {len(names)} columns")


def _joined(name: str, unit: str) -> str:
    heading, unit = parse_heading(name), unit.strip(" /()[]")
    if not heading or not unit.strip("-") or unit == heading.unit:
        return name
    return f"{name} ({unit})"


def _splits(line: str, first: str = "\t") -> Iterator[list[str]]:
    """Every likely way to cut a header into headings. It need not use the rows' separator."""
    bare = _LEAD_IN.sub("", line)
    for text in dict.fromkeys([line, bare, _LABEL.sub("", bare)]):
        for separator in dict.fromkeys([first, *cells.SEPARATORS]):
            names = cells.split(text, separator)
            if separator != " ":
                yield names
                continue
            yield re.split(r"\s{2,}|\t", text.strip(' \t",;'))
            yield _phrases(names, z_stands_alone=False)
            yield _phrases(names, z_stands_alone=True)
            yield names


def _phrases(words: list[str], z_stands_alone: bool) -> list[str]:
    """Join words into headings, where spaces both separate headings and occur within them.

    "Z phase" may be one heading or two, which only the number of columns can settle.
    """
    names: list[str] = []
    start = 0
    while start < len(words):
        for stop in range(min(start + _MOST_WORDS, len(words)), start, -1):
            phrase = " ".join(words[start:stop])
            heading, first = parse_heading(phrase), parse_heading(words[start])
            if z_stands_alone and heading and first and heading.quantity != first.quantity:
                continue
            if heading and heading.scale and not phrase.endswith(("/", "(", "[")):
                break
        is_tail = phrase[:1] in "([/" or bool(names) and _is_unfinished(names[-1])
        if names and is_tail:
            names[-1] += f" {phrase}"
        else:
            names.append(phrase)
        start = stop
    return names


def _is_unfinished(name: str) -> bool:
    opened = name.count("(") + name.count("[") - name.count(")") - name.count("]")
    return len(name) < 60 and (name.endswith("/") or opened > 0)
