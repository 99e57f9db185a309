"""The Burn dialog: a part alone, a lot, and a refusal."""

import csv

import pytest
from conftest import Cli
from harness import App, wait
from test_walkthrough_burn import answer, results, switch_supply


def start(gui: App, cli: Cli, bridge: str = "virtual", dark: bool = False) -> None:
    """Opens the dialog for a table of two modes, which takes the waveforms and the options."""
    cli.run("new", "--preset", "ssd1675a-2in13", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "slot0=-128:127:full", "slot1=-128:127:partial", "panel.vcom=none")
    gui.start("a.lutsmith", dark=dark, env={"LUTSMITH_BRIDGE": bridge})
    open_dialog(gui)


def open_dialog(gui: App) -> None:
    gui.wait_title("a.lutsmith")
    gui.key("F9")
    gui.wait_title("Burn OTP")


def confirm(gui: App) -> None:
    gui.press("Rehearse")
    gui.type(gui.see("To confirm, type ").split()[-1])
    gui.click("Burn", "push button")


def next_panel(gui: App, number: int, serial: str = "") -> None:
    gui.see(f"Connect panel {number} ")
    gui.wait_title("Burn OTP")
    if serial:
        gui.type(serial)
    gui.key("Return")


def test_a_part_alone_does_not_look_finished_and_the_whole_burn_finishes_it(gui: App, cli: Cli) -> None:
    start(gui, cli)
    gui.click("What to burn")
    gui.key("Down", "Down", "Return")
    gui.see("A finished panel also needs the options.")
    confirm(gui)
    switch_supply(gui, 1)
    gui.see("Panel Not Finished")
    gui.see("Options and user ID: still lacking")
    assert "Burn Verified" not in gui.names()
    gui.screenshot("burn-part-alone")
    gui.press("Close")

    open_dialog(gui)
    confirm(gui)
    switch_supply(gui, 1)
    gui.see("Burn Verified")
    gui.see("Waveforms: there already")
    assert results(gui) == ["firing", "verified"] * 2


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_a_lot(gui: App, cli: Cli, dark: bool) -> None:
    look = "dark" if dark else "light"
    start(gui, cli, "virtual:state=chip", dark)
    # A change of the plan takes the rehearsal back, though the token's entry has the focus.
    gui.press("Rehearse")
    gui.see("To confirm, type ")
    gui.key("alt+l", "alt+i")
    gui.see("The token to type appears")
    gui.click("Serial number", "text")
    gui.type("B09")
    gui.screenshot(f"burn-lot-plan-{look}")
    confirm(gui)
    next_panel(gui, 1)
    switch_supply(gui, 1)
    gui.see("Waveforms: verified")
    gui.screenshot(f"burn-lot-question-{look}")
    switch_supply(gui, 1)
    gui.see("Panel 1 (B09): verified.")
    assert gui.text("Serial number of the next panel") == "B10"
    gui.screenshot(f"burn-lot-next-{look}")

    next_panel(gui, 2)
    gui.see("has not been swapped")
    gui.screenshot(f"burn-lot-set-aside-{look}")
    (gui.folder / "chip").unlink()
    next_panel(gui, 3, "B09")
    gui.see("belongs to a panel that is burnt already")
    next_panel(gui, 3, '<b>&"1,')
    switch_supply(gui, 2)
    gui.see('Panel 3 (<b>&"1,): verified.')
    gui.see("2 burnt, 0 failed, 1 set aside; yield 100%")
    gui.press("End Lot")
    gui.see("The lot has ended.")
    with (gui.folder / "home/.local/state/lutsmith/burns.csv").open(encoding="utf-8") as file:
        rows = [(row["panel"], row["result"], row["serial"]) for row in csv.DictReader(file)]
    assert rows[1:3] == [("1", "verified", "B09"), ("2", "not fired", "B09")]
    assert rows[-1] == ("3", "verified", '<b>&"1,')


def test_a_burn_that_is_stopped_between_parts_says_what_is_lacking(gui: App, cli: Cli) -> None:
    start(gui, cli)
    confirm(gui)
    switch_supply(gui, 1)
    answer(gui, "Switch VPP on", "Stop")
    answer(gui, "The burn has stopped")
    gui.see("Panel Not Finished")
    gui.see("it lacks the options")
    gui.screenshot("burn-unfinished")
    assert results(gui) == ["firing", "unfinished"]


def test_a_refused_plan_cannot_be_rehearsed(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1675a-2in13", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "panel.max-source-volts=10")
    gui.start("a.lutsmith")
    open_dialog(gui)
    gui.see("Refused: a burn needs a clean check")
    gui.screenshot("burn-refused")
    assert not gui.find("Rehearse", "push button").queryAction().doAction(0)
    gui.key("Escape")
    wait(lambda: not gui.has_window("Burn OTP"), "the dialog to close")
