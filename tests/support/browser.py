"""A server, a browser and a handle on the graph, for browser tests and benchmarks."""

import hashlib
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path

ROOT = Path(__file__).parents[2]
TIMEOUT_MS = 60_000
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(), args=CHROMIUM_FLAGS)


class Server:
    """`streamlit run` on a free loopback port, which it keeps over a restart."""

    def __init__(self, env=None, script=None, prefix=""):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}{prefix}"
        self.prefix = prefix
        self.env = env or {}
        self.script = script or ROOT / "app.py"
        self.folder = ROOT
        self.process = None
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - read after the process has ended

    def command(self):
        options = {"port": self.port, "headless": "true", "fileWatcherType": "none"}
        command = [sys.executable, "-m", "streamlit", "run", str(self.script)]
        return command + [f"--server.{name}={value}" for name, value in options.items()]

    def start(self):
        env = os.environ | self.env
        self.process = subprocess.Popen(
            self.command(), cwd=self.folder, env=env, stdout=self._log, stderr=self._log
        )
        deadline = time.monotonic() + 2 * TIMEOUT_MS / 1000
        while not self._healthy():
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The server did not start:\n{self.log()}")
            time.sleep(0.1)
        return self

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.wait()
            self.process = None

    def restart(self):
        self.stop()
        self.start()

    def log(self):
        self._log.seek(0)
        return self._log.read().decode(errors="replace")

    def _healthy(self):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=5)
        try:
            connection.request("GET", f"{self.prefix}/_stcore/health")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()


def wait_idle(page):
    """Wait until the script has been at rest for a moment and no view waits for an answer."""
    page.evaluate("() => { window.busyAt = performance.now(); }")
    page.wait_for_function(
        """() => {
            const state = document.querySelector('[data-testid="stApp"]')?.dataset.testScriptState;
            const waiting = [...(window.pceViews?.values() ?? [])].some((view) => view.busy);
            if (state !== "notRunning" || waiting) window.busyAt = performance.now();
            return performance.now() - (window.busyAt ?? 0) > 300;
        }"""
    )


def live(locator):
    """Streamlit keeps a replaced widget until the run ends, so a locator can match two."""
    return locator.and_(locator.page.locator(":not([data-retained] *)"))


class Graph:
    """One graph view on a page: the one with this key, or the first."""

    def __init__(self, page, key=None):
        self.page = page
        selector = f'.pce-view[data-key="{key}"]' if key else ".pce-view"
        self.root = page.locator(f"{selector}[data-ready]").first
        self.root.wait_for()

    def evaluate(self, function, argument=None):
        script = f"(root, arg) => ({function})(window.pceViews.get(root.dataset.key), arg)"
        return self.root.evaluate(script, argument)

    def node_xy(self, node_id):
        return self._on_page("nodePoint", node_id)

    def link_xy(self, link_id):
        return self._on_page("linkPoint", link_id)

    def click_node(self, node_id):
        self.page.mouse.click(*self.node_xy(node_id))

    def click_link(self, link_id):
        self.page.mouse.click(*self.link_xy(link_id))

    def choose(self, label):
        self.root.get_by_role("menuitem", name=label, exact=True).click()

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def node_ids(self):
        return self.evaluate("(view) => view.graph.nodes.map((node) => node.id)")

    def link_ids(self):
        return self.evaluate("(view) => view.graph.links.map((link) => link.id)")

    def positions(self):
        rows = self.evaluate("(view) => view.graph.nodes.map(({id, x, y}) => [id, x, y])")
        return {node_id: (x, y) for node_id, x, y in rows}

    def picture(self):
        return self.evaluate("(view) => view.player.picture.toJSON()")

    def pixels(self):
        """A digest of the canvas, once it has come to rest."""
        script = """async ({surface}) => {
            while (!surface.atRest) await new Promise(requestAnimationFrame);
            return surface.scene.toDataURL();
        }"""
        return hashlib.sha256(self.evaluate(script).encode()).hexdigest()

    def play_to_end(self):
        self.root.get_by_label("Speed", exact=True).select_option("100")
        self.press("Play")
        script = "(root) => Number(root.dataset.step) === root.dataset.steps - 1"
        self.page.wait_for_function(script, arg=self.root.element_handle())

    def path_links(self):
        """The links drawn as each path, by the path's number."""
        paths = {}
        for arrow in self.picture().get("arrows", {}).values():
            if arrow.get("style", "path") == "path":
                paths.setdefault(arrow.get("path", 0), set()).add(arrow["link"])
        return paths

    def steps(self):
        return self.evaluate("(view) => view.player.steps")

    def seek(self, index):
        self.evaluate("(view, index) => view.player.seek(index)", index)

    @property
    def index(self):
        return int(self.root.get_attribute("data-step"))

    @property
    def sentence(self):
        return self.root.locator(".pce-sentence").text_content()

    def _on_page(self, method, item_id):
        self.root.locator(".pce-stage").scroll_into_view_if_needed()
        script = """(view, [method, id]) => {
            const box = view.stage.getBoundingClientRect(), point = view[method](id);
            return [box.left + point.x, box.top + point.y];
        }"""
        return tuple(self.evaluate(script, [method, item_id]))
