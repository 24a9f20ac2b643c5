//! Digital signatures. One stays only if all that it signs is byte for byte what was signed.

use super::package::{Link, Parts, ROOT};
use crate::hash::Set;
use crate::office::report::{Notice, Report};
use crate::sides::{Role, Side, Three};

/// Any merge breaks the signature of a whole document.
pub fn remove_of_documents(inputs: &mut Three<Parts>, report: &mut Report) {
    let mut removed = None;
    for role in Role::ALL {
        let document = &mut inputs[role];
        let signatures = document.reached_from(document.related(ROOT, "origin"));
        let signatures: Set<String> = signatures.into_iter().map(str::to_owned).collect();
        removed = removed.or(signatures.iter().max().cloned().filter(|_| role != Role::Base));
        document.retain(|name| !signatures.contains(name));
    }
    report.notices.extend(removed.map(|part| Notice::SignatureRemoved { part }));
}

/// Removes a signature of the macros if one side made it and the other side changed them.
pub fn remove_of_changed_macros(merged: &mut Parts, inputs: &Three<Parts>, report: &mut Report) {
    let Some(macros) = merged.related(merged.main(), "vbaProject") else { return };
    let signatures =
        merged.links(macros).iter().filter(|link| link.kind().starts_with("vbaProjectSignature"));
    let is_as_in = |side: Side, name: &str| {
        inputs[side].get(name).map(|part| &part.content) == merged.get(name).map(|part| &part.content)
    };
    let broken = (signatures.filter_map(Link::part)).filter(|signature| {
        !Side::BOTH.into_iter().any(|side| is_as_in(side, signature) && is_as_in(side, macros))
    });
    for part in Vec::from_iter(broken.map(str::to_owned)) {
        merged.remove(&part);
        report.notices.push(Notice::SignatureRemoved { part });
    }
}
