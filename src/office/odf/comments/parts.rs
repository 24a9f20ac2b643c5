//! The XML parts of a document as trees.

use crate::office::error::OfficeError;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup;
use crate::office::package::Package;
use crate::office::tree::Element;

const STYLES: &str = "styles.xml";

pub struct Part {
    /// It is empty for the main part.
    pub name: String,
    pub tree: Element,
    pub is_changed: bool,
}

/// The main part is the first. A flat file has no other.
pub struct Parts(pub Vec<Part>);

impl Parts {
    pub fn of_flat(tree: Element) -> Parts {
        Parts(vec![Part { name: String::new(), tree, is_changed: true }])
    }

    /// Reads the main part, the document's styles, and the `wanted` parts.
    pub fn read(package: &Package, wanted: impl Fn(&str) -> bool) -> Result<Parts, OfficeError> {
        let mut parts = Parts::of_flat(markup::read(CONTENT, package.get(CONTENT).unwrap_or_default())?);
        for name in package.names().filter(|&name| name != CONTENT && (name == STYLES || wanted(name))) {
            match markup::read(name, package.get(name).unwrap_or_default()) {
                Ok(tree) => parts.0.push(Part { name: name.to_owned(), tree, is_changed: false }),
                Err(error) if wanted(name) => return Err(error),
                // The styles serve only to find the first use of a style.
                Err(_) => {}
            }
        }
        Ok(parts)
    }

    pub fn write_to(&self, package: &mut Package) {
        for Part { name, tree, .. } in self.0.iter().filter(|part| part.is_changed) {
            package.set(if name.is_empty() { CONTENT } else { name }, tree.source());
        }
    }

    pub fn main(&self) -> &Element {
        &self.0[0].tree
    }

    pub fn main_mut(&mut self) -> &mut Element {
        &mut self.0[0].tree
    }

    pub fn into_main(mut self) -> Element {
        self.0.swap_remove(0).tree
    }

    /// The trees that hold the document's own styles, without those of embedded objects.
    pub fn own_trees(&self) -> impl Iterator<Item = &Element> {
        self.0.iter().filter(|part| !part.name.contains('/')).map(|part| &part.tree)
    }
}
