"""A full 36-slot OTP export, as a whole process."""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

CLI = str(Path(os.environ.get("LSM_BUILD_DIR", "build")).resolve() / "app/cli/lutsmith")
RUNS = 21


def measure(command: list[str]) -> tuple[float, float]:
    """The median milliseconds and the peak megabytes."""
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(1000 * (time.perf_counter() - start))
    # A child of this script would count the script's own memory, which it holds until it execs.
    report = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True)
    return statistics.median(times), int(report.stderr.split()[-1]) * 1024 / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        project = f"{folder}/otp.lutsmith"
        subprocess.run([CLI, "new", "--preset", "ssd1680-otp", "-o", project], check=True,
                       capture_output=True)
        for name in "bin", "ihex", "c":
            ms, megabytes = measure([CLI, "export", project, "--what", "otp", "-o", f"{folder}/otp.{name}"])
            print(f"36-slot OTP export as {name}, time: {ms:.1f} ms (under 50 ms)")
            print(f"36-slot OTP export as {name}, memory: {megabytes:.1f} MB (under 30 MB)")


if __name__ == "__main__":
    main()
