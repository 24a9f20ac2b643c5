//! Byte ranges of a document's decoded text.

use super::lexical::is_space;

/// A half-open range of bytes. An empty span is a point between two bytes. Offsets fit in 32 bits because
/// larger documents are refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    /// Like [`Span::new`], from `usize` offsets.
    pub fn of(start: usize, end: usize) -> Span {
        Span::new(start as u32, end as u32)
    }

    /// The empty span at `offset`.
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

    /// Whether `other` lies within this span. A point at either end counts as within.
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// Whether the two share a byte, or one is a point strictly inside the other.
    pub fn overlaps(self, other: Span) -> bool {
        self.start < other.end && other.start < self.end
    }

    /// Like [`Span::contains`], but a point at either end counts as outside.
    pub fn encloses(self, other: Span) -> bool {
        self.contains(other) && self.overlaps(other)
    }

    /// The smallest span that contains both.
    pub fn hull(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The span without the white space at its ends. A span of nothing but white space becomes the point at
    /// its end.
    pub fn trimmed(self, source: &str) -> Span {
        let bytes = &source.as_bytes()[self.range()];
        let lead = bytes.iter().take_while(|&&byte| is_space(byte)).count();
        let trail = bytes[lead..].iter().rev().take_while(|&&byte| is_space(byte)).count();
        Span::new(self.start + lead as u32, self.end - trail as u32)
    }

    /// The span, widened over the white space directly before and after it.
    pub fn padded(self, source: &str) -> Span {
        let bytes = source.as_bytes();
        let lead = bytes[..self.start as usize].iter().rev().take_while(|&&byte| is_space(byte)).count();
        let trail = bytes[self.end as usize..].iter().take_while(|&&byte| is_space(byte)).count();
        Span::new(self.start - lead as u32, self.end + trail as u32)
    }
}
