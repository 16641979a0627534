"""The instructor's marks and comments outlast every run."""

import json

import pytest

from classroom.samples import grade, plain_lab, read_csv, write_files

HEAD = "student,lab,points,comment\n"


@pytest.fixture
def run(tmp_path):
    files = {"masters/01_own/01_own.ipynb": plain_lab(), "in/s1/a.ipynb": plain_lab()}
    write_files(tmp_path, files | {"in/007/a.ipynb": b"{"})

    def run(*options, status=0):
        words = tmp_path / "in", tmp_path / "out", "--solutions", tmp_path / "masters", *options
        assert grade(*words) == status
        return status or [(r["points"], r["status"]) for r in read_csv(tmp_path / "out/marks.csv")]

    return run


def test_an_override_survives_and_shows_in_the_feedback(run, tmp_path, capsys):
    assert run() == [("", "unreadable"), ("3", "ok")]
    overrides, page = tmp_path / "out/overrides.csv", tmp_path / "out/feedback/s1.html"
    with overrides.open("a", encoding="utf-8") as stream:
        stream.write("s1,01_own,1.5,Copied, <b>in part</b>\n7,1,0,\ns9,,2,\n")
    typed = overrides.read_bytes()
    for options in [], ["--seed", "another"]:
        assert run(*options) == [("0", "unreadable; overridden"), ("1.5", "overridden")]
        assert "was NOT used: marks.csv has no row for s9" in capsys.readouterr().err
    assert overrides.read_bytes() == typed
    to_look_at = (tmp_path / "out/summary.html").read_text("utf-8").split("<h2>")[1]
    assert ">s1<" in to_look_at and ">007<" not in to_look_at
    for text in "1.5 of 3 points", "tests below gave 3", "Copied, &lt;b&gt;in part":
        assert text in page.read_text("utf-8")
    # As a European Excel saves it. A comment alone leaves the mark.
    overrides.write_bytes(
        "student;lab;points;comment\r\ns1;;;Très bien\r\n7;;2,5;\r\n".encode("cp1252")
    )
    assert run() == [("2.5", "unreadable; overridden"), ("3", "ok")]
    assert "Très bien" in page.read_text("utf-8")


@pytest.mark.parametrize("ledger_has_points", [True, False])
def test_a_mark_typed_into_marks_csv_becomes_an_override(run, tmp_path, ledger_has_points):
    run()
    marks, ledger = tmp_path / "out/marks.csv", tmp_path / "out/results/written.json"
    if not ledger_has_points:
        files = json.loads(ledger.read_bytes())["files"]
        ledger.write_text(json.dumps({"format": 1, "files": files}), "utf-8")
    marks.write_bytes(marks.read_bytes().replace(b"007,01_own,,", b"7,01_own,2,"))
    write_files(tmp_path, {"in/s1/a.ipynb": plain_lab("def double(n): return n", "")})
    # The 3 that was only saved again is no override, so the new work is marked.
    assert run() == run() == [("2", "unreadable; overridden"), ("0", "ok")]
    marks.write_bytes(marks.read_bytes().replace(b"01_own,2,", b"01_own,1,"))
    assert run()[0][0] == "1"
    assert [row["points"] for row in read_csv(tmp_path / "out/overrides.csv")] == ["1"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "s1,,+2 more,", "Line 2 of"),
        (HEAD + "s1,,-1,", "'-1' for points"),
        (HEAD + "s1,,1,5,Half", "decimal comma"),
        (HEAD + "s1,,1,\n\nS1,01,2,", "Line 4 of"),
        ("s1,01_own,2,Good", "must name the columns"),
    ],
)
def test_a_line_that_is_not_clear_stops_the_run(run, tmp_path, capsys, text, message):
    write_files(tmp_path, {"out/overrides.csv": text.encode()})
    run(status=1)
    assert message in capsys.readouterr().err
    assert [path.read_text("utf-8") for path in (tmp_path / "out").iterdir()] == [text]


def test_a_gradebook_that_would_be_out_of_date_is_put_away(run, tmp_path, capsys):
    write_files(tmp_path, {"class.csv": b"id,name\ns1,Student 01\ns2,Student 02\n"})
    run("--roster", tmp_path / "class.csv")
    gradebook = (tmp_path / "out/gradebook.csv").read_bytes()
    run()
    assert "Without --roster" in capsys.readouterr().err
    assert not list(tmp_path.glob("out/gradebook.csv")) + list(tmp_path.glob("out/*.zip"))
    assert (tmp_path / "out/earlier/gradebook-before-1.csv").read_bytes() == gradebook
