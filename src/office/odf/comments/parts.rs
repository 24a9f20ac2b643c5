//! The XML parts of a document as trees, and paths into them.

use crate::office::error::OfficeError;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup;
use crate::office::package::Package;
use crate::office::tree::{Element, Node};

const STYLES: &str = "styles.xml";

/// From the top of a tree to an element: at each level, its position among all the nodes there.
pub type Path = Vec<usize>;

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

/// The tree, and then each element on the path.
pub fn lineage<'a>(tree: &'a Element, path: &[usize]) -> Vec<&'a Element> {
    let mut lineage = vec![tree];
    for &index in path {
        lineage.extend(lineage[lineage.len() - 1].children.get(index).and_then(Node::element));
    }
    lineage
}

pub fn at<'a>(tree: &'a Element, path: &[usize]) -> Option<&'a Element> {
    path.iter().try_fold(tree, |parent, &index| parent.children.get(index)?.element())
}

pub fn at_mut<'a>(tree: &'a mut Element, path: &[usize]) -> Option<&'a mut Element> {
    path.iter().try_fold(tree, |parent, &index| parent.children.get_mut(index)?.element_mut())
}

/// The path without its last step.
pub fn parent(path: &[usize]) -> &[usize] {
    path.split_last().map_or(path, |(_, parent)| parent)
}

/// What a search does with an element.
pub enum Search {
    Take,
    Enter,
    Skip,
}

/// The paths of the first `limit` elements that `judge` takes, in the order of the document.
pub fn search(tree: &Element, limit: usize, judge: &dyn Fn(&Element, &[usize]) -> Search) -> Vec<Path> {
    let mut found = Vec::new();
    let (mut open, mut path) = (vec![tree], vec![0]);
    while let (Some(&parent), Some(&index)) = (open.last(), path.last())
        && found.len() < limit
    {
        match parent.children.get(index) {
            None => _ = (open.pop(), path.pop()),
            Some(Node::Element(child)) => match judge(child, &path) {
                Search::Take => found.push(path.clone()),
                Search::Skip => {}
                Search::Enter => {
                    open.push(child);
                    path.push(0);
                    continue;
                }
            },
            Some(_) => {}
        }
        if let Some(next) = path.last_mut() {
            *next += 1;
        }
    }
    found
}

/// The paths of all wanted elements, except those inside another.
pub fn paths_of(tree: &Element, is_wanted: impl Fn(&Element) -> bool) -> Vec<Path> {
    search(tree, usize::MAX, &|element, _| if is_wanted(element) { Search::Take } else { Search::Enter })
}

/// Sets an attribute, or removes it.
pub fn set(element: &mut Element, name: &str, value: Option<String>) {
    match value {
        Some(value) => element.set(name, &value),
        None => _ = element.remove(name),
    }
}
