"""Two authors edit long real documents in LibreOffice: long_documents.py XMLDELTA HISTORIES FOLDER [SEED]

Each author makes a dozen edits of different kinds, each in a paragraph of its own. A third copy gets the edits of
both. The merge must be clean, and its PDF must have the same pages as that copy's, pixel for pixel.
"""

import hashlib
import random
import subprocess
import sys
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import editing as e
from render import Office, props
from scenarios import save

DOCUMENTS = 10
EDITS_PER_AUTHOR = 12
# A paragraph is found again by its first words, so it must have enough of them.
MIN_WORDS = 7
DOTS_PER_INCH = "50"

Change = Callable[[e.Uno, e.Uno, str], object]  # the document, a cursor at the start of a paragraph, the author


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


def paragraphs(text: e.Uno) -> list[e.Uno]:
    """The paragraphs of a text and of its tables, except those of indexes."""
    found = []
    for block in e.members(text):
        if block.supportsService("com.sun.star.text.TextTable"):
            found += [inner for name in block.CellNames for inner in paragraphs(block.getCellByName(name))]
        elif block.DocumentIndex is None:
            found.append(block)
    return found


def plan(document: e.Uno, dice: random.Random) -> dict[str, list[tuple[int, Change]]]:
    """For each author, the edits with the numbers of their paragraphs. No two of these are neighbours."""
    texts = [block.String for block in paragraphs(document.Text)]
    counts = Counter(texts)
    fit = [at for at, text in enumerate(texts) if at % 2 == 0 and len(text.split()) >= MIN_WORDS and counts[text] == 1]
    places = dice.sample(fit, 2 * EDITS_PER_AUTHOR)
    return {
        author: list(zip(places[start::2], dice.sample(CHANGES, EDITS_PER_AUTHOR), strict=True)) for start, author in enumerate(("ours", "theirs"))
    }


def editing(edits: dict[str, list[tuple[int, Change]]]) -> e.Edit:
    def edit(document: e.Uno) -> None:
        document.RecordChanges = False
        blocks = paragraphs(document.Text)
        in_order = sorted(((at, author, change) for author, own in edits.items() for at, change in own), key=lambda item: -item[0])
        for at, author, change in in_order:
            change(document, blocks[at].Text.createTextCursorByRange(blocks[at].Start), author)

    return edit


def pages(office: Office, path: Path) -> list[bytes]:
    """A digest of the picture of each page."""
    pdf = path.with_suffix(".pdf")
    with office.open(path) as document:
        document.storeToURL(pdf.resolve().as_uri(), props(FilterName="writer_pdf_Export"))
    pictures = subprocess.run(["pdftoppm", "-r", DOTS_PER_INCH, pdf], capture_output=True, check=True).stdout
    return [hashlib.sha256(page).digest() for page in pictures.split(b"P6\n")[1:]]


def check(office: Office, binary: str, source: Path, folder: Path, dice: random.Random) -> str:
    """Returns the verdict."""
    folder.mkdir(parents=True, exist_ok=True)
    base, ours, theirs, both, out = (folder / f"{name}.odt" for name in ("base", "ours", "theirs", "both", "out"))
    # The base stays as its author saved it, so the sides also differ from it by all that a newer LibreOffice rewrites.
    base.write_bytes(source.read_bytes())
    with office.open(base) as document:
        edits = plan(document, dice)
    save(office, base, editing({"ours": edits["ours"]}), ours)
    save(office, base, editing({"theirs": edits["theirs"]}), theirs)
    save(office, base, editing(edits), both)
    merge = subprocess.run([binary, "merge", base, ours, theirs, "-o", out], capture_output=True, text=True, check=False)
    if merge.returncode != 0:
        return f"NOT CLEAN: {merge.stderr}"
    expected, actual = pages(office, both), pages(office, out)
    differing = [number for number, (want, got) in enumerate(zip(expected, actual), 1) if want != got]
    if differing or len(expected) != len(actual):
        return f"DIFFERS: {len(actual)} pages for {len(expected)}, and these differ: {differing}"
    return f"same {len(expected)} pages"


def content_size(path: Path) -> int:
    with zipfile.ZipFile(path) as package:
        return package.getinfo("content.xml").file_size


def main() -> int:
    binary, histories, folder = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    seed = sys.argv[4] if sys.argv[4:] else "1"
    longest = sorted(histories.glob("odt/*/base.odt"), key=content_size, reverse=True)[:DOCUMENTS]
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
