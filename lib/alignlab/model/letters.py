"""From what the user passed to the letters that are scored."""

import os
import re
import warnings
from string import ascii_letters
from typing import NamedTuple

from alignlab.model.matrices import Matrix

GAP = "-"

# For a letter that a matrix lacks, the first of these that it has is scored instead.
NUCLEOTIDE_STAND_INS = {"U": "T"}
PROTEIN_STAND_INS = {"U": "C", "O": "K", "J": "XL"}  # selenocysteine, pyrrolysine, "I or L"

_FILE_NAME = re.compile(
    r"^([A-Za-z]:|~|\.{0,2}|\w+:/|\\)[/\\][\w.]"  # from a drive, a folder or a web site
    r"|\S\.(?i:fa(s|sta|stq)?|f[nas]a|fq|gbk?|embl|seq|dna|pep|aln|txt|[ct]sv|gz|2bit)$"
    r"|^(?![acgtun.-]*$)(\S*|.*[/\\].*|\S+ \S+)[\w)]\.[a-z][a-z\d]{1,9}$"  # any other extension
    r"|^\S*[A-Za-z]{2}[/\\]\S*[A-Za-z][\d_.]\w*$"  # data/seq1, but not and/or
)


class SequenceWarning(UserWarning):
    """A sequence was aligned, but by a rule that you should know about."""


class Letters(NamedTuple):
    name: str
    typed: str  # what the alignment's rows show
    scored: str  # the same length, as the scoring reads it


def upper(text: str) -> str:
    """Upper case, letter for letter: `str.upper` alone would turn one ß into two letters."""
    if text.isascii():
        return text.upper()
    return "".join(letter.upper() if len(letter.upper()) == 1 else letter for letter in text)


class Alphabet:
    """The letters that one scoring accepts, and how it reads them."""

    def __init__(self, matrix: Matrix | None, case_sensitive: bool) -> None:
        self.matrix = matrix
        self.case_sensitive = case_sensitive
        known = "" if matrix is None else matrix.alphabet
        self.unknown = re.compile(f"[^{re.escape(known)}]") if known else None
        # A matrix may be written in lower case.
        self.spellings = {upper(a): a for a in known if upper(a) not in known + GAP}
        rules = PROTEIN_STAND_INS if matrix and matrix.is_protein else NUCLEOTIDE_STAND_INS
        self.stand_ins = {
            letter: self.spellings.get(other, other)
            for letter, others in rules.items()
            for other in reversed(others)
            if letter not in upper(known) and other in upper(known)
        }
        swaps = self.stand_ins | ({} if case_sensitive else self.spellings)
        self.swaps = str.maketrans(swaps)
        letters = (a for a in known or ascii_letters if a.isascii() and a.isalpha())
        self.plain = "".join(a for a in letters if self.fold(a) == a).encode()

    def is_plain(self, text: str) -> bool:
        """A quick test for the usual case, in which every letter is scored as it was typed."""
        return text.isascii() and not text.encode().translate(None, self.plain)

    def fold(self, text: str) -> str:
        text = text if self.case_sensitive else upper(text)
        return text.translate(self.swaps) if self.swaps else text

    def read(self, text: str, name: str) -> str:
        """`text` as it is scored, less any gaps. An unknown letter is refused."""
        folded = self.fold(text)
        scored = folded.replace(GAP, "")
        if self.matrix and self.unknown and (found := self.unknown.search(scored)):
            position = folded.index(found[0])
            raise ValueError(
                mistaken_for_letters(text, name)
                or f"{name} has {text[position]!r} at position {position + 1}, and "
                f"{self.matrix.name} has no such letter. Remove it, or choose a scoring that "
                f"knows it; this one knows {self.matrix.alphabet}."
            )
        return scored


def text_of(sequence: object, name: str, notes: list[str] | None = None) -> str:
    """The letters of a str, a Record, or a Biopython Seq or SeqRecord.

    Text that is probably no sequence gets a line in `notes`, or else a warning of its own.
    """
    letters = getattr(sequence, "sequence", getattr(sequence, "seq", sequence))
    if not isinstance(letters, str) and not hasattr(letters, "reverse_complement"):
        kind = "a file's path" if isinstance(letters, os.PathLike) else type(sequence).__name__
        raise ValueError(
            f"{name} must be one sequence (a string, Record, Seq or SeqRecord), not {kind}. "
            "From a file, use al.read_sequences(path)[0]."
        )
    text = str(letters)
    if "\n" in text or "\r" in text:
        header = "a FASTA header and " if text.lstrip().startswith(">") else ""
        raise ValueError(
            f"{name} holds {header}a line break. Pass the letters alone, or read a file with "
            "al.read_sequences(path)."
        )
    if letters is sequence and (note := mistaken_for_letters(text, name)):
        if notes is None:
            warnings.warn(note, SequenceWarning, stacklevel=3)
        else:
            notes.append(note)
    return text


def mistaken_for_letters(text: str, name: str) -> str:
    """What to say of a file name or a FASTA header given as a sequence; otherwise nothing."""
    if text.startswith(">") and re.match(r"> ?\w", text):
        return f"{name} starts with a FASTA header, which counts as letters. Remove the header."
    if looks_like_file_name(text):
        return (
            f"{name} looks like a file name, but the name itself is taken as the sequence. "
            f"To use the file, give al.read_sequences({text!r})[0]."
        )
    return ""


def looks_like_file_name(text: str) -> bool:
    """True for `a.fasta`, `~/genes` or an existing file; false for words, sentences and `AC.GT`."""
    if len(text) > 300:
        return False
    if text.isalpha():  # the usual case, in which the disk is seldom asked
        return len(text) < 20 and bool(text.strip("ACGTUNacgtun")) and os.path.isfile(text)
    if _FILE_NAME.search(text.strip(" \"'")):
        return True
    folder = os.path.dirname(text)
    return os.path.isfile(text) or (folder[:1].isalnum() and os.path.isdir(folder))


def read_one(sequence: object, name: str, alphabet: Alphabet, notes: list[str]) -> Letters:
    """Apply the rules for `*`, `-` and stand-ins, adding a line to `notes` for each one used."""
    text = text_of(sequence, name, notes)
    label = str(getattr(sequence, "id", "")).replace("<unknown id>", "") or name
    if alphabet.is_plain(text):
        return Letters(label, text, text)
    if text.rstrip(GAP).endswith("*"):
        text = text.rstrip(GAP)[:-1]
        notes.append(f"The final * (a stop) of {name} was dropped.")
    scored = alphabet.read(text, name)
    if GAP in text:
        text = text.replace(GAP, "")
        notes.append(f"{name} looks already aligned, so its - signs were removed.")
    for letter, stand_in in alphabet.stand_ins.items():
        if letter in text or letter.lower() in text:
            notes.append(f"{letter} in {name} is scored as {stand_in}.")
    return Letters(label, text, scored)


def read_pair(x: object, y: object, alphabet: Alphabet) -> tuple[Letters, Letters]:
    """Both sequences, with at most one warning."""
    notes: list[str] = []
    first, second = read_one(x, "x", alphabet, notes), read_one(y, "y", alphabet, notes)
    if alphabet.matrix and alphabet.matrix.is_protein:
        for name, letters in ("x", first), ("y", second):
            if looks_like_dna(letters.typed):
                notes.append(
                    f"{name} looks like DNA or RNA, but {alphabet.matrix.name} scores proteins. "
                    "You probably meant match and mismatch scores, or the matrix NUC.4.4."
                )
                break
    if notes:
        warnings.warn(" ".join(notes), SequenceWarning, stacklevel=4)
    return first, second


def looks_like_dna(text: str) -> bool:
    """A, C, G and T are amino acids too, so short or one-letter peptides get the benefit."""
    only_bases = len(text) >= 6 and not text.strip("ACGTUNacgtun")
    return only_bases and len(set(text.upper())) >= 3
