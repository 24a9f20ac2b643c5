"""Open each merge of the real Word, Excel and PowerPoint revisions in LibreOffice: opening.py XMLDELTA HISTORIES"""

import subprocess
import sys
import tempfile
from pathlib import Path

from render import Office


def main() -> int:
    binary, histories = sys.argv[1], Path(sys.argv[2])
    cases = [case for group in ("docx", "xlsx", "pptx") for case in sorted((histories / group).iterdir())]
    failed = 0
    with Office() as office, tempfile.TemporaryDirectory() as scratch:
        for case in cases:
            files = [next(case.glob(f"{name}.*")) for name in ("base", "ours", "theirs")]
            out = Path(scratch, case.name + files[0].suffix)
            subprocess.run([binary, "merge", *files, "-o", out], capture_output=True, check=False)
            try:
                with office.open(out):
                    pass
            except OSError as error:
                print(f"{case.name}: {error}")
                failed += 1
    print(f"{len(cases) - failed} of {len(cases)} results open")
    return int(failed > 0 or not cases)


if __name__ == "__main__":
    sys.exit(main())
