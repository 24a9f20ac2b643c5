//! Names for the three versions of a merge, and a container that holds one value for each.

use std::ops::{Index, IndexMut};

/// One of the two versions that changed the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Ours,
    Theirs,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Ours, Side::Theirs];

    pub fn other(self) -> Side {
        match self {
            Side::Ours => Side::Theirs,
            Side::Theirs => Side::Ours,
        }
    }
}

/// Which of the three versions something belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Base,
    Ours,
    Theirs,
}

impl Role {
    /// The versions in the order in which a conflict shows them.
    pub const ALL: [Role; 3] = [Role::Ours, Role::Base, Role::Theirs];

    pub fn name(self) -> &'static str {
        match self {
            Role::Base => "base",
            Role::Ours => "ours",
            Role::Theirs => "theirs",
        }
    }
}

impl From<Side> for Role {
    fn from(side: Side) -> Role {
        match side {
            Side::Ours => Role::Ours,
            Side::Theirs => Role::Theirs,
        }
    }
}

/// One value for each version. It can be indexed by a [`Role`] or by a [`Side`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Three<T> {
    pub base: T,
    pub ours: T,
    pub theirs: T,
}

impl<T> Three<T> {
    pub fn from_fn(mut make: impl FnMut(Role) -> T) -> Self {
        Three { base: make(Role::Base), ours: make(Role::Ours), theirs: make(Role::Theirs) }
    }

    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Three<U> {
        Three { base: convert(self.base), ours: convert(self.ours), theirs: convert(self.theirs) }
    }

    pub fn each_ref(&self) -> Three<&T> {
        Three { base: &self.base, ours: &self.ours, theirs: &self.theirs }
    }

    pub fn each_mut(&mut self) -> Three<&mut T> {
        Three { base: &mut self.base, ours: &mut self.ours, theirs: &mut self.theirs }
    }

    pub fn zip<U>(self, other: Three<U>) -> Three<(T, U)> {
        Three {
            base: (self.base, other.base),
            ours: (self.ours, other.ours),
            theirs: (self.theirs, other.theirs),
        }
    }

    /// Base, ours and theirs, in that order, which is not the order of [`Role::ALL`].
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.base, &self.ours, &self.theirs].into_iter()
    }

    /// Merges the three values as wholes, and returns the side that holds the result. That is the side that
    /// changed the value, or ours if the sides agree. The result is `None` if they changed it differently.
    pub fn winner_by(&self, same: impl Fn(&T, &T) -> bool) -> Option<Side> {
        if same(&self.base, &self.theirs) || same(&self.ours, &self.theirs) {
            Some(Side::Ours)
        } else {
            same(&self.base, &self.ours).then_some(Side::Theirs)
        }
    }
}

impl<T: Copy> Three<Option<T>> {
    /// A version without a value gets the base's, or else the other side's. It then counts as having changed
    /// nothing.
    pub fn filled(self) -> Option<Three<T>> {
        let stand_in = self.base.or(self.ours).or(self.theirs)?;
        Some(self.map(|value| value.unwrap_or(stand_in)))
    }
}

impl<T: PartialEq> Three<T> {
    /// Whether the side changed the value, and the other side has not the same.
    pub fn is_changed_only_by(&self, side: Side) -> bool {
        self[side] != self.base && self[side] != self[side.other()]
    }

    /// Merges a value that is only layout, and so must never conflict. A side that changed the value wins,
    /// and if both did, ours wins.
    pub fn merged_layout(self) -> T {
        if self.ours == self.base { self.theirs } else { self.ours }
    }
}

impl<T, E> Three<Result<T, E>> {
    /// All three values, or else the first error with its version. Ours is looked at first, and the base
    /// last.
    pub fn transpose(self) -> Result<Three<T>, (Role, E)> {
        Ok(Three {
            ours: self.ours.map_err(|error| (Role::Ours, error))?,
            theirs: self.theirs.map_err(|error| (Role::Theirs, error))?,
            base: self.base.map_err(|error| (Role::Base, error))?,
        })
    }
}

impl<T, R: Into<Role>> Index<R> for Three<T> {
    type Output = T;

    fn index(&self, role: R) -> &T {
        match role.into() {
            Role::Base => &self.base,
            Role::Ours => &self.ours,
            Role::Theirs => &self.theirs,
        }
    }
}

impl<T, R: Into<Role>> IndexMut<R> for Three<T> {
    fn index_mut(&mut self, role: R) -> &mut T {
        match role.into() {
            Role::Base => &mut self.base,
            Role::Ours => &mut self.ours,
            Role::Theirs => &mut self.theirs,
        }
    }
}
