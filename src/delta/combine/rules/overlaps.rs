//! The rule for edits of the two sides that touch the same bytes of the base, or neighbouring words.

use crate::conflict::ConflictKind;
use crate::delta::combine::meetings::Claim;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::tags::AttributeChange;
use crate::delta::values::containment::{Wording, includes};
use crate::delta::values::volatile::take_volatile;
use crate::delta::{Grain, Op, Tag, Weight};
use crate::hash::Set;
use crate::rules::{TextMode, Version};
use crate::sides::{Side, Three};
use crate::xml::lexical::{is_blank, trim};
use crate::xml::{Piece, Span, Splicer};

/// A shorter attribute value, such as `true`, `false` or `0`, may turn up under another name by chance.
const MIN_RENAMED_VALUE_BYTES: usize = 6;

/// Two edits that overlap, or that have no unchanged word between them, conflict.
///
/// ```text
/// base:   <p>We meet in the old hall.</p>
/// ours:   <p>We meet in the new hall.</p>
/// theirs: <p>We meet in the old barn.</p>
/// result: a conflict of the kind "text"
/// ```
///
/// The arms of `judge` are the exceptions, each with a case:
///
/// - Two changes to one tag are merged attribute by attribute (`table/other-attributes`).
/// - An edit inside moved content goes along with it (`table/moved-and-edited`).
/// - A delete inside a larger delete is needless (`table/deleted-whole-and-part`).
/// - So is a change that the other side's change includes (`learned/shared-edit-beside-own`).
/// - Of two volatile texts, one is taken (`rules/volatile-text`).
pub fn and_neighbours<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    meetings.claims.iter().flat_map(|pair| judge(all, pair.ours, pair.theirs)).collect()
}

fn judge<'a>(all: &Combination<'a>, ours: Claim, theirs: Claim) -> Vec<Verdict<'a>> {
    let conflict = |kind| vec![Verdict::Conflict(vec![ours.id, theirs.id], kind)];
    let needless =
        |edit: Claim, because: Claim| vec![Verdict::Needless { edit: edit.id, because: because.id }];
    match (all.edit(ours.id).op, all.edit(theirs.id).op) {
        _ if all.ledger.equivalent(ours.id) == Some(theirs.id) => Vec::new(),
        (Op::Tag { old: a, .. }, Op::Tag { old: b, .. }) if a == b => share_tag(all, ours.id, theirs.id),
        (Op::Tag { .. }, Op::Tag { .. }) if ours.overlaps(theirs) => conflict(ConflictKind::Structure),
        _ if are_one_rewrite(all, ours.id, theirs.id) => Vec::new(),
        _ if ours.travels_with(theirs, all) || theirs.travels_with(ours, all) => Vec::new(),
        _ if !ours.overlaps(theirs) && !are_neighbours(all, ours, theirs) => Vec::new(),
        _ if is_swallowed(all, ours, theirs) => needless(ours, theirs),
        _ if is_swallowed(all, theirs, ours) => needless(theirs, ours),
        _ if is_part_of(all, ours, theirs) => needless(ours, theirs),
        _ if is_part_of(all, theirs, ours) => needless(theirs, ours),
        _ => settle_volatile(all, ours.id, theirs.id)
            .unwrap_or_else(|| conflict(conflict_kind(all, ours, theirs))),
    }
}

/// Whether both edits change a text that `lists::in_text` has already merged by its items.
fn are_one_rewrite(all: &Combination, ours: EditId, theirs: EditId) -> bool {
    let is_text = |id| matches!(all.edit(id).op, Op::Text { .. });
    is_text(ours)
        && is_text(theirs)
        && all.edit(ours).parent == all.edit(theirs).parent
        && all.rewritten_texts.contains(&all.edit(ours).parent)
}

/// Whether `outer` makes the same change to some text as `inner`, and further changes too.
fn is_part_of(all: &Combination, inner: Claim, outer: Claim) -> bool {
    let is_text =
        |claim: Claim| matches!(all.edit(claim.id).op, Op::Text { .. }) && !all.is_part_of_move(claim.id);
    let (base, parent) = (all.base, all.edit(outer.id).parent);
    if !is_text(inner)
        || !is_text(outer)
        || all.edit(inner.id).parent != parent
        || base.traits(parent).volatile(None).is_some()
    {
        return false;
    }
    let stretch = all.affected(inner.id, inner.splice).hull(all.affected(outer.id, outer.splice));
    let changed = |Claim { id, splice, .. }: Claim| {
        let mut splicer = Splicer::within(base.text(), stretch);
        splicer.replace(splice.old).push_str(all.version(id.side).slice(splice.new));
        splicer.finish()
    };
    let in_words = matches!(all.edit(outer.id).op, Op::Text { grain: Grain::Words, .. });
    let wording = match base.mode(parent) {
        TextMode::Atomic => Wording::Atomic,
        _ if in_words && base.spacing(parent).is_prose() => Wording::Prose,
        _ => Wording::Code,
    };
    includes(base.slice(stretch), &changed(inner), &changed(outer), wording)
}

/// The verdicts for two changes to one tag. `tag_merge.rs` merges the tag when the plan is made.
fn share_tag<'a>(all: &Combination<'a>, ours: EditId, theirs: EditId) -> Vec<Verdict<'a>> {
    // One of the two edits writes the merged tag. That must not be a mere change of layout, because other
    // edits may make a change of layout needless.
    let (carrier, other) = if all.edit(ours).is_layout() { (theirs, ours) } else { (ours, theirs) };
    let mut verdicts =
        vec![Verdict::SameTag(ours, theirs), Verdict::Needless { edit: other, because: carrier }];
    if renames_what_the_other_drops(all, ours, theirs) || renames_what_the_other_drops(all, theirs, ours) {
        verdicts.push(Verdict::Conflict(vec![ours, theirs], ConflictKind::Replace));
    }
    if let (Some(a), Some(b)) = (all.new_tag(ours), all.new_tag(theirs))
        && a.weight_of_change(b) == Weight::Layout
    {
        verdicts.push(Verdict::Equivalent(ours, theirs));
    }
    verdicts
}

/// Takes one side's text for an element that a tool regenerates. Returns `None` for any other pair of edits.
fn settle_volatile<'a>(all: &Combination<'a>, ours: EditId, theirs: EditId) -> Option<Vec<Verdict<'a>>> {
    let element = all.edit(ours).parent;
    let is_its_text =
        |id: EditId| matches!(all.edit(id).op, Op::Text { .. }) && all.edit(id).parent == element;
    let policy =
        all.base.traits(element).volatile(None).filter(|_| is_its_text(ours) && is_its_text(theirs))?;
    let value = |id: EditId| Some(trim(all.version(id.side).slice(all.edit(id).first().new)));
    let values = Three { base: None, ours: value(ours), theirs: value(theirs) };
    let (taken, notice) = take_volatile(policy, format!("<{}>", all.base.name(element)), values);
    let (winner, loser) = if taken == Side::Ours { (ours, theirs) } else { (theirs, ours) };
    Some(vec![Verdict::Needless { edit: loser, because: winner }, Verdict::Notice(winner, notice)])
}

/// Whether `id` moves a value to an attribute of another name, while `other` removes that value altogether.
/// Merging attribute by attribute would bring the value back (`table/attribute-renamed-and-removed`).
fn renames_what_the_other_drops(all: &Combination, id: EditId, other: EditId) -> bool {
    let (Op::Tag { old, .. }, Some(own), Some(others)) =
        (all.edit(id).op, all.new_tag(id), all.new_tag(other))
    else {
        return false;
    };
    let base = Tag { version: all.base, id: old };
    let own = base.changes(own);
    if own.iter().all(|change| change.old.is_some()) {
        return false;
    }
    let others = base.changes(others);
    let added = |changes: &[AttributeChange]| -> Set<String> {
        let additions = changes.iter().filter(|change| change.old.is_none());
        additions.filter_map(|change| Some(change.new?.value.to_owned())).collect()
    };
    let removed = |changes: &[AttributeChange]| -> Set<String> {
        let removals = changes.iter().filter(|change| change.new.is_none());
        removals.filter_map(|change| Some(change.old?.value.to_owned())).collect()
    };
    let renamed = &added(&own) & &removed(&own);
    let dropped = &removed(&others) - &added(&others);
    renamed.intersection(&dropped).any(|value| value.len() >= MIN_RENAMED_VALUE_BYTES)
}

/// Whether two splices that do not overlap still have no unchanged word between them.
fn are_neighbours(all: &Combination, a: Claim, b: Claim) -> bool {
    // If both sides made one of the edits, then one author made both of them, and meant them to be
    // neighbours.
    if all.ledger.equivalent(a.id).or(all.ledger.equivalent(b.id)).is_some() {
        return false;
    }
    let (first, second) = if a.splice.old <= b.splice.old { (a, b) } else { (b, a) };
    let (left, right) = (all.affected(first.id, first.splice), all.affected(second.id, second.splice));
    if left.end < right.start && !is_blank(all.base.slice(Span::new(left.end, right.start))) {
        return false;
    }
    let lines = |claim: Claim| matches!(all.edit(claim.id).op, Op::Text { grain: Grain::Lines, .. });
    if lines(a) && lines(b) {
        return left.end == right.start && !are_independent_lines(all, a, b);
    }
    let (x, y) = (all.edit(first.id), all.edit(second.id));
    let is_text = |op| matches!(op, Op::Text { .. });
    match (x.op, y.op) {
        (Op::Tag { .. }, _) | (_, Op::Tag { .. }) => false,
        _ if x.is_sibling() && y.is_sibling() => false,
        // Something new at the very point of a split could belong to either half.
        (Op::Split(_), _) | (_, Op::Split(_)) => {
            is_blank(all.base.slice(first.splice.old)) && is_blank(all.base.slice(second.splice.old))
        }
        // A node that stands on lines of its own amid text is no neighbour of the words around it.
        _ if x.is_sibling() || y.is_sibling() => {
            !all.base.has_text(x.parent) && (is_text(x.op) || is_text(y.op))
        }
        _ if x.restructures() || y.restructures() => {
            let other_is_text = is_text(x.op) || is_text(y.op);
            let wordy = |claim: Claim| !all.edit(claim.id).restructures() || changes_words(all, claim);
            other_is_text && wordy(first) && wordy(second)
        }
        _ => true,
    }
}

/// Whether two changes to neighbouring lines can both be taken: each replaces line for line, or each only
/// adds entity declarations.
fn are_independent_lines(all: &Combination, a: Claim, b: Claim) -> bool {
    let new_text = |claim: Claim| all.version(claim.id.side).slice(claim.splice.new);
    let count = |text: &str| text.split_inclusive('\n').count();
    let line_for_line = |claim: Claim| count(all.base.slice(claim.splice.old)) == count(new_text(claim));
    // Entities are found by name, so their order does not matter. If both sides declare the same name, the
    // check of the result finds it.
    let adds_entities = |claim: Claim| {
        let mut lines = new_text(claim).lines().map(trim);
        claim.splice.old.is_empty() && lines.all(|line| line.starts_with("<!ENTITY") && line.ends_with('>'))
    };
    (line_for_line(a) && line_for_line(b)) || (adds_entities(a) && adds_entities(b))
}

/// Whether a splice that adds or removes tags also adds or removes words.
fn changes_words(all: &Combination, claim: Claim) -> bool {
    let has_words = |version: &Version, span| {
        version
            .pieces(span)
            .any(|piece| matches!(piece, Piece::Text(text, _) if !is_blank(version.slice(text))))
    };
    has_words(all.base, claim.splice.old) || has_words(all.version(claim.id.side), claim.splice.new)
}

/// Whether `outer` removes the content that `inner` edits, and nothing is lost if `inner` is dropped. That
/// holds if `inner` changes only layout or a volatile value, or if both edits only remove things.
fn is_swallowed(all: &Combination, inner: Claim, outer: Claim) -> bool {
    let text = all.base.text();
    let edit = all.edit(inner.id);
    let span = inner.splice.old.trimmed(text);
    if matches!(all.edit(outer.id).op, Op::Tag { .. }) {
        return false;
    }
    if let Op::Tag { weight: Weight::Layout, .. } = edit.op {
        return true;
    }
    let inside =
        outer.splice.old.contains(span) && all.cut_by(outer.id).all(|moved| !moved.old.overlaps(span));
    let only_removes = |claim: Claim| {
        let new = all.version(claim.id.side).slice(claim.splice.new);
        is_blank(new) && !all.replaced.contains(&claim.id) && !span.is_empty()
    };
    let volatile_text = all.base.traits(edit.parent).volatile(None).is_some();
    let outer_is_wider = !all.base.content(edit.parent).contains(outer.splice.old);
    inside
        && match edit.op {
            Op::Tag { weight: Weight::Volatile, .. } => true,
            Op::Text { .. } if volatile_text => outer_is_wider,
            Op::Tag { old, .. } => {
                let (old, new) = (Tag { version: all.base, id: old }, all.new_tag(inner.id));
                let drops_attributes = |new: Tag| {
                    old.same_name(new) && old.changes(new).iter().all(|change| change.new.is_none())
                };
                only_removes(outer) && new.is_some_and(drops_attributes)
            }
            Op::Delete(_) | Op::Text { .. } => {
                only_removes(outer) && only_removes(inner) && !all.is_part_of_move(inner.id)
            }
            _ => false,
        }
}

fn conflict_kind(all: &Combination, a: Claim, b: Claim) -> ConflictKind {
    let (x, y) = (all.edit(a.id), all.edit(b.id));
    match (x.op, y.op) {
        (Op::Text { .. }, Op::Text { .. }) => ConflictKind::Text,
        (Op::Delete(_), _) | (_, Op::Delete(_)) if all.is_part_of_move(a.id) && all.is_part_of_move(b.id) => {
            ConflictKind::Move
        }
        (Op::Delete(_), _) | (_, Op::Delete(_)) => ConflictKind::Delete,
        _ if x.restructures() || y.restructures() => ConflictKind::Structure,
        _ => ConflictKind::Text,
    }
}
