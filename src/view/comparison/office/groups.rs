//! Joins the changes that a person made in one go, and gives each its title.

use super::titles::Entry;
use crate::office::View;
use crate::view::model::{Change, Shape, Verb};
use crate::xml::Span;

/// The same change of settings is listed for up to so many places in a row. More would bury the other changes.
const MAX_SERIES: usize = 5;

struct Group {
    first: Entry,
    /// What else happened in the same paragraph.
    also: Vec<String>,
    /// How many more things were formatted like the first.
    more: usize,
    /// Where the last of those is, if they are a series.
    last_place: Option<String>,
}

pub fn titled(entries: Vec<Entry>, after: &View) -> Vec<Change> {
    let mut groups: Vec<Group> = Vec::new();
    for entry in entries {
        match groups.last_mut() {
            Some(group) if are_formatted_alike(&group.first, &entry, after) => {
                group.more += 1;
                group.absorb(entry.change);
            }
            Some(group) if are_in_one_paragraph(&group.first.change, &entry.change) => {
                if group.first.what != entry.what && !group.also.contains(&entry.what) {
                    group.also.push(entry.what);
                }
                group.absorb(entry.change);
            }
            _ => groups.push(Group { first: entry, also: Vec::new(), more: 0, last_place: None }),
        }
    }
    without_series(groups).into_iter().map(Group::into_change).collect()
}

/// Joins each long series of groups that say the same about different places.
fn without_series(groups: Vec<Group>) -> Vec<Group> {
    let lengths: Vec<usize> =
        groups.chunk_by(|group, next| says_the_same(&group.first, &next.first)).map(<[Group]>::len).collect();
    let mut groups = groups.into_iter();
    let mut kept = Vec::new();
    for length in lengths {
        let mut series = groups.by_ref().take(length);
        if length > MAX_SERIES
            && let Some(mut first) = series.next()
        {
            for next in series {
                first.more += 1 + next.more;
                first.last_place = Some(next.first.change.path.clone());
                first.absorb(next.first.change);
            }
            kept.push(first);
        } else {
            kept.extend(series);
        }
    }
    kept
}

impl Group {
    fn absorb(&mut self, other: Change) {
        let change = &mut self.first.change;
        change.scope = change.scope.hull(other.scope);
        change.marks.extend(other.marks);
        if change.verb != other.verb {
            change.verb = Verb::Update;
        }
    }

    fn into_change(self) -> Change {
        let Entry { mut change, what, which, .. } = self.first;
        change.marks.sort_by_key(|mark| (mark.new, mark.old));
        let what = self.also.iter().fold(what, |all, next| all + "; " + next);
        let others = if self.more == 0 { String::new() } else { format!(" and {} more", self.more) };
        let end = self.last_place.map(|place| format!(", up to {place}")).unwrap_or_default();
        Change { title: Some(format!("{}: {what}{which}{others}{end}", change.path)), ..change }
    }
}

/// Whether two things, one after the other, had the same change of settings.
fn says_the_same(first: &Entry, next: &Entry) -> bool {
    let (before, behind) = (first.change.scope, next.change.scope);
    let is_in_order = before.old.end <= behind.old.start && before.new.end <= behind.new.start;
    first.formatted.is_some() && first.formatted == next.formatted && first.what == next.what && is_in_order
}

/// Whether two things of one place, or two cells of one table, had the same change of settings.
fn are_formatted_alike(first: &Entry, next: &Entry, after: &View) -> bool {
    let between = || after.tags_in(Span::new(first.change.scope.new.end, next.change.scope.new.start));
    let is_in_one_table =
        || first.formatted == Some("cell") && between().iter().all(|tag| tag.name != "table");
    says_the_same(first, next) && (first.change.path == next.change.path || is_in_one_table())
}

fn are_in_one_paragraph(first: &Change, next: &Change) -> bool {
    let is_in_text = |change: &Change| {
        change.shape == Shape::Words && matches!(change.verb, Verb::Update | Verb::Wrap | Verb::Unwrap)
    };
    is_in_text(first) && is_in_text(next) && first.scope == next.scope && first.path == next.path
}
