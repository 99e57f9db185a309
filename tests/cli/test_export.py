"""Exports, read back by compilers and by other tools."""

import random
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from conftest import Cli

SETTING_SIZES = {"ssd1675a": 76, "ssd1680": 159, "ssd1683": 233}
AWKWARD = 'a */ "b" /* ??/ \u202e \\'


def tool(folder: Path, *args: str) -> bytes:
    if not shutil.which(args[0]):
        pytest.skip(f"{args[0]} is not installed")
    result = subprocess.run(args, cwd=folder, capture_output=True, timeout=300)
    assert (result.returncode, result.stderr.decode()) == (0, "")
    return result.stdout


def random_project(cli: Cli, chip: str) -> bytes:
    """Makes p.lutsmith, with one slot, and returns its setting."""
    setting = random.Random(chip).randbytes(SETTING_SIZES[chip])
    (cli.folder / "in.bin").write_bytes(setting)
    cli.run("import", "in.bin", "--chip", chip, "--mode", 2, "--name", AWKWARD, "--range=-128:5",
            "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", f"notes={AWKWARD}\ncoding: none\n'''")
    return setting


def export(cli: Cli, what: str, name: str, *more: str) -> bytes:
    cli.run("export", "p.lutsmith", "--what", what, "-o", name, "--force", *more)
    return (cli.folder / name).read_bytes()


@pytest.mark.parametrize("what", ["lut", "setting", "otp", "options"])
@pytest.mark.parametrize("chip", SETTING_SIZES)
def test_other_tools_read_the_same_bytes(cli: Cli, chip: str, what: str) -> None:
    setting = random_project(cli, chip)
    expected = export(cli, what, "x.bin")
    assert what == "options" or expected[:70] == setting[:70]

    assert bytes.fromhex(export(cli, what, "x.hex").decode()) == expected
    scope: dict[str, object] = {}
    exec(export(cli, what, "x.py", "--name", "table"), scope)
    assert scope["table"] == expected
    for name, flag in ("x.ihex", "-intel"), ("x.srec", "-motorola"):
        export(cli, what, name)
        assert tool(cli.folder, "srec_cat", name, flag, "-o", "-", "-binary") == expected

    export(cli, what, "x.c", "--name", "table")
    (cli.folder / "main.c").write_text('#include <stdio.h>\n#include "x.c"\n'
                                       "int main(void) { return !fwrite(table, sizeof table, 1, stdout); }\n")
    for compiler in ("cc", "-std=c99"), ("c++", "-xc++", "-std=c++11"):
        strict = [*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror"]
        tool(cli.folder, *strict, "-c", "x.c")
        tool(cli.folder, *strict, "main.c", "-o", "main")
        assert tool(cli.folder, str(cli.folder / "main")) == expected


def test_rust_compiles(cli: Cli) -> None:
    setting = random_project(cli, "ssd1680")
    export(cli, "setting", "x.rs", "--name", "TABLE")
    (cli.folder / "main.rs").write_text("mod x; use std::io::Write;\n"
                                        "fn main() { std::io::stdout().write_all(&x::TABLE).unwrap(); }\n")
    tool(cli.folder, "rustc", "-Dwarnings", "main.rs")
    assert tool(cli.folder, str(cli.folder / "main")) == setting


@pytest.mark.parametrize("chip, places", [
    ("ssd1675a", {"lut": (0, 70), "gdv": (70, 71), "sdv": (71, 74), "dummy-line": (74, 75),
                  "gate-line-width": (75, 76)}),
    ("ssd1680", {"lut": (0, 153), "gdv": (154, 155), "sdv": (155, 158), "vcom": (158, 159)}),
])
def test_devicetree_compiles(cli: Cli, chip: str, places: dict[str, tuple[int, int]]) -> None:
    setting = random_project(cli, chip)
    export(cli, "setting", "x.dtsi")
    (cli.folder / "board.dts").write_text('/dts-v1/;\n/ { epd {\n/include/ "x.dtsi"\n}; };\n')
    tool(cli.folder, "dtc", "-o", "board.dtb", "board.dts")
    assert tool(cli.folder, "fdtget", "-p", "board.dtb", "/epd/partial").decode().split() == list(places)
    for name, (start, end) in places.items():
        kind = "bu" if name in ("lut", "gdv", "sdv") else "u"
        values = tool(cli.folder, "fdtget", "-t", kind, "board.dtb", "/epd/partial", name).split()
        assert bytes(map(int, values)) == setting[start:end]


@pytest.mark.parametrize("name", ["x.c", "x.py", "x.rs", "x.dtsi", "x.csv"])
@pytest.mark.parametrize("chip", SETTING_SIZES)
def test_source_exports_need_no_hints(cli: Cli, chip: str, name: str) -> None:
    setting = random_project(cli, chip)
    export(cli, "setting", name)
    shown = cli.json("show", name)
    assert (shown["chip"], shown["waveforms"][0]["mode"]) == (chip, 2)
    cli.run("export", name, "--what", "setting", "-o", "back.bin")
    assert (cli.folder / "back.bin").read_bytes() == setting


@pytest.mark.parametrize("command", [
    "xxd", "xxd -a", "xxd -g1", "xxd -g4 -u", "xxd -c 8", "xxd -p", "xxd -i", "hexdump -C", "hexdump -Cv",
    "od -An -v -tx1", "od -Ax -tx1z", "od -v -tx1", "od -tx1", "hexdump -v", "hexdump",
    "srec_cat {} -binary -offset 0x8000000 -o - -intel", "srec_cat {} -binary -offset 0x12345 -o -",
])
def test_dumps_by_other_tools(cli: Cli, command: str) -> None:
    random_project(cli, "ssd1675a")
    image = export(cli, "otp", "otp.bin")
    words = (command if "{}" in command else command + " {}").format("otp.bin").split()
    (cli.folder / "dump.txt").write_bytes(tool(cli.folder, *words))
    cli.run("export", "dump.txt", "--chip", "ssd1675a", "--what", "otp", "--force", "-o", "back.bin")
    assert (cli.folder / "back.bin").read_bytes() == image


def test_every_row_of_c_has_a_comment(cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    rows = re.findall(r"^ +0x.*", export(cli, "setting", "x.c", "--waveform", "full").decode(), re.M)
    assert len(rows) == 5 + 12 + 2 + 6
    assert all(re.search(r"/\* .+ \*/$", row) for row in rows)
    assert "VSH1 15 V" in rows[21]


def test_options_hold_mode_bits_version_and_user_id(cli: Cli) -> None:
    random_project(cli, "ssd1680")
    cli.run("set", "p.lutsmith", "options.version=01 02 03 04", "options.user-id=text:LOT7")
    assert export(cli, "options", "x.bin") == bytes([0, 1, 0, 0, 0, 0, 1, 2, 3, 4]) + b"LOT7" + bytes(6)


@pytest.mark.parametrize("what", ["otp", "options"])
def test_errors_stop_what_is_burnt(cli: Cli, what: str) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "slot0=10:127:full")
    command = ("export", "p.lutsmith", "--what", what, "-o", "x.bin")
    refusal = cli.run(*command, status=1).stderr
    assert "temperature-gap" in refusal and "--force" in refusal
    assert not (cli.folder / "x.bin").exists()
    assert "temperature-gap" in cli.run(*command, "--force").stderr
    cli.run("waive", "p.lutsmith", "temperature-gap", "--reason", "indoors only")
    assert cli.run(*command).stderr == ""


@pytest.mark.parametrize("what", ["setting", "otp"])
def test_voltages_are_never_invented(cli: Cli, what: str) -> None:
    (cli.folder / "lut.bin").write_bytes(bytes(60) + b"\x0a" + bytes(92))
    cli.run("import", "lut.bin", "--chip", "ssd1680", "--range=-128:127", "-o", "p.lutsmith")
    refusal = cli.run("export", "p.lutsmith", "--what", what, "--force", "-o", "x.bin", status=1).stderr
    assert "VSH1" in refusal and not (cli.folder / "x.bin").exists()


def test_the_input_is_never_overwritten(cli: Cli) -> None:
    setting = random_project(cli, "ssd1680")
    (cli.folder / "link.bin").symlink_to("in.bin")
    for output in "in.bin", "./in.bin", "link.bin":
        cli.run("export", "in.bin", "--chip", "ssd1680", "--what", "lut", "--force", "-o", output, status=1)
    assert (cli.folder / "in.bin").read_bytes() == setting


@pytest.mark.parametrize("args, cause", [
    ("--what gamma -o x.c", "lut, setting, otp, options"),
    ("--what otp --format devicetree -o x", "its formats are"),
    ("--what lut -o x.doc", "--format"),
    ("--what lut -o x.c", "partial"),
    ("--what lut --waveform full --name class -o x.c", "reserved"),
    ("--what lut --waveform full --name a-b -o x.c", "cannot name"),
    ("--what lut --waveform full", "-o FILE"),
])
def test_bad_requests(cli: Cli, args: str, cause: str) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    assert cause in cli.run("export", "p.lutsmith", *args.split(), status=2).stderr


def grid(cli: Cli) -> str:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "--waveform", "full", "vsh1=14.8")
    return export(cli, "setting", "x.csv", "--waveform", "full").decode()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_grid_as_a_spreadsheet_saves_it(cli: Cli, encoding: str) -> None:
    header, *groups = grid(cli).upper().splitlines()
    rows = [row.split(",")[::-1] for row in ["Prüfung 7", "", header, *reversed(groups), ""]]
    width = max(map(len, rows))
    text = "\r\n".join(";".join(row + [""] * (width - len(row))) for row in rows).replace("14.8", "14,8")
    (cli.folder / "saved.csv").write_bytes(text.encode(encoding))
    cli.run("diff", "p.lutsmith", "saved.csv", "--waveform", "full")


@pytest.mark.parametrize("pattern, replacement, cause", [
    (r"^3,.*\n", "", "no row for group 3"),
    (r"^3,", "2,", "already given"),
    (r"14\.8", "14,8", "needs quotes"),
    (r"14\.8", "14.9", "14.8"),
    (r",vsl,", ",vsh1,", "twice"),
    (r"^(5,.*),$", r"\1,-2.9", "only one “vcom”"),
    (r",chip,", ",ship,", "no column “chip”"),
    (r"ssd1680", "ssd1860", "no e-paper chip"),
    (r"^4,", "4\0,", "NUL"),
    (r"l2\.b\.level", "l2.b", "l2.b.level"),
    (r"^(0,.*?)VSS", r"\1", "the cell is empty"),
    (r"^(0,.*?)VSS", r"\1VSX", "VSX"),
])
def test_a_damaged_grid_names_its_line(cli: Cli, pattern: str, replacement: str, cause: str) -> None:
    (cli.folder / "x.csv").write_text(re.sub(pattern, replacement, grid(cli), count=1, flags=re.M))
    message = cli.run("check", "x.csv", status=2).stderr
    assert re.match(r"x\.csv:\d+: error: ", message) and cause in message
