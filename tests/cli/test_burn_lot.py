"""burn --lot and the burn log, on the virtual chip."""

import csv
import io
import json
import os
import signal
import subprocess
from typing import Any

import pytest
from conftest import CLI, SOURCE, Cli
from test_burn import BURN, CHIP, burn, expect, new, token

IN_USER_ID = "--serial-in-user-id"


@pytest.fixture(autouse=True)
def project(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "slot2=-128:127:partial", "panel.vcom=-1.2", "options.user-id=text:L7")


def command(cli: Cli, bridge: str, *args: str, what: str = "all") -> list[str]:
    return [*BURN, what, "--lot", "--confirm", token(cli, what, "--lot", *args), "--bridge", bridge,
            "--log", "log.csv", *args]


def lot(cli: Cli, answers: str, *args: str, bridge: str = "virtual", what: str = "all",
        status: int = 0) -> Any:
    return json.loads(cli.run(*command(cli, bridge, *args, what=what), "--json", stdin=answers,
                              status=status).stdout)


def serials(report: Any) -> list[str]:
    return [panel["serial"] for panel in report["panels"]]


def rows(cli: Cli) -> list[dict[str, str]]:
    with (cli.folder / "log.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def attended(cli: Cli, bridge: str, *args: str) -> "subprocess.Popen[str]":
    return subprocess.Popen([CLI, *command(cli, bridge, *args)], cwd=cli.folder, encoding="utf-8", bufsize=1,
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            env={**os.environ, "XDG_STATE_HOME": str(cli.folder / "state")})


@pytest.mark.parametrize("first, expected", [("A08", ["A08", "A09", "A10"]), ("98", ["98", "99", "100"]),
                                             ("7-", ["7-001", "7-002", "7-003"])])
def test_serial_numbers_are_counted(cli: Cli, first: str, expected: list[str]) -> None:
    report = lot(cli, "\nyes\n\nend\n\n", "--serial", first)
    assert serials(report) == expected
    assert (report["burnt"], report["yield"], report["remaining"], report["stopped"]) == (3, 1, [], None)
    assert [(row["panel"], row["serial"]) for row in rows(cli) if row["result"] == "verified"] == [
        (str(number), serial) for number, serial in enumerate(expected, 1)]


def test_a_lot_goes_on_after_the_numbers_in_the_log(cli: Cli) -> None:
    lot(cli, "\n\n", "--serial", "A1")
    assert serials(lot(cli, "\n", "--serial", "A1")) == ["A3"]


def test_a_duplicate_is_refused_but_a_panel_keeps_its_number_for_its_other_parts(cli: Cli) -> None:
    report = lot(cli, "X\nX\n Z\r\n", what="waveforms", status=1)
    assert (serials(report), report["refused_serials"]) == (["X", "Z"], 1)
    assert report["remaining"] == ["vcom", "options"]
    assert serials(lot(cli, "X\n")) == ["X"]
    assert lot(cli, "X\n", what="options", status=1)["panels"] == []
    result = cli.run(*BURN, "all", "--confirm", token(cli, "all"), "--bridge", "virtual", "--log", "log.csv",
                     "--serial", "X", status=1)
    assert "“X” belongs to a panel" in result.stderr


def test_serial_numbers_stay_text(cli: Cli) -> None:
    odd = ['a,"b";c', "=1+A1", "<b>&%s\\", "#Ω7", "'=x"]
    assert serials(lot(cli, "".join(f"{serial}\n" for serial in odd))) == odd
    # A spreadsheet must not run a serial number as a formula.
    assert [row["serial"] for row in rows(cli)[::2]] == [odd[0], "'=1+A1", *odd[2:4], "''=x"]
    bad = [*odd, "a\tb", "a\0b", "a\u202eb", "x" * 2000]
    report = lot(cli, "".join(f"{serial}\n" for serial in bad), status=1)
    assert (report["panels"], report["refused_serials"]) == ([], len(bad))


def test_the_serial_number_follows_the_projects_user_id(cli: Cli) -> None:
    assert token(cli, "all", "--lot", "--serial", "1") == token(cli, "all") != token(cli, "all", IN_USER_ID)
    report = lot(cli, "\n123456789\n12345678\n", IN_USER_ID, bridge=CHIP, status=1)
    assert (serials(report), report["refused_serials"]) == (["12345678"], 2)
    assert cli.json("probe", "--bridge", CHIP)["user_id"].replace(" ", "").lower() == b"L712345678".hex()
    cli.run(*BURN, "all", "--lot", IN_USER_ID, "--serial", "123456789", status=2)
    cli.run(*BURN, "waveforms", IN_USER_ID, status=2)


def test_a_burnt_panel_is_set_aside_and_keeps_no_number(cli: Cli) -> None:
    with attended(cli, CHIP, "--serial", "A1", IN_USER_ID) as process:
        expect(process, "Next panel (1, serial number A1)", "\n")
        expect(process, "Next panel (2, serial number A2)", "\n")
        expect(process, "Panel 2 (A1): set aside. It is the panel that was burnt last")
        (cli.folder / "chip").unlink()
        expect(process, "Next panel (3, serial number A2)", "\n")
        expect(process, "Lot: 2 burnt, 0 failed, 1 set aside; yield 100%", "end\n")
        assert process.wait(60) == 1
    assert [row["result"] for row in rows(cli)] == ["firing", "verified", "not fired", "firing", "verified"]


def test_a_failed_panel_lowers_the_yield_and_three_in_a_row_stop_the_lot(cli: Cli) -> None:
    burn(cli, "all")
    steps = [line for line in (cli.folder / "t").read_text("utf-8").splitlines() if line[:3] in "res cmd rea"]
    firing = steps.index("cmd 30") + 1
    report = lot(cli, "\n" * 4, bridge=f"virtual:strict=no,fault=drop,at={firing}", status=3)
    assert [panel["outcome"] for panel in report["panels"]] == ["failed", "burnt", "burnt", "burnt"]
    assert (report["yield"], report["remaining"]) == (0.75, ["waveforms", "options"])
    report = lot(cli, "\n" * 5, bridge="virtual:strict=no,fault=no-supply", status=3)
    assert (report["failed"], report["yield"]) == (3, 0) and "in a row" in report["stopped"]


def test_a_missing_panel_lets_the_lot_go_on_and_a_failed_bridge_does_not(cli: Cli) -> None:
    assert lot(cli, "\n\n", bridge="virtual:fault=absent", status=3)["untouched"] == 2
    report = lot(cli, "\n" * 5, bridge="virtual:fault=unplug,at=450", status=3)
    assert (report["burnt"], len(report["panels"]), report["stopped"]) == (1, 2, "the bridge has failed")


def test_the_end_of_the_input_burns_nothing_more(cli: Cli) -> None:
    assert lot(cli, "", status=1)["panels"] == []
    assert serials(lot(cli, "A1\nA")) == ["A1"]
    report = lot(cli, "\n\n\n", bridge="virtual:prompts=yes", status=3)
    assert report["panels"][0]["result"] == "unfinished" and "supply may still be on" in report["stopped"]


def test_ctrl_c_ends_the_lot_but_lets_a_fired_panel_finish(cli: Cli) -> None:
    with attended(cli, "virtual:prompts=yes") as process:
        expect(process, "Next panel", "\n")
        expect(process, "Switch VPP on", "\n")
        expect(process, "Switch VPP off")
        process.send_signal(signal.SIGINT)
        expect(process, "Press Enter", "\n" * 20)
        expect(process, "The lot has ended")
        assert process.wait(60) == 0
    assert [row["result"] for row in rows(cli)] == ["firing", "verified"]
    with attended(cli, "virtual") as process:
        expect(process, "Next panel (1", "\n")
        expect(process, "Next panel (2")
        process.send_signal(signal.SIGINT)
        expect(process, "The lot has ended")
        assert process.wait(60) == 0


def test_a_lot_without_a_token_is_a_rehearsal(cli: Cli) -> None:
    assert cli.json(*BURN, "all", "--lot", "--bridge", CHIP)["rehearsal"]
    cli.run(*BURN, "all", "--lot", "--confirm", "yes", "--bridge", CHIP, stdin="\n", status=1)
    assert not (cli.folder / "chip").exists()


@pytest.mark.parametrize("form", ["as written", "from a spreadsheet", "with a column of the user's"])
def test_a_log_of_eight_columns_goes_on_whole(cli: Cli, form: str) -> None:
    text = (SOURCE / "tests/cli/burns-eight-columns.csv").read_text("utf-8")
    if form == "with a column of the user's":
        text = text.replace("\n", ',"by, whom"\n')
    old = list(csv.DictReader(io.StringIO(text)))
    if form == "from a spreadsheet":
        text = "\ufeff" + text.replace("\n", "\r\n").rstrip()
    (cli.folder / "log.csv").write_bytes(text.encode())
    burn(cli, "vcom", "--log", "log.csv")
    lot(cli, "A1\nA1\n", status=1)

    found = rows(cli)
    assert list(found[0]) == [*old[0], "serial", "remaining", "panel"]
    assert [{key: row[key] for key in old[0]} for row in found[:len(old)]] == old
    assert [(row["result"], row["serial"], row["remaining"]) for row in found[len(old):]] == [
        ("firing", "", ""), ("verified", "", "waveforms options"),
        ("firing", "A1", ""), ("verified", "A1", "")]
