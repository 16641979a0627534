"""What `pytest --nbval` overlooks in the course's notebooks: timings and progress bars, no more.

Installing alignlab registers this plugin, so the command needs no settings and works in any
folder. The comparison of a notebook that does not import alignlab is left as it is.
"""

import re
from collections.abc import Iterator
from importlib import import_module

import pytest
from nbformat import NotebookNode
from nbval.kernel import CURRENT_ENV_KERNEL_NAME
from nbval.plugin import IPyNbCell, IPyNbFile

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
TIMINGS = {  # Each takes the padding around it too.
    r" *(?<![\w.])\d[\d,]*\.\d+ m?s\b *": "<duration>",  # 12.3 ms, 1.20 s
    r" *(?<![\w.])\d[\d,]*(?:\.\d+)?x (?:faster|slower|the time)\b *": "<ratio>",  # 3.1x faster
}
# What tqdm draws: " 40%|####      | 4/10 [00:01<00:01, ...]", or "4it [00:01, ...]".
PROGRESS_BAR = re.compile(r"\d+%\|.*\|.*\[[\d:]+<|\d\w* \[\d\d:\d\d, ")


def is_progress_bar(output: NotebookNode) -> bool:
    """Whether an output is a tqdm bar, whose presence and text depend on the clock."""
    if output.output_type == "stream":
        lines = [line for line in output.text.splitlines() if line.strip()]
        return output.name == "stderr" and all(PROGRESS_BAR.search(line) for line in lines)
    data = output.get("data", {})
    return WIDGET_VIEW in data and bool(PROGRESS_BAR.search(data.get("text/plain", "")))


def without_bars(outputs: list[NotebookNode]) -> list[NotebookNode]:
    return [output for output in outputs if not is_progress_bar(output)]


@pytest.hookimpl(hookwrapper=True)  # A wrapper, so as to come before xdist chooses its default.
def pytest_cmdline_main(config: pytest.Config) -> Iterator[None]:
    """With xdist's -n, the cells of a notebook must stay together in one process."""
    given = vars(config.option).get
    if (given("nbval") or given("nbval_lax")) and given("numprocesses") and given("dist") == "no":
        config.option.dist = "loadfile"
    yield


@pytest.hookimpl(tryfirst=True)  # Before nbval starts the kernel.
def pytest_runtest_setup(item: pytest.Item) -> None:
    if isinstance(item, IPyNbCell) and _uses_alignlab(item.parent):
        # On a new machine this builds a font cache and says so. Better here than in a cell.
        import_module("matplotlib.font_manager")
        _prefer_this_python(item.parent)
        item.parent.sanitize_patterns.update(TIMINGS)
        compare = item.compare_outputs
        item.compare_outputs = lambda new, saved: compare(without_bars(new), without_bars(saved))


def _uses_alignlab(file: IPyNbFile) -> bool:
    code = (cell.source for cell in file.nb.cells if cell.cell_type == "code")
    return any(re.search(r"^\s*(import|from) alignlab\b", source, re.M) for source in code)


def _prefer_this_python(file: IPyNbFile) -> None:
    """Another environment, with no alignlab, may have taken the kernel name "python3"."""
    kernel = file.nb.metadata.setdefault("kernelspec", {})
    if kernel.get("name", "python3") == "python3":
        kernel["name"] = CURRENT_ENV_KERNEL_NAME
