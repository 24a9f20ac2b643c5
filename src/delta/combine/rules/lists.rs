//! The rule for a text that is a list of items and that both sides change.

use std::collections::BTreeMap;

use crate::delta::combine::verdict::Rewrite;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::values::lists::merge_list;
use crate::delta::{Op, Tag};
use crate::hash::Set;
use crate::sides::{Side, Three};
use crate::xml::NodeId;
use crate::xml::lexical::trim;

/// The text is merged by its items, and that one rewrite takes the place of all edits to the text.
///
/// ```text
/// base:   <flags>TRACE;DEBUG</flags>
/// ours:   <flags>TRACE;DEBUG;LINUX</flags>
/// theirs: <flags>TRACE;DEBUG;FAST</flags>
/// result: <flags>TRACE;DEBUG;LINUX;FAST</flags>
/// ```
pub fn in_text<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let edited =
        |side| all.own_edits(side).map(|id| all.edit(id).parent).filter(|&id| !all.base.has_children(id));
    let by_ours: Set<NodeId> = edited(Side::Ours).collect();
    let mut texts: BTreeMap<NodeId, Vec<EditId>> =
        edited(Side::Theirs).filter(|id| by_ours.contains(id)).map(|id| (id, Vec::new())).collect();
    for id in all.all_ids() {
        if let Some(edits) = texts.get_mut(&all.edit(id).parent) {
            edits.push(id);
        }
    }
    let mut verdicts = Vec::new();
    for (element, edits) in texts {
        let is_plain_text = |&id: &EditId| {
            matches!(all.edit(id).op, Op::Text { within: None, .. }) && !all.is_part_of_move(id)
        };
        if !edits.iter().all(is_plain_text) {
            continue;
        }
        let Some(rewrite) = merged(all, element) else { continue };
        verdicts.extend(edits[1..].iter().map(|&edit| Verdict::Needless { edit, because: edits[0] }));
        verdicts.push(Verdict::Rewritten(edits[0], rewrite));
    }
    verdicts
}

/// The element's merged text. Returns `None` if the text is not a list, or if the changes to it conflict.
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
