"""Write merges of a many-slide .pptx that LibreOffice edited and saved, in the layout that the office scorer reads.

LibreOffice numbers slides and shapes by position at each save, so here no id says what is what.
"""

import sys
from pathlib import Path

import editing as e
import uno  # type: ignore[import-not-found]
from render import Office, indexed
from scenarios import BOLD, ITALIC, Scenario, save, write_set

SLIDES = [
    ("Harvest fair", "Three evenings of music"),
    ("Route", "Start at the mill\nCross the old bridge\nEnd in the meadow"),
    ("Money", "Tickets cost four pounds at the gate"),
    ("Stalls", "Who stands where"),
    ("Stewards", "Every steward wears a yellow sash"),
    ("Weather", "If it rains we move to the barn"),
    ("Thanks", "To all who lent a hand"),
]
BOXES = ["Cider", "Honey", "Wool"]
BOX_WIDTH = 4000


def shape(document: e.Uno, words: str) -> e.Uno:
    shapes = (own for slide in indexed(document.DrawPages) for own in indexed(slide))
    return next(own for own in shapes if words in getattr(own, "String", ""))


def slide(document: e.Uno, title: str) -> e.Uno:
    return next(own for own in indexed(document.DrawPages) if own.getByIndex(0).String == title)


def selected(document: e.Uno, words: str) -> e.Uno:
    holder = shape(document, words)
    cursor = holder.createTextCursor()
    cursor.gotoStart(False)
    cursor.goRight(holder.String.index(words), False)
    cursor.goRight(len(words), True)
    return cursor


def replace(old: str, new: str) -> e.Edit:
    return lambda document: selected(document, old).setString(new)


def formatted(words: str, **properties: object) -> e.Edit:
    return lambda document: [selected(document, words).setPropertyValue(*item) for item in properties.items()]


def add_slide(after: str, title: str, body: str) -> e.Edit:
    return lambda document: e.add_slide(slide(document, after).Number - 1, title, body)(document)


def remove_slide(title: str) -> e.Edit:
    return lambda document: document.DrawPages.remove(slide(document, title))


def move_slide(title: str, after: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        old = slide(document, title)
        body = old.getByIndex(1).String
        document.DrawPages.remove(old)
        add_slide(after, title, body)(document)

    return edit


def move(words: str, x: int, y: int) -> e.Edit:
    return lambda document: shape(document, words).setPosition(uno.createUnoStruct("com.sun.star.awt.Point", x, y))


def add_box(title: str, words: str, x: int, y: int) -> e.Edit:
    def edit(document: e.Uno) -> None:
        box = document.createInstance("com.sun.star.drawing.RectangleShape")
        slide(document, title).add(box)
        box.Size, box.String = uno.createUnoStruct("com.sun.star.awt.Size", BOX_WIDTH, 1500), words
        move(words, x, y)(document)

    return edit


def remove_box(words: str) -> e.Edit:
    return lambda document: slide(document, "Stalls").remove(shape(document, words))


def connect(start: str, end: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        connector = document.createInstance("com.sun.star.drawing.ConnectorShape")
        slide(document, "Stalls").add(connector)
        connector.StartShape, connector.EndShape = shape(document, start), shape(document, end)

    return edit


def notes(title: str, words: str) -> e.Edit:
    def edit(document: e.Uno) -> None:
        shapes = indexed(slide(document, title).NotesPage)
        next(own for own in shapes if own.ShapeType.endswith(".NotesShape")).String = words

    return edit


def write_deck(document: e.Uno) -> None:
    for index, (title, body) in enumerate(SLIDES):
        e.add_slide(index, title, body)(document)
    e.remove_slide(0)(document)
    for index, words in enumerate(BOXES):
        add_box("Stalls", words, 2000 + 2 * BOX_WIDTH * index, 8000)(document)
    notes("Weather", "Ask the farmer for the key by Friday")(document)


def in_order(ours: e.Edit, theirs: e.Edit) -> Scenario:
    """For edits that give the right result only if ours is made first."""
    return Scenario(ours, theirs, merged=e.each(ours, theirs))


SCENARIOS = {
    "each-adds-a-slide": Scenario(add_slide("Route", "Food", "Soup at dusk"), add_slide("Stewards", "Parking", "Behind the inn")),
    "each-adds-a-slide-at-one-place": Scenario(add_slide("Route", "Food", "Soup at dusk"), add_slide("Route", "Parking", "Behind the inn")),
    "slide-added-vs-later-edited": Scenario(add_slide("Harvest fair", "Food", "Soup at dusk"), replace("four", "five")),
    "slide-removed-vs-later-edited": Scenario(remove_slide("Route"), replace("barn", "school")),
    "slide-removed-vs-edited": Scenario(remove_slide("Money"), replace("four", "five"), "five"),
    "slide-edited-vs-removed": Scenario(replace("four", "five"), remove_slide("Money"), "five"),
    "slide-removed-vs-notes-edited": Scenario(remove_slide("Weather"), notes("Weather", "The vicar has the key"), "vicar"),
    "slide-moved-vs-edited": Scenario(move_slide("Money", "Weather"), replace("four", "five")),
    "slide-moved-vs-added": Scenario(move_slide("Money", "Weather"), add_slide("Harvest fair", "Food", "Soup at dusk")),
    "slide-moved-to-two-places": Scenario(move_slide("Money", "Stewards"), move_slide("Money", "Thanks"), "order"),
    "slide-replaced-vs-edited": Scenario(
        e.each(remove_slide("Money"), add_slide("Route", "Food", "Soup and bread")), replace("four", "five"), "five Soup"
    ),
    "two-words-of-one-line": Scenario(replace("four", "five"), replace("gate", "door")),
    "same-word": Scenario(replace("four", "five"), replace("four", "nine"), "five nine"),
    "bold-vs-italic": Scenario(formatted("yellow", **BOLD), formatted("yellow sash", **ITALIC)),
    "bold-vs-word": Scenario(formatted("Tickets", **BOLD), replace("gate", "door")),
    "each-edits-a-bullet": Scenario(replace("mill", "church"), replace("meadow", "orchard")),
    "each-adds-a-shape": in_order(add_box("Stalls", "Eggs", 2000, 11000), add_box("Stalls", "Jam", 12000, 11000)),
    "shape-removed-vs-later-edited": Scenario(remove_box("Cider"), replace("Wool", "Yarn")),
    "shape-removed-vs-edited": Scenario(remove_box("Honey"), replace("Honey", "Mead"), "Mead"),
    "shape-moved-vs-edited": in_order(move("Honey", 9000, 12000), replace("Honey", "Mead")),
    "shape-moved-to-two-places": Scenario(move("Honey", 9000, 12000), move("Honey", 3000, 5000), "position"),
    "shape-removed-vs-others-connected": Scenario(remove_box("Cider"), connect("Honey", "Wool")),
    "shape-removed-vs-connected": Scenario(remove_box("Wool"), connect("Honey", "Wool"), "Wool"),
    "each-adds-notes": Scenario(notes("Route", "Mind the step"), notes("Thanks", "Wait for applause")),
    "notes-vs-slide-added": Scenario(add_slide("Route", "Food", "Soup at dusk"), notes("Weather", "Ask the vicar for the key")),
    "both-add-the-notes-of-one-slide": Scenario(notes("Route", "Mind the step"), notes("Route", "Bring a torch"), "step torch"),
}


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    base = root / "base.pptx"
    with Office() as office:
        save(office, "private:factory/simpress", write_deck, base)
        write_set(office, base, SCENARIOS)


if __name__ == "__main__":
    main()
