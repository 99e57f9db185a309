"""Reads the program's --help, from which the man page and the bash completion are made."""

import os
import re
import subprocess
from dataclasses import dataclass


@dataclass
class Option:
    short: str  # "-o", or empty
    name: str  # "--output"
    value: str  # "FILE", or empty for a flag
    text: str


@dataclass
class Command:
    name: str
    section: str
    usage: str
    summary: str
    options: list[Option]
    details: str


@dataclass
class Program:
    version: str
    summary: str
    exit_status: list[tuple[str, str]]
    commands: list[Command]


OPTION = re.compile(r"  (?:(-\w), )?(--[\w-]+)(?:=(\S+))?\s+(.*)")


def output(program: str, *args: str) -> str:
    env = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "C"}
    return subprocess.run([program, *args], env=env, check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def read_options(lines: list[str]) -> list[Option]:
    options: list[Option] = []
    for line in lines:
        if match := OPTION.fullmatch(line):
            options.append(Option(*match.groups(default="")))
        else:
            options[-1].text += " " + line.strip()
    return options


def read_command(program: str, name: str, section: str) -> Command:
    usage, summary, *blocks = output(program, name, "--help").strip().split("\n\n")
    options, details = [], []
    for block in blocks:
        title, *lines = block.splitlines() or [""]
        if title in ("Application Options:", "Options:"):
            options += read_options(lines)
        elif title != "Help Options:":
            details.append(block)
    arguments = usage.partition(f"lutsmith {name}")[2].strip()
    return Command(name, section, arguments, summary, options, "\n\n".join(details))


def read(program: str) -> Program:
    _, summary, rest = output(program, "--help").split("\n\n", 2)
    commands = []
    for title, lines in re.findall(r"^(\w.*):\n((?:  [a-z]+ .*\n)+)", rest, re.MULTILINE):
        names = [line.split()[0] for line in lines.splitlines()]
        commands += [read_command(program, name, title) for name in names if name != "lutsmith"]
    exit_text = " ".join(rest.split()).partition("Exit status:")[2]
    statuses = re.findall(r"(\d) (.+?)(?:; (?=\d)|\.$|\. )", exit_text)
    if not commands or not statuses:
        raise SystemExit("--help lists no commands or no exit statuses")
    return Program(output(program, "--version").split()[-1], summary, statuses, commands)
