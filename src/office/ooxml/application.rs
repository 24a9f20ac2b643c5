//! What Word, Excel and PowerPoint each must provide.

use super::merge::Merge;
use super::package::{Link, Parts};
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::tree::Element;
use crate::sides::Three;

/// The parts to which one part links by one kind of link, such as the slides of a presentation.
pub struct Family<'a> {
    /// The names and ids in these are still each version's own.
    pub documents: Three<&'a Parts>,
    /// The name of the part that links, in each version that has it.
    pub owner: Three<Option<&'a str>>,
    /// As [`Link::kind`] gives it.
    pub kind: &'a str,
    /// One link to each of the parts.
    pub members: Three<Vec<&'a Link>>,
}

/// One part, by its index in [`Family::members`] of each version that has it.
pub type Pairing = Three<Option<usize>>;

/// The methods stand in the order in which a merge calls them.
pub trait Application: Sync {
    /// Says which members of the family are versions of one part. A member that is left out is a part of its own.
    /// `None` leaves the family to the general rule.
    fn pair(&self, _family: &Family) -> Result<Option<Vec<Pairing>>, OfficeError> {
        Ok(None)
    }

    /// A hash of a part that a save without edits does not change. It tells whether one side has edited a part
    /// that the other removed.
    fn meaning(&self, tree: Element) -> u64 {
        tree.hash_without_layout(|_| false)
    }

    /// Merges the parts that this application knows, and marks their conflicts.
    fn merge(&self, merge: &mut Merge) -> Result<(), OfficeError>;

    /// Puts comments at the start of the document, for conflicts that have no place of their own.
    fn add_comments(&self, document: &mut Parts, comments: Vec<Comment>) -> Result<(), OfficeError>;

    /// What the application would have to repair, in words. A merge is refused for a fault that no input has in
    /// the same words.
    fn faults(&self, document: &Parts) -> Vec<String>;

    /// The conflicts that are marked in the document, in its order.
    fn conflicts(&self, document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError>;

    /// `selected` holds positions in the list that [`Application::conflicts`] gives. The pick is never the base.
    fn resolve(&self, document: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError>;

    /// Turns the differences between `merge.inputs.base` and `merge.inputs.ours` into tracked changes in the
    /// result, which starts as ours with the parts and links of both. False if the application has no tracked changes.
    fn redline(&self, _merge: &mut Merge) -> Result<bool, OfficeError> {
        Ok(false)
    }
}
