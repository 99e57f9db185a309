"""Patch Driver: the diff, the notes, the check boxes, and patching again after an undo."""

from conftest import Cli
from driver_text import LUT, array
from harness import App, wait

CODE = """
void load(void)
{
    command(0x32);
    data(lut, 153);
    command(0x22);
    data(0xC7);
    command(0x20);
}
"""


def driver(frames: int) -> str:
    return array("lut", LUT[:60] + bytes([frames]) + LUT[61:]) + CODE


def start(gui: App, cli: Cli, text: str, *edits: str) -> None:
    (gui.folder / "epd.c").write_text(text)
    cli.run("import", "epd.c", "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", *edits)
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")


def test_it_writes_only_on_confirmation_and_undo_keeps_the_record(gui: App, cli: Cli) -> None:
    path = gui.folder / "epd.c"
    start(gui, cli, driver(20), "g0.a.frames=16", "vsh1=14.8")
    gui.screenshot("patch-button")
    gui.press("Patch Driver…")
    gui.see("This changes 1 place in epd.c")
    gui.see("command(0x04);")
    gui.screenshot("patch-diff")
    gui.press("Cancel")
    gui.wait_title("p.lutsmith")
    assert path.read_text() == driver(20)

    gui.key("ctrl+shift+w")
    gui.press("Patch")
    gui.see("Patched 1 place")
    assert path.read_text() == driver(16)
    wait(lambda: "10140000" in (gui.folder / "p.lutsmith").read_text(), "the saved record")

    gui.key("ctrl+shift+d")
    gui.wait_title("• p.lutsmith")
    gui.key("ctrl+shift+w")
    gui.press("Patch")
    wait(lambda: path.read_text() != driver(16), "the second patch")
    gui.wait_title("• p.lutsmith")
    gui.key("ctrl+z", "ctrl+shift+w")
    gui.press("Patch")
    wait(lambda: path.read_text() == driver(16), "the undone edit in the driver")


def test_the_check_boxes_settle_a_conflict_and_an_expression(gui: App, cli: Cli) -> None:
    text = "#define LONG 20\n" + driver(20).replace("0x14", "LONG", 1)
    start(gui, cli, text, "g0.a.frames=16", "duplicate=attempt", "g0.a.frames=17")
    gui.key("ctrl+shift+w")
    gui.see("Both “lut” and “attempt”")
    gui.click("Write only “lut”")
    gui.see("is written as “LONG”")
    gui.screenshot("patch-refused")
    gui.click("Replace macros and expressions with numbers")
    gui.see("This changes 1 place")
    (gui.folder / "epd.c").write_text(text + "\n")
    gui.press("Patch")
    gui.see("has changed since the patch was worked out")
    gui.press("Close")
    gui.press("Patch")
    wait(lambda: (gui.folder / "epd.c").read_text() == "#define LONG 20\n" + driver(16) + "\n", "the patch")
