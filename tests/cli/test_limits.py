"""Input past each stated limit is refused, by name, within a second of CPU time and 1 GiB of memory.

The kernel enforces both, and CPU time does not depend on how busy the machine is.
"""

import resource
import struct
import subprocess
import zlib
from typing import Callable

import pytest
from conftest import CLI, Cli

ROOT = '<lutsmith version="1" chip="ssd1680">'
LUT = "0x80," * 153


def png(width: int, height: int) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(1 << 24))) + chunk(b"IEND", b"")


def doubling_macros() -> str:
    return (
        "#define A0 0x80\n"
        + "".join(f"#define A{n + 1} (A{n} | A{n})\n" for n in range(60))
        + f"char lut[] = {{A60, {LUT[5:]}}};"
    )


SHOW = "show {} --chip ssd1680"
SEND = "send epd.lutsmith --waveform full --bridge virtual --picture {}"
# The file's name, its contents, the command, and a part of the message.
CASES: list[tuple[str, Callable[[], "str | bytes"], str, str]] = [
    ("large.bin", lambda: bytes(17 << 20), SHOW, "16 MiB"),
    ("tags.lutsmith", lambda: ROOT + "<a/>" * 3_000_000, SHOW, "200000 tags"),
    (
        "attributes.lutsmith",
        lambda: ROOT + "<a " + "".join(f'a{n}="" ' for n in range(500_000)) + "/>",
        SHOW,
        "64 attributes",
    ),
    (
        "wide.lutsmith",
        lambda: (ROOT + "<a " + "".join(f'ľ{n}="" ' for n in range(99_000)) + "/>").encode("utf-16"),
        SHOW,
        "64 attributes",
    ),
    ("hyphens.lutsmith", lambda: ROOT + "<!--" + "-- " * 1_000_000 + "-->", SHOW, "comment"),
    ("deep.lutsmith", lambda: ROOT + "<a>" * 100_000, SHOW, "depth"),
    (
        "entities.lutsmith",
        lambda: '<!DOCTYPE l [<!ENTITY a "b">]>' + ROOT + "&a;</lutsmith>",
        SHOW,
        "DOCTYPE",
    ),
    ("nested.c", lambda: "char lut[] = {" + "(" * 1_000_000, SHOW, "200"),
    ("nested.py", lambda: "LUT = " + "[" * 1_000_000, SHOW, "200"),
    ("macros.c", doubling_macros, SHOW + " --symbol lut", "limit"),
    ("tokens.c", lambda: "char lut[] = {" + "1," * 4_000_000 + "};", SHOW, "tokens"),
    ("repeated.py", lambda: "LUT = [0] * 2000000000", SHOW + " --symbol LUT", "8192"),
    ("repeated.rs", lambda: "const LUT: [u8; 2000000000] = [0; 2000000000];", SHOW + " --symbol LUT", "8192"),
    (
        "long.txt",
        lambda: "reset\n" * 2_000_000,
        "send epd.lutsmith --waveform full --bridge virtual --sequence {}",
        "100000",
    ),
    (
        "curve.csv",
        lambda: "volts,transmittance\n" + "1.5,0.5\n" * 1_000_000,
        "fit tft.lutsmith --gamma 2.2 --curve {}",
        "limit",
    ),
    ("side.png", lambda: png(60_000, 10), SEND, "16384"),
    ("area.png", lambda: png(16_000, 16_000), SEND, "million"),
]


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


@pytest.mark.parametrize("name, contents, command, message", CASES, ids=[case[0] for case in CASES])
def test_refused(
    cli: Cli, name: str, contents: Callable[[], "str | bytes"], command: str, message: str
) -> None:
    data = contents()
    (cli.folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "epd.lutsmith")
    cli.run("new", "--chip", "ssd1298", "-o", "tft.lutsmith")
    # A sanitizer needs terabytes of address space and several times the time, so only its result counts.
    sanitized = b"libasan" in CLI.read_bytes()
    result = subprocess.run(
        [CLI, *command.format(name).split()],
        cwd=cli.folder,
        capture_output=True,
        text=True,
        preexec_fn=None if sanitized else cap,
    )
    assert result.returncode == 2, result.stderr
    assert result.stderr.startswith(name) and message in result.stderr
