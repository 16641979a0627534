"""Letters with no header. The shape of the lines tells one wrapped sequence from a list."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from alignlab.files.lines import (
    Line,
    could_be_sequence,
    is_comment,
    is_dna,
    is_surely_sequence,
    letters,
    not_sequence,
    paragraphs,
    quoted,
    sequence_of,
    warn,
)
from alignlab.files.record import Record
from alignlab.files.unavailable import Unavailable, is_excuse
from alignlab.model.letters import looks_like_file_name, mistaken_for_letters

USUAL_WIDTHS = (60, 70, 80)
OTHER_WIDTHS = (50, 64, 72, 75, 76, 100, 120)  # of wrapped lines, but of reads and probes too
NARROW = 40  # shorter lines are primers or peptides

_HEADING = re.compile(r"(seq|sequence|peptide|primer|protein|read)s?", re.IGNORECASE)
_NUMBERS = re.compile(r"(\d*)[.:]?\s*[A-Za-z*-][A-Za-z*\s.-]*(\d*)")


def parse_bare(lines: list[Line], source: str) -> Iterator[Record]:
    """A title above the letters becomes the description."""
    for _, group in groupby(lines, key=lambda line: line[1] == "//"):  # GenBank's end of an entry
        entry = list(group)
        content = [(number, _as_cell(line)) for number, line in entry if not is_comment(line)]
        content = [line for line in content if line[1]]
        if len(content) == 1:
            yield _one_line(content[0][1], source)
        elif content:
            title, body = _title_and_body(content)
            framed = any(line == "ORIGIN" for _, line in entry)
            for part in _split_at_first_positions(body) if framed else _split(body, source):
                if len(part) == 1 and is_excuse(part[0][1]):
                    yield Unavailable("", title, part[0][1])
                else:
                    yield Record("", title, sequence_of(part, source))


def is_numbered(lines: list[Line]) -> bool:
    """True if the numbers at the starts, or the ends, of the lines count their letters."""
    top = [line.replace(",", "") for _, line in lines[:20] if len(line) < 1000]
    rows = [
        (int(found[1] or 0), len(letters(line)), int(found[2] or 0))
        for line in top
        if (found := _NUMBERS.fullmatch(line)) and any(found.groups())
    ]
    fits = [
        (start and next_start == start + length) or (end and next_end == end + next_length)
        for (start, length, end), (next_start, next_length, next_end) in pairwise(rows)
    ]
    return "ORIGIN" in top or sum(map(bool, fits)) >= max(1, len(fits) / 2)


def _as_cell(line: str) -> str:
    """A list that was saved as CSV has quotes, or the commas of empty columns."""
    found = re.fullmatch(r',*("?)([A-Za-z*-]*)\1[,;]*', line) if line[-1] in '",;' else None
    return found[2] if found else line


def _one_line(line: str, source: str) -> Record:
    """One line is taken at its word, so that `best of times` and `0110` can be aligned."""
    if "sequence" in line.lower() and is_excuse(line):
        return Unavailable("", "", line)
    if note := mistaken_for_letters(line, source):
        warn(note)
    return Record("", "", letters(line) or "".join(line.split()))


def _title_and_body(lines: list[Line]) -> tuple[str, list[Line]]:
    start = next((k for k, (_, line) in enumerate(lines) if is_surely_sequence(line)), 0)
    if not start or any(_could_be_listed(line) for _, line in lines[:start]):
        start = 1 if _HEADING.fullmatch(lines[0][1]) else 0
    return " ".join(line for _, line in lines[:start] if letters(line)), lines[start:]


def _could_be_listed(line: str) -> bool:
    text = letters(line)
    is_letters = could_be_sequence(line) or (len(text) >= 10 and is_dna(text)) or is_excuse(line)
    return bool(text) and is_letters and not _HEADING.fullmatch(line)


def _split(lines: list[Line], source: str) -> list[list[Line]]:
    """The lines of each sequence."""
    sequence_of([line for line in lines if not is_excuse(line[1])], source)  # refuse, or guess
    has_ruler = not all(letters(line) for _, line in lines)
    if has_ruler or is_numbered(lines):
        return _split_at_first_positions(lines)
    groups, widths = paragraphs(lines), _widths(lines)
    if len(groups) > 1 and _is_even(widths) and widths[0] in USUAL_WIDTHS + OTHER_WIDTHS:
        # Blank lines may part sequences, or only space out the lines of one.
        return _announced([lines] if widths[-1] < widths[0] else groups, source)
    guesses = [_guess(group) for group in groups]
    parts = [part for parts, _ in guesses for part in parts]
    sure = all(sure for _, sure in guesses)
    if len(parts) > 1 and _check_for_names(parts, source):
        return parts
    return parts if sure else _announced(parts, source)


def _guess(lines: list[Line]) -> tuple[list[list[Line]], bool]:
    """The sequences among lines that follow each other, and whether their shape leaves no doubt."""
    widths = _widths(lines)
    width, each = max(widths), [[line] for line in lines]
    if len(lines) == 1:
        return each, True
    if _is_even(widths):
        short_end, in_tens = widths[-1] < width, len(lines[0][1].split()[0]) == 10 < width
        if in_tens and width >= (30 if short_end else NARROW):
            return [lines], True
        if width in USUAL_WIDTHS:
            return [lines], short_end
        if width in OTHER_WIDTHS and (short_end or width == 50):
            return [lines], short_end and len(lines) > 2
        if short_end and len(lines) > 2 and (width >= NARROW or width == 10):
            return [lines], False
        return each, width < NARROW and not (short_end and len(lines) > 3)
    if width in USUAL_WIDTHS and widths.count(width) >= len(lines) / 2:  # several, each wrapped
        ends = [k for k in range(1, len(lines)) if widths[k - 1] < width]
        return [lines[a:b] for a, b in pairwise([0, *ends, len(lines)])], False
    return each, not NARROW <= width <= 130  # lines copied from a page can differ in width


def _widths(lines: list[Line]) -> list[int]:
    return [len(letters(line)) for _, line in lines]


def _is_even(widths: list[int]) -> bool:
    return len(set(widths[:-1])) == 1 and widths[-1] <= widths[0]


def _split_at_first_positions(lines: list[Line]) -> list[list[Line]]:
    starts = [k for k, (_, line) in enumerate(lines) if k == 0 or re.match(r"1\s+[A-Za-z]", line)]
    parts = [lines[a:b] for a, b in pairwise([*starts, len(lines)])]
    return [part for part in parts if any(letters(line) for _, line in part)] or [lines]


def _check_for_names(parts: list[list[Line]], source: str) -> bool:
    """Refuse a word among sequences. Return True after a warning that a line may be one."""
    for line, *_ in parts:
        text = letters(line[1])
        is_odd = len(re.findall("[^A-Za-z*.-]", text)) > len(text) // 20 or not text.strip("*.-")
        if (is_odd or looks_like_file_name(text)) and not is_excuse(line[1]):
            raise not_sequence(line, source)
    for (line, *_), ((_, below), *_) in pairwise(parts):
        word = letters(line[1])
        if len(word) >= 20 or is_excuse(line[1]) or not is_surely_sequence(below):
            continue
        if not is_dna(word) and not could_be_sequence(word):
            raise not_sequence(line, source)
        if len(word) < (10 if not is_dna(word) else min(6, len(below) // 2)):
            warn(
                f"{source}, line {line[0]}: {quoted(line[1])} was read as sequence, one of "
                f"{len(parts):,}. If it is a name, start it with `>`."
            )
            return True
    return False


def _announced(parts: list[list[Line]], source: str) -> list[list[Line]]:
    reading = "one wrapped sequence" if len(parts) == 1 else f"{len(parts):,} sequences"
    warn(
        f"{source} has no names, and its {sum(map(len, parts)):,} lines were read as {reading}. "
        "If that is wrong, put a line `>name` above each sequence."
    )
    return parts
