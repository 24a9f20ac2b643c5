//! Three files to one: by structure where that is possible, and otherwise no worse than git.

mod breaches;
mod finish;
#[cfg(test)]
pub mod laws;
pub mod lines;
mod read;
mod readings;
mod settle;
mod structural;
mod validate;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::rules::RulesFile;
use crate::sides::{Role, Three};
use crate::write::marks::Labels;
use crate::xml::{Cause, Content, Document, ReadError, encoding};

/// Git looks this far for a NUL byte to call a file binary.
const BINARY_WINDOW: usize = 8000;
const LFS_POINTER: &[u8] = b"version https://git-lfs.github.com/spec/";

/// How conflicts are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Markers {
    /// Namespaced elements: the file stays well-formed
    #[default]
    Xml,
    /// Git's marker lines, for editors and rerere
    Git,
}

/// Passes a document, or says what is wrong with it.
pub type Validator<'a> = &'a dyn Fn(&[u8]) -> Result<(), String>;

#[derive(Clone, Default)]
pub struct Options<'a> {
    /// Settles every conflict in favour of this version.
    pub favor: Option<Role>,
    pub markers: Markers,
    /// Whether git's markers show the base too.
    pub diff3: bool,
    pub labels: Labels,
    pub rules: RulesFile,
    /// From the root of the work tree; rules may be scoped by it.
    pub path: String,
    pub validator: Option<Validator<'a>>,
}

/// Something to say about one line of the result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// 0 in an office document, which has no lines to speak of.
    pub line: usize,
    pub text: String,
}

/// Why a file was not merged by its structure.
#[derive(Debug, thiserror::Error)]
pub enum Fallback {
    #[error("{} is not XML that can be read ({error}); merged by lines", role.name())]
    NotXml { role: Role, error: ReadError },
    #[error("{} is too much for xmldelta ({error}); merged by lines, and not checked", role.name())]
    Limit { role: Role, error: ReadError },
    #[error("{0}; merged by lines, and not checked")]
    Fault(String),
    #[error("binary content cannot be merged; kept {}", .0.name())]
    Binary(Role),
    #[error("these are Git LFS pointers, not the files; kept {}", .0.name())]
    LfsPointer(Role),
    #[error("{why}; kept {}", kept.name())]
    Office { why: String, kept: Role },
}

#[derive(Debug, Default)]
pub struct Outcome {
    pub bytes: Vec<u8>,
    pub conflicts: Vec<Remark>,
    pub notices: Vec<Remark>,
    pub fallback: Option<Fallback>,
    /// How many conflicts were settled by favouring a side.
    pub favored: usize,
    /// A person must look at the result even if it has no conflict marks.
    pub unchecked: bool,
}

impl Outcome {
    pub fn is_clean(&self) -> bool {
        self.conflicts.is_empty() && !self.unchecked
    }
}

pub fn is_lfs_pointer(bytes: &[u8]) -> bool {
    bytes.starts_with(LFS_POINTER)
}

pub fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(BINARY_WINDOW)].contains(&0)
}

pub fn merge(files: Three<&Content>, options: &Options) -> Outcome {
    let inputs = files.map(|file| &**file);
    if let Some(side) = inputs.winner_by(|a, b| a == b) {
        return Outcome {
            bytes: inputs[side].to_vec(),
            conflicts: finish::leftovers(inputs[side]),
            ..Outcome::default()
        };
    }
    if inputs.iter().any(|bytes| is_lfs_pointer(bytes)) {
        return whole_file(inputs, options, Fallback::LfsPointer);
    }
    let attempt = catch_unwind(AssertUnwindSafe(|| structural::merge(files, options)));
    let fault = |panic: Box<dyn std::any::Any + Send>| {
        let message =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Fallback::internal(message.unwrap_or("unknown")))
    };
    attempt.unwrap_or_else(fault).unwrap_or_else(|why| fall_back(inputs, options, why))
}

impl Fallback {
    /// The version that is the result as it stands, if nothing was merged.
    pub fn kept_whole(&self) -> Option<Role> {
        match *self {
            Fallback::Binary(kept) | Fallback::LfsPointer(kept) | Fallback::Office { kept, .. } => Some(kept),
            _ => None,
        }
    }

    fn internal(detail: impl std::fmt::Display) -> Fallback {
        Fallback::Fault(format!("internal fault ({detail}); please report it"))
    }

    fn unreadable((role, error): (Role, ReadError)) -> Fallback {
        match error.cause {
            Cause::Limit { .. } => Fallback::Limit { role, error },
            _ => Fallback::NotXml { role, error },
        }
    }
}

/// Git's kind of merge, for when `why` rules out ours.
pub fn fall_back(inputs: Three<&[u8]>, options: &Options, why: Fallback) -> Outcome {
    let not_xml = matches!(why, Fallback::NotXml { .. });
    if inputs.iter().any(|bytes| is_binary(bytes)) {
        let is_text = |bytes: &&[u8]| encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
        let mut outcome = whole_file(inputs, options, Fallback::Binary);
        if inputs.iter().any(is_text) {
            outcome.notices.push(Remark {
                line: 1,
                text: why.to_string().replace("merged by lines", "UTF-16 has no line merge"),
            });
        }
        return outcome;
    }
    let mut outcome = lines::merge(inputs, options);
    // Only the base was unreadable, and the line merge broke what the sides kept whole.
    let broke_it = || {
        let readable = |bytes| Document::read(bytes).is_ok();
        readable(inputs.ours) && readable(inputs.theirs) && !readable(&outcome.bytes)
    };
    outcome.unchecked = !not_xml || (outcome.conflicts.is_empty() && broke_it());
    Outcome { fallback: Some(why), ..outcome }
}

fn whole_file(inputs: Three<&[u8]>, options: &Options, why: fn(Role) -> Fallback) -> Outcome {
    let kept = options.favor.unwrap_or(Role::Ours);
    Outcome {
        bytes: inputs[kept].to_vec(),
        fallback: Some(why(kept)),
        unchecked: options.favor.is_none(),
        ..Outcome::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_gives_a_line_merge_that_is_not_called_clean() {
        let lines = |a: u8, b: u8| format!("<r>\n<a>{a}</a>\n<m/>\n<b>{b}</b>\n</r>\n").into_bytes();
        let inputs = Three { base: lines(0, 0), ours: lines(1, 0), theirs: lines(0, 2) };
        let options = Options { validator: Some(&|_| panic!("injected")), ..Options::default() };
        let outcome = merge(inputs.map(Content::from).each_ref(), &options);
        assert_eq!(outcome.bytes, lines(1, 2));
        assert!(!outcome.is_clean());
        assert!(outcome.fallback.unwrap().to_string().contains("internal fault (injected)"));
    }
}
