//! The words in which a user tells `diff` what to overlook, on the command line or in a rules file.
//!
//! Only `view/` acts on them. A merge, a patch and a delta never do.

mod decimal;
mod ignored;
mod path;
mod tolerance;
mod walk;

pub use ignored::{Ignored, IgnoredList};
pub use path::Target;
pub use tolerance::{Limit, Tolerance, numbers_in};

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A value from a rules file, with the string that it was read from. It is written as that string again.
#[derive(Clone, Debug)]
pub(super) struct Stated<T> {
    text: String,
    pub value: T,
}

impl<'de, T: FromStr<Err: std::fmt::Display>> Deserialize<'de> for Stated<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let value = text.parse().map_err(|why| de::Error::custom(format!("{text:?}: {why}")))?;
        Ok(Stated { text, value })
    }
}

impl<T> Serialize for Stated<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}
