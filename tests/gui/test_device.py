"""The Device page: sending, probing, cancelling, and a TFT that follows its registers."""

from pathlib import Path

from conftest import Cli
from harness import App, wait
from PIL import Image


def start(gui: App, cli: Cli, bridge: str, *new: str) -> None:
    cli.run("new", *(new or ("--preset", "ssd1680-2in9")), "-o", "a.lutsmith")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": bridge})
    gui.wait_title("a.lutsmith")


def pixels(path: Path) -> bytes:
    return Image.open(path).convert("RGB").tobytes()


def test_f5_shows_what_the_command_line_shows(gui: App, cli: Cli) -> None:
    start(gui, cli, "virtual:png=window.png,speed=1.1")
    gui.key("F5")
    gui.see("BUSY: ")
    cli.run("send", "a.lutsmith", "--waveform", "full", "--bridge", "virtual:png=cli.png")
    assert pixels(gui.folder / "window.png") == pixels(gui.folder / "cli.png")

    gui.key("alt+4")
    gui.see("Frame rate: 5")
    assert "cmd 22 c7\ncmd 20\nbusy\n" in gui.text("Traffic")
    gui.screenshot("device")
    gui.press("Keep 5*")
    gui.save()
    waveform = cli.json("show", "a.lutsmith", "--waveform", "full")["waveforms"][0]
    assert waveform["duration_basis"] == "measured"
    assert abs(1000 * waveform["frames"] / waveform["duration_ms"] - 55) < 0.3


def test_a_partial_update_between_two_pictures(gui: App, cli: Cli) -> None:
    Image.linear_gradient("L").save(gui.folder / "photo.png")
    start(gui, cli, "virtual:png=window.png")
    gui.click("partial")
    gui.key("alt+4")
    gui.find("Old picture")
    gui.press("Picture from a file")
    gui.choose_file("Open Picture", gui.folder / "photo.png")
    gui.press("Send to the Panel")
    gui.see("BUSY: ")
    gui.screenshot("device-partial")
    cli.run("send", "a.lutsmith", "--waveform", "partial", "--picture", "photo.png", "--keep-rate",
            "--bridge", "virtual:png=cli.png", "--trace", "cli.txt")
    assert pixels(gui.folder / "window.png") == pixels(gui.folder / "cli.png")

    gui.press("Save Trace…")
    gui.choose_file("Save the Trace", gui.folder / "window.txt")
    wait((gui.folder / "window.txt").exists, "the trace")
    assert (gui.folder / "window.txt").read_text() == (gui.folder / "cli.txt").read_text()
    gui.see("Saved window.txt")


def test_probe_and_a_missing_panel(gui: App, cli: Cli) -> None:
    start(gui, cli, "virtual:temperature=31.5")
    gui.key("F6")
    gui.see("Temperature: 31.5 °C")
    gui.click("Bridge", "text")
    gui.key("ctrl+a")
    gui.type("virtual:fault=absent")
    gui.key("F6")
    gui.see("Failed: BUSY is still high")
    gui.screenshot("device-failed")
    gui.click("Adapters")
    gui.press("Virtual chip")
    wait(lambda: gui.text("Bridge") == "virtual", "the chosen adapter")


def test_a_long_update_leaves_the_window_alive_and_can_be_cancelled(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "--waveform", "full", "g0.repeat=200", "g1.repeat=200", "g2.repeat=200")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": "virtual:realtime=yes"})
    gui.key("alt+4", "F5")
    wait(lambda: gui.text("Traffic").endswith("cmd 22 c7\ncmd 20\nbusy\n"), "the update")
    gui.screenshot("device-busy")
    gui.key("ctrl+w")
    gui.see("The panel is busy")
    gui.press("Cancel")
    gui.see("Cancelled. The panel is powered down")
    assert "cmd 20\nbusy\nreset\nbusy\ncmd 10 " in gui.text("Traffic")


def test_errors_stop_a_send_until_it_is_forced(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "panel.max-source-volts=10")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": "virtual:png=glass.png"})
    gui.key("F5")
    gui.see("Nothing has been sent")
    assert not (gui.folder / "glass.png").exists()
    gui.press("Send Anyway")
    wait((gui.folder / "glass.png").exists, "the picture")


def test_a_sensed_vcom_can_be_kept(gui: App, cli: Cli) -> None:
    start(gui, cli, "virtual:vcom=-1.9")
    gui.key("shift+F7")
    gui.see("Sensed VCOM: −1.9 V")
    gui.key("ctrl+F5")
    gui.save()
    assert "VCOM: −1.9 V" in cli.run("burn", "a.lutsmith", "--what", "vcom").stdout


def test_the_virtual_chip_follows_a_move_to_another_chip(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1298", "-o", "a.lutsmith")
    gui.start("a.lutsmith", dark=True)
    gui.key("F6")
    gui.see("Device code: 9999")
    gui.key("ctrl+r")
    gui.wait_title("Move to Another Chip")
    gui.press("Move")
    gui.wait_title("• a.lutsmith")
    gui.key("F6")
    gui.see("Device code: 1283")
    gui.key("F5")
    gui.see("have been sent")
    gui.screenshot("device-dark")


def test_a_running_tft_gets_only_the_changed_register(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1298", "-o", "a.lutsmith")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": "virtual:png=glass.png"})
    gui.key("F6")
    gui.see("Device code: 9999")
    gui.key("F5")
    gui.see("have been sent")
    gui.screenshot("device-tft")
    before = pixels(gui.folder / "glass.png")
    gui.key("alt+1")
    gui.click("R30", "text")
    gui.key("ctrl+a")
    gui.type("0007")
    gui.key("Return")
    gui.screenshot("device-tft-live")
    wait(lambda: pixels(gui.folder / "glass.png") != before, "the panel to follow")
    gui.key("alt+3")
    wait(lambda: gui.text("Traffic").endswith("read 00 99 99 99 99\ncmd 30 00 07\n"), "the one write")


def test_the_panels_start_up_is_set_in_the_form(gui: App, cli: Cli) -> None:
    start(gui, cli, "virtual")
    gui.key("ctrl+comma")
    gui.wait_title("Project and Panel")
    gui.click("VCOM", "text")
    gui.key("ctrl+a")
    gui.type("-2")
    gui.key("Tab", "space", "Down", "Down", "Return", "Tab", "Tab", "ctrl+a")
    gui.type("16")
    gui.key("Return")
    gui.screenshot("settings-start-up")
    gui.key("Escape")
    gui.wait_title("• a.lutsmith")
    gui.save()
    panel = cli.json("show", "a.lutsmith")["panel"]
    assert (panel["gate_order"], panel["source_offset"]) == ("split", 16)
    gui.key("alt+4", "F5")
    report = gui.see("from panel.vcom, in place of the waveform's −1.35 V")
    assert "panel.gate-order=interlaced panel.source-offset=8" in report
    gui.screenshot("device-miswired")


def test_a_missing_gate_voltage_is_asked_for(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1675b-2in13", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "--waveform", "full", "vgh=unknown")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": "virtual"})
    gui.wait_title("a.lutsmith")
    gui.key("F5")
    gui.see("set the waveform's key vgh")
    gui.screenshot("device-vgh")
