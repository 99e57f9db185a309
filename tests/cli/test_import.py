"""The import and scan commands."""

import os

import pytest

from conftest import Cli, corpus
from driver_text import LUT, OTHER, REGISTERS, SETTING, array, rows, ssd1683_lut


def export(cli: Cli, name: str, what: str, *args: object) -> bytes:
    return bytes.fromhex(cli.run("export", name, "--what", what, "--format", "hex", "-o", "-", *args).stdout)


def test_slots_are_built_up_one_import_at_a_time(cli: Cli) -> None:
    (cli.folder / "cold.bin").write_bytes(OTHER + REGISTERS)
    (cli.folder / "t.c").write_text(array("lut", SETTING))
    cli.run("import", "cold.bin", "--chip", "ssd1680", "--mode", 1, "--range=-128:5", "-o", "p.lutsmith")
    cli.run("import", "t.c", "--into", "p.lutsmith", "--name", "warm", "--mode", 1, "--range=5:127")
    shown = cli.json("show", "p.lutsmith")
    assert [(s["low"], s["high"], s["waveform"]) for s in shown["slots"]] == [(-128, 5, "cold"),
                                                                              (5, 127, "warm")]
    image = export(cli, "p.lutsmith", "otp", "--force")
    assert image[:318] == OTHER + REGISTERS + SETTING and image[36 * 159:][:3] == b"\x00\x08\x05"


@pytest.mark.parametrize("args, status, cause", [
    (["t.bin", "--name", "t"], 2, "already a waveform"), (["t.bin", "--range=5"], 2, "LOW:HIGH"),
    (["big.bin"], 2, "the length of an SSD1683 LUT; the SSD1680 takes 153 (LUT), 159 (setting) or 5832"),
    (["big.bin", "--chip", "ssd1683"], 2, "the project is for the SSD1680"),
    (["t.bin", "-o", "q.lutsmith"], 2, "either -o"), (["p.lutsmith"], 1, "never overwritten"),
])
def test_a_failure_leaves_the_project_alone(cli: Cli, args: list[str], status: int, cause: str) -> None:
    (cli.folder / "t.bin").write_bytes(LUT)
    (cli.folder / "big.bin").write_bytes(ssd1683_lut(2))
    cli.run("import", "t.bin", "--chip", "ssd1680", "-o", "p.lutsmith")
    before = (cli.folder / "p.lutsmith").read_bytes()
    assert cause in cli.run("import", *args, "--into", "p.lutsmith", status=status).stderr
    assert (cli.folder / "p.lutsmith").read_bytes() == before


def test_what_the_input_lacks_is_said(cli: Cli) -> None:
    (cli.folder / "t.bin").write_bytes(LUT)
    notes = cli.run("import", "t.bin", "--chip", "ssd1680", "-o", "p.lutsmith").stderr
    assert "without EOPT, VGH, VSH1" in notes and "guessed" in notes
    assert cli.run("import", "-", "--chip", "ssd1680", "--mode", 2, "-o", "q.lutsmith",
                   stdin=SETTING.hex()).stderr == ""


@pytest.mark.parametrize("name", ["t.bin", "t.c"])
@pytest.mark.parametrize("size", [40, 152, 158, 5831])
def test_a_wrong_length_lists_those_that_fit(cli: Cli, name: str, size: int) -> None:
    data = (SETTING * 40)[:size]
    (cli.folder / name).write_bytes(data if name == "t.bin" else array("table", data).encode())
    message = cli.run("import", name, "-o", "p.lutsmith", status=2).stderr
    assert all(f" {length} " in message for length in (size, 70, 76, 1975, 153, 159, 5832, 227, 233, 5640))


def test_the_mode_of_an_ssd1683_table(cli: Cli) -> None:
    for mode, table in ((1, ssd1683_lut(1)), (2, ssd1683_lut(2)), (2, bytes(42) + ssd1683_lut(2)[42:])):
        (cli.folder / "t.bin").write_bytes(table)
        assert cli.json("show", "t.bin")["waveforms"][0]["mode"] == mode
    lone = (ssd1683_lut(2)[:7].ljust(224, b"\0") + b"\2\0\0").hex()
    assert "--mode 1" in cli.run("show", "-", stdin=lone, status=2).stderr
    cli.run("show", "-", "--mode", 1, stdin=lone)


def test_an_otp_image_takes_its_modes_from_the_user(cli: Cli) -> None:
    image = (SETTING + OTHER + REGISTERS).ljust(36 * 159, b"\0") + (b"\x00\xf8\x7f" * 2).ljust(108, b"\0")
    (cli.folder / "otp.bin").write_bytes(image)
    options = "00 02 00 00 00 40 01 02 03 04"
    (cli.folder / "options.c").write_text(array("options", bytes.fromhex(options) + b"0123456789"))

    def modes(*args: object) -> list[tuple[int, bool]]:
        result = cli.json("import", "otp.bin", "--chip", "ssd1680", "-o", "p.lutsmith", *args)
        assert export(cli, "p.lutsmith", "otp", "--force") == image
        return [(wf["mode"], wf["mode_guessed"]) for wf in result["waveforms"]]

    assert [guessed for _, guessed in modes()] == [True, True]
    assert modes("--mode", 2) == [(2, False), (2, False)]
    assert modes("--options", options) == modes("--options", "options.c") == [(1, False), (2, False)]
    assert export(cli, "p.lutsmith", "options") == bytes.fromhex(options) + b"0123456789"
    assert "takes 10" in cli.run("import", "otp.bin", "--into", "p.lutsmith", "--options", "00 02",
                                 status=2).stderr


def test_several_tables(cli: Cli) -> None:
    (cli.folder / "t.c").write_text(array("lut_a", LUT) + array("lut_b", OTHER)
                                    + array("logo_image", LUT[::-1]))
    listing = cli.run("import", "t.c", "--chip", "ssd1680", "-o", "p.lutsmith", status=2).stderr
    assert "lut_a" in listing and "lut_b" in listing and "logo" not in listing
    assert "lut_b" in cli.run("show", "t.c", "--symbol", "lut_c", status=2).stderr
    cli.run("check", "t.c")
    cli.run("import", "t.c", "--all", "--chip", "ssd1680", "-o", "p.lutsmith")
    assert export(cli, "p.lutsmith", "lut", "--waveform", "lut_b") == OTHER
    assert export(cli, "t.c", "lut", "--chip", "ssd1680", "--symbol", "logo_image") == LUT[::-1]
    cli.run("import", "p.lutsmith", "--waveform", "lut_b", "--name", "b", "-o", "q.lutsmith")
    assert [wf["name"] for wf in cli.json("show", "q.lutsmith")["waveforms"]] == ["b"]


def test_gamma_registers_join_a_tft_project(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1298", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "vrh=12")
    volts = cli.json("show", "p.lutsmith")["gamma"]["vlcd63"]
    (cli.folder / "t.c").write_text("void init(void) {\n" + "".join(
        f"write_reg(0x{address:X}, 0x0305);\n" for address in [*range(0x30, 0x38), 0x3A, 0x3B]) + "}\n")
    cli.run("import", "t.c", "--into", "p.lutsmith")
    gamma = cli.json("show", "p.lutsmith")["gamma"]
    assert gamma["registers"]["r30"] == gamma["registers"]["r3b"] == 0x0305 and gamma["vlcd63"] == volts


@pytest.mark.parametrize("suffix", ["c", "py", "rs", "dtsi"])
def test_the_corpus_comes_back_from_every_source_export(cli: Cli, suffix: str) -> None:
    for row in corpus("luts.tsv"):
        data = bytes.fromhex(row["bytes"])
        what = "lut" if len(data) in (70, 100, 105, 153, 227) else "setting"
        cli.run("export", "-", "--chip", row["chip"], "--mode", row["mode"], "--what", what, "-o",
                f"t.{suffix}",
                stdin=data.hex())
        result = cli.json("import", f"t.{suffix}", "-o", "p.lutsmith")
        assert (result["chip"], result["waveforms"][0]["mode"]) == (row["chip"], int(row["mode"]))
        assert export(cli, "p.lutsmith", what) == data


@pytest.mark.parametrize("suffix", ["c", "py", "rs"])
def test_an_otp_image_comes_back_from_source(cli: Cli, suffix: str) -> None:
    cli.run("new", "--preset", "ssd1680-otp", "-o", "p.lutsmith")
    cli.run("export", "p.lutsmith", "--what", "otp", "-o", f"t.{suffix}")
    image = export(cli, "p.lutsmith", "otp")
    assert export(cli, f"t.{suffix}", "otp", "--force") == image
    assert [bytes.fromhex(table["bytes"]) for table in cli.json("scan", ".")["tables"]] == [image]


def test_scan_passes_over_only_true_copies_of_a_barren_file(cli: Cli) -> None:
    """All three have one name and one size, and only the last holds a table."""
    table = array("lut", LUT)
    for folder, text in {"a": " " * len(table), "b": " " * len(table), "c": table}.items():
        (cli.folder / folder).mkdir()
        (cli.folder / folder / "epd.c").write_text(text)
    assert [found["file"] for found in cli.json("scan", ".")["tables"]] == ["./c/epd.c"]


def test_scan_walks_a_tree(cli: Cli) -> None:
    ring = bytes([0, 0x3C, 0x7E, 0xC3, 0xC3, 0xFF, 0x7E, 0x3C, 0] * 17)
    files = {
        "a/b/driver.c": "\n" + array("pico_bw", SETTING) + array("lut_short", LUT[:152]),
        "a/pictures.c": array("gImage_a", LUT) + array("font8", SETTING) + array("ring", ring)
        + array("photo", ring * 99) + "uint8_t buffer[153] = {0};\n" + array("lut_vcom", LUT[:44]),
        "a/uc8151.h": array("lut_code", b"".join(bytes([op, 42]) + LUT[:42] for op in range(0x20, 0x25))
                            + b"\xfe"),
        "a/deep.c": "int lut[] = " + "{" * 999, "a/notes.txt": array("lut", LUT),
        ".git/old.c": array("lut", LUT),
        "z.py": f"LUT = [{rows(OTHER)}]",
        **{f"many/{i:03}.c": array("lut", LUT) for i in range(100)},
    }
    for name, text in files.items():
        (cli.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (cli.folder / name).write_text(text)
    os.symlink("..", cli.folder / "a/loop")
    os.mkfifo(cli.folder / "a/pipe.c")

    result = cli.json("scan", ".")
    assert [t["file"][2:] for t in result["tables"]] == ["a/b/driver.c", *list(files)[7:], "z.py"]
    first = result["tables"][0]
    assert (first["line"], first["symbol"], first["bytes"]) == (2, "pico_bw", SETTING.hex(" "))
    assert [(t["symbol"], t["length"]) for t in result["near_misses"]] == [("lut_short", 152)]
    text_run = cli.run("scan", "a")
    assert "near miss: 152 bytes, 1 short of the 153" in text_run.stdout
    assert "deep.c:1: warning" in text_run.stderr
    assert "No such file" in cli.run("scan", "a", "missing.c", status=2).stderr
