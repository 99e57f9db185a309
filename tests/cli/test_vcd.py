"""sigrok-cli, which shares nothing with Lutsmith, decodes --vcd to the bytes of --trace."""

import re
import subprocess
from pathlib import Path

import pytest
from conftest import Cli

JOBS = {
    "send": ["send", "p.lutsmith", "--waveform", "full"],
    "probe": ["probe", "--chip", "ssd1675a"],
}


def traced(path: Path) -> list[list[int]]:
    return [list(bytes.fromhex(line.split(" ", 1)[1])) for line in path.read_text().splitlines()
            if re.match("(cmd|read) ", line)]


def decoded(path: Path, options: str) -> list[list[int]]:
    """The words of each selection."""
    text = subprocess.run(["sigrok-cli", "-I", "vcd:compress=1000", "-i", path, "-A", "spi=mosi-transfer",
                           "-P", f"spi:clk=sck:cs=cs:{options}"],
                          check=True, capture_output=True, text=True).stdout
    return [[int(word, 16) for word in line.split()[1:]] for line in text.splitlines()]


def changes(path: Path) -> list[tuple[float, str, int]]:
    """Time in milliseconds, wire and level."""
    header, body = path.read_text().split("$enddefinitions $end")
    names = dict(re.findall(r"\$var wire 1 (\S) (\w+) \$end", header))
    assert "$timescale 100 ns $end" in header
    now = 0.0
    found: list[tuple[float, str, int]] = []
    for word in body.split():
        if word[0] == "#":
            assert int(word[1:]) / 1e4 > now or not found
            now = int(word[1:]) / 1e4
        else:
            found.append((now, names[word[1]], int(word[0])))
    return found


def record(cli: Cli, job: list[str], wire: str) -> list[list[int]]:
    cli.run("new", "--preset", "ssd1675a-2in13-104", "-o", "p.lutsmith")
    cli.run(*job, "--bridge", f"virtual:wire={wire}", "--trace", "trace", "--vcd", "t.vcd")
    steps = traced(cli.folder / "trace")
    assert steps[0] == [0x12] and len(steps) > 8
    return steps


@pytest.mark.parametrize("job", JOBS)
def test_eight_bits(cli: Cli, job: str) -> None:
    steps = record(cli, JOBS[job], "spi4")
    assert decoded(cli.folder / "t.vcd", "mosi=sda") == steps
    # Read as if it were data, D/C is all zeros under a command and all ones after it.
    assert decoded(cli.folder / "t.vcd", "mosi=dc") == [[0] + [0xFF] * (len(step) - 1) for step in steps]


@pytest.mark.parametrize("job", JOBS)
def test_nine_bits(cli: Cli, job: str) -> None:
    steps = record(cli, JOBS[job], "spi3")
    assert decoded(cli.folder / "t.vcd", "mosi=sda:wordsize=9") == [
        [command] + [0x100 | byte for byte in data] for command, *data in steps]


def test_the_8080_bus(cli: Cli) -> None:
    """sigrok's parallel decoder crashes, so the bus is sampled here, as WR or RD rises."""
    cli.run("new", "--chip", "ssd1283a", "-o", "tft.lutsmith")
    cli.run("send", "tft.lutsmith", "--force", "--bridge", "virtual:wire=8080", "--trace", "trace",
            "--vcd", "t.vcd")
    levels: dict[str, int] = {}
    cycles, expected = [], []
    for time, wire, level in changes(cli.folder / "t.vcd"):
        levels[wire] = level
        if time and level and wire in ("wr", "rd") and not levels["cs"]:
            cycles.append((wire, levels["dc"], sum(levels[f"d{bit}"] << bit for bit in range(8))))
    for kind, words in re.findall("^(cmd|read) (.*)", (cli.folder / "trace").read_text(), re.MULTILINE):
        index, *data = bytes.fromhex(words)
        expected += [("wr", 0, 0), ("wr", 0, index)] + [("wr" if kind == "cmd" else "rd", 1, b) for b in data]
    assert len(cycles) > 132 * 132 * 3 and cycles == expected


def test_reset_and_busy_have_their_lengths(cli: Cli) -> None:
    record(cli, JOBS["send"], "spi4")
    waveform = cli.json("show", "p.lutsmith", "--waveform", "full")["waveforms"][0]
    edges = {name: [time for time, wire, _ in changes(cli.folder / "t.vcd") if wire == name and time]
             for name in ("reset", "busy")}
    assert edges["reset"][1] - edges["reset"][0] == pytest.approx(2, abs=0.1)
    # Switching the power adds about a quarter of a second.
    assert 0 < edges["busy"][-1] - edges["busy"][-2] - waveform["duration_ms"] < 400
