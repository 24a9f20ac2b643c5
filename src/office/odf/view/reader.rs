//! The state that all parts of the view share, and the helpers that they all use.

use super::formatting::{Look, Setting};
use crate::hash::{Map, Set};
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup::{self, OdfElement};
use crate::office::odf::styles;
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::office::view::View;
use crate::xml::text::{collapsed, escaped_value, unescaped};

/// A run of equal rows, cells or spaces is written out up to this length. A sheet can repeat one a million times.
pub const MAX_SPELLED_OUT: u32 = 32;
/// So many hexadecimal digits of a digest are enough to tell two pictures apart.
const DIGEST_DIGITS: usize = 8;

#[derive(Default)]
pub struct Reader<'a> {
    pub view: View,
    pub package: Option<&'a Package>,
    /// The automatic styles of the part that is being read.
    pub automatic_styles: Map<&'a str, &'a Element>,
    /// The named styles that have been met.
    pub used_styles: Set<String>,
}

/// One thing in both forms of the view.
#[derive(Default)]
pub struct Shown {
    pub xml: String,
    pub plain: String,
}

impl Reader<'_> {
    /// What a reader sees of the style with this name.
    pub fn look(&mut self, style: Option<&str>) -> Look {
        let automatic = style.and_then(|name| self.automatic_styles.get(name)).copied();
        let named = automatic.map_or(style, |automatic| automatic.get(styles::PARENT));
        self.used_styles.extend(named.map(str::to_owned));
        Look::new(named, automatic)
    }

    /// A picture or an embedded object, shown as a digest of its content.
    pub fn object(&self, object: &Element) -> Shown {
        let link = unescaped(object.get("xlink:href").unwrap_or_default());
        let link = link.trim_start_matches("./");
        // The picture that stands in for a chart is drawn anew at each save.
        if link.starts_with("ObjectReplacements/") {
            return Shown::default();
        }
        let part = |name: &str| self.package?.get(name);
        let embedded = part(&format!("{link}/{CONTENT}")).and_then(|bytes| markup::read(link, bytes).ok());
        let text = embedded
            .map_or_else(|| object.text() + link, |tree| tree.text())
            .replace(char::is_whitespace, "");
        let digest = blake3::hash(part(link).unwrap_or(text.as_bytes())).to_hex();
        let digest = &digest[..DIGEST_DIGITS];
        let kind = if object.name == "draw:image" { "image" } else { "object" };
        Shown { xml: format!("<{kind} content=\"{digest}\"/>"), plain: format!("[{kind} {digest}]") }
    }
}

pub fn is_object(element: &Element) -> bool {
    matches!(&*element.name, "draw:image" | "draw:object")
}

/// ` name="value"`. The value comes as it is written in the document, so still escaped.
pub fn attribute(name: &str, value: &str) -> String {
    format!(" {name}=\"{}\"", escaped_value(&unescaped(value)))
}

pub fn as_attributes(look: &Look) -> String {
    look.settings.iter().map(|Setting { name, value }| attribute(name, value)).collect()
}

/// The end tag for a start tag that is given without its brackets, such as `link to="x"`.
pub fn end_tag(start: &str) -> String {
    format!("</{}>", start.split(' ').next().unwrap_or_default())
}

/// The text of all paragraphs in the element, on one line.
pub fn paragraphs_of(element: &Element) -> String {
    let paragraphs: Vec<String> =
        element.all().filter(|inner| inner.is_paragraph()).map(Element::text).collect();
    collapsed(&paragraphs.join(" "))
}
