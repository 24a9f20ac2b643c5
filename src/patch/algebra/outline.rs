//! Rebuilds as much of the base as two deltas show, so that the merge can judge their edits.
//!
//! The paths give the elements around each hunk, and the old values and stored words give some of the text.
//! Placeholders stand for the rest. Two inserts into `/r/list[id=a]` give this outline, with a hunk at each dot:
//!
//! ```text
//! <r><list id="[id=a]"><item>unknown0</item>·<item>unknown1</item>·</list></r>
//! ```

use std::collections::BTreeSet;

use super::error::Dependent;
use crate::merge::{self, Options};
use crate::patch::address::{CDATA, COMMENT, Path, TEXT};
use crate::patch::model::{Changes, Excerpt, Hunk};
use crate::patch::tokens::{self, Sort};
use crate::sides::Three;
use crate::xml::lexical::{is_blank, name_len};
use crate::xml::path::{split_step, steps};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, escaped_value};
use crate::xml::{Content, Document};

/// An edit of each delta that conflict when the outline is merged. `None` if that merge is clean. The pair is
/// found by bisection, first over the own edits and then over the others.
pub fn conflict(own: &Changes, other: &Changes, options: &Options) -> Option<Dependent> {
    let outline = Outline::new([own, other])?;
    let numbers = |changes: &Changes| {
        Vec::from_iter(changes.hunks.iter().filter_map(|hunk| hunk.edit).collect::<BTreeSet<_>>())
    };
    let (own_edits, other_edits) = (numbers(own), numbers(other));
    let conflicts = |own_last: usize, other_last: usize| {
        let (ours, theirs) = (outline.edited(other, other_last), outline.edited(own, own_last));
        let versions = Three { base: outline.text.clone(), ours, theirs };
        versions.iter().all(|text| Document::read(text.as_bytes()).is_ok())
            && !merge::merge(versions.map(Content::from).each_ref(), options).is_clean()
    };
    let (&own_last, &other_last) = own_edits.last().zip(other_edits.last())?;
    if !conflicts(own_last, other_last) {
        return None;
    }
    let first = own_edits.get(own_edits.partition_point(|&edit| !conflicts(edit, other_last)));
    let first = first.copied().unwrap_or(own_last);
    let second = other_edits.get(other_edits.partition_point(|&edit| !conflicts(first, edit)));
    Some(Dependent { own: Some(first), other: Some(second.copied().unwrap_or(other_last)) })
}

/// An unbroken piece of the base, known from the old values and stored words of one or more hunks.
struct Stretch<'h> {
    start: usize,
    text: String,
    hunks: Vec<&'h Hunk>,
}

/// An element, comment or CDATA section that the outline has opened.
struct Opened<'h> {
    name: String,
    /// `None` if its start tag lay inside a value, where no path names it.
    step: Option<&'h str>,
}

/// The offsets at which a stretch starts.
struct Origin {
    in_version: usize,
    in_outline: usize,
}

#[derive(Default)]
struct Outline<'h> {
    text: String,
    open: Vec<Opened<'h>>,
    origins: Vec<Origin>,
    /// The number of the context node that follows the last stretch.
    next_node: Option<usize>,
}

/// Leaves out layout, and hunks inside the declaration, the DOCTYPE or an instruction. A fragment of one of those
/// would not be well-formed.
fn is_outlined(hunk: &&Hunk) -> bool {
    let path = Path::parse(&hunk.old.path);
    hunk.edit.is_some()
        && path.holders.last().is_none_or(|step| step.name == COMMENT || !step.is_non_element())
}

/// The stretches in document order. `None` if two hunks disagree about the text.
fn stretches(deltas: [&Changes; 2]) -> Option<Vec<Stretch<'_>>> {
    let start_of = |excerpt: &Excerpt| excerpt.start.checked_sub(excerpt.before.words.len());
    let mut hunks: Vec<&Hunk> =
        deltas.iter().flat_map(|changes| &changes.hunks).filter(is_outlined).collect();
    hunks.sort_by_key(|hunk| (start_of(&hunk.old), hunk.old.start));
    let mut stretches: Vec<Stretch> = Vec::new();
    for hunk @ Hunk { old, .. } in hunks {
        let (start, text) = (start_of(old)?, [&*old.before.words, &old.text, &old.after.words].concat());
        match stretches.last_mut().filter(|last| start <= last.start + last.text.len()) {
            Some(last) => {
                let known = last.text.get(start - last.start..)?;
                let more = text.strip_prefix(known).or(known.starts_with(&text).then_some(""))?;
                last.text.push_str(more);
                last.hunks.push(hunk);
            }
            None => stretches.push(Stretch { start, text, hunks: vec![hunk] }),
        }
    }
    Some(stretches)
}

impl<'h> Outline<'h> {
    fn new(deltas: [&'h Changes; 2]) -> Option<Self> {
        let mut outline = Outline::default();
        for stretch in stretches(deltas)? {
            outline.go_to(&stretch.hunks[0].old.path);
            outline.stand_in_before(&stretch);
            outline.add(&stretch);
        }
        outline.close_down_to(0);
        Some(outline)
    }

    /// Writes the end tags and start tags that lead from the end of the outline to the place that a path names.
    fn go_to(&mut self, path: &'h str) {
        let mut holders = steps(path);
        holders.pop_if(|last| *last != CDATA);
        let is_open = |(opened, step): &(&Opened, &&str)| {
            opened.step.map_or(opened.name == split_step(step).0, |known| known == **step)
        };
        let shared = self.open.iter().zip(&holders).take_while(is_open).count();
        self.close_down_to(shared);
        for &step in &holders[shared..] {
            let (name, brackets) = split_step(step);
            match name {
                COMMENT => self.text.push_str("<!--"),
                CDATA => self.text.push_str(CDATA_OPEN),
                _ if brackets.contains('=') => {
                    self.text.extend(["<", name, " id=\"", &escaped_value(brackets), "\">"]);
                }
                _ => self.text.extend(["<", name, ">"]),
            }
            self.open.push(Opened { name: name.to_owned(), step: Some(step) });
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        for Opened { name, .. } in self.open.split_off(depth).into_iter().rev() {
            match name.as_str() {
                COMMENT => self.text.push_str(" -->"),
                CDATA => self.text.push_str(CDATA_CLOSE),
                _ => self.text.extend(["</", &name, ">"]),
            }
        }
    }

    /// Writes a placeholder for the unknown text before a stretch. Without it, the merge would take two stretches
    /// for neighbours.
    fn stand_in_before(&mut self, stretch: &Stretch) {
        let (first, word) = (&stretch.hunks[0].old, format!("unknown{}", self.origins.len()));
        let path = Path::parse(&first.path);
        if self.open.is_empty() {
            return;
        }
        if path.is_raw() || path.last.name == TEXT || !is_blank(&first.before.words) {
            // In text, a placeholder is needed only after earlier words of the same run.
            if !self.text.ends_with(['>', '[']) {
                self.text.extend(["\n", &word, "\n"]);
            }
            return;
        }
        // A position shows that the element has namesakes, which makes their parent a list.
        let excerpts = stretch.hunks.iter().flat_map(|hunk| [&hunk.old, &hunk.new]);
        let mut lasts = excerpts.map(|excerpt| Path::parse(&excerpt.path).last);
        let listed = lasts.find(|last| last.position.is_some() && !last.is_non_element());
        let name = listed.map_or("unknown", |last| last.name);
        let follows_on = first.nodes.as_ref().is_some_and(|nodes| Some(nodes.start) == self.next_node);
        if follows_on && self.text.ends_with(&format!("</{}>", path.last.name)) {
            return;
        }
        self.text.extend(["<", name, ">", &word, "</", name, ">"]);
    }

    fn add(&mut self, stretch: &Stretch<'h>) {
        self.origins.push(Origin { in_version: stretch.start, in_outline: self.text.len() });
        self.text.push_str(&stretch.text);
        self.next_node = stretch.hunks.iter().filter_map(|hunk| Some(hunk.old.nodes.as_ref()?.end)).max();
        if Path::parse(&stretch.hunks[0].old.path).is_raw() {
            return;
        }
        for token in tokens::of_markup(&stretch.text) {
            match token.sort {
                Sort::Open => {
                    let tag = token.span.text(&stretch.text).trim_start_matches('<');
                    let offset = stretch.start + token.span.start as usize;
                    let after = stretch.hunks.partition_point(|hunk| hunk.old.start <= offset);
                    let subject = stretch.hunks[..after].last().filter(|hunk| hunk.old.start == offset);
                    let step = subject.filter(|hunk| hunk.old.text.starts_with('<'));
                    let step = step.and_then(|hunk| steps(&hunk.old.path).pop());
                    self.open.push(Opened { name: tag[..name_len(tag)].to_owned(), step });
                }
                Sort::Close => _ = self.open.pop(),
                Sort::Word => {}
            }
        }
    }

    /// The outline with the delta's edits applied, up to the one with the number `last`.
    fn edited(&self, changes: &Changes, last: usize) -> String {
        let moved = |hunk: &Hunk| {
            let count = self.origins.partition_point(|origin| origin.in_version <= hunk.old.start);
            let origin = self.origins[..count].last()?;
            let start = origin.in_outline + (hunk.old.start - origin.in_version);
            Some(hunk.starting_at(start))
        };
        let picked = changes.hunks.iter().filter(is_outlined).filter(|hunk| hunk.edit <= Some(last));
        let changes = Changes { hunks: picked.filter_map(moved).collect(), ..Changes::default() };
        changes.spliced(&self.text).unwrap_or_default()
    }
}
