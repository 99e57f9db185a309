"""diff."""

import shutil

from conftest import Cli


def two_projects(cli: Cli, preset: str = "ssd1680-2in9") -> None:
    cli.run("new", "--preset", preset, "-o", "a.lutsmith")
    shutil.copy(cli.folder / "a.lutsmith", cli.folder / "b.lutsmith")


def messages(cli: Cli, *args: object) -> list[str]:
    return [entry["message"] for entry in cli.json("diff", *args, status=1)["differences"]]


def test_a_field_and_its_effects(cli: Cli) -> None:
    """Group 0 gives L0 40 frames of +15 V, and each run of group 1 gives it 20 of −15 V."""
    lut = bytearray(153)
    lut[0], lut[1], lut[60], lut[67], lut[73], lut[144] = 0x40, 0x80, 40, 20, 1, 0x22
    (cli.folder / "a.bin").write_bytes(lut)
    lut[73] = 2
    (cli.folder / "b.hex").write_text(lut.hex(" "))
    assert cli.run("diff", "a.bin", "b.hex", status=1).stdout.splitlines() == [
        "group 1 repeat: 2 → 3 runs", "length 80 → 100 frames", "duration 1.6 s → 2 s",
        "L0 net 0 → −300 V·frames"]


def test_any_bit_makes_a_difference(cli: Cli) -> None:
    (cli.folder / "a.bin").write_bytes(bytes(233))
    for offset in 0, 1, 47, 209, 215, 224, 226, 227, 228, 230, 232:
        for bit in 0x01, 0x80:
            (cli.folder / "b.bin").write_bytes(bytes(offset) + bytes([bit]) + bytes(232 - offset))
            report = cli.json("diff", "a.bin", "b.bin", "--chip", "ssd1683", "--mode", 2, status=1)
            assert [entry["kind"] for entry in report["differences"]].count("field") == 1


def test_whole_projects(cli: Cli) -> None:
    two_projects(cli)
    assert cli.run("diff", "a.lutsmith", "b.lutsmith").stdout == ""
    cli.run("set", "b.lutsmith", "--waveform", "fast", "name=quick")
    assert "Only names" in cli.run("diff", "a.lutsmith", "b.lutsmith").stdout

    cli.run("set", "b.lutsmith", "--waveform", "full", "vgh=19", "panel.colours=3", "slot0=-5:60:full",
            "options.spare-vcom=yes")
    found = set(messages(cli, "a.lutsmith", "b.lutsmith"))
    assert {"VGH: 20 → 19 V", "panel.colours: 2 → 3", "options.spare-vcom: no → yes",
            "range: none → −5…60 °C", "waveform: none → full"} <= found


def test_a_project_against_its_exports(cli: Cli) -> None:
    two_projects(cli, "ssd1683-4in2")
    for what in "lut", "setting":
        cli.run("export", "a.lutsmith", "--waveform", "partial", "--what", what, "-o", f"{what}.bin")
    cli.run("diff", "setting.bin", "a.lutsmith", "--waveform", "partial")
    assert "VSH1: 15 V → unknown" in messages(cli, "a.lutsmith", "lut.bin", "--waveform", "partial")
    assert "partial" in cli.run("diff", "a.lutsmith", "lut.bin", "--mode", 2, status=2).stderr
    assert messages(cli, "a.lutsmith", "a.lutsmith", "--waveform", "full", "--waveform-b", "fast")


def test_an_image_slot_by_slot(cli: Cli) -> None:
    two_projects(cli, "ssd1680-otp")
    cli.run("export", "a.lutsmith", "--what", "otp", "-o", "otp.bin")
    cli.run("diff", "a.lutsmith", "otp.bin")

    image = bytearray((cli.folder / "otp.bin").read_bytes())
    image[7 * 159 + 154] = 0x15
    (cli.folder / "otp.bin").write_bytes(image)
    assert cli.run("diff", "a.lutsmith", "otp.bin", status=1).stdout == "slot 7:\n  VGH: 20 → 19 V\n"


def test_other_chips(cli: Cli) -> None:
    two_projects(cli)
    cli.run("new", "--preset", "ssd1683-4in2", "-o", "c.lutsmith")
    cli.run("new", "--chip", "ssd1298", "-o", "tft.lutsmith")
    assert "chip: SSD1680 → SSD1683" in messages(cli, "a.lutsmith", "c.lutsmith")
    assert messages(cli, "a.lutsmith", "tft.lutsmith") == ["chip: SSD1680 → SSD1298"]


def test_gamma(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1298", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "r30=0x0101")
    shutil.copy(cli.folder / "a.lutsmith", cli.folder / "b.lutsmith")
    cli.run("diff", "a.lutsmith", "b.lutsmith")
    cli.run("set", "b.lutsmith", "r30=0x0107")
    assert any("1 → 7" in text for text in messages(cli, "a.lutsmith", "b.lutsmith"))
