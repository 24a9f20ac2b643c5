//! A file, as the library takes it.

use super::{Error, ErrorKind};
use crate::format::Format;
use crate::xml::Content;

/// An XML file or an office document. It is cheap to clone.
///
/// XML is parsed once, here, however often the document is then merged, compared or patched. It is read again
/// only if its line ends or charset must be converted, as when the versions of a file differ in them, or when
/// a delta is made from or applied to a file with CRLF line ends.
///
/// ```
/// let error = xmldelta::Document::parse("<a><b></a>").unwrap_err();
/// assert_eq!(error.to_string(), "1:7: </a> does not close <b>");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document(pub(crate) Content);

impl Document {
    /// Takes the file's bytes, in any encoding that the command reads.
    pub fn parse(bytes: impl Into<Vec<u8>>) -> Result<Document, Error> {
        let content = Content::from(bytes.into());
        let format = Format::of(&content);
        match format.office() {
            Some(office) if format.is_package() => {
                office.conflicts(&content).map_err(|error| Error::new(ErrorKind::Document, error))?;
                Ok(Document(content))
            }
            _ => content.parsed().map(Document).map_err(|error| Error::at_line(ErrorKind::Document, error)),
        }
    }

    /// Takes any bytes, and leaves the reading to the work that is done with them.
    ///
    /// If they turn out not to be XML, [`merge()`](crate::merge()) falls back on a merge by lines, as git's
    /// driver must, and [`diff()`](crate::diff()) and [`patch()`](crate::patch()) give an error. An empty
    /// base stands for a file that both sides added.
    ///
    /// ```
    /// use xmldelta::{Document, Options, merge};
    ///
    /// let [base, ours, theirs] = ["a\n-\nb\n", "A\n-\nb\n", "a\n-\nB\n"].map(Document::unparsed);
    /// let merged = merge(&base, &ours, &theirs, &Options::default());
    /// assert_eq!(merged.as_bytes(), b"A\n-\nB\n");
    /// assert!(merged.fallback().unwrap().ends_with("merged by lines"));
    /// ```
    pub fn unparsed(bytes: impl Into<Vec<u8>>) -> Document {
        Document(bytes.into().into())
    }

    /// The bytes that it was made from.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}
