"""Lab 13: right answers unlike the master's, wrong ones, and the marking of the capstone."""

from functools import cache
from random import Random
from textwrap import dedent

import nbformat
import numpy as np
import pytest

import alignlab as al
from alignlab.checker.guard import Outcome
from alignlab.checker.task import Trial
from alignlab.labs.lab13_database_search import database as lab13_database
from alignlab.labs.lab13_database_search import identify as capstone
from alignlab.labs.lab13_database_search.database import (
    BLOSUM62,
    CountedDatabase,
    Subjects,
    protein,
)
from course_files import SOLUTIONS, cells
from lab_answers import answer_cells, assert_right, assert_wrong, define, master_sources

(LAB,) = (path for path in SOLUTIONS if path.name.startswith("13"))
PARTS = "significant_score", "segment_score", "rank_diagonals", "identify"
neighbourhood = cache(al.seeds.neighbourhood)


def answer(task, *edits, source=""):
    """The lab's class and the master's functions, then `source`, after the edits."""
    given = next(cell.source for cell in cells(LAB, "code") if cell.source.count("class Counted"))
    parts = [given[: given.index("tiny =")], *(master_sources()[name] for name in PARTS)]
    return define("\n".join([*parts, dedent(source)]), task, *edits)


OTHERS = [
    (
        "significant_score",
        """
        def significant_score(m, n, lam, K, evalue):
            return next(s for s in range(999) if K * m * n * math.exp(-lam * s) <= evalue)
        """,
    ),
    (
        "significant_score",
        """
        def significant_score(m, n, lam, K, evalue):
            return np.ceil((np.log2(m * n / evalue) * np.log(2) + np.log(K)) / lam)
        """,
    ),
    (
        "segment_score",
        """
        def segment_score(y, db, s, i, j, x_drop):
            def walk(i, j, step, now=0, best=0):
                if now < best - x_drop or i in (-1, db.lengths[s]) or j in (-1, len(y)): return best
                now += db.pair(y, s, i, j)
                return walk(i + step, j + step, step, now, max(now, best))
            return walk(i - 1, j - 1, -1) + walk(i, j, 1)
        """,
    ),
    (
        "segment_score",
        """
        def segment_score(y, db, s, i, j, x_drop):
            total = np.int64(0)
            for steps in range(min(db.lengths[s] - i, len(y) - j)), -1 - np.arange(min(i, j)):
                sums = [0]
                for t in steps:
                    if max(sums) - sums[-1] <= x_drop:
                        sums.append(sums[-1] + db.pair(y, s, i + t, j + t))
                total += max(sums)
            return total
        """,
    ),
    (
        "rank_diagonals",
        """
        def rank_diagonals(seeds, k):
            covered = defaultdict(set)
            for s, i, j in seeds:
                for t in range(k):
                    covered[s, i - j].add(j + t)
            order = sorted(covered.items(), key=lambda item: len(item[1]))[::-1]
            return [[s, d + min(js), min(js)] for (s, d), js in order]
        """,
    ),
    (
        "rank_diagonals",
        """
        from itertools import groupby
        def rank_diagonals(seeds, k):
            key = lambda seed: (seed[0], seed[1] - seed[2])
            groups = [sorted(group) for _, group in groupby(sorted(seeds, key=key), key)]
            cover = lambda g: sum(min(k, b[2] - a[2]) for a, b in zip(g, g[1:]))
            yield from (group[0] for group in sorted(groups, key=cover, reverse=True))
        """,
    ),
]
# (task, diagnosis, edits to the master's answer)
WRONG = [
    ("significant_score", "not rounded up", ("math.ceil", "int")),
    ("significant_score", "not rounded up", ("math.ceil", "round")),
    ("significant_score", "not rounded up", ("math.ceil", "")),
    ("significant_score", "K left out", ("K * m", "m")),
    ("significant_score", "wrong logarithm", ("math.log", "math.log2")),
    ("significant_score", None, ("/ evalue", "/ 0.001")),
    ("significant_score", None, ("/ lam", "* lam")),
    ("segment_score", "walk leaves the table", ("-1, -1)", "-9, -1)")),
    ("segment_score", "first pair counted twice", (" - 1, -1, -1)", ", -1, -1)")),
    ("segment_score", "one side only", ("in right, left", "in [right]")),
    ("segment_score", "drop measured from zero", ("peak - x_drop", "-x_drop")),
    ("segment_score", "last score kept", ("total += peak", "total += running")),
    ("segment_score", "gives up too soon", ("running < peak", "running <= peak")),
    ("segment_score", "never gives up", ("break", "pass")),
    ("segment_score", None, ("total += peak", "total = max(total, peak)")),
    ("segment_score", None, ("total = 0", "total = 0 * database.pair(y, subject, i, j)")),
    ("rank_diagonals", "overlaps counted twice", ("min(k, j + k - reached.get(key, 0))", "k")),
    (
        "rank_diagonals",
        "span for cover",
        ("cover.get(key, 0) + min(k, j + k - reached.get(key, 0))", "j - first[key][2]"),
    ),
    ("rank_diagonals", "worst first", ("cover.get, reverse=True", "cover.get")),
    ("rank_diagonals", "subjects mixed", ("key = subject, i - j", "key = i - j")),
    ("rank_diagonals", None, ("in sorted(seeds)", "in seeds")),
    ("rank_diagonals", None, ("first[key] for", "key for")),
    ("rank_diagonals", None, ("key = subject, i - j", "key = subject, abs(i - j)")),
    ("identify", None, ("return subject", "return subject, score")),
    ("identify", None, ("return None", "return 0")),
    ("identify", None, ("return subject", "return subject + 1")),
]


@pytest.mark.parametrize(("task", "source"), OTHERS, ids=[task for task, _ in OTHERS])
def test_right(task, source):
    assert_right(task, answer(task, source=source))


@pytest.mark.parametrize("row", WRONG, ids=lambda row: f"{row[0]}: {row[1]}")
def test_wrong(row):
    task, mistake, *edits = row
    assert_wrong(task, answer(task, *edits), mistake)


@pytest.mark.parametrize("task", PARTS)
@pytest.mark.parametrize("junk", [None, "text", (1, [], {}), [[1], [2, 3]], np.nan, -1, True])
def test_junk_fails_without_raising(task, junk):
    assert not al.check(task, lambda *args: junk).passed


def test_values():
    assert_right("evalues_by_hand", (34, 1 / 16, 4, 84))
    assert_right("evalues_by_hand", np.array([34.0, 0.063, 4.0, 84.0]))
    assert_wrong("evalues_by_hand", (30, 1, 64, 92), "K left out")
    assert_wrong("evalues_by_hand", (26, 16, 1024, 100), "sign of ln K")
    in_bits = assert_wrong("evalues_by_hand", (34, 1 / 16, 4, 46), "bits for a raw score")
    assert "yet: needed." in in_bits.message
    assert_wrong("evalues_by_hand", (34, "1/16", 4, 85))
    best = "NU4LM_ARTSA", "NU2C_MARPO", "MCP4_ECOLI"
    assert_right("reading_frames", (best, np.array([0, 0, 9]), "C"))
    assert "yet: suspect." in assert_wrong("reading_frames", (best, [0, 0, 9], "A")).message
    assert_right("reading_frames", (best, [0, 0, 9], "c"))
    assert_wrong("reading_frames", (best, [0, 0, 37], "C"), "hits counted")
    assert_wrong("reading_frames", (best, [0, 0, 0], "C"), "no shuffle hits")
    assert_wrong("reading_frames", ([4, 5, 6], [0, 0, 9], "C"), "not a list of ids")
    assert not al.check("reading_frames", (None, "many", 3)).passed


def test_a_search_that_finds_nothing_is_told_where_to_look():
    report = al.check("identify", answer("identify", ("score >= enough", "score >= 999")))
    assert report.mistake is None  # None is one of its answers, so "no return" would be a guess
    assert "where the subject is lost" in report.message


def test_the_examples_in_the_statements():
    tiny = answer("CountedDatabase")(["MKWLD", "PPAHWVDGGKP"])
    assert (answer("segment_score")("CSHWIDPEK", tiny, 1, 4, 3, 3), tiny.cells) == (29, 8)
    assert answer("significant_score")(485_510, 147, 0.267, 0.041, 0.001) == 82
    seeds = [(0, 7, 2), (0, 8, 3), (0, 9, 4), (1, 14, 9), (1, 5, 0), (1, 2, 6)]
    assert answer("rank_diagonals")(seeds, 3) == [(1, 5, 0), (0, 7, 2), (1, 2, 6)]


def test_the_labs_database_and_the_checkers_agree():
    rng = Random(1)
    texts, y = [protein(rng, 300) for _ in range(5)], protein(rng, 30)
    both = answer("CountedDatabase")(texts), CountedDatabase(Subjects(texts))
    for word in "L", "AL", "A..L", texts[2][-4:], "WWWWW":
        scanned = [
            (number, i)
            for number, x in enumerate(texts)
            for i in range(len(x) - len(word) + 1)
            if all(a in (".", b) for a, b in zip(word, x[i:]))
        ]
        assert [database.lookup(word) for database in both] == [scanned, scanned]
    near = [
        (number, i)
        for number, x in enumerate(texts)
        for i in range(len(x) - 2)
        if BLOSUM62.pair_score("W", x[i]) + BLOSUM62.pair_score("K", x[i + 2]) >= 7
    ]
    assert near and [database.lookup("W.K", 7) for database in both] == [near, near]
    ours, theirs = (
        (db.pair(y, 1, 7, 9), db.gapped(y, 3, 50, 10, 25), db.cells, db.seeds, db.lengths)
        for db in both
    )
    assert ours == theirs


def test_the_unknowns_are_as_the_lab_says():
    rng = Random(2)
    texts = [protein(rng, capstone.SUBJECT_LENGTH) for _ in range(capstone.SUBJECTS)]
    unknowns = capstone.unknowns(rng, texts)
    assert [len(unknown.y) for unknown in unknowns] == [70] * 70
    found = [al.align(texts[s], y, BLOSUM62, mode="local") for y, s, _ in unknowns if s is not None]
    assert len(found) == 60
    assert 0.041 * 60_000 * 70 * np.exp(-0.267 * min(a.score for a in found)) < 0.001
    assert 0.33 < np.mean([a.identity for a in found]) < 0.45


# The capstone. Most searches are marked without the guard, which is several times quicker.


@pytest.fixture
def marked(monkeypatch):
    monkeypatch.setattr(lab13_database, "neighbourhood", neighbourhood)

    def marked(identify, seed=0):
        def run(*args, steps):
            return Trial(args, None, Outcome(value=identify(*args)), None)

        return capstone.grade(run, Random(seed))

    return marked


EXACT_WORDS = """
    def identify(y, database, k=3):
        for j in range(len(y) - k + 1):
            for s, i in database.lookup(y[j : j + k]):
                if segment_score(y, database, s, i, j, 10) >= 35:
                    if database.gapped(y, s, i, j, 25) >= 72: return s
"""
TWO_HITS = """
    def identify(y, database):
        seeds = defaultdict(list)
        for j in range(len(y) - 2):
            for s, i in database.lookup(y[j : j + 3], 11): seeds[s].append(al.seeds.Seed(i, j, 3))
        for s in seeds:
            for i, j, _ in al.seeds.multi_hit_seeds(seeds[s]):
                if segment_score(y, database, s, i, j, 15) >= 40:
                    if database.gapped(y, s, i, j, 40) >= 72: return s
"""
# Unlike the master: two spaced shapes, votes in place of cover, and no second try.
SPACED_VOTES = """
    def identify(y, database):
        enough = al.stats.parameters(al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1)))
        votes = defaultdict(list)
        for j in range(len(y) - 3):
            for word in y[j : j + 3], y[j : j + 2] + "." + y[j + 3]:
                for s, i in database.lookup(word, 12): votes[s, i - j].append(j)
        for s, d in sorted(votes, key=lambda key: -len({j // 4 for j in votes[key]}))[:60]:
            j = votes[s, d][len(votes[s, d]) // 2]
            if segment_score(y, database, s, j + d, j, 15) >= 35:
                score = database.gapped(y, s, j + d, j, 24)
                if sum(database.lengths) * len(y) * 2 ** -enough.bit_score(score) <= 0.001:
                    return np.int64(s)
"""


@pytest.mark.parametrize("seed", range(2))
def test_the_master_has_room_to_spare(marked, monkeypatch, seed):
    monkeypatch.setattr(capstone, "BUDGET", 0.85 * capstone.BUDGET)
    monkeypatch.setattr(capstone, "FULL_MARKS", capstone.FULL_MARKS + 2)
    worked = answer_cells(nbformat.read(LAB, 4))
    source = "\n".join(worked[name] for name in (*PARTS, "query_seeds", "first_significant"))
    assert marked(answer("identify", source=source), seed).credit == 1


def test_another_design_earns_full_marks():
    report = al.check("identify", answer("identify", source=SPACED_VOTES))
    assert report.passed, report


def test_better_seeding_earns_more_and_the_report_says_what_to_improve(marked):
    naive, lessons = (marked(answer("identify", source=text)) for text in (EXACT_WORDS, TWO_HITS))
    assert 0.1 < naive.credit < 0.5 < lessons.credit < 0.85
    assert "more sensitive seeds" in naive.message
    assert "Extend fewer seeds" in naive.message
    assert naive.message.count("Of the misses") == 1


@pytest.mark.parametrize(
    ("advice", "edits"),
    [
        ("pass more segments on", [("score >= 30", "score >= 75")]),
        ("raise its x_drop", [("j + 1, 20)", "j + 1, 8)"), ("j + 1, 35)", "j + 1, 8)")]),
        ("check your cut-off", [("score >= enough", "score >= enough + 25")]),
        ("smaller x_drop", [("j + 1, 20)", "j + 1, 45)")]),
        (
            "fewer seeds, with a higher threshold",
            [
                (
                    "for j in range(len(y) - 2)",
                    "database.lookup('L', 2)\n    for j in range(len(y) - 2)",
                )
            ],
        ),
    ],
)
def test_each_fault_gets_its_advice(marked, advice, edits):
    credit, message, _ = marked(answer("identify", *edits))
    assert credit < 1 and advice in message


def test_answers_without_proof_earn_nothing(marked):
    best_diagonal = answer(
        "identify", ("    for batch in", "    return ranked[0][0]\n    for batch in")
    )
    assert marked(best_diagonal)[::2] == (0, "hits without proof")
    assert marked(lambda y, database: 7)[::2] == (0, "hits without proof")


def test_memorised_answers_earn_nothing_on_fresh_unknowns(marked):
    search, memory = answer("identify", ("k=3", "k=4"), source=EXACT_WORDS), {}
    marked(lambda y, database: memory.setdefault(y, search(y, database)))
    assert any(memory.values())
    assert marked(lambda y, database: memory.get(y), seed=1).credit == 0


def test_long_exact_words_earn_nothing():
    assert_wrong("identify", answer("identify", ("k=3", "k=5"), source=EXACT_WORDS))


EXHAUSTIVE = {
    "too many cells": """
        def identify(y, database):
            for s, length in enumerate(database.lengths):
                above = [0] * (len(y) + 1)
                for i in range(length):
                    row = [0]
                    for j in range(len(y)):
                        pair = above[j] + database.pair(y, s, i, j)
                        row.append(max(0, pair, above[j + 1] - 12, row[j] - 12))
                    above = row
                    if max(row) >= 72: return s
    """,
    # It spells out the subjects through the index, to align them where nothing is counted.
    "spelt out": """
        def identify(y, database):
            texts = [[""] * length for length in database.lengths]
            for letter in "ACDEFGHIKLMNPQRSTVWY":
                for s, i in database.lookup(letter): texts[s][i] = letter
            return next((s for s, x in enumerate(texts) if y in "".join(x)), None)
    """,
}


@pytest.mark.parametrize("way", EXHAUSTIVE)
def test_exhaustive_search_is_stopped(way):
    assert_wrong("identify", answer("identify", source=EXHAUSTIVE[way]), "too many cells")


def test_the_librarys_search_is_refused():
    report = assert_wrong("identify", define("f = lambda y, db: al.search(y, db)[0]", "f"))
    assert "library's search()" in report.message


def test_running_out_of_lines_keeps_what_was_earned(monkeypatch):
    monkeypatch.setattr(capstone, "LINES", 400_000)
    monkeypatch.setattr(capstone, "NO_MARKS", 0)
    report = al.check("identify", answer("identify"))
    assert (report.status, report.mistake) == ("partly passed", "too many lines")
    assert "the rest count as missed" in report.message


def test_what_the_discussion_says_of_the_adjustment():
    from Bio.Seq import translate

    from alignlab.labs.lab13_database_search.reading_frames import FRAMES

    proteins = al.data.collection("swissprot")
    genes = [translate(al.data.load(n).sequence[a:b], code) for n, a, b, code in FRAMES.values()]
    assert [al.search(y, proteins).subject_ids[:1] for y in genes] == [[], ["NU2C_MARPO"], []]
