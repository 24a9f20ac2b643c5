//! What a caller can set about a merge.

use crate::conflict::Labels;
use crate::rules::RulesFile;
use crate::sides::Role;

/// How conflicts are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Markers {
    /// Namespaced elements: the file stays well-formed
    #[default]
    Xml,
    /// Git's marker lines, for editors and rerere
    Git,
}

/// Passes a document, or says what is wrong with it.
pub type Validator<'a> = &'a dyn Fn(&[u8]) -> Result<(), String>;

#[derive(Clone, Default)]
pub struct Options<'a> {
    /// Settles every conflict in favour of this version.
    pub favor: Option<Role>,
    pub markers: Markers,
    /// Whether git's markers show the base too.
    pub diff3: bool,
    pub labels: Labels,
    pub rules: RulesFile,
    /// From the root of the work tree; rules may be scoped by it.
    pub path: String,
    pub validator: Option<Validator<'a>>,
}
