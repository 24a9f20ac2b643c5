//! What each kind of link says about the part to which it leads.

use crate::hash;
use crate::office::ooxml::application::Application;
use crate::office::ooxml::charts;
use crate::office::ooxml::package::{Link, Parts, references};

/// Many things can show one such file, and two files with equal bytes are as good as one.
const MEDIA: [&str; 5] = ["image", "hdphoto", "media", "video", "audio"];
/// Like media, these files are known by their bytes. But each belongs to one object.
const EMBEDDED: [&str; 3] = ["oleObject", "package", "font"];
/// A part can have any number of these. So if each side adds one, those are two.
const ONE_OF_MANY: [&str; 28] = [
    "header",
    "footer",
    "aFChunk",
    "subDocument",
    "customXml",
    "control",
    "ctrlProp",
    "webextension",
    "tags",
    "chart",
    "chartEx",
    "diagramData",
    "diagramLayout",
    "diagramQuickStyle",
    "diagramColors",
    "diagramDrawing",
    "worksheet",
    "chartsheet",
    "table",
    "queryTable",
    "pivotTable",
    "pivotCacheDefinition",
    "externalLink",
    "slicer",
    "slicerCache",
    "slide",
    "slideLayout",
    "slideMaster",
];
/// These parts belong to an owner whose content type ends like this. A link from any other part only points at them.
const OWNERS: [(&str, &str); 5] = [
    ("slide", ".main+xml"),
    ("slideMaster", ".main+xml"),
    ("notesMaster", ".main+xml"),
    ("pivotCacheDefinition", ".main+xml"),
    ("slideLayout", ".slideMaster+xml"),
];
/// Real parts own others to a depth of about five: a slide, its chart, that chart's shapes, their picture.
const MAX_DEPTH: usize = 8;

pub fn is_media(link: &Link) -> bool {
    MEDIA.contains(&link.kind())
}

pub fn is_known_by_bytes(link: &Link) -> bool {
    is_media(link) || EMBEDDED.contains(&link.kind())
}

pub fn is_one_of_many(link: &Link) -> bool {
    is_known_by_bytes(link) || link.part().is_none() || ONE_OF_MANY.contains(&link.kind())
}

/// Whether the target belongs to a part of this content type. A layout belongs to its master, and not to its slides.
pub fn is_owned(link: &Link, owner_type: &str) -> bool {
    OWNERS.iter().all(|(kind, ending)| link.kind() != *kind || owner_type.ends_with(ending))
}

/// A hash of a part and of all that it owns, which does not depend on names and ids or on what a save rewrites.
pub fn deep_meaning(application: &dyn Application, document: &Parts, name: &str) -> u64 {
    meaning_to_depth(application, document, name, MAX_DEPTH)
}

fn meaning_to_depth(application: &dyn Application, document: &Parts, name: &str, depth: usize) -> u64 {
    let Some(part) = document.get(name).filter(|_| depth > 0) else { return 0 };
    let meaning_of = |link: &Link| match link.part() {
        Some(target) if is_owned(link, &part.content_type) => {
            meaning_to_depth(application, document, target, depth - 1)
        }
        Some(_) => 0,
        None => hash::of(&link.target),
    };
    let links: hash::Map<&str, u64> = part.links.iter().map(|link| (&*link.id, meaning_of(link))).collect();
    let tree = if part.content_type.ends_with("xml") { document.tree(name).ok() } else { None };
    let own = tree.map_or_else(
        || hash::of(&*part.content),
        |mut tree| {
            tree.walk(&mut |element| {
                element.remove_attributes(|name, _| name.starts_with("xmlns:") || name == "mc:Ignorable");
                element.change_values(|name, id| {
                    links.get(id).filter(|_| references::is_reference(name)).map(u64::to_string)
                });
            });
            charts::number_axes(&mut tree);
            application.meaning(tree)
        },
    );
    hash::of((own, links.into_values().fold(0, u64::wrapping_add)))
}
