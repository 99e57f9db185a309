"""A TFT panel's size, offset and colour depth: in the project, on the wire and on the virtual glass."""

import shutil
import signal
import subprocess
from typing import Any

import pytest
from conftest import CLI, SOURCE, Cli
from PIL import Image, ImageDraw

PROJECT = "p.lutsmith"
USUAL = {"width": 130, "height": 130, "x_offset": 2, "y_offset": 2, "colours": "65k"}


def new(cli: Cli, *keys: str, preset: str = "ssd1283a-1in6") -> None:
    cli.run("new", "--preset", preset, "-o", PROJECT)
    if keys:
        cli.run("set", PROJECT, *keys)


def panel(cli: Cli, name: str = PROJECT) -> Any:
    return cli.json("show", name)["gamma"]["panel"]


def show_frame(cli: Cli, size: tuple[int, int] = (130, 130)) -> Image.Image:
    """Sends a white frame of one pixel around black, and returns the glass in black and white."""
    frame = Image.new("RGB", size)
    ImageDraw.Draw(frame).rectangle((0, 0, size[0] - 1, size[1] - 1), outline="white")
    frame.save(cli.folder / "frame.png")
    cli.run("send", PROJECT, "--picture", "frame.png", "--bridge", "virtual:png=glass.png")
    return Image.open(cli.folder / "glass.png").convert("L").point(lambda value: 255 * (value > 128))


def test_the_preset_fills_the_usual_glass(cli: Cli) -> None:
    new(cli)
    assert panel(cli) == USUAL
    assert "130 × 130 from (2, 2), in 65k colours" in cli.run("show", PROJECT).stdout
    assert show_frame(cli).tobytes() == Image.open(cli.folder / "frame.png").convert("L").tobytes()


@pytest.mark.parametrize("keys, lit, lost", [
    (["panel.x-offset=0"], (0, 0, 128, 130), (0, 65)),
    (["panel.y-offset=1"], (0, 0, 130, 129), (65, 0)),
    (["r01=0x2283"], (0, 0, 130, 128), (65, 129)),
])
def test_a_wrong_offset_shows_on_the_glass(cli: Cli, keys: list[str], lit: tuple[int, ...],
                                           lost: tuple[int, int]) -> None:
    new(cli, *keys)
    glass = show_frame(cli)
    assert (glass.size, glass.getbbox(), glass.getpixel(lost)) == ((130, 130), lit, 0)


def test_reversed_gates_move_the_offset(cli: Cli) -> None:
    """Jean-Marc Zingg's driver draws from (2, 0) in the rotations for which it sets R01 to 2283."""
    new(cli, "r01=0x2283", "panel.y-offset=0")
    assert show_frame(cli).tobytes() == Image.open(cli.folder / "frame.png").convert("L").tobytes()


def test_other_glass_is_shown_within_the_whole_ram(cli: Cli) -> None:
    new(cli, "panel.width=200", "panel.height=40", "panel.x-offset=30", "panel.y-offset=270",
        preset="ssd1298-3in2")
    glass = show_frame(cli, (200, 40))
    assert (glass.size, glass.getbbox()) == ((240, 320), (30, 270, 230, 310))


@pytest.mark.parametrize("colours, data", [("65k", "ad fa"), ("262k", "a8 bc d4")])
def test_pixels_are_packed_as_the_datasheet_shows(cli: Cli, colours: str, data: str) -> None:
    new(cli, "panel.width=1", "panel.height=1", "panel.colours=" + colours)
    Image.new("RGB", (1, 1), (0b10101011, 0b10111101, 0b11010110)).save(cli.folder / "dot.png")
    cli.run("send", PROJECT, "--picture", "dot.png", "--bridge", "virtual", "--trace", "t")
    assert "cmd 22 " + data in (cli.folder / "t").read_text().splitlines()


@pytest.mark.parametrize("key, message", [
    ("panel.width=131", "131 × 130 from (2, 2) does not fit the SSD1283A's 132 × 132"),
    ("panel.y-offset=3", "130 × 130 from (2, 3) does not fit"),
    ("panel.height=0", "1 to 132"),
    ("panel.x-offset=-1", "0 to 132"),
    ("panel.colours=3", "65k"),
    ("panel.border=5", "panel.x-offset"),
])
def test_a_bad_key_changes_nothing(cli: Cli, key: str, message: str) -> None:
    new(cli)
    assert message in cli.run("set", PROJECT, key, status=2).stderr
    assert panel(cli) == USUAL


def test_the_file_follows_its_schema(cli: Cli) -> None:
    new(cli)
    schema = SOURCE / "data/schema/lutsmith.rng"
    subprocess.run(["xmllint", "--noout", "--relaxng", schema, cli.folder / PROJECT], check=True)


@pytest.mark.parametrize("before, after, message", [
    ("<width>130<", "<width>132<", "does not fit"),
    ("<y-offset>2</y-offset>", "", "y-offset"),
    ("</panel>", "<depth>6</depth></panel>", "depth"),
])
def test_a_damaged_panel_is_refused(cli: Cli, before: str, after: str, message: str) -> None:
    new(cli)
    path = cli.folder / PROJECT
    path.write_text(path.read_text().replace(before, after))
    assert message in cli.run("show", PROJECT, status=2).stderr


def test_a_version_1_file_means_the_whole_chip_in_262k_colours(cli: Cli) -> None:
    shutil.copy(SOURCE / "tests/formats/project/versions/1-ssd1298.lutsmith", cli.folder / PROJECT)
    assert panel(cli) == {"width": 240, "height": 320, "x_offset": 0, "y_offset": 0, "colours": "262k"}


def test_diff_names_the_panels_keys(cli: Cli) -> None:
    new(cli)
    cli.run("set", PROJECT, "panel.x-offset=0", "panel.colours=262k", "-o", "q.lutsmith")
    text = cli.run("diff", PROJECT, "q.lutsmith").stdout
    assert "panel.x-offset: 2 → 0" in text and "panel.colours: 65k → 262k" in text


@pytest.mark.parametrize("keys, width, height, remark", [
    ([], 132, 132, None),
    (["panel.width=100", "panel.height=120"], 100, 120, "the panel stays 100 × 120"),
    (["panel.width=200"], 132, 132, "200 × 320 from (0, 0) does not fit"),
])
def test_retarget_keeps_a_panel_that_fits(cli: Cli, keys: list[str], width: int, height: int,
                                          remark: str) -> None:
    new(cli, *keys, preset="ssd1298-3in2")
    result = cli.run("retarget", PROJECT, "--to", "ssd1283a", "-o", "q.lutsmith")
    assert panel(cli, "q.lutsmith") == dict(USUAL, width=width, height=height, x_offset=0, y_offset=0)
    said = result.stdout + result.stderr
    assert remark in said if remark else "retarget-panel" not in said


def test_the_preview_follows_the_panel(cli: Cli) -> None:
    def preview(*args: str) -> bytes:
        cli.run("preview", PROJECT, "-o", "preview.png", *args)
        return (cli.folder / "preview.png").read_bytes()

    new(cli)
    usual = preview()
    assert preview("--colours", "65k") == usual != preview("--colours", "262k")
    cli.run("set", PROJECT, "panel.height=64")
    assert preview() != usual


def test_watch_draws_again_when_the_offset_changes(cli: Cli) -> None:
    new(cli)
    with subprocess.Popen([CLI, "send", PROJECT, "--watch", "--bridge", "virtual", "--trace", "t"],
                          cwd=cli.folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout and any("Watching" in line for line in process.stdout)
            cli.run("set", PROJECT, "panel.x-offset=0")
            assert any("The change has been sent" in line for line in process.stdout)
        finally:
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    windows = [line for line in (cli.folder / "t").read_text().splitlines() if line.startswith("cmd 44")]
    assert windows == ["cmd 44 83 02", "cmd 44 81 00"]
