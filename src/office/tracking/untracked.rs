//! The differences that a redline cannot show.

use std::fmt;

/// The redline has the new version of such a thing, and Reject All leaves that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Untracked {
    Layout,
    Styles,
    Comments,
    Objects,
    /// The documents had tracked changes of their own, and the format has no room for one change within another.
    EarlierChanges,
}

impl fmt::Display for Untracked {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let what = match self {
            Untracked::Layout => "some differences in layout or structure",
            Untracked::Styles => "the changed definitions of styles or lists",
            Untracked::Comments => "the changes to comments",
            Untracked::Objects => "the changes within charts and embedded objects",
            Untracked::EarlierChanges => {
                return out
                    .write_str("note: the documents' own tracked changes count as accepted in the redline");
            }
        };
        write!(out, "note: {what} cannot be tracked; the redline has them as the new document does")
    }
}
