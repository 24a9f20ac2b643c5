"""Three-way merges of long lists whose keys must be learned, with their right results."""

import random
from collections.abc import Callable, Iterable
from pathlib import Path

# At the size of 10, these give a sitemap of 20,000 entries, and 3,000 new records on each side.
ENTRIES_PER_SIZE, APPENDS_PER_SIZE = 2000, 300
EDITS = 50
# A shape makes a document from a size and two flags: whether it has our changes, and whether it has theirs.
Shape = Callable[[int, bool, bool], str]


def document(root: str, records: Iterable[str]) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<{root}>\n{"".join(records)}</{root}>\n'


def sitemap(size: int, ours: bool, theirs: bool) -> str:
    """Ours sorts the entries anew and changes every date; theirs changes a few priorities."""
    pages = list(range(size * ENTRIES_PER_SIZE))
    if ours:
        random.Random(1).shuffle(pages)

    def entry(page: int) -> str:
        is_edited = theirs and page % (len(pages) // EDITS) == 0
        return (
            f"  <url>\n    <loc>https://example.com/articles/{page % 97}/page-{page}</loc>\n"
            f"    <lastmod>{2025 if ours else 2024}-{page % 12 + 1:02}-{page % 28 + 1:02}</lastmod>\n"
            f"    <changefreq>weekly</changefreq>\n    <priority>0.{9 if is_edited else 5}</priority>\n  </url>\n"
        )

    return document("urlset", map(entry, pages))


def appends(size: int, ours: bool, theirs: bool) -> str:
    """Each side adds many records at the end, which differ in little but their code."""
    count = size * APPENDS_PER_SIZE
    batches = ["old"] + ["north"] * ours + ["south"] * theirs
    return document(
        "stock",
        (
            f"  <part><sku>{batch}-{number * 7919 % count}</sku><shelf>{number % 40}</shelf><state>new</state></part>\n"
            for batch in batches
            for number in range(count)
        ),
    )


SHAPES: dict[str, Shape] = {"sitemap": sitemap, "appends": appends}


def write(folder: Path, shape: Shape, size: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, ours, theirs in (("base", False, False), ("ours", True, False), ("theirs", False, True), ("merged", True, True)):
        (folder / f"{name}.xml").write_text(shape(size, ours, theirs), encoding="utf-8")
