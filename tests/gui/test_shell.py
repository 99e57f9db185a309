"""The welcome page, files and the questions that guard them."""

from harness import App


def test_welcome_opens_a_preset(gui: App) -> None:
    gui.start()
    gui.screenshot("welcome")
    gui.click("Empty SSD1675A project", "list item")
    gui.wait_title("untitled")
    gui.key("ctrl+d")
    gui.find("full-2")
    gui.key("ctrl+s")
    gui.choose_file("Save Project", gui.folder / "a.lutsmith")
    gui.wait_title("a.lutsmith")
    gui.screenshot("shell")
    gui.key("ctrl+comma")
    gui.wait_title("Project and Panel")
    gui.click("Width", "text")
    gui.screenshot("settings")
    gui.key("Escape")
    gui.wait_title("a.lutsmith")
    gui.key("ctrl+d", "ctrl+w")
    gui.press("Discard")
