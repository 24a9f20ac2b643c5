//! A file with conflicts, as a list of items to decide. It refuses decisions that would break the file.

use super::marks::{Marks, OpenError};
use super::{Decision, Item, Refusal, Subject, listing};
use crate::conflict::Pick;
use crate::conflict::element::{self, ConflictElement};
use crate::conflict::git_markers::{self, Block};
use crate::format::Office;
use crate::rules::{Rules, RulesFile, Version};
use crate::sides::{Role, Side};
use crate::view::path::Paths;
use crate::write::check;
use crate::xml::encoding::Encoding;
use crate::xml::{Document, ReadError, encode};

pub struct Conflicted {
    encoding: Encoding,
    rules: Rules,
    file: File,
    items: Vec<Item>,
}

/// The file, in the form that resolving its kind of marks needs.
enum File {
    Elements(Box<Version>, Vec<ConflictElement>),
    GitMarkers(String, Vec<Block>),
    Office(Office, Vec<u8>),
}

/// What was picked for the item with this index.
#[derive(Clone, Copy)]
struct Picked<'a> {
    index: usize,
    pick: Pick<'a>,
}

/// The text with one side taken in each block of git's markers.
fn without_markers(text: &str, side: Side) -> String {
    let blocks = git_markers::find(text);
    let picks = Vec::from_iter(blocks.iter().map(|block| (block, Pick::One(side.into()))));
    git_markers::resolve(text, &picks).unwrap_or_default()
}

impl Conflicted {
    /// `path` is the file's path from the root of the work tree, for the user's rules.
    pub fn read(bytes: &[u8], user: &RulesFile, path: &str) -> Result<Conflicted, OpenError> {
        Ok(match Marks::find(bytes)? {
            Marks::Office(office, found) => Conflicted {
                encoding: Encoding::default(),
                rules: Rules::default(),
                file: File::Office(office, bytes.to_vec()),
                items: listing::of_office(found),
            },
            Marks::GitMarkers { text, encoding, blocks } => {
                let ours = Document::parse(without_markers(&text, Side::Ours), encoding).ok();
                let rules = Rules::select(user, path, &Vec::from_iter(&ours));
                let items = listing::of_blocks(&text, &blocks);
                Conflicted { encoding, rules, file: File::GitMarkers(text, blocks), items }
            }
            Marks::Elements(document) => {
                let (encoding, rules) = (document.encoding(), Rules::select(user, path, &[&document]));
                let version = Version::for_checking(document, &rules);
                let elements = element::read_all(&version)?;
                let items = listing::of_elements(&version, &elements);
                Conflicted { encoding, rules, file: File::Elements(version.into(), elements), items }
            }
        })
    }

    pub fn has_git_markers(&self) -> bool {
        matches!(self.file, File::GitMarkers(..))
    }

    pub fn has_marks(&self) -> bool {
        !self.items.is_empty()
    }

    /// The file with one side in each block of git's markers, well-formed or not. `None` if it has none.
    pub fn with_markers_as(&self, side: Side) -> Option<Vec<u8>> {
        let File::GitMarkers(text, _) = &self.file else { return None };
        encode::bytes(without_markers(text, side), self.encoding).ok()
    }

    /// Whether a version of this file is well-formed, and doubles no key that neither side doubles.
    pub fn is_sound(&self, bytes: &[u8], sides: [&[u8]; 2]) -> bool {
        let version =
            |bytes| Document::read(bytes).map(|document| Version::for_checking(document, &self.rules));
        let (Ok(result), [Ok(ours), Ok(theirs)]) = (version(bytes), sides.map(version)) else { return false };
        check::new_duplicates(&result, [&ours, &theirs]).next().is_none()
    }

    /// Resolves conflicts in XML with `resolve`, and checks the result.
    ///
    /// Only faults that these picks bring in are refused. So the result is compared with the same file in
    /// which ours, and theirs, is taken at those conflicts.
    fn checked(
        &self,
        picks: &[Picked],
        resolve: impl Fn(&[Picked]) -> Result<String, Refusal>,
    ) -> Result<Vec<u8>, Refusal> {
        let with_only = |role| {
            let picks =
                Vec::from_iter(picks.iter().map(|&picked| Picked { pick: Pick::One(role), ..picked }));
            resolve(&picks).map(|text| self.parsed(&text).ok())
        };
        let text = resolve(picks)?;
        let makes_new_content = picks.iter().any(|picked| !matches!(picked.pick, Pick::One(_)));
        match self.parsed(&text) {
            Err(error) if with_only(Role::Ours)?.is_some() => {
                return Err(Refusal(format!("the result would not be well-formed ({})", error.cause)));
            }
            Ok(result) if makes_new_content => {
                if let Some(ours) = with_only(Role::Ours)? {
                    let theirs = with_only(Role::Theirs).ok().flatten();
                    refuse_new_faults(&result, &ours, theirs.as_ref().unwrap_or(&ours))?;
                }
            }
            _ => {}
        }
        encode::bytes(text, self.encoding).map_err(refusal)
    }

    /// Blocks of git's markers that are still open count as ours.
    fn parsed(&self, text: &str) -> Result<Version, ReadError> {
        let document = Document::parse(without_markers(text, Side::Ours), self.encoding)?;
        Ok(Version::for_checking(document, &self.rules))
    }
}

fn refuse_new_faults(result: &Version, ours: &Version, theirs: &Version) -> Result<(), Refusal> {
    if let Some([_, doubled]) = check::new_duplicates(result, [ours, theirs]).next() {
        Err(Refusal(format!("that would double {}", Paths::new(result).of(doubled))))
    } else if result.root().is_none() && ours.root().is_some() {
        Err(refusal("that would give the file two root elements"))
    } else if !check::faults(result, [ours, theirs], Default::default()).is_empty() {
        Err(refusal("that would use a prefix or an entity that is not declared"))
    } else {
        Ok(())
    }
}

fn refusal(error: impl ToString) -> Refusal {
    Refusal(error.to_string())
}

/// An office document is rewritten once for each kind of pick. Picks that remove a slide or rows come last,
/// when the other conflicts that are marked there have been resolved.
fn resolve_office(office: Office, bytes: &[u8], picks: &[Picked]) -> Result<Vec<u8>, Refusal> {
    let found = office.conflicts(bytes).map_err(refusal)?;
    let removes =
        |picked: &Picked| found.get(picked.index).is_some_and(|found| found.removes_with(picked.pick));
    let mut waiting = picks.to_vec();
    waiting.sort_by_key(removes);
    let mut open = Vec::from_iter(0..found.len());
    let mut bytes = bytes.to_vec();
    while let Some(&first) = waiting.first() {
        let goes_along = |picked: &Picked| match first.pick {
            Pick::Text(_) => picked.index == first.index,
            pick => picked.pick == pick && removes(picked) == removes(&first),
        };
        let now: Vec<Picked>;
        (now, waiting) = waiting.into_iter().partition(goes_along);
        let selected = Vec::from_iter(now.iter().filter_map(|picked| open.binary_search(&picked.index).ok()));
        bytes = office.resolve(&bytes, &selected, first.pick).map_err(refusal)?;
        for &position in selected.iter().rev() {
            open.remove(position);
        }
    }
    Ok(bytes)
}

impl Subject for Conflicted {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        let picks: Vec<Picked> = (decisions.iter().enumerate())
            .filter_map(|(index, decision)| Some(Picked { index, pick: decision.as_ref()?.pick() }))
            .collect();
        match &self.file {
            File::Elements(version, elements) => self.checked(&picks, |picks| {
                let picks = Vec::from_iter(picks.iter().map(|picked| (&elements[picked.index], picked.pick)));
                element::resolve(version, &picks).map_err(|error| refusal(format!("line {error}")))
            }),
            File::GitMarkers(text, blocks) => self.checked(&picks, |picks| {
                let picks = Vec::from_iter(picks.iter().map(|picked| (&blocks[picked.index], picked.pick)));
                git_markers::resolve(text, &picks).ok_or_else(|| {
                    refusal("these markers do not show the base (merge.conflictStyle=diff3 would)")
                })
            }),
            File::Office(office, bytes) => resolve_office(*office, bytes, &picks),
        }
    }
}
