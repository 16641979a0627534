"""al.search, as a user calls it."""

import random
import tracemalloc
import warnings

import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import alignlab as al
from alignlab.data import load, reverse_complement

BLOSUM62 = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))
PROTEINS = al.data.collection("swissprot")
HBB, LOCUS = load("HBB_HUMAN").sequence, load("beta_globin_locus").sequence
AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"


def noise(length, seed, letters="ACGT"):
    return "".join(random.Random(seed).choices(letters, k=length))


def check(hits, query, subjects):
    """Everything that is promised of any result."""
    assert [hit.evalue for hit in hits] == sorted(hit.evalue for hit in hits)
    assert hits.counts.hits == len(hits) > 0
    for hit in hits:
        a, piece = hit.alignment, query[slice(*hit.query_span)]
        y = query if hit.strand == "+" else reverse_complement(query)
        assert a.rows[0].replace("-", "") == subjects[hit.subject_index][slice(*a.x_span)]
        assert a.rows[1].replace("-", "") == y[slice(*a.y_span)]
        assert y[slice(*a.y_span)] == (piece if hit.strand == "+" else reverse_complement(piece))
        assert al.rescore(a.rows, hits.scoring) == a.score


@pytest.mark.filterwarnings("ignore::alignlab.SequenceWarning")
def test_search_finds_what_smith_waterman_finds():
    found = wanted = 0
    for name in "HBB_HUMAN", "MYG_HORSE", "PAX6_HUMAN", "OPSD_HUMAN", "FLAV_ECOLI":
        query = load(name).sequence
        hits, truth = al.search(query, PROTEINS), al.seeds.exhaustive_search(query, PROTEINS)
        for result in hits, truth:
            check(result, query, [record.sequence for record in PROTEINS])
        best = {hit.subject_index: hit.score for hit in truth}
        assert all(hit.score <= best[hit.subject_index] for hit in hits)
        assert hits[0] == truth[0]
        assert hits.counts.seeds > hits.counts.ungapped > hits.counts.gapped >= len(hits)
        assert hits.counts.cells < truth.counts.cells / 20
        found, wanted = found + len(hits.subject_ids), wanted + len(truth)
    assert found >= 0.97 * wanted


def test_no_hit_has_an_end_that_scores_nothing():
    hits = al.search(load("PAX6_HUMAN"), PROTEINS, max_evalue=200)
    assert len(hits) > 50
    for hit in hits:
        a = hit.alignment
        for cut in range(1, len(a.rows[0]), 1 + len(a.rows[0]) // 25):
            assert 0 < al.rescore([row[:cut] for row in a.rows], BLOSUM62) < a.score


def test_every_paralogue_is_found_on_either_strand():
    gene = load("HBB_gene").sequence
    forward, backward = al.search(gene, [LOCUS]), al.search(reverse_complement(gene), [LOCUS])
    check(forward, gene, [LOCUS])
    check(backward, reverse_complement(gene), [LOCUS])
    assert [hit.alignment for hit in forward] == [hit.alignment for hit in backward]
    assert {hit.strand for hit in backward} == {"-"}
    assert al.search(reverse_complement(gene), [LOCUS], both_strands=False) == []
    for feature in al.data.features("beta_globin_locus", "gene"):
        assert any(feature.start < sum(hit.subject_span) / 2 < feature.end for hit in forward)


def test_each_copy_in_a_subject_is_one_hit():
    domain = HBB[20:100]
    subject = "".join(noise(90, k, AMINO_ACIDS) + domain for k in range(3))
    hits = al.search(domain, [subject])
    assert [hit.subject_span for hit in hits] == [(90, 170), (260, 340), (430, 510)]


def test_a_slipped_repeat_is_not_a_new_hit_at_every_shift():
    hits = al.search("A" * 100, ["A" * 500], mask=False)
    assert hits[0].score == 200 and len(hits) < 600 / 10


def test_a_hit_stays_inside_its_record():
    assert sorted(h.query_span for h in al.search(HBB, [HBB[:70], HBB[70:]])) == [
        (0, 70),
        (70, 147),
    ]


@pytest.mark.parametrize(
    "options, finds",
    [
        ({}, False),
        ({"word": 7}, True),
        ({"word": 7, "seed_hits": 2}, True),
        ({"mismatches": 1}, True),
        ({"word": "111111101111111"}, True),
        ({"word": [12, "111111101111111"]}, True),
        ({"word": 7, "x_drop": 2}, False),
    ],
)
def test_each_kind_of_seed(options, finds):
    x = noise(400, 1)
    y = "".join(reverse_complement(a) if k % 8 == 7 else a for k, a in enumerate(x[100:260]))
    assert [hit.subject_span for hit in al.search(y, [x], **options)] == [(100, 259)] * finds


def test_results_are_the_same_without_numba(monkeypatch):
    def results():
        searches = [
            al.search(HBB, PROTEINS[::10], max_evalue=10),
            al.search(load("HBB_cds"), [LOCUS], word=[11, "111010010100110111"], seed_hits=2),
            al.seeds.exhaustive_search(HBB[:60], PROTEINS[::10]),
        ]
        return [(list(hits), hits.counts) for hits in searches]

    monkeypatch.setattr("alignlab.fast.loader.WORTH_LOADING", 0)
    compiled = results()
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", "1")
    assert results() == compiled


def test_the_size_of_a_block_changes_nothing(monkeypatch):
    usual = al.search(HBB, PROTEINS, max_evalue=10)
    monkeypatch.setattr("alignlab.searching.extension.extender.RING", 1)
    small = al.search(HBB, PROTEINS, max_evalue=10)
    assert (small, small.counts) == (usual, usual.counts)


def test_scaling_the_scores_changes_no_alignment():
    cds, given = load("HBB_cds"), al.stats.Parameters(6.25, 0.41, 0.78)
    tenths = al.search(cds, [LOCUS], al.Scoring(0.2, -0.3, al.Affine(-0.7, -0.2)), statistics=given)
    check(tenths, cds.sequence, [LOCUS])
    assert [h.alignment.rows for h in tenths] == [h.alignment.rows for h in al.search(cds, [LOCUS])]


@pytest.mark.parametrize("letters, run", [("ACGT", "A"), ("ACGT", "CA"), (AMINO_ACIDS, "Q")])
def test_low_complexity_does_not_flood(letters, run):
    def around(seed):
        return noise(100, seed, letters) + run * 60 + noise(100, -seed - 1000, letters)

    query, records = around(0), [around(seed) for seed in range(200)]
    (hit,) = al.search(query, records)
    assert hit.query_span == hit.subject_span == (0, len(query))
    assert len(al.search(query, records[:20], mask=False, composition=False).subject_ids) == 20


@pytest.mark.parametrize("letter", "AQNX")
def test_a_long_run_costs_little_memory(letter):
    al.search(HBB, PROTEINS)  # numba's own loading is not the search's
    tracemalloc.start()
    with pytest.warns(al.SequenceWarning, match="no word to look up"):
        hits = al.search(letter * 20_000, [letter * 100_000], BLOSUM62 if letter in "QX" else None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (hits, hits.counts.seeds) == ([], 0)
    assert peak < 30e6


@pytest.mark.filterwarnings("ignore::alignlab.SequenceWarning")
@pytest.mark.parametrize("letter, scoring", [("N", None), ("X", BLOSUM62)])
def test_unknown_letters_seed_nothing_even_unmasked(letter, scoring):
    assert al.search(letter * 99, [letter * 99], scoring, mask=False).counts.seeds == 0


@pytest.mark.parametrize("search", [al.search, al.seeds.exhaustive_search])
def test_untidy_records(search):
    records = [
        "",
        al.Record("twin", "first", HBB.lower() + "*"),
        al.Record("twin", "second", HBB[:50] + "--" + HBB[50:100]),
        SeqRecord(Seq(HBB[:30] + "7UJ?" + HBB[34:80]), id="odd", description="odd one"),
        Seq(HBB[:40]),
    ]
    with pytest.warns(al.SequenceWarning, match=r"not letters \(2\)") as caught:
        hits = search(HBB, iter(records))
    assert len(caught) == 1
    assert [(h.subject_index, h.subject_id, h.subject_description) for h in hits] == [
        (1, "twin", "first"),
        (2, "twin", "second"),
        (3, "odd", "one"),
        (4, "subject5", ""),
    ]
    with warnings.catch_warnings(action="ignore"):
        check(hits, HBB, ["", HBB.lower(), HBB[:100], HBB[:30] + "XUJX" + HBB[34:80], HBB[:40]])


def test_rna_finds_dna_and_a_matrix_may_lack_a_letter():
    x = noise(200, 3)
    assert al.search(reverse_complement(x).replace("T", "U"), [x])[0].score == 400
    scoring = al.Scoring(matrix="NUC.4.4", gap=al.Affine(-16, -4))
    with pytest.warns(al.SequenceWarning, match="no X; read as N"):
        hits = al.search(
            x, [x[:99] + "X" + x[100:]], scoring, statistics=al.stats.Parameters(0.16, 0.06)
        )
    check(hits, x, [x[:99] + "N" + x[100:]])


@pytest.mark.filterwarnings("ignore::alignlab.SequenceWarning")
@pytest.mark.parametrize("search", [al.search, al.seeds.exhaustive_search])
@pytest.mark.parametrize(
    "query, records", [(HBB, []), (HBB, [""]), ("", [HBB]), ("W", [HBB]), ("", [])]
)
def test_nothing_to_find(search, query, records):
    hits = search(query, records)
    assert hits == [] and repr(hits).startswith("No hits")


def test_short_queries_and_extreme_cutoffs():
    assert "HBB_HUMAN" in al.search(HBB[30:45], PROTEINS).subject_ids
    assert al.search(LOCUS[62200:62222], [LOCUS])[0].subject_span == (62200, 62222)
    assert al.search(HBB, [HBB], max_evalue=0) == []
    check(al.search(HBB, [HBB[::-1]], max_evalue=float("inf")), HBB, [HBB[::-1]])


def test_a_changed_list_is_not_mistaken_for_the_remembered_one():
    records = [al.Record("a", "", HBB)]
    database = al.seeds.Database(records)
    assert al.search(HBB, records) == al.search(HBB, database) != []
    records[0] = al.Record("a", "", noise(147, 0, AMINO_ACIDS))
    assert al.search(HBB, records) == [] != al.search(HBB, database)


@pytest.mark.parametrize(
    "query, records, options, cause",
    [
        (HBB, [LOCUS], {}, "a protein and the database like DNA"),
        (LOCUS[:99], [HBB], {}, "DNA and the database like proteins"),
        (HBB, "proteins.fasta", {}, "read_sequences"),
        (HBB, None, {}, "list of sequences"),
        (HBB, [HBB, 7], {}, "subject2"),
        ([HBB], [HBB], {}, "one sequence"),
        (HBB, [HBB], {"scoring": "BLOSUM62"}, "al.Scoring"),
        (HBB, [HBB], {"scoring": al.Scoring(1, -3, -5, case_sensitive=True)}, "ignores case"),
        (HBB, [HBB], {"max_evalue": -1}, "max_evalue"),
        (HBB, [HBB], {"word": 0}, "whole number"),
        (HBB, [HBB], {"word": 20}, "too long"),
        (HBB, [HBB], {"word": 6, "threshold": -50}, "Raise the threshold"),
        (HBB, [HBB], {"threshold": 11, "mismatches": 1}, "only one"),
        (HBB, [HBB], {"seed_hits": 3}, "1 or 2"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_input(query, records, options, cause):
    with pytest.raises(ValueError, match=cause):
        al.search(query, records, **options)


def test_hits_show_as_a_table():
    name = "<b>$x$&"
    hits = al.search(al.Record(name, "", HBB), [al.Record(name, "", HBB[49:])] * 30)
    assert "50-147" in repr(hits) and "and 10 more" in repr(hits)
    html = hits._repr_html_()
    assert html.count("margin-left:33.3%;width:66.7%") == 30
    assert "<b>" not in html and "$x$" not in html
