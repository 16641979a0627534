"""`alignlab map`, judged by the SAM specification's patterns and by samtools."""

import gzip
import io
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import alignlab as al
from alignlab.data import reverse_complement

G = "".join(random.Random(0).choices("ACGT", k=1000))
GENOME = f">ring one\n{G[:600]}\n>empty\n>(other)\n{G[600:700]}NN{G[702:]}\n"
READS = [
    ("plain", G[100:160]),
    ("minus", reverse_complement(G[200:230] + G[235:280])),
    ("origin", G[560:600] + G[:60]),
    ("lost", "ACGTTGCA" * 5),
    ("blank", ""),
    ("a@b\xe9", G[680:700] + "NN" + G[702:720] + "RJ" + G[722:760]),
    ("plain", G[300:360].lower().replace("t", "u")),
    ("x" * 300, G[400:460]),
]


def marks(text):
    return "".join(chr(33 + k % 60) for k in range(len(text)))


FASTQ = "".join(f"@{name} a note\n{text}\n+\n{marks(text)}\n" for name, text in READS).encode()


@pytest.fixture
def sam(command):
    Path("reads.fq.gz").write_bytes(gzip.compress(FASTQ))
    Path("genome.fa").write_text(GENOME, "ascii")
    status, output, errors = command("map", "reads.fq.gz genome.fa")
    assert status == 0
    assert "read names (3)" in errors and "(other) to _other_" in errors
    return output


def rows(sam):
    return [line.split("\t") for line in sam.splitlines() if not line.startswith("@")]


def test_the_lines(sam):
    assert sam.splitlines()[1:3] == ["@SQ\tSN:ring\tLN:600", "@SQ\tSN:_other_\tLN:400"]
    assert [row[:4] + row[5:6] for row in rows(sam)] == [
        ["plain", "0", "ring", "101", "60="],
        ["minus", "16", "ring", "201", al.seeds.map_reads([READS[1][1]], G)[0].cigar],
        ["origin", "0", "ring", "1", "40S60="],
        ["origin", "2048", "ring", "561", "40=60S"],
        ["lost", "4", "*", "0", "*"],
        ["blank", "4", "*", "0", "*"],
        ["a_b_", "0", "_other_", "81", "20=2X18=2X38="],
        ["plain_2", "0", "ring", "301", "60="],
        ["x" * 240, "0", "ring", "401", "60="],
    ]
    plain, minus, origin, _, lost, blank, *_ = rows(sam)
    assert plain[9:] == [G[100:160], marks(G[:60]), "NM:i:0", "AS:i:120"]
    assert minus[9:] == [G[200:230] + G[235:280], marks(G[:75])[::-1], "NM:i:5", "AS:i:135"]
    assert origin[-1] == "SA:Z:ring,561,+,40=60S,60,0;"
    assert (lost[10], blank[9:]) == (marks(G[:40]), ["*", "*"])
    assert all(re.fullmatch("[!-?A-~]{1,254}", row[0]) for row in rows(sam))


@pytest.mark.skipif(not shutil.which("samtools"), reason="samtools is not installed")
def test_samtools_accepts_it(sam):
    def samtools(line):
        done = subprocess.run(["samtools", *line.split()], capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    Path("out.sam").write_text(sam, "ascii")
    Path("named.fa").write_text(GENOME.replace("(other)", "_other_").replace(">empty\n", ""))
    samtools("sort -o out.bam out.sam")
    samtools("index out.bam")
    assert sorted(rows(samtools("view out.bam"))) == sorted(rows(sam))
    assert re.search(r"^8 .*primary\n.*\n1 .*supplementary", samtools("flagstat out.bam"), re.M)
    assert samtools("calmd out.bam named.fa").count("MD:Z") == 7  # it warns of a different NM


def test_standard_input_bundled_data_and_options(command, monkeypatch):
    read = al.data.load("lambda").sequence[500:560]
    content = gzip.compress(f"@r\r\n{read}\r\n+\r\n{marks(read)}\r\n".encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    status, output, errors = command("map", "- data:lambda --match 1.5 --gap -5,-1 --word 13")
    assert (status, errors) == (0, "")
    assert rows(output)[0][3:] == ["501", "60", "60=", "*", "0", "0"] + [
        read,
        marks(read),
        "NM:i:0",
        "AS:i:90",
    ]
    assert rows(command("map", f"{read} data:lambda")[1])[0][10] == "*"


def test_repeated_names_in_the_genome(command):
    Path("twice.fa").write_text(f">c\n{G[:300]}\n>c\n{G[300:600]}\n>c_2\n{G[600:]}\n")
    output = command("map", f"{G[400:450]} twice.fa")[1]
    assert re.findall(r"SN:(\S+)", output) == ["c", "c_3", "c_2"]
    assert rows(output)[0][2:4] == ["c_3", "101"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("- -", "only once"),
        ("reads.fq data:lambda", "no file reads.fq"),
        ("GATTACA genome.fa", "no file genome.fa"),
        ("GATTACA data:HBB_HUMAN", "looks like protein"),
        ("GATTACA data:lambda --min-identity 90", "from 0 to 1"),
    ],
)
def test_a_mistake_gets_one_line(command, line, message):
    status, output, errors = command("map", line)
    assert (status, output, errors.count("\n")) == (1, "", 1) and message in errors


def test_a_closed_pipe(tmp_path):
    (tmp_path / "reads.fa").write_text("".join(f">r{k}\n{'N' * 20}\n" for k in range(300)))
    line = [sys.executable, "-m", "alignlab", "map", "reads.fa", "data:HBB_cds"]
    process = subprocess.Popen(line, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with process:
        process.stdout.close()
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode != 0
