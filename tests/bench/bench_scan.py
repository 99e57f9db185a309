"""`scan` against grep, on a generated firmware tree and on ten times as much. Folders given as arguments
are measured too."""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(SOURCE / "tests"))
from driver_text import REGISTERS, array, rows, ssd1680_lut  # noqa: E402

CLI = Path(os.environ.get("LSM_BUILD_DIR", SOURCE / "build")) / "app/cli/lutsmith"
PANELS = 30


def code(rng: random.Random, functions: int) -> str:
    def body() -> str:
        return "".join(f"    send_command(0x{rng.choice([0x11, 0x3C, 0x44, 0x4E]):02X}); // step {i}\n"
                       f"    send_data(0x{rng.randrange(256):02X});\n" for i in range(6))
    return "".join(f"/* Step {n} of the start. */\nvoid step_{n}(int x, int y)\n{{\n    if (x > y) {{\n"
                   f"        wait_busy(x, y);\n    }}\n{body()}}}\n\n" for n in range(functions))


def write_tree(root: Path, panels: int) -> None:
    """For each panel: a driver with two tables, its Python twin, pictures, a font and eight files of code."""
    rng = random.Random(1)
    pictures = "".join(array(f"gImage_{i}", rng.randbytes(15000)) for i in range(2))
    font = "const uint8_t Font16[] = {\n" + "".join(f"    {rows(rng.randbytes(2))}, //  ##  ##\n"
                                                    for _ in range(1520)) + "};\n"
    for n in range(panels):
        folder = root / f"panel{n}"
        folder.mkdir(parents=True)
        full, fast = ssd1680_lut(10 + n % 90) + REGISTERS, ssd1680_lut(5)
        (folder / "epd.c").write_text(array("lut_full", full) + array("lut_fast", fast) + code(rng, 20))
        (folder / "epd.py").write_text(f"LUT = [\n{rows(full)}]\n" + "def step(self):\n"
                                       "    self.send(0x11)\n" * 80)
        (folder / "pictures.c").write_text(pictures)
        (folder / "font.c").write_text(font)
        for i in range(8):
            (folder / f"board{i}.c").write_text(code(rng, 30))


def best(*command: object) -> tuple[float, float]:
    """Seconds on the clock, and of CPU time. The output goes to a pipe: for /dev/null, grep stops at a file's
    first match."""
    clock, cpu = [], []
    for _ in range(7):
        start, spent = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run([str(word) for word in command], stdout=subprocess.PIPE,
                       env={**os.environ, "LC_ALL": "C"})
        clock.append(time.perf_counter() - start)
        cpu.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - spent)
    return min(clock), min(cpu)


def compare(label: str, root: Path) -> float:
    scan, grep = best(CLI, "scan", root), best("grep", "-rcE", "0x[0-9A-Fa-f]+,", root)
    megabytes = sum(path.stat().st_size for path in root.rglob("*") if path.is_file()) / 1e6
    print(f"scan of {label}, {megabytes:.0f} MB: {scan[0] * 1000:.0f} ms, {scan[0] / grep[0]:.2f} times "
          f"grep's (at most 1.5 times); {scan[1] * 1000:.0f} ms of CPU time, {scan[1] / grep[1]:.2f} times")
    return scan[0]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        times = []
        for panels in (PANELS, 10 * PANELS):
            root = Path(scratch) / str(panels)
            write_tree(root, panels)
            found = json.loads(subprocess.check_output([str(CLI), "scan", str(root), "--json"]))
            assert len(found["tables"]) == 3 * panels and not found["near_misses"]
            times.append(compare(f"{panels} panels' firmware", root))
        print(f"scan at ten times the size: {times[1] / times[0]:.1f} times as long (linear is 10)")
    for folder in sys.argv[1:]:
        compare(Path(folder).name, Path(folder))


if __name__ == "__main__":
    main()
