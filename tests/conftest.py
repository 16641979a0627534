from importlib.util import find_spec

# `pip install .` brings none of these. There, pytest checks only the notebooks.
TOOLS = ["hypothesis", "nbgrader", "playwright"]
MISSING = [name for name in TOOLS if not find_spec(name)]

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
    if MISSING:
        config.option.doctestmodules = False  # The grader's modules import nbgrader.


def pytest_terminal_summary(terminalreporter):
    if MISSING:
        terminalreporter.write_line(
            f"Only notebooks were tested. The rest needs {', '.join(MISSING)}: "
            "use `python run.py pytest`."
        )


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of test names. Archives hold the time, and -n needs equal names everywhere."""
    return argname if isinstance(val, bytes) else None
