"""The reader against the C compiler: random expressions, and drivers that run with recording stubs."""

import random
import shutil
import subprocess

import pytest

from conftest import Cli
from driver_text import LUT, OTHER, REGISTERS, SETTING, array, rows

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")

TYPES = ["int8_t", "uint8_t", "int16_t", "uint16_t", "int", "unsigned", "unsigned char", "signed char",
         "unsigned short int", "long", "unsigned long long", "int32_t", "uint64_t"]
EDGES = [0, 1, 2, 7, 127, 128, 255, 256, 32767, 65535, 2**31 - 1, 2**31, 2**32 - 1, 2**32, 2**63 - 1]
OPERATORS = ["+", "-", "*", "&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"]


def run_c(cli: Cli, text: str) -> str:
    (cli.folder / "run.c").write_text("#include <stdint.h>\n#include <stdio.h>\n#include <string.h>\n" + text)
    subprocess.run(["cc", "-w", "-fwrapv", "run.c", "-o", "run"], cwd=cli.folder, check=True)
    return subprocess.run([cli.folder / "run"], capture_output=True, check=True, text=True).stdout


def expression(rng: random.Random, depth: int) -> str:
    """It never divides by 0 or -1, and never shifts by more than an int has bits."""
    if depth == 0:
        value = rng.choice([rng.choice(EDGES), rng.getrandbits(rng.choice([4, 8, 16, 32]))])
        return rng.choice(["{}", "0x{:X}", "0{:o}"]).format(value) + rng.choice(["", "", "u", "L", "ULL"])
    a, b, c = (expression(rng, rng.randrange(depth)) for _ in range(3))
    return rng.choice([
        f"{a} {rng.choice(OPERATORS)} {b}", f"({a} {rng.choice(OPERATORS)} {b})",
        f"{rng.choice('-~!+')}({a})",
        f"({rng.choice(TYPES)})({a})", f"({rng.choice(TYPES)}) {a}", f"({a} ? {b} : {c})",
        f"(({a}) {rng.choice(['<<', '>>'])} {rng.randrange(32)})",
        f"(({a}) {rng.choice('/%')} {rng.choice(['3', '16', '256', '7u', '-5', '1000L'])})",
    ])


@pytest.mark.parametrize("seed", range(8))
def test_random_expressions(cli: Cli, seed: int) -> None:
    rng = random.Random(seed)
    elements = [f"(uint8_t)(({expression(rng, 4)}) + 0ULL >> {rng.choice([0, 0, 8, 24, 32, 56])})"
                for _ in range(153)]
    table = "const uint8_t lut[] = {\n" + ",\n".join(elements) + "};\n"
    wanted = run_c(cli, table + 'int main(void) { for (int i = 0; i < 153; i++) printf("%02x ", lut[i]); }')
    (cli.folder / "t.c").write_text(table)
    found = cli.run("export", "t.c", "--symbol", "lut", "--chip", "ssd1680", "--what", "lut",
                    "--format", "hex", "--force", "-o", "-").stdout
    assert [text for text, a, b in zip(elements, bytes.fromhex(found), bytes.fromhex(wanted)) if a != b] == []


# The names of the stubs say nothing, and so do those of the drivers' own functions.
STUBS = """
static int dc;
static void a(int x) { printf("\\n%02x", x); }
static void b(int x) { printf(" %02x", x & 255); }
static void ab(int x, const uint8_t *p, int n) { a(x); while (n--) b(*p++); }
static void bs(const uint8_t *p, int n) { while (n--) b(*p++); }
static void pin(int which, int level) { if (which == 5) dc = level; }
static void shift(int x) { (dc ? b : a)(x); }
static void both(int is_data, int x) { (is_data ? b : a)(x); }
static void pause(int ms) {}
static int failed(void) { return 0; }
#include "t.c"
int main(void) { start(); }
"""
TAIL = "a(0x3F); b(t[153]); a(3); b(t[154]); a(4); b(t[155]); b(t[156]); b(t[157]); a(0x2C); b(t[158]);"
SHOW = "a(0x22); b(0xCF); a(0x20);"
VOLTS: list[tuple[int, list[int]]] = [(0x3F, [0x22]), (0x03, [0x15]),
                                      (0x04, [0x3C, 0xA8, 0x2E]), (0x2C, [0x30])]
COMMANDS: list[tuple[int, list[int]]] = [*VOLTS, (0x32, list(LUT)), (0x22, [0xC7]), (0x20, [])]
STREAM = b"".join(bytes([op, len(data), *data]) for op, data in COMMANDS)


def calls(command: str, data: str) -> str:
    return " ".join(command.format(op) + "".join(map(data.format, values)) for op, values in VOLTS)


DRIVERS = {
    "loop": (
        array("t", SETTING) + "void start(void) { a(0x32); for (int i = 0; i < 153; i++) b(t[i]); "
        f"{TAIL} pause(18); {SHOW} }}"),
    "pointer": (
        array("w", SETTING) + "static void g(const uint8_t *t) { const uint8_t *p = t; int n = 153; a(0x32); "
        f"do b(*p++); while (--n); {TAIL} }}\nvoid start(void) {{ g(w); {SHOW} }}"),
    "buffer": (
        array("t", LUT) + "void start(void) { uint8_t v[3];\n"
        + "".join("".join(f"v[{i}] = {x}; " for i, x in enumerate(data)) + f"ab({op}, v, {len(data)});\n"
                  for op, data in VOLTS)
        + "ab(0x32, t, sizeof t); v[0] = 0xC7; ab(0x22, v, 1); ab(0x20, NULL, 0); }"),
    "pin": (
        array("t", LUT) + "static void f(uint8_t x) { pin(5, 0); pin(6, 0); shift(x); pin(6, 1); }\n"
        "static void g(uint8_t x) { pin(5, 1); pin(6, 0); shift(x); pin(6, 1); }\n"
        f"void start(void) {{ {calls('f({});', 'g({});')} f(0x32); for (unsigned i = 0; i < sizeof t; i++) "
        "g(t[i]); f(0x22); g(0xC7); f(0x20); }"),
    "inline pin": (
        array("t", LUT) + f"void start(void) {{ {calls('pin(5, 0); shift({}); pin(5, 1);', 'shift({});')}"
        " pin(5, 0); shift(0x32); pin(5, 1); for (int i = 0; i != 153; ++i) shift(t[i]);"
        " pin(5, 0); shift(0x22); pin(5, 1); shift(0xCF); pin(5, 0); shift(0x20); }"),
    "flag": (
        array("t", LUT) + "enum { X, Y };\n"
        f"void start(void) {{ {calls('both(X, {});', 'both(Y, {});')} both(X, 0x32); "
        "for (int i = 0; i < 153; i++) both(Y, t[i]); both(X, 0x22); both(Y, 0xC7); both(X, 0x20); }"),
    "switch": (
        f"static const uint8_t t[2][159] = {{{{{rows(OTHER + REGISTERS)}}}, {{{rows(SETTING)}}}}};\n"
        "static const uint8_t *f(int m) { switch (m) { case 4: return t[0]; default: break; } "
        "return t[1]; }\nvoid start(void) { const uint8_t *t = f(2); a(0x32); bs(t, 153); "
        f"{TAIL} if (failed()) return; a(0x2C); b(0x44); {SHOW} }}"),
    "interpreter": (
        array("t", STREAM + b"\xfe") + "void start(void) { for (const uint8_t *p = t; *p != 0xFE;) "
        "{ a(*p++); for (int n = *p++; n > 0; n--) b(*p++); } }"),
    "rows": (
        array("w", LUT) + "static const struct { uint8_t x, n, d[3]; } t[] = {"
        + "".join(f"{{{op}, {len(data)}, {{{rows(bytes(data))}}}}}," for op, data in VOLTS) + "};\n"
        "void start(void) { for (size_t i = 0; i < sizeof t / sizeof t[0]; i++) ab(t[i].x, t[i].d, t[i].n);"
        " ab(0x32, w, 153); ab(0x22, (uint8_t[]){0xCF}, 1); ab(0x20, 0, 0); }"),
    "zeros by a loop": (
        array("t", LUT[:144]) + "#define F(x) do { a(x); } while (0)\n"
        f"void start(void) {{ {calls('F({});', 'b({});')} F(0x32); bs(t, 144); "
        f"for (int i = 0; i < 9; i++) b(i < 6 ? 0x22 : 0); {SHOW} }}"),
    "copy": (
        array("t", SETTING) + "void start(void) { uint8_t v[160]; v[0] = 0x32; memcpy(v + 1, t, 153); "
        f"a(v[0]); bs(&v[1], 153); {TAIL} {SHOW} }}"),
}


@pytest.mark.parametrize("name", DRIVERS)
def test_the_trace_is_what_the_driver_sends(cli: Cli, name: str) -> None:
    (cli.folder / "t.c").write_text(DRIVERS[name])
    sent = {line[0]: line[1:] for line in map(bytes.fromhex, run_c(cli, STUBS).strip().splitlines())}
    (table,) = [table for table in cli.json("scan", "t.c")["tables"] if table["sent"] == "yes"]
    assert (table["sent_bytes"], table["mode"]) == (len(sent[0x32]), 2 if sent[0x22][0] & 8 else 1)
    found = cli.run("export", "t.c", "--symbol", table["symbol"], "--chip", "ssd1680", "--what", "setting",
                    "--format", "hex", "-o", "-").stdout
    assert bytes.fromhex(found) == b"".join(sent[op] for op in (0x32, 0x3F, 0x03, 0x04, 0x2C))
