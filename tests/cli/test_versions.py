"""Every format version of the project file opens whole, from a file that was saved in that version."""

import shutil
from xml.etree import ElementTree

import pytest
from conftest import SOURCE, Cli
from test_project import validate

VERSIONS = SOURCE / "tests/formats/project/versions"


@pytest.mark.parametrize(
    "chip, frames, registers",
    [
        ("ssd1675a", 48, "17 40 00 32 30 0a"),
        ("ssd1680", 96, "22 17 40 00 32 28"),
        ("ssd1683", 0, "22 17 40 00 32 28"),
    ],
)
def test_format_version_1_opens_whole(cli: Cli, chip: str, frames: int, registers: str) -> None:
    saved = VERSIONS / f"1-{chip}.lutsmith"
    validate(saved)
    shown = cli.json("show", saved, "--at", 5.5, "--mode", 2)
    assert (shown["chip"], shown["title"], shown["notes"]) == (chip, "Badge <A&B>", "Lot 7")
    assert shown["panel"]["vcom"] == -1.2 and shown["options"]["user_id"].startswith(b"LOT7".hex(" "))
    assert [(slot["low"], slot["high"]) for slot in shown["slots"]] == [(-128, 5), (5, 127)]
    assert shown["selected_slot"] == (0 if chip == "ssd1683" else 1)
    only = shown["waveforms"][0]
    assert (only["frames"], only["mode"], only["notes"]) == (frames, 2, "Ours")
    assert only["luts"][1]["groups"][0]["frames"] == [7, 9, 0, 0]
    assert only["luts"][1]["groups"][0]["levels"][0] == "VSH1"
    cli.run("export", saved, "--what", "setting", "--force", "-o", "out.bin")
    assert (cli.folder / "out.bin").read_bytes().endswith(bytes.fromhex(registers))


def test_format_version_1_gamma_opens_whole(cli: Cli) -> None:
    gamma = cli.json("show", VERSIONS / "1-ssd1298.lutsmith")["gamma"]
    assert (gamma["registers"]["r30"], gamma["registers"]["r3a"], gamma["vlcd63"]) == (0x0707, 0x0302, 5)


def test_format_version_2_opens_whole(cli: Cli) -> None:
    saved = VERSIONS / "2-ssd1680.lutsmith"
    validate(saved)
    shown = cli.json("show", saved)
    wiring = {"diagonal": 1.54, "gate_order": "split", "gate_direction": "reverse", "source_offset": 8,
              "booster": "8b 9c 96 0f", "partial_border": 0x80, "reset_ms": 10}
    assert {key: shown["panel"][key] for key in wiring} == wiring
    anchor, member = shown["waveforms"]
    assert (anchor["frames"], anchor["source"]["symbol"]) == (18, "lut_full")
    assert (member["series"]["anchor"], member["series"]["tuned_at"]) == ("full", 25)
    assert "series-outdated" not in cli.run("check", saved).stdout


def test_format_version_2_gamma_still_patches_its_driver(cli: Cli) -> None:
    validate(VERSIONS / "2-ssd1283a.lutsmith")
    (cli.folder / "projects").mkdir()
    (cli.folder / "firmware").mkdir()
    shutil.copy(VERSIONS / "2-ssd1283a.lutsmith", cli.folder / "projects/p.lutsmith")
    words = [0x0101, 0x0202, 0x0303, 0x0404, 0x0505, 0x0606, 0x0707, 0x0102, 0x0304, 0x0506]
    calls = "".join(f"put(0x{0x30 + i:X}, 0x{word:04X});\n" for i, word in enumerate(words))
    text = "void start(void) {\n" + calls + "}\n"
    (cli.folder / "firmware/tft.c").write_text(text)
    cli.run("patch", "projects/p.lutsmith")
    assert (cli.folder / "firmware/tft.c").read_text() == text.replace("0x0101", "0x0203")


@pytest.mark.parametrize("name", sorted(path.name for path in VERSIONS.iterdir()))
def test_saving_again_loses_nothing(cli: Cli, name: str) -> None:
    def contents() -> set[tuple[str, str, str]]:
        root = ElementTree.parse(cli.folder / name).getroot()
        return {(element.tag, key, value) for element in root.findall(".//*") if element.tag != "title"
                for key, value in [*element.items(), ("", (element.text or "").strip())]}

    shutil.copy(VERSIONS / name, cli.folder / name)
    before = contents()
    cli.run("set", name, "project.title=Saved again")
    assert before - contents() == set()
