//! OpenDocument packages: each part by its own rule, and a manifest that is true of the result.

use super::manifest::{self, MANIFEST};
use super::part::{declare_prefixes, merge_trees, read_three};
use super::tree;
use super::{MEDIA_TYPE, OfficeError, Report, marks, meta, unmergeable};
use crate::hash::Set;
use crate::merge::{self, Options};
use crate::office::package::Package;
use crate::sides::{Role, Side, Three};
use crate::xml::text::unescaped;
use crate::xml::{Content, Document};

pub const CONTENT: &str = "content.xml";
pub const MIMETYPE: &str = "mimetype";

pub fn open(bytes: &[u8]) -> Result<Package, OfficeError> {
    let package = Package::read(bytes)?;
    let manifest = String::from_utf8_lossy(package.get(MANIFEST).unwrap_or_default());
    if manifest.contains("encryption-data") {
        return Err(OfficeError::Encrypted);
    }
    let is_office = package.get(MIMETYPE).is_some_and(|kind| kind.starts_with(MEDIA_TYPE.as_bytes()))
        || manifest.contains(MEDIA_TYPE);
    if is_office && package.get(CONTENT).is_some() { Ok(package) } else { Err(OfficeError::Unknown) }
}

/// Parts that an office suite writes anew at every save.
pub fn is_regenerated(name: &str) -> bool {
    let folders = ["Thumbnails/", "ObjectReplacements/", "Configurations2/"];
    name.ends_with("settings.xml")
        || name.ends_with("layout-cache")
        || name.ends_with('/')
        || folders.iter().any(|folder| name.contains(folder))
}

fn is_signature(name: &str) -> bool {
    name.starts_with("META-INF/") && name.contains("signatures")
}

pub fn merge(inputs: Three<&[u8]>, options: &Options, report: &mut Report) -> Result<Vec<u8>, OfficeError> {
    if inputs.base.is_empty() {
        return Err(unmergeable("both sides added the document"));
    }
    let mut packages = crate::parallel::each(inputs.ours.len(), inputs, open)
        .transpose()
        .map_err(|(role, error)| OfficeError::Input(role, error.into()))?;
    let mut seen = Set::default();
    let names: Vec<String> = Role::ALL
        .into_iter()
        .flat_map(|role| packages[role].names())
        .filter(|name| seen.insert(*name) && *name != MANIFEST)
        .map(str::to_owned)
        .collect();
    let (mut merged, mut shifted) = (Package::default(), false);
    for name in &names {
        let versions = Three::from_fn(|role| {
            if name == CONTENT { packages[role].take(name) } else { packages[role].shared(name) }
        });
        if is_signature(name) {
            report.notices.push(format!("warning: the merge breaks the digital signature in {name}, so it was removed; sign the document again"));
        } else if let Some(content) = merge_part(name, versions, options, report, &mut shifted)? {
            merged.set(name, content);
        }
    }
    let content = merged.shared(CONTENT).unwrap_or_else(|| String::new().into()).document();
    let content = content.map_err(|error| OfficeError::Part(CONTENT.into(), error))?;
    keep_what_is_linked(&mut merged, &content, packages.each_ref());
    let version = manifest::version_of(&content);
    drop(content);
    let is_new_object = |side: Side| {
        names.iter().any(|name| {
            name.ends_with("/content.xml")
                && packages.base.get(name).is_none()
                && packages[side].get(name).is_some()
        })
    };
    if shifted && Side::BOTH.into_iter().any(is_new_object) {
        report.unplaced.push(
            "a chart was added while rows or columns were inserted or deleted; check its data range".into(),
        );
    }
    if !report.unplaced.is_empty() {
        let mut content = tree::read(CONTENT, merged.get(CONTENT).unwrap_or_default())?;
        marks::mark_unplaced(&mut content, &report.unplaced);
        declare_prefixes(&mut content, &[]);
        merged.set(CONTENT, content.source().into_bytes());
    }
    merged.set(MANIFEST, manifest::of(&merged, version.as_deref(), packages.each_ref())?.into_bytes());
    Ok(merged.write(MIMETYPE)?)
}

fn merge_part(
    name: &str,
    versions: Three<Option<Content>>,
    options: &Options,
    report: &mut Report,
    shifted: &mut bool,
) -> Result<Option<Content>, OfficeError> {
    if let Some(side) = versions.winner_by(|a, b| a == b) {
        return Ok(versions[side].clone());
    }
    let all = versions.clone().map(|bytes| bytes.ok_or(())).transpose().ok();
    let favoured = || versions[options.favor.unwrap_or(Role::Ours)].clone();
    match (name.rsplit('/').next().unwrap_or(name), all) {
        _ if is_regenerated(name) => return Ok(versions.ours),
        ("meta.xml", all) => {
            let Some(mut trees) = all.and_then(|all| read_three(name, all).ok()) else {
                return Ok(favoured());
            };
            let section = meta::merged(trees.each_ref(), report);
            trees
                .ours
                .section_mut("office:meta")
                .into_iter()
                .zip(section)
                .for_each(|(own, merged)| *own = merged);
            return Ok(Some(trees.ours.source().into()));
        }
        (CONTENT | "styles.xml", Some(all)) => {
            drop(versions);
            let part = merge_trees(read_three(name, all)?, options, report)?;
            *shifted |= part.shifted;
            // Comments inside an embedded object would not be found.
            if name != CONTENT
                && part.tree.all().any(|element| super::comments::Comment::read(element).is_some())
            {
                report.unplaced.push(format!("both sides changed {name}; see the comments there"));
            }
            return Ok(Some(part.tree.source().into()));
        }
        (CONTENT, None) if versions.base.is_none() => {
            return Err(unmergeable(format!("both sides embedded a new object as {name}")));
        }
        (_, Some(all)) if name.ends_with(".xml") || name.ends_with(".rdf") => {
            let outcome = merge::merge(all.each_ref(), &Options { validator: None, ..options.clone() });
            if outcome.is_clean() {
                return Ok(Some(outcome.bytes.into()));
            }
        }
        _ => {}
    }
    // What one side removed comes back below, if the merged content still links to it.
    if options.favor.is_none() && versions.ours.is_some() && versions.theirs.is_some() {
        report.unplaced.push(format!("both sides changed the part {name}"));
    }
    let embedded_edit = name.ends_with("/content.xml")
        && options.favor.is_none()
        && (versions.ours.is_none() || versions.theirs.is_none());
    report.unplaced.extend(
        embedded_edit.then(|| format!("one side removed the object {name}, and the other changed it")),
    );
    Ok(favoured())
}

/// A picture that one side dropped, while the other used it once more, must stay.
fn keep_what_is_linked(merged: &mut Package, content: &Document, packages: Three<&Package>) {
    let links: Set<String> = content
        .elements()
        .flat_map(|id| content.attributes(id))
        .filter(|found| found.name.ends_with(":href"))
        .map(|found| found.value)
        .map(|link| unescaped(link).trim_start_matches("./").to_owned())
        .collect();
    let is_linked = |name: &str| {
        links.contains(name) || name.split_once('/').is_some_and(|(folder, _)| links.contains(folder))
    };
    for package in Role::ALL.map(|role| packages[role]) {
        for name in package.names().filter(|name| is_linked(name)) {
            if merged.get(name).is_none() {
                merged.set(name, package.get(name).unwrap_or_default().to_vec());
            }
        }
    }
}
