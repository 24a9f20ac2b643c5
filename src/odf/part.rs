//! Merges one XML part of a package, or a whole flat file.

use super::formatting::{self, Flow};
use super::styles::{self, Styles};
use super::tree::{self, Element, Node};
use super::{OfficeError, Report, grid, ids, marks, meta, sheets, tables, unmergeable};
use crate::hash::{Map, Set};
use crate::merge::{self, Markers, Options, Outcome};
use crate::rules::RulesFile;
use crate::sides::{Role, Three};

pub struct MergedPart {
    pub tree: Element,
    /// Rows or columns of a sheet came or went.
    pub shifted: bool,
}

pub fn read_three(name: &str, inputs: Three<&[u8]>) -> Result<Three<Element>, OfficeError> {
    inputs.map(|bytes| tree::read(name, bytes)).transpose().map_err(|(_, error)| error)
}

fn by_engine(inputs: Three<&[u8]>, options: &Options) -> Result<Outcome, OfficeError> {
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
    inputs: Three<&[u8]>,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<u8>, OfficeError> {
    if inputs.base.is_empty() {
        return Err(unmergeable("both sides added the document"));
    }
    let mut trees = read_three("", inputs)?;
    if let Some(bytes) = as_plain_xml(inputs, &trees, options)? {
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
    inputs: Three<&[u8]>,
    trees: &Three<Element>,
    options: &Options,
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
    if !outcome.is_clean() {
        return Ok(None);
    }
    let merged = tree::read("", &outcome.bytes)?;
    let undefined = |tree: &Element| {
        let defined: Set<&str> = styles::definitions(tree).map(|(name, _)| name).collect();
        let used = tree.all().flat_map(Element::attributes).filter(|found| styles::is_reference(found.0));
        used.map(|found| found.1)
            .filter(|name| meanings.contains_key(name) && !defined.contains(name))
            .map(str::to_owned)
            .collect::<Set<_>>()
    };
    let is_whole = undefined(&merged).is_subset(&(&undefined(&trees.ours) | &undefined(&trees.theirs)));
    Ok((is_whole && grid::check_shapes(&merged, [&trees.ours, &trees.theirs]).is_ok())
        .then_some(outcome.bytes))
}

pub fn merge_trees(
    originals: Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<MergedPart, OfficeError> {
    let (mut trees, mut styles) = (originals.clone(), Styles::new(originals.iter()));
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
    ids::separate_new_names(&mut trees);
    let quiet_base = trees.base.clone();
    let mut grids = is_spreadsheet(&trees.ours)
        .then(|| sheets::merge(&mut trees, &mut styles, options.favor, report))
        .transpose()?;
    if grids.is_none() {
        tables::reshape(&mut trees);
    }
    let flows = Three::from_fn(|role| Flow::strip(&mut trees[role]));
    let sources = trees.map(|tree| tree.source());
    let outcome = by_engine(sources.each_ref().map(|source| source.as_bytes()), options)?;
    let mut tree = tree::read("the result", &outcome.bytes)?;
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
    grid::check_shapes(&tree, [&originals.ours, &originals.theirs])?;
    keep_untouched_paragraphs(&mut tree, &quiet_base, &originals.base);
    if !ids::restore(&mut tree) {
        return Err(unmergeable("one side refers to a list, note or tracked change that the other changed"));
    }
    styles.restore(&mut tree, Some(&originals.base));
    declare_prefixes(&mut tree, &[&originals.ours, &originals.theirs, &originals.base]);
    Ok(MergedPart { tree, shifted: grids.is_some_and(|grids| grids.shifted) })
}

/// A paragraph that is as in the base, apart from noise, gets the base's bytes back.
fn keep_untouched_paragraphs(merged: &mut Element, quiet_base: &Element, base: &Element) {
    fn paragraphs(tree: &Element) -> impl Iterator<Item = &Element> {
        tree.all().filter(|element| element.is_paragraph())
    }
    // Spans that only carried an rsid have lost their style by now.
    let digest = |paragraph: &Element| {
        let mut holder = Element::default().holding([paragraph.clone()]);
        let flow = Flow::strip(&mut holder);
        crate::hash::of((holder.source(), flow.digest()))
    };
    let has_ids = |paragraph: &Element| {
        paragraph.all().any(|inner| inner.attributes().any(|found| ids::ID_ATTRIBUTES.contains(&found.0)))
    };
    let mut originals: Map<u64, std::collections::VecDeque<&Element>> = Map::default();
    for (quiet, original) in paragraphs(quiet_base).zip(paragraphs(base)).filter(|pair| !has_ids(pair.1)) {
        originals.entry(digest(quiet)).or_default().push_back(original);
    }
    fn visit(element: &mut Element, original_of: &mut dyn FnMut(&Element) -> Option<Element>) {
        match element.is_paragraph().then(|| original_of(element)).flatten() {
            Some(original) => *element = original,
            None => element
                .children
                .iter_mut()
                .filter_map(Node::element_mut)
                .for_each(|child| visit(child, original_of)),
        }
    }
    visit(merged, &mut |paragraph| originals.get_mut(&digest(paragraph))?.pop_front().cloned());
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
