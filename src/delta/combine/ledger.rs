//! What has been decided about each edit. Edits that are tied stand or fall together.

use crate::conflict::ConflictKind;
use crate::sides::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EditId {
    pub side: Side,
    index: u32,
}

impl EditId {
    pub fn new(side: Side, index: usize) -> EditId {
        EditId { side, index: index as u32 }
    }

    pub fn index(self) -> usize {
        self.index as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Taken,
    /// Another edit does the same, or removes all that this one changes.
    Needless,
    /// Written only into its own side of a conflict.
    Contested,
}

#[derive(Clone, Copy)]
struct Entry {
    /// A union-find forest; `size` and `cause` count at its roots only.
    leader: u32,
    size: u32,
    cause: Option<ConflictKind>,
    needless: bool,
    twin: Option<EditId>,
}

#[derive(Clone)]
pub struct Ledger {
    ours: usize,
    entries: Vec<Entry>,
}

impl Ledger {
    pub fn new(ours: usize, theirs: usize) -> Ledger {
        let entry = |leader| Entry { leader, size: 1, cause: None, needless: false, twin: None };
        Ledger { ours, entries: (0..(ours + theirs) as u32).map(entry).collect() }
    }

    fn slot(&self, id: EditId) -> usize {
        id.index() + if id.side == Side::Ours { 0 } else { self.ours }
    }

    /// Equal for edits that are tied.
    pub fn group(&self, id: EditId) -> usize {
        let mut slot = self.slot(id);
        while self.entries[slot].leader as usize != slot {
            slot = self.entries[slot].leader as usize;
        }
        slot
    }

    pub fn tie(&mut self, a: EditId, b: EditId) {
        let (a, b) = (self.group(a), self.group(b));
        if a != b {
            let cause = self.entries[a].cause.or(self.entries[b].cause);
            let (big, small) = if self.entries[a].size >= self.entries[b].size { (a, b) } else { (b, a) };
            self.entries[small].leader = big as u32;
            self.entries[big].size += self.entries[small].size;
            self.entries[big].cause = cause;
        }
    }

    /// The first cause found for a group is the one that is reported.
    pub fn clash(&mut self, a: EditId, b: EditId, cause: ConflictKind) {
        self.tie(a, b);
        let group = self.group(a);
        self.entries[group].cause.get_or_insert(cause);
    }

    /// `id` need not be written as long as `because` is.
    pub fn yield_to(&mut self, id: EditId, because: EditId) {
        self.tie(id, because);
        let slot = self.slot(id);
        self.entries[slot].needless = true;
    }

    /// Both sides made the same edit.
    pub fn same(&mut self, a: EditId, b: EditId) {
        self.yield_to(a.max(b), a.min(b));
        self.mark_twins(a, b);
    }

    /// Records that the two have the same effect, without dropping either.
    pub fn mark_twins(&mut self, a: EditId, b: EditId) {
        for (id, twin) in [(a, b), (b, a)] {
            let slot = self.slot(id);
            self.entries[slot].twin = Some(twin);
        }
    }

    pub fn twin(&self, id: EditId) -> Option<EditId> {
        self.entries[self.slot(id)].twin
    }

    pub fn cause(&self, id: EditId) -> Option<ConflictKind> {
        self.entries[self.group(id)].cause
    }

    pub fn fate(&self, id: EditId) -> Fate {
        match self.cause(id) {
            Some(_) => Fate::Contested,
            None if self.entries[self.slot(id)].needless => Fate::Needless,
            None => Fate::Taken,
        }
    }
}
