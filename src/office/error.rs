//! Why an office document could not be read, merged or resolved.

use super::package::PackageError;
use crate::conflict::element::ElementError;
use crate::sides::Role;
use crate::xml::ReadError;

#[derive(Debug, thiserror::Error)]
pub enum OfficeError {
    #[error(transparent)]
    Package(#[from] PackageError),
    #[error("the package is encrypted")]
    Encrypted,
    /// The file is a zip file, but no document of the suite that was asked.
    #[error("the package is not an {suite} file")]
    Unknown { suite: &'static str },
    #[error("the file is not a zip package")]
    NotAPackage,
    #[error("the document is in the Strict form of Office Open XML; save it in the usual form first")]
    Strict,
    #[error("the document is in a binary format of Microsoft Office; save it as .docx, .xlsx or .pptx first")]
    Binary,
    /// A conflict element in the part with this name is damaged.
    #[error("{0}:{1}")]
    Element(String, ElementError),
    #[error("the package is damaged (it has no {0})")]
    MissingPart(String),
    /// The part with this name is not well-formed XML.
    #[error("the package is damaged ({0}:{1})")]
    Part(String, ReadError),
    /// One of the three versions of a merge could not be opened.
    #[error("{}: {}", .0.name(), .1)]
    Input(Role, Box<OfficeError>),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Unresolvable(#[from] Unresolvable),
}

impl OfficeError {
    /// Whether the file may well be healthy, and is only of a kind or size that is not merged. No merge has written
    /// into such a file, so it holds no conflict.
    pub fn is_unsupported(&self) -> bool {
        matches!(
            self,
            OfficeError::Encrypted
                | OfficeError::Strict
                | OfficeError::Binary
                | OfficeError::Unknown { .. }
                | OfficeError::Package(PackageError::TooLarge | PackageError::Unsupported)
                | OfficeError::Refused(Refusal::TooDeep { .. })
        )
    }
}

/// Why three sound documents are not merged at all. The result is then ours, with a comment that gives
/// this reason.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("both sides added the document")]
    BothAdded,
    #[error("the merged package would be faulty: {fault}")]
    UnsoundPackage { fault: String },
    #[error("{part} is past the limit of {limit} levels")]
    TooDeep { part: String, limit: usize },
    #[error(
        "two automatic styles of different kinds have one name; save the document with LibreOffice first"
    )]
    AmbiguousStyleName,
    #[error("in {part}, the versions give the prefix {prefix} different meanings")]
    AmbiguousPrefix { part: String, prefix: String },
    #[error("the versions are different kinds of document")]
    DifferentKinds,
    /// The engine made one conflict of the whole body.
    #[error("the two sides' changes could not be combined")]
    BodyContested,
    /// A reason that only the code for one kind of document knows.
    #[error("{0}")]
    Application(Box<dyn std::error::Error + Send + Sync>),
    /// The engine did not merge by structure, for the reason given.
    #[error("{0}")]
    Engine(String),
    #[error("internal fault; please report it")]
    Panic,
}

/// Why a conflict cannot be resolved in the way that the user picked.
#[derive(Debug, thiserror::Error)]
pub enum Unresolvable {
    #[error(
        "the merge was refused whole, so this document is ours alone; make their changes in it by hand, or lose all of ours with git checkout --theirs"
    )]
    OnlyOurs,
    #[error("the base of this conflict cannot be put back exactly; take a side, or edit the document")]
    NoExactBase,
    /// The conflict's comment does not hold what the pick needs.
    #[error(
        "\"{cause}\" cannot be settled this way; do it in the office suite, or merge again with xmldelta.favor"
    )]
    NotStored { cause: String },
    #[error(
        "the other side of \"{cause}\" no longer fits, because the document was edited there; make the change in the office suite, or merge again"
    )]
    Outdated { cause: String },
    #[error(
        "the other side of \"{cause}\" was too large for its comment, and a save has dropped it; merge again with git checkout -m, and resolve before you save"
    )]
    DroppedBySave { cause: String },
    #[error("taking this side would remove or outdate the marks of other conflicts; resolve those first")]
    OthersFirst,
    #[error("this conflict spans paragraphs; take a side, and then edit it in the office suite")]
    SpansParagraphs,
    #[error("some conflicts in {part} belong together; resolve them in one go, and in the same way")]
    OnlyTogether { part: String },
    #[error("the encoding of {part} lacks a character of this text")]
    Unwritable { part: String },
    #[error("here both can only be taken with ours first")]
    OnlyOursFirst,
    #[error("a tracked change runs out of its list or table; settle it in the office suite")]
    UnclosedChange,
}
