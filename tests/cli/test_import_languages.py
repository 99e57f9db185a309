"""A driver in each language, and drivers that are spread over several files."""

from typing import Any

import pytest

from conftest import Cli
from driver_text import LUT, OTHER, SETTING, array, rows

ALL = rows(SETTING)
TAIL = [(0x3F, 153, 154), (0x03, 154, 155), (0x04, 155, 158), (0x2C, 158, 159)]


def tail(call: str) -> str:
    return "".join(call.format(*command) for command in TAIL)


def tagged(command: str, data: str) -> str:
    commands = [(0x32, LUT), *((op, SETTING[a:b]) for op, a, b in TAIL), (0x22, b"\xcf"), (0x20, b"")]
    return ",\n".join(", ".join([command.format(op), *map(data.format, values)]) for op, values in commands)


# The first file of each sends SETTING and shows it in mode 2.
DRIVERS = {
    "go": {
        "epd.go": "package epd\nimport (\n\"time\"\n)\ntype Device struct {\nbus Bus\n}\n"
                  "func (d *Device) load(t [159]uint8) error {\nd.out(WRITE)\n"
                  "for i := 0; i < 153; i++ {\nd.more(t[i])\n}\n"
                  + tail("d.out({})\nfor _, x := range t[{}:{}] {{\nd.more(x)\n}}\n") + "return nil\n}\n"
                  "func (d *Device) Show() {\nif err := d.load(table); err != nil {\nreturn\n}\n"
                  "d.out(STAGES)\nd.more(0xCF)\nd.out(START)\n}\n"
                  f"var table = [159]uint8{{\n{ALL},\n}}\n",
        "registers.go": "package epd\nconst (\nSTART = iota + 0x20\nOPTIONS\nSTAGES\nWRITE = 0x32\n)\n",
    },
    "zig": {
        "epd.zig": f"const table = [_]u8{{ {ALL} }};\nconst Op = enum(u8) {{ lut = 0x32, start = 0x20 }};\n"
                   "pub const Epd = struct {\npub fn show(self: *Epd) !void {\n"
                   "try self.out(.lut, table[0..153]);\n"
                   + tail("try self.out({}, table[{}..{}]);\n")
                   + "try self.out(0x22, &.{0xCF});\ntry self.out(.start, &[_]u8{});\n}\n};\n",
    },
    "elixir": {
        "epd.ex": f"defmodule Epd do\n  @moduledoc \"\"\"\n  It's a panel.\n  \"\"\"\n"
                  f"  @table <<\n{rows(LUT)}\n>>\n"
                  "  def show(state) do\n    state\n    |> out(0x32, @table)\n"
                  + "".join(f"    |> out({op}, <<{rows(SETTING[a:b])}>>)\n" for op, a, b in TAIL)
                  + "    |> out(0x22, <<0xCF>>)\n    |> out(0x20, <<>>)\n  end\nend\n",
    },
    "javascript": {
        "epd.js": f"const table = new Uint8Array([{ALL}])\nfunction Epd(spi) {{ this.spi = spi }}\n"
                  "Epd.prototype.show = function () {\n  this.out(0x32)\n"
                  "  for (let i = 0; i < 153; i++) this.more(table[i])\n"
                  + tail("  this.out({})\n  for (var k = {}; k < {}; k++) this.more(table[k])\n")
                  + "  this.out(0x22); this.more(0xCF); this.out(0x20)\n}\n",
    },
    "python": {
        "epd.py": "from . import ops\nfrom .tables import FAST as TABLE\n"
                  "class Epd:\n    def __init__(self):\n        self.table = TABLE\n"
                  "    def show(self):\n        self.out(ops.LUT, self.table[:153])\n"
                  + tail("        self.out({}, self.table[{}:{}])\n")
                  + "        self.out(0x22, b'\\xcf')\n        self.out(0x20)\n",
        "ops.py": f"LUT = 0x32\nFAST = [{rows(OTHER)}]\n",
        "tables.py": f"LUT = 5\nFAST = [{ALL}]\n",
    },
    "rust": {
        "src/epd/mod.rs": "mod tables;\nuse self::tables::TABLE;\nuse crate::{ops::Op};\n"
                          "impl<B: Bus> Epd<B> {\npub fn show(&mut self, bus: &mut B) -> Result<(), E> {\n"
                          "let t = match self.speed { Speed::Fast => &TABLE, _ => return Ok(()) };\n"
                          "self.io.out(bus, Op::Lut, &t[..153])?;\n"
                          + tail("self.io.out(bus, {}, &t[{}..{}])?;\n")
                          + "self.io.out(bus, Op::Stages, &[0xCF])?;\n"
                          "self.io.out(bus, Op::Start, &[])\n}\n}\n",
        "src/epd/tables.rs": f"pub const TABLE: [u8; 159] = [{ALL}];\n",
        "src/ops.rs": "#[derive(Copy)]\npub enum Op { Start = 0x20, Options, Stages, Lut = 0x32 }\n",
    },
    "u8g2": {
        "epd.c": "#include <seq.h>\n"
                 f"static const uint8_t seq[] = {{ START(), {tagged('C({})', 'A({})')}, END() }};",
        "seq.h": "#define C(x) (21), (x)\n#define A(x) (22), (x)\n"
                 "#define START() (24)\n#define END() (0xff)\n",
    },
    "u8g2 without its header": {
        "epd.c": f"static const uint8_t seq[] = {{ START(), {tagged('C({})', 'A({})')}, WAIT(250), END() }};",
    },
}


def write(cli: Cli, files: dict[str, str]) -> str:
    for name, text in files.items():
        (cli.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (cli.folder / name).write_text(text)
    return next(iter(files))


@pytest.mark.parametrize("language", DRIVERS)
def test_a_driver_gives_its_table_voltages_and_mode(cli: Cli, language: str) -> None:
    name = write(cli, DRIVERS[language])
    found = cli.run("export", name, "--chip", "ssd1680", "--what", "setting", "--format", "hex", "-o", "-")
    assert bytes.fromhex(found.stdout) == SETTING
    sent = [table for table in cli.json("scan", ".")["tables"] if table["bytes"].startswith(LUT.hex(" "))]
    assert [(table["sent_bytes"], table["mode"]) for table in sent] == [(153, 2)]


def shown(cli: Cli, code: str) -> Any:
    return cli.json("show", write(cli, {"t.c": array("lut", LUT) + code}))


LOAD = "a(0x32); for (int i = 0; i < 153; i++) b(lut[i]); a(0x22); b(0xC7); a(0x20);"


def test_the_panel_and_the_voltages_come_from_another_function(cli: Cli) -> None:
    result = shown(cli, "void f(void) { a(1); b(199); b(0); b(0); a(0x44); b(0); b(24); a(0x2C); b(0x28); }\n"
                        f"void g(void) {{ {LOAD} }}")
    assert (result["chip"], result["panel"]["width"], result["panel"]["height"]) == ("ssd1681", 200, 200)
    assert result["waveforms"][0]["voltages"]["vcom"] == -1


@pytest.mark.parametrize("code, vcom", [
    (f"a(0x2C); b(0x28); if (cold) {{ a(0x2C); b(0x50); }} {LOAD}", None),
    (f"a(0x2C); b(level); {LOAD}", None),
    (f"a(0x2C); b(0x28); a(0x12); {LOAD} a(0x2C); b(0x50);", None),
    (f"a(0x2C); b(0x28); if (cold) {{ a(0x2C); b(0x50); }} if (cold) {{ {LOAD} }}", -2),
    (f"a(0x2C); b(m == 1 ? 0x28 : 0x50); switch (m) {{ case 1: {LOAD} }}", -1),
], ids=range(5))
def test_only_a_voltage_that_is_certain_is_shown(cli: Cli, code: str, vcom: Any) -> None:
    assert shown(cli, f"void f(int cold, int m) {{ {code} }}")["waveforms"][0]["voltages"]["vcom"] == vcom


def test_scan_admits_its_gaps(cli: Cli) -> None:
    write(cli, {"a.c": "void f(void) { a(0x32); for (int i = 0; i < 153; i++) b(elsewhere[i]); "
                       "a(0x22); b(0xC7); a(0x20); }", "b.lua": "", "c.LUA": "", "d.png": ""})
    result = cli.json("scan", ".")
    assert [(miss["symbol"], miss["sent_bytes"]) for miss in result["near_misses"]] == [("elsewhere", 153)]
    assert result["passed_over"] == [{"extension": ".lua", "files": 2}, {"extension": ".png", "files": 1}]
    assert "Passed over files of other kinds: .lua (2), .png (1)" in cli.run("scan", ".").stdout


def test_an_ultrachip_driver_is_named_as_unsupported(cli: Cli) -> None:
    luts = "".join(f"a({0x20 + n}); for (int i = 0; i < 42; i++) b(lut_all[{42 * n} + i]);" for n in range(5))
    code = f"void f(void) {{ a(0x50); b(0x97); {luts} }}"
    name = write(cli, {"t.c": array("lut_all", LUT[:42] * 5 + bytes(17)) + code})
    assert "UltraChip" in cli.run("check", name, status=2).stderr
    assert [table["symbol"] for table in cli.json("scan", ".")["unsupported"]] == ["lut_all"]
    result = cli.json("scan", ".")
    assert (result["tables"], result["near_misses"], len(result["unsupported"])) == ([], [], 1)


def test_a_function_that_carries_every_byte_does_not_pass_for_the_sender_of_commands(cli: Cli) -> None:
    commands = {0x01: [0xC7, 0, 0], 0x0C: [0xD7, 0xD6, 0x9D], 0x2C: [0xA8], 0x3A: [0x1A], 0x3B: [8],
                0x11: [3], 0x44: [0, 0x19], 0x45: [0, 0, 0xC8, 0], 0x4E: [0], 0x4F: [0, 0], 0x10: [1]}
    text = "import io\n" + "".join(
        f"def {name}(x):\n    io.pin(io.DC, {level})\n    io.pin(io.CS, 0)\n    io.put([x])\n"
        "    io.pin(io.CS, 1)\n" for level, name in enumerate("ab"))
    text += "def start(lut):\n" + "".join(f"    a({op})\n" + "".join(f"    b({x})\n" for x in data)
                                          for op, data in commands.items())
    name = write(cli, {"t.py": text + "    a(0x32)\n    for i in range(len(lut)):\n        b(lut[i])\n"})
    assert not [miss for miss in cli.json("scan", name)["near_misses"] if "CS" in miss["problem"]]


def test_a_devicetree_for_an_ultrachip_controller_is_named_as_such(cli: Cli) -> None:
    lut = "[" + "00 01 0E 00 00 01 " + "00 " * 36 + "]"
    name = write(cli, {"a.overlay": f"""/ {{ epd@0 {{ compatible = "ultrachip,uc8176";
                                        partial {{ lutww = {lut}; lutkk = {lut}; }}; }}; }};"""})
    assert "for the UC8176" in cli.run("check", name, status=2).stderr
    assert [table["symbol"] for table in cli.json("scan", ".")["unsupported"]] == ["partial.lutww"]


def test_a_second_vcom_is_not_lost_in_silence(cli: Cli) -> None:
    lut = "[80 " + "00 " * 34 + "0A " + "00 " * 34 + "]"
    name = write(cli, {"a.overlay": f"""/ {{ epd@0 {{ compatible = "solomon,ssd1675a";
                                        full {{ vcom = <0x50>; lut = {lut}; }};
                                        partial {{ vcom = <0x28>; lut = {lut}; }}; }}; }};"""})
    assert "VCOM code 0x28 with “partial.lut”" in cli.run("import", name, "--all", "-o", "p.lutsmith").stderr
    shown = cli.json("show", "p.lutsmith")
    assert shown["panel"]["vcom"] == -2
    assert ["0x28" in (wf["notes"] or "") for wf in shown["waveforms"]] == [False, True]
