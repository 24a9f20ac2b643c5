//! The error for bytes that cannot be read as an XML document.

use super::lines;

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
    #[error("there is no root element")]
    NoRoot,
    /// The input may be well-formed, but it is larger than we accept. `unit` says what was counted.
    #[error("past the limit of {limit} {unit}")]
    Limit { limit: usize, unit: &'static str },
}
