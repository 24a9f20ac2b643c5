"""The merge of sheet.py as an Excel workbook, with its right result."""

import zipfile
from pathlib import Path

from sheet import EDITS

STANDARD = "http://schemas.openxmlformats.org"
MAIN = f'xmlns="{STANDARD}/spreadsheetml/2006/main"'
LINKS = f"{STANDARD}/officeDocument/2006/relationships"
TYPES = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "sharedStrings": "sharedStrings"}


def links(*targets: tuple[str, str]) -> str:
    entries = (f'<Relationship Id="rId{n}" Type="{LINKS}/{kind}" Target="{target}"/>' for n, (kind, target) in enumerate(targets, 1))
    return f'<Relationships xmlns="{STANDARD}/package/2006/relationships">{"".join(entries)}</Relationships>'


def content_types() -> str:
    start = "application/vnd.openxmlformats-"
    kinds = f"{start}officedocument.spreadsheetml"
    entries = (f'<Override PartName="/xl/{name}.xml" ContentType="{kinds}.{kind}+xml"/>' for name, kind in TYPES.items())
    default = f'<Default Extension="rels" ContentType="{start}package.relationships+xml"/>'
    return f'<Types xmlns="{STANDARD}/package/2006/content-types">{default}{"".join(entries)}</Types>'


def row(r: int, price: int, count: int) -> str:
    cells = f'<c r="A{r}" t="s"><v>{r - 1}</v></c><c r="B{r}"><v>{price}</v></c><c r="C{r}"><v>{count}</v></c>'
    return f'<row r="{r}" spans="1:3">{cells}</row>'


def parts(rows: int, ours: bool, theirs: bool) -> dict[str, str]:
    """Ours changes prices and inserts a row at the top, which gives every string another index; theirs changes counts."""
    step = rows // EDITS
    items = [(-1, 1, 1)] if ours else []
    items += ((n, n % 97 + (ours and n % step == 0), n % 13 + (theirs and n % step == 0)) for n in range(rows))
    data = "".join(row(r, price, count) for r, (_, price, count) in enumerate(items, 1))
    strings = "".join(f"<si><t>item {n}</t></si>" for n, _, _ in items)
    return {
        "[Content_Types].xml": content_types(),
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{LINKS}"><sheets><sheet name="Stock" sheetId="1" r:id="rId1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": links(("worksheet", "worksheets/sheet1.xml"), ("sharedStrings", "sharedStrings.xml")),
        "xl/worksheets/sheet1.xml": f"<worksheet {MAIN}><sheetData>{data}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst {MAIN}>{strings}</sst>",
    }


def write(folder: Path, rows: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, ours, theirs in (("base", False, False), ("ours", True, False), ("theirs", False, True), ("merged", True, True)):
        with zipfile.ZipFile(folder / f"{name}.xlsx", "w", zipfile.ZIP_DEFLATED) as package:
            for part, content in parts(rows, ours, theirs).items():
                package.writestr(part, content)
