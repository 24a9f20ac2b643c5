//! Pairs the paragraphs, lists, tables and sections of two versions, and makes one text that has those of both.

use super::breaks::{self, SECTION, with_fate};
use super::inline;
use super::writer::{Writer, is_marker};
use crate::hash;
use crate::office::odf::grid::{COLUMN, COLUMNS_REPEATED, ROW, STYLE, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::tracking::{Aligned, Fate, Outline, Untracked, align_blocks};
use crate::office::tree::{Element, Node};

const ROW_PROPERTIES: &str = "style:table-row-properties";
/// LibreOffice removes a row when all its text is gone, if the row's style sets this to `false`.
const ONLY_TEXT_IS_TRACKED: &str = "loext:text-changes-only";
const EXTENSIONS: (&str, &str) =
    ("xmlns:loext", "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0");
/// LibreOffice puts this invisible character into an empty row, so that the row has text to track.
const JOINER: &str = "\u{200d}";

/// Whether the element is a paragraph, or one of the things that hold paragraphs and can be tracked.
fn is_block(element: &Element) -> bool {
    element.is_paragraph()
        || breaks::continues_text(element)
        || matches!(&*element.name, SECTION | TABLE | ROW | "table:table-header-rows" | "table:table-rows")
}

/// The children of the new body, cell, note or the like, with the differences from the old one tracked.
pub fn track_text(writer: &mut Writer, old: &Element, new: &Element) -> Vec<Node> {
    let mut text = Element::default().with_children(joined(writer, old, new));
    breaks::track(writer, &mut text);
    text.children
}

/// What two blocks must share to be paired.
fn kind(block: &Element) -> u64 {
    let shape = match &*block.name {
        TABLE => {
            let columns = block.elements().filter(|child| !is_block(child)).flat_map(Element::all);
            columns
                .filter(|own| own.name == COLUMN)
                .map(|column| u64::from(column.count(COLUMNS_REPEATED)))
                .sum()
        }
        ROW => {
            let spans = ["table:number-columns-spanned", "table:number-rows-spanned", COLUMNS_REPEATED];
            let cells = block.elements().map(|cell| (&cell.name, spans.map(|name| cell.count(name))));
            hash::of(cells.collect::<Vec<_>>())
        }
        SECTION => 0,
        _ => hash::of(["text:style-name", "text:outline-level"].map(|name| block.get(name))),
    };
    hash::of((&block.name, shape))
}

/// The children of `new`, with the blocks that only `old` has among them. Each paragraph that is not in both has
/// its fate.
fn joined(writer: &mut Writer, old: &Element, new: &Element) -> Vec<Node> {
    let [old_blocks, new_blocks] =
        [old, new].map(|own| own.elements().filter(|child| is_block(child)).collect::<Vec<_>>());
    let outline = |block: &&Element| Outline::new(block.meaning(), kind(block), &block.text());
    let [old_outlines, new_outlines] =
        [&old_blocks, &new_blocks].map(|blocks| blocks.iter().map(outline).collect::<Vec<_>>());
    let mut steps = align_blocks(&old_outlines, &new_outlines);
    if !breaks::continues_text(new) {
        keep_a_paragraph(&mut steps, &old_blocks, &new_blocks);
    }
    let untrackable = |own: &Element| -> Vec<String> {
        let others = own.elements().filter(|child| !is_block(child) && !is_marker(child));
        others.map(Element::text).filter(|text| !text.trim().is_empty()).collect()
    };
    writer.untracked.extend((untrackable(old) != untrackable(new)).then_some(Untracked::Layout));

    let (mut nodes, mut rest) = (Vec::new(), new.children.iter().peekable());
    for step in steps {
        nodes.extend(
            std::iter::from_fn(|| rest.next_if(|node| !node.element().is_some_and(is_block))).cloned(),
        );
        let block = match step {
            Aligned::Old(at) => whole(writer, writer.copy_of_old(old_blocks[at]), Fate::Deleted),
            Aligned::New(at) => whole(writer, new_blocks[at].clone(), Fate::Inserted),
            Aligned::Both { old, new } if old_outlines[old].is_same(&new_outlines[new]) => {
                new_blocks[new].clone()
            }
            Aligned::Both { old, new } => pair(writer, old_blocks[old], new_blocks[new]),
        };
        nodes.push(block.into());
        rest.next_if(|_| !matches!(step, Aligned::Old(_)));
    }
    nodes.extend(rest.cloned());
    nodes
}

/// A text cannot lose all its paragraphs. So if no block is paired, the last two paragraphs are.
fn keep_a_paragraph(steps: &mut Vec<Aligned>, old: &[&Element], new: &[&Element]) {
    let end_in_paragraphs =
        [old, new].iter().all(|blocks| blocks.last().is_some_and(|last| last.is_paragraph()));
    if end_in_paragraphs && !steps.iter().any(|step| matches!(step, Aligned::Both { .. })) {
        let (old, new) = (old.len() - 1, new.len() - 1);
        steps.retain(|&step| step != Aligned::Old(old) && step != Aligned::New(new));
        steps.push(Aligned::Both { old, new });
    }
}

fn pair(writer: &mut Writer, old: &Element, new: &Element) -> Element {
    let looks_the_same = |old: &Element, new: &Element| {
        [STYLE, "text:style-name"].iter().all(|name| old.get(name) == new.get(name))
    };
    writer.untracked.extend((!looks_the_same(old, new)).then_some(Untracked::Layout));
    let content = match &*new.name {
        _ if new.is_paragraph() => inline::track(writer, old, new, track_text),
        ROW => old.elements().zip(new.elements()).map(|(old, new)| pair(writer, old, new).into()).collect(),
        _ if is_block(new) => joined(writer, old, new),
        _ => track_text(writer, old, new),
    };
    new.shell().with_children(content)
}

/// For a block that only one version has.
fn whole(writer: &mut Writer, mut block: Element, fate: Fate) -> Element {
    if block.is_paragraph() {
        return with_fate(block, fate);
    }
    let is_row = block.name == ROW;
    if is_row {
        track_row(writer, &mut block);
    }
    for child in block.elements_mut().filter(|child| is_row || is_block(child)) {
        *child = whole(writer, std::mem::take(child), fate);
        if is_row {
            breaks::track_cell(writer, child);
        }
    }
    block
}

fn track_row(writer: &mut Writer, row: &mut Element) {
    let own = row.get(STYLE).and_then(|name| writer.styles.definition(name));
    let mut style = own.unwrap_or_else(|| Element::new("style:style").with("style:family", "table-row"));
    style.remove("style:name");
    if style.child(ROW_PROPERTIES).is_none() {
        style.children.push(Element::new(ROW_PROPERTIES).into());
    }
    if let Some(properties) = style.child_mut(ROW_PROPERTIES) {
        properties.set(EXTENSIONS.0, EXTENSIONS.1);
        properties.set(ONLY_TEXT_IS_TRACKED, "false");
    }
    row.set(STYLE, &writer.styles.name_for(style, Some("TrackedRow")));
    if row.all().filter(|own| own.is_paragraph()).all(|paragraph| paragraph.children.is_empty())
        && let Some(first) = row.find_mut(&Element::is_paragraph)
    {
        first.children.push(Node::Text(JOINER.into()));
    }
}
