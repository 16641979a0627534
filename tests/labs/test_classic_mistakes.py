"""The four fixed tasks, with each classic mistake in several styles; and slips in labs 1 to 3."""

import pytest

import alignlab as al
from lab_answers import assert_right, assert_wrong, define, master

DISTANCE_LISTS = """
def edit_distance(x, y):
    m, n = len(x), len(y)
    D = [[0] * (n + 1) for _ in range(m + 1)]
    for i in range(m + 1): D[i][0] = i
    for j in range(n + 1): D[0][j] = j
    for i in range(1, m + 1):
        for j in range(1, n + 1):
            D[i][j] = min(D[i-1][j] + 1, D[i][j-1] + 1, D[i-1][j-1] + (x[i-1] != y[j-1]))
    return D[m][n]
"""
DISTANCE_MEMO = """
def edit_distance(x, y):
    @cache
    def d(i, j):
        if i == 0 or j == 0: return i + j
        return min(d(i-1, j) + 1, d(i, j-1) + 1, d(i-1, j-1) + (x[i-1] != y[j-1]))
    return d(len(x), len(y))
"""
DISTANCE_NUMPY = """
def edit_distance(x, y):
    if not x or not y: return len(x + y)
    row = np.arange(len(y) + 1)
    for i, a in enumerate(x, 1):
        new = np.full(len(y) + 1, i)
        for j, b in enumerate(y, 1):
            new[j] = min(row[j] + 1, new[j-1] + 1, row[j-1] + (a != b))
        row = new
    return row[-1]
"""
GLOBAL_RECOMPUTE = """
def global_align(x, y, match, mismatch, gap):
    m, n = len(x), len(y)
    s = lambda i, j: match if x[i-1] == y[j-1] else mismatch
    S = [[0] * (n + 1) for _ in range(m + 1)]
    for i in range(1, m + 1): S[i][0] = i * gap
    for j in range(1, n + 1): S[0][j] = j * gap
    for i in range(1, m + 1):
        for j in range(1, n + 1):
            S[i][j] = max(S[i-1][j-1] + s(i, j), S[i-1][j] + gap, S[i][j-1] + gap)
    i, j, a, b = m, n, "", ""
    while i > 0 or j > 0:
        if i > 0 and j > 0 and S[i][j] == S[i-1][j-1] + s(i, j):
            a += x[i-1]; b += y[j-1]; i -= 1; j -= 1
        elif i > 0 and S[i][j] == S[i-1][j] + gap:
            a += x[i-1]; b += "-"; i -= 1
        else:
            a += "-"; b += y[j-1]; j -= 1
    return S[m][n], a[::-1], b[::-1]
"""
GLOBAL_POINTERS = """
def fill(x, y, match, mismatch, gap):
    S = np.zeros((len(x) + 1, len(y) + 1))
    S[:, 0] = np.arange(len(x) + 1) * gap
    S[0, :] = np.arange(len(y) + 1) * gap
    P = {(i, 0): "U" for i in range(len(x) + 1)} | {(0, j): "L" for j in range(len(y) + 1)}
    for i in range(1, len(x) + 1):
        for j in range(1, len(y) + 1):
            d = S[i-1, j-1] + (match if x[i-1] == y[j-1] else mismatch)
            S[i, j], P[i, j] = max((d, "D"), (S[i-1, j] + gap, "U"), (S[i, j-1] + gap, "L"))
    return S, P

def global_align(x, y, match, mismatch, gap):
    S, P = fill(x, y, match, mismatch, gap)
    i, j, a, b = len(x), len(y), [], []
    while i > 0 or j > 0:
        move = P[i, j]
        a.append("-" if move == "L" else x[i-1])
        b.append("-" if move == "U" else y[j-1])
        i, j = i - (move != "L"), j - (move != "U")
    return [S[-1, -1], a[::-1], b[::-1]]
"""
GLOBAL_SUFFIXES = """
def global_align(x, y, match, mismatch, gap):
    scoring = al.Scoring(match, mismatch, gap)
    @cache
    def best(x, y):
        if not x or not y: return gap * len(x + y), x + "-" * len(y), "-" * len(x) + y
        options = [(x[0], y[0], best(x[1:], y[1:])), (x[0], "-", best(x[1:], y))]
        options.append(("-", y[0], best(x, y[1:])))
        gain = lambda a, b: gap if "-" in (a, b) else scoring.pair_score(a, b)
        return max((s + gain(a, b), a + p, b + q) for a, b, (s, p, q) in options)
    return best(x, y)
"""
LOCAL_RECOMPUTE = """
def local_align(x, y, match, mismatch, gap):
    m, n = len(x), len(y)
    s = lambda i, j: match if x[i-1] == y[j-1] else mismatch
    S = [[0] * (n + 1) for _ in range(m + 1)]
    best, end = 0, (0, 0)
    for i in range(1, m + 1):
        for j in range(1, n + 1):
            S[i][j] = max(0, S[i-1][j-1] + s(i, j), S[i-1][j] + gap, S[i][j-1] + gap)
            if S[i][j] >= best: best, end = S[i][j], (i, j)
    (i, j), a, b = end, "", ""
    while i > 0 and j > 0 and S[i][j] > 0:
        if S[i][j] == S[i-1][j-1] + s(i, j):
            a += x[i-1]; b += y[j-1]; i -= 1; j -= 1
        elif S[i][j] == S[i-1][j] + gap:
            a += x[i-1]; b += "-"; i -= 1
        else:
            a += "-"; b += y[j-1]; j -= 1
    return best, a[::-1], b[::-1]
"""
LOCAL_POINTERS = """
def local_align(x, y, match, mismatch, gap):
    S, P = np.zeros((len(x) + 1, len(y) + 1), int), {}
    for i in range(1, len(x) + 1):
        for j in range(1, len(y) + 1):
            d = S[i-1, j-1] + (match if x[i-1] == y[j-1] else mismatch)
            options = [(d, "D"), (S[i-1, j] + gap, "U"), (S[i, j-1] + gap, "L"), (0, "")]
            S[i, j], P[i, j] = max(options)
    i, j = np.unravel_index(S.argmax(), S.shape)
    best, a, b = S[i, j], "", ""
    while move := P.get((i, j)):
        a = ("-" if move == "L" else x[i-1]) + a
        b = ("-" if move == "U" else y[j-1]) + b
        i, j = i - (move != "L"), j - (move != "U")
    return best, a, b
"""
AFFINE_STATES = """
def affine_score(x, y, match, mismatch, o, e):
    m, n, low = len(x), len(y), -math.inf
    M, X, Y = ([[low] * (n + 1) for _ in range(m + 1)] for _ in range(3))
    M[0][0] = 0
    for i in range(1, m + 1): X[i][0] = o + (i - 1) * e
    for j in range(1, n + 1): Y[0][j] = o + (j - 1) * e
    for i in range(1, m + 1):
        for j in range(1, n + 1):
            s = match if x[i-1] == y[j-1] else mismatch
            M[i][j] = s + max(M[i-1][j-1], X[i-1][j-1], Y[i-1][j-1])
            X[i][j] = max(M[i-1][j] + o, X[i-1][j] + e, Y[i-1][j] + o)
            Y[i][j] = max(M[i][j-1] + o, Y[i][j-1] + e, X[i][j-1] + o)
    return max(M[m][n], X[m][n], Y[m][n])
"""
AFFINE_BEST = """
def affine_score(x, y, match, mismatch, o, e):
    V, F, H = {(0, 0): 0}, {}, {}
    for i in range(1, len(x) + 1): V[i, 0] = o + (i - 1) * e
    for j in range(1, len(y) + 1): V[0, j] = o + (j - 1) * e
    for i in range(1, len(x) + 1):
        for j in range(1, len(y) + 1):
            F[i, j] = max(V[i-1, j] + o, F.get((i-1, j), -10**9) + e)
            H[i, j] = max(V[i, j-1] + o, H.get((i, j-1), -10**9) + e)
            G = V[i-1, j-1] + (match if x[i-1] == y[j-1] else mismatch)
            V[i, j] = max(G, F[i, j], H[i, j])
    return V[len(x), len(y)]
"""
AFFINE_CUBIC = """
def affine_score(x, y, match, mismatch, o, e):
    @cache
    def best(i, j):
        options = [best(i - k, j) + o + (k - 1) * e for k in range(1, i + 1)]
        options += [best(i, j - k) + o + (k - 1) * e for k in range(1, j + 1)]
        if i and j: options.append(best(i-1, j-1) + (match if x[i-1] == y[j-1] else mismatch))
        return max(options, default=0)
    return best(len(x), len(y))
"""
AFFINE_ARROWS = """
def affine_score(x, y, match, mismatch, o, e):
    S = {(0, 0): (0, "D")}
    for i in range(1, len(x) + 1): S[i, 0] = o + (i - 1) * e, "U"
    for j in range(1, len(y) + 1): S[0, j] = o + (j - 1) * e, "L"
    for i in range(1, len(x) + 1):
        for j in range(1, len(y) + 1):
            d = S[i-1, j-1][0] + (match if x[i-1] == y[j-1] else mismatch), "D"
            u = S[i-1, j][0] + (e if S[i-1, j][1] == "U" else o), "U"
            l = S[i, j-1][0] + (e if S[i, j-1][1] == "L" else o), "L"
            S[i, j] = max([d, u, l], key=lambda option: option[0])
    return S[len(x), len(y)][0]
"""

ZERO, OFF, BORDER = "zero base cases", "index off by one", "traceback stops at the border"
HIGHEST, CORNER = "following the highest neighbour", "local traceback from the corner"
AND = "while i > 0 or j > 0", "while i > 0 and j > 0"
LATE = "x[i-1]", "x[i]"
TOP = "max(S[i-1][j-1], S[i-1][j], S[i][j-1])"
CLIMB = [
    ("S[i][j] == S[i-1][j-1] + s(i, j)", f"S[i-1][j-1] == {TOP}"),
    ("S[i][j] == S[i-1][j] + gap", f"(j == 0 or S[i-1][j] == {TOP})"),
]
BY_HEIGHT = 'max((S[i-1, j-1], "D"), (S[i-1, j], "U"), (S[i, j-1], "L"))[1]'
NO_BORDERS = [("= i * gap", "= 0"), ("= j * gap", "= 0")]
OTHER_BORDERS = [("(i - 1) * e", "i * e"), ("(j - 1) * e", "j * e")]
BORDERS_IN_THE_GAP_TABLES = [
    ("V[i, 0] = ", "V[i, 0], F[i, 0] = -math.inf, "),
    ("V[0, j] = ", "V[0, j], H[0, j] = -math.inf, "),
]
ONE_TABLE = "one table under several names"

RIGHT = [
    *(DISTANCE_LISTS, DISTANCE_MEMO, DISTANCE_NUMPY),
    *(GLOBAL_RECOMPUTE, GLOBAL_POINTERS, GLOBAL_SUFFIXES),
    *(LOCAL_RECOMPUTE, LOCAL_POINTERS),
    *(AFFINE_STATES, AFFINE_BEST, AFFINE_CUBIC),
]
WRONG = [
    (DISTANCE_LISTS, ZERO, ("[0] = i", "[0] = 0"), ("[j] = j", "[j] = 0")),
    (DISTANCE_LISTS, ZERO, ("[j] = j", "[j] = 0")),
    (DISTANCE_MEMO, ZERO, ("return i + j", "return 0")),
    (DISTANCE_NUMPY, ZERO, ("+ 1, i)", "+ 1, 0)")),
    (DISTANCE_LISTS, "max for min", ("min(", "max(")),
    (DISTANCE_MEMO, "max for min", ("min(", "max(")),
    (DISTANCE_LISTS, OFF, LATE, ("y[j-1]", "y[j]")),
    (DISTANCE_MEMO, OFF, LATE),
    (DISTANCE_LISTS, OFF, ("D[m][n]", "D[m-1][n-1]")),
    (DISTANCE_LISTS, OFF, ("(1, m + 1)", "(1, m)"), ("(1, n + 1)", "(1, n)")),
    (DISTANCE_LISTS, OFF, ("(1, m + 1)", "(1, m)")),
    (DISTANCE_LISTS, OFF, ("x[i-1]", "x[i-2]"), ("y[j-1]", "y[j-2]")),
    (DISTANCE_LISTS, OFF, ("i in range(m + 1)", "i in range(m)"), ("range(n + 1)", "range(n)")),
    (DISTANCE_LISTS, OFF, ("(n + 1) for _ in range(m + 1)", "n for _ in range(m)")),
    (DISTANCE_LISTS, OFF, ("len(x), len(y)", "len(x) - 1, len(y) - 1"), LATE, ("y[j-1]", "y[j]")),
    (DISTANCE_LISTS, "lengths swapped", ("(n + 1) for _ in range(m", "(m + 1) for _ in range(n")),
    (DISTANCE_LISTS, "shared rows", ("(n + 1) for _ in range(m + 1)]", "(n + 1)] * (m + 1)")),
    (DISTANCE_LISTS, "no substitutions", ("+ (x[i-1]", "+ 2 * (x[i-1]")),
    (DISTANCE_LISTS, "no return", ("return D[m][n]", "print(D[m][n])")),
    (DISTANCE_NUMPY, "empty sequence", ("return len(x + y)", "return 0")),
    (DISTANCE_LISTS, None, ("return D[m][n]", "return D[m][n] + 1")),
    (DISTANCE_LISTS, None, ("return D[m][n]", "return 0")),
    (DISTANCE_LISTS, None, ("return D[m][n]", "return min(D[m][n], 6)")),
    (DISTANCE_LISTS, None, ("return D[m][n]", "return str(D[m][n])")),
    (DISTANCE_LISTS, None, ("D[i-1][j] + 1", "D[i-1][j] + 2")),
    (DISTANCE_LISTS, None, ("return D[m][n]", "return x[1000]")),
    ("def edit_distance(x, y): return len(x) + len(y)", None),
    ("def edit_distance(x, y): return max(len(x), len(y))", None),
    ("def edit_distance(x, y): return sum(a != b for a, b in zip(x, y))", "letter against letter"),
    (DISTANCE_LISTS, "matches are charged", ("(x[i-1] != y[j-1])", "1")),
    (DISTANCE_MEMO, "matches are charged", ("!=", "==")),
    (
        DISTANCE_LISTS,
        "adding after comparing",
        (" + 1,", ","),
        ("] + (x", "]) + (x"),
        ("]))", "])"),
    ),
    (DISTANCE_LISTS, "return inside a loop", ("    return", "        return")),
    (DISTANCE_LISTS, "return inside a loop", ("    return", "            return")),
    (GLOBAL_POINTERS, "a value is None", ("    S = np.zeros", "    return\n    S = np.zeros")),
    (GLOBAL_RECOMPUTE, ZERO, *NO_BORDERS),
    (GLOBAL_RECOMPUTE, ZERO, NO_BORDERS[0]),
    (GLOBAL_RECOMPUTE, ZERO, *NO_BORDERS, AND),
    (GLOBAL_RECOMPUTE, ZERO, *NO_BORDERS, ("else:", "elif S[i][j] == S[i][j-1] + gap:")),
    (GLOBAL_POINTERS, ZERO, ("+ 1) * gap", "+ 1) * 0")),
    (GLOBAL_RECOMPUTE, "base cases count letters", ("= i * gap", "= -i"), ("= j * gap", "= -j")),
    (GLOBAL_RECOMPUTE, "base cases do not add up", ("i * gap", "gap"), ("j * gap", "gap")),
    (GLOBAL_RECOMPUTE, BORDER, AND),
    (GLOBAL_RECOMPUTE, BORDER, (AND[0], "while i > 0")),
    (GLOBAL_POINTERS, BORDER, AND),
    (GLOBAL_POINTERS, BORDER, ("move = P[i, j]", "move = P[i, j]\n        if not i * j: break")),
    (GLOBAL_POINTERS, "traceback fails at the border", ("    P = {(i, 0)", "    P = {}  # ")),
    (
        GLOBAL_RECOMPUTE,
        "traceback fails at the border",
        ("if i > 0 and j > 0 and", "if"),
        ("elif i > 0 and", "elif"),
    ),
    (GLOBAL_RECOMPUTE, HIGHEST, *CLIMB),
    (GLOBAL_RECOMPUTE, HIGHEST, *CLIMB, AND),
    (GLOBAL_RECOMPUTE, HIGHEST, *CLIMB, ("if i > 0 and j > 0 and", "if")),
    (
        GLOBAL_RECOMPUTE,
        HIGHEST,
        (CLIMB[0][0], f"(x[i-1] == y[j-1] or {CLIMB[0][1]})"),
        CLIMB[1],
    ),
    (GLOBAL_POINTERS, HIGHEST, ("move = P[i, j]", f"move = {BY_HEIGHT} if i * j else P[i, j]")),
    (GLOBAL_POINTERS, HIGHEST, ("move = P[i, j]", f"move = {BY_HEIGHT}")),
    (GLOBAL_RECOMPUTE, "reversed rows", ("[::-1]", "")),
    (GLOBAL_RECOMPUTE, "reversed rows", ("[::-1]", ""), AND),
    (GLOBAL_POINTERS, "reversed rows", ("[::-1]", "")),
    (GLOBAL_RECOMPUTE, "rows swapped", ("a[::-1], b[::-1]", "b[::-1], a[::-1]")),
    (GLOBAL_RECOMPUTE, OFF, LATE),
    (GLOBAL_RECOMPUTE, OFF, ("+= x[i-1]", "+= x[i]"), ("+= y[j-1]", "+= y[j]")),
    (GLOBAL_RECOMPUTE, OFF, ("x[i-1] == y[j-1]", "x[i-2] == y[j-2]")),
    (GLOBAL_RECOMPUTE, OFF, ("i, j, a, b = m, n", "i, j, a, b = m - 1, n - 1")),
    (GLOBAL_RECOMPUTE, OFF, ("return S[m][n]", "return S[m-1][n-1]")),
    (GLOBAL_POINTERS, OFF, LATE),
    (GLOBAL_RECOMPUTE, "min for max", ("max(", "min(")),
    (GLOBAL_POINTERS, "min for max", ("max(", "min(")),
    (GLOBAL_SUFFIXES, "min for max", ("max(", "min(")),
    (GLOBAL_RECOMPUTE, "gap subtracted", ("+ gap", "- gap"), ("* gap", "* -gap")),
    (GLOBAL_RECOMPUTE, "wrong ends free", ("return S[m][n]", "return max(S[m])")),
    (LOCAL_RECOMPUTE.replace("local_align", "global_align"), "zero floor"),
    (GLOBAL_RECOMPUTE, "zero floor", ("max(", "max(0, ")),
    (GLOBAL_RECOMPUTE, None, ("return S[m][n]", "return S[m][n] + 1")),
    (GLOBAL_RECOMPUTE, "rows without dashes", ("a[::-1], b[::-1]", "x, y")),
    (GLOBAL_RECOMPUTE, None, ("a[::-1], b[::-1]", '"", ""')),
    (GLOBAL_RECOMPUTE, None, ("a[::-1], b[::-1]", 'x + "-" * n, "-" * m + y')),
    (GLOBAL_RECOMPUTE, None, ("a[::-1], b[::-1]", 'x.ljust(n, "-"), y.ljust(m, "-")')),
    (GLOBAL_RECOMPUTE, None, ("a[::-1], b[::-1]", 'a[::-1] + "-", b[::-1] + "-"')),
    (GLOBAL_RECOMPUTE, None, (", a[::-1], b[::-1]", "")),
    (GLOBAL_RECOMPUTE, None, ("a[::-1]", "undefined")),
    (GLOBAL_RECOMPUTE, None, ("else mismatch", "else 0")),
    (LOCAL_RECOMPUTE, "no zero floor", ("max(0, ", "max(")),
    (LOCAL_RECOMPUTE, "no zero floor", ("max(0, ", "max("), ("= 0, (0, 0)", "= -99, (0, 0)")),
    (LOCAL_POINTERS, "no zero floor", (', (0, "")]', "]")),
    (GLOBAL_RECOMPUTE.replace("global_align", "local_align"), "no zero floor"),
    (LOCAL_RECOMPUTE, CORNER, ("= end,", "= (m, n),")),
    (LOCAL_RECOMPUTE, CORNER, ("= end,", "= (m, n),"), ("return best", "return S[m][n]")),
    (LOCAL_RECOMPUTE, CORNER, ("= end,", "= (m, n),"), (" and S[i][j] > 0", "")),
    (LOCAL_POINTERS, CORNER, ("np.unravel_index(S.argmax(), S.shape)", "len(x), len(y)")),
    (LOCAL_RECOMPUTE, "traceback passes the zero", (" and S[i][j] > 0", "")),
    (LOCAL_RECOMPUTE, "min for max", ("max(", "min(")),
    (LOCAL_POINTERS, "min for max", ("max(options)", "min(options)")),
    (LOCAL_RECOMPUTE, "reversed rows", ("[::-1]", "")),
    (LOCAL_RECOMPUTE, HIGHEST, *CLIMB),
    (LOCAL_RECOMPUTE, OFF, LATE),
    (LOCAL_RECOMPUTE, OFF, ("+= x[i-1]", "+= x[i]"), ("+= y[j-1]", "+= y[j]")),
    (LOCAL_RECOMPUTE, OFF, ("(1, m + 1)", "(1, m)"), ("(1, n + 1)", "(1, n)")),
    (LOCAL_RECOMPUTE, None, ("return best", "return 2 * best")),
    (LOCAL_RECOMPUTE, None, ("a[::-1], b[::-1]", "x, y")),
    (LOCAL_RECOMPUTE, None, ("a[::-1], b[::-1]", '"", ""')),
    (LOCAL_RECOMPUTE, None, ("best, a[::-1], b[::-1]", '0, "", ""')),
    (AFFINE_ARROWS, "one-table affine"),
    (AFFINE_ARROWS, "one-table affine", ("[d, u, l]", "[l, u, d]")),
    (AFFINE_ARROWS, "one-table affine", ("[d, u, l]", "[u, d, l]")),
    (AFFINE_ARROWS, "one-table affine", ('== "U"', '!= "D"'), ('== "L"', '!= "D"')),
    (AFFINE_ARROWS, "one-table affine", ('e, "U"', 'e, "D"'), ('e, "L"', 'e, "D"')),
    (AFFINE_STATES, "the other gap convention", ("] + o", "] + o + e"), *OTHER_BORDERS),
    (AFFINE_STATES, "the other gap convention", *OTHER_BORDERS),
    (AFFINE_BEST, "the other gap convention", ("] + o", "] + o + e")),
    (AFFINE_CUBIC, "the other gap convention", ("(k - 1) * e", "k * e")),
    (AFFINE_STATES, "no gap after a gap", (", Y[i-1][j] + o", ""), (", X[i][j-1] + o", "")),
    (AFFINE_STATES, ZERO, ("-math.inf", "0")),
    (AFFINE_STATES, ZERO, ("o + (i - 1) * e", "0"), ("o + (j - 1) * e", "0")),
    (AFFINE_BEST, ZERO, ("o + (i - 1) * e", "0"), ("o + (j - 1) * e", "0")),
    (AFFINE_BEST, ZERO, ("-10**9", "0")),
    (AFFINE_STATES, "linear gaps", ("+ e", "+ o"), ("* e", "* o")),
    (AFFINE_STATES, "min for max", ("max(", "min("), ("-math.inf", "math.inf")),
    (AFFINE_STATES, "min for max", ("max(", "min(")),
    (AFFINE_STATES, OFF, LATE),
    (AFFINE_STATES, None, ("return max(", "return 1 + max(")),
    (AFFINE_STATES, "borders not extended", (" + (i - 1) * e", ""), (" + (j - 1) * e", "")),
    (AFFINE_BEST, "borders not extended", (" + (j - 1) * e", "")),
    (AFFINE_STATES, "borders swapped", ("X[i][0]", "Y[i][0]"), ("Y[0][j]", "X[0][j]")),
    (AFFINE_BEST, "borders impossible", *BORDERS_IN_THE_GAP_TABLES),
    (AFFINE_STATES, ONE_TABLE, ("    M[0][0]", "    X = Y = M\n    M[0][0]")),
    (AFFINE_STATES, ONE_TABLE, ("    M[0][0]", "    Y = X[:]\n    M[0][0]")),
    (AFFINE_BEST, ONE_TABLE, ("V, F, H = {(0, 0): 0}, {}, {}", "V = F = H = {(0, 0): 0}")),
    (LOCAL_RECOMPUTE, "nothing matches", ("= 0, (0, 0)", "= 0, None"), (">= best", "> best")),
    (
        LOCAL_POINTERS,
        "nothing matches",
        ("return best, a, b", "return a and (best, a, b)"),
    ),
    (LOCAL_POINTERS, "traceback passes the zero", (', (0, "")]', ', (0, "D")]')),
    (LOCAL_RECOMPUTE, "traceback passes the zero", ("and j > 0 and S[i][j] > 0", "or j > 0")),
    (GLOBAL_RECOMPUTE, "rows without dashes", ('+= "-"', '+= ""')),
    (GLOBAL_RECOMPUTE, "rows without dashes", ('"-"', '"_"')),
    (LOCAL_POINTERS, "rows without dashes", ('"-" if', '"" if')),
]


def task_of(source):
    names = ["edit_distance", "global_align", "local_align", "affine_score"]
    return next(name for name in names if f"def {name}" in source)


@pytest.mark.parametrize("source", RIGHT, ids=task_of)
def test_right(source):
    assert_right(task_of(source), define(source, task_of(source)))


@pytest.mark.parametrize("row", WRONG, ids=lambda row: f"{task_of(row[0])}: {row[1]}")
def test_wrong(row):
    source, mistake, *edits = row
    assert_wrong(task_of(source), define(source, task_of(source), *edits), mistake)


FAMILY = '(a in "AG") == (b in "AG")'


@pytest.mark.parametrize(
    ("task", "mistake", "edit"),
    [
        ("cost_table", "some transitions missed", (FAMILY, 'a + b in ("AG", "CT")')),
        ("cost_table", "some transitions missed", (FAMILY, 'a in "AG" and b in "AG"')),
        ("cost_table", "matches are charged", ("if a == b:", "if False:")),
        ("target_identity", "percentage for share", ("return identical", "return 100 * identical")),
        ("target_identity", None, ("0.0, 2.0", "0.1, 2.0")),
    ],
)
def test_slips_in_the_first_labs(task, mistake, edit):
    assert_wrong(task, master(task, edit), mistake)


def test_a_count_that_follows_one_predecessor():
    edits = ("global_align", "count_optima"), ("S[m][n], a[::-1], b[::-1]", "1")
    wrong = define(GLOBAL_RECOMPUTE, "count_optima", *edits)
    assert_wrong("count_optima", wrong, "one predecessor only")


@pytest.mark.parametrize(
    ("task", "mistake", "answer"),
    [
        ("ape_genes", "equal letters counted", (661, 20, 122)),
        ("ape_genes", "differences for distance", (105, 20, 125)),
        ("traceback_by_hand", "rows swapped", [("GA-ATG", "CAGACT"), ("--GAATG", "CAGACT-")]),
        ("globin_genes", "positive gap score", (232, 1943875584, 3)),
        ("log_odds_by_hand", "not rounded", (3.17, -3.17, 0.58)),
        ("real_background", "record for id", ("W", -0.94, al.data.load("EXTN1_ARATH"))),
        ("real_background", "other letters counted", ("B", -0.94, "EXTN1_ARATH")),
        ("real_background", "short proteins included", ("W", -0.94, "ANPX_PSEAM")),
        ("real_background", None, ("W", -0.94, "no such protein")),
    ],
)
def test_slips_in_their_values(task, mistake, answer):
    assert_wrong(task, answer, mistake)


def test_a_table_of_the_wrong_shape_is_described():
    assert "whole table" in assert_wrong("cost_table", lambda *args: 0).message
    wrong = master("score_table", ("return table", "return table if x + y else []"))
    assert "1 row with 1 number in" in al.check("score_table", wrong).message
