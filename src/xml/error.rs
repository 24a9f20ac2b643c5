//! Why bytes are not a document that we can read.

use super::lines;

/// A fault in the input, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
pub struct ReadError {
    pub line: usize,
    pub column: usize,
    /// In the decoded text.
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
    #[error("{0}")]
    Syntax(&'static str),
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
    #[error("past the limit of {limit} {unit}")]
    Limit { limit: usize, unit: &'static str },
}
