"""Run the Windows binary under Wine, and check its results: checks.py XMLDELTA.EXE LINUX_XMLDELTA REPOSITORY

REPOSITORY has the merge of docs/example, as party.xml, for its last commit. Wine has no git, so this also shows that
these commands need none.
"""

import os
import shlex
import sys
import tempfile
import traceback
import zipfile
from pathlib import Path

from sandbox import PROJECT, VERSIONS, Sandbox, compile_c, windows, windows_path

PROGRAM, LINUX_PROGRAM, REPOSITORY = map(Path, sys.argv[1:])
MERGED = (REPOSITORY / "party.xml").read_text(encoding="utf-8")


def merges_in_each_encoding(box: Sandbox) -> None:
    assert box.run("merge", *VERSIONS) == MERGED
    texts = [box.read(name) for name in VERSIONS]
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        for name, text in zip(VERSIONS, texts):
            box.write(name, text.replace("\n", "\r\n"), encoding)
        box.run("merge", *VERSIONS, "-o", "ours.xml")
        assert (box.folder / "ours.xml").read_bytes() == MERGED.replace("\n", "\r\n").encode(encoding), encoding


def merges_every_case(box: Sandbox) -> None:
    cases = sorted(PROJECT.glob("tests/cases/*/*/"))
    assert cases
    for case in cases:
        is_clean = (case / "merged.xml").exists()
        rules = ["--rules", windows_path(case / "rules.toml")] if (case / "rules.toml").exists() else []
        box.run("merge", *(windows_path(case / name) for name in VERSIONS), *rules, "-o", "out.xml", exits=0 if is_clean else 1)
        assert (box.folder / "out.xml").read_bytes() == (case / ("merged.xml" if is_clean else "conflict.xml")).read_bytes(), case


def merges_the_greatest_depth(box: Sandbox) -> None:
    def nested(first: int, last: int) -> str:
        return "<section>\n" * 9_998 + f"<a>{first}</a>\n<m/>\n<z>{last}</z>\n" + "</section>\n" * 9_998

    for name, text in zip(VERSIONS, [nested(0, 0), nested(1, 0), nested(0, 2)]):
        box.write(name, text)
    assert box.run("merge", *VERSIONS) == nested(1, 2)


def serves_git_as_a_driver(box: Sandbox) -> None:
    """The git here is that of Linux."""
    box.command("git", "clone", "-q", REPOSITORY, "clone")
    clone = Sandbox(box.folder / "clone", PROGRAM)
    clone.command("git", "reset", "-q", "--hard", "HEAD^")
    driver = f"wine {shlex.quote(str(PROGRAM))} git merge --path=%P -- %O %A %B"
    for key, value in {"user.name": "Test", "user.email": "test@example.com", "merge.xmldelta.driver": driver}.items():
        clone.command("git", "config", key, value)
    clone.command("git", "merge", "--no-edit", "origin/topic")
    assert clone.read("party.xml") == MERGED
    clone.run("diff", "HEAD^:party.xml", "party.xml", exits=1, says="floor")
    assert clone.run("replay") == clone.command(LINUX_PROGRAM, "replay")


def diffs_as_on_linux(box: Sandbox) -> None:
    box.run("diff", "base.xml", "theirs.xml", exits=1, says="fruit")
    box.write("old/part/a.xml", box.read("base.xml"))
    box.write("new/part/a.xml", box.read("theirs.xml"))
    for form in ("text", "json", "html"):
        arguments = ("diff", "--format", form, "old", "new")
        assert box.run(*arguments, exits=1, says="part/a.xml") == box.command(LINUX_PROGRAM, *arguments, exits=1), form
    assert "git" not in box.run("diff", r"C:\missing.xml", "base.xml", exits=2, says=r"C:\missing.xml")


def patches(box: Sandbox) -> None:
    ours = box.read("ours.xml")
    box.run("diff", "--format", "delta", "base.xml", "theirs.xml", "-o", "change.delta", exits=1)
    box.run("patch", "--backup", "ours.xml", "change.delta")
    assert (box.read("ours.xml"), box.read("ours.xml.orig")) == (MERGED, ours)
    box.run("patch", "--reverse", "theirs.xml", "change.delta")
    assert box.read("theirs.xml") == box.read("base.xml")


def resolves(box: Sandbox) -> None:
    file = r"my docs\Übersicht 表.xml"
    (box.folder / "my docs").mkdir()
    box.write("theirs.xml", box.read("theirs.xml").replace("Friday", "Monday"))
    box.run("merge", *VERSIONS, "-o", file, exits=1, says='xmldelta resolve "my docs/Übersicht 表.xml"')
    box.run("check", file, exits=1)
    box.run("resolve", "--list", file, exits=1, says="Monday")
    box.run("resolve", "--theirs", file)
    assert box.read(file.replace("\\", "/")) == MERGED.replace("Saturday", "Monday")
    box.run("check", file)


def matches_rules_to_paths_with_backslashes(box: Sandbox) -> None:
    box.write("data/a.xml", box.read("base.xml"))
    without_rules = box.run("rules", r"data\a.xml")
    box.write(".xmldelta.toml", 'version = 1\n[[dialect]]\nname = "party"\npaths = ["data/*.xml"]\n[[dialect.rule]]\nelements = ["guest"]\nkey = ["@name"]\n')
    assert without_rules != box.run("rules", r"data\a.xml") == box.command(LINUX_PROGRAM, "rules", "data/a.xml")


def keeps_a_file_that_it_cannot_replace(box: Sandbox) -> None:
    ours = box.read("ours.xml")
    (box.folder / "ours.xml").chmod(0o444)
    box.run("merge", *VERSIONS, "-o", "ours.xml", exits=2, says="read-only")
    (box.folder / "ours.xml").chmod(0o644)
    # cmd holds the file open, as an office suite does with a document.
    assert "has the file open" in box.run_with({}, "merge base.xml base.xml theirs.xml -o ours.xml >>ours.xml", exits=2)
    assert box.read("ours.xml") == ours


def writes_to_long_paths_and_devices(box: Sandbox) -> None:
    file = "a folder with a long name/" * 12 + "party.xml"
    box.write(file, "<old/>")
    box.run("merge", *VERSIONS, "-o", file)
    assert box.read(file) == MERGED
    assert box.run("merge", *VERSIONS, "-o", "NUL") == ""
    assert not (box.folder / "NUL").exists()


def write_word_document(path: Path, text: str) -> None:
    schemas = "http://schemas.openxmlformats.org"
    main_type = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{schemas}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{main_type}"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{schemas}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{schemas}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>',
        "word/document.xml": f'<w:document xmlns:w="{schemas}/wordprocessingml/2006/main">'
        f"<w:body><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:body></w:document>",
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)


def merges_a_word_document(box: Sandbox) -> None:
    versions = {"base": ("Friday", "cake"), "ours": ("Saturday", "cake"), "theirs": ("Friday", "fruit"), "rival": ("Monday", "fruit")}
    for name, (day, food) in versions.items():
        write_word_document(box.folder / f"{name}.docx", f"We meet on {day}. Bring {food}.")
    box.run("merge", "base.docx", "ours.docx", "theirs.docx", "-o", "out.docx")
    with zipfile.ZipFile(box.folder / "out.docx") as package:
        assert b"We meet on Saturday. Bring fruit." in package.read("word/document.xml")
    box.command(LINUX_PROGRAM, "merge", "base.docx", "ours.docx", "theirs.docx", "-o", "linux.docx")
    assert (box.folder / "out.docx").read_bytes() == (box.folder / "linux.docx").read_bytes()
    box.run("merge", "base.docx", "ours.docx", "rival.docx", "-o", "out.docx", exits=1)
    box.run("resolve", "--theirs", "out.docx")
    box.run("git", "textconv", "out.docx", says="We meet on Monday. Bring fruit.")


def runs_a_validator(box: Sandbox) -> None:
    """Each side has two guests, and their merge has three."""
    box.write("tools/check.cmd", '@"%~dp0two guests.exe" %1\r\n')
    compile_c("two_guests.c", box.folder / "tools/two guests.exe", "-municode")
    for line in (r'"tools\two guests.exe"', r'"tools/two guests" --file={}', r"tools\check.cmd {}", r"tools\check"):
        box.run("merge", *VERSIONS, "--validate", line, "-o", "out.xml", exits=1, says="3 guests are too many")
        assert 'kind="invalid"' in box.read("out.xml"), line
    box.write("theirs.xml", box.read("base.xml").replace("cake", "fruit"))
    accepted = box.run("merge", *VERSIONS, "--validate", r"tools\check")
    assert accepted == box.read("ours.xml").replace("cake", "fruit")
    assert box.run_with({"PATH": windows_path(box.folder / "tools")}, f"merge {' '.join(VERSIONS)} --validate check") == accepted
    # A program in the current folder could have come with the repository.
    box.write("check.cmd", "@exit /b 0\r\n")
    box.run("merge", *VERSIONS, "--validate", "check", exits=2, says="cannot be run")
    box.run("merge", *VERSIONS, "--validate", r"tools\check {} && tools\check {}", exits=2, says="put the commands into a script")


def finds_home_as_git_does(box: Sandbox) -> None:
    """`uninstall --global` takes our lines out of the attributes in the home folder, and is the one such command that needs no git."""
    folders = {name: box.folder / name for name in ("home", "drive", "profile")}
    folders["system"] = Path(os.environ["WINEPREFIX"], "drive_c/windows/system32")
    variables = {
        "XDG_CONFIG_HOME": "",
        "HOME": "",
        "HOMEDRIVE": "Z:",
        "HOMEPATH": windows_path(folders["drive"]).removeprefix("Z:"),
        "USERPROFILE": windows_path(folders["profile"]),
    }
    for changes, expected in [
        ({"HOME": windows_path(folders["home"])}, "home"),
        ({}, "drive"),
        ({"HOMEDRIVE": "Q:"}, "profile"),
        ({"HOMEPATH": ""}, "profile"),
        ({"HOMEDRIVE": "C:", "HOMEPATH": r"\WINDOWS\system32"}, "profile"),
    ]:
        files = {name: str(folder / ".config/git/attributes") for name, folder in folders.items()}
        for file in files.values():
            box.write(file, "*.png binary\n# xmldelta: begin\n*.xml merge=xmldelta\n# xmldelta: end\n")
        box.run_with(variables | changes, "uninstall --global")
        assert [name for name, file in files.items() if "xmldelta" not in box.read(file)] == [expected], changes


def says_that_git_is_missing(box: Sandbox) -> None:
    box.run("doctor", exits=1, says="install git")
    box.run("install", "--global", exits=2, says="cannot run git")


CHECKS = [
    merges_in_each_encoding,
    merges_every_case,
    merges_the_greatest_depth,
    serves_git_as_a_driver,
    diffs_as_on_linux,
    patches,
    resolves,
    matches_rules_to_paths_with_backslashes,
    keeps_a_file_that_it_cannot_replace,
    writes_to_long_paths_and_devices,
    merges_a_word_document,
    runs_a_validator,
    finds_home_as_git_does,
    says_that_git_is_missing,
]


def main() -> None:
    failures = 0
    with tempfile.TemporaryDirectory() as scratch, windows(Path(scratch, "wine")) as drive:
        for check in CHECKS:
            try:
                check(Sandbox(drive / "my work" / check.__name__, PROGRAM))
                print(f"ok     {check.__name__}", flush=True)
            except AssertionError:
                failures += 1
                print(f"FAILED {check.__name__}\n{traceback.format_exc()}", flush=True)
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
