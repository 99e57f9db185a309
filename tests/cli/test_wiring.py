"""What a module needs beyond its waveform, and what the virtual one shows when it does not get that."""

import shutil

import pytest
from conftest import SOURCE, Cli
from PIL import Image, ImageOps
from test_send import FULL, glass, light, new, noise, send

SMALL = (128, 296)


def shown(cli: Cli, size: tuple[int, int], bridge: str = "") -> Image.Image:
    """Sends noise, and returns it."""
    picture = noise(cli.folder / "p.png", size, 5)
    send(cli, *FULL, "--picture", "p.png", bridge=bridge)
    return picture


def rows(image: Image.Image) -> list[bytes]:
    pixels = light(image)
    return [pixels[y * image.width:(y + 1) * image.width] for y in range(image.height)]


def attempt(cli: Cli, *args: object, bridge: str = "", status: int = 0) -> str:
    """Returns what `send` says on standard error."""
    return cli.run("send", "a.lutsmith", *FULL, "--bridge", "virtual:" + bridge, *args, status=status).stderr


def test_the_4in26_needs_its_gate_order_and_direction(cli: Cli) -> None:
    new(cli, "ssd1677-4in26")
    picture = shown(cli, (800, 480))
    assert light(glass(cli)) == light(picture)
    cli.run("set", "a.lutsmith", "panel.gate-direction=forward")
    shown(cli, (800, 480))
    assert light(glass(cli)) == light(ImageOps.flip(picture))
    cli.run("set", "a.lutsmith", "panel.gate-order=interlaced")
    shown(cli, (800, 480))
    assert rows(glass(cli)) == (rows(picture)[::2] + rows(picture)[1::2])[::-1]
    assert "panel.gate-order=split panel.gate-direction=reverse" in attempt(cli)
    shown(cli, (800, 480), "module=project")
    assert light(glass(cli)) == light(picture)


# Section 8.1 of the SSD1680's datasheet: the rows that G0, G1 and G2 scan, of 296.
@pytest.mark.parametrize("order, scan, first", [
    ("interlaced", "00", [0, 1, 2]), ("interlaced-swapped", "04", [1, 0, 3]), ("split", "02", [0, 148, 1]),
    ("split-swapped", "06", [148, 0, 149])])
def test_gate_orders(cli: Cli, order: str, scan: str, first: list[int]) -> None:
    new(cli)
    cli.run("set", "a.lutsmith", "panel.gate-order=" + order)
    picture = shown(cli, SMALL)
    assert rows(glass(cli))[:3] == [rows(picture)[row] for row in first]
    shown(cli, SMALL, "gate-order=" + order)
    assert light(glass(cli)) == light(picture)
    assert "cmd 01 27 01 " + scan in send(cli, *FULL)


def test_glass_that_takes_its_gate_order_from_otp(cli: Cli) -> None:
    new(cli, "ssd1680-2in13")
    picture = shown(cli, (122, 250), "gate-order=otp")
    assert light(glass(cli)) == light(ImageOps.flip(picture))
    cli.run("set", "a.lutsmith", "panel.gate-order=otp")
    shown(cli, (122, 250), "gate-order=otp")
    assert light(glass(cli)) == light(picture)
    assert not any(line.startswith("cmd 01") for line in send(cli, *FULL))


@pytest.mark.parametrize("preset, size, offset, window", [
    ("ssd1680-2in9", SMALL, 0, "00 0f"), ("ssd1680-2in9", SMALL, 16, "02 11"),
    ("ssd1677-3in7", (280, 480), 264, "08 01 1f 02")])
def test_source_offsets(cli: Cli, preset: str, size: tuple[int, int], offset: int, window: str) -> None:
    new(cli, preset)
    shift = offset - cli.json("show", "a.lutsmith")["panel"]["source_offset"]
    picture = shown(cli, size, f"source-offset={offset}")
    seen, sent = rows(glass(cli))[9], rows(picture)[9]
    assert seen[:-shift] == sent[shift:] if shift > 0 else seen[-shift:] == sent[:shift]
    cli.run("set", "a.lutsmith", f"panel.source-offset={offset}")
    shown(cli, size, f"source-offset={offset}")
    assert light(glass(cli)) == light(picture)
    assert "cmd 44 " + window in send(cli, *FULL)


def test_a_named_module_brings_its_chip_and_size(cli: Cli) -> None:
    new(cli)
    send(cli, *FULL, bridge="module=ssd1680-2in13")
    assert glass(cli).size == (122, 250)
    assert "SSD1677" in attempt(cli, bridge="module=ssd1677-4in26", status=1)
    assert "ssd1680-2in9" in attempt(cli, bridge="module=other", status=2)
    assert "e-paper" in attempt(cli, bridge="chip=ssd1298", status=2)


def test_a_version_1_project_starts_as_it_did(cli: Cli) -> None:
    shutil.copy(SOURCE / "tests/formats/project/versions/1-ssd1680.lutsmith", cli.folder / "a.lutsmith")
    panel = cli.json("show", "a.lutsmith")["panel"]
    assert panel["width"] <= 160
    assert [panel[key] for key in ("gate_order", "gate_direction", "source_offset", "booster")] == [
        "interlaced", "forward", 8, None]


def test_the_keys_are_saved_compared_and_exported(cli: Cli) -> None:
    new(cli)
    keys = {"gate-order": "split", "gate-direction": "reverse", "source-offset": "16", "reset-ms": "7",
            "booster": "8b 9c 96 0f", "partial-border": "0xC0", "diagonal": "3.1"}
    cli.run("set", "a.lutsmith", "-o", "b.lutsmith", *(f"panel.{key}={value}" for key, value in keys.items()))
    report = cli.run("diff", "a.lutsmith", "b.lutsmith", status=1).stdout
    assert all(key in report and value in report for key, value in keys.items())
    text = cli.run("export", "b.lutsmith", *FULL, "--what", "sequence", "--format", "text", "-o", "-").stdout
    assert "reset 7\nbusy\ncmd 12\nbusy\ncmd 0c 8b 9c 96 0f\n" in text
    assert "cmd 01 27 01 02\ncmd 11 01\ncmd 44 02 11\n" in text
    source = cli.run("export", "b.lutsmith", *FULL, "--what", "sequence", "--format", "c", "-o", "-").stdout
    assert "{LUTSMITH_RESET, 0x00, 0, 7u, NULL},\n    {LUTSMITH_BUSY" in source


@pytest.mark.parametrize("key, message", [
    ("source-offset=4", "multiple of 8"), ("source-offset=56", "does not fit"),
    ("booster=8b 9c", "takes 4 bytes"), ("booster=text:abcd", "hexadecimal"),
    ("gate-order=odd", "split-swapped"), ("reset-ms=0", "1000")])
def test_bad_keys(cli: Cli, key: str, message: str) -> None:
    new(cli)
    assert message in cli.run("set", "a.lutsmith", "panel." + key, status=2).stderr


def test_retarget_keeps_the_glass_and_drops_what_was_the_chips(cli: Cli) -> None:
    new(cli, "ssd1677-4in26")
    cli.run("set", "a.lutsmith", "panel.source-offset=160", "panel.vcom=-3.5")
    result = cli.run("retarget", "a.lutsmith", *FULL, "--to", "ssd1619a", "-o", "b.lutsmith")
    notes = result.stdout + result.stderr
    assert all(word in notes for word in ("booster", "source offset", "split and reverse"))
    panel = cli.json("show", "b.lutsmith")["panel"]
    assert [panel[key] for key in ("gate_order", "source_offset", "booster", "vcom")] == [
        "split", 0, None, -3]


def test_the_reset_pulse_and_the_wait_after_it(cli: Cli) -> None:
    new(cli)
    attempt(cli, bridge="fault=power-switch")
    assert "reset pulse" in attempt(cli, "--reset-ms", 10, bridge="fault=power-switch", status=3)
    cli.run("set", "a.lutsmith", "panel.reset-ms=10")
    attempt(cli, bridge="fault=power-switch", status=3)
    assert send(cli, *FULL)[0] == "reset 10"
    assert send(cli, *FULL, "--reset-ms", 2, bridge="fault=power-switch")[0] == "reset"

    (cli.folder / "own.txt").write_text("reset\ncmd 18 80\nreset 3 ms\nbusy\ncmd 18 48\n")
    trace = "\n".join(send(cli, *FULL, "--sequence", "own.txt", bridge="fault=slow-start"))
    assert "reset 10\nbusy\ncmd 18 80\nreset 3\nbusy\ncmd 18 48" in trace
    for job in ("probe",), ("read", "-o", "b.lutsmith"), ("read", "--sense-vcom"):
        cli.run(*job, "--chip", "ssd1680", "--bridge", "virtual:fault=slow-start")


def test_ping_pong_from_otp_is_switched_off(cli: Cli) -> None:
    new(cli)
    cli.run("set", "a.lutsmith", "remove=full", "remove=fast", "remove=grey4", "mode=2")
    noise(cli.folder / "old.png", SMALL, 1)
    picture = noise(cli.folder / "new.png", SMALL, 7)
    pictures = ("--old", "old.png", "--picture", "new.png")
    send(cli, *pictures, bridge="ping-pong=yes")
    assert light(glass(cli)) == light(picture)
    # A soft reset brings back what the OTP holds. The rest is the start-up again, without 0x37.
    (cli.folder / "own.txt").write_text("cmd 12\nbusy\ncmd 44 00 0f\ncmd 21 00 80\n")
    for burnt in "no", "yes":
        send(cli, *pictures, "--sequence", "own.txt", bridge="ping-pong=" + burnt)
        assert (light(glass(cli)) == light(picture)) == (burnt == "no")


def test_a_gate_voltage_that_does_not_drive_is_asked_for(cli: Cli) -> None:
    new(cli, "ssd1675b-2in13")
    cli.run("set", "a.lutsmith", *FULL, "vgh=unknown")
    assert "vgh=" in attempt(cli, status=1)
    for job in ("export", "--what", "sequence", "-o", "a.c"), ("read", "--sense-vcom", "--bridge", "virtual"):
        assert "vgh=" in cli.run(*job, "a.lutsmith", *FULL, status=1).stderr
    send(cli, *FULL, "--picture", "black", "--force")
    assert all(light(glass(cli)))

    cli.run("new", "--preset", "ssd1675a-2in13", "-o", "a.lutsmith", "--force")
    cli.run("set", "a.lutsmith", *FULL, "vgh=unknown")
    assert "vgh=" in attempt(cli)


def test_the_panels_vcom_wins(cli: Cli) -> None:
    def report() -> list[object]:
        found = cli.json("send", "a.lutsmith", *FULL, "--bridge", "virtual")
        return [found[key] for key in ("vcom", "vcom_source", "vcom_replaced")]

    new(cli)
    cli.run("set", "a.lutsmith", *FULL, "vcom=-1", "panel.vcom=-2")
    assert [line for line in send(cli, *FULL) if line.startswith("cmd 2c")] == ["cmd 2c 50"]
    assert report() == [-2, "panel", -1]
    assert "in place of the waveform's" in cli.run("send", "a.lutsmith", *FULL, "--bridge", "virtual").stdout
    text = cli.run("export", "a.lutsmith", *FULL, "--what", "sequence", "--format", "text", "-o", "-").stdout
    assert "cmd 2c 50" in text and "in place of the waveform's -1 V" in text
    cli.run("set", "a.lutsmith", "panel.vcom=none")
    assert report() == [-1, "waveform", None]
    cli.run("set", "a.lutsmith", *FULL, "vcom=unknown")
    assert report() == [None, "otp", None]


def test_another_chip_is_refused_and_an_unclear_one_warned_of(cli: Cli) -> None:
    new(cli)
    assert "cmd 20" not in send(cli, *FULL, "--force", bridge="chip=ssd1683", status=1)
    assert "SSD1675A or SSD1619A" in attempt(cli, bridge="chip=ssd1675a", status=1)
    assert "0x33" in attempt(cli, bridge="fault=hidden-lut")
    assert not any(line.startswith("read") for line in send(cli, *FULL, "--no-identify"))

    other = ("--bridge", "virtual:chip=ssd1675b")
    report = cli.json("probe", *other)
    assert (report["chip"], report["identity"], report["lut_read_bytes"]) == ("ssd1675b", "match", 100)
    cli.run("probe", "--chip", "ssd1680", *other, status=1)
    cli.run("read", "--chip", "ssd1680", "-o", "b.lutsmith", *other, status=1)
    assert cli.json("probe", "--bridge", "virtual:fault=hidden-lut")["identity"] == "unclear"


@pytest.mark.parametrize("preset, expected", [("ssd1675a-2in13", [6, 7]), ("ssd1675b-2in13", [6, 7]),
                                              ("ssd1680-2in9", [None])])
def test_0x33_gives_the_voltages_where_it_holds_them(cli: Cli, preset: str, expected: list[object]) -> None:
    new(cli, preset)
    # The two slots differ only in a voltage.
    cli.run("set", "a.lutsmith", *FULL, "vsh2=6", "duplicate=warm", "vsh2=7", "slot0=-128:10:full",
            "slot1=10:127:warm")
    burn = ("burn", "a.lutsmith", "--what", "waveforms", "--assumed-flow", "--bridge", "virtual:state=chip")
    cli.run(*burn, "--confirm", cli.json(*burn)["token"])
    cli.run("read", "a.lutsmith", "--method", "lut", "--bridge", "virtual:state=chip", "-o", "b.lutsmith")
    before, after = cli.json("show", "a.lutsmith"), cli.json("show", "b.lutsmith")
    vsh2 = [waveform["voltages"]["vsh2"] for waveform in after["waveforms"]]
    assert vsh2 == expected
    assert after["waveforms"][0]["lut_bytes"] == before["waveforms"][0]["lut_bytes"]
    assert after["panel"] == {**before["panel"], "vcom": None}
