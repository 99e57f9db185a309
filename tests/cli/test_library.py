"""The installed library: its symbols, what it links, and the manual's example built outside the tree."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import BUILD, SOURCE, Cli

MANUAL = (SOURCE / "docs/library.md").read_text("utf-8")


def tool(*command: object, cwd: Path = SOURCE, status: int = 0, **env: str) -> str:
    result = subprocess.run(list(map(str, command)), cwd=cwd, env={**os.environ, "LC_ALL": "C.UTF-8", **env},
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=300)
    assert result.returncode == status, result.stdout
    return result.stdout


def build_option(name: str) -> str:
    options = json.loads((BUILD / "meson-info/intro-buildoptions.json").read_text())
    return str(next(option["value"] for option in options if option["name"] == name))


@pytest.fixture(scope="module")
def root(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("library")
    tool("meson", "install", "-C", BUILD, "--no-rebuild", "--tags", "runtime,devel", "--destdir", folder)
    return folder


@pytest.fixture(scope="module")
def library(root: Path) -> Path:
    return next(root.glob("**/liblutsmith.so.0"))


def test_the_header_the_library_and_the_package_name_the_same_symbols(root: Path, library: Path) -> None:
    header = tool("cc", "-E", "-P", next(root.glob("**/lutsmith.h")))
    declared = set(re.findall(r"\b(lutsmith_\w+)\(", header))
    exported = {line.split()[-1] for line in tool("nm", "-D", "--defined-only", library).splitlines()
                if line.split()[-2] != "A"}
    symbols = (SOURCE / "debian/liblutsmith0.symbols").read_text()
    promised = re.findall(r"^ (lutsmith_\w+)@(\S+)", symbols, re.MULTILINE)

    assert "lutsmith_project_open" in declared
    assert exported == {f"{name}@@{node}" for name, node in promised}
    assert declared == {name for name, _ in promised}
    for name in declared:
        assert f"`{name.removeprefix('lutsmith_')}`" in MANUAL or name.startswith("lutsmith_finding_get_")


def test_it_needs_no_toolkit_and_no_bridge(library: Path) -> None:
    loaded = tool("ldd", library)
    assert "libglib" in loaded
    assert re.findall(r"lib(?:gtk|gdk|adwaita|cairo|pango|ftdi|usb)\S*", loaded) == []


@pytest.mark.parametrize("compiler, source", [("cc -std=c99", "trim.c"), ("c++ -std=c++11", "trim.cpp")])
def test_the_example(root: Path, library: Path, cli: Cli, compiler: str, source: str) -> None:
    (cli.folder / source).write_text(MANUAL.split("```c\n")[1].split("```")[0])
    # pkg-config sees no other package, so the flags cannot lean on GLib's.
    flags = tool("pkg-config", "--cflags", "--libs", "lutsmith", PKG_CONFIG_SYSROOT_DIR=str(root),
                 PKG_CONFIG_PATH="", PKG_CONFIG_LIBDIR=str(library.parent / "pkgconfig")).split()
    if build_option("b_sanitize") != "none":
        flags.append("-fsanitize=" + build_option("b_sanitize"))
    tool(*compiler.split(), "-Wall", "-Wextra", "-pedantic", "-Werror", source, *flags, "-o", "trim",
         cwd=cli.folder)

    def trim(*args: str, status: int = 0) -> str:
        return tool("./trim", *args, cwd=cli.folder, status=status, LD_LIBRARY_PATH=str(library.parent))

    cli.run("new", "--preset", "ssd1680-2in9", "-o", "badge.lutsmith")
    ms = cli.json("show", "badge.lutsmith", "--waveform", "full")["waveforms"][0]["duration_ms"]
    assert f"An update takes {ms:.0f} ms" in trim("badge.lutsmith", "-1.4", "lot.bin")
    # The datasheet's code for a VCOM of -1.4 V is 38h, and it is the last of the setting's 159 bytes.
    assert (cli.folder / "lot.bin").read_bytes()[158:] == b"\x38"
    trim("badge.lutsmith", "-1.4", "lot.c")
    assert "lot_setting[159]" in (cli.folder / "lot.c").read_text()
    assert "nearest" in trim("badge.lutsmith", "-1.43", "other.c", status=1)
    assert trim("missing.lutsmith", "-1.4", "other.c", status=1).startswith("missing.lutsmith: cannot read")
    assert not (cli.folder / "other.c").exists()


def test_a_decimal_comma_changes_nothing(comma_locale: dict[str, str]) -> None:
    output = tool(BUILD / "tests/lib/test-library", cwd=BUILD, status=0, LSM_BUILD_DIR=str(BUILD),
                  **comma_locale)
    assert "The decimal point is ,\n" in output
