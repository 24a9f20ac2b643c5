//! Merges one XML part of a package, or a whole flat file.

use super::formatting::{self, Flow};
use super::styles::{self, Styles};
use super::tree::{self, Element};
use super::{OfficeError, Report, grid, ids, marks, meta, sheets, slides, tables, unmergeable, untouched};
use crate::hash::{Map, Set};
use crate::merge::{self, Markers, Options, Outcome};
use crate::parallel;
use crate::rules::RulesFile;
use crate::sides::{Role, Three};
use crate::xml::Content;

pub struct MergedPart {
    pub tree: Element,
    /// Rows or columns of a sheet came or went.
    pub shifted: bool,
}

pub fn read_three(name: &str, inputs: Three<Content>) -> Result<Three<Element>, OfficeError> {
    parallel::each(inputs.ours.len(), inputs, |bytes| tree::read(name, bytes))
        .transpose()
        .map_err(|(_, error)| error)
}

fn by_engine(inputs: Three<&Content>, options: &Options) -> Result<Outcome, OfficeError> {
    let rules =
        RulesFile::parse(include_str!("rules.toml")).map_err(|error| unmergeable(error.to_string()))?;
    let outcome =
        merge::merge(inputs, &Options { rules, markers: Markers::Xml, validator: None, ..options.clone() });
    outcome.fallback.as_ref().map_or(Ok(()), |why| Err(unmergeable(why.to_string())))?;
    Ok(outcome)
}

fn is_spreadsheet(tree: &Element) -> bool {
    tree.body().is_some_and(|body| body.name == "office:spreadsheet")
}

pub fn merge_flat(
    inputs: Three<&Content>,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<u8>, OfficeError> {
    if inputs.base.is_empty() {
        return Err(unmergeable("both sides added the document"));
    }
    let mut trees = read_three("", inputs.map(Content::clone))?;
    if let Some(bytes) = as_plain_xml(inputs, &trees, options, report)? {
        return Ok(bytes);
    }
    let meta = meta::merged(trees.each_ref(), report);
    let settings = trees.ours.section("office:settings").or(trees.theirs.section("office:settings")).cloned();
    for (role, section) in Role::ALL
        .into_iter()
        .flat_map(|role| meta.iter().chain(&settings).map(move |section| (role, section)))
    {
        trees[role].section_mut(&section.name).into_iter().for_each(|own| *own = section.clone());
    }
    let mut merged = merge_trees(trees, options, report)?.tree;
    marks::mark_unplaced(&mut merged, &report.unplaced);
    Ok(merged.source().into_bytes())
}

/// A flat file that was edited as text, or whose styles kept their names, merges best as it is: then
/// every byte of both sides is kept.
fn as_plain_xml(
    inputs: Three<&Content>,
    trees: &Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Vec<u8>>, OfficeError> {
    let mut meanings: Map<&str, u64> = Map::default();
    let mut all = trees
        .iter()
        .flat_map(styles::definitions)
        .map(|(name, style)| (name, styles::without_noise(style).meaning()));
    if is_spreadsheet(&trees.ours)
        || !all.all(|(name, meaning)| *meanings.entry(name).or_insert(meaning) == meaning)
    {
        return Ok(None);
    }
    let outcome = by_engine(inputs, &Options { favor: None, ..options.clone() })?;
    let mut merged = tree::read("", &outcome.bytes[..])?;
    // A conflict outside the body comes from saving, and then so may those inside it.
    let count = |element: &Element| element.all().filter(|inner| marks::is_base_side(inner)).count();
    let tracks_changes = merged.find(marks::CHANGES).is_some_and(|list| list.elements().next().is_some());
    if !outcome.is_clean()
        && (options.favor.is_some() || tracks_changes || merged.body().map(count) != Some(count(&merged)))
    {
        return Ok(None);
    }
    let undefined = |tree: &Element| {
        let defined: Set<&str> = styles::definitions(tree).map(|(name, _)| name).collect();
        let used = tree.all().flat_map(Element::attributes).filter(|found| styles::is_reference(found.0));
        used.map(|found| found.1)
            .filter(|name| meanings.contains_key(name) && !defined.contains(name))
            .map(str::to_owned)
            .collect::<Set<_>>()
    };
    let is_whole = undefined(&merged).is_subset(&(&undefined(&trees.ours) | &undefined(&trees.theirs)));
    if !outcome.is_clean() && is_whole {
        marks::simplify(&mut merged, &mut Styles::default());
        marks::mark(&mut merged, report);
        marks::mark_unplaced(&mut merged, &report.unplaced);
        declare_prefixes(&mut merged, &[]);
    }
    if !is_whole
        || (!grid::are_whole(&merged) && grid::are_whole(&trees.ours) && grid::are_whole(&trees.theirs))
    {
        report.unplaced.clear();
        return Ok(None);
    }
    Ok(Some(if outcome.is_clean() { outcome.bytes } else { merged.source().into_bytes() }))
}

pub fn merge_trees(
    mut trees: Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<MergedPart, OfficeError> {
    let mut styles = Styles::new(trees.iter());
    let were_whole = grid::are_whole(&trees.ours) && grid::are_whole(&trees.theirs);
    // Of a body, only the base's text is needed again.
    let is_text = !is_spreadsheet(&trees.ours);
    let originals = Three::from_fn(|role| {
        if is_text && role == Role::Base { trees.base.clone() } else { without_body(&mut trees[role]) }
    });
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        let mut families: Map<&str, Option<&str>> = Map::default();
        if styles::definitions(&originals[role]).any(|(name, style)| {
            *families.entry(name).or_insert(style.get("style:family")) != style.get("style:family")
        }) {
            return Err(unmergeable(
                "two automatic styles of different kinds have one name; save the document with LibreOffice first",
            ));
        }
        styles.absorb(&mut trees[role]);
        ids::stabilise(&mut trees[role]);
    }
    crate::fault::point("office");
    ids::separate_new_names(&mut trees);
    styles::add_shared_holders(&mut trees);
    share_list_of_changes(&mut trees);
    if options.favor.is_none() {
        slides::check_replaced(&trees, report);
    }
    let quiet_base = (!is_spreadsheet(&trees.ours)).then(|| trees.base.clone());
    let mut grids = is_spreadsheet(&trees.ours)
        .then(|| sheets::merge(&mut trees, &mut styles, options.favor, report))
        .transpose()?;
    if grids.is_none() {
        tables::reshape(&mut trees);
    }
    let flows = Three::from_fn(|role| Flow::strip(&mut trees[role]));
    let sources = trees.map(|tree| Content::from(tree.source()));
    let outcome = by_engine(sources.each_ref(), options)?;
    let mut tree = tree::read("the result", outcome.bytes)?;
    if tree.body().is_some() != originals.ours.body().is_some() {
        return Err(unmergeable("the two sides' changes could not be combined"));
    }
    marks::simplify(&mut tree, &mut styles);
    if !formatting::dress(&mut tree, &flows, &mut styles, options.favor) {
        report.unplaced.push("one side formatted words that the other deleted; they stay deleted".into());
    }
    tables::remove_keys(&mut tree);
    marks::mark(&mut tree, report);
    grids.iter_mut().for_each(|grids| grids.restore(&mut tree));
    if were_whole && !grid::are_whole(&tree) {
        return Err(unmergeable("the two sides' changes to a table's shape do not fit together"));
    }
    quiet_base.iter().for_each(|quiet| untouched::restore(&mut tree, quiet, &originals.base));
    if !ids::restore(&mut tree) {
        return Err(unmergeable("one side refers to a list, note or tracked change that the other changed"));
    }
    styles.restore(&mut tree, &originals);
    declare_prefixes(&mut tree, &[&originals.ours, &originals.theirs, &originals.base]);
    Ok(MergedPart { tree, shifted: grids.is_some_and(|grids| grids.shifted) })
}

fn without_body(tree: &mut Element) -> Element {
    let content = tree.body_mut().map(|body| std::mem::take(&mut body.children));
    let copy = tree.clone();
    tree.body_mut().into_iter().zip(content).for_each(|(body, content)| body.children = content);
    copy
}

/// A document has one list of tracked changes, also if each side tracked its first.
fn share_list_of_changes(trees: &mut Three<Element>) {
    let lists = trees
        .each_ref()
        .map(|tree| tree.body().and_then(|body| body.child(marks::CHANGES)).map(Element::shell));
    if let (Three { base: None, ours: Some(list), theirs: Some(_) }, Some(body)) =
        (lists, trees.base.body_mut())
    {
        body.children.insert(0, list.into());
    }
}

/// Styles and comments may use a prefix that only one version declared, or none.
pub fn declare_prefixes(merged: &mut Element, originals: &[&Element]) {
    let needed = [
        ("xmlns:dc", "http://purl.org/dc/elements/1.1/"),
        ("xmlns:officeooo", "http://openoffice.org/2009/office"),
    ];
    let declared = originals
        .iter()
        .flat_map(|tree| tree.elements())
        .flat_map(Element::attributes)
        .filter(|found| found.0.starts_with("xmlns:"));
    let Some(root) = merged.elements_mut().next() else { return };
    for (name, uri) in declared.chain(needed) {
        if root.get(name).is_none() {
            root.set(name, uri);
        }
    }
}
