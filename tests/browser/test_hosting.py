"""The app as a host would start it, and on a server that is faulty or slow."""

import sys
from textwrap import dedent

import pytest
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


@pytest.fixture
def patched_app(start_server, new_page, tmp_path):
    """A page on the real app, started after some Python of the test's."""

    def start(patch):
        script = tmp_path / "patched.py"
        script.write_text(dedent(patch) + (ROOT / "app.py").read_text())
        return new_page(base_url=start_server(script=script).url)

    return start


def test_a_fault_is_told_in_sight_on_pages_that_fill_the_window(patched_app):
    page = patched_app("""
        from pce_ui import graph_view
        graph_view.graph_parts = lambda *_: 1 / 0
    """)
    for address in ("/", "/topology", "/what-if", "/compare", "/learn?lesson=trap"):
        page.goto(address)
        expect(page.get_by_text("Your work is kept")).to_be_in_viewport(ratio=1)


def test_a_replaced_run_that_ends_late_leaves_the_next_runs_dialog_alive(patched_app):
    # The run that draws the page is still tidying up when the next one has opened the dialog.
    page = patched_app("""
        import threading
        import streamlit as st
        from pce_ui.workspace import browser, runs

        dialog_drawn, late = threading.Event(), []

        def rest(_):
            if "topology.dialog" in st.session_state:
                dialog_drawn.set()
                late[0].join(60)
            elif browser.is_restored():
                late.append(threading.current_thread())
                st.text("Tidying up")
                dialog_drawn.wait(60)

        runs.Runs.rest = rest
    """)
    page.goto("/topology")
    expect(page.get_by_text("Tidying up")).to_be_attached()
    page.get_by_role("button", name="Upload").first.click()
    expect(page.get_by_role("dialog")).to_be_visible()
    wait_idle(page)
    file = {"name": "a.csv", "mimeType": "text/csv", "buffer": b"source,target,cost\na,b,1\n"}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_role("button", name="Use this network")).to_be_enabled()
