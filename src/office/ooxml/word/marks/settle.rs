//! Accepts or rejects tracked changes, as Word does.
//!
//! A paragraph whose mark goes is joined to the next one, and takes the properties of that.

use super::markers::{content_start, is_marker, is_only_markers, range_of};
use super::revisions::{
    self, before_adoption, is_deletion, is_insertion, is_revision, stands_apart, tracks_content,
};
use super::text::text_element;
use crate::hash::Set;
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, ROW, VALUE, own_text};
use crate::office::ooxml::word::properties::sort_children;
use crate::office::tree::{Element, Node};

/// The last block in these must be a paragraph.
const END_IN_A_PARAGRAPH: [&str; 7] =
    ["w:tc", "w:hdr", "w:ftr", "w:footnote", "w:endnote", "w:comment", "w:txbxContent"];

const STYLE: &str = "w:pStyle";
/// LibreOffice names this as a paragraph's earlier style if the style has not changed. No document defines it.
const SAME_STYLE: &str = "DefaultParagraphStyle";

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Accept,
    Reject,
}

/// Settles the selected changes below the element.
pub fn settle(element: &mut Element, verdict: Verdict, is_selected: &dyn Fn(&Element) -> bool) {
    Settler { verdict, is_selected, open_ranges: Set::default() }.visit(element);
}

/// A copy of the nodes with the selected changes settled, in a nameless element.
pub fn settled(nodes: &[Node], verdict: Verdict, is_selected: &dyn Fn(&Element) -> bool) -> Element {
    let mut holder = Element::default().with_children(nodes.iter().cloned());
    settle(&mut holder, verdict, is_selected);
    holder
}

struct Settler<'a> {
    verdict: Verdict,
    is_selected: &'a dyn Fn(&Element) -> bool,
    /// The name and the id of each tracked range whose start was removed.
    open_ranges: Set<(String, String)>,
}

fn range_id(element: &Element) -> Option<(String, String)> {
    Some((range_of(element)?.to_owned(), element.get(ID)?.to_owned()))
}

impl Settler<'_> {
    fn selects(&self, element: &Element) -> bool {
        is_revision(element) && (self.is_selected)(element)
    }

    /// Whether this change takes away what it tracks.
    fn removes(&self, revision: &Element) -> bool {
        self.selects(revision)
            && match self.verdict {
                Verdict::Accept => is_deletion(revision),
                Verdict::Reject => is_insertion(revision),
            }
    }

    /// Returns whether anything in the element was settled.
    fn visit(&mut self, element: &mut Element) -> bool {
        if element.elements().next().is_none() {
            return false;
        }
        let mut is_touched = self.settle_properties(element);
        let mut children = Children::default();
        for node in std::mem::take(&mut element.children) {
            match node {
                Node::Element(child) => is_touched |= self.add(child, &mut children),
                other => children.done.push(other),
            }
        }
        element.children = children.finish(&element.name);
        is_touched
    }

    /// Adds what is left of the child. Returns whether anything in it was settled.
    fn add(&mut self, mut child: Element, children: &mut Children) -> bool {
        let loses_mark = revisions::of_block(&child).into_iter().any(|revision| self.removes(revision));
        let ends_range = range_id(&child).is_some_and(|id| self.open_ranges.remove(&id));
        if ends_range || self.removes(&child) || (loses_mark && child.name == ROW) {
            return true;
        }
        let is_touched = self.visit(&mut child);
        if self.selects(&child) {
            self.open_ranges.extend(range_id(&child));
            children.done.extend(unwrapped(child));
            return true;
        }
        if loses_mark {
            children.add_unmarked(child);
        } else if is_touched && is_hollow(&child) {
            children
                .done
                .extend(child.all().filter(|inner| range_of(inner).is_some()).cloned().map(Node::from));
        } else {
            children.add(child);
        }
        is_touched
    }

    /// Settles a tracked change of the element, if it is `w:rPr` or the like. Returns whether it had one.
    fn settle_properties(&self, element: &mut Element) -> bool {
        let is_change = |child: &Element| child.name.ends_with("Change") && self.selects(child);
        // A change of the grid has no author. It goes with the change of the table's properties.
        if element.name == "w:tbl"
            && element.child("w:tblPr").is_some_and(|properties| properties.elements().any(is_change))
            && let Some(grid) = element.child_mut("w:tblGrid")
        {
            self.settle_change(grid);
        }
        element.elements().any(is_change) && self.settle_change(element)
    }

    fn settle_change(&self, properties: &mut Element) -> bool {
        let name = format!("{}Change", properties.name);
        let Some(index) = properties.children.iter().position(|node| node.is(&name)) else { return false };
        let change = properties.children.remove(index);
        if self.verdict == Verdict::Reject {
            let before = change.element().and_then(|change| change.child(&properties.name));
            let before = before.into_iter().flat_map(Element::elements).filter(|child| !stands_apart(child));
            let style = properties.child(STYLE);
            let before =
                before.filter_map(|own| if own.get(VALUE) == Some(SAME_STYLE) { style } else { Some(own) });
            // LibreOffice writes the earlier properties in any order.
            let mut before = properties.shell().with_children(before.cloned());
            sort_children(&mut before);
            properties.children.retain(|node| node.element().is_some_and(stands_apart));
            let come_last = matches!(&*properties.name, "w:rPr" | "w:sectPr");
            let at = if come_last { properties.children.len() } else { 0 };
            properties.children.splice(at..at, before.children);
        }
        true
    }
}

/// What stays of a change whose content stays.
fn unwrapped(mut revision: Element) -> Vec<Node> {
    if !tracks_content(&revision) {
        return Vec::new();
    }
    if let Some(own) = before_adoption(&revision) {
        return vec![own.with_children(revision.children).into()];
    }
    if is_deletion(&revision) {
        undelete(&mut revision);
    }
    revision.children
}

fn undelete(parent: &mut Element) {
    for child in parent.elements_mut() {
        match &*child.name {
            "w:delText" => *child = text_element("w:t", &own_text(child)),
            "w:delInstrText" => *child = text_element("w:instrText", &own_text(child)),
            _ if is_deletion(child) => {}
            _ => undelete(child),
        }
    }
}

/// Whether the element is of no use without the content that it has lost.
fn is_hollow(element: &Element) -> bool {
    let is_content = |inner: &Element| matches!(&*inner.name, "w:r" | "w:p" | "w:tr" | "m:r");
    match &*element.name {
        "w:rPr" | "w:pPr" | "w:trPr" | "w:tcPr" | "w:tblPrEx" => element.elements().next().is_none(),
        "w:hyperlink" | "w:fldSimple" | "w:sdt" | "w:smartTag" | "w:customXml" | "w:dir" | "w:bdo"
        | "w:tbl" => !element.all().any(is_content),
        _ => tracks_content(element) && !element.all().any(is_content),
    }
}

/// The new children of an element.
#[derive(Default)]
struct Children {
    done: Vec<Node>,
    /// A paragraph without its mark, which waits for the next paragraph.
    unmarked: Option<Element>,
}

impl Children {
    fn joined(&mut self, mut paragraph: Element) -> Element {
        if let Some(mut first) = self.unmarked.take() {
            let (start, content) =
                (content_start(&paragraph), first.children.split_off(content_start(&first)));
            paragraph.children.splice(start..start, content);
        }
        paragraph
    }

    fn add_unmarked(&mut self, paragraph: Element) {
        self.unmarked = Some(self.joined(paragraph));
    }

    fn add(&mut self, mut child: Element) {
        match &mut self.unmarked {
            Some(paragraph) if is_marker(&child) => return paragraph.children.push(child.into()),
            Some(_) if child.name == PARAGRAPH => child = self.joined(child),
            _ => self.end_unmarked(),
        }
        self.done.push(child.into());
    }

    /// No paragraph follows. The one that waits goes only if it has no content.
    fn end_unmarked(&mut self) {
        let Some(mut paragraph) = self.unmarked.take() else { return };
        let start = content_start(&paragraph);
        let content = || paragraph.children[start..].iter().filter_map(Node::element);
        match self.done.iter_mut().rev().find_map(Node::element_mut).filter(|last| last.name == PARAGRAPH) {
            Some(last) if content().all(is_only_markers) => {
                last.children.extend(paragraph.children.drain(start..))
            }
            None if content().all(is_marker) => self.done.extend(paragraph.children.drain(start..)),
            _ => self.done.push(paragraph.into()),
        }
    }

    fn finish(mut self, parent: &str) -> Vec<Node> {
        let last = self.done.iter().filter_map(Node::element).rfind(|block| !is_marker(block));
        if END_IN_A_PARAGRAPH.contains(&parent) && last.is_none_or(|last| last.name != PARAGRAPH) {
            self.done.extend(self.unmarked.take().map(Node::from));
        }
        self.end_unmarked();
        self.done
    }
}
