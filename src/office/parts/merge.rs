//! The stages of the merge of three packages.

use super::rules::{PartKind, PartRules};
use super::{links, signatures};
use crate::hash::{Map, Set};
use crate::merge::{self, Options};
use crate::office::error::{OfficeError, Refusal};
use crate::office::grid::Moves;
use crate::office::package::{Links, Package, part_names};
use crate::office::report::{ContestedPart, Report};
use crate::sides::{Role, Three};
use crate::xml::Content;

pub fn merge_packages(
    suite: &dyn PartRules,
    mut packages: Three<Package>,
    options: &Options,
    report: &mut Report,
) -> Result<Package, OfficeError> {
    suite.share_names(&mut packages)?;
    let linked = packages.each_ref().map(|package| suite.links(package));
    let old_faults: Set<String> =
        Role::ALL.into_iter().flat_map(|role| faults(suite, &packages[role], &linked[role])).collect();

    let mut merged = merge_parts(suite, &mut packages, options, report)?;
    let inputs = packages.each_ref();
    suite.restore_styles(&mut merged, inputs, options)?;
    // The side that a conflict does not show may need its new pictures and objects when it is chosen.
    let of_sides = &linked.ours | &linked.theirs;
    let kept = if suite.has_conflicts(&merged) { &of_sides - &linked.base } else { Links::new() };
    links::restore(suite, &mut merged, inputs, &kept);
    suite.finish_package(&mut merged, inputs, report)?;
    links::prune(suite, &mut merged, &(&of_sides | &linked.base), &kept);
    signatures::keep_valid(suite, &mut merged, inputs, report);
    suite.write_manifest(&mut merged, inputs)?;

    match faults(suite, &merged, &suite.links(&merged)).into_iter().find(|fault| !old_faults.contains(fault))
    {
        Some(fault) => Err(Refusal::UnsoundPackage { fault }.into()),
        None => Ok(merged),
    }
}

fn faults(suite: &dyn PartRules, package: &Package, linked: &Links) -> Vec<String> {
    let resolved = links::resolved(package, linked);
    let dangling = linked.iter().filter(|link| !resolved.contains(link.as_str()));
    dangling.map(|link| format!("{link} is linked, and missing")).chain(suite.faults(package)).collect()
}

fn merge_parts(
    suite: &dyn PartRules,
    packages: &mut Three<Package>,
    options: &Options,
    report: &mut Report,
) -> Result<Package, OfficeError> {
    let names = part_names(packages);
    // A chart follows the cells of the document around it, so that document is merged first.
    let mut outermost_first: Vec<&str> = names.iter().map(String::as_str).collect();
    outermost_first.sort_by_key(|name| (*name != suite.main_part(), name.matches('/').count()));
    let mut moves: Map<&str, Moves> = Map::default();
    let mut parts: Map<&str, Content> = Map::default();
    for name in outermost_first {
        // The main part is by far the largest. It is taken out, so that its bytes are freed once it is read.
        let versions = Three::from_fn(|role| {
            if name == suite.main_part() { packages[role].take(name) } else { packages[role].shared(name) }
        });
        let merged = match suite.host_of(name) {
            Some(host) => suite.merge_object(name, versions, moves.get(&*host), options, report)?,
            None => merge_part(suite, name, versions, options, report)?,
        };
        parts.extend(merged.map(|content| (name, content)));
        moves.extend(report.moves.take().map(|found| (name, found)));
    }
    let mut merged = Package::default();
    for name in &names {
        if let Some(content) = parts.remove(name.as_str()) {
            merged.set(name, content);
        }
    }
    Ok(merged)
}

/// The merged part, or `None` if the result is not to have it.
fn merge_part(
    suite: &dyn PartRules,
    name: &str,
    versions: Three<Option<Content>>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Content>, OfficeError> {
    let kind = suite.part_kind(name);
    if matches!(kind, PartKind::Manifest | PartKind::Cache | PartKind::Signature | PartKind::MacroSignature) {
        return Ok(None);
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
        (PartKind::Xml, Some(all_three)) => {
            let outcome = merge::merge(all_three.each_ref(), &Options { validator: None, ..options.clone() });
            if outcome.is_clean() {
                return Ok(Some(outcome.bytes.into()));
            }
        }
        _ => {}
    }
    // The part cannot be merged, so one version of it is kept. That one side removed it makes no conflict,
    // since it is brought back if the merged document still links to it.
    if let (None, Some(_), Some(theirs)) = (options.favor, &versions.ours, &versions.theirs) {
        report.contested_parts.push(ContestedPart { name: name.to_owned(), theirs: theirs.clone() });
    }
    Ok(versions[kept].clone())
}
