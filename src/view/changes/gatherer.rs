//! The state that is kept while edits are gathered into changes.

use std::collections::BTreeMap;

use crate::delta::{Delta, Splice};
use crate::hash::Map;
use crate::view::ignore::{Ignored, Origins};
use crate::view::model::{Change, Options};
use crate::view::path::Paths;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

pub struct Gatherer<'a> {
    pub delta: &'a Delta<'a>,
    /// Set if something is ignored. The delta is then between reduced copies of the files.
    pub origins: Option<&'a Origins>,
    pub options: &'a Options,
    pub old_paths: Paths<'a>,
    pub new_paths: Paths<'a>,
    pub changes: Vec<Change>,
    /// For each new paragraph or comment, the index of the change that collects the edits of its words.
    pub paragraphs: BTreeMap<NodeId, usize>,
    /// For the hash of each inserted node, the old node that has it too, or `None` if several do. This is
    /// built at the first insert.
    pub originals: Option<Map<u64, Option<NodeId>>>,
    /// For each old element asked about so far, whether its text counts as unchanged.
    pub same_texts: Map<NodeId, bool>,
    /// For each old element asked about so far, whether moves among its children change nothing but their order.
    pub reorderable: Map<NodeId, bool>,
    /// For each new element asked about so far, its landmark. Finding one reads past attributes of any length.
    pub landmarks: Map<NodeId, Option<Span>>,
}

impl<'a> Gatherer<'a> {
    pub fn new(delta: &'a Delta<'a>, origins: Option<&'a Origins>, options: &'a Options) -> Self {
        Gatherer {
            delta,
            origins,
            options,
            old_paths: origins.map_or_else(|| Paths::new(delta.old), |origins| Paths::in_file(&origins.old)),
            new_paths: origins.map_or_else(|| Paths::new(delta.new), |origins| Paths::in_file(&origins.new)),
            changes: Vec::with_capacity(delta.edits.len()),
            paragraphs: BTreeMap::new(),
            originals: None,
            same_texts: Map::default(),
            reorderable: Map::default(),
            landmarks: Map::default(),
        }
    }

    pub fn ignores(&self, what: Ignored) -> bool {
        self.options.ignore.has(&what)
    }

    /// Whether some mark changes only white space, so that the text must be shown as it is written. A single
    /// space that came or went does not count, because it can be seen in collapsed text too.
    pub fn shows_spaces(&self, marks: &[Splice]) -> bool {
        marks.iter().any(|mark| {
            let space = [self.delta.old.slice(mark.old), self.delta.new.slice(mark.new)];
            space.into_iter().all(is_blank) && space.concat() != " "
        })
    }
}
