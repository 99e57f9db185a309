"""TFT projects on the command line, judged by the second model in tft.py."""

import shutil
import struct
import subprocess
from pathlib import Path
from typing import Any

import pytest

import tft
from conftest import SOURCE, Cli, corpus


@pytest.fixture
def project(cli: Cli) -> Path:
    (cli.folder / "lcd.c").write_text(tft.DRIVER)
    cli.run("import", "lcd.c", "-o", "p.lutsmith")
    return cli.folder / "p.lutsmith"


def shown(cli: Cli, *args: object) -> Any:
    return cli.json("show", *args)["gamma"]


def rules(cli: Cli, *args: object, status: int) -> set[str]:
    return {finding["rule"] for finding in cli.json("check", *args, status=status)["findings"]}


def test_corpus(cli: Cli) -> None:
    for row in corpus("gamma.tsv"):
        name = row["name"] + ".lutsmith"
        cli.run("new", "--chip", row["chip"], "-o", name)
        cli.run("set", name, *row["registers"].split(), "vrh=" + row["vrh"])
        gamma = shown(cli, name)
        assert gamma["vlcd63"] == float(row["vlcd63"])
        for polarity in ("positive", "negative"):
            assert gamma[polarity] == pytest.approx([float(v) for v in row[polarity].split()], abs=0.001)


def test_show(cli: Cli, project: Path) -> None:
    gamma = shown(cli, "lcd.c")
    assert gamma["registers"] == tft.REGISTERS
    assert gamma["negative"] == pytest.approx(tft.ladder(tft.REGISTERS, True), abs=1e-6)
    assert (gamma["vcomh"], gamma["vcoml"], gamma["curve"]["basis"]) == (4, -0.71, "assumed")
    assert "generic, normally white (assumed" in cli.run("show", project).stdout
    cli.run("set", project, "vcomg=0")
    assert shown(cli, project)["greys"]["drive"] == [None] * 64


def test_the_project_keeps_everything(cli: Cli, project: Path) -> None:
    tft.write_readings(cli.folder / "r.csv")
    cli.run("curve", project, "r.csv")
    cli.run("set", project, "r30=0xFFFF", "r0d=0x080C", "target=srgb", "vci=2,8", "feedthrough=0.75", "otp=6",
            "lock=r33,vrh")
    cli.run("import", project, "-o", "copy.lutsmith")
    assert (cli.folder / "copy.lutsmith").read_text() == project.read_text()
    gamma = shown(cli, project)
    assert (gamma["registers"]["r30"], gamma["power_registers"]["r0d"]) == (0xFFFF, 0x080C)
    assert (gamma["target"], gamma["vci"], gamma["locked"]) == ("srgb", 2.8, ["prp0", "prp1", "vrh"])
    if not shutil.which("xmllint"):
        pytest.skip("xmllint is absent")
    schema = SOURCE / "data/schema/lutsmith.rng"
    subprocess.run(["xmllint", "--noout", "--relaxng", schema, project], check=True)


@pytest.mark.parametrize("old, new, message", [
    ('<field name="pkp0">6</field>', "", "pkp0"),
    ('<field name="pkp0">6<', '<field name="pkp0">8<', "from 0 to 7"),
    ("<other-bits>0x1B3F", "<other-bits>0x3B3F", "overlaps"),
    ("<target>2.2</target>", "", "target"),
    ("</gamma>", '<stray address="0x38" word="0x1"/></gamma>', "R38"),
    ("</gamma>", '<points source="table"/></gamma>', "points"),
    ("</gamma>", '<register name="r30" unset="yes"/></gamma>', "register"),
])
def test_damaged_projects(cli: Cli, project: Path, old: str, new: str, message: str) -> None:
    project.write_text(project.read_text().replace(old, new))
    assert message in cli.run("show", project, status=2).stderr


def test_fit_to_volts(cli: Cli, project: Path) -> None:
    wanted = {**tft.REGISTERS, "r31": 0x0700, "r33": 0x0206, "r3b": 0x1F01}
    tft.write_levels(cli.folder / "v.csv", wanted, 4.8)
    before = project.read_text()
    report = cli.json("fit", project, "--target-volts", "v.csv", "--dry-run")
    assert report["before"]["positive_miss"]["rms"] > report["after"]["positive_miss"]["rms"] > 0
    assert project.read_text() == before

    locked = cli.json("fit", project, "--target-volts", "v.csv", "--lock", "r31", "-o", "q.lutsmith")
    assert locked["after"]["registers"]["r31"] == tft.REGISTERS["r31"]
    assert shown(cli, "q.lutsmith")["locked"] == []

    assert "R0D changed too" in cli.run("fit", project, "--target-volts", "v.csv", "--free", "vlcd63").stderr
    gamma = shown(cli, project)
    assert (gamma["registers"], gamma["vlcd63"]) == (wanted, 4.8)


def test_fit_to_readings_can_be_repeated(cli: Cli, project: Path) -> None:
    tft.write_readings(cli.folder / "r.csv")
    report = cli.json("fit", project, "--gamma", "2.2", "--curve", "r.csv")
    assert report["before"]["error_rms"] == pytest.approx(tft.error(tft.REGISTERS), abs=0.4)
    words = report["after"]["registers"]
    assert tft.error(words) < 0.8
    centres = [p + n for p, n in zip(tft.ladder(words, False), reversed(tft.ladder(words, True)))]
    assert max(centres) - min(centres) < 1e-9

    assert "already" in cli.run("fit", project, "--gamma", "2.2", "--curve", "r.csv").stderr
    assert shown(cli, project)["registers"] == words
    cli.run("set", project, "curve=generic")
    cli.run("fit", project, "--gamma", "2.2", "--curve", "r.csv", "--measured-with", "lcd.c")
    assert shown(cli, project)["registers"] == words


@pytest.mark.parametrize("header, row", [
    ("volts,transmittance\n", "{v:.2f},{t:.6f}\n"),
    ("", "{v:.2f},{t:.6f}\n"),
    ("n,cell_voltage_mV,measured luminance\n", "1,{mv},{p:.4f}\n"),
    ("Cell 7\nT (%);Voltage (mV)\n", "{p:.4f}%;{mv}\n"),
])
def test_fit_to_a_table(cli: Cli, project: Path, header: str, row: str) -> None:
    (cli.folder / "t.csv").write_text(header + "".join(
        row.format(v=mv / 1000, mv=mv, t=tft.panel(mv / 1000) / 221, p=tft.panel(mv / 1000) / 2.21)
        for mv in range(0, 5001, 100)))
    after = cli.json("fit", project, "--gamma", "2.4", "--curve", "t.csv")["after"]
    assert after["error_rms"] == pytest.approx(tft.error(after["registers"], 2.4), abs=0.02)
    assert after["error_rms"] < 0.7


def test_readings_in_eight_bits(cli: Cli, project: Path) -> None:
    light = tft.luminance(tft.REGISTERS)
    rows = "".join(f"{n}\t{light[n // 4]}\n" for n in range(0, 256, 15))
    (cli.folder / "r.csv").write_text("gray\tLv\n" + rows)
    assert "eight-bit" in cli.run("curve", project, "r.csv").stderr
    assert shown(cli, project)["error_rms"] == pytest.approx(tft.error(tft.REGISTERS), abs=0.2)


@pytest.mark.parametrize("option, text, message", [
    ("--target-volts", "level,positive,negative\n0,5,5\n", "level 1 is missing"),
    ("--target-volts", "level,positive,negative\n0,5,5\n0,4,4\n", "t.csv:3: error: level 0 was given"),
    ("--target-volts", "level,positive,negative\n0,4800,5\n", "t.csv:2: error: column “positive”"),
    ("--target-volts", "level,positive,negative\n0,5,-5\n", "no source level"),
    ("--target-volts", "level,positive,negative\n64,5,5\n", "from 0 to 63"),
    ("--target-volts", "level,positive\n0,5\n", "negative"),
    ("--curve", "a,b\n1,2\n", "no row is a header"),
    ("--curve", "volts,transmittance\n0,1\n1,nan\n", "t.csv:3"),
    ("--curve", "volts,transmittance\n0,1\n1,-1\n", "negative"),
    ("--curve", "volts,transmittance\n0,1\n1000,0.5\n", "millivolts"),
    ("--curve", "volts,transmittance\n0,1\n1,0.5\n", "4 to 8192"),
    ("--curve", "level,luminance\n0,1\n50,2\n100,9\n", "from 0 to 63"),
    pytest.param("--curve", "volts,transmittance\n" + "1,1\n" * 8193, "at most 8192", id="too-many"),
])
def test_bad_tables(cli: Cli, project: Path, option: str, text: str, message: str) -> None:
    (cli.folder / "t.csv").write_text(text)
    before = project.read_text()
    target = ["--gamma", "2.2"] if option == "--curve" else []
    assert message in cli.run("fit", project, *target, option, "t.csv", status=2).stderr
    assert project.read_text() == before


def test_bad_usage(cli: Cli, project: Path) -> None:
    tft.write_readings(cli.folder / "r.csv")
    cli.run("new", "--chip", "ssd1680", "-o", "e.lutsmith")
    for args in ("", "--gamma 0", "--gamma 2.2 --target-volts r.csv", "--gamma 2.2 --lock x",
                 "--gamma 2.2 --free x", "--gamma 2.2 --curve r.csv -o r.csv"):
        cli.run("fit", project, *args.split(), status=2)
    assert "e-paper" in cli.run("fit", "e.lutsmith", "--gamma", "2.2", status=2).stderr
    cli.run("set", project, "vdv=15")
    assert "external resistor" in cli.run("fit", project, "--gamma", "2.2", status=1).stderr


@pytest.mark.parametrize("chip", ["ssd1298", "ssd1283a"])
@pytest.mark.parametrize("fitted", [False, True])
def test_exports_come_back(cli: Cli, chip: str, fitted: bool) -> None:
    cli.run("new", "--chip", chip, "-o", "p.lutsmith")
    if fitted:
        cli.run("set", "p.lutsmith", "vrh=8")
        cli.run("fit", "p.lutsmith", "--gamma", "2.2")
    original = shown(cli, "p.lutsmith")
    for name in ("g.c", "g.py", "g.rs"):
        cli.run("export", "p.lutsmith", "--what", "gamma", "-o", name)
        cli.run("diff", "p.lutsmith", name)
    for name in ("g.bin", "g.fbtft"):
        cli.run("export", "p.lutsmith", "--what", "gamma", "-o", name)
        assert "--chip" in cli.run("show", name, status=2).stderr
        assert shown(cli, name, "--chip", chip)["registers"] == original["registers"]


def test_export_contents(cli: Cli, project: Path) -> None:
    cli.run("set", project, "project.title=*/ \"odd\" \\")
    for name in ("g.c", "g.py", "g.bin", "g.fbtft", "g.csv"):
        cli.run("export", project, "--what", "gamma", "-o", name)
    assert (cli.folder / "g.bin").read_bytes() == struct.pack(">10H", *tft.REGISTERS.values())
    assert (cli.folder / "g.fbtft").read_text() == "03 06 1 4 6 1 5 3 2 0\n02 04 4 1 7 5 4 2 6 1\n"
    rows = [line.split(",") for line in (cli.folder / "g.csv").read_text().split()[1:]]
    assert [float(row[1]) for row in rows] == pytest.approx(tft.ladder(tft.REGISTERS, False), abs=1e-6)
    names: dict[str, Any] = {}
    exec((cli.folder / "g.py").read_text(), names)
    assert dict(names["SSD1298_GAMMA"] + names["SSD1298_GAMMA_POWER"]) | {0: 1} == tft.WRITES
    subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-c", "g.c"], cwd=cli.folder, check=True)

    cli.run("set", project, "r30=0x0800")
    assert "reserved bits" in cli.run("export", project, "--format", "fbtft", "-o", "-", status=1).stderr


def test_amplitudes_at_the_wrong_address(cli: Cli, project: Path) -> None:
    assert "amplitude-address" not in rules(cli, "lcd.c", status=0)
    assert "amplitude-address" in rules(cli, "lcd.c", "--chip", "ssd1283a", status=1)
    (cli.folder / "ssd1298.c").write_text(tft.DRIVER.replace("0x3A", "0x38").replace("0x3B,", "0x39,"))
    cli.run("import", "ssd1298.c", "-o", "q.lutsmith")
    assert "amplitude-address" in rules(cli, "q.lutsmith", status=1)


def test_a_file_with_two_blocks_asks(cli: Cli) -> None:
    other = tft.DRIVER.replace("lcd_start", "lcd_warm").replace("0x0603", "0x0101")
    (cli.folder / "two.c").write_text(tft.DRIVER + other)
    asked = cli.run("show", "two.c", status=2).stderr
    assert "lcd_start" in asked and "lcd_warm" in asked
    assert shown(cli, "two.c", "--symbol", "lcd_warm")["registers"]["r3a"] == 0x0101


def test_diff_names_fields(cli: Cli, project: Path) -> None:
    cli.run("set", project, "pkn3=0", "vrh=11")
    report = cli.run("diff", "lcd.c", project, status=1).stdout
    assert "PKN3 (R35): 2 → 0" in report and "5 → 4.8 V" in report


def test_retarget_keeps_the_voltages(cli: Cli, project: Path) -> None:
    cli.run("retarget", project, "--to", "ssd1283a", "-o", "small.lutsmith")
    gamma = shown(cli, "small.lutsmith")
    assert "r38" in gamma["registers"]
    assert gamma["positive"] == pytest.approx(tft.ladder(tft.REGISTERS, False), abs=0.03)
    assert gamma["vcoml"] == pytest.approx(-0.71, abs=0.08)


def test_plots_survive_any_registers(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1283a", "-o", "p.lutsmith")
    pictures = set()
    for settings in (["vrh=10"], ["curve=normally-white"], ["vcomg=0"], ["vrh=7"]):
        cli.run("set", "p.lutsmith", *settings)
        for command in ("plot", "preview"):
            cli.run(command, "p.lutsmith", "-o", "out.png")
            pictures.add((cli.folder / "out.png").read_bytes())
    assert len(pictures) == 8
