//! Copies a text and replaces some spans of it on the way.

use super::Span;

/// `text` with each span replaced by the string that is paired with it. The spans must come in the order of
/// the text.
pub fn apply_splices<T: AsRef<str>>(text: &str, splices: impl IntoIterator<Item = (Span, T)>) -> String {
    let mut splicer = Splicer::new(text);
    for (span, replacement) in splices {
        splicer.replace(span).push_str(replacement.as_ref());
    }
    splicer.finish()
}

/// [`apply_splices`] one step at a time, for a caller that writes its replacements piece by piece, or
/// must know where they land.
pub struct Splicer<'a> {
    source: &'a str,
    /// The part of the source that is neither copied nor replaced yet.
    rest: Span,
    out: String,
}

impl<'a> Splicer<'a> {
    pub fn new(source: &'a str) -> Self {
        Splicer::within(source, Span::of(0, source.len()))
    }

    /// Copies only this span of the source. Offsets still count from the start of the source.
    pub fn within(source: &'a str, span: Span) -> Self {
        Splicer { source, rest: span, out: String::with_capacity(span.len()) }
    }

    /// Makes room in the output for the rest of the source and `extra` bytes more.
    pub fn reserve(&mut self, extra: usize) {
        self.out.reserve(self.rest.len() + extra);
    }

    /// Copies the source up to `span`, skips `span`, and returns the output so that the caller can append
    /// the replacement. A span may start inside the one before it: no byte is copied twice.
    pub fn replace(&mut self, span: Span) -> &mut String {
        let copied = Span::new(self.rest.start, span.start.max(self.rest.start));
        self.out.push_str(copied.text(self.source));
        self.rest.start = self.rest.start.max(span.end);
        &mut self.out
    }

    /// Copies the rest.
    pub fn finish(self) -> String {
        self.out + self.rest.text(self.source)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_are_replaced_and_the_rest_is_copied() {
        let splices = [(Span::at(0), "<"), (Span::new(1, 3), "-"), (Span::new(2, 4), "+")];
        assert_eq!(apply_splices("abcde", splices), "<a-+e");
    }

    #[test]
    fn only_the_given_span_is_copied() {
        let mut splicer = Splicer::within("abcde", Span::new(1, 4));
        splicer.replace(Span::new(2, 3)).push('-');
        assert_eq!(splicer.finish(), "b-d");
    }
}
