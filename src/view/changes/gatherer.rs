//! The state that is kept while edits are gathered into changes.

use std::collections::BTreeMap;

use crate::delta::{Delta, Splice};
use crate::hash::Map;
use crate::view::ignore::Ignored;
use crate::view::model::{Change, Options};
use crate::view::path::Paths;
use crate::xml::NodeId;
use crate::xml::lexical::{is_blank, is_space_char};

/// The two texts as they are in the files. The delta's own texts may have been masked by `--ignore`.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub old: &'a str,
    pub new: &'a str,
}

pub struct Gatherer<'a> {
    pub delta: &'a Delta<'a>,
    pub sources: Sources<'a>,
    pub options: &'a Options,
    pub old_paths: Paths<'a>,
    pub new_paths: Paths<'a>,
    pub changes: Vec<Change>,
    /// For each new paragraph or comment, the index of the change that collects the edits of its words.
    pub paragraphs: BTreeMap<NodeId, usize>,
    /// For the hash of each inserted node, the old node that has it too, or `None` if several do. This is
    /// built at the first insert.
    pub originals: Option<Map<u64, Option<NodeId>>>,
}

impl<'a> Gatherer<'a> {
    pub fn new(delta: &'a Delta<'a>, sources: Sources<'a>, options: &'a Options) -> Self {
        Gatherer {
            delta,
            sources,
            options,
            old_paths: Paths::new(delta.old),
            new_paths: Paths::new(delta.new),
            changes: Vec::with_capacity(delta.edits.len()),
            paragraphs: BTreeMap::new(),
            originals: None,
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

pub fn are_equal_without_space(old: &str, new: &str) -> bool {
    old.replace(is_space_char, "") == new.replace(is_space_char, "")
}
