"""Check conflicts in LibreOffice: conflicts.py XMLDELTA SCENARIOS

A conflict must be visible, and each way of resolving it for one side must give that side's document. A document
that LibreOffice only opened and saved must not differ from the original.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import editing as e
from render import Office, readable_text
from scenarios import save

BINARY, CASES = sys.argv[1], Path(sys.argv[2])
TRACKED = ["odt-same-word", "fodt-same-word", "odt-same-table-cell", "odt-edited-vs-paragraph-removed", "odt-paragraph-removed-vs-edited"]
RESOLVABLE = [*TRACKED, "odt-item-removed-vs-edited", "ods-same-cell", "odp-same-word"]


def run(status: int, *arguments: str | Path) -> None:
    done = subprocess.run([BINARY, *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == status, (arguments, done.stdout, done.stderr)


def review(office: Office, command: str) -> e.Edit:
    """Accept All or Reject All, then delete the comments."""

    def edit(document: e.Uno) -> None:
        helper = office.service("com.sun.star.frame.DispatchHelper")
        helper.executeDispatch(document.CurrentController.Frame, f".uno:{command}AllTrackedChanges", "", 0, ())
        for comment in list(e.members(document.TextFields)):
            comment.dispose()

    return edit


def check_case(office: Office, name: str, scratch: Path) -> None:
    files = {path.stem: path for path in (CASES / name).iterdir()}
    merged, saved, out = (scratch / f"{stem}{files['base'].suffix}" for stem in ("merged", "saved", "out"))
    run(1, "merge", files["base"], files["ours"], files["theirs"], "-o", merged)
    view = office.view(merged)
    assert "Merge conflict" in readable_text(view), name
    assert (name not in TRACKED) or "by xmldelta" in str(view), name
    save(office, merged, e.each(), saved)
    for side, command in (("ours", "Reject"), ("theirs", "Accept")):
        expected = office.view(files[side])
        if name in TRACKED:
            save(office, merged, review(office, command), out)
            assert office.view(out) == expected, (name, command, readable_text(office.view(out)))
            run(0, "check", out)
        for source in (merged, saved):
            out.write_bytes(source.read_bytes())
            run(1, "check", out)
            run(0, "resolve", f"--{side}", out)
            run(0, "check", out)
            assert office.view(out) == expected, (name, side, source.name, readable_text(office.view(out)))


def main() -> None:
    with Office() as office, tempfile.TemporaryDirectory() as scratch:
        for name in RESOLVABLE:
            check_case(office, name, Path(scratch))
        for base in CASES.glob("base.*"):
            save(office, base, e.each(), Path(scratch, base.name))
            run(0, "diff", base, Path(scratch, base.name))
    print(f"office: {len(RESOLVABLE)} passed, 0 failed")


if __name__ == "__main__":
    main()
