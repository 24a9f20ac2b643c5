//! Merges three versions of a cell. Its content, its format, its validation, its comment and the shapes that are
//! anchored to it each merge by themselves.

use super::chooser::{Chooser, set_or_remove};
use super::shapes;
use crate::hash;
use crate::office::comment::{Change, Comment};
use crate::office::grid::Changed;
use crate::office::odf::cell::{self, VALUE, VALUE_TYPE, is_shape};
use crate::office::odf::comments::ANNOTATION;
use crate::office::odf::grid::STYLE;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::unescaped;

/// An attribute that marks a cell whose references could not be shifted for certain. Merging removes it.
pub const UNSURE: &str = "unsure";
const VALIDATION: &str = "table:content-validation-name";
/// The attributes that say whether a number is plain, a percentage or money. They follow the cell's format.
const NUMBER_TYPE: [&str; 3] = [VALUE_TYPE, "calcext:value-type", "office:currency"];

/// A cell of one version, with the style that applies to it.
#[derive(Clone, Copy)]
pub struct StyledCell<'a> {
    pub cell: &'a Element,
    pub style: &'a str,
    pub validation: Option<&'a str>,
}

impl<'a> StyledCell<'a> {
    pub fn new(cell: &'a Element, style: &'a str) -> StyledCell<'a> {
        StyledCell { cell, style, validation: cell.get(VALIDATION) }
    }
}

pub struct MergedCell {
    /// It always names its style.
    pub cell: Element,
    /// By ours, and by theirs.
    pub changes: [Changed; 2],
    pub comments: Vec<Comment>,
    /// If the format is contested: the base's style, and the result if ours or if theirs wins.
    pub contested_styles: Option<Three<String>>,
}

impl MergedCell {
    /// For a cell of a line that the base lacks. `has_it` says which versions have that line.
    pub fn mark_as_typed_by(&mut self, has_it: Three<bool>) {
        for side in Side::BOTH.into_iter().filter(|&side| has_it[side] && !has_it[side.other()]) {
            self.changes[side as usize] = Changed::Content;
        }
    }
}

/// A hash of the cell's value or formula. The text that a number shows, and its type, are left out, since they
/// follow from the style.
fn content_hash(cell: &Element) -> u64 {
    let is_number = cell.get(VALUE).is_some();
    let is_format = |name: &str| {
        matches!(name, STYLE | UNSURE | VALIDATION | "calcext:value-type")
            || (is_number && NUMBER_TYPE.contains(&name))
    };
    let attributes = cell.attributes().filter(|(name, _)| !is_format(name));
    let attributes =
        attributes.map(|(name, value)| hash::of((name, unescaped(value)))).fold(0, u64::wrapping_add);
    let is_text = cell.get(VALUE_TYPE).is_none_or(|value_type| value_type == "string");
    let is_content =
        |child: &&Element| child.name != ANNOTATION && !is_shape(child) && (is_text || !child.is_paragraph());
    hash::of((
        &cell.name,
        attributes,
        cell.elements().filter(is_content).map(Element::meaning).collect::<Vec<_>>(),
    ))
}

impl Chooser<'_> {
    pub fn merge_cell(&mut self, versions: Three<StyledCell>) -> MergedCell {
        let cells = versions.map(|version| version.cell);
        let contents = cells.map(content_hash);
        let content = self.choose(&contents);
        // If the sides agree on a formula and only ours is unsure, theirs moved the cells and knows best.
        let prefers_theirs = contents.ours == contents.theirs && cells[content.value].get(UNSURE).is_some();
        let mut cell = cells[if prefers_theirs { Role::Theirs } else { content.value }].clone();
        let is_unsure = cell.remove(UNSURE).is_some();
        merge_number_type(&mut cell, cells);

        let names = versions.map(|version| version.style);
        let (style, contested_styles) = self.style(names);
        if cell.get(STYLE) != Some(&style) {
            cell.set_first(STYLE, &style);
        }
        let mut comments = Vec::new();
        comments.extend(self.merge_validation(&mut cell, versions.map(|version| version.validation)));
        let extras = cells.map(cell::extras_of);
        if extras.iter().any(Option::is_some) {
            comments.extend(self.merge_note(&mut cell, cells));
            comments.extend(shapes::merge(self, &mut cell, cells));
        }
        if content.is_contested {
            comments.push(content_comment(&cell, cells));
        } else if is_unsure {
            let cause = "this formula refers to cells that the other side removed, moved or sorted; check it";
            comments.push(Comment::new(cause));
        }
        let changes = Side::BOTH.map(|side| {
            if contents.is_changed_only_by(side) || extras.is_changed_only_by(side) {
                Changed::Content
            } else if names.is_changed_only_by(side) {
                Changed::OnlyFormat
            } else {
                Changed::Nothing
            }
        });
        MergedCell { cell, changes, comments, contested_styles }
    }

    fn merge_validation(&self, merged: &mut Element, names: Three<Option<&str>>) -> Option<Comment> {
        let choice = self.choose(&names);
        set_or_remove(merged, VALIDATION, names[choice.value]);
        choice.is_contested.then(|| Comment {
            cause: "both sides changed the validity rule of this cell".to_owned(),
            ..Comment::about_attribute(VALIDATION, names)
        })
    }

    /// The words of a comment decide. Its box and its date are layout.
    fn merge_note(&self, merged: &mut Element, cells: Three<&Element>) -> Option<Comment> {
        let notes = cells.map(|cell| cell.child(ANNOTATION));
        let texts = cells.map(cell::note_text);
        let choice = self.choose(&texts);
        let note = if texts.ours == texts.theirs { notes.merged_layout() } else { notes[choice.value] };
        if merged.child(ANNOTATION) != note {
            merged.children.retain(|node| !node.is(ANNOTATION));
            merged.children.splice(..0, note.cloned().map(Node::from));
        }
        choice.is_contested.then(|| {
            let sides = texts.map(|text| Some(text.unwrap_or_else(|| "(no comment)".to_owned())));
            let theirs = Change::Note(notes.theirs.map(Element::source).unwrap_or_default());
            Comment { sides, ..Comment::keeping_ours("both sides changed the comment of this cell") }
                .switched_by([theirs])
        })
    }
}

/// One side may change a number while the other formats it as money.
fn merge_number_type(merged: &mut Element, cells: Three<&Element>) {
    if cells.iter().all(|cell| cell.get(VALUE).is_some()) {
        for attribute in NUMBER_TYPE {
            set_or_remove(merged, attribute, cells.map(|cell| cell.get(attribute)).merged_layout());
        }
    }
}

/// Taking theirs changes the value alone. All else stays as it was merged.
fn content_comment(merged: &Element, cells: Three<&Element>) -> Comment {
    let mut theirs = cells.theirs.shell();
    theirs.remove(UNSURE);
    merge_number_type(&mut theirs, cells);
    for attribute in [STYLE, VALIDATION] {
        set_or_remove(&mut theirs, attribute, merged.get(attribute));
    }
    let their_text = cells.theirs.elements().filter(|child| child.name != ANNOTATION && !is_shape(child));
    let children = their_text.chain(merged.elements().filter(|child| is_shape(child)));
    cell::conflict_comment(cells)
        .switched_by(Change::of_attributes(merged, &theirs))
        .switched_by([Change::content(children.cloned().map(Node::from))])
}
