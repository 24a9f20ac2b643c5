//! Reading files, and replacing them so that they are always either old or complete.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::{Error, output};
use crate::xml::MAX_BYTES;

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    if fs::metadata(path).is_ok_and(|metadata| metadata.len() > MAX_BYTES as u64) {
        return Err(Error::Refused(path.to_owned(), format!("past the limit of {MAX_BYTES} bytes")));
    }
    fs::read(path).map_err(Error::io(path))
}

/// Refuses to let one output replace another file of the same command.
pub fn require_distinct(output: Option<&Path>, others: &[&Path]) -> Result<(), Error> {
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    match output.filter(|output| others.iter().any(|other| resolved(other) == resolved(output))) {
        Some(path) => Err(Error::Refused(path.to_owned(), "this file is named twice".into())),
        None => Ok(()),
    }
}

/// `-` is standard input.
pub fn read_or_stdin(path: &Path) -> Result<Vec<u8>, Error> {
    if path != Path::new("-") {
        return read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes).map_err(Error::io(path))
}

/// To standard output if there is no path, or it is `-`.
pub fn write_or_print(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    path.filter(|path| *path != Path::new("-"))
        .map_or_else(|| output::print(bytes), |path| replace(path, bytes))
}

pub fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Saves a side file, such as a backup, under `path` plus `suffix`. One that is in the way is kept
/// under a numbered name.
pub fn write_beside(path: &Path, suffix: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
    let (side, is_free) = (beside(path, suffix), |path: &PathBuf| path.symlink_metadata().is_err());
    if !is_free(&side) && (side.is_symlink() || !side.is_file() || read(&side)? != bytes) {
        let free =
            (1..).map(|number| beside(path, &format!("{suffix}.{number}"))).find(is_free).unwrap_or_default();
        fs::rename(&side, free).map_err(Error::io(&side))?;
    }
    // It may hold as much as the file does, so it is as private.
    try_replace(&side, bytes, fs::metadata(path).ok().filter(fs::Metadata::is_file))
        .map_err(Error::io(&side))?;
    Ok(side)
}

/// `None` if there is no such file.
pub fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some).map_err(Error::io(path)),
    }
}

/// Keeps the file's permissions, and writes through a symlink.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    try_replace(path, bytes, None).map_err(Error::io(path))
}

/// A new file gets the permissions of `model`.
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
    let target = if existing.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    let folder = target.parent().unwrap_or(&target);
    // Created like any new file, so that the umask decides its permissions.
    let mut temporary =
        tempfile::Builder::new().prefix(".xmldelta-").make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing.or(model) {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.write_all(bytes)?;
    crate::fault::point("write");
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}
