//! Builds small Office Open XML packages. The content types and the `.rels` files are written here.
//!
//! ```text
//! Package::word("<w:p/>").part("word/styles.xml", "wordprocessingml.styles", "<w:styles/>")
//!     .link("word/document.xml", "rId1", "styles", "styles.xml").bytes()
//! ```

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

pub const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
pub const WORD_NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

#[derive(Clone, Default)]
pub struct Package {
    parts: BTreeMap<String, Part>,
    /// The source of the links of each part. Those of the package itself are under the empty name.
    links: BTreeMap<String, String>,
}

#[derive(Clone)]
struct Part {
    content_type: String,
    content: Vec<u8>,
}

impl Package {
    /// A package that has only its main part. The arguments are those of [`Package::part`].
    pub fn new(name: &str, content_type: &str, content: &str) -> Package {
        Package::default().part(name, content_type, content).link("", "rId1", "officeDocument", name)
    }

    /// A Word document with this in its `w:body`.
    pub fn word(body: &str) -> Package {
        let content = word_root("document", &format!("<w:body>{body}</w:body>"));
        Package::new("word/document.xml", "wordprocessingml.document.main", &content)
    }

    /// Adds or replaces a part. A content type without a slash is short for one of the standard's, such as
    /// `spreadsheetml.worksheet`.
    pub fn part(mut self, name: &str, content_type: &str, content: impl AsRef<[u8]>) -> Package {
        let content_type = if content_type.contains('/') {
            content_type.to_owned()
        } else {
            format!("application/vnd.openxmlformats-officedocument.{content_type}+xml")
        };
        self.parts.insert(name.to_owned(), Part { content_type, content: content.as_ref().to_vec() });
        self
    }

    /// `kind` is one of the standard's, such as `image`, or a whole URI. `target` is relative to the owner, and one
    /// with a colon is outside the package.
    pub fn link(mut self, owner: &str, id: &str, kind: &str, target: &str) -> Package {
        let relation = if kind.contains(':') { kind.to_owned() } else { format!("{RELATIONSHIPS}/{kind}") };
        let mode = if target.contains(':') { " TargetMode=\"External\"" } else { "" };
        *self.links.entry(owner.to_owned()).or_default() +=
            &format!("<Relationship Id=\"{id}\" Type=\"{relation}\" Target=\"{target}\"{mode}/>");
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, content: &[u8]| {
            writer.start_file(name, SimpleFileOptions::default()).unwrap();
            writer.write_all(content).unwrap();
        };
        let namespace = "http://schemas.openxmlformats.org/package/2006";
        let mut types = format!(
            "<Types xmlns=\"{namespace}/content-types\">\
             <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
        );
        for (name, part) in &self.parts {
            types += &format!("<Override PartName=\"/{name}\" ContentType=\"{}\"/>", part.content_type);
        }
        add("[Content_Types].xml", format!("{types}</Types>").as_bytes());
        for (owner, links) in &self.links {
            let (folder, file) = owner.split_at(owner.rfind('/').map_or(0, |slash| slash + 1));
            let list = format!("<Relationships xmlns=\"{namespace}/relationships\">{links}</Relationships>");
            add(&format!("{folder}_rels/{file}.rels"), list.as_bytes());
        }
        for (name, part) in &self.parts {
            add(name, &part.content);
        }
        writer.finish().unwrap().into_inner()
    }
}

/// A root element of Word's, such as `w:styles`, that declares the prefixes `w` and `r`.
pub fn word_root(name: &str, inner: &str) -> String {
    format!("<w:{name} xmlns:w=\"{WORD_NAMESPACE}\" xmlns:r=\"{RELATIONSHIPS}\">{inner}</w:{name}>")
}

/// The names of the entries of a zip file, in its order.
pub fn names(package: &[u8]) -> Vec<String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(package)).unwrap();
    (0..archive.len()).map(|index| archive.by_index(index).unwrap().name().unwrap().to_string()).collect()
}
