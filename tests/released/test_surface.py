"""Every name, argument, task and flag of every release is still there."""

import json
from pathlib import Path

import pytest

from released import surface

each_release = pytest.mark.parametrize(
    "release",
    [
        pytest.param(json.loads(path.read_bytes()), id=path.stem)
        for path in sorted(Path(__file__).parent.glob("surface-*.json"))
    ],
)


def by_position(parameters):
    ends = [k for k, p in enumerate(parameters) if p.startswith("*")]
    return [p.rstrip("=") for p in parameters[: min(ends, default=None)]]


def takes_old_calls(old, new):
    """Arguments keep their names, places and defaults, and a new one has a default."""
    if old is None or new is None:
        return old is None
    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(p in new or f"{p}=" in new or p == "*" for p in old)
        and all(p in old or p.endswith("=") or p.startswith("*") for p in new)
    )


@each_release
def test_names_and_arguments(release):
    now = surface.names()
    assert release["names"].keys() - now.keys() == set()
    changed = [
        name for name, old in release["names"].items() if not takes_old_calls(old, now[name])
    ]
    assert changed == []


@each_release
@pytest.mark.parametrize("part", [surface.tasks, surface.flags])
def test_tasks_and_flags(release, part):
    now, then = part(), release[part.__name__]
    assert {name: now.get(name) for name in then} == then


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        ("x y= z= * band=", True),
        ("x= y= * band= method=", True),
        ("y= x * band=", False),
        ("x y * band=", False),
        ("x * y= band=", False),
        ("x y= * width=", False),
        ("x y= * band= method", False),
    ],
)
def test_a_break_is_noticed(new, is_kept):
    assert takes_old_calls(["x", "y=", "*", "band="], new.split()) == is_kept
