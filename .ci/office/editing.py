"""Edits that a person makes in LibreOffice, as functions of an open document."""

from collections.abc import Callable, Iterator
from typing import Any

Uno = Any  # UNO objects have no static types.
Edit = Callable[[Uno], object]

PARAGRAPHS = [
    "The harvest fair opens on Friday beside the old mill.",
    "Stalls line the towpath as far as the lock. Visitors park in the meadow.",
    "Every steward wears a yellow sash and will recieve a whistle.",
    "Any surplus pays for repairs to the footbridge.",
]
ITEMS = ["Lanterns and candles", "Rope for the bunting", "Trestle tables"]
CELLS = [["Item", "Count", "Price"], ["Glue", "2", "4"], ["Rope", "6", "11"], ["Paint", "3", "7"], ["Nails", "50", "1"]]
SLIDES = [("Harvest fair", "Three evenings of music"), ("Route", "Start at the mill"), ("Money", "Tickets cost four")]


def each(*edits: Edit) -> Edit:
    return lambda document: [edit(document) for edit in edits]


def members(collection: Uno) -> Iterator[Uno]:
    items = collection.createEnumeration()
    while items.hasMoreElements():
        yield items.nextElement()


def find(document: Uno, words: str) -> Uno:
    search = document.createSearchDescriptor()
    search.SearchString, search.SearchCaseSensitive = words, True
    found = document.findFirst(search)
    assert found, words
    return found


def paragraph(document: Uno, words: str) -> Uno:
    return next(block for block in members(document.Text) if words in getattr(block, "String", ""))


def write_text(document: Uno) -> None:
    text = document.Text
    for line in PARAGRAPHS[:2] + ITEMS + PARAGRAPHS[2:]:
        text.insertString(text.End, line, False)
        text.insertControlCharacter(text.End, 0, False)
    for item in ITEMS:
        paragraph(document, item).NumberingStyleName = "List 1"
    add_table(CELLS[:3])(document)
    text.insertString(text.End, "The end of the plan.", False)


def add_table(rows: list[list[str]], before: str | None = None) -> Edit:
    def edit(document: Uno) -> None:
        table = document.createInstance("com.sun.star.text.TextTable")
        table.initialize(len(rows), len(rows[0]))
        document.Text.insertTextContent(find(document, before).Start if before else document.Text.End, table, False)
        table.setDataArray(tuple(map(tuple, rows)))

    return edit


def replace(old: str, new: str) -> Edit:
    return lambda document: find(document, old).setString(new)


def formatted(words: str, **properties: object) -> Edit:
    return lambda document: [find(document, words).setPropertyValue(*item) for item in properties.items()]


def remove_paragraph(words: str) -> Edit:
    return lambda document: paragraph(document, words).dispose()


def add_paragraph(after: str, words: str) -> Edit:
    def edit(document: Uno) -> None:
        cursor = document.Text.createTextCursorByRange(paragraph(document, after).End)
        document.Text.insertControlCharacter(cursor, 0, False)
        document.Text.insertString(cursor, words, False)

    return edit


def footnote(after: str, words: str) -> Edit:
    def edit(document: Uno) -> None:
        note = document.createInstance("com.sun.star.text.Footnote")
        document.Text.insertTextContent(find(document, after).End, note, False)
        note.String = words

    return edit


def tracked(edit: Edit) -> Edit:
    return each(lambda document: document.setPropertyValue("RecordChanges", True), edit)


def table_line(kind: str, index: int, *values: str) -> Edit:
    """Insert into the first table's `Rows` or `Columns`; with no values, delete."""

    def edit(document: Uno) -> None:
        table = document.TextTables.getByIndex(0)
        lines = getattr(table, kind)
        (lines.insertByIndex if values else lines.removeByIndex)(index, 1)
        for across, value in enumerate(values):
            table.getCellByPosition(*((across, index) if kind == "Rows" else (index, across))).String = value

    return edit


def join_cells(first: str, last: str) -> Edit:
    def edit(document: Uno) -> None:
        cursor = document.TextTables.getByIndex(0).createCursorByCellName(first)
        cursor.gotoCellByName(last, True)
        cursor.mergeRange()

    return edit


def default_style(name: str, value: object) -> Edit:
    return lambda d: d.StyleFamilies.getByName("ParagraphStyles").getByName("Standard").setPropertyValue(name, value)


def sheet(document: Uno) -> Uno:
    return document.Sheets.getByIndex(0)


def cells(**formulas: str) -> Edit:
    return lambda document: [sheet(document).getCellRangeByName(at).setFormula(text) for at, text in formulas.items()]


def write_sheet(document: Uno) -> None:
    sheet(document).getCellRangeByName("A1:C5").setFormulaArray(tuple(map(tuple, CELLS)))
    cells(D1="Cost", A7="Total", D7="=SUM(D2:D5)", **{f"D{row}": f"=B{row}*C{row}" for row in range(2, 6)})(document)
    sheet(document).getCellRangeByName("C2:D7").NumberFormat = 2
    document.Sheets.insertNewByName("Summary", 1)
    on_summary("A1", "=Sheet1.D7")(document)


def on_summary(at: str, formula: str) -> Edit:
    return lambda document: document.Sheets.getByName("Summary").getCellRangeByName(at).setFormula(formula)


def insert(kind: str, index: int) -> Edit:
    return lambda document: getattr(sheet(document), kind).insertByIndex(index, 1)


def delete(kind: str, index: int) -> Edit:
    return lambda document: getattr(sheet(document), kind).removeByIndex(index, 1)


def cell_format(at: str, name: str, value: object) -> Edit:
    return lambda document: sheet(document).getCellRangeByName(at).setPropertyValue(name, value)


def add_slide(after: int, title: str, body: str) -> Edit:
    def edit(document: Uno) -> None:
        slide = document.DrawPages.insertNewByIndex(after)
        slide.Layout = 1
        slide.getByIndex(0).String, slide.getByIndex(1).String = title, body

    return edit


def write_slides(document: Uno) -> None:
    for index, (title, body) in enumerate(SLIDES):
        add_slide(index, title, body)(document)
    remove_slide(0)(document)


def remove_slide(index: int) -> Edit:
    return lambda document: document.DrawPages.remove(document.DrawPages.getByIndex(index))


def slide_text(index: int, shape: int, words: str) -> Edit:
    return lambda document: document.DrawPages.getByIndex(index).getByIndex(shape).setString(words)
