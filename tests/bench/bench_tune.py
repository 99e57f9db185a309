"""The tuning aids as whole processes: CPU time, the median of five runs."""

import os
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path

CLI = Path(os.environ.get("LSM_BUILD_DIR", "build")).resolve() / "app/cli/lutsmith"


def cpu_ms(folder: str, *args: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([CLI, *args], cwd=folder, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def main() -> None:
    largest = ["largest.bin", "--chip", "ssd1680", "--mode", "1"]
    jobs = {
        "series of 36 slots": ["series", "p.lutsmith", "full", "partial", "--ranges", "18", "--dry-run"],
        "retarget of four waveforms": ["retarget", "p.lutsmith", "--to", "ssd1683", "--dry-run"],
        "scale of the largest legal waveform": ["scale", *largest, "0.37", "--dry-run"],
        "filmstrip of the largest legal waveform": ["preview", *largest, "-o", "strip.png"],
    }
    with tempfile.TemporaryDirectory() as folder:
        cpu_ms(folder, "new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
        levels, timing, rates = b"\x66" * 48 + bytes(12), b"\xff" * 84, b"\x22" * 6
        Path(folder, "largest.bin").write_bytes(levels + timing + rates + bytes(3))
        for label, args in jobs.items():
            print(f"{label}: {statistics.median(cpu_ms(folder, *args) for _ in range(5)):.0f} ms (no target)")


if __name__ == "__main__":
    main()
