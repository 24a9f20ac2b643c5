//! What a caller can set.

use super::{Error, ErrorKind};
use crate::conflict::Labels;
use crate::merge::{self, Markers};
use crate::patch::{Placing, Settings};
use crate::rules::RulesFile;
use crate::sides::{self, Role};

/// Git takes the marker size from a committed file, which must not decide how much memory is used.
const MAX_MARKER_SIZE: usize = 1000;

/// One of the two sides of a merge. In a patch, ours is the document and theirs is the delta.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The first changed version.
    Ours,
    /// The second.
    Theirs,
}

impl Side {
    pub(super) fn role(self) -> Role {
        self.of_engine().into()
    }

    pub(super) fn of_engine(self) -> sides::Side {
        match self {
            Side::Ours => sides::Side::Ours,
            Side::Theirs => sides::Side::Theirs,
        }
    }
}

/// The settings of [`diff()`](crate::diff()), [`patch()`](crate::patch()) and [`merge()`](crate::merge()).
/// The default is that of the command.
///
/// ```
/// use xmldelta::{Document, Options, Side};
///
/// let [base, ours, theirs] = ["<a n='1'/>", "<a n='2'/>", "<a n='3'/>"].map(Document::parse);
/// let options = Options::default().favor(Side::Theirs);
/// assert_eq!(xmldelta::merge(&base?, &ours?, &theirs?, &options).as_bytes(), b"<a n='3'/>");
/// # Ok::<(), xmldelta::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) favor: Option<Role>,
    pub(crate) favors_both: bool,
    pub(crate) takes_suggestions: bool,
    markers: Markers,
    markers_show_base: bool,
    labels: Labels,
    pub(super) settings: Settings,
    pub(crate) placing: Placing,
}

impl Options {
    /// Settles every conflict for one side.
    pub fn favor(self, side: Side) -> Options {
        Options { favor: Some(side.role()), favors_both: false, ..self }
    }

    /// Takes ours and then theirs at each conflict. A conflict stays where there is no room for both, as in an
    /// attribute, and where both would double a key.
    pub fn favor_both(self) -> Options {
        Options { favor: None, favors_both: true, ..self }
    }

    /// Takes each conflict's suggestion, and leaves those that have none. A suggestion is likely but not sure.
    ///
    /// ```
    /// use xmldelta::{Document, Options, merge};
    ///
    /// let [base, ours, theirs] = ["<a v='1.2.0'/>", "<a v='1.10.0'/>", "<a v='1.2.1'/>"].map(Document::parse);
    /// let merged = merge(&base?, &ours?, &theirs?, &Options::default().suggested());
    /// assert_eq!(merged.as_bytes(), b"<a v='1.10.0'/>");
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn suggested(self) -> Options {
        Options { takes_suggestions: true, ..self }
    }

    /// How conflicts are written into the result.
    ///
    /// ```
    /// use xmldelta::{Document, Markers, Options, merge};
    ///
    /// let [base, ours, theirs] = ["<a n='1'/>\n", "<a n='2'/>\n", "<a n='3'/>\n"].map(Document::parse);
    /// let options = Options::default().markers(Markers::Git).label(xmldelta::Side::Theirs, "topic");
    /// let merged = merge(&base?, &ours?, &theirs?, &options);
    /// assert_eq!(merged.as_bytes(), b"<<<<<<< ours\n<a n='2'/>\n=======\n<a n='3'/>\n>>>>>>> topic\n");
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn markers(self, markers: Markers) -> Options {
        Options { markers, ..self }
    }

    /// Whether git's markers show the base too, as with `merge.conflictStyle=diff3`. Conflict elements always do.
    pub fn markers_show_base(self, markers_show_base: bool) -> Options {
        Options { markers_show_base, ..self }
    }

    /// The length of a marker line, from 1 to 1000. The default is 7.
    pub fn marker_size(mut self, size: usize) -> Options {
        self.labels.marker_size = size.clamp(1, MAX_MARKER_SIZE);
        self
    }

    /// What a side is called where a conflict is written, such as the name of its branch.
    pub fn label(mut self, side: Side, label: impl Into<String>) -> Options {
        self.labels.names[side.role()] = Some(label.into());
        self
    }

    /// What the base is called in git's markers.
    pub fn base_label(mut self, label: impl Into<String>) -> Options {
        self.labels.names.base = Some(label.into());
        self
    }

    /// Adds the dialects of a rules file, as they apply to a document at `path`.
    pub fn rules(self, toml: &str, path: &str) -> Result<Options, Error> {
        let rules = RulesFile::parse(toml).map_err(|error| Error::at_line(ErrorKind::Rules, error))?;
        Ok(self.parsed_rules(rules, path.to_owned()))
    }

    /// A patch puts an edit only where at least this share of its context is found, from 0 to 1.
    pub fn threshold(self, threshold: f64) -> Options {
        Options { placing: Placing { threshold, ..self.placing }, ..self }
    }

    /// A patch tries this many nodes around an edit's expected place, whatever their context.
    pub fn radius(self, radius: usize) -> Options {
        Options { placing: Placing { radius, ..self.placing }, ..self }
    }

    /// Makes [`patch()`](crate::patch()) refuse any version but the one that the delta was made from.
    pub fn exact(self) -> Options {
        Options { placing: Placing { exact: true, ..self.placing }, ..self }
    }

    pub(crate) fn parsed_rules(self, rules: RulesFile, path: String) -> Options {
        Options { settings: Settings { rules, path }, ..self }
    }

    /// Keeps the base at every conflict. Git needs that when it merges the bases of a criss-cross history.
    pub(crate) fn favor_base(self) -> Options {
        Options { favor: Some(Role::Base), favors_both: false, takes_suggestions: false, ..self }
    }

    pub(crate) fn for_engine(&self) -> merge::Options<'static> {
        let Settings { rules, path } = self.settings.clone();
        merge::Options {
            favor: self.favor,
            takes_suggestions: self.takes_suggestions,
            takes_both: self.favors_both,
            markers: self.markers,
            diff3: self.markers_show_base,
            labels: self.labels.clone(),
            rules,
            path,
            validator: None,
        }
    }
}
