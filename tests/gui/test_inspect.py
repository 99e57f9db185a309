"""The export dialog, the findings list and Compare."""

from conftest import SOURCE, Cli
from harness import App, wait


def open_project(cli: Cli, gui: App, *edits: str) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    if edits:
        cli.run("set", "p.lutsmith", "--waveform", "full", *edits)
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")


def test_export_matches_the_command_line(cli: Cli, gui: App) -> None:
    open_project(cli, gui)
    expected = cli.run("export", "p.lutsmith", "--waveform", "full", "--format", "c", "--name", "my_lut",
                       "--what", "setting", "-o", "-").stdout
    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.click("Array name", "text")
    gui.type("my lut")
    gui.see("cannot name an array")
    gui.key("ctrl+a")
    gui.type("my_lut")
    wait(lambda: gui.text("Preview") == expected, "the preview")
    gui.press("Copy")
    gui.see("Copied")
    gui.screenshot("export")
    gui.key("Return")
    gui.choose_file("Export To", gui.folder / "out.c")
    gui.wait_title("p.lutsmith")
    assert (gui.folder / "out.c").read_text() == expected


def test_export_never_overwrites_the_project(cli: Cli, gui: App) -> None:
    open_project(cli, gui)
    before = (gui.folder / "p.lutsmith").read_bytes()
    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.press("Export…")
    gui.choose_file("Export To", gui.folder / "p.lutsmith")
    gui.press("Replace")
    gui.see("never overwritten")
    assert (gui.folder / "p.lutsmith").read_bytes() == before


def test_errors_stop_an_image_until_it_is_forced(cli: Cli, gui: App) -> None:
    open_project(cli, gui, "slot0=10:127:full")
    gui.key("ctrl+shift+e")
    gui.wait_title("Export")
    gui.see("1 error stops this export")
    gui.screenshot("export-refused")
    assert gui.text("Preview") == ""
    gui.key("alt+i")
    wait(lambda: "ssd1680_otp[5832]" in gui.text("Preview"), "the preview")


def test_waiving_and_balancing(cli: Cli, gui: App) -> None:
    open_project(cli, gui, "g11.a.frames=50", "l2.g11.a.level=VSL")
    gui.see("0 errors, 1 warning")
    gui.click("Warning: dc-imbalance in full", "list item")
    gui.see("To mend it")
    gui.screenshot("findings")
    gui.press("Waive…")
    gui.wait_title("Waive Finding")
    gui.type("<as shipped> & agreed")
    gui.key("Return")
    gui.see("No errors or warnings")
    gui.save()
    assert cli.json("check", "--strict", "p.lutsmith")["waived"][0]["reason"] == "<as shipped> & agreed"

    gui.key("ctrl+z")
    gui.see("0 errors, 1 warning")
    gui.press("Balance…")
    wait(lambda: gui.title().startswith("Balance"), "the Balance dialog")


def test_a_finding_leads_to_its_cell(cli: Cli, gui: App) -> None:
    open_project(cli, gui, "g11.a.frames=200", "g11.repeat=99")
    gui.key("F4")
    gui.see("too-long (1 of 1)")
    gui.type("1")
    gui.key("Return")
    gui.see("No errors or warnings")


def test_compare_with_a_file(cli: Cli, gui: App) -> None:
    open_project(cli, gui)
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "other.lutsmith")
    cli.run("set", "other.lutsmith", "--waveform", "full", "g0.a.frames=77", "vgh=19")
    cli.run("export", "other.lutsmith", "--waveform", "full", "--what", "setting", "-o", "other.bin")
    gui.key("ctrl+k")
    gui.wait_title("Compare")
    gui.see("fast → full")
    gui.press("Open File…")
    gui.choose_file("Compare With", gui.folder / "other.bin")
    gui.see("VGH: 19 → 20 V")
    gui.screenshot("compare")
    gui.key("Escape")
    gui.wait_title("p.lutsmith")
    with_overlay = gui.picture().tobytes()
    gui.screenshot("compare-overlay")
    gui.key("ctrl+shift+k")
    wait(lambda: gui.picture().tobytes() != with_overlay, "the overlay to go")
    gui.key("ctrl+k")
    gui.wait_title("Compare")
    gui.key("Escape")
    gui.wait_title("p.lutsmith")
    gui.key("ctrl+n")
    gui.click("Empty SSD1675A project", "list item")
    gui.wait_title("untitled")


def test_the_name_and_the_format_never_disagree_unasked(cli: Cli, gui: App) -> None:
    open_project(cli, gui, "slot0=-128:127:full")
    cli.run("export", "p.lutsmith", "--what", "otp", "-o", "expected.bin")
    gui.key("ctrl+shift+e")
    gui.wait_title("Export")
    gui.press("Export…")
    gui.choose_file("Export To", gui.folder / "otp.bin")
    gui.see("The name “otp.bin” stands for")
    gui.screenshot("export-format-question")
    assert not (gui.folder / "otp.bin").exists()
    gui.key("Return")
    gui.wait_title("p.lutsmith")
    assert (gui.folder / "otp.bin").read_bytes() == (gui.folder / "expected.bin").read_bytes()


def test_a_reopened_project_spares_its_driver_and_keeps_other_source(cli: Cli, gui: App) -> None:
    driver = (SOURCE / "tests/gui/fixtures/EPD_2in9_demo.txt").read_text()
    for name in "driver.c", "other.c":
        (gui.folder / name).write_text(driver)
    cli.run("import", "driver.c", "--all", "--chip", "ssd1680", "-o", "p.lutsmith")
    gui.start("p.lutsmith")
    gui.wait_title("p.lutsmith")
    gui.key("ctrl+e")
    gui.wait_title("Export")
    gui.press("Export…")
    gui.choose_file("Export To", gui.folder / "driver.c")
    gui.press("Replace")
    gui.see("never overwritten")
    gui.key("Return")
    gui.wait_title("Export")
    gui.press("Export…")
    gui.choose_file("Export To", gui.folder / "other.c")
    gui.press("Replace")
    gui.see("is now other.c~")
    assert (gui.folder / "driver.c").read_text() == (gui.folder / "other.c~").read_text() == driver


def test_one_click_mends_a_series_and_the_vcom(cli: Cli, gui: App) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    cli.run("series", "p.lutsmith", "full", "--ranges", 3)
    cli.run("scale", "p.lutsmith", "--waveform", "full", "0.5")
    cli.run("set", "p.lutsmith", "panel.vcom=-2.5")
    gui.start("p.lutsmith")
    gui.see("0 errors, 7 warnings")
    gui.screenshot("findings-to-mend")
    gui.press("Use Panel’s VCOM")
    gui.see("0 errors, 1 warning")
    gui.press("Rebuild Series")
    gui.see("No errors or warnings")
    gui.key("ctrl+z", "ctrl+z")
    gui.see("0 errors, 7 warnings")
    gui.key("shift+F4")
    gui.see("No errors or warnings")


def test_an_imbalance_of_several_luts_is_one_finding(cli: Cli, gui: App) -> None:
    open_project(cli, gui, "g11.a.frames=50", "l0.g11.a.level=VSH1", "l2.g11.a.level=VSL")
    gui.see("0 errors, 1 warning")
    gui.see("L0 (RAM bits 00) nets +750 V·frames, L2")
    gui.press("Waive…")
    gui.wait_title("Waive Finding")
    gui.type("As shipped")
    gui.key("Return")
    gui.see("No errors or warnings")
    gui.save()
    assert [each["key"] for each in cli.json("check", "--strict", "p.lutsmith")["waived"]] == ["l0", "l2"]
