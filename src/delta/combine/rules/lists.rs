//! Both sides change a text that is a list, as in `<flags>TRACE;DEBUG</flags>`. It merges by its items.

use std::collections::BTreeMap;

use crate::delta::combine::{Combination, EditId, Meetings, Rewrite, Verdict};
use crate::delta::value_merge::merge_list;
use crate::delta::{Op, Tag};
use crate::sides::{Side, Three};
use crate::xml::NodeId;
use crate::xml::lexical::trim;

pub fn in_text<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut texts: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
    for id in all.all_ids().filter(|&id| !all.base.has_children(all.edit(id).parent)) {
        texts.entry(all.edit(id).parent).or_default().push(id);
    }
    let mut verdicts = Vec::new();
    for (element, edits) in texts {
        let is_own_text = |&id: &EditId| {
            matches!(all.edit(id).op, Op::Text { within: None, .. }) && !all.is_part_of_move(id)
        };
        let by_both =
            Side::BOTH.iter().all(|&side| edits.iter().any(|&id| id.side == side && all.is_own(id)));
        let Some(rewrite) =
            (by_both && edits.iter().all(is_own_text)).then(|| merged(all, element)).flatten()
        else {
            continue;
        };
        verdicts.extend(edits[1..].iter().map(|&edit| Verdict::Needless { edit, because: edits[0] }));
        verdicts.push(Verdict::Rewritten(edits[0], rewrite));
    }
    verdicts
}

fn merged(all: &Combination, element: NodeId) -> Option<Rewrite> {
    let mut texts =
        all.in_each_version(element).map(|(version, id)| trim(version.slice(version.content(id))));
    let values = Three { base: texts.next()?, ours: texts.next()?, theirs: texts.next()? };
    let is_value = !all.base.preserves_space(element)
        && all.base.traits(element).volatile(None).is_none()
        && !values.base.is_empty();
    let text = is_value.then(|| merge_list(Tag { version: all.base, id: element }, None, values))??;
    Some(Rewrite { old: all.base.content(element).trimmed(all.base.text()), text })
}
