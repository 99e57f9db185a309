"""bridges, probe and send, on the virtual chip."""

import signal
import struct
import subprocess
import zlib
from pathlib import Path

import pytest
from conftest import CLI, Cli, corpus
from PIL import Image

PRESETS = ["ssd1675a-2in13", "ssd1675b-2in13", "ssd1619a-4in2", "ssd1680-2in9", "ssd1681-1in54",
           "ssd1683-4in2", "ssd1677-3in7"]
FULL = ("--waveform", "full")


def send(cli: Cli, *args: object, bridge: str = "", status: int = 0) -> list[str]:
    """Returns the trace, and leaves the panel in glass.png."""
    cli.run("send", "a.lutsmith", "--bridge", "virtual:png=glass.png," + bridge, "--trace", "t", *args,
            status=status)
    return (cli.folder / "t").read_text().splitlines()


def new(cli: Cli, preset: str = "ssd1680-2in9") -> None:
    cli.run("new", "--preset" if "-" in preset else "--chip", preset, "-o", "a.lutsmith")


def glass(cli: Cli) -> Image.Image:
    return Image.open(cli.folder / "glass.png").convert("RGB")


def light(image: Image.Image) -> bytes:
    return bytes(value > 128 for value in image.convert("L").tobytes())


def noise(path: Path, size: tuple[int, int], seed: int) -> Image.Image:
    image = Image.frombytes("L", size, bytes(255 * (zlib.crc32(b"%d" % (i * seed)) >> 9 & 1)
                                             for i in range(size[0] * size[1]))).convert("RGB")
    image.save(path, quality=100) if path.suffix == ".jpg" else image.save(path)
    return image


def test_bridges_says_that_no_hardware_was_tried(cli: Cli) -> None:
    assert "No hardware has been tried" in cli.run("bridges").stdout
    assert [b["name"] for b in cli.json("bridges")["bridges"]] == ["virtual", "ftdi", "spidev"]
    assert "--bridge virtual" in cli.run("probe").stdout


@pytest.mark.parametrize("spec, message", [
    ("usb", "the bridges are virtual, ftdi, spidev"), ("virtual:colour=red", "no option “colour”"),
    ("virtual:state", "KEY=VALUE"), ("virtual:at=1,at=2", "twice"), ("virtual:speed=0", "from 0.1 to 10"),
    ("virtual:wire=8080", "no 8080 bus"), ("virtual:png=a.lutsmith", "end in .png"),
    ("virtual:state=a.lutsmith", "not the state of a virtual chip"), ("virtual:state=no/s", "its folder")])
def test_bad_bridges(cli: Cli, spec: str, message: str) -> None:
    new(cli)
    before = (cli.folder / "a.lutsmith").read_bytes()
    assert message in cli.run("probe", "--bridge", spec, status=2).stderr
    assert (cli.folder / "a.lutsmith").read_bytes() == before


def test_probe(cli: Cli) -> None:
    cold = "virtual:temperature=-10.25"
    report = cli.json("probe", "--chip", "ssd1675a", "--bridge", cold)
    assert (report["status"], report["temperature"], report["vcom"]) == (0x21, -10.25, None)
    assert cli.json("probe", "--chip", "ssd1683", "--bridge", cold)["temperature"] == -11
    assert cli.json("probe", "--chip", "ssd1283a", "--bridge", "virtual")["device_code"] == 0x1283
    assert cli.json("probe", "--chip", "ssd1283a", "--bridge", "virtual:wire=spi4")["present"] is None
    for chip in "ssd1680", "ssd1298":
        result = cli.run("probe", "--chip", chip, "--bridge", "virtual:fault=absent", status=3)
        assert "no panel" in result.stderr


@pytest.mark.parametrize("fault, advice", [
    ("unplug,at=3", "plug it in again"), ("stuck-busy", "check its cable"), ("short-read", "another cable"),
    ("in-use", "close that program"), ("no-permission", "udev"), ("drop,at=10", "SDA")])
def test_each_failure_says_what_to_do(cli: Cli, fault: str, advice: str) -> None:
    assert advice in cli.run("probe", "--bridge", "virtual:fault=" + fault, status=3).stderr


def test_the_steps_of_an_update(cli: Cli) -> None:
    new(cli, "ssd1675a-2in13")
    cli.run("set", "a.lutsmith", *FULL, "panel.border=0x03", "panel.vcom=-2", "vsh1=14", "vgh=19",
            "dummy-lines=0x30", "gate-width=0x0a")
    cli.run("export", "a.lutsmith", *FULL, "-o", "lut.bin")
    rewind = ["cmd 4e 00", "cmd 4f 00 00"]
    assert send(cli, *FULL, "--picture", "white", "--no-identify") == [
        "reset", "busy", "cmd 12", "busy", "cmd 74 54", "cmd 7e 3b", "cmd 01 f9 00 00", "cmd 11 03",
        "cmd 44 00 0f", "cmd 45 00 00 f9 00", "cmd 3c 03", "cmd 21 00", "cmd 37" + " 00" * 7,
        "cmd 03 15", "cmd 04 3c a8 32", "cmd 3a 30", "cmd 3b 0a",
        "cmd 32 " + (cli.folder / "lut.bin").read_bytes().hex(" "), "cmd 2c 50",
        *rewind, "cmd 24" + " ff" * 4000, *rewind, "cmd 26" + " 00" * 4000,
        "cmd 22 c7", "cmd 20", "busy", "cmd 10 01"]


@pytest.mark.parametrize("preset", PRESETS)
def test_pictures_reach_the_glass(cli: Cli, preset: str) -> None:
    new(cli, preset)
    send(cli, *FULL)
    size = glass(cli).size
    old, picture = noise(cli.folder / "old.png", size, 1), noise(cli.folder / "new.png", size, 7)
    send(cli, *FULL, "--picture", "old.png")
    assert light(glass(cli)) == light(old)

    trace = send(cli, "--waveform", "partial", "--old", "old.png", "--picture", "new.png")
    assert light(glass(cli)) == light(picture)
    mode = cli.json("show", "a.lutsmith", "--waveform", "partial")["waveforms"][0]["mode"]
    stages = [int(line[7:], 16) for line in trace if line.startswith("cmd 22")]
    assert not any(stage & 0x10 for stage in stages) and stages[-1] == (0xC7, 0xCF)[mode - 1]


def test_a_partial_update_drives_only_what_changes(cli: Cli) -> None:
    new(cli)
    partial = ("--waveform", "partial", "--no-prepare")
    send(cli, *partial, "--old", "black", "--picture", "black")
    assert all(light(glass(cli)))
    send(cli, *FULL, "--picture", "black", bridge="state=chip")
    send(cli, *partial, "--old", "white", "--picture", "white", bridge="state=chip")
    assert not any(light(glass(cli)))


def test_four_greys_and_three_colours(cli: Cli) -> None:
    new(cli)
    send(cli, "--waveform", "grey4", "--picture", "bars")
    greys = [glass(cli).getpixel((16 + 32 * bar, 100))[0] for bar in range(4)]
    assert greys == sorted(set(greys))
    cli.run("set", "a.lutsmith", "panel.colours=3")
    send(cli, *FULL, "--picture", "bars")
    black, white, red = (glass(cli).getpixel((x, 100)) for x in (10, 64, 120))
    assert black[0] < 100 < white[0] and red == (255, 0, 0)


def test_every_corpus_waveform_runs_for_its_frames(cli: Cli) -> None:
    for row in corpus("luts.tsv"):
        (cli.folder / "lut.bin").write_bytes(bytes.fromhex(row["bytes"]))
        report = cli.json("send", "lut.bin", "--chip", row["chip"], "--mode", row["mode"], "--force",
                          "--bridge", "virtual")
        assert report["frames"] == int(row["frames"])
        if report["predicted_ms"]:
            assert report["busy_ms"] - 231 == pytest.approx(report["predicted_ms"], rel=0.002, abs=1)


def test_a_measured_rate_is_kept(cli: Cli) -> None:
    new(cli)
    before = (cli.folder / "a.lutsmith").read_bytes()
    send(cli, *FULL, bridge="speed=0.8")
    assert (cli.folder / "a.lutsmith").read_bytes() == before
    send(cli, *FULL, "--keep-rate", bridge="speed=0.8")
    waveform = cli.json("show", "a.lutsmith", *FULL)["waveforms"][0]
    assert waveform["duration_basis"] == "measured"
    assert 1000 * waveform["frames"] / waveform["duration_ms"] == pytest.approx(40, rel=0.003)


def test_errors_stop_only_their_waveform(cli: Cli) -> None:
    new(cli)
    cli.run("set", "a.lutsmith", "--waveform", "fast", "vsh1=17", "panel.max-source-volts=15")
    cli.run("send", "a.lutsmith", "--waveform", "fast", "--bridge", "virtual", "--trace", "t", status=1)
    assert not (cli.folder / "t").exists()
    assert "cmd 20" in send(cli, "--waveform", "fast", "--force")
    assert "cmd 20" in send(cli, *FULL)


@pytest.mark.parametrize("chip, steps, kept", [
    ("ssd1683-4in2", "cmd 08\ncmd 16 00\ncmd 17 30\ncmd 2a\ncmd 30\ncmd 36\ncmd 39 03\nread 30 ..",
     "cmd 18 80"),
    ("ssd1298", "cmd 28 000a\ncmd 28 00 06 00 0a\ncmd 28 800b", "cmd 25 a0 00")])
def test_send_never_fires(cli: Cli, chip: str, steps: str, kept: str) -> None:
    new(cli, chip)
    pick = FULL if "-" in chip else ()
    (cli.folder / "own.txt").write_text(f"ask supply-on Switch it on.\n{steps}\n{kept}\n")
    plain, trace = send(cli, *pick), send(cli, *pick, "--sequence", "own.txt", "--force")
    trace.remove(kept)
    assert trace == plain


def test_an_imported_firing_is_not_sent(cli: Cli) -> None:
    writes = [(0x28, 6), (0x29, 0x80C0), (0x1E, 0xB5), (0x28, 0xA),
              *((address, 0x0202) for address in range(0x30, 0x38)), (0x3A, 0x0302), (0x3B, 0x0302)]
    calls = "".join(f"  write_reg({address:#06x}, {word:#06x});\n" for address, word in writes)
    (cli.folder / "init.c").write_text("void ssd1298_init(void) {\n" + calls + "}\n")
    trace = cli.run("send", "init.c", "--chip", "ssd1298", "--force", "--bridge", "virtual",
                    "--trace", "-").stdout
    assert "cmd 3a 03 02" in trace and "cmd 28 00 0a" not in trace and "cmd 29" not in trace


@pytest.mark.parametrize("chip, size", [("ssd1283a", (132, 132)), ("ssd1298", (240, 320))])
@pytest.mark.parametrize("wire", ["spi4", "8080"])
def test_tft_ramps(cli: Cli, chip: str, size: tuple[int, int], wire: str) -> None:
    new(cli, chip)
    cli.run("set", "a.lutsmith", "r30=0x0102")
    assert "cmd 30 01 02" in send(cli, bridge="wire=" + wire)
    image = glass(cli)
    assert image.size == size
    for band, channel in enumerate([0, 0, 1, 2]):
        ramp = [image.getpixel((x, size[1] * (2 * band + 1) // 8))[channel] for x in range(size[0])]
        assert ramp == sorted(ramp) and len(set(ramp)) > 40


def test_failures_power_the_panel_down(cli: Cli) -> None:
    new(cli)
    trace = send(cli, *FULL, bridge="fault=stuck-busy,at=20", status=3)
    assert trace[-5:] == ["cmd 20", "busy", "reset", "busy", "cmd 10 01"]
    result = cli.run("send", "a.lutsmith", *FULL, "--bridge", "virtual:fault=no-busy,strict=no", status=3)
    assert "BUSY never rose" in result.stderr


def test_watch_sends_a_changed_register(cli: Cli) -> None:
    new(cli, "ssd1298")
    with subprocess.Popen([CLI, "send", "a.lutsmith", "--watch", "--bridge", "virtual", "--trace", "t"],
                          cwd=cli.folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout and any("Watching" in line for line in process.stdout)
            cli.run("set", "a.lutsmith", "r31=0x0304")
            assert "sent" in process.stdout.readline()
        finally:
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    assert (cli.folder / "t").read_text().endswith("read 00 99 99 99 99\ncmd 31 03 04\n")


def png_header(width: int, height: int) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress(bytes(100000))) + chunk(b"IEND", b""))


def gif_header(side: int) -> bytes:
    size = struct.pack("<HH", side, side)
    return b"GIF89a" + size + bytes(3) + b"," + bytes(4) + size + bytes(2000)


def bmp_header(side: int) -> bytes:
    return b"BM" + struct.pack("<IIIIiiHH", 0, 0, 54, 40, side, side, 1, 24) + bytes(2000)


@pytest.mark.parametrize("content, message", [
    (png_header(60000, 60000), "60000 × 60000 pixels; the limit"), (png_header(16385, 1), "the limit"),
    (png_header(8000, 8000), "the limit"), (b"P6 20000 20000 255\n" + bytes(5000), "the limit"),
    (gif_header(60000), "the limit"), (bmp_header(20000), "the limit"), (b"<svg/>", "not a PNG"),
    (b"", "not a PNG"), (b"\xff\xd8\xff" + bytes(50), "cannot be decoded")], ids=range(9))
def test_bad_pictures(cli: Cli, content: bytes, message: str) -> None:
    new(cli)
    (cli.folder / "p").write_bytes(content)
    result = cli.run("send", "a.lutsmith", *FULL, "--picture", "p", "--bridge", "virtual", status=2)
    assert result.stderr.startswith("p: error") and message in result.stderr


@pytest.mark.parametrize("kind", ["jpg", "tiff"])
def test_whole_pictures_past_the_limit(cli: Cli, kind: str) -> None:
    new(cli)
    Image.new("L", (16385, 8)).save(cli.folder / ("p." + kind))
    result = cli.run("send", "a.lutsmith", *FULL, "--picture", "p." + kind, "--bridge", "virtual", status=2)
    assert result.stderr.startswith(f"p.{kind}: error: the picture is 16385 × 8 pixels")


@pytest.mark.parametrize("kind", ["png", "jpg", "bmp", "gif", "tiff", "ppm"])
def test_picture_formats_whole_and_cut_short(cli: Cli, kind: str) -> None:
    new(cli)
    path = cli.folder / ("p." + kind)
    picture = noise(path, (128, 296), 3)
    send(cli, *FULL, "--picture", path)
    assert light(glass(cli)) == light(picture)
    path.write_bytes(path.read_bytes()[:path.stat().st_size // 2])
    send(cli, *FULL, "--picture", path, status=2)
