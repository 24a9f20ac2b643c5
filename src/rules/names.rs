//! How a rules file names an element or attribute: `dependency`, `*` or `import|include`.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::xml::lexical::is_name;

/// Implements `Serialize` through `Display`, so that a type is written as the string that it was read from.
macro_rules! written_as_text {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}
pub(super) use written_as_text;

written_as_text!(Names);

/// The local name of an element or attribute, or `*` for any.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    /// Takes a local name from a document, without checking it.
    pub fn of(local_name: &str) -> Name {
        Name(local_name.to_owned())
    }

    pub fn any() -> Name {
        Name::of("*")
    }

    pub fn matches(&self, local_name: &str) -> bool {
        self.0 == local_name || self.0 == "*"
    }
}

impl TryFrom<String> for Name {
    type Error = String;

    fn try_from(text: String) -> Result<Name, String> {
        match text.split_once(':') {
            Some((_, local)) => Err(format!("names match with any prefix: write {local:?}, not {text:?}")),
            None if text == "*" || is_name(&text) => Ok(Name(text)),
            None => Err(format!("{text:?} is not an XML name")),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// One name, or several as in `import|include`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Names(pub(super) Vec<Name>);

impl TryFrom<String> for Names {
    type Error = String;

    fn try_from(text: String) -> Result<Names, String> {
        text.split('|').map(|name| name.to_owned().try_into()).collect::<Result<_, _>>().map(Names)
    }
}

impl fmt::Display for Names {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.0.iter().map(|name| &*name.0)).join("|"))
    }
}
