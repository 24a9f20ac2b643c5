"""Time merges of real revisions of Word, Excel and PowerPoint files.

    python3 benches/revisions.py [--docxodus FOLDER] [--every N]

The cases are those of ../shared/data/office-histories, unpacked in target/data. Each time is that of the whole command,
and the best of three runs. Docxodus runs once on each case, all in one process, and the time to start it is left out.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from compare import PROJECT, XMLDELTA

RUNS = 3
# Prints the seconds for each folder that it is given, or `failed`.
DOCXODUS = """
import { readFileSync } from "node:fs";
import { initialize, docxDiffConsolidate } from "docxodus/core";
await initialize();
for (const folder of process.argv.slice(1)) {
  const read = (name) => new Uint8Array(readFileSync(`${folder}/${name}.docx`));
  const sides = ["ours", "theirs"].map((author) => ({ author, document: read(author) }));
  const started = performance.now();
  const seconds = () => (performance.now() - started) / 1000;
  console.log("time", await docxDiffConsolidate(read("base"), sides).then(seconds, () => "failed"));
}
"""


def seconds_for(case: Path, out: Path) -> float:
    files = [next(case.glob(f"{name}.*")) for name in ("base", "ours", "theirs")]
    started = time.perf_counter()
    done = subprocess.run([XMLDELTA, "merge", *files, "-o", out], capture_output=True, check=False)
    assert done.returncode in (0, 1), f"{case.name}: {done.stderr.decode()}"
    return time.perf_counter() - started


def of_docxodus(folder: Path, cases: list[Path]) -> list[float]:
    command: list[str | Path] = ["node", "--input-type=module", "--eval", DOCXODUS, *cases]
    lines = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout.splitlines()
    return [float(line.split()[1]) for line in lines if line.startswith("time ") and "failed" not in line]


def print_row(name: str, seconds: list[float]) -> None:
    figures = (statistics.mean(seconds), statistics.median(seconds), max(seconds))
    print(f"| {name} | {len(seconds)} |", " | ".join(f"{figure:.3f}" for figure in figures), "|", flush=True)


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    cli.add_argument("--docxodus", type=Path, metavar="FOLDER", help="where `npm install docxodus` was run")
    cli.add_argument("--every", type=int, default=1, metavar="N", help="time only every Nth case")
    args = cli.parse_args()
    print("| Files | Cases | Mean | Median | Slowest |\n" + "|---" * 5 + "|")
    for group in ("docx", "xlsx", "pptx"):
        cases = sorted((PROJECT / "target/data/office-histories" / group).iterdir())[:: args.every]
        with tempfile.TemporaryDirectory() as scratch:
            print_row(f"`{group}`", [min(seconds_for(case, Path(scratch, "out")) for _ in range(RUNS)) for case in cases])
        if group == "docx" and args.docxodus:
            print_row("`docx`, Docxodus", of_docxodus(args.docxodus, cases))


if __name__ == "__main__":
    main()
