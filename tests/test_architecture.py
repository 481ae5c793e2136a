"""Imports point against the flow of data, and the core stays light."""

import ast
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
INPUT = {"formats", "layout", "generators"}
MAY_IMPORT = {
    "model": set(),
    "trace": {"model"},
    "algorithms": {"model", "trace"},
    "flows": {"model", "algorithms"},
    "analysis": {"model", "trace", "algorithms"},
    "training": {"model", "trace", "algorithms", "analysis", *INPUT},
    **{part: {"model", *INPUT} for part in INPUT},
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_the_core_imports_only_what_lies_before_it():
    wrong = []
    for path in ROOT.glob("pce_core/**/*.py"):
        part = path.relative_to(ROOT).parts[1].removesuffix(".py")
        for name in imports_of(path):
            top, inner, *_ = [*name.split("."), ""]
            backwards = (
                top == "pce_core" and part != "__init__" and inner not in {part, *MAY_IMPORT[part]}
            )
            if backwards or top in ("pce_ui", "pages", "streamlit", "plotly"):
                wrong.append(f"{path.relative_to(ROOT)} imports {name}")
    assert not wrong


def test_nothing_imports_a_page():
    names = [name for path in ROOT.glob("pce_ui/**/*.py") for name in imports_of(path)]
    assert names
    assert not [name for name in names if name.startswith(("pages.", "pce_ui.pages."))]


@pytest.mark.parametrize("extra", [[], ["--explain"], ["--json"]])
def test_a_path_on_a_sample_loads_no_heavy_library(extra):
    arguments = ["path", "sample:trap", "1", "6", "--algorithm", "bhandari", *extra]
    program = f"import sys, pce_ui.cli; pce_ui.cli.main({arguments}); print(*sys.modules)"
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    loaded = set(output.stdout.decode().splitlines()[-1].split())
    assert "pce_core" in loaded
    assert not loaded & {"streamlit", "scipy", "pyvis", "plotly", "networkx", "numpy", "pandas"}


def test_every_source_file_is_packaged():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    patterns = ["*.py", *settings["package-data"]["*"]]
    left_out = [
        path
        for path in (path.relative_to(ROOT) for path in ROOT.glob("pce_*/**/*.*"))
        if path.parts[0] in ("pce_core", "pce_ui")
        and path.suffix != ".pyc"
        and not path.name.startswith(".")
        and not (
            ".".join(path.parts[:-1]) in settings["packages"] and any(map(path.match, patterns))
        )
    ]
    assert not left_out
