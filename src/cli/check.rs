//! `xmldelta check`

use std::path::{Path, PathBuf};

use super::{Error, Status, files, output, report};
use crate::api::{Merged, Options};
use crate::git::{attributes, index};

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
            problems.extend(problems_in(&entry.path, entry.read()?));
        }
    } else if args.files.is_empty() {
        for entry in attributes::keep_ours(index::tracked()?, |entry| &entry.path)? {
            if let Some(bytes) = files::read_if_present(&entry.path)? {
                problems.extend(problems_in(&entry.path, bytes));
            }
        }
    } else {
        for path in &args.files {
            problems.extend(problems_in(path, files::read(path)?));
        }
    }
    output::say_all(&problems);
    Ok(Status::clean_if(problems.is_empty()))
}

/// One line for each conflict, or one that says why the file cannot be read.
fn problems_in(path: &Path, bytes: Vec<u8>) -> Vec<String> {
    match Merged::open(bytes, &Options::default()) {
        Ok(file) => report::conflict_lines(&file, &path.to_string_lossy()),
        Err(error) => vec![error.in_file(path.display())],
    }
}
