//! What a caller can set about a merge.

use crate::conflict::Labels;
use crate::rules::RulesFile;
use crate::sides::Role;

/// How conflicts are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markers {
    /// Namespaced elements, so that the file stays well-formed.
    #[default]
    Xml,
    /// Git's marker lines, for editors and for rerere.
    Git,
}

/// Passes a document, or says what is wrong with it.
pub type Validator<'a> = &'a dyn Fn(&[u8]) -> Result<(), String>;

#[derive(Clone, Default)]
pub struct Options<'a> {
    /// Settles every conflict in favour of this version.
    pub favor: Option<Role>,
    /// Takes each suggestion. It comes before `takes_both` and `favor`, which get the conflicts that are left.
    pub takes_suggestions: bool,
    /// Takes ours and then theirs, wherever there is room for both and no key is doubled.
    pub takes_both: bool,
    pub markers: Markers,
    /// Whether git's markers show the base too.
    pub diff3: bool,
    pub labels: Labels,
    pub rules: RulesFile,
    /// The file's path from the root of the work tree. A rules file can limit a dialect to some paths.
    pub path: String,
    pub validator: Option<Validator<'a>>,
}
