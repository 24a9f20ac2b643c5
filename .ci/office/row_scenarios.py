"""Write merges in which LibreOffice sorted, moved, appended and merged cells, for the office scorer."""

import sys
from pathlib import Path

import editing as e
import uno  # type: ignore[import-not-found]
from render import Office, props
from scenarios import RED, Scenario, save, write_set

YELLOW, GREEN = 0xFFFF00, 0x00FF00
STOCK = (
    ("Item", "Count", "Price", "Cost"),
    ("Rope", "6", "11", "=B2*C2"),
    ("Paint", "9", "7", "=B3*C3"),
    ("Wicks", "80", "1", "=B4*C4"),
    ("Paint", "9", "7", "=B5*C5"),
    ("Bells", "3", "20", "=B6*C6"),
)


def write_stock(document: e.Uno) -> None:
    e.sheet(document).getCellRangeByName("A1:D6").setFormulaArray(STOCK)
    e.cells(A10="Total", D10="=SUM(D2:D6)", A11="First", B11="=A2", G2="Tax", G3="0.2")(document)


def sort(at: str, column: int = 0) -> e.Edit:
    def edit(document: e.Uno) -> None:
        field = uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.Field, field.IsAscending = column, True
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        e.sheet(document).getCellRangeByName(at).sort(props(SortFields=fields, ContainsHeader=False))

    return edit


def cut_and_paste(source: str, target: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        cells = e.sheet(document).getCellRangeByName
        e.sheet(document).moveRange(cells(target).CellAddress, cells(source).RangeAddress)

    return edit


def note(at: str, text: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        e.sheet(document).Annotations.insertNew(e.sheet(document).getCellRangeByName(at).CellAddress, text)

    return edit


def join(at: str) -> e.Edit:
    return lambda document: e.sheet(document).getCellRangeByName(at).merge(True)


def number_format(at: str, code: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        key = document.NumberFormats.addNew(code, uno.createUnoStruct("com.sun.star.lang.Locale"))
        e.cell_format(at, "NumberFormat", key)(document)

    return edit


def record(row: int, item: str, count: str) -> e.Edit:
    values = {f"A{row}": item, f"B{row}": count, f"C{row}": "4", f"D{row}": f"=B{row}*C{row}"}
    return e.cells(**values, D10=f"=SUM(D2:D{row})")


def width(size: int) -> e.Edit:
    return lambda document: e.sheet(document).Columns.getByIndex(1).setPropertyValue("Width", size)


SORT = sort("A2:D6")
SHOPS = e.cells(E1="Shop", E2="quay", E5="mill", E6="=D6+1")
MOVE_ROW = e.each(e.insert("Rows", 3), cut_and_paste("A7:D7", "A4"), e.delete("Rows", 6))
MOVE_COLUMN = e.each(e.insert("Columns", 1), cut_and_paste("D1:D20", "B1"), e.delete("Columns", 3))
SCENARIOS = {
    "sort-vs-value-comment-and-format": Scenario(
        SORT, e.each(e.cells(B2="7"), note("A6", "late"), e.cell_format("A4:D4", "CellBackColor", RED))
    ),
    "value-vs-sort": Scenario(e.cells(C6="21"), SORT, merged=e.each(e.cells(C6="21"), SORT)),
    "sort-vs-second-of-equal-rows": Scenario(SORT, note("B5", "second")),
    "sort-vs-own-row-formula": Scenario(SORT, e.cells(D2="=B2*C2*2")),
    "sort-vs-new-column": Scenario(SORT, SHOPS, merged=e.each(SHOPS, sort("A2:E6"))),
    "sort-vs-table-beside": Scenario(SORT, e.cells(G3="0.25", B2="7")),
    "sort-vs-new-total": Scenario(SORT, e.cells(B10="=SUM(B2:B6)")),
    "sort-vs-appended-row": Scenario(SORT, record(7, "Awl", "1")),
    "sort-vs-inserted-column": Scenario(SORT, e.insert("Columns", 2), merged=e.each(SORT, e.insert("Columns", 2))),
    "sort-vs-reference-into-it": Scenario(SORT, e.cells(B12="=B2"), "sorted"),
    "sort-of-one-column-vs-comment": Scenario(sort("B2:B6"), note("B4", "dozens"), "dozens sorted"),
    "both-sort": Scenario(SORT, sort("A2:D6", 2), "differently"),
    "row-moved-vs-edited-and-referred-to": Scenario(MOVE_ROW, e.cells(B6="4", B12="=B6")),
    "column-moved-vs-edited-and-referred-to": Scenario(MOVE_COLUMN, e.cells(C3="8", C10="=MAX(C2:C6)")),
    "both-append-under-a-total": Scenario(
        record(7, "Tape", "2"), record(7, "Glue", "5"), merged=e.each(record(7, "Tape", "2"), record(8, "Glue", "5"))
    ),
    "both-append-a-total": Scenario(e.cells(A7="Sum", D7="=SUM(D2:D6)"), e.cells(A7="Most", D7="=MAX(D2:D6)"), "Sum Most"),
    "column-inserted-vs-cells-merged": Scenario(e.insert("Columns", 1), join("A10:C10")),
    "column-deleted-vs-cells-merged": Scenario(e.delete("Columns", 4), join("D12:F13")),
    "merges-overlap": Scenario(join("A12:B12"), join("B12:C13"), "A12:B12 B12:C13"),
    "merge-vs-typed-there": Scenario(join("A10:C10"), e.cells(B10="98"), "98"),
    "both-add-number-formats": Scenario(number_format("B2:B6", '0" pcs";[RED]-0'), number_format("C2:C6", '0.0" kr";(0)')),
    "row-inserted-vs-column-filled": Scenario(e.insert("Rows", 4), e.cell_format("B2:B6", "CellBackColor", RED)),
    "both-fill-a-column": Scenario(
        e.cell_format("B1:B1048576", "CellBackColor", YELLOW), e.cell_format("B1:B1048576", "CellBackColor", GREEN), "background"
    ),
    "both-widen-a-column": Scenario(width(4000), width(6000), "width"),
    "both-rename-the-sheet": Scenario(lambda d: e.sheet(d).setName("Stock"), lambda d: e.sheet(d).setName("Store"), "Store"),
}


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    base = root / "base.ods"
    with Office() as office:
        save(office, "private:factory/scalc", write_stock, base)
        write_set(office, base, SCENARIOS)


if __name__ == "__main__":
    main()
