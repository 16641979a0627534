"""Task 9.3. How wide is wide enough?"""

from functools import cache
from itertools import count

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.checker.values import same
from alignlab.labs.shared.bands import band, fill


@cache
def globin_bands() -> tuple[int, int, int]:
    x, y = (data.load(name).sequence[-300:] for name in ("HBB_gene", "HBG1_gene"))

    @cache
    def inside(k: int) -> float:
        return fill(x, y, band(x, y, k), (1, -1, -2))[-1][len(y)]

    best = inside(300)
    stalls = next(k for k in count() if inside(k) == inside(k + 1))
    enough = next(k for k in count() if inside(k) == best)
    return stalls, enough, next(k for k in count(enough) if best >= 300 - 5 * (k + 1))


TASK = AnswerTask(
    "bands_for_globins",
    globin_bands,
    judge=parts("stalls", "enough", "proved"),
    mistakes=[
        Mistake(
            "stall counted late",
            "Two bands in a row have the same score. The task asks for the narrower one.",
            signs=[lambda t: same(t.got[0], t.expected[0] + 1)],
        ),
        Mistake(
            "ceiling one band out",
            "A path must go k + 1 steps from the diagonal to leave band k, and a score that "
            "equals the ceiling is proved.",
            signs=[lambda t: same(t.got[2], t.expected[2] + 1)],
        ),
        Mistake(
            "band doubled",
            "That is where doubling would stop. Here the band widens one step at a time.",
            signs=[lambda t: same(t.got[2], 1 << t.expected[2].bit_length())],
        ),
    ],
)
