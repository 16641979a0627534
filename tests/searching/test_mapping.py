"""map_reads, against the truth of simulated reads and against `align`'s fit."""

import pickle
import random

import pytest

import alignlab as al
from alignlab.data import load, reverse_complement, simulate_reads
from alignlab.fast import loader
from alignlab.seeds import map_reads

BLASTN = al.seeds.default_scoring("ACGT")
ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"


def noise(length, seed):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def miscopied(text, rate, seed=0):
    return simulate_reads(text, 1, len(text), rate, seed, indel_fraction=0.5)[0].sequence


def is_right(read, found):
    return bool(found) and found.strand == read.strand and abs(found.start - read.start) <= 25


G, LARGE = noise(1000, 0), noise(40_000, 1)


@pytest.fixture(autouse=True)
def compiled_at_once(monkeypatch):
    monkeypatch.setattr(loader, "WORTH_LOADING", 0)


def test_simulated_reads_map_back():
    genome = load("lambda")
    reads = simulate_reads(genome, 100, error_rate=0.04, both_strands=True)
    *mappings, stranger, empty = map_reads([*reads, noise(100, 0), ""], genome)
    assert stranger is empty is None
    for read, found in zip(reads, mappings, strict=True):
        assert (found.read_id, found.strand, found.unique) == (read.id, read.strand, True)
        y = read.sequence if read.strand == "+" else reverse_complement(read.sequence)
        assert found.alignment == al.align(genome, y, BLASTN, "fit")
        assert (found.cigar, found.score) == (found.alignment.cigar, found.alignment.score)


def test_reads_at_the_ends_and_in_repeats():
    first, second = noise(300, 1), noise(300, 2)
    genome = [first, "", second + first[100:200]]
    mappings = map_reads([first[:50], first[-50:], second[:50], first[120:170]], genome)
    assert [(m.subject_index, m.start, m.cigar, m.unique, m.mapq) for m in mappings] == [
        (0, 0, "50=", True, 60),
        (0, 250, "50=", True, 60),
        (2, 0, "50=", True, 60),
        (0, 120, "50=", False, 0),
    ]


def test_a_deletion_is_bridged():
    (found,) = map_reads([G[100:175] + G[205:280]], G)
    assert (found.cigar, found.score, found.unique) == ("75=30D75=", 235, True)


@pytest.mark.parametrize(
    "scoring",
    [
        BLASTN,
        al.Scoring(match=2, mismatch=-3, gap=-5),
        al.Scoring(matrix="NUC.4.4", gap=al.Affine(-10, -0.5)),
    ],
)
def test_a_gap_is_aligned_as_a_fit_aligns_it(scoring):
    rng, compared = random.Random(0), 0
    for _ in range(100):
        left, right = rng.sample([rng.randint(12, 120), rng.randint(25, 120)], 2)
        size, at = rng.randint(1, 80), rng.randint(300, 600)
        inserted, resumes = rng.choice([(noise(size, at), at), ("", at + size)])
        read = G[at - left : at] + inserted + G[resumes : resumes + right]
        fit, (found,) = al.align(G, read, scoring, "fit"), map_reads([read], G, scoring)
        assert found.unique
        if fit.x_span == (at - left, resumes + right):
            assert found.alignment == fit
            compared += 1
        elif "S" not in found.cigar:
            assert found.score == fit.score
    assert compared >= 25


def test_errors_near_an_end_are_not_clipped():
    rng = random.Random(0)
    for _ in range(100):
        letters = list(G[200:300])
        for at in rng.sample([*range(6), *range(94, 100)], 3):
            letters[at] = rng.choice(["", "A", "C", letters[at] + "G"])
        read = "".join(letters)
        assert map_reads([read], G)[0].alignment == al.align(G, read, BLASTN, "fit")


@pytest.mark.parametrize("scoring", [None, al.Scoring(), al.Scoring(match=0)])
def test_adapters_are_clipped(scoring):
    starts = range(100, 800, 20)
    mappings = map_reads([G[k : k + 80] + ADAPTER for k in starts], G, scoring)
    assert all(m.start == k and m.read_start == 0 for k, m in zip(starts, mappings))
    assert all(80 <= m.read_end < 105 for m in mappings)
    assert sum(m.read_end <= 85 for m in mappings) >= 30
    for found in mappings:
        assert al.rescore(found.alignment.rows, found.alignment.scoring) == found.score


@pytest.mark.parametrize("overhang", [1, 2, 3, 10, 45])
def test_a_read_across_the_origin_keeps_its_longer_part(overhang):
    after, before = G[-overhang:] + G[:55], G[-55:] + G[:overhang]
    mappings = map_reads([after, before, reverse_complement(after)], G)
    assert [(m.start, m.cigar, m.read_start, m.read_end, m.mapq) for m in mappings] == [
        (0, f"{overhang}S55=", overhang, overhang + 55, 60),
        (945, f"55={overhang}S", 0, 55, 60),
        (0, f"{overhang}S55=", 0, 55, 60),
    ]
    assert mappings[2].alignment.y_span == (overhang, overhang + 55)


def test_equal_halves_of_a_chimera_are_not_a_tie():
    (found,) = map_reads([G[-50:] + G[:50]], G)
    assert (found.unique, found.score) == (True, 100)


@pytest.mark.parametrize(("length", "rate"), [(1000, 0.15), (20_000, 0.12)])
def test_long_noisy_reads(length, rate):
    reads = simulate_reads(LARGE, 4, length, rate, indel_fraction=0.6, both_strands=True)
    for read, found in zip(reads, map_reads(reads, [G, LARGE])):
        assert is_right(read, found) and abs(found.end - read.end) <= 25
        assert (found.subject_index, found.mapq) == (1, 60)
        x, y = (row.replace("-", "") for row in found.alignment.rows)
        assert x == LARGE[found.start : found.end]
        assert found.score == al.score(x, y, BLASTN)


def test_long_reads_with_large_changes():
    reads = [
        LARGE[:3000] + LARGE[4000:7000],
        LARGE[:3000] + noise(800, 5) + LARGE[3000:6000],
        LARGE[5000:8000] + reverse_complement(LARGE[20_000:22_000]),
        noise(3000, 6) + LARGE[500:2500] + noise(3000, 7),
    ]
    deleted, inserted, chimera, buried = map_reads(reads, LARGE)
    assert (deleted.score, inserted.score) == (12_000 - 2005, 12_000 - 1605)
    assert (chimera.start, chimera.read_start) == (5000, 0) and 0 <= chimera.end - 8000 < 15
    assert 0 <= 500 - buried.start < 15 and 0 <= buried.end - 2500 < 15


def test_identity_is_waived_only_by_default_and_for_long_alignments():
    long = miscopied(LARGE[:3000], 0.3)
    (found,) = map_reads([long], LARGE)
    assert found.alignment.identity < 0.75 and found.end - found.start > 2500
    assert map_reads([long], LARGE, min_identity=0.75) == [None]
    read = miscopied(G[:200], 0.1)
    assert map_reads([read], G, min_identity=0.8)[0].start == 0
    assert map_reads([read], G, min_identity=0.97) == [None]


@pytest.mark.parametrize(("length", "rate"), [(20, 0.05), (40, 0.1), (100, 0.15)])
def test_a_read_with_one_word_in_common_is_placed(length, rate):
    reads = simulate_reads(LARGE, 200, length, rate, indel_fraction=0)
    for read, found in zip(reads, map_reads(reads, LARGE)):
        same = "".join("=X"[a != b] for a, b in zip(read.sequence, LARGE[read.start :]))
        if "=" * 11 in same and same.count("=") >= 0.8 * length:
            assert is_right(read, found)


@pytest.mark.parametrize("period", [1, 2, 7, 20, 171])
def test_tandem_repeats(period):
    genome = LARGE[:2000] + (noise(period, 3) * 2000)[:2000] + LARGE[2000:4000]
    reads = [genome[2500:2600], miscopied(genome[2500:2800], 0.04), genome[1500:4500]]
    inside, noisy, across = map_reads(reads, genome)
    assert (inside.unique, inside.mapq, noisy.unique, noisy.mapq) == (False, 0, False, 0)
    assert (across.start, across.cigar, across.mapq) == (1500, "3000=", 60)


def test_a_repeat_with_very_many_copies():
    unit = noise(150, 4)
    genome = "".join(LARGE[k : k + 100] + unit for k in range(0, 30_000, 100))
    inside, across = map_reads([unit[20:120], genome[70_050:70_200]], genome)
    assert (inside.cigar, inside.unique, inside.mapq) == ("100=", False, 0)
    assert (across.start, across.cigar, across.unique) == (70_050, "150=", True)


@pytest.mark.parametrize(("length", "rate"), [(36, 0.03), (100, 0.08)])
def test_mapping_quality_keeps_its_promise(length, rate):
    copies = (miscopied(LARGE[:3000], share, 1) for share in (0.005, 0.02, 0.06))
    genome = LARGE[:6000] + "".join(copies)
    reads = simulate_reads(genome, 1000, length, rate, both_strands=True)
    marks = [(m.mapq, is_right(r, m)) for r, m in zip(reads, map_reads(reads, genome)) if m]
    assert sum(not right for _, right in marks) > 50
    for least in 5, 10, 20, 30:
        rights = [right for mapq, right in marks if mapq >= least]
        assert len(rights) > 150
        assert rights.count(False) <= 10 ** (-least / 10) * len(rights) + 1


def test_n_matches_nothing():
    genome = G[:150] + "N" * 5 + G[155:500] + "N" * 200
    partly, only = map_reads([genome[100:200], "N" * 50], genome)
    assert (partly.cigar, partly.edits, only) == ("50=5X45=", 5, None)
    assert partly.score == 190 + 5 * partly.alignment.scoring.pair_score("N", "N") < 190


@pytest.mark.parametrize("word", [4, 25, "1101101101101", [12, "110101101011"]])
def test_any_word(word):
    read = reverse_complement(G[300:350] + G[352:400]).lower().replace("t", "u")
    (found,) = map_reads([read], G, word=word)
    assert (found.start, found.end, found.strand, found.score) == (300, 400, "-", 187)


def test_bad_input_is_explained():
    with pytest.raises(ValueError, match="looks like protein"):
        map_reads([G], load("HBB_HUMAN"))
    with pytest.raises(ValueError, match="write 70% as 0.7"):
        map_reads([G], G, min_identity=75)
    with pytest.raises(ValueError, match="linear or affine"):
        map_reads([G], G, al.Scoring(gap=al.gaps.Logarithmic(-5, -1)))
    with pytest.warns(UserWarning, match=r"not letters \(1\)"):
        assert map_reads([G[:40] + "?" + G[41:80]], G)[0].cigar == "40=1X39="


def test_the_result_is_a_list_and_a_table():
    reads = {"lost": "ACGTACGTAC", "found": G[100:160], "empty": ""}
    mappings = map_reads(reads, al.Record("chr", "", G))
    assert mappings == [None, mappings[1], None] and mappings[1:] == [mappings[1], None]
    assert map_reads([], G) == []
    copy = pickle.loads(pickle.dumps(mappings))
    assert copy == mappings and copy.to_dicts() == mappings.to_dicts()
    assert copy[1].alignment.names == ("chr", "found")
    rows = [(r["read_id"], r["read_length"], r["mapped"], r["start"]) for r in copy.to_dicts()]
    assert rows == [("lost", 10, False, None), ("found", 60, True, 100), ("empty", 0, False, None)]
    pytest.importorskip("pandas")
    table = mappings.to_pandas()
    assert list(table.read_id) == list(reads) and str(table.start.dtype) == "Int64"
    assert list(table[table.mapq >= 30].cigar) == ["60="]


@pytest.mark.parametrize("length", [200, 500, 4000])
@pytest.mark.parametrize("source", ["inverted", "elsewhere"])
def test_a_read_is_not_aligned_through_a_piece_from_another_place(length, source):
    g = al.data.load("lambda").sequence
    start, stop = 20_000, 20_000 + length
    middle = al.data.reverse_complement(g[start:stop]) if source == "inverted" else g[:length]
    (found,) = al.seeds.map_reads([g[start - 5000 : start] + middle + g[stop : stop + 4500]], g)
    assert found.start == start - 5000 and abs(found.end - start) < 20 and found.edits < 5


def test_a_slice_of_mappings_still_names_its_unmapped_reads():
    g = al.data.load("lambda").sequence
    mappings = al.seeds.map_reads(["ACGT", g[:100], "TTT", g[500:600], ""], g)
    for part in slice(2, None), slice(None, None, -2):
        assert mappings[part].to_dicts() == mappings.to_dicts()[part]
