//! Both sides change a text that is a list, as in `<flags>TRACE;DEBUG</flags>`. It merges by its items.

use std::collections::BTreeMap;

use crate::delta::combine::{Combination, EditId, Meetings, Rewrite, Verdict};
use crate::delta::value_merge::merge_list;
use crate::delta::{Op, Tag};
use crate::hash::Set;
use crate::sides::{Side, Three};
use crate::xml::NodeId;
use crate::xml::lexical::trim;

pub fn in_text<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let edited =
        |side| all.own_edits(side).map(|id| all.edit(id).parent).filter(|&id| !all.base.has_children(id));
    let by_ours: Set<NodeId> = edited(Side::Ours).collect();
    let mut texts: BTreeMap<NodeId, Vec<EditId>> =
        edited(Side::Theirs).filter(|id| by_ours.contains(id)).map(|id| (id, Vec::new())).collect();
    for id in all.all_ids() {
        texts.entry(all.edit(id).parent).and_modify(|edits| edits.push(id));
    }
    let mut verdicts = Vec::new();
    for (element, edits) in texts {
        let is_own_text = |&id: &EditId| {
            matches!(all.edit(id).op, Op::Text { within: None, .. }) && !all.is_part_of_move(id)
        };
        let Some(rewrite) = edits.iter().all(is_own_text).then(|| merged(all, element)).flatten() else {
            continue;
        };
        verdicts.extend(edits[1..].iter().map(|&edit| Verdict::Needless { edit, because: edits[0] }));
        verdicts.push(Verdict::Rewritten(edits[0], rewrite));
    }
    verdicts
}

fn merged(all: &Combination, element: NodeId) -> Option<Rewrite> {
    let mut tags = all.in_each_version(element).map(|(version, id)| Tag { version, id });
    let tags = Three { base: tags.next()?, ours: tags.next()?, theirs: tags.next()? };
    let values = tags.map(|Tag { version, id }| trim(version.slice(version.content(id))));
    if all.base.preserves_space(element)
        || all.base.traits(element).volatile(None).is_some()
        || values.base.is_empty()
    {
        return None;
    }
    Some(Rewrite {
        old: all.base.content(element).trimmed(all.base.text()),
        text: merge_list(tags, None, values)?,
    })
}
