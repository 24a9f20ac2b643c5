//! The text that git's own line diff and blame should see.

use crate::format::Format;
use crate::rules::{Rules, RulesFile, Version};
use crate::xml::lexical::is_blank;
use crate::xml::{Document, NodeId, Piece, Span, encoding};

/// A document is minified if fewer than one in so many of its block-level tags start a line.
const MINIFIED_RATIO: usize = 20;
/// Deeper levels are not indented further, or the output would grow with the square of the depth.
const MAX_INDENT: usize = 40;

/// `None` if the file should be passed on as it is, so that blame's lines stay true.
pub fn unfolded(bytes: &[u8]) -> Option<String> {
    let format = Format::of(bytes);
    match format.office().map(|office| office.view(bytes)) {
        Some(Ok(view)) => return Some(view.lines),
        // The digest makes git see that an unreadable file changed.
        Some(Err(error)) if format.is_package() => {
            return Some(format!("({error}; {})\n", blake3::hash(bytes)));
        }
        _ => {}
    }
    let is_utf16 = encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
    let (text, encoding) = encoding::decode(bytes).ok()?;
    let Ok(document) = Document::parse(text.clone(), encoding) else { return is_utf16.then_some(text) };
    let rules = Rules::select(&RulesFile::default(), "", &[&document]);
    let version = Version::for_checking(document, &rules);
    let is_list = |id: NodeId| {
        id == NodeId::DOCUMENT
            || version.has_children(id) && !version.is_prose(id) && !version.preserves_space(id)
    };
    let blocks = || {
        version.elements().filter(|&id| version.parent(id) != NodeId::DOCUMENT && is_list(version.parent(id)))
    };
    let on_own_line = blocks()
        .filter(|&id| crate::xml::lines::indent_before(&text, version.span(id).start).is_some())
        .count();
    if on_own_line * MINIFIED_RATIO >= blocks().count() {
        return is_utf16.then_some(text);
    }
    let (mut out, mut depth) = (String::new(), 0);
    let mut pieces = version.pieces(Span::of(0, text.len()));
    while let Some(piece) = pieces.next() {
        depth -= usize::from(matches!(piece, Piece::Close(_)));
        let indent = "  ".repeat(depth.min(MAX_INDENT));
        let line = match piece {
            Piece::Text(span, _) if is_blank(version.slice(span)) => continue,
            Piece::Text(span, _) => span,
            Piece::Open(id) if is_list(id) => {
                depth += 1;
                version.open(id)
            }
            Piece::Open(id) => {
                pieces.skip_element();
                version.span(id)
            }
            Piece::Close(id) => version.close(id),
            Piece::Leaf(id) => version.span(id),
        };
        out.extend([&indent, version.slice(line), "\n"]);
    }
    Some(out)
}
