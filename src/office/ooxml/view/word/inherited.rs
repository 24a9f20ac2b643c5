//! What text has from its styles. Direct formatting counts only where it differs from that, since one program
//! spells out what another leaves out.

use crate::office::ooxml::view::unseen::plain_value;
use crate::office::ooxml::view::values::value_of;
use crate::office::tree::Element;

/// Word's lists and outlines have so many levels.
pub const LEVELS: usize = 9;

/// The attributes of these are inherited one by one.
const SETS_OF_ATTRIBUTES: [&str; 3] = ["w:ind", "w:spacing", "w:rFonts"];
/// The attributes of one group replace each other, or make sense only together.
const GROUPS: [&[&str]; 8] = [
    &["w:firstLine", "w:hanging"],
    &["w:left", "w:start"],
    &["w:right", "w:end"],
    &["w:line", "w:lineRule"],
    &["w:ascii", "w:asciiTheme"],
    &["w:hAnsi", "w:hAnsiTheme"],
    &["w:eastAsia", "w:eastAsiaTheme"],
    &["w:cs", "w:cstheme"],
];

#[derive(Clone, Default)]
pub struct Inherited<'a> {
    /// A style, then its parents, and last the defaults of the document.
    pub lineage: Vec<&'a Element>,
    /// The styles that may overrule those, such as that of the table around the text.
    pub rivals: Vec<&'a Element>,
}

impl<'a> Inherited<'a> {
    /// The `w:numId` or the `w:ilvl`.
    pub fn of_list(&self, name: &str) -> Option<&'a str> {
        self.holders("w:pPr").find_map(|own| value_of(own.child("w:numPr")?, name))
    }

    pub fn is_heading(&self, properties: &Element) -> bool {
        let level = self.holders("w:pPr").find_map(|own| value_of(own, "w:outlineLvl"));
        let level = value_of(properties, "w:outlineLvl").or(level);
        level.and_then(|level| level.parse::<usize>().ok()).is_some_and(|level| level < LEVELS)
    }

    /// A `w:pPr` or a `w:rPr` without what it only repeats. The children named in `kept` stay as they are.
    pub fn without_repeats(&self, properties: &Element, kept: &[&str]) -> Element {
        let own = |property: &Element| {
            let is_contested = self.rivals.iter().any(|style| style.find(&property.name).is_some());
            let above: Vec<&Element> =
                self.holders(&properties.name).filter_map(|own| own.child(&property.name)).collect();
            match &*property.name {
                name if is_contested || kept.contains(&name) => Some(property.clone()),
                name if SETS_OF_ATTRIBUTES.contains(&name) => own_attributes(property, &above),
                _ => (!repeats(property, above.first().copied())).then(|| property.clone()),
            }
        };
        properties.shell().with_children(properties.elements().filter_map(own))
    }

    fn holders(&self, name: &str) -> impl Iterator<Item = &'a Element> {
        self.lineage.iter().filter_map(move |style| style.child(name))
    }
}

/// `above` holds the same property of each style that has it, the nearest first.
fn own_attributes(property: &Element, above: &[&Element]) -> Option<Element> {
    let mut own = property.clone();
    own.remove_attributes(|name, value| {
        let alone = [name];
        let group = GROUPS.iter().find(|group| group.contains(&name)).map_or(&alone[..], |group| group);
        match above.iter().find(|nearest| group.iter().any(|name| nearest.get(name).is_some())) {
            Some(nearest) => group.iter().all(|name| nearest.get(name) == property.get(name)),
            None if group.contains(&"w:line") => {
                property.get("w:line") == Some("240")
                    && property.get("w:lineRule").is_none_or(|rule| rule == "auto")
            }
            None => value == "0",
        }
    });
    Some(own).filter(|own| own.attributes().next().is_some())
}

fn repeats(property: &Element, above: Option<&Element>) -> bool {
    match (only_value(property), above) {
        (Some(own), Some(above)) => only_value(above) == Some(own),
        (Some(own), None) => match &*property.name {
            // These are on unless something turns them off.
            "w:widowControl" | "w:snapToGrid" | "w:wordWrap" | "w:overflowPunct" | "w:kinsoku"
            | "w:autoSpaceDE" | "w:autoSpaceDN" | "w:adjustRightInd" => own == "1",
            "w:outlineLvl" => own.parse() == Ok(LEVELS),
            _ => matches!(own, "0" | "none" | "auto" | "baseline" | "left" | "start"),
        },
        (None, _) => false,
    }
}

/// The value of a property that has nothing else. A switch without one is on.
fn only_value(property: &Element) -> Option<&str> {
    let is_plain = property.children.is_empty() && property.attributes().all(|(name, _)| name == "w:val");
    is_plain.then(|| property.get("w:val").map_or("1", plain_value))
}
