//! Gives git's own line diff and blame a text that they can work with.
//!
//! An office document becomes one line for each paragraph or row. Minified XML gets one line for each block
//! element, and UTF-16 becomes UTF-8. All other files stay as they are, so that their line numbers stay true.

use super::comparison::office_lines;
use crate::format::Format;
use crate::rules::{Rules, RulesFile, Version};
use crate::xml::lexical::is_blank;
use crate::xml::lines::indent_before;
use crate::xml::{Document, NodeId, Piece, Span, encoding};

/// A document is minified if fewer than one in this many of its block elements start a line.
const MINIFIED_RATIO: usize = 20;
/// Deeper levels are not indented further, or the output would grow with the square of the depth.
const MAX_INDENT: usize = 40;

/// The text for git, or `None` if the file should be passed on as it is.
pub fn unfolded(bytes: &[u8]) -> Option<String> {
    match office_lines(bytes) {
        Ok(Some(lines)) => return Some(lines),
        // The digest makes git see that an unreadable file changed.
        Err(error) if Format::of(bytes).is_package() => {
            return Some(format!("({error}; {})\n", blake3::hash(bytes)));
        }
        _ => {}
    }
    let is_utf16 = encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
    let (text, encoding) = encoding::decode(bytes).ok()?;
    let Ok(document) = Document::parse(text.clone(), encoding) else { return is_utf16.then_some(text) };
    let rules = Rules::select(&RulesFile::default(), "", &[&document]);
    let version = Version::for_checking(document, &rules);
    if is_minified(&version) { Some(one_block_per_line(&version)) } else { is_utf16.then_some(text) }
}

/// Whether the node's children are blocks, between which line breaks mean nothing.
fn holds_blocks(version: &Version, id: NodeId) -> bool {
    id == NodeId::DOCUMENT
        || (version.has_children(id) && !version.is_prose(id) && !version.preserves_space(id))
}

fn is_minified(version: &Version) -> bool {
    let is_block =
        |&id: &NodeId| version.parent(id) != NodeId::DOCUMENT && holds_blocks(version, version.parent(id));
    let starts_line = |&id: &NodeId| indent_before(version.text(), version.span(id).start).is_some();
    let blocks = || version.elements().filter(is_block);
    blocks().filter(starts_line).count() * MINIFIED_RATIO < blocks().count()
}

fn one_block_per_line(version: &Version) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    let mut pieces = version.pieces(Span::of(0, version.text().len()));
    while let Some(piece) = pieces.next() {
        depth -= usize::from(matches!(piece, Piece::Close(_)));
        let indent = "  ".repeat(depth.min(MAX_INDENT));
        let line = match piece {
            Piece::Text(span, _) if is_blank(version.slice(span)) => continue,
            Piece::Text(span, _) => span,
            Piece::Open(id) if holds_blocks(version, id) => {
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
    out
}
