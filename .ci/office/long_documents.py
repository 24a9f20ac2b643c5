"""Two authors edit long real documents in LibreOffice: long_documents.py XMLDELTA HISTORIES FOLDER [SEED]

Each author makes a dozen edits of different kinds, each in a paragraph of its own. A third copy gets the edits of
both. The merge must be clean, and its PDF must have the same pages as that copy's.
"""

import random
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from xml.etree import ElementTree

import editing as e
from render import Office, props
from scenarios import save

DOCUMENTS = 10
EDITS_PER_AUTHOR = 12
# A paragraph is found again by its first words.
OPENING_WORDS = 7
DOTS_PER_INCH = "50"
# Text that is cut into other runs is drawn a hair apart. That changes a pixel by fewer shades than this, of 255.
SHADES = 64

Change = Callable[[e.Uno, e.Uno, str], object]  # the document, a cursor at the start of a paragraph, the author
Plan = list[tuple[str, str, Change]]  # each edit's author, the first words of its paragraph, and what it does


def select_word(cursor: e.Uno, number: int) -> e.Uno:
    for _ in range(number):
        cursor.gotoNextWord(False)
    cursor.gotoEndOfWord(True)
    return cursor


def retype(_: e.Uno, cursor: e.Uno, author: str) -> None:
    select_word(cursor, 2).String = f"{author}word"


def embolden(_: e.Uno, cursor: e.Uno, __: str) -> None:
    select_word(cursor, 1).CharWeight = 150.0


def colour(_: e.Uno, cursor: e.Uno, __: str) -> None:
    select_word(cursor, 3).CharColor = 0xC00000


def append(_: e.Uno, cursor: e.Uno, author: str) -> None:
    cursor.gotoEndOfParagraph(False)
    cursor.Text.insertString(cursor, f" A remark by {author}.", False)


def add_paragraph(_: e.Uno, cursor: e.Uno, author: str) -> None:
    cursor.gotoEndOfParagraph(False)
    cursor.Text.insertControlCharacter(cursor, 0, False)
    cursor.Text.insertString(cursor, f"{author.title()} wrote this.", False)


def split(_: e.Uno, cursor: e.Uno, __: str) -> None:
    select_word(cursor, 3).collapseToEnd()
    cursor.Text.insertControlCharacter(cursor, 0, False)


def remove_paragraph(_: e.Uno, cursor: e.Uno, __: str) -> None:
    cursor.gotoEndOfParagraph(True)
    cursor.goRight(1, True)
    cursor.String = ""


def centre(_: e.Uno, cursor: e.Uno, __: str) -> None:
    cursor.ParaAdjust = 3


def add_footnote(document: e.Uno, cursor: e.Uno, author: str) -> None:
    note = document.createInstance("com.sun.star.text.Footnote")
    select_word(cursor, 2).collapseToEnd()
    cursor.Text.insertTextContent(cursor, note, False)
    note.String = f"A note by {author}."


def add_caption(document: e.Uno, cursor: e.Uno, author: str) -> None:
    add_paragraph(document, cursor, author)
    number = document.createInstance("com.sun.star.text.TextField.SetExpression")
    number.attachTextFieldMaster(document.TextFieldMasters.getByName("com.sun.star.text.FieldMaster.SetExpression.Table"))
    number.NumberingType, number.Content = 4, "Table+1"
    cursor.Text.insertTextContent(cursor, number, False)


def add_table(document: e.Uno, cursor: e.Uno, author: str) -> None:
    table = document.createInstance("com.sun.star.text.TextTable")
    table.initialize(2, 2)
    cursor.Text.insertTextContent(cursor, table, False)
    table.setDataArray(((author, "one"), ("two", f"{author} three")))


def add_heading(document: e.Uno, cursor: e.Uno, author: str) -> None:
    add_paragraph(document, cursor, f"{author} heading")
    cursor.ParaStyleName = "Heading 2"


def retype_tracked(document: e.Uno, cursor: e.Uno, author: str) -> None:
    document.RecordChanges = True
    retype(document, cursor, author)
    document.RecordChanges = False


CHANGES: list[Change] = [
    retype, embolden, colour, append, add_paragraph, split, remove_paragraph, centre, add_footnote, add_caption, add_table, add_heading,
    retype_tracked,
]  # fmt: skip


def content(path: Path) -> bytes:
    with zipfile.ZipFile(path) as package:
        return package.read("content.xml")


def openings(element: ElementTree.Element) -> Iterator[str]:
    """The first words of each paragraph in the body and its tables, as far as they are plain text."""
    for child in element:
        kind = child.tag.rpartition("}")[2]
        if kind == "p":
            is_plain = all(inner.tag.endswith(("}p", "}span", "}a")) for inner in child.iter())
            yield " ".join("".join(child.itertext()).split(" ")[:OPENING_WORDS]) if is_plain else ""
        elif kind not in ("tracked-changes", "index-body"):
            yield from openings(child)


def plan(path: Path, dice: random.Random) -> Plan:
    """No two of the edited paragraphs are neighbours."""
    root = ElementTree.fromstring(content(path))
    whole = "".join(root.itertext())
    fit = [words for words in list(openings(root))[::2] if len(words.split()) == OPENING_WORDS and whole.count(words) == 1]
    places = dice.sample(fit, 2 * EDITS_PER_AUTHOR)
    changes = dice.sample(CHANGES, EDITS_PER_AUTHOR) + dice.sample(CHANGES, EDITS_PER_AUTHOR)
    return list(zip(["ours"] * EDITS_PER_AUTHOR + ["theirs"] * EDITS_PER_AUTHOR, places, changes, strict=True))


def editing(edits: Plan, *authors: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        document.RecordChanges = False
        for author, words, change in edits:
            if author in authors:
                start = e.find(document, words).Start
                change(document, start.Text.createTextCursorByRange(start), author)

    return edit


def pages(office: Office, path: Path) -> list[bytes]:
    """The picture of each page."""
    pdf, afresh = path.with_suffix(".pdf"), path.with_stem(f"{path.stem}-afresh")
    # LibreOffice starts from the page breaks and the page count of the last save. A merge has no last save.
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(afresh, "w") as copy:
        for entry in source.infolist():
            if entry.filename not in ("layout-cache", "meta.xml"):
                copy.writestr(entry, source.read(entry))
    with office.open(afresh) as document:
        document.storeToURL(pdf.resolve().as_uri(), props(FilterName="writer_pdf_Export"))
    pictures = subprocess.run(["pdftoppm", "-r", DOTS_PER_INCH, pdf], capture_output=True, check=True).stdout
    return pictures.split(b"P6\n")[1:]


def look_alike(first: bytes, second: bytes) -> bool:
    return first == second or (len(first) == len(second) and all(abs(a - b) <= SHADES for a, b in zip(first, second)))


def check(office: Office, binary: str, source: Path, folder: Path, dice: random.Random) -> str:
    """Returns the verdict."""
    folder.mkdir(parents=True, exist_ok=True)
    base, ours, theirs, both, out = (folder / f"{name}.odt" for name in ("base", "ours", "theirs", "both", "out"))
    # The base stays as its author saved it, so the sides also differ from it by all that a newer LibreOffice rewrites.
    base.write_bytes(source.read_bytes())
    edits = plan(base, dice)
    save(office, base, editing(edits, "ours"), ours)
    save(office, base, editing(edits, "theirs"), theirs)
    save(office, base, editing(edits, "ours", "theirs"), both)
    merge = subprocess.run([binary, "merge", base, ours, theirs, "-o", out], capture_output=True, text=True, check=False)
    if merge.returncode != 0:
        return f"NOT CLEAN: {merge.stderr}"
    expected, actual = pages(office, both), pages(office, out)
    differing = [number for number, (want, got) in enumerate(zip(expected, actual), 1) if not look_alike(want, got)]
    if differing or len(expected) != len(actual):
        return f"DIFFERS: {len(actual)} pages for {len(expected)}, and these differ: {differing}"
    return f"same {len(expected)} pages"


def main() -> int:
    binary, histories, folder = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    seed = sys.argv[4] if sys.argv[4:] else "1"
    longest = sorted(histories.glob("odt/*/base.odt"), key=lambda path: len(content(path)), reverse=True)[:DOCUMENTS]
    assert len(longest) == DOCUMENTS
    verdicts = []
    with Office() as office:
        for source in longest:
            name = source.parent.name
            verdicts.append(check(office, binary, source, folder / name, random.Random(seed + name)))
            print(f"{name}: {verdicts[-1]}", flush=True)
    return int(not all(verdict.startswith("same") for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
