//! Settles the conflicts within a table of contents or an index. Its entries only repeat what stands elsewhere
//! in the document, and Word writes them anew when the table is updated.

use super::conflicts::{is_conflict, version};
use crate::office::ooxml::word::markup::{
    PARAGRAPH, SECTION, field_point, is_field_code, is_seen, own_text, shown,
};
use crate::office::ooxml::word::noise::FieldResult;
use crate::office::tree::{Element, Node};
use crate::sides::Role;

/// The instruction of each field that has begun and not yet ended, the outermost first.
#[derive(Clone, Default)]
struct OpenFields(Vec<String>);

impl OpenFields {
    /// Returns whether all that the block shows lies within an index.
    fn pass(&mut self, block: &Element) -> bool {
        let (mut touches_index, mut shows_more) = (self.is_in_index(), false);
        for element in shown(block) {
            shows_more |= element.name == SECTION || (is_seen(element) && !self.is_in_index());
            match (field_point(element), self.0.last_mut()) {
                (Some("begin"), _) => self.0.push(String::new()),
                (Some("end"), _) => _ = self.0.pop(),
                (None, Some(code)) if is_field_code(element) => code.push_str(&own_text(element)),
                _ => {}
            }
            touches_index |= self.is_in_index();
        }
        touches_index && !shows_more
    }

    fn is_in_index(&self) -> bool {
        self.0.first().is_some_and(|code| FieldResult::of(code) == FieldResult::Index)
    }

    /// Returns whether they are all entries of an index.
    fn pass_all(&mut self, blocks: &[Node]) -> bool {
        blocks.iter().filter_map(Node::element).filter(|block| !self.pass(block)).count() == 0
    }
}

/// Takes our entries at each such conflict. Returns whether there was any.
pub fn settle_conflicts(story: &mut Element) -> bool {
    story.all().any(is_conflict) && settle_in(story, &mut OpenFields::default())
}

fn settle_in(parent: &mut Element, open: &mut OpenFields) -> bool {
    let mut has_settled = false;
    for mut node in std::mem::take(&mut parent.children) {
        match node.element_mut() {
            Some(conflict) if is_conflict(conflict) => {
                let [ours, theirs] = [Role::Ours, Role::Theirs].map(|role| version(conflict, role));
                let mut after_theirs = open.clone();
                let are_entries = [open.pass_all(ours), after_theirs.pass_all(theirs)];
                if are_entries == [true, true] && open.0.len() == after_theirs.0.len() {
                    has_settled = true;
                    parent.children.extend_from_slice(ours);
                    continue;
                }
            }
            Some(paragraph) if paragraph.name == PARAGRAPH => _ = open.pass(paragraph),
            Some(container) => has_settled |= settle_in(container, open),
            None => {}
        }
        parent.children.push(node);
    }
    has_settled
}
