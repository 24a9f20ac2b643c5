//! A document together with what the rules say about each of its nodes.
//!
//! `prepare.rs` builds a version. More of its methods are in `keys.rs`, `duplicates.rs`, `hashes.rs`,
//! `features.rs`, `lone_words.rs`, `canonical.rs` and `space/`.

use std::ops::Deref;

use super::conflict_element::is_conflict;
use super::key_table::{Duplicate, KeyTable, LearnedKey};
use super::memos::Memos;
use super::node_rules::NodeRules;
use super::space::SpaceCache;
use super::{Name, TextMode, Traits};
use crate::hash::Map;
use crate::xml::lexical::is_space;
use crate::xml::text::split_space;
use crate::xml::words::is_unspaced;
use crate::xml::{Document, NodeId, Span};

/// One version of a file, such as the base. All methods of its [`Document`] can be called on it too.
#[derive(Debug)]
pub struct Version {
    pub(super) document: Document,
    /// The different traits that its elements have. [`NodeRules::traits`] is an index into this list.
    pub(super) traits: Vec<Traits>,
    /// One entry for each node.
    pub(super) nodes: Vec<NodeRules>,
    /// The attributes besides `xml:id` whose values may occur only once in the document.
    pub(super) id_attributes: Vec<Name>,
    pub(super) keys: KeyTable,
    pub(super) duplicates: Vec<Duplicate>,
    /// One entry for each node, or none at all in a version that is only checked.
    pub(super) hashes: Vec<u64>,
    pub(super) space_cache: SpaceCache,
    pub(super) memos: Memos,
}

impl Deref for Version {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

impl Version {
    pub fn into_document(self) -> Document {
        self.document
    }

    pub fn traits(&self, id: NodeId) -> &Traits {
        &self.traits[usize::from(self.nodes[id.index()].traits)]
    }

    /// Gives these elements their learned keys. Each element also gets a copy of its traits, to which
    /// `change` is applied, so that the traits can say where the key comes from.
    pub(super) fn adopt_keys(&mut self, keys: &[LearnedKey], change: impl Fn(&mut Traits)) {
        // Features depend on the traits.
        self.memos = Memos::default();
        // The index of each changed copy, by the index of the original traits.
        let mut copies: Map<u16, u16> = Map::default();
        for &LearnedKey { element, key } in keys {
            let node = &mut self.nodes[element.index()];
            let Ok(next) = u16::try_from(self.traits.len()) else { return };
            node.traits = *copies.entry(node.traits).or_insert_with_key(|&old| {
                let mut traits = self.traits[usize::from(old)].clone();
                change(&mut traits);
                self.traits.push(traits);
                next
            });
            self.keys.set(element, key);
        }
    }

    /// Whether a `whole` or `coupled` rule applies to any element.
    pub fn has_couplings(&self) -> bool {
        self.traits.iter().any(|traits| traits.whole || !traits.coupled.is_empty())
    }

    pub fn mode(&self, id: NodeId) -> TextMode {
        self.nodes[id.index()].mode
    }

    /// Whether all white space directly in the node is content, by `xml:space` or by a `verbatim` rule.
    pub fn preserves_space(&self, id: NodeId) -> bool {
        self.nodes[id.index()].preserved
    }

    /// Whether the rule `text = "words"` is in force, on the node or from an ancestor.
    pub(super) fn has_words_by_rule(&self, id: NodeId) -> bool {
        self.nodes[id.index()].words_by_rule
    }

    /// Whether the node has text of its own, or a rule says that it may. White space among its children then
    /// separates words. The words need not be prose: `spacing` says whether they are.
    pub fn holds_words(&self, id: NodeId) -> bool {
        self.has_text(id) || self.traits(id).prose
    }

    /// The block that an inline element stands in, such as the `<p>` around a `<b>`. An element that is not
    /// inline is its own paragraph.
    pub fn paragraph_of(&self, id: NodeId) -> NodeId {
        self.lineage(id).find(|&node| !self.holds_words(self.parent(node))).unwrap_or(id)
    }

    /// Whether the node's content is one value, child elements included.
    pub fn is_atomic(&self, id: NodeId) -> bool {
        self.mode(id) == TextMode::Atomic && (self.has_text(id) || self.is_conflict(id))
    }

    /// Whether the element holds one word or an atomic value on one line, as `<separator>, </separator>`
    /// does. No formatter would put spaces there, so its spaces are content.
    pub fn is_bare_value(&self, id: NodeId) -> bool {
        let content = self.slice(self.content(id));
        let is_value = || {
            self.mode(id) == TextMode::Atomic
                || (split_space(content).nth(1).is_none() && !content.contains(is_unspaced))
        };
        self.is_element(id)
            && !self.has_children(id)
            && !self.holds_words(self.parent(id))
            && !self.traits(id).prose
            && is_value()
            && !content.contains('\n')
    }

    pub fn is_conflict(&self, id: NodeId) -> bool {
        is_conflict(self, id)
    }

    /// Whether a reader would notice if the white space at `gap`, directly inside `parent`, came or went.
    ///
    /// ```text
    /// <p>red_<b>wine</b></p>     it matters: it separates two words
    /// <p>red<b>_wine</b></p>     it matters: nothing else separates them
    /// <p>red <b>_wine</b></p>    it does not matter, and neither does it in <p>_red</p>
    /// ```
    pub fn gap_matters(&self, parent: NodeId, gap: Span) -> bool {
        if !self.holds_words(parent) {
            return false;
        }
        let (content, outer) = (self.content(parent), self.parent(parent));
        let (span, around) = (self.span(parent), self.content(outer));
        let bytes = self.text().as_bytes();
        let touches_before = || span.start > around.start && !is_space(bytes[span.start as usize - 1]);
        let touches_after = || span.end < around.end && !is_space(bytes[span.end as usize]);
        match (gap.start == content.start, gap.end == content.end) {
            (false, false) => true,
            (at_start, at_end) => {
                self.holds_words(outer) && (!at_start || touches_before()) && (!at_end || touches_after())
            }
        }
    }
}
