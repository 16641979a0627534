"""Replace the files of the output folder, without losing anything that was there."""

import json
import warnings
from collections import defaultdict
from contextlib import suppress
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Any

from alignlab.classroom.tables import read_table
from alignlab.files.course import write_file

LEDGER = "results/written.json"

Points = dict[tuple[str, str], float | None]  # by student and lab


def replace_outputs(out: Path, files: dict[str, bytes], points: Points) -> None:
    """Older marks, files that this run does not write, and anything edited move to earlier/."""
    written = _ledger(out).get("files", {})
    ours = [path.relative_to(out).as_posix() for path in [*out.glob("*"), *out.glob("feedback/*")]]
    for name in [*(name for name in ours if name in written and name not in files), *files]:
        path = out / name
        if path.exists() and (old := path.read_bytes()) != files.get(name):
            if sha256(old).hexdigest() != written.get(name):
                kept = set_aside(path, out, "edited")
                warnings.warn(f"{path} had been edited. Your version is now {kept}.", stacklevel=1)
            elif name == "marks.csv" or name not in files:
                kept = set_aside(path, out, "before")
                if name == "gradebook.csv":
                    warnings.warn(f"Without --roster, {path} is only kept as {kept}.", stacklevel=1)
        if name in files:
            write_file(path, files[name])
    digests = {name: sha256(content).hexdigest() for name, content in files.items()}
    ledger = {"format": 1, "files": digests, "points": list(points.items())}
    write_file(out / LEDGER, json.dumps(ledger).encode())


def _ledger(out: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        ledger = json.loads((out / LEDGER).read_bytes())
        if isinstance(ledger, dict) and isinstance(ledger.get("files"), dict):
            return ledger
    return {}


def points_written(out: Path) -> Points | None:
    """The marks that the last run gave, if marks.csv has been edited since and they are known."""
    ledger, path = _ledger(out), out / "marks.csv"
    with suppress(OSError, ValueError, LookupError, TypeError):
        if sha256(path.read_bytes()).hexdigest() == ledger["files"]["marks.csv"]:
            return None
        if "points" in ledger:
            return {(student, lab): points for (student, lab), points in ledger["points"]}
        sums: dict[tuple[str, str], float] = defaultdict(float)  # a ledger need not have them
        for student, lab, _, points, *_ in read_table(out / "tasks.csv").rows[1:]:
            sums[student.removeprefix("'"), lab] += float(points)
        return {key: round(total, 2) for key, total in sums.items()}
    return None


def set_aside(path: Path, out: Path, why: str) -> Path:
    names = (out / "earlier" / f"{path.stem}-{why}-{n}{path.suffix}" for n in count(1))
    kept = next(name for name in names if not name.exists())
    kept.parent.mkdir(exist_ok=True)
    return path.rename(kept)
