//! The one decision of which white space is layout. `merge`, `patch` and `diff` all take it from here.
//!
//! White space is layout only where we know that: between elements, where prose or an attribute
//! value wraps, and in the margin of a block that moved along with its element. The rest is content.
//!
//! Each version of a text has a [`Spacing`], found when it is first asked for. Versions that are
//! compared are all read by the strictest of theirs, which [`Spacing::shared`] gives.

mod prose;
mod shift;

use std::borrow::Cow;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, OnceLock};

use prose::Look;
pub(super) use shift::dedented;
pub use shift::{Block, Shift};

use super::{TextMode, Version};
use crate::hash::Map;
use crate::xml::lexical::{is_space_char, leading_space, trim};
use crate::xml::lines::indent_before;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, collapsed, normalized};
use crate::xml::{Kind, NodeId, Span};

/// Names that mean a paragraph in nearly every vocabulary, even if it holds nothing but inline elements.
const PARAGRAPHS: [&str; 3] = ["p", "para", "simpara"];
/// Names that mean running text in nearly every vocabulary, though it may be no whole sentence.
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

/// What the white space in a text means, from the most lenient to the strictest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spacing {
    /// Prose by rule, or no text at all. One run of white space is as good as another.
    #[default]
    Flowing,
    /// Prose by its looks. Where it wraps is layout; blank lines, and the spaces within a line, are not.
    Wrapped,
    /// A value on one line. It merges by words, and all its white space is content.
    Value,
    /// Code or data. It merges by lines, and only a [`Shift`] is layout.
    Lines,
    /// The same, and not even a shift is layout.
    Fixed,
}

/// An element, comment or instruction in one version.
#[derive(Clone, Copy)]
pub struct Holder<'a> {
    pub version: &'a Version,
    pub id: NodeId,
}

impl Spacing {
    const ALL: [Spacing; 5] =
        [Spacing::Flowing, Spacing::Wrapped, Spacing::Value, Spacing::Lines, Spacing::Fixed];

    /// How the versions of one text are all read. The first is the oldest.
    pub fn shared(holders: &[Holder]) -> Spacing {
        let spacings = || holders.iter().map(|holder| holder.version.spacing(holder.id));
        let is_marked_up = |holder: &Holder| {
            let Holder { version, id } = *holder;
            version.has_children(id) && version.has_text(id) && version.spacing(id) < Spacing::Value
        };
        let has_lines = |holder: &Holder| holder.text().contains('\n');
        match spacings().max().unwrap_or_default() {
            // A few words were too few to tell, and inline elements now show that they are prose.
            Spacing::Value if holders.iter().any(is_marked_up) => Spacing::Wrapped,
            Spacing::Value if !holders.iter().any(has_lines) => Spacing::Value,
            Spacing::Value | Spacing::Lines if shift::can_follow(holders) => Spacing::Lines,
            Spacing::Value | Spacing::Lines => Spacing::Fixed,
            spacing => spacing,
        }
    }

    pub fn is_prose(self) -> bool {
        self < Spacing::Value
    }

    pub fn goes_by_lines(self) -> bool {
        self > Spacing::Value
    }

    /// Whether two runs of white space differ in content. In prose it also matters whether there is
    /// any, where it parts two words; [`Version::gap_matters`] knows those places.
    pub fn tells_apart(self, old: &str, new: &str, is_between_words: bool) -> bool {
        let breaks = [old, new].map(|gap| gap.matches('\n').count());
        match self {
            Spacing::Flowing => false,
            Spacing::Wrapped if breaks != [0, 0] => is_between_words && (breaks[0] > 1) != (breaks[1] > 1),
            // A line holds its own indentation, so such a gap can only be the one before a tag.
            Spacing::Lines | Spacing::Fixed if !breaks.contains(&0) => false,
            _ => old != new,
        }
    }

    /// One spelling for all texts that differ from this one only in layout. Line ends must be LF.
    pub fn meaning(self, text: &str) -> Cow<'_, str> {
        match self {
            Spacing::Flowing => collapsed(text).into(),
            Spacing::Wrapped => unwrapped(text.trim_ascii(), "\n"),
            Spacing::Value => text.into(),
            Spacing::Lines | Spacing::Fixed => without_closing_indent(text).into(),
        }
    }
}

/// The indentation of the tag that follows a text is not part of the text.
fn without_closing_indent(text: &str) -> &str {
    let rest = text.trim_end_matches([' ', '\t']);
    if rest.ends_with('\n') { rest } else { text }
}

/// With a space for each line break and the white space around it, and `paragraph` for blank lines.
fn unwrapped<'t>(text: &'t str, paragraph: &str) -> Cow<'t, str> {
    if !text.contains('\n') {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    for (gap, word) in gaps_and_words(text) {
        out.push_str(match gap.matches('\n').count() {
            0 => gap,
            _ if out.is_empty() || word.is_empty() => "",
            1 => " ",
            _ => paragraph,
        });
        out.push_str(word);
    }
    out.into()
}

/// Each word with the white space before it. The last item is what follows the last word, and no word.
fn gaps_and_words(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (gap, text) = rest.map(|text| text.split_at(leading_space(text).len()))?;
        let (word, after) = text.split_at(text.find(is_space_char).unwrap_or(text.len()));
        rest = (!word.is_empty()).then_some(after);
        Some((gap, word))
    })
}

/// Whether two raw attribute values mean the same. Only where a value wraps is layout.
pub fn same_value(a: &str, b: &str) -> bool {
    let same = |((gap, word), (other_gap, other_word)): ((&str, &str), (&str, &str))| {
        word == other_word && (gap == other_gap || gap.contains('\n') || other_gap.contains('\n'))
    };
    a == b || gaps_and_words(&normalized(a)).zip(gaps_and_words(&normalized(b))).all(same)
}

/// One spelling for an attribute value, or a quoted value in the DOCTYPE, wherever it wraps.
pub(super) fn unwrapped_value(value: &str) -> Cow<'_, str> {
    unwrapped(value, " ")
}

impl<'a> Holder<'a> {
    /// All that it holds, as written.
    fn text(self) -> &'a str {
        self.version.slice(self.version.content(self.id))
    }

    /// Its own text: the runs between its children, or the inside of its one CDATA section.
    fn runs(self) -> Vec<&'a str> {
        let Holder { version, id } = self;
        let content = version.content(id);
        if let Some(inside) = version.has_cdata(id).then(|| lone_cdata(version, content)).flatten() {
            return vec![version.slice(inside)];
        }
        let (mut runs, mut start) = (Vec::new(), content.start);
        for child in version.children(id) {
            runs.push(version.slice(Span::new(start, version.span(child).start)));
            start = version.span(child).end;
        }
        runs.push(version.slice(Span::new(start, content.end)));
        runs
    }
}

/// What is inside the CDATA section, if the span holds one and otherwise only white space.
pub fn lone_cdata(version: &Version, span: Span) -> Option<Span> {
    let span = span.trimmed(version.text());
    let text = version.slice(span).strip_prefix(CDATA_OPEN)?.strip_suffix(CDATA_CLOSE)?;
    let start = span.start + CDATA_OPEN.len() as u32;
    (!text.contains(CDATA_CLOSE)).then_some(Span::new(start, start + text.len() as u32))
}

/// What was found out so far. Every inline element and every edit asks about the text around it, so
/// without this a long text would take quadratic time.
#[derive(Debug, Default)]
pub(super) struct Known {
    /// For each node, 0 or else one more than the position of its spacing in [`Spacing::ALL`].
    spacings: OnceLock<Vec<AtomicU8>>,
    blocks: Mutex<Map<NodeId, Option<Block>>>,
}

impl Version {
    /// Of the node's own text, as far as this version alone can tell.
    pub fn spacing(&self, id: NodeId) -> Spacing {
        if self.preserves_space(id) {
            return Spacing::Fixed;
        }
        if id == NodeId::DOCUMENT || (self.is_element(id) && !self.has_text(id)) {
            return Spacing::Flowing;
        }
        let known = self.known.spacings.get_or_init(|| self.ids().map(|_| AtomicU8::new(0)).collect());
        let recalled = |id: NodeId| known[id.index()].load(Ordering::Relaxed).checked_sub(1);
        // From the outside in and without recursion, since text may nest thousands of levels deep.
        let is_due = |&node: &NodeId| recalled(node).is_none() && (node == id || self.has_text(node));
        let due: Vec<NodeId> = self.lineage(id).take_while(is_due).collect();
        for node in due.into_iter().rev() {
            let around = recalled(self.parent(node)).map(|index| Spacing::ALL[usize::from(index)]);
            known[node.index()].store(self.find_spacing(node, around) as u8 + 1, Ordering::Relaxed);
        }
        Spacing::ALL[usize::from(recalled(id).unwrap_or_default())]
    }

    /// `around` is the spacing of the parent's text, if it has any.
    fn find_spacing(&self, id: NodeId, around: Option<Spacing>) -> Spacing {
        let holder = Holder { version: self, id };
        let text = holder.text();
        let exact = if text.contains('\n') { Spacing::Lines } else { Spacing::Value };
        match self.kind(id) {
            Kind::Element => {}
            Kind::Instruction => return Spacing::Lines,
            // No program reads the spaces in a remark, unless that is code which was set aside.
            Kind::Comment => {
                return match prose::look(holder) {
                    Look::Prose => Spacing::Flowing,
                    Look::Words if exact == Spacing::Value => Spacing::Flowing,
                    Look::Words | Look::Symbols | Look::Code => exact,
                };
            }
            _ => return Spacing::Flowing,
        }
        if self.preserves_space(id) {
            return Spacing::Fixed;
        }
        if self.has_cdata(id) && lone_cdata(self, self.content(id)).is_some() {
            return Spacing::Lines;
        }
        // A phrase within a sentence wraps with it, whatever it says.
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
            return exact;
        }
        if self.traits(id).prose || self.has_words_by_rule(id) {
            return Spacing::Flowing;
        }
        let name = self.local_name(id);
        if PARAGRAPHS.contains(&name) && !prose::is_mostly_symbols(holder) {
            return Spacing::Wrapped;
        }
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
            Look::Words | Look::Symbols => exact,
        }
    }

    /// Whether the gap has an element with words on either hand.
    fn lies_between_phrases(&self, gap: Span) -> bool {
        let has_words = |id| self.subtree(id).any(|inner| self.has_text(inner));
        let Some(next) = self.nodes_in(Span::new(gap.end, gap.end + 1)).next() else { return false };
        has_words(next)
            && self.previous_sibling(next).is_some_and(|id| self.span(id).end == gap.start && has_words(id))
    }
}

/// Whether white space between two elements is content although no text stands beside them, as in
/// `<b>red</b> <i>wine</i>`. A formatter adds no lone space, and leaves the inside of a paragraph alone.
pub fn joins_or_parts_phrases(old: &Version, old_gap: Span, new: &Version, new_gap: Span) -> bool {
    if old_gap.is_empty() == new_gap.is_empty() {
        return false;
    }
    let is_inline = !old.slice(old_gap).contains('\n') && !new.slice(new_gap).contains('\n');
    let is_paragraph = || PARAGRAPHS.contains(&old.local_name(old.container(old_gap)));
    (is_inline || is_paragraph()) && old.lies_between_phrases(old_gap) && new.lies_between_phrases(new_gap)
}
