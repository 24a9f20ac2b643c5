//! A flat file holds its charts and other objects as whole documents within its own XML. Their styles and ids
//! are their own, so they are set aside while those of the outer document are rewritten.

use crate::office::tree::{Element, Node};

/// On an emptied document: its index in [`Embedded`].
const INDEX: &str = "set-aside";

pub struct Embedded(Vec<Vec<Node>>);

impl Embedded {
    pub fn take_from(tree: &mut Element) -> Embedded {
        let mut contents = Vec::new();
        for section in tree.child_mut("office:document").into_iter().flat_map(Element::elements_mut) {
            section.walk(&mut |document| {
                if document.name == "office:document" {
                    document.set(INDEX, &contents.len().to_string());
                    contents.push(std::mem::take(&mut document.children));
                }
            });
        }
        Embedded(contents)
    }

    pub fn put_back(&self, tree: &mut Element) {
        if !self.0.is_empty() {
            tree.walk(&mut |document| {
                if let Some(content) =
                    document.remove(INDEX).and_then(|index| self.0.get(index.parse::<usize>().ok()?))
                {
                    document.children.extend(content.iter().cloned());
                }
            });
        }
    }
}
