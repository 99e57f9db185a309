"""The Gamma and Preview pages."""

from typing import Any

import pytest
from PIL import Image

import tft
from conftest import Cli
from harness import App, Point, wait

POSITIVE = (0x1C, 0x71, 0xD8), (0x62, 0xA0, 0xEA)


@pytest.fixture
def opened(gui: App, cli: Cli) -> App:
    (gui.folder / "lcd.c").write_text(tft.DRIVER)
    cli.run("import", gui.folder / "lcd.c", "-o", gui.folder / "p.lutsmith")
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")
    return gui


def saved(gui: App, cli: Cli) -> Any:
    gui.save()
    return cli.json("show", gui.folder / "p.lutsmith")["gamma"]


def wait_word(gui: App, register: str, word: str) -> None:
    wait(lambda: gui.text(register) == word, f"{register} = {word}")


def handle_at(gui: App, grey: int) -> Point:
    """The positive ladder's handle, found by its colour."""
    box = x, y, width, height = gui.box("Source voltages")
    picture = gui.picture(box).convert("RGB")
    column = round(44 * gui.scale + (width - 58 * gui.scale) * grey / 63)
    rows = [row for row in range(50 * gui.scale, height) if picture.getpixel((column, row)) in POSITIVE]
    return x + column, y + rows[len(rows) // 2]


def test_dragging_a_tap_snaps_and_undoes_as_one_step(opened: App, cli: Cli) -> None:
    gui = opened
    x, y = handle_at(gui, 20)
    gui.drag((x, y), (x, y + 90 * gui.scale))
    wait_word(gui, "R31", "0307")
    gui.screenshot("gamma-drag")
    assert saved(gui, cli)["registers"] == {**tft.REGISTERS, "r31": 0x0307}
    gui.key("ctrl+z")
    wait_word(gui, "R31", "0305")


def test_keys_move_mirror_and_lock_taps(opened: App, cli: Cli) -> None:
    gui = opened
    gui.click_at(handle_at(gui, 8))
    gui.key("Right", "Up", "Up")
    wait_word(gui, "R31", "0303")
    gui.click("Mirror edits to the other polarity", "check box")
    gui.click_at(handle_at(gui, 8))
    gui.key("Right", "Right", "Down", "l")
    wait_word(gui, "R35", "0203")
    gamma = saved(gui, cli)
    assert (gamma["registers"]["r31"], gamma["locked"]) == (0x0403, ["pkp3"])


def test_words_and_fields_follow_each_other(opened: App, cli: Cli) -> None:
    gui = opened
    gui.click("R33", "text")
    gui.key("ctrl+a")
    gui.type("0a02")
    gui.key("Return")
    gui.see("reserved bits")
    gui.key("Tab", "Tab", "Up")
    wait_word(gui, "R33", "0B02")
    gui.click("R30", "text")
    gui.key("ctrl+a")
    gui.type("xyz")
    gui.key("Return")
    gui.see("four hexadecimal digits")
    wait_word(gui, "R30", "0106")

    gui.key("alt+u")
    gui.click("R0D", "text")
    gui.key("ctrl+a")
    gui.type("2")
    gui.key("Return")
    gui.see("VLCD63 6 V")
    gui.see("its supply VCIX2")
    gui.screenshot("gamma-supplies")
    gamma = saved(gui, cli)
    assert (gamma["registers"]["r33"], gamma["vlcd63"]) == (0x0B02, 6)


def test_the_slider_refits(opened: App, cli: Cli) -> None:
    gui = opened
    gui.click("Lock PKP0")
    gui.find("Target gamma").queryValue().currentValue = 2.3
    gui.find("Target gamma").queryValue().currentValue = 2.6
    gui.see("Target: gamma 2.6")
    wait(lambda: abs(float(gui.see("Modelled").split()[6]) - 2.6) < 0.05, "the refit")
    gamma = saved(gui, cli)
    assert gamma["target"] == "2.6" and gamma["error_rms"] < 1 and gamma["dc_spread"] == 0
    assert gamma["fields"]["pkp0"] == 6
    gui.key("ctrl+z")
    gui.see("Target: gamma 2.2")
    wait_word(gui, "R31", "0305")


def test_trimming_vcom(opened: App, cli: Cli) -> None:
    gui = opened
    gui.key("alt+p")
    gui.click("Feed-through", "text")
    gui.type("0,6")
    gui.key("Return")
    gui.screenshot("gamma-panel")
    gui.key("alt+h")
    gui.see("VCM = 53 leaves")
    gamma = saved(gui, cli)
    assert gamma["feedthrough"] == 0.6 and abs(gamma["dc_middle"]) < 0.025


def test_fit_to_voltages(opened: App, cli: Cli) -> None:
    gui = opened
    wanted = {**tft.REGISTERS, "r30": 0x0700, "r37": 0x0206, "r3a": 0x1F01}
    tft.write_levels(gui.folder / "v.csv", wanted)
    gui.key("ctrl+shift+f")
    gui.choose_file("Fit to Voltages", gui.folder / "v.csv")
    gui.see("→ 0 mV rms")
    assert saved(gui, cli)["registers"] == wanted


def test_preview_shows_a_picture_three_ways(opened: App) -> None:
    gui = opened
    gui.key("ctrl+f")
    gui.see("Fitted:")
    gui.key("alt+2")
    gui.find("Preview of the test card")
    gui.screenshot("gamma-preview")
    Image.new("RGB", (640, 480), (132, 132, 132)).save(gui.folder / "grey.png")
    gui.key("alt+p")
    gui.choose_file("Choose a Picture", gui.folder / "grey.png")
    box = _, _, width, height = gui.box("Preview of grey.png")

    def columns() -> list[Any]:
        picture = gui.picture(box).convert("RGB")
        return [picture.getpixel((width * sixth // 6, height * 6 // 10)) for sixth in (1, 3, 5)]

    # Grey 33 of 63 at gamma 2.2 is 135 in sRGB.
    earlier, now, target = (pixel[1] for pixel in columns())
    assert target == 135 and abs(now - target) <= 2 and abs(earlier - target) > 4

    Image.new("RGB", (640, 480), (68, 68, 68)).save(gui.folder / "dark.png")
    gui.key("alt+p")
    gui.choose_file("Choose a Picture", gui.folder / "dark.png")
    gui.find("Preview of dark.png")
    gui.key("alt+l")
    wait(lambda: (pixel := columns()[2])[0] == pixel[2] < pixel[1], "red and blue to lose a bit")


def test_stopped_supplies_are_explained(gui: App, cli: Cli, comma_locale: dict[str, str]) -> None:
    cli.run("new", "--preset", "ssd1283a-1in6", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "vrh=7")
    gui.start("p.lutsmith", dark=True, env=comma_locale)
    gui.see("cannot be worked out: VRH stops VLCD63")
    gui.key("ctrl+f")
    gui.press("Close")
    gui.wait_title("p.lutsmith")

    # The next finding is VRH's, and its control takes the keys.
    gui.key("F4")
    gui.see("VLCD63 stopped")
    gui.screenshot("gamma-stopped")
    gui.key("Up", "Up", "Up")
    gui.see("VLCD63 4.65 V")
    gui.key("alt+r")
    gui.see("Target: sRGB")
    wait(lambda: "error 0." in gui.see("Modelled"), "the refit")
    gui.screenshot("gamma-dark")
    assert saved(gui, cli)["target"] == "srgb"


def test_the_panel_is_set_beside_the_charts(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1283a-1in6", "-o", "p.lutsmith")
    gui.start("p.lutsmith")
    gui.key("alt+p")
    gui.click("Width", "text")
    gui.key("Tab", "Tab", "ctrl+a", "3", "Return")
    gui.see("does not fit the SSD1283A")
    gui.screenshot("gamma-panel")
    gui.key("ctrl+a", "0", "Return")
    gui.key("shift+Tab", "ctrl+a", "6", "4", "Return")
    assert saved(gui, cli)["panel"] == {"width": 130, "height": 64, "x_offset": 0, "y_offset": 2,
                                        "colours": "65k"}
    gui.key("alt+2")
    gui.find("Preview of the test card")
    gui.screenshot("gamma-preview-of-a-strip")


def test_the_fit_menu_frees_a_supply(opened: App, cli: Cli) -> None:
    gui = opened
    cli.run("fit", "p.lutsmith", "--gamma", "2.2", "-o", "held.lutsmith")
    cli.run("fit", "p.lutsmith", "--gamma", "2.2", "--free", "vdv", "-o", "freed.lutsmith")
    held, freed = (cli.json("show", f"{name}.lutsmith")["gamma"]["fields"] for name in ("held", "freed"))
    assert held["vdv"] != freed["vdv"]
    x, y, width, height = gui.box("Fit")
    gui.click_at((x + width + 12 * gui.scale, y + height // 2))
    gui.see("VCOM Amplitude")
    gui.screenshot("gamma-fit-menu")
    gui.key("Down", "Down", "Return")
    gui.key("Escape")
    gui.key("ctrl+f")
    gui.see("Fitted:")
    assert saved(gui, cli)["fields"] == freed
