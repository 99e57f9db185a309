"""docs/burning.md: build an eight-range OTP image, rehearse, burn it to the virtual chip and read it back."""

import csv

from conftest import Cli
from harness import App, wait


def rehearse(gui: App) -> str:
    gui.key("F9")
    gui.wait_title("Burn OTP")
    gui.key("alt+r")
    return gui.see("To confirm, type ").split()[-1]


def answer(gui: App, question: str, button: str = "Done") -> None:
    gui.see(question)
    gui.press(button)


def switch_supply(gui: App, parts: int) -> None:
    for _ in range(parts):
        answer(gui, "Switch VPP on")
        answer(gui, "Switch VPP off")


def results(gui: App) -> list[str]:
    with (gui.folder / "home/.local/state/lutsmith/burns.csv").open(encoding="utf-8") as file:
        return [row["result"] for row in csv.DictReader(file)]


def test_eight_ranges_are_burnt_and_read_back(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1675a-2in13", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "panel.vcom=-1.5")
    gui.start("a.lutsmith")
    gui.key("ctrl+j")
    gui.wait_title("Temperature Series")
    gui.click("Number of ranges", "text")
    gui.key("ctrl+a")
    gui.type("8")
    gui.see("slot 7:")
    gui.press("Fill Slots")
    gui.save()

    token = rehearse(gui)
    gui.see("Waveforms: blank")
    # The window and the command line have the same plan.
    printed = cli.run("burn", "a.lutsmith", "--what", "all", "--steps").stdout
    assert "8 of the 25 slots" in printed and printed.endswith(f"--confirm {token}\n")
    gui.type(token[:-1])
    assert not gui.find("Burn", "push button").queryAction().doAction(0)
    gui.type(token[-1])
    gui.screenshot("burn-plan")
    assert "Plan" not in gui.names()
    gui.key("alt+p")
    assert printed.startswith(gui.text("Plan"))
    gui.key("alt+b")
    gui.see("Switch VPP on")
    gui.screenshot("burn-question")
    switch_supply(gui, 2)
    gui.see("Burn Verified")
    gui.see("Refresh from OTP: passed")
    gui.screenshot("burn-verified")
    gui.press("Close")
    assert results(gui) == ["firing", "verified"]

    gui.wait_title("a.lutsmith")
    gui.key("F7")
    wait(lambda: "factory" in gui.title(), "the window of what was read")
    gui.screenshot("burn-read-back")
    gui.key("ctrl+s")
    gui.choose_file("Save Project", gui.folder / "back.lutsmith")
    gui.wait_title("back.lutsmith")
    images = [cli.run("export", name, "--what", "otp", "--format", "ihex", "-o", "-").stdout
              for name in ("a.lutsmith", "back.lutsmith")]
    assert images[0] == images[1]
    assert "<height>250</height>" in (gui.folder / "back.lutsmith").read_text(encoding="utf-8")


def test_an_assumed_flow_needs_its_tick_and_stop_burns_nothing(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-otp", "-o", "a.lutsmith")
    gui.start("a.lutsmith", env={"LUTSMITH_BRIDGE": "virtual:state=chip.state"})
    gui.type(rehearse(gui))
    assert not gui.find("Burn", "push button").queryAction().doAction(0)
    gui.key("alt+a", "alt+b")
    answer(gui, "Switch VPP on", "Stop")
    answer(gui, "The burn has stopped")
    gui.see("Nothing Was Burnt")
    assert results(gui) == ["not fired"]
    assert not (gui.folder / "chip.state").exists()
