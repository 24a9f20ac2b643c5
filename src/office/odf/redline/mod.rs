//! Writes the differences between two texts as tracked changes in the newer one.
//!
//! Deleted text stays in its place, between a start point and an end point, as LibreOffice itself keeps it in a
//! flat file. So a deleted list item, row or picture comes back whole. The format has no record of an earlier
//! formatting, so words and paragraphs whose formatting differs are deleted and inserted.

mod blocks;
mod breaks;
mod inline;
mod writer;

use self::writer::Writer;
use super::accept::{regions_in, resolve_changes};
use super::embedded::Embedded;
use super::manifest::{self, CONTENT};
use super::markup::{self, CHANGES, OdfElement, declare_prefixes};
use super::merge::copy_without_body;
use super::styles::{self, NAME, Styles};
use super::track::Tracker;
use super::{lost_styles, noise, number_formats, order, package};
use crate::conflict::Pick;
use crate::hash::{self, Map};
use crate::office::error::{OfficeError, Refusal};
use crate::office::package::Package;
use crate::office::report::{Notice, Report};
use crate::office::tracking::{REDLINE_AUTHOR, Untracked};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

const STYLES: &str = "styles.xml";
const TEXT: &str = "office:text";

/// The stages that remove the noise of saving take three versions. These are a merge in which only ours changed.
fn as_merge<T: Clone>(old: T, new: T) -> Three<T> {
    Three { base: old.clone(), ours: new, theirs: old }
}

fn is_text(tree: &Element) -> bool {
    tree.body().is_some_and(|body| body.name == TEXT)
}

/// `None` unless both are texts.
pub fn of_flat(old: &[u8], new: &[u8], report: &mut Report) -> Result<Option<Vec<u8>>, OfficeError> {
    let mut trees = as_merge(markup::read("", old)?, markup::read("", new)?);
    if !trees.iter().all(is_text) {
        return Ok(None);
    }
    number_formats::share_in_flat(&mut trees);
    Ok(Some(of_trees(trees, report)?.source().into_bytes()))
}

/// `None` unless both are texts.
pub fn of_packages(old: Package, new: Package, report: &mut Report) -> Result<Option<Package>, OfficeError> {
    let read = |package: &Package, name| markup::read(name, package.get(name).unwrap_or_default());
    if !is_text(&read(&old, CONTENT)?) || !is_text(&read(&new, CONTENT)?) {
        return Ok(None);
    }
    let mut packages = as_merge(old, new);
    number_formats::share(&mut packages)?;
    package::share_names(&mut packages)?;
    let mut result = packages.ours.clone();
    for name in
        [CONTENT, STYLES].into_iter().filter(|name| packages.iter().all(|own| own.get(name).is_some()))
    {
        let trees = as_merge(read(&packages.base, name)?, read(&packages.ours, name)?);
        result.set(name, of_trees(trees, report)?.source());
    }
    lost_styles::restore_in_package(&mut result, packages.each_ref(), false)?;
    // Deleted pictures and objects are still shown.
    for name in packages.base.names().filter(|name| package::is_linked_content(name)) {
        let old = packages.base.get(name).unwrap_or_default();
        match result.get(name) {
            None => result.set(name, old),
            Some(new) if new != old && name.ends_with(CONTENT) => {
                report.notices.push(Notice::Untracked(Untracked::Objects));
            }
            Some(_) => {}
        }
    }
    manifest::write(&mut result, packages.each_ref())?;
    Ok(Some(result))
}

fn of_trees(mut trees: Three<Element>, report: &mut Report) -> Result<Element, OfficeError> {
    if trees.iter().any(styles::has_ambiguous_name) {
        return Err(Refusal::AmbiguousStyleName.into());
    }
    let embedded = Three::from_fn(|role| Embedded::take_from(&mut trees[role]));
    for role in Role::ALL {
        accept_own_changes(&mut trees[role], report)?;
    }
    noise::lower_before_styles(&mut trees);
    let shells = Three::from_fn(|role| copy_without_body(&mut trees[role]));
    let mut styles = Styles::new(trees.iter());
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        styles.take_from(&mut trees[role]);
    }
    noise::lower_after_styles(&mut trees, &mut Report::default());
    for role in Role::ALL {
        embedded[role].put_back(&mut trees[role]);
    }

    let Three { base: old, ours: mut new, .. } = trees;
    let mut writer = Writer::new(Tracker::new(&new, REDLINE_AUTHOR), &mut styles, &new);
    if let (Some(old), Some(new)) = (old.body(), new.body_mut()) {
        track_with_list(&mut writer, old, new);
    }
    track_headers(&mut writer, &old, &mut new);
    writer.untracked.extend(have_other_styles(&old, &new).then_some(Untracked::Styles));
    report.notices.extend(writer.untracked.into_iter().map(Notice::Untracked));

    let embedded = Embedded::take_from(&mut new);
    noise::raise(&mut new);
    styles.put_back(&mut new, &shells);
    lost_styles::restore_in_flat(&mut new, &shells, false);
    embedded.put_back(&mut new);
    order::set_right(&mut new);
    declare_prefixes(&mut new, &[&shells.base]);
    Ok(new)
}

/// The body, each header and each footer has a list of its changes.
fn track_with_list(writer: &mut Writer, old: &Element, new: &mut Element) {
    new.children = blocks::track_text(writer, old, new);
    writer.tracker.list_changes_in(new);
}

fn track_headers(writer: &mut Writer, old: &Element, new: &mut Element) {
    let is_header =
        |child: &Element| child.name.starts_with("style:header") || child.name.starts_with("style:footer");
    let old_pages = old.section(lost_styles::MASTER_SECTION);
    for page in new.section_mut(lost_styles::MASTER_SECTION).into_iter().flat_map(Element::elements_mut) {
        let old_page =
            old_pages.and_then(|pages| pages.elements().find(|own| own.get(NAME) == page.get(NAME)));
        let old_headers =
            || old_page.into_iter().flat_map(Element::elements).filter(|child| is_header(child));
        if old_headers().any(|header| page.child(&header.name).is_none()) {
            writer.untracked.push(Untracked::Layout);
        }
        for header in page.elements_mut().filter(|child| is_header(child)) {
            let empty = Element::default();
            track_with_list(
                writer,
                old_headers().find(|own| own.name == header.name).unwrap_or(&empty),
                header,
            );
        }
    }
}

fn have_other_styles(old: &Element, new: &Element) -> bool {
    let [old, new] =
        [old, new].map(|tree| tree.section(styles::NAMED_SECTION).into_iter().flat_map(Element::elements));
    let key = |style: &Element| hash::of((&style.name, style.get(NAME), style.get("style:family")));
    let before: Map<u64, u64> = old.map(|style| (key(style), style.meaning())).collect();
    new.into_iter().any(|style| before.get(&key(style)).is_some_and(|meaning| *meaning != style.meaning()))
}

/// One tracked change cannot lie within another.
fn accept_own_changes(tree: &mut Element, report: &mut Report) -> Result<(), OfficeError> {
    while let Some(holder) = tree.find_mut(&|holder| holder.child(CHANGES).is_some()) {
        let regions = regions_in(holder, |_| true);
        if !regions.is_empty() {
            report.notices.push(Notice::Untracked(Untracked::EarlierChanges));
            resolve_changes(
                holder,
                &regions.keys().map(String::as_str).collect(),
                &regions,
                Pick::One(Role::Theirs),
            )?;
        }
        holder.children.retain(|node| !node.is(CHANGES));
    }
    Ok(())
}
