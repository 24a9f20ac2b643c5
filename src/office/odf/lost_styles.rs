//! Named styles and master pages that one side deleted while the other put them to use.
//!
//! The two changes lie in different parts, or far apart in a flat file, so the engine takes both. The text would
//! then silently lose its look. So the style is brought back, with a comment where it is first used.

use super::comments;
use super::manifest::CONTENT;
use super::markup::{self, OdfElement, declare_prefixes};
use super::noise::Fonts;
use super::order;
use super::styles::{NAME, NAMED_SECTION, PARENT, SECTION as AUTOMATIC_SECTION, Styles, is_reference};
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::sides::{Role, Three};
use crate::xml::text::unescaped;

const PART: &str = "styles.xml";
pub const MASTER_SECTION: &str = "office:master-styles";
const SECTIONS: [&str; 2] = [NAMED_SECTION, MASTER_SECTION];

/// Styles of different kinds may have one name.
type Key<'a> = (&'a str, Option<&'a str>, &'a str);

/// Each named style and master page, with its section and its key.
fn named(tree: &Element) -> impl Iterator<Item = (&'static str, Key<'_>, &Element)> {
    SECTIONS.into_iter().flat_map(move |section| {
        let styles = tree.section(section).into_iter().flat_map(Element::elements);
        styles.filter_map(move |style| {
            Some((section, (&*style.name, style.get("style:family"), style.get(NAME)?), style))
        })
    })
}

/// Whether the attribute can name something in that section.
fn can_name(attribute: &str, section: &str) -> bool {
    if section == MASTER_SECTION {
        attribute.ends_with(":master-page-name")
    } else {
        is_reference(attribute) || attribute == PARENT
    }
}

fn uses(element: &Element, section: &str, name: &str) -> bool {
    element.attributes().any(|(attribute, value)| value == name && can_name(attribute, section))
}

/// Each name that the trees use, with the section in which it is defined. An automatic style that nothing uses any
/// longer may still be in a merged tree, and is no use of its parent.
fn used_names<'a>(trees: &[&'a Element]) -> Set<(&'static str, &'a str)> {
    let all = names_in(trees.iter().flat_map(|tree| tree.all()));
    let sections = trees.iter().flat_map(|tree| tree.elements()).flat_map(Element::elements);
    let is_idle = |style: &Element| {
        style.name == "style:style"
            && style.get(NAME).is_some_and(|name| !all.contains(&(NAMED_SECTION, name)))
    };
    let in_use = sections.flat_map(|section| {
        section.elements().filter(|child| section.name != AUTOMATIC_SECTION || !is_idle(child))
    });
    names_in(in_use.flat_map(Element::all))
}

fn names_in<'a>(elements: impl Iterator<Item = &'a Element>) -> Set<(&'static str, &'a str)> {
    let named =
        |(attribute, name)| Some((SECTIONS.into_iter().find(|section| can_name(attribute, section))?, name));
    elements.flat_map(Element::attributes).filter_map(named).collect()
}

/// A style that only one side still has.
struct Lost {
    keeper: Role,
    section: &'static str,
    name: String,
    shown_name: String,
}

/// The styles of the base that are not in `merged`, and that a side kept.
fn deleted(merged: &Element, versions: &Three<Element>) -> Vec<Lost> {
    let present: Set<(&str, &str)> = named(merged).map(|(section, (.., name), _)| (section, name)).collect();
    let in_base: Set<Key> = named(&versions.base).map(|(_, key, _)| key).collect();
    let mut lost = Vec::new();
    for keeper in [Role::Ours, Role::Theirs] {
        for (section, key @ (.., name), style) in named(&versions[keeper]) {
            if in_base.contains(&key) && !present.contains(&(section, name)) {
                let shown_name = unescaped(style.get("style:display-name").unwrap_or(name)).into_owned();
                lost.push(Lost { keeper, section, name: name.to_owned(), shown_name });
            }
        }
    }
    lost
}

/// `styles` holds the merged styles. `content` holds the merged body, unless `styles` does. Returns whether
/// anything was brought back.
fn restore(
    styles: &mut Element,
    mut content: Option<&mut Element>,
    versions: &Three<Element>,
    with_comments: bool,
) -> bool {
    let mut candidates = deleted(styles, versions);
    let mut is_changed = false;
    // A style that comes back may need another, such as its parent.
    loop {
        let used = used_names(&Vec::from_iter([&*styles].into_iter().chain(content.as_deref())));
        let is_used = |lost: &Lost| used.contains(&(lost.section, &*lost.name));
        let Some(lost) = candidates.iter().position(is_used).map(|index| candidates.remove(index)) else {
            return is_changed;
        };
        is_changed = true;
        bring_back(&lost, styles, &versions[lost.keeper]);
        let users = content.as_deref_mut().unwrap_or(styles);
        if with_comments {
            comment_on_first_use(&lost, users);
        }
    }
}

fn bring_back(lost: &Lost, merged: &mut Element, keeper: &Element) {
    // A master page needs its automatic styles and its fonts, under names that are free in the merged tree.
    let mut trees = Three { base: std::mem::take(merged), ours: keeper.clone(), theirs: keeper.clone() };
    let fonts = Fonts::share_names(&mut trees);
    let shells = Three::from_fn(|_| trees.base.clone());
    let mut automatic = Styles::new(trees.iter());
    automatic.add_version(&trees.base);
    automatic.take_from(&mut trees.ours);
    *merged = trees.base;
    let wanted =
        named(&trees.ours).filter(|(section, (.., name), _)| (*section, *name) == (lost.section, &lost.name));
    if let Some(section) = merged.section_mut(lost.section) {
        section.children.extend(wanted.map(|(.., style)| style.clone().into()));
    }
    automatic.put_back(merged, &shells);
    fonts.remove_dropped(merged);
    order::set_right(merged);
    declare_prefixes(merged, &[keeper]);
}

fn comment_on_first_use(lost: &Lost, tree: &mut Element) {
    let kind = if lost.section == MASTER_SECTION { "page style or master slide" } else { "style" };
    let cause =
        format!("one side deleted the {kind} {}, and the other used it; it was kept", lost.shown_name);
    if let Some(user) = tree.find_mut(&|user| uses(user, lost.section, &lost.name)) {
        comments::put_in(user, &Comment::new(&cause));
    }
}

/// Whether a merged flat file uses a style that it lost.
pub fn are_used_in(merged: &Element, versions: &Three<Element>) -> bool {
    let used = used_names(&[merged]);
    deleted(merged, versions).iter().any(|lost| used.contains(&(lost.section, &*lost.name)))
}

/// `versions` need no bodies.
pub fn restore_in_flat(merged: &mut Element, versions: &Three<Element>, with_comments: bool) {
    if merged.body().is_some() {
        restore(merged, None, versions, with_comments);
    }
}

pub fn restore_in_package(
    merged: &mut Package,
    inputs: Three<&Package>,
    with_comments: bool,
) -> Result<(), OfficeError> {
    let read =
        |package: &Package, name: &str| package.shared(name).and_then(|part| markup::read(name, part).ok());
    let parts = inputs.map(|package| package.get(PART));
    if parts.iter().all(|part| *part == merged.get(PART)) {
        return Ok(());
    }
    let versions = inputs.map(|package| read(package, PART).ok_or(())).transpose();
    let (Ok(versions), Some(mut styles)) = (versions, read(merged, PART)) else { return Ok(()) };
    // The body is large, and it is read only if a style is gone at all.
    if deleted(&styles, &versions).is_empty() {
        return Ok(());
    }
    let mut content = markup::read(CONTENT, merged.get(CONTENT).unwrap_or_default())?;
    if restore(&mut styles, Some(&mut content), &versions, with_comments) {
        merged.set(PART, styles.source());
        merged.set(CONTENT, content.source());
    }
    Ok(())
}
