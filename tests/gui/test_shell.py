"""The welcome page, files, and the questions that guard them."""

from conftest import Cli
from harness import App, wait


def frames(cli: Cli, project: str = "p.lutsmith") -> int:
    """Of the first phase of the first waveform."""
    return int(cli.json("show", project)["waveforms"][0]["luts"][0]["groups"][0]["frames"][0])


def open_and_edit(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")
    gui.type("77")
    gui.key("Return")
    gui.wait_title("• p.lutsmith")


def test_from_the_welcome_page_to_a_recent_project(gui: App, cli: Cli) -> None:
    gui.start()
    gui.screenshot("welcome")
    gui.click("ssd1675a-2in13", "list item")
    gui.wait_title("ssd1675a-2in13")
    gui.key("ctrl+d", "F2")
    gui.wait_title("Rename Waveform")
    gui.type("<b>a & b")
    gui.key("Return")
    gui.wait_title("• ssd1675a-2in13")
    gui.key("ctrl+comma")
    gui.wait_title("Project and Panel")
    gui.click("Width", "text")
    gui.key("ctrl+a", "9", "9", "9", "Return")
    gui.see("from 1 to 160")
    gui.screenshot("settings")
    gui.key("ctrl+a", "9", "6", "Escape")
    gui.wait_title("• ssd1675a-2in13")
    gui.key("ctrl+s")
    gui.choose_file("Save Project", gui.folder / "a")
    gui.wait_title("a.lutsmith")
    shown = cli.json("show", "a.lutsmith")
    assert (shown["waveforms"][-1]["name"], shown["panel"]["width"]) == ("<b>a & b", 96)

    gui.key("ctrl+question")
    gui.see("Insert Group")
    gui.screenshot("shortcuts")
    gui.key("Escape")
    gui.wait_title("a.lutsmith")
    gui.key("ctrl+n")
    gui.wait_title("Lutsmith")
    gui.click("a.lutsmith", "list item")
    gui.wait_title("a.lutsmith")


def test_the_waveform_list_has_a_menu_and_shows_its_selection(gui: App) -> None:
    gui.start("--preset", "ssd1680-otp")
    x, y, width, height = gui.box(gui.find("partial", "list item"))
    gui.click_at((x + width // 2, y + height // 2), 3)
    gui.picture()
    gui.key("Down", "Return")
    rows = gui.find("Waveforms", "list")
    wait(lambda: rows.childCount == 37, "the duplicate")
    copy = rows[36]
    assert copy.name.startswith("partial")
    footer = gui.box(gui.find("Import…", "push button"))[1]
    wait(lambda: y < gui.box(copy)[1] < footer, "the list to scroll")


def test_closing_asks_first(gui: App, cli: Cli) -> None:
    open_and_edit(gui, cli)
    gui.key("ctrl+w")
    gui.wait_title("Save Changes?")
    gui.key("Escape")
    gui.wait_title("• p.lutsmith")
    assert frames(cli) != 77
    gui.key("ctrl+q")
    gui.wait_title("Save Changes?")
    gui.key("Return")
    assert gui.process and gui.process.wait(60) == 0
    assert frames(cli) == 77
    assert not list(gui.folder.glob("home/.local/state/lutsmith/recovery/*"))


def test_edits_come_back_after_a_kill(gui: App, cli: Cli) -> None:
    open_and_edit(gui, cli)
    wait(lambda: list(gui.folder.glob("home/.local/state/lutsmith/recovery/*.lutsmith")), "the recovery copy")
    gui.kill()
    assert frames(cli) != 77
    gui.start()
    gui.see("recovered")
    gui.save()
    assert frames(cli) == 77
    assert not list(gui.folder.glob("home/.local/state/lutsmith/recovery/*"))


def test_a_file_changed_by_someone_else_is_not_overwritten_unasked(gui: App, cli: Cli) -> None:
    open_and_edit(gui, cli)
    cli.run("set", "p.lutsmith", "waveform=full", "g0.a.frames=33")
    gui.key("ctrl+s")
    gui.wait_title("The File Has Changed on Disk")
    gui.key("Escape")
    gui.wait_title("• p.lutsmith")
    assert frames(cli) == 33
    gui.key("ctrl+s")
    gui.wait_title("The File Has Changed on Disk")
    gui.key("alt+o")
    gui.wait_title("p.lutsmith")
    assert frames(cli) == 77


def test_a_failed_save_keeps_the_edits(gui: App, cli: Cli) -> None:
    (gui.folder / "gone").mkdir()
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "gone/p.lutsmith")
    gui.start("gone/p.lutsmith")
    gui.wait_title("p.lutsmith")
    (gui.folder / "gone").rename(gui.folder / "moved")
    gui.key("plus", "ctrl+w")
    gui.wait_title("Save Changes?")
    gui.key("Return")
    gui.wait_title("The Project Was Not Saved")
    gui.key("Return")
    gui.wait_title("• p.lutsmith")


def test_leaving_a_project_that_plays_or_is_being_sent(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    # Hours long, so that it still plays however slow the machine is.
    cli.run("set", "p.lutsmith", "waveform=full", "g1.repeat=256", "g1.ab.repeat=256")
    gui.start("p.lutsmith")
    gui.key("alt+3")
    gui.box("Scrubber")
    still = gui.picture().tobytes()
    gui.key("ctrl+p")
    # By its picture: on a slow build, playing leaves the accessibility bus little time.
    wait(lambda: gui.picture().tobytes() != still, "the preview to play")
    gui.key("ctrl+n")
    gui.wait_title("Lutsmith")
    gui.click("TFT")
    gui.click("ssd1298-3in2", "list item")
    gui.wait_title("ssd1298-3in2")
    gui.key("F5")

    def closed() -> bool:
        # The window stays until the job is over.
        gui.key("ctrl+w")
        return gui.process is not None and gui.process.poll() is not None
    wait(closed, "the window to close")


def test_a_damaged_project_names_its_line(gui: App, cli: Cli) -> None:
    (gui.folder / "p.lutsmith").write_text('<?xml version="1.0"?>\n<lutsmith version="9" chip="ssd1680"/>')
    gui.start("p.lutsmith")
    assert "newer" in gui.see("p.lutsmith:2:")


def test_a_decimal_comma_locale(gui: App, cli: Cli, comma_locale: dict[str, str]) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    gui.start("p.lutsmith", env=comma_locale)
    gui.click("VSH1", "text")
    gui.key("ctrl+a")
    gui.type("14,8")
    gui.key("Return")
    gui.save()
    assert '<register name="vsh1" value="14.8"/>' in (gui.folder / "p.lutsmith").read_text()
