//! What the lists of names say about an element or an attribute.

use crate::office::ooxml::view::values::Measure;

/// How an element that formats something turns into settings.
pub enum Role {
    /// Each of its attributes and children is a setting of its own, as in `w:pPr`.
    Holder,
    /// All of it is one setting, as `<w:sz w:val="24"/>` is the size.
    Setting(Name),
    /// It has no name, and goes into the digest.
    Other,
}

#[derive(Clone, Copy)]
pub struct Name {
    pub setting: &'static str,
    pub measure: Measure,
}

pub fn named(setting: &'static str, measure: Measure) -> Name {
    Name { setting, measure }
}
