"""Write merges about what refers to cells, and about embedded objects, in the layout of scenarios.py."""

import sys
from pathlib import Path

import editing as e
import uno  # type: ignore[import-not-found]
from render import Office, props
from scenarios import Scenario, save, write_set

CHART_CLASS = "12dcae26-281f-416f-a234-c3086127382e"


def struct(name: str, **fields: object) -> e.Uno:
    value = uno.createUnoStruct(f"com.sun.star.{name}")
    for field, content in fields.items():
        setattr(value, field, content)
    return value


def constant(kind: str, name: str) -> e.Uno:
    return uno.Enum(f"com.sun.star.sheet.{kind}", name)


def area(document: e.Uno, cells: str) -> e.Uno:
    return e.sheet(document).getCellRangeByName(cells)


def chart(name: str, cells: str, top: int = 5000) -> e.Edit:
    def edit(document: e.Uno) -> None:
        sheet, box = e.sheet(document), struct("awt.Rectangle", X=12000, Y=top, Width=8000, Height=5000)
        sheet.Charts.addNewByName(name, box, (area(document, cells).RangeAddress,), True, True)

    return edit


def set_title(model: e.Uno, words: str) -> None:
    model.setPropertyValue("HasMainTitle", True)
    model.Title.String = words


def chart_title(words: str) -> e.Edit:
    return lambda document: set_title(e.sheet(document).Charts.getByIndex(0).EmbeddedObject, words)


def remove_chart(document: e.Uno) -> None:
    charts = e.sheet(document).Charts
    charts.removeByName(charts.ElementNames[0])


def validation(cells: str, kind: str, operator: str, formula: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        check = area(document, cells).Validation
        check.Type = constant("ValidationType", kind)
        check.setOperator(constant("ConditionOperator", operator))
        check.setSourcePosition(area(document, cells.split(":")[0]).CellAddress)
        check.setFormula1(formula)
        area(document, cells).Validation = check

    return edit


def condition(cells: str, formula: str, style: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        entries, first = area(document, cells).ConditionalFormat, area(document, cells.split(":")[0]).CellAddress
        greater = constant("ConditionOperator", "GREATER")
        entries.addNew(props(Operator=greater, Formula1=formula, StyleName=style, SourcePosition=first))
        area(document, cells).ConditionalFormat = entries

    return edit


def name_for(name: str, content: str) -> e.Edit:
    return lambda document: document.NamedRanges.addNewByName(name, content, area(document, "A1").CellAddress, 0)


def database(name: str, cells: str) -> e.Edit:
    return lambda document: document.DatabaseRanges.addNewByName(name, area(document, cells).RangeAddress)


def filtered(cells: str, field: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        found = document.DatabaseRanges.getByName("Stock")
        above = constant("FilterOperator", "GREATER")
        found.AutoFilter = True
        found.FilterDescriptor.setFilterFields((struct("sheet.TableFilterField", Field=field, Operator=above, IsNumeric=True),))

    return e.each(database("Stock", cells), edit)


def pivot(document: e.Uno) -> None:
    tables = e.sheet(document).DataPilotTables
    table = tables.createDataPilotDescriptor()
    table.SourceRange = area(document, "A1:C5").RangeAddress
    for index, orientation in enumerate(["ROW", "DATA"]):
        table.DataPilotFields.getByIndex(index).Orientation = constant("DataPilotFieldOrientation", orientation)
    tables.insertNewByName("Pivot", area(document, "A12").CellAddress, table)


def printed(cells: str) -> e.Edit:
    return lambda document: e.sheet(document).setPrintAreas((area(document, cells).RangeAddress,))


def rename(document: e.Uno) -> None:
    e.sheet(document).setName("My costs")


def new_row(index: int, *values: str) -> e.Edit:
    return e.each(e.insert("Rows", index), e.cells(**{f"{column}{index + 1}": value for column, value in zip("ABC", values)}))


def table_formula(cell: str, formula: str) -> e.Edit:
    return lambda document: document.TextTables.getByIndex(0).getCellByName(cell).setFormula(formula)


def table_number(cell: str, value: float) -> e.Edit:
    return lambda document: document.TextTables.getByIndex(0).getCellByName(cell).setValue(value)


def write_numbers(document: e.Uno) -> None:
    e.write_text(document)
    e.table_line("Rows", 3, "Total")(document)
    for row, values in enumerate(e.CELLS[1:3], 1):
        for column in (1, 2):
            document.TextTables.getByIndex(0).getCellByPosition(column, row).Value = float(values[column])


def object_on_slide(index: int, title: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        shape = document.createInstance("com.sun.star.drawing.OLE2Shape")
        document.DrawPages.getByIndex(index).add(shape)
        shape.CLSID = CHART_CLASS
        shape.Model.createDefaultChart()
        set_title(shape.Model, title)

    return edit


WAX, OIL = new_row(2, "Wax", "8", "2"), new_row(4, "Oil", "5", "9")
SHOP = e.each(e.insert("Columns", 1), e.cells(B1="Shop", B2="Mill"))
SMALL, SHORT = validation("B2:B5", "WHOLE", "LESS", "100"), validation("A2:A5", "TEXT_LEN", "LESS", "9")
BELOW_PRICE, DEAR = validation("B2:B5", "DECIMAL", "LESS", "C2"), condition("C2:C5", "B2", "Bad")
EVERYTHING = e.each(
    BELOW_PRICE, DEAR, name_for("Counts", "$Sheet1.$B$2:$B$5"), filtered("A1:D5", 2), printed("A1:D7"), chart("", "A1:C5")
)
PLAIN_SHEET = {
    "chart-vs-row": Scenario(WAX, chart("", "A1:C5")),
    "each-adds-a-chart": Scenario(chart("", "A1:B5", 11000), chart("", "A1:C5"), merged=e.each(chart("", "A1:B5", 11000), chart("", "A1:C5"))),
    "everything-vs-row": Scenario(WAX, EVERYTHING),
    "everything-vs-title-row": Scenario(EVERYTHING, new_row(0, "Plan"), merged=e.each(EVERYTHING, new_row(0, "Plan"))),
    "everything-vs-rename": Scenario(rename, EVERYTHING),
    "everything-vs-row-deleted": Scenario(e.delete("Rows", 2), EVERYTHING),
    "everything-vs-column": Scenario(SHOP, EVERYTHING),
    "pivot-vs-row": Scenario(new_row(0, "Plan"), pivot),
    "filter-vs-its-column-deleted": Scenario(e.delete("Columns", 0), filtered("A1:D5", 0), "filter"),
    "chart-vs-its-column-deleted": Scenario(e.delete("Columns", 2), chart("", "A1:C5"), "chart"),
    "each-validates": Scenario(SMALL, SHORT),
    "validation-vs-value": Scenario(SMALL, e.cells(B3="7")),
    "each-validates-one-cell": Scenario(SMALL, validation("B3", "WHOLE", "GREATER", "5"), "validity"),
    "each-adds-a-condition": Scenario(DEAR, condition("B2:B5", "5", "Good")),
    "each-names-a-range": Scenario(name_for("Counts", "$Sheet1.$B$2:$B$5"), name_for("Prices", "$Sheet1.$C$2:$C$5")),
    "each-adds-a-database-range": Scenario(database("Left", "A1:B5"), database("Right", "C1:D5")),
    "each-records": Scenario(e.tracked(e.cells(B2="3")), e.tracked(e.cells(C4="8"))),
    "recorded-row-vs-recorded-value": Scenario(e.tracked(WAX), e.tracked(e.cells(C4="8"))),
    "recorded-value-vs-recorded-deletion": Scenario(
        e.tracked(e.cells(C4="8")), e.tracked(e.delete("Rows", 1)), merged=e.tracked(e.each(e.cells(C4="8"), e.delete("Rows", 1)))
    ),
}
FULL_SHEET = {
    "full-each-inserts-a-row": Scenario(WAX, OIL),
    "full-row-vs-column": Scenario(SHOP, OIL),
    "full-row-deleted-vs-row": Scenario(e.delete("Rows", 2), OIL),
    "full-each-changes-a-value": Scenario(e.cells(B2="3"), e.cells(C4="8")),
    "full-chart-title-vs-row": Scenario(WAX, chart_title("Stock")),
    "full-chart-removed-vs-value": Scenario(remove_chart, e.cells(B2="3")),
    "full-chart-removed-vs-title": Scenario(remove_chart, chart_title("Stock"), "removed"),
    "full-rename-vs-row": Scenario(rename, OIL),
    "full-validation-changed-vs-row": Scenario(WAX, e.each(SHORT, SMALL)),
    "full-new-chart-vs-title": Scenario(chart_title("Stock"), chart("", "A1:B5", 11000)),
}
PLAIN_TEXT = {
    "sum-vs-row": Scenario(e.table_line("Rows", 1, "Wax"), table_formula("B4", "sum <B2:B3>")),
    "sum-vs-column": Scenario(e.table_line("Columns", 1, "Shop", "Mill", "Dock"), table_formula("B4", "<B2>+<C3>")),
    "formula-vs-its-row-deleted": Scenario(e.table_line("Rows", 1), table_formula("B4", "<B2>*2"), "refers"),
    "joined-cells-vs-column-through": Scenario(e.table_line("Columns", 1, "Shop", "Mill", "Dock"), e.join_cells("A4", "C4"),
        merged=e.each(e.table_line("Columns", 1, "Shop", "Mill", "Dock"), e.join_cells("A4", "D4"))),
    "joined-cells-vs-column": Scenario(e.table_line("Columns", 3, "Shop", "Mill", "Dock"), e.join_cells("A4", "B4")),
}
FULL_TEXT = {
    "full-each-changes-a-number": Scenario(table_number("B2", 5), table_number("B3", 9)),
    "full-sum-vs-row-and-column": Scenario(e.table_line("Rows", 1, "Wax"), e.table_line("Columns", 1, "Shop", "Mill", "Dock")),
}
SLIDES = {"each-embeds": Scenario(object_on_slide(0, "Stalls"), object_on_slide(2, "Weather"))}
KINDS = [
    (["ods"], "scalc", e.write_sheet, PLAIN_SHEET),
    (["ods", "fods"], "scalc", e.each(e.write_sheet, EVERYTHING), FULL_SHEET),
    (["odt"], "swriter", write_numbers, PLAIN_TEXT),
    (["odt"], "swriter", e.each(write_numbers, table_formula("B4", "sum <B2:B3>")), FULL_TEXT),
    (["odp"], "simpress", e.write_slides, SLIDES),
]


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    with Office() as office:
        for extensions, program, start, scenarios in KINDS:
            for extension in extensions:
                base = root / f"base.{extension}"
                save(office, f"private:factory/{program}", start, base)
                write_set(office, base, scenarios)


if __name__ == "__main__":
    main()
