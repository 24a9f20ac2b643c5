//! What a caller can choose about recording and applying a delta.

use super::office;
use crate::merge::Options;
use crate::rules::RulesFile;
use crate::xml::Document;

/// The rules under which a file is read.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub rules: RulesFile,
    /// The file's path from the root of the work tree. Rules can be limited to certain paths.
    pub path: String,
}

impl Settings {
    pub(super) fn of_merge(options: &Options) -> Settings {
        Settings { rules: options.rules.clone(), path: options.path.clone() }
    }

    /// A part of an office document has built-in rules, which replace the user's.
    pub(super) fn rules_for(&self, document: &Document) -> RulesFile {
        office::rules(document).unwrap_or_else(|| self.rules.clone())
    }
}

/// How hunks are placed in a file that is not the delta's old version.
#[derive(Clone, Copy, Debug)]
pub struct Placing {
    /// The lowest quality, from 0 to 1, at which a place is accepted.
    pub threshold: f64,
    /// This many nodes before and after the expected place are searched, whatever their context.
    pub radius: usize,
    /// Refuse every file except the delta's old version.
    pub exact: bool,
}

impl Default for Placing {
    /// `docs/results.md` has the table that the threshold comes from.
    fn default() -> Self {
        Placing { threshold: 0.7, radius: 6, exact: false }
    }
}
