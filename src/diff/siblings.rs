//! Matches the children of two matched nodes.

use super::matcher::{Gap, Matcher};
use super::similarity::{Age, DISTINCTIVE, EDITED, is_bare};
use super::tokens::{Token, Tokenizer, What};
use super::words;
use crate::hash::{self, Map};
use crate::rules::{Order, Version};
use crate::sequence::{self, Pairs};
use crate::xml::{Kind, NodeId};

/// In a gap, a node is compared with those at most this far from its own position. It keeps the
/// cost linear; what lies further is found as a move.
const BAND: usize = 24;
/// Wrappers are looked through to this depth, as in `<ul><li><p>`.
const MAX_WRAPPERS: usize = 3;
/// Likeness, in percent, that a changed node needs to be found inside a new wrapper.
const WRAPPED: u32 = 60;
/// Among look-alikes, only a record with this many different values is known wherever it goes.
const UNMISTAKABLE: usize = 2 * DISTINCTIVE;

/// Equal for nodes that are certainly the same.
pub fn mark(version: &Version, id: NodeId) -> u64 {
    version.identity(id).unwrap_or_else(|| version.hash(id))
}

fn marks(version: &Version, nodes: &[NodeId]) -> Vec<u64> {
    nodes.iter().map(|&id| mark(version, id)).collect()
}

fn gaps_between(pairs: &Pairs, nodes: &Gap) -> Vec<Gap> {
    let stretches = sequence::between(pairs, nodes.old.len(), nodes.new.len());
    stretches
        .into_iter()
        .map(|(old, new)| Gap { old: nodes.old[old].to_vec(), new: nodes.new[new].to_vec() })
        .collect()
}

impl Matcher<'_> {
    pub fn match_children(&mut self, parents: (NodeId, NodeId), children: Gap) {
        let nodes = self.still_free(&children);
        let first_changed = self.pending.len();
        let prose = self.old.has_text(parents.0) || self.new.has_text(parents.1);
        let are_all_free = nodes.old.len() + nodes.new.len() == 2 * children.old.len();
        let gaps = if nodes.old.is_empty() || nodes.new.is_empty() {
            vec![nodes]
        } else if self.is_row_of_equal_length(parents.0, &nodes)
            || (!prose && are_all_free && self.are_same_fields(&children))
        {
            self.match_columns(&nodes)
        } else if prose {
            self.match_in_prose(parents)
        } else {
            self.match_in_list(&nodes)
        };
        if gaps.is_empty() {
            return;
        }
        for gap in &gaps {
            self.match_wrapped_unchanged(gap);
            self.match_unwrapped_unchanged(gap);
            self.match_renamed_unchanged(gap);
        }
        self.match_only_of_kind(&children, &gaps, prose);
        // The root is the root, whatever it is called now.
        let roots = (parents.0 == NodeId::DOCUMENT).then(|| self.old.root().zip(self.new.root())).flatten();
        if let Some((old, new)) =
            roots.filter(|&(old, new)| self.are_free(old, new) && !self.judge.is_nested(old, new))
        {
            self.pair(old, new);
        }
        for gap in &gaps {
            self.match_similar(&self.still_free(gap), false);
        }
        self.find_splits_and_joins(first_changed);
        let left = gaps.iter().flat_map(|gap| self.divided(gap)).map(|gap| self.still_free(&gap));
        let left: Vec<Gap> = left.filter(|gap| !gap.old.is_empty() || !gap.new.is_empty()).collect();
        self.leftovers.extend(left);
        self.judge.forget();
    }

    /// The smaller gaps between the pairs that were found within a gap.
    fn divided(&self, gap: &Gap) -> Vec<Gap> {
        let partner = |(i, &old): (usize, &NodeId)| {
            Some((i, gap.new.binary_search(&self.found.matching.new_of(old)?).ok()?))
        };
        let pairs: Pairs = gap.old.iter().enumerate().filter_map(partner).collect();
        gaps_between(&sequence::longest_rising(&pairs), gap)
    }

    /// Pairs two nodes with equal marks.
    fn pair_marked(&mut self, old: NodeId, new: NodeId) {
        // The value of a pair keeps its mark when its type changes, but is then another value.
        let is_flag = |version: &Version, id| !version.has_text(id) && !version.has_children(id);
        let comparable = self.judge.same_kind(old, new) || (is_flag(self.old, old) && is_flag(self.new, new));
        if comparable && self.are_free(old, new) {
            self.pair(old, new);
        }
    }

    fn is_row_of_equal_length(&self, parent: NodeId, nodes: &Gap) -> bool {
        self.old.traits(parent).children == Order::Positional
            && !self.old.has_text(parent)
            && nodes.old.len() == nodes.new.len()
            && nodes
                .old
                .iter()
                .zip(&nodes.new)
                .all(|(&old, &new)| self.judge.same_kind(old, new) && !self.judge.keys_differ(old, new))
            && !self.has_shifted(nodes)
    }

    /// Whether a node that cannot be mistaken now has another position.
    fn has_shifted(&self, nodes: &Gap) -> bool {
        let pairs = sequence::unique_pairs(&marks(self.old, &nodes.old), &marks(self.new, &nodes.new));
        pairs.into_iter().any(|(i, j)| i != j && self.judge.variety(Age::Old, nodes.old[i]) >= DISTINCTIVE)
    }

    /// A shortcut for the commonest case: a record with the fields that it had, each equal or one word long.
    fn are_same_fields(&self, nodes: &Gap) -> bool {
        let is_field = |version: &Version, id| {
            version.is_bare_value(id)
                && !version.may_have_attributes(id)
                && !version.is_atomic(id)
                && version.key(id).is_none()
        };
        let is_kept = |(index, (&old, &new)): (usize, (&NodeId, &NodeId))| {
            let name = self.old.name(old);
            self.old.is_element(old)
                && name == self.new.name(new)
                && nodes.old[..index].iter().all(|&other| self.old.name(other) != name)
                && ((self.old.hash(old) == self.new.hash(new) && self.old.key(old) == self.new.key(new))
                    || (is_field(self.old, old) && is_field(self.new, new)))
        };
        nodes.old.len() == nodes.new.len()
            && nodes.old.len() <= BAND
            && nodes.old.iter().zip(&nodes.new).enumerate().all(is_kept)
    }

    fn match_columns(&mut self, nodes: &Gap) -> Vec<Gap> {
        nodes.old.iter().zip(&nodes.new).for_each(|(&old, &new)| self.pair(old, new));
        Vec::new()
    }

    fn match_in_list(&mut self, nodes: &Gap) -> Vec<Gap> {
        let (mut old, mut new) = (marks(self.old, &nodes.old), marks(self.new, &nodes.new));
        self.mark_renumbered(nodes, &mut old, &mut new);
        let ends = sequence::common_ends(&old, &new);
        let (mut pairs, mut unique, mut look_alikes) = (ends.clone(), Pairs::new(), false);
        if ends.len() < old.len().min(new.len()) {
            let mut sorted = old.clone();
            sorted.sort_unstable();
            look_alikes = 2 * sorted.chunk_by(u64::eq).filter(|run| run.len() == 1).count() < old.len();
            unique = sequence::unique_pairs(&old, &new);
            let by_anchors = |old: &[u64], new: &[u64]| {
                let anchors = sequence::longest_rising(&sequence::unique_pairs(old, new));
                sequence::refine(anchors, old, new, |old, new| {
                    sequence::fewest_edits(old, new).unwrap_or_default()
                })
            };
            pairs = sequence::refine(ends, &old, &new, |old, new| {
                let in_place = look_alikes.then(|| sequence::fewest_edits(old, new)).flatten();
                in_place.unwrap_or_else(|| by_anchors(old, new))
            });
            // In a long table of equal cells, what could slide is better read in place.
            if !look_alikes || (old.len() != new.len() && old.len() <= BAND) {
                pairs = sequence::without_slidable(pairs, &old, &new, BAND);
            }
        }
        pairs.iter().for_each(|&(i, j)| self.pair_marked(nodes.old[i], nodes.new[j]));
        pairs.retain(|&(i, _)| !self.found.is_free(Age::Old, nodes.old[i]));
        for (old, new) in unique.into_iter().map(|(i, j)| (nodes.old[i], nodes.new[j])) {
            let known = || self.old.key(old).is_some() || self.judge.variety(Age::Old, old) >= UNMISTAKABLE;
            if self.are_free(old, new) && (!look_alikes || known()) {
                self.pair_marked(old, new);
            }
        }
        let gaps = gaps_between(&pairs, nodes);
        if look_alikes {
            gaps.iter().for_each(|gap| self.match_by_place(gap));
        }
        gaps
    }

    /// Inline elements are placed by the words around them.
    fn match_in_prose(&mut self, (old, new): (NodeId, NodeId)) -> Vec<Gap> {
        let stream = |age, id| {
            let (version, runs) = (self.judge.version(age), self.found.runs(age));
            let tokenizer = Tokenizer {
                age,
                version,
                runs,
                whole_runs: false,
                space: &Default::default(),
                node_hash: &|id| mark(version, id),
            };
            tokenizer.tokens(runs.content(version, id), &|id| runs.first(id).is_some())
        };
        let (before, after) = (stream(Age::Old, old), stream(Age::New, new));
        let pairs = words::align(&before, &after);
        for &(i, j) in &pairs {
            if let (What::Node(old), What::Node(new)) = (before[i].what, after[j].what) {
                self.pair_marked(old, new);
            }
        }
        let nodes = |tokens: &[Token]| tokens.iter().filter_map(Token::node).collect();
        let stretches = sequence::between(&pairs, before.len(), after.len()).into_iter();
        stretches.map(|(old, new)| Gap { old: nodes(&before[old]), new: nodes(&after[new]) }).collect()
    }

    /// A `<title>` is the old `<title>`, whatever it now says, if there is no other.
    fn match_only_of_kind(&mut self, children: &Gap, gaps: &[Gap], prose: bool) {
        let kind = |version: &Version, id| hash::of((version.kind(id), version.local_name(id)));
        let kinds = |version, nodes: &[NodeId]| nodes.iter().map(|&id| kind(version, id)).collect::<Vec<_>>();
        let gap_of: Map<NodeId, &Gap> =
            gaps.iter().flat_map(|gap| gap.old.iter().map(move |&id| (id, gap))).collect();
        if gap_of.is_empty() {
            return;
        }
        for (i, j) in sequence::unique_pairs(&kinds(self.old, &children.old), &kinds(self.new, &children.new))
        {
            let (old, new) = (children.old[i], children.new[j]);
            let is_root = self.old.parent(old) == NodeId::DOCUMENT;
            let in_place = || gap_of.get(&old).is_some_and(|gap| gap.new.binary_search(&new).is_ok());
            let fits = self.are_free(old, new)
                && self.old.kind(old) != Kind::Comment
                && !self.old.is_conflict(old)
                && (is_root || !self.are_strangers(old, new))
                && (in_place() || (!prose && self.is_movable_field(old, new)))
                && !self.judge.is_nested(old, new);
            if fits {
                self.pair(old, new);
            }
        }
    }

    /// Whether more than their name would have to speak for the two: one may have been renamed or
    /// deleted, and the other come from elsewhere. A short value may change altogether.
    fn are_strangers(&self, old: NodeId, new: NodeId) -> bool {
        let is_prose =
            || self.old.has_text(old) && !self.old.is_single_by_rule(old) && !self.old.is_atomic(old);
        let says_much =
            || self.judge.variety(Age::Old, old).min(self.judge.variety(Age::New, new)) >= DISTINCTIVE;
        let in_doubt =
            self.old.key(old).is_some() != self.new.key(new).is_some() || (is_prose() && says_much());
        self.judge.keys_differ(old, new) || (in_doubt && self.judge.score(old, new).is_none())
    }

    fn is_movable_field(&self, old: NodeId, new: NodeId) -> bool {
        self.old.parent(old) == NodeId::DOCUMENT
            || self.old.is_single_by_rule(old)
            || self.judge.variety(Age::Old, old).max(self.judge.variety(Age::New, new)) < DISTINCTIVE
            || self.judge.likeness(old, new) >= EDITED
    }

    /// Keeps the order and takes the best total score.
    fn match_similar(&mut self, gap: &Gap, across_levels: bool) {
        let least = if across_levels { WRAPPED } else { 0 };
        let (n, m) = (gap.old.len(), gap.new.len());
        if n == 0 || m == 0 {
            return;
        }
        let reach = BAND + n.abs_diff(m).min(BAND * BAND);
        let mut candidates = Vec::new();
        for (i, &old) in gap.old.iter().enumerate() {
            let centre = i * m / n;
            // Where all changed in place, as after a search and replace, nothing else need be tried.
            let in_place =
                n == m && n > BAND && self.judge.score(old, gap.new[i]).is_some_and(|score| score >= WRAPPED);
            let reach = if in_place { 0 } else { reach };
            for j in (centre.saturating_sub(reach)..m.min(centre + reach + 1)).rev() {
                // On another level, a container has the words of the one that it holds, and is not that one renamed.
                let is_plausible =
                    || !across_levels || self.judge.same_kind(old, gap.new[j]) || self.old.has_text(old);
                let score =
                    self.judge.score(old, gap.new[j]).filter(|&score| score >= least && is_plausible());
                candidates.extend(score.map(|score| (i, j, score)));
            }
        }
        for (i, j) in heaviest_chain(&candidates, m) {
            self.pair(gap.old[i], gap.new[j]);
        }
    }

    /// A node that stands unchanged in a new kind of element was wrapped, however like it a new neighbour is.
    fn match_wrapped_unchanged(&mut self, gap: &Gap) {
        let (old, new) = (self.old, self.new);
        if gap.old.len() > BAND {
            return;
        }
        let wrappers = gap.new.iter().take(BAND).enumerate();
        for (position, &wrapper) in wrappers.filter(|(_, id)| !new.has_text(**id) && !new.is_atomic(**id)) {
            let Some(only) = new.children(wrapper).next().filter(|&child| new.next_sibling(child).is_none())
            else {
                continue;
            };
            let is_new_kind = gap.old.iter().all(|&id| !self.judge.same_kind(id, wrapper));
            let is_equal = |id: NodeId| old.hash(id) == new.hash(only) && self.are_free(id, only);
            let equals = gap.old.iter().enumerate().filter(|(_, id)| is_equal(**id));
            let equal = equals.min_by_key(|(index, _)| index.abs_diff(position));
            if let Some((_, &node)) = equal.filter(|_| is_new_kind && self.found.is_free(Age::New, wrapper)) {
                self.pair(node, only);
            }
        }
    }

    /// An element that has only a new name is that element, also if a newcomer beside it has its old name.
    fn match_renamed_unchanged(&mut self, gap: &Gap) {
        let gap = self.still_free(gap);
        if gap.old.is_empty() || gap.new.len() <= gap.old.len() || gap.new.len() > BAND {
            return;
        }
        let content = |version: &Version, id| {
            let attributes = Vec::from_iter(version.attributes(id).map(|found| (found.name, found.value)));
            hash::of((version.kind(id), attributes, version.slice(version.content(id))))
        };
        let contents =
            |version, nodes: &[NodeId]| nodes.iter().map(|&id| content(version, id)).collect::<Vec<_>>();
        for (i, j) in sequence::unique_pairs(&contents(self.old, &gap.old), &contents(self.new, &gap.new)) {
            let (old, new) = (gap.old[i], gap.new[j]);
            // A text may as well have gone to a new field, as an old title to `<subtitle>`. That is doubted
            // later only if the namesake is much like it.
            let is_unlike_namesake =
                |&id: &NodeId| self.judge.same_kind(old, id) && self.judge.likeness(old, id) < EDITED;
            let is_in_doubt = self.old.has_text(old) && gap.new.iter().any(is_unlike_namesake);
            let says_enough = self.judge.variety(Age::Old, old) > 1;
            if !self.judge.same_kind(old, new)
                && says_enough
                && !is_in_doubt
                && self.judge.score(old, new).is_some()
            {
                self.pair(old, new);
            }
        }
    }

    /// Children that all stand unchanged in their parent's place were unwrapped, also if a new element of the
    /// parent's kind follows them.
    fn match_unwrapped_unchanged(&mut self, gap: &Gap) {
        let (old, new) = (self.old, self.new);
        let wrappers =
            gap.old.iter().filter(|&&id| old.has_children(id) && !old.has_text(id) && !old.is_atomic(id));
        for &wrapper in wrappers.take(BAND) {
            let first = old.hash(NodeId(wrapper.0 + 1));
            let Some(start) = gap.new.iter().take(BAND).position(|&id| new.hash(id) == first) else {
                continue;
            };
            let pairs: Vec<(NodeId, NodeId)> =
                old.children(wrapper).zip(gap.new[start..].iter().copied()).collect();
            let is_still_inside =
                |&id: &NodeId| new.children(id).take(BAND).any(|child| new.hash(child) == first);
            if pairs.len() == old.children(wrapper).count()
                && self.found.is_free(Age::Old, wrapper)
                && pairs.iter().all(|&(a, b)| old.hash(a) == new.hash(b) && self.are_free(a, b))
                && !gap.new.iter().any(is_still_inside)
            {
                for (a, b) in pairs {
                    self.pair(a, b);
                }
            }
        }
    }

    /// Looks for the old nodes inside the new ones, and the other way round.
    pub fn match_wrapped(&mut self, gap: &Gap) {
        for wrapped in [Age::New, Age::Old] {
            let version = self.judge.version(wrapped);
            let mut inner = self.still_free(gap);
            for _ in 0..MAX_WRAPPERS {
                let layer = if wrapped == Age::New { &mut inner.new } else { &mut inner.old };
                let wrappers = layer.iter().filter(|&&id| !version.is_atomic(id));
                *layer = wrappers.flat_map(|&id| version.children(id)).collect();
                inner = self.still_free(&inner);
                if inner.old.is_empty() || inner.new.is_empty() {
                    break;
                }
                for rest in self.match_equal(&inner) {
                    self.match_similar(&self.still_free(&rest), true);
                }
                inner = self.still_free(&inner);
            }
        }
    }

    fn match_equal(&mut self, nodes: &Gap) -> Vec<Gap> {
        let pairs = sequence::common(&marks(self.old, &nodes.old), &marks(self.new, &nodes.new));
        pairs.iter().for_each(|&(i, j)| self.pair_marked(nodes.old[i], nodes.new[j]));
        gaps_between(&pairs, nodes)
    }

    /// The last resort: as many nodes of the same kinds and build stand where the old ones stood.
    pub fn match_by_place(&mut self, gap: &Gap) {
        let gap = self.still_free(gap);
        let pairs = || gap.old.iter().copied().zip(gap.new.iter().copied());
        if gap.old.len() != gap.new.len() || !pairs().all(|(old, new)| self.judge.same_kind(old, new)) {
            return;
        }
        for (old, new) in pairs() {
            let (before, after) = (self.old.subtree(old), self.new.subtree(new));
            let same_build = before.len() == after.len()
                && before.zip(after).all(|(a, b)| self.judge.same_kind(a, b) && self.are_free(a, b));
            let alike = self.judge.score(old, new).is_some();
            if self.judge.keys_differ(old, new) || self.old.is_conflict(old) || !(same_build || alike) {
                continue;
            }
            self.pair(old, new);
            let only_its_value_changed = self.old.tag_hash(old) == self.new.tag_hash(new)
                && !self.old.has_children(old)
                && self.judge.features(Age::Old, old).is_some()
                && self.old.features_in(self.old.content(old)).len() <= DISTINCTIVE;
            if !alike && !only_its_value_changed && !is_bare(self.old, old) {
                self.found.guessed.insert(old);
            }
        }
    }
}

/// The chain of (i, j, weight), rising in i and j, with the greatest weight, from its end. The candidates come
/// by rising i and, for each i, by falling j.
fn heaviest_chain(candidates: &[(usize, usize, u32)], columns: usize) -> Pairs {
    // A Fenwick tree of the best (total, candidate) among the columns up to each one. At equal
    // totals the earlier candidate wins.
    let mut best: Vec<Option<(u64, std::cmp::Reverse<usize>)>> = vec![None; columns + 1];
    let best_before = |best: &[Option<_>], column: usize| {
        let cells = std::iter::successors(Some(column), |&cell| (cell > 0).then(|| cell & (cell - 1)));
        cells.filter_map(|cell| best[cell]).max()
    };
    let mut previous = Vec::with_capacity(candidates.len());
    for (index, &(_, column, weight)) in candidates.iter().enumerate() {
        let before = best_before(&best, column);
        previous.push(before.map(|(_, candidate)| candidate.0));
        let total =
            Some((before.map_or(0, |(total, _)| total) + u64::from(weight), std::cmp::Reverse(index)));
        let mut cell = column + 1;
        while cell <= columns {
            best[cell] = best[cell].max(total);
            cell += cell & cell.wrapping_neg();
        }
    }
    let last = best_before(&best, columns).map(|(_, candidate)| candidate.0);
    std::iter::successors(last, |&index| previous[index])
        .map(|index| (candidates[index].0, candidates[index].1))
        .collect()
}
