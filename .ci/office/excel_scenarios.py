"""Write merges of Excel workbooks that LibreOffice edited and saved, in the layout of scenarios.py.

Most are the scenarios for OpenDocument spreadsheets, saved in the other format.
"""

import sys
from pathlib import Path

import editing as e
import reference_scenarios as references
import row_scenarios as rows
from render import Office
from scenarios import SHEETS, Scenario, save, write

# Excel records changes only in its old shared workbooks. And Calc itself fails to adjust a validity rule when it
# inserts a row and then a column, so it cannot make the right result of that.
LEFT_OUT = ("record", "full-row-vs-column")


def add_sheet(name: str, formula: str, index: int = 2) -> e.Edit:
    def edit(document: e.Uno) -> None:
        document.Sheets.insertNewByName(name, index)
        document.Sheets.getByName(name).getCellRangeByName("A1").setFormula(formula)

    return edit


def remove_summary(document: e.Uno) -> None:
    document.Sheets.removeByName("Summary")


def summary_first(document: e.Uno) -> None:
    document.Sheets.moveByName("Summary", 0)


def array(cells: str, formula: str) -> e.Edit:
    return lambda document: references.area(document, cells).setArrayFormula(formula)


def link(at: str, address: str) -> e.Edit:
    return e.each(e.cells(**{at: "catalogue"}), e.cell_format(at, "Hyperlink", address))


def italic_start(at: str, length: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        cursor = references.area(document, at).createTextCursor()
        cursor.gotoStart(False)
        cursor.goRight(length, True)
        cursor.CharPosture = 2

    return edit


WAX = references.WAX
LIST_ELSEWHERE = references.validation("B2:B5", "LIST", "EQUAL", "$Summary.$A$1:$A$3")
PLENTY = references.condition("B2:B5", "5", "Good")
OWN = {
    "each-adds-a-condition": Scenario(references.DEAR, PLENTY, merged=e.each(references.DEAR, PLENTY)),
    # After a move, Calc spells one cell of a chart as a range, which the scorer takes for a difference.
    "much-vs-column": Scenario(references.SHOP, e.each(references.BELOW_PRICE, references.DEAR, references.printed("A1:D7"))),
    "each-adds-a-sheet": Scenario(
        add_sheet("Shops", "=Sheet1.A2"), add_sheet("Rates", "=Sheet1.B3"),
        merged=e.each(add_sheet("Shops", "=Sheet1.A2"), add_sheet("Rates", "=Sheet1.B3", 3)),
    ),
    "each-adds-a-sheet-of-one-name": Scenario(add_sheet("More", "apples"), add_sheet("More", "pears"), "apples pears"),
    "row-inserted-vs-new-sheet-refers": Scenario(WAX, add_sheet("Rates", "=SUM(Sheet1.B2:B5)+Sheet1.C4")),
    "sheets-reordered-vs-edited": Scenario(summary_first, e.each(e.cells(B2="9"), e.on_summary("A1", "done"))),
    "sheet-deleted-vs-other-edited": Scenario(remove_summary, e.cells(B2="9")),
    "sheet-deleted-vs-edited": Scenario(remove_summary, e.on_summary("B2", "late"), "late deleted"),
    "sheet-deleted-vs-referred-to": Scenario(remove_summary, e.cells(F1="=Summary.A1"), "Summary"),
    "row-inserted-vs-array-formula": Scenario(references.new_row(0, "Plan"), array("F2:F5", "=B2:B5*2")),
    "array-formula-vs-typed-there": Scenario(array("F2:F5", "=B2:B5*2"), e.cells(F4="mine"), "mine array"),
    "row-inserted-vs-hyperlink": Scenario(WAX, link("F4", "https://example.org/")),
    "each-adds-a-note": Scenario(rows.note("B2", "recount"), rows.note("C4", "dear")),
    "row-inserted-vs-note": Scenario(WAX, rows.note("C4", "dear")),
    "both-note-one-cell": Scenario(rows.note("B2", "recount"), rows.note("B2", "sold"), "recount sold"),
    "same-cell-with-a-note": Scenario(e.each(e.cells(B2="15"), rows.note("B2", "recount")), e.cells(B2="18"), "15 18 recount"),
    "row-inserted-vs-rich-text": Scenario(WAX, italic_start("A4", 2)),
    "row-inserted-vs-list-on-another-sheet": Scenario(WAX, LIST_ELSEWHERE),
}
# Calc names the style of a condition by its place in a list, which a filter makes longer. So no workbook here has both.
MUCH = e.each(
    references.BELOW_PRICE, references.DEAR, references.name_for("Counts", "$Sheet1.$B$2:$B$5"), references.printed("A1:D7"),
    references.chart("", "A1:C5"),
)
FILTER = references.filtered("A1:D5", 2)
MOVES = {"row": WAX, "rename": references.rename, "row-deleted": e.delete("Rows", 2), "column": references.SHOP}
FOLLOWING = {f"much-vs-{name}": Scenario(move, MUCH) for name, move in MOVES.items()} | {
    f"table-with-filter-vs-{name}": Scenario(move, FILTER) for name, move in MOVES.items()
}
OF_CALC = {name: scenario for name, scenario in references.PLAIN_SHEET.items() if not name.startswith("everything")}
SETS = [
    (e.write_sheet, SHEETS | OF_CALC | FOLLOWING | OWN),
    (e.each(e.write_sheet, MUCH), references.FULL_SHEET),
    (rows.write_stock, rows.SCENARIOS),
]


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    base = root / "base.xlsx"
    with Office() as office:
        for start, scenarios in SETS:
            save(office, "private:factory/scalc", start, base)
            # The first save of a workbook writes some defaults otherwise than every later one.
            save(office, base, e.each(), base)
            for name, scenario in scenarios.items():
                if not any(word in name for word in LEFT_OUT):
                    write(office, root / f"xlsx-{name}", base, scenario)


if __name__ == "__main__":
    main()
