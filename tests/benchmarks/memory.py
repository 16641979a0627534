"""Peak memory above the idle process, each job in a process of its own, beside Biopython.

    python run.py tests/benchmarks/memory.py

Linear space and a fixed band should need about ten times the memory for ten times the length,
where a full table needs a hundred times. "Allocated" is the peak that tracemalloc sees, which
counts Python's objects and numpy's and numba's arrays exactly. "Resident" is what the system
sees, so it moves in large steps; only Linux lets a process reset that peak.
"""

import gc
import math
import os
import re
import subprocess
import sys
import tracemalloc
from functools import partial
from pathlib import Path

from Bio.Align import PairwiseAligner
from work import DNA, related_dna

import alignlab as al
from alignlab.aligning import progress

LIMIT_MB = 100  # for the 100 kb pair

BIOPYTHON = PairwiseAligner(
    match_score=DNA.match,
    mismatch_score=DNA.mismatch,
    open_gap_score=DNA.gap.open,
    extend_gap_score=DNA.gap.extend,
)
CALLS = {
    "align": partial(al.align, scoring=DNA),
    "linear space": partial(al.align, scoring=DNA, method="linear_space"),
    "local, linear space": partial(al.align, scoring=DNA, mode="local", method="linear_space"),
    "band=20": partial(al.align, scoring=DNA, band=20),
    "band=100": partial(al.align, scoring=DNA, band=100),
    "band=1000": partial(al.align, scoring=DNA, band=1000),
    "Biopython": lambda x, y: BIOPYTHON.align(x, y)[0],
}
JOBS = [  # name, with numba or not, lengths
    ("Biopython", False, (1_000, 10_000)),
    ("linear space", True, (1_000, 10_000, 100_000)),
    ("local, linear space", True, (10_000, 100_000)),
    ("band=100", True, (10_000, 100_000)),
    ("band=1000", True, (10_000, 100_000)),
    ("align", True, (10_000, 100_000)),
    ("linear space", False, (100, 1_000)),
    ("band=20", False, (1_000, 10_000)),
]


def resident(field):
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return int(re.search(rf"{field}:\s*(\d+) kB", status)[1]) * 1024


def measure(name, length):
    """Prints the score, the allocated peak and the resident peak of one call."""
    call, pair = CALLS[name], related_dna(length)
    progress.QUIET_SECONDS = math.inf  # or a slow machine would load a progress bar mid-run
    call(*related_dna(10))
    if os.environ["ALIGNLAB_NO_NUMBA"] == "0":
        for _ in range(6):  # enough work to load the kernels, and too little to leave room behind
            call(*related_dna(1_000))
        al.align(*related_dna(1_100), DNA, method="linear_space")
    loaded, growth = set(sys.modules), math.nan
    if sys.platform == "linux":
        Path("/proc/self/clear_refs").write_text("5", encoding="utf-8")  # resets the peak
        idle = resident("VmRSS")
        call(*pair)
        growth = resident("VmHWM") - idle
    gc.collect()  # empties Python's stores of spare objects, whose reuse is not traced
    tracemalloc.start()
    score = call(*pair).score
    if late := sorted(set(sys.modules) - loaded):
        sys.exit(f"These were imported during the measurement, and would count in it: {late}")
    print(score, tracemalloc.get_traced_memory()[1], growth)


def main():
    print(f"{'':36}{'letters':>9}{'allocated':>13}{'growth':>9}{'resident':>12}")
    worst, scores = 0, {}
    for name, compiled, lengths in JOBS:
        label = name if compiled or name == "Biopython" else f"{name}, without numba"
        environment = os.environ | {"ALIGNLAB_NO_NUMBA": str(int(not compiled))}
        before = None
        for length in lengths:
            command = [sys.executable, __file__, name, str(length)]
            output = subprocess.run(command, env=environment, capture_output=True, text=True)
            if output.returncode:
                sys.exit(output.stderr)
            score, allocated, held = map(float, output.stdout.split())
            if not name.startswith(("band", "local")) and scores.setdefault(length, score) != score:
                sys.exit(f"{label} scores {score} at {length:,} letters, not {scores[length]}.")
            growth = f"{allocated / before:.1f}x" if before else ""
            print(f"{label:36}{length:9,}{allocated / 1e6:10.2f} MB{growth:>9}{held / 1e6:9.1f} MB")
            before = allocated
            if length == 100_000:
                worst = max(worst, allocated / 1e6, held / 1e6)
    print(f"\nThe 100 kb pair needs at most {worst:.1f} MB; the promise is {LIMIT_MB} MB.")
    return worst >= LIMIT_MB


if __name__ == "__main__":
    sys.exit(measure(sys.argv[1], int(sys.argv[2])) if sys.argv[1:] else main())
