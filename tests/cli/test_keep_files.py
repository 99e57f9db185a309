"""No output destroys a file that cannot be made again."""

import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import SOURCE, Cli

LUT = "0x80" + ", 0" * 59 + ", 17" + ", 0" * 92
DRIVER = f"""/* A driver for the SSD1680. */
#include <stdint.h>
static const uint8_t lut_full[153] = {{{LUT}}};
void start(void) {{ send_command(0x32); send_bytes(lut_full, 153); }}
"""
GAMMA_DRIVER = "/* SSD1298 */\nvoid start(void) {\n" + "".join(
    f"    write_reg(0x{address:02X}, 0x0102);\n" for address in (*range(0x30, 0x38), 0x3A, 0x3B)) + "}\n"


def import_driver(cli: Cli, name: str = "firmware/epd.c", text: str = DRIVER) -> Path:
    driver = cli.folder / name
    driver.parent.mkdir(parents=True, exist_ok=True)
    driver.write_text(text)
    (cli.folder / "tuning").mkdir(exist_ok=True)
    cli.run("import", name, "-o", "tuning/p.lutsmith")
    return driver


def saved_source(project: Path) -> dict[str, str]:
    element = ElementTree.parse(project).find(".//source")
    assert element is not None
    return element.attrib


@pytest.mark.parametrize("text", [DRIVER, GAMMA_DRIVER], ids=["e-paper", "tft"])
@pytest.mark.parametrize("path", ["firmware/epd.c", "tuning/../firmware/epd.c", "link.c", "hard.c"])
def test_the_imported_driver_is_never_overwritten(cli: Cli, text: str, path: str) -> None:
    driver = import_driver(cli, text=text)
    (cli.folder / "link.c").symlink_to(driver)
    os.link(driver, cli.folder / "hard.c")
    for command in (["export", "tuning/p.lutsmith"], ["export", "tuning/p.lutsmith", "--force"],
                    ["set", "tuning/p.lutsmith", "project.title=x"]):
        assert "imported from this file" in cli.run(*command, "-o", path, status=1).stderr
    assert driver.read_text() == text


def test_the_source_is_saved_relative_to_the_project(cli: Cli) -> None:
    import_driver(cli)
    assert saved_source(cli.folder / "tuning/p.lutsmith") == {"path": "../firmware/epd.c",
                                                              "symbol": "lut_full"}
    cli.run("retarget", "tuning/p.lutsmith", "--to", "ssd1683", "-o", "q.lutsmith")
    assert saved_source(cli.folder / "q.lutsmith")["path"] == "firmware/epd.c"
    cli.run("new", "--chip", "ssd1680", "-o", "firmware/r.lutsmith")
    cli.run("import", "tuning/p.lutsmith", "--into", "firmware/r.lutsmith")
    assert saved_source(cli.folder / "firmware/r.lutsmith")["path"] == "epd.c"

    for folder in "firmware", "tuning":
        shutil.move(cli.folder / folder, cli.folder / "moved" / folder)
    cli.run("export", "moved/tuning/p.lutsmith", "-o", "moved/firmware/epd.c", status=1)
    source = cli.json("show", "moved/tuning/p.lutsmith")["waveforms"][0]["source"]
    assert source == {"path": str(cli.folder / "moved/firmware/epd.c"), "symbol": "lut_full"}


@pytest.mark.parametrize("name", ["a b/<&\"'>100%墨.c", os.fsdecode(b"caf\xe9\x01.c"), "tuning2/x.c"])
def test_any_file_name_is_remembered(cli: Cli, name: str) -> None:
    driver = import_driver(cli, name)
    cli.run("set", "tuning/p.lutsmith", "g0.a.frames=3")
    cli.run("export", "tuning/p.lutsmith", "-o", name, status=1)
    assert driver.read_text() == DRIVER
    cli.json("show", "tuning/p.lutsmith")


def test_an_imported_image_is_protected_until_it_is_forgotten(cli: Cli) -> None:
    (cli.folder / "lut.bin").write_bytes(bytes([0x80] + [0] * 59 + [17] + [0] * 92))
    cli.run("import", "lut.bin", "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run("export", "p.lutsmith", "-o", "lut.bin", status=1)
    cli.run("set", "p.lutsmith", "source=none", "g0.a.frames=3")
    cli.run("export", "p.lutsmith", "-o", "lut.bin")
    assert (cli.folder / "lut.bin").read_bytes()[60] == 3


def test_standard_input_is_no_source(cli: Cli) -> None:
    cli.run("import", "-", "-o", "p.lutsmith", stdin=DRIVER)
    assert cli.json("show", "p.lutsmith")["waveforms"][0]["source"] is None


@pytest.mark.parametrize("name, text", [
    ("other.c", DRIVER.encode()), ("wide.h", DRIVER.encode("utf-16")), ("epd.py", b"LUT = [1, 2]\nrun()\n"),
    ("driver.txt", DRIVER.encode()), ("epd.zig", b"const lut = [_]u8{1};\n"),
])
def test_other_source_is_kept(cli: Cli, name: str, text: bytes) -> None:
    import_driver(cli)
    path = cli.folder / name
    path.write_bytes(text)
    path.chmod(0o600)
    assert f"{name}~" in cli.run("export", "tuning/p.lutsmith", "--format", "c", "-o", name).stderr
    cli.run("set", "tuning/p.lutsmith", "g0.a.frames=3")
    assert cli.run("export", "tuning/p.lutsmith", "--format", "c", "-o", name).stderr.count("~") == 0
    copy = cli.folder / f"{name}~"
    assert copy.read_bytes() == text and copy.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("addition", ["void start(void)\n{\n}\n", "#define WIDTH 128\n",
                                      "const uint8_t mine[1] = {\n    0x01,\n};\n"])
def test_an_export_that_the_user_added_to_is_kept_beside_the_earlier_copy(cli: Cli, addition: str) -> None:
    import_driver(cli)
    path = cli.folder / "lut.c"
    path.write_text(DRIVER)
    cli.run("export", "tuning/p.lutsmith", "-o", "lut.c")
    extended = path.read_text() + addition
    path.write_text(extended)
    cli.run("export", "tuning/p.lutsmith", "-o", "lut.c")
    assert (cli.folder / "lut.c~").read_text() == extended
    assert (cli.folder / "lut.c.~1~").read_text() == DRIVER


def test_source_that_cannot_be_kept_is_not_replaced(cli: Cli) -> None:
    import_driver(cli)
    (cli.folder / "other.c").write_text(DRIVER)
    (cli.folder / "other.c~").mkdir()
    assert "not replaced" in cli.run("export", "tuning/p.lutsmith", "-o", "other.c", status=2).stderr
    assert (cli.folder / "other.c").read_text() == DRIVER


@pytest.mark.parametrize("preset, exports", [
    ("ssd1680-otp", {"lut": "c python rust devicetree hex", "setting": "c python rust devicetree csv",
                     "otp": "c python rust ihex", "options": "c python rust srec", "sequence": "c"}),
    ("ssd1298-3in2", {"gamma": "c python rust fbtft", "sequence": "c"}),
])
def test_our_own_export_is_replaced_without_a_copy(cli: Cli, preset: str, exports: dict[str, str]) -> None:
    cli.run("new", "--preset", preset, "-o", "p.lutsmith")
    waveform = ["--waveform", "full"] if "lut" in exports else []
    for what, formats in exports.items():
        for format in formats.split() * 2:
            cli.run("export", "p.lutsmith", *waveform, "--what", what, "--format", format, "-o", "out.h")
            assert not (cli.folder / "out.h~").exists(), f"before {what} as {format}"


def test_our_own_export_may_be_imported_and_exported_again(cli: Cli) -> None:
    cli.run("export", SOURCE / "tests/formats/project/versions/1-ssd1683.lutsmith", "-o", "lut.c")
    cli.run("import", "lut.c", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "g0.a.frames=3")
    cli.run("export", "p.lutsmith", "-o", "lut.c")
    cli.run("diff", "p.lutsmith", "lut.c")


def test_a_still_is_not_written_under_another_format_name(cli: Cli) -> None:
    import_driver(cli)
    assert "PNG" in cli.run("preview", "tuning/p.lutsmith", "--at-ms", 5, "-o", "still.svg", status=2).stderr


@pytest.mark.parametrize("edit", [["set", "g0.repeat=2"], ["scale", "1.5"]])
def test_an_output_may_be_the_project_that_is_edited(cli: Cli, edit: list[str]) -> None:
    for name in ("in-place.lutsmith", "named.lutsmith"):
        cli.run("new", "--preset", "ssd1680-2in9", "-o", name)
    before = (cli.folder / "named.lutsmith").read_bytes()
    cli.run(edit[0], "in-place.lutsmith", *edit[1:], "--waveform", "full")
    cli.run(edit[0], "named.lutsmith", *edit[1:], "--waveform", "full", "-o", "./named.lutsmith")
    assert before != (cli.folder / "named.lutsmith").read_bytes()
    assert (cli.folder / "named.lutsmith").read_bytes() == (cli.folder / "in-place.lutsmith").read_bytes()
    assert not (cli.folder / "named.lutsmith~").exists()


def test_a_waiver_is_not_saved_in_a_file_called_dash(cli: Cli) -> None:
    project = cli.run("new", "--preset", "ssd1680-2in9", "-o", "-").stdout
    result = cli.run("waive", "-", "dc-imbalance", "--reason", "known", stdin=project, status=2)
    assert "cannot be -" in result.stderr
