//! Compares our merge of a file with what its authors committed.

use crate::api::{self, Merged, Options, Side};
use crate::format::Format;
use crate::git::history::PastConflict;
use crate::rules::{Rules, RulesFile, Version};
use crate::xml::{Document, NodeId, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Exact,
    /// Only the layout differs.
    SameMeaning,
    /// Siblings stand in another order.
    OtherOrder,
    /// The commit holds all of our merge's changes, and more.
    FurtherEdits,
    Differs,
}

impl Verdict {
    pub fn is_as_committed(self) -> bool {
        matches!(self, Verdict::Exact | Verdict::SameMeaning | Verdict::OtherOrder)
    }
}

/// What became of a file at which git stopped.
pub enum Replay {
    Clean(Verdict, Merged),
    /// It has conflicts, and each has a suggestion. This is the merge with all of them taken.
    Suggested(Verdict, Merged),
    Conflict,
}

pub struct Judge<'a> {
    past: &'a PastConflict,
    rules: &'a RulesFile,
    path: &'a str,
    options: Options,
}

impl<'a> Judge<'a> {
    pub fn new(past: &'a PastConflict, rules: &'a RulesFile, path: &'a str) -> Self {
        Judge { past, rules, path, options: Options::default().parsed_rules(rules.clone(), path.to_owned()) }
    }

    pub fn replay(&self) -> Replay {
        let (ours, theirs) = (&self.past.inputs.ours, &self.past.inputs.theirs);
        let merged = self.merge(ours, theirs, &self.options);
        if merged.is_clean() {
            return Replay::Clean(self.verdict(merged.as_bytes()), merged);
        }
        let merged = self.merge(ours, theirs, &self.options.clone().suggested());
        if merged.is_clean() {
            Replay::Suggested(self.verdict(merged.as_bytes()), merged)
        } else {
            Replay::Conflict
        }
    }

    fn merge(&self, ours: &[u8], theirs: &[u8], options: &Options) -> Merged {
        let [base, ours, theirs] = [&self.past.inputs.base, ours, theirs].map(api::Document::unparsed);
        api::merge(&base, &ours, &theirs, options)
    }

    fn verdict(&self, merged: &[u8]) -> Verdict {
        let Some(committed) = self.past.committed.as_deref() else { return Verdict::Differs };
        match self.compare(merged, committed) {
            Verdict::Differs if self.only_goes_further(committed, merged) => Verdict::FurtherEdits,
            verdict => verdict,
        }
    }

    /// A version holds the changes of another if merging that one into it adds nothing.
    ///
    /// Our merge must hold both sides in turn. Otherwise a change that we had lost would pass for a further edit.
    fn only_goes_further(&self, committed: &[u8], merged: &[u8]) -> bool {
        let holds = |whole: &[u8], part: &[u8], options: &Options| {
            let again = self.merge(whole, part, options);
            again.is_clean() && self.compare(again.as_bytes(), whole).is_as_committed()
        };
        // Where two changes were combined, the result clashes with either side, and that is no loss.
        let lenient = self.options.clone().favor(Side::Ours);
        holds(committed, merged, &self.options)
            && [&self.past.inputs.ours, &self.past.inputs.theirs]
                .iter()
                .all(|side| holds(merged, side, &lenient))
    }

    fn compare(&self, merged: &[u8], committed: &[u8]) -> Verdict {
        if merged == committed {
            return Verdict::Exact;
        }
        if Format::of(committed).is_office() {
            let view = |bytes| Format::of(bytes).office()?.view(bytes).ok().map(|view| view.xml);
            let is_same = view(committed).is_some_and(|committed| Some(committed) == view(merged));
            return if is_same { Verdict::SameMeaning } else { Verdict::Differs };
        }
        let (Ok(merged), Ok(committed)) = (Document::read(merged), Document::read(committed)) else {
            return Verdict::Differs;
        };
        let rules = Rules::select(self.rules, self.path, &[&merged, &committed]);
        let [merged, committed] = [merged, committed].map(|document| Version::new(document, &rules));
        let meaning = |version: &Version| version.canonical(Span::of(0, version.text().len()));
        let meaning_in_any_order = |version: &Version| version.unordered_hashes()[NodeId::DOCUMENT.index()];
        if meaning(&merged) == meaning(&committed) {
            Verdict::SameMeaning
        } else if meaning_in_any_order(&merged) == meaning_in_any_order(&committed) {
            Verdict::OtherOrder
        } else {
            Verdict::Differs
        }
    }
}
