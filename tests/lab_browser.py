"""Drive a real JupyterLab in Chromium, for tests and benchmarks.

    with open_lab(Path("notebooks/00_welcome.ipynb")) as lab:
        lab.run_all()
        lab.page.locator(".noUi-handle").first.press("ArrowRight")

Lab runs on 127.0.0.1, on a temporary copy of the notebook and with private settings.
With `defaults=True, size=LAPTOP` it is as a learner finds it.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import Locator, Page, sync_playwright

TIMEOUT_S = 180
LAPTOP = (1366, 768)
PANEL = "window.jupyterapp?.shell.currentWidget"
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
]
LAB_FLAGS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


def find_chromium() -> str:
    """Chromium's path. Without it the test skips, or fails if ALIGNLAB_REQUIRE_BROWSER=1."""
    for name in (os.environ.get("ALIGNLAB_CHROMIUM", ""), *CHROMIUM_NAMES):
        if path := shutil.which(name):
            return path
    reason = "Chromium was not found: install it, or put its path in ALIGNLAB_CHROMIUM."
    if os.environ.get("ALIGNLAB_REQUIRE_BROWSER") == "1":
        pytest.fail(reason)
    pytest.skip(reason)


@dataclass
class Lab:
    """An open notebook. `page` is Playwright's; `console_errors` are the browser's."""

    page: Page
    console_errors: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.page.on("pageerror", lambda error: self.console_errors.append(str(error)))
        self.page.on(
            "console",
            lambda line: self.console_errors.append(line.text) if line.type == "error" else None,
        )

    def command(self, name: str, **args: object) -> None:
        """Run one of Lab's commands and wait for it to end."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, args])

    def wait_until_idle(self) -> None:
        kernel = f"{PANEL}?.sessionContext?.session?.kernel"
        self.page.wait_for_function(
            f"{kernel}?.status === 'idle' && {kernel}.connectionStatus === 'connected'"
        )

    def run_all(self) -> None:
        """Run every cell, and wait until the widgets are drawn."""
        self.wait_until_idle()
        self.command("notebook:run-all-cells")
        self.wait_until_idle()
        self.page.get_by_text("Loading widget...").first.wait_for(state="detached")

    def run_from_top(self, wait: bool = True) -> None:
        """Press the toolbar's button, and by default wait until the last cell has run."""
        self.page.locator(".jp-Toolbar:visible").get_by_text("Run from the top").click()
        if wait:
            self.wait_for_run()

    def wait_for_run(self) -> None:
        self.page.wait_for_function("jupyterapp.commands.isEnabled('alignlab:run-from-top')")

    def show_cell(self, index: int) -> Locator:
        """Scroll to a cell. With default settings, Lab may not draw it until then."""
        self.page.evaluate(f"index => {PANEL}.content.scrollToItem(index, 'start')", index)
        return self.page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]:visible')

    def visit(self, server: dict, path: str) -> None:
        """Load the page, with the notebook at this path in front."""
        self.page.goto(f"{server['url']}lab/tree/{path}?token={server['token']}")
        # Lab first restores the notebooks that were open before.
        self.page.wait_for_function(f"path => {PANEL}?.context?.path === path", arg=path)
        self.page.locator(".jp-Notebook .jp-Cell:visible").first.wait_for()
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def errors(self) -> list[str]:
        """The exceptions among the notebook's outputs."""
        cells = self.page.evaluate(f"{PANEL}.content.model.toJSON().cells")
        return [
            f"cell {number}: {output['ename']}: {output['evalue']}"
            for number, cell in enumerate(cells)
            for output in cell.get("outputs", [])
            if output["output_type"] == "error"
        ]


def private_environment(home: Path, dark: bool = False, defaults: bool = False) -> dict[str, str]:
    """Variables that keep Jupyter's settings and state inside `home`.

    Unless `defaults` is set, Lab draws even the cells that are out of view, and offers no news.
    """
    settings = {"apputils-extension/themes": {"theme": "JupyterLab Dark"}} if dark else {}
    if not defaults:
        settings |= {
            "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
            "notebook-extension/tracker": {"windowingMode": "none"},
        }
    for name, values in settings.items():
        path = home / "config/lab/user-settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), encoding="utf-8")
    return os.environ | {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "IPYTHONDIR": str(home / "ipython"),
    }


def _server_record(home: Path) -> dict | None:
    """None until the server takes connections. It writes its record before it opens the port."""
    try:
        record = json.loads(next(home.glob("runtime/jpserver-*.json")).read_bytes())
        socket.create_connection((record["hostname"], record["port"]), TIMEOUT_S).close()
    except (StopIteration, json.JSONDecodeError, ConnectionError):
        return None
    return record


@contextmanager
def serve(command: list[str], home: Path, env: dict[str, str]) -> Iterator[dict]:
    """Run a command that starts Lab, and give the server's record (url, token, root_dir)."""
    log = home / "server.log"
    with log.open("wb") as stream:
        server = psutil.Popen(command, env=env, cwd=home, stdout=stream, stderr=subprocess.STDOUT)
    try:
        deadline = time.monotonic() + TIMEOUT_S
        while not (record := _server_record(home)):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"JupyterLab did not start:\n{log.read_text('utf-8')}")
            time.sleep(0.1)
        yield record
    finally:
        if server.poll() is None:
            family = [*server.children(recursive=True), server]
            server.terminate()
            for process in psutil.wait_procs(family, timeout=10)[1]:
                process.kill()


@contextmanager
def open_page(width: int = 1100, height: int = 1600) -> Iterator[Page]:
    """An empty page in headless Chromium."""
    chromium = find_chromium()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        try:
            page = browser.new_page(viewport={"width": width, "height": height}, locale="en-GB")
            page.set_default_timeout(TIMEOUT_S * 1000)
            yield page
        finally:
            browser.close()


@contextmanager
def open_lab(
    notebook: Path, dark: bool = False, defaults: bool = False, size: tuple[int, int] = (1100, 1600)
) -> Iterator[Lab]:
    """Open a copy of a notebook, as saved and untrusted, in a new JupyterLab.

    `defaults` leaves Lab's settings as they come, and its file browser open.
    """
    find_chromium()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        home = Path(folder)
        (home / "course").mkdir()
        shutil.copy(notebook, home / "course")
        command = [sys.executable, "-m", "jupyterlab", *LAB_FLAGS, "--ServerApp.root_dir=course"]
        env = private_environment(home, dark, defaults)
        with serve(command, home, env) as server, open_page(*size) as page:
            lab = Lab(page)
            lab.visit(server, Path(notebook).name)
            if not defaults:
                page.evaluate("jupyterapp.shell.collapseLeft()")
            yield lab
