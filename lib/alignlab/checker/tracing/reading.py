"""Find the task's table among the layers, by how well their numbers fit its recurrence.

Names say nothing, so every layer is tried in every layout, on several inputs at once.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from alignlab.checker.recurrence import BEST, Recurrence
from alignlab.checker.tracing.layers import Layer, Layout, layouts
from alignlab.checker.tracing.own_table import OwnTable
from alignlab.checker.values import same

LUCK = 0.25  # the fit that a cell may reach by chance, as in a table of arrows
HOLE = 0.15  # what a missing cell counts against a table
SOURCE = 0.3  # what each cell gains if the function's answer came out of its table
ODD = 0.85  # the share of its merit that a reading keeps for each odd thing about its layout
MAX_LAYERS = 24
Roles = dict[str, Hashable]  # for a state, or for BEST, the name of the layer that holds it


class Sample(NamedTuple):
    """One call. `forms` are the recurrences that would do, and `score` is what it returned."""

    forms: Sequence[Recurrence]
    layers: dict[Hashable, Layer]
    score: Any


class Reading(NamedTuple):
    form: int
    layout: Layout
    roles: Roles

    def of(self, sample: Sample) -> OwnTable:
        held = {role: sample.layers.get(name, {}) for role, name in self.roles.items()}
        return OwnTable(sample.forms[self.form], self.layout, held)

    def merit(self, samples: Sequence[Sample]) -> float:
        total = 0.0
        for sample in samples:
            table = self.of(sample)
            total += sum(table.fits) - LUCK * len(table.fits) - HOLE * table.missing
            if BEST not in self.roles:
                lacking = len(table.recurrence.states) - len(self.roles)
                total -= 2 * LUCK * lacking * len(table.recurrence.cells)
            if table.recurrence.backwards:  # which is rare, and shows in the order of writing
                total -= LUCK * len(table.fits) / 2 if table.runs_forwards else len(table.fits)
            if table.score is not None and same(sample.score, table.score):
                total += SOURCE * len(table.recurrence.cells)
        return total * ODD**self.layout.oddness if total > 0 else total - self.layout.oddness

    def agreement(self, samples: Sequence[Sample]) -> float:
        """A quick guess at the merit: the cells that it holds, and those that it has right."""
        tables = (self.of(sample) for sample in samples)
        pairs = ((v, t.recurrence.values[node]) for t in tables for node, v in t.values.items())
        return sum(0.2 + (held == right) for held, right in pairs) * ODD**self.layout.oddness


def find_reading(samples: Sequence[Sample]) -> Reading | None:
    slots, states = _distinct(samples), list(samples[0].forms[0].states)
    singles = [
        Reading(form, layout, {role: name})
        for form, recurrence in enumerate(samples[0].forms)
        for layout in layouts(recurrence)
        for role, name in product(dict.fromkeys([BEST, *states]), slots)
    ]
    singles.sort(key=lambda reading: -reading.agreement(samples[:2]))
    likely = singles[:16]
    if states != [BEST]:
        frames = list(dict.fromkeys(reading[:2] for reading in likely))[:3]
        groups = ([reading for reading in singles if reading[:2] == frame] for frame in frames)
        likely = [_with_states(group, slots, samples) for group in groups]
    likely = [reading for reading in likely if BEST in reading.roles or len(reading.roles) > 1]
    return max(likely, key=lambda reading: reading.merit(samples), default=None)


def _distinct(samples: Sequence[Sample]) -> dict[Hashable, set[Hashable]]:
    """One name for each layer that is large enough to tell anything, with its slots."""
    found: dict[Hashable, tuple[Hashable, set[Hashable]]] = {}
    for name in dict.fromkeys(name for sample in samples for name in sample.layers):
        held = [sample.layers.get(name, {}) for sample in samples]
        if any(len(layer) >= 4 for layer in held):
            places = frozenset((at, entry.slot) for layer in held for at, entry in layer.items())
            found.setdefault(places, (name, {slot for _, slot in places}))

    def coverage(name: Hashable) -> int:
        return sum(min(len(s.layers.get(name, ())), len(s.forms[0].cells)) for s in samples)

    return dict(sorted(found.values(), key=lambda pair: -coverage(pair[0]))[:MAX_LAYERS])


def _with_states(
    singles: list[Reading], slots: dict[Hashable, set[Hashable]], samples: Sequence[Sample]
) -> Reading:
    """Give out the roles, the clearest first. Then change one role for as long as that helps."""

    def are_apart(roles: Roles) -> bool:
        held = [slots[name] for name in roles.values()]
        return sum(map(len, held)) == len(set().union(*held))

    pairs = [pair for single in singles for pair in single.roles.items()]
    roles: Roles = {}
    for role, name in pairs:
        if role not in roles and are_apart({**roles, role: name}):
            roles[role] = name
    names = list(dict.fromkeys([*roles.values(), *(name for _, name in pairs)]))[:10]
    everyone = list(dict.fromkeys(role for role, _ in pairs))

    @cache
    def merit(roles: frozenset[tuple[str, Hashable]]) -> float:
        return singles[0]._replace(roles=dict(roles)).merit(samples[:3])

    while True:
        options = [roles, *filter(are_apart, _changes(roles, everyone, names))]
        better = max(options, key=lambda roles: merit(frozenset(roles.items())))
        if better is roles:
            return singles[0]._replace(roles=roles)
        roles = better


def _changes(roles: Roles, everyone: list[str], names: list[Hashable]) -> Iterator[Roles]:
    """Drop a role, or give it to another layer, whose own role goes to the first in exchange."""
    for role in everyone:
        rest = {other: name for other, name in roles.items() if other != role}
        if rest and rest != roles:
            yield rest
        for name in names:
            holder = next((other for other in rest if rest[other] == name), None)
            changed = {other: n for other, n in rest.items() if other != holder} | {role: name}
            if holder is not None and role in roles:
                changed[holder] = roles[role]
            if changed != roles:
                yield changed
