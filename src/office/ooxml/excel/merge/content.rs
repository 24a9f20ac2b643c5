//! Merges the value and the note of one cell, each by itself.

use super::runs;
use crate::office::comment::{Change, Comment};
use crate::office::grid::Changed;
use crate::office::ooxml::excel::cells::{Cell, Value, cell_element};
use crate::office::ooxml::excel::conflicts::UP_TO_DATE;
use crate::office::ooxml::excel::notes;
use crate::office::ooxml::excel::strings::Strings;
use crate::sides::{Role, Side, Three};

pub struct MergedContent {
    /// It has no style yet.
    pub cell: Cell,
    /// By ours, and by theirs.
    pub changes: [Changed; 2],
    pub comments: Vec<Comment>,
}

pub fn merge(cells: Three<&Cell>, strings: &mut Strings, favor: Option<Role>) -> MergedContent {
    let mut comments = Vec::new();
    let winner = cells.winner_by(|a, b| a.has_content_of(b, strings));
    let Cell { value, rest, .. } = cells[winner.map(Role::from).or(favor).unwrap_or(Role::Ours)];
    let mut cell = Cell { style: None, value: value.clone(), rest: rest.clone(), note: None };
    if winner.is_none() {
        match merged_text(cells, strings) {
            Some(text) => cell.value = text,
            None => comments.push(content_comment(cells, strings)),
        }
    }
    let own_notes = cells.map(|cell| cell.note.as_deref());
    if own_notes.iter().any(Option::is_some) {
        let merged = notes::merge(own_notes, favor);
        cell.note = merged.value.map(Box::new);
        if merged.is_contested {
            let sides =
                own_notes.map(|note| Some(note.map_or("(no comment)".to_owned(), |note| note.shown())));
            let comment =
                Comment { sides, ..Comment::keeping_ours("both sides changed the comment of this cell") };
            let theirs = Change::Note(own_notes.theirs.map(notes::to_xml).unwrap_or_default());
            comments.push(comment.switched_by([theirs]));
        }
    }
    let words = own_notes.map(|note| note.map(|note| note.meaning()));
    let is_same = |a: &Cell, b: &Cell| a.has_content_of(b, strings);
    let changes = Side::BOTH.map(|side| {
        let is_alone = !is_same(cells[side], cells.base) && !is_same(cells[side], cells[side.other()]);
        if is_alone || words.is_changed_only_by(side) { Changed::Content } else { Changed::Nothing }
    });
    MergedContent { cell, changes, comments }
}

/// `None` unless all three hold a text, of which only one side changed the words.
fn merged_text(cells: Three<&Cell>, strings: &mut Strings) -> Option<Value> {
    let item = |cell: &Cell| match cell.value {
        Value::Shared(id) if cell.rest == cells.ours.rest => strings.item(id).ok_or(()),
        _ => Err(()),
    };
    let merged = runs::merge(cells.map(item).transpose().ok()?)?;
    Some(Value::Shared(strings.add(&merged)))
}

/// Taking theirs changes the value alone. All else stays as it was merged.
fn content_comment(cells: Three<&Cell>, strings: &Strings) -> Comment {
    let sides = cells.map(|cell| Some(cell.shown(strings)));
    let cause = if sides.ours == sides.theirs {
        "both sides changed the type of this cell, or the format of its words"
    } else {
        "both sides changed this cell"
    };
    let mut theirs = cells.theirs.clone();
    if let Value::Shared(id) = theirs.value {
        theirs.value = strings.inline(id);
    }
    let mut comment = Comment { sides, ..Comment::keeping_ours(cause) }
        .switched_by([Change::Content(cell_element(&theirs))]);
    comment.switch.cells = matches!(theirs.value, Value::Formula(_)).then(|| UP_TO_DATE.to_owned());
    comment
}
