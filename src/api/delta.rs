//! A stored delta, and its edits.

use std::fmt;

use super::{Document, Error, ErrorKind, Options};
use crate::patch::algebra::{self, AlgebraError};
use crate::patch::{Patch, Summary, format};

/// The edits between two versions, with the context that places them in others. Its `Display` is the delta file.
///
/// ```
/// use xmldelta::{Delta, Document, Options, diff, patch};
///
/// let [a, b, c] = ["<p>one</p>", "<p>two</p>", "<p>three</p>"].map(|text| Document::parse(text).unwrap());
/// let options = Options::default();
/// let file = diff(&a, &b, &options)?.compose(&diff(&b, &c, &options)?)?.to_string();
/// let undo = Delta::parse(file.as_bytes())?.invert();
/// assert_eq!(patch(&c, &undo, &options)?.as_bytes(), a.as_bytes());
/// # Ok::<(), xmldelta::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Delta(pub(crate) Patch);

impl Delta {
    /// Reads a delta file.
    pub fn parse(bytes: &[u8]) -> Result<Delta, Error> {
        format::read(bytes).map(Delta).map_err(Error::of_format)
    }

    /// The number of edits. A change of layout does not count as one.
    pub fn edit_count(&self) -> usize {
        self.0.edits().len()
    }

    /// The edits, in the order of their numbers.
    ///
    /// ```
    /// use xmldelta::{Document, Options, diff};
    ///
    /// let [old, new] = ["<r><p>one two</p></r>", "<r><p>one three</p></r>"].map(Document::parse);
    /// let delta = diff(&old?, &new?, &Options::default())?;
    /// let edit = delta.edits().next().unwrap();
    /// assert_eq!((edit.number(), &*edit.operation()), (1, "update"));
    /// assert_eq!(Vec::from_iter(edit.changes()), [("two", "three")]);
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn edits(&self) -> impl ExactSizeIterator<Item = Edit<'_>> {
        self.0.edits().into_iter().map(|(number, summary)| Edit { number, summary })
    }

    /// From the new version back to the old.
    pub fn invert(&self) -> Delta {
        Delta(algebra::invert(self.0.clone()))
    }

    /// This delta and then `next`, as one.
    pub fn compose(&self, next: &Delta) -> Result<Delta, Error> {
        Ok(Delta(algebra::compose(&self.0, &next.0)?))
    }

    /// This delta as it applies after `onto`, which starts from the same version. It sees only the conflicts
    /// that lie in what the two deltas hold; [`Delta::rebase_with_base`] sees all that a merge sees.
    pub fn rebase(&self, onto: &Delta) -> Result<Delta, Error> {
        Ok(Delta(algebra::rebase(&self.0, &onto.0, &Default::default())?))
    }

    /// The delta from the version that `onto` gives to the merge of both. They must start from `base`.
    pub fn rebase_with_base(&self, onto: &Delta, base: &Document, options: &Options) -> Result<Delta, Error> {
        let rebased = algebra::rebase_with_base(&self.0, &onto.0, base.as_bytes(), &options.for_engine())
            .map_err(|error| Error::of_apply(error).with_kind(ErrorKind::Mismatch))?;
        Ok(Delta(rebased.patch.ok_or(AlgebraError::Dependent(Vec::new()))?))
    }

    /// The edits whose numbers are picked, and the rest. The two compose to the whole.
    pub fn split(&self, is_picked: impl Fn(usize) -> bool) -> (Delta, Delta) {
        algebra::split(&self.0, is_picked).map(Delta).into()
    }
}

impl fmt::Display for Delta {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&format::write(&self.0))
    }
}

/// One edit of a [`Delta`]: one thing that the author did.
pub struct Edit<'a> {
    number: usize,
    summary: Summary<'a>,
}

impl<'a> Edit<'a> {
    /// Counted from 1, as [`Delta::split`] and `xmldelta delta list` do.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What was done, as the delta file names it: `insert`, `delete`, `update`, `move` and so on.
    pub fn operation(&self) -> String {
        self.summary.op.to_string()
    }

    /// Where it was done in the old version. In a package, the path starts with the name of the part.
    pub fn path(&self) -> String {
        self.summary.path()
    }

    /// The source that the edit removes and the source that it writes, for each place that it touches.
    /// A move or a wrap touches two. An edit of a part that is not XML, such as a picture, gives none.
    pub fn changes(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.summary.hunks.iter().map(|hunk| (&*hunk.old.text, &*hunk.new.text))
    }
}

impl fmt::Debug for Edit<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}. {} {}", self.number, self.operation(), self.path())
    }
}
