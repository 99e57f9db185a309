"""Holds the #include lines of the source to the arrows of docs/architecture.md."""

import posixpath
import re
from collections import defaultdict

import pytest
from conftest import SOURCE

ROOTS = ["core", "formats", "presets", "lib", "app"]

# Each folder, and the starts of the includes that it may not have.
FORBIDDEN = {
    "core": "formats/|presets/|lib/|app/|tests/|gtk|gdk|adwaita|cairo|pango|libxml|json-glib",
    "formats": "presets/|lib/|app/|tests/|gtk|adwaita",
    "presets": "lib/|app/|tests/|gtk|adwaita",
    "lib": "app/|tests/|gtk|gdk|adwaita|cairo|pango",
    "app/plot": "lib/|app/cli/|app/gui/|tests/|gtk|adwaita",
    "app/cli": "lib/|app/gui/|tests/|gtk|adwaita",
    "app/gui": "lib/|app/cli/|tests/",
    "app/gui/document": "app/gui/(?!document/)|gtk|adwaita",
    "app/gui/widgets": "app/gui/(?!document/|widgets/)",
    "app/gui/window": "app/gui/(?!document/|widgets/|window/)",
}

# The folders of the core, each with those that lie beneath it in the diagram.
BASE = ["base", "image"]
PROJECT = [*BASE, "waveform", "gamma", "project"]
CHIPS = [*PROJECT, "bus", "device", "trace", "chips"]
BENEATH: dict[str, list[str]] = {
    "base": [], "image": BASE, "waveform": BASE, "gamma": BASE, "bus": BASE, "trace": BASE,
    "project": PROJECT, "device": [*PROJECT, "bus"], "chips": CHIPS, "connect": CHIPS,
}

Graph = dict[str, set[str]]


def includes() -> list[tuple[str, str]]:
    """Each file of the source with each header of the source that it includes, as paths from the root."""
    pairs = []
    for root in ROOTS:
        for path in sorted((SOURCE / root).rglob("*.[ch]")):
            file = path.relative_to(SOURCE).as_posix()
            for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', path.read_text("utf-8"), re.MULTILINE):
                # A header of the source is found beside the file, or from the root.
                places = [posixpath.normpath(posixpath.join(posixpath.dirname(file), name)), name]
                pairs += [(file, place) for place in places if (SOURCE / place).is_file()][:1]
    assert len(pairs) > 500
    return pairs


def reachable(graph: Graph, start: str) -> set[str]:
    found: set[str] = set()
    waiting = [start]
    while waiting:
        new = graph[waiting.pop()] - found
        found |= new
        waiting += new
    return found


def includes_in_circles(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Those includes that lead to another folder, from which some chain of includes leads back."""
    folder = posixpath.dirname
    crossing = [(file, header) for file, header in pairs if folder(file) != folder(header)]
    graph: Graph = defaultdict(set)
    for file, header in crossing:
        graph[folder(file)].add(folder(header))
    reach = {start: reachable(graph, start) for start in {folder(header) for _, header in crossing}}
    return [(file, header) for file, header in crossing if folder(file) in reach[folder(header)]]


def lines_matching(folder: str, pattern: str) -> list[str]:
    paths = list((SOURCE / folder).rglob("*.[ch]"))
    assert paths
    return [
        f"{path}: {line}"
        for path in paths
        for line in path.read_text("utf-8").splitlines()
        if re.search(pattern, line)
    ]


def test_a_circle_of_any_length_is_found() -> None:
    circle = [("a/1.c", "a/b/2.h"), ("a/b/3.c", "c/4.h"), ("c/5.c", "a/6.h")]
    harmless = [("a/1.c", "a/6.h"), ("d/7.c", "a/6.h"), ("c/5.c", "e/8.h")]
    assert includes_in_circles(circle + harmless) == circle
    assert includes_in_circles(circle[1:] + harmless) == []


def test_no_folders_include_one_another() -> None:
    assert [f"{file} includes {header}" for file, header in includes_in_circles(includes())] == []


def test_the_core_includes_only_downwards() -> None:
    pairs = {(file.split("/")[1], header.split("/")[1])
             for file, header in includes() if file.startswith("core/")}
    assert [(upper, lower) for upper, lower in pairs if lower not in [upper, *BENEATH[upper]]] == []


def test_only_the_registry_includes_a_family() -> None:
    outsiders = {file for file, header in includes()
                 if (family := re.match(r"core/chips/[^/]+/", header)) and not file.startswith(family[0])}
    assert outsiders == {"core/chips/registry.c"}


def test_the_inside_of_the_document_the_window_and_the_shell_is_their_own() -> None:
    inside = ("app/gui/document/private.h", "app/gui/window/private.h", "app/gui/shell/")
    assert [(file, header) for file, header in includes() if header.startswith(inside)
            and posixpath.dirname(file) != posixpath.dirname(header)
            ] == [("app/gui/main.c", "app/gui/shell/shell.h")]


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_includes_run_one_way(folder: str) -> None:
    assert lines_matching(folder, f'^#include ["<]({FORBIDDEN[folder]})') == []


@pytest.mark.parametrize("folder", ["core", "formats", "presets", "lib"])
def test_the_libraries_never_print(folder: str) -> None:
    assert lines_matching(folder, r"^\s+(printf|fprintf|puts|fputs|g_print|g_printerr)\(") == []
