"""Compare the length of our text diff with git's, on base against ours of each real merge.

    python3 benches/lengths.py target/release/xmldelta target/data/merges

Prints the median of our length divided by git's, in lines and in bytes, and the diffs that are longest beside git's.
The lines that only name the files are left out of git's diff, since ours has none.
"""

import argparse
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# The user's config could name a diff driver, or another amount of context.
PLAIN_GIT = {**os.environ, "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}


@dataclass
class Lengths:
    """Our length divided by git's, for one pair of files."""

    folder: Path
    lines: float
    size: float


def output_of(command: list[str | Path]) -> bytes:
    done = subprocess.run(command, capture_output=True, env=PLAIN_GIT, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{command} failed: {done.stderr.decode(errors='replace')}")
    return done.stdout


def measure(binary: Path, base: Path) -> Lengths | None:
    """None if git shows no lines, as for equal files or UTF-16."""
    files = [base, base.with_stem("ours")]
    _, start, rest = output_of(["git", "diff", "--no-index", "--no-ext-diff", "--no-textconv", *files]).partition(b"\n@@")
    gits, ours = b"@@" + rest, output_of([binary, "diff", "--color", "never", *files])
    return Lengths(base.parent, ours.count(b"\n") / gits.count(b"\n"), len(ours) / len(gits)) if start else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("merges", type=Path, help="a folder of groups, each with a folder for each merge")
    parser.add_argument("--longest", type=int, default=20, help="how many diffs to list")
    arguments = parser.parse_args()
    measured = (measure(arguments.binary.resolve(), base) for base in sorted(arguments.merges.glob("*/*/base.*")))
    pairs = [pair for pair in measured if pair]
    if not pairs:
        sys.exit(f"no merges in {arguments.merges}")

    print("lines  bytes  (ours divided by git's)")
    for pair in sorted(pairs, key=lambda pair: max(pair.lines, pair.size), reverse=True)[: arguments.longest]:
        print(f"{pair.lines:5.2f}  {pair.size:5.2f}  {pair.folder.relative_to(arguments.merges)}")
    lines, size = statistics.median(pair.lines for pair in pairs), statistics.median(pair.size for pair in pairs)
    print(f"{lines:5.2f}  {size:5.2f}  the median of {len(pairs)} diffs")
    print(f"{sum(pair.lines > 1 for pair in pairs):5}  {sum(pair.size > 1 for pair in pairs):5}  are longer than git's")
    if max(lines, size) >= 1:
        sys.exit("the median diff is not shorter than git's")


if __name__ == "__main__":
    main()
