"""burn --what all, on the virtual chip. Faults are swept in tests/core/device/burn/test-burn-whole.c."""

import pytest
from conftest import Cli
from test_burn import ASSUMED, BURN, CHIP, FIRINGS, VENDOR, burn, exported, fired, new, token, trace

TWO_MODES = ("slot2=-128:127:partial", "panel.vcom=-1.2")


def firings(cli: Cli) -> list[str]:
    return [line for line in trace(cli) if line in FIRINGS]


@pytest.mark.parametrize("preset", ASSUMED)
def test_one_token_burns_every_part_in_order(cli: Cli, preset: str) -> None:
    new(cli, preset, "options.user-id=text:LOT7", *TWO_MODES["1619" in preset:])
    report = burn(cli, "all", *["--assumed-flow"] * ASSUMED[preset])
    assert (report["result"], report["remaining"]) == ("verified", [])
    assert (report["loading"], report["refresh"]) == ("passed", "passed")
    steps = [line for line in trace(cli) if line in FIRINGS or line.startswith("ask")]
    assert steps == [step for code in ("2a", "30", "36")
                     for step in ("ask supply-on", f"cmd {code}", "ask supply-off")]
    cli.run("read", "--bridge", CHIP, "-o", "b.lutsmith")
    for what in "otp", "options":
        assert exported(cli, "b.lutsmith", what) == exported(cli, "a.lutsmith", what)
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -1.2


def test_it_ends_by_loading_each_slot_and_refreshing_from_otp(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    burn(cli, "all", bridge=CHIP + ",png=otp.png")
    ending = trace(cli)[trace(cli).index("cmd 36"):]
    loads = [(line, ending[i + 1]) for i, line in enumerate(ending) if line.startswith("cmd 1a")]
    # −59, 68.5 and −0.5 °C are the middles of the ranges, and then comes 25 °C. Bit 4 of 0x22 loads from OTP.
    assert loads == [("cmd 1a c5 00", "cmd 22 91"), ("cmd 1a 44 80", "cmd 22 91"),
                     ("cmd 1a ff 80", "cmd 22 99"), ("cmd 1a 19 00", "cmd 22 d7")]
    refresh = ending[ending.index("cmd 22 99"):]
    assert not [line for line in refresh if line[:6] in ("cmd 32", "cmd 03", "cmd 04", "cmd 2c", "cmd 37")]
    cli.run("send", "a.lutsmith", "--waveform", "fast", "--bridge", "virtual:png=sent.png")
    assert (cli.folder / "otp.png").read_bytes() == (cli.folder / "sent.png").read_bytes()


def test_a_part_alone_says_what_is_lacking_and_the_rest_is_finished(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    assert cli.json(*BURN, "all", "--bridge", CHIP)["remaining"] == ["vcom", "waveforms", "options"]
    text = cli.run(*BURN, "waveforms", "--confirm", token(cli, "waveforms"), "--bridge", CHIP).stdout
    assert text.splitlines()[-1].startswith("The panel is NOT finished: it lacks VCOM and the options.")
    assert burn(cli, "vcom")["remaining"] == ["options"]
    assert "holds VCOM and the waveforms already" in cli.run(*BURN, "all", "--bridge", CHIP).stdout
    report = burn(cli, "all")
    assert report["parts"] == {"vcom": "held", "waveforms": "held", "options": "verified"}
    assert firings(cli) == ["cmd 36"]
    again = burn(cli, "all", status=1)
    assert (again["result"], again["remaining"]) == ("not fired", []) and not fired(cli)


def test_a_part_alone_does_not_depend_on_reading_the_others(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    burn(cli, "options", bridge="virtual")
    steps = [line[:7] for line in trace(cli) if line.startswith(("reset", "cmd", "read"))]
    report = burn(cli, "options", bridge=f"virtual:fault=flip,at={steps.index('read 27') + 1}")
    assert report["parts"] == {"vcom": "blank", "waveforms": "unknown", "options": "verified"}


def test_a_burn_that_stops_between_parts_is_unfinished(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    result = cli.run(*BURN, "all", "--confirm", token(cli, "all"), "--bridge", CHIP + ",prompts=yes",
                     stdin="\n\nno\n\n", status=3)
    assert "Result: unfinished" in result.stdout and "lacks the waveforms and the options" in result.stdout
    assert burn(cli, "all")["result"] == "verified" and firings(cli) == ["cmd 30", "cmd 36"]


@pytest.mark.parametrize("part, edit", [("vcom", "panel.vcom=-2"), ("waveforms", "slot0.low=-40"),
                                        ("options", "options.version=0001")])
def test_other_content_in_any_part_refuses_all(cli: Cli, part: str, edit: str) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    burn(cli, part)
    cli.run("set", "a.lutsmith", edit)
    report = burn(cli, "all", status=1)
    assert report["parts"][part] == "other" and part in report["remaining"] and not fired(cli)


def test_foreign_mode_bits_refuse_a_table_that_needs_no_options(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "slot0=-128:127:full", "slot1=-128:127:partial")
    burn(cli, "options")
    cli.run("set", "a.lutsmith", "slot0=-128:10:full", "slot1=10:127:fast")
    assert "mode 2" in burn(cli, "all", status=1)["detail"] and not fired(cli)


def test_vcom_is_sensed_only_when_asked_and_then_must_sense_the_same(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "panel.vcom=none")
    report = burn(cli, "all", bridge="virtual")
    assert firings(cli) == ["cmd 30"] and any("No VCOM is burnt" in text for text in report["warnings"])
    burn(cli, "vcom", bridge=CHIP + ",vcom=-2.1")
    assert "senses −1.5 V" in burn(cli, "all", "--sense-vcom", status=1)["detail"] and not fired(cli)
    assert burn(cli, "all", "--sense-vcom", bridge=CHIP + ",vcom=-2.1")["parts"]["vcom"] == "held"


def test_the_spare_vcom_mends_a_finished_panel(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    burn(cli, "all")
    cli.run("set", "a.lutsmith", "panel.vcom=-2.3", "options.spare-vcom=yes")
    assert burn(cli, "all")["result"] == "verified" and firings(cli) == ["cmd 36", "cmd 2a"]
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -2.3


def test_unreadable_waveforms_are_never_verified_and_never_fired_twice(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    report = burn(cli, "all", bridge=CHIP + ",fault=hidden-otp")
    assert (report["result"], report["loading"]) == ("not verifiable", "passed")
    assert "cannot be read" in burn(cli, "all", bridge=CHIP + ",fault=hidden-otp", status=1)["detail"]
    assert not fired(cli)


def test_another_chip_is_refused_and_an_unclear_one_warns(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", *TWO_MODES)
    assert "not an SSD1675A" in cli.run(*BURN, "all", "--bridge", "virtual:chip=ssd1680", status=1).stderr
    assert burn(cli, "all", bridge="virtual:chip=ssd1680", status=1)["result"] == "not fired"
    assert "no clear answer" in cli.run(*BURN, "all", "--bridge", "virtual:fault=hidden-lut").stdout
    report = burn(cli, "all", bridge="virtual:fault=hidden-lut")
    assert (report["result"], report["loading"]) == ("verified", "unseen") and "0x33" in report["warning"]


def test_an_ssd1681_gets_a_whole_burn_only_without_slots(cli: Cli) -> None:
    new(cli, "ssd1681-1in54", "options.user-id=text:LOT7")
    assert "larger than its RAM" in cli.run(*BURN, "all", status=1).stderr
    assert "waveforms" in burn(cli, "options", "--assumed-flow", bridge="virtual")["remaining"]
    cli.run("new", "--preset", "ssd1681-1in54", "-o", "a.lutsmith", "--force")
    cli.run("set", "a.lutsmith", "panel.vcom=none")
    assert "nothing to burn" in cli.run(*BURN, "all", status=1).stderr
    cli.run("set", "a.lutsmith", "options.user-id=text:LOT7")
    assert burn(cli, "all", "--assumed-flow")["parts"] == {"options": "verified"}


def test_all_of_a_tft_is_its_vcom(cli: Cli) -> None:
    new(cli, "ssd1298", "vcm=0x30")
    report = burn(cli, "all")
    assert (report["result"], report["remaining"], firings(cli)) == ("not verifiable", [], ["cmd 28 00 0a"])


def test_each_vendors_flow_serves_the_part_that_it_fires(cli: Cli) -> None:
    new(cli, "ssd1683-4in2", "slot2=-128:127:partial", "panel.vcom=none")
    options = "reset\ncmd 12\nbusy\ncmd 37 $content\ncmd 38 $content\ncmd 39 03\ncmd 17 36\nbusy\n"
    (cli.folder / "w.txt").write_text(VENDOR)
    (cli.folder / "o.txt").write_text(options)
    one, both = ("--sequence", "w.txt"), ("--sequence", "o.txt", "--sequence", "w.txt")
    result = cli.run(*BURN, "all", *one, "--confirm", token(cli, "all", *one), "--bridge", CHIP, status=1)
    assert "--assumed-flow" in result.stderr
    assert burn(cli, "all", *both)["flow"] == "vendor"
    assert [line for line in trace(cli) if line.startswith("cmd 17")] == ["cmd 17 30", "cmd 17 36"]
    assert "two of the vendor's flows" in cli.run(*BURN, "all", *one, *one, status=1).stderr
    (cli.folder / "o.txt").write_text(options.removesuffix("busy\n"))
    assert "o.txt:7: error" in cli.run(*BURN, "all", *both, status=1).stderr


def test_the_commands_are_listed_only_when_asked(cli: Cli) -> None:
    new(cli)
    assert "cmd 30" not in cli.run(*BURN, "all").stdout
    assert "cmd 30" in cli.run(*BURN, "all", "--steps").stdout and "cmd 30" in cli.json(*BURN, "all")["plan"]
