//! What the hidden side of a conflict needs besides its XML: its links, and parts that are too large for a comment.
//!
//! Both stay in the package, where nothing shows them. A save by an office suite drops them.

use super::merge::Merge;
use super::package::{Link, Parts, ROOT, Target, references};
use crate::hash::Map;
use crate::office::comment::{Change, Comment, Switch};
use crate::office::error::Unresolvable;
use crate::xml::Content;

const STOWED: &str = "urn:xmldelta:conflict:2/stowed";
const STOWED_TYPE: &str = "application/octet-stream";
/// Stands between the relation and the address, in the record of a link that leaves the package.
const OUTSIDE: &str = " outside ";
/// Enough digits that two parts of a package practically never share a digest.
const DIGEST_DIGITS: usize = 16;

/// A hash that may be stored, because it is the same in every release.
pub fn digest(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex()[..DIGEST_DIGITS].to_owned()
}

/// Keeps the links of `owner` to which the XML of the switch refers, and records in the switch what they stand for.
pub fn pack_links(merge: &mut Merge, owner: &str, switch: &mut Switch) {
    let xml = String::from_iter(switch.changes.iter().filter_map(Change::xml));
    let attributes = switch.changes.iter().filter_map(|change| match change {
        Change::Attribute { name, value } if references::is_reference(name) => value.clone(),
        _ => None,
    });
    for id in Vec::from_iter(references::ids_in(&xml.into()).into_iter().chain(attributes)) {
        if let Some(link) = merge.result.link(owner, &id) {
            switch.links.insert(id.clone(), description(&merge.result, link));
            merge.keep_link(owner, &id);
        }
    }
}

/// Makes the XML of the comment's switch refer to the links of `owner` by the ids that they have now.
pub fn unpack_links(document: &mut Parts, owner: &str, comment: &mut Comment) -> Result<(), Unresolvable> {
    let mut ids: Map<String, String> = Map::default();
    for (old_id, wanted) in &comment.switch.links {
        let is_wanted = |link: &&Link| description(document, link) == *wanted;
        let found = document.link(owner, old_id).filter(is_wanted);
        let found = found.or_else(|| document.links(owner).iter().find(is_wanted));
        let id = match (found, wanted.split_once(OUTSIDE)) {
            (Some(link), _) => link.id.clone(),
            (None, Some((relation, address))) => {
                document.add_link(owner, relation, Target::Outside(address.to_owned()))
            }
            (None, None) => return Err(Unresolvable::DroppedBySave { cause: comment.cause.clone() }),
        };
        ids.insert(old_id.clone(), id);
    }
    let new_id = |old: &str| ids.get(old).map(String::as_str);
    for change in &mut comment.switch.changes {
        if let Some(xml) = change.xml_mut() {
            *xml = String::from_utf8_lossy(&references::renamed(&xml.clone().into(), new_id)).into_owned();
        } else if let Change::Attribute { name, value: Some(id) } = change
            && references::is_reference(name)
        {
            *id = new_id(id).unwrap_or(id).to_owned();
        }
    }
    Ok(())
}

/// The addresses outside the package to which the XML of the switch links. They are escaped as in XML.
pub fn addresses(switch: &Switch) -> impl Iterator<Item = &str> {
    switch.links.values().filter_map(|link| Some(link.split_once(OUTSIDE)?.1))
}

fn description(document: &Parts, link: &Link) -> String {
    let relation = &link.relation;
    match &link.target {
        Target::Outside(address) => format!("{relation}{OUTSIDE}{address}"),
        Target::Unresolved(address) => format!("{relation} inside {address}"),
        Target::Part(name) => {
            format!(
                "{relation} part {}",
                document.get(name).map(|part| digest(&part.content)).unwrap_or_default()
            )
        }
    }
}

/// Puts bytes into the package until its last conflict is resolved. Returns the digest by which they are found again.
pub fn stow(document: &mut Parts, content: Content) -> String {
    let digest = digest(&content);
    if stowed(document, &digest).is_none() {
        let name = document.add_part("xmldelta/side1.xmldelta", STOWED_TYPE, content);
        document.add_link(ROOT, STOWED, Target::Part(name));
    }
    digest
}

pub fn stowed(document: &Parts, wanted: &str) -> Option<Content> {
    let mut parts = document.all_related(ROOT, STOWED).filter_map(|name| document.get(name));
    parts.find(|part| digest(&part.content) == wanted).map(|part| part.content.clone())
}

pub fn is_stowed(link: &Link) -> bool {
    link.is(STOWED)
}

/// Makes a [`Change::Stowed`]. An empty `other` removes the part.
pub fn swap_part(document: &mut Parts, shown: &str, other: &str, cause: &str) -> Result<(), Unresolvable> {
    let is_shown = |content: &Content| digest(content) == shown;
    let found = document.iter().find(|(_, part)| part.content_type != STOWED_TYPE && is_shown(&part.content));
    let Some(name) = found.map(|(name, _)| name.to_owned()) else {
        return Err(Unresolvable::Outdated { cause: cause.to_owned() });
    };
    match stowed(document, other) {
        Some(content) => document.set(&name, content),
        None if other.is_empty() => document.remove(&name),
        None => return Err(Unresolvable::DroppedBySave { cause: cause.to_owned() }),
    }
    Ok(())
}
