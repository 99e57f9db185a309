"""Fixtures that the command-line and window tests share."""

import csv
import json
import os
import subprocess
from pathlib import Path
from typing import Any, Iterator, Optional

import pytest

SOURCE = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("LSM_BUILD_DIR", SOURCE / "build"))
CLI = BUILD / "app/cli/lutsmith"


class Cli:
    """Runs lutsmith in a scratch folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def run(self, *args: object, status: int = 0, stdin: Optional[str] = None,
            env: Optional[dict[str, str]] = None) -> "subprocess.CompletedProcess[str]":
        result = subprocess.run([str(CLI), *map(str, args)], cwd=self.folder, input=stdin or "",
                                capture_output=True, encoding="utf-8", errors="replace", timeout=120,
                                env={**os.environ, "XDG_STATE_HOME": str(self.folder / "state"),
                                     **(env or {})})
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def json(self, *args: object, status: int = 0) -> Any:
        return json.loads(self.run(*args, "--json", status=status).stdout)


@pytest.fixture
def cli(tmp_path: Path) -> Cli:
    return Cli(tmp_path)


@pytest.fixture(scope="session")
def desktop(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    from harness import start_desktop
    with start_desktop(tmp_path_factory.mktemp("run")):
        yield


@pytest.fixture
def gui(desktop: None, tmp_path: Path) -> Iterator[Any]:
    """A harness.App that has not been started. It shares its folder with `cli`."""
    from harness import App
    app = App(BUILD / "app/gui/lutsmith-gui", tmp_path)
    yield app
    app.finish()


@pytest.fixture(scope="session")
def comma_locale(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    """The environment of a German locale, compiled for the occasion."""
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    env = {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "en"}
    assert subprocess.check_output(["locale", "decimal_point"], env={**os.environ, **env}) == b",\n"
    return env


def corpus(name: str) -> list[dict[str, str]]:
    """The rows of a table in ../shared/corpus; skips the test where that is absent."""
    path = SOURCE.parent / "shared/corpus" / name
    if not path.exists():
        pytest.skip("../shared/corpus is absent")
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))
