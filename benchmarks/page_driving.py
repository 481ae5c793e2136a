"""A server and a browser for the benchmarks that need them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from tests.support.browser import TIMEOUT_MS, Server, launch


@contextmanager
def serving(script: Path | None = None, env: dict[str, str] | None = None) -> Iterator[Server]:
    """The app, or another script, on a free loopback port."""
    server = Server(env=env, script=script).start()
    try:
        yield server
    except Exception as error:
        error.add_note(f"The server's log:\n{server.log()}")
        raise
    finally:
        server.stop()


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright, launch(playwright) as browser:
        yield browser


@contextmanager
def tab(browser: Browser, url: str) -> Iterator[Page]:
    """A new visitor. A script error on the page fails the measurement."""
    errors: list[Exception] = []
    with browser.new_context(viewport={"width": 1440, "height": 900}, base_url=url) as context:
        context.set_default_timeout(TIMEOUT_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        yield page
    if errors:
        raise errors[0]
