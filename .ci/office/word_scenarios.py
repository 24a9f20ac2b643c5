"""Write merges of Word documents that LibreOffice edited and saved, as scenarios.py does: word_scenarios.py FOLDER"""

import struct
import sys
import tempfile
import zlib
from pathlib import Path

import editing as e
import scenarios
import text_scenarios as t
from render import props
from scenarios import Scenario, save, write_set


def png(grey: int) -> bytes:
    """A picture of one pixel."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes([0, grey]))) + chunk(b"IEND", b"")


def picture(after: str, grey: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, "picture.png")
            file.write_bytes(png(grey))
            graphic = t.OFFICE.service("com.sun.star.graphic.GraphicProvider").queryGraphic(props(URL=file.as_uri()))
            t.insert(after, "TextGraphicObject", Graphic=graphic, AnchorType=1, Width=500, Height=500)(document)

    return edit


def with_text(after: str, service: str, words: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        content = t.create(document, service, {})
        document.Text.insertTextContent(e.find(document, after).End, content, False)
        content.String = words

    return edit


def comment(words: str, says: str) -> e.Edit:
    return t.around(words, "TextField.Annotation", Content=says)


def listed(after: str, words: str, style: str) -> e.Edit:
    return e.each(e.add_paragraph(after, words), e.formatted(words, NumberingStyleName=style))


PLAN = e.each(
    e.write_text,
    e.footnote("towpath", "It is muddy after heavy rain."),
    comment("footbridge", "Ask the council first"),
    t.page_text("Header", "Draft for the village committee"),
    t.around("Trestle", "Bookmark", Name="tables"),
)
SHARED = (
    "formats-overlap bold-word-vs-its-typo-fix two-colours align-vs-indent each-adds-footnote each-adds-paragraph item-removed-vs-edited "
    "same-word same-table-cell new-row-vs-new-column column-removed-vs-cell-edited each-adds-table size-vs-colour-of-a-style"
)
PLAIN = {name: scenarios.TEXT[name] for name in SHARED.split()} | {
    "footnote-edited-vs-one-added-before": Scenario(e.replace("muddy", "slippery"), e.footnote("harvest", "Held yearly.")),
    "one-footnote-edited-twice": Scenario(e.replace("muddy", "slippery"), e.replace("rain", "snow")),
    "footnote-removed-vs-edited": Scenario(lambda d: d.Footnotes.getByIndex(0).dispose(), e.replace("muddy", "slippery"), "slippery"),
    "each-adds-endnote": Scenario(with_text("mill", "Endnote", "Now a museum."), with_text("sash", "Endnote", "Ask at the gate.")),
    "each-adds-comment": Scenario(comment("yellow", "Why?"), comment("Friday", "Too early")),
    "each-adds-picture": Scenario(picture("sash", 0), picture("mill", 200)),
    "each-adds-link": Scenario(e.formatted("mill", HyperLinkURL="https://a.example/"), e.formatted("sash", HyperLinkURL="https://b.example/")),
    "each-adds-text-box": Scenario(with_text("sash", "TextFrame", "Free entry"), with_text("mill", "TextFrame", "No dogs")),
    "each-adds-list": Scenario(listed("whistle", "Count the takings", "Numbering 123"), listed("mill", "Open the gate", "Numbering ABC")),
    "each-adds-field": Scenario(t.insert("sash", "TextField.PageNumber", NumberingType=4), t.insert("mill", "TextField.PageCount", NumberingType=4)),
    "header-edited-twice": Scenario(e.replace("Draft", "Plan"), e.replace("village", "parish")),
    "two-footers": Scenario(t.page_text("Footer", "Autumn"), t.page_text("Footer", "Harvest"), "Autumn Harvest"),
    "margin-vs-footer": Scenario(t.page(LeftMargin=4000), t.page_text("Footer", "Harvest fair")),
    "referred-to-vs-deleted": Scenario(t.refer_to("tables", "sash"), e.remove_paragraph("Trestle"), "cross-reference"),
    "all-centred-vs-paragraph-removed": t.TEXT["all-centred-vs-paragraph-removed"],
    "cells-joined-vs-row-between": Scenario(e.join_cells("A2", "A3"), e.table_line("Rows", 2, "Wax", "9", "5"), "Wax"),
}
REVIEWS = "accepted-vs-typo-fixed-inside rejected-vs-edit-beside both-track-in-one-paragraph both-track-one-word tracked-cell-vs-new-row"
REVIEWED = {name: t.TEXT[name] for name in REVIEWS.split()}


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    with t.OFFICE:
        for start, cases in ((PLAN, PLAIN), (t.REVIEWED, REVIEWED)):
            first, base = root / "first.docx", root / "base.docx"
            save(t.OFFICE, "private:factory/swriter", start, first)
            # A document that LibreOffice has read from this format is saved differently from a new one.
            save(t.OFFICE, first, e.each(), base)
            write_set(t.OFFICE, base, cases)


if __name__ == "__main__":
    main()
