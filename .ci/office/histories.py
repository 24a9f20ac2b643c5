"""Hold the scores on real revisions of office files to their floors: histories.py SCORES.json"""

import json
import sys
from pathlib import Path

# Of the independent cases. These floors may only rise.
LEAST_RIGHT = {"odt": 17, "ods": 4, "docx": 30, "xlsx": 29, "pptx": 8}


def main() -> int:
    rows = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    faults = [
        f"{row['case']}: {row['verdict']} {row['note']}"
        for row in rows
        if row["verdict"] in ("WRONG", "BROKEN", "ERROR") or row["note"].startswith("hides")
    ]
    for group, floor in LEAST_RIGHT.items():
        right = sum(row["group"] == group and row["verdict"] == "right" for row in rows)
        if right < floor:
            faults.append(f"{group}: {right} right, for a floor of {floor}")
    print("\n".join(faults) or "All floors hold")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
