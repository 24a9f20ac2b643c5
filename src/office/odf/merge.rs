//! Merges one XML part of a package, or a whole flat file: lowers the three versions, has the engine merge
//! them, and raises the result.

use super::markup::{CHANGES, OdfElement, PREFIXES, RULES, declare_prefixes};
use super::sheets::MergedGrids;
use super::styles::{self, Styles};
use super::text::OdfText;
use super::{ids, marks, shape, sheets, slides, tables, untouched};
use crate::merge::Options;
use crate::office::engine;
use crate::office::error::{OfficeError, Refusal};
use crate::office::flow::{Flow, restore_formats};
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::sides::{Role, Three};
use crate::xml::Content;

/// What lowering took out of the three versions, and raising needs again.
struct SetAside {
    styles: Styles,
    flows: Three<Flow>,
    /// The versions as they were read. To save memory their bodies are empty, except where `untouched` needs
    /// that of the base.
    originals: Three<Element>,
    body: Body,
    tables_were_whole: bool,
}

enum Body {
    /// The cells are merged already, and the engine gets only what is around them.
    Spreadsheet(MergedGrids),
    /// A text, a presentation or a drawing. `quiet_base` is the base without the noise of saving.
    Other { quiet_base: Element },
}

pub fn merge_trees(
    mut trees: Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<Element, OfficeError> {
    let set_aside = lower(&mut trees, options.favor, report)?;
    let sources = trees.map(|tree| Content::from(tree.source()));
    let mut merged = engine::merge(sources.each_ref(), RULES, options)?.into_tree("the result", PREFIXES)?;
    raise(&mut merged, set_aside, options.favor, report)?;
    Ok(merged)
}

fn lower(trees: &mut Three<Element>, favor: Option<Role>, report: &mut Report) -> Result<SetAside, Refusal> {
    let mut styles = Styles::new(trees.iter());
    let tables_were_whole = shape::tables_are_whole(&trees.ours) && shape::tables_are_whole(&trees.theirs);
    let is_spreadsheet = trees.ours.is_spreadsheet();
    let originals = Three::from_fn(|role| match role {
        Role::Base if !is_spreadsheet => trees.base.clone(),
        _ => copy_without_body(&mut trees[role]),
    });
    // The base comes first, so that its styles keep their names.
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        if styles::has_ambiguous_name(&originals[role]) {
            return Err(Refusal::AmbiguousStyleName);
        }
        styles.take_from(&mut trees[role]);
        ids::stabilise(&mut trees[role]);
    }
    crate::fault::point("office");
    ids::separate_new_names(trees);
    styles::add_shared_holders(trees);
    share_list_of_changes(trees);
    if favor.is_none() {
        slides::check_replaced(trees, report);
    }
    let body = if is_spreadsheet {
        Body::Spreadsheet(sheets::merge(trees, &mut styles, favor, report)?)
    } else {
        let quiet_base = trees.base.clone();
        tables::reshape(trees);
        Body::Other { quiet_base }
    };
    let flows = Three::from_fn(|role| Flow::strip::<OdfText>(&mut trees[role]));
    Ok(SetAside { styles, flows, originals, body, tables_were_whole })
}

fn raise(
    tree: &mut Element,
    set_aside: SetAside,
    favor: Option<Role>,
    report: &mut Report,
) -> Result<(), Refusal> {
    let SetAside { mut styles, flows, originals, mut body, tables_were_whole } = set_aside;
    if tree.body().is_some() != originals.ours.body().is_some() {
        return Err(Refusal::BodyContested);
    }
    marks::settle_tag_conflicts(tree, &mut styles);
    restore_formats::<OdfText>(tree, &flows, |formats| styles.blend_formats(formats), favor, report);
    tables::remove_keys(tree);
    marks::mark(tree, report);
    if let Body::Spreadsheet(grids) = &mut body {
        grids.put_back(tree);
    }
    if tables_were_whole && !shape::tables_are_whole(tree) {
        return Err(Refusal::BrokenTable);
    }
    if let Body::Other { quiet_base } = &body {
        untouched::restore(tree, quiet_base, &originals.base);
    }
    ids::renumber(tree);
    if !ids::are_sound(tree) {
        return Err(Refusal::BrokenReference);
    }
    styles.put_back(tree, &originals);
    declare_prefixes(tree, &[&originals.ours, &originals.theirs, &originals.base]);
    Ok(())
}

/// The tree is borrowed mutably only to lift its body out while the rest is copied.
fn copy_without_body(tree: &mut Element) -> Element {
    let content = tree.body_mut().map(|body| std::mem::take(&mut body.children));
    let copy = tree.clone();
    if let (Some(body), Some(content)) = (tree.body_mut(), content) {
        body.children = content;
    }
    copy
}

/// A document has one list of tracked changes. If each side started one, the base gets an empty list, so
/// that the engine merges the two.
fn share_list_of_changes(trees: &mut Three<Element>) {
    let lists = trees.each_ref().map(|tree| tree.body()?.child(CHANGES).map(Element::shell));
    if let (Three { base: None, ours: Some(list), theirs: Some(_) }, Some(body)) =
        (lists, trees.base.body_mut())
    {
        body.children.insert(0, list.into());
    }
}
