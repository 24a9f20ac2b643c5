//! Names the two versions of a diff, for code that treats both alike.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Age {
    Old,
    New,
}

impl Age {
    /// Whichever of the two values belongs to this version.
    pub fn pick<T>(self, old: T, new: T) -> T {
        match self {
            Age::Old => old,
            Age::New => new,
        }
    }
}
