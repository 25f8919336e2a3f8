"""Cut the lines under a header into rows, and account for every one of them."""

import re
from dataclasses import dataclass, field
from statistics import mode

from . import cells
from .header import column_names, is_unit
from .headings import PHASE, parse_heading
from .spectrum import SpectrumError
from .text import Line

HEADER_ADVICE = "Name the columns in a line above them, such as f/Hz, Re Z/Ohm, -Im Z/Ohm"

# Where VersaStudio and Gamry go on to something else.
_END_OF_TABLE = re.compile(r'(?i)[\s"]*(?:</\w+>|\w*CURVE\d*[\s",;]+TABLE\b|EXPERIMENTABORTED)')
_COMMENT = re.compile(r'[\s"]*(?:#(?![A-Z/0]+[!?]|N/A|##)|%|//)')
_RULE = re.compile(r"[-=_+|:*\s,;]+")
_STARTS_WITH_NUMBER = re.compile(r"""[\s"',;|]*[-+]?[.,]?\d""")
_SAMPLE = 20


@dataclass
class Table:
    """Rows of text under their headings."""

    header: Line | None
    names: list[str]
    separator: str
    rows: list[tuple[Line, list[str]]]
    above: list[Line]  #: the titles just before the rows
    #: The lines that hold numbers but were left out, each with the reason.
    dropped: list[tuple[Line, str]] = field(default_factory=list)


def headed_table(above: list[Line], header: Line, body: list[Line]) -> Table | None:
    """The table under a header, or None if no numbers follow it."""
    end = next((i for i, line in enumerate(body) if _END_OF_TABLE.match(line.text)), len(body))
    body = body[:end]
    start = next((i for i, line in enumerate(body) if _is_row(line)), None)
    if start is None:
        return None
    errors = []
    for separator in _separators(body[start:]):
        try:
            return _table(above, header, body, start, separator)
        except SpectrumError as error:
            errors.append(error)
    raise errors[0]


def bare_table(lines: list[Line]) -> Table:
    """A table with no header, which must be frequency, Re Z and Im Z."""
    start = next((i for i, line in enumerate(lines) if _is_row(line)), None)
    if start is None:
        raise SpectrumError(
            "the file holds no spectrum: no line has three numbers (a frequency and two parts "
            "of an impedance)" if lines else "the file is empty"
        )  # fmt: skip
    separator = _separators(lines[start:])[0]
    above = lines[:start]
    titles = [line for line in above if not _RULE.fullmatch(line.text)][-10:]
    for line in titles:
        if _is_unknown_header(line, separator, is_near=line in titles[-2:]):
            raise SpectrumError(
                f"the headings on {line} do not name a frequency and either Re Z and Im Z or "
                f"|Z| and the phase. {HEADER_ADVICE}"
            )
    table = Table(None, [], separator, [], above[-10:])
    width = _collect(table, lines[_first_damaged(lines, start, separator) :])
    used = [i for i in range(width) if any(row[i] for _, row in table.rows)]
    if len(used) != 3:
        raise SpectrumError(
            f"the table at {lines[start]} has {len(used)} columns, and no header that names a "
            f"frequency and an impedance. {HEADER_ADVICE}"
        )
    names = dict(zip(used, ("frequency", "Re Z", "Im Z"), strict=True))
    table.names = [names.get(index, "") for index in range(width)]
    table.dropped += _commented_rows(above)
    return table


def _table(above: list[Line], header: Line, body: list[Line], start: int, separator: str) -> Table:
    start = _first_damaged(body, start, separator)
    if start > _SAMPLE:
        raise SpectrumError(f"no numbers follow the header on {header}")
    table = Table(header, [], separator, [], above[-10:] + body[:start])
    width = _collect(table, body[start:])
    names = column_names(header, body[:start], separator, width)
    if not names and all(row[0] == str(n) for n, (_, row) in enumerate(table.rows, 1)):
        # R numbers its rows, in a column with no heading.
        names = column_names(header, body[:start], separator, width - 1)
        names = names and ["", *names]
    if not names:
        raise SpectrumError(
            f"the headings on {header} do not line up with the {width} columns of "
            f"{table.rows[0][0]}. Give each column one heading, and use a separator that is not "
            "the decimal mark"
        )
    table.names = names
    table.dropped += _commented_rows(body[:start])
    return table


def _is_row(line: Line) -> bool:
    return not _COMMENT.match(line.text) and cells.is_row(line.text)


def _commented_rows(lines: list[Line]) -> list[tuple[Line, str]]:
    """The comments that would be rows without their mark."""
    texts = [(line, line.text.lstrip('#%/" \t')) for line in lines if _COMMENT.match(line.text)]
    return [
        (line, "it is a comment")
        for line, text in texts
        if _STARTS_WITH_NUMBER.match(text) and re.search(r"\d[\s,;|]+[-+]?\d", text)
    ]


def _separators(lines: list[Line]) -> list[str]:
    return cells.separators([line.text for line in lines[:_SAMPLE]])


def _first_damaged(lines: list[Line], start: int, separator: str) -> int:
    """Step back from the first good row over lines that look like damaged ones."""
    while start and not _COMMENT.match((line := lines[start - 1]).text):
        row = [cell for cell in cells.split(line.text, separator) if cell]
        numeric = sum(bool(_STARTS_WITH_NUMBER.match(cell)) for cell in row)
        digits_only = all(re.search(r"\d", cell) for cell in row)
        has_value = any(map(cells.is_value, row if digits_only else row[:1]))
        if not (has_value or len(row) > 2 and 2 * numeric > len(row)):
            break
        start -= 1
    return start


def _is_unknown_header(line: Line, separator: str, is_near: bool) -> bool:
    """Whether a line above three bare columns may say that they are not f, Re Z and Im Z."""
    text = line.text[:1000].lstrip("#%/ ")
    words = [word for word in re.split(r"[\s,;]+", text) if word]
    headings = [heading for word in words if (heading := parse_heading(word))]
    if len(headings) > 1 and any(h.quantity == PHASE or h.sign < 0 for h in headings):
        return True
    if not is_near:
        return False
    names = [name for name in cells.split(text, separator) if name]
    if len(names) == 3 and separator != " ":
        return not any(map(cells.is_value, names))
    if ":" in text or any(map(cells.is_value, words)):  # a title
        return False
    known = len(headings) + sum(map(is_unit, words))
    return known > 1 or 3 in (len(names), len(re.split(r"\s{2,}|[\t,;]", text.strip(",;\t "))))


def _collect(table: Table, lines: list[Line]) -> int:
    """Fill in the table's rows, all of one width, and return that width."""
    table.dropped += _commented_rows(lines)
    rows = [
        (line, cells.split(line.text, table.separator))
        for line in lines
        if not _COMMENT.match(line.text) and not _RULE.fullmatch(line.text)
    ]
    sample = [row for _, row in rows[: 5 * _SAMPLE] if cells.count_values(row) >= 3]
    if not sample:
        raise SpectrumError(f"{lines[0]} is not a row of numbers")
    # The usual row has `length` cells, and fills the first `needed` of them.
    length = mode(map(len, sample))
    needed = max(mode(map(_last_value, sample)), min(map(cells.filled, sample)))
    _drop_ending(table, rows, needed)
    for line, row in rows:
        # A row that has lost or gained a cell may have its numbers in the wrong columns.
        is_short = len(row) < needed or not row[needed - 1]
        if len(row) != length and (is_short or any(map(cells.is_value, row[needed:]))):
            raise SpectrumError(
                f"{line} is damaged: it has {len(row)} cells, and the other rows have {length}. "
                "Mend or delete it"
            )
    width = max(cells.filled(row[:length]) for _, row in rows) if table.separator != " " else needed
    table.rows = [(line, (row + [""] * width)[:width]) for line, row in rows]
    return width


def _drop_ending(table: Table, rows: list[tuple[Line, list[str]]], needed: int) -> None:
    """Take off a footer, and a last row that was cut short when the measurement stopped."""
    while len(rows) > 1 and _is_footer(*rows[-1]):
        line, row = rows.pop()
        if cells.count_values(row) > 1 or table.separator != " " and sum(map(bool, row)) > 2:
            table.dropped.append((line, "it is no row of the table"))
    if len(rows) > 1 and len(rows[-1][1]) < needed:
        table.dropped.append((rows.pop()[0], "the file ends before that row does"))


def _last_value(row: list[str]) -> int:
    return max(index for index, cell in enumerate(row, 1) if cells.is_value(cell))


def _is_footer(line: Line, row: list[str]) -> bool:
    values = cells.count_values(row)
    return (
        values < 3
        and not any(map(cells.is_value, row[:1]))
        and not (_STARTS_WITH_NUMBER.match(line.text) and values)
    )
