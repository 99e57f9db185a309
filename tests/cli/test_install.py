"""What `meson install` leaves, each file judged by its usual tool."""

import configparser
import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import BUILD, CLI, SOURCE, Cli

APP = "org.lutsmith.Lutsmith"
COMPLETION = "share/bash-completion/completions/lutsmith"
MIME_TYPE = "application/x-lutsmith-project"
needs_window = pytest.mark.skipif(not (BUILD / "app/gui/lutsmith-gui").exists(), reason="-Dgui=false")


def tool(*command: object, cwd: Path = SOURCE, **env: str) -> str:
    result = subprocess.run(list(map(str, command)), cwd=cwd, env={**os.environ, "LC_ALL": "C.UTF-8", **env},
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=300)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory: pytest.TempPathFactory) -> Path:
    root = tmp_path_factory.mktemp("installed")
    tool("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", root)
    return next(root.glob("**/bin/lutsmith")).parents[1]


@pytest.fixture(scope="module")
def commands() -> dict[str, list[str]]:
    """Each command's options, found in --help in another way than the build's."""
    names = re.findall(r"^  ([a-z]+) ", tool(CLI, "--help"), re.MULTILINE)
    assert {"import", "check", "export", "send", "burn"} <= set(names)
    return {name: re.findall(r"^  (?:-\w, )?(--[\w-]+)", tool(CLI, name, "--help"), re.MULTILINE)
            for name in names}


def test_presets_are_built_in_and_fit_the_installed_schema(prefix: Path, tmp_path: Path) -> None:
    program = prefix / "bin/lutsmith"
    tool(program, "new", "--preset", "ssd1680-2in9", "-o", "epd.lutsmith", cwd=tmp_path)
    tool(program, "new", "--chip", "ssd1298", "-o", "tft.lutsmith", cwd=tmp_path)
    tool("xmllint", "--noout", "--relaxng", prefix / "share/lutsmith/schema/lutsmith.rng", "epd.lutsmith",
         "tft.lutsmith", cwd=tmp_path)
    assert "libgtk" not in tool("ldd", program)


def test_the_manual_is_whole(prefix: Path) -> None:
    pages = list((prefix / "share/doc/lutsmith").glob("**/*.md"))
    assert "wiring.md" in [page.name for page in pages]
    for page in pages:
        for link in re.findall(r"\]\(([^):#]+\.(?:md|png|svg))[#)]", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), f"{page.name} links to {link}"


def test_versions_agree() -> None:
    version = tool(CLI, "--version").split()[-1]
    release = next(ElementTree.parse(SOURCE / f"data/{APP}.metainfo.xml").iter("release"))
    assert release.get("version") == version
    assert (SOURCE / "debian/changelog").read_text().startswith(f"lutsmith ({version})")


def test_man_page(prefix: Path, commands: dict[str, list[str]]) -> None:
    page = prefix / "share/man/man1/lutsmith.1"
    assert tool("mandoc", "-Tlint", "-Wwarning", page) == ""
    text = tool("man", "--warnings", "-l", page, MANWIDTH="200")
    assert "troff:" not in text and "the bridge or the panel failed" in text.partition("EXIT STATUS")[2]
    parts = {part.split()[0]: part for part in re.split(r"^   lutsmith ", text, flags=re.MULTILINE)[1:]}
    assert parts.keys() == commands.keys()
    for name, options in commands.items():
        assert [option for option in options if option != "--help" and option not in parts[name]] == []
        # No word of the help is lost on the way to roff.
        described = tool(CLI, name, "--help").split("Options:")[-1]
        assert set(re.findall(r"[a-z]{3,}", described)) <= set(re.findall(r"[a-z]{3,}", parts[name]))


def complete(prefix: Path, line: str, cwd: Path = SOURCE) -> list[str]:
    """What bash offers at the end of the line. It splits words at = too."""
    script = """source /usr/share/bash-completion/bash_completion; source "$1"; COMP_LINE=$2; shift 2
                COMP_POINT=${#COMP_LINE} COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
                _lutsmith lutsmith 2>/dev/null; printf '%s\\n' "${COMPREPLY[@]}" """
    offered = tool("bash", "-c", script, "bash", prefix / COMPLETION, line,
                   *line.replace("=", " = ").split(" "), cwd=cwd, PATH=f"{prefix}/bin:{os.environ['PATH']}")
    return sorted(filter(None, offered.splitlines()))


def test_completion(prefix: Path, commands: dict[str, list[str]], cli: Cli) -> None:
    tool("shellcheck", prefix / COMPLETION)
    assert complete(prefix, "lutsmith ") == sorted([*commands, "help", "--help", "--version"])
    for name, options in commands.items():
        assert complete(prefix, f"lutsmith {name} --") == sorted(set(options))

    (cli.folder / "my badge.lutsmith").touch()
    for line, offered in {
        "show my": ["my badge.lutsmith"],
        "export x -o my": ["my badge.lutsmith"],
        "show x --chip ssd168": ["ssd1680", "ssd1681", "ssd1683"],
        "show x --chip=ssd12": ["ssd1283a", "ssd1298"],
        "show x --mode ": ["1", "2"],
        "new --preset ssd1683-4": ["ssd1683-4in2"],
        "probe --bridge ": ["ftdi", "spidev", "virtual"],
        "burn x --what ": ["all", "options", "vcom", "waveforms"],
        "export x --what s": ["sequence", "setting"],
        "export x --format r": ["rust"],
        "send x --picture my": ["my badge.lutsmith"],
        "show x --symbol ": [],
        "nonsense --": [],
    }.items():
        assert complete(prefix, "lutsmith " + line, cli.folder) == offered, line


@needs_window
def test_desktop_file_and_icons(prefix: Path, tmp_path: Path) -> None:
    path = prefix / f"share/applications/{APP}.desktop"
    assert tool("desktop-file-validate", path) == ""
    entry = configparser.RawConfigParser()
    entry.read(path)
    desktop = entry["Desktop Entry"]
    assert os.access(prefix / "bin" / desktop["Exec"].split()[0], os.X_OK)
    assert MIME_TYPE in desktop["MimeType"]
    for icon in (f"scalable/apps/{desktop['Icon']}.svg", f"symbolic/apps/{desktop['Icon']}-symbolic.svg"):
        assert tool("rsvg-convert", prefix / "share/icons/hicolor" / icon, "-o", tmp_path / "icon.png") == ""


@needs_window
def test_appstream(prefix: Path) -> None:
    tool("appstreamcli", "validate", "--no-net", prefix / f"share/metainfo/{APP}.metainfo.xml")


@needs_window
def test_mime_type(prefix: Path, cli: Cli) -> None:
    assert tool("update-mime-database", prefix / "share/mime", XDG_DATA_HOME=str(prefix / "share")) == ""
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "named.lutsmith")
    (cli.folder / "unnamed").write_bytes((cli.folder / "named.lutsmith").read_bytes())
    (cli.folder / "other").write_text('<?xml version="1.0"?>\n<other/>\n')
    for name, is_project in {"named.lutsmith": True, "unnamed": True, "other": False}.items():
        found = tool("gio", "info", "-a", "standard::content-type", cli.folder / name,
                     XDG_DATA_HOME=str(prefix / "share"))
        assert (MIME_TYPE in found) == is_project, found


def udev_verdict(prefix: Path, folder: Path, product: str) -> str:
    """What udev would do with an FTDI device. The rules are put in a /run that only udevadm sees."""
    (folder / "device").write_text(
        "P: /devices/usb1/1-2\nN: bus/usb/001/002=00\nE: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\n"
        "E: DEVNAME=/dev/bus/usb/001/002\nE: MAJOR=189\nE: MINOR=1\nA: dev=189:1\\n\n"
        f"A: idVendor=0403\\n\nA: idProduct={product}\\n\n")
    script = """mount -t tmpfs none /run && mount -t tmpfs none /dev && touch /dev/null &&
                mkdir -p /run/udev/rules.d && cp "$1" /run/udev/rules.d &&
                umockdev-run -d device -- udevadm test /sys/devices/usb1/1-2"""
    return tool("unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh",
                prefix / "lib/udev/rules.d/60-lutsmith.rules", cwd=folder, SYSTEMD_DEVICE_VERIFY_SYSFS="0")


def test_udev_rules(prefix: Path, tmp_path: Path) -> None:
    if subprocess.run(["unshare", "--map-root-user", "--mount", "true"], capture_output=True).returncode:
        pytest.skip("this machine allows no private mounts")
    for product, is_ours in {"6010": True, "6011": True, "6014": True, "6001": False}.items():
        verdict = udev_verdict(prefix, tmp_path, product)
        ours = re.findall(r"60-lutsmith\.rules:\d+ (\w+)", verdict)
        assert set(ours) == ({"GROUP", "MODE"} if is_ours else set()), verdict
        assert not is_ours or re.search("^CURRENT_TAGS=.*:uaccess:", verdict, re.MULTILINE), verdict
