//! Keeps a conflict from parting the two ends of a change that the diff did not see as a move.
//!
//! Ours turns `<s>south</s>` into `<t>south</t>` in another place, which is a delete and an insert. If only
//! the insert were in a conflict, taking theirs there would lose `south`, which every version has.

use std::collections::BTreeMap;

use crate::delta::combine::{Combination, EditId, Verdict};
use crate::delta::{Grain, Op, Region};
use crate::hash::Map;
use crate::sides::Side;
use crate::xml::NodeId;

fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}

/// A word that one edit removes and another adds.
#[derive(Default)]
struct Carried {
    edits: Vec<EditId>,
    /// How often the base has it, and how often the side does.
    counts: [usize; 2],
}

pub fn words<'a>(all: &Combination<'a>, _: &[Region]) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let edits = || all.ids(side).filter(|&id| !all.edit(id).is_layout());
        if all.baseless || edits().all(|id| all.is_contested(id)) || !edits().any(|id| all.is_contested(id)) {
            continue;
        }
        let (base, version) = (all.base, all.version(side));
        let mut removed: Map<&str, EditId> = Map::default();
        for id in edits() {
            let spans = all.edit(id).splices.iter().map(|splice| base.slice(splice.old));
            removed.extend(spans.flat_map(words_in).map(|word| (word, id)));
        }
        let mut carried: Map<&str, Carried> = Map::default();
        for paste in edits() {
            for word in all.edit(paste).splices.iter().flat_map(|splice| words_in(version.slice(splice.new)))
            {
                if let Some(&cut) =
                    removed.get(word).filter(|&&cut| all.is_contested(cut) != all.is_contested(paste))
                {
                    carried.entry(word).or_default().edits = vec![cut, paste];
                }
            }
        }
        if carried.is_empty() {
            continue;
        }
        for (index, text) in [base.text(), version.text()].into_iter().enumerate() {
            for word in words_in(text) {
                carried.entry(word).and_modify(|found| found.counts[index] += 1);
            }
        }
        // A word that recurs says nothing about where it came from.
        let mut ends: Vec<Vec<EditId>> =
            carried.into_values().filter(|word| word.counts == [1, 1]).map(|word| word.edits).collect();
        ends.sort_unstable();
        verdicts.extend(ends.into_iter().map(|edits| Verdict::Tied(edits[0], edits[1])));
    }
    verdicts
}

/// In a text such as `1 0 0 1`, a side's delete here and insert there are one change, since each number is
/// known by its position. Taking only one of them would give a list that nobody wrote.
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
