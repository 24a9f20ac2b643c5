"""Edits for redlines.py: single ones for redlines, and pairs that conflict in a Word document."""

from typing import NamedTuple

import editing as e
from conflict_scenarios import add_box, add_comment, picture
from scenarios import BLUE, BOLD, RED
from text_scenarios import heading, insert, page, page_text, update_contents


class Difference(NamedTuple):
    """Its redline is checked in both directions."""

    edit: e.Edit
    prepare: e.Edit = e.each()
    formats: tuple[str, ...] = ("docx", "odt")


class Clash(NamedTuple):
    ours: e.Edit
    theirs: e.Edit
    # Words of the conflict's cause.
    says: str
    prepare: e.Edit = e.each()
    # False where the document shows ours, and only the comment holds theirs.
    is_tracked: bool = True


def note(words: str) -> e.Edit:
    return lambda document: document.Footnotes.getByIndex(0).setString(words)


def inline_picture(colour: int) -> e.Edit:
    return e.each(picture(colour), lambda document: document.GraphicObjects.getByIndex(0).setPropertyValue("AnchorType", AS_CHARACTER))


def in_comment(words: str) -> e.Edit:
    return lambda document: next(e.members(document.TextFields)).setPropertyValue("Content", words)


def in_cell(name: str, words: str) -> e.Edit:
    return lambda document: document.TextTables.getByIndex(0).getCellByName(name).setString(words)


ARABIC, AS_CHARACTER, CENTRED = 4, 1, 3
ALL_FORMATS = ("docx", "odt", "fodt")
NOTED = e.footnote("mill", "Now a museum of farm tools.")
CLOSING = e.each(e.add_paragraph("The end", "Bring cash."), e.formatted("Bring", ParaAdjust=CENTRED))
DIFFERENCES = {
    "words-and-formats": Difference(
        e.each(
            e.replace("Friday", "the first  Monday"),
            e.formatted("yellow", **BOLD),
            e.formatted("surplus", ParaAdjust=CENTRED),
            e.formatted("towpath", HyperLinkURL="https://example.org/path"),
            insert("whistle", "TextField.PageNumber", NumberingType=ARABIC),
        ),
        formats=ALL_FORMATS,
    ),
    "paragraphs-and-items": Difference(
        e.each(
            e.add_paragraph("mill", "Dogs are welcome."),
            e.remove_paragraph("Rope for"),
            e.add_paragraph("Trestle", "Chairs"),
            e.add_paragraph("footbridge", "Prices follow."),
            e.add_paragraph("The end", "Bring cash."),
        ),
        formats=ALL_FORMATS,
    ),
    "rows-and-cells": Difference(
        e.each(e.table_line("Rows", 2, "Wax", "9", "5"), in_cell("A2", "Paste\rin tubes"), in_cell("B1", "")), formats=ALL_FORMATS
    ),
    "table": Difference(e.add_table([["a", "b"], ["c", "d"]], "Stalls")),
    "column": Difference(e.table_line("Columns", 3, "Shop", "Mill", "Dock")),
    "notes-and-header": Difference(
        e.each(note("Now a museum of boats."), e.footnote("harvest", "Held yearly."), page_text("Header", "Final plan")),
        prepare=e.each(NOTED, page_text("Header", "Draft plan")),
        formats=ALL_FORMATS,
    ),
    "picture": Difference(inline_picture(BLUE), prepare=inline_picture(RED)),
    "frame": Difference(e.replace("gate", "inn"), prepare=add_box("text.TextFrame"), formats=("odt",)),
    "contents": Difference(
        e.each(heading("lock", "Safety"), update_contents),
        prepare=e.each(heading("mill", "Getting there"), insert("Trestle tables", "ContentIndex", CreateFromOutline=True), update_contents),
        formats=("docx",),
    ),
}
CLASHES = {
    "same-word": Clash(e.replace("Friday", "Saturday"), e.replace("Friday", "Thursday"), "this paragraph"),
    "removed-vs-edited": Clash(e.remove_paragraph("Stalls"), e.replace("lock", "weir"), "deleted"),
    "edited-vs-item-removed": Clash(e.replace("bunting", "banners"), e.remove_paragraph("Rope for"), "deleted"),
    "last-edited-vs-removed": Clash(e.replace("cash", "coins"), e.remove_paragraph("Bring"), "deleted", prepare=CLOSING),
    "last-removed-vs-edited": Clash(e.remove_paragraph("Bring"), e.replace("cash", "coins"), "deleted", prepare=CLOSING),
    "two-colours": Clash(e.formatted("yellow", CharColor=RED), e.formatted("yellow", CharColor=BLUE), "formatting"),
    "two-alignments": Clash(e.formatted("surplus", ParaAdjust=1), e.formatted("surplus", ParaAdjust=CENTRED), "formatting"),
    "same-cell": Clash(e.replace("Glue", "Paste"), e.replace("Glue", "Tape"), "this paragraph"),
    "row-removed-vs-edited": Clash(e.table_line("Rows", 1), e.replace("Glue", "Paste"), "this row"),
    "same-note": Clash(note("Now a museum of boats."), note("Now a museum of toys."), "footnote", prepare=NOTED),
    "same-header": Clash(
        page_text("Header", "Final plan"), page_text("Header", "Second plan"), "header", prepare=page_text("Header", "Draft plan")
    ),
    "same-picture": Clash(inline_picture(BLUE), inline_picture(0x00CC00), "picture", prepare=inline_picture(RED)),
    "same-comment": Clash(in_comment("Meet at noon"), in_comment("Meet at dusk"), "comment", prepare=add_comment, is_tracked=False),
    "two-margins": Clash(page(LeftMargin=3000), page(LeftMargin=4000), "page setup", is_tracked=False),
}
