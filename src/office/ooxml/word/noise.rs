//! What Word rewrites when it saves a document, although nobody edited it.

use crate::office::tree::Element;

/// Put on both ends of a bookmark that nobody set on purpose, for as long as a merge lasts. The end of a
/// bookmark has no name by which it could be told.
pub const INCIDENTAL: &str = "incidental";

/// Put on a heading, for as long as a merge lasts. It lists the bookmarks by which a table of contents refers to it.
pub const HEADING_MARKS: &str = "heading-marks";
pub const START_OF_HEADING_MARK: &str = "_Toc";

/// Put on the rows of a table whose versions have been lined up, for as long as a merge lasts. It numbers them.
pub const LINE: &str = "grid-line";

/// Whether the element records one author's tracked change.
pub fn is_revision(name: &str) -> bool {
    matches!(name, "w:ins" | "w:del" | "w:moveFrom" | "w:moveTo" | "w:cellIns" | "w:cellDel" | "w:cellMerge")
        || (name.ends_with("Change") && name.starts_with("w:"))
}

pub fn is_noise_element(element: &Element) -> bool {
    match &*element.name {
        "w:proofErr" | "w:lastRenderedPageBreak" | "w:rsid" | "w:rsids" | "w:tmpl" | "w:id" => true,
        // The room for a shadow or an outline, and a second copy of a drawing for older programs.
        "wp:effectExtent" | "mc:Fallback" => true,
        "w:bookmarkStart" | "w:bookmarkEnd" => element.get(INCIDENTAL).is_some(),
        _ => false,
    }
}

pub fn is_noise_attribute(element: &str, attribute: &str, value: &str) -> bool {
    match attribute {
        "w14:paraId" | "w14:textId" | "w14:anchorId" | "wp14:anchorId" | "wp14:editId" => true,
        "xml:space" | "mc:Ignorable" | "w:history" | "w:tplc" | "w:tentative" => true,
        "ObjectID" | "ShapeID" | "o:spid" | "o:gfxdata" | LINE | HEADING_MARKS => true,
        "alt" | "o:title" => value.is_empty(),
        "w16cid:durableId" => element == "w:num",
        "w:id" => is_revision(element) || element.contains("footnote") || element.contains("endnote"),
        "id" => is_drawing_label(element) || element.starts_with("v:") || element.ends_with("Cxn"),
        "name" => is_drawing_label(element) && is_numbered_name(value),
        _ => attribute.starts_with("w:rsid") || attribute.starts_with("xmlns"),
    }
}

fn is_drawing_label(element: &str) -> bool {
    element == "wp:docPr" || element.ends_with(":cNvPr")
}

/// Such as `Picture 3`, which a program gives to a drawing that nobody has named.
fn is_numbered_name(name: &str) -> bool {
    name.is_empty() || name.ends_with(|last: char| last.is_ascii_digit())
}

/// Word sets these at the last edit, at text that is copied, and at the headings in a table of contents.
pub fn is_automatic_bookmark(name: &str) -> bool {
    ["_GoBack", "_Hlk", "_Hlt", START_OF_HEADING_MARK].iter().any(|start| name.starts_with(start))
}

/// Whether the program keeps this entry up to date by itself. If the sides disagree about one, ours stands.
pub fn is_bookkeeping(name: &str) -> bool {
    const OF_SETTINGS: &str = "w:view w:zoom w:proofState w:activeWritingStyle w:compat w:shapeDefaults \
        w:hdrShapeDefaults w:stylePaneFormatFilter w:stylePaneSortMethod w:themeFontLang w:decimalSymbol \
        w:listSeparator w:attachedTemplate w14:docId w15:docId w:div w:optimizeForBrowser";
    const OF_DEFINITIONS: &str = "w:latentStyles w:uiPriority w:semiHidden w:unhideWhenUsed w:font \
        w:numIdMacAtCleanup w:nsid";
    // The notes and comments that are merged as entries are the separators, and those that nothing refers to.
    const OF_NOTES: &str = "w:footnote w:endnote w:comment w15:commentEx w16cid:commentId \
        w16cex:commentExtensible w15:person";
    [OF_SETTINGS, OF_DEFINITIONS, OF_NOTES]
        .iter()
        .flat_map(|names| names.split(' '))
        .any(|known| known == name)
}

/// Where the result of a field comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum FieldResult {
    /// From the layout of the pages or from the clock, so that every save may change it.
    Passing,
    /// From other places in the document, as the number of a caption does.
    Computed,
    /// It lists the headings, captions or index entries of the document.
    Index,
    Typed,
}

impl FieldResult {
    /// `code` is the field's instruction, such as `PAGEREF _Toc12 \h`.
    pub fn of(code: &str) -> FieldResult {
        match code.split_whitespace().next().unwrap_or_default().to_ascii_uppercase().as_str() {
            "PAGE" | "PAGEREF" | "NUMPAGES" | "SECTIONPAGES" | "DATE" | "TIME" | "SAVEDATE" | "PRINTDATE"
            | "EDITTIME" | "REVNUM" | "NUMWORDS" | "NUMCHARS" | "FILESIZE" => FieldResult::Passing,
            "SEQ" | "REF" | "NOTEREF" | "STYLEREF" | "FILENAME" | "LASTSAVEDBY" => FieldResult::Computed,
            "TOC" | "INDEX" | "TOA" => FieldResult::Index,
            _ => FieldResult::Typed,
        }
    }
}
