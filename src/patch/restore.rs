//! Makes the base and theirs of a merge from a file and the places of a delta's hunks in it.
//!
//! The base is the file with the old values written at those places, and theirs is the file with the new
//! values. For a delta that changes `red` to `blue`, and a file that has `green` there:
//!
//! ```text
//! ours (the file)  <a>green</a> <b>all else</b>
//! base             <a>red</a>   <b>all else</b>
//! theirs           <a>blue</a>  <b>all else</b>
//! ```
//!
//! So the merge decides wherever the file has changed too, and `patch` needs no conflict rules of its own.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::both::Both;
use super::placement::Miss;
use crate::conflict::ConflictKind;
use crate::diff::Age;
use crate::hash::Set;
use crate::rules::{Rules, Version};
use crate::write::{check, reindented};
use crate::xml::{Document, NodeId, Span, Splicer, entities};

/// Each trial in the search for unsound edits parses the document. The number of trials is this figure
/// divided by the document's size. Edits that no trial has cleared by then are rejected.
const TRIAL_BYTES: usize = 1 << 28;
/// This many trials are allowed however large the document is.
const MIN_TRIALS: usize = 32;

/// A span of the file, with the value that the base has there (`old`) and the value that theirs has (`new`).
#[derive(Clone, Debug, Default)]
pub struct Swap {
    pub span: Span,
    /// `None` for a swap that belongs to no edit, such as layout.
    pub edit: Option<usize>,
    pub values: Both<String>,
    /// The file does not have the old value there.
    pub is_changed: bool,
    /// The value doubled a key in the delta's own version too.
    pub repeats: Both<bool>,
}

/// The swaps that are to be made in a file, and the edits that have been rejected so far.
pub struct Restorer<'a> {
    /// The file that is being patched.
    pub version: &'a Version,
    pub rules: &'a Rules,
    pub swaps: Vec<Swap>,
    pub rejected: BTreeMap<usize, Miss>,
}

/// An element of the file that may be the same thing as what an edit adds, such as a record with the same key.
///
/// A rival is left out of both the base and theirs. To the merge, ours then added the rival and theirs added
/// the edit's value, and the merge has rules for two such additions.
pub struct Rival {
    pub span: Span,
    /// The edit for whose sake the element is left out.
    pub edit: Option<usize>,
}

/// The base or theirs, and where each swap was written in it.
struct Built<'s> {
    text: String,
    written: Vec<Written<'s>>,
}

struct Written<'s> {
    /// The span of the value in the built text.
    span: Span,
    swap: &'s Swap,
}

impl Restorer<'_> {
    /// Drops the swaps of these edits. An edit that was rejected before keeps its first reason.
    pub fn reject(&mut self, edits: impl IntoIterator<Item = usize>, why: Miss) {
        for edit in edits {
            self.rejected.entry(edit).or_insert(why);
        }
        self.swaps.retain(|swap| swap.edit.is_none_or(|edit| !self.rejected.contains_key(&edit)));
    }

    /// Sorts the swaps and leaves out the rivals. Then rejects edits until the base and theirs are sound.
    pub fn settle(&mut self, rivals: Vec<Rival>) {
        self.leave_out(rivals);
        if !self.is_sound(&|_| true) {
            self.leave_out(self.rivals_by_key());
            self.reject_unsound();
        }
    }

    /// Adds a swap that removes each rival, unless the rival overlaps a swap or an earlier rival.
    fn leave_out(&mut self, mut rivals: Vec<Rival>) {
        self.swaps.sort_by_key(|swap| swap.span);
        rivals.sort_by_key(|rival| (rival.span.start, Reverse(rival.span.end)));
        rivals.dedup_by(|inner, outer| outer.span.overlaps(inner.span));
        rivals.retain(|Rival { span, .. }| {
            let next = self.swaps.get(self.swaps.partition_point(|swap| swap.span.end <= span.start));
            next.is_none_or(|swap| swap.span.start >= span.end)
        });
        for Rival { span, edit } in rivals {
            self.swaps.push(Swap { span, edit, is_changed: true, ..Swap::default() });
        }
        self.swaps.sort_by_key(|swap| swap.span);
    }

    /// The file with the old or the new values of the `included` edits, and of all layout.
    fn build(&self, age: Age, included: &dyn Fn(usize) -> bool) -> Built<'_> {
        let version = self.version;
        let mut splicer = Splicer::new(version.text());
        let mut written = Vec::new();
        for swap in self.swaps.iter().filter(|swap| swap.edit.is_none_or(included)) {
            let out = splicer.replace(swap.span);
            // If the swap ends between the `/` and the `>` of an `<a/>`, the element needs an end tag. It
            // becomes `<a>`, the value, and `</a` before the `>` that is still to be copied.
            let opens_empty_tag = version.splits_empty_tag(swap.span.end);
            if opens_empty_tag && swap.span.is_empty() {
                out.pop();
                out.push('>');
            }
            let value = swap.values.get(age);
            written.push(Written { span: Span::of(out.len(), out.len() + value.len()), swap });
            out.push_str(value);
            if opens_empty_tag {
                out.extend(["</", version.name(version.last_node_before(swap.span.end))]);
            }
        }
        Built { text: splicer.finish(), written }
    }

    fn parsed(&self, text: String) -> Option<Version> {
        Some(Version::for_checking(Document::parse(text, self.version.encoding()).ok()?, self.rules))
    }

    /// Whether the swaps of the `included` edits do not overlap, and give a sound base and a sound theirs.
    fn is_sound(&self, included: &dyn Fn(usize) -> bool) -> bool {
        let spans = self.swaps.iter().filter(|swap| swap.edit.is_some_and(included)).map(|swap| swap.span);
        spans.is_sorted_by(|a, b| a.end <= b.start)
            && self.gives_sound_version(Age::New, included)
            && self.gives_sound_version(Age::Old, included)
    }

    /// A version is sound if it is well-formed, and has no fault that is new in it.
    fn gives_sound_version(&self, age: Age, included: &dyn Fn(usize) -> bool) -> bool {
        let Built { text, written } = self.build(age, included);
        if text == self.version.text() {
            return true;
        }
        let Some(result) = self.parsed(text) else { return false };
        if has_undeclared_entity(&result) && !has_undeclared_entity(self.version) {
            return false;
        }
        let was_doubled_in_delta = |fault: &check::Fault| {
            let mut authors = fault.suspects[0].iter().filter_map(|&tag| author(&written, tag));
            fault.cause == ConflictKind::Duplicate && authors.any(|swap| *swap.repeats.get(age))
        };
        // The check is told UTF-8, so it passes characters that the file's encoding lacks. The merge makes
        // conflicts of them later.
        check::faults(&result, [self.version; 2], Default::default()).iter().all(was_doubled_in_delta)
    }

    /// The elements of the file whose key an edit adds a second time.
    fn rivals_by_key(&self) -> Vec<Rival> {
        let Built { text, written } = self.build(Age::New, &|_| true);
        let Some(result) = self.parsed(text) else { return Vec::new() };
        let rival = |added: NodeId, existing: NodeId| {
            let adder = author(&written, result.open(added)).filter(|swap| !swap.repeats.new)?;
            Some(Rival { span: self.span_in_file(&result, &written, existing)?, edit: adder.edit })
        };
        let pairs = check::new_duplicates(&result, [self.version; 2]);
        pairs.filter_map(|[a, b]| rival(a, b).or_else(|| rival(b, a))).collect()
    }

    /// Where the file has an element of a built version, with the white space before it. `None` if a swap
    /// wrote any of the element.
    fn span_in_file(&self, built: &Version, written: &[Written], element: NodeId) -> Option<Span> {
        let (file, span) = (self.version.text(), built.span(element));
        let next = written.partition_point(|value| value.span.end <= span.start);
        // The text between the previous swap and the element was copied, so it has one length in both.
        let previous = written[..next].last();
        let copied_to = previous.map_or(0, |value| value.span.end);
        let copied_from = previous.map_or(0, |value| value.swap.span.end);
        let start = copied_from + (span.start - copied_to);
        let in_file = Span::new(start, start + span.len() as u32);
        let is_untouched = written.get(next).is_none_or(|value| value.span.start >= span.end)
            && file.get(in_file.range()) == Some(built.slice(span));
        is_untouched.then(|| Span::new(in_file.padded(file).start.max(copied_from), in_file.end))
    }

    /// Rejects the edits that make a version unsound. A run of edits that fails is halved, and each half is
    /// tried again. So a few bad edits among thousands cost only a few trials.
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

    /// Changes the unit of indentation in the new values from the delta's to the file's.
    pub fn reindent(&mut self, from: &str, to: &str) {
        let Built { text, written } = self.build(Age::New, &|_| true);
        let Some(result) = self.parsed(text) else { return };
        let value = |&Written { span, .. }: &Written| {
            let holder = result.holder(span.start);
            let is_content = result.is_element(holder) && !result.has_cdata(holder) && !span.is_empty();
            if is_content { reindented(&result, span, from, to) } else { result.slice(span).to_owned() }
        };
        let values: Vec<String> = written.iter().map(value).collect();
        for (swap, value) in self.swaps.iter_mut().zip(values) {
            swap.values.new = value;
        }
    }

    /// The texts of the base (`old`) and of theirs (`new`).
    pub fn texts(&self) -> Both<String> {
        Both { old: Age::Old, new: Age::New }.map(|age| self.build(age, &|_| true).text)
    }
}

/// Whether the DOCTYPE declares entities, and the document uses another one. A DOCTYPE that names an external
/// file may declare anything there.
fn has_undeclared_entity(document: &Document) -> bool {
    let Some(doctype) = entities::doctype(document) else { return false };
    if ["SYSTEM", "PUBLIC"].iter().any(|sign| document.slice(doctype).contains(sign)) {
        return false;
    }
    let declared = Set::from_iter(entities::declared_entities(document));
    !declared.is_empty() && entities::entity_uses(document.text()).any(|(_, name)| !declared.contains(name))
}

/// The first swap that wrote any of `span`.
fn author<'s>(written: &[Written<'s>], span: Span) -> Option<&'s Swap> {
    let next = written.get(written.partition_point(|value| value.span.end <= span.start))?;
    (next.span.start < span.end).then_some(next.swap)
}
