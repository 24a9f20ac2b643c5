//! The version that is being patched, indexed for finding and judging places.
//!
//! A *point* is a position between two tokens, counted by the tokens before it.

use std::ops::Range;

use super::address::Addresses;
use super::model::{Both, Context, End};
use super::nodes::{Agreement, Description, Nodes, Print};
use super::tokens::{self, Sort, Token};
use crate::parallel;
use crate::rules::Version;
use crate::xml::{NodeId, Span};

/// The share of its weight that a node earns if it has the stored key or opening words, but was edited.
const EDITED: f64 = 0.75;
/// The same if it has only the stored name. Look-alike records earn this too, so it is small.
const SAME_KIND: f64 = 0.25;
/// The same if it is there at another distance, since a neighbour came or went.
const SHIFTED: f64 = 0.75;
/// The same for all of one side, if its nearest node is now in another element.
const CUT_OFF: f64 = 0.25;
/// So many nodes further out than the context reaches are searched for one that shifted.
const SHIFT_REACH: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Before,
    After,
}

/// The weight of some context, and how much of it a place earns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub earned: f64,
    pub total: f64,
    /// It was earned in part by a node that has no equal.
    pub distinctive: bool,
    /// The nearest node that has no equal, there or here, if it stands where it stood.
    pub anchor: Option<usize>,
    /// The nearest node of all is the stored one, edited or not.
    pub adjoins: bool,
}

impl Score {
    pub fn share(self) -> f64 {
        if self.total > 0.0 { self.earned / self.total } else { 1.0 }
    }

    pub fn plus(self, other: Score) -> Score {
        let distinctive = self.distinctive || other.distinctive;
        Score { earned: self.earned + other.earned, total: self.total + other.total, distinctive, ..self }
    }

    /// Of the credits for distances 1, 2 and so on.
    fn weighted(credits: impl Iterator<Item = (f64, bool)>) -> Score {
        let weights = std::iter::successors(Some(0.5), |weight| Some(weight / 2.0));
        let scores = weights.zip(credits).map(|(total, (credit, distinctive))| Score {
            earned: total * credit,
            total,
            distinctive,
            ..Score::default()
        });
        scores.fold(Score::default(), Score::plus)
    }
}

pub struct Target<'a> {
    pub version: &'a Version,
    pub tokens: Vec<Token>,
    pub nodes: Nodes<'a>,
    pub addresses: Addresses<'a>,
    bits: Vec<u32>,
    /// Each node's bits and number, sorted.
    index: Vec<(u32, u32)>,
}

impl<'a> Target<'a> {
    pub fn new(version: &'a Version) -> Self {
        let fingerprints = || {
            let (nodes, mut scratch) = (Nodes::new(version), Description::default());
            let bits: Vec<u32> = (0..nodes.len()).map(|index| nodes.bits(index, &mut scratch)).collect();
            (nodes, bits)
        };
        let ((nodes, bits), tokens) =
            parallel::both(version.text().len(), fingerprints, || tokens::of_markup(version.text()));
        let mut index: Vec<(u32, u32)> = bits.iter().copied().zip(0..).collect();
        index.sort_unstable();
        Target { version, tokens, nodes, addresses: Addresses::new(version), bits, index }
    }

    pub fn bits(&self, node: usize) -> u32 {
        self.bits[node]
    }

    /// The nodes that have this fingerprint.
    pub fn holders(&self, print: Print) -> impl ExactSizeIterator<Item = usize> {
        let from = &self.index[self.index.partition_point(|entry| entry.0 < print.bits)..];
        from[..from.partition_point(|entry| entry.0 == print.bits)].iter().map(|entry| entry.1 as usize)
    }

    pub fn only_holder(&self, print: Print) -> Option<usize> {
        Some(self.holders(print)).filter(|holders| holders.len() == 1)?.next()
    }

    /// The white space at a point.
    pub fn gap(&self, point: usize) -> Span {
        let start = point.checked_sub(1).map_or(0, |before| self.tokens[before].span.end);
        Span::new(
            start,
            self.tokens.get(point).map_or(self.version.text().len() as u32, |token| token.span.start),
        )
    }

    pub fn point_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    pub fn points_around(&self, span: Span) -> Range<usize> {
        self.point_at(span.start)..self.point_at(span.end)
    }

    pub fn holder(&self, point: usize) -> NodeId {
        self.version.holder(self.gap(point).start)
    }

    pub fn is_raw(&self, point: usize) -> bool {
        point.checked_sub(1).is_some_and(|before| self.tokens[before].raw)
    }

    /// The context nodes that the tokens touch.
    pub fn touched(&self, points: &Range<usize>) -> Range<usize> {
        self.nodes.count_before(self.gap(points.start).start)
            ..self.nodes.first_after(self.gap(points.end).end)
    }

    pub fn has(&self, point: usize, wanted: &[Token]) -> bool {
        self.tokens.get(point..point + wanted.len()).is_some_and(|found| tokens::same(found, wanted))
    }

    /// The words of the run from a point on, nearest first.
    pub fn words(&self, point: usize, direction: Direction) -> impl Iterator<Item = &Token> {
        let nth = move |distance: usize| match direction {
            Direction::Before => self.tokens.get(point.checked_sub(distance + 1)?),
            Direction::After => self.tokens.get(point + distance),
        };
        (0..).map_while(nth).take_while(|token| token.sort == Sort::Word)
    }

    /// `stored` are nearest first.
    pub fn score_words(&self, point: usize, direction: Direction, stored: &[Token]) -> Score {
        let mut found = self.words(point, direction);
        Score::weighted(
            stored
                .iter()
                .map(|word| (f64::from(found.next().is_some_and(|other| other.hash == word.hash)), false)),
        )
    }

    /// By the context of either version, since neighbouring edits may be there already.
    pub fn score_nodes(&self, point: usize, direction: Direction, stored: Both<&Context>) -> Score {
        let (gap, Both { old, new }) = (self.gap(point), stored);
        let edge = match direction {
            Direction::Before => self.nodes.count_before(gap.start),
            Direction::After => self.nodes.first_after(gap.end),
        };
        let nearest = edge.checked_sub(usize::from(direction == Direction::Before));
        let score = |context: &Context| {
            let score = self.score_prints(edge, direction, &context.prints);
            let is_neighbour = context
                .nearest()
                .zip(nearest)
                .and_then(|(print, node)| Some(print.agreement(*self.bits.get(node)?)))
                .is_some_and(|agreement| agreement >= Agreement::Identity);
            // Bare tags are no nodes, so the right neighbour may stand beyond the wrong ones.
            let is_cut_off = is_neighbour
                && context.depth.is_some_and(|depth| depth != self.nodes.depth(nearest, gap.start));
            if is_cut_off {
                Score { earned: score.earned * CUT_OFF, anchor: None, adjoins: false, ..score }
            } else {
                score
            }
        };
        match old.prints.len().cmp(&new.prints.len()) {
            std::cmp::Ordering::Less => score(new),
            std::cmp::Ordering::Equal if old != new => {
                std::cmp::max_by(score(new), score(old), |a, b| a.earned.total_cmp(&b.earned))
            }
            _ => score(old),
        }
    }

    /// Whether the rules tie the place to other values, and the context shows that one of those changed.
    pub fn breaks_coupling(&self, points: &Range<usize>, stored: Both<&End>) -> bool {
        let (version, touched) = (self.version, self.touched(points));
        let tied = version.lineage(self.holder(points.start)).flat_map(|id| {
            let (record, name) = (version.parent(id), version.local_name(id));
            let is_partner = move |other: &NodeId| {
                let other = version.local_name(*other);
                version.traits(record).coupled.iter().any(|[a, b]| {
                    (a.is_child(name) && b.is_child(other)) || (b.is_child(name) && a.is_child(other))
                })
            };
            let partners = (!version.traits(record).coupled.is_empty())
                .then(|| version.child_elements(record).filter(is_partner));
            partners.into_iter().flatten().chain(version.traits(id).whole.then_some(id))
        });
        let has_changed = |node: usize| {
            !stored.any(|end| {
                let print = match node.checked_sub(touched.end) {
                    Some(distance) => end.after.prints.get(distance),
                    None => end.before.prints.get(touched.start.wrapping_sub(node + 1)),
                };
                print.is_none_or(|print| print.is_some_and(|print| print.bits == self.bits[node]))
            })
        };
        tied.flat_map(|id| self.nodes.touched_by(version.span(id))).any(has_changed)
    }

    pub fn score_prints(&self, edge: usize, direction: Direction, prints: &[Option<Print>]) -> Score {
        let found = |distance: usize| match direction {
            Direction::Before => self.bits.get(edge.checked_sub(distance + 1)?).copied(),
            Direction::After => self.bits.get(edge + distance).copied(),
        };
        let credit = |(distance, stored): (usize, &Option<Print>)| {
            let Some(print) = stored else { return (f64::from(found(distance).is_none()), false) };
            let mut near = (0..prints.len() + SHIFT_REACH).filter_map(found);
            match found(distance).map_or(Agreement::None, |bits| print.agreement(bits)) {
                Agreement::All => (1.0, print.unique),
                Agreement::Identity => (EDITED, print.unique),
                // One that has equals may be found anywhere.
                _ if print.unique && near.any(|bits| bits == print.bits) => (SHIFTED, true),
                Agreement::Kind => (SAME_KIND, false),
                Agreement::None => (0.0, false),
            }
        };
        let nearest = prints.iter().enumerate().find_map(|(distance, print)| {
            Some((distance, print.filter(|&print| print.unique && self.only_holder(print).is_some())?))
        });
        let in_place = nearest.filter(|&(distance, print)| found(distance) == Some(print.bits));
        let anchor = in_place.and_then(|(_, print)| self.only_holder(print));
        let adjoins = prints.first().is_none_or(|first| match (first, found(0)) {
            (Some(print), Some(bits)) => print.agreement(bits) >= Agreement::Identity,
            (print, bits) => print.is_none() && bits.is_none(),
        });
        Score { anchor, adjoins, ..Score::weighted(prints.iter().enumerate().map(credit)) }
    }
}
