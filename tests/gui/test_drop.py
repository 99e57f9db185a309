"""Files dragged onto the window from another program."""

import os
import subprocess
import sys
from pathlib import Path

from conftest import Cli
from harness import App, wait, xdotool


def drop(gui: App, path: Path, title: str) -> None:
    """Drags until the window has this title: X has no word for when a source is ready."""
    x, y, width, height = gui.window_box()
    command = [sys.executable, str(Path(__file__).with_name("drag_source.py")), str(path)]
    with subprocess.Popen(command, env={**os.environ, "GSK_RENDERER": "cairo", "GTK_A11Y": "none"}) as source:
        try:
            gui.wait_title("drag source")
            xdotool("getactivewindow", "windowmove", "--sync", 0, 0)

            def dropped() -> bool:
                if not gui.has_window(title):
                    xdotool("mousemove", 100, 100, "sleep", 0.3, "mousedown", 1)
                    for step in range(8):
                        xdotool("sleep", 0.2, "mousemove", x + width // 2 + step, y + height // 2)
                    xdotool("sleep", 0.5, "mouseup", 1, "sleep", 3)
                return gui.has_window(title)

            wait(dropped, f"the window “{title}”")
        finally:
            source.kill()


def test_a_project_opens_and_a_driver_joins_it(gui: App, cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    cli.run(
        "export", "p.lutsmith", "--waveform", "fast", "--what", "setting", "--name", "lut_x", "-o", "a b.c"
    )
    gui.start()
    drop(gui, gui.folder / "p.lutsmith", "p.lutsmith")
    gui.wait_title("p.lutsmith")
    drop(gui, gui.folder / "a b.c", "• p.lutsmith")
    gui.save()
    waveforms = cli.json("show", "p.lutsmith")["waveforms"]
    assert (waveforms[-1]["name"], waveforms[-1]["lut_bytes"]) == ("lut_x", waveforms[1]["lut_bytes"])
