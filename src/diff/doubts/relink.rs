//! Works out what follows from giving an old node another partner, and what that reading costs.
//!
//! Say that the first reading pairs `a` with `x` and `b` with `y`, and we try `a` with `y`. Then `x` is
//! *abandoned* and `b` is *displaced*. `b` may have become `x` or a newcomer, or have been deleted. The
//! cheapest of these fates is chosen. If nothing becomes `x`, it was inserted.

use super::costs::{DELETE, INSERT, MOVE, TOLERANCE, WRITE};
use super::inquiry::Inquiry;
use super::places::nearest;
use crate::delta::Link;
use crate::xml::NodeId;

/// Another reading of a few nodes. Cheaper readings sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Relinked {
    /// How much more it costs than the first reading.
    extra_cost: i64,
    pub links: Vec<Link>,
}

impl Relinked {
    /// Whether it is about as good as the first reading, or better.
    pub fn is_good(&self) -> bool {
        self.extra_cost <= i64::from(TOLERANCE)
    }
}

/// What becomes of a displaced node. Cheaper fates sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fate {
    cost: i64,
    /// `None` if it was deleted.
    partner: Option<NodeId>,
}

impl Inquiry<'_> {
    /// The reading in which `old` became `new`.
    pub fn relinked(&self, old: NodeId, new: NodeId) -> Relinked {
        let (displaced, abandoned) = (self.own.old_of(new), self.own.new_of(old));
        let present = self.present_cost(old)
            + displaced.map_or_else(|| self.insert_cost(new), |id| self.present_cost(id));
        let mut extra_cost = -i64::from(present);
        let mut links = vec![Link { old, new: Some(new) }];
        // An abandoned node that holds `new` is a wrapper, and costs nothing beyond moving the node into it.
        if abandoned.is_some_and(|outer| !self.is_inside(new, outer)) {
            extra_cost += i64::from(INSERT);
        }
        if let Some(displaced) = displaced {
            let fate = self.cheapest_fate(displaced, old, new);
            extra_cost += fate.cost;
            links.push(Link { old: displaced, new: fate.partner });
        }
        extra_cost += i64::from(self.link_cost(old, new, displaced));
        Relinked { extra_cost, links }
    }

    /// What best becomes of `displaced`, once `old` has taken its partner `new`.
    fn cheapest_fate(&self, displaced: NodeId, old: NodeId, new: NodeId) -> Fate {
        let abandoned = self.own.new_of(old);
        let equal = nearest(self.newcomers().with_hash_or_key(self.old.hash(displaced)), new);
        let near = nearest(&self.newcomers().all, self.landmark(displaced));
        let mut best = Fate { cost: i64::from(DELETE), partner: None };
        for &partner in abandoned.iter().chain(equal).chain(near) {
            if !self.is_plausible(displaced, partner) {
                continue;
            }
            // The partner no longer counts as inserted.
            let saved = if Some(partner) == abandoned { INSERT } else { self.insert_cost(partner) };
            // Of two nodes that trade places, one has moved.
            let has_moved = !self.is_in_place(displaced, partner, Some(old))
                || ((old < displaced) != (new < partner) && self.is_in_place(old, new, Some(displaced)));
            let cost = self.edit_cost(displaced, partner) + if has_moved { MOVE } else { 0 };
            best = best.min(Fate { cost: i64::from(cost) - i64::from(saved), partner: Some(partner) });
        }
        best
    }

    /// The cost of turning `old` into `new`, and of moving it there.
    fn link_cost(&self, old: NodeId, new: NodeId, displaced: Option<NodeId>) -> u32 {
        self.edit_cost(old, new) + if self.is_in_place(old, new, displaced) { 0 } else { MOVE }
    }

    /// What the first reading pays for an old node. A node inside a deleted node costs nothing.
    fn present_cost(&self, old: NodeId) -> u32 {
        match self.own.new_of(old) {
            Some(new) => self.edit_cost(old, new) + if self.has_moved(old) { MOVE } else { 0 },
            None if self.own.new_of(self.old.parent(old)).is_some() => DELETE,
            None => 0,
        }
    }

    /// The cost of inserting a newcomer. If its parent is new too, one insert brought both, and the child costs
    /// only its writing. But if the parent is a mere wrapper around it, that counts as an insert and then a wrap.
    fn insert_cost(&self, new: NodeId) -> u32 {
        match self.own.old_of(self.new.parent(new)) {
            Some(_) => INSERT,
            None if self.new_wrapper(new).is_some() => INSERT + MOVE,
            None => WRITE,
        }
    }
}
