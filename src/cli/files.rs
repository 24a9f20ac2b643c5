//! Reads and writes the user's files.
//!
//! A file is written under a temporary name and then renamed. If the command is killed or the disk fills up,
//! the file therefore has either its old content or all of the new.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::{Error, output};
use crate::xml::MAX_BYTES;

/// Reads a file, unless it is larger than any that we can parse.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let file = fs::File::open(path).map_err(Error::io(path))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    read_within_limit(file, size).map_err(Error::io(path))
}

/// `size` is 0 if it is not known, as for a pipe.
fn read_within_limit(source: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::new(io::ErrorKind::FileTooLarge, format!("past the limit of {MAX_BYTES} bytes"));
    if size > MAX_BYTES as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize)?;
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Refuses if `output` is the same file as one of `others`, which writing the output would destroy.
pub fn require_distinct(output: Option<&Path>, others: &[&Path]) -> Result<(), Error> {
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    match output.filter(|output| others.iter().any(|other| resolved(other) == resolved(output))) {
        Some(path) => Err(Error::Refused(path.to_owned(), "this file is named twice".into())),
        None => Ok(()),
    }
}

/// Reads a file, or standard input if the path is `-`.
pub fn read_or_stdin(path: &Path) -> Result<Vec<u8>, Error> {
    if path != Path::new("-") {
        return read(path);
    }
    read_within_limit(io::stdin(), 0).map_err(Error::io(path))
}

/// Replaces a file, or prints to standard output if there is no path or the path is `-`.
pub fn write_or_print(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    match path {
        Some(path) if path != Path::new("-") => replace(path, bytes),
        _ => output::print(bytes),
    }
}

/// Creates the folder that is to hold `path`, and the folders above it.
pub fn create_parent(path: &Path) -> Result<(), Error> {
    match path.parent() {
        Some(folder) => fs::create_dir_all(folder).map_err(Error::io(path)),
        None => Ok(()),
    }
}

/// `path` with `suffix` appended, as in `a.xml.orig`.
pub fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Saves a file such as a backup under `path` plus `suffix`, and returns that name. If a file with other
/// content has the name already, it is first renamed to the next free number, as in `a.xml.orig.1`.
pub fn write_beside(path: &Path, suffix: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
    let target = beside(path, suffix);
    let is_free = |path: &PathBuf| path.symlink_metadata().is_err();
    let is_in_the_way =
        !is_free(&target) && (target.is_symlink() || !target.is_file() || read(&target)? != bytes);
    if is_in_the_way {
        let mut numbered = (1..).map(|number| beside(path, &format!("{suffix}.{number}")));
        fs::rename(&target, numbered.find(is_free).unwrap_or_default()).map_err(Error::io(&target))?;
    }
    // The new file can reveal as much as the original, so it gets the same permissions.
    let original = fs::metadata(path).ok().filter(fs::Metadata::is_file);
    try_replace(&target, bytes, original).map_err(Error::io(&target))?;
    Ok(target)
}

/// Reads a file, or returns `None` if it does not exist.
pub fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match read(path) {
        Err(Error::Io(_, error)) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

/// Creates or replaces a file in one step. An existing file keeps its owner and permissions. If the path is a symlink,
/// the file that it points to is replaced.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    try_replace(path, bytes, None).map_err(Error::io(path))
}

/// Does the work of [`replace`]. If the file does not exist yet, it gets the owner and permissions of `model`.
fn try_replace(path: &Path, bytes: &[u8], model: Option<fs::Metadata>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe, such as /dev/stdout, must not be renamed over.
        Some(metadata) if !metadata.is_file() => return fs::write(path, bytes),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
    }
    // Only a link is resolved, because on Windows that fails on some drives.
    let is_link = existing.is_some() && path.is_symlink();
    let target = if is_link { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    let Some(folder) = target.parent() else {
        // A device of Windows, such as NUL, lies in no folder, and can be neither created nor truncated.
        return fs::File::options().write(true).open(path)?.write_all(bytes);
    };
    // tempfile would make the file private. `create_new` lets the umask decide, as for any new file.
    let mut temporary =
        tempfile::Builder::new().prefix(".xmldelta-").make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing.or(model) {
        // The owner comes first, because a change of owner can clear permissions.
        #[cfg(unix)]
        copy_owner(temporary.as_file(), &metadata);
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.write_all(bytes)?;
    crate::fault::point("write");
    // tempfile's own `persist` cannot take a path of more than 260 characters on Windows.
    let mut temporary = temporary.into_temp_path();
    fs::rename(&temporary, &target).map_err(with_likely_cause)?;
    temporary.disable_cleanup(true);
    Ok(())
}

/// Windows says only "Access is denied" if the file to replace is open, as in Word.
fn with_likely_cause(error: io::Error) -> io::Error {
    if cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied {
        return io::Error::new(
            error.kind(),
            format!("{error}; if a program has the file open, close it there"),
        );
    }
    error
}

/// Gives `file` the owner and the group of `model`, as far as the system allows. Only root may give a file away,
/// but anyone may choose one of their own groups.
#[cfg(unix)]
fn copy_owner(file: &fs::File, model: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(model.gid()));
    let _ = fchown(file, Some(model.uid()), None);
}
