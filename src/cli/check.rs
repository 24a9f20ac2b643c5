//! `xmldelta check`

use std::path::{Path, PathBuf};

use super::{Error, Status, files, output};
use crate::conflict::{element, git_markers};
use crate::format::Format;
use crate::git::{attributes, index};
use crate::office::OfficeError;
use crate::rules::{Rules, Version};
use crate::xml::lines::LineIndex;
use crate::xml::{Document, ReadError, encoding};

#[derive(clap::Args)]
pub struct Args {
    /// [default: the XML files that git tracks]
    files: Vec<PathBuf>,
    /// Check what is staged for the next commit, as a pre-commit hook should
    #[arg(long)]
    staged: bool,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let mut problems = Vec::new();
    if args.staged {
        let mut staged = index::staged()?;
        if args.files.is_empty() {
            staged = attributes::keep_ours(staged, |entry| &entry.path)?;
        } else {
            let same = |a: &Path, b: &Path| {
                a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
            };
            staged.retain(|entry| args.files.iter().any(|file| same(file, &entry.path)));
        }
        for entry in staged {
            problems.extend(problems_in(&entry.path, &entry.read()?));
        }
    } else if args.files.is_empty() {
        for entry in attributes::keep_ours(index::tracked()?, |entry| &entry.path)? {
            problems.extend(
                files::read_if_present(&entry.path)?.iter().flat_map(|bytes| problems_in(&entry.path, bytes)),
            );
        }
    } else {
        for path in &args.files {
            problems.extend(problems_in(path, &files::read(path)?));
        }
    }
    output::say_all(&problems);
    Ok(Status::clean_if(problems.is_empty()))
}

fn problems_in(path: &Path, bytes: &[u8]) -> Vec<String> {
    match Format::of(bytes).office().map(|office| office.conflicts(bytes)) {
        Some(Ok(conflicts)) if Format::of(bytes).is_package() || !conflicts.is_empty() => {
            return conflicts
                .iter()
                .map(|conflict| format!("{}: conflict: {}", path.display(), conflict.summary()))
                .collect();
        }
        // No merge writes into an encrypted file, so it must not stop a commit.
        Some(Err(OfficeError::Encrypted)) => return Vec::new(),
        Some(Err(error)) if Format::of(bytes).is_package() => {
            return vec![format!("{}: {error}", path.display())];
        }
        _ => {}
    }
    let found = if Format::of(bytes).is_lfs_pointer() { Ok(Vec::new()) } else { conflicts_in(bytes) };
    match found {
        Ok(conflicts) => conflicts
            .into_iter()
            .map(|(line, cause)| format!("{}:{line}: conflict: {cause}", path.display()))
            .collect(),
        Err(error) => vec![format!("{}:{error}", path.display())],
    }
}

fn conflicts_in(bytes: &[u8]) -> Result<Vec<(usize, String)>, ReadError> {
    let (text, encoding) = encoding::decode(bytes)?;
    let (lines, blocks) = (LineIndex::new(&text), git_markers::find(&text));
    if !blocks.is_empty() {
        return Ok(blocks
            .iter()
            .map(|block| (lines.line(block.span.start), "git's conflict markers".into()))
            .collect());
    }
    let version = Version::for_checking(Document::parse(text, encoding)?, &Rules::default());
    Ok(element::find(&version)
        .into_iter()
        .map(|id| (lines.line(version.span(id).start), element::cause(&version, id)))
        .collect())
}
