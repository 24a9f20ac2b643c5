//! A merged text whose conflicts are still data, and not yet written into it.

use super::{ConflictKind, Form, Story, Suggestion};
use crate::hash::Map;
use crate::sides::{Role, Three};
use crate::xml::tag::{Attribute, Attributes};
use crate::xml::{Span, Splicer, fragment};

/// The result of a merge with our side at each conflict. It is well-formed, and stays so if theirs or the
/// base is put in at any of the conflicts.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub text: String,
    /// In the order of the text. They do not overlap.
    pub conflicts: Vec<DraftConflict>,
}

/// The part of the XML syntax in which a conflict lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// Text and whole nodes.
    Content,
    /// One attribute, with the space before it.
    Attribute,
    /// The name in a start tag.
    Name,
    /// The name in an end tag. It is in one group with that of the start tag.
    EndName,
}

/// A span of a draft that each version would fill differently.
#[derive(Clone, Debug)]
pub struct DraftConflict {
    /// Where our side stands in the text.
    pub span: Span,
    /// The source that each version has for the span. Empty if it has nothing there.
    pub sides: Three<String>,
    pub kind: ConflictKind,
    /// The rule that is broken, or what a validator said.
    pub message: Option<String>,
    pub site: Site,
    /// Equal for conflicts that must be resolved together, such as the two ends of a move.
    pub group: usize,
    /// How each version ends the start tag of the enclosing element, if it writes that element as `<a/>`.
    pub self_closings: Three<Option<String>>,
    /// What the span holds with the edits of both sides, if they do not overlap and may well fit together. For
    /// an attribute, this is only the value.
    pub with_both_edits: Option<String>,
    /// `None` if the three sides tell it.
    pub story: Option<Story>,
    pub suggestion: Option<Suggestion>,
}

impl DraftConflict {
    pub fn new(
        span: Span,
        sides: Three<String>,
        kind: ConflictKind,
        site: Site,
        group: usize,
    ) -> DraftConflict {
        DraftConflict {
            span,
            sides,
            kind,
            message: None,
            site,
            group,
            self_closings: Three::default(),
            with_both_edits: None,
            story: None,
            suggestion: None,
        }
    }

    /// The attribute that the conflict is about, from any version that has it.
    pub fn attribute(&self) -> Option<Attribute<'_>> {
        self.sides.iter().filter(|_| self.site == Site::Attribute).find_map(|side| parsed_attribute(side))
    }

    /// The sides, but of an attribute only its values.
    pub fn texts(&self) -> Three<&str> {
        self.sides.each_ref().map(|side| match self.site {
            Site::Attribute => parsed_attribute(side).map_or("", |attribute| attribute.value),
            Site::Content | Site::Name | Site::EndName => side,
        })
    }

    pub fn form(&self) -> Form {
        if self.site == Site::Content { Form::Content } else { Form::Value }
    }

    pub fn told(&self) -> Story {
        self.story.clone().unwrap_or_else(|| Story::of_places(&[self.texts()], Some(self.kind), self.form()))
    }

    /// The cause in plain words.
    pub fn explanation(&self) -> String {
        let message = self.message.as_ref().map(|message| format!(": {message}"));
        format!("{}{}", self.kind.cause(), message.unwrap_or_default())
    }

    /// Whether every side closes the elements that it opens, and no others.
    pub fn is_balanced(&self) -> bool {
        let mut with_tags = self.sides.iter().filter(|side| side.contains('<'));
        self.site != Site::Content || with_tags.all(|side| fragment::is_balanced(side))
    }
}

/// A span of a draft's text as it reads when `role` is taken at each of these conflicts, which lie in the span.
pub fn variant(text: &str, span: Span, conflicts: &[DraftConflict], role: Role) -> String {
    let mut splicer = Splicer::within(text, span);
    for conflict in conflicts {
        splicer.replace(conflict.span).push_str(&conflict.sides[role]);
    }
    splicer.finish()
}

pub fn parsed_attribute(source: &str) -> Option<Attribute<'_>> {
    Attributes::new(source, Span::of(0, source.len())).next()
}

/// The indexes of the conflicts in each group. No list is empty, and they come in the order of the text.
pub fn groups_of(conflicts: &[DraftConflict]) -> Vec<Vec<usize>> {
    let mut groups: Map<usize, Vec<usize>> = Map::default();
    for (index, conflict) in conflicts.iter().enumerate() {
        groups.entry(conflict.group).or_default().push(index);
    }
    let mut groups = Vec::from_iter(groups.into_values());
    groups.sort_unstable();
    groups
}
