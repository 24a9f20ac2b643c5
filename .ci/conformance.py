"""Run the W3C conformance files: conformance.py XMLDELTA FOLDER

A well-formed file must be accepted, and a delta must rebuild it byte for byte. An ill-formed file must be
rejected with a line and a column. On all other files, xmldelta must only not fail.
"""

import csv
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path


def run(*arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, check=False)


def round_trips(path: Path, other: Path, delta: Path) -> bool:
    run("diff", "--format", "delta", other, path, "-o", delta)
    forth, back = run("patch", "--exact", other, delta, "-o", "-"), run("patch", "--exact", "-R", path, delta, "-o", "-")
    return (forth.stdout, back.stdout) == (path.read_bytes(), other.read_bytes())


def main() -> None:
    folder, counts, faults = Path(sys.argv[2]), Counter[str](), []
    with (folder / "INDEX.tsv").open(encoding="utf-8") as index, tempfile.TemporaryDirectory() as scratch:
        other = Path(scratch, "other.xml")
        other.write_text("<doc/>", encoding="utf-8")
        for row in csv.DictReader(index, delimiter="\t"):
            path, expected = folder / row["file"], row["expected"]
            checked = run("check", path)
            if expected == "accept":
                # The delta starts from the previous accepted file, so that it has real edits and changes of encoding.
                holds = checked.returncode == 0 and round_trips(path, other, Path(scratch, "delta"))
                other = path
            elif expected == "reject":
                holds = checked.returncode == 1 and bool(re.search(rb":\d+:\d+: \S", checked.stderr))
            else:
                holds = all(b"internal fault" not in done.stderr and done.returncode in (0, 1) for done in (checked, run("diff", other, path)))
            counts[expected] += 1
            if not holds:
                faults.append(f"{path}: {expected}: {checked.stderr.decode(errors='replace')}")
    print(f"conformance: {dict(counts)}, {len(faults)} faults")
    assert (counts["accept"], counts["reject"]) == (781, 201)
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
