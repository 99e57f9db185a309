"""The tuning commands, as a script would use them."""

import json
from pathlib import Path
from typing import Any

import pytest
from conftest import SOURCE, Cli, corpus
from PIL import Image

SEEDS = SOURCE / "tests/fuzz/seeds/tune-csv"
CHIPS = ["ssd1675a", "ssd1680", "ssd1683", "ssd1681", "ssd1619a", "ssd1675b", "ssd1677"]


@pytest.fixture
def project(cli: Cli) -> Path:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    return cli.folder / "p.lutsmith"


def waveforms(cli: Cli, path: object) -> dict[str, Any]:
    return {wf["name"]: wf for wf in cli.json("show", path)["waveforms"]}


def nets(waveform: Any) -> list[float]:
    return [lut["net_volt_frames"] for lut in waveform["luts"] if lut["name"] != "VCOM"]


@pytest.mark.parametrize("command", [
    ["generate", "fast"], ["balance"], ["scale", "50%", "--waveform", "fast"], ["series", "fast"],
    ["calibrate", SEEDS / "pulses.csv"]], ids=lambda command: command[0])
def test_dry_run_shows_the_change_that_is_then_made(cli: Cli, project: Path, command: list[str]) -> None:
    cli.run("set", project, "--waveform", "full", "g2.a.frames=30")
    before = project.read_bytes()
    plan = cli.json(command[0], project, *command[1:], "--dry-run")
    assert plan["changed"] and plan["written"] is None and project.read_bytes() == before

    cli.run(command[0], project, *command[1:], "-o", "other.lutsmith")
    assert project.read_bytes() == before
    assert cli.run(command[0], project, *command[1:], "-o", "-").stdout.startswith("<?xml")
    assert cli.json(command[0], project, *command[1:]) == {**plan, "written": str(project)}
    assert project.read_bytes() == (cli.folder / "other.lutsmith").read_bytes() != before


def test_balance_clears_the_finding(cli: Cli, project: Path) -> None:
    cli.run("set", project, "--waveform", "full", "g2.a.frames=30")
    assert "dc-imbalance" in cli.run("check", project).stdout
    assert "L0 gets 10 frames of VSL" in cli.run("balance", project).stdout
    assert nets(waveforms(cli, project)["full"]) == [0, 0, 0, 0]
    assert "dc-imbalance" not in cli.run("check", project).stdout
    assert "Nothing to change" in cli.run("balance", project).stdout


def test_balance_without_room_changes_nothing(cli: Cli) -> None:
    timing = b"".join(bytes([20 + group, 22 + group, 3, 9, 3]) for group in range(7))
    (cli.folder / "lut.bin").write_bytes(b"\x99" * 7 + bytes(28) + timing)
    cli.run("import", "lut.bin", "--chip", "ssd1675a", "--mode", 1, "-o", "p.lutsmith")
    before = (cli.folder / "p.lutsmith").read_bytes()
    assert "no room" in cli.run("balance", "p.lutsmith", status=1).stderr
    assert (cli.folder / "p.lutsmith").read_bytes() == before


def test_only_projects_are_changed_in_place(cli: Cli, project: Path) -> None:
    cli.run("export", project, "--waveform", "full", "--what", "setting", "-o", "full.hex")
    before = (cli.folder / "full.hex").read_bytes()
    hints = ["--chip", "ssd1680", "--mode", 1]
    assert "-o PROJECT" in cli.run("scale", "full.hex", 2, *hints, status=2).stderr
    cli.run("scale", "full.hex", 2, *hints, "-o", "full.hex", status=1)
    assert (cli.folder / "full.hex").read_bytes() == before
    cli.run("scale", "full.hex", 2, *hints, "-o", "slow.lutsmith")
    assert waveforms(cli, "slow.lutsmith")["full"]["frames"] == 2 * 89


def test_generate(cli: Cli, project: Path) -> None:
    cli.run("generate", project, "full", "flashes=3", "flash-ms=100", "drive-ms=500", "--name", "deep")
    assert waveforms(cli, project)["deep"]["duration_ms"] == 2 * 500 + 6 * 100 + 20
    cli.run("generate", project, "partial", "drive-ms=200", "--replace")
    assert waveforms(cli, project)["partial"]["frames"] == 11
    assert "has no flashes" in cli.run("generate", project, "partial", "flashes=1", status=2).stderr


def test_series_from_a_table(cli: Cli, project: Path) -> None:
    (cli.folder / "ink.csv").write_text("Temperature (°C);Scale\n25;1\n5;3\n45;0,5\n")
    result = cli.run("series", project, "full@25", "--edges=-128,10,40,127", "--scale", "ink.csv",
                     "--plot", "series.svg")
    assert "guess" not in result.stdout and "<svg" in (cli.folder / "series.svg").read_text()
    shown = cli.json("show", project)
    assert [(slot["low"], slot["high"]) for slot in shown["slots"]] == [(-128, 10), (10, 40), (40, 127)]
    frames = [waveforms(cli, project)[slot["waveform"]]["frames"] for slot in shown["slots"]]
    assert frames == [267, 89, 45]
    cli.run("export", project, "--what", "otp", "-o", "otp.bin")
    cli.run("series", project, "full", "--scale", "ink.csv", "--plot", "ink.csv", status=1)


@pytest.mark.parametrize("command, text, message", [
    ("series", "celsius,scale\n0,2\n0,3\n", "bad.csv:3: error: there are two scales"),
    ("series", "temperature (°F),scale\n32,2\n77,1\n", "bad.csv:1: error: column “temperature (°F)”"),
    ("calibrate", "volts,time (s),lightness\n15,1,20\n", "must be in ms"),
    ("calibrate", "lut,seconds,lightness\nL0,1,20\n", "looks like a time"),
    ("calibrate", "lut,L (cd/m2)\nL0,20\n", "must be in L*"),
    ("calibrate", "volts,ms,lightness\n15,1,120\n", "bad.csv:2: error:"),
    ("calibrate", "volts,ms,lightness\n15,1,20\n", "at least 4 samples"),
    ("calibrate", "waveform,lut,lightness\nfull,WW,20\n", "bad.csv:2: error: “WW” is not"),
    ("calibrate", "volts,ms,lightness\n" + "15,1,20\n" * 2001, "limit of 2000"),
], ids=range(9))
def test_bad_tables(cli: Cli, project: Path, command: str, text: str, message: str) -> None:
    (cli.folder / "bad.csv").write_text(text)
    extra = ["full", "--scale"] if command == "series" else []
    assert message in cli.run(command, project, *extra, "bad.csv", status=2).stderr


def test_calibration_reaches_the_preview(cli: Cli, project: Path) -> None:
    rows = [f"{volts},{ms},{(70 - 50 * share if volts > 0 else 20 + 50 * share):.2f}"
            for volts in (15, -15) for ms in (0, 100, 200, 400, 600, 900)
            for share in [min(1, ms / 640)]]
    (cli.folder / "ink.csv").write_text("\n".join(["volts,ms,lightness", *rows]))
    ink = cli.json("calibrate", project, "ink.csv", "--plot", "residuals.png")["ink"]
    assert ink["black_travel"] == pytest.approx(9600, rel=0.01) and ink["residual"] < 0.05
    preview = cli.json("preview", project, "--waveform", "partial")
    assert preview["basis"] == "calibrated model"
    assert preview["luts"][1]["lightness"] == pytest.approx(20 + 50 * 360 / 640, abs=0.2)


@pytest.mark.parametrize("chip", CHIPS)
def test_retarget_and_back(cli: Cli, project: Path, chip: str) -> None:
    cli.run("retarget", project, "--to", chip, "--to-mode", 2, "-o", "moved.lutsmith")
    assert cli.json("show", "moved.lutsmith")["chip"] == chip
    cli.run("retarget", "moved.lutsmith", "--to", "ssd1680", "-o", "back.lutsmith")
    for name in waveforms(cli, project):
        was, now = (cli.run("export", path, "--waveform", name, "--what", "lut", "--format", "hex",
                            "-o", "-").stdout for path in (project, "back.lutsmith"))
        assert was == now


def test_retarget_refusals_and_tft(cli: Cli, project: Path) -> None:
    cli.run("retarget", project, "--to", "ssd1683", "-o", project, status=1)
    cli.run("retarget", project, "--to", "ssd1298", "-o", "x.lutsmith", status=2)
    cli.run("new", "--chip", "ssd1298", "-o", "tft.lutsmith")
    assert cli.json("retarget", "tft.lutsmith", "--to", "ssd1283a", "-o", "x.lutsmith")["chip"] == "ssd1283a"
    cli.run("preview", "x.lutsmith", "--against", "tft.lutsmith", "--colours", "65k", "-o", "tft.png")
    assert Image.open(cli.folder / "tft.png").width == 1000
    assert "is for e-paper" in cli.run("balance", "tft.lutsmith", status=2).stderr


def test_preview_shows_the_picture(cli: Cli, project: Path) -> None:
    picture = Image.new("L", (128, 296), 255)
    picture.paste(0, (0, 0, 64, 296))
    picture.save(cli.folder / "half.png")
    shared = ["preview", project, "--waveform", "partial", "--old", "white", "--picture", "half.png"]
    for ms, left in [(0, 185), (160, 113), (9999, 48)]:
        cli.run(*shared, "--at-ms", ms, "-o", "still.png")
        still = Image.open(cli.folder / "still.png").convert("L")
        assert (still.getpixel((10, 10)), still.getpixel((100, 10))) == (left, 185)
    assert "model" in cli.run(*shared, "-o", "strip.png").stdout
    assert Image.open(cli.folder / "strip.png").format == "PNG"
    cli.run(*shared, "-o", "half.png", status=1)


def test_preview_does_not_model_red(cli: Cli, project: Path) -> None:
    luts = cli.json("preview", project, "--waveform", "full", "--colours", 3)["luts"]
    assert [lut["lightness"] for lut in luts] == [20, 75, None, None]
    cli.run("retarget", project, "--waveform", "grey4", "--to", "ssd1683", "--to-mode", 1, "-o", "r.lutsmith")
    assert "R  (bits 10) is for the third colour" in cli.run("preview", "r.lutsmith").stdout


# From dark to light, by the RAM bits that each table's own driver gives the four greys. Model-labelled.
GREY_ORDERS = {
    ("EPD_13in3k.c", "LUT_DATA_4Gray"): [3, 2, 1, 0], ("EPD_4in26.c", "LUT_DATA_4Gray"): [3, 2, 1, 0],
    ("EPD_2in7_V2.c", "LUT_DATA_4Gray"): [3, 2, 1, 0], ("EPD_2in9_V2.c", "Gray4"): [3, 2, 1, 0],
    ("EPD_3in7.c", "lut_4Gray_GC"): [0, 1, 2, 3], ("EPD_5in79.c", "LUT_DATA_4Gray"): [0, 1, 2, 3],
    ("epd4in2_V2.cpp", "LUT_ALL"): [0, 2, 1, 3], ("adafruit_ssd1680.py", "FPC_A005_LUT"): [0, 2, 1, 3],
    ("adafruit_ssd1680.py", "FPC7519_LUT"): [0, 2, 1, 3],
    ("adafruit_ssd1680.py", "SSD1683_GRAY4_LUT"): [0, 1, 2, 3],
}


def test_model_orders_the_corpus(cli: Cli) -> None:
    """The figures of docs/tuning.md."""
    right: dict[bool, int] = {True: 0, False: 0}
    misses = []
    for row in corpus("luts.tsv"):
        key = (Path(row["path"]).name, row["symbol"])
        if key[0] == "inky.py":
            continue
        luts = json.loads(cli.run("preview", "-", "--chip", row["chip"], "--mode", row["mode"], "--json",
                                  stdin=row["bytes"]).stdout)["luts"]
        if key not in GREY_ORDERS and row["mode"] == "2":
            runs = [[luts[2]["lightness_from_white"], luts[1]["lightness_from_black"]]]
        else:
            runs = [[luts[lut][f"lightness_from_{start}"] for lut in GREY_ORDERS.get(key, [0, 1])]
                    for start in ("black", "white")]
        if all(darker < lighter for run in runs for darker, lighter in zip(run, run[1:])):
            right[key in GREY_ORDERS] += 1
        else:
            misses.append(key)
    assert right == {True: 8, False: 18}
    assert misses == [("EPD_3in7.c", "lut_1Gray_A2"), ("epd4in2_V2.cpp", "LUT_ALL"),
                      ("EPD_5in79.c", "LUT_DATA_4Gray")]
