//! Sets a count right in the text that has both sides' edits.
//!
//! ```text
//! base:       <list size="1"><a/></list>
//! ours:       <list size="2"><a/><b/></list>
//! theirs:     <list size="2"><a/><c/></list>
//! suggested:  <list size="3"><a/><b/><c/></list>
//! ```
//!
//! A suggestion changes only the places of its conflict. So a count that lies outside them becomes one more place.

use super::checked::Settled;
use crate::conflict::{ConflictKind, DraftConflict, Site};
use crate::delta::{Combination, Mend, WrongCount};
use crate::hash::Map;
use crate::rules::learn::numbers;
use crate::rules::{Rules, Version};
use crate::sides::Three;
use crate::xml::lexical::trim;
use crate::xml::{Document, NodeId, Span, apply_splices};

/// A conflict whose count cannot be set right loses its text with both sides' edits.
pub fn set_right(all: &Combination, settled: &mut Settled) {
    let (result, conflicts) = (&settled.result, &mut settled.draft.conflicts);
    let mut wrong_counts: Map<usize, Vec<&WrongCount>> = Map::default();
    for evidence in &all.evidence {
        if let Some(Mend::Count(wrong)) = &evidence.mend {
            wrong_counts.entry(all.ledger.group(evidence.edit)).or_default().push(wrong);
        }
    }
    if wrong_counts.is_empty() {
        return;
    }
    let mut added = Vec::new();
    for group in crate::conflict::groups_of(conflicts) {
        for wrong in wrong_counts.get(&conflicts[group[0]].group).into_iter().flatten() {
            let is_right = group.iter().any(|&index| set_inside(&mut conflicts[index], wrong).is_some())
                || set_outside(result, conflicts, group[0], wrong, &mut added).is_some();
            if !is_right {
                conflicts[group[0]].with_both_edits = None;
            }
        }
    }
    conflicts.append(&mut added);
    conflicts.sort_by_key(|conflict| conflict.span.start);
}

/// The digits of the count, if `id` is an element like the one whose count is wrong.
fn digits(version: &Version, id: NodeId, wrong: &WrongCount) -> Option<Span> {
    let is_alike = version.is_element(id) && version.name(id) == wrong.element;
    version.span_of(trim(wrong.count.value.value(version, id).filter(|_| is_alike)?))
}

/// For a place that holds the whole list, with its count.
fn set_inside(place: &mut DraftConflict, wrong: &WrongCount) -> Option<()> {
    let (open, close) = ("<place>", "</place>");
    let text = place.with_both_edits.as_mut()?;
    let document = Document::parse([open, text, close].concat(), Default::default()).ok()?;
    let version = Version::for_checking(document, &Rules::default());
    let mut lists = version.elements().filter(|&id| {
        numbers::number_of(&version, id, &wrong.count.kind) == wrong.right
            && !numbers::is_count(&version, id, &wrong.count)
    });
    let span = lists.find_map(|id| digits(&version, id, wrong))?;
    let mended = apply_splices(version.text(), [(span, wrong.right.to_string())]);
    *text = mended.strip_prefix(open)?.strip_suffix(close)?.to_owned();
    Some(())
}

/// For a conflict whose places are children of the list. `first` is the index of one of them.
fn set_outside(
    result: &Version,
    conflicts: &mut [DraftConflict],
    first: usize,
    wrong: &WrongCount,
    added: &mut Vec<DraftConflict>,
) -> Option<()> {
    let span = digits(result, result.container(conflicts[first].span), wrong)?;
    let (message, story) = (conflicts[first].message.clone(), conflicts[first].story.clone());
    let (group, with_both_edits) = (conflicts[first].group, Some(wrong.right.to_string()));
    let next = conflicts.partition_point(|conflict| conflict.span.end <= span.start);
    match conflicts.get_mut(next).filter(|conflict| conflict.span.overlaps(span)) {
        // The sides wrote different counts. That was a conflict of its own, and is now a part of this one.
        Some(own) if own.texts().ours == result.slice(span) && own.story.is_none() => {
            *own = DraftConflict {
                kind: ConflictKind::Rule,
                group,
                message,
                story,
                with_both_edits,
                ..own.clone()
            };
        }
        Some(_) => return None,
        None => {
            let place = place_for(result, span, wrong.stated, group)?;
            added.push(DraftConflict { message, story, with_both_edits, ..place });
        }
    }
    Some(())
}

/// A place of a conflict for the number at `digits`, which is an attribute's value or an element's text.
fn place_for(result: &Version, digits: Span, stated: Three<usize>, group: usize) -> Option<DraftConflict> {
    let mut attributes = result.attributes(result.last_node_before(digits.start));
    let (span, site) = match attributes.find(|attribute| attribute.span.contains(digits)) {
        Some(attribute) => (attribute.span, Site::Attribute),
        None => (digits, Site::Content),
    };
    let (before, after) = (Span::new(span.start, digits.start), Span::new(digits.end, span.end));
    let sides = stated.map(|number| format!("{}{number}{}", result.slice(before), result.slice(after)));
    (sides.ours == result.slice(span))
        .then(|| DraftConflict::new(span, sides, ConflictKind::Rule, site, group))
}
