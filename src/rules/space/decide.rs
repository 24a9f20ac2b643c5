//! Decides the [`Spacing`] of a text, from the rules, the name of its element, and its looks.

use super::holder::{Holder, lone_cdata};
use super::prose::{self, Look};
use super::{Spacing, margin};
use crate::rules::{TextMode, Version};
use crate::xml::lexical::{leading_space, trim};
use crate::xml::lines::indent_before;
use crate::xml::{Kind, NodeId, Span};

/// In nearly every vocabulary an element with one of these names is a paragraph, even if it holds nothing
/// but inline elements.
const PARAGRAPHS: [&str; 3] = ["p", "para", "simpara"];
/// In nearly every vocabulary an element with one of these names holds prose, even if that is not a whole
/// sentence.
const RUNNING_TEXT: [&str; 19] = [
    "title",
    "subtitle",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "li",
    "dt",
    "dd",
    "td",
    "th",
    "caption",
    "blockquote",
    "abstract",
    "summary",
    "remarks",
    "documentation",
];

impl Spacing {
    /// The spacing that applies to all versions of one text when they are compared. The oldest version must
    /// come first.
    pub fn shared(holders: &[Holder]) -> Spacing {
        let spacings = || holders.iter().map(|holder| holder.version.spacing(holder.id));
        let is_marked_up = |holder: &Holder| {
            let Holder { version, id } = *holder;
            version.has_children(id) && version.has_text(id) && version.spacing(id) < Spacing::Value
        };
        let has_lines = |holder: &Holder| holder.text().contains('\n');
        match spacings().max().unwrap_or_default() {
            // One version has too few words to look like prose, but another is prose with inline elements.
            Spacing::Value if holders.iter().any(is_marked_up) => Spacing::Wrapped,
            Spacing::Value if !holders.iter().any(has_lines) => Spacing::Value,
            Spacing::Value | Spacing::Lines if margin::can_follow(holders) => Spacing::Lines,
            Spacing::Value | Spacing::Lines => Spacing::Fixed,
            spacing => spacing,
        }
    }
}

/// The spacing of a text that is not prose, so that its white space is content.
fn exact_spacing(holder: Holder) -> Spacing {
    if holder.text().contains('\n') { Spacing::Lines } else { Spacing::Value }
}

impl Version {
    /// The spacing of the node's own text, as far as this version alone can tell.
    pub fn spacing(&self, id: NodeId) -> Spacing {
        if self.preserves_space(id) {
            return Spacing::Fixed;
        }
        if id == NodeId::DOCUMENT || (self.is_element(id) && !self.has_text(id)) {
            return Spacing::Flowing;
        }
        let known = self.space_cache.spacings(self.node_count());
        // The spacing of an inline element depends on that of the text around it. So the ancestors with text
        // are decided first, in a loop and not by recursion, since text may nest thousands of levels deep.
        let is_due = |&node: &NodeId| known.get(node).is_none() && (node == id || self.has_text(node));
        let due: Vec<NodeId> = self.lineage(id).take_while(is_due).collect();
        for node in due.into_iter().rev() {
            known.set(node, self.find_spacing(node, known.get(self.parent(node))));
        }
        known.get(id).unwrap_or_default()
    }

    /// `around` is the spacing of the parent's text, if the parent has text.
    fn find_spacing(&self, id: NodeId, around: Option<Spacing>) -> Spacing {
        let holder = Holder { version: self, id };
        match self.kind(id) {
            Kind::Element => self.spacing_of_element(id, around),
            Kind::Instruction => Spacing::Lines,
            // No program reads the spaces in a comment, unless it holds code that was commented out.
            Kind::Comment => match prose::look(holder) {
                Look::Prose => Spacing::Flowing,
                Look::Words if exact_spacing(holder) == Spacing::Value => Spacing::Flowing,
                Look::Words | Look::Symbols | Look::Code => exact_spacing(holder),
            },
            _ => Spacing::Flowing,
        }
    }

    fn spacing_of_element(&self, id: NodeId, around: Option<Spacing>) -> Spacing {
        let holder = Holder { version: self, id };
        let text = holder.text();
        if self.preserves_space(id) {
            return Spacing::Fixed;
        }
        if self.has_cdata(id) && lone_cdata(self, self.content(id)).is_some() {
            return Spacing::Lines;
        }
        // A short inline element wraps along with the prose around it, whatever its own text looks like.
        let is_phrase = || {
            let most_lines = if leading_space(text).contains('\n') { 1 } else { 2 };
            trim(text).lines().nth(most_lines).is_none()
        };
        let parent = self.parent(id);
        let around = around.or(self.traits(parent).prose.then_some(Spacing::Flowing));
        if let Some(spacing) = around.filter(|spacing| spacing.is_prose() && is_phrase()) {
            return spacing;
        }
        if self.mode(id) == TextMode::Atomic {
            return exact_spacing(holder);
        }
        if self.traits(id).prose || self.has_words_by_rule(id) {
            return Spacing::Flowing;
        }
        let name = self.local_name(id);
        if PARAGRAPHS.contains(&name) && !prose::is_mostly_symbols(holder) {
            return Spacing::Wrapped;
        }
        // A child with text that shares a line with its neighbours is inline markup, such as `<b>`.
        let marks_up_words = |child: NodeId| {
            let Span { start, end } = self.span(child);
            let has_own_lines = indent_before(self.text(), start).is_some()
                && leading_space(&self.text()[end as usize..]).contains('\n');
            self.has_text(child) && !has_own_lines
        };
        match prose::look(holder) {
            _ if self.has_cdata(id) => Spacing::Lines,
            Look::Code => Spacing::Lines,
            Look::Prose => Spacing::Wrapped,
            Look::Words if RUNNING_TEXT.contains(&name) || self.children(id).any(marks_up_words) => {
                Spacing::Wrapped
            }
            Look::Words | Look::Symbols => exact_spacing(holder),
        }
    }

    /// Whether the gap lies directly between two elements that both hold text.
    fn lies_between_phrases(&self, gap: Span) -> bool {
        let has_words = |id| self.subtree(id).any(|inner| self.has_text(inner));
        let Some(next) = self.nodes_in(Span::new(gap.end, gap.end + 1)).next() else { return false };
        has_words(next)
            && self.previous_sibling(next).is_some_and(|id| self.span(id).end == gap.start && has_words(id))
    }
}

/// Whether white space came or went between two elements in a way that joins or separates their words.
///
/// ```text
/// old:  <b>red</b> <i>wine</i>
/// new:  <b>red</b><i>wine</i>
/// ```
///
/// White space between elements is usually layout. But a formatter never adds a space without a line break,
/// and leaves the inside of a paragraph alone, so in those two cases the change is content.
pub fn joins_or_parts_phrases(old: &Version, old_gap: Span, new: &Version, new_gap: Span) -> bool {
    if old_gap.is_empty() == new_gap.is_empty() {
        return false;
    }
    let is_inline = !old.slice(old_gap).contains('\n') && !new.slice(new_gap).contains('\n');
    let is_paragraph = || PARAGRAPHS.contains(&old.local_name(old.container(old_gap)));
    (is_inline || is_paragraph()) && old.lies_between_phrases(old_gap) && new.lies_between_phrases(new_gap)
}
