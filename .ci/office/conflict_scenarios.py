"""Pairs of edits that must conflict, for conflicts.py. Each pair is one edit with two different values."""

import struct
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import editing as e

RED, BLUE = 0xCC0000, 0x0000CC
NOTHING = e.each()


class Contest(NamedTuple):
    ours: e.Edit
    theirs: e.Edit
    # What the list of conflicts must say, with `|` between the phrases.
    says: str
    # Makes the base from the usual document.
    prepare: e.Edit = NOTHING
    # Reads what the view of a document does not show.
    probe: Callable[[e.Uno], object] = NOTHING


def setting(find: Callable[[e.Uno], e.Uno], name: str, values: tuple[Any, Any], says: str, prepare: e.Edit = NOTHING) -> Contest:
    """The sides give one property of one thing different values."""

    def edit(value: object) -> e.Edit:
        return lambda document: setattr(find(document), name, value)

    def probe(document: e.Uno) -> object:
        value = getattr(find(document), name)
        # A length is rounded when it is saved.
        return round(value, -1) if isinstance(value, int) and value > 100 else value

    return Contest(edit(values[0]), edit(values[1]), says, prepare, probe)


def style(family: str, name: str) -> Callable[[e.Uno], e.Uno]:
    return lambda document: document.StyleFamilies.getByName(family).getByName(name)


def png(colour: int) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header, pixel = struct.pack(">IIBBBBB", 1, 1, 8, 2, 0, 0, 0), b"\0" + colour.to_bytes(3, "big")
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(pixel)) + chunk(b"IEND", b"")


def picture(colour: int) -> e.Edit:
    """Gives the text's picture one colour. It is added if there is none."""

    def edit(document: e.Uno) -> None:
        if not document.GraphicObjects.Count:
            new = document.createInstance("com.sun.star.text.TextGraphicObject")
            document.Text.insertTextContent(e.find(document, "whistle").End, new, False)
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, "pixel.png")
            file.write_bytes(png(colour))
            document.GraphicObjects.getByIndex(0).GraphicURL = file.as_uri()

    return edit


def resize(box: e.Uno, width: int) -> None:
    size = box.Size
    size.Width, size.Height = width, 2000
    box.Size = size


def add_box(service: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        box = document.createInstance(f"com.sun.star.{service}")
        resize(box, 4000)
        document.Text.insertTextContent(e.find(document, "whistle").End, box, False)
        box.String = "Meet at the gate"

    return edit


def first_drawing(document: e.Uno) -> e.Uno:
    return document.DrawPage.getByIndex(0)


def first_frame(document: e.Uno) -> e.Uno:
    return document.TextFrames.getByIndex(0)


def add_header(document: e.Uno) -> None:
    PAGE(document).HeaderIsOn = True
    PAGE(document).HeaderText.String = "Meet at the gate"


def add_heading(document: e.Uno) -> None:
    e.paragraph(document, "surplus").ParaStyleName = "Heading 1"


def add_comment(document: e.Uno) -> None:
    comment = document.createInstance("com.sun.star.text.textfield.Annotation")
    comment.Author, comment.Content = "Ann", "Meet at the gate"
    document.Text.insertTextContent(e.find(document, "whistle").End, comment, False)


def cell(name: str) -> Callable[[e.Uno], e.Uno]:
    return lambda document: e.sheet(document).getCellRangeByName(name)


def note(words: str) -> e.Edit:
    return lambda document: e.sheet(document).Annotations.insertNew(cell("B3")(document).CellAddress, words)


def add_range(document: e.Uno) -> None:
    document.NamedRanges.addNewByName("Prices", "$Sheet1.$C$2:$C$3", cell("A1")(document).CellAddress, 0)


def shape(slide: int, index: int) -> Callable[[e.Uno], e.Uno]:
    return lambda document: document.DrawPages.getByIndex(slide).getByIndex(index)


def moved(x: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        box = shape(1, 1)(document)
        position = box.Position
        position.X = x
        box.Position = position

    return edit


def add_to_master(document: e.Uno) -> None:
    box = document.createInstance("com.sun.star.drawing.TextShape")
    document.MasterPages.getByIndex(0).add(box)
    resize(box, 9000)
    box.String = "Meet at the gate"


def master_box(document: e.Uno) -> e.Uno:
    master = document.MasterPages.getByIndex(0)
    return next(box for box in map(master.getByIndex, range(master.Count)) if "Meet" in getattr(box, "String", ""))


PAGE = style("PageStyles", "Standard")
PLACES = ("Meet at the dock", "Meet at the inn")
TEXT = {
    "named-style": setting(
        style("ParagraphStyles", "Heading 1"), "CharHeight", (20.0, 30.0), "the paragraph style Heading 1: font size|20pt|30pt", add_heading
    ),
    "page-margin": setting(PAGE, "LeftMargin", (3000, 4000), "the page style Default: left margin"),
    "header": setting(lambda d: PAGE(d).HeaderText, "String", PLACES, "the header of the page style Default|dock|inn", add_header),
    "alignment": setting(lambda d: e.paragraph(d, "surplus"), "ParaAdjust", (1, 3), "the paragraph: alignment|center"),
    "colour": setting(lambda d: e.find(d, "yellow"), "CharColor", (RED, BLUE), "font colour|#cc0000|#0000cc"),
    "frame-width": setting(first_frame, "Width", (5000, 6000), "the frame Frame1: width", add_box("text.TextFrame")),
    "frame-text": setting(first_frame, "String", PLACES, "dock|inn", add_box("text.TextFrame")),
    "shape-text": setting(first_drawing, "String", PLACES, "dock|inn", add_box("drawing.RectangleShape")),
    "text-box": setting(first_drawing, "String", PLACES, "dock|inn", add_box("drawing.TextShape")),
    "footnote": setting(lambda d: d.Footnotes.getByIndex(0), "String", PLACES, "dock|inn", e.footnote("sash", "Meet at the gate")),
    "comment": setting(lambda d: next(e.members(d.TextFields)), "Content", PLACES, "dock|inn", add_comment),
    "table-cell-colour": setting(
        lambda d: d.TextTables.getByIndex(0).getCellByName("B2"), "BackColor", (RED, BLUE), "the cell: background colour"
    ),
    "picture": Contest(picture(RED), picture(BLUE), "the picture", picture(0)),
    "both-tracked": Contest(e.tracked(e.replace("Friday", "Monday")), e.tracked(e.replace("Friday", "Sunday")), "Monday|Sunday"),
    "tracked-vs-typed": Contest(e.replace("Friday", "Monday"), e.tracked(e.replace("Friday", "Sunday")), "Monday|Sunday"),
    "typed-vs-tracked": Contest(e.tracked(e.replace("Friday", "Monday")), e.replace("Friday", "Sunday"), "Monday|Sunday"),
    "removed-vs-tracked": Contest(e.remove_paragraph("towpath"), e.tracked(e.replace("meadow", "orchard")), "orchard"),
}
SHEETS = {
    "cell-colour": setting(cell("B3"), "CellBackColor", (RED, BLUE), "Sheet1.B3|background colour|#0000cc"),
    "range-colour": setting(cell("B3:C4"), "CellBackColor", (RED, BLUE), "Sheet1.B3|background colour"),
    "number-format": setting(cell("B3"), "NumberFormat", (10, 4), "Sheet1.B3|number format"),
    "column-width": setting(lambda d: e.sheet(d).Columns.getByIndex(2), "Width", (4000, 6000), "Sheet1.C1|column width"),
    "cell-style": setting(
        style("CellStyles", "Good"), "CharHeight", (20.0, 30.0), "Sheet1.B3|the cell style Good: font size", e.cell_format("B3", "CellStyle", "Good")
    ),
    "page-margin": setting(style("PageStyles", "Default"), "LeftMargin", (3000, 4000), "the page style Default: left margin"),
    "named-range": setting(
        lambda d: d.NamedRanges.getByName("Prices"), "Content", ("$Sheet1.$C$2:$C$4", "$Sheet1.$C$2:$C$5"), "Sheet1.C2|named range Prices", add_range
    ),
    "note": Contest(note(PLACES[0]), note(PLACES[1]), "Sheet1.B3|dock|inn", note("Meet at the gate")),
    "value-under-note": Contest(e.cells(B3="7"), e.cells(B3="=B2+1"), "Sheet1.B3|=B2+1", note("Meet at the gate")),
    "row-removed-vs-edited": Contest(e.delete("Rows", 2), e.cells(B3="77"), "77"),
    "row-edited-vs-removed": Contest(e.cells(B3="77"), e.delete("Rows", 2), "77"),
    "column-edited-vs-removed": Contest(e.cells(A3="Cord"), e.delete("Columns", 0), "Cord"),
    "sheet-removed-vs-edited": Contest(lambda d: d.Sheets.removeByName("Summary"), e.on_summary("B2", "Checked"), "the sheet Summary|Checked"),
}
SLIDES = {
    "slide-removed-vs-edited": Contest(e.remove_slide(1), e.slide_text(1, 1, "Start at the church"), "slide 2|church"),
    "slide-edited-vs-removed": Contest(e.slide_text(1, 1, "Start at the church"), e.remove_slide(1), "slide 2|church"),
    "position": Contest(moved(3000), moved(4000), "slide 2|horizontal position", probe=lambda d: shape(1, 1)(d).Position.X),
    "colour": setting(lambda d: next(e.members(next(e.members(shape(1, 1)(d))))), "CharColor", (RED, BLUE), "slide 2|#0000cc"),
    "master-text": setting(master_box, "String", PLACES, "of the master slide Default|dock|inn", add_to_master),
    "shape-removed-vs-edited": Contest(
        lambda d: d.DrawPages.getByIndex(1).remove(shape(1, 1)(d)), e.slide_text(1, 1, "Start at the church"), "slide 2|church"
    ),
}
CONTESTS = {"odt": TEXT, "fodt": TEXT, "ods": SHEETS, "odp": SLIDES}
