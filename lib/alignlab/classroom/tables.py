"""Read a CSV file however a spreadsheet saved it, and write it again in the same form."""

import csv
import io
import json
import re
from dataclasses import dataclass
from pathlib import Path

from alignlab.files.decoding import missing_file

SEPARATORS = "\t;,|"  # of two that fit, the first is less likely to be part of a name or number
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
LEGACY = "cp1252"
MARK = "\ufeff"
SAVE_AS = 'Open it in a spreadsheet, save it as "CSV UTF-8", and name that file.'


@dataclass
class Table:
    """`rows` are equally long and none is blank. Their cells are exactly as in the file.

    `lines` tells on which line of the file each row begins. `start` is what came before the
    first: a byte-order mark, and Excel's `sep=` line.
    """

    rows: list[list[str]]
    lines: list[int]
    separator: str = ","
    encoding: str = "utf-8"
    newline: str = "\r\n"
    start: str = ""

    @property
    def has_decimal_commas(self) -> bool:
        """By its own fractions or, if it has none, as usual where semicolons separate."""
        found = (re.fullmatch(r"\d+([.,])\d\d?", cell.strip()) for row in self.rows for cell in row)
        signs = [match[1] for match in found if match]
        return signs.count(",") > signs.count(".") if signs else self.separator == ";"

    def __bytes__(self) -> bytes:
        text = self.start + "".join(self._line(row) + self.newline for row in self.rows)
        is_legacy = self.encoding == LEGACY  # bytes of some other code page go back as they came
        try:
            return text.encode(self.encoding, "surrogateescape" if is_legacy else "replace")
        except UnicodeEncodeError:  # new text that the old code page lacks
            return (MARK + text).encode("utf-8", "replace")

    def _line(self, row: list[str]) -> str:
        line = io.StringIO()
        csv.writer(line, delimiter=self.separator).writerow(row)  # quotes both \r and \n
        return line.getvalue().removesuffix("\r\n")


def read_table(path: Path) -> Table:
    text, encoding = _decode(_content(path), path)
    start = re.match(f'{MARK}*(?:"?sep=(.)"?[,;\t]*(?:\r\n?|\n))?', text, re.I)
    assert start
    text = text[start.end() :].rstrip("\x1a")  # DOS ended files with Ctrl-Z
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    separator = start[1] or max(SEPARATORS, key=lambda one: _share_split(text, one))
    if not start[1] and not _share_split(text, separator):
        separator = ","
    found = _rows(text, separator, 2 if start[1] else 1, path)
    filled = (n + 1 for row in found.values() for n, cell in enumerate(row) if cell.strip())
    width = max(filled, default=0)
    rows = [(row + [""] * width)[:width] for row in found.values()]
    newline = re.search("\r\n?|\n", text)
    return Table(rows, [*found], separator, encoding, newline[0] if newline else "\r\n", start[0])


def read_number(text: str) -> float | None:
    """None if it is no plain number. As in Canvas, the last point or comma is the decimal one.

    >>> [read_number(text) for text in ("17.5", " 17,5", "1.000,50", "", "EX", "1.10.2026")]
    [17.5, 17.5, 1000.5, None, None, None]
    """
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if re.fullmatch(r"[+-]?\d{1,3}([.,\s'])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+", text):
        text = re.sub(r"[.,\s'](?=\d{3}\D)", "", text)
    is_number = re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)", text)
    return float(text.replace(",", ".")) if is_number else None


def _content(path: Path) -> bytes:
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        raise missing_file(path) from None
    except OSError as error:
        raise ValueError(
            f"{path} cannot be read ({error.strerror}). Name a CSV file that no program has open."
        ) from None
    if content.startswith(WORKBOOKS):
        raise ValueError(f"{path} is an Excel workbook or a zip, not a CSV file. {SAVE_AS}")
    return content


def _decode(content: bytes, path: Path) -> tuple[str, str]:
    """The text with its byte-order mark, and the encoding that gives the same bytes again."""
    encoding = json.detect_encoding(content).removesuffix("-sig")
    if encoding in ("utf-16", "utf-32"):
        encoding += "-le" if content.startswith(b"\xff") else "-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text, encoding = content.decode(LEGACY, "surrogateescape"), LEGACY
    if re.search(r"[\x00-\x08]|^\W*(<!doctype|<html|<\?xml|%PDF|\{\\rtf)", text, re.I):
        raise ValueError(f"{path} is not a CSV file, or is damaged. {SAVE_AS}")
    return text, encoding


def _share_split(text: str, separator: str) -> float:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    is_split = [len(row) > 1 for row in rows if row]
    return sum(is_split) / max(len(is_split), 1)


def _rows(text: str, separator: str, first: int, path: Path) -> dict[int, list[str]]:
    is_typed = bool(re.search(f'{re.escape(separator)} +"[^"{re.escape(separator)}\r\n]', text))
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=separator, strict=True, skipinitialspace=is_typed)
    rows, line = {}, first
    try:
        for row in reader:
            if "".join(row).strip():
                rows[line] = row
            line = first + reader.line_num
    except csv.Error:
        raise ValueError(
            f'Line {line} of {path} has a quotation mark (") that does not enclose a whole cell. '
            "Close it at the end of the cell, or remove it."
        ) from None
    return rows
