"""Time whole commands side by side, check their results, and print the tables of docs/results.md.

    python3 benches/compare.py [--sizes 1,10,100] [--shapes records,prose] [--peers] [--real]

Each time is the best of several runs. Mergiraf, weave and 3DM (tdm) are timed with --peers, if they are on the PATH.
A star marks a patch with conflicts or rejects.
"""

import argparse
import filecmp
import multiprocessing
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import lists
import passages
import sheet
import text
import workbook

PROJECT = Path(__file__).resolve().parent.parent
XMLDELTA = PROJECT / "target/release/xmldelta"
SHAPES = "records,prose,oneline,repeats,reindent,shuffle,heavy,deep,bigtext,attrs,rewrite,sitemap,appends,numbers,wraps,sheet,workbook,text"
OWN_SHAPES = lists.SHAPES | passages.SHAPES
PACKAGES = {"sheet": ".ods", "workbook": ".xlsx", "text": ".odt"}
ROWS_PER_MEGABYTE = 1000  # so that the largest sheet has 100,000 rows
PEER_SECONDS = 60
# A command is run again until this many seconds or runs are spent.
PATIENCE, MAX_RUNS = 1.5, 7
# The first run also pays for reading from disk, so all but the slowest commands get some more.
MIN_RUNS, SLOW_SECONDS = 3, 30

Command = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: int


def once(command: Command, out: Path) -> Run:
    """Run a command under GNU time. Measured from Python, a child's peak memory would include that of this process."""
    usage = out.with_suffix(".usage")
    with out.with_suffix(".stdout").open("wb") as stdout:
        started = time.perf_counter()
        done = subprocess.run(["time", "-qf%M", "-o", usage, *command], stdout=stdout, stderr=subprocess.DEVNULL, check=False)
        return Run(time.perf_counter() - started, int(usage.read_text()) * 1024 / 1e6, done.returncode)


def best(command: Command, out: Path) -> Run:
    runs = [once(command, out)]
    while len(runs) < MAX_RUNS and sum(run.seconds for run in runs) < (SLOW_SECONDS if len(runs) < MIN_RUNS else PATIENCE):
        runs.append(once(command, out))
    return min(runs)


def mergers(files: Sequence[Path], out: Path, peers: bool) -> dict[str, Command]:
    base, ours, theirs = files
    commands: dict[str, Command] = {
        "xmldelta": [XMLDELTA, "merge", *files],
        "git": ["git", "merge-file", "-p", ours, base, theirs],
        "mergiraf": ["mergiraf", "merge", "--language", "xml", *files],
        # weave chooses its parser by the file's name, and would take a Qt translation (.ts) for TypeScript.
        "weave-driver": ["weave-driver", *files, "-o", out, "-l", "7", "-p", "file.xml"],
        "tdm": ["tdm", "merge", *files, out],
    }
    return {name: command for name, command in commands.items() if name in ("xmldelta", "git") or (peers and shutil.which(name))}


def case_of(shape: str, size: int) -> Path:
    folder = PROJECT / f"target/stress/{size}/{shape}"
    if folder.exists():
        return folder
    if shape in ("sheet", "workbook"):
        with multiprocessing.Pool(1) as pool:
            pool.apply(sheet.write if shape == "sheet" else workbook.write, (folder, size * ROWS_PER_MEGABYTE))
    elif shape == "text":
        text.write(folder, size)
    elif shape in OWN_SHAPES:
        lists.write(folder, OWN_SHAPES[shape], size)
    else:
        subprocess.run([sys.executable, PROJECT / "../shared/tools/make_stress.py", folder.parent, str(size), shape], check=True)
    return folder


def is_right(run: Run, out: Path, merged: Path) -> bool:
    if not merged.exists():
        return run.status == 1 and subprocess.run([XMLDELTA, "check", out], capture_output=True, check=False).returncode == 1
    if merged.suffix in PACKAGES.values():
        return run.status == 0 and subprocess.run([XMLDELTA, "diff", "-q", out, merged], check=False).returncode == 0
    return run.status == 0 and filecmp.cmp(out, merged, shallow=False)


def unpacked_megabytes(path: Path) -> float:
    if path.suffix not in PACKAGES.values():
        return path.stat().st_size / 1e6
    with zipfile.ZipFile(path) as package:
        return sum(entry.file_size for entry in package.infolist()) / 1e6


def measure(shape: str, size: int, scratch: Path, peers: bool) -> list[str]:
    suffix = PACKAGES.get(shape, ".xml")
    *files, merged = (case_of(shape, size) / (name + suffix) for name in ("base", "ours", "theirs", "merged"))
    out, delta, (base, ours, theirs) = scratch / f"out{suffix}", scratch / "delta", files
    commands, total = mergers(files, out, peers and shape not in PACKAGES), sum(map(unpacked_megabytes, files))
    merge = best(commands.pop("xmldelta"), out)
    assert is_right(merge, out.with_suffix(".stdout"), merged), f"{shape} at {size} MB gives a wrong result"
    parts = [file.with_suffix(".xml") for file in files]
    others = [best(["xmllint", "--noout", "--huge", *parts], out), best(commands.pop("git"), out)]
    cells = [f"{merge.seconds:.3f}", *(f"{run.seconds:.3f}" for run in others)]
    # git cannot merge a package, and the parts of a sheet are not written out for xmllint.
    cells[1:] = {"sheet": ["", ""], "workbook": ["", ""], "text": [cells[1], ""]}.get(shape, cells[1:])
    own = [merge, best([XMLDELTA, "diff", base, theirs], out)]
    inputs = [total, total]
    # A delta past the size limit is refused.
    if once([XMLDELTA, "diff", "--format", "delta", base, theirs, "-o", delta], out).status == 1:
        own.append(best([XMLDELTA, "patch", ours, delta, "-o", out, "-r", scratch / "rejects"], out))
        inputs.append(max(total, unpacked_megabytes(ours) + unpacked_megabytes(delta)))
        assert own[2].status == 1 or is_right(own[2], out, merged), f"{shape} at {size} MB is patched wrongly"
    assert all(run.status < 2 for run in own)
    cells += [f"{own[1].seconds:.3f}", f"{own[2].seconds:.3f}" + "*" * own[2].status if own[2:] else "refused"]
    cells.append("/".join(f"{max(run.megabytes - 10, 0) / megabytes:.1f}" for run, megabytes in zip(own, inputs)))
    for name, command in commands.items():
        run = once(["timeout", str(PEER_SECONDS), *command], out)
        cells.append(f"{name} " + (f"over {PEER_SECONDS}" if run.status == 124 else f"{run.seconds:.1f}, exit {run.status}"))
    return cells


def real_merges(scratch: Path, peers: bool) -> None:
    totals: dict[str, float] = {}
    for case in sorted((PROJECT / "target/data/merges").glob("*/*/")):
        files = [next(case.glob(f"{name}.*")) for name in ("base", "ours", "theirs")]
        for name, command in mergers(files, scratch / "out.xml", peers).items():
            started = time.perf_counter()
            try:
                # The output goes to a pipe. Without one, a timeout makes Python poll for the exit, which adds time.
                subprocess.run(command, capture_output=True, timeout=PEER_SECONDS, check=False, cwd=scratch)
            except subprocess.TimeoutExpired:
                print(f"{name} gave up on {case.name}", file=sys.stderr)
            totals[name] = totals.get(name, 0) + time.perf_counter() - started
    print("Real merges, seconds in all:", ", ".join(f"{name} {seconds:.2f}" for name, seconds in totals.items()))


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    cli.add_argument("--sizes", default="1,10,100", help="in MB")
    cli.add_argument("--shapes", default=SHAPES)
    cli.add_argument("--peers", action="store_true")
    cli.add_argument("--real", action="store_true", help="time the real merges in target/data instead")
    args = cli.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if args.real:
            return real_merges(Path(scratch), args.peers)
        print("| Shape | MB | merge | xmllint | git | diff | patch | Memory |\n" + "|---" * 8 + "|")
        for shape in args.shapes.split(","):
            for size in args.sizes.split(","):
                print("|", " | ".join([shape, size, *measure(shape, int(size), Path(scratch), args.peers)]), "|", flush=True)


if __name__ == "__main__":
    main()
