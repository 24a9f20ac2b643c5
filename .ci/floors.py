"""Fail if the scores on the real merges fall below their floors. Floors only rise.

floors.py merge|patch SCORES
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
    "patch": [
        ("combined", RIGHT, 216, 278),
        ("combined", ("differs",), 0, 8),
        ("clean", RIGHT, 414, 430),
        ("clean", ("differs",), 0, 0),
    ],
}


def main() -> None:
    rows = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))
    counts = Counter((row["group"], row["verdict"]) for row in rows)
    faults = [
        f"{row['case']}: {row['verdict']} {row['note']}"
        for row in rows
        if row["verdict"] in ("UNSOUND", "BROKEN", "ERROR") or row["note"] == "ill-formed"
    ]
    for group, verdicts, least, most in BOUNDS[sys.argv[1]]:
        count = sum(counts[group, verdict] for verdict in verdicts)
        if not least <= count <= most:
            faults.append(f"{group}: {count} {'/'.join(verdicts)}, outside {least}..{most}")
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
