"""The arrows of docs/architecture.md."""

import re

import pytest
from conftest import SOURCE

# Each folder, and the starts of the includes that it may not have.
FORBIDDEN = {
    "core": "formats/|presets/|app/|tests/|gtk|gdk|adwaita|cairo|pango|libxml|json-glib",
    "formats": "presets/|app/|tests/|gtk|adwaita",
    "presets": "app/|tests/|gtk|adwaita",
    "app/plot": "app/cli/|app/gui/|tests/|gtk|adwaita",
    "app/cli": "app/gui/|tests/|gtk|adwaita",
    "app/gui": "app/cli/|tests/",
}


def lines_matching(folder: str, pattern: str) -> list[str]:
    paths = list((SOURCE / folder).rglob("*.[ch]"))
    assert paths
    return [
        f"{path}: {line}"
        for path in paths
        for line in path.read_text("utf-8").splitlines()
        if re.search(pattern, line)
    ]


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_includes_run_one_way(folder: str) -> None:
    assert lines_matching(folder, f'^#include ["<]({FORBIDDEN[folder]})') == []


@pytest.mark.parametrize("folder", ["core", "formats"])
def test_the_libraries_never_print(folder: str) -> None:
    assert lines_matching(folder, r"^\s+(printf|fprintf|puts|fputs|g_print|g_printerr)\(") == []
