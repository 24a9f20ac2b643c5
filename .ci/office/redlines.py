"""Check tracked changes in LibreOffice: redlines.py XMLDELTA HISTORIES

Reject All and Accept All must give the two versions of a redline, and the two sides of a conflict in a Word
document. So must `resolve`, also after LibreOffice has saved the document. No result may have a fault for
which Word would repair it.
"""

import difflib
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import editing as e
from office_faults import Package, new_fault
from redline_scenarios import CLASHES, DIFFERENCES, Clash, Difference
from render import Office, document_view, readable_text
from scenarios import save

BINARY, HISTORIES = sys.argv[1], Path(sys.argv[2])
# So many real pairs of each format are checked. The smallest are taken, since LibreOffice is slow to read a long one.
REAL_PAIRS = 3
Check = Callable[[], None]


def run(status: int, *arguments: str | Path) -> str:
    done = subprocess.run([BINARY, *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == status, (arguments, done.stdout, done.stderr)
    return done.stdout + done.stderr


def assert_same(found: object, expected: object, what: str) -> None:
    lines = [json.dumps(view, indent=1).splitlines() for view in (expected, found)]
    assert found == expected, "\n".join([what, *list(difflib.unified_diff(lines[0], lines[1], lineterm=""))[2:40]])


def assert_sound(result: Path, *inputs: Path) -> None:
    if result.suffix == ".docx":
        fault = new_fault(Package(result), [Package(path) for path in inputs])
        assert not fault, fault


def reviewed(office: Office, path: Path, command: str) -> object:
    """The document after Accept All or Reject All, without the comments of conflicts."""
    with office.open(path) as document:
        helper = office.service("com.sun.star.frame.DispatchHelper")
        helper.executeDispatch(document.CurrentController.Frame, f".uno:{command}AllTrackedChanges", "", 0, ())
        for field in list(e.members(document.TextFields)):
            if getattr(field, "Author", "") == "xmldelta":
                field.dispose()
        return document_view(document)


def check_redline(office: Office, old: Path, new: Path, scratch: Path, compared: Callable[[object], object]) -> None:
    redline = scratch / f"redline{new.suffix}"
    run(1, "diff", "--format", "annotated", old, new, "-o", redline)
    run(0, "check", redline)
    assert_sound(redline, old, old, new)
    for command, version in (("Reject", old), ("Accept", new)):
        # In a redline of Writer, the versions' own tracked changes count as accepted.
        expected = reviewed(office, version, command if new.suffix == ".docx" else "Accept")
        assert_same(compared(reviewed(office, redline, command)), compared(expected), command)


def check_difference(office: Office, difference: Difference, start: Path, scratch: Path) -> None:
    old, new = (scratch / f"{stem}{start.suffix}" for stem in ("old", "new"))
    save(office, start, difference.prepare, old)
    save(office, old, difference.edit, new)
    check_redline(office, old, new, scratch, lambda view: view)
    check_redline(office, new, old, scratch, lambda view: view)


def check_clash(office: Office, clash: Clash, start: Path, scratch: Path) -> None:
    base, ours, theirs, merged, saved, out = (scratch / f"{stem}.docx" for stem in ("base", "ours", "theirs", "merged", "saved", "out"))
    save(office, start, clash.prepare, base)
    save(office, base, clash.ours, ours)
    save(office, base, clash.theirs, theirs)
    run(1, "merge", base, ours, theirs, "-o", merged)
    assert_sound(merged, base, ours, theirs)
    save(office, merged, e.each(), saved)
    for side, command in ((ours, "Reject"), (theirs, "Accept")):
        expected = office.view(side)
        assert_same(reviewed(office, merged, command), expected if clash.is_tracked else office.view(ours), command)
        for source in (merged, saved):
            listed = run(1, "resolve", "--list", source)
            assert clash.says in listed, (source.name, listed)
            out.write_bytes(source.read_bytes())
            run(0, "resolve", f"--{side.stem}", out)
            run(0, "check", out)
            assert_sound(out, source, source, source)
            assert_same(office.view(out), expected, f"--{side.stem} in {source.name}")


def words_of(view: object) -> list[str]:
    """Real documents differ in styles and page setup too, and LibreOffice tracks neither."""
    assert isinstance(view, dict)
    return readable_text(view["body"]).split()


def checks(office: Office, scratch: Path) -> Iterator[tuple[str, Check]]:
    starts = {kind: scratch / f"start.{kind}" for kind in ("docx", "odt", "fodt")}
    for start in starts.values():
        save(office, "private:factory/swriter", e.write_text, start)
    for name, difference in DIFFERENCES.items():
        for kind in difference.formats:
            yield f"{kind}-{name}", partial(check_difference, office, difference, starts[kind], scratch)
    for name, clash in CLASHES.items():
        yield f"conflict-{name}", partial(check_clash, office, clash, starts["docx"], scratch)
    for kind in ("docx", "odt"):
        for old in sorted(HISTORIES.glob(f"{kind}/*/base.*"), key=lambda path: (path.stat().st_size, path))[:REAL_PAIRS]:
            # Copies keep LibreOffice's lock files out of the data.
            pair = [scratch / f"{old.parent.name}-{stem}{old.suffix}" for stem in ("base", "theirs")]
            for copy, source in zip(pair, (old, old.with_stem("theirs")), strict=True):
                copy.write_bytes(source.read_bytes())
            yield f"real-{old.parent.name}", partial(check_redline, office, pair[0], pair[1], scratch, words_of)


def main() -> None:
    passed, failed = 0, 0
    with Office() as office, tempfile.TemporaryDirectory() as scratch:
        for name, check in checks(office, Path(scratch)):
            try:
                check()
                passed += 1
            except AssertionError as error:
                print(f"{name}: {error}", flush=True)
                failed += 1
    print(f"redlines: {passed} passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
