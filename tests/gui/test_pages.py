"""Every page and dialog fits a screen of 1280 × 720, and each of its controls has a name to be read out."""

import re

import pytest
from harness import App, wait

# GTK lets these take the focus only on behalf of what is in them.
CONTAINERS = {"filler", "panel", "scroll pane"}
# The preset, a widget of each page, and its dialogs.
FAMILIES = {
    "e-paper": ("ssd1683-4in2", ["Grid", "Temperature ranges", "Scrubber", "Traffic"],
                {"ctrl+g": "Generate Waveform", "ctrl+j": "Temperature Series", "ctrl+e": "Export"}),
    "tft": ("ssd1298-3in2", ["Source voltages", "Test Card", "Traffic"],
            {"ctrl+r": "Move to Another Chip", "ctrl+comma": "Project and Panel", "F9": "Burn OTP"}),
}


def faults(gui: App) -> list[str]:
    """Of the active window."""
    import pyatspi

    _, _, width, height = gui.window_box()
    found = [f"{width} × {height}"] if width > 1280 * gui.scale or height > 720 * gui.scale else []
    controls = 0
    for index, node in enumerate(gui.widgets()):
        role = node.getRoleName()
        if index and node.parent.getRoleName() == "application":
            break
        if role in CONTAINERS or role == "label" or not node.getState().contains(pyatspi.STATE_FOCUSABLE):
            continue
        # What has never been shown has no size.
        if node.queryComponent().getExtents(1).width > 0:
            controls += 1
            if re.search(r"^$|^(Gtk|Adw|Lsm)[A-Z]|_", node.name):
                found.append(f"the {role} “{node.name}” in “{node.parent.name}”")
    return found if controls else ["no controls"]


@pytest.mark.parametrize("dark, scale", [(True, 1), (False, 2)], ids=["dark", "scale2"])
@pytest.mark.parametrize("family", FAMILIES)
def test_pages_fit_and_their_controls_have_names(gui: App, family: str, dark: bool, scale: int) -> None:
    preset, pages, dialogs = FAMILIES[family]
    gui.start("--preset", preset, dark=dark, scale=scale)
    for number, landmark in enumerate(pages, 1):
        gui.key(f"alt+{number}")
        gui.box(landmark)
        gui.screenshot(f"page-{family}-{number}-scale{scale}")
        assert not faults(gui), f"page {number}"
    for key, title in dialogs.items():
        gui.key(key)
        gui.wait_title(title)
        gui.picture()
        assert not faults(gui), title
        gui.key("Escape")
        gui.wait_title(preset)


def test_tab_reaches_the_options_and_changes_no_selection(gui: App) -> None:
    import pyatspi

    def focus() -> list[str]:
        return [node.name for node in marks if node.getState().contains(pyatspi.STATE_FOCUSED)]

    gui.start("--preset", "ssd1680-otp")
    gui.key("alt+2")
    lists = [gui.find(name, "list") for name in ("Slots", "Waveforms")]
    marks = [lists[0][0], gui.find("Other bits", "text"), lists[1][0]]
    for mark in marks:
        def reached() -> bool:
            if mark.name in focus():
                return True
            gui.key("Tab")
            return False
        wait(reached, f"Tab to reach “{mark.name}”")
    gui.key("Tab")
    wait(lambda: not focus(), "Tab to leave the list")
    assert all(rows[0].getState().contains(pyatspi.STATE_SELECTED) for rows in lists)
