//! Byte ranges of a document's decoded text.

use super::lexical::is_space;

/// A half-open byte range. Offsets fit 32 bits because larger documents are refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    pub fn of(start: usize, end: usize) -> Span {
        Span::new(start as u32, end as u32)
    }

    pub fn at(offset: u32) -> Span {
        Span::new(offset, offset)
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn text(self, source: &str) -> &str {
        &source[self.range()]
    }

    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// Whether the two share a byte, or one is a point strictly inside the other.
    pub fn overlaps(self, other: Span) -> bool {
        self.start < other.end && other.start < self.end
    }

    /// Like `contains`, but a point on the boundary is outside.
    pub fn encloses(self, other: Span) -> bool {
        self.contains(other) && self.overlaps(other)
    }

    pub fn hull(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// Without the white space at either end. All white space leaves a point at the end.
    pub fn trimmed(self, source: &str) -> Span {
        let bytes = &source.as_bytes()[self.range()];
        let lead = bytes.iter().take_while(|&&byte| is_space(byte)).count();
        let trail = bytes[lead..].iter().rev().take_while(|&&byte| is_space(byte)).count();
        Span::new(self.start + lead as u32, self.end - trail as u32)
    }

    /// With the white space that adjoins either end.
    pub fn padded(self, source: &str) -> Span {
        let bytes = source.as_bytes();
        let lead = bytes[..self.start as usize].iter().rev().take_while(|&&byte| is_space(byte)).count();
        let trail = bytes[self.end as usize..].iter().take_while(|&&byte| is_space(byte)).count();
        Span::new(self.start - lead as u32, self.end + trail as u32)
    }
}
