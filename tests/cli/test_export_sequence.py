"""The exported C is compiled and played, and gives the trace of `send`."""

import subprocess

import pytest
from conftest import Cli

BOARD = r"""
#include "steps.c"
#include <stdio.h>

static int resetting, looks;
static unsigned long paused;

static void reset(void *user, int active)
{
    (void)user;
    if (active)
        puts("reset");
    resetting = 1;
}

static int write_out(void *user, uint8_t command, const uint8_t *data, size_t size)
{
    (void)user;
    if (paused)
        printf("delay %lu\n", paused);
    paused = 0;
    printf("cmd %02x", command);
    while (size--)
        printf(" %02x", *data++);
    return putchar('\n') < 0;
}

static int busy(void *user)
{
    paused = 0;
    if (user || ++looks % 3)
        return 1;
    return puts("busy") < 0;
}

/* A pause is a step of its own unless it belongs to a reset or a wait. */
static void delay_ms(void *user, uint32_t ms)
{
    (void)user;
    paused += resetting ? 0 : ms;
    resetting = 0;
}

int main(int argc, char **argv)
{
    static const uint8_t blank[16 * 296];
    struct lutsmith_port port = {NULL, reset, write_out, busy, delay_ms};

    if (argc > 1 && argv[1][0] == 's')
        port.user = &port;
    return show_play(&port, argc > 1 ? blank : NULL, NULL);
}
"""


def build(cli: Cli, project: list[str], *flags: str) -> None:
    cli.run("export", *project, "--what", "sequence", "--name", "show", "-o", "steps.c")
    (cli.folder / "board.c").write_text(BOARD)
    subprocess.run(["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wmissing-prototypes", "-Werror",
                    *flags, "board.c", "-o", "board"], cwd=cli.folder, check=True)


def play(cli: Cli, *args: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(["./board", *args], cwd=cli.folder, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("source, waveform", [
    ("ssd1675a-2in13", "full"), ("ssd1680-2in9", "partial"), ("ssd1683-4in2", "grey4"),
    ("ssd1677-3in7", "fast"), ("ssd1283a", ""), ("ssd1298", "")])
def test_c_and_text_give_the_trace(cli: Cli, source: str, waveform: str) -> None:
    cli.run("new", "--preset" if waveform else "--chip", source, "-o", "a.lutsmith")
    project = ["a.lutsmith", *(["--waveform", waveform] if waveform else [])]
    trace = cli.run("send", *project, "--no-prepare", "--no-identify", "--bridge", "virtual:wire=spi4",
                    "--trace", "-").stdout
    text = cli.run("export", *project, "--what", "sequence", "--format", "text", "-o", "-").stdout
    assert [line for line in text.splitlines() if not line.startswith("#")] == trace.splitlines()

    build(cli, project)
    result = play(cli)
    assert (result.returncode, result.stdout) == (0, trace)


def test_own_planes_a_deadline_and_an_awkward_name(cli: Cli) -> None:
    name = "*/ #error @ ??/"
    cli.run("new", "--preset", "ssd1680-2in9", "-o", "a.lutsmith")
    cli.run("set", "a.lutsmith", "--waveform", "full", "name=" + name)
    build(cli, ["a.lutsmith", "--waveform", name], "-DLUTSMITH_NO_PATTERN")
    lines = play(cli, "own").stdout.splitlines()
    assert "cmd 24" + " 00" * (16 * 296) in lines and "cmd 26" in lines
    assert play(cli, "stuck").returncode == 2
