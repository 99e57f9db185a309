"""The waveform page with mouse and keyboard. Expected bytes are placed by the datasheets' maps."""

from conftest import Cli
from harness import App, Point, wait

# 20 frames at VSH1, then 20 at VSL, in L0 of an SSD1680.
TABLE = bytes([0x60, *[0] * 59, 20, 20, *[0] * 82, *[0x22] * 6, 0, 0, 0, 0x22, 0x17, 0x41, 0xA8, 0x32, 0x28])


def changed(edits: dict[int, int]) -> bytes:
    return bytes(edits.get(offset, byte) for offset, byte in enumerate(TABLE))


def start(gui: App, cli: Cli) -> None:
    cli.run(
        "import",
        "-",
        "--chip",
        "ssd1680",
        "--mode",
        1,
        "--name",
        "w",
        "-o",
        "p.lutsmith",
        stdin=TABLE.hex(" "),
    )
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")


def saved(gui: App, cli: Cli) -> bytes:
    gui.save()
    cli.run("export", "p.lutsmith", "--what", "setting", "--force", "-o", "saved.bin")
    return (gui.folder / "saved.bin").read_bytes()


def pulse(gui: App) -> tuple[Point, Point]:
    """The corners of the VSH1 pulse, found on the screen by its colour."""
    x, y, width, height = box = gui.box("Timeline")
    picture = gui.picture(box)
    points = [(x + i % width, y + i // width) for i, (r, _, b) in enumerate(picture.getdata()) if r > b + 40]
    xs, ys = [p[0] for p in points], [p[1] for p in points]
    return (min(xs), min(ys)), (max(xs) + 1, max(ys) + 1)


def test_open_drag_type_undo_save_export(gui: App, cli: Cli) -> None:
    cli.run(
        "import",
        "-",
        "--chip",
        "ssd1680",
        "--mode",
        1,
        "--name",
        "w",
        "-o",
        "p.lutsmith",
        stdin=TABLE.hex(" "),
    )
    gui.start()
    gui.key("ctrl+o")
    gui.choose_file("Open", gui.folder / "p.lutsmith")
    gui.wait_title("p.lutsmith")

    (left, top), (right, zero) = pulse(gui)
    gui.drag((right, zero), ((left + right) // 2, zero))
    gui.see("phase A length: 10 frames, 200 ms")
    gui.click("Grid")
    gui.key("Prior", "Home", "Down")
    gui.type("7 lhs3")
    gui.see("Group 1 phase A level of VCOM")
    gui.key("ctrl+z")
    gui.screenshot("waveform")
    expected = changed({60: 10, 67: 7, 1: 0x80, 13: 0x40})
    assert saved(gui, cli) == expected

    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.key("Return")
    gui.choose_file("Export To", gui.folder / "out.c")
    wait((gui.folder / "out.c").exists, "the export")
    assert cli.json("show", "out.c")["waveforms"][0]["lut_bytes"] == expected[:153].hex(" ")


def test_levels_by_pointer_and_zoom(gui: App, cli: Cli) -> None:
    start(gui, cli)
    (left, top), (right, zero) = pulse(gui)
    middle, low = (left + right) // 2, 2 * zero - top
    gui.key("ctrl+plus")
    wait(lambda: abs(pulse(gui)[1][0] - left - 2 * (right - left)) < 8, "twice the width")
    gui.key("ctrl+0")
    wait(lambda: pulse(gui)[1][0] == right, "the whole waveform")

    gui.click_at((middle, (top + zero) // 2))
    gui.see("phase A level of L0: VSH1")
    assert gui.title() == "p.lutsmith"
    gui.click_at((middle, low))
    gui.see("phase A level of L0: VSL")
    gui.drag((right + 50, low), (right + 50, zero))
    gui.see("phase B level of L0: VSS")
    gui.key("Down", "h", "plus")
    assert saved(gui, cli) == changed({0: 0x80, 12: 0x10, 61: 21})
    gui.key(*["ctrl+z"] * 4)
    assert saved(gui, cli) == TABLE
    gui.key("ctrl+shift+z")
    assert saved(gui, cli) == changed({0: 0xA0})


def test_groups_luts_bytes_and_rails(gui: App, cli: Cli) -> None:
    start(gui, cli)
    gui.key("ctrl+c", "Insert", "5", "alt+Down")
    assert saved(gui, cli) == changed({67: 5})
    gui.key("Down", "ctrl+v")
    gui.see("85 frames")
    gui.key("Up", "Delete", "ctrl+shift+l")
    gui.wait_title("Copy LUT")
    gui.key("Return")
    gui.wait_title("• p.lutsmith")
    edits = {1: 0x60, 24: 0x60, 25: 0x60, 67: 20, 68: 20}
    assert saved(gui, cli) == changed(edits)

    gui.key("Tab", "Right", "0", "9")
    gui.click("VSH1", "text")
    gui.key("Down")
    gui.click("VSL", "text")
    gui.key("ctrl+a")
    gui.type("-14.2")
    gui.key("Return")
    gui.see("the nearest are -14 V and -14.5 V")
    gui.click("Values of VGH")
    gui.screenshot("rail")
    gui.key("Left", "Return")
    assert saved(gui, cli) == changed({**edits, 68: 9, 155: 0x40, 154: 0x16})


def test_ssd1683_timings_linked_and_apart(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1683", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "add=w", "mode=2")
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")
    gui.key("6", "4", "Return")
    gui.see("from 0 to 63")
    gui.key("9", "Return", "ctrl+l", "Down", "4", "Return")
    gui.screenshot("apart")
    # VCOM, WW, BW, WB and BB start 42 bytes apart, with phase A in their second byte.
    assert saved(gui, cli)[1:210:42] == bytes([9, 9, 9, 4, 9])
    gui.key("ctrl+l")
    assert saved(gui, cli)[1:210:42] == bytes([4] * 5)

    # Mode 1 has no WW, so the cursor must leave it.
    gui.key("ctrl+l", "Down", "Down", "End")
    gui.click("1", "push button")
    gui.see("length of B:")


def test_arrow_keys_step_through_the_frame_rates(gui: App, cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1675a", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "add=w", "g0.a.frames=1", "rate=90Hz")
    gui.start("p.lutsmith")
    gui.click("Frame rate", "text")
    gui.key(*["Down"] * 8)
    gui.save()
    assert cli.json("show", "p.lutsmith")["waveforms"][0]["group_rates_hz"][0] < 56
