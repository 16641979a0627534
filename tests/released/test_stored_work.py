"""What users stored with a release still opens, and keeps its marks.

stored-COMMIT.zip holds labs/, every lab of that release with the answers of its masters typed in,
and marks/, the folder that its own `alignlab grade labs --out marks` wrote.
"""

import zipfile
from pathlib import Path

import pytest

from classroom.samples import grade, read_csv


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*.zip")), ids=lambda p: p.stem)
def test_filled_in_labs_keep_their_marks(path, tmp_path):
    with zipfile.ZipFile(path) as archive:
        archive.extractall(tmp_path)
    tables = [tmp_path / "marks" / name for name in ("marks.csv", "tasks.csv", "submissions.csv")]
    before = [read_csv(table) for table in tables]
    assert [row["points"] for row in before[0]] == ["20"] * 13
    for table in tables[1:]:
        table.unlink()  # so that only a new run can pass

    assert grade(tmp_path / "labs", tmp_path / "marks") == 0
    after = [read_csv(table) for table in tables]
    for row in after[2]:
        assert "older version" in row["notes"]
        row["notes"] = ""
    assert after == before
