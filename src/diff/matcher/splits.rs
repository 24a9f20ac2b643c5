//! Finds elements that were split in parts, or joined into one.
//!
//! ```text
//! old  <p>It rained all day. We stayed at home.</p>
//! new  <p>It rained all day.</p><p>We stayed at home.</p>
//! ```
//!
//! The whole is already matched with one of its parts. The other parts are unmatched neighbours of that part.

use std::collections::VecDeque;

use super::state::Matcher;
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::rules::{Features, Version};
use crate::xml::NodeId;

/// A neighbour is a further part if this percentage of its words come from the rest of the whole, which is
/// what the parts found so far do not hold.
const PART_OF_WHOLE: usize = 60;
/// A further part must have this many words in common with the whole, since one may be chance.
const MIN_SHARED: usize = 2;
/// Bounds the work for one element; a paragraph is rarely cut into more.
const MAX_PARTS: usize = 16;

impl Matcher<'_> {
    /// Examines the pending pairs from index `first` on. It must run before their children are matched.
    pub fn find_splits_and_joins(&mut self, first: usize) {
        for index in first..self.pending.len() {
            let Pair { old, new } = self.pending[index];
            if !self.old.is_element(old)
                || self.old.is_atomic(old)
                || self.old.hash(old) == self.new.hash(new)
            {
                continue;
            }
            let (parts, joined) = (self.run(Age::New, new, old), self.run(Age::Old, old, new));
            // An element is read as split or as joined, never as both.
            let joined = if parts.len() > 1 { vec![old] } else { joined };
            self.found.parts.add(&parts);
            self.found.joined.add(&joined);
            self.found.matching.unlink(old, new);
            self.found.matching.link(joined[0], parts[0]);
            self.pending[index] = Pair { old: joined[0], new: parts[0] };
        }
    }

    /// Returns `part` and those of its neighbours that hold the rest of `whole`, in document order. `age` is
    /// the version of the parts.
    fn run(&self, age: Age, part: NodeId, whole: NodeId) -> Vec<NodeId> {
        let version = self.judge.version(age);
        let other = self.judge.version(age.pick(Age::New, Age::Old));
        let may_join = |id: &NodeId| {
            self.found.is_free(age, *id)
                && version.is_element(*id)
                && version.name(*id) == version.name(part)
                && (version.key(*id).is_none() || version.has_text(*id))
                && self.judge.spend(other.span(whole).len())
        };
        let content = |version: &Version, id| version.features_in(version.content(id));
        let mut run = VecDeque::from([part]);
        let mut all = None;
        for forwards in [true, false] {
            while run.len() < MAX_PARTS {
                let next = if forwards {
                    version.next_sibling(run[run.len() - 1])
                } else {
                    version.previous_sibling(run[0])
                };
                let Some(next) = next.filter(may_join) else { break };
                let all: &Vec<u64> = all.get_or_insert_with(|| content(other, whole));
                let so_far: Vec<u64> = run.iter().flat_map(|&id| content(version, id)).collect();
                if !continues(all, so_far, content(version, next), forwards) {
                    break;
                }
                if forwards { run.push_back(next) } else { run.push_front(next) }
            }
        }
        run.into()
    }
}

/// Whether `next` is made of the words that follow `so_far` in `whole`, or precede it if not `forwards`.
fn continues(whole: &[u64], so_far: Vec<u64>, next: Vec<u64>, forwards: bool) -> bool {
    let next = Features::from(next);
    let shared_with = |features: &[u64]| Features::from(features.to_vec()).shared(&next);
    let is_enough = |shared: usize| shared > 0 && 100 * shared >= PART_OF_WHOLE * next.len();
    // Most neighbours fail this cheap test, and need no alignment.
    if !is_enough(shared_with(whole)) {
        return false;
    }
    let pairs = crate::sequence::common(whole, &so_far);
    // The rest is found by counting. If `so_far` shares five words with the whole, the rest starts five words
    // after the first of them. Going backwards, it ends five words before the last.
    let rest = match (pairs.first(), pairs.last()) {
        (Some(first), _) if forwards => &whole[first.0 + pairs.len()..],
        (_, Some(last)) => &whole[..last.0 + 1 - pairs.len()],
        _ => return false,
    };
    let shared = shared_with(rest);
    shared >= MIN_SHARED.min(rest.len()) && is_enough(shared)
}
