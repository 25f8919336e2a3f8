"""From a file in any common encoding to numbered lines of text."""

import codecs
import os
import re
from contextlib import suppress
from typing import IO, Any, NamedTuple

from .spectrum import SpectrumError

LARGEST_FILE = 10_000_000  # bytes
MOST_LINES = 200_000

Source = str | os.PathLike[str] | IO[str] | IO[bytes]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive. Save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"BIO-LOGIC MODULAR": "a binary BioLogic file. Export it from EC-Lab as text (.mpt)",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"%PDF": "a PDF. Export the measurement as text",
    b"{\\rtf": "rich text. Save it as plain text",
}
# Windows in the West, then the encodings that keep Ω or ° somewhere else.
_CODE_PAGES = ("cp1252", "utf-8", "mac_roman", "cp437", "cp1253", "cp932", "gbk", "cp949", "big5")
_UNIT_SIGN = re.compile(r"[(/\[\s,;_][kKmMGµμ]?[Ω\u2126°](?![^\s)\],;\"])")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_LINE_END = re.compile(r"\r\r\n|\r\n|[\r\n\u2028]")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t])"[^",;\t]+$')
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("′’‘´`ʹʼ", "'")
    | dict.fromkeys("″ʺ", "''")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("\xa0\u2007\u2009\u202f\u3000\f", " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a", "")
    | {"\u2126": "Ω", "µ": "μ", "º": "°", "˚": "°"}
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)


class Line(NamedTuple):
    """A line of the file, counted from 1."""

    number: int
    text: str

    def __str__(self) -> str:
        text = self.text.strip().replace("\t", " ")
        return f"line {self.number} ({text[:60] + '…' * (len(text) > 60)!r})"


def lines_of(source: Source) -> list[Line]:
    """The lines that hold something, with plain signs in place of typographic ones."""
    content = _load(source)
    if len(content) > LARGEST_FILE:
        raise SpectrumError(
            f"the file is larger than {LARGEST_FILE / 1e6:g} MB, the most that read accepts. "
            "Export only the impedance"
        )
    text = content if isinstance(content, str) else _decode(content)
    if max(text.count("\n"), text.count("\r"), text.count("\u2028")) > MOST_LINES:
        raise SpectrumError(
            f"the file has more than {MOST_LINES} lines, the most that read accepts"
        )
    with suppress(UnicodeError):  # UTF-8 that was once opened as Windows text, and saved again
        text = text.encode("cp1252").decode()
    text = text.rstrip("\0").translate(_TYPOGRAPHY)
    if control := _CONTROL.search(text):
        number = len(_LINE_END.findall(text, 0, control.start())) + 1
        raise SpectrumError(
            f"line {number} holds binary data. Export the measurement as text, "
            "and give read the file's path"
        )
    lines: list[Line] = []
    for number, part in enumerate(_LINE_END.split(text), 1):
        # A spreadsheet's heading may have a line break inside its quotes.
        if '"' in part and lines and re.match(r'[^",;\t]+"', part):
            if len(lines[-1].text) < 1000 and _OPEN_QUOTE.search(lines[-1].text):
                lines[-1] = Line(lines[-1].number, f"{lines[-1].text} {part}")
                continue
        if part.strip(' \t,;"'):
            lines.append(Line(number, part))
    return lines


def _load(source: Any) -> str | bytes:
    """The file's content, or just enough of it to show that it is too large."""
    if isinstance(source, str) and "\n" in source:
        raise ValueError("source must be a path or an open file. Wrap text in io.StringIO(text)")
    if isinstance(source, str | os.PathLike):
        with open(os.path.expanduser(source), "rb") as file:
            return file.read(LARGEST_FILE + 1)
    if not hasattr(source, "read"):
        raise TypeError(f"source must be a path or an open file; got {source!r:.60}")
    try:
        content = source.read(LARGEST_FILE + 1)
        if not isinstance(content, str) or "\0" not in content:
            return content
    except UnicodeError:
        pass
    # The file was opened with the wrong encoding, so go back to its bytes.
    try:
        source.buffer.seek(0)
        return source.buffer.read(LARGEST_FILE + 1)
    except (AttributeError, OSError):
        raise SpectrumError(
            'the file is not text in the encoding it was opened with. Open it with "rb"'
        ) from None


def _decode(content: bytes) -> str:
    for start, kind in _NOT_TEXT.items():
        if content.startswith(start):
            raise SpectrumError(f"the file is {kind}, and read that")
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    # Without a mark, UTF-16 shows itself by the zero in every other byte.
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and others.count(0) < 0.1 * len(others):
            return content.decode(encoding, errors="replace")
    content = content.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeError):
        return content.decode()
    # Only the units depend on the code page, so take the one in which they make sense.
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:100_000]
    encoding = max(
        _CODE_PAGES,
        key=lambda page: len(_UNIT_SIGN.findall(sample.decode(page, errors="replace"))),
    )
    return content.decode(encoding, errors="replace")
