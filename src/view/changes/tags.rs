//! A start tag whose name or attributes changed, as one change.

use super::gatherer::Gatherer;
use crate::delta::{Splice, Tag};
use crate::diff::changed_words;
use crate::view::model::{Change, Shape, Verb};
use crate::xml::Span;

impl<'a> Gatherer<'a> {
    pub fn tag(&mut self, old: Tag<'a>, new: Tag<'a>) {
        let is_renamed = !old.same_name(new);
        let mut marks = Vec::new();
        if is_renamed {
            marks.push(Splice { old: old.version.name_span(old.id), new: new.version.name_span(new.id) });
        }
        let mut attributes = old.changes(new);
        attributes.retain(|change| {
            change
                .old
                .zip(change.new)
                .is_none_or(|(before, after)| !self.ignores_value(old.id, before, after))
        });
        for change in &attributes {
            match (change.old, change.new) {
                (Some(before), Some(after)) => {
                    let values = Splice { old: before.value_span(), new: after.value_span() };
                    marks.extend(changed_words(old.version.text(), new.version.text(), values));
                }
                (Some(removed), None) => {
                    marks.push(Splice { old: removed.span, new: end_of_attributes(new) });
                }
                (None, Some(added)) => {
                    marks.push(Splice { old: end_of_attributes(old), new: added.span });
                }
                (None, None) => {}
            }
        }
        if marks.is_empty() {
            return;
        }
        let mut path = self.new_paths.of(new.id);
        if let [only] = &attributes[..]
            && !is_renamed
        {
            path.extend(["/@", self.change_in_files(only).name()]);
        }
        let verb = if is_renamed { Verb::Rename } else { Verb::Update };
        let shape = if self.shows_spaces(&marks) { Shape::Verbatim } else { Shape::Words };
        let scope = Splice { old: whole(old), new: whole(new) };
        let values = self.values_of_tag(is_renamed.then_some([old, new]), &attributes);
        self.changes.push(Change { values, ..Change::new(verb, shape, path, scope, marks) });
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
