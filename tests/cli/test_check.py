"""check and waive."""

import re
from typing import Any

from conftest import SOURCE, Cli, corpus


def table(level: int = 0x90, frames: int = 10) -> bytes:
    """An SSD1680 LUT at 50 Hz whose L0 has these levels in group 0, where A and B have the frames."""
    return bytes([level]) + bytes(59) + bytes([frames, frames]) + bytes(82) + b"\x22" * 6 + bytes(3)


def array(name: str, data: bytes) -> str:
    return f"const uint8_t {name}[] = {{{', '.join(map(hex, data))}}};\n"


def rules(report: Any) -> list[tuple[str, str]]:
    return [(f["rule"], f["severity"]) for f in report["findings"] if f["severity"] != "note"]


def test_the_corpus(cli: Cli) -> None:
    """Inky's tables are for three-colour glass."""
    rows = [row for row in corpus("luts.tsv")
            if row["chip"] in ("ssd1675a", "ssd1680", "ssd1683") and "inky" not in row["repository"]]
    assert len(rows) >= 19
    for row in rows:
        (cli.folder / "t.hex").write_text(row["bytes"])
        found = rules(cli.json("check", "t.hex", "--chip", row["chip"], "--mode", row["mode"]))
        assert (("dc-imbalance", "warning") in found) == ("L0=-300" in row["net_volt_frames"]), row["symbol"]


def test_exit_status(cli: Cli) -> None:
    for name, data in ("good", table()), ("tilted", table(0x80)), ("idle", table(frames=0)):
        (cli.folder / name).write_bytes(data)
    cli.run("check", "--strict", "good")
    assert "−150 V·frames" in cli.run("check", "tilted").stdout
    cli.run("check", "--strict", "good", "tilted", status=1)
    cli.run("check", "idle", "good", status=1)

    report = cli.json("check", "absent", "idle", status=2)
    assert rules(report) == [("no-frames", "error")]
    assert [entry["file"] for entry in report["unreadable"]] == ["absent"]


def test_every_table_of_a_driver(cli: Cli) -> None:
    (cli.folder / "driver.c").write_text(array("lut_good", table()) + array("lut_tilted", table(0x80)))
    report = cli.json("check", "driver.c")
    assert report["checked"] == 2
    assert [(f["where"], f["line"]) for f in report["findings"]] == [("lut_tilted l0", 2)]
    assert cli.run("check", "driver.c").stdout.startswith("driver.c:2: warning: lut_tilted l0: ")
    for option in "--symbol", "--waveform":
        assert cli.json("check", "driver.c", option, "lut_good", "--strict")["checked"] == 1
        assert "lut_good" in cli.run("check", "driver.c", option, "other", status=2).stderr


def test_repeat_codes_of_zero_are_named(cli: Cli) -> None:
    (cli.folder / "t.bin").write_bytes(bytes([0, 0x4A, 0x8A, 0, 0, 0, 0]) * 30 + bytes(14) + b"\x02\0\0")
    report = cli.json("check", "t.bin", "--mode", 2, status=1)
    assert rules(report) == [("no-frames", "error")]
    assert "repeat codes are 0" in report["findings"][0]["message"]


def test_waivers(cli: Cli) -> None:
    (cli.folder / "t.bin").write_bytes(table(0x80))
    cli.run("import", "t.bin", "--chip", "ssd1680", "-o", "p.lutsmith")
    cli.run("waive", "p.lutsmith", "dc-imbalance", status=2)
    cli.run("waive", "p.lutsmith", "dc-imbalance", "--reason", " ", status=2)
    cli.run("waive", "p.lutsmith", "dc-imbalanse", "--reason", "a slip", status=2)
    cli.run("waive", "p.lutsmith", "dc-imbalance", "--reason", "<vendor's> & ours")

    report = cli.json("check", "--strict", "p.lutsmith")
    assert (report["findings"], report["waived"][0]["reason"]) == ([], "<vendor's> & ours")
    assert cli.json("waive", "p.lutsmith")["waivers"][0]["covers"] == 1

    cli.run("set", "p.lutsmith", "l3.g0.a.level=VSL")
    assert [f["key"] for f in cli.json("check", "p.lutsmith")["findings"]] == ["l3"]
    cli.run("waive", "p.lutsmith", "dc-imbalance", "--remove")
    assert [f["key"] for f in cli.json("check", "p.lutsmith")["findings"]] == ["l0", "l3"]
    cli.run("waive", "p.lutsmith", "dc-imbalance", "--remove", status=2)


def test_every_rule_is_documented() -> None:
    patterns = "core/*/check/*.c", "core/chips/*/check*.c", "core/chips/*/read*.c", "formats/import/*.c"
    code = "".join(path.read_text() for pattern in patterns for path in SOURCE.glob(pattern))
    used = set(re.findall(r'lsm_(?:findings_add|found_report|check_report\w*)\(\s*[^,]+,\s*"([a-z-]+)"',
                          code))
    documented = set(re.findall(r"^\| `([a-z-]+)`", (SOURCE / "docs/rules.md").read_text(), re.M))
    assert len(used) > 10 and used - documented == set()


def write_lut(cli: Cli, levels: list[int], timing: list[int]) -> None:
    """An SSD1675A's LUT of one group, with a byte of levels for each pixel LUT."""
    lut = [byte for level in [*levels, 0] for byte in [level] + [0] * 6] + timing + [0] * 30
    (cli.folder / "lut.bin").write_bytes(bytes(lut))


def test_an_imbalance_is_one_finding_for_people(cli: Cli) -> None:
    write_lut(cli, [0x40, 0x80, 0x40, 0x80], [20, 0, 0, 0, 0])
    text = cli.run("check", "lut.bin", "--chip", "ssd1675a").stdout
    assert text.count("[dc-imbalance]") == 1 and "0 errors, 1 warning," in text
    assert "L0 (RAM bits 00) nets +300 V·frames, L1 (RAM bits 01) nets −300 V·frames, L2" in text
    findings = cli.json("check", "lut.bin", "--chip", "ssd1675a")["findings"]
    assert [finding["key"] for finding in findings] == ["l0", "l1", "l2", "l3"]


def test_a_partial_table_that_cleans_white_is_judged_as_partial(cli: Cli) -> None:
    write_lut(cli, [0x00, 0x80, 0x40, 0x80], [13, 0, 0, 0, 0])
    [finding] = cli.json("check", "lut.bin", "--chip", "ssd1675a")["findings"]
    assert "L3 (stays white) nets −195" in finding["message"]


def test_a_duration_is_judged_only_at_a_rate_that_it_names(cli: Cli) -> None:
    write_lut(cli, [0x90, 0x60, 0x90, 0x60], [100, 100, 0, 0, 17])
    cli.run("check", "--strict", "lut.bin", "--chip", "ssd1675a")
    cli.run("import", "lut.bin", "--chip", "ssd1675a", "-o", "p.lutsmith")
    cli.run("set", "p.lutsmith", "rate=50Hz")
    assert "(3600 frames, derived frame rate)" in cli.run("check", "--strict", "p.lutsmith", status=1).stdout
