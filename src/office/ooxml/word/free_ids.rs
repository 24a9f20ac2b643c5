//! Deals out ids that are not in use.

use crate::hash::Set;

pub struct FreeIds {
    used: Set<String>,
    last_number: u64,
}

impl FreeIds {
    pub fn besides(used: impl IntoIterator<Item = impl Into<String>>) -> FreeIds {
        FreeIds { used: used.into_iter().map(Into::into).collect(), last_number: 0 }
    }

    /// The first id that `spell` makes of a number, and that is free.
    pub fn next(&mut self, spell: impl Fn(u64) -> String) -> String {
        loop {
            self.last_number += 1;
            let id = spell(self.last_number);
            if self.used.insert(id.clone()) {
                return id;
            }
        }
    }

    pub fn next_number(&mut self) -> String {
        self.next(|number| number.to_string())
    }
}
