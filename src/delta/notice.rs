//! Notes and warnings about edits that merged without a conflict.

use crate::sides::{Role, Side};

/// Something that a clean merge did and that a person may want to look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// Both sides changed a value that a tool regenerates. `what` names the element or attribute, and `value`
    /// is the value of the side that was taken.
    Volatile { what: String, taken: Side, value: String },
    /// Edits of both sides were combined within one sentence.
    SharedSentence,
    /// The user's validator refuses the result. It also refuses `side`, so the merge may not be to blame.
    NotValidated { side: Side, complaint: String },
}

impl std::fmt::Display for Notice {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Notice::Volatile { what, taken, value } => {
                let side = Role::from(*taken).name();
                write!(out, "note: both sides changed {what}, which is volatile; took {side} ({value})")
            }
            Notice::NotValidated { side, complaint } => {
                write!(
                    out,
                    "warning: not validated, since the validator refuses {} too: {complaint}",
                    Role::from(*side).name()
                )
            }
            Notice::SharedSentence => write!(out, "warning: both sides edited this sentence; read it"),
        }
    }
}
