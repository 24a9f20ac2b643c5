//! Rebuilds the patch that git would have printed for one file, had it not called our diff driver.
//!
//! The driver adds this patch to output that is saved, so that `git diff > work.patch` still works with
//! `git apply`.
//!
//! Git gives a driver the files in their checked-out form. `git apply` expects the stored form, from before
//! line ends, `working-tree-encoding` and filters were applied. So we ask git to compare the blobs by their
//! ids. Git then knows neither the paths nor the modes, so the patch's header is written here.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::{Git, GitError};

/// What git passes as the id and the mode of a version that does not exist.
const ABSENT: &str = ".";
/// The mode of a symbolic link.
const SYMLINK: &str = "120000";
const NO_FILE: &str = "/dev/null";
const ALTERNATES: &str = "GIT_ALTERNATE_OBJECT_DIRECTORIES";
/// Settings for the temporary index of [`against_work_tree`]. With them, writing that index changes no other
/// file and runs no hook, and git reads the file in the work tree without assuming that it is unchanged.
const PLAIN_INDEX: [&str; 5] = [
    "core.splitIndex=false",
    "core.sparseCheckout=false",
    "core.ignoreStat=false",
    "core.fsmonitor=",
    "core.hooksPath=/dev/null",
];
/// `git apply` takes a line that starts with one of these for part of a patch, wherever the line stands.
const PATCH_STARTS: [&str; 3] = ["diff --git ", "--- ", "@@ -"];

/// One version of a file.
pub struct Blob<'a> {
    /// The file's path in the repository.
    pub path: &'a OsStr,
    /// Where the content can be read: a temporary file, or the file in the work tree.
    pub file: &'a Path,
    /// The blob's id. It is all zeros if git has not stored this content.
    pub id: &'a OsStr,
    pub mode: &'a OsStr,
}

impl Blob<'_> {
    pub fn exists(&self) -> bool {
        self.mode != ABSENT
    }

    pub fn is_symlink(&self) -> bool {
        self.mode == SYMLINK
    }

    fn is_stored(&self) -> bool {
        self.exists() && self.id.as_encoded_bytes().iter().any(|&digit| digit != b'0')
    }
}

/// The two versions of a file that git asks a diff driver to compare.
pub struct FilePair<'a> {
    pub old: Blob<'a>,
    pub new: Blob<'a>,
    /// Git's own lines about a rename or a copy.
    pub rename_header: &'a [u8],
}

/// Options for the patch.
#[derive(Clone, Copy)]
pub struct Format {
    /// Whether paths start with `a/` and `b/`.
    pub prefixes: bool,
    /// Whether content that git calls binary is included, as with `git diff --binary`.
    pub binary: bool,
}

/// `text` with a space before each line that `git apply` would take for part of a patch.
pub fn as_commentary(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if PATCH_STARTS.iter().any(|start| line.starts_with(start)) {
            out.push(' ');
        }
        out += line;
    }
    out
}

/// Stands in for a patch that could not be made. It is a patch fragment without a header, which makes
/// `git apply` fail. Otherwise it would apply the other files, and the loss of this one would go unnoticed.
pub const MISSING: &str = "@@ -0,0 +0,0 @@ the patch for this file is missing\n";

impl<'a> FilePair<'a> {
    /// Reads a diff driver's arguments:
    /// `PATH OLD-FILE OLD-ID OLD-MODE NEW-FILE NEW-ID NEW-MODE [NEW-PATH [HEADER]]`. The result is `None` for
    /// an unmerged file, of which git gives only the path.
    pub fn from_arguments(arguments: &'a [OsString]) -> Option<Self> {
        let [path, old_file, old_id, old_mode, new_file, new_id, new_mode, rest @ ..] = arguments else {
            return None;
        };
        Some(FilePair {
            old: Blob { path, file: Path::new(old_file), id: old_id, mode: old_mode },
            new: Blob {
                path: rest.first().unwrap_or(path),
                file: Path::new(new_file),
                id: new_id,
                mode: new_mode,
            },
            rename_header: rest.get(1).map_or(&[], |header| header.as_encoded_bytes()),
        })
    }

    /// The patch, with its header. It is empty if git would store both versions alike, under the same path
    /// and mode.
    pub fn patch(&self, format: Format) -> Result<Vec<u8>, GitError> {
        let diff = self.content_diff(format)?;
        let lines: Vec<&[u8]> = diff.split_inclusive(|&byte| byte == b'\n').collect();
        let starts_body = |line: &&[u8]| {
            ["@@ ", "GIT binary patch", "Binary files "]
                .iter()
                .any(|start| line.starts_with(start.as_bytes()))
        };
        let (head, body) = lines.split_at(lines.iter().position(starts_body).unwrap_or(lines.len()));
        let changes = self.path_and_mode_lines();
        if body.is_empty() && changes.is_empty() {
            return Ok(Vec::new());
        }
        let name = |blob: &Blob, prefix| quoted(if format.prefixes { prefix } else { "" }, blob.path);
        let (old_name, new_name) = (name(&self.old, "a/"), name(&self.new, "b/"));
        let mut out = [format!("diff --git {old_name} {new_name}\n").into_bytes(), changes].concat();
        if let Some(line) = head.iter().find_map(|line| self.index_line(line)) {
            out.extend(line.bytes());
        }
        let old_name = if self.old.exists() { &old_name } else { NO_FILE };
        let new_name = if self.new.exists() { &new_name } else { NO_FILE };
        match body.first() {
            Some(line) if line.starts_with(b"Binary") => {
                out.extend(format!("Binary files {old_name} and {new_name} differ\n").bytes());
                return Ok(out);
            }
            Some(line) if line.starts_with(b"@@") => {
                // The tab tells GNU patch where a name with spaces ends.
                let end = |name: &str| if name.contains(' ') { "\t\n" } else { "\n" };
                out.extend(
                    ["--- ", old_name, end(old_name), "+++ ", new_name, end(new_name)].concat().bytes(),
                );
            }
            _ => {}
        }
        out.extend(body.concat());
        Ok(out)
    }

    /// The header lines that say that the file was created, deleted, renamed or copied, or that its mode
    /// changed.
    fn path_and_mode_lines(&self) -> Vec<u8> {
        let (old_mode, new_mode) = (self.old.mode.display(), self.new.mode.display());
        let modes = if !self.old.exists() {
            format!("new file mode {new_mode}\n")
        } else if !self.new.exists() {
            format!("deleted file mode {old_mode}\n")
        } else if self.old.mode != self.new.mode {
            format!("old mode {old_mode}\nnew mode {new_mode}\n")
        } else {
            String::new()
        };
        let rename = self.rename_header.split_inclusive(|&byte| byte == b'\n');
        modes.bytes().chain(rename.filter(|line| !line.starts_with(b"index ")).flatten().copied()).collect()
    }

    /// Corrects the line `index OLD-ID..NEW-ID MODE` of [`FilePair::content_diff`]: it gets the true mode,
    /// and zeros for a version that does not exist. The result is `None` for any other line.
    fn index_line(&self, line: &[u8]) -> Option<String> {
        let ids = str::from_utf8(line.strip_prefix(b"index ")?).ok()?.split_whitespace().next()?;
        let (old_id, new_id) = ids.split_once("..")?;
        let id = |blob: &Blob, id: &str| if blob.exists() { id.to_owned() } else { "0".repeat(id.len()) };
        let mode = if self.old.mode == self.new.mode {
            format!(" {}", self.old.mode.display())
        } else {
            String::new()
        };
        Some(format!("index {}..{}{mode}\n", id(&self.old, old_id), id(&self.new, new_id)))
    }

    /// Git's diff of the two contents. The paths and modes in its header are not to be trusted.
    fn content_diff(&self, format: Format) -> Result<Vec<u8>, GitError> {
        let FilePair { old, new, .. } = self;
        let mut flags = vec!["--no-ext-diff", "--no-textconv", "--no-color", "--unified=3"];
        if format.binary {
            flags.push("--binary");
        }
        let diff = Git::new(["diff"]).args(&flags);
        if old.is_symlink() || new.is_symlink() || !(old.is_stored() || new.is_stored()) {
            // The leading `./` keeps git from taking a file named `-` for standard input.
            // A missing version gets git's own name for it, which the shell on Windows has turned into `nul`.
            let files = [old, new]
                .map(|blob| if blob.exists() { Path::new(".").join(blob.file) } else { NO_FILE.into() });
            return diff.args(["--no-index", "--"]).args(files).differences();
        }
        // The stored version must come first. If that is the new one, `-R` turns the diff round again.
        let (stored, other) = if old.is_stored() { (old, new) } else { (new, old) };
        let reverse = (!old.is_stored()).then_some("-R");
        if other.is_stored() {
            diff.args([old.id, new.id]).arg("--").output()
        } else if other.exists() {
            against_work_tree(stored, other.file, flags.into_iter().chain(reverse))
        } else {
            against_empty_blob(diff.args(reverse).arg(stored.id))
        }
    }
}

/// Compares a stored blob with a file in the work tree, through a temporary index that holds only that blob.
///
/// The index is needed because what git would store of a file can depend on the file's entry there. Under
/// `text=auto`, for example, line ends stay CRLF if they were committed as CRLF.
fn against_work_tree<'a>(
    stored: &Blob,
    file: &Path,
    flags: impl IntoIterator<Item = &'a str>,
) -> Result<Vec<u8>, GitError> {
    let folder = tempfile::tempdir()?;
    let git = || {
        let settings = PLAIN_INDEX.into_iter().flat_map(|setting| ["-c", setting]);
        Git::new(settings).env("GIT_INDEX_FILE", folder.path().join("index"))
    };
    git().args(["update-index", "--add", "--cacheinfo"]).args([stored.mode, stored.id]).arg(file).output()?;
    git().arg("diff-files").args(flags).output()
}

/// Runs `diff` with the empty blob as its second version. The repository may lack that blob, and a diff must
/// not write to the repository. So the blob is written to a temporary folder, which git searches as well.
fn against_empty_blob(diff: Git) -> Result<Vec<u8>, GitError> {
    let objects = tempfile::tempdir()?;
    let empty =
        Git::new(["hash-object", "-w", "--stdin"]).env("GIT_OBJECT_DIRECTORY", objects.path()).text()?;
    let inherited = std::env::var_os(ALTERNATES);
    let folders = inherited.iter().flat_map(std::env::split_paths).chain([objects.path().to_owned()]);
    let folders = std::env::join_paths(folders).map_err(std::io::Error::other)?;
    diff.env(ALTERNATES, folders).arg(empty).arg("--").output()
}

/// A path as git writes it in a patch: in quotes and with C's escapes, unless it is plain ASCII.
fn quoted(prefix: &str, path: &OsStr) -> String {
    let path = path.as_encoded_bytes();
    let path = path.strip_prefix(b"/").unwrap_or(path);
    let mut escaped = String::new();
    for &byte in path {
        match byte {
            b'"' | b'\\' | b'\t' | b'\n' | b'\r' => escaped.extend(byte.escape_ascii().map(char::from)),
            b' '..=b'~' => escaped.push(byte.into()),
            _ => escaped += &format!("\\{byte:03o}"),
        }
    }
    if escaped.len() == path.len() { format!("{prefix}{escaped}") } else { format!("\"{prefix}{escaped}\"") }
}
