"""A series that its anchor has left behind, a VCOM that is not the panel's, and `mend`."""

import shutil
from typing import Any

from conftest import SOURCE, Cli

VERSIONS = SOURCE / "tests/formats/project/versions"


def findings(cli: Cli, rule: str, project: object = "p.lutsmith") -> list[Any]:
    return [finding for finding in cli.json("check", project)["findings"] if finding["rule"] == rule]


def image(cli: Cli, project: str = "p.lutsmith") -> str:
    return cli.run("export", project, "--what", "otp", "--format", "hex", "-o", "-").stdout


def start_series(cli: Cli, project: str = "p.lutsmith", *first: str) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", project)
    if first:
        cli.run(first[0], project, "--waveform", "full", *first[1:])
    cli.run("series", project, "full", "partial", "--ranges", 5, "--scale", "0:2.61,25:1,50:0.57")


def test_a_rebuilt_series_equals_a_new_one(cli: Cli) -> None:
    start_series(cli)
    assert not findings(cli, "series-outdated")
    cli.run("scale", "p.lutsmith", "--waveform", "full", "0.5")
    [finding] = findings(cli, "series-outdated")
    assert (finding["waveform"], finding["severity"]) == ("full", "warning")
    assert "4 OTP slots" in finding["message"]
    refusal = cli.run("burn", "p.lutsmith", "--what", "waveforms", "--bridge", "virtual", "--strict",
                      status=1)
    assert "series-outdated" in refusal.stdout + refusal.stderr

    cli.run("mend", "p.lutsmith")
    start_series(cli, "fresh.lutsmith", "scale", "0.5")
    assert not findings(cli, "series-outdated")
    assert image(cli) == image(cli, "fresh.lutsmith")


def test_a_rebuild_keeps_moved_ranges_and_an_edited_member(cli: Cli) -> None:
    start_series(cli)
    cli.run("set", "p.lutsmith", "slot0.high=8", "slot1.low=8", "waveform=full-5C", "vsh1=14.8",
            "waveform=full", "name=room", "notes=Lot 7")
    assert not findings(cli, "series-outdated")
    slots = cli.json("show", "p.lutsmith")["slots"]
    cli.run("set", "p.lutsmith", "--waveform", "room", "vgh=19")
    assert "full-5C-edited" in cli.run("mend", "p.lutsmith", "series-outdated").stdout

    shown = cli.json("show", "p.lutsmith")
    waveforms = {waveform["name"]: waveform for waveform in shown["waveforms"]}
    assert shown["slots"] == slots
    assert [waveforms["full-5C"]["voltages"][rail] for rail in ("vgh", "vsh1")] == [19, 15]
    assert waveforms["full-5C"]["series"]["anchor"] == "room"
    assert waveforms["full-5C-edited"]["voltages"]["vsh1"] == 14.8


def test_a_new_series_keeps_an_edited_member(cli: Cli) -> None:
    start_series(cli)
    cli.run("set", "p.lutsmith", "--waveform", "full-5C", "vsh1=14.8")
    cli.run("series", "p.lutsmith", "full", "--ranges", 1)
    names = [waveform["name"] for waveform in cli.json("show", "p.lutsmith")["waveforms"]]
    assert "full-5C" in names and "full-15C" not in names


def test_a_series_stays_as_it_is_through_a_move_or_a_merge(cli: Cli) -> None:
    start_series(cli)
    cli.run("retarget", "p.lutsmith", "--to", "ssd1683", "-o", "moved.lutsmith")
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "merged.lutsmith")
    cli.run("scale", "merged.lutsmith", "--waveform", "full", "2")
    cli.run("import", "p.lutsmith", "--into", "merged.lutsmith")
    for project, anchor in ("moved.lutsmith", "full"), ("merged.lutsmith", "full-2"):
        assert not findings(cli, "series-outdated", project)
        cli.run("scale", project, "--waveform", anchor, "0.5")
        assert len(findings(cli, "series-outdated", project)) == 1


def test_the_series_of_a_version_1_project_is_recognised(cli: Cli) -> None:
    assert not findings(cli, "series-outdated", VERSIONS / "1-series.lutsmith")
    shutil.copy(VERSIONS / "1-series-outdated.lutsmith", cli.folder / "p.lutsmith")
    assert len(findings(cli, "series-outdated")) == 1
    cli.run("mend", "p.lutsmith")
    shown = cli.json("show", "p.lutsmith")
    ms = {waveform["name"]: waveform["duration_ms"] for waveform in shown["waveforms"]}
    durations = [ms[slot["waveform"]] for slot in shown["slots"]]
    assert len(ms) == 3 and durations == sorted(durations, reverse=True)


def test_one_action_gives_every_waveform_the_panels_vcom(cli: Cli) -> None:
    start_series(cli)
    cli.run("set", "p.lutsmith", "panel.vcom=none")
    assert not findings(cli, "vcom-mismatch")
    cli.run("set", "p.lutsmith", "panel.vcom=-2.5")
    count = len(cli.json("show", "p.lutsmith")["waveforms"])
    assert len(findings(cli, "vcom-mismatch")) == count
    cli.run("waive", "p.lutsmith", "vcom-mismatch", "--waveform", "fast", "--reason", "On purpose")
    cli.run("mend", "p.lutsmith", "vcom-mismatch")

    vcom = {each["name"]: each["voltages"]["vcom"] for each in cli.json("show", "p.lutsmith")["waveforms"]}
    assert [name for name in vcom if vcom[name] != -2.5] == ["fast"]
    cli.run("check", "--strict", "p.lutsmith")
    cli.run("scale", "p.lutsmith", "--waveform", "full", "0.5")
    cli.run("mend", "p.lutsmith")
    assert len(cli.json("show", "p.lutsmith")["waveforms"]) == count


def test_an_unknown_rule_is_named(cli: Cli) -> None:
    start_series(cli)
    assert "series-outdated, vcom-mismatch" in cli.run("mend", "p.lutsmith", "too-long", status=2).stderr
