//! The stages of a merge of three documents, of resolving its conflicts, and of a redline.

use super::application::Application;
use super::merge::Merge;
use super::package::references::ids_in;
use super::package::{Link, Parts, ROOT};
use super::sharing::{is_one_of_many, share_names};
use super::{luggage, other_parts, signatures, unused};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::merge::Options;
use crate::office::comment::Change;
use crate::office::error::{OfficeError, Refusal};
use crate::office::report::Report;
use crate::sides::{Role, Three};

pub fn merge(
    application: &dyn Application,
    mut inputs: Three<Parts>,
    options: &Options,
    report: &mut Report,
) -> Result<Parts, OfficeError> {
    signatures::remove_of_documents(&mut inputs, report);
    let ours_as_saved = inputs.ours.clone();
    share_names(application, &mut inputs)?;
    let strays =
        &unused::strays(&inputs.ours) | &(&unused::strays(&inputs.theirs) - &unused::strays(&inputs.base));

    let mut merge = Merge::new(inputs, options, report);
    application.merge(&mut merge)?;
    let has_marks = !application.conflicts(&merge.result)?.is_empty();
    let mut comments = other_parts::merge_all(application, &mut merge)?;
    let removed = unused::remove_merged_links(application, &mut merge);
    unused::remove_parts(&mut merge.result, &strays);
    let dropped = if options.favor.is_none() && !has_marks {
        unused::dropped_edits(application, &merge)
    } else {
        Vec::new()
    };
    let Merge { inputs, mut result, .. } = merge;
    for part in removed.iter().filter(|part| result.get(&part.name).is_some()) {
        comments.push(other_parts::about_removed(&result, &part.name, part.editor));
    }
    for part in &dropped {
        comments.push(other_parts::about_dropped(&inputs, &part.name, part.editor));
    }
    if !comments.is_empty() {
        for comment in &mut comments {
            comment.labels = report.labels.clone();
        }
        application.add_comments(&mut result, comments)?;
    }
    signatures::remove_of_changed_macros(&mut result, &inputs, report);
    restore_unchanged(&mut result, &inputs.ours, &ours_as_saved);
    unused::remove_parts(&mut result, &strays);

    let mut new_faults = faults(application, &result);
    for role in Role::ALL {
        if !new_faults.is_empty() {
            let old = Set::from_iter(faults(application, &inputs[role]));
            new_faults.retain(|fault| !old.contains(fault));
        }
    }
    if has_marks && application.conflicts(&result)?.is_empty() {
        new_faults.push("the marks of its conflicts are lost".to_owned());
    }
    match new_faults.into_iter().next() {
        Some(fault) => Err(Refusal::UnsoundPackage { fault }.into()),
        None => Ok(result),
    }
}

/// Sharing names has joined our links that stand for the same. A part in which nothing else changed gets them back.
fn restore_unchanged(result: &mut Parts, shared: &Parts, as_saved: &Parts) {
    for (name, part) in as_saved.iter().filter(|&(name, part)| shared.get(name) != Some(part)) {
        let has_all_targets =
            part.links.iter().filter_map(Link::part).all(|target| result.get(target).is_some());
        if has_all_targets && result.get(name) == shared.get(name) {
            result.insert(name, part.clone());
        }
    }
}

fn faults(application: &dyn Application, document: &Parts) -> Vec<String> {
    let mut faults = application.faults(document);
    for (name, part) in
        document.iter().filter(|(_, part)| part.content_type.ends_with("xml") || !part.links.is_empty())
    {
        let ids: Set<&str> = part.links.iter().map(|link| &*link.id).collect();
        if ids_in(&part.content).iter().any(|id| !ids.contains(id.as_str())) {
            faults.push(format!("{name} refers to a link that it lacks"));
        }
        let mut relations = Set::default();
        for link in part.links.iter().filter(|link| !is_one_of_many(link) && !luggage::is_stowed(link)) {
            if !relations.insert(&link.relation) && !link.is("vmlDrawing") {
                faults.push(format!("{name} has two links of the kind {}", link.kind()));
            }
        }
    }
    faults
}

pub fn resolve(
    application: &dyn Application,
    document: &mut Parts,
    selected: &[usize],
    pick: Pick,
) -> Result<(), OfficeError> {
    let strays = unused::strays(document);
    let conflicts = application.conflicts(document)?;
    // A whole part is swapped here, and the application then only has to remove the comment.
    let mut others = selected.to_vec();
    for &index in selected.iter().rev() {
        if let Some(comment) = conflicts.get(index).and_then(|conflict| conflict.comment.as_ref())
            && let ([Change::Stowed { shown, other }], Some(side)) =
                (&comment.switch.changes[..], comment.shown)
            && pick == Pick::One(side.other().into())
        {
            luggage::swap_part(document, shown, other, &comment.cause)?;
            application.resolve(document, &[index], Pick::One(side.into()))?;
            others.retain(|&other| other != index);
            for later in others.iter_mut().filter(|other| **other > index) {
                *later -= 1;
            }
        }
    }
    if !others.is_empty() {
        application.resolve(document, &others, pick)?;
    }
    if application.conflicts(document)?.is_empty() {
        unused::remove_resolved_links(document);
        if let Some(root) = document.get_mut(ROOT) {
            root.links.retain(|link| !luggage::is_stowed(link));
        }
    }
    unused::remove_parts(document, &strays);
    Ok(())
}

/// `None` if the application has no tracked changes.
pub fn redline(
    application: &dyn Application,
    old: Parts,
    new: Parts,
    report: &mut Report,
) -> Result<Option<Parts>, OfficeError> {
    let mut inputs = Three { base: old.clone(), ours: new, theirs: old };
    signatures::remove_of_documents(&mut inputs, &mut Report::default());
    share_names(application, &mut inputs)?;
    let strays = unused::strays(&inputs.ours);
    let options = Options { favor: Some(Role::Ours), ..Options::default() };
    let mut merge = Merge::new(inputs, &options, report);
    if !application.redline(&mut merge)? {
        return Ok(None);
    }
    unused::remove_merged_links(application, &mut merge);
    unused::remove_parts(&mut merge.result, &strays);
    Ok(Some(merge.result))
}
