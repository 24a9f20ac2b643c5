"""Hold the scores on real revisions of office files to their floors: histories.py SCORES.json..."""

import json
import sys
from pathlib import Path

# Of the independent cases. This floor may only rise.
LEAST_RIGHT = 21


def main() -> int:
    rows = [row for name in sys.argv[1:] for row in json.loads(Path(name).read_text(encoding="utf-8"))]
    faults = [row for row in rows if row["verdict"] in ("WRONG", "BROKEN", "ERROR") or row["note"].startswith("hides")]
    for row in faults:
        print(row["case"], row["verdict"], row["note"])
    right = sum(row["verdict"] == "right" for row in rows)
    print(f"{right} right, for a floor of {LEAST_RIGHT}; {len(faults)} faults")
    return int(right < LEAST_RIGHT or bool(faults))


if __name__ == "__main__":
    sys.exit(main())
