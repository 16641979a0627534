"""The wavefronts beside pywfa and beside our own table.

    python run.py --group bench tests/benchmarks/wavefront.py [speed] [memory] [fallback] [plain]

A time is the least CPU time of several runs, taken in turns. Ours is that of the whole `al.align`
call. pywfa is exact, gives the alignment as a CIGAR, reuses one aligner, and gets the same
penalties in their lowest terms, with the simplest of its gap models that fits.
"""

import os
import random
import sys
import tracemalloc
from functools import partial
from time import thread_time
from unittest.mock import patch

from pywfa import WavefrontAligner

import alignlab as al
from alignlab.aligning import progress, wavefront
from alignlab.aligning.request import make_request
from alignlab.textbook.wavefront import penalties

FLOOR = 0.5  # of pywfa's speed
SCORINGS = {
    "1/-1/-1": al.Scoring(),
    "0/-4/-8,-2": al.Scoring(0, -4, al.Affine(-8, -2)),
    "2/-3/-7,-2": al.Scoring(2, -3, al.Affine(-7, -2)),
    "edit costs": al.Scoring(0, -1, -1),
}
DNA = SCORINGS["2/-3/-7,-2"]
align = partial(al.align, method="wavefront")


def dna(length, seed=0):
    return "".join(random.Random(f"{length} {seed}").choices("ACGT", k=length))


def similar(length, divergence):
    """Random DNA and a copy. Of the changes, 80% are substitutions and 20% gaps of 1 to 3."""
    rng, x = random.Random(length), dna(length)
    y = list(x)
    for i in sorted(rng.sample(range(length), round(length * divergence)), reverse=True):
        roll, k = rng.random(), rng.randint(1, 3)
        if roll < 0.8:
            y[i] = rng.choice("ACGT".replace(x[i], ""))
        elif roll < 0.9:
            y[i] += "".join(rng.choices("ACGT", k=k))
        else:
            y[i : i + k] = [""] * len(y[i : i + k])
    return x, "".join(y)


def pywfa_call(x, y, scoring, memory_mode="high"):
    costs = penalties(make_request(x, y, scoring, "global").problem)
    model = "affine" if costs.open > costs.extend else "linear"
    aligner = WavefrontAligner(
        distance="levenshtein" if costs[:3] == (1, 1, 1) else model,
        mismatch=costs.mismatch,
        gap_opening=costs.open - costs.extend,
        gap_extension=costs.extend,
        span="end-to-end",
        memory_mode=memory_mode,
    )

    def call():
        aligner.wavefront_align(y, x)
        assert aligner.cigarstring
        return costs.score(abs(aligner.score), len(x) + len(y))

    return call


def race(*calls, seconds=1.0):
    """The least time of each call. They must all give one score."""
    best, spent, runs = [float("inf")] * len(calls), 0, 0
    while runs < 3 or spent < seconds:
        scores = set()
        for place, call in enumerate(calls):
            start = thread_time()
            answer = call()
            took = thread_time() - start
            best[place], spent = min(best[place], took), spent + took
            scores.add(getattr(answer, "score", answer))
        if len(scores) > 1:
            sys.exit(f"The scores differ: {scores}.")
        runs += 1
    return best


def label(length, divergence, name):
    return f"{length // 1000:5} kb {divergence:4.0%}  {name:12}"


def speed():
    print("align, and pywfa: ms, ms, our speed over its speed")
    ratios = []
    for length, divergence in (30_000, 0.01), (30_000, 0.02), (100_000, 0.01), (100_000, 0.02):
        pair = similar(length, divergence)
        for name, scoring in SCORINGS.items():
            ours, theirs = race(partial(align, *pair, scoring), pywfa_call(*pair, scoring))
            ratios.append(theirs / ours)
            times = f"{ours * 1000:9.2f}{theirs * 1000:9.2f}{theirs / ours:7.2f}x"
            print(label(length, divergence, name) + times, flush=True)
    return min(ratios) < FLOOR


def memory():
    print("align, and pywfa's low-memory BiWFA: our peak MB, the bound, s, s, our speed over its")
    over = False
    for length, divergence in (100_000, 0.01), (100_000, 0.05), (100_000, 0.1), (1_000_000, 0.01):
        pair = similar(length, divergence)
        ours, theirs = race(partial(align, *pair, DNA), pywfa_call(*pair, DNA, "biwfa"))
        tracemalloc.start()
        align(*pair, DNA)
        peak, bound = tracemalloc.get_traced_memory()[1] / 1e6, max(64, 256 * length / 1e6)
        tracemalloc.stop()
        over |= peak > bound
        figures = f"{peak:7.1f}{bound:5.0f}{ours:8.3f}{theirs:8.3f}{theirs / ours:7.2f}x"
        print(label(length, divergence, "2/-3/-7,-2") + figures, flush=True)
    return over


def without_wavefronts(call):
    with patch.object(wavefront, "WORTH_TRYING", float("inf")):
        return call()


def fallback():
    print("the time with wavefronts over the time without: align, score, edit_distance")
    half = dna(15_000)
    pairs = {
        f"unrelated, {n // 1000} kb": (dna(n), dna(n, 1)) for n in (1000, 5000, 32_000, 60_000)
    }
    pairs["1 kb in 100 kb"] = dna(100_000), dna(100_000)[5000:6000]
    pairs["30 kb, half unrelated"] = half + dna(15_000, 1), half + dna(15_000, 2)
    x, y = similar(30_000, 0.01)
    pairs["30 kb at 1%, 2 kb lost"] = x, y[:1000] + y[3000:]
    pairs["30 kb at 1%, rotated"] = x, y[10_000:] + y[:10_000]
    pairs |= {f"40 kb at {share:.0%}": similar(40_000, share) for share in (0.2, 0.1, 0.05, 0.01)}
    for name, pair in pairs.items():
        times = [race(partial(align, *pair, DNA), partial(al.align, *pair, DNA))]
        for call in partial(al.score, *pair, DNA), partial(al.edit_distance, *pair):
            times.append(race(call, partial(without_wavefronts, call)))
        print(f"{name:24}" + "".join(f"{ours / table:8.3f}" for ours, table in times), flush=True)


def plain():
    print("align without numba: s")
    pair = similar(30_000, 0.01)
    with patch.dict(os.environ, ALIGNLAB_NO_NUMBA="1"):
        for name, scoring in SCORINGS.items():
            print(f"{label(30_000, 0.01, name)}{race(partial(align, *pair, scoring))[0]:7.2f}")


if __name__ == "__main__":
    progress.QUIET_SECONDS = float("inf")
    parts = [speed, memory, fallback, plain]
    missed = [part() for part in parts if part.__name__ in sys.argv or not sys.argv[1:]]
    sys.exit(any(missed))
