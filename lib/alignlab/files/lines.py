"""Tell sequence from the things that get pasted with it: numbers, comments and titles."""

import re
import string
import warnings

from alignlab.model.letters import SequenceWarning

Line = tuple[int, str]  # number and text

_UPPER = str.maketrans(string.ascii_lowercase, string.ascii_uppercase)
_POSITION = re.compile(
    r"(?<!\S)\d+(,\d{3})*[.:]?(?!\S)"  # a number standing alone,
    r"|^\d+(?=[A-Za-z]{10})|(?<=[A-Za-z]{10})\d+$"  # or stuck to one end of a line
    r"|^\d+(?=[ACGTacgt]+$)"
)
_NAME = re.compile(r"[A-Za-z]+(\d+|_\w+)")
_WRITING = re.compile(
    r"\b[A-Z][a-z]+\b|[,;:|_]|[A-Za-z]\d|\b(of|from|for|on|to)\b"
    r"|^\w{1,19}\t\S{20}|^[a-z]+\s+[A-Z-]{10}"  # a name in front of its sequence
    r"|^(?=\w*[a-z])\w+\s+[ACGTU]{4}"
)
_PRIMED = re.compile("5['\u2019\u2032][ -]*(.*?)[ -]*3['\u2019\u2032]")


def letters(line: str) -> str:
    """A line without its spaces and position numbers. A digit among letters stays."""
    if (joined := line.replace(" ", "")).isalpha():
        return joined
    if primed := _PRIMED.fullmatch(line):
        line = primed.group(1)
    return "".join(_POSITION.sub("", line).split())


def upper(sequence: str) -> str:
    # str.upper alone would turn a German sharp s into two serines.
    return sequence.upper() if sequence.isascii() else sequence.translate(_UPPER)


def is_comment(line: str) -> bool:
    """Also true of the lines that frame a GenBank sequence, and of BioMart's last line."""
    return line.startswith(("#", ";", "!", "//", "```")) or line in ("ORIGIN", "[success]")


def is_dna(text: str) -> bool:
    """Bases, and perhaps a few of the codes for uncertain ones, as in a primer."""
    others = re.sub("[ACGTUN.-]", "", text.upper())
    is_word = len(text) > 1 and text.istitle()  # `Human`
    return not is_word and not others.strip("RYSWKMBDHVI") and len(others) <= 0.4 * len(text)


def is_surely_sequence(line: str) -> bool:
    """True for bases only, a run of letters longer than a word, or letters in blocks of ten."""
    words = _POSITION.sub("", line).split()
    joined = letters(line)
    if not re.fullmatch(r"[A-Za-z*-]+", joined) or not joined.strip("*-"):
        return False
    return (
        not joined.upper().strip("ACGTUN-")
        or len(words[0]) >= 20
        or (len(joined) >= 15 and is_dna(joined))
        or (len(words) > 2 and all(len(word) == 10 for word in words[:-1]))
        or (len(words) == 2 and len(words[0]) == 10 and joined.isupper())
    )


def could_be_sequence(line: str) -> bool:
    """True for amino acids in one case, and for one word that is mostly them, even with typos."""
    text = letters(line)
    others = sum(letter not in "ACDEFGHIKLMNPQRSTVWYX*-." for letter in text.upper())
    words = _POSITION.sub("", line).split()
    if len(words) > 1:
        in_blocks = len(words) > 2 and len(set(map(len, words[:-1]))) == 1
        return not others and (text.isupper() or len(text) >= 30 or in_blocks)
    in_one_case = text.isupper() or text.islower()
    return (in_one_case and others <= len(text) // 10) or (len(text) >= 30 and text.isalnum())


def is_prose(line: str) -> bool:
    """True for a line with signs of being writing: `Human gene`, `seq2`, `name,ACGT`."""
    if line.isalpha():
        return False
    text = _POSITION.sub("", _PRIMED.sub(r"\1", line)).strip()
    several_words = len(re.split(r"[\s,;]+", text)) > 1
    found = _WRITING.search(text) if several_words else _NAME.fullmatch(text)
    return found is not None and not is_surely_sequence(line)


def sequence_of(lines: list[Line], source: str) -> str:
    """The letters of all these lines. Writing among them is refused."""
    for number, line in lines:
        if not line.isalpha() and (is_prose(line) or line == "+" or line.startswith("LOCUS  ")):
            raise not_sequence((number, line), source)
    sequence = "".join(letters(line) for _, line in lines)
    if lines and not sequence:
        raise ValueError(
            f"{source}, line {lines[0][0]}: there are only numbers where letters should be. "
            "Give the sequence file, not one of qualities or positions."
        )
    return sequence


def not_sequence(line: Line, source: str) -> ValueError:
    return ValueError(
        f"{source}, line {line[0]}: {quoted(line[1])} is not sequence. In FASTA, a name "
        "stands on a line of its own that starts with `>`, and a comment starts with `#`."
    )


def paragraphs(lines: list[Line]) -> list[list[Line]]:
    """The runs of lines with no line missing between them."""
    runs: list[list[Line]] = []
    for line in lines:
        if not runs or line[0] > runs[-1][-1][0] + 1:
            runs.append([])
        runs[-1].append(line)
    return runs


def warn(message: str) -> None:
    warnings.warn(message, SequenceWarning, stacklevel=2)


def quoted(line: str) -> str:
    return repr(line if len(line) <= 40 else line[:37] + "...")


def split_header(header: str) -> tuple[str, str]:
    """A header's first word and the rest."""
    name, description = [*header.split(maxsplit=1), "", ""][:2]
    return name, description.strip()
