//! A file with conflicts of any style, and the check of what settling them gives.

use super::{Decision, Item, Refusal, Subject, listing};
use crate::conflict::Pick;
use crate::conflict::element::{self, ConflictElement, ElementError, resolve};
use crate::conflict::git_markers::{self, Block};
use crate::format::{Format, Office};
use crate::office::OfficeError;
use crate::rules::{Rules, RulesFile, Version};
use crate::sides::{Role, Side};
use crate::view::path::Paths;
use crate::write::check;
use crate::xml::encode;
use crate::xml::encoding::{self, Encoding};
use crate::xml::{Document, ReadError};

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Xml(#[from] ReadError),
    #[error(transparent)]
    Mark(#[from] ElementError),
    #[error(" {0}")]
    Office(#[from] OfficeError),
}

enum Marks {
    Elements(Box<Version>, Vec<ConflictElement>),
    Blocks(String, Vec<Block>),
    Office(Office, Vec<u8>),
}

pub struct Conflicted {
    encoding: Encoding,
    rules: Rules,
    marks: Marks,
    items: Vec<Item>,
}

/// The text with one side in each block of git's markers.
fn without_markers(text: &str, side: Side) -> String {
    let blocks = git_markers::find(text);
    git_markers::resolve(text, &Vec::from_iter(blocks.iter().map(|block| (block, Pick::One(side.into())))))
        .unwrap_or_default()
}

impl Conflicted {
    pub fn read(bytes: &[u8], user: &RulesFile, path: &str) -> Result<Conflicted, OpenError> {
        match Format::of(bytes).office().map(|office| (office, office.conflicts(bytes))) {
            Some((office, Ok(found))) if Format::of(bytes).is_package() || !found.is_empty() => {
                let (encoding, rules) = Default::default();
                return Ok(Conflicted {
                    encoding,
                    rules,
                    marks: Marks::Office(office, bytes.to_vec()),
                    items: listing::of_office(found),
                });
            }
            Some((_, Err(error))) if Format::of(bytes).is_package() => return Err(error.into()),
            _ => {}
        }
        let (text, encoding) = encoding::decode(bytes)?;
        let blocks = git_markers::find(&text);
        if !blocks.is_empty() {
            let rules = Rules::select(
                user,
                path,
                &Vec::from_iter(&Document::parse(without_markers(&text, Side::Ours), encoding)),
            );
            let items = listing::of_blocks(&text, &blocks);
            return Ok(Conflicted { encoding, rules, marks: Marks::Blocks(text, blocks), items });
        }
        let document = Document::parse(text, encoding)?;
        let rules = Rules::select(user, path, &[&document]);
        let version = Version::for_checking(document, &rules);
        let marked: Vec<ConflictElement> = element::find(&version)
            .into_iter()
            .map(|id| element::read(&version, id))
            .collect::<Result<_, _>>()?;
        let items = listing::of_elements(&version, &marked);
        Ok(Conflicted { encoding, rules, marks: Marks::Elements(version.into(), marked), items })
    }

    pub fn has_git_markers(&self) -> bool {
        matches!(self.marks, Marks::Blocks(..))
    }

    pub fn has_marks(&self) -> bool {
        !self.items.is_empty()
    }

    /// The file with one side in each block of git's markers, well-formed or not. `None` if it has none.
    pub fn with_markers_as(&self, side: Side) -> Option<Vec<u8>> {
        let Marks::Blocks(text, _) = &self.marks else { return None };
        encode::bytes(without_markers(text, side), self.encoding).ok()
    }

    /// Whether a version of this file is well-formed, and doubles no key that the two sides have once.
    pub fn is_sound(&self, bytes: &[u8], sides: [&[u8]; 2]) -> bool {
        let version =
            |bytes| Document::read(bytes).map(|document| Version::for_checking(document, &self.rules));
        let (Ok(result), [Ok(ours), Ok(theirs)]) = (version(bytes), sides.map(version)) else { return false };
        check::new_duplicates(&result, [&ours, &theirs]).next().is_none()
    }

    fn settled_text(
        &self,
        text: impl Fn(&[(usize, Pick)]) -> Result<String, Refusal>,
        picks: &[(usize, Pick)],
    ) -> Result<Vec<u8>, Refusal> {
        let version = |text: &str| {
            Document::parse(without_markers(text, Side::Ours), self.encoding)
                .map(|document| Version::for_checking(document, &self.rules))
        };
        let side = |role| {
            Ok(version(&text(&Vec::from_iter(picks.iter().map(|&(index, _)| (index, Pick::One(role)))))?)
                .ok())
        };
        let settled = text(picks)?;
        match version(&settled) {
            Err(error) if side(Role::Ours)?.is_some() => {
                return Err(Refusal(format!("the result would not be well-formed ({})", error.cause)));
            }
            Ok(result) if picks.iter().any(|(_, pick)| !matches!(pick, Pick::One(_))) => {
                if let (Some(ours), theirs) = (side(Role::Ours)?, side(Role::Theirs).unwrap_or(None)) {
                    let sides = [&ours, theirs.as_ref().unwrap_or(&ours)];
                    if let Some([_, doubled]) = check::new_duplicates(&result, sides).next() {
                        return Err(Refusal(format!(
                            "that would double {}",
                            Paths::new(&result).of(doubled)
                        )));
                    } else if result.root().is_none() && ours.root().is_some() {
                        return Err(Refusal("that would give the file two root elements".into()));
                    } else if !check::faults(&result, sides, Default::default()).is_empty() {
                        return Err(Refusal(
                            "that would use a prefix or an entity that is not declared".into(),
                        ));
                    }
                }
            }
            _ => {}
        }
        encode::bytes(settled, self.encoding).map_err(refusal)
    }
}

fn refusal(error: impl ToString) -> Refusal {
    Refusal(error.to_string())
}

impl Subject for Conflicted {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        let picks: Vec<(usize, Pick)> = decisions
            .iter()
            .enumerate()
            .filter_map(|(index, decision)| Some((index, decision.as_ref()?.pick())))
            .collect();
        match &self.marks {
            Marks::Elements(version, marked) => self.settled_text(
                |picks| {
                    resolve(
                        version,
                        &Vec::from_iter(picks.iter().map(|&(index, pick)| (&marked[index], pick))),
                    )
                    .map_err(|error| refusal(format!("line {error}")))
                },
                &picks,
            ),
            Marks::Blocks(text, blocks) => self.settled_text(
                |picks| {
                    git_markers::resolve(
                        text,
                        &Vec::from_iter(picks.iter().map(|&(index, pick)| (&blocks[index], pick))),
                    )
                    .ok_or_else(|| {
                        refusal("these markers do not show the base (merge.conflictStyle=diff3 would)")
                    })
                },
                &picks,
            ),
            // From the end, so that the earlier ones keep their numbers.
            Marks::Office(office, bytes) => picks
                .chunk_by(|a, b| a.1 == b.1 && !matches!(a.1, Pick::Text(_)))
                .rev()
                .try_fold(bytes.clone(), |bytes, run| {
                    office
                        .resolve(&bytes, &Vec::from_iter(run.iter().map(|pick| pick.0)), run[0].1)
                        .map_err(refusal)
                }),
        }
    }
}
