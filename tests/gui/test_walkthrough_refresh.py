"""The walk-through of docs/tuning.md: import a driver, shorten its refresh, rebalance it, export C."""

import shutil
import subprocess

from conftest import SOURCE, Cli
from harness import App

DRIVER = "EPD_2in9_demo.c"


def compiled(gui: App, source: str, array: str) -> bytes:
    (gui.folder / "main.c").write_text(
        f'#include <stdio.h>\n#include "{source}"\n'
        f"int main(void) {{ return fwrite({array}, sizeof {array}, 1, stdout) != 1; }}\n")
    subprocess.run(["cc", "-Wall", "-Werror", "main.c", "-o", "main"], cwd=gui.folder, check=True)
    return subprocess.run([gui.folder / "main"], capture_output=True, check=True).stdout


def frames_of(setting: bytes, lut: int) -> list[int]:
    """An SSD1680 LUT's level in each frame, by figure 6-6 of the datasheet."""
    frames: list[int] = []
    for group in range(12):
        a, b, ab, c, d, cd, repeat = setting[60 + 7 * group:67 + 7 * group]
        levels = [[setting[12 * lut + group] >> shift & 3] for shift in (6, 4, 2, 0)]
        frames += ((levels[0] * a + levels[1] * b) * (ab + 1)
                   + (levels[2] * c + levels[3] * d) * (cd + 1)) * (repeat + 1)
    return frames


def test_shorten_and_rebalance_a_driver(gui: App, cli: Cli) -> None:
    shutil.copy(SOURCE / "tests/gui/fixtures/EPD_2in9_demo.txt", gui.folder / DRIVER)
    gui.start()
    gui.key("ctrl+o")
    gui.choose_file("Open", gui.folder / DRIVER)
    gui.wait_title(f"Import from {DRIVER}")
    gui.screenshot("refresh-1-import")
    gui.press("Import")
    gui.wait_title("EPD_2in9_demo")

    gui.key("ctrl+m")
    gui.wait_title("Scale Time")
    gui.type("75%")
    gui.see("160 frames, 3.2 s (derived) → 120 frames, 2.4 s (derived)")
    gui.screenshot("refresh-2-scale")
    gui.key("Return")
    gui.wait_title("• EPD_2in9_demo")

    gui.screenshot("refresh-3-finding")
    gui.press("Balance…")
    gui.wait_title("Balance")
    gui.see("L0 gets 6 frames of VSL")
    gui.screenshot("refresh-4-balance")
    gui.key("Return")
    gui.wait_title("• EPD_2in9_demo")

    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.click("Array name", "text")
    gui.type("WF_SHORT")
    gui.screenshot("refresh-5-export")
    gui.key("Return")
    gui.choose_file("Export To", gui.folder / "short.c")
    gui.wait_title("• EPD_2in9_demo")

    setting = compiled(gui, "short.c", "WF_SHORT")
    assert setting[153:] == bytes([0x22, 0x17, 0x41, 0xA8, 0x32, 0x30])
    for lut, final in enumerate([1, 2, 1, 2]):
        frames = frames_of(setting, lut)
        assert len(frames) == 123 and frames.count(1) == frames.count(2)
        assert frames[-27:] == [final] * 24 + [0] * 3
    assert "dc-imbalance" not in cli.run("check", "short.c").stdout
