//! The formatting that the view shows, under the names that a reader would use for it.

use crate::office::odf::styles::properties_of;
use crate::office::tree::Element;

/// Each attribute that is shown, with its name in the view. A save adds or drops most other attributes at will.
const VISIBLE: [(&str, &str); 17] = [
    ("fo:font-weight", "bold"),
    ("fo:font-style", "italic"),
    ("style:text-underline-style", "underline"),
    ("style:text-line-through-style", "strikethrough"),
    ("style:text-position", "position"),
    ("fo:color", "colour"),
    ("fo:background-color", "background"),
    ("fo:font-size", "size"),
    ("style:font-name", "font"),
    ("fo:text-align", "align"),
    ("fo:margin-left", "indent"),
    ("fo:text-indent", "first-line"),
    ("fo:line-height", "line-height"),
    ("fo:margin-top", "space-above"),
    ("fo:margin-bottom", "space-below"),
    ("fo:break-before", "break"),
    ("fo:border", "border"),
];
/// Values that look the same as no setting at all.
const NEUTRAL_VALUES: [&str; 8] = ["normal", "none", "auto", "transparent", "0cm", "0in", "0mm", "start"];
/// Named styles that all text has unless it says otherwise.
const NEUTRAL_STYLES: [&str; 2] = ["Standard", "Default"];

pub struct Setting {
    pub name: &'static str,
    pub value: String,
}

/// What a reader sees of a style.
pub struct Look {
    pub settings: Vec<Setting>,
}

impl Look {
    /// The name of a named style comes first, and then the visible properties of `definition`.
    pub fn new(named_style: Option<&str>, definition: Option<&Element>) -> Look {
        let mut settings = Vec::new();
        if let Some(name) = named_style.filter(|name| !NEUTRAL_STYLES.contains(name)) {
            settings.push(Setting { name: "style", value: display_name(name) });
        }
        let properties = definition.map(properties_of).unwrap_or_default();
        for (attribute, name) in VISIBLE {
            let found =
                properties.iter().find(|(property, _)| property.attribute.as_deref() == Some(attribute));
            if let Some((_, value)) = found.filter(|(_, value)| !NEUTRAL_VALUES.contains(&value.as_str())) {
                settings.push(Setting { name, value: value.clone() });
            }
        }
        Look { settings }
    }
}

/// `Text_20_body` gives `Text body`.
pub fn display_name(style: &str) -> String {
    style.replace("_20_", " ")
}
