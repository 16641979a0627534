"""What a release promises: its public names with their arguments, its tasks and its flags.

To pin a new release, save what this prints as tests/released/surface-COMMIT.json:

    python run.py tests/released/surface.py
"""

import argparse
import dataclasses
import inspect
import json
import re
from importlib import import_module
from pathlib import Path

import alignlab
from alignlab import cli
from alignlab.grading.tasks import all_tasks

FACES = ["", ".data", ".files", ".gaps", ".grading", ".grading.guard", ".pictures"]
FACES += [".searching", ".seeds", ".stats", ".widgets"]
ROOT = Path(alignlab.__file__).parents[2]


def parameters(thing):
    """Such as ["x", "mode=", "*", "band="], where "=" stands for a default. None for a value."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    bare = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else 0) for p in found
    ]
    return str(inspect.Signature(bare))[1:-1].replace("=0", "=").split(", ") if bare else []


def members(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("alignlab")]
    names = {name for base in ours for name in vars(base)}
    names |= {f.name for f in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    for name in sorted(name for name in names if not name.startswith("_")):
        member = getattr(kind, name, None)
        yield name, parameters(member) if inspect.isroutine(member) else None


def names():
    found = {}
    for module in (import_module(f"alignlab{face}") for face in FACES):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = parameters(thing)
            if inspect.isclass(thing):
                found |= {f"{path}.{member}": takes for member, takes in members(thing)}
    return found


def tasks():
    """The arguments, the lab and the points of each task."""
    found = {task.name: [getattr(task, "parameters", None)] for task in all_tasks()}
    for path in sorted(ROOT.glob("solutions/*/*.ipynb")):
        for cell in json.loads(path.read_bytes())["cells"]:
            if marked := re.search(r'grading\.mark\(\s*"(\w+)"', "".join(cell["source"])):
                found[marked[1]] += [path.stem, cell["metadata"]["nbgrader"]["points"]]
    return found


def flags():
    """For each argument of each command: how many values it takes, and whether it is required."""
    commands, found = argparse.ArgumentParser().add_subparsers(), {}
    for command in cli.COMMANDS:
        import_module(f"alignlab.cli.{command}").add_parser(commands)
        for action in commands.choices[command]._actions:
            for flag in action.option_strings or [action.dest]:
                found[f"{command} {flag}"] = [action.nargs, action.required]
                found |= {f"{command} {flag} {choice}": [] for choice in action.choices or ()}
    return found


if __name__ == "__main__":
    sections = (
        f'"{part.__name__}": {{\n'
        + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in sorted(part().items()))
        + "\n}"
        for part in (names, tasks, flags)
    )
    print("{" + ",\n".join(sections) + "}")
