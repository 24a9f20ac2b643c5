//! Character formatting, merged apart from the words.
//!
//! Spans are taken out of each version, which leaves a format for each character. The engine merges
//! the bare text. Each character of the result is then traced to the three versions, and gets the
//! merge of their formats.

use super::comments;
use super::styles::{Properties, Styles, merge_properties};
use super::tree::{Element, Node};
use crate::hash::{self, Map};
use crate::sequence;
use crate::sides::{Role, Side, Three};
use crate::xml::text::{escaped, normalized, unescaped};
use crate::xml::words::is_unspaced;

/// Stand for the end of a paragraph, and for an element in it. XML forbids both in text.
const END: char = '\u{3}';
const OBJECT: char = '\u{4}';
/// Each further pass lines up text that moved past what the earlier passes lined up.
const PASSES: usize = 4;

/// The styles of the spans around a character, outermost first.
type Format = Vec<String>;

/// All the paragraphs of a version as one sequence.
#[derive(Default)]
pub struct Flow {
    characters: Vec<char>,
    /// For each character, an index into `formats`.
    format_of: Vec<u32>,
    formats: Vec<Format>,
}

/// Whether the element's text is part of the paragraph around it.
fn is_transparent(element: &Element) -> bool {
    matches!(&*element.name, "text:a" | "text:span" | "text:meta") || super::marks::is_conflict_part(element)
}

fn is_plain_span(element: &Element) -> bool {
    element.name == "text:span" && element.attributes().all(|found| found.0 == "text:style-name")
}

impl Flow {
    /// Takes the spans out of the tree.
    pub fn strip(tree: &mut Element) -> Flow {
        let mut flow = Flow { formats: vec![Format::new()], ..Flow::default() };
        flow.strip_blocks(tree);
        flow
    }

    fn strip_blocks(&mut self, element: &mut Element) {
        if element.is_paragraph() {
            element.children = self.strip_inline(std::mem::take(&mut element.children), &Format::new());
            self.push(END, &Format::new());
        } else if !super::marks::is_base_side(element) {
            element.elements_mut().for_each(|child| self.strip_blocks(child));
        }
    }

    fn push(&mut self, character: char, format: &Format) {
        if self.formats.last() != Some(format) {
            self.formats.push(format.clone());
        }
        self.characters.push(character);
        self.format_of.push(self.formats.len() as u32 - 1);
    }

    fn strip_inline(&mut self, nodes: Vec<Node>, format: &Format) -> Vec<Node> {
        let mut bare = Vec::new();
        for mut node in nodes {
            match &mut node {
                Node::Text(text) => {
                    unescaped(text).chars().for_each(|character| self.push(character, format))
                }
                Node::Element(span) if is_plain_span(span) => {
                    let inner: Format = format
                        .iter()
                        .cloned()
                        .chain(span.get("text:style-name").map(str::to_owned))
                        .collect();
                    bare.extend(self.strip_inline(std::mem::take(&mut span.children), &inner));
                    continue;
                }
                Node::Element(base) if super::marks::is_base_side(base) => {}
                Node::Element(link) if is_transparent(link) => {
                    link.children = self.strip_inline(std::mem::take(&mut link.children), format)
                }
                Node::Element(object) => {
                    self.push(OBJECT, format);
                    self.strip_blocks(object);
                }
                Node::Other(_) => {}
            }
            bare.push(node);
        }
        bare
    }

    /// Equal for the same characters in the same formats, however the spans were cut.
    pub fn digest(&self) -> u64 {
        hash::of((
            &self.characters,
            (0..self.characters.len()).map(|index| self.format(index)).collect::<Vec<_>>(),
        ))
    }

    fn format(&self, index: usize) -> &Format {
        &self.formats[self.format_of[index] as usize]
    }

    /// Where each word or other character starts, and a hash of each.
    fn tokens(&self) -> (Vec<usize>, Vec<u64>) {
        let in_word = |character: &char| character.is_alphanumeric() && !is_unspaced(*character);
        let tokens = || self.characters.chunk_by(|a, b| in_word(a) && in_word(b));
        let starts = tokens().scan(0, |end, token| Some(std::mem::replace(end, *end + token.len())));
        (starts.chain([self.characters.len()]).collect(), tokens().map(hash::of).collect())
    }

    /// For each of these characters, the same one in `other`.
    fn traced_to(&self, other: &Flow) -> Vec<Option<usize>> {
        let (own, theirs) = (self.tokens(), other.tokens());
        let mut trace = vec![None; self.characters.len()];
        let mut left: [Vec<usize>; 2] = [(0..own.1.len()).collect(), (0..theirs.1.len()).collect()];
        for pass in 0..PASSES {
            let [a, b] = [(&left[0], &own.1), (&left[1], &theirs.1)]
                .map(|(left, hashes)| left.iter().map(|&index| hashes[index]).collect::<Vec<_>>());
            // Triples of tokens are rare enough to anchor on, where single words are not.
            let triples = |hashes: &[u64]| hashes.windows(3).map(hash::of).collect::<Vec<_>>();
            let anchors = sequence::longest_rising(&sequence::unique_pairs(&triples(&a), &triples(&b)));
            let mut pairs = sequence::refine(anchors, &a, &b, sequence::common);
            // A lone space or word in common is chance, and would be missed where it really went.
            if pass + 1 < PASSES {
                let runs = pairs.chunk_by(|x, y| (x.0 + 1, x.1 + 1) == *y);
                pairs = runs.filter(|run| run.len() >= 3).flatten().copied().collect();
            } else {
                let next_to_match = |&(i, j): &(usize, usize)| {
                    let (at, to) = (own.0[left[0][i]], theirs.0[left[1][j]]);
                    let end = own.0[left[0][i] + 1];
                    self.characters[at].is_alphanumeric()
                        || at == 0
                        || trace[at - 1] == to.checked_sub(1)
                        || trace.get(end) == Some(&Some(to + end - at))
                        || trace[at - 1].is_none()
                };
                pairs.retain(next_to_match);
            }
            for &(i, j) in &pairs {
                (own.0[left[0][i]]..own.0[left[0][i] + 1])
                    .zip(theirs.0[left[1][j]]..)
                    .for_each(|(from, to)| trace[from] = Some(to));
            }
            pairs.iter().for_each(|&(i, j)| (left[0][i], left[1][j]) = (usize::MAX, usize::MAX));
            left.iter_mut().for_each(|tokens| tokens.retain(|&index| index != usize::MAX));
        }
        trace
    }
}

/// Where a side's character comes from in the base.
#[derive(Clone, Copy)]
enum Origin {
    Kept(usize),
    /// It is part of a word that replaced this.
    Replacing(usize),
    /// It was typed after this.
    After(usize),
    New,
}

fn origins(trace: &[Option<usize>], base: &Flow, is_kept: &[Option<usize>]) -> Vec<Origin> {
    let mut last = Origin::New;
    let origin = |found: &Option<usize>| {
        let is_gone = |at: usize| is_kept.get(at) == Some(&None) && base.characters[at] != END;
        last = match (*found, last) {
            (Some(at), _) => Origin::Kept(at),
            (None, Origin::Kept(at) | Origin::Replacing(at)) if is_gone(at + 1) => Origin::Replacing(at + 1),
            (None, Origin::Kept(at)) => Origin::After(at),
            (None, Origin::New) if is_gone(0) => Origin::Replacing(0),
            (None, other) => other,
        };
        last
    };
    trace.iter().map(origin).collect()
}

fn inverse(trace: &[Option<usize>], length: usize) -> Vec<Option<usize>> {
    let mut back = vec![None; length];
    trace.iter().enumerate().for_each(|(from, to)| to.iter().for_each(|&to| back[to] = Some(from)));
    back
}

struct Dresser {
    /// For each character of the result: its format, and whether the sides clash about it.
    formats: std::vec::IntoIter<(Format, bool)>,
    in_clash: bool,
}

/// Puts spans into the merged tree. Returns false if one side formatted words that the other removed.
pub fn dress(merged: &mut Element, flows: &Three<Flow>, styles: &mut Styles, favor: Option<Role>) -> bool {
    if flows.iter().all(|flow| flow.formats.iter().all(Vec::is_empty)) {
        return true;
    }
    let (result, base) = (Flow::strip(merged), &flows.base);
    let to_base = Side::BOTH.map(|side| flows[side].traced_to(base));
    let from_base = to_base.each_ref().map(|trace| inverse(trace, base.characters.len()));
    let origin = [0, 1].map(|side| origins(&to_base[side], base, &from_base[side]));
    let to_side = Side::BOTH.map(|side| result.traced_to(&flows[side]));
    let in_side = |side: Side, at: usize| {
        from_base[side as usize].get(at).copied().flatten().map(|index| flows[side].format(index))
    };
    let mut used = vec![false; base.characters.len()];
    let mut known: Map<[Format; 3], (Format, bool)> = Map::default();
    let mut formats: Vec<(Format, bool)> = Vec::with_capacity(result.characters.len());
    for in_sides in to_side[0].iter().zip(&to_side[1]).map(|(&ours, &theirs)| [ours, theirs]) {
        // A character that one side typed can be mistaken for an old one, so the newest origin counts.
        let sources = Side::BOTH.into_iter().filter_map(|side| Some((side, in_sides[side as usize]?)));
        let Some((side, at)) =
            sources.min_by_key(|&(side, at)| matches!(origin[side as usize][at], Origin::Kept(_)))
        else {
            formats.push(formats.last().cloned().unwrap_or_default());
            continue;
        };
        let (own, other) = (flows[side].format(at), side.other());
        let (before, theirs) = match origin[side as usize][at] {
            Origin::Kept(from) | Origin::Replacing(from) => {
                used[from] = true;
                let also_typed = in_sides[other as usize].map(|at| flows[other].format(at));
                (base.format(from), in_side(other, from).or(also_typed).unwrap_or(base.format(from)))
            }
            Origin::After(from) if in_side(other, from) == in_side(other, from + 1) => {
                (base.format(from), in_side(other, from).unwrap_or(base.format(from)))
            }
            _ => (own, own),
        };
        let versions = if (side == Side::Ours) != (favor == Some(Role::Theirs)) {
            [before, own, theirs]
        } else {
            [before, theirs, own]
        };
        formats.push(
            match (Three { base: versions[0], ours: versions[1], theirs: versions[2] })
                .winner_by(|a, b| a == b)
            {
                Some(winner) => (versions[1 + winner as usize].clone(), false),
                None => known
                    .entry(versions.map(Clone::clone))
                    .or_insert_with(|| blended(versions, styles, favor.is_none()))
                    .clone(),
            },
        );
    }
    Dresser { formats: formats.into_iter(), in_clash: false }.blocks(merged);
    let reformatted = |at: usize| {
        Side::BOTH.into_iter().any(|side| in_side(side, at).is_some_and(|format| format != base.format(at)))
    };
    // A word counts as surviving if any of its characters does.
    let (starts, _) = base.tokens();
    starts
        .windows(2)
        .all(|word| used[word[0]] || !base.characters[word[0]].is_alphanumeric() || !reformatted(word[0]))
        || favor.is_some()
}

/// Both sides changed one character's format: bold against italic gives both.
fn blended([base, ours, theirs]: [&Format; 3], styles: &mut Styles, report: bool) -> (Format, bool) {
    let properties = Three { base, ours, theirs }
        .map(|format| format.iter().flat_map(|name| styles.properties(name)).collect::<Properties>());
    let (merged, clashed) = merge_properties(properties.each_ref());
    (
        Format::from_iter(Some(styles.name_for("text", &merged)).filter(|name| !name.is_empty())),
        clashed && report,
    )
}

impl Dresser {
    fn blocks(&mut self, element: &mut Element) {
        if element.is_paragraph() {
            self.inline(element);
            self.formats.next();
        } else if !super::marks::is_base_side(element) {
            element.elements_mut().for_each(|child| self.blocks(child));
        }
    }

    fn next_format(&mut self, pieces: &mut Vec<(Format, Node)>) -> Format {
        let (format, clashed) = self.formats.next().unwrap_or_default();
        if clashed && !self.in_clash {
            pieces.push((
                Format::new(),
                comments::Comment::keeping_ours("both sides formatted these words, differently")
                    .annotation()
                    .into(),
            ));
        }
        self.in_clash = clashed;
        format
    }

    fn inline(&mut self, element: &mut Element) {
        let mut pieces: Vec<(Format, Node)> = Vec::new();
        for mut node in std::mem::take(&mut element.children) {
            let format = match &mut node {
                Node::Text(text) => {
                    let first = pieces.len();
                    for character in unescaped(text).chars() {
                        let format = self.next_format(&mut pieces);
                        match pieces[first..].last_mut() {
                            Some((last, Node::Text(run))) if *last == format => run.push(character),
                            _ => pieces.push((format, Node::Text([character].into_iter().collect()))),
                        }
                    }
                    for (_, piece) in &mut pieces[first..] {
                        if let Node::Text(run) = piece {
                            // Text that stays in one piece keeps its spelling.
                            *run = if normalized(text) == *run { text.clone() } else { escaped(run).into() };
                        }
                    }
                    continue;
                }
                Node::Element(link) if is_transparent(link) => {
                    if !super::marks::is_base_side(link) {
                        self.inline(link);
                    }
                    Format::new()
                }
                Node::Element(object) => {
                    let format = self.next_format(&mut pieces);
                    self.blocks(object);
                    format
                }
                Node::Other(_) => Format::new(),
            };
            pieces.push((format, node));
        }
        let mut pieces = pieces.into_iter().peekable();
        while let Some((format, first)) = pieces.next() {
            let run: Vec<Node> = [first]
                .into_iter()
                .chain(std::iter::from_fn(|| pieces.next_if(|next| next.0 == format).map(|next| next.1)))
                .collect();
            let wrap = |inner: Vec<Node>, style: &String| {
                vec![Element::new("text:span").with("text:style-name", style).holding(inner).into()]
            };
            element.children.extend(format.iter().rev().fold(run, wrap));
        }
    }
}
