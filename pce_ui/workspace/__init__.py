"""The work that all pages share. docs/workspace.md describes it."""

from pce_ui.workspace.requests import Request, given, request_for
from pce_ui.workspace.runs import Run
from pce_ui.workspace.session import base_url, current, open_in_explore, page, per_visitor, run
from pce_ui.workspace.state import Workspace

__all__ = [
    "Request",
    "Run",
    "Workspace",
    "base_url",
    "current",
    "given",
    "open_in_explore",
    "page",
    "per_visitor",
    "request_for",
    "run",
]
