//! The indentation around a hunk in a block of code or data. `place/lines.rs` uses it to shift the hunk's values.

use crate::rules::{Block, Holder, Spacing, Version};
use crate::xml::Span;
use crate::xml::lexical::{is_blank, leading_space};
use crate::xml::lines::line_start;

const SEPARATOR: char = '|';

/// How the lines around a hunk are indented.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indents {
    pub block: Block,
    /// The indentation of the line on which the hunk starts.
    pub line: String,
}

impl Indents {
    /// `None` unless the span lies in a block of lines.
    pub fn at(version: &Version, span: Span) -> Option<Indents> {
        let id = version.holder(span.start);
        if version.spacing(id) != Spacing::Lines || !version.content(id).contains(span) {
            return None;
        }
        let block = Block::of(Holder { version, id })?;
        let line = &version.text()[line_start(version.text(), span.start as usize)..span.start as usize];
        Some(Indents { block, line: leading_space(line).to_owned() })
    }

    /// The value of the `indents` attribute in a delta file.
    pub fn stored(&self) -> String {
        let Indents { block: Block { indent, margin, hangs }, line } = self;
        [indent.as_str(), margin, line, if *hangs { "hangs" } else { "" }].join(&SEPARATOR.to_string())
    }

    pub fn parse(stored: &str) -> Option<Indents> {
        let [indent, margin, line, hangs] = Vec::from_iter(stored.split(SEPARATOR))[..] else { return None };
        let block = Block { indent: indent.into(), margin: margin.into(), hangs: hangs == "hangs" };
        [indent, margin, line].into_iter().all(is_blank).then(|| Indents { block, line: line.into() })
    }
}
