"""Counts the single cases in a log of `meson test`, which itself counts only programs."""

import json
import re
import sys
from collections import Counter


def main(path: str) -> None:
    counts: Counter[str] = Counter()
    with open(path, encoding="utf-8") as log:
        for test in map(json.loads, log):
            tap = re.findall(r"^(ok|not ok) \d+ .*?(# SKIP.*)?$", test["stdout"], re.MULTILINE)
            pytest = re.findall(r"(\d+) (passed|failed|skipped)", test["stdout"].rstrip().rpartition("\n")[2])
            counts.update(
                "skipped" if skip else "passed" if result == "ok" else "failed" for result, skip in tap
            )
            counts.update({kind: int(number) for number, kind in pytest})
            if not tap and not pytest:
                counts["passed" if test["result"] == "OK" else "failed"] += 1
    print(f"{counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")


if __name__ == "__main__":
    main(sys.argv[1])
