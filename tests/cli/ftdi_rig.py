"""Runs lutsmith with a fake FT232H plugged in (tests/core/bus/bridges/fake)."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(os.environ.get("LSM_BUILD_DIR", Path(__file__).resolve().parents[2] / "build")).resolve()
RIG = BUILD / "tests/core/bus/bridges/ftdi-rig"
CLI = BUILD / "app/cli/lutsmith"


@dataclass
class Outcome:
    status: int
    output: str  # standard output and standard error
    log: list[str]  # what the panel decoded from its pins
    complaints: str
    counts: dict[str, int]


def answer(question: str, supply: Path) -> None:
    """Does what a burn's prompt asks of the user."""
    if re.search(r"Switch VPP on|Connect [\d.]+ V to VGH", question):
        supply.touch()
    elif re.search(r"Switch (VPP|the programming supply) off|Remove the", question, re.IGNORECASE):
        supply.unlink(missing_ok=True)


def run(folder: Path, panel: str, *args: object) -> Outcome:
    """`panel` is the rig's options. The chip's state is kept in folder/rig from one run to the next."""
    files = folder / "rig"
    files.mkdir(exist_ok=True)
    env = {**os.environ, "XDG_STATE_HOME": str(folder / "state"),
           "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}
    command = ["timeout", "300", "umockdev-wrapper", RIG, "--folder", files, *panel.split(), CLI, *args]
    output = ""
    with subprocess.Popen(list(map(str, command)), cwd=folder, env=env, encoding="utf-8", bufsize=1,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        assert process.stdin and process.stdout
        for line in process.stdout:
            output += line
            if ">>> " in line:
                answer(line, files / "supply")
                process.stdin.write("\n")
    assert process.returncode < 100, output
    return Outcome(process.returncode, output, (files / "log").read_text().splitlines(),
                   (files / "complaints").read_text(), json.loads((files / "counts.json").read_text()))


def traffic(trace: Path) -> list[str]:
    """The steps of a trace that move a pin."""
    return [line for line in trace.read_text().splitlines() if re.match("reset|cmd|read", line)]


def update_cost(folder: Path) -> tuple[float, int, dict[str, int]]:
    """A full SSD1683 update: USB bytes for each payload byte, and round trips, both besides BUSY polls."""
    subprocess.run([CLI, "new", "--preset", "ssd1683-4in2", "-o", "update.lutsmith"], cwd=folder, check=True,
                   capture_output=True)
    outcome = run(folder, "--chip ssd1683 --real-time", "send", "update.lutsmith", "--waveform", "full",
                  "--bridge", "ftdi")
    assert outcome.status == 0 and not outcome.complaints, outcome.output + outcome.complaints
    counts = outcome.counts
    ratio = (counts["bytes"] - counts["poll_bytes"]) / counts["payload"]
    return ratio, counts["writes"] - counts["polls"], counts
