//! Moves a delta so that it starts where another delta from the same version ends.
//!
//! *Own* is the delta that is moved, and *other* the one that it is moved onto. Without their base, only those
//! conflicts can be seen that lie in what the deltas hold. This file finds the hunks that meet, `dependence`
//! finds edits that clash from a distance, and `outline` has the merge judge the rest.

use super::carry::Carrier;
use super::dependence::{self, is_tag, meet};
use super::error::{AlgebraError, Dependent, may_be_equal};
use super::outline;
use crate::merge::{self, Options};
use crate::patch::address::Path;
use crate::patch::both::Both;
use crate::patch::form::DeclarationEdit;
use crate::patch::model::{Body, Changes, Hunk, Part, Patch};
use crate::patch::tidy::tidied;
use crate::sides::Three;
use crate::xml::Content;
use crate::xml::lexical::{is_blank, name_len};

pub fn rebase(patch: &Patch, onto: &Patch, options: &Options) -> Result<Patch, AlgebraError> {
    if !may_be_equal(patch.digests.old, onto.digests.old) || patch.is_package != onto.is_package {
        return Err(AlgebraError::OtherBase);
    }
    let (mut parts, mut dependent) = (Vec::new(), Vec::new());
    for Part { name, body } in &patch.parts {
        let body = match (body, onto.parts.iter().find(|part| part.name == *name).map(|part| &part.body)) {
            (_, None) => body.clone(),
            (Body::Xml(own), Some(Body::Xml(other))) => {
                let rebased = rebase_changes(own, other, &mut dependent)?;
                // A part of an office document cannot be merged by itself, so it gets no outline.
                if dependent.is_empty() && own.forms.old.styles.is_none() {
                    dependent.extend(outline::conflict(own, other, options));
                }
                Body::Xml(rebased.into())
            }
            (Body::Whole { edit: None, .. }, Some(_)) => continue,
            (Body::Whole { content, .. }, Some(Body::Whole { content: other, .. })) if content == other => {
                continue;
            }
            (_, Some(other)) => {
                dependent.push(Dependent { own: first_edit(body), other: first_edit(other) });
                continue;
            }
        };
        parts.push(Part { name: name.clone(), body });
    }
    dependent.sort_unstable();
    dependent.dedup();
    if !dependent.is_empty() {
        return Err(AlgebraError::Dependent(dependent));
    }
    let mut result =
        Patch { digests: Both { old: onto.digests.new, new: None }, is_package: patch.is_package, parts };
    if result.changes_nothing() {
        result.digests.new = onto.digests.new;
    } else if onto.changes_nothing() {
        result.digests.new = patch.digests.new;
    }
    Ok(tidied(result, Vec::new()))
}

fn first_edit(body: &Body) -> Option<usize> {
    match body {
        Body::Whole { edit, .. } => *edit,
        Body::Xml(changes) => changes.hunks.iter().find_map(|hunk| hunk.edit),
    }
}

/// Adds the edits that are not independent to `dependent`. The result is of use only if there are none.
fn rebase_changes(
    own: &Changes,
    other: &Changes,
    dependent: &mut Vec<Dependent>,
) -> Result<Changes, AlgebraError> {
    let carrier = Carrier::forwards(other.hunks.iter());
    let mut hunks = Vec::new();
    // One entry for each hunk that both deltas have.
    let mut shared = Vec::new();
    for hunk in &own.hunks {
        let met = hunks_that_meet(hunk, other)?;
        let mut moved = carried(hunk, &carrier);
        let is_twin = |near: &Hunk| {
            near.edit.is_some() && near.old.start == hunk.old.start && near.old.text == hunk.old.text
        };
        let values = match met[..] {
            [] => Some(hunk.values()),
            // Layout gives way to whatever it meets.
            _ if hunk.edit.is_none() => continue,
            [twin] if is_twin(twin) && twin.new.text == hunk.new.text => {
                shared.push(Dependent::of(hunk, twin));
                continue;
            }
            [twin] if is_twin(twin) => {
                // The carrier has moved the hunk past the other's insert, which now becomes its old value.
                if twin.old.text.is_empty() {
                    moved.old.start -= twin.new.text.len();
                }
                merged(hunk, twin).map(|new| Both { old: twin.new.text.clone(), new })
            }
            _ => after_layout(hunk, &met).map(|old| {
                // Likewise for white space that the other's layout inserts at the same offset.
                if hunk.old.text.is_empty() {
                    moved.old.start -= old.len();
                }
                Both { old, new: hunk.new.text.clone() }
            }),
        };
        match values {
            // The other delta has left nothing to do.
            Some(values) if values.old == values.new && hunk.old.text != hunk.new.text => {}
            Some(values) => {
                moved.old.text = values.old;
                moved.new.text = values.new;
                hunks.push(moved);
            }
            None => dependent.extend(met.iter().map(|near| Dependent::of(hunk, near))),
        }
    }
    dependent.extend(dependence::at_a_distance(own, other, shared));

    let changes_declaration = own.hunks.iter().any(Hunk::is_in_declaration);
    let declaration = if changes_declaration { DeclarationEdit::Applied } else { DeclarationEdit::Absent };
    let forms = Both {
        old: own.forms.old.encoded_like(&other.forms.new),
        new: own.forms.new.encoded_like(&other.forms.new.after(&own.forms, declaration)),
    };
    Ok(Changes { forms, hunks })
}

/// It is an error if one of them has other text at the very same span, since the bases then differ.
fn hunks_that_meet<'o>(hunk: &Hunk, other: &'o Changes) -> Result<Vec<&'o Hunk>, AlgebraError> {
    let old = &hunk.old;
    // Two hunks meet across white space at most, and the stored words include that white space.
    let (from, to) = (old.start.saturating_sub(old.before.words.len()), old.end() + old.after.words.len());
    let later = &other.hunks[other.hunks.partition_point(|near| near.old.end() < from)..];
    let met: Vec<&Hunk> =
        later.iter().take_while(|near| near.old.start <= to).filter(|near| meet(hunk, near)).collect();
    let contradicts = |near: &&Hunk| {
        near.old.start == old.start && near.old.text.len() == old.text.len() && near.old.text != old.text
    };
    if met.iter().any(contradicts) { Err(AlgebraError::OtherBase) } else { Ok(met) }
}

/// The hunk at its place in the other delta's new version. Nobody has seen the version that it now gives, so
/// its new excerpt borrows the context of the old.
fn carried(hunk: &Hunk, carrier: &Carrier) -> Hunk {
    let old = carrier.carried(&hunk.old);
    let mut new = hunk.new.clone();
    new.before = old.before.clone();
    new.after = old.after.clone();
    new.own = None;
    new.rarest = None;
    new.nodes = old.nodes.as_ref().zip(new.nodes).map(|(old, new)| old.start..old.start + new.len());
    Hunk { edit: hunk.edit, op: hunk.op.clone(), old, new }
}

/// The merge of two changes to one tag, or of two inserts of elements into one gap. `None` for any other pair,
/// and if the merge is not clean.
fn merged(own: &Hunk, other: &Hunk) -> Option<String> {
    let inserts_siblings = |hunk: &Hunk| {
        hunk.old.text.is_empty() && is_blank(&hunk.old.before.words) && is_blank(&hunk.old.after.words)
    };
    if !([own, other].into_iter().all(is_tag) || [own, other].into_iter().all(inserts_siblings)) {
        return None;
    }
    // The merge needs documents, so each value gets a parent, and a start tag gets its end tag.
    let end_tag = |text: &str| {
        if is_tag(own) && !text.ends_with("/>") {
            format!("</{}>", &text[1..][..name_len(&text[1..])])
        } else {
            String::new()
        }
    };
    let parent = Path::parse(&own.old.path).holders.last().map_or("list", |step| step.name);
    let (open, close) = (format!("<{parent}>"), format!("</{parent}>"));
    let texts = Three { base: &own.old.text, ours: &other.new.text, theirs: &own.new.text };
    let documents = texts.map(|text| Content::from(format!("{open}{text}{}{close}", end_tag(text))));
    let outcome = merge::merge(documents.each_ref(), &Options::default());
    if !outcome.is_clean() || outcome.fallback.is_some() {
        return None;
    }
    let text = String::from_utf8(outcome.bytes).ok()?;
    let inner = text.strip_prefix(&open)?.strip_suffix(&close)?;
    Some(inner.strip_suffix(&end_tag(inner))?.to_owned())
}

/// The hunk's old value after the hunks that it has met. `None` unless those are all layout within that value.
fn after_layout(hunk: &Hunk, met: &[&Hunk]) -> Option<String> {
    let mut inner = Changes::default();
    for near in met {
        if near.edit.is_some() {
            return None;
        }
        inner.hunks.push(near.starting_at(near.old.start.checked_sub(hunk.old.start)?));
    }
    inner.spliced(&hunk.old.text)
}
