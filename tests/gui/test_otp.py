"""The Temperature & OTP page."""

from conftest import Cli
from harness import App, Point

GUTTER, MARGIN, FIRST_BAND = 64, 14, 78


def open_table(cli: Cli, gui: App, *slots: str) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "panel.min-temperature=0", "panel.max-temperature=50",
            *(f"slot{i}={slot}" for i, slot in enumerate(slots)))
    gui.start("p.lutsmith")
    gui.click("Temperature & OTP", "page tab")
    gui.find("Temperature ranges")


def at(gui: App, celsius: float, down: int = FIRST_BAND) -> Point:
    """The axis runs from ten degrees below the operating range to ten above it."""
    x, y, width, _ = gui.box("Temperature ranges")
    return round(x + GUTTER + (width - GUTTER - MARGIN) * (celsius + 10) / 70), y + down


def saved_slots(cli: Cli, gui: App) -> list[tuple[float, float, str]]:
    gui.save()
    return [(slot["low"], slot["high"], slot["waveform"]) for slot in cli.json("show", "p.lutsmith")["slots"]]


def test_dragging_bands(cli: Cli, gui: App) -> None:
    open_table(cli, gui, "-128:10:full", "10:30:fast", "30:127:full", "-128:127:partial")
    gui.drag(at(gui, 9.8), at(gui, 15))
    gui.see("Slot 1: fast, mode 1, above 15 up to 30 °C")
    gui.drag(at(gui, 22), at(gui, 32))
    assert saved_slots(cli, gui)[:3] == [(-128, 25, "full"), (25, 40, "fast"), (40, 127, "full")]

    gui.key("ctrl+z")
    gui.see("Slot 0: full, mode 1, above −128 up to 15 °C")
    gui.key("shift+Left", "shift+Left", "ctrl+Right")
    gui.see("No slot serves mode 1 above 28 up to 30 °C")
    gui.screenshot("otp-gap")
    assert saved_slots(cli, gui)[:3] == [(-128, 16, "full"), (16, 28, "fast"), (30, 127, "full")]


def test_the_probe_names_the_last_match(cli: Cli, gui: App) -> None:
    open_table(cli, gui, "-128:40:full", "20:30:fast", "22:24:grey4", "21:25:fast", "0:50:partial")
    gui.see("Loads slot 3: fast")
    gui.screenshot("otp-overlaps")
    gui.click_at(at(gui, 20, down=50))
    gui.see("Loads slot 0: full")
    gui.click_at(at(gui, 45, down=50))
    gui.see("No slot matches")
    gui.click("Error: temperature-gap", "list item")
    gui.see("Slot 2: grey4")


def test_slots_and_options_from_the_keyboard(cli: Cli, gui: App) -> None:
    open_table(cli, gui)
    gui.screenshot("otp-empty")
    gui.key("ctrl+shift+a")
    gui.see("Slot 0: full, mode 1, above −1 up to 50 °C")
    gui.key("alt+u")
    gui.type("300")
    gui.key("Return")
    gui.see("slot0.high")
    gui.key("ctrl+a")
    gui.type("20,5")
    gui.key("ctrl+shift+a")
    gui.see("Slot 1: full, mode 1, above 20.5 up to 50 °C")
    gui.press("Move slot earlier")
    gui.see("Slot 0: full, mode 1, above 20.5")
    gui.find("User ID", "text").queryEditableText().setTextContents("text:LOT7")
    assert saved_slots(cli, gui) == [(20.5, 50, "full"), (-1, 20.5, "full")]
    cli.run("export", "p.lutsmith", "--what", "options", "-o", "options.bin")
    assert (cli.folder / "options.bin").read_bytes()[10:14] == b"LOT7"

    gui.click("Slot 1: *", "list item")
    gui.key("alt+Up")
    gui.see("Slot 0: full, mode 1, above −1")
    gui.key("Delete")
    assert saved_slots(cli, gui) == [(20.5, 50, "full")]


def test_a_full_table(cli: Cli, gui: App) -> None:
    cli.run("new", "--preset", "ssd1680-otp", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "--waveform", "partial", "name=<b>" + "long & " * 25 + "name")
    gui.start("p.lutsmith", dark=True)
    gui.click("Temperature & OTP", "page tab")
    gui.see("Slots: 36 of 36")
    x, y, width, _ = gui.box("Map of the OTP image")
    gui.click_at((x + width - 10, y + 3 * 24 + 12))
    gui.see("WS35 is at 0x15BD to 0x165B")
    gui.click_at((x + 60, y + 3 * 24 + 12))
    gui.see("WS27 is at")
    assert gui.window_box()[2] <= 1300
    gui.screenshot("otp-full")
    gui.key("ctrl+n")
    gui.click("Empty SSD1675A project", "list item")
    gui.wait_title("untitled")
