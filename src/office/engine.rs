//! Runs the XML engine on three versions of an office part.

use super::error::{OfficeError, Refusal};
use super::tree::{self, Element, Prefix};
use crate::merge::{self, Markers, Options, Unmarked};
use crate::rules::RulesFile;
use crate::sides::Three;
use crate::xml::Content;

/// What the engine made of three versions.
pub struct MergedXml(Unmarked);

/// Merges by the suite's `rules`, given as TOML, and not by the user's rules or validator. A merge by lines
/// would be of no use here, so any fallback is a refusal.
pub fn merge(versions: Three<&Content>, rules: &str, options: &Options) -> Result<MergedXml, Refusal> {
    let rules = RulesFile::parse(rules).map_err(|error| Refusal::Engine(error.to_string()))?;
    let options = Options { rules, markers: Markers::Xml, validator: None, ..options.clone() };
    let merged = merge::merge_unmarked(versions, &options);
    if let Unmarked::Finished(outcome) = &merged
        && let Some(why) = &outcome.fallback
    {
        return Err(Refusal::Engine(why.to_string()));
    }
    Ok(MergedXml(merged))
}

impl MergedXml {
    pub fn bytes_if_clean(&self) -> Option<Vec<u8>> {
        match &self.0 {
            Unmarked::Finished(outcome) if outcome.is_clean() => Some(outcome.bytes.clone()),
            _ => None,
        }
    }

    /// The result as a tree, with a node for each conflict. The arguments are those of [`tree::read`].
    pub fn into_tree(self, name: &str, usual: &[Prefix]) -> Result<Element, OfficeError> {
        match self.0 {
            Unmarked::Finished(outcome) => tree::read(name, outcome.bytes.into(), usual),
            Unmarked::Conflicted { document, conflicts } => {
                tree::with_conflicts(name, document, conflicts, usual)
            }
        }
    }
}
