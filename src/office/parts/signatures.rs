//! Digital signatures. One stays only if all that it signs is byte for byte what was signed.

use super::rules::{PartKind, PartRules};
use crate::office::package::Package;
use crate::office::report::{Notice, Report};
use crate::sides::{Side, Three};

/// Adds each signature of the sides that still holds, and warns of the others.
pub fn keep_valid(suite: &dyn PartRules, merged: &mut Package, inputs: Three<&Package>, report: &mut Report) {
    let new_in_theirs = inputs.theirs.names().filter(|name| inputs.ours.get(name).is_none());
    for name in inputs.ours.names().chain(new_in_theirs) {
        let kind = suite.part_kind(name);
        if !matches!(kind, PartKind::Signature | PartKind::MacroSignature) {
            continue;
        }
        let versions = inputs.map(|package| package.shared(name));
        let has_merged_macros = |side: &Side| {
            let mut names = inputs[*side].names().chain(merged.names()).filter(|name| suite.is_macro(name));
            names.all(|name| inputs[*side].get(name) == merged.get(name))
        };
        let candidates = match versions.winner_by(|a, b| a == b) {
            // An author who removes the signature of the macros means that.
            Some(side) if versions[side].is_none() && kind == PartKind::MacroSignature => continue,
            Some(side) => [side, side.other()],
            None => Side::BOTH,
        };
        let valid =
            candidates.into_iter().filter(|_| kind == PartKind::MacroSignature).filter(has_merged_macros);
        match valid.filter_map(|side| versions[side].clone()).next() {
            Some(signature) => merged.set(name, signature),
            None => report.notices.push(Notice::SignatureRemoved { part: name.to_owned() }),
        }
    }
}
