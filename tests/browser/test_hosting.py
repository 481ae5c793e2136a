"""The `pce` command as a host would start it."""

import sys

from playwright.sync_api import expect

from tests.support.browser import Graph, Server, wait_idle


class CommandServer(Server):
    def command(self):
        flags = ["--port", str(self.port), "--no-browser"]
        return [sys.executable, "-m", "pce_ui.cli", "sample:wan", *flags]


def test_the_app_is_served_below_a_path(page):
    server = CommandServer(env={"STREAMLIT_SERVER_BASE_URL_PATH": "lab"}, prefix="/lab").start()
    try:
        page.goto(f"{server.url}/")
        assert "sea" in Graph(page).node_ids()
        wait_idle(page)
        expect(page.get_by_role("dialog")).to_have_count(0)
        page.get_by_role("link", name="Topology").click()
        Graph(page, "topology")
        assert page.url == f"{server.url}/topology"
        assert "restart streamlit" not in server.log()
        page.goto("about:blank")  # or the tab reports the server's going as an error
    finally:
        server.stop()
