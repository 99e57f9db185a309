"""Command streams and driver code: the voltages, the mode, the chip, and the faults of public drivers."""

from typing import Any, Optional

import pytest

from conftest import Cli
from driver_text import LUT, OTHER, REGISTERS, SETTING, array, escapes, rows, ssd1675_lut, ssd1683_lut

Command = tuple[int, bytes]
VOLTAGES = [(0x3F, b"\x22"), (0x03, b"\x17"), (0x04, b"\x41\xa8\x32"), (0x2C, b"\x28")]


def adafruit(commands: list[Command]) -> bytes:
    return b"\x12\x00\xff\x14" + b"".join(bytes([op, len(data)]) + data for op, data in commands) + b"\xfe"


def circuitpython(commands: list[Command], width: int = 2) -> bytes:
    return b"\x12\x80" + bytes(width - 1) + b"\x14" + b"".join(
        bytes([op]) + len(data).to_bytes(width, "big") + data for op, data in commands)


def bitbank(commands: list[Command]) -> bytes:
    return b"\x01\x12\xff" + b"".join(bytes([len(data) + 1, op]) + data for op,
                                      data in commands) + b"\xff\x00"


def write(cli: Cli, text: str, name: str = "t.c") -> str:
    (cli.folder / name).write_text(text)
    return name


def findings(cli: Cli, name: str, *args: object, status: int = 0) -> dict[str, Any]:
    return {finding["rule"]: finding for finding in cli.json("check", name, *args, status=status)["findings"]}


def exported(cli: Cli, name: str, what: str = "setting", chip: str = "ssd1680") -> bytes:
    return bytes.fromhex(cli.run("export", name, "--chip", chip, "--what", what, "--format", "hex", "-o",
                                 "-").stdout)


@pytest.mark.parametrize("dialect", [adafruit, circuitpython, bitbank])
@pytest.mark.parametrize("update, mode", [(0xC7, 1), (0xCF, 2)])
def test_a_stream_gives_voltages_and_mode(cli: Cli, dialect: Any, update: int, mode: int) -> None:
    stream = dialect([(0x2C, b"\x10"), *VOLTAGES[:2], (0x22, b"\xb1"), (0x20, b""), (0x32, LUT),
                      *VOLTAGES[2:],
                      (0x22, bytes([update])), (0x20, b"")])
    for name in (write(cli, array("start", stream)), write(cli, stream.hex(" "), "t.txt"),
                 write(cli, '_START = (b"' + escapes(stream, '"\n b"') + '")', "t.py")):
        assert exported(cli, name) == SETTING
        assert cli.json("show", name)["waveforms"][0]["mode"] == mode
        assert findings(cli, name) == {}
        assert bytes.fromhex(cli.json("scan", name)["tables"][0]["bytes"]) == LUT


def test_one_byte_lengths_and_line_timing(cli: Cli) -> None:
    stream = circuitpython([*VOLTAGES[1:], (0x3A, b"\x30"), (0x3B, b"\x0a"), (0x32, ssd1675_lut())], width=1)
    name = write(cli, f"_START = {stream!r}", "t.py")
    assert exported(cli, name, chip="ssd1675a") == ssd1675_lut() + bytes.fromhex("17 41 a8 32 30 0a")


@pytest.mark.parametrize("name, text", [
    ("t.c", f"uint8_t s[] {{ EPD_SW_RESET, 0, 0xFF, 20, EPD_RAMX, 1, X_START, 0x3F, 1, 0x22, "
     f"EPD_GATE_VOLTAGE, 1, 0x17,"
            f"EPD_SOURCE_VOLTAGE, 3, 0x41, 0xA8, 0x32, EPD_WRITE_VCOM, 1, 0x28, EPD_WRITE_LUT, 153, "
     f"{rows(LUT)}, 0xFE}};"),
    ("t.c", f"uint8_t s[] = {{BUSY_WAIT, {rows(bitbank(VOLTAGES)[:-2])}, 154, 0x32, {rows(LUT)}, BUSY_WAIT, "
     f"0}};"),
    ("t.c", array("grey_init_code", adafruit(VOLTAGES)) + array("mono_init_code", adafruit([(0x2C, b"\x50")]))
     + array("grey_lut_code", b"\x32\x99" + LUT + b"\xfe")),
    ("t.c", "cmd_t init[] = {" + "".join(f"{{{op}, (uint8_t[]){{{rows(data)}}}, {len(data)}, 0}},"
                                         for op, data in [*VOLTAGES, (0x32, LUT)]) + "};"),
    ("t.py", f"INIT = {[*VOLTAGES, (0x32, LUT)]!r}"),
    ("t.py", f"LUT = {LUT!r}\nSTART = {circuitpython(VOLTAGES)!r} + b'\\x32' + len(LUT).to_bytes(2, "
     f"'big') + LUT"),
    ("t.py", f"LUT = {LUT!r}\ndef init(self):\n"
     + "".join(f"  self.command({op}, {list(data)})\n" for op, data in VOLTAGES)
     + "  self.command(0x32, LUT)\n"),
    ("t.c", array("lut", b"\x32" + SETTING)),
    ("t.dts", f"full {{ gdv = [17]; sdv = [41 a8 32];\nlut = [{LUT.hex(' ')}];\nvcom = <0x28>;\n"
              "/* Lutsmith: eopt 0x22 */ };\npartial { vcom = <0x50>; };"),
], ids=range(9))
def test_other_places_for_voltages(cli: Cli, name: str, text: str) -> None:
    assert exported(cli, write(cli, text, name)) == SETTING


def test_a_leading_opcode_is_told_from_a_first_byte(cli: Cli) -> None:
    for data, lut in ((b"\x32" + LUT, LUT), (b"\x32" + LUT[1:], b"\x32" + LUT[1:]), (b"\x32\x99" + LUT, LUT)):
        (cli.folder / "t.bin").write_bytes(data)
        assert exported(cli, "t.bin", "lut") == exported(cli, write(cli, array("lut", data)), "lut") == lut
    assert cli.json("show", "t.c")["waveforms"][0]["voltages"]["vsh1"] is None


def test_two_luts_in_one_stream(cli: Cli) -> None:
    write(cli, array("s", adafruit([(0x32, LUT), (0x22, b"\xc7"), (0x20, b""), (0x32, OTHER),
                                    (0x22, b"\xcf")])))
    assert [(bytes.fromhex(t["bytes"]), t["mode"]) for t in cli.json("scan", ".")["tables"]] == [(LUT, 1),
                                                                                                 (OTHER, 2)]


@pytest.mark.parametrize("after, overwritten", [
    ([(0x22, b"\xf7"), (0x20, b"")], True), ([(0x22, b"\xb1"), (0x20, b""), (0x22, b"\xc7")], True),
    ([(0x12, b"")], True), ([(0x22, b"\xc0"), (0x20, b""), (0x22, b"\xff")], True),
    ([(0x22, b"\xc7"), (0x20, b""), (0x22, b"\xf7")], False), ([], False),
])
def test_lut_overwritten(cli: Cli, after: list[Command], overwritten: bool) -> None:
    name = write(cli, array("s", adafruit([(0x32, LUT), *after])))
    assert ("lut-overwritten" in findings(cli, name, status=overwritten)) == overwritten


DRIVER = array("lut", LUT) + """
static void load(const uint8_t *p) { send_command(0x32); for (int i = 0; i < 153; i++) send_data(p[i]); }
static void by_otp(void) { send_command(0x22); send_data(0xF7); send_command(0x20); }
static void by_lut(void) { send_command(0x22); send_data(0xCF); send_command(0x20); }
static void prepare(void) { load(lut); }
"""


@pytest.mark.parametrize("code, mode, overwritten", [
    ("prepare(); by_lut();", 2, False), ("if (!ready) prepare(); by_otp();", 1, True),
    ("by_otp(); prepare();", None, False), ("if (fast) { load(lut); by_lut(); } else { by_otp(); }", 2,
                                            False),
    ("if (fast) load(lut); else by_otp();", None, False),
    ("if (fast) { load(lut); return; } by_otp();", None, False),
    ("load(lut); if (fast) by_lut(); else by_otp();", None, False),
    ("switch (m) { case 1: load(lut); break; case 2: by_otp(); }", None, False),
])
def test_code_is_followed_only_where_it_must_go(cli: Cli, code: str, mode: Optional[int],
                                                overwritten: bool) -> None:
    name = write(cli, f"{DRIVER}void show(void) {{ {code} }}")
    assert ("lut-overwritten" in findings(cli, name, status=overwritten)) == overwritten
    assert cli.json("scan", name)["tables"][0]["mode"] == mode


def test_a_local_name_means_nothing_in_another_function(cli: Cli) -> None:
    write(cli, "".join(f"def {name}():\n  lut = {lut!r}\n  command(0x32, lut)\n  command(0x22, {update})\n"
                       for name, lut, update in (("full", LUT, 0xC7), ("part", OTHER, 0xCF))), "t.py")
    assert [table["mode"] for table in cli.json("scan", ".")["tables"]] == [1, 2]


def test_indentation_inside_a_bytes_literal(cli: Cli) -> None:
    cuts = [0, 12, 24, 36, 48, *range(60, 145, 7), 153]
    lines = ["    " + escapes(LUT[a:b], "") for a, b in zip(cuts, cuts[1:])]
    text = "WS = b'\\\n" + "\\\n".join(lines) + "'\n"
    assert len(eval(text[5:])) == 225
    name = write(cli, text, "t.py")
    for message in (cli.run("show", name, status=2).stderr,
                    findings(cli, name, status=1)["payload-length"]["message"]):
        assert "ndentation" in message and "153" in message and "225" in message


@pytest.mark.parametrize("stream", [b"\x32\x99" + LUT[:117] + LUT[144:] + b"\xfe",
                                    b"\x32\x99" + LUT[:117] + LUT[144:] + b"\x22\x01\xc7\x20\x00\xfe",
                                    b"\x01\x12\x9a\x32" + LUT[:116] + LUT[144:] + b"\x00"], ids=range(3))
def test_a_length_byte_before_too_few_bytes(cli: Cli, stream: bytes) -> None:
    name = write(cli, array("s", stream))
    for message in (cli.run("show", name, status=2).stderr,
                    findings(cli, name, status=1)["payload-length"]["message"]):
        assert "length byte" in message and "153" in message and "126" in message


@pytest.mark.parametrize("chip, table", [("SSD1680", ssd1683_lut(2) + REGISTERS), ("SSD1683", LUT)],
                         ids=range(2))
def test_a_table_sent_to_the_wrong_chip(cli: Cli, chip: str, table: bytes) -> None:
    stream = array("lut_code", bytes([0x32, len(table)]) + table + b"\xfe")
    for name, args in ((write(cli, f"{stream}class Panel : public Adafruit_{chip} {{}};", "a.h"), ()),
                       (write(cli, stream, "b.h"), ("--chip", chip.lower()))):
        (finding,) = cli.json("check", name, *args, status=1)["findings"]
        assert finding["rule"] == "payload-length"
        assert f"sent to an {chip}" in finding["message"] and f"has {len(table)} bytes" in finding["message"]
        assert f"sent to an {chip}" in cli.run("import", name, *args, "-o", "x.lutsmith", status=2).stderr


@pytest.mark.parametrize("mode", [1, 2])
def test_repeat_codes_of_zero(cli: Cli, mode: int) -> None:
    finding = findings(cli, write(cli, array("lut", ssd1683_lut(mode, runs=0))), status=1)["no-frames"]
    assert "repeat" in finding["message"]


def test_a_surplus_is_dropped_as_the_chip_drops_it(cli: Cli) -> None:
    name = write(cli, array("s", bitbank([(0x32, ssd1683_lut(2) + b"\x22")])))
    assert findings(cli, name)["payload-length"]["severity"] == "warning"
    assert exported(cli, name, "lut", "ssd1683") == ssd1683_lut(2)


def test_a_change_by_the_code_is_noted(cli: Cli) -> None:
    name = write(cli, f"lut = bytearray({LUT!r})\nif cold:\n    lut[60] = 40\n", "t.py")
    assert findings(cli, name)["table-modified"]["line"] == 3


@pytest.mark.parametrize("name, text, chips", [
    ("t.c", array("lut", LUT), ["ssd1680", "ssd1681"]),
    ("ssd1681.c", "// Taken from an SSD1680 driver.\n" + array("lut", LUT), ["ssd1681"]),
    ("t.c", "// Controller: SSD1680Z\n" + array("lut", LUT), ["ssd1680"]),
    ("t.c", "// For the SSD1680 and the SSD1681.\n" + array("lut", LUT), ["ssd1680", "ssd1681"]),
    ("ssd1680.c", array("SSD1683_LUT", ssd1683_lut(2)), ["ssd1683"]),
    ("ssd1675.c", array("lut", ssd1675_lut()), ["ssd1675a"]),
    ("t.c", array("s", adafruit([(0x01, b"\x27\x01\x00"), (0x32, LUT)])), ["ssd1680"]),
    ("t.c", array("s", adafruit([(0x01, b"\xc7\x00\x00"), (0x32, LUT)])), ["ssd1680", "ssd1681"]),
    ("t.dts", f'd {{ compatible = "solomon,ssd1681"; full {{ lut = [{LUT.hex()}]; }}; }};', ["ssd1681"]),
], ids=range(9))
def test_evidence_for_the_chip(cli: Cli, name: str, text: str, chips: list[str]) -> None:
    assert cli.json("scan", write(cli, text, name))["tables"][0]["chips"] == chips
    assert cli.json("show", name)["chip"] == chips[0]
    message = cli.run("import", name, "-o", "x.lutsmith", status=0 if len(chips) == 1 else 2).stderr
    assert len(chips) == 1 or all(f"--chip {chip}" in message for chip in chips)
