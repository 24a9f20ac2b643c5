//! Merges one XML part of a package, or a whole flat file: lowers the three versions, has the engine merge
//! them, and raises the result.

use super::changes::{self, Changes};
use super::embedded::Embedded;
use super::markup::{OdfElement, PREFIXES, RULES, declare_prefixes};
use super::noise::{self, Fonts};
use super::sheets::MergedGrids;
use super::styles::{self, Styles};
use super::sublists::Restarts;
use super::sweeps::Sweeps;
use super::text::{OdfText, chapter_additions};
use super::{
    comments, links, lost_styles, marks, order, rejected, sheets, slides, tables, untouched, whole_tables,
};
use crate::merge::Options;
use crate::office::chapters::Additions;
use crate::office::engine;
use crate::office::error::{OfficeError, Refusal};
use crate::office::flow::History;
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::office::unchanged::{Blocks, Hidden};
use crate::sides::{Role, Three};
use crate::xml::Content;

/// What lowering took out of the three versions, and raising needs again.
struct SetAside {
    fonts: Fonts,
    styles: Styles,
    changes: Changes,
    looks: History,
    sweeps: Sweeps,
    restarts: Restarts,
    /// The versions with their automatic styles, and with empty bodies.
    shells: Three<Element>,
    body: Body,
    /// What was wrong with the links of ours and of theirs before the merge.
    faults_of_sides: [links::Faults; 2],
}

enum Body {
    /// The cells are merged already, and the engine gets only what is around them.
    Spreadsheet(MergedGrids),
    /// A text, a presentation or a drawing. Only a flat file has `bases`.
    Other {
        hidden: Hidden,
        additions: Option<Additions<'static>>,
        replaced_slides: Vec<slides::Replaced>,
        bases: Option<Box<untouched::Bases>>,
    },
}

pub fn merge_trees(
    mut trees: Three<Element>,
    options: &Options,
    report: &mut Report,
) -> Result<Element, OfficeError> {
    let mut set_aside = lower(&mut trees, options.favor, report)?;
    let sources = trees.map(|tree| Content::from(tree.source()));
    let mut merged = engine::merge(sources.each_ref(), RULES, options)?.into_tree("the result", PREFIXES)?;
    revise_conflicts(&mut merged, &mut set_aside, &sources, options.favor);
    raise(&mut merged, set_aside, options.favor, report)?;
    Ok(merged)
}

fn lower(trees: &mut Three<Element>, favor: Option<Role>, report: &mut Report) -> Result<SetAside, Refusal> {
    if trees.iter().any(styles::has_ambiguous_name) {
        return Err(Refusal::AmbiguousStyleName);
    }
    let is_spreadsheet = trees.ours.is_spreadsheet();
    let is_flat = trees.base.child("office:document").is_some();
    let original_base = (is_flat && !is_spreadsheet).then(|| trees.base.clone());

    let embedded = Three::from_fn(|role| Embedded::take_from(&mut trees[role]));
    let fonts = noise::lower_before_styles(trees);
    let shells = Three::from_fn(|role| copy_without_body(&mut trees[role]));
    let mut styles = Styles::new(trees.iter());
    // The base comes first, so that its styles keep their names.
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        styles.take_from(&mut trees[role]);
    }
    crate::fault::point("office");
    styles::add_shared_holders(trees);
    noise::lower_after_styles(trees, report);
    let faults_of_sides = [&trees.ours, &trees.theirs].map(links::Faults::of);
    for role in Role::ALL {
        embedded[role].put_back(&mut trees[role]);
    }
    if favor.is_none() {
        rejected::mark(trees);
    }
    let changes = Changes::take_from(trees);

    let body = if is_spreadsheet {
        Body::Spreadsheet(sheets::merge(trees, &mut styles, favor, report))
    } else {
        let bases =
            original_base.map(|original| untouched::Bases { original, quiet: trees.base.clone() }.into());
        let replaced_slides = if favor.is_none() { slides::find_replaced(trees) } else { Vec::new() };
        let hidden = hide_unchanged(trees);
        tables::reshape(trees, favor, report);
        Body::Other { hidden, additions: chapter_additions(trees), replaced_slides, bases }
    };
    let sweeps = Sweeps::find(trees, &styles);
    let restarts = Restarts::of(trees);
    let looks = History::strip::<OdfText>(trees);
    Ok(SetAside { fonts, styles, changes, looks, sweeps, restarts, shells, body, faults_of_sides })
}

/// Settles the conflicts that only the engine takes for such, and widens those that would break a table.
fn revise_conflicts(
    tree: &mut Element,
    set_aside: &mut SetAside,
    sources: &Three<Content>,
    favor: Option<Role>,
) {
    noise::settle_conflicts_in_indexes(tree);
    marks::settle_tag_conflicts(tree, &mut set_aside.styles);
    set_aside.sweeps.settle_conflicts(tree, &set_aside.styles);
    if matches!(set_aside.body, Body::Other { .. }) {
        whole_tables::widen_conflicts(tree, sources, favor);
    }
}

fn raise(
    tree: &mut Element,
    set_aside: SetAside,
    favor: Option<Role>,
    report: &mut Report,
) -> Result<(), Refusal> {
    let SetAside { fonts, mut styles, changes, looks, restarts, shells, body, faults_of_sides, .. } =
        set_aside;
    if tree.body().is_some() != shells.ours.body().is_some() {
        return Err(Refusal::BodyContested);
    }
    looks.restore::<OdfText>(tree, |formats| styles.blend_formats(formats), favor);
    restarts.join_others(tree);
    tables::remove_keys(tree);
    match body {
        Body::Spreadsheet(mut grids) => grids.put_back(tree),
        Body::Other { hidden, additions, replaced_slides, bases } => {
            if let Some((additions, body)) = additions.zip(tree.body_mut()) {
                additions.put_in_place(body, &mut |block, comment| {
                    if favor.is_none() {
                        comments::put_in(block, comment);
                    }
                });
            }
            tables::update_sums(tree);
            hidden.put_back(tree);
            for slide in replaced_slides {
                slide.comment_in(tree);
            }
            if let Some(bases) = bases {
                untouched::restore(tree, &bases);
            }
        }
    }
    changes.put_back(tree);
    let embedded = Embedded::take_from(tree);
    noise::raise(tree);
    links::Faults::new_in(tree, &faults_of_sides).repair(tree, favor.is_none());
    embedded.put_back(tree);
    marks::mark(tree, report);
    noise::number_slides(tree);
    changes::drop_unused_regions(tree);
    styles.put_back(tree, &shells);
    fonts.remove_dropped(tree);
    lost_styles::restore_in_flat(tree, &shells, favor.is_none());
    order::set_right(tree);
    declare_prefixes(tree, &[&shells.ours, &shells.theirs, &shells.base]);
    Ok(())
}

/// The tree is borrowed mutably only to lift its body out while the rest is copied.
pub fn copy_without_body(tree: &mut Element) -> Element {
    let content = tree.body_mut().map(|body| std::mem::take(&mut body.children));
    let copy = tree.clone();
    if let (Some(body), Some(content)) = (tree.body_mut(), content) {
        body.children = content;
    }
    copy
}

fn hide_unchanged(Three { base, ours, theirs }: &mut Three<Element>) -> Hidden {
    let blocks = Blocks {
        is_section: |element| element.name == "text:section",
        meaning: Element::meaning,
        opens_ranges: changes::opened_in,
    };
    let texts =
        Three { base, ours, theirs }.map(|tree| tree.body_mut().filter(|body| body.name == "office:text"));
    texts.map(|text| text.ok_or(())).transpose().map(|texts| blocks.hide_unchanged(texts)).unwrap_or_default()
}
