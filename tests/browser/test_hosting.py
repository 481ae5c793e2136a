"""The `pce` command as a host would start it."""

import sys

from playwright.sync_api import expect

from tests.support.browser import ROOT, Graph, Server, wait_idle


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


def test_a_fault_is_told_in_sight_on_pages_that_fill_the_window(start_server, new_page, tmp_path):
    script = tmp_path / "faulty.py"
    script.write_text(
        "from pce_ui import graph_view\n"
        "graph_view.graph_parts = lambda *_: 1 / 0\n" + (ROOT / "app.py").read_text()
    )
    page = new_page(base_url=start_server(script=script).url)
    for address in ("/", "/topology", "/what-if", "/compare", "/learn?lesson=trap"):
        page.goto(address)
        expect(page.get_by_text("Your work is kept")).to_be_in_viewport(ratio=1)
