"""Every way of writing a table gives its bytes. Compilers and Python confirm what the fixtures mean."""

import shutil
import subprocess
from typing import Any

import pytest

from conftest import Cli
from driver_text import LUT, OTHER, SETTING, array, escapes, rows

ALL, REST = rows(LUT), rows(LUT[1:])
CONTINUED = rows(LUT, end=", \\\n")


def braces(data: bytes, width: int, trim: bool = False) -> str:
    pieces = [data[i:i + width] for i in range(0, len(data), width)]
    return ", ".join("{" + rows((p.rstrip(b"\0") or b"\0") if trim else p) + "}" for p in pieces)


# Each leaves the 153 bytes at `lut`, as a compiler sees it.
C_FORMS = {
    "plain": array("lut", LUT),
    "named size": f"#define ROWS 17\nenum {{ N = ROWS * 9 }};\nconst unsigned char lut[N] = {{{ALL},}};",
    "attribute": f"const uint8_t lut[] __attribute__((aligned(4))) = {{{ALL}}};",
    "decimal": f"uint8_t lut[] = {{{rows(LUT, str)}}};",
    "octal": f"uint8_t lut[] = {{{rows(LUT, '0{:o}'.format)}}};",
    "binary": f"uint8_t lut[] = {{{rows(LUT, '0b{:08b}'.format)}}};",
    "suffixes": f"uint8_t lut[] = {{{rows(LUT, '0X{:x}uL'.format)}}};",
    "short initialiser": f"uint8_t lut[153] = {{{rows(LUT[:150])}}};",
    "macros": f"#define VSH 0x40\n#define VSL (2 << 4)\nuint8_t lut[] = {{VSH | VSL, {REST}}};",
    "textual macros": f"#define SUM 16 + 40\nuint8_t lut[] = {{SUM * 2, {REST}}};",
    "function macros": "enum level { VSS, VSH1, VSL };\n"
                       "#define VS(a, b, c, d) ((a) << 6 | (b) << 4 | (c) << 2 | d)\n"
                       f"#define ID(...) __VA_ARGS__\n"
                       f"uint8_t lut[] = {{ID(ID(VS(VSH1, VSL, VSS, 0)), {REST})}};",
    "pasting": f"#define H(x) 0x##x\nuint8_t lut[] = {{{rows(LUT, 'H({:02X})'.format)}}};",
    "row macros": f"#define LUT_VS {rows(LUT[:60], end=', ')}\n#define LUT_TP {rows(LUT[60:144], end=', ')}\n"
                  f"uint8_t lut[] = {{LUT_VS, LUT_TP, {rows(LUT[144:])}}};",
    "redefined": f"#define A 1\n#undef A\n#define A 0x60\nuint8_t lut[] = {{A, {REST}}};\n#undef A\n"
                 f"#define A 2\n",
    "operators": f"uint8_t lut[] = {{(1 < 2 && !0 ? 200 / 2 - 9 % 5 : 7) ^ (~0xFF & 0xFF), {REST}}};",
    "casts": f"typedef uint8_t cell;\nuint8_t lut[] = {{(uint8_t)0x160, (cell)0x90, {rows(LUT[2:])}}};",
    "complement": f"uint8_t lut[] = {{~0x9F, {REST}}};",
    "character": f"uint8_t lut[] = {{'`', '\\x90', {rows(LUT[2:])}}};",
    "designated": "uint8_t lut[153] = {" + ", ".join(f"[{i}] = {b}" for i, b in enumerate(LUT[:144]) if b)
                  + ", [144 ... 149] = 0x22};",
    "rows": f"uint8_t lut[17][9] = {{{braces(LUT, 9, trim=True)}}};",
    "rows without braces": f"uint8_t lut[17][9] = {{{rows(LUT[:150])}}};",
    "typedef": f"typedef uint8_t lut_t[153];\nconst lut_t lut = {{{rows(LUT[:150])}}};",
    "struct of rows": "typedef struct { uint8_t vs[5][12], tp[12][7]; uint8_t fr[6]; uint8_t xon[3]; "
                      "} ws_t;\n"
                      f"const ws_t lut = {{.fr = {{{rows(LUT[144:150])}}}, "
                      f".tp = {{{braces(LUT[60:74], 7)}}},\n"
                      f".vs = {{{braces(LUT[:60], 12, trim=True)}}}}};",
    "string": 'const char lut[] = "' + escapes(LUT, '"\n"') + '";',
    "settled #if": f"#define FAST 0\nuint8_t lut[] = {{\n#if FAST\n0x11,\n#elif !FAST\n0x60,\n#else\n1,\n"
                   f"#endif\n{REST}}};",
    "default": f"#ifndef FIRST\n#define FIRST 0x60\n#endif\nuint8_t lut[] = {{FIRST, {REST}}};",
    "comments": f"uint8_t lut[] = /* {{1, 2}}; */ {{ // it's 0x11, }};\n"
                f"{rows(LUT, end=', /* 9, */ // 7;' + chr(10))}}};",
    "in a function": f"#define lut *get()\n"
                     f"const uint8_t *get(void) {{ static const uint8_t t[] = {{{ALL}}}; return t; }}",
}
CXX_FORMS = {
    "no equals sign": f"const uint8_t lut[] {{{ALL}}};",
    "std::array": f"constexpr std::array<uint8_t, 153> lut = {{{rows(LUT[:150])}}};",
    "double braces": f"static constexpr size_t N{{153}};\n"
                     f"std::array<std::uint8_t, N> lut{{{{{rows(LUT[:150])}}}}};",
    "alias": f"using Lut = std::array<uint8_t, 153>;\nconst Lut lut{{{rows(LUT[:150])}}};",
    "auto": f"auto lut = std::array<uint8_t, 153>{{{rows(LUT[:150])}}};",
    "constexpr": "namespace epd { enum class L : uint8_t { H = 1, V }; constexpr uint8_t K = 6; }\n"
                 "constexpr uint8_t vs(int a, int b) { return a << epd::K | b << 4; }\n"
                 f"uint8_t lut[] = {{vs(static_cast<int>(epd::L::H), uint8_t(epd::L::V)), 0b1001'0000, "
                 f"{rows(LUT[2:])}}};",
    "member": f"#define lut Epd::wave\nclass Epd {{ public: static constexpr uint8_t wave[] = {{{ALL}}}; }};",
}
PYTHON_FORMS = {
    "list": f"lut = [\n{ALL},\n]",
    "tuple": f"lut: tuple = (  # it's [1, 2]\n{ALL})",
    "bytes": f"lut = bytes(bytearray(({ALL})))",
    "adjacent": 'lut = (\n    b"' + escapes(LUT, '"  # row\n    b"') + '"\n)',
    "continued": "lut = b'\\\n" + escapes(LUT, "\\\n") + "'",
    "repr": f"lut = {LUT!r}",
    "fromhex": f'lut = bytes.fromhex(\n"{LUT[:70].hex(" ")}"  # x\n"""\n  {LUT[70:].hex()}\n""")',
    "repeats": f"lut = [0x60, 0x90] + [0] * 10 + [{rows(LUT[12:150])}] + 3 * [0]",
    "parts": f"LUT_VS = [{rows(LUT[:60])}]\nLUT_TP = [{rows(LUT[60:144])}]\n"
             f"lut = [*LUT_VS, *LUT_TP] + [{rows(LUT[144:])}]",
    "appended": f"lut = [{rows(LUT[:144])}]\nlut += [0x22] * 6\nlut.extend(bytes(2))\nlut.append(0)",
    "constants": "VSS, VSH, VSL = range(3)\nK = 1\nK = 6\ndef vs(a, b=VSL):\n    'Two phases.'\n"
                 "    return a << K | b << 4\n"
                 f"lut = [vs(VSH), 2 ** 7 + 33 // 2, {rows(LUT[2:])}]",
    "class": f"class Epd:\n    H = 0x60\n    def __init__(self):\n        self.lut = [self.H, {REST}]\n"
             f"lut = Epd().lut",
    "dict": f'"""Example: [{rows(OTHER)}]"""\nluts = {{"full": [{ALL}], "n": 3}}\nlut = luts["full"]',
    "array": f"import array\nlut = array.array('B', [{ALL}])",
    "returned": f"def make():\n    return bytes([{ALL}])\nlut = make()[:]",
}
OTHER_FORMS = {
    "a.ino": f"const unsigned char Epd::lut_full[] PROGMEM =\n{{\n{rows(LUT, 'B{:08b}'.format)}\n}};",
    "keil.c": f"unsigned char code LUT_DATA[WS_SIZE] = {{{ALL}}};",
    "literal.h": f"#define EPD_LUT (const uint8_t[]){{ \\\n{CONTINUED} }}\n",
    "bracketed.h": f"#define FAST ((uint8_t[]) {{ \\\n{CONTINUED} }})\n",
    "bare.h": f"#define FAST {rows(LUT, end=', ')}\n",
    "second.c": f"static const char a[2] = {{1, 2}}, code[153] = {{{rows(LUT[:150])}}};",
    "font.py": "FONT = " + " + ".join(["b'0123456789abcdef'"] * 1500) + f"\nLUT = [{ALL}]",
    "web.c": f"uint8_t\u00a0lut[153]\u00a0=\u3000{{{rows(LUT[:150])}}};".replace(",", "\u00a0,"),
    "braces.h": f"#define EPD_LUT {{ \\\n{CONTINUED} }}\nstatic const uint8_t lut[] = EPD_LUT;",
    "struct.c": f'static const struct panel p = {{.name = "a;b", .w = 128, .lut = {{{ALL}}}, .init = f}};',
    "positional.c": f'panel_t p[] = {{{{"a", 122, (const uint8_t[]){{{ALL}}}, NULL}}}};',
    "heads.c": f"#ifdef AVR\nconst uint8_t lut[] PROGMEM = {{\n#else\nconst uint8_t lut[] = {{\n#endif\n"
               f"{ALL}}};",
    "argument.c": f"void f(void) {{ send(0x32, (uint8_t[]){{{ALL}}}, 153); }}",
    "calls.c": "void f(void) {\nSendCommand(0x32);\n" + "".join(f"SendData(0x{b:02X});\n" for b in LUT) + "}",
    "fragment.inc": f"(1 << 6) + 0x20, {REST}\n",
    "Epd.java": f"class Epd {{ static final byte[] LUT = new byte[] "
                f"{{{rows(LUT, '(byte) 0x{:02X}'.format)}}}; }}",
    "const.rs": f"#[rustfmt::skip]\n"
                f"pub(crate) const LUT: [u8; 17 * 9] = [{rows(LUT, '0x{:02x}_u8'.format)}];",
    "slice.rs": "const H: u8 = 1 << 6; /* a /* nested */ [1] */\nfn f<'a>(x: &'a u8) {}\n"
                f"static LUT: &'static [u8] = &[H | 0x120u16 as u8, {REST}];",
    "rows.rs": "const LUT: [[u8; 9]; 17] = [" + ", ".join(
        f"[{rows(LUT[i:i + 9])}]" if any(LUT[i:i + 9]) else "[0; 9]" for i in range(0, 153, 9)) + "];",
    "field.rs": f"const P: Panel = Panel {{ width: 3, lut: &[{ALL}] }};",
    "string.rs": 'const LUT: &[u8] = b"\\\n    ' + escapes(LUT, "\\\n    ") + '";',
    "epd.js": f"var lut = new Uint8Array([{ALL}]);",
    "node.dts": f"/ {{ #address-cells = <1>;\n epd: d@0 {{ lut = [{LUT[:9].hex()} /* L0 */\n"
                f"{LUT[9:].hex(' ')}]; }}; }};",
    "cells.overlay": f"#define H 0x40\n&epd {{ lut = /bits/ 8 <(H | 0x20) {REST.replace(',', '')}>; }};",
}


def scanned(cli: Cli, name: str, text: str) -> list[bytes]:
    """Through a folder, so that the first glance at a file is tested too."""
    (cli.folder / name).write_text(text + "\n")
    result = cli.json("scan", ".")
    assert result["near_misses"] == []
    return [bytes.fromhex(table["bytes"]) for table in result["tables"]]


def imported(cli: Cli, name: str, *args: object) -> bytes:
    cli.run("import", name, "--chip", "ssd1680", "-o", "out.lutsmith", *args)
    return bytes.fromhex(cli.run("export", "out.lutsmith", "--what", "lut", "--format", "hex", "-o",
                                 "-").stdout)


@pytest.mark.parametrize("form", [*C_FORMS, *CXX_FORMS])
def test_c_agrees_with_the_compiler(cli: Cli, form: str) -> None:
    compiler, name = ("cc", "t.c") if form in C_FORMS else ("c++", "t.cpp")
    text = {**C_FORMS, **CXX_FORMS}[form]
    assert scanned(cli, name, text) == [LUT]
    assert imported(cli, name) == LUT
    if not shutil.which(compiler):
        pytest.skip(f"no {compiler}")
    heads = "#include <stdint.h>\n#include <stdio.h>\n" + ("#include <array>\n#include <cstdint>\n"
                                                           if form in CXX_FORMS else "")
    (cli.folder / name).write_text(f"{heads}{text}\nint main(void) {{ fwrite(&lut, 1, 153, stdout); }}\n")
    subprocess.run([compiler, "-w", name, "-o", "t"], cwd=cli.folder, check=True)
    assert subprocess.run([cli.folder / "t"], capture_output=True, check=True).stdout == LUT


@pytest.mark.parametrize("form", PYTHON_FORMS)
def test_python_agrees_with_python(cli: Cli, form: str) -> None:
    names: dict[str, Any] = {}
    exec(PYTHON_FORMS[form], names)
    assert bytes(names["lut"]) == LUT
    assert scanned(cli, "t.py", PYTHON_FORMS[form]) == [LUT]
    assert imported(cli, "t.py") == LUT


@pytest.mark.parametrize("name", OTHER_FORMS)
def test_other_forms(cli: Cli, name: str) -> None:
    (cli.folder / name).write_text(OTHER_FORMS[name])
    assert imported(cli, name) == LUT
    assert {bytes.fromhex(table["bytes"]) for table in cli.json("scan", name)["tables"]} == {LUT}
    if name != "fragment.inc":
        assert set(scanned(cli, name, OTHER_FORMS[name])) == {LUT}


@pytest.mark.parametrize("text", [C_FORMS["macros"], CXX_FORMS["std::array"], PYTHON_FORMS["tuple"],
                                  PYTHON_FORMS["adjacent"], PYTHON_FORMS["fromhex"], OTHER_FORMS["const.rs"],
                                  OTHER_FORMS["node.dts"], f"lut[] = {{{ALL}}}"], ids=range(8))
def test_the_language_is_told_without_a_name(cli: Cli, text: str) -> None:
    shown = cli.run("export", "-", "--chip", "ssd1680", "--what", "lut", "--format", "hex", "-o", "-",
                    stdin=text)
    assert bytes.fromhex(shown.stdout) == LUT


@pytest.mark.parametrize("encoding, newline", [("gbk", "\r\n"), ("latin-1", "\n"), ("utf-16", "\r\n"),
                                               ("utf-8-sig", "\r")])
def test_encodings(cli: Cli, encoding: str, newline: str) -> None:
    # In GBK the second byte of the last character is a backslash.
    comment = "25 °C" if encoding == "latin-1" else "波形表 誠"
    text = f"// {comment}\nuint8_t lut[] = {{ // {comment}\n{ALL}}};\n"
    (cli.folder / "t.c").write_bytes(text.replace("\n", newline).encode(encoding))
    assert [(t["line"], bytes.fromhex(t["bytes"])) for t in cli.json("scan", ".")["tables"]] == [(2, LUT)]


def test_names_come_from_a_header_beside_the_file(cli: Cli) -> None:
    (cli.folder / "t.c").write_text(f'#include "t.h"\nuint8_t lut[SIZE] = {{FIRST, {rows(LUT[1:150])}}};')
    assert "t.c:2: error" in cli.run("show", "t.c", status=2).stderr
    (cli.folder / "t.h").write_text('#ifndef T_H\n#define T_H\n#include "t.h"\n#define SIZE 153\n'
                                    f"enum {{ FIRST = 0x60 }};\n{array('lut_other', OTHER)}#endif\n")
    assert imported(cli, "t.c") == LUT


TWINS = {
    "if.c": f"#ifdef COLD\n{array('lut', OTHER)}#else\n{array('lut', LUT)}#endif\n",
    "rows.c": f"uint8_t lut[] = {{\n#if defined(COLD)\n{rows(OTHER)}\n#elif WARM\n{ALL}\n#endif\n}};",
    "macro.c": f"#ifdef COLD\n#define T 33\n#else\n#define T 20\n#endif\n"
               f"uint8_t lut[] = {{{rows(LUT[:60])}, T, T, {rows(LUT[62:])}}};",
    "cfg.rs": f'#[cfg(feature = "cold")]\nconst lut: [u8; 153] = [{rows(OTHER)}];\n'
              f'#[cfg(not(feature = "cold"))]\nconst lut: [u8; 153] = [{ALL}];',
}


@pytest.mark.parametrize("name", TWINS)
def test_open_twins_are_a_question(cli: Cli, name: str) -> None:
    assert scanned(cli, name, TWINS[name]) == [OTHER, LUT]
    listing = cli.run("show", name, "--symbol", "lut", status=2).stderr.splitlines()[1:]
    assert "cold" in listing[0].lower()
    assert [imported(cli, name, "--symbol", line.split()[0]) for line in listing] == [OTHER, LUT]


@pytest.mark.parametrize("name, dead, live", [
    ("t.c", f"#if 0\n{array('lut', OTHER)}#endif\n", array("lut", LUT)),
    ("t.c", f"#define NEW\n#ifndef NEW\n{array('lut', OTHER)}#endif\n", array("lut", LUT)),
    ("t.c", f"/*\n{array('lut', OTHER)}*/\n", array("lut", LUT)),
    ("t.c", "".join(f"// {line}\n" for line in array("lut", OTHER).splitlines()), array("lut", LUT)),
    ("t.py", "# lut = [\n# " + rows(OTHER, end=",\n# ") + "]\n", f"lut = [{ALL}]"),
], ids=range(5))
def test_a_dead_twin_is_taken_only_by_name(cli: Cli, name: str, dead: str, live: str) -> None:
    (cli.folder / name).write_text(dead + live)
    assert imported(cli, name) == imported(cli, name, "--symbol", "lut") == LUT
    assert imported(cli, name, "--symbol", "lut#1") == OTHER
    assert "table-unused" in cli.run("show", name, "--symbol", "lut#1").stderr


def test_tables_within_one_definition_have_paths(cli: Cli) -> None:
    text = f"uint8_t luts[2][159] = {{{{{rows(SETTING)}}}, {{{rows(OTHER)}}}}};"
    assert scanned(cli, "t.c", text) == [SETTING, OTHER + bytes(6)]
    assert imported(cli, "t.c", "--symbol", "luts[1]") == OTHER
    (cli.folder / "t.py").write_text(
        f'class A:\n  def f(self):\n    self._luts = {{"a": [{ALL}], "b": [{rows(OTHER)}]}}')
    for symbol in ("self._luts['b']", 'self._luts["b"]', "b"):
        assert imported(cli, "t.py", "--symbol", symbol) == OTHER


@pytest.mark.parametrize("name, element, cause", [
    ("t.c", "VSL | 3", "“VSL” is not defined"), ("t.c", "level(2)", "“level” is not defined"),
    ("t.c", "0x100", "256 does not fit"), ("t.c", "-1", "-1 does not fit"), ("t.c", "08", "octal"),
    ("t.c", "1 / 0", "divides by zero"), ("t.c", "1.5", "not a whole number"),
    ("t.c", "0x", "not a whole number"),
    ("t.c", "1 2", "no comma"), ("t.c", "", "where a value should be"), ("t.c", "1 << 70", "out of range"),
    ("t.c", "LOOP", "“LOOP” is not defined"), ("t.c", "counter", "“counter”"),
    ("t.py", "os.system('touch ran')", "“system”"), ("t.py", "010", "leading zero"),
    ("t.py", "4 / 2", "float"),
    ("t.py", "varies", "more than one value"), ("t.py", "None", "“None”"), ("t.py", "'a'", "string"),
    ("t.rs", "Level::Vsl as u8", "“Vsl” is not defined"),
])
def test_a_bad_element_is_an_error_at_its_line(cli: Cli, name: str, element: str, cause: str) -> None:
    head, tail = {"t.c": ("#define LOOP LOOP\nint counter = 1;\nuint8_t lut[] = {", "};"),
                  "t.py": ("varies = 1\nif cold: varies = 2\nlut = [", "]"),
                  "t.rs": ("\n\nconst LUT: [u8; 153] = [", "];")}[name]
    (cli.folder / name).write_text(f"{head}\n{rows(LUT[:24])},\n{element},\n{rows(LUT[25:])}{tail}")
    message = cli.run("import", name, "--chip", "ssd1680", "-o", "out.lutsmith", status=2).stderr
    assert message.startswith(f"{name}:6: error:") and cause in message
    assert cause in cli.json("scan", ".")["near_misses"][0]["problem"]
    assert [path.name for path in cli.folder.iterdir()] == [name]


@pytest.mark.parametrize("name, text, cause", [
    ("t.c", f"uint8_t lut[153] = {{{rows(SETTING)}}};", "declares 153 elements, and 159 are written"),
    ("t.rs", f"const LUT: [u8; 159] = [{ALL}];", "declares 159 elements, and 153 are written"),
    ("t.c", f"uint8_t lut[] = {{{ALL}", "never closed"),
    ("t.c", f"uint8_t lut[N] = {{{rows(LUT[:150])}}};", "declared size is unknown"),
    ("t.c", f"ws_t lut = {{.tp = {{{rows(LUT[60:])}}}, .vs = {{{rows(LUT[:60])}}}}};",
     "“ws_t” is not defined"),
    ("t.py", f"lut = [x ^ 1 for x in [{ALL}]]", "would have to be run"),
    ("t.py", f"lut = [{rows(LUT[:152])}]\nfor i in range(7):\n    lut += [0]", "would have to be run"),
    ("t.py", f"lut = bytes.fromhex('{LUT.hex()}0')", "pair of hex digits"),
    ("t.dts", f"full {{ lut = [6 {LUT[1:].hex(' ')}]; }};", "pairs of hex digits"),
], ids=range(9))
def test_what_would_be_misread_is_refused(cli: Cli, name: str, text: str, cause: str) -> None:
    (cli.folder / name).write_text(text)
    assert cause in cli.run("show", name, status=2).stderr


@pytest.mark.parametrize("name, text", [
    ("t.c", "uint8_t lut[] = " + "{" * 100000),
    ("t.c", "uint8_t lut[] = {" + "-" * 100000 + "1};"),
    ("t.c", "#if 1\n" * 1000),
    ("t.c", "#define A0 1,\n" + "".join(f"#define A{i + 1} A{i} A{i}\n" for i in range(60))
     + "char lut[] = {A60};"),
    ("t.c", "#define A0\n" + "".join(f"#define A{i + 1} A{i} A{i}\n" for i in range(60))
     + "char lut[] = {A60};"),
    ("t.c", "".join(f"#define A{i} A{i + 1}\n" for i in range(5000)) + "char lut[] = {A0};"),
    ("t.c", "uint8_t lut[] = {\n" + "0x01," * 100000 + "};"),
    ("t.c", "uint8_t lut[] = {\n" + "".join(f"#ifdef A{i}\n{i},\n#else\n0,\n"
                                            f"#endif\n" for i in range(153)) + "};"),
    ("t.py", "a0 = 1\n" + "".join(f"a{i + 1} = a{i} + a{i}\n" for i in range(60)) + "lut = [a60]"),
    ("t.py", "lut = [0] * 10 ** 12"),
    ("t.py", "x;" * 2100000),
], ids=range(11))
def test_limits(cli: Cli, name: str, text: str) -> None:
    (cli.folder / name).write_text(text)
    assert "limit of" in cli.run("check", name, status=2).stderr
