//! A container for the two versions of a delta.

use crate::diff::Age;

/// One value for the old version, and one for the new.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Both<T> {
    pub old: T,
    pub new: T,
}

impl<T> Both<T> {
    pub fn get(&self, age: Age) -> &T {
        match age {
            Age::Old => &self.old,
            Age::New => &self.new,
        }
    }

    pub fn swap(&mut self) {
        std::mem::swap(&mut self.old, &mut self.new);
    }

    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Both<U> {
        Both { old: convert(self.old), new: convert(self.new) }
    }

    pub fn each_ref(&self) -> Both<&T> {
        Both { old: &self.old, new: &self.new }
    }

    pub fn any(&self, holds: impl Fn(&T) -> bool) -> bool {
        holds(&self.old) || holds(&self.new)
    }

    pub fn all(&self, holds: impl Fn(&T) -> bool) -> bool {
        holds(&self.old) && holds(&self.new)
    }
}

impl<T, E> Both<Result<T, E>> {
    /// Both values, or the first error together with the version that it belongs to.
    pub fn transpose(self) -> Result<Both<T>, (Age, E)> {
        let old = self.old.map_err(|error| (Age::Old, error))?;
        let new = self.new.map_err(|error| (Age::New, error))?;
        Ok(Both { old, new })
    }
}
