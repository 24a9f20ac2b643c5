//! How the sides of a conflict fit into the text around them.

use crate::sides::Three;
use crate::xml::lexical::{is_space_char, leading_space};
use crate::xml::words;

/// The sides without the white space with which all of them start and end.
pub struct Trimmed<'a> {
    pub lead: &'a str,
    pub sides: Three<&'a str>,
    pub trail: &'a str,
}

pub fn trimmed(sides: Three<&str>) -> Trimmed<'_> {
    let lead = shared_lead(sides);
    let sides = sides.map(|side| side.strip_prefix(lead).unwrap_or(side));
    let trail = shared_trail(sides);
    Trimmed { lead, sides: sides.map(|side| &side[..side.len() - trail.len()]), trail }
}

/// The white space with which every side starts that is not empty, if each has more than that.
fn shared_lead(sides: Three<&str>) -> &str {
    let filled = || sides.iter().filter(|side| !side.is_empty());
    let lead = filled().next().map_or("", |first| leading_space(first));
    if filled().all(|side| leading_space(side) == lead && side.len() > lead.len()) { lead } else { "" }
}

/// The white space with which all three sides end, if each has more than that.
fn shared_trail(sides: Three<&str>) -> &str {
    let trail = &sides.ours[sides.ours.trim_end_matches(is_space_char).len()..];
    if sides.iter().all(|side| side.ends_with(trail) && side.len() > trail.len()) { trail } else { "" }
}

/// What goes between the two sides when both are taken. Two elements get the indentation of the conflict,
/// and two words get one space.
pub fn separator<'a>(first: &str, second: &str, indentation: &'a str) -> &'a str {
    if first.ends_with(is_space_char) || !leading_space(second).is_empty() {
        ""
    } else if second.starts_with('<') && first.ends_with('>') {
        indentation
    } else if words::ends_glued(first) || words::starts_glued(second) {
        " "
    } else {
        ""
    }
}

/// A raw value, written so that it cannot break out of this sort of quotes.
pub fn within_quotes(value: &str, quote: char) -> String {
    value.replace(quote, if quote == '"' { "&quot;" } else { "&apos;" }).replace('<', "&lt;")
}
