"""A three-way merge of a long text document, as a package, with its right result.

Like a real specification it has headings, lists, tables, footnotes, formatted words and tracked changes. Like a
real save, each version numbers its styles, lists and notes in its own way.
"""

import random
import zipfile
from collections.abc import Iterator
from pathlib import Path

from sheet import EDITS, MANIFEST, STANDARD

MEDIA_TYPE = "application/vnd.oasis.opendocument.text"
CHAPTERS_PER_MEGABYTE = 292
PROPERTIES = ('fo:font-weight="bold"', 'fo:font-style="italic"', 'fo:color="#800000"', 'fo:font-size="9pt"')
WORDS = [f"{first}{second}" for first in ("ba", "co", "di", "fu", "ga", "lo", "me", "ri") for second in ("n", "ter", "lis", "dom", "ver", "sk")]


class Version:
    def __init__(self, ours: bool, theirs: bool, chapters: int) -> None:
        self.ours, self.theirs, self.chapters = ours, theirs, chapters
        self.shift = ours + 2 * theirs

    def span(self, style: int, text: str) -> str:
        return f'<text:span text:style-name="T{(style + self.shift) % len(PROPERTIES)}">{text}</text:span>'

    def chapter(self, number: int) -> Iterator[str]:
        """Ours edits the first paragraph of some chapters. Theirs formats it there, and adds a paragraph elsewhere."""
        dice, step = random.Random(number), max(self.chapters // EDITS, 2)

        def words(count: int) -> str:
            return " ".join(dice.choices(WORDS, k=count))

        def paragraph(content: str, style: str = "Text_20_body") -> str:
            return f'<text:p text:style-name="{style}">{content}</text:p>'

        yield f'<text:h text:style-name="Heading_20_1" text:outline-level="1">{words(3)} {number}</text:h>'
        start, end, is_edited = words(12), words(12), number % step == 0
        edit = "checked" if self.ours and is_edited else "drafted"
        yield paragraph(f"{start} {edit} {words(6)} {self.span(0, end) if self.theirs and is_edited else end}")
        for index in range(6):
            yield paragraph(f"{words(9)} {self.span(index, words(2))} {words(8)} {self.span(index + 1, words(1))}.")
        if self.theirs and number % step == step // 2:
            yield paragraph(f"Added to chapter {number}.")
        body = f"<text:note-citation>{number}</text:note-citation><text:note-body>{paragraph(words(6))}</text:note-body>"
        note = f'<text:note text:id="ftn{number + self.shift}" text:note-class="footnote">{body}</text:note>'
        marks = [f'<text:change-{edge} text:change-id="ct{number}x{self.shift}"/>' for edge in ("start", "end")]
        yield paragraph(f"{words(8)}{note} {marks[0]}{words(3)}{marks[1]}")
        items = "".join(f"<text:list-item>{paragraph(words(5), 'List')}</text:list-item>" for _ in range(3))
        yield f'<text:list xml:id="list{number}x{self.shift}" text:style-name="List_20_1">{items}</text:list>'
        cells = [f'<table:table-cell office:value-type="string">{paragraph(words(2))}</table:table-cell>' for _ in range(4)]
        rows = "".join(f"<table:table-row>{cells[at]}{cells[at + 1]}</table:table-row>" for at in (0, 2))
        yield f'<table:table table:name="Table{number}"><table:table-column table:number-columns-repeated="2"/>{rows}</table:table>'

    def content(self) -> str:
        namespaces = {"office": "office", "style": "style", "text": "text", "table": "table", "fo": "xsl-fo-compatible"}
        declared = "".join(f' xmlns:{prefix}="{STANDARD}:{name}:1.0"' for prefix, name in namespaces.items())
        styles = "".join(
            f'<style:style style:name="T{(index + self.shift) % len(PROPERTIES)}" style:family="text"><style:text-properties {properties}/></style:style>'
            for index, properties in enumerate(PROPERTIES)
        )
        info = "<office:change-info><dc:creator>Reviewer</dc:creator><dc:date>2024-05-17T09:30:00</dc:date></office:change-info>"
        regions = "".join(
            f'<text:changed-region text:id="ct{number}x{self.shift}"><text:insertion>{info}</text:insertion></text:changed-region>'
            for number in range(self.chapters)
        )
        body = "".join(block for number in range(self.chapters) for block in self.chapter(number))
        return (
            f'<office:document-content{declared} xmlns:dc="http://purl.org/dc/elements/1.1/">'
            f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>"
            f"<text:tracked-changes>{regions}</text:tracked-changes>{body}</office:text></office:body></office:document-content>"
        )


def write(folder: Path, megabytes: int) -> None:
    """Each content.xml is also written beside its package, for xmllint."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, ours, theirs in (("base", False, False), ("ours", True, False), ("theirs", False, True), ("merged", True, True)):
        content = Version(ours, theirs, megabytes * CHAPTERS_PER_MEGABYTE).content()
        (folder / f"{name}.xml").write_text(content, encoding="utf-8")
        with zipfile.ZipFile(folder / f"{name}.odt", "w", zipfile.ZIP_DEFLATED) as package:
            package.writestr("mimetype", MEDIA_TYPE, zipfile.ZIP_STORED)
            package.writestr("content.xml", content)
            package.writestr("META-INF/manifest.xml", MANIFEST)
