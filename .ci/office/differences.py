"""Check what `diff` says about single edits that LibreOffice made: differences.py XMLDELTA FOLDER

Each edit must be reported in the expected words, and must change the output of textconv. A save without an edit
must show nothing. Documents that are in FOLDER already are not made again.
"""

import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import editing as e
import uno  # type: ignore[import-not-found]
from editing import Edit, Uno
from render import FILTERS, Office, props


class Case(NamedTuple):
    edit: Edit
    # What the diff must say. If this is empty, it must find no change.
    words: str
    # How many entries it may have.
    entries: int = 1


def struct(name: str, **fields: object) -> Uno:
    value = uno.createUnoStruct(f"com.sun.star.{name}")
    for field in fields.items():
        setattr(value, *field)
    return value


def assign(target: Uno, **properties: object) -> Uno:
    for item in properties.items():
        setattr(target, *item)
    return target


def style(family: str, name: str, **properties: object) -> Edit:
    return lambda d: assign(d.StyleFamilies.getByName(family).getByName(name), **properties)


def insert_in_text(service: str, at: str, **properties: object) -> Edit:
    def edit(document: Uno) -> None:
        content = assign(document.createInstance(f"com.sun.star.text.{service}"), **properties)
        document.Text.insertTextContent(e.find(document, at).End, content, False)

    return edit


def write_text(document: Uno) -> None:
    e.write_text(document)
    e.formatted("The harvest fair", ParaStyleName="Heading 1")(document)
    e.footnote("meadow", "Free of charge.")(document)
    for service in ("TextField.DateTime", "TextField.PageCount", "TextFrame", "ContentIndex"):
        insert_in_text(service, "of the plan.")(document)
    insert_in_text("DocumentIndexMark", "footbridge", AlternativeText="bridge")(document)
    document.TextFrames.getByIndex(0).String = "In a box"
    assign(document.DocumentIndexes.getByIndex(0), CreateFromOutline=True).update()
    page = document.StyleFamilies.getByName("PageStyles").getByName("Standard")
    assign(page, HeaderIsOn=True).HeaderText.String = "Draft"


def table(document: Uno) -> Uno:
    return document.TextTables.getByIndex(0)


TEXT = {
    "word": Case(e.replace("whistle", "torch"), "old mill.”: text changed"),
    "bold": Case(e.formatted("yellow", CharWeight=150.0, CharWeightAsian=150.0), "bold added"),
    "font": Case(e.formatted("yellow", CharFontName="Tahoma"), "Tahoma"),
    "letter-spacing": Case(e.formatted("yellow", CharKerning=100), "letter spacing"),
    "relief": Case(e.formatted("yellow", CharRelief=1), "other formatting changed"),
    "link": Case(e.formatted("yellow", HyperLinkURL="sash.html"), "link added"),
    "align": Case(e.formatted("surplus", ParaAdjust=3), "center"),
    "widows": Case(e.formatted("surplus", ParaWidows=5), "other formatting changed"),
    "page-break": Case(e.formatted("surplus", BreakType=4), "break"),
    "paragraph-style": Case(e.formatted("surplus", ParaStyleName="Quotations"), "Quotations", 2),
    "named-style": Case(style("ParagraphStyles", "Heading 1", CharColor=0xCC0000), "style “Heading 1”: colour"),
    "margin": Case(style("PageStyles", "Standard", LeftMargin=4000), "left margin 2cm → 4cm", 2),
    "landscape": Case(style("PageStyles", "Standard", IsLandscape=True, Width=29700, Height=21000), "landscape", 2),
    "header": Case(lambda d: d.StyleFamilies.PageStyles.Standard.HeaderText.setString("Final"), "header of"),
    "footer": Case(style("PageStyles", "Standard", FooterIsOn=True), "footer", 4),
    "note-text": Case(lambda d: d.Footnotes.getByIndex(0).setString("Two pounds."), "footnote: text changed"),
    "note-added": Case(e.footnote("sash", "Ask at the gate."), "footnote added"),
    "note-numbers": Case(lambda d: assign(d.FootnoteSettings, NumberingType=3), "footnote settings"),
    "line-numbers": Case(lambda d: assign(d.LineNumberingProperties, IsOn=True), "line numbering", 2),
    "comment": Case(insert_in_text("TextField.Annotation", "sash", Content="Why?"), "comment added"),
    "bookmark": Case(insert_in_text("Bookmark", "sash", Name="Here"), "bookmark added"),
    "tracked-deletion": Case(e.tracked(e.replace("yellow ", "")), "tracked deletion"),
    "list-level": Case(e.formatted("Trestle", NumberingLevel=1), "list", 2),
    "cell-text": Case(e.replace("Glue", "Paste"), "cell A2: text changed"),
    "cell-colour": Case(lambda d: assign(table(d).getCellByName("B2"), BackColor=0xCC0000), "cell B2"),
    "cells-merged": Case(e.join_cells("A2", "B2"), "merged cells", 4),
    "table-row": Case(e.table_line("Rows", 2, "Wax", "9", "5"), "row added"),
    "table-width": Case(lambda d: assign(table(d), HoriOrient=2, Width=8000), "width"),
    "frame-size": Case(lambda d: assign(d.TextFrames.getByIndex(0), Width=6000), "width"),
    "frame-text": Case(lambda d: d.TextFrames.getByIndex(0).setString("In a crate"), "text changed"),
    "title": Case(lambda d: assign(d.DocumentProperties, Title="Plan"), "properties"),
}


def cells(document: Uno, at: str) -> Uno:
    return e.sheet(document).getCellRangeByName(at)


def validation(at: str, limit: str) -> Edit:
    def edit(document: Uno) -> None:
        rule = assign(cells(document, at).Validation, Type=1, ShowErrorMessage=True)
        rule.setOperator(5)
        rule.setFormula1(limit)
        cells(document, at).Validation = rule

    return edit


def conditional_format(at: str, limit: str) -> Edit:
    def edit(document: Uno) -> None:
        formats = cells(document, at).ConditionalFormat
        formats.clear()
        greater = uno.Enum("com.sun.star.sheet.ConditionOperator", "GREATER")
        formats.addNew(props(Operator=greater, Formula1=limit, StyleName="Good"))
        cells(document, at).ConditionalFormat = formats

    return edit


def auto_filter(document: Uno) -> None:
    document.DatabaseRanges.addNewByName("Stock", cells(document, "A1:D5").RangeAddress)
    document.DatabaseRanges.getByName("Stock").AutoFilter = True


def chart(document: Uno) -> Uno:
    return e.sheet(document).Charts.getByIndex(0).EmbeddedObject


def write_sheet(document: Uno) -> None:
    e.write_sheet(document)
    document.Sheets.getByName("Summary").getCellRangeByName("A1").NumberFormat = 2
    validation("C2:C5", "$B$5")(document)
    conditional_format("D2:D5", "20")(document)
    document.NamedRanges.addNewByName("Costs", "$Sheet1.$D$2:$D$5", cells(document, "A1").CellAddress, 0)
    area = struct("awt.Rectangle", X=12000, Y=0, Width=8000, Height=6000)
    e.sheet(document).Charts.addNewByName("Counts", area, (cells(document, "A1:B5").RangeAddress,), True, True)


SHEETS = {
    "value": Case(e.cells(B2="15"), "Sheet1.B2: 2 → 15"),
    "number-as-text": Case(e.cells(C2="'4"), "Sheet1.C2"),
    "formula": Case(e.cells(D7="=SUM(D2:D4)"), "=SUM(D2:D5) → =SUM(D2:D4)"),
    "row-inserted": Case(e.each(e.insert("Rows", 2), e.cells(A3="Wax")), "row 3: row added"),
    "row-deleted": Case(e.delete("Rows", 2), "row 3: row removed"),
    "column-inserted": Case(e.insert("Columns", 2), "column C: column added"),
    "renamed": Case(lambda d: e.sheet(d).setName("My costs"), "renamed"),
    "sheet-added": Case(lambda d: d.Sheets.insertNewByName("Notes", 1), "sheet added"),
    "sheet-moved": Case(lambda d: d.Sheets.moveByName("Summary", 0), "sheet moved"),
    "number-format": Case(e.cell_format("B2:B5", "NumberFormat", 10), "Sheet1.B2:B5: number format"),
    "empty-cell-colour": Case(e.cell_format("G9", "CellBackColor", 0xCC0000), "Sheet1.G9: background"),
    "column-colour": Case(e.cell_format("B1:B1048576", "CellBackColor", 0xCC0000), "background"),
    "font-size": Case(e.cell_format("A2", "CharHeight", 30.0), "Sheet1.A2: size"),
    "shrink": Case(e.cell_format("A2", "ShrinkToFit", True), "other formatting changed"),
    "merged": Case(lambda d: cells(d, "A7:C7").merge(True), "merged cells"),
    "filter": Case(auto_filter, "filter"),
    "validation-added": Case(validation("B2:B5", "99"), "Sheet1.B2:B5: validation"),
    "validation-changed": Case(validation("C2:C5", "7"), "Sheet1.C2:C5: validation"),
    "conditional-format": Case(conditional_format("D2:D5", "30"), "conditional format"),
    "named-range": Case(lambda d: d.NamedRanges.getByName("Costs").setContent("$Sheet1.$D$2"), "Costs"),
    "hidden-row": Case(lambda d: assign(e.sheet(d).Rows.getByIndex(2), IsVisible=False), "row 3: hidden"),
    "hidden-sheet": Case(lambda d: assign(d.Sheets.getByIndex(1), IsVisible=False), "Summary: hidden"),
    "row-height": Case(lambda d: assign(e.sheet(d).Rows.getByIndex(2), Height=2000), "row 3: height"),
    "column-width": Case(lambda d: assign(e.sheet(d).Columns.getByIndex(0), Width=5000), "column A: width"),
    "grouped": Case(lambda d: e.sheet(d).group(cells(d, "A2:A4").RangeAddress, 1), "group"),
    "protected": Case(lambda d: e.sheet(d).protect(""), "protection"),
    "unlocked": Case(e.cell_format("B2", "CellProtection", struct("util.CellProtection")), "protection"),
    "print-range": Case(lambda d: e.sheet(d).setPrintAreas((cells(d, "A1:B5").RangeAddress,)), "print range"),
    "comment": Case(lambda d: e.sheet(d).Annotations.insertNew(cells(d, "B2").CellAddress, "Why?"), "comment added: Why?"),
    "page-scale": Case(style("PageStyles", "Default", PageScale=50), "page layout"),
    "iterations": Case(lambda d: assign(d, IsIterationEnabled=True), "calculation settings"),
    "chart-type": Case(lambda d: chart(d).setDiagram(chart(d).createInstance("com.sun.star.chart.LineDiagram")), "chart"),
    "chart-legend": Case(lambda d: assign(chart(d), HasLegend=True), "legend"),
    "chart-removed": Case(lambda d: e.sheet(d).Charts.removeByName("Counts"), "chart removed", 2),
}


def page(document: Uno, index: int = 0) -> Uno:
    return document.DrawPages.getByIndex(index)


def add_shape(document: Uno, on: Uno, kind: str, x: int) -> Uno:
    shape = document.createInstance(f"com.sun.star.drawing.{kind}Shape")
    on.add(shape)
    return assign(shape, Position=struct("awt.Point", X=x, Y=3000), Size=struct("awt.Size", Width=3000, Height=2000))


def write_drawing(document: Uno) -> None:
    start, end = (add_shape(document, page(document), kind, x) for kind, x in [("Rectangle", 1000), ("Ellipse", 9000)])
    start.String, end.String = "Mill", "Lock"
    assign(add_shape(document, page(document), "Connector", 0), StartShape=start, EndShape=end)


def write_slides(document: Uno) -> None:
    e.write_slides(document)
    write_drawing(document)


def shape(on: int, index: int, **properties: object) -> Edit:
    return lambda document: assign(page(document, on).getByIndex(index), **properties)


SLIDES = {
    "text": Case(e.slide_text(1, 1, "Start at the inn"), "slide 2 “Route”: text changed"),
    "slide-added": Case(e.add_slide(0, "Food", "Soup at dusk"), "slide 2 “Food”: slide added"),
    "slide-removed": Case(e.remove_slide(1), "slide 2 “Route”: slide removed"),
    "hidden": Case(lambda d: assign(page(d, 1), Visible=False), "hidden"),
    "transition": Case(lambda d: assign(page(d, 1), TransitionType=37, TransitionSubtype=101), "transition", 2),
    "moved": Case(shape(1, 0, Position=struct("awt.Point", X=500, Y=500)), "position"),
    "notes": Case(lambda d: page(d, 1).NotesPage.getByIndex(1).setString("Speak up"), "notes"),
    "master-shape": Case(lambda d: add_shape(d, page(d).MasterPage, "Rectangle", 0), "master slide “Default”"),
    "master-font": Case(style("Default", "title", CharHeight=20.0), "size"),
    "footer": Case(lambda d: assign(page(d, 1), IsFooterVisible=True, FooterText="Fair"), "Fair"),
    "slide-number": Case(lambda d: assign(page(d, 1), IsPageNumberVisible=True), "slide 2"),
}
DRAWINGS = {
    "text": Case(shape(0, 0, String="Barn"), "page 1: text changed"),
    "fill": Case(shape(0, 0, FillColor=0xCC0000), "#cc0000"),
    "shadow": Case(shape(0, 1, Shadow=True), "shadow"),
    "rotated": Case(shape(0, 1, RotateAngle=3000), "rotation", 2),
    "resized": Case(shape(0, 1, Size=struct("awt.Size", Width=5000, Height=2000)), "width"),
    "line-width": Case(shape(0, 2, LineWidth=200), "line width"),
    "to-front": Case(shape(0, 0, ZOrder=2), "moved"),
    "shape-added": Case(lambda d: add_shape(d, page(d), "Rectangle", 5000), "shape added"),
    "page-size": Case(lambda d: assign(page(d), Width=40000), "page layout"),
    "layer-hidden": Case(lambda d: assign(d.LayerManager.getByName("layout"), IsPrintable=False), "layer"),
}
KINDS = [
    ("odt", "swriter", write_text, TEXT),
    ("ods", "scalc", write_sheet, SHEETS),
    ("odp", "simpress", write_slides, SLIDES),
    ("odg", "sdraw", write_drawing, DRAWINGS),
]
UNEDITED = {"saved-again": Case(e.each(), "")}


def save(office: Office, source: Path | str, edit: Edit, target: Path) -> None:
    if not target.exists():
        with office.open(source) as document:
            edit(document)
            document.storeToURL(target.resolve().as_uri(), props(FilterName=FILTERS[target.suffix]))


def is_reported(binary: str, base: Path, edited: Path, case: Case) -> bool:
    def run(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run([binary, *arguments], capture_output=True, text=True, errors="replace", check=False)

    diff = run("diff", base, edited)
    entries = [line for line in diff.stdout.splitlines() if not line.startswith(" ")]
    verdicts = {
        diff.returncode == 1,
        run("diff", "--format", "annotated", base, edited).returncode == 1,
        run("git", "textconv", base).stdout != run("git", "textconv", edited).stdout,
    }
    is_right = verdicts == {bool(case.words)} and case.words in diff.stdout and len(entries) <= case.entries
    if not is_right:
        print(f"{edited.name}: expected “{case.words}” in every format, and got\n{diff.stdout}{diff.stderr}")
    return is_right


def main() -> None:
    binary, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    results = []
    with Office() as office:
        for suffix, application, write, cases in KINDS:
            base = folder / f"base.{suffix}"
            save(office, f"private:factory/{application}", write, base)
            for name, case in (UNEDITED | cases).items():
                edited = folder / f"{name}.{suffix}"
                save(office, base, case.edit, edited)
                results.append(is_reported(binary, base, edited, case))
    print(f"{sum(results)} of {len(results)} edits are reported as expected")
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
