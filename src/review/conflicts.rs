//! A file with conflicts, as a list of items to decide. It refuses decisions that would break the file.

use std::cell::OnceCell;

use super::marks::{Marks, OpenError};
use super::picks::{Picked, picks_of, resolve_office};
use super::subject::refusal;
use super::{Decision, Item, Refusal, Subject, Topic, listing};
use crate::conflict::Pick;
use crate::conflict::element::{self, ConflictElement};
use crate::conflict::git_markers::{self, Block};
use crate::format::Office;
use crate::hash::Set;
use crate::merge::broken_rules;
use crate::rules::{Rules, RulesFile, Version};
use crate::sides::{Role, Side, Three};
use crate::view::path::Paths;
use crate::write::check;
use crate::xml::encoding::{Encoding, decode};
use crate::xml::{Document, ReadError, encode};

pub struct Conflicted {
    encoding: Encoding,
    rules: Rules,
    file: File,
    items: Vec<Item>,
    /// The three files that were merged, if they are known.
    inputs: Option<Three<Vec<u8>>>,
    /// What the document's rules are learned from, made when first needed. `None` if they are not XML.
    versions: OnceCell<Option<Three<Version>>>,
}

/// The file, in the form that resolving its kind of marks needs.
enum File {
    Elements(Box<Version>, Vec<ConflictElement>),
    GitMarkers(String, Vec<Block>),
    Office(Office, Vec<u8>),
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
        let new = |encoding, rules, file, items| Conflicted {
            encoding,
            rules,
            file,
            items,
            inputs: None,
            versions: OnceCell::new(),
        };
        Ok(match Marks::find(bytes)? {
            Marks::Office(office, found) => {
                let file = File::Office(office, bytes.to_vec());
                new(Encoding::default(), Rules::default(), file, listing::of_office(found))
            }
            Marks::GitMarkers { text, encoding, blocks } => {
                let ours = Document::parse(without_markers(&text, Side::Ours), encoding).ok();
                let rules = Rules::select(user, path, &Vec::from_iter(&ours));
                let items = listing::of_blocks(&text, &blocks);
                new(encoding, rules, File::GitMarkers(text, blocks), items)
            }
            Marks::Elements(document) => {
                let (encoding, rules) = (document.encoding(), Rules::select(user, path, &[&document]));
                let version = Version::for_checking(document, &rules);
                let elements = element::read_all(&version)?;
                let items = listing::of_elements(&version, &elements);
                new(encoding, rules, File::Elements(version.into(), elements), items)
            }
        })
    }

    /// Says whose version a side is, in place of the label that the file has for it.
    pub fn name_side(&mut self, side: Side, name: &str) {
        let shown = self.items.iter_mut().flat_map(|item| &mut item.shown);
        for shown in shown.filter(|shown| shown.role == side.into()) {
            shown.label = Some(name.to_owned());
        }
    }

    /// Gives the three files that were merged. They show rules that the merged file alone does not, such as that
    /// each reference names something.
    pub fn learn_from(&mut self, inputs: Three<Vec<u8>>) {
        self.inputs = Some(inputs);
    }

    /// What the marks call a side.
    pub fn label(&self, side: Side) -> Option<&str> {
        let shown = self.items.iter().flat_map(|item| &item.shown);
        shown.filter(|shown| shown.role == side.into()).find_map(|shown| shown.label.as_deref())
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

    /// Whether somebody has typed where git's markers show the base: a line there is not in `base`.
    pub fn has_edited_base(&self, base: &[u8]) -> bool {
        let File::GitMarkers(text, blocks) = &self.file else { return false };
        let (base, _) = decode(base).unwrap_or_default();
        let known: Set<&str> = base.lines().collect();
        let mut shown = blocks.iter().filter_map(|block| block.base).flat_map(|span| span.text(text).lines());
        shown.any(|line| !known.contains(line))
    }

    /// Whether a version of this file is well-formed, and doubles no key that neither side doubles.
    pub fn is_sound(&self, bytes: &[u8], sides: [&[u8]; 2]) -> bool {
        let version =
            |bytes| Document::read(bytes).map(|document| Version::for_checking(document, &self.rules));
        let (Ok(result), [Ok(ours), Ok(theirs)]) = (version(bytes), sides.map(version)) else { return false };
        check::new_duplicates(&result, [&ours, &theirs]).next().is_none()
    }

    /// Resolves conflicts in XML, and checks the result.
    ///
    /// Only faults that these picks bring in are refused. So the result is compared with the same file in
    /// which ours, and theirs, is taken at those conflicts.
    fn checked(&self, picks: &[Picked]) -> Result<Vec<u8>, Refusal> {
        let with_only = |role| {
            let picks =
                Vec::from_iter(picks.iter().map(|&picked| Picked { pick: Pick::One(role), ..picked }));
            self.resolved_xml(&picks).map(|text| self.parsed(&text).ok())
        };
        let text = self.resolved_xml(picks)?;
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

    fn resolved_xml(&self, picks: &[Picked]) -> Result<String, Refusal> {
        match &self.file {
            File::Elements(version, elements) => {
                let picks = Vec::from_iter(picks.iter().map(|picked| (&elements[picked.index], picked.pick)));
                element::resolve(version, &picks).map_err(|error| refusal(format!("line {error}")))
            }
            File::GitMarkers(text, blocks) => {
                let picks = Vec::from_iter(picks.iter().map(|picked| (&blocks[picked.index], picked.pick)));
                git_markers::resolve(text, &picks).ok_or_else(|| {
                    refusal("these markers do not show the base (merge.conflictStyle=diff3 would)")
                })
            }
            File::Office(..) => Err(refusal("an office document is not one XML text")),
        }
    }

    /// The file with a pick at every conflict, and with the hashes that learning its rules needs. `None`
    /// if that gives no XML.
    fn version_with<'a>(&self, pick_at: impl Fn(usize) -> Pick<'a>) -> Option<Version> {
        let picks = Vec::from_iter((0..self.items.len()).map(|index| Picked { index, pick: pick_at(index) }));
        let document = self.parsed(&self.resolved_xml(&picks).ok()?).ok()?.into_document();
        Some(Version::new(document, &self.rules))
    }

    /// The files that were merged, or else this file with each version taken at all conflicts.
    fn versions(&self) -> Option<&Three<Version>> {
        let version = |role: Role| match &self.inputs {
            Some(inputs) => Some(Version::new(Document::read(&inputs[role]).ok()?, &self.rules)),
            None => Some(Version::new(self.version_with(|_| Pick::One(role))?.into_document(), &self.rules)),
        };
        let all = || {
            // Git's markers need not show the base, and a file that both sides added has none.
            let base = version(Role::Base).or_else(|| version(Role::Ours))?;
            Some(Three { base, ours: version(Role::Ours)?, theirs: version(Role::Theirs)? })
        };
        self.versions.get_or_init(all).as_ref()
    }

    /// The rules that the decisions break. An open conflict may yet go either way, so a rule counts only if it is
    /// broken whichever side the open ones take.
    fn broken_by(&self, decisions: &[Option<Decision>]) -> Vec<String> {
        let broken_with = |open: Role| {
            let decided = |index: usize| decisions.get(index)?.as_ref().map(Decision::pick);
            let result = self.version_with(|index| decided(index).unwrap_or(Pick::One(open)))?;
            Some(broken_rules(&result, self.versions()?.each_ref()))
        };
        let mut broken = broken_with(Role::Ours).unwrap_or_default();
        if !broken.is_empty()
            && decisions.contains(&None)
            && let Some(with_theirs) = broken_with(Role::Theirs)
        {
            broken.retain(|warning| with_theirs.contains(warning));
        }
        broken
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

impl Subject for Conflicted {
    fn topic(&self) -> Topic {
        Topic::Conflicts
    }

    fn items(&self) -> &[Item] {
        &self.items
    }

    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        match &self.file {
            File::Office(office, bytes) => resolve_office(*office, bytes, &picks_of(decisions)),
            _ => self.checked(&picks_of(decisions)),
        }
    }

    fn unchecked_result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        match &self.file {
            File::Office(..) => self.result(decisions),
            _ => encode::bytes(self.resolved_xml(&picks_of(decisions))?, self.encoding).map_err(refusal),
        }
    }

    fn warnings(&self, decisions: &[Option<Decision>]) -> Vec<String> {
        let mut broken = self.broken_by(decisions);
        if !broken.is_empty() {
            // What is broken whatever one chooses, as by an edit by hand, is not the fault of a choice.
            let unavoidable = self.broken_by(&vec![None; decisions.len()]);
            broken.retain(|warning| !unavoidable.contains(warning));
        }
        broken
    }
}
