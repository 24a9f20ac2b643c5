//! The way back from a reduced document to the file that it was made from.

use super::Ignore;
use crate::delta::Splice;
use crate::rules::Version;
use crate::rules::comparing::{Limit, Target};
use crate::xml::tag::Attribute;
use crate::xml::{NodeId, Span};

pub struct Origins {
    pub old: Origin,
    pub new: Origin,
}

impl Origins {
    pub fn splice(&self, reduced: Splice) -> Splice {
        Splice { old: self.old.span(reduced.old), new: self.new.span(reduced.new) }
    }
}

/// The methods take nodes and spans of the reduced document.
pub struct Origin {
    /// The file, with nothing left out.
    pub whole: Version,
    /// For each node of the reduced document, the same node in `whole`.
    nodes: Vec<NodeId>,
    /// Each place where the length of the text changed, in order. `old` is in `whole`.
    cuts: Vec<Splice>,
    general_limit: Option<Limit>,
    local_limits: Vec<LocalLimit>,
}

/// A tolerance that has a path.
struct LocalLimit {
    limit: Limit,
    target: Target,
    /// For each node of the whole file, whether the path picks it or, as a whole, one of its ancestors.
    covers: Vec<bool>,
}

impl Origin {
    pub(super) fn new(whole: Version, nodes: Vec<NodeId>, cuts: Vec<Splice>, ignore: &Ignore) -> Origin {
        let mut local_limits = Vec::new();
        for tolerance in &ignore.tolerances {
            let Some(path) = &tolerance.path else { continue };
            let mut covers = vec![false; whole.node_count()];
            for id in path.select(&whole) {
                if covers[id.index()] {
                    continue;
                }
                let end = if path.target == Target::Whole { whole.after(id).index() } else { id.index() + 1 };
                covers[id.index()..end].fill(true);
            }
            local_limits.push(LocalLimit { limit: tolerance.limit, target: path.target.clone(), covers });
        }
        Origin { whole, nodes, cuts, general_limit: ignore.general_limit(), local_limits }
    }

    pub fn node(&self, id: NodeId) -> NodeId {
        self.nodes[id.index()]
    }

    /// What was cut at either end of the span stays outside it.
    pub fn span(&self, span: Span) -> Span {
        let past_cuts = |count: usize, offset: u32| match self.cuts[..count].last() {
            Some(cut) => cut.old.end + offset.saturating_sub(cut.new.end),
            None => offset,
        };
        let end = past_cuts(self.cuts.partition_point(|cut| cut.new.start < span.end), span.end);
        let start = past_cuts(self.cuts.partition_point(|cut| cut.new.end <= span.start), span.start);
        Span::new(start.min(end), end)
    }

    /// The limit for the numbers in an attribute of the element, or without an attribute in its text.
    pub fn limit(&self, id: NodeId, attribute: Option<&Attribute>) -> Option<Limit> {
        let applies = |local: &&LocalLimit| {
            local.covers[self.node(id).index()]
                && match &local.target {
                    Target::Whole => true,
                    Target::Text => attribute.is_none(),
                    Target::Attribute(name) => attribute.is_some_and(|found| name.fits_attribute(found)),
                }
        };
        self.local_limits.iter().rfind(applies).map(|local| local.limit).or(self.general_limit)
    }
}
