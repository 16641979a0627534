import gc
from importlib.util import find_spec

import pytest

import alignlab

# `pip install .` brings none of these. There, pytest checks only the notebooks.
TOOLS = ["hypothesis", "nbgrader", "playwright"]
MISSING = [name for name in TOOLS if not find_spec(name)]
# Small files of quick tests. Run last, they keep every core busy to the end.
QUICK = ("tests/cli/", "tests/core/", "tests/files/", "tests/pictures/", "tests/searching/", "lib/")

if MISSING:
    collect_ignore_glob = ["*"]
else:
    from hypothesis import HealthCheck, settings

    # The same examples on every run, and no test that fails because the machine is busy.
    settings.register_profile(
        "repeatable", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
    )
    settings.load_profile("repeatable")


def pytest_configure(config):
    config.addinivalue_line("markers", "runs_notebooks(paths): the test checks these with nbval")
    config.option.loadscopereorder = False  # xdist would leave a file of one long test until last.
    if MISSING:
        config.option.doctestmodules = False  # The grader's modules import nbgrader.


@pytest.hookimpl(trylast=True)  # After -m and -k have made their choice.
def pytest_collection_modifyitems(config, items):
    """A notebook is not run a second time if a chosen test runs it in a clean environment."""
    marks = [mark for item in items for mark in item.iter_markers("runs_notebooks")]
    covered = {path for mark in marks for path in mark.args[0]}
    config.hook.pytest_deselected(items=[item for item in items if item.path.resolve() in covered])
    items[:] = [item for item in items if item.path.resolve() not in covered]
    items.sort(key=lambda item: item.nodeid.startswith(QUICK))


@pytest.fixture(autouse=True, scope="module")
def short_garbage_collections():
    """Spare the collector from going through pytest's own objects, and earlier files', again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def default_search():
    """A cell of lab 13 replaces `al.search`, and some tests run that cell in this process."""
    yield
    vars(alignlab).pop("search", None)


def pytest_terminal_summary(terminalreporter):
    if MISSING:
        terminalreporter.write_line(
            f"Only notebooks were tested. The rest needs {', '.join(MISSING)}: "
            "use `python run.py pytest`."
        )


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of test names. Archives hold the time, and -n needs equal names everywhere."""
    return argname if isinstance(val, bytes) else None
