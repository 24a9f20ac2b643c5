//! Arranges the changes for a reader. A hunk is what stands under one header.
//!
//! Most hunks are one change. Nodes that came or went side by side share a hunk, and a paragraph is cut in two
//! where another change lies between its edits, so that the reader never has to go back in the document.

use std::borrow::Cow;

use super::model::{Change, Comparison, Shape, Verb};
use super::path::have_one_parent;
use crate::delta::Splice;
use crate::xml::Span;

pub struct Hunk<'a> {
    pub first: Cow<'a, Change>,
    /// The scopes of the inserts or deletes that adjoin the first.
    pub more: Vec<Splice>,
}

impl Hunk<'_> {
    pub fn scopes(&self) -> impl Iterator<Item = Splice> {
        [self.first.scope].into_iter().chain(self.more.iter().copied())
    }

    /// From the first scope to the last.
    pub fn extent(&self) -> Splice {
        self.first.scope.hull(self.last_scope())
    }

    fn last_scope(&self) -> Splice {
        self.more.last().copied().unwrap_or(self.first.scope)
    }

    fn is_block(&self, verb: Verb) -> bool {
        self.first.shape == Shape::Block && self.first.verb == verb
    }

    /// Whether only white space lies between this hunk and a change of the same kind.
    fn adjoins(&self, next: &Change, Comparison { old, new, .. }: &Comparison) -> bool {
        let last = self.last_scope();
        let touches = match next.verb {
            Verb::Insert => last.new.padded(&new.text).end == next.scope.new.start,
            _ => last.old.padded(&old.text).end == next.scope.old.start,
        };
        touches && self.first.title == next.title && have_one_parent(&self.first.path, &next.path)
    }

    /// Whether this hunk deletes nodes, and the other inserts nodes in their place.
    pub fn is_replaced_by(&self, other: &Hunk, comparison: &Comparison) -> bool {
        self.is_block(Verb::Delete)
            && other.is_block(Verb::Insert)
            && other.extent().new.padded(&comparison.new.text).contains(self.first.scope.new)
    }
}

/// The hunks in the order of the new version. What was deleted comes before what took its place.
pub fn of(comparison: &Comparison) -> Vec<Hunk<'_>> {
    let mut hunks: Vec<Hunk> = Vec::new();
    // Inserts and deletes at one place may alternate, so each kind remembers its own last hunk.
    let (mut last_insert, mut last_delete): (Option<usize>, Option<usize>) = (None, None);
    for change in in_order(comparison) {
        let last = match (change.shape, change.verb) {
            (Shape::Block, Verb::Insert) => Some(&mut last_insert),
            (Shape::Block, Verb::Delete) => Some(&mut last_delete),
            _ => None,
        };
        if let Some(last) = last {
            if let Some(index) = last.filter(|&index| hunks[index].adjoins(&change, comparison)) {
                hunks[index].more.push(change.scope);
                continue;
            }
            *last = Some(hunks.len());
        }
        hunks.push(Hunk { first: change, more: Vec::new() });
    }
    for index in 1..hunks.len() {
        if hunks[index].is_replaced_by(&hunks[index - 1], comparison) {
            hunks[index].first.to_mut().scope.new = Span::at(hunks[index - 1].first.scope.new.start);
            hunks.swap(index - 1, index);
        }
    }
    hunks
}

fn in_order(comparison: &Comparison) -> Vec<Cow<'_, Change>> {
    let mut starts: Vec<u32> = comparison.changes.iter().map(|change| change.start().new.start).collect();
    starts.sort_unstable();
    let line = |offset: u32| comparison.new.line(Span::at(offset));
    // A change on the line of either mark is part of their sentence, as the new target of a link is.
    let are_neighbours = |mark: &Splice, next: &Splice| {
        let later = &starts[starts.partition_point(|&start| start <= mark.new.end)..];
        let mut between = later.iter().take_while(|&&start| start < next.new.start);
        next.old.start < mark.old.end
            || !between.any(|&start| line(mark.new.end) < line(start) && line(start) < line(next.new.start))
    };
    let mut ordered = Vec::with_capacity(starts.len());
    for change in &comparison.changes {
        let is_text = change.verb == Verb::Update && change.title.is_none();
        let runs: Vec<&[Splice]> = change.marks.chunk_by(are_neighbours).collect();
        if is_text && runs.len() > 1 {
            ordered.extend((0..runs.len()).map(|index| Cow::Owned(part(change, &runs, index))));
        } else {
            ordered.push(Cow::Borrowed(change));
        }
    }
    ordered.sort_by_cached_key(|change| (comparison.header_line(change), change.start().new.start));
    ordered
}

/// The change with only one of its runs of marks. Its scope stops short of the other runs.
fn part(change: &Change, runs: &[&[Splice]], index: usize) -> Change {
    let mut scope = change.scope;
    if let Some(before) = runs[..index].last().and_then(|run| run.last()) {
        (scope.old.start, scope.new.start) = (before.old.end, before.new.end);
    }
    if let Some(after) = runs.get(index + 1).and_then(|run| run.first()) {
        (scope.old.end, scope.new.end) = (after.old.start, after.new.start);
    }
    // Marks are in the order of the new version, which need not be that of the old one.
    scope.old.end = scope.old.end.max(scope.old.start);
    Change::new(change.verb, change.shape, change.path.clone(), scope, runs[index].to_vec())
}
