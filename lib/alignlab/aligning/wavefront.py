"""Running the wavefronts in bounded memory. Each function gives None where they do not pay."""

from alignlab.aligning import limits
from alignlab.aligning.progress import Progress
from alignlab.aligning.wavefront_budget import SHORT_STAGE, Budget, next_stop, size
from alignlab.fast import loader
from alignlab.model.problem import Path, Problem
from alignlab.textbook import wavefront_stages
from alignlab.textbook.wavefront import Penalties, Point, penalties
from alignlab.textbook.wavefront_stages import Checkpoint

# How many cells the other method gets through in the time of one point.
CELLS_PER_POINT = {"path": 6, "score": 12, "edit_distance": 500}
GRACE = 50_000  # points; so a small pair gets wavefronts if it asks for them, however unlike
WORTH_TRYING = 2_000_000  # points; with less to gain, a start that fails would be noticed


def path(p: Problem) -> Path | None:
    """A best global path."""
    costs = penalties(p)
    if costs is None:
        return None
    budget = Budget(p.x, p.y, costs, limits.cells(p) // CELLS_PER_POINT["path"], GRACE)
    if budget.is_hopeless():
        return None
    with Progress(limits.cells(p)) as progress:
        run = Run(budget, progress, for_path=True)
        if (penalty := run.forwards()) is None:
            return None
        return Path(costs.score(penalty, len(p.x) + len(p.y)), (0, 0), run.backwards(penalty))


def score(p: Problem) -> int | None:
    """The best score, for a problem of any kind."""
    points = limits.cells(p) // CELLS_PER_POINT["score"]
    if points < WORTH_TRYING or not (p.is_global and p.is_affine and (costs := penalties(p))):
        return None
    penalty = _least_penalty(Budget(p.x, p.y, costs, points))
    return None if penalty is None else costs.score(penalty, len(p.x) + len(p.y))


def edit_distance(x: str, y: str) -> int | None:
    """The distance, where that is quicker than the compiled bit vectors."""
    points = len(x) * len(y) // CELLS_PER_POINT["edit_distance"]
    if points < WORTH_TRYING:
        return None
    return _least_penalty(Budget(x, y, Penalties(1, 1, 1), points))


def _least_penalty(budget: Budget) -> int | None:
    if budget.is_hopeless():
        return None
    with Progress(len(budget.x) * len(budget.y)) as progress:
        return Run(budget, progress).forwards()


class Run:
    """Forwards to the last corner, and then backwards from checkpoint to checkpoint."""

    def __init__(self, budget: Budget, progress: Progress, for_path: bool = False) -> None:
        x, y, self.costs = budget.x, budget.y, budget.costs
        self.m, self.n = len(x), len(y)
        self.budget, self.progress, self.for_path = budget, progress, for_path
        twins = loader.kernels(
            "wavefront", 8 if x.isascii() and y.isascii() else 32, self.m * self.n
        )
        self.stages = (twins or wavefront_stages).Stages(x, y, self.costs)
        self.saved: list[Checkpoint] = [self.stages.start()]

    def forwards(self) -> int | None:
        """The least penalty, or None once the table looks the better way."""
        last, least_guess = self.saved[0], 0
        while not last.is_at_corner:
            before, last = last, self._stage(last, next_stop(self.costs, last.s))
            if last.is_at_corner:
                break
            if self.budget.is_lost(before, last):
                return None
            guess = max(least_guess, self.budget.forecast(0, 0, last) * 9 // 8)
            if 2 * next_stop(self.costs, last.s) > guess:
                if (penalty := self._finish_within(guess, last)) is not None:
                    return penalty
                least_guess = 2 * guess
        return last.s

    def _finish_within(self, guess: int, start: Checkpoint) -> int | None:
        """Go on as if the penalty were at most `guess`. If the corner is reached, it was.

        From half of the guess on, ever fewer diagonals could still get to the corner in time.
        """
        last, goal = start, self._corner(guess)
        while last.s < guess:
            last = self._stage(last, min(guess, next_stop(self.costs, last.s)), goal)
            if last.is_at_corner:
                return last.s
        self.saved = [checkpoint for checkpoint in self.saved if checkpoint.s <= start.s]
        return None

    def backwards(self, penalty: int) -> str:
        """The moves of the whole path. A long way between two checkpoints is cut in half."""
        point, pieces = self._corner(penalty), []
        while self.saved:
            last = self.saved[-1]
            if point.s <= last.s:
                self.saved.pop()
            elif point.s - last.s <= SHORT_STAGE:
                point, moves = self.stages.trace(last, point)
                pieces.append(moves)
            else:
                middle = (last.s + point.s) // 2
                while last.s < middle:
                    last = self.stages.advance(
                        last, min(middle, next_stop(self.costs, last.s)), point
                    )
                    self.progress.tick(0)
                self.saved.append(last)
        return "M" * point.i + "".join(reversed(pieces))

    def _corner(self, s: int) -> Point:
        return Point(s, "M", self.n - self.m, self.m)

    def _stage(self, start: Checkpoint, stop: int, goal: Point | None = None) -> Checkpoint:
        last = self.stages.advance(start, stop, goal)
        self.progress.tick(max(0, last.furthest * self.n - self.progress.done))
        if self.for_path:
            self._save(last)
        return last

    def _save(self, checkpoint: Checkpoint) -> None:
        """Where there is no room for one more, forget the one whose neighbours are closest."""
        saved = self.saved
        saved.append(checkpoint)
        each = size(self.costs, checkpoint.s) * self.stages.BYTES_PER_POINT
        while len(saved) > limits.checkpoints_kept(each):
            del saved[min(range(1, len(saved) - 1), key=lambda c: saved[c + 1].s - saved[c - 1].s)]
