"""Write merges that LibreOffice edited and saved, in the layout that the office scorer reads."""

import sys
from pathlib import Path
from typing import NamedTuple

import editing as e
from render import FILTERS, Office, props


class Scenario(NamedTuple):
    ours: e.Edit
    theirs: e.Edit
    # If the edits must conflict, the words that the conflict must show.
    conflict: str = ""
    # The edit that gives the right result. By default, that is their edit followed by ours.
    merged: e.Edit | None = None


BOLD, RED, BLUE = {"CharWeight": 150.0}, 0xCC0000, 0x0000CC
PERCENT = 10  # the key of a built-in number format
ITALIC = {"CharPosture": 2}
TEXT = {
    "bold-vs-italic-on-one-word": Scenario(e.formatted("yellow", **BOLD), e.formatted("yellow", **ITALIC)),
    "formats-overlap": Scenario(e.formatted("wears a yellow", **BOLD), e.formatted("yellow sash and", **ITALIC)),
    "bold-word-vs-its-typo-fix": Scenario(e.replace("recieve", "receive"), e.formatted("recieve", **BOLD)),
    "two-colours": Scenario(e.formatted("yellow", CharColor=RED), e.formatted("yellow", CharColor=BLUE), "yellow"),
    "align-vs-indent": Scenario(e.formatted("surplus", ParaAdjust=3), e.formatted("surplus", ParaLeftMargin=2000)),
    "each-adds-footnote": Scenario(e.footnote("mill", "Now a museum."), e.footnote("sash", "Ask at the gate.")),
    "footnote-vs-edit": Scenario(e.footnote("harvest", "Held yearly."), e.replace("Friday", "Monday")),
    "each-adds-paragraph": Scenario(e.add_paragraph("mill", "Dogs are welcome."), e.add_paragraph("mill", "Bring cash.")),
    "item-removed-vs-other-edited": Scenario(e.remove_paragraph("Rope for"), e.replace("Trestle", "Folding")),
    "item-removed-vs-edited": Scenario(e.remove_paragraph("Rope for"), e.replace("bunting", "banners"), "banners"),
    "edited-vs-paragraph-removed": Scenario(e.replace("lock", "weir"), e.remove_paragraph("Stalls"), "weir"),
    "paragraph-removed-vs-edited": Scenario(e.remove_paragraph("Any surplus"), e.replace("repairs", "paint"), "paint"),
    "same-word": Scenario(e.replace("Friday", "Saturday"), e.replace("Friday", "Thursday"), "Saturday Thursday"),
    "same-table-cell": Scenario(e.replace("Glue", "Paste"), e.replace("Glue", "Tape"), "Paste Tape"),
    "new-row-vs-new-column": Scenario(
        e.table_line("Rows", 2, "Wax", "9", "5"),
        e.table_line("Columns", 3, "Shop", "Mill", "Dock"),
    ),
    "column-removed-vs-cell-edited": Scenario(e.table_line("Columns", 1), e.replace("Glue", "Paste")),
    "each-adds-table": Scenario(e.add_table([["a", "b"]], "Stalls"), e.add_table([["x", "y"]], "Any surplus")),
    "cells-joined-vs-row-between": Scenario(e.join_cells("A2", "A3"), e.table_line("Rows", 2, "Wax", "9", "5"), "shape"),
    "size-vs-colour-of-a-style": Scenario(e.default_style("CharHeight", 14.0), e.default_style("CharColor", RED)),
    "each-tracks-a-change": Scenario(e.tracked(e.replace("Friday", "Monday")), e.tracked(e.replace("yellow", "green"))),
}
SWAP_ROWS = e.cells(A2="Nails", B2="50", C2="1", A5="Glue", B5="2", C5="4")
SHEETS = {
    "row-deleted-vs-cell-edited": Scenario(e.delete("Rows", 1), e.cells(B4="9")),
    "row-deleted-vs-edited": Scenario(e.delete("Rows", 2), e.cells(B3="77"), "77"),
    "row-deleted-vs-referred-to": Scenario(e.delete("Rows", 2), e.cells(F1="=B3*2"), "refers"),
    "row-deleted-vs-range-added": Scenario(e.delete("Rows", 1), e.cells(B7="=SUM(B2:B5)")),
    "row-vs-column-inserted": Scenario(
        e.each(e.insert("Rows", 2), e.cells(A3="Wax", B3="8")), e.each(e.insert("Columns", 2), e.cells(C1="Shop"))
    ),
    "each-inserts-a-row": Scenario(
        e.each(e.insert("Rows", 2), e.cells(A3="Wax", B3="8", C3="2", D3="=B3*C3")),
        e.each(e.insert("Rows", 4), e.cells(A5="Oil", B5="5", C5="9", D5="=B5*C5")),
    ),
    "column-inserted-vs-formula-added": Scenario(e.insert("Columns", 1), e.cells(F2="=$C$2+D3")),
    "column-deleted-vs-cell-edited": Scenario(e.delete("Columns", 0), e.cells(C3="12")),
    "row-inserted-vs-other-sheet-refers": Scenario(e.insert("Rows", 1), e.on_summary("B2", "=Sheet1.B4")),
    "sheet-renamed-vs-referred-to": Scenario(lambda d: e.sheet(d).setName("My costs"), e.on_summary("B2", "=Sheet1.B4")),
    "bold-vs-colour-of-one-cell": Scenario(
        e.cell_format("B2", "CharWeight", 150.0), e.cell_format("B2", "CellBackColor", RED)
    ),
    "column-formatted-vs-value": Scenario(e.cell_format("B1:B1048576", "CellBackColor", RED), e.cells(B3="8", B9="1")),
    "percent-format-vs-value": Scenario(e.cell_format("B2", "NumberFormat", PERCENT), e.cells(B2="0.25")),
    "last-row-pasted-down-vs-typed-there": Scenario(e.cells(A7="", D7="", A9="Total", D9="=SUM(D2:D5)"), e.cells(A9="Signed"), "certain"),
    "far-apart": Scenario(e.cells(A900000="far"), e.cells(XFD2="wide", B2="5")),
    "same-cell": Scenario(e.cells(B2="15"), e.cells(B2="=B3+18"), "15 18"),
    "rows-swapped-vs-edited": Scenario(
        SWAP_ROWS, e.cells(E2="sticky"), merged=e.each(SWAP_ROWS, e.cells(E5="sticky"))
    ),
}
SLIDES = {
    "each-adds-a-slide": Scenario(e.add_slide(0, "Food", "Soup at dusk"), e.add_slide(2, "Thanks", "To all helpers")),
    "slide-removed-vs-other-edited": Scenario(e.remove_slide(0), e.slide_text(2, 1, "Tickets cost five")),
    "slide-removed-vs-edited": Scenario(e.remove_slide(1), e.slide_text(1, 1, "Start at the church"), "church"),
    "slide-replaced-vs-hidden": Scenario(
        e.each(e.remove_slide(1), e.add_slide(0, "Food", "Soup and bread")),
        lambda d: d.DrawPages.getByIndex(1).setPropertyValue("Visible", False),
        "replaced",
    ),
    "title-vs-body": Scenario(e.slide_text(1, 0, "Path"), e.slide_text(1, 1, "Start at the church")),
    "same-word": Scenario(e.slide_text(1, 1, "Start at the dock"), e.slide_text(1, 1, "Start at the inn"), "dock inn"),
}
KINDS = [("odt", "swriter", e.write_text, TEXT), ("ods", "scalc", e.write_sheet, SHEETS), ("odp", "simpress", e.write_slides, SLIDES)]
# One scenario in this many is also saved as a flat file, such as .fodt.
FLAT_EVERY = 3


def save(office: Office, source: Path | str, edit: e.Edit, target: Path) -> None:
    with office.open(source) as document:
        edit(document)
        document.storeToURL(target.resolve().as_uri(), props(FilterName=FILTERS[target.suffix]))


def write(office: Office, folder: Path, base: Path, scenario: Scenario) -> None:
    folder.mkdir(exist_ok=True)
    (folder / base.name).write_bytes(base.read_bytes())
    save(office, base, scenario.ours, folder / f"ours{base.suffix}")
    save(office, base, scenario.theirs, folder / f"theirs{base.suffix}")
    if scenario.conflict:
        (folder / "conflict.txt").write_text(scenario.conflict, encoding="utf-8")
    else:
        save(office, base, scenario.merged or e.each(scenario.theirs, scenario.ours), folder / f"merged{base.suffix}")


def write_set(office: Office, base: Path, scenarios: dict[str, Scenario]) -> None:
    """Each scenario gets a folder beside the base, such as `ods-NAME` for `base.ods`."""
    for name, scenario in scenarios.items():
        write(office, base.with_name(f"{base.suffix[1:]}-{name}"), base, scenario)


def main() -> None:
    root = Path(sys.argv[1])
    root.mkdir(parents=True, exist_ok=True)
    with Office() as office:
        for kind, program, start, scenarios in KINDS:
            for extension, every in ((kind, 1), (f"f{kind}", FLAT_EVERY)):
                base = root / f"base.{extension}"
                if base.suffix not in FILTERS:
                    continue
                save(office, f"private:factory/{program}", start, base)
                for name, scenario in list(scenarios.items())[::every]:
                    write(office, root / f"{extension}-{name}", base, scenario)


if __name__ == "__main__":
    main()
