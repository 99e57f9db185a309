"""The window's start-up, and then its redraws (bench-window.c), under Xvfb with software rendering."""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from harness import start_desktop
from PIL import ImageGrab

BUILD = Path(os.environ.get("LSM_BUILD_DIR", "build")).resolve()
RUNS = 9


def is_painted() -> bool:
    """Whether the middle of the screen, where the window opens, has the colours of a page."""
    middle = ImageGrab.grab(xdisplay=os.environ["DISPLAY"]).crop((400, 100, 900, 400))
    return len(middle.getcolors(1 << 16)) > 20


def start_up(*args: str) -> tuple[float, float]:
    """Seconds until the first page is on the screen, and the peak resident megabytes a second later."""
    while is_painted():
        time.sleep(0.05)
    start = time.perf_counter()
    with subprocess.Popen([str(BUILD / "app/gui/lutsmith-gui"), *args]) as process:
        while not is_painted() and process.poll() is None:
            time.sleep(0.01)
        seconds = time.perf_counter() - start
        time.sleep(1)
        status = dict(
            line.split(":") for line in Path(f"/proc/{process.pid}/status").read_text().splitlines()
        )
        process.kill()
    return seconds, int(status["VmHWM"].split()[0]) * 1024 / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, start_desktop(Path(folder), "1280x720"):
        os.environ.update(HOME=folder, GTK_A11Y="none", ADW_DISABLE_PORTAL="1")
        for label, args in ("welcome page", ""), ("starter project", "--preset ssd1680-2in9"):
            seconds, megabytes = zip(*(start_up(*args.split()) for _ in range(RUNS)))
            print(f"Start-up to the {label}, time: {statistics.median(seconds):.2f} s (under 0.5 s)")
            print(f"Start-up to the {label}, memory: {max(megabytes):.0f} MB (under 150 MB)", flush=True)
        subprocess.run([BUILD / "tests/bench/bench-window"], check=True)


if __name__ == "__main__":
    main()
