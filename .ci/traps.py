"""Fail if the traps or the random edits score below their floors: traps.py TOOLS XMLDELTA DATA

Floors only rise, and ceilings only fall.
"""

import re
import subprocess
import sys
from pathlib import Path

# (group, least right, most WRONG)
TRAPS = [
    ("identity", 20, 0),
    ("text", 12, 0),
    ("patch", 6, 0),
    ("diff", 15, 0),
    ("needless", 14, 0),
    ("shape", 23, 0),
    ("dialects", 16, 0),
]
MUTATIONS = 300
# (check, most faults, most needless conflicts)
RANDOM_EDITS = [("merge", 0, 44), ("patch", 1, 91), ("resolve", 0, 0), ("diff", 0, 0)]


def run(script: str, *arguments: str | Path) -> dict[str, dict[str, int]]:
    """Print a scorer's report, and return its tallies, which are lines such as `text 13: 12 right, 1 needless`."""
    command = [sys.executable, Path(sys.argv[1], script), "--binary", sys.argv[2], *arguments]
    report = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False).stdout
    print(report, end="")
    lines = re.findall(r"^(\w+)(?: \d+)?: (\d.*)$", report, re.MULTILINE)
    return {name: {verdict: int(count) for count, verdict in re.findall(r"(\d+) ([^,]+)", rest)} for name, rest in lines}


def main() -> None:
    data, faults = Path(sys.argv[3]), []
    tallies = run("score_traps.py", data / "traps")
    for group, least, most in TRAPS:
        if tallies[group]["right"] < least or tallies[group]["WRONG"] > most:
            faults.append(f"{group}: wanted at least {least} right and at most {most} WRONG")
    tallies = run("mutate_merges.py", "--documents", data / "merges", "--seed", "1", "--count", str(MUTATIONS))
    for check, most_faults, most_needless in RANDOM_EDITS:
        found = sum(count for verdict, count in tallies[check].items() if verdict.isupper())
        if found > most_faults or tallies[check].get("needless conflict", 0) > most_needless:
            faults.append(f"{check}: wanted at most {most_faults} faults and {most_needless} needless conflicts")
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
