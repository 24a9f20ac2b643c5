//! A document together with what the rules make of each node.

use std::ops::Deref;

use super::format::{RulesFile, TextMode};
use super::space::Known;
use super::{Name, Rules, Traits};
use crate::hash::{self, Map};
use crate::parallel;
use crate::xml::lexical::is_space;
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, is_single_spaced, normalized_words, split_space};
use crate::xml::words::is_unspaced;
use crate::xml::{Document, Kind, NodeId, Span};

pub const CONFLICT_NAMESPACE: &str = "urn:xmldelta:conflict:1";

#[derive(Clone, Copy, Debug, Default)]
struct Reading {
    /// An index into `Version::traits`.
    traits: u16,
    mode: TextMode,
    /// White space is content here.
    preserved: bool,
    /// `xml:space="preserve"` is in force, though a rule may have lifted it from the space between elements.
    declared_preserved: bool,
    /// A rule says that the text is words, so nothing is guessed from its looks.
    words_by_rule: bool,
}

impl Reading {
    fn preserve(&mut self) {
        (self.preserved, self.declared_preserved) = (true, true);
        if self.mode != TextMode::Atomic {
            self.mode = TextMode::Verbatim;
        }
    }
}

#[derive(Debug)]
pub struct Version {
    document: Document,
    traits: Vec<Traits>,
    readings: Vec<Reading>,
    pub(super) unique: Vec<Name>,
    /// For each node, where in `keys` its own is. Most nodes have none, and point at the first.
    pub(super) key_slots: Vec<u32>,
    /// Hashes; 0 stands for no key, or none that can be trusted.
    pub(super) keys: Vec<u64>,
    pub(super) duplicates: Vec<super::Duplicate>,
    hashes: Vec<u64>,
    pub(super) known: Known,
}

impl Deref for Version {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

impl Version {
    /// Ready to be compared with another version.
    pub fn new(document: Document, rules: &Rules) -> Version {
        let mut version = Version::for_checking(document, rules);
        version.hashes = vec![0; version.node_count()];
        for id in version.ids().rev() {
            version.hashes[id.index()] = version.compute_hash(id);
        }
        version
    }

    /// Two versions of the file at `path`, ready to be compared with each other.
    pub fn pair([old, new]: [Document; 2], user: &RulesFile, path: &str) -> [Version; 2] {
        let rules = Rules::select(user, path, &[&old, &new]);
        let (mut old, mut new) =
            parallel::both(old.text().len(), || Version::new(old, &rules), || Version::new(new, &rules));
        super::share_distrust(&mut [&mut old, &mut new]);
        [old, new]
    }

    /// With keys but without hashes.
    pub fn for_checking(document: Document, rules: &Rules) -> Version {
        let (traits, readings) = read(&document, rules);
        let (key_slots, keys, duplicates, hashes) = Default::default();
        let mut version = Version {
            document,
            traits,
            readings,
            unique: rules.unique(),
            key_slots,
            keys,
            duplicates,
            hashes,
            known: Known::default(),
        };
        version.find_keys();
        version
    }

    pub fn into_document(self) -> Document {
        self.document
    }

    pub fn traits(&self, id: NodeId) -> &Traits {
        &self.traits[usize::from(self.readings[id.index()].traits)]
    }

    /// Gives these elements keys that were learned, and changes their traits to say where the keys come from.
    pub(super) fn adopt_keys(&mut self, keys: &[(NodeId, u64)], change: impl Fn(&mut Traits)) {
        let mut changed: Map<u16, u16> = Map::default();
        for &(id, key) in keys {
            let reading = &mut self.readings[id.index()];
            let Ok(next) = u16::try_from(self.traits.len()) else { return };
            reading.traits = *changed.entry(reading.traits).or_insert_with_key(|&old| {
                let mut traits = self.traits[usize::from(old)].clone();
                change(&mut traits);
                self.traits.push(traits);
                next
            });
            self.key_slots[id.index()] = self.keys.len() as u32;
            self.keys.push(key);
        }
    }

    pub fn has_couplings(&self) -> bool {
        self.traits.iter().any(|traits| traits.whole || !traits.coupled.is_empty())
    }

    pub fn mode(&self, id: NodeId) -> TextMode {
        self.readings[id.index()].mode
    }

    pub fn preserves_space(&self, id: NodeId) -> bool {
        self.readings[id.index()].preserved
    }

    pub(super) fn has_words_by_rule(&self, id: NodeId) -> bool {
        self.readings[id.index()].words_by_rule
    }

    /// Whether white space among the node's children separates words.
    pub fn is_prose(&self, id: NodeId) -> bool {
        self.has_text(id) || self.traits(id).prose
    }

    /// The element itself, or if it is inline, the block around it.
    pub fn paragraph_of(&self, id: NodeId) -> NodeId {
        self.lineage(id).find(|&node| !self.is_prose(self.parent(node))).unwrap_or(id)
    }

    /// Whether the node's content is one value, child elements included.
    pub fn is_atomic(&self, id: NodeId) -> bool {
        self.mode(id) == TextMode::Atomic && (self.has_text(id) || self.is_conflict(id))
    }

    /// Whether the element holds a value on one line, such as `<separator>, </separator>`. No formatter
    /// put its spaces there, so they are content.
    pub fn is_bare_value(&self, id: NodeId) -> bool {
        let content = self.slice(self.content(id));
        let is_value = || {
            self.mode(id) == TextMode::Atomic
                || (split_space(content).nth(1).is_none() && !content.contains(is_unspaced))
        };
        self.is_element(id)
            && !self.has_children(id)
            && !self.is_prose(self.parent(id))
            && !self.traits(id).prose
            && is_value()
            && !content.contains('\n')
    }

    pub fn is_conflict(&self, id: NodeId) -> bool {
        is_conflict(self, id)
    }

    /// A loose hash of the subtree, for matching only: it leaves out all white space, prefixes and
    /// volatile values. `canonical` decides whether two things mean the same.
    pub fn hash(&self, id: NodeId) -> u64 {
        self.hashes[id.index()]
    }

    /// Whether it matters to a reader that `gap`, directly inside `parent`, is empty or not.
    pub fn gap_matters(&self, parent: NodeId, gap: Span) -> bool {
        if !self.is_prose(parent) {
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
                self.is_prose(outer) && (!at_start || touches_before()) && (!at_end || touches_after())
            }
        }
    }

    /// The hash of a start tag alone, as loose as [`Version::hash`].
    pub fn tag_hash(&self, id: NodeId) -> u64 {
        let traits = self.traits(id);
        let mut sum = 0u64;
        for attribute in self.attributes(id).filter(|attribute| attribute.declared_prefix().is_none()) {
            let name = local_name(attribute.name);
            if traits.volatile(Some(name)).is_none() {
                sum = sum.wrapping_add(hash_words(hash::of(name), &normalized_words(attribute.value)));
            }
        }
        hash::of((self.local_name(id), sum))
    }

    /// For each node, a hash like [`Version::hash`] that also ignores the order of siblings outside prose.
    pub fn unordered_hashes(&self) -> Vec<u64> {
        let mut hashes = self.hashes.clone();
        for id in self.ids().rev().filter(|&id| self.has_children(id) && !self.has_text(id)) {
            let sum = self
                .children(id)
                .map(|child| hash::of((self.key(child), hashes[child.index()])))
                .fold(0, u64::wrapping_add);
            hashes[id.index()] = hash::of((self.tag_hash(id), sum));
        }
        hashes
    }

    fn compute_hash(&self, id: NodeId) -> u64 {
        let content = self.content(id);
        match self.kind(id) {
            Kind::Declaration => return hash::of(Kind::Declaration),
            Kind::Element | Kind::Document => {}
            leaf => return hash_words(hash::of(leaf), self.slice(content)),
        }
        let mut state = self.tag_hash(id);
        if !self.has_text(id) || self.traits(id).volatile(None).is_some() {
            return self.children(id).fold(state, |state, child| hash::of((state, self.hash(child))));
        }
        let mut position = content.start;
        for child in self.children(id) {
            state =
                hash_words(state, &normalized_words(self.slice(Span::new(position, self.span(child).start))));
            state = hash::of((state, self.hash(child)));
            position = self.span(child).end;
        }
        hash_words(state, &normalized_words(self.slice(Span::new(position, content.end))))
    }
}

pub(super) fn hash_words(seed: u64, text: &str) -> u64 {
    match text.trim_ascii() {
        "" => seed,
        words if is_single_spaced(words) => hash::of((seed, words)),
        words => hash::of((seed, &*collapsed(words))),
    }
}

/// A quick test that spares most documents a look at every element.
pub fn may_hold_conflicts(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"xmldelta:conflict").is_some()
}

/// Any version of the format counts, so that a newer conflict is never taken for content.
fn is_conflict(document: &Document, id: NodeId) -> bool {
    let family = CONFLICT_NAMESPACE.trim_end_matches(|c: char| c.is_ascii_digit());
    document.is_element(id)
        && document.local_name(id) == "conflict"
        && document.namespace(id).starts_with(family)
}

fn read(document: &Document, rules: &Rules) -> (Vec<Traits>, Vec<Reading>) {
    let mut traits = vec![Traits::default()];
    let mut by_rules: Map<Vec<usize>, u16> = Map::from_iter([(Vec::new(), 0)]);
    let mut by_names: Map<(&str, &str), u16> = Map::default();
    let mut readings = vec![Reading::default(); document.node_count()];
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
        let mut reading = Reading { traits: index, ..readings[parent.index()] };
        match may_set_space.then(|| document.attribute(id, "xml:space")).flatten() {
            Some("preserve") => reading.preserve(),
            Some(_) if reading.mode == TextMode::Verbatim => {
                reading = Reading { traits: index, ..Reading::default() }
            }
            Some(_) => (reading.preserved, reading.declared_preserved) = (false, false),
            None => {}
        }
        match own.text {
            Some(TextMode::Atomic) => reading.mode = TextMode::Atomic,
            Some(mode) => {
                (reading.mode, reading.preserved) = (mode, mode == TextMode::Verbatim);
                reading.words_by_rule = mode == TextMode::Words;
            }
            None => {}
        }
        let holds_text = document.has_text(id) || own.prose || reading.mode == TextMode::Atomic;
        if reading.declared_preserved && holds_text && own.text != Some(TextMode::Words) {
            reading.preserve();
        }
        if own.volatile(None).is_some() || (may_hold_conflicts && is_conflict(document, id)) {
            reading.mode = TextMode::Atomic;
        }
        readings[id.index()] = reading;
    }
    (traits, readings)
}
