"""Run NCBI BLAST+, for the tests and benchmarks that compare with it."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

IS_INSTALLED = all(map(shutil.which, ["blastn", "blastp", "makeblastdb"]))
COLUMNS = "6 qseqid sseqid score evalue qstart qend sstart send"


class Row(NamedTuple):
    """A hit in alignlab's terms. The query and subject are numbered by their places."""

    query: int
    subject: int
    score: int
    evalue: float
    strand: str
    query_span: tuple[int, int]
    subject_span: tuple[int, int]


def rows_of(results):
    """The same for a list of what `al.search` returned."""
    return [
        Row(q, h.subject_index, h.score, h.evalue, h.strand, h.query_span, h.subject_span)
        for q, hits in enumerate(results)
        for h in hits
    ]


@contextmanager
def files(queries, subjects, kind):
    """A folder with queries.fasta, db.fasta and its BLAST database, of kind "nucl" or "prot"."""
    with TemporaryDirectory() as name:
        for file, texts in ("db.fasta", subjects), ("queries.fasta", queries):
            fasta = "".join(f">s{k}\n{text}\n" for k, text in enumerate(texts))
            Path(name, file).write_text(fasta, encoding="utf-8")
        subprocess.check_output(["makeblastdb", "-in", "db.fasta", "-dbtype", kind], cwd=name)
        yield Path(name)


def run_in(folder, command):
    command += " -db db.fasta -query queries.fasta -max_target_seqs 100000 -outfmt"
    text = subprocess.check_output([*command.split(), COLUMNS], cwd=folder, text=True)
    return [_row(*line.split()) for line in text.splitlines()]


def run(command, queries, subjects):
    with files(queries, subjects, "prot" if command.startswith("blastp") else "nucl") as folder:
        return run_in(folder, command)


def _row(query, subject, score, evalue, *ends):
    first, last, start, stop = map(int, ends)
    spans = (first - 1, last), (min(start, stop) - 1, max(start, stop))
    strand = "+" if start <= stop else "-"
    return Row(int(query[1:]), int(subject[1:]), int(score), float(evalue), strand, *spans)
