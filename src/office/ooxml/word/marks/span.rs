//! Where the tracked changes of one conflict lie: the fewest words, blocks or rows that hold them all.

use std::ops::Range;

use super::fields::Balance;
use super::likeness::meaning_of_all;
use super::markers::{Salvaged, is_marker};
use super::revisions::{Stamp, is_revision};
use super::settle::{Verdict, settled};
use super::text::{run, text_of};
use crate::hash::Map;
use crate::office::error::Unresolvable;
use crate::office::ooxml::word::markup::{FALLBACK, PARAGRAPH, ROW, RUN, is_properties};
use crate::office::tracking::{Aligned, Outline, align_blocks};
use crate::office::tree::path::{Path, at, at_mut, lineage};
use crate::office::tree::{Element, Node};
use crate::sides::Side;

pub struct Span {
    stamp: Stamp,
    holder: Path,
    children: Range<usize>,
}

pub fn verdict_for(side: Side) -> Verdict {
    if side == Side::Ours { Verdict::Reject } else { Verdict::Accept }
}

/// The span of each conflict in the tree.
pub fn all_in(tree: &Element) -> Map<Stamp, Span> {
    let mut spans = Map::default();
    add_spans(tree, &mut Path::new(), &mut spans);
    for span in spans.values_mut() {
        span.widen(tree);
    }
    spans
}

fn add_spans(parent: &Element, path: &mut Path, spans: &mut Map<Stamp, Span>) {
    for (index, node) in parent.children.iter().enumerate() {
        let Some(child) = node.element().filter(|child| child.name != FALLBACK) else { continue };
        path.push(index);
        if let Some(stamp) = Stamp::of(child).filter(|_| is_revision(child)) {
            let first = || Span {
                stamp: stamp.clone(),
                holder: path[..path.len() - 1].to_vec(),
                children: index..index + 1,
            };
            spans.entry(stamp.clone()).or_insert_with(first).take_in(path);
        }
        add_spans(child, path, spans);
        path.pop();
    }
}

impl Span {
    /// Makes the span take in the element at this path, which does not lie before it.
    fn take_in(&mut self, path: &[usize]) {
        while !path.starts_with(&self.holder) {
            self.lift();
        }
        self.children.end = path.get(self.holder.len()).map_or(self.children.end, |index| index + 1);
    }

    /// Makes the span that of its holder.
    fn lift(&mut self) {
        if let Some(index) = self.holder.pop() {
            self.children = index..index + 1;
        }
    }

    /// Lifts the span until it holds whole runs, blocks or rows, and no part of a field.
    fn widen(&mut self, tree: &Element) {
        while let Some(holder) = at(tree, &self.holder).filter(|_| !self.holder.is_empty()) {
            let elements = || self.nodes(tree).iter().filter_map(Node::element);
            let is_part = is_properties(&holder.name)
                || matches!(&*holder.name, RUN | ROW | "w:sdt" | "w:sectPr")
                || elements().any(|own| is_properties(&own.name))
                || (self.is_inline(tree) && !Balance::of(elements()).is_whole());
            if !is_part {
                return;
            }
            self.lift();
        }
    }

    fn nodes<'a>(&self, tree: &'a Element) -> &'a [Node] {
        at(tree, &self.holder)
            .and_then(|holder| holder.children.get(self.children.clone()))
            .unwrap_or_default()
    }

    /// The depth of the paragraph, if the span holds runs and not blocks.
    fn paragraph_depth(&self, tree: &Element) -> Option<usize> {
        let around = lineage(tree, &self.holder);
        let depth = around.iter().rposition(|outer| matches!(&*outer.name, PARAGRAPH | "w:txbxContent"))?;
        (around[depth].name == PARAGRAPH).then_some(depth)
    }

    fn is_inline(&self, tree: &Element) -> bool {
        self.paragraph_depth(tree).is_some()
    }

    /// What stands here in that side, in a nameless element.
    pub fn side(&self, tree: &Element, side: Side) -> Element {
        settled(self.nodes(tree), verdict_for(side), &|change| {
            Stamp::of(change).as_ref() == Some(&self.stamp)
        })
    }

    /// What the paragraph says before the span, and after it.
    pub fn context(&self, tree: &Element) -> [String; 2] {
        let (mut before, mut after) = (String::new(), String::new());
        let Some(paragraph) = self.paragraph_depth(tree) else { return [before, after] };
        for (depth, outer) in lineage(tree, &self.holder).into_iter().enumerate().skip(paragraph) {
            let inner = self.holder.get(depth).map_or(self.children.clone(), |&index| index..index + 1);
            let text = |nodes: &[Node]| text_of(nodes.iter().filter_map(Node::element));
            before += &text(&outer.children[..inner.start]);
            after.insert_str(0, &text(&outer.children[inner.end..]));
        }
        [before, after]
    }

    fn replace(&self, tree: &mut Element, nodes: Vec<Node>) {
        if let Some(holder) = at_mut(tree, &self.holder) {
            holder.children.splice(self.children.clone(), nodes);
        }
    }

    /// Puts in one side and then the other. Blocks that both have stand only once.
    pub fn put_both(&self, tree: &mut Element, first: Side) {
        let [first, second] = [first, first.other()].map(|side| self.side(tree, side));
        let mut nodes = Vec::new();
        if self.is_inline(tree) {
            let is_word = |character: char| !character.is_whitespace();
            let would_touch = text_of([&first]).ends_with(is_word) && text_of([&second]).starts_with(is_word);
            nodes.extend(first.children);
            nodes.extend(would_touch.then(|| run(None, " ").into()));
            nodes.extend(second.children);
        } else {
            let [first, second] = [&first, &second].map(|side| side.elements().collect::<Vec<_>>());
            let outline = |block: &&Element| Outline::whole(meaning_of_all([*block]));
            let [old, new] = [&first, &second].map(|blocks| blocks.iter().map(outline).collect::<Vec<_>>());
            nodes.extend(align_blocks(&old, &new).into_iter().map(|step| match step {
                Aligned::Both { old, .. } | Aligned::Old(old) => Node::from(first[old].clone()),
                Aligned::New(new) => second[new].clone().into(),
            }));
        }
        self.replace(tree, nodes);
    }

    /// Puts in a text in place of both sides. It gets the format that our words start with.
    pub fn put_text(&self, tree: &mut Element, text: &str) -> Result<(), Unresolvable> {
        let sides = Side::BOTH.map(|side| self.side(tree, side));
        let model =
            sides.iter().flat_map(Element::all).find(|own| own.name == RUN && own.child("w:t").is_some());
        let typed = (!text.is_empty()).then(|| run(model.and_then(|model| model.child("w:rPr")), text));
        let mut holder = Element::default();
        if !self.is_inline(tree) {
            let blocks = sides
                .each_ref()
                .map(|side| side.elements().filter(|own| !is_marker(own)).collect::<Vec<_>>());
            let is_one_paragraph =
                |own: &Vec<&Element>| own.len() <= 1 && own.iter().all(|own| own.name == PARAGRAPH);
            let paragraph = blocks.iter().flatten().next().filter(|_| blocks.iter().all(is_one_paragraph));
            let paragraph = paragraph.ok_or(Unresolvable::SpansParagraphs)?;
            holder = paragraph.shell().with_children(paragraph.child("w:pPr").cloned());
        }
        holder.children.extend(typed.map(Node::from));
        Salvaged::from(&Element::default().with_children(sides)).put_into(&mut holder);
        self.replace(tree, if holder.name.is_empty() { holder.children } else { vec![holder.into()] });
        Ok(())
    }

    /// By this the spans of one tree are sorted into its order.
    pub fn position(&self) -> Path {
        [&self.holder[..], &[self.children.start]].concat()
    }
}
