"""Uncertain letters, long gaps, primers and biased proteins, against known answers and BLAST+."""

import io
import math
import random
from functools import partial

import pandas
import pytest
from Bio import SearchIO

import alignlab as al
import blast
from alignlab import cli
from alignlab.aligning import progress
from alignlab.fast import loader, search_kernels
from searching import awkward

G = "".join(random.Random(0).choices("ACGT", k=1000))
PRIMER, SITE = "GGACTACHVGGGTWTCTAAT", "GGACTACCAGGGTATCTAAT"
PROTEINS = al.data.collection("swissprot")
needs_blast = pytest.mark.skipif(not blast.IS_INSTALLED, reason="NCBI BLAST+ is not installed")
each_search = pytest.mark.parametrize("search", [al.search, al.seeds.exhaustive_search])
ACGT_ONLY = {(a, b): 2 if a == b else -3 for a in "ACGT" for b in "ACGT"}


@each_search
@pytest.mark.filterwarnings("ignore::alignlab.SequenceWarning")
@pytest.mark.parametrize("letter", "NnXRW?")
@pytest.mark.parametrize("matrix", [None, ACGT_ONLY], ids=["default", "a matrix without N"])
def test_an_unknown_base_matches_nothing(search, letter, matrix):
    query, scoring = G[:20] + letter * 100, matrix and al.Scoring(None, None, -7, matrix)
    given = al.stats.Parameters(0.625, 0.41)
    (hit,) = hits = search(query, [query + G[500:600] + G[700:]], scoring, statistics=given)
    assert hit.alignment.rows == (G[:20], G[:20])
    assert hit.score == al.rescore(hit.alignment.rows, hits.scoring) == 40


@each_search
def test_an_unknown_amino_acid_matches_nothing(search):
    query = "MVHLTPEEKSAVTALWGKVN" + "X" * 100
    given = al.stats.Parameters(2.5, 0.5)
    assert search(query, [query], al.Scoring(1, -1, -3), statistics=given)[0].query_span == (0, 20)


def test_a_gap_or_a_run_of_n_does_not_split_a_hit():
    (hit,) = al.search(G[:300] + G[340:600], [G])
    assert hit.score == al.score(G, G[:300] + G[340:600], hit.alignment.scoring, "local") == 1035
    (hit,) = hits = al.search(G[:300] + "N" * 23 + G[323:600], [G])
    assert hit.score == al.rescore(hit.alignment.rows, hits.scoring) == 2 * 577 - 2 * 23
    masked = G[:300] + "N" * 23 + G[323:600]
    assert al.search(masked, [masked])[0].alignment.cigar == "300=23X277="


@needs_blast
@pytest.mark.parametrize("make", [awkward.long_gap, awkward.run_of_n, awkward.uncertain_bases])
def test_the_hits_are_blastns(make):
    rng = random.Random(0)
    queries, subjects = zip(*(make(rng) for _ in range(40)))
    theirs = blast.run("blastn -task blastn -dust no -evalue 1e-10", queries, subjects)
    ours = blast.rows_of(al.search(query, subjects, max_evalue=1e-10) for query in queries)
    assert len(theirs) >= 40
    assert sorted(row[:3] + row[4:5] for row in ours) == sorted(r[:3] + r[4:5] for r in theirs)


@each_search
def test_a_degenerate_primer_is_dna_and_finds_its_site(search):
    assert al.seeds.default_scoring(PRIMER) == al.seeds.default_scoring(G)
    target = G[:500] + SITE + G[500:]
    assert [hit.subject_span for hit in search(PRIMER, [target])] == [(500, 520)]
    assert [hit.query_span for hit in search(target, [PRIMER])] == [(500, 520)]
    # No seven plain bases in a row:
    assert search("CCTAYGGGRBGCASCAG", [G + "CCTACGGGAGGCAGCAG"])[0].subject_span == (1000, 1017)
    with pytest.raises(ValueError, match="looks like DNA"):
        search(PRIMER, PROTEINS)


def test_a_primer_that_is_read_in_part_says_so():
    with pytest.warns(al.SequenceWarning, match="no I; read as N"):
        assert al.search("GGACTACIIGGGTITCTAAT", [G + SITE])[0].subject_span == (1000, 1020)
    with pytest.warns(al.SequenceWarning, match="too few certain letters"):
        al.search("GAYTTYGARMGNYTNGCNAC", [G])


def test_no_real_protein_is_taken_for_dna():
    protein = al.seeds.default_scoring(PROTEINS[0])
    assert all(al.seeds.default_scoring(record.sequence[:30]) == protein for record in PROTEINS)


def test_every_perfect_site_of_a_short_query_is_listed():
    genome = al.data.load("lambda").sequence
    sites = [k for k in range(len(genome)) if genome.startswith("GATTACA", k)]
    hits = al.search("GATTACA", [genome], both_strands=False)
    assert [hit.subject_span[0] for hit in hits] == sites != []
    assert al.search("GATTACA", [genome], max_evalue=1e-3) == []


def test_an_exact_peptide_finds_each_protein_that_holds_it():
    rng = random.Random(0)
    for record in rng.sample([r for r in PROTEINS if len(r) > 100], 25):
        peptide = record.sequence[50 : 50 + rng.randint(7, 11)]
        holders = {other.id for other in PROTEINS if peptide in other.sequence}
        assert set(al.search(peptide, PROTEINS, mask=False).subject_ids) == holders


@needs_blast
def test_primers_find_what_blastn_short_finds():
    rng, genome = random.Random(0), al.data.load("beta_globin_locus").sequence
    queries, sites = zip(*(awkward.primer(rng, genome) for _ in range(150)))
    theirs = blast.run("blastn -task blastn-short", queries, [genome])
    ours = blast.rows_of(al.search(query, [genome]) for query in queries)
    wanted, found = (
        {row.query for row in rows if awkward.lies_at(row, sites[row.query])}
        for rows in (theirs, ours)
    )
    assert len(wanted) > 100 and wanted - found == set()


def test_a_bias_gives_no_hits_but_a_relative_still_does():
    for name in "ANPX_PSEAM", "LRRF1_RAT", "TROP_HUMAN":
        query = al.data.load(name)
        shuffles = [al.stats.shuffled(query, seed) for seed in range(4)]
        assert any(al.search(y, PROTEINS, mask=False, composition=False) for y in shuffles)
        assert not any(al.search(y, PROTEINS, mask=False) for y in shuffles)
        assert al.search(query, PROTEINS)[0].subject_id == name
    globins = {record.id for record in al.data.collection("globins")}
    assert set(al.search(al.data.load("HBB_HUMAN"), PROTEINS).subject_ids) == globins


def test_the_adjustment_changes_no_alignment_and_says_what_it_removed():
    search = partial(al.search, al.data.load("OPSD_HUMAN"), PROTEINS, threshold=11)
    hits, plain = search(), {hit.alignment: hit for hit in search(composition=False)}
    assert len(hits) + hits.biased == len(plain) > len(hits)
    for hit in hits:
        bits = plain[hit.alignment].bit_score
        assert hit.bit_score <= bits == hits.statistics.bit_score(hit.score)
        ratio = hit.evalue / plain[hit.alignment].evalue
        assert math.log2(ratio) == pytest.approx(bits - hit.bit_score)
    with pytest.raises(IndexError, match="composition=False"):
        al.search(al.stats.shuffled(al.data.load("ANPX_PSEAM")), PROTEINS, mask=False)[0]


@needs_blast
def test_shuffles_get_no_more_hits_than_from_blastp():
    richest = sorted(PROTEINS, key=lambda r: -max(map(r.sequence.count, "AEKLSG")) / len(r))
    queries = [al.stats.shuffled(record.sequence[:300]) for record in richest[:60]]
    theirs = blast.run("blastp -evalue 0.1", queries, [record.sequence for record in PROTEINS])
    ours = blast.rows_of(al.search(query, PROTEINS, max_evalue=0.1) for query in queries)
    for limit in 0.1, 0.001:
        lucky = [{row.query for row in rows if row.evalue <= limit} for rows in (ours, theirs)]
        assert len(lucky[0]) <= len(lucky[1])


@pytest.mark.parametrize("second", ["b", "a"], ids=["ids differ", "ids repeat"])
def test_blast_rows_are_grouped_by_subject(tmp_path, capsys, second):
    database = tmp_path / "db.fasta"
    database.write_text(f">a\n{G[:300] + G[700:800]}\n>c\n{G[400:600]}\n>{second}\n{G[820:980]}\n")
    assert cli.main(["search", G, str(database), "--format", "blast"]) == 0
    result = SearchIO.read(io.StringIO(capsys.readouterr().out), "blast-tab")
    assert result.hit_keys[:2] == ["a", "c"] and len(result.hsps) == 4


def test_hits_make_a_table():
    hits = al.search(
        al.Record("g", "", G), {"a": G[:300], "b": al.data.reverse_complement(G[800:])}
    )
    columns = ["query_id", "subject_id", "score", "strand", "query_start", "query_end", "cigar"]
    assert hits.to_pandas()[columns].values.tolist() == [
        ["g", "a", 600, "+", 0, 300, "300="],
        ["g", "b", 400, "-", 800, 1000, "200="],
    ]
    assert hits.to_pandas().equals(pandas.DataFrame(hits.to_dicts()))
    assert hits[1:].to_dicts() == hits.to_dicts()[1:]
    assert list(al.search(G, []).to_pandas()) == list(hits.to_pandas())


def test_a_file_name_is_not_taken_for_a_protein():
    with pytest.raises(ValueError, match="file name"):
        al.search("primer_file.fq", [G])


def test_a_long_alignment_is_extended_once():
    rng = random.Random(1)
    x = "".join(awkward.bases(rng, 2000) + awkward.bases(rng, 30) * 4 for _ in range(20))
    # The path drifts far from its first diagonal, and comes back.
    y = "".join(
        x[k : k + 500 - 5] if k < 21_000 else x[k : k + 500] + "ACGTA"
        for k in range(0, len(x), 500)
    )
    hits = al.search(y, [x], both_strands=False)
    assert hits[0].subject_span == (0, len(x))
    assert hits.counts.cells < 20 * 110 * len(x)


def test_a_large_first_search_is_compiled_from_its_start(monkeypatch):
    pytest.importorskip("numba")
    monkeypatch.delenv("ALIGNLAB_NO_NUMBA", raising=False)
    genome = awkward.bases(random.Random(2), 1_000_000)
    monkeypatch.setattr("alignlab.searching.extension.extender.PLAIN", {})
    monkeypatch.setattr(loader, "_loaded", {})
    monkeypatch.setattr(loader, "_cells", loader.Counter())
    assert al.search(genome[:20_000], [genome])[0].score == 40_000


@each_search
def test_a_long_search_shows_a_bar(search, monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    assert search(G[:100], [G])[0].score == 200
    assert "Searching" in capsys.readouterr().err


def test_short_turns_change_nothing(monkeypatch):
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", "1")
    query, records = al.data.load("HBB_HUMAN"), PROTEINS[::40]
    usual = al.search(query, records, max_evalue=10)
    monkeypatch.setattr(search_kernels, "TURN", 0)
    monkeypatch.setattr("alignlab.fast.search_filter.TURN", 0)
    monkeypatch.setattr("alignlab.searching.extension.extender.ROOM", 0)
    short = al.search(query, records, max_evalue=10)
    assert (short, short.counts) == (usual, usual.counts)
