//! The rules that say when edits of two deltas from the same version are not independent.
//!
//! They see only the deltas. Where it would take the document to decide, they call the edits dependent.

use std::collections::BTreeMap;
use std::ops::Range;

use super::error::Dependent;
use crate::hash::{self, Map};
use crate::patch::address::Path;
use crate::patch::both::Both;
use crate::patch::edit_kind::EditKind;
use crate::patch::model::{Changes, Context, Excerpt, Hunk};
use crate::patch::styles_and_tables::changes_grid;
use crate::patch::tokens::{self, Sort};
use crate::xml::lexical::{is_blank, trim};
use crate::xml::path;

/// Whether two hunks overlap, insert at one place, or have no unchanged word between them.
pub fn meet(own: &Hunk, other: &Hunk) -> bool {
    let (a, b) = (&own.old, &other.old);
    let overlap = a.start < b.end() && b.start < a.end();
    if overlap || (a.text.is_empty() && b.text.is_empty() && a.start == b.start) {
        return true;
    }
    if own.edit.is_none() || other.edit.is_none() {
        return false;
    }
    // What is inserted next to a new tag could belong on either side of it.
    let touch = a.end() == b.start || b.end() == a.start;
    if touch && is_blank(&a.text) && is_blank(&b.text) && (own.op.adds_tags() || other.op.adds_tags()) {
        return true;
    }
    let between = if a.end() <= b.start {
        a.after.words.get(..b.start - a.end())
    } else {
        a.before.words.len().checked_sub(a.start - b.end()).and_then(|start| a.before.words.get(start..))
    };
    between.is_some_and(is_blank) && changes_text(own) && changes_text(other)
}

/// Whether an edit changes words or white space, or changes more than a tag in the middle of words.
fn changes_text(hunk: &Hunk) -> bool {
    let values = hunk.excerpts().map(|excerpt| trim(&excerpt.text));
    let has_loose_words =
        values.any(|text| !(text.is_empty() || (text.starts_with('<') && text.ends_with('>'))));
    let is_inline = !is_blank(&hunk.old.before.words) || !is_blank(&hunk.old.after.words);
    has_loose_words || values.all(|text| text.is_empty()) || (is_inline && !is_tag(hunk))
}

/// Whether the hunk changes one start tag, or one `<a/>`, and nothing else.
pub fn is_tag(hunk: &Hunk) -> bool {
    hunk.excerpts().all(|Excerpt { text, .. }| {
        text.starts_with('<') && !text.starts_with("</") && text.matches('<').count() == 1
    })
}

/// The edits that are dependent although their hunks do not clash. `shared` has an entry for each hunk that both
/// deltas have.
pub fn at_a_distance(own: &Changes, other: &Changes, mut shared: Vec<Dependent>) -> Vec<Dependent> {
    shared.sort_unstable();
    let mut dependent = partly_shared(own, other, &shared);
    dependent.extend(inside_changed_keys(own, other));
    dependent.extend(crossings(own, other).into_iter().filter(|pair| shared.binary_search(pair).is_err()));
    dependent.extend(rival_inserts(own, other));
    dependent.extend(among_twins(own, other));
    let reversed = |pair: Dependent| Dependent { own: pair.other, other: pair.own };
    dependent.extend(among_twins(other, own).into_iter().map(reversed));
    dependent.extend(grids(own, other));
    dependent
}

/// Edits that have some hunks in common but not all, such as two moves of one element to different places.
fn partly_shared(own: &Changes, other: &Changes, shared: &[Dependent]) -> Vec<Dependent> {
    let hunk_count = |changes: &Changes, edit| changes.hunks.iter().filter(|hunk| hunk.edit == edit).count();
    let is_partial = |same: &&[Dependent]| {
        hunk_count(own, same[0].own) != same.len() || hunk_count(other, same[0].other) != same.len()
    };
    shared.chunk_by(|a, b| a == b).filter(is_partial).map(|same| same[0]).collect()
}

/// Own edits inside an element whose key the other delta changes. Their paths would name the old key.
fn inside_changed_keys(own: &Changes, other: &Changes) -> Vec<Dependent> {
    let changes_key = |hunk: &&Hunk| {
        let keys = hunk.excerpts().map(|excerpt| Path::parse(&excerpt.path).last.key);
        is_tag(hunk) && keys.old.is_some() && keys.old != keys.new
    };
    let mut dependent = Vec::new();
    for outer in other.hunks.iter().filter(changes_key) {
        let is_inside = |hunk: &&Hunk| {
            hunk.edit.is_some()
                && hunk.old.start > outer.old.start
                && hunk.old.path.strip_prefix(&outer.old.path).is_some_and(|rest| rest.starts_with('/'))
        };
        dependent.extend(own.hunks.iter().filter(is_inside).map(|hunk| Dependent::of(hunk, outer)));
    }
    dependent
}

/// The range of the old text from the first to the last lone tag that one edit adds or removes.
struct TagReach<'h> {
    start: usize,
    end: usize,
    first: &'h Hunk,
}

fn tag_reaches(changes: &Changes) -> Vec<TagReach<'_>> {
    let has_lone_tag = |excerpt: &&Excerpt| {
        let tokens = tokens::of_markup(&excerpt.text);
        !Path::parse(&excerpt.path).is_raw()
            && !tokens::is_balanced(&tokens)
            && tokens.iter().any(|token| token.sort != Sort::Word)
    };
    let changes_only_attributes = |hunk: &Hunk| {
        is_tag(hunk) && Path::parse(&hunk.old.path).last.name == Path::parse(&hunk.new.path).last.name
    };
    let mut reaches = BTreeMap::new();
    for hunk in &changes.hunks {
        let Some(edit) = hunk.edit else { continue };
        if hunk.excerpts().any(has_lone_tag) && !changes_only_attributes(hunk) {
            let reach =
                reaches.entry(edit).or_insert(TagReach { start: hunk.old.start, end: 0, first: hunk });
            reach.end = hunk.old.end();
        }
    }
    reaches.into_values().collect()
}

/// Edits whose tags may cross. From `a b c`, the wraps `<i>a b</i> c` and `a <u>b c</u>` would not nest.
fn crossings(own: &Changes, other: &Changes) -> Vec<Dependent> {
    fn holder(hunk: &Hunk) -> &str {
        hunk.old.path.rsplit_once('/').map_or("", |(holder, _)| holder)
    }
    // A split or a join is one hunk, but it changes the extent of the elements around it.
    let is_seam_within = |seam: &Hunk, outer: &Hunk| {
        matches!(seam.op, EditKind::Split | EditKind::Join) && holder(seam).starts_with(holder(outer))
    };
    let others = tag_reaches(other);
    let mut dependent = Vec::new();
    for own in tag_reaches(own) {
        for other in &others {
            let overlap = other.start <= own.end && own.start <= other.end;
            if overlap || is_seam_within(own.first, other.first) || is_seam_within(other.first, own.first) {
                dependent.push(Dependent::of(own.first, other.first));
            }
        }
    }
    dependent
}

/// An element that a hunk adds, as two hashes.
#[derive(PartialEq, Eq, Hash)]
struct Addition {
    /// Of the path of its parent.
    parent: u64,
    /// Of all of the element, or of its name and key.
    element: u64,
}

fn additions(hunk: &Hunk) -> Vec<Addition> {
    if hunk.edit.is_none() || Path::parse(&hunk.old.path).is_raw() || is_tag(hunk) {
        return Vec::new();
    }
    let first = Path::parse(&hunk.new.path).last;
    let Both { old, new } = hunk.excerpts().map(|excerpt| tokens::elements(&excerpt.text));
    let key = first.key.filter(|_| old.is_empty() && !new.is_empty()).map(|key| hash::of((first.name, key)));
    let parent = hash::of(path::steps(&hunk.old.path).split_last().map(|(_, holders)| holders));
    new.difference(&old).copied().chain(key).map(|element| Addition { parent, element }).collect()
}

/// Edits that put the same element, or one with the same key, into different gaps of one parent.
fn rival_inserts(own: &Changes, other: &Changes) -> Vec<Dependent> {
    let mut added_by_other: Map<Addition, &Hunk> = Map::default();
    for hunk in &other.hunks {
        added_by_other.extend(additions(hunk).into_iter().map(|addition| (addition, hunk)));
    }
    let mut dependent = Vec::new();
    for hunk in &own.hunks {
        let rivals = additions(hunk).into_iter().filter_map(|addition| added_by_other.get(&addition));
        dependent.extend(rivals.filter(|rival| !meet(hunk, rival)).map(|rival| Dependent::of(hunk, rival)));
    }
    dependent
}

/// A delete (`own`) and an edit next to it (`other`), where the delete could as well be of an equal neighbour.
/// From `a b b`, one side may have removed the very `b` that the other changed.
fn among_twins(deleting: &Changes, other: &Changes) -> Vec<Dependent> {
    let mut dependent = Vec::new();
    let others: Vec<(&Hunk, &Range<usize>)> =
        other.hunks.iter().filter_map(|hunk| Some((hunk, hunk.old.nodes.as_ref()?))).collect();
    for delete in deleting.hunks.iter().filter(|hunk| !hunk.op.follows_moves()) {
        let old = &delete.old;
        let Some((rarest, nodes)) = old.rarest.zip(old.nodes.as_ref()) else { continue };
        let has_twin = |context: &Context| {
            context.prints.iter().take(nodes.len()).any(|&print| print == Some(rarest.print))
        };
        let (from, to) = (nodes.start.saturating_sub(nodes.len()), nodes.end + nodes.len());
        let later = &others[others.partition_point(|(_, near)| near.end < from)..];
        for (near, _) in later.iter().take_while(|(_, near)| near.start <= to) {
            let context = if near.old.start < old.start { &old.before } else { &old.after };
            let is_same = near.old.start == old.start && near.old.text == old.text;
            let may_be_twin = has_twin(context) || near.old.rarest == Some(rarest);
            if !is_same && !is_blank(&near.old.text) && may_be_twin {
                dependent.push(Dependent::of(delete, near));
            }
        }
    }
    dependent
}

/// In an office document, new or removed rows and columns shift what the other delta's formulas refer to.
fn grids(own: &Changes, other: &Changes) -> Option<Dependent> {
    own.forms.old.styles.as_ref()?;
    let own = own.hunks.iter().find(|hunk| changes_grid(hunk))?;
    let other = other.hunks.iter().find(|hunk| changes_grid(hunk))?;
    Some(Dependent::of(own, other))
}
