"""How long `fit` takes as a whole process: the median of 15 runs, each from the same project."""

import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

CLI = Path(os.environ.get("LSM_BUILD_DIR", "build")).resolve() / "app/cli/lutsmith"


def measure(folder: Path, label: str, target: str, *args: str) -> None:
    times = []
    for _ in range(15):
        start = time.perf_counter()
        subprocess.run([CLI, "fit", "p.lutsmith", *args, "-o", "out.lutsmith"], cwd=folder, check=True,
                       capture_output=True)
        times.append(time.perf_counter() - start)
    print(f"{label}: {1000 * statistics.median(times):.1f} ms ({target})")


def main() -> None:
    noise = random.Random(1)
    targets = {
        "an S-curve": [2.4 - 1.1 * (t := n / 31.5 - 1) - 0.9 * t ** 9 for n in range(64)],
        "a line beyond reach": [6 * (1 - n / 63) for n in range(64)],
        "noise": [noise.uniform(0, 5) for _ in range(64)],
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([CLI, "new", "--chip", "ssd1298", "-o", "p.lutsmith"], cwd=folder, check=True,
                       capture_output=True)
        for title, volts in targets.items():
            (folder / "v.csv").write_text("level,positive,negative\n" + "".join(
                f"{n},{v:.4f},{0.97 * v:.4f}\n" for n, v in enumerate(volts)))
            measure(folder, f"fit both polarities to {title}", "under 50 ms", "--target-volts", "v.csv")
        measure(folder, "fit gamma 2.2", "no target", "--gamma", "2.2")
        measure(folder, "fit gamma 2.2 with VLCD63 free", "no target", "--gamma", "2.2", "--free", "vlcd63")


if __name__ == "__main__":
    main()
