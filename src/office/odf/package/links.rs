//! The links from the XML parts of a package to its other parts.

use crate::office::package::{Links, Package};
use crate::xml::text::unescaped;

/// The folder for the previews of objects. Each has the name of its object.
pub const PREVIEWS: &str = "ObjectReplacements/";

/// The folder that holds a part, with its slash. It is empty at the top.
pub fn folder_of(part: &str) -> &str {
    &part[..part.rfind('/').map_or(0, |slash| slash + 1)]
}

/// The part or folder that an attribute's value names, seen from the part that holds the attribute. `None` for
/// a link that leaves the package, or stays within the document.
pub fn target(value: &str) -> Option<String> {
    let link = unescaped(value);
    // Early versions of OpenOffice wrote a `#` before the path.
    let path = link.strip_prefix("#./").or(link.strip_prefix("./")).unwrap_or(&link).trim_end_matches('/');
    let is_inside = !path.is_empty() && !path.starts_with(['#', '/', '.']) && !path.contains(':');
    is_inside.then(|| path.replace("%20", " "))
}

/// The parts are searched and not parsed, because they can be large. At worst, words that look like a link
/// keep a part from being removed.
pub fn links(package: &Package) -> Links {
    let mut links = Links::new();
    for name in package.names().filter(|name| name.ends_with("content.xml") || name.ends_with("styles.xml")) {
        let Some(part) = package.shared(name) else { continue };
        let is_utf16 = part.iter().take(4).any(|&byte| byte == 0);
        let decoded = is_utf16.then(|| part.document().ok()).flatten();
        let bytes = decoded.as_ref().map_or(&*part, |document| document.text().as_bytes());
        for value in memchr::memmem::find_iter(bytes, b":href").filter_map(|at| value_after(&bytes[at..])) {
            links.extend(
                target(&String::from_utf8_lossy(value)).map(|path| format!("{}{path}", folder_of(name))),
            );
        }
    }
    links
}

/// The value in `:href="value"…`.
fn value_after(bytes: &[u8]) -> Option<&[u8]> {
    let quoted = bytes.strip_prefix(b":href")?.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
    let (quote, rest) = quoted.split_first().filter(|(quote, _)| matches!(quote, b'"' | b'\''))?;
    Some(&rest[..memchr::memchr(*quote, rest)?])
}
