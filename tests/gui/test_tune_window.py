"""The tuning aids' dialogs and the Preview page."""

from typing import Any

import pytest
from conftest import SOURCE, Cli
from harness import App, wait
from PIL import Image, ImageStat

PROJECT = "p.lutsmith"


def start(gui: App, cli: Cli, *edits: str, preset: str = "ssd1680-2in9") -> None:
    cli.run("new", "--preset", preset, "-o", PROJECT)
    if edits:
        cli.run("set", PROJECT, "--waveform", "full", *edits)
    gui.start(PROJECT)
    gui.wait_title(PROJECT)


def open_aid(gui: App, key: str, title: str) -> None:
    gui.key(key)
    gui.wait_title(title)


def fill(gui: App, name: str, text: str) -> None:
    gui.click(name, "text")
    gui.key("ctrl+a")
    gui.type(text)


def choose(gui: App, name: str, steps: int) -> None:
    gui.click(name, "combo box")
    gui.picture()
    gui.key(*["Down"] * steps, "Return")


def assert_same_as_command_and_undoable(gui: App, cli: Cli, *command: Any) -> None:
    """Call it with the aid applied and not yet saved."""
    original = (gui.folder / PROJECT).read_bytes()
    cli.run(command[0], PROJECT, *command[1:], "-o", "expected.lutsmith")
    gui.save()
    assert (gui.folder / PROJECT).read_bytes() == (gui.folder / "expected.lutsmith").read_bytes() != original
    gui.key("ctrl+z")
    gui.save()
    assert (gui.folder / PROJECT).read_bytes() == original


def test_balance_shows_the_change_first(gui: App, cli: Cli) -> None:
    start(gui, cli, "g2.a.frames=30")
    open_aid(gui, "ctrl+b", "Balance")
    gui.see("L0 gets 10 frames of VSL")
    gui.screenshot("tune-balance")
    gui.key("Escape")
    gui.wait_title(PROJECT)
    open_aid(gui, "ctrl+b", "Balance")
    gui.key("Return")
    assert_same_as_command_and_undoable(gui, cli, "balance")


def test_scale(gui: App, cli: Cli) -> None:
    start(gui, cli)
    open_aid(gui, "ctrl+m", "Scale Time")
    gui.type("<b>fast")
    gui.see("“<b>fast” is neither a factor")
    gui.key("Return", "ctrl+a")
    gui.type("1.2 s")
    gui.key("Return")
    assert_same_as_command_and_undoable(gui, cli, "scale", "1.2s", "--waveform", "full")


def test_generate(gui: App, cli: Cli) -> None:
    start(gui, cli)
    open_aid(gui, "ctrl+g", "Generate Waveform")
    choose(gui, "Kind", 3)
    fill(gui, "Dark grey pulse, ms", "240")
    gui.see("grey4-2 (new)")
    gui.screenshot("tune-generate")
    gui.press("Add")
    assert_same_as_command_and_undoable(gui, cli, "generate", "grey4", "dark-ms=240")


def test_series(gui: App, cli: Cli) -> None:
    table = SOURCE / "tests/fuzz/seeds/tune-csv/scale.csv"
    start(gui, cli)
    open_aid(gui, "ctrl+j", "Temperature Series")
    gui.see("the scale table is a guess")
    fill(gui, "partial", "22")
    fill(gui, "Number of ranges", "8")
    gui.press("Load Scale Table…")
    gui.choose_file("Open Scale Table", table)
    wait(lambda: gui.text("Scale table").startswith("0:2.5"), "the table")
    gui.see("slot 15:")
    gui.screenshot("tune-series")
    gui.press("Fill Slots")
    assert_same_as_command_and_undoable(gui, cli, "series", "full", "partial@22", "--ranges", 8,
                                        "--scale", table)


def test_retarget(gui: App, cli: Cli) -> None:
    start(gui, cli)
    gui.key("alt+2", "alt+3", "alt+1")
    open_aid(gui, "ctrl+r", "Move to Another Chip")
    choose(gui, "New chip", 1)
    gui.see("grey4: it goes from mode 1 to mode 2")
    gui.screenshot("tune-retarget")
    gui.press("Move")
    gui.see("SSD1683")
    assert_same_as_command_and_undoable(gui, cli, "retarget", "--to", "ssd1683")


def test_retarget_tft(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1298", "-o", PROJECT)
    gui.start(PROJECT)
    gui.wait_title(PROJECT)
    open_aid(gui, "ctrl+r", "Move to Another Chip")
    gui.screenshot("tune-retarget-tft")
    gui.press("Move")
    assert_same_as_command_and_undoable(gui, cli, "retarget", "--to", "ssd1283a")


def test_calibrate(gui: App, cli: Cli) -> None:
    table = SOURCE / "tests/fuzz/seeds/tune-csv/pulses.csv"
    start(gui, cli)
    gui.key("alt+3")
    gui.see("uncalibrated model")
    gui.press("Calibrate…")
    gui.press("Open Measurements…")
    gui.choose_file("Open Measured Lightness", table)
    gui.see("the residual is")
    gui.screenshot("tune-calibrate")
    gui.press("Apply")
    gui.see("model, calibrated to")
    assert_same_as_command_and_undoable(gui, cli, "calibrate", table)


def panel_grey(gui: App) -> float:
    x, y, width, height = gui.box("The panel, by the ink model")
    middle = gui.picture((x + width // 2 - 20, y + height // 2 - 20, 40, 40))
    return float(ImageStat.Stat(middle.convert("L")).mean[0])


def test_preview_plays_and_scrubs(gui: App, cli: Cli) -> None:
    start(gui, cli)
    gui.key("alt+3")
    gui.see("3 flashes · 1.78 s (derived) · uncalibrated model")
    gui.screenshot("preview")
    Image.new("L", (128, 296), 0).save(gui.folder / "black.png")
    gui.press("New picture from a file")
    gui.choose_file("Open Picture", gui.folder / "black.png")
    wait(lambda: panel_grey(gui) == pytest.approx(48, abs=1), "a black panel")

    # A black pixel starts with 20 frames towards white.
    x, y, width, height = gui.box("Timeline and lightness")
    gui.drag((x + width // 2, y + height - 40), (x + 4, y + height - 40))
    gui.see("frame 0 of 89")
    wait(lambda: gui.find("Scrubber").queryValue().currentValue == 0, "the scrubber to follow")
    gui.click("Scrubber")
    gui.key("Home", *["Right"] * 20)
    gui.see("400 ms · frame 20 of 89")
    assert panel_grey(gui) == pytest.approx(185, abs=1)

    gui.key("ctrl+p")
    gui.see("frame 89 of 89")
    gui.find("Play")
    gui.key("ctrl+shift+p")
    gui.choose_file("Save Filmstrip", gui.folder / "strip.png")
    gui.see("Saved strip.png")
    cli.run("preview", PROJECT, "--waveform", "full", "--picture", "black.png", "-o", "expected.png")
    assert (gui.folder / "strip.png").read_bytes() == (gui.folder / "expected.png").read_bytes()
