"""Small made-up drivers, each of which has a trait that public ones have. They are in the folder drivers."""

from pathlib import Path
from typing import Any

import pytest

from conftest import SOURCE, Cli

EPAPER, TFT = Path("epaper"), Path("tft")
WORDS = {"r30": 0x0102, "r31": 0x0304, "r32": 0x0506, "r33": 0x0201, "r34": 0x0102, "r35": 0x0304,
         "r36": 0x0506, "r37": 0x0102, "r3a": 0x0A03, "r3b": 0x0605}


@pytest.fixture(autouse=True)
def drivers(cli: Cli) -> None:
    """They are kept as .txt files, so that no formatter tidies them."""
    folder = SOURCE / "tests/cli/drivers"
    for path in folder.rglob("*.txt"):
        copy = cli.folder / path.relative_to(folder).with_suffix("")
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())


def waveform(cli: Cli, name: str, *args: object) -> Any:
    return cli.json("show", EPAPER / name, *args)["waveforms"][0]


def findings(cli: Cli, name: str, status: int = 0) -> dict[str, Any]:
    return {item["rule"]: item for item in cli.json("check", EPAPER / name, status=status)["findings"]}


def registers(cli: Cli, name: str, *args: object) -> Any:
    gamma = cli.json("show", TFT / name, *args)["gamma"]
    return {**gamma["registers"], **gamma["power_registers"]}


@pytest.mark.parametrize("name, symbol", [
    ("include/glass.h", "sweep_lut"), ("go/dots.go", "firstLUT"), ("go/dots.go", "secondLUT"),
    ("go/sized.go", "sweepLUT"), ("unlisted/sweep.zig", "sweep_lut"), ("surplus-byte.c", "sweep_lut"),
    ("five-byte-tail.cpp", "sweep_lut"),
])
def test_the_usual_table_comes_in(cli: Cli, name: str, symbol: str) -> None:
    assert waveform(cli, name, "--symbol", symbol)["frames"] == 34
    tables = cli.json("scan", EPAPER)["tables"]
    assert (str(EPAPER / name), symbol) in [(t["file"], t["symbol"]) for t in tables]


def test_rows_that_are_not_to_be_found_are_no_zeros(cli: Cli) -> None:
    (cli.folder / "glass.h").write_bytes((cli.folder / EPAPER / "include/glass.h").read_bytes())
    assert "“sweep_rows.inc” is included here" in cli.run("show", "glass.h", status=2).stderr


def test_a_tail_that_is_not_sent_is_not_in_force(cli: Cli) -> None:
    assert set(waveform(cli, "tail-not-sent.c")["voltages"].values()) == {None}
    note = findings(cli, "tail-not-sent.c")["tail-not-sent"]
    assert note["severity"] == "note" and "last 6 bytes" in note["message"]


def test_the_tail_of_an_earlier_table_is_not_in_force(cli: Cli) -> None:
    lut = "0x80, " + "0, " * 34 + "10, " + "0, " * 34
    (cli.folder / EPAPER / "two.c").write_text(f"""
        const uint8_t first[76] = {{{lut} 0x15, 0x3C, 0xA8, 0x2E, 0x30, 0x0A}};
        const uint8_t second[70] = {{{lut}}};
        static void load(const uint8_t *t) {{ cmd(0x32); for (int i = 0; i < 70; i++) data(t[i]); }}
        static void refresh(void) {{ cmd(0x22); data(0xC7); cmd(0x20); }}
        void run(void) {{
            cmd(0x04); data(first[71]); data(first[72]); data(first[73]); load(first); refresh();
            pin(RESET, 0); pin(RESET, 1); load(second); refresh();
        }}""")
    assert waveform(cli, "two.c", "--symbol", "first")["voltages"]["vsh1"] == 14
    assert waveform(cli, "two.c", "--symbol", "second")["voltages"]["vsh1"] is None


def test_a_short_tail_gives_its_voltages(cli: Cli) -> None:
    shown = cli.json("show", EPAPER / "five-byte-tail.cpp")
    voltages = shown["waveforms"][0]["voltages"]
    assert (shown["chip"], voltages["vsh1"], voltages["vcom"]) == ("ssd1677", 15, -1.2)


def test_faults_of_the_source(cli: Cli) -> None:
    assert "25 bytes and a delay" in findings(cli, "one-byte-length.py")["payload-length"]["message"]
    assert findings(cli, "surplus-byte.c")["payload-length"]["severity"] == "warning"
    assert findings(cli, "helper-name.c", status=1)["lut-overwritten"]["severity"] == "error"


def test_a_comment_about_another_class_changes_nothing(cli: Cli) -> None:
    result = cli.json("check", EPAPER / "stray-chip-name.cpp")
    assert (result["checked"], result["findings"]) == (2, [])
    tables = cli.json("scan", EPAPER / "stray-chip-name.cpp")["tables"]
    assert [(t["length"], t["sent"], t["sent_bytes"]) for t in tables] == [
        (70, "yes", 70), (70, "never", None)]


def test_an_ssd1608_table_is_named_as_such(cli: Cli) -> None:
    assert "SSD1608" in cli.run("show", EPAPER / "thirty-byte-lut.cpp", status=2).stderr
    assert [t["symbol"] for t in cli.json("scan", EPAPER)["unsupported"]] == ["old_lut"]


def test_other_arrays_are_no_waveforms(cli: Cli) -> None:
    for path in (EPAPER / "not-waveforms", *(cli.folder / EPAPER / "not-waveforms").iterdir()):
        result = cli.json("scan", path)
        assert result["tables"] == result["near_misses"] == []


def test_a_partial_profile_is_judged_as_one(cli: Cli) -> None:
    assert waveform(cli, "partial-judged-full.overlay")["update"] == "partial"
    result = cli.json("check", EPAPER / "partial-judged-full.overlay")
    assert [item["key"] for item in result["findings"] if item["rule"] == "dc-imbalance"] == ["l3"]


def test_a_table_that_is_filled_at_run_time_is_a_gap(cli: Cli) -> None:
    (miss,) = cli.json("scan", EPAPER)["near_misses"]
    for message in (miss["problem"], cli.run("check", EPAPER / "built-at-run-time.cpp", status=2).stderr):
        assert "“lut” is filled at run time and sent by command 0x32" in message


def test_arithmetic_has_the_widths_of_c(cli: Cli) -> None:
    assert cli.json("scan", EPAPER / "arithmetic.c")["tables"][0]["bytes"].startswith("0f 7f f9")


@pytest.mark.parametrize("name, others", [
    ("scan-misses/main.c", {}), ("statement-macro.c", {}), ("helper-last.c", {"r30": 0x0707}),
    ("angle-include/board/panel.c", {"r0d": 0x000B, "r0e": 0x3000}),
])
def test_gamma_words(cli: Cli, name: str, others: dict[str, int]) -> None:
    assert {**WORDS, **others}.items() <= registers(cli, name).items()
    assert str(TFT / name) in [table["file"] for table in cli.json("scan", TFT)["tables"]]


@pytest.mark.parametrize("name", ["other-chip-taken.c", "no-gamma-words.c"])
@pytest.mark.parametrize("chip", [(), ("--chip", "ssd1283a")])
def test_a_driver_that_sets_only_the_supplies(cli: Cli, name: str, chip: tuple[str, ...]) -> None:
    found = registers(cli, name, *chip)
    assert (found["r12"], found["r13"], found["r1e"], found["r31"]) == (0x060A, 0x2E00, 0x00B4, 0)


def test_another_chips_block_is_never_taken(cli: Cli) -> None:
    message = cli.run("show", TFT / "other-chip-taken.c", "--chip", "ssd1283a", "--symbol", "ili9225_boot",
                      status=2).stderr
    assert "ILI9225" in message and "not support" in message


def test_a_power_word_under_ifdef_gives_two_variants(cli: Cli) -> None:
    levels = [registers(cli, "power-by-ifdef.c", "--symbol", f"ssd1298_up#{n}")["r0d"] for n in (1, 2)]
    assert levels == [0x000B, 0x000D]
