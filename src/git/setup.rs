//! Writes and removes the git config that registers xmldelta, with the shell commands that git will run.

use std::path::PathBuf;

use super::origins::{self, Definition, Scope};
use super::{Git, GitError, with_slashes};

const MERGE_DRIVER_KEY: &str = "merge.xmldelta.driver";
/// Holds the binary's path for the hook, which may be committed and so must not hold it itself. Git ignores a key
/// that it does not know in a driver's section.
const PROGRAM_KEY: &str = "merge.xmldelta.program";

/// The two halves of the set-up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Merge,
    Diff,
}

impl Part {
    pub const BOTH: [Part; 2] = [Part::Merge, Part::Diff];

    /// A regular expression for all keys in the sections of this part, and not in a `[diff "xmldelta.mine"]`.
    fn keys(self) -> &'static str {
        match self {
            Part::Merge => r"^(merge|mergetool)\.xmldelta(-inner)?\.[^.]+$",
            Part::Diff => r"^(diff|difftool)\.xmldelta\.[^.]+$",
        }
    }

    /// The values that git has for this part, in any scope.
    pub fn definitions(self) -> Vec<Definition> {
        origins::matching(self.keys())
    }
}

/// Shell code that sets `$x` to the binary. The full path comes first, because desktop git clients often run
/// without the user's PATH. If the binary is no longer there, the PATH is tried.
fn locate(binary: &str) -> String {
    format!("x='{}'; [ -x \"$x\" ] || x=xmldelta", with_slashes(binary).replace('\'', r"'\''"))
}

/// The path that [`locate`] wrote into a merge driver's command, or `None` if somebody else wrote the
/// command.
pub fn binary_in(driver: &str) -> Option<PathBuf> {
    let quoted = driver.strip_prefix("x=")?.split_once("; [ -x")?.0;
    Some(shlex::split(quoted)?.pop()?.replace("%%", "%").into())
}

/// The command for git's merge driver, with `extra` flags for `xmldelta git merge`.
///
/// An exit status above 1 means that xmldelta wrote nothing. Git would then present an unchanged "ours" as
/// the conflicted file, and their changes could be lost unnoticed. So the command runs `git merge-file` in
/// that case. Its result counts as clean only if xmldelta was not found at all. The status 127 would not
/// prove that, since a program that lacks the memory to load its libraries ends with it too.
fn merge_driver(binary: &str, extra: &str) -> String {
    format!(
        "{}; \"$x\" git merge{extra} --marker-size=%L --path=%P --base-label=%S --ours-label=%X --theirs-label=%Y \
         -- %O %A %B; s=$?; [ $s -le 1 ] && exit $s; \
         git merge-file --marker-size=%L -L ours -L base -L theirs -- %A %O %B && ! command -v \"$x\" >/dev/null || exit 1",
        locate(binary).replace('%', "%%")
    )
}

/// The command for git's diff driver or its textconv, which runs `without_binary` if xmldelta is missing. It
/// is a shell function because git appends the arguments. It always succeeds, because a failure would stop
/// git's whole diff.
fn viewer(binary: &str, command: &str, without_binary: &str) -> String {
    format!(
        "f() {{ {}; if command -v \"$x\" >/dev/null; then \"$x\" git {command} -- \"$@\"; else {without_binary}; fi; true; }}; f",
        locate(binary)
    )
}

struct Setting {
    key: &'static str,
    value: String,
}

fn setting(key: &'static str, value: String) -> Setting {
    Setting { key, value }
}

/// Each driver's command comes before the keys that need it, so an install that is interrupted leaves nothing that
/// git would refuse.
fn merge_settings(binary: &str) -> Vec<Setting> {
    vec![
        setting("merge.xmldelta-inner.driver", merge_driver(binary, " --inner")),
        setting(
            "merge.xmldelta-inner.name",
            "xmldelta, between the merge bases of a criss-cross history".into(),
        ),
        setting(MERGE_DRIVER_KEY, merge_driver(binary, "")),
        setting("merge.xmldelta.name", "xmldelta: merge XML by its structure".into()),
        setting("merge.xmldelta.recursive", "xmldelta-inner".into()),
        setting(PROGRAM_KEY, with_slashes(binary)),
        // Git runs a tool only when asked for it by name, so the user's own tool stays the default.
        setting("mergetool.xmldelta.cmd", format!("{}; \"$x\" resolve -- \"$MERGED\"", locate(binary))),
        setting("mergetool.xmldelta.trustExitCode", "true".into()),
    ]
}

fn diff_settings(binary: &str) -> Vec<Setting> {
    let plain_diff =
        "[ $# = 1 ] || git --no-pager diff --no-index --no-ext-diff --no-textconv -- \"$2\" \"$5\"";
    vec![
        setting("diff.xmldelta.command", viewer(binary, "diff", plain_diff)),
        setting("diff.xmldelta.textconv", viewer(binary, "textconv", "cat -- \"$1\"")),
        setting(
            "difftool.xmldelta.cmd",
            format!("{}; \"$x\" diff -- \"$LOCAL\" \"$REMOTE\"; [ $? -le 1 ]", locate(binary)),
        ),
    ]
}

fn config(scope: Scope) -> Git {
    Git::new(["config", if scope == Scope::Global { "--global" } else { "--local" }])
}

pub fn register(scope: Scope, part: Part, binary: &str) -> Result<(), GitError> {
    let settings = match part {
        Part::Merge => merge_settings(binary),
        Part::Diff => diff_settings(binary),
    };
    for Setting { key, value } in settings {
        config(scope).arg("--replace-all").arg(key).arg(value).output()?;
    }
    Ok(())
}

/// The included file whose merge driver wins over the one that [`register`] has written.
pub fn overriding_file(scope: Scope, binary: &str) -> Option<PathBuf> {
    let is_driver = |found: &Definition| found.key == MERGE_DRIVER_KEY && found.scope == Some(scope);
    let last = Part::Merge.definitions().into_iter().rfind(is_driver)?;
    last.file.filter(|_| last.value != merge_driver(binary, "").as_bytes())
}

/// Removes what [`register`] wrote, and returns whether there was anything. It removes whole sections,
/// because a driver's name that is left without its command makes every merge fail.
///
/// The user's own config is cleared with all the files that it includes. A file that a repository includes is left
/// alone, since it may be committed, or serve other repositories too.
pub fn unregister(scope: Scope, part: Part) -> Result<bool, GitError> {
    let own_file = Git::new(["rev-parse", "--git-path", "config"]).path().ok();
    let own_file = own_file.and_then(|path| dunce::canonicalize(path).ok());
    let mut removed = Vec::new();
    // Backwards, so that the outer driver goes before the inner one that it names.
    for found in part.definitions().into_iter().rev().filter(|found| found.scope == Some(scope)) {
        let (Some(file), Some((section, _))) = (found.file, found.key.rsplit_once('.')) else { continue };
        let file = dunce::canonicalize(&file).unwrap_or(file);
        let may_edit = scope == Scope::Global || own_file.as_ref() == Some(&file);
        let removal = (file, section.to_owned());
        if may_edit && !removed.contains(&removal) {
            Git::new(["config", "--file"]).arg(&removal.0).args(["--remove-section", section]).output()?;
            removed.push(removal);
        }
    }
    Ok(!removed.is_empty())
}

/// The lines for a pre-commit hook, which are the same on every machine. If the binary is missing they only warn,
/// so that people can still commit.
pub fn hook_lines() -> String {
    format!(
        r#"(x=$(git config {PROGRAM_KEY}) && [ -x "$x" ] || x=xmldelta
command -v "$x" >/dev/null || {{ echo 'xmldelta is missing: XML not checked' >&2; exit 0; }}
"$x" check --staged) || exit 1
"#
    )
}
