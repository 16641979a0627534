"""Turn a file's bytes into plain text, or say at once why that cannot be done."""

import codecs
import difflib
import gzip
import io
import os
import re
import zlib
from pathlib import Path

MAX_BYTES = 100_000_000  # after decompression

_SAVE_AS_TEXT = "Copy its content into a plain text file."
_UNPACK = "Unpack it first; only gzip is read directly."
_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": ("a Word or Excel document", _SAVE_AS_TEXT),
    b"{\\rtf": ("a rich text (RTF) document from Word or TextEdit", _SAVE_AS_TEXT),
    b"%PDF-": ("a PDF document", _SAVE_AS_TEXT),
    b"BZh91AY": ("compressed with bzip2", _UNPACK),
    b"\xfd7zXZ": ("compressed with xz", _UNPACK),
    b"\x28\xb5\x2f\xfd": ("compressed with zstd", _UNPACK),
    b"BAM\x01": ("a BAM file", "Convert it with `samtools fasta`."),
    b"ABIF\x00": ("a Sanger trace (.ab1)", "Export its bases as FASTA."),
}
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NEWLINE = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\xad]")
_COLOUR = re.compile(r"\x1b\[[\d;]*m")  # in output saved from a terminal
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")


class MissingFileError(FileNotFoundError, ValueError):
    """No such file. Also a ValueError, like all other input that the library refuses."""


def read_text(path: str | os.PathLike[str]) -> str:
    """The tidied text of a file, in any usual encoding, gzipped or not."""
    file = Path(os.path.expanduser(path))
    if "\n" in str(path) or str(path).startswith(">") or len(file.name) > 255:
        raise ValueError("A file name is expected here, not the content of a file.")
    if os.path.isdir(file):
        raise ValueError(f"{path} is a folder. Name a file inside it.")
    try:
        with file.open("rb") as stream:
            _check_size(os.fstat(stream.fileno()).st_size, str(path))
            content = stream.read(MAX_BYTES + 1)  # a pipe has no size to ask for
    except (FileNotFoundError, NotADirectoryError):
        raise missing_file(path) from None
    except OSError as error:
        raise ValueError(f"{path} cannot be read: {error.strerror}.") from None
    return decode(content, str(path))


def missing_file(path: str | os.PathLike[str], remedy: str = "") -> MissingFileError:
    file = Path(path)
    try:
        near = difflib.get_close_matches(file.name, os.listdir(file.parent), n=1, cutoff=0.7)
    except OSError:
        near = []
    hint = f"Did you mean {file.with_name(near[0])}?" if near else "Check its name and folder."
    return MissingFileError(f"There is no file {path}. {hint} {remedy}".strip())


def decode(content: str | bytes, source: str) -> str:
    """Text with newlines as "\\n", ordinary spaces and no invisible marks."""
    _check_size(len(content), source)
    if not isinstance(content, str):
        content = _gunzip(bytes(content), source)
        _refuse_other_formats(content, source)
        content = _characters(content, source)
    text = _NEWLINE.sub("\n", content.rstrip("\x1a"))  # DOS ended files with Ctrl-Z
    text = _COLOUR.sub("", text)
    if not text.isascii():
        text = _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))
    if "\0" in text or re.search("[\x02-\x08\x0e-\x19]", text[:10_000]):
        raise ValueError(f"{source} holds binary data, not text. Export it as plain text.")
    if re.match(r"\s*<(!doctype|html|\?xml)", text, re.IGNORECASE):
        raise ValueError(f"{source} is a web page or XML. Download the plain text version.")
    return text


def _check_size(size: int, source: str) -> None:
    if size > MAX_BYTES:
        raise ValueError(
            f"{source} is too large: it holds more than the limit of {MAX_BYTES // 10**6} MB. "
            "Put the records that you need in a smaller file."
        )


def _gunzip(content: bytes, source: str) -> bytes:
    for _ in range(2):  # browsers sometimes compress a .gz download again
        if not content.startswith(b"\x1f\x8b"):
            break
        try:
            with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
                content = stream.read(MAX_BYTES + 1)
        except (EOFError, OSError, zlib.error) as error:
            fault = "truncated" if isinstance(error, EOFError) else "damaged"
            raise ValueError(
                f"{source} is a {fault} gzip file. Download or copy it again."
            ) from None
        _check_size(len(content), source)
    return content


def _refuse_other_formats(content: bytes, source: str) -> None:
    if content.startswith(b"PK\x03\x04"):
        for folder, kind in (b"word/", "a Word"), (b"xl/", "an Excel"), (b"opendocument", "an ODF"):
            if folder in content[:5000] or folder in content[-5000:]:
                raise ValueError(f"{source} is {kind} document. {_SAVE_AS_TEXT}")
        raise ValueError(f"{source} is a zip archive or a Word document. {_UNPACK}")
    if content[257:262] == b"ustar" and b"\0" in content[:257]:
        raise ValueError(f"{source} is a tar archive. {_UNPACK}")
    for signature, (kind, remedy) in _SIGNATURES.items():
        if content.startswith(signature):
            raise ValueError(f"{source} is {kind}. {remedy}")


def _characters(content: bytes, source: str) -> str:
    encoding = _wide_encoding(content)
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(
                f"{source} is damaged or truncated {encoding.upper()} text. Save it again as UTF-8."
            ) from None
    # Line by line, because joining two files can mix their encodings.
    return "".join(map(_legacy_line, content.splitlines(keepends=True)))


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = content[:400:2], content[1:400:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 20:
            return encoding
    return None


def _legacy_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")
