//! Makes, of a text and the places of a delta's hunks in it, the base and theirs of a merge.
//!
//! The base is the text with the old values put back, and theirs is the text with the new ones. So the
//! merge engine decides wherever the text had something else, and there is no second table of conflicts.

use std::collections::{BTreeMap, BTreeSet};

use super::model::Both;
use super::place::Miss;
use crate::conflict::ConflictKind;
use crate::hash::Set;
use crate::rules::{Rules, Version};
use crate::write::{check, reindented};
use crate::xml::{Document, NodeId, Span};

/// Finding the edits that break a document may parse this many bytes; those still in doubt are then rejected.
const TRIAL_BYTES: usize = 1 << 28;
/// So many trials are made however large the document is.
const MIN_TRIALS: usize = 32;

#[derive(Clone, Debug)]
pub struct Swap {
    pub span: Span,
    /// `None` for layout.
    pub edit: Option<usize>,
    pub values: Both<String>,
    /// The text has neither value there.
    pub is_changed: bool,
    /// The value doubled a key in its own version too.
    pub repeats: Both<bool>,
}

pub struct Restorer<'a> {
    pub version: &'a Version,
    pub rules: &'a Rules,
    pub swaps: Vec<Swap>,
    pub rejected: BTreeMap<usize, Miss>,
}

/// One of the two versions, and where each swap went in it.
struct Built<'s> {
    text: String,
    written: Vec<(Span, &'s Swap)>,
}

type Which = for<'b> fn(&'b Swap) -> (&'b str, bool);
const OLD: Which = |swap| (&swap.values.old, swap.repeats.old);
const NEW: Which = |swap| (&swap.values.new, swap.repeats.new);

impl Restorer<'_> {
    pub fn reject(&mut self, edits: impl IntoIterator<Item = usize>, why: Miss) {
        edits.into_iter().for_each(|edit| _ = self.rejected.entry(edit).or_insert(why));
        self.swaps.retain(|swap| swap.edit.is_none_or(|edit| !self.rejected.contains_key(&edit)));
    }

    /// Leaves only swaps that can all be made, and that give a sound document.
    pub fn settle(&mut self, rivals: Vec<(Span, Option<usize>)>) {
        self.hand_over(rivals);
        if !self.is_sound(&|_| true) {
            self.hand_over(self.holders_of_doubled_keys());
            self.reject_unsound();
        }
    }

    /// Takes elements out of both versions, for the sake of an edit each. To the merge, ours then added them.
    fn hand_over(&mut self, mut rivals: Vec<(Span, Option<usize>)>) {
        self.swaps.sort_by_key(|swap| swap.span);
        rivals.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        rivals.dedup_by(|inner, outer| outer.0.overlaps(inner.0));
        rivals.retain(|(span, _)| {
            let next = self.swaps.get(self.swaps.partition_point(|swap| swap.span.end <= span.start));
            next.is_none_or(|swap| swap.span.start >= span.end)
        });
        let swap = |(span, edit)| Swap {
            span,
            edit,
            values: Both::default(),
            is_changed: true,
            repeats: Both::default(),
        };
        self.swaps.extend(rivals.into_iter().map(swap));
        self.swaps.sort_by_key(|swap| swap.span);
    }

    fn build(&self, which: Which, included: &dyn Fn(usize) -> bool) -> Built<'_> {
        let version = self.version;
        let (mut text, mut written, mut copied) =
            (String::with_capacity(version.text().len()), Vec::new(), 0);
        for swap in self.swaps.iter().filter(|swap| swap.edit.is_none_or(included)) {
            text.push_str(version.slice(Span::new(copied, swap.span.start.max(copied))));
            copied = copied.max(swap.span.end);
            // An `<a/>` has no room for content, nor an end tag for a start tag of the delta's.
            let opened =
                version.splits_empty_tag(swap.span.end).then(|| version.last_node_before(swap.span.end));
            if opened.is_some() && swap.span.is_empty() {
                text.pop();
                text.push('>');
            }
            written.push((Span::of(text.len(), text.len() + which(swap).0.len()), swap));
            text.push_str(which(swap).0);
            opened.into_iter().for_each(|id| text.extend(["</", version.name(id)]));
        }
        Built { text: text + &version.text()[copied as usize..], written }
    }

    fn parsed(&self, text: String) -> Option<Version> {
        Some(Version::for_checking(Document::parse(text, self.version.encoding()).ok()?, self.rules))
    }

    fn is_sound(&self, included: &dyn Fn(usize) -> bool) -> bool {
        let spans = self.swaps.iter().filter(|swap| swap.edit.is_some_and(included)).map(|swap| swap.span);
        if !spans.is_sorted_by(|a, b| a.end <= b.start) {
            return false;
        }
        let is_sound = |which: Which| {
            let Built { text, written } = self.build(which, included);
            if text == self.version.text() {
                return true;
            }
            let Some(result) = self.parsed(text) else { return false };
            let is_excused = |fault: &check::Fault| {
                let authors: Vec<Option<usize>> =
                    fault.suspects[0].iter().map(|&tag| author(&written, tag)).collect();
                let came_so = authors.iter().flatten().any(|&index| which(written[index].1).1);
                fault.cause == ConflictKind::Duplicate && came_so
            };
            if has_undeclared_entity(&result) && !has_undeclared_entity(self.version) {
                return false;
            }
            // What the encoding lacks is left to the merge, which makes a conflict of it.
            check::faults(&result, [self.version; 2], Default::default()).iter().all(is_excused)
        };
        is_sound(NEW) && is_sound(OLD)
    }

    /// The elements of the text whose key an edit adds once more.
    fn holders_of_doubled_keys(&self) -> Vec<(Span, Option<usize>)> {
        let Built { text, written } = self.build(NEW, &|_| true);
        let Some(result) = self.parsed(text) else { return Vec::new() };
        let rival = |[added, other]: [NodeId; 2]| {
            let adder = written[author(&written, result.open(added))?].1;
            let span = result.span(other);
            let next = written.partition_point(|(place, _)| place.end <= span.start);
            let (place, origin) =
                next.checked_sub(1).map_or((0, 0), |last| (written[last].0.end, written[last].1.span.end));
            let start = origin + (span.start - place);
            let whole = Span::new(start, start + span.len() as u32);
            let is_untouched = written.get(next).is_none_or(|(place, _)| place.start >= span.end)
                && self.version.text().get(whole.range()) == Some(result.slice(span));
            let lead = is_untouched.then(|| whole.padded(self.version.text()).start.max(origin))?;
            (!adder.repeats.new).then_some((Span::new(lead, whole.end), adder.edit))
        };
        let pairs = check::new_duplicates(&result, [self.version; 2]);
        pairs.filter_map(|[a, b]| rival([a, b]).or_else(|| rival([b, a]))).collect()
    }

    /// By halving, so that a few bad edits among thousands cost a few trials.
    fn reject_unsound(&mut self) {
        let edits: BTreeSet<usize> = self.swaps.iter().filter_map(|swap| swap.edit).collect();
        let edits: Vec<usize> = edits.into_iter().collect();
        let mut trials = (TRIAL_BYTES / self.version.text().len().max(1)).max(MIN_TRIALS);
        let (mut accepted, mut waiting) = (BTreeSet::<usize>::new(), vec![&edits[..]]);
        while let Some(run) = waiting.pop().filter(|_| trials > 0) {
            trials -= 1;
            if self.is_sound(&|edit| accepted.contains(&edit) || run.binary_search(&edit).is_ok()) {
                accepted.extend(run);
            } else if run.len() > 1 {
                let (first, second) = run.split_at(run.len() / 2);
                waiting.extend([second, first]);
            }
        }
        self.reject(edits.iter().copied().filter(|edit| !accepted.contains(edit)), Miss::Unsound);
    }

    /// Gives the new values another unit of indentation.
    pub fn reindent(&mut self, from: &str, to: &str) {
        let Built { text, written } = self.build(NEW, &|_| true);
        let Some(result) = self.parsed(text) else { return };
        let value = |&(span, _): &(Span, &Swap)| {
            let holder = result.holder(span.start);
            let is_content = result.is_element(holder) && !result.has_cdata(holder) && !span.is_empty();
            if is_content { reindented(&result, span, from, to) } else { result.slice(span).to_owned() }
        };
        let values: Vec<String> = written.iter().map(value).collect();
        self.swaps.iter_mut().zip(values).for_each(|(swap, value)| swap.values.new = value);
    }

    pub fn texts(&self) -> Both<String> {
        Both { old: OLD, new: NEW }.map(|which| self.build(which, &|_| true).text)
    }
}

/// Whether an entity is used although the DOCTYPE neither declares it nor names a file that could.
fn has_undeclared_entity(document: &Document) -> bool {
    let Some(doctype) = crate::xml::entities::doctype(document) else { return false };
    if ["SYSTEM", "PUBLIC"].iter().any(|sign| document.slice(doctype).contains(sign)) {
        return false;
    }
    let declared = Set::from_iter(crate::xml::entities::declared_entities(document));
    !declared.is_empty()
        && crate::xml::entities::entity_uses(document.text()).any(|(_, name)| !declared.contains(name))
}

/// The swap that wrote part of a span.
fn author(written: &[(Span, &Swap)], span: Span) -> Option<usize> {
    let index = written.partition_point(|(place, _)| place.end <= span.start);
    written.get(index).filter(|(place, _)| place.start < span.end).map(|_| index)
}
