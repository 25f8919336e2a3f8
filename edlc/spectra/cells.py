"""Split a line into cells, and read the numbers in them."""

import csv
import re
from contextlib import suppress

#: In order of preference. A space stands for any run of white space.
SEPARATORS = ("\t", ";", "|", " ", ",")

_EXPONENT = r"(?:[eEdD]([-+]?\d{1,4})| ?[x×*·] ?10(?:\^|\*\*)([-+]?\d{1,4}))?"
_NUMBERS = {
    decimal: re.compile(
        rf"([-+]?) ?(?=[{decimal}]?\d)"
        rf"(\d*|[1-9]\d{{0,2}}(?:[{group} '_]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}(?![,\d]))"
        rf"(?:[{decimal}](\d*))?{_EXPONENT} ?([^\W\d_][^\W\d]*|°|rad/s|)"
    )
    for decimal, group in ((".", ","), (",", "."))
}
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,][^()]*)\)|([\d.,]+)-")
_NO_VALUE = re.compile(r"(?i)[-+]?(?:nan|inf(?:inity)?|n/?a|null|#[\w/!?]{3,}|#{3,})")
_QUOTED_LINE = re.compile(r'\s*"((?:[^"]|"")*+)"[\s,;]*')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_LONGEST_NUMBER = 80
_LONGEST_ROW = 10_000


def split(text: str, separator: str) -> list[str]:
    """The cells of a line, without their quotes or the space around them."""
    # A spreadsheet that missed the separator keeps the whole line in one cell.
    if '"' in text and (whole := _QUOTED_LINE.fullmatch(text)):
        text = whole[1].replace('""', '"')
    if separator == " ":
        cells = [quoted.replace('""', '"') or bare for quoted, bare in _WORD.findall(text)]
    elif separator == "|":
        cells = re.findall(r"((?:\|[Zz]\||[^|])*+)\|", text.replace("\\|", "|") + "|")
    else:
        cells = text.split(separator)
        # A quote that never closes would swallow the rest of the row.
        if text.count('"') > 1:
            with suppress(csv.Error):
                cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    cells = [cell.strip() for cell in cells]
    if "'" in text or "=" in text:
        quoted = all(len(cell) > 1 and cell[0] == cell[-1] == "'" for cell in cells if cell)
        cells = [cell[1:-1] if quoted else _unguarded(cell) for cell in cells]
    return cells


def _unguarded(cell: str) -> str:
    """A cell without the marks that make a spreadsheet treat it as text."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    if cell.startswith("'"):
        return cell[1:-1] if cell.endswith("'") and cell[-2:-1] not in "'Zz" else cell[1:]
    return cell


def filled(cells: list[str]) -> int:
    """The number of cells, not counting empty ones at the end."""
    return next((count for count in range(len(cells), 0, -1) if cells[count - 1]), 0)


def number(cell: str, decimal: str) -> tuple[float, str] | None:
    """The number in a cell and any unit after it, given the decimal mark; None if there is none.

    >>> number("-1.234,5 kΩ", ","), number("-1.234,5", ".")
    ((-1234.5, 'kΩ'), None)
    """
    if len(cell) > _LONGEST_NUMBER:
        return None
    if not (match := _NUMBERS[decimal].fullmatch(cell)):
        if not (negative := _ACCOUNTANTS_MINUS.fullmatch(cell)):
            return None
        return number(f"-{negative[1] or negative[2]}", decimal)
    sign, whole, fraction, exponent, power, unit = match.groups()
    if fraction == "" and decimal == ",":  # that comma separates cells
        return None
    if whole and not whole.isdigit():
        if decimal in whole or exponent:
            return None
        whole = re.sub(r"\D", "", whole)
    return float(f"{sign}0{whole}.{fraction or 0}e{exponent or power or 0}"), unit


def is_value(cell: str) -> bool:
    """Whether a cell holds a number, or a program's sign for a missing one."""
    return bool(number(cell, ".") or number(cell, ",") or _NO_VALUE.fullmatch(cell))


def count_values(cells: list[str]) -> int:
    """How many of these cells hold a value."""
    return sum(map(is_value, cells))


def separators(lines: list[str]) -> list[str]:
    """The separators that cut some of these lines into three values or more, likeliest first."""
    rows = {
        separator: sum(count_values(split(line, separator)) >= 3 for line in lines)
        for separator in SEPARATORS
    }
    return sorted(filter(rows.get, SEPARATORS), key=lambda separator: -rows[separator])


def is_row(line: str) -> bool:
    """Whether a line holds three values or more, with any separator."""
    return len(line) <= _LONGEST_ROW and any(
        count_values(split(line, separator)) >= 3
        for separator in SEPARATORS
        if separator in line or separator == " "
    )
