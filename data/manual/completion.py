"""completion.py PROGRAM TEMPLATE OUTPUT: fills the bash completion's tables."""

import re
import shlex
import sys
from pathlib import Path

import helptext

# Options whose values another command lists, one to a line.
LISTED_BY = {"--chip": "chips", "--to": "chips", "--preset": "presets", "--bridge": "bridges"}
FILE_VALUES = {"FILE", "PROJECT", "CSV", "PICTURE", "PATH", "INPUT"}


def explained(value: str, details: str) -> list[str]:
    """The names under a heading such as "WHAT:": a table's first column, or a list with commas."""
    found = re.search(rf"^{re.escape(value)}\b[^:\n]*:(.*(?:\n  .*)*)", details, re.MULTILINE)
    text = found[1] if found else ""
    column = re.findall(r"^  ([a-z][\w-]*)  ", text, re.MULTILINE)
    return column or re.findall(r"(?:^|,| or)\s+([a-z][\w-]*)", text)


def values(option: helptext.Option, details: str) -> str:
    """What may follow an option: "@COMMAND" for what that lists, or words, of which "@file" is any file."""
    if option.name in LISTED_BY:
        return "@" + LISTED_BY[option.name]
    words = []
    for value in re.split("[|,]", option.value):
        if value in FILE_VALUES:
            words.append("@file")
        else:
            words += explained(value, details) if value.isupper() else [value]
    return " ".join(words)


def entries(table: dict[str, str]) -> str:
    return "\n".join(f"        [{shlex.quote(key)}]={shlex.quote(words)}" for key, words in table.items())


def main(program: str, template: str, target: str) -> None:
    commands = helptext.read(program).commands
    options = {c.name: " ".join([option.name for option in c.options] + ["--help"]) for c in commands}
    takes = {f"{c.name} {name}": values(option, c.details)
             for c in commands for option in c.options if option.value
             for name in (option.short, option.name) if name}
    text = Path(template).read_text(encoding="utf-8")
    text = text.replace("        # @OPTIONS@", entries(options)).replace("        # @VALUES@", entries(takes))
    Path(target).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
