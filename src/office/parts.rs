//! Merges three packages part by part, each part by the rule for its [`PartKind`].

use super::error::{OfficeError, Refusal};
use super::package::Package;
use super::report::{Notice, Report, Unplaced};
use super::suite::{PartKind, Suite, open_package};
use crate::hash::Set;
use crate::merge::{self, Options};
use crate::parallel;
use crate::sides::{Role, Three};
use crate::xml::Content;

pub fn merge_packages(
    suite: &dyn Suite,
    files: Three<&[u8]>,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<u8>, OfficeError> {
    let mut packages = parallel::each(files.ours.len(), files, |bytes| open_package(suite, bytes))
        .transpose()
        .map_err(|(role, error)| OfficeError::Input(role, error.into()))?;
    let mut merged = Package::default();
    for name in part_names(&packages) {
        // The main part is by far the largest. It is taken out, so that its bytes are freed once it is read.
        let versions = Three::from_fn(|role| {
            if name == suite.main_part() { packages[role].take(&name) } else { packages[role].shared(&name) }
        });
        if let Some(content) = merge_part(suite, &name, versions, options, report)? {
            merged.set(&name, content);
        }
    }
    suite.finish_package(&mut merged, packages.each_ref(), report)?;
    suite.save(&merged)
}

/// The name of each part that any version has. Our parts come first, in our order.
fn part_names(packages: &Three<Package>) -> Vec<String> {
    let mut seen = Set::default();
    let names = Role::ALL.into_iter().flat_map(|role| packages[role].names());
    names.filter(|name| seen.insert(*name)).map(str::to_owned).collect()
}

/// The merged part, or `None` if the result is not to have it.
fn merge_part(
    suite: &dyn Suite,
    name: &str,
    versions: Three<Option<Content>>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Content>, OfficeError> {
    let kind = suite.part_kind(name);
    match kind {
        PartKind::Manifest => return Ok(None),
        PartKind::Signature => {
            report.notices.push(Notice::SignatureRemoved { part: name.to_owned() });
            return Ok(None);
        }
        _ => {}
    }
    if let Some(side) = versions.winner_by(|a, b| a == b) {
        return Ok(versions[side].clone());
    }
    let kept = options.favor.unwrap_or(Role::Ours);
    let all_three = versions.clone().map(|version| version.ok_or(())).transpose().ok();
    match (kind, all_three) {
        (PartKind::Regenerated, _) => return Ok(versions.ours),
        (PartKind::Metadata, all_three) => {
            let merged = all_three.and_then(|all_three| suite.merge_metadata(name, all_three, report));
            return Ok(merged.or_else(|| versions[kept].clone()));
        }
        (PartKind::Body | PartKind::Styles, Some(all_three)) => {
            // The suite is then the only holder of the bytes, and can free them.
            drop(versions);
            return suite.merge_part(name, all_three, options, report).map(Some);
        }
        (PartKind::Body, None) if versions.base.is_none() => {
            return Err(Refusal::BothEmbedded { part: name.to_owned() }.into());
        }
        (PartKind::Xml, Some(all_three)) => {
            let outcome = merge::merge(all_three.each_ref(), &Options { validator: None, ..options.clone() });
            if outcome.is_clean() {
                return Ok(Some(outcome.bytes.into()));
            }
        }
        _ => {}
    }
    // The part cannot be merged, so one version of it is kept. Where one side removed it, only a body
    // makes a conflict: the suite brings back any other part if the merged document still links to it.
    if options.favor.is_none() {
        let part = name.to_owned();
        if versions.ours.is_some() && versions.theirs.is_some() {
            report.unplaced.push(Unplaced::PartContested { part });
        } else if kind == PartKind::Body {
            report.unplaced.push(Unplaced::ObjectRemovedAndChanged { part });
        }
    }
    Ok(versions[kept].clone())
}
