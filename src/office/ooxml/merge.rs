//! One merge in progress: three documents with shared names, and the result so far.

use super::namespaces::{Namespaces, restore_declarations};
use super::package::{Link, Parts};
use crate::hash::{Map, Set};
use crate::merge::Options;
use crate::office::error::{OfficeError, Refusal};
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::parallel;
use crate::sides::{Role, Three};
use crate::xml::Content;

pub struct Merge<'a> {
    /// A part has the same name in each of these, and so has a link. Those that ours has are called as in ours.
    pub inputs: Three<Parts>,
    /// It starts with every part and every link of any version. A part is as the side that changed it has it, and as
    /// in ours if both did. The links and parts that are of no use are removed at the end.
    pub result: Parts,
    pub options: &'a Options<'a>,
    pub report: &'a mut Report,
    /// The parts that the application has merged.
    settled: Set<String>,
    /// For each part that was read by [`Merge::trees`].
    roots: Map<String, Roots>,
    /// The names of parts, each with the id of a link that stays although nothing refers to it.
    kept_links: Set<(String, String)>,
}

struct Roots {
    of_all: Namespaces,
    /// Ours without its children, or that of another version if ours lacks the part.
    original: Element,
}

impl<'a> Merge<'a> {
    pub fn new(inputs: Three<Parts>, options: &'a Options<'a>, report: &'a mut Report) -> Self {
        let result = union(&inputs);
        let (settled, roots, kept_links) = (Set::default(), Map::default(), Set::default());
        Merge { inputs, result, options, report, settled, roots, kept_links }
    }

    pub fn contents(&self, name: &str) -> Three<Option<Content>> {
        self.inputs.each_ref().map(|document| Some(document.get(name)?.content.clone()))
    }

    /// Whether the sides gave the part different bytes, neither of which the base has. Removing it counts too.
    pub fn is_changed_by_both(&self, name: &str) -> bool {
        self.contents(name).winner_by(|a, b| a == b).is_none()
    }

    /// The part in each version that has it. The roots all declare the same prefixes.
    pub fn trees(&mut self, name: &str) -> Result<Three<Option<Element>>, OfficeError> {
        let size = self.result.get(name).map_or(0, |part| part.content.len());
        let read = |document: &Parts| document.get(name).map(|_| document.tree(name)).transpose();
        let mut trees = parallel::each(size, self.inputs.each_ref(), read)
            .transpose()
            .map_err(|(role, error)| OfficeError::Input(role, error.into()))?;
        self.share_declarations(name, &mut trees)?;
        Ok(trees)
    }

    /// Does the second half of [`Merge::trees`], for trees that were read in another way.
    pub fn share_declarations(
        &mut self,
        name: &str,
        trees: &mut Three<Option<Element>>,
    ) -> Result<(), Refusal> {
        let roots =
            Vec::from_iter(Role::ALL.iter().filter_map(|&role| trees[role].as_ref()?.elements().next()));
        let Some(original) = roots.first().map(|root| root.shell()) else { return Ok(()) };
        let mut of_all = Namespaces::default();
        for root in roots {
            of_all.add(root).map_err(|prefix| Refusal::AmbiguousPrefix { part: name.to_owned(), prefix })?;
        }
        for role in Role::ALL {
            if let Some(root) = trees[role].as_mut().and_then(|tree| tree.elements_mut().next()) {
                of_all.declare_all(root);
            }
        }
        self.roots.insert(name.to_owned(), Roots { of_all, original });
        Ok(())
    }

    /// Puts a merged tree into the result. Its root gets our declarations, and what else its content needs.
    pub fn set(&mut self, name: &str, mut tree: Element) {
        if let Some(root) = tree.elements_mut().next() {
            match self.roots.get(name) {
                Some(Roots { of_all, original }) => {
                    // The application may have declared a prefix that no version has.
                    let mut known = of_all.clone();
                    _ = known.add(root);
                    restore_declarations(root, original);
                    known.declare_used(root);
                }
                None => Namespaces::default().declare_used(root),
            }
        }
        self.result.set(name, tree.source());
        self.settle(name);
    }

    /// Says that the part is merged as it now stands in the result. If one side only removed the link to it, the
    /// link stays.
    pub fn settle(&mut self, name: &str) {
        self.settled.insert(name.to_owned());
    }

    pub fn is_settled(&self, name: &str) -> bool {
        self.settled.contains(name)
    }

    /// Keeps a link to which only the hidden side of a conflict refers.
    pub fn keep_link(&mut self, owner: &str, id: &str) {
        self.kept_links.insert((owner.to_owned(), id.to_owned()));
    }

    pub fn is_kept(&self, owner: &str, link: &Link) -> bool {
        self.kept_links.contains(&(owner.to_owned(), link.id.clone()))
    }
}

fn union(inputs: &Three<Parts>) -> Parts {
    let mut result = inputs.ours.clone();
    for (name, other) in inputs.theirs.iter().chain(inputs.base.iter()) {
        let Some(part) = result.get_mut(name) else {
            result.insert(name, other.clone());
            continue;
        };
        let known: Set<String> = part.links.iter().map(|link| link.id.clone()).collect();
        part.links.extend(other.links.iter().filter(|link| !known.contains(&link.id)).cloned());
    }
    for (name, theirs) in inputs.theirs.iter() {
        if let (Some(part), Some(base)) = (result.get_mut(name), inputs.base.get(name)) {
            if part.content == base.content {
                part.content = theirs.content.clone();
            }
            if part.content_type == base.content_type {
                part.content_type.clone_from(&theirs.content_type);
            }
        }
    }
    result
}
