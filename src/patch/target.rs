//! The version that is being patched, indexed for finding and judging places.
//!
//! A *point* is a position between two tokens, counted by the tokens before it.

use std::ops::Range;

use super::address::Addresses;
use super::model::{Both, Context};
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
    /// That node is the nearest, and stands where it stood.
    pub anchored: bool,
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
            anchored: false,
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

    /// The nodes that have this fingerprint.
    pub fn holders(&self, print: Print) -> impl ExactSizeIterator<Item = usize> {
        let from = &self.index[self.index.partition_point(|entry| entry.0 < print.bits)..];
        from[..from.partition_point(|entry| entry.0 == print.bits)].iter().map(|entry| entry.1 as usize)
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

    /// By the context of either version, since neighbouring edits may be there already. `edge` is the
    /// number of nodes before the place, or the first node after it.
    pub fn score_nodes(&self, edge: usize, direction: Direction, stored: Both<&Context>) -> Score {
        let [old, new] = [stored.old, stored.new].map(|context| &context.prints[..]);
        let score = |prints| self.score_prints(edge, direction, prints);
        match old.len().cmp(&new.len()) {
            std::cmp::Ordering::Less => score(new),
            std::cmp::Ordering::Equal if old != new => {
                std::cmp::max_by(score(new), score(old), |a, b| a.earned.total_cmp(&b.earned))
            }
            _ => score(old),
        }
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
        let nearest = prints.first().copied().flatten().filter(|print| print.unique);
        let anchored = nearest.is_some_and(|print| found(0) == Some(print.bits));
        Score { anchored, ..Score::weighted(prints.iter().enumerate().map(credit)) }
    }
}
