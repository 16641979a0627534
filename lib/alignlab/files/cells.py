"""Cut a table's lines into cells, and judge which cells hold sequence."""

import csv
import re
from enum import IntEnum

from alignlab.files.lines import is_comment, is_dna, letters

Row = tuple[int, list[str]]  # line number and cells

# Letters in tens or in codons belong in one cell.
_BLOCKS = re.compile(
    r"(?<!\S)(([A-Za-z*.-]{10}\s+)+[A-Za-z*.-]{1,10}"
    r"|([A-Z]{3} ){3,}[A-Z]{1,3}|([ACGTUNacgtun]{3} )+[ACGTUNacgtun]{1,3}"
    r"|5['\u2019\u2032].*3['\u2019\u2032])(?!\S)"
)


class Likeness(IntEnum):
    """How much a cell looks like a sequence."""

    NONE = 0
    WORD = 1  # `alpha` is made of amino acids too
    SHORT = 2  # a peptide, or a name such as `KRAS`
    CLEAR = 3


def likeness(cell: str) -> Likeness:
    text = letters(cell)[:200] if cell.startswith("5") else cell[:200].replace(" ", "")
    if not re.fullmatch(r"[*.-]*[A-Za-z][A-Za-z*.-]*", text):
        return Likeness.NONE
    if text.istitle() and len(text) > 1 and text.isalpha():
        return Likeness.NONE
    if len(text) >= 6 and is_dna(text):
        return Likeness.CLEAR
    if not text.upper().strip("ACGTUN-"):
        return Likeness.SHORT
    if len(re.findall("[BJOUZ]", text.upper())) > len(text) // 20:
        return Likeness.NONE
    if text.isupper():
        return Likeness.CLEAR if len(text) >= 8 else Likeness.SHORT
    if len(cell.split()[0]) >= 20 and (" " not in cell or text.islower()):
        return Likeness.CLEAR
    return Likeness.WORD if text.islower() and " " not in cell else Likeness.NONE


def rows_of(lines: list[str], delimiter: str) -> list[Row]:
    return _spaced(lines) if delimiter == " " else _delimited(lines, delimiter)


def _delimited(lines: list[str], delimiter: str) -> list[Row]:
    """Cells as a spreadsheet saves them, less comments and empty rows and columns."""
    limit = csv.field_size_limit(2**31 - 1)  # a genome can stand in one cell
    try:
        kept = (f"{line}\n" if not _is_remark(line, delimiter) else "\n" for line in lines)
        reader = csv.reader(kept, delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, [" ".join(cell.split()) for cell in cells]) for cells in reader]
    finally:
        csv.field_size_limit(limit)
    used = sorted({k for _, cells in rows for k, cell in enumerate(cells) if cell})
    return [(n, [cells[k] for k in used if k < len(cells)]) for n, cells in rows if any(cells)]


def _spaced(lines: list[str]) -> list[Row]:
    """Cells between spaces. If the rows differ in their number of words, the names have spaces."""
    rows = [
        (number, _words(line))
        for number, line in enumerate(lines, 1)
        if line.strip() and not _is_remark(line, " ")
    ]
    if len({len(words) for _, words in rows if max(map(likeness, words)) > Likeness.WORD}) > 1:
        return [(number, _around_sequence(words)) for number, words in rows]
    return rows


def _words(line: str) -> list[str]:
    def joined(blocks: re.Match[str]) -> str:
        first, rest = blocks[0].split(maxsplit=1) if " " in blocks[0] else (blocks[0], "")
        is_name = first.isalpha() and likeness(first) < min(likeness(rest), Likeness.SHORT)
        return first + " " * is_name + "".join(rest.split())

    words = _BLOCKS.sub(joined, line).split()
    return [word.strip('"') for word in words if word not in ("=", ":", "|")] or words


def _around_sequence(words: list[str]) -> list[str]:
    """The words before the sequence, the sequence, and the words after it."""
    grades = list(map(likeness, words))
    if max(grades) <= Likeness.WORD or grades.count(Likeness.CLEAR) > 1 or len(words) == 1:
        return words
    k = max(range(len(words)), key=lambda k: (grades[k], len(words[k])))
    return [" ".join(words[:k]), words[k], " ".join(words[k + 1 :])]


def _is_remark(line: str, delimiter: str) -> bool:
    """`#1` can be a name, and `;ACGT` a row whose first cell is empty."""
    line = line.strip()
    if re.match(rf"#\d+[{delimiter}]" if delimiter != ";" else r"#\d+;|;\S", line):
        return False
    return is_comment(line) or bool(re.fullmatch('"?sep=.?"?', line))
