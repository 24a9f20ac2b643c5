//! Reads and writes the `.rels` file that lists the links of a part.

use super::link::{Link, Target};
use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::ooxml::markup::with_declaration;
use crate::office::tree::{self, Element};
use crate::xml::Content;
use crate::xml::text::{escaped_value, unescaped};

pub const CONTENT_TYPE: &str = "application/vnd.openxmlformats-package.relationships+xml";
const NAMESPACE: &str = "http://schemas.openxmlformats.org/package/2006/relationships";

/// Finds a part by any spelling of its name.
pub struct Names<'a>(Map<String, &'a str>);

/// What all spellings of a name have in common. Case does not count, and a space may be written as `%20`.
pub fn plain(name: &str) -> String {
    name.replace("%20", " ").to_lowercase()
}

impl<'a> Names<'a> {
    pub fn of(names: impl Iterator<Item = &'a str>) -> Self {
        Names(names.map(|name| (plain(name), name)).collect())
    }

    /// The part at an address that is relative to `owner`, unless it starts with a slash.
    fn resolve(&self, owner: &str, address: &str) -> Option<&'a str> {
        let mut steps = if address.starts_with('/') { Vec::new() } else { folders(owner) };
        for step in address.split('/') {
            match step {
                "" | "." => {}
                ".." => _ = steps.pop(),
                _ => steps.push(step),
            }
        }
        self.0.get(&plain(&steps.join("/"))).copied().filter(|name| !name.is_empty())
    }
}

fn folders(name: &str) -> Vec<&str> {
    name.rsplit_once('/').map_or(Vec::new(), |(folder, _)| folder.split('/').collect())
}

/// `word/_rels/document.xml.rels` for `word/document.xml`.
pub fn file_for(owner: &str) -> String {
    let (folder, file) = owner.split_at(owner.rfind('/').map_or(0, |slash| slash + 1));
    format!("{folder}_rels/{file}.rels")
}

pub fn is_file(name: &str) -> bool {
    name.ends_with(".rels") && folders(name).last() == Some(&"_rels")
}

pub fn read(owner: &str, content: Content, names: &Names) -> Result<Vec<Link>, OfficeError> {
    let tree = tree::read(&file_for(owner), content, &[])?;
    let link = |entry: &Element| {
        let address = entry.get("Target")?;
        let target = match names.resolve(owner, &unescaped(address)) {
            _ if entry.get("TargetMode") == Some("External") => Target::Outside(address.to_owned()),
            Some(name) => Target::Part(name.to_owned()),
            None => Target::Unresolved(address.to_owned()),
        };
        Some(Link { id: entry.get("Id")?.to_owned(), relation: entry.get("Type")?.to_owned(), target })
    };
    Ok(tree.elements().flat_map(Element::elements).filter_map(link).collect())
}

pub fn source(owner: &str, links: &[Link]) -> String {
    let entries = links.iter().map(|link| {
        let entry = Element::new("Relationship").with("Id", &link.id).with("Type", &link.relation);
        match &link.target {
            Target::Part(name) => entry.with("Target", &escaped_value(&address(owner, name))),
            Target::Outside(address) => entry.with("Target", address).with("TargetMode", "External"),
            Target::Unresolved(address) => entry.with("Target", address),
        }
    });
    with_declaration(Element::new("Relationships").with("xmlns", NAMESPACE).with_children(entries)).source()
}

/// From `ppt/slides/slide1.xml`, the address of `ppt/media/image1.png` is `../media/image1.png`.
fn address(owner: &str, target: &str) -> String {
    let from = folders(owner);
    let shared = from.iter().zip(folders(target)).take_while(|(a, b)| *a == b).count();
    let steps = std::iter::repeat_n("..", from.len() - shared).chain(target.split('/').skip(shared));
    Vec::from_iter(steps).join("/").replace(' ', "%20")
}
