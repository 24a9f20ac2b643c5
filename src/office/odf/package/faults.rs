//! What can be wrong between the parts of a package.

use crate::hash::Set;
use crate::office::odf::manifest::{self, CONTENT, MANIFEST, MIMETYPE};
use crate::office::odf::markup;
use crate::office::package::Package;
use crate::office::tree::Element;

/// Each way in which the manifest and the parts disagree, in words.
pub fn faults(package: &Package) -> Vec<String> {
    let Some(tree) = package.shared(MANIFEST).and_then(|part| markup::read(MANIFEST, part).ok()) else {
        return vec!["the manifest cannot be read".to_owned()];
    };
    let entries: Vec<&Element> = tree.elements().flat_map(Element::elements).collect();
    let listed: Set<String> = entries.iter().map(|entry| manifest::path(entry)).collect();
    let unlisted = package.names().filter(|name| manifest::must_list(name) && !listed.contains(*name));
    let mut faults: Vec<String> = unlisted.map(|name| format!("the manifest does not list {name}")).collect();
    for entry in entries {
        let path = manifest::path(entry);
        if !path.ends_with('/') {
            faults.extend(
                package.get(&path).is_none().then(|| format!("the manifest lists {path}, which is missing")),
            );
            continue;
        }
        let folder = path.trim_start_matches('/');
        let version = manifest::version_in(package, &format!("{folder}{CONTENT}"));
        if entry.get(manifest::VERSION).zip(version).is_some_and(|(listed, version)| listed != version) {
            faults.push(format!("the manifest names another version of ODF than {folder}{CONTENT} does"));
        }
        let media_types = entry.get(manifest::MEDIA_TYPE).zip(package.get(MIMETYPE));
        if path == "/" && media_types.is_some_and(|(listed, stored)| listed.as_bytes() != stored.trim_ascii())
        {
            faults.push("the manifest names another media type than the package does".to_owned());
        }
    }
    faults
}
