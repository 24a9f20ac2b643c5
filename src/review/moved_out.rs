//! Follows an edit to the other file into which its element was moved.
//!
//! ```text
//! base     book.xml   <section>Bake for an hour.</section>
//! ours     book.xml   <include href="cake.xml"/>     cake.xml   <section>Bake for an hour.</section>
//! theirs   book.xml   <section>Bake for two hours.</section>
//! ```
//!
//! Git merges one file at a time, so book.xml has a conflict. The suggestion is to take ours there, and to merge
//! their edit into cake.xml. It is made only if every edited element is found, in one place, and merges cleanly.

use std::cell::Cell;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::item::Item;
use super::question::{Proposal, Question, Transfer};
use super::subject::Decision;
use crate::conflict::Pick;
use crate::format::Format;
use crate::merge::{self, Options};
use crate::rules::{Rules, Version, may_hold_conflicts};
use crate::sides::{Role, Side, Three};
use crate::xml::encoding::Encoding;
use crate::xml::lines::LineEnd;
use crate::xml::text::collapsed;
use crate::xml::{Content, Document, NodeId};

/// The percentage of their words and values that two elements share if one is the other, moved.
const MOVED: u32 = 70;
/// With fewer words and values than this, an element may be like another by chance.
const MIN_FEATURES: usize = 3;
/// A moved element may be indented anew, but its source does not grow or shrink by more than this factor.
const MAX_GROWTH: usize = 3;
/// How many steps all searches may take together, where a step is a node or a byte. This is a few seconds.
const BUDGET: usize = 200_000_000;
/// Sections within sections are followed down to this depth.
const MAX_DEPTH: usize = 16;

/// A file that the merge added or changed.
pub struct OtherFile {
    path: PathBuf,
    now: Version,
    /// The file in the base. What it held already then was not moved there.
    before: Option<Version>,
}

impl OtherFile {
    /// `None` if the file is not XML. `before` is asked only if it is, and gives `None` if the base lacks the file.
    pub fn read(path: &Path, now: &[u8], before: impl FnOnce() -> Option<Vec<u8>>) -> Option<OtherFile> {
        let version =
            |bytes: &[u8]| Some(Version::for_checking(Document::read(bytes).ok()?, &Rules::default()));
        // Only a merge of the whole can tell what an edit means in an office document.
        let now = version(now).filter(|_| !Format::of(now).is_office())?;
        Some(OtherFile { path: path.to_owned(), now, before: before().and_then(|bytes| version(&bytes)) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

pub struct OtherFiles<'a> {
    files: Vec<&'a OtherFile>,
    steps_left: Cell<usize>,
}

/// Whether it is worth reading other files for this place: the base has elements here, and the file is plain XML.
pub fn may_have_moved_out(item: &Item) -> bool {
    item.line > 0 && item.text_of(Role::Base).contains("</")
}

/// An element that is like the one that is looked for.
struct Match {
    id: NodeId,
    likeness: u32,
    has_same_name: bool,
}

impl<'a> OtherFiles<'a> {
    pub fn new(files: Vec<&'a OtherFile>) -> Self {
        OtherFiles { files, steps_left: Cell::new(BUDGET) }
    }

    /// Gives the question a new story and suggestion, if one side moved to these files all that the other edited.
    pub(super) fn follow(&self, question: &mut Question, items: &[Item]) {
        for mover in Side::BOTH {
            let at_places = question.places.iter().map(|&index| self.transfers_at(&items[index], mover));
            let transfers = at_places.collect::<Option<Vec<_>>>().unwrap_or_default().concat();
            let mut files = Vec::from_iter(transfers.iter().map(|transfer| transfer.file.to_string_lossy()));
            files.sort();
            files.dedup();
            if files.is_empty() {
                continue;
            }
            let (files, [moving, editing]) =
                (files.join(", "), [mover, mover.other()].map(|side| Role::from(side).name()));
            question.story = Some(format!("{moving} moved it to {files}; {editing} edited it here"));
            question.proposal = Some(Proposal {
                why: format!("make the edit in {files}, and take {moving} here"),
                decisions: vec![Decision::Take(Pick::One(mover.into())); question.places.len()],
                transfers,
            });
            return;
        }
    }

    /// `None` if an edit at this place would be lost.
    fn transfers_at(&self, item: &Item, mover: Side) -> Option<Vec<Transfer>> {
        if item.sides[mover.other()] == item.sides.base {
            return Some(Vec::new());
        } else if !may_have_moved_out(item) {
            return None;
        }
        let [base, edited, left] = [Role::Base, mover.other().into(), mover.into()].map(|role| {
            let document = Document::parse(format!("<_>{}</_>", item.text_of(role)), Encoding::default());
            document.ok().map(|document| Version::for_checking(document, &Rules::default()))
        });
        let search = Search { others: self, base: &base?, edited: &edited?, left: &left? };
        search.within(search.base.root()?, search.edited.root()?, 0)
    }

    /// The elements of `version` that are like `id` of `base`. `None` if the budget is spent.
    fn matches(&self, base: &Version, id: NodeId, version: &Version) -> Option<Vec<Match>> {
        let spend = |steps| self.steps_left.get().checked_sub(steps).map(|left| self.steps_left.set(left));
        spend(version.node_count())?;
        let (size, features) = (base.span(id).len(), base.features(id));
        let has_like_size = |&other: &NodeId| {
            (size / MAX_GROWTH..=size.saturating_mul(MAX_GROWTH)).contains(&version.span(other).len())
        };
        let mut found = Vec::new();
        for other in version.elements().filter(has_like_size) {
            spend(version.span(other).len())?;
            let likeness = features.likeness(&version.features(other));
            if likeness >= MOVED {
                found.push(Match {
                    id: other,
                    likeness,
                    has_same_name: base.local_name(id) == version.local_name(other),
                });
            }
        }
        Some(found)
    }
}

/// The three versions of one place, each inside a root element of no meaning.
struct Search<'a> {
    others: &'a OtherFiles<'a>,
    base: &'a Version,
    edited: &'a Version,
    /// What the side that moved things has left here.
    left: &'a Version,
}

impl Search<'_> {
    /// Follows each changed child of an element. `None` if anything else about the element changed.
    fn within(&self, old: NodeId, new: NodeId, depth: usize) -> Option<Vec<Transfer>> {
        let (olds, news) =
            (Vec::from_iter(self.base.children(old)), Vec::from_iter(self.edited.children(new)));
        let has_same_tag = self.base.slice(self.base.open(old)) == self.edited.slice(self.edited.open(new));
        let has_text = self.base.has_text(old) || self.edited.has_text(new);
        if olds.len() != news.len() || !has_same_tag || has_text || depth > MAX_DEPTH {
            return None;
        }
        let mut transfers = Vec::new();
        for (old, new) in olds.into_iter().zip(news) {
            if collapsed(self.base.source(old)) == collapsed(self.edited.source(new)) {
                continue;
            } else if !self.base.is_element(old) || !self.edited.is_element(new) {
                return None;
            }
            match self.transfer(old, new) {
                Some(transfer) => transfers.push(transfer),
                None => transfers.extend(self.within(old, new, depth + 1)?),
            }
        }
        Some(transfers)
    }

    fn transfer(&self, old: NodeId, new: NodeId) -> Option<Transfer> {
        let (file, id) = self.new_home(old)?;
        let moved = file.now.source(id);
        if may_hold_conflicts(moved) || file.now.lineage(id).any(|id| file.now.is_conflict(id)) {
            return None;
        }
        let versions = Three { base: self.base.source(old), ours: moved, theirs: self.edited.source(new) };
        let contents = versions.map(|source| Content::from(source.to_owned()));
        let outcome = merge::merge(contents.each_ref(), &Options::default());
        let is_merged = outcome.is_clean() && outcome.fallback.is_none();
        let merged = String::from_utf8(outcome.bytes).ok()?;
        let new = LineEnd::first_in(file.now.text().as_bytes()).apply(&merged).into_owned();
        let transfer = Transfer { file: file.path.clone(), old: moved.to_owned(), new };
        (is_merged && file.now.text().matches(moved).count() == 1).then_some(transfer)
    }

    /// The one element of another file that this element of the base has become.
    fn new_home(&self, old: NodeId) -> Option<(&OtherFile, NodeId)> {
        let matches_in = |version| self.others.matches(self.base, old, version);
        if self.base.features(old).len() < MIN_FEATURES || !matches_in(self.left)?.is_empty() {
            return None;
        }
        let mut found = Vec::new();
        for &file in &self.others.files {
            let now = matches_in(&file.now)?;
            let before = match &file.before {
                Some(before) if !now.is_empty() => matches_in(before)?.len(),
                _ => 0,
            };
            if now.len() > before {
                found.extend(now.into_iter().map(|like| (file, like)));
            }
        }
        let rank = |like: &Match| Reverse((like.has_same_name, like.likeness));
        found.sort_by_key(|(_, like)| rank(like));
        match &found[..] {
            [(_, best), (_, second), ..] if rank(best) == rank(second) => None,
            found => found.first().map(|(file, best)| (*file, best.id)),
        }
    }
}
