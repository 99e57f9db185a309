"""The walk-through of docs/gamma.md: import an SSD1298 start-up, fit gamma 2.2 to readings, and export it."""

import re

import tft
from harness import App, wait


def test_import_fit_and_export(gui: App) -> None:
    (gui.folder / "lcd.c").write_text(tft.DRIVER)
    tft.write_readings(gui.folder / "readings.csv")
    gui.start()

    gui.key("ctrl+o")
    gui.choose_file("Open", gui.folder / "lcd.c")
    wait(lambda: gui.text("R3A") == "0603", "the imported registers")
    gui.see("on a generic curve")
    gui.see("vcom-limit")
    gui.screenshot("walkthrough-gamma-1")

    gui.key("ctrl+u")
    gui.choose_file("Load the Panel's Curve", gui.folder / "readings.csv")
    gui.see("from 64 readings")
    gui.key("ctrl+f")
    gui.see("Fitted:")
    gui.screenshot("walkthrough-gamma-2")

    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.screenshot("walkthrough-gamma-3")
    gui.key("Return")
    gui.choose_file("Export To", gui.folder / "gamma.c")
    text = wait(lambda: (gui.folder / "gamma.c").read_text(), "the export")

    pairs = re.findall(r"\{0x(..), 0x(....)\}", text)
    words = {f"r{address.lower()}": int(word, 16) for address, word in pairs}
    assert tft.error(words) < 1 < 4 < tft.error(tft.REGISTERS)
    assert words["r0d"] == tft.WRITES[0x0D]
