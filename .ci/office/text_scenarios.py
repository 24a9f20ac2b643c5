"""Write merges of reviewed texts and of slides with shapes, as scenarios.py does: text_scenarios.py FOLDER"""

import sys
from pathlib import Path

import editing as e
import uno  # type: ignore[import-not-found]
from render import Office
from scenarios import Scenario, save, write_set

OFFICE = Office()


def dispatch(command: str) -> e.Edit:
    return lambda document: OFFICE.service("com.sun.star.frame.DispatchHelper").executeDispatch(
        document.CurrentController.Frame, f".uno:{command}", "", 0, ()
    )


def recorded(edit: e.Edit) -> e.Edit:
    return e.each(e.tracked(edit), lambda document: document.setPropertyValue("RecordChanges", False))


def type_after(words: str, more: str) -> e.Edit:
    return lambda document: document.Text.insertString(e.find(document, words).End, more, False)


def create(document: e.Uno, service: str, properties: dict[str, object]) -> e.Uno:
    content = document.createInstance(f"com.sun.star.text.{service}")
    for name, value in properties.items():
        setattr(content, name, value)
    return content


def insert(after: str, service: str, **properties: object) -> e.Edit:
    return lambda d: d.Text.insertTextContent(e.find(d, after).End, create(d, service, properties), False)


def around(words: str, service: str, **properties: object) -> e.Edit:
    return lambda d: d.Text.insertTextContent(e.find(d, words), create(d, service, properties), True)


def caption(after: str, title: str) -> e.Edit:
    def number(document: e.Uno) -> None:
        field = document.createInstance("com.sun.star.text.TextField.SetExpression")
        field.attachTextFieldMaster(document.TextFieldMasters.getByName("com.sun.star.text.FieldMaster.SetExpression.Table"))
        field.NumberingType, field.Content = 4, "Table+1"
        document.Text.insertTextContent(e.find(document, f": {title}").Start, field, False)
        document.TextFields.refresh()

    return e.each(e.add_paragraph(after, f"Table : {title}"), number)


def heading(after: str, title: str) -> e.Edit:
    return e.each(e.add_paragraph(after, title), e.formatted(title, ParaStyleName="Heading 1"))


def refer_to(bookmark: str, after: str) -> e.Edit:
    return insert(after, "TextField.GetReference", ReferenceFieldSource=2, ReferenceFieldPart=2, SourceName=bookmark)


def page(**properties: object) -> e.Edit:
    return lambda d: [d.StyleFamilies.getByName("PageStyles").getByName("Standard").setPropertyValue(*item) for item in properties.items()]


def page_text(part: str, words: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        style = document.StyleFamilies.getByName("PageStyles").getByName("Standard")
        style.setPropertyValue(f"{part}IsOn", True)
        getattr(style, f"{part}Text").String = words

    return edit


def update_contents(document: e.Uno) -> None:
    document.DocumentIndexes.getByIndex(0).update()


def everything(**properties: object) -> e.Edit:
    def edit(document: e.Uno) -> None:
        cursor = document.Text.createTextCursorByRange(e.find(document, "The harvest").Start)
        cursor.gotoRange(e.find(document, "footbridge").End, True)
        for item in properties.items():
            cursor.setPropertyValue(*item)

    return edit


REVIEWED = e.each(
    e.write_text,
    heading("old mill", "Stalls and parking"),
    insert("end of the plan.", "ContentIndex", CreateFromOutline=True),
    update_contents,
    recorded(type_after("old mill.", " Bring warm caots and boots.")),
    recorded(e.replace("as far as the lock", "")),
    recorded(e.add_paragraph("a whistle", "Soup is served in the boathouse.")),
    around("the meadow", "Bookmark", Name="parking"),
)
ACCEPT, REJECT = dispatch("AcceptAllTrackedChanges"), dispatch("RejectAllTrackedChanges")
TEXT = {
    "accepted-vs-edit-beside": Scenario(ACCEPT, e.replace("Friday", "Monday")),
    "rejected-vs-edit-beside": Scenario(REJECT, e.replace("Friday", "Monday")),
    "accepted-vs-typo-fixed-inside": Scenario(ACCEPT, e.replace("caots", "coats")),
    "accepted-vs-bold-inside": Scenario(ACCEPT, e.formatted("warm", CharWeight=150.0)),
    "accepted-vs-tracked-elsewhere": Scenario(recorded(e.replace("yellow", "green")), ACCEPT),
    "accepted-vs-rejected": Scenario(ACCEPT, REJECT, "boots lock"),
    "rejected-vs-typo-fixed-inside": Scenario(REJECT, e.replace("caots", "coats"), "coats"),
    "both-accept": Scenario(e.each(ACCEPT, e.replace("Friday", "Monday")), ACCEPT),
    "both-track-in-one-paragraph": Scenario(recorded(e.replace("harvest", "spring")), recorded(e.replace("old", "new"))),
    "both-track-one-word": Scenario(recorded(e.replace("Friday", "Monday")), recorded(e.replace("Friday", "Sunday")), "Monday Sunday"),
    "tracked-deletion-vs-edit": Scenario(recorded(e.replace("pays for repairs", "")), e.replace("repairs", "paint"), "paint"),
    "tracked-item-vs-other-item": Scenario(recorded(e.add_paragraph("Lanterns", "Matches")), e.replace("Trestle", "Folding")),
    "tracked-cell-vs-new-row": Scenario(recorded(e.replace("Glue", "Paste")), e.table_line("Rows", 3, "Wax", "9", "5")),
    "each-adds-caption": Scenario(caption("Trestle", "Tools"), caption("old mill", "Costs")),
    "each-adds-comment": Scenario(
        around("yellow", "TextField.Annotation", Content="Why?"), around("surplus", "TextField.Annotation", Content="How much?")
    ),
    "each-adds-index-mark": Scenario(around("sash", "DocumentIndexMark"), around("towpath", "DocumentIndexMark")),
    "each-adds-frame": Scenario(insert("sash", "TextFrame"), insert("surplus", "TextFrame")),
    "each-adds-date": Scenario(insert("sash", "TextField.DateTime", IsDate=True), insert("surplus", "TextField.PageCount", NumberingType=4)),
    "one-bookmark-name-twice": Scenario(around("sash", "Bookmark", Name="here"), around("surplus", "Bookmark", Name="here"), "here"),
    "referred-to-vs-deleted": Scenario(refer_to("parking", "surplus"), e.replace("Visitors park in the meadow.", ""), "cross-reference"),
    "all-centred-vs-paragraph-removed": Scenario(everything(ParaAdjust=3), e.remove_paragraph("Rope for")),
    "all-italic-vs-words-removed": Scenario(everything(CharPosture=2), e.replace("yellow ", "")),
    "landscape-vs-header": Scenario(page(IsLandscape=True, Width=29700, Height=21000), page_text("Header", "Harvest fair")),
    "two-headers": Scenario(page_text("Header", "Autumn"), page_text("Header", "Harvest"), "Autumn Harvest"),
    "two-left-margins": Scenario(page(LeftMargin=3000), page(LeftMargin=4000), "margin"),
}


def slide(document: e.Uno, index: int) -> e.Uno:
    """The master slide has the index -1."""
    return document.MasterPages.getByIndex(0) if index < 0 else document.DrawPages.getByIndex(index)


def shape(document: e.Uno, index: int, words: str) -> e.Uno:
    return next(found for found in map(slide(document, index).getByIndex, range(slide(document, index).Count)) if found.String == words)


def move(index: int, words: str, x: int, y: int) -> e.Edit:
    return lambda document: shape(document, index, words).setPosition(uno.createUnoStruct("com.sun.star.awt.Point", x, y))


def box(index: int, words: str, x: int, y: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        new = document.createInstance("com.sun.star.drawing.RectangleShape")
        slide(document, index).add(new)
        new.Size, new.String = uno.createUnoStruct("com.sun.star.awt.Size", 3000, 1000), words

    return e.each(edit, move(index, words, x, y))


def connect(index: int, start: str, end: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        connector = document.createInstance("com.sun.star.drawing.ConnectorShape")
        slide(document, index).add(connector)
        connector.StartShape, connector.EndShape = shape(document, index, start), shape(document, index, end)

    return edit


def remove_shape(index: int, words: str) -> e.Edit:
    return lambda document: slide(document, index).remove(shape(document, index, words))


def relabel(index: int, old: str, new: str) -> e.Edit:
    return lambda document: shape(document, index, old).setString(new)


def in_order(first: e.Edit, second: e.Edit) -> Scenario:
    """The right result is our edit followed by theirs."""
    return Scenario(first, second, merged=e.each(first, second))


STOPS = [box(1, name, 2000 + 6000 * number, 9000) for number, name in enumerate(("Mill", "Lock", "Dock", "Inn"))]
DIAGRAM = e.each(e.write_slides, *STOPS, connect(1, "Dock", "Inn"))
SLIDES = {
    "each-adds-connector": in_order(connect(1, "Mill", "Lock"), connect(1, "Lock", "Dock")),
    "connector-vs-shape-moved": Scenario(connect(1, "Mill", "Lock"), move(1, "Lock", 8000, 12000)),
    "connector-vs-shape-relabelled": in_order(connect(1, "Mill", "Lock"), relabel(1, "Lock", "Weir")),
    "connector-vs-shape-removed": Scenario(connect(1, "Mill", "Lock"), remove_shape(1, "Lock"), "Mill"),
    "each-moves-one-end": Scenario(move(1, "Dock", 14000, 12000), move(1, "Inn", 20000, 5000)),
    "each-adds-box": in_order(box(0, "Free entry", 1000, 1000), box(0, "No dogs", 20000, 1000)),
    "each-adds-to-master": in_order(box(-1, "Logo", 500, 200), box(-1, "Draft", 20000, 200)),
    "each-adds-slide": Scenario(e.add_slide(0, "Weather", "Bring a coat"), e.add_slide(2, "Thanks", "See you next year")),
    "each-appends-slide": Scenario(e.add_slide(2, "Weather", "Bring a coat"), e.add_slide(2, "Thanks", "See you next year")),
    "slide-added-vs-connector": Scenario(e.add_slide(0, "Weather", "Bring a coat"), connect(1, "Mill", "Lock")),
}


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    with OFFICE:
        for kind, program, start, scenarios in (("odt", "swriter", REVIEWED, TEXT), ("odp", "simpress", DIAGRAM, SLIDES)):
            base = root / f"base.{kind}"
            save(OFFICE, f"private:factory/{program}", start, base)
            write_set(OFFICE, base, scenarios)


if __name__ == "__main__":
    main()
