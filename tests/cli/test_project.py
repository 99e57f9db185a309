"""chips, presets, new, show, set and plot, and the project files that they share."""

import os
import resource
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import CLI, SOURCE, Cli, corpus
from PIL import Image

VERSIONS = SOURCE / "tests/formats/project/versions"
AWKWARD = '<b>&amp; "q" \\ 墨 %s 1.50'


def validate(*paths: Path) -> None:
    subprocess.run(
        ["xmllint", "--noout", "--relaxng", SOURCE / "data/schema/lutsmith.rng", *paths], check=True
    )


def starter(cli: Cli) -> Path:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "p.lutsmith")
    return cli.folder / "p.lutsmith"


def test_chips(cli: Cli) -> None:
    chips = {chip["name"]: chip for chip in cli.json("chips")["chips"]}
    sizes = {
        name: (chips[name]["lut_bytes"], chips[name]["setting_bytes"], chips[name]["otp_bytes"])
        for name in ("ssd1675a", "ssd1680", "ssd1683")
    }
    assert sizes == {"ssd1675a": (70, 76, 1975), "ssd1680": (153, 159, 5832), "ssd1683": (227, 233, 5640)}
    assert chips["ssd1680"]["burn_basis"] == "assumed"
    assert "Nothing has been tried on hardware" in cli.run("chips").stdout


def test_every_new_project_fits_the_schema(cli: Cli) -> None:
    for kind in "chip", "preset":
        for entry in cli.json(kind + "s")[kind + "s"]:
            cli.run("new", "--" + kind, entry["name"], "-o", f"{kind}-{entry['name']}.lutsmith")
    validate(*cli.folder.glob("*.lutsmith"))


def test_new_keeps_an_existing_file(cli: Cli) -> None:
    before = starter(cli).read_bytes()
    assert "--force" in cli.run("new", "--chip", "ssd1683", "-o", "p.lutsmith", status=1).stderr
    assert (cli.folder / "p.lutsmith").read_bytes() == before
    assert "ssd1675a" in cli.run("new", "--chip", "ssd9", "-o", "q.lutsmith", status=2).stderr


def test_corpus_through_a_saved_project(cli: Cli) -> None:
    for number, row in enumerate(corpus("luts.tsv")):
        project = f"{number}.lutsmith"
        cli.run(
            "import", "-", "--chip", row["chip"], "--mode", row["mode"], "-o", project, stdin=row["bytes"]
        )
        shown = cli.json("show", project)["waveforms"][0]
        assert shown["frames"] == int(row["frames"])
        assert {f"{lut['name']}={lut['net_volt_frames']}" for lut in shown["luts"]} == set(
            row["net_volt_frames"].split()
        )
        bare = shown["lut_bytes"] == row["bytes"]
        assert (shown["voltages"]["vsh1"] is None) == bare
        cli.run("export", project, "--what", "lut" if bare else "setting", "-o", "out.bin")
        assert (cli.folder / "out.bin").read_bytes() == bytes.fromhex(row["bytes"])
    validate(*cli.folder.glob("*.lutsmith"))


def test_set_and_show(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run(
        "set",
        "p.lutsmith",
        "add=w",
        "VSH1=14,8",
        "g0.a.frames=10",
        "g0.b.frames=5",
        "g0.repeat=3",
        "l0.g0.a.level=vsh1",
        "l0.g0.b.level=VSL",
        "rate=100Hz",
        "vsh2=0x00",
        "name=" + AWKWARD,
        "notes=" + AWKWARD,
    )
    text = cli.run("show", "p.lutsmith", "--json").stdout
    assert '"vsh1" : 14.8,' in text
    shown = cli.json("show", "p.lutsmith")["waveforms"][0]
    assert (shown["name"], shown["notes"]) == (AWKWARD, AWKWARD)
    assert (shown["frames"], shown["duration_ms"], shown["duration_basis"]) == (45, 450, "assumed")
    assert (shown["luts"][0]["net_volt_frames"], shown["luts"][0]["net_volt_ms"]) == (219, 2190)
    assert shown["voltages"]["vsh2"] is None
    assert ElementTree.parse(cli.folder / "p.lutsmith").findtext("waveform/notes") == AWKWARD

    cli.run("set", "p.lutsmith", "rate=0")
    shown = cli.json("show", "p.lutsmith")["waveforms"][0]
    assert (shown["duration_ms"], shown["duration_basis"]) == (None, "unknown")
    cli.run("set", "p.lutsmith", "panel.rate.0=90")
    assert "45 frames, 500 ms (measured)" in cli.run("show", "p.lutsmith").stdout


@pytest.mark.parametrize(
    "edit, message",
    [
        ("vsl=15", "goes from -5 V to -17 V"),
        ("g0.repeat=257", "1 to 256"),
        ("g12.repeat=1", "up to g11"),
        ("vsh1", "KEY=VALUE"),
        ("eopt=22", "0x22 or 22h"),
        ("panel.border=80", "0x22 or 22h"),
        ("panel.max-duration-ms=2,000", "thousands"),
        ("panel.wide=3", "panel.width"),
        ("slot1=0:5:full", "slot0="),
        ("rate=60Hz", "nearest is 62.5"),
    ],
)
def test_a_failed_set_changes_nothing(cli: Cli, edit: str, message: str) -> None:
    path = starter(cli)
    before = path.read_bytes()
    error = cli.run("set", path.name, "--waveform", "full", "vsh1=14", edit, status=2).stderr
    assert error.startswith("p.lutsmith: error: ") and message in error
    assert path.read_bytes() == before


def test_set_asks_which_waveform(cli: Cli) -> None:
    assert "full, fast, partial, grey4" in cli.run("set", starter(cli), "vsh1=14", status=2).stderr


def test_plot(cli: Cli) -> None:
    path = starter(cli)
    cli.run("set", path, "waveform=full", "name=" + AWKWARD)
    for name in "a.png", "a.svg", "a.pdf":
        cli.run("plot", path, "--waveform", AWKWARD, "--size", "900x400", "-o", name)
    assert ElementTree.parse(cli.folder / "a.svg").getroot().tag.endswith("svg")
    assert (cli.folder / "a.pdf").read_bytes().startswith(b"%PDF")
    picture = Image.open(cli.folder / "a.png").convert("RGB")
    reds = sum(r > b + 50 for r, _, b in picture.getdata())
    blues = sum(b > r + 50 for r, _, b in picture.getdata())
    # A balanced waveform has as much area at VSH1 as at VSL.
    assert picture.size == (900, 400) and reds > 10000 and 0.85 < reds / blues < 1.15
    assert "png, svg, pdf" in cli.run("plot", path, "-o", "a.gif", status=2).stderr


def test_a_full_disk_leaves_the_old_file(cli: Cli) -> None:
    path = starter(cli)
    before = path.read_bytes()
    result = subprocess.run(
        [CLI, "set", path, "project.title=x"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    assert result.returncode == 2 and "cannot write" in result.stderr
    assert path.read_bytes() == before and list(cli.folder.iterdir()) == [path]


@pytest.mark.parametrize("call", ["write", "fsync", "rename,renameat,renameat2"])
def test_a_kill_during_a_save_leaves_the_old_file(cli: Cli, call: str) -> None:
    path = starter(cli)
    before = path.read_bytes()
    calls = ",".join("?" + name for name in call.split(","))
    result = subprocess.run(
        [
            "strace",
            "-o",
            os.devnull,
            "-e",
            f"inject={calls}:error=EIO:signal=KILL",
            CLI,
            "set",
            path,
            "project.title=x",
        ],
        capture_output=True,
        text=True,
    )
    if "ptrace" in result.stderr.lower():
        pytest.skip("strace may not trace here")
    assert result.returncode == -9 and path.read_bytes() == before


@pytest.mark.parametrize("locked", ["folder", "file"])
def test_what_is_read_only_stays(cli: Cli, locked: str) -> None:
    path = starter(cli)
    before = path.read_bytes()
    (cli.folder if locked == "folder" else path).chmod(0o555)
    # Root may write anywhere until it gives that up.
    plain = (
        ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
    )
    result = subprocess.run(
        [*plain, str(CLI), "set", str(path), "project.title=x"], capture_output=True, text=True
    )
    cli.folder.chmod(0o755)
    assert result.returncode == 2 and "Permission denied" in result.stderr
    assert path.read_bytes() == before


def test_a_save_follows_links_and_keeps_permissions(cli: Cli) -> None:
    path = starter(cli)
    path.chmod(0o640)
    (cli.folder / "link").symlink_to(path)
    cli.run("set", "link", "project.title=through the link")
    assert (cli.folder / "link").is_symlink() and path.stat().st_mode & 0o777 == 0o640
    assert "through the link" in path.read_text()


def test_a_decimal_comma_locale_changes_nothing(cli: Cli, comma_locale: dict[str, str]) -> None:
    def outputs(env: dict[str, str]) -> list[str]:
        for name in "p", "t":
            shutil.copy(
                VERSIONS / ("1-ssd1680.lutsmith" if name == "p" else "1-ssd1298.lutsmith"), cli.folder / name
            )
        commands = [
            "set p vsl=-14.5 panel.rate.2=49.25",
            "show p",
            "show p --json --at 5.5",
            "export p --what lut --format csv -o -",
            "fit t --gamma 2.2",
            "export t --what gamma --format csv -o -",
            "show t --json",
        ]
        return [cli.run(*c.split(), env=env).stdout for c in commands] + [
            (cli.folder / n).read_text() for n in "pt"
        ]

    assert outputs(comma_locale) == outputs({"LC_ALL": "C"})


def test_outputs_that_are_something_else_too(cli: Cli) -> None:
    path = starter(cli)
    shutil.copy(path, cli.folder / "other")
    cli.run(
        "plot", path, "--waveform", "full", "--overlay", "other", "--format", "svg", "-o", "other", status=1
    )
    assert (cli.folder / "other").read_bytes() == path.read_bytes()

    (cli.folder / "log").write_text("earlier\n")
    with (cli.folder / "log").open("a") as log:
        subprocess.run(
            [CLI, "new", "--chip", "ssd1680", "--force", "-o", "/dev/stdout"], stdout=log, check=True
        )
    assert (cli.folder / "log").read_text().startswith("earlier\n<?xml")

    (cli.folder / "link").symlink_to("not-yet")
    cli.run("new", "--chip", "ssd1680", "-o", "link")
    assert (cli.folder / "link").is_symlink() and (cli.folder / "not-yet").is_file()


def test_a_new_ssd1683_waveform_runs_what_is_typed(cli: Cli) -> None:
    cli.run("new", "--chip", "ssd1683", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "add=w", "delete-group=0", "g0.a.frames=10", "g7.d.frames=5")
    assert cli.json("show", "p.lutsmith")["waveforms"][0]["frames"] == 15


def test_projects_as_editors_save_them(cli: Cli) -> None:
    path = starter(cli)
    title = "м" + "Та " * 200
    cli.run("set", path, "project.title=" + title)
    text = path.read_text("utf-8").replace("<lutsmith", "<!-- <a " + '"b" ' * 2000 + "-->\n<lutsmith")
    path.write_bytes(text.replace("UTF-8", "UTF-16").replace("\n", "\r\n").encode("utf-16"))
    assert cli.json("show", path)["title"] == title
    path.write_bytes(text.encode() + b"\0more")
    assert "not text" in cli.run("set", path, "project.title=x", status=2).stderr


def test_a_replaced_project_is_kept(cli: Cli) -> None:
    before = starter(cli).read_bytes()
    result = cli.run("import", "-", "--chip", "ssd1680", "-o", "p.lutsmith", stdin="00 " * 153)
    assert "p.lutsmith~" in result.stderr and (cli.folder / "p.lutsmith~").read_bytes() == before
