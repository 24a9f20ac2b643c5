//! Keeps the fate of each edit.
//!
//! Edits that are tied form a group, which stands or falls as a whole. So contesting one end of a move
//! contests the other end too.

use crate::conflict::ConflictKind;
use crate::sides::Side;

/// Names one edit of one side. Every edit of ours sorts before every edit of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EditId {
    pub side: Side,
    index: u32,
}

impl EditId {
    pub fn new(side: Side, index: usize) -> EditId {
        EditId { side, index: index as u32 }
    }

    /// The position of the edit in its delta.
    pub fn index(self) -> usize {
        self.index as usize
    }
}

/// What becomes of an edit, or of a change of layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It is written into the result.
    Taken,
    /// It is not written, because another edit does the same, or removes all that this one changes.
    Needless,
    /// It is written only into its own side of a conflict.
    Contested,
}

/// What is known about one edit. The entries form a union-find forest, with one tree for each group.
#[derive(Clone, Copy)]
struct Entry {
    /// The parent of this entry in the forest. A root is its own leader.
    leader: u32,
    /// The number of edits in the group. Valid at a root only.
    size: u32,
    /// Set if the group is contested. Valid at a root only.
    kind: Option<ConflictKind>,
    needless: bool,
    equivalent: Option<EditId>,
}

#[derive(Clone)]
pub struct Ledger {
    /// The number of edits of ours. Their entries come first, and those of theirs follow.
    ours: usize,
    entries: Vec<Entry>,
}

impl Ledger {
    /// A ledger for these numbers of edits, all taken and none tied.
    pub fn new(ours: usize, theirs: usize) -> Ledger {
        let entry = |leader| Entry { leader, size: 1, kind: None, needless: false, equivalent: None };
        Ledger { ours, entries: (0..(ours + theirs) as u32).map(entry).collect() }
    }

    fn slot(&self, id: EditId) -> usize {
        id.index() + if id.side == Side::Ours { 0 } else { self.ours }
    }

    /// A number that is equal for edits that are tied.
    pub fn group(&self, id: EditId) -> usize {
        let mut slot = self.slot(id);
        while self.entries[slot].leader as usize != slot {
            slot = self.entries[slot].leader as usize;
        }
        slot
    }

    /// Joins the groups of the two edits. If either group is contested, the joined group is.
    pub fn tie(&mut self, a: EditId, b: EditId) {
        let (a, b) = (self.group(a), self.group(b));
        if a != b {
            let kind = self.entries[a].kind.or(self.entries[b].kind);
            let (big, small) = if self.entries[a].size >= self.entries[b].size { (a, b) } else { (b, a) };
            self.entries[small].leader = big as u32;
            self.entries[big].size += self.entries[small].size;
            self.entries[big].kind = kind;
        }
    }

    /// Ties the two edits and contests their group. A group that is contested already keeps its kind of
    /// conflict.
    pub fn contest(&mut self, a: EditId, b: EditId, kind: ConflictKind) {
        self.tie(a, b);
        let group = self.group(a);
        self.entries[group].kind.get_or_insert(kind);
    }

    /// Makes `id` needless for as long as `because` is not contested.
    pub fn yield_to(&mut self, id: EditId, because: EditId) {
        self.tie(id, because);
        let slot = self.slot(id);
        self.entries[slot].needless = true;
    }

    /// Records that both sides made the same edit. The edit of ours is the one that is written.
    pub fn same(&mut self, a: EditId, b: EditId) {
        self.yield_to(a.max(b), a.min(b));
        self.mark_equivalent(a, b);
    }

    /// Records that the two edits have the same effect, without making either needless.
    pub fn mark_equivalent(&mut self, a: EditId, b: EditId) {
        for (id, equivalent) in [(a, b), (b, a)] {
            let slot = self.slot(id);
            self.entries[slot].equivalent = Some(equivalent);
        }
    }

    /// The other side's edit that has the same effect as this one.
    pub fn equivalent(&self, id: EditId) -> Option<EditId> {
        self.entries[self.slot(id)].equivalent
    }

    /// `None` unless the edit is contested.
    pub fn conflict_kind(&self, id: EditId) -> Option<ConflictKind> {
        self.entries[self.group(id)].kind
    }

    /// Whether the edit would not be written if its group were taken.
    pub fn is_needless(&self, id: EditId) -> bool {
        self.entries[self.slot(id)].needless
    }

    pub fn fate(&self, id: EditId) -> Fate {
        match self.conflict_kind(id) {
            Some(_) => Fate::Contested,
            None if self.is_needless(id) => Fate::Needless,
            None => Fate::Taken,
        }
    }
}
