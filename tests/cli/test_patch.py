"""`patch` on each language and style. The expected file is the same template, filled with the new bytes."""

import random
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Callable

import pytest
import tft
from conftest import CLI, Cli
from driver_text import LUT, SETTING, array, escapes, rows

# The lengths of phases A and B in group 0, and of phase C, which is 0 so far.
EDITS = ["g0.a.frames=171", "g0.b.frames=5", "g0.c.frames=12"]
EDITED = LUT[:60] + bytes([171, 5, 0, 12]) + LUT[64:]
PROGRAM = "\n#include <stdio.h>\nint main(void) { fwrite(lut, 1, 153, stdout); }\n"


def start(cli: Cli, name: str, text: str, *edits: str) -> Path:
    path = cli.folder / name
    path.write_text(text)
    cli.run("import", name, "--chip", "ssd1680", "-o", "p.lutsmith")
    if edits:
        cli.run("set", "p.lutsmith", *edits)
    return path


def run_driver(path: Path) -> bytes:
    """The bytes of `lut`, as the C compiler or Python reads the file."""
    if path.suffix == ".py":
        code = path.read_text() + "\nimport sys\nsys.stdout.buffer.write(bytes(lut))"
        return subprocess.check_output([sys.executable, "-B", "-c", code], cwd=path.parent)
    subprocess.run(["cc", "-Werror", "-include", "stdint.h", "-xc", "-", "-o", "driver"], check=True,
                   input=path.read_bytes() + PROGRAM.encode(), cwd=path.parent)
    return subprocess.check_output([path.parent / "driver"])


def c_array(spell: Callable[[int], str]) -> Callable[[bytes], str]:
    """The table's own digits have no letters, so a number beside it shows the file's case."""
    return lambda data: f"const uint8_t lut[] = {{\n{rows(data, spell)}\n}}; /* {spell(0xAB)} */\n"


def commented(data: bytes) -> str:
    lines = [", ".join(map(str, data[i:i + 12])) + "," for i in range(0, len(data), 12)]
    return "const uint8_t lut[] = {\n" + "".join(f"  {line:60}// row\n" for line in lines) + "};\n"


def left_aligned(data: bytes) -> str:
    lines = ["".join(f"0x{b:X},".ljust(6) for b in data[i:i + 12]).rstrip() for i in range(0, len(data), 12)]
    return "const uint8_t lut[] = {\n" + "\n".join(lines) + "\n};\n"


STYLES: dict[str, Callable[[bytes], str]] = {
    "upper.c": c_array("0x{:02X}".format),
    "lower.c": c_array("0x{:02x}".format),
    "unpadded.c": c_array("0x{:X}".format),
    "suffix.c": c_array("0X{:02X}U".format),
    "binary.c": c_array("0b{:08b}".format),
    "octal.c": c_array("0{:03o}".format),
    "right.c": c_array("{:3}".format),
    "character.c": c_array("'\\x{:02X}'".format),
    "left.c": left_aligned,
    "commented.c": commented,
    "string.c": lambda data: 'const uint8_t lut[153] =\n"' + escapes(data, '"\n"') + '"; // 0xab\n',
    "arduino.ino": c_array("B{:08b}".format),
    "macro.c": lambda data: "#define ALL " + rows(data, end=", \\\n") + "\nconst uint8_t lut[] = {ALL};\n",
    "opcode.c": lambda data: f"const uint8_t lut[] = {{ 0x32,\n{rows(data)} }};",
    "list.py": lambda data: f"lut = [\n{rows(data)}\n]\n",
    "string.py": lambda data: 'lut = (b"' + escapes(data, '"\n       b"') + '")  # 0xab\n',
    "fromhex.py": lambda data: f'lut = bytes.fromhex("{data.hex(" ").upper()}")\n',
    "suffix.rs": lambda data: f"const LUT: [u8; 153] = [\n{rows(data, '0x{:02X}_u8'.format)}\n];\n",
    "grouped.rs": lambda data: f"const LUT: [u8; 153] = [\n{rows(data, '0b{:09_b}'.format)}\n];\n",
    "slice.go": lambda data: f"package epd\n\nvar lut = []byte{{\n{rows(data)},\n}}\n",
    "array.zig": lambda data: f"const lut = [_]u8{{\n{rows(data)},\n}};\n",
    "binary.ex": lambda data: f"defmodule Epd do\n  @lut <<{rows(data)}>>\nend\n",
    "array.js": lambda data: f"const lut = new Uint8Array([\n{rows(data)}\n]);\n",
    "node.overlay": lambda data: f"&epd {{\n  full {{\n    lut = [{data.hex(' ').upper()}];\n  }};\n}};\n",
    "plain.hex": lambda data: f"# Lot 17\n{data.hex(' ').upper()}\n",
}


@pytest.mark.parametrize("name", STYLES)
def test_only_the_changed_numbers_are_respelt(cli: Cli, name: str) -> None:
    path = start(cli, name, STYLES[name](LUT))
    before = path.stat()
    assert cli.run("patch", "p.lutsmith").stdout == ""
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    cli.run("set", "p.lutsmith", *EDITS)
    cli.run("patch", "p.lutsmith")
    assert path.read_text() == STYLES[name](EDITED)
    cli.run("set", "p.lutsmith", "g0.a.frames=20", "g0.b.frames=20", "g0.c.frames=0")
    cli.run("patch", "p.lutsmith")
    assert path.read_text() == STYLES[name](LUT)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding, words", [
    ("utf-8", "25 °C 波形"), ("utf-8-sig", "25 °C"), ("cp1252", "25 °C, 3 €"), ("gbk", "全屏刷新波形"),
    ("utf-16", "波形 😀"), ("utf-16-be", "25 °C"), ("utf-32", "😀")])
def test_the_encoding_and_the_line_ends_stay(cli: Cli, encoding: str, words: str, line_end: str) -> None:
    def driver(data: bytes) -> bytes:
        text = f"// {words}\nconst uint8_t lut[] = {{\n" + rows(data, end=f",\n/* {words} */ ") + "};"
        return text.replace("\n", line_end).encode(encoding)

    path = cli.folder / "epd.c"
    path.write_bytes(driver(LUT))
    cli.run("import", path, "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", *EDITS)
    assert words in cli.json("patch", "p.lutsmith")["files"][0]["diff"]
    assert path.read_bytes() == driver(EDITED)


@pytest.mark.parametrize("tool", [["patch", "-p1", "--binary"], ["git", "apply"]])
@pytest.mark.parametrize("name", ["epd.c", "my épd.c"])
def test_the_diff_of_a_dry_run_applies(cli: Cli, tool: list[str], name: str) -> None:
    if not shutil.which(tool[0]):
        pytest.skip(f"{tool[0]} is not installed")

    def driver(data: bytes) -> bytes:
        return ("// 25 °C\n" + array("lut", data)).rstrip().replace("\n", "\r\n").encode("cp1252")

    path = cli.folder / name
    path.write_bytes(driver(SETTING))
    cli.run("import", path, "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "l0.g0.a.level=VSL", "vcom=-1.2")
    project = (cli.folder / "p.lutsmith").read_bytes()
    diff = subprocess.check_output([CLI, "patch", "p.lutsmith", "--dry-run"], cwd=cli.folder)
    assert (path.read_bytes(), (cli.folder / "p.lutsmith").read_bytes()) == (driver(SETTING), project)
    assert diff.count(b"@@ -") == 2
    subprocess.run(tool, input=diff, cwd=cli.folder, check=True)
    assert path.read_bytes() == driver(b"\xa0" + SETTING[1:-1] + b"\x30")
    assert cli.json("patch", "p.lutsmith") == {"refused": False, "complete": True, "written": False,
                                               "files": [], "notes": []}


def around(middle: str, count: int = 4) -> str:
    """The elements of LUT, with `middle` in place of `count` of them from byte 60."""
    return f"{rows(LUT[:60])},\n{middle}\n{rows(LUT[60 + count:])}"


EXPRESSIONS = {
    "macro.c": f"#define T 20\nconst uint8_t lut[] = {{\n{around('T, T, 0, 0,')}}};",
    "enum.c": f"enum {{ T = 10 }};\nconst uint8_t lut[] = {{\n{around('(T) + (T), 2 * T, 0, 0,')}}};",
    "call.c": f"#define TWICE(n) (2 * (n))\nconst uint8_t lut[] = {{\n{around('TWICE(10), 20, 0, 0,')}}};",
    "comma.c": f"#define ROW 20, 20, 0, 0,\nconst uint8_t lut[] = {{\n{around('ROW')}}};",
    "padded.c": f"const uint8_t lut[153] = {{\n{rows(LUT[:62])}, // the rest\n}};",
    "name.py": f"class Time:\n    LONG = 20\nlut = [\n{around('Time.LONG, Time.LONG, 0, 0,')}]",
    "repeat.py": f"lut = [{rows(LUT[:60])}] + [20] * 2 + [0] * 2 + [{rows(LUT[64:])}]",
    "bytes.py": f"lut = bytes([{rows(LUT[:60])}]) + b'\\x14' * 2 + bytes(2) + bytes([{rows(LUT[64:])}])",
}


@pytest.mark.parametrize("name", EXPRESSIONS)
def test_an_expression_is_replaced_only_when_that_is_allowed(cli: Cli, name: str) -> None:
    path = start(cli, name, EXPRESSIONS[name], *EDITS)
    old = run_driver(path)
    refusal = cli.run("patch", "p.lutsmith", status=1)
    assert f"{name}:" in refusal.stderr and "--replace-expressions" in refusal.stderr
    assert (refusal.stdout, path.read_text()) == ("", EXPRESSIONS[name])
    assert "That is replaced" in cli.run("patch", "p.lutsmith", "--replace-expressions").stderr
    assert run_driver(path) == old[:60] + EDITED[60:64] + old[64:]
    assert path.read_text().startswith(EXPRESSIONS[name][:12])


def test_an_expression_that_does_not_change_is_no_obstacle(cli: Cli) -> None:
    path = start(cli, "epd.c", EXPRESSIONS["macro.c"], "g0.c.frames=12")
    cli.run("patch", "p.lutsmith")
    assert path.read_text() == EXPRESSIONS["macro.c"].replace("T, T, 0, 0,", "T, T, 0, 12,")


def test_an_escape_does_not_swallow_the_next_character(cli: Cli) -> None:
    text = 'const uint8_t lut[153] = "' + escapes(LUT[:60], "") + '\\24A" "' + escapes(LUT[62:], "") + '";'
    path = start(cli, "epd.c", text.replace("\\24A", "\\tA"), "g0.a.frames=3")
    cli.run("patch", "p.lutsmith")
    assert run_driver(path) == LUT[:60] + b"\x03A" + LUT[62:]


@pytest.mark.parametrize("name", ["unpadded.c", "right.c", "string.c", "string.py"])
def test_random_edits_reach_the_compiler(cli: Cli, name: str) -> None:
    path = start(cli, name, STYLES[name](LUT))
    chance, wanted = random.Random(name), bytearray(LUT)
    for _ in range(3):
        edits = []
        for group in range(12):
            wanted[60 + 7 * group] = chance.randrange(256)
            edits.append(f"g{group}.a.frames={wanted[60 + 7 * group]}")
        cli.run("set", "p.lutsmith", *edits)
        cli.run("patch", "p.lutsmith")
        assert run_driver(path) == wanted


@pytest.mark.parametrize("kind", ["c", "py", "rs", "dtsi"])
def test_an_export_is_patched(cli: Cli, kind: str) -> None:
    (cli.folder / "setting.bin").write_bytes(SETTING)
    cli.run("export", "setting.bin", "--chip", "ssd1680", "--what", "setting", "-o", f"full.{kind}")
    cli.run("import", f"full.{kind}", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", *EDITS, "vcom=-1.2")
    assert cli.json("patch", "p.lutsmith")["files"][0]["changes"] == 4
    shown = cli.json("show", f"full.{kind}")["waveforms"][0]
    assert (bytes.fromhex(shown["lut_bytes"]), shown["voltages"]["vcom"]) == (EDITED, -1.2)


def tft_driver(line: str, head: str = "void lcd_start(void)\n{\n",
               tail: str = "}\n") -> Callable[[dict[int, int]], str]:
    return lambda words: head + "".join(line.format(a=a, w=w, h=w >> 8, l=w & 255)
                                        for a, w in words.items()) + tail


HELPER = "static void put(uint8_t reg, uint16_t word) { cmd(reg); data(word >> 8); data(word & 0xFF); }\n"
TFT_STYLES = {
    "words.c": tft_driver("    lcd_write(0x{a:02X}, 0x{w:04X});\n"),
    "bytes.c": tft_driver("    cmd(0x{a:02X}); data(0x{h:02X}); data(0x{l:02X});\n"),
    "helper.c": tft_driver("    put(0x{a:02X}, 0x{w:04X});\n", HELPER + "void lcd_start(void)\n{\n"),
    "pairs.py": tft_driver("    (0x{a:02x}, 0x{w:04x}),\n", "INIT = (\n", ")\n"),
    "strings.py": tft_driver('    (0x{a:02X}, b"\\x{h:02X}\\x{l:02X}"),\n', "INIT = (\n", ")\n"),
}


@pytest.mark.parametrize("name", TFT_STYLES)
def test_gamma_and_power_words_are_patched(cli: Cli, name: str) -> None:
    path = cli.folder / name
    path.write_text(TFT_STYLES[name](tft.WRITES))
    cli.run("import", name, "--chip", "ssd1298", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "r30=0x0700", "r3a=0x1F03", "r0d=0x000A")
    cli.run("patch", "p.lutsmith")
    assert path.read_text() == TFT_STYLES[name]({**tft.WRITES, 0x30: 0x0700, 0x3A: 0x1F03, 0x0D: 0x000A})


def test_the_gamma_string_of_fbtft_is_patched(cli: Cli) -> None:
    text = '#define DEFAULT_GAMMA "02 03 2 5 7 7 4 2 4 2\\n" \\\n    "02 03 2 5 7 5 4 2 4 2"\n' \
           "static struct fbtft_display display = {.gamma = DEFAULT_GAMMA};\n"
    (cli.folder / "fb_ssd1298.c").write_text(text)
    cli.run("import", "fb_ssd1298.c", "--symbol", "DEFAULT_GAMMA", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "vrp0=12")
    cli.run("patch", "p.lutsmith")
    assert (cli.folder / "fb_ssd1298.c").read_text() == text.replace("02 03", "0C 03", 1)


def test_a_gamma_word_that_the_driver_lacks_is_given_in_its_style(cli: Cli) -> None:
    words = {address: word for address, word in tft.WRITES.items() if address != 0x3B}
    (cli.folder / "lcd.c").write_text(TFT_STYLES["helper.c"](words))
    cli.run("import", "lcd.c", "--chip", "ssd1298", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "r3b=0x0A02")
    notes = cli.json("patch", "p.lutsmith", status=1)["notes"]
    assert [note["lines"] for note in notes] == ["    put(0x3B, 0x0A02);"]
