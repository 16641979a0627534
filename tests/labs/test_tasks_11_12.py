"""The tasks of labs 11 and 12: brute force, right answers unlike the masters', and wrong ones."""

import math
from random import Random
from textwrap import dedent

import numpy as np
import pytest

import alignlab as al
from alignlab.checker.examine import examine
from alignlab.labs.catalogue import find_task
from alignlab.labs.shared.seed_inputs import lab_matrix
from lab_answers import assert_right, assert_wrong, define, master_sources

PRELUDE = """
import re
from collections import defaultdict
from itertools import accumulate, combinations, product

AMINO = "ARNDCQEGHILKMFPSTWYV"
rc = al.data.reverse_complement

def words(text, k): return [(i, text[i : i + k]) for i in range(len(text) - k + 1)]
def holds(pattern, region): return re.search(pattern.replace("0", "."), "".join(region))
def index_of(text, k):
    index = defaultdict(list)
    for i, word in words(text, k): index[word].append(i)
    return index
"""
# Each follows the wording of its task, and shares no code with the checker.
BRUTE_FORCE = {
    "stranded_seeds": """
        def stranded_seeds(x, y, k):
            ys = [(j, w, "+") for j, w in words(y, k)] + [(j, rc(w), "-") for j, w in words(y, k)]
            return [(i, j, s) for i, v in words(x, k) for j, w, s in ys if v == w and "N" not in v]
    """,
    "extend_seed": """
        def extend_seed(x, y, i, j, k, matrix, x_drop):
            def side(a, b):
                sums = [0, *accumulate(matrix[pair] for pair in zip(a, b))]
                drops = [t for t in range(len(sums)) if sums[t] < max(sums[: t + 1]) - x_drop]
                return max(zip(sums, range(min(drops, default=len(sums)))))[1]  # the longest tie
            back, on = side(x[:i][::-1], y[:j][::-1]), side(x[i + k :], y[j + k :])
            pairs = [(x[i + t], y[j + t]) for t in range(-back, k + on)]
            return sum(map(matrix.get, pairs)), i - back, j - back, len(pairs)
    """,
    "place_reads": """
        def place_reads(genome, reads, d):
            stretches = words(genome, len(reads[0]))
            for (r, read), (start, stretch) in product(enumerate(reads), stretches):
                if sum(a != b for a, b in zip(read, stretch)) <= d: yield r, start
    """,
    "maximal_matches": """
        def maximal_matches(x, y, k):
            for i, j in product(range(len(x)), range(len(y))):
                n = 0
                while x[i + n : i + n + 1] == y[j + n : j + n + 1] != "": n += 1
                if n >= k and (0 in (i, j) or x[i - 1] != y[j - 1]): yield i, j, n
    """,
    "chained_hits": """
        def chained_hits(seeds, k, window, needed):
            def linked(a, b): return a[0] - a[1] == b[0] - b[1] and k <= b[0] - a[0] <= window
            chains = [[seed] for seed in seeds]
            for _ in range(needed - 1):
                chains = [[*c, seed] for c in chains for seed in seeds if linked(c[-1], seed)]
            return {chain[-1] for chain in chains}
    """,
    "word_neighbours": """
        def word_neighbours(word, matrix, threshold):
            every = map("".join, product(AMINO, repeat=len(word)))
            return {w for w in every if sum(matrix[p] for p in zip(word, w)) >= threshold}
    """,
    "fewest_to_hide": """
        def fewest_to_hide(pattern, length):
            regions = product("01", repeat=length)
            return min(r.count("0") for r in regions if not holds(pattern, r))
    """,
    "seed_sensitivity": """
        def seed_sensitivity(patterns, chances):
            total = 0
            for region in product("01", repeat=len(chances)):
                if any(holds(pattern, region) for pattern in patterns):
                    total += math.prod(p if c == "1" else 1 - p for c, p in zip(region, chances))
            return total
    """,
}
SLOW_CREDIT = {
    "stranded_seeds": 1 / 3,
    "place_reads": 1 / 4,
    "maximal_matches": 1 / 5,
    "word_neighbours": 1 / 3,
    "fewest_to_hide": 1 / 4,
    "seed_sensitivity": 1 / 4,
}
# Quick enough, but none is thrifty: the limits must leave room for these.
OTHERS = {
    "stranded_seeds": """
        def stranded_seeds(x, y, k):
            index = index_of(y.replace("N", "?"), k)
            for i, word in words(x, k):
                turned = ""
                for letter in word:
                    turned = dict(zip("ACGTN", "TGCAN"))[letter] + turned
                yield from ([i, np.int64(j), "+"] for j in index[word])
                yield from ([i, j, "-"] for j in index[turned])
    """,
    "extend_seed": """
        def extend_seed(x, y, i, j, k, matrix, x_drop):
            best = sum(matrix[pair] for pair in zip(x[i : i + k], y[j : j + k]))
            ends = {1: k - 1, -1: 0}
            for step in ends:
                score, t = best, ends[step] + step
                while min(i, j) + t >= 0 and i + t < len(x) and j + t < len(y):
                    score += matrix[x[i + t], y[j + t]]
                    if best - score > x_drop: break
                    if score > best or (score == best and step == 1): best, ends[step] = score, t
                    t += step
            return np.array([best, i + ends[-1], j + ends[-1], ends[1] - ends[-1] + 1], float)
    """,
    "place_reads": """
        def place_reads(genome, reads, d):
            n = len(reads[0])
            k = math.ceil((n - d) / (d + 1))
            index, found = index_of(genome, k), set()
            for r, read in enumerate(reads):
                for start in [i - j for j, word in words(read, k) for i in index[word]]:
                    if start < 0 or start + n > len(genome): continue
                    wrong = 0
                    for t in range(n):
                        if read[t] != genome[start + t]:
                            wrong += 1
                    if wrong <= d: found.add((r, start))
            return found
    """,
    "maximal_matches": """
        def maximal_matches(x, y, k):
            index = defaultdict(list)
            for i, word in words(x, k): index[x[i - 1] if i else "", word].append(i)
            for j, word in words(y, k):
                for before in "", *"ACGT":
                    if j and before == y[j - 1]: continue
                    for i in index[before, word]:
                        low, high = k, min(len(x) - i, len(y) - j)
                        while low < high:
                            n = (low + high + 1) // 2
                            if x[i : i + n] == y[j : j + n]:
                                low = n
                            else:
                                high = n - 1
                        yield i, j, low
    """,
    "chained_hits": """
        def chained_hits(seeds, k, window, needed):
            def ends(i, j, size):
                earlier = (ends(i - t, j - t, size - 1) for t in range(k, window + 1))
                return (i, j) in seeds and (size == 1 or any(earlier))
            return np.array([seed for seed in seeds if ends(*seed, needed)])
    """,
    "word_neighbours": """
        def word_neighbours(word, matrix, threshold):
            if sum(max(matrix[a, b] for b in AMINO) for a in word) < threshold: return []
            if not word: return [""]
            rests = lambda b: word_neighbours(word[1:], matrix, threshold - matrix[word[0], b])
            return [b + rest for b in AMINO for rest in rests(b)]
    """,
    "fewest_to_hide": """
        def fewest_to_hide(pattern, length):
            @cache
            def best(recent, left):
                if len(recent) == len(pattern):
                    for mark, column in zip(pattern, recent):
                        if mark == "1" and column == "0":
                            break
                    else:
                        return math.inf
                if left == 0: return 0
                recent = recent[len(recent) == len(pattern) :]
                return min(best(recent + "1", left - 1), 1 + best(recent + "0", left - 1))
            return best("", length)
    """,
    "seed_sensitivity": """
        def seed_sensitivity(patterns, chances):
            span, misses = max(map(len, patterns)), {"": 1}
            for p in chances:
                before, misses = misses, defaultdict(float)
                for (recent, chance), column in product(before.items(), "01"):
                    recent = (recent + column)[-span:]
                    fits = [q for q in patterns if len(q) <= len(recent)]
                    if not any(all(map(str.__le__, q, recent[-len(q) :])) for q in fits):
                        misses[recent] += chance * (p if column == "1" else 1 - p)
            return round(1 - sum(misses.values()), 7)
    """,
}

TURN = 'word.translate(str.maketrans("ACGT", "TGCA"))[::-1]'
N_SEEDS = '"N" not in x[i : i + k]', "True"
ZERO = "0 read as must differ"
INDEPENDENT = "overlapping hits taken as independent"
# (task, the diagnosis, edits of the master's answer)
WRONG = [
    ("stranded_seeds", "N seeds", N_SEEDS),
    ("stranded_seeds", "last word missed", ("len(x) - k + 1", "len(x) - k")),
    ("stranded_seeds", "last word missed", ("- k + 1", "- k"), N_SEEDS),
    ("stranded_seeds", "one occurrence indexed", (", []).append(i)", ", [i])")),
    ("stranded_seeds", "reversed but not complemented", (TURN, "word[::-1]")),
    ("stranded_seeds", "complemented but not reversed", ("[::-1]", "")),
    ("stranded_seeds", "minus strand missed", ("index.get(turned, [])", "[]")),
    ("stranded_seeds", "position on the other strand", ('j, "-"', 'len(y) - k - j, "-"')),
    ("stranded_seeds", "wrong end of the word", ('j, "-"', 'j + k - 1, "-"')),
    (
        "stranded_seeds",
        "palindrome on one strand",
        ("turned, [])", "turned, []) if turned != word"),
    ),
    ("stranded_seeds", None, ("(i, j, ", "(j, i, ")),
    ("stranded_seeds", None, ('"TGCA"', '"GTAC"')),
    ("extend_seed", "ends where it stopped", ("return best, kept", "return running, pairs")),
    ("extend_seed", "ends where it stopped", ("return best, kept", "return best, pairs")),
    ("extend_seed", "gives up too soon", (">= best - x_drop", "> best - x_drop")),
    ("extend_seed", "never gives up", (" and running >= best - x_drop", "")),
    ("extend_seed", "drop measured from zero", ("best - x_drop", "-x_drop")),
    ("extend_seed", "one direction only", ("walk(i - 1, j - 1, -1)", "0, 0")),
    ("extend_seed", "walks off the left end", ("0 <= ", "")),
    ("extend_seed", "walks off the left end", ("0 <= b", "b")),
    ("extend_seed", "first letter missed", ("0 <= ", "0 < ")),
    ("extend_seed", "seed not scored", ("left + own", "left")),
    ("extend_seed", "start of the seed returned", ("i - back, j - back", "i, j")),
    ("extend_seed", "seed not in the length", ("back + k", "back")),
    ("extend_seed", "matrix ignored", ("matrix[", 'al.Scoring(matrix="BLOSUM62").matrix[')),
    ("extend_seed", None, ("walk(i + k, j + k", "walk(i, j")),
    ("place_reads", "reported twice", ("{i - j", "[i - j"), ("[])}", "[])]")),
    ("place_reads", "read hangs over an end", ("0 <= start <= len(genome) - n", "0 <= start")),
    ("place_reads", "read hangs over an end", ("0 <= start <=", "start <=")),
    ("place_reads", "too few pieces", ("d + 1", "max(d, 1)")),
    ("place_reads", "too few pieces", ("range(0, pieces * k, k)", "[0]")),
    ("place_reads", "one occurrence indexed", (", []).append(i)", ", [i])")),
    ("place_reads", "seeds not verified", ("mismatches <= d", "True")),
    ("place_reads", "exactly d refused", ("mismatches <= d", "mismatches < d")),
    ("place_reads", "last place missed", ("start <= len", "start < len")),
    ("place_reads", None, ("{i - j", "{i")),
    ("maximal_matches", "seeds counted for letters", ("first + k", "first + 1")),
    ("maximal_matches", None, ("first - diagonal", "first + diagonal")),
    ("chained_hits", "overlapping hits counted", ("range(k,", "range(1,")),
    ("chained_hits", "limit left out", ("window + 1))", "window)) if window > k else 1")),
    ("chained_hits", "window ignored", ("window + 1", "100")),
    ("chained_hits", "wrong diagonal", ("i - t,", "i + t,"), ("(seeds)", "(seeds, reverse=True)")),
    ("chained_hits", "order assumed", ("sorted(seeds)", "seeds")),
    ("chained_hits", "always two hits", (">= needed", ">= 2")),
    ("chained_hits", "longer chains left out", (">= needed", "== needed")),
    ("word_neighbours", "threshold left out", (">= threshold", "> threshold")),
    ("word_neighbours", "every letter of the matrix", ("in AMINO_ACIDS", "in dict(matrix.keys())")),
    ("word_neighbours", "word always its own neighbour", ("(beginnings)", "({word, *beginnings})")),
    ("word_neighbours", "word itself left out", ("list(beginnings)", "{*beginnings} - {word}")),
    ("word_neighbours", "pruned too soon", (" + to_come", "")),
    ("word_neighbours", None, ("highest[t + 1 :]", "highest[t:]")),
    ("fewest_to_hide", "last placement missed", ("range(length)", "range(length - 1)")),
    ("fewest_to_hide", "matches counted", ("return min", "return length - min")),
    ("fewest_to_hide", ZERO, ("in attempts)", 'in attempts if pattern[t] == "1")')),
    ("fewest_to_hide", None, ("min(cost, following.get(after, cost))", "cost")),
    ("seed_sensitivity", "first pattern only", ("*patterns", "patterns[0]")),
    (
        "seed_sensitivity",
        "one identity for all columns",
        ("in chances", "in [chances[0]] * len(chances)"),
    ),
    ("seed_sensitivity", ZERO, ("in attempts)", 'in attempts if rest[0] == "1")')),
    ("seed_sensitivity", "chance of a miss", ("return hit", "return 1 - hit")),
    ("seed_sensitivity", None, ("following.get(after, 0) + share", "share")),
    ("seed_sensitivity", None, ("in chances", "in chances[::-1]")),
    ("seed_sensitivity", None, ("return hit", "return round(hit, 3)")),
]
WALKING = """
    def maximal_matches(x, y, k):
        index, found = index_of(x, k), []
        for j, word in words(y, k):
            for i in index[word]:
                if i and j and x[i - 1] == y[j - 1]: continue
                n = k
                while i + n < len(x) and j + n < len(y) and x[i + n] == y[j + n]: n += 1
                found.append((i, j, n))
        return found
"""
SKIP = "if i and j and x[i - 1] == y[j - 1]: continue"
WRONG_WALKS = [
    ("overlapping seeds kept apart", (SKIP, "")),
    ("looks off the left end", ("i and j and ", "")),
    ("last word missed", ("words(y, k)", "words(y[:-1], k)")),
    ("exactly k refused", ("found.append((i, j, n))", "found += [(i, j, n)] * (n > k)")),
    (
        "one match for each diagonal",
        ("return found", "return [*{m[0]-m[1]: m for m in found}.values()]"),
    ),
    ("reported twice", ("return found", "return found + found[:1]")),
    (None, ("i + n < len(x)", "i + n < len(x) - 1")),
]
PLACEMENTS = """
    def seed_sensitivity(patterns, chances):
        each = [math.prod(p for p, mark in zip(part, pattern) if mark == "1")
                for pattern in patterns for _, part in words(chances, len(pattern))]
        return 1 - math.prod(1 - p for p in each)
"""
WRONG_IDEAS = [
    ("seed_sensitivity", INDEPENDENT, PLACEMENTS),
    ("seed_sensitivity", "mean number of hits", PLACEMENTS.replace("1 - math.prod(1 - ", "sum(")),
    (
        "seed_sensitivity",
        "patterns taken one at a time",
        "seed_sensitivity = lambda ps, cs: 1 - math.prod(1 - right([p], cs) for p in ps)",
    ),
    (
        "word_neighbours",
        "one change only",
        """
        def word_neighbours(word, *rest):
            near = {word[:t] + a + word[t + 1 :] for t in range(len(word)) for a in AMINO}
            return near & set(right(word, *rest))
        """,
    ),
    ("fewest_to_hide", "pattern taken as contiguous", "fewest_to_hide = lambda p, n: n // len(p)"),
    (
        "fewest_to_hide",
        "greedy choice",
        """
        def fewest_to_hide(pattern, length):
            region = ""
            for _ in range(length): region += "0" if holds(pattern, region + "1") else "1"
            return region.count("0")
        """,
    ),
    (
        "chained_hits",
        "one hit remembered",
        """
        def chained_hits(seeds, k, window, needed):
            latest = {}
            for i, j in sorted(seeds):
                last, size = latest.get(i - j, (-99, 0))
                if j - last < k and needed > 1: continue
                latest[i - j] = j, size + 1 if j - last <= window else 1
                if latest[i - j][1] >= needed: yield i, j
        """,
    ),
]
LIBRARY_CALLS = {
    "stranded_seeds": "lambda x, y, k: al.seeds.WordIndex(x, k).seeds(y)",
    "extend_seed": "lambda x, y, i, j, *_: al.seeds.extend_ungapped(x, y, i, j, al.Scoring(), 3)",
    "place_reads": "lambda genome, reads, d: al.seeds.map_reads(reads, genome)",
    "maximal_matches": "lambda x, y, k: al.search(y, [x], word=k)",
    "chained_hits": "lambda seeds, k, window, n: al.seeds.multi_hit_seeds(seeds, n, window)",
    "word_neighbours": "lambda word, matrix, threshold: al.seeds.neighbourhood(word, threshold)",
    "fewest_to_hide": "lambda pattern, length: al.seeds.hit_probability(pattern, 0.5, length)",
    "seed_sensitivity": "lambda ps, cs: al.seeds.hit_probability(ps, cs[0], len(cs))",
}

X, Y = "TGACCTGTCCATCTG", "GATCTGACCTACTG"
SEEDS = [(i, j) for i in range(13) for j in range(12) if X[i : i + 3] == Y[j : j + 3]]
SEGMENT = 5, 1, 0, 9
DIAGONALS = [456, 725, 819, 1280, 1454]
FAU_SEEDS = al.seeds.WordIndex(al.data.load("FAU_gene"), 16).seeds(al.data.load("FAU_mrna"))
MISMATCHES = [48, 14, 136]
VALUES = [
    ("seeds_by_hand", (np.array(SEEDS), list(SEGMENT))),
    ("seeds_by_hand", (set(SEEDS), SEGMENT)),
    ("exon_diagonals", (DIAGONALS[::-1], 48.0, np.int64(10))),
    ("spaced_by_hand", (range(3), {6, 3, 1, 0}, 17)),
    ("codon_seeds", np.array([MISMATCHES, [524, 609, 685]])),
]
WRONG_VALUES = [
    ("seeds_by_hand", "counted from 1", ([(i + 1, j + 1) for i, j in SEEDS], SEGMENT)),
    ("seeds_by_hand", "i and j exchanged", ([(j, i) for i, j in SEEDS], SEGMENT)),
    ("seeds_by_hand", "one occurrence indexed", ([s for s in SEEDS if s[0] != 12], SEGMENT)),
    ("seeds_by_hand", "last word missed", ([s for s in SEEDS if s[1] != 11], SEGMENT)),
    ("seeds_by_hand", "ends where it stopped", (SEEDS, (3, 1, 0, 11))),
    ("seeds_by_hand", "gives up too soon", (SEEDS, (3, 4, 3, 3))),
    ("seeds_by_hand", "never gives up", (SEEDS, (6, 1, 0, 14))),
    ("seeds_by_hand", "seeds missed", (SEEDS[1:], SEGMENT)),
    ("seeds_by_hand", None, ([*SEEDS[1:], (0, 0)], 5)),
    ("exon_diagonals", "i and j exchanged", ([-d for d in DIAGONALS], 48, 10)),
    ("exon_diagonals", "a diagonal for each seed", ([s.diagonal for s in FAU_SEEDS], 48, 10)),
    ("exon_diagonals", "first k that fails", (DIAGONALS, 49, 10)),
    ("exon_diagonals", "stray diagonals counted", (DIAGONALS, 48, 4)),
    ("exon_diagonals", None, (DIAGONALS, 50, 5)),
    ("spaced_by_hand", "counted from 1", ([1, 2, 3], [1, 2, 4, 7], 17)),
    ("spaced_by_hand", ZERO, ([0, 1, 2], [3, 6], 17)),
    ("spaced_by_hand", "hits counted for regions", ([0, 1, 2], [0, 1, 3, 6], 24)),
    ("spaced_by_hand", INDEPENDENT, ([0, 1, 2], [0, 1, 3, 6], 18.5)),
    ("spaced_by_hand", "regions with no hit", ([0, 1, 2], [0, 1, 3, 6], 15)),
    ("spaced_by_hand", None, ([0, 1, 2], [0, 1, 3], 16)),
    ("codon_seeds", "matches counted", ([272, 306, 184], [524, 609, 685])),
    ("codon_seeds", "hits counted for pieces", (MISMATCHES, [65, 70, 114])),
    ("codon_seeds", ZERO, (MISMATCHES, [524, 0, 0])),
    ("codon_seeds", "last piece missed", (MISMATCHES, [524, 608, 684])),
    ("codon_seeds", "last placement missed", (MISMATCHES, [513, 597, 674])),
    ("codon_seeds", None, (MISMATCHES, [685, 609, 524])),
]


def edited(task, *edits):
    return define(master_sources()[task], task, *edits)


def written(task, source, *edits):
    """In `source`, the master's answer is called `right`."""
    right = master_sources()[task].replace(f"def {task}(", "def right(")
    return define(f"{PRELUDE}\n{right}\n{dedent(source)}", task, *edits)


def assert_always_wrong(task, answer, mistake):
    assert_wrong(task, answer, mistake)
    assert examine(find_task(task), answer, "hidden").status == "failed"


@pytest.mark.parametrize("name", BRUTE_FORCE)
def test_expected_values_agree_with_brute_force(name):
    task, brute_force = find_task(name), written(name, BRUTE_FORCE[name])
    for args in (args for seed in range(5) for args in task.cases(Random(seed))):
        expected, got = task.expected(*args), brute_force(*args)
        assert task.judge(list(got) if isinstance(expected, list) else got, expected, *args) is None


@pytest.mark.parametrize("task", OTHERS)
def test_right(task):
    assert_right(task, edited(task))
    assert_right(task, written(task, OTHERS[task]))


@pytest.mark.parametrize("task", BRUTE_FORCE)
def test_brute_force_earns_part_where_speed_is_asked_for(task):
    report = al.check(task, written(task, BRUTE_FORCE[task]))
    verdict = (SLOW_CREDIT[task], "too slow") if task in SLOW_CREDIT else (1, None)
    assert (report.credit, report.mistake) == verdict, report


def test_walking_every_match_is_flooded():
    report = al.check("maximal_matches", written("maximal_matches", WALKING))
    assert (report.credit, report.mistake) == (3 / 5, "flooded by a repeat")


@pytest.mark.parametrize("row", WRONG, ids=lambda row: f"{row[0]}: {row[1]}")
def test_wrong(row):
    task, mistake, *edits = row
    assert_always_wrong(task, edited(task, *edits), mistake)


@pytest.mark.parametrize(("mistake", "edit"), WRONG_WALKS)
def test_wrong_walks(mistake, edit):
    assert_always_wrong("maximal_matches", written("maximal_matches", WALKING, edit), mistake)


@pytest.mark.parametrize("row", WRONG_IDEAS, ids=lambda row: row[1])
def test_wrong_ideas(row):
    task, mistake, source = row
    assert_always_wrong(task, written(task, source), mistake)


@pytest.mark.parametrize("task", LIBRARY_CALLS)
def test_the_library_may_not_do_the_work(task):
    answer = written(task, f"{task} = {LIBRARY_CALLS[task]}")
    assert "write that yourself" in assert_wrong(task, answer).message


@pytest.mark.parametrize(("task", "answer"), VALUES)
def test_right_values(task, answer):
    assert_right(task, answer)


@pytest.mark.parametrize(("task", "mistake", "answer"), WRONG_VALUES)
def test_wrong_values(task, mistake, answer):
    assert_wrong(task, answer, mistake)


@pytest.mark.parametrize("task", OTHERS)
def test_junk_fails_without_a_diagnosis(task):
    for junk in "text", (1, [], {}), [[1], [2, 3]], math.nan, object():
        assert_wrong(task, lambda *args, junk=junk: junk)


def test_a_report_names_the_matrix_as_the_lab_does():
    assert "matrix=blosum62," in str(al.check("extend_seed", lambda *args: (0, 0, 0, 0)))
    assert lab_matrix("blosum62") == dict(al.Scoring(matrix="BLOSUM62").matrix)
