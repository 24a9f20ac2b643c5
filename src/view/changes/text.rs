//! Changes that are shown amid the text around them: edited words, and wraps, unwraps, splits and joins.

use super::gatherer::Gatherer;
use crate::delta::{Delta, Edit, Grain, Op, Splice};
use crate::diff::{changed_exactly, changed_words};
use crate::rules::Version;
use crate::view::ignore::Ignored;
use crate::view::model::{Change, Shape, Verb};
use crate::xml::lexical::is_space_char;
use crate::xml::lines::indent_before;
use crate::xml::{NodeId, Span};

impl Gatherer<'_> {
    /// Adds an edit of text to the change of its paragraph. `in_leaf` says that the edit lies inside a comment,
    /// a CDATA section or the like.
    pub fn text(&mut self, splice: Splice, grain: Grain, in_leaf: bool) {
        let Delta { old, new, .. } = self.delta;
        let Paragraph { id: old_id, scope: old_scope } = paragraph_around(old, splice.old, in_leaf);
        let Paragraph { id, scope: new_scope } = paragraph_around(new, splice.new, in_leaf);
        let only_adds_or_removes = splice.old.is_empty() || splice.new.is_empty();
        let mut marks =
            if grain == Grain::Words || only_adds_or_removes { vec![splice] } else { self.narrowed(splice) };
        // A large diff has many changes, and spare room in each would add up.
        marks.shrink_to_fit();
        let shows_spaces = self.shows_spaces(&marks);
        if let Some(&index) = self.paragraphs.get(&id) {
            let change = &mut self.changes[index];
            change.scope.old = change.scope.old.hull(old_scope);
            if shows_spaces {
                change.shape = Shape::Verbatim;
            }
            change.marks.extend(marks);
            return;
        }
        self.paragraphs.insert(id, self.changes.len());
        // If a value's second line is not indented, no formatter wrapped it: the line breaks are meant.
        let is_list = grain == Grain::Value
            && new.slice(splice.new).lines().nth(1).is_some_and(|line| !line.starts_with(is_space_char));
        let shape = if grain == Grain::Lines || is_list || new.preserves_space(id) || shows_spaces {
            Shape::Verbatim
        } else {
            Shape::Words
        };
        let scope = Splice { old: old_scope, new: new_scope };
        let values = self.values_of_text(self.delta.matching.old_of(id).unwrap_or(old_id), id);
        self.changes
            .push(Change { values, ..Change::new(Verb::Update, shape, self.new_paths.of(id), scope, marks) });
    }

    /// The words that differ within some lines or a value. White space is marked too where it is content.
    fn narrowed(&self, splice: Splice) -> Vec<Splice> {
        let Delta { old, new, .. } = self.delta;
        let is_exact =
            |version: &Version, span: Span| !version.spacing(version.holder(span.start)).is_prose();
        let marks_space = (is_exact(old, splice.old) || is_exact(new, splice.new))
            && self.delta.shift_at(splice.old.start).is_none()
            && !self.ignores(Ignored::Whitespace);
        let narrow = if marks_space { changed_exactly } else { changed_words };
        narrow(old.text(), new.text(), splice)
    }

    /// Adds a wrap, unwrap, split or join. `subject` is the new element that the change is named after.
    pub fn restructure(&mut self, verb: Verb, edit: &Edit, subject: Option<NodeId>) {
        let Delta { old, new, .. } = self.delta;
        let hull = edit.hull();
        let scope = |version: &Version, span: Span| {
            let (whole, container) = (version.balanced(span), version.container(span));
            if version.has_text(container) { version.content(block(version, container)) } else { whole }
        };
        let path = match (subject, edit.op) {
            (None, Op::Unwrap(id)) => self.old_paths.of(id),
            _ => self.new_paths.of(subject.unwrap_or_else(|| new.container(hull.new))),
        };
        let container = new.container(hull.new);
        let is_in_code = new.has_text(container)
            && !new.spacing(container).is_prose()
            && new.slice(new.content(container)).trim_ascii().contains('\n');
        let shape = if is_in_code { Shape::Verbatim } else { Shape::Words };
        let scope = Splice { old: scope(old, hull.old), new: scope(new, hull.new) };
        self.changes.push(Change::new(verb, shape, path, scope, edit.splices.clone()));
    }
}

/// The element or comment whose edited words make one change.
struct Paragraph {
    id: NodeId,
    /// The part of it that the change shows.
    scope: Span,
}

fn paragraph_around(version: &Version, span: Span, in_leaf: bool) -> Paragraph {
    let last = version.last_node_before(span.start);
    if in_leaf && !version.is_element(last) && version.span(last).contains(span) {
        return Paragraph { id: last, scope: version.span(last) };
    }
    let id = block(version, version.container(span));
    Paragraph { id, scope: version.content(id).hull(span) }
}

/// The element itself, or the paragraph around it if it is inline. An element that starts a line is not inline.
fn block(version: &Version, id: NodeId) -> NodeId {
    let is_inline = |id| {
        version.has_text(version.parent(id))
            && indent_before(version.text(), version.span(id).start).is_none()
    };
    version.lineage(id).find(|&id| !is_inline(id)).unwrap_or(id)
}
