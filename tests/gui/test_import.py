"""Opening a driver, the chooser's questions, importing into a project, and pasting."""

import subprocess

from conftest import Cli
from driver_text import LUT, OTHER, SETTING, array, rows, ssd1683_lut
from harness import App, wait


def exported(cli: Cli, name: str, what: str = "lut") -> bytes:
    return bytes.fromhex(cli.run("export", "p.lutsmith", "--waveform", name, "--what", what, "--format",
                                 "hex",
                                 "-o", "-").stdout)


def copy(text: str) -> None:
    subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(), check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def test_opening_a_driver_asks_for_the_table_and_the_chip(gui: App, cli: Cli) -> None:
    (gui.folder / "driver.c").write_text(
        array("lut_full", SETTING) + array("lut_cold", OTHER) + array("lut_short", LUT[:152])
        + array("start", b"\x32\x99" + LUT + b"\x22\x01\xf7\xfe"))
    gui.start("driver.c")
    gui.wait_title("Import from driver.c")
    gui.see("does not say which chip")
    gui.screenshot("import-chooser")
    gui.key("Down", "Down")
    gui.see("1 short of the 153")
    gui.screenshot("import-near-miss")
    gui.key("Down")
    gui.see("reloads the LUT from OTP")
    gui.key("Up", "Up")
    gui.click("SSD1681")
    gui.click("Mode 2")
    gui.click("Take the 2 other tables too")
    gui.screenshot("import-answered")
    gui.press("Import")
    gui.wait_title("driver")
    gui.key("ctrl+s")
    gui.choose_file("Save Project", gui.folder / "p.lutsmith")
    gui.wait_title("p.lutsmith")
    shown = cli.json("show", "p.lutsmith")
    assert shown["chip"] == "ssd1681"
    assert [(wf["name"], wf["mode"]) for wf in shown["waveforms"]] == [("lut_cold", 2), ("lut_full", 1),
                                                                       ("start", 1)]
    assert (exported(cli, "lut_cold"), exported(cli, "lut_full", "setting")) == (OTHER, SETTING)


def test_importing_and_pasting_into_a_project(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1680", "-o", "p.lutsmith")
    before = [wf["name"] for wf in cli.json("show", "p.lutsmith")["waveforms"]]
    (gui.folder / "driver.py").write_text(f"WARM = [{rows(SETTING)}]")
    gui.start("p.lutsmith")
    gui.key("ctrl+i")
    gui.choose_file("Import", gui.folder / "driver.py")
    gui.see("Added “WARM”")
    copy(OTHER.hex(" "))
    gui.key("ctrl+v")
    gui.see("Added “imported”")
    gui.save()
    assert (exported(cli, "WARM", "setting"), exported(cli, "imported")) == (SETTING, OTHER)
    gui.key("ctrl+z", "ctrl+z")
    gui.save()
    assert [wf["name"] for wf in cli.json("show", "p.lutsmith")["waveforms"]] == before

    copy(rows(LUT[:150]))
    gui.key("ctrl+v")
    gui.see("150 bytes, 3 short of the 153")
    gui.screenshot("import-wrong-length")


def test_pasting_asks_for_a_mode_that_matters(gui: App) -> None:
    gui.start()
    copy((ssd1683_lut(2)[:7].ljust(224, b"\0") + b"\2\0\0").hex(" "))
    gui.key("ctrl+v")
    gui.wait_title("Paste Bytes")
    gui.see("differently in its two modes")
    gui.screenshot("import-mode")
    gui.key("space")
    gui.press("Import")
    wait(lambda: "pasted" in gui.title(), "the new document")
    gui.see("SSD1683")
