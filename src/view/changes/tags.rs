//! A start tag whose name or attributes changed, as one change.

use super::gatherer::{Gatherer, are_equal_without_space};
use crate::delta::{Splice, Tag};
use crate::diff::changed_words;
use crate::view::ignore::Ignored;
use crate::view::model::{Change, Shape, Verb};
use crate::xml::Span;
use crate::xml::tag::{Attribute, local_name};

impl Gatherer<'_> {
    pub fn tag(&mut self, old: Tag, new: Tag) {
        let is_renamed = if self.ignores(Ignored::Namespaces) {
            local_name(old.name()) != local_name(new.name())
        } else {
            !old.same_name(new)
        };
        let mut marks = Vec::new();
        if is_renamed {
            marks.push(Splice { old: old.version.name_span(old.id), new: new.version.name_span(new.id) });
        }
        let attributes = old.changes(new);
        for change in &attributes {
            match (change.old, change.new) {
                (Some(before), Some(after)) if !self.is_only_respaced(before, after) => {
                    let values = Splice { old: before.value_span(), new: after.value_span() };
                    marks.extend(changed_words(old.version.text(), new.version.text(), values));
                }
                (Some(removed), None) if !self.has_in_any_namespace(new, removed) => {
                    marks.push(Splice { old: removed.span, new: end_of_attributes(new) });
                }
                (None, Some(added)) if !self.has_in_any_namespace(old, added) => {
                    marks.push(Splice { old: end_of_attributes(old), new: added.span });
                }
                _ => {}
            }
        }
        if marks.is_empty() {
            return;
        }
        let mut path = self.new_paths.of(new.id);
        if let [only] = &attributes[..]
            && !is_renamed
        {
            path.extend(["/@", only.name()]);
        }
        let verb = if is_renamed { Verb::Rename } else { Verb::Update };
        let shape = if self.shows_spaces(&marks) { Shape::Verbatim } else { Shape::Words };
        let scope = Splice { old: whole(old), new: whole(new) };
        self.changes.push(Change::new(verb, shape, path, scope, marks));
    }

    /// Whether `--ignore whitespace` hides the difference between two values.
    fn is_only_respaced(&self, old: Attribute, new: Attribute) -> bool {
        self.ignores(Ignored::Whitespace) && are_equal_without_space(old.value, new.value)
    }

    /// Whether, under `--ignore namespaces`, the tag has this attribute with whatever prefix.
    fn has_in_any_namespace(&self, tag: Tag, attribute: Attribute) -> bool {
        let is_same = |other: &Attribute| {
            local_name(other.name) == local_name(attribute.name) && other.value == attribute.value
        };
        self.ignores(Ignored::Namespaces) && tag.attributes().iter().any(is_same)
    }
}

/// The start tag, or all of `<a/>`.
fn whole(tag: Tag) -> Span {
    if tag.version.is_self_closed(tag.id) { tag.version.span(tag.id) } else { tag.version.open(tag.id) }
}

/// The point after the last attribute, where an attribute that this tag lacks is shown.
fn end_of_attributes(tag: Tag) -> Span {
    Span::at(whole(tag).end - tag.ending().len() as u32)
}
