"""manpage.py PROGRAM METAINFO OUTPUT: writes lutsmith(1)."""

import itertools
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import helptext


def escape(text: str) -> str:
    """Text as roff, in ASCII, with hyphens that can be pasted into a shell."""
    names = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "^": r"\(ha", "~": r"\(ti", '"': r"\(dq",
             "…": r"\&..."}
    escaped = "".join(names.get(c, c if c.isascii() else rf"\[u{ord(c):04X}]") for c in text)
    return r"\&" + escaped if escaped.startswith(".") else escaped


def prose(text: str) -> str:
    """The same, with `code` in bold."""
    return re.sub(r"\\\(ga(.+?)\\\(ga", r"\\fB\1\\fR", escape(text))


def is_aligned(line: str) -> bool:
    return line.startswith(" ") or "  " in line


def details(text: str) -> Iterator[str]:
    """Running text is filled; examples and tables keep their lines."""
    for block in filter(str.strip, text.split("\n\n")):
        for aligned, lines in itertools.groupby(filter(str.strip, block.splitlines()), is_aligned):
            yield ".PP"
            yield from [".EX", *map(escape, lines), ".EE"] if aligned else [prose(" ".join(lines))]


def command_section(command: helptext.Command) -> Iterator[str]:
    yield f'.SS "lutsmith {escape(command.name)} {escape(command.usage)}"'
    yield prose(command.summary.rstrip(".") + ".")
    for option in command.options:
        names = ", ".join(rf"\fB{escape(name)}\fR" for name in (option.short, option.name) if name)
        yield ".TP"
        yield names + (rf"=\fI{escape(option.value)}\fR" if option.value else "")
        yield prose(option.text)
    yield from details(command.details)


def page(program: helptext.Program, date: str) -> Iterator[str]:
    yield f'.TH LUTSMITH 1 {date} "Lutsmith {program.version}" "User Commands"'
    yield from [".nh", ".ad l", ".SH NAME"]
    yield r"lutsmith, lutsmith\-gui \- workbench for e\-paper waveforms and TFT gamma"
    yield from [".SH SYNOPSIS", r"\fBlutsmith\fR \fICOMMAND\fR [\fIARGUMENT\fR...]", ".br"]
    yield r"\fBlutsmith\-gui\fR [\fIFILE\fR...]"
    yield from [".SH DESCRIPTION", prose(program.summary)]
    yield prose("`lutsmith COMMAND --help` prints a command's part of this page.")
    for section, commands in itertools.groupby(program.commands, lambda command: command.section):
        yield f'.SH "{escape(section.upper())}"'
        for command in commands:
            yield from command_section(command)
    yield '.SH "EXIT STATUS"'
    for status, meaning in program.exit_status:
        yield from [".TP", f".B {status}", prose(meaning)]


def main(program: str, metainfo: str, target: str) -> None:
    # The date of the release and not of the build, so that builds are reproducible.
    date = next(ElementTree.parse(metainfo).iter("release")).attrib["date"]
    Path(target).write_text("\n".join(page(helptext.read(program), date)) + "\n", encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
