"""Whole jobs through the real libftdi1 and libusb, against a fake FT232H."""

import re
from pathlib import Path

import pytest
from conftest import Cli

import ftdi_rig as rig

pytestmark = pytest.mark.skipif(not rig.RIG.exists(), reason="the build has no umockdev")


def start(cli: Cli, chip: str) -> None:
    """Leaves p.lutsmith, which has something to send and to burn."""
    if chip in ("ssd1283a", "ssd1298"):
        cli.run("new", "--chip", chip, "-o", "p.lutsmith")
        cli.run("fit", "p.lutsmith", "--gamma", "2.2")
        cli.run("set", "p.lutsmith", "vcm=0x31")
        return
    preset = next(line.split()[0] for line in cli.run("presets").stdout.splitlines() if line.startswith(chip))
    cli.run("new", "--preset", preset, "-o", "base.lutsmith")
    cli.run("import", "base.lutsmith", "--waveform", "full", "--range=-128:127", "-o", "p.lutsmith")


def token(cli: Cli, what: str) -> str:
    found = re.search(r"^--confirm (\S+)$", cli.run("burn", "p.lutsmith", "--what", what, "--bridge",
                                                    "virtual").stdout, re.MULTILINE)
    assert found
    return found[1]


def burn(folder: Path, panel: str, what: str, confirm: str, wire: str = "spi4") -> rig.Outcome:
    return rig.run(folder, f"{panel} --wire {wire}", "burn", "p.lutsmith", "--what", what,
                   "--confirm", confirm, "--assumed-flow", "--bridge", f"ftdi:wire={wire}",
                   "--trace", "trace")


@pytest.mark.parametrize("chip, wire", [("ssd1675a", "spi4"), ("ssd1680", "spi3"), ("ssd1683", "spi4"),
                                        ("ssd1283a", "spi4"), ("ssd1283a", "spi3"), ("ssd1298", "8080")])
def test_the_panel_gets_what_the_virtual_chip_gets(cli: Cli, chip: str, wire: str) -> None:
    start(cli, chip)
    cli.run("send", "p.lutsmith", "--bridge", f"virtual:wire={wire}", "--trace", "trace")
    outcome = rig.run(cli.folder, f"--chip {chip} --wire {wire} --real-time", "send", "p.lutsmith",
                      "--bridge", f"ftdi:wire={wire}")

    assert (outcome.status, outcome.complaints) == (0, ""), outcome.output
    expected = rig.traffic(cli.folder / "trace")
    # A TFT's index is 16 bits wide on the 8080 bus.
    assert outcome.log == [line.replace(" ", " 00 ", 1) if wire == "8080" else line for line in expected]
    glass = (cli.folder / "rig/glass").read_bytes()
    assert min(glass) < 80 and max(glass) > 170
    assert outcome.counts["firings"] == 0


def test_a_write_only_wire_is_not_asked_which_chip_it_has(cli: Cli) -> None:
    start(cli, "ssd1680")
    outcome = rig.run(cli.folder, "--chip ssd1680 --real-time", "send", "p.lutsmith", "--bridge",
                      "ftdi:read=no", "--json")
    assert (outcome.status, outcome.complaints) == (0, ""), outcome.output
    assert '"unasked"' in outcome.output
    assert sum(line.startswith("cmd 32") for line in outcome.log) == 1


def test_an_update_is_frugal_with_the_usb(tmp_path: Path) -> None:
    ratio, trips, counts = rig.update_cost(tmp_path)
    assert counts["payload"] > 2 * 400 * 300 // 8 + 227
    assert ratio <= 1.05 and trips <= 12


def test_probe_lists_the_adapter_and_tells_a_missing_panel(tmp_path: Path) -> None:
    assert "ftdi:serial=FTRIG001" in rig.run(tmp_path, "--chip ssd1680", "probe").output
    present = rig.run(tmp_path, "--chip ssd1680", "probe", "--bridge", "ftdi:serial=FTRIG001")
    assert (present.status, present.complaints) == (0, "") and "25 °C" in present.output
    missing = rig.run(tmp_path, "--chip ssd1680 --absent", "probe", "--bridge", "ftdi")
    assert missing.status == 3 and "no panel" in missing.output


@pytest.mark.parametrize("chip, wire", [("ssd1675a", "spi4"), ("ssd1683", "spi3")])
def test_a_whole_burn_reads_back(cli: Cli, chip: str, wire: str) -> None:
    start(cli, chip)
    outcome = burn(cli.folder, f"--chip {chip}", "waveforms", token(cli, "waveforms"), wire)
    assert (outcome.status, outcome.complaints, outcome.counts["firings"]) == (0, "", 1), outcome.output
    assert "verified" in outcome.output
    assert outcome.log == rig.traffic(cli.folder / "trace")
    assert not (cli.folder / "rig/supply").exists()

    read = rig.run(cli.folder, f"--chip {chip} --wire {wire}", "read", "--chip", chip, "--bridge",
                   f"ftdi:wire={wire}", "-o", "back.lutsmith")
    assert read.status == 0, read.output
    for name in ("p", "back"):
        cli.run("export", f"{name}.lutsmith", "--what", "otp", "-o", f"{name}.bin")
    assert (cli.folder / "back.bin").read_bytes() == (cli.folder / "p.bin").read_bytes()

    again = burn(cli.folder, f"--chip {chip}", "waveforms", token(cli, "waveforms"), wire)
    assert (again.status, again.counts["firings"]) == (1, 0) and "not blank" in again.output


@pytest.mark.parametrize("chip, wire, firings, verdict", [("ssd1675a", "spi4", 2, "verified"),
                                                          ("ssd1298", "8080", 1, "not verifiable")])
def test_a_vcom_burn(cli: Cli, chip: str, wire: str, firings: int, verdict: str) -> None:
    start(cli, chip)
    outcome = burn(cli.folder, f"--chip {chip}", "vcom", token(cli, "vcom"), wire)
    assert (outcome.status, outcome.complaints, outcome.counts["firings"]) == (0, "", firings), outcome.output
    assert verdict in outcome.output


@pytest.mark.parametrize("fault, message", [("unplug", "was unplugged"), ("extra", "garbled")])
def test_a_usb_fault_anywhere_in_a_burn_fires_nothing_wrong(cli: Cli, fault: str, message: str) -> None:
    start(cli, "ssd1675a")
    confirm, state = token(cli, "waveforms"), cli.folder / "rig/state"
    rig.run(cli.folder, "--chip ssd1675a", "probe")
    blank = state.read_bytes()
    whole = burn(cli.folder, "--chip ssd1675a", "waveforms", confirm)
    burnt, fired = state.read_bytes(), set()

    # The number of BUSY polls varies from run to run, so only the other writes are counted.
    for after in range(whole.counts["writes"] - whole.counts["polls"]):
        state.unlink()
        (cli.folder / "rig/supply").unlink(missing_ok=True)
        outcome = burn(cli.folder, f"--chip ssd1675a --fault {fault} --after {after}", "waveforms", confirm)
        assert outcome.status == 3 and message in outcome.output, (after, outcome.output)
        assert state.read_bytes() == (burnt if outcome.counts["firings"] else blank), after
        assert "being programmed" not in outcome.complaints or "Wait" in outcome.output, after
        fired.add(outcome.counts["firings"])
    assert fired == {0, 1}


@pytest.mark.parametrize("fault, message", [("stall", "stopped taking data"), ("short", "sent only")])
def test_the_panel_is_powered_down_after_a_time_out(cli: Cli, fault: str, message: str) -> None:
    start(cli, "ssd1680")
    outcome = rig.run(cli.folder, f"--chip ssd1680 --fault {fault} --after 5", "send", "p.lutsmith",
                      "--bridge", "ftdi", "--no-identify")
    assert outcome.status == 3 and message in outcome.output and "plug it in again" in outcome.output
    assert any(line.startswith("cmd 24 ") for line in outcome.log)
    assert outcome.log[-2] == "reset" and outcome.log[-1].startswith("cmd 10 ")
