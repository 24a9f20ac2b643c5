//! Runs the XML engine on three versions of an office part.

use super::error::Refusal;
use crate::merge::{self, Markers, Options, Outcome};
use crate::rules::RulesFile;
use crate::sides::Three;
use crate::xml::Content;

/// Merges by the suite's `rules`, given as TOML, and not by the user's rules or validator. Conflicts come
/// as conflict elements. A merge by lines would be of no use here, so any fallback is a refusal.
pub fn merge(versions: Three<&Content>, rules: &str, options: &Options) -> Result<Outcome, Refusal> {
    let rules = RulesFile::parse(rules).map_err(|error| Refusal::Engine(error.to_string()))?;
    let outcome = merge::merge(versions, &Options { rules, markers: Markers::Xml, validator: None, ..options.clone() });
    match &outcome.fallback {
        Some(why) => Err(Refusal::Engine(why.to_string())),
        None => Ok(outcome),
    }
}
