//! An opened package: how to find, change, add and remove its parts and links.

use indexmap::IndexMap;

use super::link::{Link, Target, relation};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::ooxml::markup;
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::xml::Content;

/// The name of the empty part that holds the links of the package itself.
pub const ROOT: &str = "";

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub content: Content,
    pub content_type: String,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Parts {
    pub(super) parts: IndexMap<String, Part>,
    /// The order of the zip file's entries, and its lists of types and links. Those that still hold are saved as they are.
    pub(super) stored: Package,
}

/// Finding parts.
impl Parts {
    pub fn get(&self, name: &str) -> Option<&Part> {
        self.parts.get(name)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut Part> {
        self.parts.get_mut(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Part)> {
        self.parts.iter().map(|(name, part)| (name.as_str(), part))
    }

    /// The name of the document, the workbook or the presentation. An opened package always has that part.
    pub fn main(&self) -> &str {
        self.related(ROOT, "officeDocument").unwrap_or(ROOT)
    }

    pub fn links(&self, owner: &str) -> &[Link] {
        self.get(owner).map_or(&[], |part| &part.links)
    }

    pub fn link(&self, owner: &str, id: &str) -> Option<&Link> {
        self.links(owner).iter().find(|link| link.id == id)
    }

    /// The first part to which `owner` links by this kind, such as `styles`.
    pub fn related(&self, owner: &str, kind: &str) -> Option<&str> {
        self.links(owner).iter().filter(|link| link.is(kind)).find_map(Link::part)
    }

    pub fn all_related<'a>(&'a self, owner: &str, kind: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.links(owner).iter().filter(move |link| link.is(kind)).filter_map(Link::part)
    }

    /// The part as a tree with the usual prefixes. It is an error if the package lacks it.
    pub fn tree(&self, name: &str) -> Result<Element, OfficeError> {
        let part = self.get(name).ok_or_else(|| OfficeError::MissingPart(name.to_owned()))?;
        markup::read(name, &part.content_type, part.content.clone())
    }

    /// The names of the parts that can be reached from these by following links, and these themselves.
    pub fn reached_from<'a>(&'a self, starts: impl IntoIterator<Item = &'a str>) -> Set<&'a str> {
        let (mut waiting, mut reached) = (Vec::from_iter(starts), Set::default());
        while let Some(name) = waiting.pop() {
            if reached.insert(name) {
                waiting.extend(self.links(name).iter().filter_map(Link::part));
            }
        }
        reached
    }
}

/// Changing parts.
impl Parts {
    /// Replaces the content of a part that exists.
    pub fn set(&mut self, name: &str, content: impl Into<Content>) {
        if let Some(part) = self.get_mut(name) {
            part.content = content.into();
        }
    }

    /// Adds a part, or replaces the one of this name.
    pub fn insert(&mut self, name: &str, part: Part) {
        self.parts.insert(name.to_owned(), part);
    }

    /// Adds a part to which nothing links yet. Returns its name, which is `wanted` unless that is taken.
    pub fn add_part(&mut self, wanted: &str, content_type: &str, content: impl Into<Content>) -> String {
        let name =
            numbered_name(wanted, |name| self.parts.keys().all(|taken| !taken.eq_ignore_ascii_case(name)));
        let part = Part { content: content.into(), content_type: content_type.to_owned(), links: Vec::new() };
        self.insert(&name, part);
        name
    }

    /// Returns the id of the link, which is added unless `owner` has it. `kind` is one of the standard's, such as
    /// `comments`, or a whole relation.
    pub fn add_link(&mut self, owner: &str, kind: &str, target: Target) -> String {
        let relation = relation(kind);
        let Some(Part { links, .. }) = self.get_mut(owner) else { return String::new() };
        if let Some(link) = links.iter().find(|link| link.relation == relation && link.target == target) {
            return link.id.clone();
        }
        let taken: Set<&str> = links.iter().map(|link| &*link.id).collect();
        let id = numbered_name("rId1", |id| !taken.contains(id));
        links.push(Link { id: id.clone(), relation, target });
        id
    }

    /// Removes a part, and all links to it.
    pub fn remove(&mut self, unwanted: &str) {
        self.retain(|name| name != unwanted);
    }

    /// Removes the other parts, and all links to them.
    pub fn retain(&mut self, is_kept: impl Fn(&str) -> bool) {
        self.parts.retain(|name, _| is_kept(name));
        for part in self.parts.values_mut() {
            part.links.retain(|link| link.part().is_none_or(&is_kept));
        }
    }

    /// Renames all parts at once, so that two can swap their names. The links follow.
    pub fn rename(&mut self, new_name: impl Fn(&str) -> String) {
        for (name, mut part) in std::mem::take(&mut self.parts) {
            for link in &mut part.links {
                if let Target::Part(target) = &mut link.target {
                    *target = new_name(target);
                }
            }
            self.parts.insert(new_name(&name), part);
        }
    }
}

/// `wanted` if it is free, or else the first free name with another number: `image2.png` for `image1.png`.
pub fn numbered_name(wanted: &str, is_free: impl Fn(&str) -> bool) -> String {
    if is_free(wanted) {
        return wanted.to_owned();
    }
    let dot = wanted.rfind('.').filter(|&dot| !wanted[dot..].contains('/'));
    let (stem, ending) = wanted.split_at(dot.unwrap_or(wanted.len()));
    let stem = stem.trim_end_matches(|character: char| character.is_ascii_digit());
    (1u64..).map(|number| format!("{stem}{number}{ending}")).find(|name| is_free(name)).unwrap_or_default()
}
