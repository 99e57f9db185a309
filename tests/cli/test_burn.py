"""burn and read, on the virtual chip. The sweep of faults is in tests/core/device/burn/test-burn.c."""

import csv
import hashlib
import os
import signal
import subprocess
from typing import Any

import pytest
from conftest import CLI, Cli

CHIP = "virtual:state=chip"
FIRINGS = {"cmd 30", "cmd 36", "cmd 2a", "cmd 17 30", "cmd 28 00 0a"}
ASSUMED = {"ssd1675a-2in13": False, "ssd1619a-4in2": False, "ssd1675b-2in13": True, "ssd1680-2in9": True,
           "ssd1683-4in2": True, "ssd1677-3in7": True}
BURN = ("burn", "a.lutsmith", "--what")


def new(cli: Cli, preset: str = "ssd1675a-2in13", *settings: str) -> None:
    if "-" in preset:
        cli.run("new", "--preset", preset, "-o", "a.lutsmith")
        settings = ("slot0=-128:10:full", "slot1=10:127:fast", "panel.vcom=none", *settings)
    else:
        cli.run("new", "--chip", preset, "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", *settings)


def token(cli: Cli, what: str, *args: object) -> str:
    last = cli.run(*BURN, what, *args).stdout.splitlines()[-1].split()
    assert last[0] == "--confirm"
    return last[1]


def burn(cli: Cli, what: str, *args: object, bridge: str = CHIP, status: int = 0) -> Any:
    return cli.json(*BURN, what, "--confirm", token(cli, what, *args), "--bridge", bridge, "--trace", "t",
                    *args, status=status)


def trace(cli: Cli) -> list[str]:
    """Without the words of the questions about the supply."""
    return [" ".join(line.split()[:2]) if line.startswith("ask supply") else line
            for line in (cli.folder / "t").read_text(encoding="utf-8").splitlines()]


def fired(cli: Cli) -> bool:
    return not FIRINGS.isdisjoint(trace(cli))


def exported(cli: Cli, project: str, what: str, *args: str) -> bytes:
    cli.run("export", project, "--what", what, "--force", "-o", "out.bin", *args)
    return (cli.folder / "out.bin").read_bytes()


def flow(cli: Cli) -> list[str]:
    """From switching the supply on to switching it off for the last time."""
    lines = trace(cli)
    return lines[lines.index("ask supply-on"):len(lines) - lines[::-1].index("ask supply-off")]


def test_waveforms_follow_section_9_3(cli: Cli) -> None:
    new(cli)
    image = exported(cli, "a.lutsmith", "otp").hex(" ")
    burn(cli, "waveforms")
    window = ["cmd 11 03", "cmd 44 00 13", "cmd 45 00 00 27 01"]
    rewind = ["cmd 4e 00", "cmd 4f 00 00"]
    read_back = [*window, *rewind, "cmd 41 00", "read 27 ff " + image, *rewind]
    assert flow(cli) == [
        "ask supply-on",  # 1, 2
        "reset", "busy", "cmd 12", "busy",  # 3
        "cmd 74 54", "cmd 7e 3b", "cmd 22 80", "cmd 20", "busy",  # 4
        *window, *rewind,  # 5 to 9
        "cmd 24 " + image,  # 12
        *read_back,  # not the datasheet's
        *rewind,  # 13
        "cmd 30", "busy",  # 14
        "cmd 22 01", "cmd 20", "busy",  # 15
        "ask supply-off"]  # 16


def test_vcom_follows_section_9_2(cli: Cli) -> None:
    new(cli)
    setting = exported(cli, "a.lutsmith", "setting", "--waveform", "fast")
    assert burn(cli, "vcom", bridge=CHIP + ",vcom=-2.1")["sensed_vcom"] == -2.1
    assert [line for line in flow(cli) if not line.startswith("read 2d")] == [
        "ask supply-on",  # 1
        "reset", "busy", "cmd 12", "busy",  # 2
        "cmd 74 54", "cmd 7e 3b", "cmd 22 80", "cmd 20", "busy",  # 3
        "cmd 37 00 00 00 00 00 00 00",  # 4
        "cmd 36", "busy", "ask supply-off",  # 5
        "cmd 01 f9 00 00", "cmd 03 " + setting[70:71].hex(), "cmd 04 " + setting[71:74].hex(" "),  # 6
        "cmd 3a " + setting[74:75].hex(), "cmd 3b " + setting[75:].hex(), "cmd 32 " + setting[:70].hex(" "),
        "cmd 22 40", "cmd 20", "busy",
        "cmd 29 49",  # 7
        "cmd 28", "busy",  # 8
        "cmd 22 02", "cmd 20", "busy", "ask supply-on",  # 9
        "cmd 2a", "busy",  # 10
        "cmd 22 01", "cmd 20", "busy",  # 11
        "ask supply-off"]  # 12
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -2.1


@pytest.mark.parametrize("chip, middle, pause", [
    ("ssd1298", [], 500), ("ssd1283a", ["cmd 10 2f c0", "cmd 07 00 33", "cmd 2b 1a 81"], 3000)])
def test_tft_vcom_follows_its_datasheet(cli: Cli, chip: str, middle: list[str], pause: int) -> None:
    steps = ["cmd 00 00 01", "cmd 28 00 06", "cmd 29 80 c0", *middle, "delay 200", "ask supply-on",
             "cmd 1e 00 b0", "cmd 28 00 0a", f"delay {pause}", "ask supply-off"]
    new(cli, chip, "vcm=0x30")
    assert burn(cli, "vcom")["result"] == "not verifiable"
    assert [line for line in trace(cli) if not line.startswith("read")][-len(steps):] == steps
    assert burn(cli, "vcom", "--blind", bridge="virtual:wire=spi4")["result"] == "not verifiable"
    assert burn(cli, "vcom", bridge="virtual:wire=spi4", status=1)["result"] == "not fired"
    assert burn(cli, "vcom", bridge="virtual:fault=absent,at=20", status=3)["result"] == "not fired"


@pytest.mark.parametrize("preset", ASSUMED)
def test_all_is_burnt_and_read_back(cli: Cli, preset: str) -> None:
    new(cli, preset, "options.user-id=text:LOT7", "panel.vcom=-1.2")
    if "1619" not in preset:
        cli.run("set", "a.lutsmith", "slot2=-128:127:partial")
    for what in "vcom", "waveforms", "options":
        if ASSUMED[preset]:
            result = cli.run(*BURN, what, "--bridge", CHIP, "--confirm", token(cli, what), status=1)
            assert "--assumed-flow" in result.stderr
        assert burn(cli, what, *["--assumed-flow"] * ASSUMED[preset])["result"] == "verified"
    assert "assumed" in cli.run("read", "--bridge", CHIP, "-o", "b.lutsmith").stdout
    for what in "otp", "options":
        assert exported(cli, "b.lutsmith", what) == exported(cli, "a.lutsmith", what)
    assert "Basis: assumed" in (cli.folder / "b.lutsmith").read_text(encoding="utf-8")
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -1.2


def test_an_image_larger_than_ram_is_refused(cli: Cli) -> None:
    new(cli, "ssd1681-1in54", "options.user-id=text:LOT7")
    assert "5832 bytes is larger than its RAM plane of 5000" in cli.run(*BURN, "waveforms", status=1).stderr
    cli.run("read", "a.lutsmith", "--method", "otp", "--bridge", CHIP, "-o", "b.lutsmith", status=1)
    assert cli.json("read", "a.lutsmith", "--bridge", CHIP, "-o", "b.lutsmith")["method"] == "lut"
    for what in "options", "vcom":
        assert burn(cli, what, "--assumed-flow")["result"] == "verified"


def test_a_rehearsal_touches_nothing(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "options.user-id=text:LOT7")
    for what in "waveforms", "options", "vcom":
        assert token(cli, what, "--bridge", CHIP, "--trace", "t") == token(cli, what)
        assert "read 2f 21" in trace(cli) and "ask supply-on" not in trace(cli) and not fired(cli)
    assert not (cli.folder / "chip").exists() and not (cli.folder / "state").exists()


def test_the_token_is_of_the_chip_and_the_content(cli: Cli) -> None:
    tokens = []
    for preset in "ssd1683-4in2", "ssd1680-2in9":
        (cli.folder / "a.lutsmith").unlink(missing_ok=True)
        new(cli, preset)
        tokens += [token(cli, what).split("-")[1] for what in ("waveforms", "options", "vcom")]
    old = token(cli, "waveforms")
    cli.run("set", "a.lutsmith", "project.title=Another")
    assert token(cli, "waveforms") == old
    cli.run("set", "a.lutsmith", "slot0.low=-127")
    assert len({*tokens, token(cli, "waveforms").split("-")[1]}) == 7
    for wrong in old, "yes", "":
        cli.run(*BURN, "waveforms", "--assumed-flow", "--bridge", CHIP, "--confirm", wrong, status=1)
    assert not (cli.folder / "chip").exists()


def test_errors_refuse_even_the_rehearsal(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "panel.max-source-volts=10")
    result = cli.run(*BURN, "waveforms", "--bridge", CHIP, status=1)
    assert "clean check" in result.stderr and "--confirm" not in result.stdout


def test_the_vcm_to_be_burnt_is_checked_though_it_is_not_in_effect(cli: Cli) -> None:
    # 0.37 of VLCD63 is below the SSD1283A's least VCOMH of 2 V.
    new(cli, "ssd1283a", "vcm=1", "notp=0")
    assert "VCOMH is 1.72" not in cli.run("check", "a.lutsmith").stdout
    assert "VCOMH is 1.72" in cli.run(*BURN, "vcom", "--strict", status=1).stderr


def test_a_chip_is_burnt_once_and_the_log_tells(cli: Cli) -> None:
    new(cli)
    crc = burn(cli, "waveforms")["crc"]
    assert "this very content" in burn(cli, "waveforms", status=1)["detail"] and not fired(cli)
    assert "--confirm" not in cli.run(*BURN, "waveforms", "--bridge", CHIP, status=1).stdout
    assert burn(cli, "waveforms", bridge="virtual:fault=weak-otp", status=3)["result"] == "failed"
    with (cli.folder / "state/lutsmith/burns.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["result"] for row in rows] == ["firing", "verified", "not fired", "firing", "failed"]
    assert rows[1]["crc"] == f"0x{crc:04X}" != rows[4]["crc"]
    assert (rows[1]["chip"], rows[1]["sha256"]) == (
        "ssd1675a", hashlib.sha256(exported(cli, "a.lutsmith", "otp")).hexdigest())


@pytest.mark.parametrize("path", ["no/log.csv", "a.lutsmith"])
def test_no_log_no_burn(cli: Cli, path: str) -> None:
    new(cli)
    before = (cli.folder / "a.lutsmith").read_bytes()
    assert burn(cli, "waveforms", "--log", path, status=1)["result"] == "not fired" and not fired(cli)
    assert (cli.folder / "a.lutsmith").read_bytes() == before


def test_the_spare_vcom_replaces_a_burnt_one(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "panel.vcom=-1")
    burn(cli, "vcom")
    cli.run("set", "a.lutsmith", "panel.vcom=-2.3")
    burn(cli, "vcom", status=1)
    cli.run("set", "a.lutsmith", "options.spare-vcom=yes")
    burn(cli, "vcom")
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -2.3
    burn(cli, "vcom", status=1)


def test_the_plan_says_which_vcom_is_burnt(cli: Cli) -> None:
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "a.lutsmith")
    for what in "vcom", "all":
        stated = cli.run(*BURN, what).stdout.splitlines()[3]
        assert "STATED VCOM" in stated and "give --sense-vcom" in stated
        sensed = cli.run(*BURN, what, "--sense-vcom").stdout.splitlines()[3]
        assert "SENSED VCOM" in sensed and "leave out --sense-vcom" in sensed
    cli.run("set", "a.lutsmith", "panel.vcom=none")
    sensed = cli.run(*BURN, "vcom").stdout.splitlines()[3]
    assert "SENSED VCOM" in sensed and "set panel.vcom" in sensed


@pytest.mark.parametrize("what, spare", [("vcom", "no"), ("all", "no"), ("all", "yes")])
@pytest.mark.parametrize("sensed, warns", [("-0.8", True), ("-0.9", False), ("-1.5", False), ("-1.6", True)])
def test_a_stated_vcom_far_from_the_sensed_one_is_warned_of(cli: Cli, what: str, spare: str, sensed: str,
                                                            warns: bool) -> None:
    new(cli, "ssd1675a-2in13", "panel.vcom=-1.2", f"options.spare-vcom={spare}")
    bridge = f"{CHIP},vcom={sensed}"
    rehearsal = cli.json(*BURN, what, "--bridge", bridge, "--trace", "t")
    assert not fired(cli) and "ask supply-on" not in trace(cli)
    result = burn(cli, what, bridge=bridge)
    assert result["result"] == "verified" and result["warning"] == rehearsal["warning"]
    if warns:
        assert f"senses a VCOM of −{sensed[1:]} V" in result["warning"] and "−1.2 V" in result["warning"]
    else:
        assert result["warning"] is None
    assert cli.json("probe", "--bridge", CHIP)["vcom"] == -1.2


def test_a_senseless_vcom_is_not_fired(cli: Cli) -> None:
    new(cli)
    assert "outside the datasheet" in burn(cli, "vcom", bridge=CHIP + ",vcom=-5", status=3)["detail"]
    assert "cmd 2a" not in trace(cli)
    report = cli.json("read", "a.lutsmith", "--sense-vcom", "--bridge", "virtual:vcom=-0.7")
    assert report["sensed_vcom"] == -0.7


def test_unreadable_otp_is_not_verifiable_and_is_read_by_its_luts(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13", "slot2=-20:60:partial")
    hidden = CHIP + ",fault=hidden-otp"
    assert burn(cli, "waveforms", bridge=hidden)["result"] == "not verifiable"
    burn(cli, "options")
    cli.run("read", "--method", "otp", "--bridge", hidden, "-o", "b.lutsmith", status=3)
    assert cli.json("read", "--bridge", hidden, "-o", "b.lutsmith")["method"] == "lut"
    slots = cli.json("show", "b.lutsmith")["slots"]
    assert [(slot["low"], slot["high"]) for slot in slots] == [(-128, 10), (10, 127), (-20, 60)]
    for slot, name in zip(slots, ("full", "fast", "partial")):
        assert (exported(cli, "b.lutsmith", "lut", "--waveform", slot["waveform"])
                == exported(cli, "a.lutsmith", "lut", "--waveform", name))
    assert "undocumented" in (cli.folder / "b.lutsmith").read_text(encoding="utf-8")


VENDOR = """reset
C 12
busy
C 11 D 03 C 44 D 00 D 31 C 45 D 00 D 00 D 2B D 01 C 4E D 00 C 4F D 00 D 00
cmd 24 $content
cmd 39 03   # the internal programming voltage
cmd 4e 00
cmd 4f 00 00
cmd 17 30
busy
"""


def test_a_vendors_flow_needs_no_flag_and_is_guarded(cli: Cli) -> None:
    new(cli, "ssd1683-4in2")
    (cli.folder / "flow.txt").write_text(VENDOR)
    own = token(cli, "waveforms", "--sequence", "flow.txt", "--bridge", CHIP, "--trace", "t")
    assert own != token(cli, "waveforms") and "cmd 39 03" not in trace(cli)
    assert burn(cli, "waveforms", "--sequence", "flow.txt")["result"] == "verified"
    cli.run(*BURN, "waveforms", "--sequence", "flow.txt", "--bridge", "virtual", "--trace", "flow.txt",
            status=1)
    assert (cli.folder / "flow.txt").read_text() == VENDOR
    lines = trace(cli)
    before_firing = lines[lines.index("cmd 39 03"):lines.index("cmd 17 30")]
    assert "read 27 ff " + exported(cli, "a.lutsmith", "otp").hex(" ") in before_firing


@pytest.mark.parametrize("old, text, message", [
    ("$content", "00 01", "do not program exactly"), ("cmd 39 03", "", "internal programming voltage"),
    ("cmd 17 30\nbusy", "", "do not program exactly"), ("cmd 4e 00", "cmd 4e 01", "do not program exactly"),
    ("17 30\nbusy", "17 30", "flow.txt:9: error: command 0x17 must be followed"),
    ("17 30\nbusy", "17 30\nbusy\ncmd 30\nbusy", "flow.txt:11: error: command 0x30 fires a second time"),
    ("17 30", "17 2a", "another part"), ("cmd 24", "cmd 26", "has no $content")])
def test_a_wrong_vendors_flow_is_refused(cli: Cli, old: str, text: str, message: str) -> None:
    new(cli, "ssd1683-4in2")
    (cli.folder / "flow.txt").write_text(VENDOR.replace(old, text))
    assert message in cli.run(*BURN, "waveforms", "--sequence", "flow.txt", status=1).stderr


def attended(cli: Cli) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [CLI, *BURN, "waveforms", "--confirm", token(cli, "waveforms"), "--trace", "t",
         "--bridge", CHIP + ",prompts=yes,realtime=yes"], cwd=cli.folder, encoding="utf-8", bufsize=1,
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        env={**os.environ, "XDG_STATE_HOME": str(cli.folder / "state")})


def expect(process: "subprocess.Popen[str]", text: str, answer: str = "") -> None:
    assert process.stdout and process.stdin and any(text in line for line in process.stdout)
    process.stdin.write(answer)


def test_ctrl_c_before_the_firing_leaves_the_chip_untouched(cli: Cli) -> None:
    new(cli)
    with attended(cli) as process:
        expect(process, "Switch VPP on")
        process.send_signal(signal.SIGINT)
        expect(process, "Switch the programming supply off", "\n")
        expect(process, "OTP is untouched")
        assert process.wait(60) == 1
    assert not fired(cli) and trace(cli)[-3] == "reset" and not (cli.folder / "chip").exists()


def test_ctrl_c_after_the_firing_is_not_heeded(cli: Cli) -> None:
    new(cli)
    with attended(cli) as process:
        expect(process, "Switch VPP on", "\n")
        expect(process, "Switch VPP off")
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGTERM)
        expect(process, "Press Enter", "\n")
        expect(process, "Result: verified")
        assert process.wait(60) == 0


def test_a_question_without_an_answer_stops_the_burn(cli: Cli) -> None:
    new(cli)
    assert burn(cli, "waveforms", bridge=CHIP + ",prompts=yes", status=1)["result"] == "not fired"
    assert not fired(cli)
