//! Hands the rules to each node of a document. Traits go by the names of an element and its parent. The
//! text mode and `xml:space` also pass down from an element to its descendants.

use super::conflict_element::{is_conflict, may_hold_conflicts};
use super::{Rules, TextMode, Traits};
use crate::hash::Map;
use crate::xml::Document;

/// What is in force at one node.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct NodeRules {
    /// An index into the document's list of traits. Index 0 holds the defaults.
    pub traits: u16,
    pub mode: TextMode,
    /// All white space directly in this node is content.
    pub preserved: bool,
    /// `xml:space="preserve"` is in force. `preserved` can still be false, because the rule `text = "words"`
    /// lifts the attribute from the white space between elements.
    declared_preserved: bool,
    /// A rule says that the text is words, so nothing is guessed from its looks.
    pub words_by_rule: bool,
}

impl NodeRules {
    fn preserve(&mut self) {
        (self.preserved, self.declared_preserved) = (true, true);
        if self.mode != TextMode::Atomic {
            self.mode = TextMode::Verbatim;
        }
    }

    /// Applies the value of the element's own `xml:space` attribute.
    fn apply_xml_space(&mut self, value: &str) {
        if value == "preserve" {
            self.preserve();
        } else if self.mode == TextMode::Verbatim {
            *self = NodeRules { traits: self.traits, ..NodeRules::default() };
        } else {
            (self.preserved, self.declared_preserved) = (false, false);
        }
    }

    /// Applies the `text` rule about the element itself, if there is one.
    fn apply_text_rule(&mut self, own: &Traits, has_text: bool) {
        match own.text {
            Some(TextMode::Atomic) => self.mode = TextMode::Atomic,
            Some(mode) => {
                (self.mode, self.preserved) = (mode, mode == TextMode::Verbatim);
                self.words_by_rule = mode == TextMode::Words;
            }
            None => {}
        }
        // `text = "words"` on an ancestor does not lift `xml:space="preserve"` from an element with text.
        let holds_text = has_text || own.prose || self.mode == TextMode::Atomic;
        if self.declared_preserved && holds_text && own.text != Some(TextMode::Words) {
            self.preserve();
        }
    }
}

/// The rules as they apply to one document.
pub(super) struct AppliedRules {
    /// Elements to which the same rules apply share one entry.
    pub traits: Vec<Traits>,
    /// One entry for each node.
    pub nodes: Vec<NodeRules>,
}

pub(super) fn apply(rules: &Rules, document: &Document) -> AppliedRules {
    let mut traits = vec![Traits::default()];
    // Indexes into `traits`, by the positions of the matching rules, and by the names of parent and element.
    let mut by_rules: Map<Vec<usize>, u16> = Map::from_iter([(Vec::new(), 0)]);
    let mut by_names: Map<(&str, &str), u16> = Map::default();
    let mut nodes = vec![NodeRules::default(); document.node_count()];
    let may_set_space = memchr::memmem::find(document.text().as_bytes(), b"xml:space").is_some();
    let may_hold_conflicts = may_hold_conflicts(document.text());
    for id in document.elements() {
        let parent = document.parent(id);
        let index = *by_names.entry((document.name(parent), document.name(id))).or_insert_with(|| {
            let matching = rules.matching(document.local_name(parent), document.local_name(id));
            *by_rules.entry(matching).or_insert_with_key(|matching| {
                traits.push(rules.traits(matching));
                u16::try_from(traits.len() - 1).unwrap_or(0)
            })
        });
        let own = &traits[usize::from(index)];
        let mut node = NodeRules { traits: index, ..nodes[parent.index()] };
        if may_set_space && let Some(value) = document.attribute(id, "xml:space") {
            node.apply_xml_space(value);
        }
        node.apply_text_rule(own, document.has_text(id));
        if own.volatile(None).is_some() || (may_hold_conflicts && is_conflict(document, id)) {
            node.mode = TextMode::Atomic;
        }
        nodes[id.index()] = node;
    }
    AppliedRules { traits, nodes }
}
