//! Rules for edits that lie in different places, but that cannot both be right.

use std::collections::BTreeMap;

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Op, Tag};
use crate::hash::Map;
use crate::rules::Member;
use crate::sides::Side;
use crate::xml::NodeId;
use crate::xml::tag::local_name;

/// A text with fewer words may be the same in two places by chance.
const MIN_COPIED_WORDS: usize = 3;

/// One side copies an element next to itself while the other side corrects the original's text. The copy
/// would keep the mistake.
///
/// ```text
/// base:   <r><t id="a">sent by male</t></r>
/// ours:   <r><t id="a">sent by male</t><t id="b">sent by male</t></r>
/// theirs: <r><t id="a">sent by mail</t></r>
/// result: a conflict of the kind "copy"
/// ```
pub fn stale_copies<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let base = all.base;
    let mut reworded: Map<(Side, NodeId), Vec<EditId>> = Map::default();
    let own = || Side::BOTH.into_iter().flat_map(|side| all.own_edits(side));
    for id in own().filter(|&id| matches!(all.edit(id).op, Op::Text { within: None, .. })) {
        reworded.entry((id.side, all.edit(id).parent)).or_default().push(id);
    }
    let mut stale = Vec::new();
    for id in own().filter(|&id| all.moved_node(id).is_none()) {
        let Some((version, copy)) = all.inserted(id).filter(|(version, node)| version.has_text(*node)) else {
            continue;
        };
        let neighbours = [version.previous_sibling(copy), version.next_sibling(copy)].into_iter().flatten();
        for source in neighbours.filter_map(|node| all.delta(id.side).matching.old_of(node)) {
            let Some(edits) = reworded.get(&(id.side.other(), source)) else { continue };
            let words = base.features_in(base.content(source));
            if words.len() >= MIN_COPIED_WORDS && words == version.features_in(version.content(copy)) {
                stale.push(Verdict::Conflict([&[id], &edits[..]].concat(), ConflictKind::Copy));
            }
        }
    }
    stale
}

/// Values of one element that a rule says go together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Coupling {
    /// The pair with this index in the element's `Traits::coupled`.
    Pair(usize),
    /// All of the element is one value.
    Whole,
}

/// For each element and coupling, two lists of edits. For a pair, they are the edits to its first and to its
/// second member. For a whole element, they are the edits of ours and of theirs.
type Touched = BTreeMap<(NodeId, Coupling), [Vec<EditId>; 2]>;

/// The sides change different values that a rule says go together, such as a source text and its translation
/// (`dialects/xliff-source-reworded-and-translated`), or two parts of an element that is one value
/// (`dialects/storyboard-frame-is-one-value`).
pub fn coupled_values<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    if !all.base.has_couplings() {
        return Vec::new();
    }
    let mut touched = Touched::new();
    let edits = Side::BOTH.into_iter().flat_map(|side| all.own_edits(side));
    for id in edits.filter(|&id| all.adds_to_the_other_side(id)) {
        for element in all.base.lineage(all.subject(id)).filter(|&element| all.base.traits(element).whole) {
            touched.entry((element, Coupling::Whole)).or_default()[id.side as usize].push(id);
        }
        add_coupled_attributes(all, id, &mut touched);
        add_coupled_children(all, id, &mut touched);
    }
    let by_both =
        |[first, second]: &[Vec<EditId>; 2]| first.iter().any(|a| second.iter().any(|b| a.side != b.side));
    touched
        .into_values()
        .filter(by_both)
        .map(|edits| Verdict::Conflict(edits.concat(), ConflictKind::Coupled))
        .collect()
}

/// Files the edit under each pair of which it changes an attribute.
fn add_coupled_attributes(all: &Combination, id: EditId, touched: &mut Touched) {
    let (Op::Tag { old, .. }, Some(new)) = (all.edit(id).op, all.new_tag(id)) else { return };
    let changes = Tag { version: all.base, id: old }.changes(new);
    let is_changed = |member: &Member| {
        let Member::Attribute(name) = member else { return false };
        changes.iter().any(|change| name.matches(local_name(change.name())))
    };
    for (index, pair) in all.base.traits(old).coupled.iter().enumerate() {
        if let Some(member) = pair.iter().position(is_changed) {
            touched.entry((old, Coupling::Pair(index))).or_default()[member].push(id);
        }
    }
}

/// Files the edit under each pair of which it inserts, deletes or changes a child element.
fn add_coupled_children(all: &Combination, id: EditId, touched: &mut Touched) {
    let (base, edit) = (all.base, all.edit(id));
    let own = match edit.op {
        Op::Insert(node) => Some((edit.parent, all.version(id.side).local_name(node))),
        Op::Delete(node) => Some((edit.parent, base.local_name(node))),
        _ => None,
    };
    let around = base.lineage(all.subject(id)).map(|node| (base.parent(node), base.local_name(node)));
    for (record, child) in own.into_iter().chain(around) {
        for (index, pair) in base.traits(record).coupled.iter().enumerate() {
            if let Some(member) = pair.iter().position(|member| member.is_child(child)) {
                touched.entry((record, Coupling::Pair(index))).or_default()[member].push(id);
            }
        }
    }
}
