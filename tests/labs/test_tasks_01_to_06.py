"""The other tasks of labs 1 to 6: right answers unlike the masters', and wrong ones."""

import math
import re
from textwrap import dedent

import numpy as np
import pytest

import alignlab as al
from alignlab.checker.task import AnswerTask
from alignlab.labs.catalogue import find_task
from course_files import SOLUTIONS
from lab_answers import assert_right, assert_wrong, define, master_sources

# Shared by the answers below. It works from the front, by recursion, unlike any master.
PRELUDE = """
import itertools

def ahead(x, y, pair, gap, floor=False):
    @cache
    def best(i, j):
        options = [0] * (floor or (i, j) == (len(x), len(y)))
        if i < len(x): options.append(gap + best(i + 1, j))
        if j < len(y): options.append(gap + best(i, j + 1))
        if i < len(x) and j < len(y): options.append(pair(x[i], y[j]) + best(i + 1, j + 1))
        return max(options)
    return best

def behind(x, y, *rest):
    best = ahead(x[::-1], y[::-1], *rest)
    return lambda i, j: best(len(x) - i, len(y) - j)

def grid(x, y, f): return [[f(i, j) for j in range(len(y) + 1)] for i in range(len(x) + 1)]
def simple(match, mismatch): return lambda a, b: match if a == b else mismatch

def by_columns(x, y, pair, gap, free_x=False, floor=-math.inf):
    S = {}
    for j, i in itertools.product(range(len(y) + 1), range(len(x) + 1)):
        options = [0 if j == 0 and (i == 0 or free_x) else floor]
        if i: options.append(S[i - 1, j] + gap)
        if j: options.append(S[i, j - 1] + gap)
        if i and j: options.append(S[i - 1, j - 1] + pair(x[i - 1], y[j - 1]))
        S[i, j] = max(options)
    return S

def walk_back(S, x, y, i, j, pair, gap):
    if j == 0: return i, "", ""
    if i and S[i, j] == S[i - 1, j - 1] + pair(x[i - 1], y[j - 1]): a, b = x[i - 1], y[j - 1]
    elif i and S[i, j] == S[i - 1, j] + gap: a, b = x[i - 1], "-"
    else: a, b = "-", y[j - 1]
    start, top, low = walk_back(S, x, y, i - (a != "-"), j - (b != "-"), pair, gap)
    return start, top + a, low + b
"""
OTHERS = {
    "cost_table": """
        def cost_table(x, y, ts, tv, indel):
            pair = lambda a, b: 0 if a == b else -ts if a + b in "AGA CTC" else -tv
            return -np.array(grid(x, y, behind(x, y, pair, -indel)), float)
    """,
    "swap_distance": """
        @cache
        def swap_distance(x, y):
            if not x or not y: return len(x + y)
            f = swap_distance
            best = min(f(x[1:], y) + 1, f(x, y[1:]) + 1, f(x[1:], y[1:]) + (x[0] != y[0]))
            return min(best, 1 + f(x[2:], y[2:])) if len(x) > 1 and x[1::-1] == y[:2] else best
    """,
    "supersequence": """
        def supersequence(x, y):
            shared, i, j = ahead(x, y, simple(1, -9), 0), 0, 0
            while i < len(x) and j < len(y):
                if x[i] == y[j]: yield x[i]; i += 1; j += 1
                elif shared(i + 1, j) > shared(i, j + 1): yield x[i]; i += 1
                else: yield y[j]; j += 1
            yield from x[i:] + y[j:]
    """,
    "score_table": """
        def score_table(x, y, match, mismatch, gap):
            f = behind(x, y, simple(match, mismatch), gap)
            return {(i, j): f(i, j) for i in range(len(x) + 1) for j in range(len(y) + 1)}
    """,
    "count_optima": """
        def count_optima(x, y, match, mismatch, gap):
            pair = simple(match, mismatch)
            best = ahead(x, y, pair, gap)
            @cache
            def ways(i, j):
                steps = [(i + 1, j, gap), (i, j + 1, gap), (i + 1, j + 1, pair(x[i:i+1], y[j:j+1]))]
                steps = [(a, b, gain) for a, b, gain in steps if a <= len(x) and b <= len(y)]
                return sum(ways(a, b) for a, b, g in steps if g + best(a, b) == best(i, j)) or 1
            return ways(0, 0)
    """,
    "through_table": """
        def through_table(x, y, match, mismatch, gap):
            f, g = (h(x, y, simple(match, mismatch), gap) for h in (ahead, behind))
            return grid(x, y, lambda i, j: f(i, j) + g(i, j))
    """,
    "expected_score": """
        def expected_score(matrix, background):
            p = np.array(list(background.values()))
            return p @ [[matrix[a, b] for b in background] for a in background] @ p
    """,
    "family_score": """
        def family_score(family, y, matrix, gap):
            pair = lambda i, b: sum(matrix[x[i], b] for x in family)
            return ahead(range(len(family[0])), y, pair, gap * len(family))(0, 0)
    """,
    "count_clusters": """
        def count_clusters(sequences, percent):
            label = list(range(len(sequences)))
            for (i, u), (j, v) in itertools.combinations(enumerate(sequences), 2):
                if sum(map(str.__eq__, u, v)) / len(u) >= percent / 100:
                    label = [label[i] if k == label[j] else k for k in label]
            return len(set(label))
    """,
    "target_identity": """
        def target_identity(match, mismatch):
            scales = np.linspace(0.001, 1.5, 400_000)
            identical = np.exp(scales * match) / 4
            return identical[np.argmax(identical + 0.75 * np.exp(scales * mismatch) >= 1)]
    """,
    "best_segment": """
        def best_segment(scores):
            sums = np.cumsum([0] + scores)
            stop = (sums - np.minimum.accumulate(sums)).argmax()
            start = sums[: stop + 1].argmin()
            return [sums[stop] - sums[start], start, stop]
    """,
    "best_repeat": """
        def best_repeat(x, match, mismatch, gap):
            cuts = [(x[:k], x[k:]) for k in range(len(x) + 1)]
            tables = [grid(a, b, ahead(a, b, simple(match, mismatch), gap, True)) for a, b in cuts]
            return max(map(np.max, tables))
    """,
    "two_pieces": """
        def two_pieces(x, y, match, mismatch, gap):
            rest = x, y, simple(match, mismatch), gap, True
            ends, starts = (np.array(grid(x, y, f(*rest))) for f in (behind, ahead))
            return np.max(grid(x, y, lambda i, j: ends[i, j] + starts[i:, j:].max()))
    """,
    "fit_align": """
        def fit_align(x, y, match, mismatch, gap):
            @cache
            def best(i, j):
                if j == len(y): return 0, "", ""
                steps = [("-", y[j], gap)]
                if i < len(x):
                    steps += [(x[i], "-", gap), (x[i], y[j], simple(match, mismatch)(x[i], y[j]))]
                rests = [best(i + (a != "-"), j + (b != "-")) for a, b, _ in steps]
                return max((s + g, a + p, b + q) for (a, b, g), (s, p, q) in zip(steps, rests))
            return max(best(i, 0) for i in range(len(x) + 1))
    """,
    "matches_within": """
        def matches_within(x, y, k):
            found = set()
            for start in range(len(x) + 1):
                window = x[start : start + len(y) + k]
                f = behind(window, y, simple(0, -1), -1)
                edits = min(-f(i, len(y)) for i in range(len(window) + 1))
                if edits <= k: found.add((start, edits))
            return found
    """,
    "trim_adapter": """
        def trim_adapter(read, adapter, min_score):
            def value(start):
                rest, n = read[start:], len(adapter)
                f = behind(rest, adapter, simple(1, -2), -2)
                cut_short = [f(len(rest), j) for j in range(n + 1)]
                return max(cut_short + [f(i, n) for i in range(len(rest))])
            start = max(range(len(read)), key=value)
            return read[:start] if value(start) >= min_score else read
    """,
    "assemble": """
        def assemble(reads):
            def used(x, y):
                row = np.arange(len(y) + 1) * -2
                for a in x:
                    gains = np.where(np.array(list(y)) == a, 1, -2)
                    row = np.append(0, np.maximum(row[:-1] + gains, row[1:] - 2))
                    slope = 2 * np.arange(len(row))
                    row = np.maximum.accumulate(row + slope) - slope
                return row.argmax() if row.max() >= 8 else 0
            chain = [reads.pop()]
            while reads:
                read = reads.pop(0)
                if used(chain[-1], read): chain.append(read)
                elif used(read, chain[0]): chain.insert(0, read)
                else: reads.append(read)
            return chain[0] + "".join(y[used(x, y):] for x, y in zip(chain, chain[1:]))
    """,
    "topological_order": """
        def topological_order(edges):
            left, order = {node for edge in edges for node in edge[:2]}, ()
            while left:
                ready = left - {head for tail, head, _ in edges if tail in left}
                left, order = left - ready, order + tuple(ready)
            return order
    """,
    "longest_path": """
        def longest_path(edges, source, sink):
            best = {source: (0, (source,))}
            for _ in edges:
                for u, v, w in edges:
                    if u in best and (v not in best or best[u][0] + w > best[v][0]):
                        best[v] = best[u][0] + w, best[u][1] + (v,)
            return best[sink]
    """,
    "best_chain": """
        def best_chain(blocks):
            @cache
            def after(i, j):
                later = [b for b in blocks if b[0] >= i and b[2] >= j]
                return max([0] + [b[4] + after(b[1], b[3]) for b in later])
            return after(0, 0)
    """,
    "variant_score": """
        def variant_score(sites, y, match, mismatch, gap):
            @cache
            def best(k, pending, j):
                if not pending and k < len(sites): return max(best(k + 1, v, j) for v in sites[k])
                if not pending: return gap * (len(y) - j)
                options = [gap + best(k, pending[1:], j)]
                if j < len(y):
                    gain = match if pending[0] == y[j] else mismatch
                    options += [gap + best(k, pending, j + 1), gain + best(k, pending[1:], j + 1)]
                return max(options)
            return best(0, "", 0)
    """,
}
# A third answer to each task. Most fill a dictionary, column by column.
THIRDS = {
    "cost_table": """
        def cost_table(x, y, ts, tv, indel):
            pair = lambda a, b: 0 if a == b else -ts if {a, b} in ({*"AG"}, {*"CT"}) else -tv
            return {cell: -score for cell, score in by_columns(x, y, pair, -indel).items()}
    """,
    "swap_distance": """
        def swap_distance(x, y):
            D = np.add.outer(range(len(x) + 1), range(len(y) + 1))
            for j, i in itertools.product(range(len(y)), range(len(x))):
                options = [D[i, j] + (x[i] != y[j]), D[i + 1, j] + 1, D[i, j + 1] + 1]
                if i and j and x[i] + x[i - 1] == y[j - 1 : j + 1]:
                    options.append(D[i - 1, j - 1] + 1)
                D[i + 1, j + 1] = min(options)
            return D[-1, -1]
    """,
    "supersequence": """
        def supersequence(x, y):
            pair = simple(1, -9)
            start, *rows = walk_back(by_columns(x, y, pair, 0), x, y, len(x), len(y), pair, 0)
            return x[:start] + "".join(map(max, *rows))
    """,
    "score_table": """
        def score_table(x, y, match, mismatch, gap):
            S = by_columns(x, y, simple(match, mismatch), gap)
            return tuple(map(tuple, grid(x, y, lambda i, j: float(S[i, j]))))
    """,
    "count_optima": """
        def count_optima(x, y, match, mismatch, gap):
            pair = simple(match, mismatch)
            S, ways = by_columns(x, y, pair, gap), {(0, 0): 1}
            for i, j in list(S)[1:]:
                gains = {(i - 1, j): gap, (i, j - 1): gap, (i - 1, j - 1): pair(x[i-1:i], y[j-1:j])}
                ways[i, j] = sum(ways[c] for c in gains if c in S and S[c] + gains[c] == S[i, j])
            return ways[len(x), len(y)]
    """,
    "through_table": """
        def through_table(x, y, match, mismatch, gap):
            def filled(x, y):
                S = by_columns(x, y, simple(match, mismatch), gap)
                return np.array(grid(x, y, lambda i, j: S[i, j]))
            return filled(x, y) + np.flip(filled(x[::-1], y[::-1]))
    """,
    "expected_score": """
        def expected_score(matrix, background):
            total = 0
            for (a, b), score in matrix.items():
                total += score * background.get(a, 0) * background.get(b, 0)
            return total
    """,
    "family_score": """
        def family_score(family, y, matrix, gap):
            columns = list(zip(*family))
            pair = lambda b, column: sum(column.count(a) * matrix[a, b] for a in set(column))
            return by_columns(y, columns, pair, gap * len(family))[len(y), len(columns)]
    """,
    "count_clusters": """
        def count_clusters(sequences, percent):
            left, count = list(sequences), 0
            while left:
                stack, count = [left.pop()], count + 1
                while stack:
                    u = stack.pop()
                    near = lambda v: 100 * sum(map(str.__eq__, u, v)) >= percent * len(u)
                    stack += filter(near, left)
                    left = [v for v in left if not near(v)]
            return count
    """,
    "target_identity": """
        def target_identity(match, mismatch):
            scale = 2
            for _ in range(200):  # Newton's method
                same, other = math.exp(scale * match) / 4, 0.75 * math.exp(scale * mismatch)
                scale -= (same + other - 1) / (match * same + mismatch * other)
            return same
    """,
    "best_segment": """
        def best_segment(scores):
            runs = [(0, len(scores), len(scores))]
            for start in reversed(range(len(scores))):
                total, _, stop = runs[-1]
                runs.append(max((total + scores[start], start, stop), (0, start, start)))
            return max(runs)
    """,
    "best_repeat": """
        def best_repeat(x, match, mismatch, gap):
            best = 0
            for k in range(1, len(x)):
                S = by_columns(x[k:], x[:k], simple(match, mismatch), gap, floor=0)
                best = max(best, *S.values())
            return best
    """,
    "two_pieces": """
        def two_pieces(x, y, match, mismatch, gap):
            def within(x, y):
                S = by_columns(x, y, simple(match, mismatch), gap, floor=0)
                for i, j in S: S[i, j] = max(S[i, j], S.get((i - 1, j), 0), S.get((i, j - 1), 0))
                return S
            first, second = within(x, y), within(x[::-1], y[::-1])
            return max(first[i, j] + second[len(x) - i, len(y) - j] for i, j in first)
    """,
    "fit_align": """
        def fit_align(x, y, match, mismatch, gap):
            pair = simple(match, mismatch)
            S = by_columns(x, y, pair, gap, free_x=True)
            score, i = max((S[i, len(y)], i) for i in range(len(x) + 1))
            return [score, *walk_back(S, x, y, i, len(y), pair, gap)[1:]]
    """,
    "matches_within": """
        def matches_within(x, y, k):
            S = by_columns(x[::-1], y[::-1], simple(0, -1), -1, free_x=True)
            return [[len(x) - i, -S[i, j]] for i, j in S if j == len(y) and -S[i, j] <= k]
    """,
    "trim_adapter": """
        def trim_adapter(read, adapter, min_score):
            S = by_columns(read, adapter, simple(1, -2), -2, free_x=True)
            end = max((c for c in S if c[0] == len(read) or c[1] == len(adapter)), key=S.get)
            if S[end] < min_score: return read
            return read[: walk_back(S, read, adapter, *end, simple(1, -2), -2)[0]]
    """,
    "assemble": """
        def assemble(reads):
            before = {}
            for x, y in itertools.permutations(reads, 2):
                S = by_columns(x, y, simple(1, -2), -2, free_x=True)
                score, used = max((S[len(x), j], j) for j in range(len(y) + 1))
                if score > 7: before[y] = x, used
            def up_to(y): return up_to(before[y][0]) + y[before[y][1] :] if y in before else y
            return max(map(up_to, reads), key=len)
    """,
    "topological_order": """
        def topological_order(edges):
            @cache
            def depth(node): return max([0] + [1 + depth(u) for u, v, _ in edges if v == node])
            return sorted({node for edge in edges for node in edge[:2]}, key=depth)
    """,
    "longest_path": """
        def longest_path(edges, source, sink):
            @cache
            def onwards(node):
                if node == sink: return 0, [sink]
                ways = [(w + onwards(v)[0], onwards(v)[1]) for u, v, w in edges if u == node]
                total, rest = max(ways, default=(-math.inf, []))
                return total, [node] + rest
            return onwards(source)
    """,
    "best_chain": """
        def best_chain(blocks):
            best = {(0, 0): 0}
            for a, b, c, d, score in sorted(blocks, key=lambda block: block[3]):
                total = score + max(best[i, j] for i, j in best if i <= a and j <= c)
                best[b, d] = max(total, best.get((b, d), 0))
            return max(best.values())
    """,
    "variant_score": """
        def variant_score(sites, y, match, mismatch, gap):
            pair, row = simple(match, mismatch), np.arange(len(y) + 1) * gap
            for site in sites:
                after = np.full(len(row), -np.inf)
                for variant, a in itertools.product(site, range(len(row))):
                    piece = y[a : a + len(variant) + 4]  # a longer one ends in gaps
                    S = by_columns(variant, piece, pair, gap)
                    for j in range(len(piece) + 1):
                        after[a + j] = max(after[a + j], row[a] + S[len(variant), j])
                row = after
            return max(row + gap * np.arange(len(row))[::-1])
    """,
}
HELPERS = {"through_table": "score_table", "best_repeat": "local_align"}
HELPERS["longest_path"] = "topological_order"

OFF = "index off by one"
# (task, diagnosis, edits to the master's answer)
WRONG = [
    ("cost_table", "zero base cases", ("(i + j) * indel", "0")),
    ("cost_table", "base cases count letters", ("(i + j) * indel", "i + j")),
    ("cost_table", "transitions and transversions confused", ('"AG") == (', '"AG") != (')),
    ("cost_table", "max for min", ("min(", "max(")),
    ("cost_table", None, ('"AG"', '"AC"')),
    ("cost_table", None, ("return table", "return table[-1][-1]")),
    ("swap_distance", "swaps never used", ("[j - 2] + 1", "[j - 2] + 2")),
    ("swap_distance", None, ("cost[i - 2][j - 2] + 1", "cost[i - 2][j - 2]")),
    ("swap_distance", None, (" and x[i - 2] == y[j - 1]", "")),
    ("swap_distance", None, ("i > 1 and j > 1", "i > 2 and j > 2")),
    ("supersequence", "reversed string", ("return best[-1][-1]", "return best[-1][-1][::-1]")),
    ("supersequence", None, ("return best[-1][-1]", "return x + y")),
    ("supersequence", None, (", key=len", "")),
    ("score_table", "zero base cases", ("(i + j) * gap", "0")),
    ("score_table", "min for max", ("max(", "min(")),
    ("score_table", OFF, ("x[i - 1] == y[j - 1]", "x[i] == y[j]")),
    (
        "score_table",
        OFF,
        ("(1, len(x) + 1)", "(1, len(x))"),
        ("(i + j) * gap", "(i + j) * gap * (i * j == 0)"),
    ),
    ("score_table", None, ("return table", "return list(zip(*table))")),
    ("count_optima", "count overflows", ("(j * gap, 1)", "(j * gap, 1.0)")),
    ("count_optima", "every path counted", (" if offer == best", "")),
    ("count_optima", "score for count", ("above[-1][1]", "above[-1][0]")),
    ("count_optima", None, ("sum(paths", "max(paths")),
    ("through_table", "half of the path", (" + after[m - i][n - j]", "")),
    ("through_table", "second table not turned round", ("[m - i][n - j]", "[i][j]")),
    ("through_table", None, ("x[::-1], y[::-1]", "x, y")),
    ("expected_score", "background ignored", ("p * q", "len(matrix) ** -1")),
    (
        "expected_score",
        "half of the matrix",
        ("background.items())", "background.items() if a >= b)"),
    ),
    ("expected_score", None, ("p * q", "p * p")),
    ("family_score", "gap charged once", ("gap * len(family)", "gap")),
    ("family_score", "zero base cases", ("(i + j) * g", "0")),
    ("family_score", None, ("in column)", "in set(column))")),
    ("count_clusters", "threshold excluded", (">= percent", "> percent")),
    ("count_clusters", None, ("if any(", "if all(")),
    ("target_identity", "the root at zero", ("< 1:", "> 1:"), ("0.0, 2.0", "0.0, 0.01")),
    ("target_identity", "one letter of four", ("return identical", "return identical / 4")),
    ("target_identity", None, ("return identical", "return scale")),
    ("target_identity", None, ("range(50)", "range(8)")),
    ("best_segment", OFF, ("start, position + 1", "start, position")),
    ("best_segment", OFF, ("0, position + 1", "0, position")),
    ("best_segment", "restart at every loss", ("total <= 0", "score < 0")),
    ("best_segment", "start not saved", ("return best", "return best[0], start, best[2]")),
    ("best_segment", None, ("return best", "return total, start, len(scores)")),
    ("best_repeat", "matched with itself", ("x[:cut], x[cut:]", "x, x")),
    ("best_repeat", "one cut only", ("cuts = range(len(x) + 1)", "cuts = [len(x) // 2]")),
    ("best_repeat", None, ("x[cut:]", "x[cut + 1 :]")),
    ("two_pieces", "one piece only", ("range(2)", "range(1)")),
    ("two_pieces", None, ("range(2)", "range(3)")),
    ("fit_align", "wrong ends free", ("[[j * gap", "[[i * gap")),
    ("fit_align", "wrong ends free", ("[[j * gap", "[[(i + j) * gap")),
    ("fit_align", "wrong ends free", ("[[j * gap", "[[0")),
    ("fit_align", "wrong ends free", ("end = max(", "end = len(x)  # ")),
    ("fit_align", "zero floor", ("max(diagonal", "max(0, diagonal")),
    ("fit_align", "traceback stops at the border", ("while j > 0", "while i > 0 and j > 0")),
    (
        "fit_align",
        "overhang in the rows",
        ("[-1], row_x, row_y", '[-1], x[:i] + row_x, "-" * i + row_y'),
    ),
    ("fit_align", None, ("[-1], row_x, row_y", "[-1], row_x, y")),
    ("matches_within", "limit excluded", ("<= k", "< k")),
    ("matches_within", OFF, ("((start,", "((start + 1,")),
    ("matches_within", "ends for starts", ("reversed(", "("), ("((start,", "((start + 1,")),
    ("matches_within", "pattern not reversed", ("reversed(y)", "y")),
    ("matches_within", "positions in the reversed text", ("((start,", "((len(x) - start,")),
    ("matches_within", None, ("row = [0]", "row = [1]")),
    ("trim_adapter", "wrong ends free", ("ends + above", "ends")),
    ("trim_adapter", "wrong ends free", ("ends + above", "above")),
    (
        "trim_adapter",
        "wrong ends free",
        ("row.append(max(", "row.append(max((0, i), max("),
        ("in steps))", "in steps)))"),
        ("ends.append(row[-1])", "ends += row"),
        ("(-2 * j, 0)", "(0, 0)"),
    ),
    ("trim_adapter", "wrong ends free", ("(-2 * j, 0)", "(0, 0)")),
    (
        "trim_adapter",
        "start found by counting back",
        ("row.append(max((before + gain, start)", "row.append(max((before + gain, i - j)"),
    ),
    ("trim_adapter", "threshold excluded", (">= min_score", "> min_score")),
    ("trim_adapter", None, ("read[:start]", "read[start:]")),
    ("assemble", "exact overlaps only", ("else -2)", "else -99)"), ("] - 2", "] - 99")),
    ("assemble", "exact overlaps only", ("above.index(max(above))", "max(above)")),
    ("assemble", "threshold excluded", (">= 8", "> 8")),
    ("assemble", "starts from the first in the list", (" if x not in followers", "")),
    ("assemble", None, ("[-2 * j for", "[0 for")),
    ("assemble", None, ("read[used:]", "read")),
    ("assemble", None, ("read[used:]", "read[used + 1 :]")),
    ("topological_order", "reversed order", ("list(placed)", "list(placed)[::-1]")),
    ("topological_order", "sorted by name", ("list(placed)", "sorted(placed)")),
    ("topological_order", None, ("list(placed)", "list(tails)")),
    ("longest_path", "reversed path", ("path[::-1]", "path")),
    ("longest_path", "min for max", ('"-inf"', '"inf"'), ("weight > best", "weight < best")),
    ("longest_path", "paths start anywhere", ('float("-inf")', "0")),
    ("longest_path", "not in topological order", ("rank[edge[0]]", "0")),
    ("longest_path", "not in topological order", ("rank[edge[0]]", "edge[0]")),
    ("longest_path", None, ("path[::-1]", "[source, sink]")),
    ("best_chain", "touching blocks refused", ("<=", "<")),
    ("best_chain", "one sequence ignored", (" and j <= y_start", "")),
    ("best_chain", "not in topological order", ("sorted(blocks)", "blocks")),
    (
        "best_chain",
        "chain must end with the last block",
        ("_, total in chains)", "_, total in chains[-1:])"),
    ),
    ("best_chain", None, ("(x_stop, y_stop,", "(x_start, y_start,")),
    ("variant_score", "one variant only", ("for variant in site]", "for variant in site[:1]]")),
    (
        "variant_score",
        "variants in series",
        ("for variant in site]", 'for variant in ["".join(site)]]'),
    ),
    (
        "variant_score",
        "one whole row kept",
        ("[max(offers) for offers in zip(*branches)]", "max(branches, key=max)"),
    ),
    ("variant_score", "empty variant skipped", ("in site]", "in site if variant] or [joined]")),
    ("variant_score", None, ("[above[0] + gap]", "[0]")),
]
# Right, but by a method that the task rules out.
TOO_SLOW = {
    "through_table": """
        def through_table(x, y, match, mismatch, gap):
            best = lambda x, y: score_table(x, y, match, mismatch, gap)[-1][-1]
            return grid(x, y, lambda i, j: best(x[:i], y[:j]) + best(x[i:], y[j:]))
    """,
    "best_segment": """
        def best_segment(scores):
            places = range(len(scores) + 1)
            return max((sum(scores[a:b]), a, b) for b in places for a in range(b + 1))
    """,
    "longest_path": """
        def longest_path(edges, source, sink):
            if source == sink: return 0, [sink]
            ways = [(w, *longest_path(edges, v, sink)) for u, v, w in edges if u == source]
            return max([(w + rest, [source] + path) for w, rest, path in ways] + [(-math.inf, [])])
    """,
    "variant_score": """
        def variant_score(sites, y, match, mismatch, gap):
            spelt = map("".join, itertools.product(*sites))
            return max(score_table(x, y, match, mismatch, gap)[-1][-1] for x in spelt)
    """,
}
WHOLE, PARTIAL = [f"PAX{k}_HUMAN" for k in "7643"], ("PAX2_HUMAN", "PAX5_HUMAN")
BEST = {"T": 7, "A": 6, "B": 2, "C": 5, "D": 9}
LOCAL_FOR_FIT = al.table("TACAG", "CAT", al.Scoring(1, -1, -2), "local").scores
# (task, diagnosis, answer)
WRONG_VALUES = [
    ("distance_by_hand", "matches are charged", np.maximum.outer(range(6), range(5))),
    ("distance_by_hand", None, np.add.outer(range(6), range(5))),
    ("ape_genes", None, (20, 105, 122)),
    ("traceback_by_hand", "reversed rows", [("TCAGAC", "GTA-AG"), ("-TCAGAC", "GTAAG--")]),
    ("traceback_by_hand", None, [("CAGACT", "GA-ATG"), ("CAGACT-", "GA-A-TG")]),
    ("traceback_by_hand", None, [("CAGACT", "GAATG-"), "CAGACT"]),
    ("ape_genes", "differences for distance", (105, 20, 125)),
    ("globin_genes", None, (232, 1, -3)),
    ("globin_genes", "positive gap score", (232, 1, 3)),
    ("log_odds_by_hand", "mixed columns counted twice", (3, -1, 1)),
    ("log_odds_by_hand", "wrong unit", (2, -2, 0)),
    ("real_background", None, ("W", -0.9, "EXTN1_ARATH")),
    ("real_background", "other letters counted", ("X", -0.94, "EXTN1_ARATH")),
    ("local_table_by_hand", None, [[0] * 6] * 6),
    (
        "local_table_by_hand",
        None,
        al.table("GATCA", "TGACT", al.Scoring(3, -2, -2), "local").scores,
    ),
    ("homeoboxes", None, (["PAX6_HUMAN"] * 4, PARTIAL, 31)),
    ("homeoboxes", OFF, (WHOLE, PARTIAL, 32)),
    ("homeoboxes", "span for length", (WHOLE, PARTIAL, (6, 37))),
    (
        "fit_table_by_hand",
        "wrong ends free",
        al.table("TACAG", "CAT", al.Scoring(1, -1, -2)).scores,
    ),
    ("fit_table_by_hand", "zero floor", LOCAL_FOR_FIT),
    ("two_circles", OFF, (16026, 225, 130)),
    ("two_circles", None, (16025, 225, 210)),
    ("path_by_hand", "not in topological order", (BEST | {"A": 5}, "SBCDT")),
    ("path_by_hand", "reversed path", (BEST, "TDCBS")),
    ("path_by_hand", None, (BEST, "SADT")),
    ("globin_graph", "source and sink counted", (22024, 65475, 177, 135)),
    ("globin_graph", None, (22022, 65178, 177, 135)),
]
# Right, in other types than the masters'.
RIGHT_VALUES = {
    "distance_by_hand": -al.table("CATGA", "ATCG", al.Scoring(0, -1, -1)).scores * 1.0,
    "traceback_by_hand": [["cagact", "ga-atg"], [list("CAGACT-"), list("--GAATG")]],
    "ape_genes": np.array([105, 20, 122]),
    "globin_genes": [232.0, 1943875584, np.int64(-3)],
    "log_odds_by_hand": np.array([3.0, -3.0, 1.0]),
    "real_background": ["W", -0.94, "EXTN1_ARATH"],
    "local_table_by_hand": al.table("TGACT", "GATCA", al.Scoring(3, -2, -2), "local").scores,
    "homeoboxes": (set(WHOLE), PARTIAL[::-1], 31),
    "fit_table_by_hand": al.table("TACAG", "CAT", al.Scoring(1, -1, -2), "fit").scores * 1.0,
    "two_circles": [np.int64(16025), 225.0, 130],
    "path_by_hand": ({"S": 0} | BEST, "SBCDT"),
    "globin_graph": np.array([22022, 65473, 177, 135]),
}


def edited(task, *edits):
    helper = master_sources()[HELPERS[task]] if task in HELPERS else ""
    return define(f"import math\n{helper}\n{master_sources()[task]}", task, *edits)


def written(task, source):
    return define(PRELUDE + master_sources()["score_table"] + dedent(source), task)


def test_every_task_has_right_and_wrong_answers():
    elsewhere = {"edit_distance", "global_align", "local_align"}  # in test_classic_mistakes.py
    wrong = [row[0] for row in WRONG + WRONG_VALUES]
    for path in SOLUTIONS[:6]:
        for task in map(find_task, re.findall(r'mark\(\\"(\w+)', path.read_text("utf-8"))):
            right = RIGHT_VALUES if isinstance(task, AnswerTask) else OTHERS.keys() & THIRDS
            assert task.name in elsewhere or (task.name in right and wrong.count(task.name) >= 2)


@pytest.mark.parametrize("task", OTHERS)
def test_right(task):
    assert_right(task, edited(task))
    assert_right(task, written(task, OTHERS[task]))
    assert_right(task, written(task, THIRDS[task]))


@pytest.mark.parametrize("row", WRONG, ids=lambda row: f"{row[0]}: {row[1]}")
def test_wrong(row):
    task, mistake, *edits = row
    assert_wrong(task, edited(task, *edits), mistake)


@pytest.mark.parametrize("task", TOO_SLOW)
def test_too_slow(task):
    report = al.check(task, written(task, TOO_SLOW[task]))
    earns = task in ("through_table", "best_segment", "two_pieces", "matches_within")
    assert (report.mistake, report.credit) == ("too slow", earns / 4), report
    assert report.message.startswith("Right on all") and "never ends" not in str(report)


@pytest.mark.parametrize(("task", "mistake", "answer"), WRONG_VALUES)
def test_wrong_values(task, mistake, answer):
    assert_wrong(task, answer, mistake)


@pytest.mark.parametrize("task", RIGHT_VALUES)
def test_right_values_in_other_types(task):
    assert_right(task, RIGHT_VALUES[task])


@pytest.mark.parametrize("task", OTHERS)
@pytest.mark.parametrize("junk", [None, "text", (1, [], {}), [[1], [2, 3]], math.nan, object()])
def test_junk_fails_without_raising(task, junk):
    assert not al.check(task, lambda *args: junk).passed


def test_a_value_task_does_not_reveal_its_answer():
    report = al.check("globin_graph", (1, 65473, 1, 1))
    assert "Not right yet: nodes, on_some, on_all. Right: edges." in report.message
    assert str(find_task("globin_graph").expected()[0]) not in str(report) + report._repr_html_()
