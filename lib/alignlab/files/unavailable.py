"""Records for which a database gave an excuse, such as BioMart's `Sequence unavailable`."""

import re

from alignlab.files.lines import quoted, warn
from alignlab.files.record import Record

# Without spaces, which another program may have removed. Each has a letter that proteins lack.
_EXCUSE = re.compile(
    r".*(unavailable|not(available|found|annotated|determined)|isannotated|missingsequence).*"
    r"|no.*(sequence|data|available).*|sequence(missing|unknown).*|(query)?error:.*"
    r"|\W*(n/a|tbd|none|null|unknown|unavailable)\W*"
)
_SENTENCE = re.compile(r"[A-Z][a-z]+( [A-Za-z']{1,12},?){2,}\.?")


class Unavailable(Record):
    """A record whose `sequence` is the words that stood in place of one."""


def is_excuse(text: str) -> bool:
    if len(text) > 120:
        return False
    is_sentence = _SENTENCE.fullmatch(text) and re.search("[bjou]", text)
    return bool(is_sentence or _EXCUSE.fullmatch(text.lower().replace(" ", "")))


def emptied(records: list[Record], source: str) -> list[Record]:
    """The records, with no letters in those that are unavailable, and one warning for them all."""
    missing = [record for record in records if isinstance(record, Unavailable)]
    if not missing:
        return records
    names = ", ".join(record.id or "a record" for record in missing[:3])
    more = f" and {len(missing) - 3:,} more" if len(missing) > 3 else ""
    excuse = f" ({quoted(missing[0].sequence)})" if missing[0].sequence else ""
    fault = f"{source} holds no sequence for {names}{more}{excuse}."
    if len(missing) == len(records):
        raise ValueError(f"{fault} Download it again with its letters, or choose another record.")
    warn(f"{fault} Such a record is kept, with no letters.")
    return [Record(r.id, r.description, "") if isinstance(r, Unavailable) else r for r in records]
