//! Carries an excerpt from one version into the version that some other hunks make of it.
//!
//! The excerpt's offset shifts by what the hunks before it add or remove. Its context is cut off where one of
//! those hunks begins, since what stands beyond is no longer known.

use crate::patch::both::Both;
use crate::patch::model::{Excerpt, Hunk};

pub struct Carrier<'a> {
    /// The hunks, as the starting version has them.
    excerpts: Vec<&'a Excerpt>,
    /// The same without layout.
    edits: Vec<&'a Excerpt>,
    /// How much the text has grown before each hunk, and after the last.
    growth: Vec<Growth>,
}

#[derive(Clone, Copy, Default)]
struct Growth {
    bytes: isize,
    nodes: isize,
}

impl<'a> Carrier<'a> {
    /// Carries from the hunks' old version to their new one.
    pub fn forwards(hunks: impl Iterator<Item = &'a Hunk>) -> Self {
        Carrier::new(hunks, Hunk::excerpts)
    }

    /// Carries from the hunks' new version to their old one.
    pub fn backwards(hunks: impl Iterator<Item = &'a Hunk>) -> Self {
        Carrier::new(hunks, |hunk| Both { old: &hunk.new, new: &hunk.old })
    }

    fn new(hunks: impl Iterator<Item = &'a Hunk>, oriented: impl Fn(&'a Hunk) -> Both<&'a Excerpt>) -> Self {
        let mut sum = Growth::default();
        let mut carrier = Carrier { excerpts: Vec::new(), edits: Vec::new(), growth: vec![sum] };
        let node_count = |excerpt: &Excerpt| excerpt.nodes.as_ref().map_or(0, |nodes| nodes.len() as isize);
        for hunk in hunks {
            let Both { old: from, new: to } = oriented(hunk);
            sum.bytes += to.text.len() as isize - from.text.len() as isize;
            sum.nodes += node_count(to) - node_count(from);
            carrier.excerpts.push(from);
            carrier.growth.push(sum);
            if hunk.edit.is_some() {
                carrier.edits.push(from);
            }
        }
        carrier
    }

    pub fn carried(&self, excerpt: &Excerpt) -> Excerpt {
        let Growth { bytes, nodes } = self.growth[count_before(&self.excerpts, excerpt)];
        let mut carried = excerpt.clone();
        carried.start = excerpt.start.saturating_add_signed(bytes);
        carried.nodes = excerpt
            .nodes
            .as_ref()
            .map(|own| own.start.saturating_add_signed(nodes)..own.end.saturating_add_signed(nodes));
        let (before, after) = self.edits.split_at(count_before(&self.edits, excerpt));
        let before = before.last().map(|other| Distance::between(other, excerpt));
        let after = after.first().map(|other| Distance::between(excerpt, other));
        if let Some(Distance { bytes, nodes, .. }) = before {
            let words = &mut carried.before.words;
            let cut = (words.len().saturating_sub(bytes)..words.len()).find(|&at| words.is_char_boundary(at));
            words.drain(..cut.unwrap_or(words.len()));
            carried.before.prints.truncate(nodes);
        }
        if let Some(Distance { bytes, nodes, .. }) = after {
            let words = &mut carried.after.words;
            words.truncate((0..=bytes.min(words.len())).rfind(|&at| words.is_char_boundary(at)).unwrap_or(0));
            carried.after.prints.truncate(nodes);
        }
        // Another edit of the same node changes that node's fingerprint.
        if before.iter().chain(&after).any(|distance| distance.may_share_node) {
            carried.own = None;
            carried.rarest = None;
        }
        carried
    }
}

/// How much untouched text lies between two excerpts.
#[derive(Clone, Copy)]
struct Distance {
    bytes: usize,
    nodes: usize,
    may_share_node: bool,
}

impl Distance {
    fn between(first: &Excerpt, second: &Excerpt) -> Distance {
        let nodes = first.nodes.as_ref().zip(second.nodes.as_ref());
        Distance {
            bytes: second.start.saturating_sub(first.end()),
            nodes: nodes.map_or(0, |(first, second)| second.start.saturating_sub(first.end)),
            may_share_node: nodes.is_none_or(|(first, second)| first.end > second.start),
        }
    }
}

/// How many of `others` lie before the excerpt. One that is empty and has the excerpt's offset counts as before.
fn count_before(others: &[&Excerpt], excerpt: &Excerpt) -> usize {
    others.partition_point(|other| other.end() <= excerpt.start)
}
