//! Keeps the parts of a merged package in step with the links to them.

use std::collections::BTreeSet;

use super::rules::PartRules;
use crate::office::package::{Links, Package};
use crate::sides::{Role, Side, Three};

/// The links that cover a part: one to the part itself, and those to the folders around it.
pub fn links_to<'a>(part: &'a str, links: &'a Links) -> impl Iterator<Item = &'a str> {
    let folders = part.match_indices('/').map(|(end, _)| &part[..end]);
    folders.chain([part]).filter(|name| links.contains(*name))
}

/// The links that cover any part of the package.
pub fn resolved<'a>(package: &'a Package, links: &'a Links) -> BTreeSet<&'a str> {
    package.names().flat_map(|part| links_to(part, links)).collect()
}

/// Brings back what one side dropped, if the merged document still links to it. The other side may have used a
/// picture once more, say. `kept` are brought back too.
pub fn restore(suite: &dyn PartRules, merged: &mut Package, inputs: Three<&Package>, kept: &Links) {
    // An object that comes back may link to more.
    loop {
        let links = &suite.links(merged) | kept;
        let present = inputs.map(|package| resolved(package, &links));
        let was_dropped = |link: &str| Side::BOTH.into_iter().any(|side| !present[side].contains(link));
        let mut is_complete = true;
        for role in [Role::Ours, Role::Theirs, Role::Base] {
            for name in inputs[role].names() {
                let is_needed = links_to(name, &links).any(|link| {
                    was_dropped(link)
                        && (role != Role::Base
                            || !(present.ours.contains(link) || present.theirs.contains(link)))
                });
                if let Some(content) =
                    inputs[role].shared(name).filter(|_| is_needed && merged.get(name).is_none())
                {
                    merged.set(name, content);
                    is_complete = false;
                }
            }
        }
        if is_complete {
            return;
        }
    }
}

/// Removes what was linked in some version, and is no longer. A part that never had a link may serve a purpose
/// that is unknown here, and stays. So do the `kept`.
pub fn prune(suite: &dyn PartRules, merged: &mut Package, once_linked: &Links, kept: &Links) {
    let dead: Links = once_linked - &(&suite.links(merged) | kept);
    merged.retain(|name| !suite.is_linked_content(name) || links_to(name, &dead).next().is_none());
}
