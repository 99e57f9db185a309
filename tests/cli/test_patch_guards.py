"""What `patch` refuses, what it warns of, and what it leaves for the user."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from conftest import SOURCE, Cli
from driver_text import LUT, OTHER, array, rows, ssd1675_lut

EDITED = LUT[:60] + b"\x10" + LUT[61:]
SEND = """
static void load(const uint8_t *lut)
{
    send_command(0x32);
    for (int i = 0; i < SIZE; i++)
        send_data(lut[i]);
    send_command(0x2c); // VCOM
    send_data(0x28);
}

void show(void)
{
    send_command(0x22);
    send_data(0xc7);
    send_command(0x20);
}
"""


def driver(**tables: bytes) -> str:
    size = len(next(iter(tables.values())))
    return ("".join(array(name, data) for name, data in tables.items()) + SEND.replace("SIZE", str(size))
            + "".join(f"void use_{name}(void) {{ load({name}); show(); }}\n" for name in tables))


def start(cli: Cli, text: str, *options: str, chip: str = "ssd1680") -> Path:
    path = cli.folder / "epd.c"
    path.write_text(text)
    cli.run("import", "epd.c", "--chip", chip, *options, "-o", "p.lutsmith")
    return path


def edit(cli: Cli, *edits: str) -> None:
    cli.run("set", "p.lutsmith", *(edits or ["g0.a.frames=16"]))


def patch(cli: Cli, *options: str, status: int = 0) -> dict[str, Any]:
    """The notes, by their rules."""
    return {note["rule"]: note for note in cli.json("patch", "p.lutsmith", *options, status=status)["notes"]}


def test_the_table_may_move_but_not_change(cli: Cli) -> None:
    path = start(cli, driver(lut=LUT))
    edit(cli)
    for changed in (driver(lut=LUT[:70] + b"\x09" + LUT[71:]), driver(lut=LUT).replace("0x28", "0x2c")):
        path.write_text(changed)
        assert list(patch(cli, status=1)) == ["table-changed"]
        assert path.read_text() == changed
    path.write_text(driver(renamed=LUT))
    assert list(patch(cli, status=1)) == ["table-missing"]
    head = "/* An older one:\n" + array("lut", OTHER) + "*/\n"
    path.write_text(head + driver(cold=OTHER, lut=LUT))
    assert patch(cli) == {}
    assert path.read_text() == head + driver(cold=OTHER, lut=EDITED)


def test_a_register_that_is_never_sent_is_listed_with_its_lines(cli: Cli) -> None:
    path = start(cli, driver(lut=LUT))
    edit(cli, "g0.a.frames=16", "vsh1=14.8", "vcom=-1.2")
    lines = patch(cli, status=1)["no-place"]["lines"]
    assert lines == ("    send_command(0x04);\n    send_data(0x40);\n"
                     "    send_data(0xa8);\n    send_data(0x32);")
    assert path.read_text() == driver(lut=EDITED).replace("0x28", "0x30")
    path.write_text(path.read_text().replace("    send_command(0x2c)", lines + "\n    send_command(0x2c)"))
    assert patch(cli) == {}


def test_a_new_mode_is_left_to_the_user(cli: Cli) -> None:
    path = start(cli, driver(lut=LUT))
    edit(cli, "mode=2")
    assert list(patch(cli, status=1)) == list(patch(cli, status=1)) == ["mode"]
    path.write_text(driver(lut=LUT).replace("0xc7", "0xcf"))
    assert patch(cli) == {}


def test_the_panels_vcom_goes_where_the_driver_sends_vcom(cli: Cli) -> None:
    for chip, lut in (("ssd1675a", ssd1675_lut()), ("ssd1680", LUT)):
        path = start(cli, driver(lut=lut), chip=chip)
        edit(cli, "panel.vcom=-1.2")
        for _ in range(2):
            patch(cli)
            assert path.read_text() == driver(lut=lut).replace("0x28", "0x30")


def test_a_vcom_that_the_project_had_before_is_no_edit(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1680", "-o", "p.lutsmith")
    edit(cli, "panel.vcom=-1.2")
    (cli.folder / "epd.c").write_text(driver(lut=LUT))
    cli.run("import", "epd.c", "--into", "p.lutsmith")
    assert list(patch(cli)) == ["panel-vcom"]
    assert (cli.folder / "epd.c").read_text() == driver(lut=LUT)


def test_a_duplicate_that_differs_must_be_chosen(cli: Cli) -> None:
    path = start(cli, driver(lut=LUT))
    edit(cli, "duplicate=attempt", "g0.a.frames=16")
    assert "“lut” and “attempt”" in patch(cli, status=1)["conflict"]["message"]
    assert path.read_text() == driver(lut=LUT)
    patch(cli, "--waveform", "attempt")
    assert path.read_text() == driver(lut=EDITED)
    patch(cli, "--waveform", "lut")
    assert path.read_text() == driver(lut=LUT)


def test_a_voltage_that_two_tables_share_is_explained(cli: Cli) -> None:
    text = driver(warm=LUT, cold=OTHER)
    path = start(cli, text, "--all")
    edit(cli, "waveform=warm", "vcom=-1.2")
    assert patch(cli, status=1)["conflict"]["line"] == text[:text.index("0x28")].count("\n") + 1
    assert "“cold”" in patch(cli, "--waveform", "warm")["shared"]["message"]
    edit(cli, "waveform=warm", "vcom=-1.4", "waveform=cold", "vcom=-1.4")
    assert patch(cli) == {}
    assert path.read_text() == text.replace("0x28", "0x38")


def test_a_twin_in_another_arm_is_pointed_out(cli: Cli) -> None:
    start(cli, f"#ifdef AVR\n{array('lut', LUT)}#else\n{array('lut', LUT)}#endif\n")
    edit(cli)
    assert "twin" in patch(cli)


def test_a_loop_cannot_send_two_values(cli: Cli) -> None:
    calls = "".join(f"    data({byte});\n" for byte in LUT[:150])
    loop = "    for (int i = 0; i < 3; i++)\n        data(0);\n"
    text = f"void load(void)\n{{\n    command(0x32);\n{calls}{loop}}}\n"
    path = start(cli, text)
    edit(cli, "g0.ab.xon=yes")
    assert list(patch(cli, "--replace-expressions", status=1)) == ["not-separable"]
    assert path.read_text() == text


def test_an_expression_that_serves_another_command_is_kept(cli: Cli) -> None:
    helper = "static void put(int command, int n) { send_command(command); send_data(n * 4); }\n"
    text = helper + driver(lut=LUT).replace(
        "send_command(0x2c); // VCOM\n    send_data(0x28);", "put(0x2c, 10);\n    put(0x3c, 1);")
    path = start(cli, text)
    edit(cli, "vcom=-1.2")
    assert "read-back" in patch(cli, "--replace-expressions", status=1)
    assert path.read_text() == text


def test_a_number_that_another_command_takes_too_is_pointed_out(cli: Cli) -> None:
    twice = "int n = 0x28; send_data(n); send_command(0x3c); send_data(n);"
    start(cli, driver(lut=LUT).replace("send_data(0x28);", twice))
    edit(cli, "vcom=-1.2")
    assert "command 0x3C" in patch(cli)["shared"]["message"]


def test_a_header_and_its_driver_are_both_written(cli: Cli) -> None:
    header = cli.folder / "rows.inc"
    text = 'const uint8_t lut[] = {\n#include "rows.inc"\n};\n' + driver(lut=LUT).split("};\n")[1]
    header.write_text(rows(LUT) + "\n")
    path = start(cli, text)
    edit(cli, "g0.a.frames=16", "vcom=-1.2")
    assert [file["file"] for file in cli.json("patch", "p.lutsmith")["files"]] == ["epd.c", "rows.inc"]
    assert (header.read_text(), path.read_text()) == (rows(EDITED) + "\n", text.replace("0x28", "0x30"))


def test_a_table_in_a_module_is_written_there(cli: Cli) -> None:
    (cli.folder / "tables.py").write_text(f"FULL = [{rows(LUT)}]\n")
    (cli.folder / "epd.py").write_text("from tables import FULL\n\ndef show(bus):\n    bus.send(0x32, FULL)\n"
                                       "    bus.send(0x22, [0xC7])\n    bus.send(0x20)\n")
    cli.run("import", "epd.py", "--chip", "ssd1680", "-o", "p.lutsmith")
    edit(cli)
    patch(cli)
    assert (cli.folder / "tables.py").read_text() == f"FULL = [{rows(EDITED)}]\n"


def test_links_and_permissions_stay(cli: Cli) -> None:
    real = cli.folder / "real.c"
    (cli.folder / "epd.c").symlink_to("real.c")
    path = start(cli, driver(lut=LUT))
    real.chmod(0o640)
    os.link(real, cli.folder / "other.c")
    edit(cli)
    assert list(patch(cli, "--source", "epd.c")) == ["hard-link"]
    assert path.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert real.read_text() == driver(lut=EDITED)


def test_another_checkout_must_match_and_is_then_remembered(cli: Cli) -> None:
    path, other = start(cli, driver(lut=LUT)), cli.folder / "other.c"
    edit(cli)
    other.write_text(driver(lut=OTHER))
    assert list(patch(cli, "--source", "other.c", status=1)) == ["table-changed"]
    other.write_text(driver(renamed=LUT))
    patch(cli, "--source", "other.c", "--symbol", "renamed")
    assert (path.read_text(), other.read_text()) == (driver(lut=LUT), driver(renamed=EDITED))
    source = cli.json("show", "p.lutsmith")["waveforms"][0]["source"]
    assert source == {"path": str(other), "symbol": "renamed"}
    subprocess.run(["xmllint", "--noout", "--relaxng", SOURCE / "data/schema/lutsmith.rng", "p.lutsmith"],
                   cwd=cli.folder, check=True)


def test_a_project_of_version_1_needs_the_source_named(cli: Cli) -> None:
    shutil.copy(SOURCE / "tests/formats/project/versions/1-ssd1680.lutsmith", cli.folder / "p.lutsmith")
    waveform = cli.json("show", "p.lutsmith")["waveforms"][0]
    path = cli.folder / "epd.c"
    choice = ["--waveform", waveform["name"], "--source", "epd.c", "--symbol", "lut"]
    assert "--source" in cli.run("patch", "p.lutsmith", status=2).stderr
    path.write_text(array("lut", ssd1675_lut()))
    assert list(patch(cli, *choice, status=1)) == ["table-changed"]
    path.write_text(array("lut", LUT))
    assert "no-record" in patch(cli, *choice, status=1)
    assert path.read_text() == array("lut", bytes.fromhex(waveform["lut_bytes"]))


def test_a_project_cannot_point_the_patch_at_another_file(cli: Cli) -> None:
    start(cli, driver(lut=LUT))
    edit(cli)
    project, victim = cli.folder / "p.lutsmith", cli.folder / "victim.c"
    honest = project.read_text()
    victim.write_text(driver(lut=OTHER))
    os.mkfifo(cli.folder / "pipe")
    forged = honest.replace('path="epd.c"', 'path="victim.c"')
    for text, status in ((forged, 1), (re.sub("<table.*</table>", "", forged), 2),
                         (re.sub("(<table.*?>).*<", r"\1--<", forged), 1),
                         (re.sub("(<table.*?>).*<", r"\1xyz<", forged), 2),
                         (honest.replace('path="epd.c"', 'path="pipe"'), 2),
                         (honest.replace('path="epd.c"', 'path="p.lutsmith"'), 2)):
        project.write_text(text)
        cli.run("patch", "p.lutsmith", status=status)
        assert (victim.read_text(), project.read_text()) == (driver(lut=OTHER), text)


def test_a_retargeted_waveform_does_not_fit(cli: Cli) -> None:
    path = start(cli, driver(lut=LUT))
    cli.run("retarget", "p.lutsmith", "--to", "ssd1675a", "-o", "moved.lutsmith")
    (cli.folder / "moved.lutsmith").rename(cli.folder / "p.lutsmith")
    assert list(patch(cli, status=1)) == list(patch(cli, "--source", "epd.c", status=1)) == ["other-chip"]
    assert path.read_text() == driver(lut=LUT)


def test_a_binary_file_is_left_to_export(cli: Cli) -> None:
    (cli.folder / "lut.bin").write_bytes(LUT)
    cli.run("import", "lut.bin", "--chip", "ssd1680", "-o", "p.lutsmith")
    assert patch(cli) == {}
    edit(cli)
    assert "lutsmith export" in patch(cli, status=1)["not-source"]["message"]
    assert (cli.folder / "lut.bin").read_bytes() == LUT
