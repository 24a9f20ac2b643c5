//! Rules that keep a conflict from separating two edits that are really one change, although the diff did not
//! see a move.

use std::collections::BTreeMap;

use crate::delta::combine::{Combination, EditId, Verdict};
use crate::delta::{Grain, Op, Region};
use crate::hash::Map;
use crate::rules::bare_words;
use crate::sides::Side;
use crate::xml::NodeId;

/// A word that one edit removes and another edit of the same side adds.
struct Carried {
    cut: EditId,
    paste: EditId,
}

/// Ties the edit that removes a word to the edit that adds it, if only one of the two is contested.
///
/// ```text
/// base:   <r><s>north</s><s>south</s></r>
/// ours:   <r><t>south</t><s>north</s></r>
/// theirs: <r><t>east</t><s>south</s></r>
/// result: a conflict of the kind "duplicate"
/// ```
///
/// Ours' change to `south` is a delete and an insert. If only the insert were in the conflict, taking theirs
/// there would lose `south`, which every version has.
pub fn words<'a>(all: &Combination<'a>, _: &[Region]) -> Vec<Verdict<'a>> {
    if all.baseless {
        return Vec::new();
    }
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let mut carried = carried_across_conflicts(all, side);
        // A word that occurs more than once says nothing about where it came from.
        all.base.retain_lone_words(&mut carried);
        all.version(side).retain_lone_words(&mut carried);
        let mut unique: Vec<Carried> = carried.into_values().collect();
        unique.sort_unstable_by_key(|word| (word.cut, word.paste));
        verdicts.extend(unique.iter().map(|word| Verdict::Tied(word.cut, word.paste)));
    }
    verdicts
}

/// The words that one side carries into a conflict or out of one.
fn carried_across_conflicts<'a>(all: &Combination<'a>, side: Side) -> Map<&'a str, Carried> {
    let edits = || all.ids(side).filter(|&id| !all.edit(id).is_layout());
    let mut carried = Map::default();
    if edits().all(|id| all.is_contested(id)) || !edits().any(|id| all.is_contested(id)) {
        return carried;
    }
    let (base, version) = (all.base, all.version(side));
    let mut removed: Map<&str, EditId> = Map::default();
    for id in edits() {
        let texts = all.edit(id).splices.iter().map(|splice| base.slice(splice.old));
        removed.extend(texts.flat_map(bare_words).map(|word| (word, id)));
    }
    for paste in edits() {
        for word in all.edit(paste).splices.iter().flat_map(|splice| bare_words(version.slice(splice.new))) {
            if let Some(&cut) = removed.get(word)
                && all.is_contested(cut) != all.is_contested(paste)
            {
                carried.insert(word, Carried { cut, paste });
            }
        }
    }
    carried
}

/// In a text without letters, one contested edit draws in all the others. Each number there is known by its
/// position, so taking only some of a side's edits would give a list that nobody wrote.
///
/// ```text
/// base:   <m>1 0 0 1 0 0</m>
/// ours:   <m>0 1 1 0 0 0</m>
/// theirs: <m>1 0 0 2 0 0</m>
/// result: a conflict of the kind "text"
/// ```
pub fn numbers<'a>(all: &Combination<'a>, _: &[Region]) -> Vec<Verdict<'a>> {
    let mut texts: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
    for id in
        all.all_ids().filter(|&id| matches!(all.edit(id).op, Op::Text { grain: Grain::Words, within: None }))
    {
        texts.entry(all.edit(id).parent).or_default().push(id);
    }
    let mut verdicts = Vec::new();
    for (element, edits) in texts {
        let Some(&contested) = edits.iter().find(|&&id| all.is_contested(id)) else { continue };
        if !all.base.slice(all.base.content(element)).contains(char::is_alphabetic) {
            let taken = edits.iter().filter(|&&id| !all.is_contested(id));
            verdicts.extend(taken.map(|&id| Verdict::Tied(contested, id)));
        }
    }
    verdicts
}
