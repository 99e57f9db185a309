"""Compares what each TFT preset sends with what working drivers send to the same module.

The register values below are facts taken from these drivers:

- SSD1283A: ZinggJM/SSD1283A by Jean-Marc Zingg, and lcdwiki/LCDWIKI_SPI, which agree on all of them.
- SSD1298: espruino/Espruino by Gordon Williams, libs/graphics/lcd_fsmc.c.

Each difference that remains on purpose has a test of its own, which gives the reason.
"""

import re
from typing import NamedTuple

import pytest
from conftest import Cli

Write = tuple[int, int]
GAMMA = range(0x30, 0x3C)
RAM = 0x22


class Driver(NamedTuple):
    start: str  # REGISTER=WORD in hexadecimal and pauses in ms, from the end of the reset, without the gamma
    window: str  # for the whole glass
    pixels: int


SSD1283A = Driver(
    start="200 10=2F8E 11=000C 07=0021 28=0006 28=0005 27=057F 29=89A1 00=0001 100 29=80B0 30 29=FFFE "
          "07=0223 30 07=0233 01=2183 03=6830 2F=FFFF 2C=8000 27=0570 02=0300 0B=580C 12=0609 13=3100",
    window="44=8302 45=8302 21=0202",
    pixels=130 * 130)
SSD1298 = Driver(
    start="50 28=0006 00=0001 03=AEA4 0C=0004 0D=000C 0E=2800 1E=00B5 01=3B3F 02=0600 10=0000 11=6830 "
          "05=0000 06=0000 16=EF1C 07=0033 0B=0000 0F=0000 41=0000 42=0000 48=0000 49=013F 4A=0000 4B=0000 "
          "23=0000 24=0000 25=8000 26=7000 20=B0EB 27=007C",
    window="44=EF00 45=0000 46=013F 4E=0000 4F=0000",
    pixels=240 * 320)
MODULES = [("ssd1283a-1in6", SSD1283A), ("ssd1298-3in2", SSD1298)]


def trace(cli: Cli, preset: str, *keys: str) -> list[str]:
    cli.run("new", "--preset", preset, "-o", preset + ".lutsmith")
    if keys:
        cli.run("set", preset + ".lutsmith", *keys)
    cli.run("send", preset + ".lutsmith", "--bridge", "virtual", "--trace", "t")
    return (cli.folder / "t").read_text().splitlines()


def steps(lines: list[str]) -> list[str]:
    """The register writes and the pauses of a trace, in the notation of Driver."""
    found = []
    for kind, *rest in (line.upper().split() for line in lines):
        if kind == "DELAY":
            found.append(rest[0])
        elif kind == "CMD" and int(rest[0], 16) != RAM:
            found.append(f"{rest[0]}={rest[1]}{rest[2]}")
    return found


def writes(items: list[str]) -> list[Write]:
    return [(int(item[:2], 16), int(item[3:], 16)) for item in items if "=" in item]


def without_gamma(items: list[str]) -> list[Write]:
    return [write for write in writes(items) if write[0] not in GAMMA]


def pixel_bytes(lines: list[str]) -> int:
    return sum(len(line.split()) - 2 for line in lines if line.startswith("cmd 22 "))


@pytest.mark.parametrize("preset, driver", MODULES)
def test_the_start_up_is_the_drivers_in_its_order(cli: Cli, preset: str, driver: Driver) -> None:
    lines, expected = trace(cli, preset), writes(driver.start.split())
    assert lines[0].startswith("reset")
    assert writes(steps(lines))[:len(expected)] == expected


@pytest.mark.parametrize("preset, driver", MODULES)
def test_the_picture_has_the_drivers_window_and_depth(cli: Cli, preset: str, driver: Driver) -> None:
    lines, window = trace(cli, preset), driver.window.split()
    assert steps(lines)[-len(window):] == window
    assert pixel_bytes(lines) == 2 * driver.pixels


@pytest.mark.parametrize("preset, driver", MODULES)
def test_later_writes_only_repeat_the_drivers_values(cli: Cli, preset: str, driver: Driver) -> None:
    """The supplies and the entry mode are written again, so that a user's own steps, which come after the
    start-up, cannot leave other values than the project shows."""
    start = writes(driver.start.split())
    later = without_gamma(steps(trace(cli, preset)))[len(start):-len(driver.window.split())]
    assert later and set(later) <= set(dict(start).items())


@pytest.mark.parametrize("preset", [preset for preset, _ in MODULES])
def test_the_reset_pulse_is_10_ms(cli: Cli, preset: str) -> None:
    """The SSD1283A's drivers pulse for 2 ms, and Espruino for 50. One length serves both chips: the 10 ms of
    Nemui Trinomius's SSD1298 driver."""
    cli.run("new", "--preset", preset, "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "panel.width=1", "panel.height=1")
    cli.run("send", "p.lutsmith", "--bridge", "virtual:wire=spi4", "--vcd", "v.vcd")
    vcd = (cli.folder / "v.vcd").read_text()
    (pin,) = re.findall(r"(\S+) reset \$end", vcd)
    ((fall, rise),) = re.findall(rf"#(\d+)\s0{pin}\s#(\d+)\s1{pin}", vcd)
    assert "$timescale 100 ns" in vcd and round((int(rise) - int(fall)) / 10_000) == 10


def test_the_ssd1283a_pauses_as_its_drivers_do(cli: Cli) -> None:
    expected = SSD1283A.start.split()
    assert steps(trace(cli, "ssd1283a-1in6"))[:len(expected)] == expected


def test_the_ssd1298_also_pauses_after_leaving_sleep(cli: Cli) -> None:
    """Nemui Trinomius's driver for the same chip waits 30 ms there, and a pause does no harm."""
    expected = SSD1298.start.replace("10=0000", "10=0000 30").split()
    assert steps(trace(cli, "ssd1298-3in2"))[:len(expected)] == expected


@pytest.mark.parametrize("preset, driver", MODULES)
def test_the_gamma_follows_the_start_up(cli: Cli, preset: str, driver: Driver) -> None:
    """The gamma is what a project is for, so it is written even to the SSD1283A, whose drivers write none."""
    after_start = writes(steps(trace(cli, preset)))[len(writes(driver.start.split())):]
    registers = cli.json("show", preset + ".lutsmith")["gamma"]["registers"]
    assert {f"r{address:02x}": word for address, word in after_start[:10]} == registers


@pytest.mark.parametrize("preset", [preset for preset, _ in MODULES])
def test_the_device_code_is_read_last(cli: Cli, preset: str) -> None:
    """It is read only to report a missing panel, so it comes when it can no longer disturb the picture."""
    lines = trace(cli, preset)
    assert [line for line in lines if line.startswith("read")] == [lines[-1]]


def test_the_normally_black_preset_differs_in_rev_alone(cli: Cli) -> None:
    """No driver for such glass was found. By the datasheet it needs REV, bit 13 of R01, to be clear."""
    white = without_gamma(steps(trace(cli, "ssd1298-3in2")))
    black = without_gamma(steps(trace(cli, "ssd1298-3in2-black")))
    assert black == [(address, 0x1B3F if address == 0x01 else word) for address, word in white]


def test_vcomh_is_left_to_the_ssd1283as_otp_until_it_is_set(cli: Cli) -> None:
    assert not {0x1E, 0x1F} & set(dict(writes(steps(trace(cli, "ssd1283a-1in6")))))
    (cli.folder / "ssd1283a-1in6.lutsmith").unlink()
    assert "1E=00B0" in steps(trace(cli, "ssd1283a-1in6", "notp=1", "vcm=0x30"))


@pytest.mark.parametrize("preset, driver, entry_mode", [(*MODULES[0], "03"), (*MODULES[1], "11")])
def test_262k_colours_on_request(cli: Cli, preset: str, driver: Driver, entry_mode: str) -> None:
    """The drivers use 65k, but only 262k gives red and blue all 64 levels. The datasheets' DFM is 10."""
    lines = trace(cli, preset, "panel.colours=262k")
    assert steps(lines)[-len(driver.window.split()) - 1] == entry_mode + "=4830"
    assert pixel_bytes(lines) == 3 * driver.pixels
