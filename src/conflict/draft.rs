//! A merged text whose conflicts are not yet marked.

use super::ConflictKind;
use crate::sides::{Role, Three};
use crate::xml::{Span, Splicer, fragment};

/// Well-formed with ours at each conflict, and so with theirs or the base at any of them.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub text: String,
    /// In the order of the text; they do not overlap.
    pub conflicts: Vec<DraftConflict>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Content,
    /// One attribute, with the space before it.
    Attribute,
    /// The name in a start tag. The same group holds the one in the end tag, if there is one.
    Name,
    EndName,
}

#[derive(Clone, Debug)]
pub struct DraftConflict {
    /// Where ours stands in the text.
    pub span: Span,
    pub sides: Three<String>,
    pub kind: ConflictKind,
    /// The rule that is broken, or what a validator said.
    pub message: Option<String>,
    pub site: Site,
    /// Equal for conflicts that must be made together.
    pub group: usize,
    /// How each version ends the enclosing element's start tag, if it is written as `<a/>` there.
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

/// A span of a draft's text with one version taken at these conflicts, which lie inside it.
pub fn variant(text: &str, span: Span, conflicts: &[DraftConflict], role: Role) -> String {
    let mut splicer = Splicer::within(text, span);
    for conflict in conflicts {
        splicer.replace(conflict.span).push_str(&conflict.sides[role]);
    }
    splicer.finish()
}
