"""A three-way merge of a long spreadsheet, as a package, with its right result."""

import zipfile
from pathlib import Path

STANDARD = "urn:oasis:names:tc:opendocument:xmlns"
MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
MANIFEST = f'<manifest:manifest xmlns:manifest="{STANDARD}:manifest:1.0"/>'
EDITS = 200  # per side, as in the other shapes


def row(number: int, price: int, count: int) -> str:
    cell = '<table:table-cell office:value-type="float" office:value="{0}"><text:p>{0}</text:p></table:table-cell>'
    name = f'<table:table-cell office:value-type="string"><text:p>item {number}</text:p></table:table-cell>'
    return f"<table:table-row>{name}{cell.format(price)}{cell.format(count)}</table:table-row>"


def content(rows: int, ours: bool, theirs: bool) -> str:
    """Ours changes prices and inserts a row at the top; theirs changes counts in the same rows."""
    step = rows // EDITS
    body = [row(-1, 1, 1)] if ours else []
    body += (row(n, n % 97 + (ours and n % step == 0), n % 13 + (theirs and n % step == 0)) for n in range(rows))
    declared = "".join(f' xmlns:{prefix}="{STANDARD}:{prefix}:1.0"' for prefix in ("office", "table", "text"))
    return (
        f'<office:document-content{declared}><office:body><office:spreadsheet><table:table table:name="Stock">'
        f'<table:table-column table:number-columns-repeated="3"/>{"".join(body)}'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )


def write(folder: Path, rows: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, ours, theirs in (("base", False, False), ("ours", True, False), ("theirs", False, True), ("merged", True, True)):
        with zipfile.ZipFile(folder / f"{name}.ods", "w", zipfile.ZIP_DEFLATED) as package:
            package.writestr("mimetype", MEDIA_TYPE, zipfile.ZIP_STORED)
            package.writestr("content.xml", content(rows, ours, theirs))
            package.writestr("META-INF/manifest.xml", MANIFEST)
