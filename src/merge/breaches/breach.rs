//! What a check reports.

use crate::conflict::ConflictKind;
use crate::delta::{EditId, Mend};

/// Edits that together break a rule. They will become one conflict.
pub struct Breach {
    pub edits: Vec<EditId>,
    pub cause: ConflictKind,
    /// One sentence for the user that names the rule and says how the merge would break it.
    pub evidence: String,
    pub mend: Option<Mend>,
}

impl Breach {
    pub(super) fn new(edits: impl Into<Vec<EditId>>, evidence: String) -> Breach {
        Breach { edits: edits.into(), cause: ConflictKind::Rule, evidence, mend: None }
    }
}
