//! Brings what a comment carries into the document: styles, fonts, pictures and records of tracked changes.

use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment, from_base64};
use crate::office::error::Unresolvable;
use crate::office::odf::comments::{VALIDATION, VALIDATIONS};
use crate::office::odf::grid::STYLE;
use crate::office::odf::manifest::MANIFEST;
use crate::office::odf::markup::{self, CHANGES, OdfElement};
use crate::office::odf::styles::{self, NAME, is_reference};
use crate::office::odf::track::{CHANGE_ID, END_POINT, START_POINT};
use crate::office::package::Package;
use crate::office::tree::{Element, fragment};
use crate::xml::text::{escaped_value, unescaped};

const FONTS: &str = "office:font-face-decls";
const RECORD_IDS: [&str; 2] = ["text:id", "xml:id"];
/// Only files in this folder are added, whatever a comment says.
const PICTURES: &str = "Pictures/";
const PATH: &str = "manifest:full-path";

/// The names that carried styles and records have got in the document, which may use theirs for others.
#[derive(Default)]
struct NewNames {
    styles: Map<String, String>,
    records: Map<String, String>,
    validations: Map<String, String>,
}

impl NewNames {
    fn of(&self, attribute: &str, value: &str) -> Option<String> {
        match attribute {
            VALIDATION => self.validations.get(value).cloned(),
            CHANGE_ID => self.records.get(value).cloned(),
            _ => self.styles.get(value).filter(|_| is_reference(attribute)).cloned(),
        }
    }

    fn use_in(&self, element: &mut Element) {
        element.walk(&mut |inner| inner.change_values(|attribute, value| self.of(attribute, value)));
    }
}

/// Returns the comment's changes, in the terms of `tree`, which is the part that holds their subject.
pub fn unpack(
    comment: &Comment,
    tree: &mut Element,
    package: Option<&mut Package>,
) -> Result<Vec<Change>, Unresolvable> {
    if let Some(package) = package {
        add_files(comment, package)
            .ok_or_else(|| Unresolvable::DroppedBySave { cause: comment.cause.clone() })?;
    }
    adapted(comment, tree).ok_or_else(|| Unresolvable::NotStored { cause: comment.cause.clone() })
}

/// A comment is text that anyone can edit. So this gives `None` unless all in it is well-formed.
fn adapted(comment: &Comment, tree: &mut Element) -> Option<Vec<Change>> {
    let is_attribute = |name: &str, value: &str| {
        let tag = fragment(&Element::new("tag").with(name, value).source());
        tag.is_some_and(|tag| tag.elements().flat_map(Element::attributes).eq([(name, value)]))
    };
    let root = tree.elements_mut().next()?;
    for (prefix, namespace) in &comment.switch.prefixes {
        let name = format!("xmlns:{prefix}");
        if root.get(&name).is_none() && is_attribute(&name, namespace) {
            root.set(&name, namespace);
        }
    }
    let mut names = NewNames::default();
    for source in &comment.switch.definitions {
        let mut definition = fragment(source)?.elements().next()?.clone();
        if definition.get(RECORD_IDS[0]).is_some_and(|id| reaches_outside(id, &comment.switch.changes)) {
            continue;
        }
        names.use_in(&mut definition);
        define(definition, tree, &mut names)?;
    }
    let mut changes = comment.switch.changes.clone();
    for change in &mut changes {
        let (name, value) = match change {
            Change::Attribute { name, value: Some(value) } | Change::Column { name, value: Some(value) } => {
                (name.as_str(), value)
            }
            Change::Restyle { style, .. } => (STYLE, style),
            _ => {
                if let Some(xml) = change.xml_mut() {
                    let mut nodes = fragment(xml)?;
                    names.use_in(&mut nodes);
                    *xml = nodes.source();
                }
                continue;
            }
        };
        *value = names.of(name, value).or_else(|| is_attribute(name, value).then(|| value.clone()))?;
    }
    Some(changes)
}

/// Whether the changes hold only one end of this tracked change. It must then keep the id of its other end.
fn reaches_outside(id: &str, changes: &[Change]) -> bool {
    let brought =
        Element::default().with_children(changes.iter().filter_map(|change| fragment(change.xml()?)));
    let has = |name: &str| brought.all().any(|point| point.name == name && point.get(CHANGE_ID) == Some(id));
    has(START_POINT) != has(END_POINT)
}

fn free_name(wanted: &str, tree: &Element, attribute: &str) -> String {
    let taken: Set<&str> = tree.all().filter_map(|element| element.get(attribute)).collect();
    (1..).map(|number| format!("{wanted}_{number}")).find(|name| !taken.contains(&**name)).unwrap_or_default()
}

fn define(mut definition: Element, tree: &mut Element, names: &mut NewNames) -> Option<()> {
    let (list, ids, new_names) = match &*definition.name {
        "text:changed-region" => {
            (Element::new(CHANGES).with("text:track-changes", "false"), &RECORD_IDS[..], &mut names.records)
        }
        "table:content-validation" => {
            (Element::new(VALIDATIONS), &["table:name"][..], &mut names.validations)
        }
        _ => return define_style(definition, tree, names),
    };
    let id = definition.get(ids[0])?.to_owned();
    let new = free_name(&id, tree, ids[0]);
    for attribute in ids {
        definition.set(attribute, &new);
    }
    new_names.insert(id, new);
    let body = tree.body_mut()?;
    match body.child_mut(&list.name) {
        Some(known) => known.children.push(definition.into()),
        None => body.children.push(list.with_children([definition]).into()),
    }
    Some(())
}

fn define_style(definition: Element, tree: &mut Element, names: &mut NewNames) -> Option<()> {
    let name = definition.get(NAME)?.to_owned();
    if definition.name == "style:font-face" {
        let lacks_it = |fonts: &&mut Element| fonts.elements().all(|font| font.get(NAME) != Some(&name));
        if let Some(fonts) = tree.section_mut(FONTS).filter(lacks_it) {
            fonts.children.push(definition.into());
        }
        return Some(());
    }
    let meaning = styles::without_noise(&definition).meaning();
    let twin = styles::definitions(tree).find(|(_, style)| styles::without_noise(style).meaning() == meaning);
    let new = match twin {
        Some((twin, _)) => twin.to_owned(),
        None => {
            let new = free_name(&name, tree, NAME);
            tree.section_mut(styles::SECTION)?.children.push(definition.with(NAME, &new).into());
            new
        }
    };
    names.styles.insert(name, new);
    Some(())
}

/// `None` if a file is gone, and was too large to carry.
fn add_files(comment: &Comment, package: &mut Package) -> Option<()> {
    for (name, bytes) in &comment.switch.files {
        if package.get(name).is_none() {
            let is_picture = name.strip_prefix(PICTURES).is_some_and(|file| !file.contains(['/', '\\']));
            package.set(name, from_base64(bytes.as_ref().filter(|_| is_picture)?)?);
            let entry = Element::new("manifest:file-entry").with(PATH, &escaped_value(name));
            edit_manifest(package, |list| list.children.push(entry.with("manifest:media-type", "").into()))?;
        }
    }
    Some(())
}

pub fn remove_part(package: &mut Package, name: &str) {
    let is_listed = |entry: &Element| entry.get(PATH).is_some_and(|path| unescaped(path) == name);
    let unlist = |list: &mut Element| list.children.retain(|node| !node.element().is_some_and(is_listed));
    if package.get(name).is_some() && edit_manifest(package, unlist).is_some() {
        package.remove(name);
    }
}

fn edit_manifest(package: &mut Package, edit: impl FnOnce(&mut Element)) -> Option<()> {
    let mut manifest = markup::read(MANIFEST, package.get(MANIFEST)?).ok()?;
    edit(manifest.elements_mut().next()?);
    package.set(MANIFEST, manifest.source());
    Some(())
}

/// The tracked changes that have a start and no end, or the reverse, or that have no record.
pub fn broken_changes(tree: &Element) -> usize {
    let ids = |name: &str| -> Set<&str> {
        tree.all().filter(|point| point.name == name).filter_map(|point| point.get(CHANGE_ID)).collect()
    };
    let records: Set<&str> =
        tree.all().flat_map(|record| RECORD_IDS.map(|id| record.get(id))).flatten().collect();
    let unrecorded = tree.all().filter_map(|point| point.get(CHANGE_ID)).filter(|id| !records.contains(id));
    ids(START_POINT).symmetric_difference(&ids(END_POINT)).count() + unrecorded.count()
}
