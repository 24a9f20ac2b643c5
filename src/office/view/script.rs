//! Asian and complex scripts have fonts and sizes of their own, which make no difference to other text.

use crate::office::tree::{Element, Node};

/// Whether the element has text in such a script.
pub fn has_other_script(element: &Element) -> bool {
    let is_other = |character: char| matches!(character, '\u{590}'..='\u{1cff}' | '\u{2e80}'..='\u{d7ff}' | '\u{f900}'..='\u{faff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe30}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}');
    element.children.iter().any(|node| match node {
        Node::Text(text) => !text.is_ascii() && text.chars().any(is_other),
        node => node.element().is_some_and(has_other_script),
    })
}
