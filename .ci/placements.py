"""Count right and wrong placements for each threshold, and the size of deltas: placements.py XMLDELTA CASES

Edits of base→theirs are applied to ours one at a time, without the base. The judge is the three-way
merge of that one edit, which has the base. Fails if the default threshold is past its bounds.
"""

import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

THRESHOLDS = ("0.5", "0.6", "0.7", "0.8", "0.9", "1.0")
VERDICTS = ("right", "wrong", "unchecked", "stopped")
# Only this many edits of a case are tried, evenly spaced, so that a few huge cases do not dominate the table.
EDITS_PER_CASE = 4
# The bounds for the default threshold, 0.7. They may be tightened, and never loosened.
LEAST_RIGHT, MOST_WRONG = 2342, 3


def run(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=False)


def judge(case: Path) -> tuple[Counter[tuple[str, str]], float]:
    files = {path.stem: path for path in case.iterdir()}
    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        whole, one, edited, merged, patched = (Path(scratch, name + files["ours"].suffix) for name in "abcde")
        run("diff", "--format", "delta", files["base"], files["ours"], "-o", whole)
        for flags, start, end in (([], "base", "ours"), (["-R"], "ours", "base")):
            assert run("patch", "--exact", *flags, files[start], whole, "-o", patched).returncode in (0, 1), case
            assert patched.read_bytes() == files[end].read_bytes(), case
        size = whole.stat().st_size / files["ours"].stat().st_size
        run("diff", "--format", "delta", files["base"], files["theirs"], "-o", whole)
        total = whole.read_text(encoding="utf-8").count("\n<edit number=")
        for number in sorted({1 + turn * total // EDITS_PER_CASE for turn in range(EDITS_PER_CASE)} if total else []):
            run("delta", "split", whole, "--only", str(number), "-o", one)
            if run("patch", files["base"], one, "-o", edited).returncode != 0:
                continue  # without the other edits, this one doubles a key even in the base
            is_clean = run("merge", files["base"], files["ours"], edited, "-o", merged).returncode == 0
            for threshold in THRESHOLDS:
                if run("patch", files["ours"], one, "-o", patched, "--threshold", threshold).returncode != 0:
                    verdict = "stopped"
                elif not is_clean:
                    verdict = "unchecked"
                else:
                    verdict = "right" if run("diff", "-q", merged, patched).returncode == 0 else "wrong"
                counts[threshold, verdict] += 1
                if threshold == "0.7" and verdict in sys.argv[3:]:
                    print(verdict, case, number)
    return counts, size


def main() -> None:
    cases = sorted(path for path in Path(sys.argv[2]).glob("*/*") if path.is_dir())
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(judge, cases, chunksize=4))
    counts = sum((counts for counts, _ in results), Counter[tuple[str, str]]())
    print("threshold", *VERDICTS, sep="\t")
    for threshold in THRESHOLDS:
        print(threshold, *(counts[threshold, verdict] for verdict in VERDICTS), sep="\t")
    median = statistics.median(size for _, size in results)
    print(f"{len(cases)} deltas give ours and base byte for byte; the median is {median:.1%} of its document")
    assert median < 0.25
    assert counts["0.7", "right"] >= LEAST_RIGHT and counts["0.7", "wrong"] <= MOST_WRONG


if __name__ == "__main__":
    main()
