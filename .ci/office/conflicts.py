"""Check conflicts in LibreOffice: conflicts.py XMLDELTA SCENARIOS

A conflict must be visible, and each way of resolving it for one side must give that side's document. A document
that LibreOffice only opened and saved must not differ from the original.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import editing as e
from conflict_scenarios import CONTESTS, Contest
from render import Office, document_view, readable_text
from scenarios import save

BINARY, CASES = sys.argv[1], Path(sys.argv[2])
TRACKED = ["odt-same-word", "fodt-same-word", "odt-same-table-cell", "odt-edited-vs-paragraph-removed", "odt-paragraph-removed-vs-edited"]
RESOLVABLE = [*TRACKED, "odt-item-removed-vs-edited", "ods-same-cell", "odp-same-word"]


def run(status: int, *arguments: str | Path) -> str:
    done = subprocess.run([BINARY, *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == status, (arguments, done.stdout, done.stderr)
    return done.stdout + done.stderr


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


def check_contest(office: Office, contest: Contest, start: Path, scratch: Path) -> None:
    """The conflict is put into words, survives a save, and gives either side before and after that."""
    stems = ("base", "ours", "theirs", "merged", "saved", "out")
    base, ours, theirs, merged, saved, out = (scratch / f"{stem}{start.suffix}" for stem in stems)

    def seen(path: Path) -> object:
        with office.open(path) as document:
            return document_view(document), contest.probe(document)

    save(office, start, contest.prepare, base)
    save(office, base, contest.ours, ours)
    save(office, base, contest.theirs, theirs)
    run(1, "merge", base, ours, theirs, "-o", merged)
    save(office, merged, e.each(), saved)
    expected = {"--ours": seen(ours), "--theirs": seen(theirs)}
    for source in (merged, saved):
        listed = run(1, "resolve", "--list", source)
        assert all(phrase in listed for phrase in contest.says.split("|")), (source.name, listed)
        for flag, side in expected.items():
            out.write_bytes(source.read_bytes())
            run(0, "resolve", flag, out)
            assert seen(out) == side, (source.name, flag, seen(out), side)


def main() -> None:
    with Office() as office, tempfile.TemporaryDirectory() as scratch:
        for name in RESOLVABLE:
            check_case(office, name, Path(scratch))
        for kind, contests in CONTESTS.items():
            for name, contest in contests.items():
                print(f"{kind}-{name}", flush=True)
                check = partial(check_contest, office, contest, CASES / f"base.{kind}", Path(scratch))
                try:
                    check()
                except RuntimeError as error:
                    # On a busy machine LibreOffice now and then fails to find a shape in a file that only it
                    # has written. A fault of ours comes again, since a merge always gives the same result.
                    print(f"LibreOffice failed, so this runs once more: {error}", flush=True)
                    check()
        for base in CASES.glob("base.*"):
            save(office, base, e.each(), Path(scratch, base.name))
            run(0, "diff", base, Path(scratch, base.name))
    print(f"office: {len(RESOLVABLE) + sum(map(len, CONTESTS.values()))} passed, 0 failed")


if __name__ == "__main__":
    main()
