"""Every e-paper preset's trace against the public drivers that work with its module.

Only register values are taken from the drivers. Files named EPD_*.c are in waveshareteam/e-Paper,
GxEPD2_*.cpp in ZinggJM/GxEPD2, inky.py in pimoroni/inky, and eink.ino in drewler/arduino-SSD1675A.
"""

from typing import NamedTuple

import pytest
from conftest import Cli


class Driver(NamedTuple):
    preset: str
    file: str
    sends: str  # from the reset to a full update, without the LUT, the planes and the address counter
    differs: str = ""  # the commands in which the preset differs on purpose, each with a key of REASONS
    partial_border: str = ""


REASONS = {
    "waveform": "It is part of the waveform setting, which is the user's to tune.",
    "sensor": "The temperature only chooses a LUT from OTP, and none is loaded.",
    "ping-pong": "OTP may have switched ping-pong on, and both planes must stay where they are written.",
    "from-otp": "The driver loads the waveform, with its VCOM, from OTP.",
    "power-on": "One side writes what the chip holds after a reset anyway.",
    "all-gates": "The driver does not limit the scan to the gates of the glass, as the other driver does.",
    "upside-down": "The driver fills RAM from the last row, and undoes that by mirroring the picture or the "
                   "scan. GxEPD2 does neither.",
    "same-sources": "The driver starts the window at source 8; the preset narrows the sources instead.",
    "off-by-one": "The driver gives the height where the last row or gate is meant.",
    "white-border": "Either byte makes the border follow a LUT. The preset's is white in its own waveforms.",
    "glass": "Drivers of this module disagree on VCOM, and the preset follows the other one.",
    "same-volts": "Both codes are 20 V.",
    "not-a-command": "This chip's datasheet has no such command.",
    "one-plane": "The driver hides the second plane, which a partial or grey waveform needs.",
    "clear-ram": "The driver fills RAM first; the preset writes all of the glass in both planes.",
    "otp-booster": "The booster is set only for a LUT from the host, and this driver uses the OTP's.",
    "misprint": "The driver sends 75 3B for the datasheet's 7E 3B.",
}

BLOCKS = "74 54, 7e 3b, "
WINDOW_2IN13 = "11 03, 44 00 0f, 45 00 00 f9 00, "
WINDOW_2IN9 = "11 03, 44 00 0f, 45 00 00 27 01, "
WINDOW_4IN2 = "11 03, 44 00 31, 45 00 00 2b 01, "
INKY = "03 17, 04 41 ac 32, 3a 07, 3b 04, 2c 3c, 3c 31"
INKY_DIFFERS = "04:waveform 3a:waveform 3b:waveform 21:power-on 37:ping-pong"
OTP_WAVEFORM = "03:from-otp 04:from-otp 2c:from-otp 18:sensor 37:ping-pong"
START_4IN26 = "18 80, 0c ae c7 c3 c0 80, 01 df 01 02, 3c 01, 11 01, 44 00 00 1f 03, 45 df 01 00 00"
START_13IN3 = "0c ae c7 c3 c0 80, 01 a7 02 00, 11 03, 44 00 00 bf 03, 45 00 00 a7 02, 3c 01, 18 80"
START_3IN7 = ("01 df 01 00, 03 00, 04 41 a8 32, 11 03, 0c ae c7 c3 c0 c0, 18 80, 2c 44, 44 00 00 17 01, "
              "45 00 00 df 01, ")
WAVESHARE_2IN9 = "01 27 01 00, " + WINDOW_2IN9 + "21 00 80, 3f 22, 03 17, 04 41 00 32, 2c 36"

DRIVERS = [
    Driver("ssd1675a-2in13", "EPD_2in13_V2.c", BLOCKS + "01 f9 00 00, 11 01, 44 00 0f, 45 f9 00 00 00, "
           "3c 03, 2c 55, 03 15, 04 41 a8 32, 3a 30, 3b 0a",
           "11:upside-down 45:upside-down 3a:waveform 3b:waveform 21:power-on 37:ping-pong", "01"),
    Driver("ssd1675a-2in13", "GxEPD2_213_B72.cpp",
           BLOCKS + WINDOW_2IN13 + "01 f9 00 00, 3c 03, 2c 70, 03 15, 04 41 a8 32, 3a 30, 3b 0a",
           "2c:glass 3a:waveform 3b:waveform 21:power-on 37:ping-pong"),
    Driver("ssd1675a-2in13-104", "inky.py", BLOCKS + "01 d4 00 00, 11 03, 44 00 0c, 45 00 00 d4 00, " + INKY,
           "01:off-by-one 45:off-by-one " + INKY_DIFFERS),
    Driver("ssd1675a-2in9", "eink.ino",
           "74 54, 75 3b, 01 27 01 00, 3a 35, 3b 04, " + WINDOW_2IN9 + "04 41 a8 32, 2c 68, 3c 33",
           "75:misprint 7e:misprint 03:waveform 3a:waveform 3b:waveform 21:power-on 37:ping-pong"),
    Driver("ssd1675b-2in13", "GxEPD2_213_B73.cpp",
           BLOCKS + WINDOW_2IN13 + "01 f9 00 00, 3c 03, 2c 50, 03 15, 04 41 a8 32, 3a 2c, 3b 0b",
           "21:power-on 37:ping-pong", "03"),
    Driver("ssd1619a-4in2", "inky.py", BLOCKS + "01 2c 01 00, 11 03, 44 00 31, 45 00 00 2c 01, " + INKY,
           "01:off-by-one 45:off-by-one 04:waveform 3a:waveform 3b:waveform 21:power-on"),
    Driver("ssd1680-2in13", "EPD_2in13_V3.c",
           "01 f9 00 00, " + WINDOW_2IN13 + "3c 05, 21 00 80, 18 80, 3f 22, 03 17, 04 41 00 32, 2c 36",
           "04:waveform 18:sensor 37:ping-pong", "80"),
    Driver("ssd1680-2in13", "GxEPD2_213_BN.cpp", "01 27 01 00, " + WINDOW_2IN13 + "3c 05, 21 00 80, 18 80",
           "01:all-gates 3f:from-otp " + OTP_WAVEFORM),
    Driver("ssd1680-2in66", "EPD_2in66.c", "11 03, 44 01 13, 45 00 00 28 01, 3c 01",
           "01:power-on 44:same-sources 21:same-sources 45:off-by-one 3c:white-border 3f:from-otp "
           "03:from-otp 04:from-otp 2c:from-otp 37:ping-pong", "80"),
    Driver("ssd1680-2in66", "GxEPD2_266_BN.cpp",
           "01 27 01 00, 11 03, 44 00 12, 45 00 00 27 01, 3c 05, 21 00 80, 18 80",
           "3f:from-otp " + OTP_WAVEFORM),
    Driver("ssd1680-2in7", "EPD_2in7_V2.c", BLOCKS + "01 07 01 00, 11 03, 44 00 15, 45 00 00 07 01, "
           "3c 00, 2c 1c, 3f 22, 03 17, 04 41 00 32",
           "74:not-a-command 7e:not-a-command 3c:white-border 04:waveform 21:power-on 37:ping-pong", "80"),
    Driver("ssd1680-2in7", "GxEPD2_270_GDEY027T91.cpp", "11 03, 44 00 15, 45 00 00 07 01, 3c 05, 18 80",
           "01:all-gates 21:power-on 3f:from-otp " + OTP_WAVEFORM),
    # The border is that of its fast start-up; the plain one leaves it floating.
    Driver("ssd1680-2in9", "EPD_2in9_V2.c", WAVESHARE_2IN9 + ", 3c 05", "04:waveform 37:ping-pong", "80"),
    Driver("ssd1680-otp", "EPD_2in9_V2.c", WAVESHARE_2IN9 + ", 3c 05", "04:waveform 37:ping-pong", "80"),
    Driver("ssd1680-2in9", "GxEPD2_290_T94_V2.cpp", "01 27 01 00, " + WINDOW_2IN9 + "3c 05, 21 00 80, 18 80",
           "3f:from-otp " + OTP_WAVEFORM),
    Driver("ssd1681-1in54", "EPD_1in54_V2.c",
           "01 c7 00 01, 11 01, 44 00 18, 45 c7 00 00 00, 3c 01, 18 80, 3f 22, 03 17, 04 41 00 32, 2c 20",
           "01:upside-down 11:upside-down 45:upside-down 04:waveform 18:sensor 21:power-on 37:ping-pong",
           "80"),
    Driver("ssd1681-1in54", "GxEPD2_154_D67.cpp",
           "01 c7 00 00, 11 03, 44 00 18, 45 00 00 c7 00, 3c 05, 18 80",
           "3c:white-border 21:power-on 3f:from-otp " + OTP_WAVEFORM),
    Driver("ssd1683-4in2", "EPD_4in2_V2.c",
           "21 00 00, 3c 03, 0c 8b 9c a4 0f, " + WINDOW_4IN2 + "3f 07, 03 17, 04 41 a8 32, 2c 30",
           "01:power-on 3c:white-border 3f:waveform 37:ping-pong", "80"),
    Driver("ssd1683-4in2", "GxEPD2_420_GDEY042T81.cpp",
           "01 2b 01 00, 3c 01, " + WINDOW_4IN2 + "18 80, 21 40 00",
           "0c:otp-booster 21:one-plane 3f:from-otp " + OTP_WAVEFORM),
    Driver("ssd1677-3in7", "EPD_3in7.c", "46 f7, 47 f7, " + START_3IN7 + "3c 03, 37" + " 00" * 10,
           "46:clear-ram 47:clear-ram 03:same-volts 18:sensor 21:power-on"),
    Driver("ssd1677-3in7", "GxEPD2_370_TC1.cpp", START_3IN7 + "3c 01, 37 00 ff ff ff ff 4f ff ff ff ff",
           "3c:white-border 03:same-volts 18:sensor 21:power-on 37:ping-pong", "c0"),
    Driver("ssd1677-4in26", "EPD_4in26.c", START_4IN26 + ", 03 17, 04 41 a8 32, 2c 30",
           "18:sensor 21:power-on 37:ping-pong", "80"),
    Driver("ssd1677-4in26", "GxEPD2_426_GDEQ0426T82.cpp", START_4IN26 + ", 21 40 00",
           "21:one-plane " + OTP_WAVEFORM),
    Driver("ssd1677-13in3", "EPD_13in3k.c", START_13IN3 + ", 03 17, 04 41 a8 32, 2c 30",
           "18:sensor 21:power-on 37:ping-pong", "80"),
    Driver("ssd1677-13in3", "GxEPD2_1330_GDEM133T91.cpp", START_13IN3, "21:power-on " + OTP_WAVEFORM),
]


def trace(cli: Cli, waveform: str) -> list[str]:
    return cli.run("send", "a.lutsmith", "--waveform", waveform, "--bridge", "virtual", "--no-identify",
                   "--trace", "-").stdout.splitlines()


@pytest.mark.parametrize("driver", DRIVERS, ids=lambda driver: f"{driver.preset}-{driver.file}")
def test_a_preset_starts_its_module_as_the_driver_does(cli: Cli, driver: Driver) -> None:
    cli.run("new", "--preset", driver.preset, "-o", "a.lutsmith")
    lines = trace(cli, "full")
    assert lines[:4] == ["reset", "busy", "cmd 12", "busy"]
    ours = {line[4:6]: line[7:] for line in lines[4:lines.index("cmd 20")]
            if line[4:6] not in ("32", "24", "26", "4e", "4f", "22")}
    theirs = {command[:2]: command[3:] for command in driver.sends.split(", ")}
    reasons = dict(entry.split(":") for entry in driver.differs.split())
    assert set(reasons.values()) <= set(REASONS)
    assert {code for code in {*ours, *theirs} if ours.get(code) != theirs.get(code)} == set(reasons)

    power_on = {"21": ("00", "00 00"), "01": ("2b 01 00" if "1683" in driver.preset else "27 01 00",)}
    for code, reason in reasons.items():
        if reason == "power-on":
            assert code not in theirs and ours[code] in power_on[code]
        if reason == "ping-pong":
            assert not any(bytes.fromhex(ours[code]))
    # Each plane is written from the start of the window.
    assert lines.count("cmd 4f " + ours["45"][:5]) == 2
    if driver.partial_border:
        borders = [line[7:] for line in trace(cli, "partial") if line.startswith("cmd 3c")]
        assert (borders[0], borders[-1]) == (ours["3c"], driver.partial_border)


def test_every_listed_preset_has_a_driver(cli: Cli) -> None:
    listed = {preset["name"] for preset in cli.json("presets")["presets"] if "e-paper" in preset["summary"]}
    assert listed == {driver.preset for driver in DRIVERS}


def test_a_preset_without_a_module_keeps_only_its_name(cli: Cli) -> None:
    assert "ssd1675b-2in66" not in cli.run("presets").stdout
    assert "ssd1675b-2in66" not in cli.run("new", "--preset", "none", "-o", "a.lutsmith", status=2).stderr
    cli.run("new", "--preset", "ssd1675b-2in66", "-o", "a.lutsmith")
    project = cli.json("show", "a.lutsmith")
    assert (project["chip"], project["panel"]["width"]) == ("ssd1675b", 152)
    assert "ssd1680-2in66" in project["notes"]


@pytest.mark.parametrize("preset", sorted({driver.preset for driver in DRIVERS}))
def test_a_preset_agrees_with_itself_and_its_virtual_module(cli: Cli, preset: str) -> None:
    cli.run("new", "--preset", preset, "-o", "a.lutsmith")
    project = cli.json("show", "a.lutsmith")
    assert project["panel"]["vcom"] < 0 < project["panel"]["diagonal"]
    own = {waveform["voltages"]["vcom"] for waveform in project["waveforms"]}
    assert own <= {project["panel"]["vcom"], None}
    assert not cli.run("send", "a.lutsmith", "--waveform", "full", "--bridge", "virtual").stderr
