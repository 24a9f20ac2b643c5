//! The error for bytes that cannot be read as an XML document.

use super::lines;

/// How the first line of one of git's conflicts starts.
pub const OPENING_MARKER: &str = "<<<<<<<";

/// What is wrong with the input, and where. The line and the column count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
pub struct ReadError {
    pub line: usize,
    pub column: usize,
    /// The byte offset in the decoded text, which can differ from the offset in the file.
    pub offset: usize,
    pub cause: Cause,
}

impl ReadError {
    pub fn at(text: &str, offset: usize, cause: Cause) -> ReadError {
        let (line, column) = lines::line_and_column(text, offset);
        ReadError { line, column, offset, cause }
    }

    /// Names the true cause if the parser has stumbled over the line that opens one of git's conflicts. Where that
    /// line interrupts a tag, the error may point at the start of the tag:
    ///
    /// ```text
    /// <room floor="1"
    /// <<<<<<< HEAD
    /// ```
    pub fn or_conflict_marker(self, text: &str) -> ReadError {
        let start = lines::line_start(text, self.offset.min(text.len()));
        let marker = text[start..].find(OPENING_MARKER).map(|found| start + found);
        let is_to_blame = |&marker: &usize| {
            let between = text.get(self.offset..marker).unwrap_or_default();
            marker == lines::line_start(text, marker) && !between.contains('>')
        };
        match marker.filter(is_to_blame) {
            Some(marker) if !matches!(self.cause, Cause::Limit { .. }) => {
                ReadError::at(text, marker, Cause::ConflictMarker)
            }
            _ => self,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("the bytes are not valid {0}")]
    BadEncoding(&'static str),
    #[error("the encoding {0:?} is not supported")]
    UnknownEncoding(String),
    #[error("the character U+{0:04X} is not allowed in XML")]
    IllegalCharacter(u32),
    /// A fault that our own parser found.
    #[error("{0}")]
    Syntax(&'static str),
    /// A fault that quick-xml found, in its words.
    #[error("{0}")]
    Tokenizer(String),
    #[error("the attribute {0} is given twice")]
    DuplicateAttribute(String),
    #[error("</{found}> does not close <{expected}>")]
    MismatchedEnd { expected: String, found: String },
    #[error("<{0}> is never closed")]
    Unclosed(String),
    #[error("a leftover conflict marker of an earlier merge")]
    ConflictMarker,
    #[error("there is no root element")]
    NoRoot,
    /// The input may be well-formed, but it is larger than we accept. `unit` says what was counted.
    #[error("past the limit of {limit} {unit}")]
    Limit { limit: usize, unit: &'static str },
}
