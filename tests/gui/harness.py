"""Drives the real window: AT-SPI finds the widgets, and xdotool moves the mouse and presses the keys."""

import contextlib
import itertools
import os
import subprocess
import time
from pathlib import Path
from typing import Any, Callable, Iterator, Optional, TypeVar

from PIL import Image, ImageGrab

DEADLINE = int(os.environ.get("LSM_DEADLINE", 60))
T = TypeVar("T")
Point = tuple[int, int]
Box = tuple[int, int, int, int]


def wait(condition: Callable[[], Optional[T]], what: str = "a condition") -> T:
    """Returns the first true result. Widgets may vanish while they are being asked, so errors retry."""
    end = time.monotonic() + DEADLINE
    while True:
        problem = None
        try:
            if result := condition():
                return result
        except Exception as error:
            problem = error
        if time.monotonic() > end:
            raise AssertionError(f"timed out waiting for {what}") from problem
        time.sleep(0.1)


def xdotool(*args: object) -> str:
    return subprocess.run(["xdotool", *map(str, args)], check=True, capture_output=True, text=True,
                          timeout=DEADLINE).stdout.strip()


@contextlib.contextmanager
def start_desktop(folder: Path, size: str = "2560x1440") -> Iterator[None]:
    """An X server, a window manager and a session bus of our own."""
    with contextlib.ExitStack() as stack:
        def start(*command: str) -> Any:
            process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                                       env={**os.environ, "HOME": str(folder)})
            stack.callback(process.wait)
            stack.callback(process.terminate)
            return process.stdout

        folder.chmod(0o700)
        # Warnings are fatal only in the program: libatspi, in this process, warns about GTK 4.8.
        for name in "WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "G_DEBUG":
            os.environ.pop(name, None)
        os.environ.update(XDG_RUNTIME_DIR=str(folder), GSETTINGS_BACKEND="memory", GIO_USE_VFS="local",
                          LC_ALL="C.UTF-8")
        number = start("Xvfb", "-displayfd", "1", "-screen", "0", size + "x24", "-nolisten", "tcp",
                       "-noreset").readline()
        os.environ["DISPLAY"] = ":" + number.strip()
        os.environ["DBUS_SESSION_BUS_ADDRESS"] = start("dbus-daemon", "--session", "--nofork",
                                                       "--print-address").readline().strip()
        start("openbox", "--sm-disable")
        wait(lambda: xdotool("get_num_desktops"), "the window manager")
        yield


class App:
    """One lutsmith-gui, in a scratch folder that also holds its home."""

    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder
        self.log = folder / "gui.log"
        self.process: Optional["subprocess.Popen[bytes]"] = None
        self.scale = 1

    def start(self, *args: object, dark: bool = False, scale: int = 1,
              env: Optional[dict[str, str]] = None) -> None:
        home = self.folder / "home"
        (home / ".config/gtk-4.0").mkdir(parents=True, exist_ok=True)
        (home / ".config/gtk-4.0/settings.ini").write_text(
            "[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\ngtk-font-name=Cantarell 11\n")
        inherited = {k: v for k, v in os.environ.items() if not k.endswith("_HOME")}
        dark = dark or os.environ.get("LSM_LOOK") == "dark"
        self.scale = scale = 2 if os.environ.get("LSM_LOOK") == "scale2" else scale
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [str(self.program), *map(str, args)], cwd=self.folder, stdout=log, stderr=log,
                env={**inherited, "HOME": str(home), "G_DEBUG": "fatal-warnings", "GDK_SCALE": str(scale),
                     "ADW_DISABLE_PORTAL": "1", "GTK_USE_PORTAL": "0",
                     # GTK keeps much until exit.
                     "ASAN_OPTIONS": "detect_leaks=0",
                     "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "prefer-light", **(env or {})})
        self.find("Open")
        wait(self.title, "the window")

    def kill(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
            self.process = None

    def finish(self) -> None:
        """Fails where the program died or wrote a warning."""
        status = self.process.poll() if self.process else None
        self.kill()
        log = self.log.read_text() if self.log.exists() else ""
        assert not status and "WARNING" not in log and "CRITICAL" not in log, f"status {status}\n{log}"

    def widgets(self) -> Iterator[Any]:
        """Every widget on show, dialogs first."""
        import pyatspi  # It connects to the bus when it is imported.

        def below(node: Any) -> Iterator[Any]:
            yield node
            for child in node:
                if child is not None:
                    yield from below(child)

        assert self.process and self.process.poll() is None, self.log.read_text()
        for application in pyatspi.Registry.getDesktop(0):
            if application is not None and application.get_process_id() == self.process.pid:
                for window in reversed(list(application)):
                    yield from below(window)

    def find(self, name: str, role: Optional[str] = None) -> Any:
        """Waits for the widget with this accessible name; a final * matches any rest."""
        def matches(node: Any) -> bool:
            # GTK 4.8 leaves a mnemonic's mark in a name, and may give the label twice.
            own = node.name if "_" in name else node.name.replace("_", "")
            same = own.startswith(name[:-1]) if name.endswith("*") else own in (name, f"{name} {name}")
            return bool(same and role in (None, node.getRoleName()))

        def search() -> list[Any]:
            if self.process and self.process.poll() is not None:
                return [None]
            return list(itertools.islice(filter(matches, self.widgets()), 1))

        node = wait(search, f"the widget “{name}”")[0]
        assert node is not None, self.log.read_text()
        return node

    def names(self) -> list[str]:
        return [name for node in self.widgets() if (name := node.name)]

    def see(self, text: str) -> str:
        """Waits until a widget's name or label holds this text, and returns all of it."""
        return str(wait(lambda: next((name for node in self.widgets() if text in (name := node.name)), None),
                        f"the text “{text}”"))

    def text(self, name: str) -> str:
        """What a text field or a text view holds."""
        content = self.find(name, "text").queryText()
        return str(content.getText(0, content.characterCount))

    def box(self, widget: Any) -> Box:
        """A widget of the active window, or its name, as x, y, width and height on the screen."""
        node = self.find(widget) if isinstance(widget, str) else widget
        component = node.queryComponent()

        def settled() -> bool:
            before = list(component.getExtents(1))
            time.sleep(0.15)
            return bool(before[2] > 0 and before == list(component.getExtents(1)))
        wait(settled, "a layout")
        own = component.getExtents(1)
        while node.parent.getRoleName() != "application":
            node = node.parent
        frame = node.queryComponent().getExtents(1)
        x, y, width, _ = self.window_box()
        border = (width - frame.width * self.scale) // 2
        return (x + border + own.x * self.scale, y + border + own.y * self.scale,
                own.width * self.scale, own.height * self.scale)

    def window_box(self) -> Box:
        lines = wait(lambda: xdotool("getactivewindow", "getwindowgeometry", "--shell"), "an active window")
        shell = dict(line.split("=") for line in lines.splitlines())
        return int(shell["X"]), int(shell["Y"]), int(shell["WIDTH"]), int(shell["HEIGHT"])

    def title(self) -> str:
        """Of the active window. The main one's starts with • while there are unsaved edits."""
        return xdotool("getactivewindow", "getwindowname")

    def has_window(self, title: str) -> bool:
        return any(node.name == title for node in self.widgets() if node.getRoleName() == "frame")

    def wait_title(self, title: str) -> None:
        wait(lambda: self.title() == title, f"the window “{title}”")

    def click_at(self, point: Point, button: int = 1) -> None:
        xdotool("mousemove", *point, "sleep", 0.1, "click", button)

    def click(self, name: str, role: Optional[str] = None) -> None:
        x, y, width, height = self.box(self.find(name, role))
        self.click_at((x + width // 2, y + height // 2))

    def press(self, name: str, role: str = "push button") -> None:
        """Activates a button through AT-SPI, wherever it is scrolled to."""
        node = self.find(name, role)
        wait(lambda: node.queryAction().doAction(0), f"“{name}” to be enabled")

    def drag(self, start: Point, end: Point) -> None:
        xdotool("mousemove", *start, "sleep", 0.1, "mousedown", 1)
        for step in range(1, 6):
            xdotool("sleep", 0.05, "mousemove", *(a + (b - a) * step // 5 for a, b in zip(start, end)))
        xdotool("sleep", 0.1, "mouseup", 1)

    def key(self, *keys: str) -> None:
        xdotool("key", "--delay", 30, *keys)

    def type(self, text: str) -> None:
        xdotool("type", "--delay", 15, "--", text)

    def choose_file(self, title: str, path: Path) -> None:
        """Answers the file chooser that has this title."""
        self.wait_title(title)
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))

        def accept() -> bool:
            # The chooser ignores Return until it has looked the name up.
            time.sleep(0.7)
            if self.title() != title:
                return True
            self.key("Return")
            for _ in range(50):
                time.sleep(0.1)
                if self.title() != title:
                    return True
            return False
        wait(accept, "the file chooser to close")

    def save(self) -> None:
        """Ctrl+S, for a project that has a file and unsaved edits."""
        wait(lambda: self.title().startswith("•"), "an unsaved edit")
        self.key("ctrl+s")
        wait(lambda: not self.title().startswith("•"), "the save")

    def picture(self, box: Optional[Box] = None) -> Image.Image:
        """Of a part of the screen, or the active window, once it has stopped changing."""
        x, y, width, height = box or self.window_box()
        shots: list[Image.Image] = []

        def steady() -> bool:
            time.sleep(0.3)
            shots.append(ImageGrab.grab((x, y, x + width, y + height), xdisplay=os.environ["DISPLAY"]))
            return len(shots) > 20 or (len(shots) > 1 and shots[-1].tobytes() == shots[-2].tobytes())
        wait(steady, "the picture to settle")
        return shots[-1]

    def screenshot(self, name: str) -> None:
        """Kept where LSM_SCREENSHOTS names a folder."""
        if folder := os.environ.get("LSM_SCREENSHOTS"):
            Path(folder).mkdir(parents=True, exist_ok=True)
            self.picture().save(Path(folder) / f"{name}.png")
