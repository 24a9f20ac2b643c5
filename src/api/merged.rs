//! The result of a merge or a patch, and its conflicts.

use std::fmt;
use std::sync::OnceLock;

use super::{Delta, Error, Options, Side};
use crate::conflict::{self, ConflictKind};
use crate::hash::Map;
use crate::merge::{Outcome, Warning};
use crate::patch::Settings;
use crate::review::{self, Conflicted, Decision, Item, Subject};
use crate::sides::Role;

/// The result of a merge or a patch: a file, with any conflicts marked in it.
#[derive(Clone, Debug)]
pub struct Merged {
    pub(crate) outcome: Outcome,
    pub(super) rejects: Option<Delta>,
    /// What [`Merged::fallback`] gives.
    fallback: Option<String>,
    /// The rules decide which keys a conflict's path shows, and which picks would double one.
    settings: Settings,
    /// The path and the sides of each conflict. They cost a reading of the file, so they wait until asked for.
    details: OnceLock<Vec<Item>>,
}

impl Merged {
    pub(crate) fn new(outcome: Outcome, options: &Options) -> Merged {
        let fallback = outcome.fallback.as_ref().map(ToString::to_string);
        Merged {
            outcome,
            rejects: None,
            fallback,
            settings: options.settings.clone(),
            details: OnceLock::new(),
        }
    }

    /// Finds the conflicts that an earlier merge left in a file, however they are marked.
    ///
    /// A Git LFS pointer and an encrypted document have none, since no merge writes into them.
    pub fn open(bytes: impl Into<Vec<u8>>, options: &Options) -> Result<Merged, Error> {
        let bytes = bytes.into();
        let conflicts = review::conflicts_in(&bytes).map_err(Error::of_open)?;
        Ok(Merged::new(Outcome { bytes, conflicts, ..Outcome::default() }, options))
    }

    /// Whether the result can be used unread: there is no conflict, no reject, and no unchecked fallback.
    pub fn is_clean(&self) -> bool {
        self.outcome.is_clean() && self.rejects.is_none()
    }

    /// The file, with any conflicts marked in it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.outcome.bytes
    }

    /// The same, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.outcome.bytes
    }

    /// The cause of each conflict, in words. A [`fallback`](Merged::fallback) whose result somebody must
    /// check comes last. [`Merged::list_conflicts`] tells more.
    pub fn conflicts(&self) -> impl ExactSizeIterator<Item = &str> {
        let causes = self.outcome.conflicts.iter().map(|conflict| conflict.cause.as_str());
        Vec::from_iter(causes.chain(self.fallback().filter(|_| self.outcome.unchecked))).into_iter()
    }

    /// The conflicts that are marked in the file. One that has several places is listed at each of them, with the
    /// same [group](Conflict::group).
    ///
    /// ```
    /// use xmldelta::{ConflictKind, Document, Options, Side, merge};
    ///
    /// let host = |port| Document::parse(format!("<hosts>\n<host name='web' port='{port}'/>\n</hosts>"));
    /// let merged = merge(&host(80)?, &host(443)?, &host(8080)?, &Options::default());
    /// let conflict = merged.list_conflicts().next().unwrap();
    /// assert_eq!(conflict.kind(), Some(ConflictKind::Attribute));
    /// assert_eq!((conflict.line(), conflict.path()), (Some(2), "/hosts/host[name=web]/@port"));
    /// assert_eq!((conflict.base(), conflict.side(Side::Theirs)), (Some("80"), Some("8080")));
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn list_conflicts(&self) -> impl ExactSizeIterator<Item = Conflict<'_>> {
        self.outcome.conflicts.iter().enumerate().map(|(index, report)| Conflict {
            merged: self,
            index,
            report,
        })
    }

    /// What was merged without a conflict, but is worth a look.
    pub fn warnings(&self) -> &[Warning] {
        &self.outcome.warnings
    }

    /// If the files could not be merged by their structure: why not, and what was done instead.
    pub fn fallback(&self) -> Option<&str> {
        self.fallback.as_deref()
    }

    /// The edits of a patch that found no place.
    pub fn rejects(&self) -> Option<&Delta> {
        self.rejects.as_ref()
    }

    /// Resolves each conflict for which `pick` gives an answer, and leaves the others marked.
    ///
    /// Conflicts of one [group](Conflict::group) stand or fall together: the first version that is picked for
    /// one of them is taken for all, apart from those that get a [`Pick::Source`]. It is an error if the
    /// result would be ill-formed or would double a key. The new result has no warnings of its own.
    ///
    /// ```
    /// use xmldelta::{Document, Options, Pick, Side, merge};
    ///
    /// let [base, ours, theirs] = ["<a x='1' y='1'/>", "<a x='2' y='2'/>", "<a x='3' y='3'/>"].map(Document::parse);
    /// let merged = merge(&base?, &ours?, &theirs?, &Options::default());
    /// let resolved = merged.resolve(|conflict| match conflict.path() {
    ///     "/a/@x" => Some(Pick::Side(Side::Theirs)),
    ///     _ => Some(Pick::Source("9".into())),
    /// })?;
    /// assert!(resolved.is_clean());
    /// assert_eq!(resolved.as_bytes(), br#"<a x='3' y="9"/>"#);
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn resolve(&self, mut pick: impl FnMut(&Conflict) -> Option<Pick>) -> Result<Merged, Error> {
        let mut picks: Vec<_> = self.list_conflicts().map(|conflict| pick(&conflict)).collect();
        if picks.iter().all(Option::is_none) {
            return Ok(self.clone());
        }
        let file = self.read().map_err(Error::of_open)?;
        if file.items().is_empty() {
            return Err(Error::new(super::ErrorKind::Conflict, "these conflicts have no marks in the file"));
        }
        // Conflict elements that stand beside git's markers can only be read once those are gone.
        picks.resize(file.items().len(), None);
        spread_over_groups(&mut picks, file.items());
        let decide = |(pick, item): (Option<Pick>, &Item)| pick.map(|pick| pick.decision(item)).transpose();
        let decisions = picks.into_iter().zip(file.items()).map(decide).collect::<Result<Vec<_>, _>>()?;
        let bytes = file.result(&decisions).map_err(Error::of_refusal)?;
        let conflicts = match review::conflicts_in(&bytes) {
            // What was merged by lines need not be XML.
            Err(_) if self.fallback.is_some() => Vec::new(),
            found => found.map_err(Error::of_open)?,
        };
        let Outcome { fallback, unchecked, .. } = &self.outcome;
        Ok(Merged {
            outcome: Outcome {
                bytes,
                conflicts,
                fallback: fallback.clone(),
                unchecked: *unchecked,
                ..Outcome::default()
            },
            rejects: self.rejects.clone(),
            fallback: self.fallback.clone(),
            settings: self.settings.clone(),
            details: OnceLock::new(),
        })
    }

    pub(super) fn items(&self) -> &[Item] {
        self.details.get_or_init(|| self.read().map(|file| file.items().to_vec()).unwrap_or_default())
    }

    fn read(&self) -> Result<Conflicted, review::OpenError> {
        Conflicted::read(self.as_bytes(), &self.settings.rules, &self.settings.path)
    }
}

fn spread_over_groups(picks: &mut [Option<Pick>], items: &[Item]) {
    let is_own_source = |pick: &Pick| matches!(pick, Pick::Source(_));
    let mut picked = Map::default();
    for (pick, item) in picks.iter().zip(items) {
        if let (Some(pick), Some(group)) = (pick, &item.group)
            && !is_own_source(pick)
        {
            picked.entry(group).or_insert_with(|| pick.clone());
        }
    }
    for (pick, item) in picks.iter_mut().zip(items) {
        if let Some(shared) = item.group.as_ref().and_then(|group| picked.get(group))
            && !pick.as_ref().is_some_and(is_own_source)
        {
            *pick = Some(shared.clone());
        }
    }
}

/// One conflict of a [`Merged`].
#[derive(Clone, Copy)]
pub struct Conflict<'a> {
    merged: &'a Merged,
    pub(super) index: usize,
    report: &'a conflict::Conflict,
}

impl<'a> Conflict<'a> {
    /// `None` where the marks do not say: after a merge by lines, in an office document, and for git's markers
    /// in a file that was [opened](Merged::open).
    pub fn kind(&self) -> Option<ConflictKind> {
        self.report.kind
    }

    /// Why it is a conflict, in words.
    pub fn cause(&self) -> &'a str {
        &self.report.cause
    }

    /// The line of the result at which it starts, counted from 1. `None` in an office document.
    pub fn line(&self) -> Option<usize> {
        Some(self.report.line).filter(|&line| line > 0)
    }

    /// What it is about, such as `/hosts/host[name=web]/@port`. In an office document this is the heading,
    /// cell or slide. It is empty for git's markers, since a file with those is not XML.
    pub fn path(&self) -> &'a str {
        self.details().map_or("", |item| &item.path)
    }

    /// The source that a side has here. `None` if it has nothing.
    pub fn side(&self, side: Side) -> Option<&'a str> {
        self.details()?.sides[side.role()].as_deref()
    }

    /// The source that the base has here. `None` if it has nothing, or the marks do not show it.
    pub fn base(&self) -> Option<&'a str> {
        self.details()?.sides.base.as_deref()
    }

    /// Equal for conflicts that are resolved together, such as the two ends of a move.
    pub fn group(&self) -> Option<&'a str> {
        self.details()?.group.as_deref()
    }

    /// What a side did, in words such as `deleted it`. `None` if the marks do not tell.
    pub fn did(&self, side: Side) -> Option<&'a str> {
        let story = self.report.story.as_ref().or_else(|| self.details()?.story.as_ref())?;
        Some(story.of_side(side.of_engine()))
    }

    /// If the conflict has a likely answer, the reason for it in words. [`Pick::Suggested`] takes that answer.
    ///
    /// ```
    /// use xmldelta::{Document, Options, Pick, Side, merge};
    ///
    /// let [base, ours, theirs] = ["<a v='1.2.0'/>", "<a v='1.10.0'/>", "<a v='1.2.1'/>"].map(Document::parse);
    /// let merged = merge(&base?, &ours?, &theirs?, &Options::default());
    /// let conflict = merged.list_conflicts().next().unwrap();
    /// assert_eq!(conflict.did(Side::Theirs), Some(r#"changed "1.2.0" to "1.2.1""#));
    /// assert_eq!(conflict.suggestion().as_deref(), Some("the greater version"));
    /// assert_eq!(merged.resolve(|_| Some(Pick::Suggested))?.as_bytes(), b"<a v='1.10.0'/>");
    /// # Ok::<(), xmldelta::Error>(())
    /// ```
    pub fn suggestion(&self) -> Option<String> {
        Some(self.details()?.suggestion.as_ref()?.why())
    }

    fn details(&self) -> Option<&'a Item> {
        self.merged.items().get(self.index)
    }
}

impl fmt::Debug for Conflict<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.report.fmt(out)
    }
}

/// What takes the place of a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// What this side has.
    Side(Side),
    /// What the base has.
    Base,
    /// What this side has, and then what the other has.
    Both(Side),
    /// This XML source. In an office document it is plain text.
    Source(String),
    /// What is [suggested](Conflict::suggestion). It is an error if nothing is.
    Suggested,
}

impl Pick {
    fn decision(self, item: &Item) -> Result<Decision, Error> {
        Ok(match self {
            Pick::Side(side) => Decision::Take(conflict::Pick::One(side.role())),
            Pick::Base => Decision::Take(conflict::Pick::One(Role::Base)),
            Pick::Both(side) => Decision::Take(conflict::Pick::Both(side.of_engine())),
            Pick::Source(text) => Decision::Text(text),
            Pick::Suggested => match &item.suggestion {
                Some(suggestion) => suggestion.into(),
                None => {
                    return Err(Error::new(super::ErrorKind::Conflict, "this conflict has no suggestion"));
                }
            },
        })
    }
}
