"""The learner's own table, laid beside the recurrence that it should follow."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

from alignlab.checker.recurrence import BEST, Cell, Node, Recurrence, Step
from alignlab.checker.tracing.layers import Layer, Layout
from alignlab.checker.tracing.slots import Entry


@dataclass
class OwnTable:
    """The learner's table or tables on one input, by the nodes of the recurrence."""

    recurrence: Recurrence
    layout: Layout
    layers: dict[str, Layer]

    @cached_property
    def entries(self) -> dict[Node, Entry]:
        index = self.layout.placing(self.recurrence)
        places = [(cell, index(*cell)) for cell in self.recurrence.cells]
        return {
            (role, *cell): layer[place]
            for role, layer in self.layers.items()
            for cell, place in places
            if place in layer
        }

    @cached_property
    def values(self) -> dict[Node, float]:
        return {node: self.layout.sign * entry.value for node, entry in self.entries.items()}

    def best(self, cell: Cell) -> float | None:
        roles = [BEST] if BEST in self.layers else self.layers
        held = [self.values[role, *cell] for role in roles if (role, *cell) in self.values]
        return max(held, default=None)

    @cached_property
    def score(self) -> float | None:
        """What the right answer would be read from, or None if that was never reached."""
        held = [v for v in map(self.best, self.recurrence.ends) if v is not None]
        return self.recurrence.pick(held) if held else None

    def steps(self, node: Node) -> list[Step]:
        """A node's candidates, from the tables that the learner has."""
        (role, i, j), states, into = node, self.recurrence.states, self.recurrence.into
        if BEST in states:
            return into[node]
        if role == BEST:
            held = [state for state in states if (state, i, j) in self.values and i and j]
            steps = [Step((state, i, j), 0, states[state]) for state in held]
            others = (self.steps((state, i, j)) for state in states if state not in held)
            return steps + [step for more in others for step in more]
        steps = into[node]
        if BEST in self.layers:  # only a gap that goes on has to know the state before it
            pairs = next(iter(states))
            steps = [
                Step((BEST, *step.source[1:]), step.gain, step.words)
                if step.source and (role == pairs or step.source[0] != role)
                else step
                for step in steps
            ]
            return list(dict.fromkeys(steps))
        return steps

    def total(self, step: Step) -> float:
        if step.source in self.values:
            return self.values[step.source] + step.gain
        return self.recurrence.total(step)

    def totals(self, node: Node) -> list[float]:
        return list(map(self.total, self.steps(node)))

    def follows(self, node: Node) -> bool:
        """Whether the node is what the recurrence makes of the learner's own neighbours."""
        totals = self.totals(node)
        return bool(totals) and self.values[node] == self.recurrence.pick(totals)

    @cached_property
    def fits(self) -> list[float]:
        """For each cell: 1 if it is right or follows from its neighbours, less if it is neither."""
        right, found = self.recurrence.values, []
        floor = min(value for value in right.values() if value > -inf) - 20  # lower is "impossible"
        for node, value in self.values.items():
            if right[node] == -inf:
                found += [float(value < floor)] * (node[0] != BEST)
            elif not floor < value < inf:
                found.append(0)
            elif (
                value == right[node]
                or (totals := self.totals(node))
                and value == self.recurrence.pick(totals)
            ):
                found.append(1)
            else:  # a losing candidate; but every state would pass for the best in that way
                found.append((value in totals and (node[0] != BEST or len(self.layers) == 1)) / 2)
        return found

    @cached_property
    def missing(self) -> int:
        """How many of the cells that a path can reach it does not hold."""
        nodes = ((role, *cell) for role in self.layers for cell in self.recurrence.cells)
        return sum(self.recurrence.values[n] > -inf and n not in self.values for n in nodes)

    def is_unwritten(self, node: Node) -> bool:
        """Whether it still holds what its table was made with."""
        event = self.entries[node].event
        if event is None or (event.is_store and len(event.made) < 2):
            return False
        if event.line.reads_cells and not event.line.stores:
            return False
        inner = {e.event.line for (_, i, j), e in self.entries.items() if i and j and e.event}
        is_filler = inner != {event.line} or (len(event.made) > 1 and not event.line.loops)
        if node[1] and node[2] and is_filler and not event.is_store:
            return True
        return len(event.made) > 1 and len(set(event.made)) == 1

    @cached_property
    def is_memo(self) -> bool:
        """Whether a recursion fills it, which visits only the cells that it needs."""
        events = [entry.event for entry in self.entries.values() if entry.event]
        is_stored = any(event.is_store for event in events)
        is_returned = any(entry.label.endswith(")") for entry in self.entries.values())
        return (is_stored or is_returned) and not any(e.is_store and e.line.loops for e in events)

    @property
    def runs_forwards(self) -> bool:
        """False if its far cells were written before its near ones."""
        nodes = (n for n in self.entries if n[1] and n[2] and not self.is_unwritten(n))
        events = (self.entries[node].event for node in sorted(nodes, key=lambda node: node[1:]))
        times = [event.time for event in events if event]
        return not times or times[0] <= times[-1]

    def first_absent_cell(self) -> Cell | None:
        """The first inner cell that a path can reach and that is not there at all."""
        r = self.recurrence
        needed = (c for c in (r.ends if self.is_memo else r.cells) if r.values[BEST, *c] > -inf)
        return next((cell for cell in needed if all(cell) and self.best(cell) is None), None)

    def first_wrong_cell(self) -> Cell | None:
        """Row by row. A cell that no path reaches may hold anything, and so may one not needed."""
        for cell in self.recurrence.cells:
            held, right, node = self.best(cell), self.recurrence.values[BEST, *cell], (BEST, *cell)
            if held is None or right == -inf or held == right:
                continue
            if not (self.is_memo and node in self.entries and self.is_unwritten(node)):
                return cell
        return None

    @property
    def is_right(self) -> bool:
        is_whole = self.first_absent_cell() is None and self.first_wrong_cell() is None
        return is_whole and self.score == self.recurrence.score

    @property
    def spoils_the_answer(self) -> bool:
        r = self.recurrence
        if r.then is None:
            return self.score is not None and self.score != r.score
        return any(self.best(cell) not in (None, r.values[BEST, *cell]) for cell in r.ends)
