//! Flat files, such as `.fodt`, which hold all the parts of a package in one XML file.

use super::markup::{
    MEDIA_TYPE, OFFICE_NAMESPACE, OdfElement, PREFIXES, RULES, declare_prefixes, read_three,
};
use super::merge::merge_trees;
use super::shape::tables_are_whole;
use super::styles::{self, Styles};
use super::sublists::Restarts;
use super::text::chapter_additions;
use super::{comments, links, lost_styles, marks, meta, noise, number_formats, order, tables};
use crate::hash::{Map, Set};
use crate::merge::Options;
use crate::office::engine;
use crate::office::error::OfficeError;
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::sides::{Role, Three};
use crate::xml::Content;

/// The root's start tag, with its forty declarations, lies within this many bytes of the start.
const ROOT_WINDOW: usize = 16 * 1024;
const SETTINGS: &str = "office:settings";

/// Whether the start tag of the root names OpenDocument's namespace and one of its media types.
pub fn is_flat(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(ROOT_WINDOW)];
    if memchr::memmem::find(head, MEDIA_TYPE.as_bytes()).is_none() {
        return false;
    }
    let head = String::from_utf8_lossy(head);
    let is_start_tag =
        |tag: &&str| !tag.trim().trim_start_matches('\u{feff}').is_empty() && !tag.starts_with(['?', '!']);
    let root = head.split('<').find(is_start_tag);
    root.is_some_and(|tag| tag.contains(OFFICE_NAMESPACE) && tag.contains(MEDIA_TYPE))
}

pub fn merge(files: Three<&Content>, options: &Options, report: &mut Report) -> Result<Vec<u8>, OfficeError> {
    let mut trees = read_three("", files.map(Content::clone))?;
    if let Some(bytes) = merge_without_lowering(files, &trees, options, report)? {
        return Ok(bytes);
    }
    number_formats::share_in_flat(&mut trees);
    // All three versions get the final metadata and settings, so that the engine finds no change in them.
    let metadata = meta::merged(trees.each_ref(), report);
    let settings = trees.ours.section(SETTINGS).or(trees.theirs.section(SETTINGS)).cloned();
    for section in metadata.iter().chain(&settings) {
        for role in Role::ALL {
            if let Some(own) = trees[role].section_mut(&section.name) {
                *own = section.clone();
            }
        }
    }
    let mut merged = merge_trees(trees, options, report)?;
    comments::place_in_flat(&mut merged, report);
    Ok(merged.source().into_bytes())
}

/// A file that was edited as text, or whose styles kept their names, is best merged as it stands, because
/// that keeps every byte of both sides. Returns `None` if the versions must be lowered after all.
fn merge_without_lowering(
    files: Three<&Content>,
    trees: &Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Vec<u8>>, OfficeError> {
    if must_be_lowered(trees) {
        return Ok(None);
    }
    let Some(style_names) = steady_style_names(trees) else { return Ok(None) };
    let result = engine::merge(files, RULES, &Options { favor: None, ..options.clone() })?;
    let bytes_if_clean = result.bytes_if_clean();
    let mut merged = result.into_tree("", PREFIXES)?;
    if bytes_if_clean.is_none() && (options.favor.is_some() || !can_mark_conflicts(&merged)) {
        return Ok(None);
    }
    let undefined = |tree| undefined_styles(tree, &style_names);
    if !undefined(&merged).is_subset(&(&undefined(&trees.ours) | &undefined(&trees.theirs))) {
        return Ok(None);
    }
    let faults_of_sides = [&trees.ours, &trees.theirs].map(links::Faults::of);
    let lost_its_order = !order::is_right(&merged) && trees.iter().all(order::is_right);
    if lost_its_order
        || !Restarts::of(trees).are_all_in(&merged)
        || lost_styles::are_used_in(&merged, trees)
        || !links::Faults::new_in(&merged, &faults_of_sides).is_empty()
    {
        return Ok(None);
    }
    if bytes_if_clean.is_none() {
        marks::settle_tag_conflicts(&mut merged, &mut Styles::default());
        marks::mark(&mut merged, report);
        comments::place_in_flat(&mut merged, report);
        declare_prefixes(&mut merged, &[]);
    }
    if !tables_are_whole(&merged) && tables_are_whole(&trees.ours) && tables_are_whole(&trees.theirs) {
        report.unplaced.clear();
        return Ok(None);
    }
    Ok(Some(bytes_if_clean.unwrap_or_else(|| merged.source().into_bytes())))
}

/// Whether the versions have something that the engine would merge cleanly and wrongly as it stands.
fn must_be_lowered(trees: &Three<Element>) -> bool {
    // The engine takes a tracked deletion for a move into the list of changes, and lets edits follow it there.
    let has_tracked_changes = |tree: &Element| tree.find("text:changed-region").is_some();
    trees.ours.is_spreadsheet()
        || trees.iter().any(has_tracked_changes)
        || !noise::is_harmless(trees)
        || tables::must_be_lowered(trees)
        || chapter_additions(trees).is_some_and(|additions| !additions.is_empty())
}

/// The names of all automatic styles, if each name means the same in every version that has it.
fn steady_style_names(trees: &Three<Element>) -> Option<Set<&str>> {
    let mut meanings: Map<&str, u64> = Map::default();
    for (name, style) in trees.iter().flat_map(styles::definitions) {
        let meaning = styles::without_noise(style).meaning();
        if *meanings.entry(name).or_insert(meaning) != meaning {
            return None;
        }
    }
    Some(meanings.into_keys().collect())
}

/// A conflict outside the body comes from saving, and then those inside it may come from saving too.
fn can_mark_conflicts(merged: &Element) -> bool {
    let count = |element: &Element| element.all().filter(|inner| inner.conflict().is_some()).count();
    merged.body().map(count) == Some(count(merged))
}

/// The automatic styles that the tree uses and does not define.
fn undefined_styles(tree: &Element, automatic: &Set<&str>) -> Set<String> {
    let defined: Set<&str> = styles::definitions(tree).map(|(name, _)| name).collect();
    let used = styles::references(tree);
    used.filter(|name| automatic.contains(name) && !defined.contains(name)).map(str::to_owned).collect()
}
