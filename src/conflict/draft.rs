//! A merged text whose conflicts are still data, and not yet written into it.

use super::ConflictKind;
use crate::sides::{Role, Three};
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
}

impl DraftConflict {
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
