//! Settles the conflicts within a table of contents or an index. Its entries only repeat what stands elsewhere
//! in the document, and Word writes them anew when the table is updated.

use super::conflicts::{is_conflict, version};
use crate::office::ooxml::word::markup::{PARAGRAPH, field_point, is_field_code, own_text, shown};
use crate::office::ooxml::word::noise::FieldResult;
use crate::office::tree::{Element, Node};
use crate::sides::Role;

/// The instruction of each field that has begun and not yet ended, the outermost first.
#[derive(Clone, Default)]
struct OpenFields(Vec<String>);

impl OpenFields {
    fn pass(&mut self, block: &Element) {
        for element in shown(block) {
            match (field_point(element), self.0.last_mut()) {
                (Some("begin"), _) => self.0.push(String::new()),
                (Some("end"), _) => _ = self.0.pop(),
                (None, Some(code)) if is_field_code(element) => code.push_str(&own_text(element)),
                _ => {}
            }
        }
    }

    fn is_in_index(&self) -> bool {
        self.0.first().is_some_and(|code| FieldResult::of(code) == FieldResult::Index)
    }

    fn are_all_entries(mut self, blocks: &[Node]) -> bool {
        let mut blocks = blocks.iter().filter_map(Node::element);
        blocks.all(|block| {
            self.pass(block);
            self.is_in_index()
        }) && self.is_in_index()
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
                let is_in_index = open.clone().are_all_entries(ours) && open.clone().are_all_entries(theirs);
                for block in ours.iter().filter_map(Node::element) {
                    open.pass(block);
                }
                if is_in_index {
                    has_settled = true;
                    parent.children.extend_from_slice(ours);
                    continue;
                }
            }
            Some(paragraph) if paragraph.name == PARAGRAPH => open.pass(paragraph),
            Some(container) => has_settled |= settle_in(container, open),
            None => {}
        }
        parent.children.push(node);
    }
    has_settled
}
