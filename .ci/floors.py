"""Fail if the scores on the real merges fall below their floors. Floors only rise.

floors.py merge|patch SCORES
floors.py suggested SCORES SCORES_OF_THE_PLAIN_MERGE
"""

import json
import sys
from collections import Counter
from pathlib import Path

RIGHT = ("exact", "same", "order")
# Each row is (group, verdicts, least, most): the number of merges in the group that get one of the verdicts
# must lie between least and most. The groups and verdicts are those of score_merges.py.
BOUNDS: dict[str, list[tuple[str, tuple[str, ...], int, int]]] = {
    "merge": [
        ("combined", RIGHT, 234, 278),
        ("combined", ("exact",), 155, 278),
        ("combined", ("differs",), 0, 8),
        ("chosen", ("conflict",), 311, 426),
        ("clean", ("exact",), 425, 430),
        ("clean", ("differs",), 0, 0),
    ],
    "suggested": [
        ("combined", RIGHT, 258, 278),
        ("clean", ("differs",), 0, 0),
    ],
    "patch": [
        ("combined", RIGHT, 216, 278),
        ("combined", ("differs",), 0, 8),
        ("clean", RIGHT, 414, 430),
        ("clean", ("differs",), 0, 0),
    ],
}

# Of the merges that suggestions settle wholly, at least this share is what was committed.
LEAST_SETTLED_RIGHT = 0.5

Row = dict[str, str]


def read(path: str) -> list[Row]:
    rows: list[Row] = json.loads(Path(path).read_text(encoding="utf-8"))
    return rows


def faults_of_suggestions(rows: list[Row], plain: list[Row]) -> list[str]:
    """Judge the merges that conflict without `--suggested`, and do not with it."""
    conflicted = {(row["group"], row["case"]) for row in plain if row["verdict"] == "conflict"}
    settled = [row for row in rows if (row["group"], row["case"]) in conflicted and row["verdict"] != "conflict"]
    # The scorer also calls a merge unsound if it still has a conflict, and a suggestion beside it dropped a word.
    settled = [row for row in settled if not row["note"].startswith("conflict that lost")]
    right = sum(row["verdict"] in RIGHT for row in settled)
    summary = f"suggestions settle {len(settled)} merges wholly, and {right} of them are what was committed"
    print(summary)
    return [summary] if right < LEAST_SETTLED_RIGHT * len(settled) else []


def main() -> None:
    mode, rows = sys.argv[1], read(sys.argv[2])
    counts = Counter((row["group"], row["verdict"]) for row in rows)

    def is_fault(row: Row) -> bool:
        # A suggestion may drop a side's words, or join them into a new one. It may never double a key.
        is_excused = mode == "suggested" and not row["note"].startswith("doubled")
        return row["verdict"] in ("BROKEN", "ERROR") or row["note"] == "ill-formed" or (row["verdict"] == "UNSOUND" and not is_excused)

    faults = [f"{row['case']}: {row['verdict']} {row['note']}" for row in rows if is_fault(row)]
    for group, verdicts, least, most in BOUNDS[mode]:
        count = sum(counts[group, verdict] for verdict in verdicts)
        if not least <= count <= most:
            faults.append(f"{group}: {count} {'/'.join(verdicts)}, outside {least}..{most}")
    if mode == "suggested":
        faults += faults_of_suggestions(rows, read(sys.argv[3]))
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
