//! The types that a plan consists of.

use std::ops::Range;

use crate::conflict::ConflictKind;
use crate::delta::{EditId, Fate, MergedTag};
use crate::sides::Side;
use crate::xml::Span;

/// What the writer must do to the base to get the result.
#[derive(Default)]
pub struct Plan {
    /// In the order of the base.
    pub steps: Vec<Step>,
    /// The tags that cannot simply be copied from one side.
    pub tags: Vec<MergedTag>,
    /// In the order of the base.
    pub regions: Vec<Region>,
}

/// Replaces one span of the base. A step comes from one splice of an edit, or from a change of layout.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub old: Span,
    pub side: Side,
    /// `None` for a change of layout.
    pub edit: Option<EditId>,
    pub replacement: Replacement,
    /// A needless edit gets no steps, so only a change of layout can be [`Fate::Needless`] here.
    pub fate: Fate,
    /// The step is a taken insert whose left neighbour the other side moved. It is written behind that
    /// neighbour in the new place, and not at `old`.
    pub travels: bool,
}

/// Where the text that a step writes comes from.
#[derive(Clone, Copy, Debug)]
pub enum Replacement {
    /// A span of the version of the step's side.
    Source(Span),
    /// The edit's entry in `Combination::rewrites`.
    Rewritten(EditId),
    /// The start tag of the entry with this index in [`Plan::tags`].
    StartTag(u32),
    /// The end tag of the entry with this index in [`Plan::tags`].
    EndTag(u32),
}

/// A span of the base that is written as one conflict.
#[derive(Clone, Debug)]
pub struct Region {
    pub span: Span,
    /// The indexes in [`Plan::steps`] of the steps inside the region.
    pub steps: Range<usize>,
    pub kind: ConflictKind,
    /// Equal for regions that must be resolved together, such as the two ends of a move.
    pub group: usize,
    /// One of the region's contested edits. To draw another edit into the conflict, tie it to this one.
    pub(super) leader: EditId,
}
